#include "app/dialogs/printing.h"

#include "app/workbench/chooser.h"

#include <glib/gi18n-lib.h>

typedef struct {
  gboolean portrait;
  GtkPrintSettings *settings;
} Printing;

static void
free_printing (gpointer data)
{
  g_object_unref (((Printing *) data)->settings);
  g_free (data);
}

static Printing *
get_printing (PlWorkbench *bench)
{
  Printing *printing = g_object_get_data (G_OBJECT (bench->window), "printing");

  if (!printing) {
    printing = g_new0 (Printing, 1);
    printing->settings = gtk_print_settings_new ();
    g_object_set_data_full (G_OBJECT (bench->window), "printing", printing, free_printing);
  }
  return printing;
}

PlReportOptions
pl_printing_get_options (PlWorkbench *bench)
{
  const PlProject *project = pl_document_get_project (bench->document);
  PlReportOptions options = pl_report_options_default (project);
  const PlDiagramView *view = pl_diagram_area_get_view (pl_diagram_page_get_area (bench->diagram));

  pl_report_options_set_paper (&options, project, project->report.paper,
                               get_printing (bench)->portrait);
  options.before = pl_results_page_get_before (bench->results);
  options.simulation = pl_results_page_get_simulation (bench->results);
  options.view.layers = view->layers & ~PL_LAYER_LOCKS;
  options.view.swap_axes = view->swap_axes;
  options.view.cycles = view->cycles > 0 ? MAX (round (view->cycles), 1) : 0;
  memcpy (options.view.hidden, view->hidden, sizeof view->hidden);
  return options;
}

void
pl_printing_set_portrait (PlWorkbench *bench, gboolean portrait)
{
  get_printing (bench)->portrait = portrait;
}

static GtkPageSetup *
make_page_setup (PlWorkbench *bench)
{
  static const char *const names[PL_N_PAPERS] = {[PL_PAPER_A4] = GTK_PAPER_NAME_A4,
                                                 [PL_PAPER_LETTER] = GTK_PAPER_NAME_LETTER,
                                                 [PL_PAPER_A3] = GTK_PAPER_NAME_A3,
                                                 [PL_PAPER_TABLOID] = "na_ledger"};
  const PlProject *project = pl_document_get_project (bench->document);
  g_autoptr (GtkPaperSize) paper =
      gtk_paper_size_new (names[pl_paper_resolve (project, project->report.paper)]);
  GtkPageSetup *setup = gtk_page_setup_new ();

  gtk_page_setup_set_paper_size (setup, paper);
  gtk_page_setup_set_orientation (setup, get_printing (bench)->portrait
                                             ? GTK_PAGE_ORIENTATION_PORTRAIT
                                             : GTK_PAGE_ORIENTATION_LANDSCAPE);
  return setup;
}

typedef struct {
  PlWorkbench *bench;
  gboolean diagram_only;
  PlReport *report;
  GError *error;
} PrintJob;

/* The print dialog has had its say on the paper by now. */
static void
on_begin_print (GtkPrintOperation *operation, GtkPrintContext *context, PrintJob *job)
{
  PlDocument *document = job->bench->document;
  PlReportOptions options = pl_printing_get_options (job->bench);
  GtkPageSetup *setup = gtk_print_context_get_page_setup (context);

  if (job->diagram_only) {
    options.parts = PL_PART_DIAGRAM;
    options.chosen_route_only = TRUE;
  }
  options.width_pt = gtk_page_setup_get_paper_width (setup, GTK_UNIT_POINTS);
  options.height_pt = gtk_page_setup_get_paper_height (setup, GTK_UNIT_POINTS);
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

static void
print (PlWorkbench *bench, const char *path, gboolean diagram_only)
{
  g_autoptr (GtkWindow) window = g_object_ref (bench->window);
  g_autoptr (GtkPageSetup) setup = make_page_setup (bench);
  g_autofree char *name = pl_dup_file_stem (bench);
  g_autoptr (GError) error = NULL;
  Printing *printing = get_printing (bench);
  PrintJob job = {.bench = bench, .diagram_only = diagram_only};

  /* The paper of the last print must not overrule the report's. */
  gtk_print_settings_set_paper_size (printing->settings, gtk_page_setup_get_paper_size (setup));
  gtk_print_settings_set_orientation (printing->settings, gtk_page_setup_get_orientation (setup));
  gtk_print_settings_set (printing->settings, GTK_PRINT_SETTINGS_OUTPUT_BASENAME, name);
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

void
pl_command_print_report (PlWorkbench *bench, const char *path)
{
  print (bench, path, FALSE);
}

void
pl_command_print_diagram (PlWorkbench *bench, const char *path)
{
  print (bench, path, TRUE);
}

void
pl_command_print (PlWorkbench *bench, const char *path)
{
  print (bench, path,
         !path && adw_view_stack_get_visible_child (bench->pages) == GTK_WIDGET (bench->diagram));
}
