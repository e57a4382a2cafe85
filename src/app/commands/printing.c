#include "app/commands/printing.h"

#include <glib/gi18n-lib.h>

typedef struct {
  gboolean portrait;
  GtkPaperSize *other_paper; /* from Page Setup, if it is none that a project can name */
  PlPaper replaced;          /* the project's paper at that time */
  GtkPrintSettings *settings;
} Printing;

static const char *const paper_names[PL_N_PAPERS] = {[PL_PAPER_A4] = GTK_PAPER_NAME_A4,
                                                     [PL_PAPER_LETTER] = GTK_PAPER_NAME_LETTER,
                                                     [PL_PAPER_A3] = GTK_PAPER_NAME_A3,
                                                     [PL_PAPER_TABLOID] = "na_ledger"};

static void
free_printing (gpointer data)
{
  Printing *printing = data;

  g_clear_pointer (&printing->other_paper, gtk_paper_size_free);
  g_clear_object (&printing->settings);
  g_free (printing);
}

static Printing *
get_printing (PlWorkbench *bench)
{
  if (!g_object_get_data (G_OBJECT (bench->window), "printing"))
    g_object_set_data_full (G_OBJECT (bench->window), "printing", g_new0 (Printing, 1),
                            free_printing);
  Printing *printing = g_object_get_data (G_OBJECT (bench->window), "printing");
  if (printing->replaced != pl_document_get_project (bench->document)->report.paper)
    g_clear_pointer (&printing->other_paper, gtk_paper_size_free);
  return printing;
}

static GtkPageSetup *
make_page_setup (PlWorkbench *bench)
{
  const PlProject *project = pl_document_get_project (bench->document);
  Printing *printing = get_printing (bench);
  PlPaper usual = project->units == PL_UNITS_US ? PL_PAPER_LETTER : PL_PAPER_A4;
  g_autoptr (GtkPaperSize) named = gtk_paper_size_new (
      paper_names[project->report.paper == PL_PAPER_AUTO ? usual : project->report.paper]);
  GtkPageSetup *setup = gtk_page_setup_new ();

  gtk_page_setup_set_paper_size (setup, printing->other_paper ? printing->other_paper : named);
  gtk_page_setup_set_orientation (setup, printing->portrait ? GTK_PAGE_ORIENTATION_PORTRAIT
                                                            : GTK_PAGE_ORIENTATION_LANDSCAPE);
  return setup;
}

static PlReportOptions
options_on (PlWorkbench *bench, GtkPageSetup *setup)
{
  PlReportOptions options = pl_report_options_default (pl_document_get_project (bench->document));
  const PlDiagramView *view = pl_diagram_area_get_view (pl_diagram_page_get_area (bench->diagram));

  options.width_pt = gtk_page_setup_get_paper_width (setup, GTK_UNIT_POINTS);
  options.height_pt = gtk_page_setup_get_paper_height (setup, GTK_UNIT_POINTS);
  options.before = pl_results_page_get_before (bench->results);
  options.view.layers = view->layers & ~PL_LAYER_LOCKS;
  options.view.swap_axes = view->swap_axes;
  options.view.cycles = view->cycles > 0 ? MAX (round (view->cycles), 1) : 0;
  memcpy (options.view.hidden, view->hidden, sizeof view->hidden);
  return options;
}

PlReportOptions
pl_printing_get_options (PlWorkbench *bench)
{
  g_autoptr (GtkPageSetup) setup = make_page_setup (bench);

  return options_on (bench, setup);
}

void
pl_printing_set_portrait (PlWorkbench *bench, gboolean portrait)
{
  get_printing (bench)->portrait = portrait;
}

static void
take_page_setup (PlWorkbench *bench, GtkPageSetup *setup)
{
  g_autoptr (PlProject) project = pl_document_edit (bench->document);
  g_autoptr (GtkPageSetup) before = make_page_setup (bench);
  GtkPaperSize *size = gtk_page_setup_get_paper_size (setup);
  Printing *printing = get_printing (bench);

  printing->portrait = gtk_page_setup_get_paper_width (setup, GTK_UNIT_MM) <
                       gtk_page_setup_get_paper_height (setup, GTK_UNIT_MM);
  if (gtk_paper_size_is_equal (size, gtk_page_setup_get_paper_size (before)))
    return;
  g_clear_pointer (&printing->other_paper, gtk_paper_size_free);
  for (int paper = PL_PAPER_A4; paper < PL_N_PAPERS; paper++)
    if (g_str_equal (gtk_paper_size_get_name (size), paper_names[paper])) {
      project->report.paper = paper;
      pl_document_commit (bench->document, g_steal_pointer (&project));
      return;
    }
  printing->other_paper = gtk_paper_size_copy (size);
  printing->replaced = project->report.paper;
}

void
pl_command_page_setup (PlWorkbench *bench, const char *unused)
{
  g_autoptr (GtkWindow) window = g_object_ref (bench->window);
  g_autoptr (GtkPageSetup) before = make_page_setup (bench);
  g_autoptr (GtkPageSetup) after =
      gtk_print_run_page_setup_dialog (window, before, get_printing (bench)->settings);

  take_page_setup (bench, after);
}

typedef struct {
  PlWorkbench *bench;
  PlReport *report;
  GError *error;
} PrintJob;

/* The print dialog has had its say on the paper by now. */
static void
on_begin_print (GtkPrintOperation *operation, GtkPrintContext *context, PrintJob *job)
{
  PlDocument *document = job->bench->document;
  PlReportOptions options = options_on (job->bench, gtk_print_context_get_page_setup (context));

  g_clear_pointer (&job->report, pl_report_free);
  g_clear_error (&job->error);
  job->report = pl_report_new (pl_document_get_project (document), pl_document_get_plan (document),
                               &options, &job->error);
  gtk_print_operation_set_n_pages (operation, job->report ? pl_report_n_pages (job->report) : 1);
  if (!job->report)
    gtk_print_operation_cancel (operation);
}

static void
on_draw_page (GtkPrintOperation *operation, GtkPrintContext *context, int page, PrintJob *job)
{
  if (job->report)
    pl_report_draw_page (job->report, gtk_print_context_get_cairo_context (context), page);
}

void
pl_command_print (PlWorkbench *bench, const char *path)
{
  g_autoptr (GtkWindow) window = g_object_ref (bench->window);
  g_autoptr (GtkPageSetup) setup = make_page_setup (bench);
  g_autofree char *name = pl_document_dup_name (bench->document);
  g_autoptr (GError) error = NULL;
  Printing *printing = get_printing (bench);
  PrintJob job = {.bench = bench};
  g_autoptr (GtkPrintOperation) operation =
      g_object_new (GTK_TYPE_PRINT_OPERATION, "default-page-setup", setup, "print-settings",
                    printing->settings, "job-name", name, "embed-page-setup", TRUE, "use-full-page",
                    TRUE, "unit", GTK_UNIT_POINTS, "export-filename", path, NULL);

  g_signal_connect (operation, "begin-print", G_CALLBACK (on_begin_print), &job);
  g_signal_connect (operation, "draw-page", G_CALLBACK (on_draw_page), &job);
  GtkPrintOperationResult result = gtk_print_operation_run (
      operation, path ? GTK_PRINT_OPERATION_ACTION_EXPORT : GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG,
      window, &error);
  g_signal_handlers_disconnect_by_data (operation, &job);
  if (result == GTK_PRINT_OPERATION_RESULT_APPLY)
    g_set_object (&printing->settings, gtk_print_operation_get_print_settings (operation));
  if (error || job.error)
    pl_workbench_fail (bench, _ ("Could Not Print"), (job.error ? job.error : error)->message);
  g_clear_pointer (&job.report, pl_report_free);
  g_clear_error (&job.error);
}
