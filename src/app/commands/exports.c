#include "app/commands/exports.h"

#include "app/dialogs/printing.h"
#include "app/workbench/chooser.h"
#include "app/workbench/files.h"
#include "app/workbench/workbench.h"
#include "base/error.h"
#include "io/text/file.h"
#include "io/utdf/utdf.h"
#include "render/report/export.h"

#include <glib/gi18n-lib.h>

#define COPY_WIDTH 1100
#define COPY_HEIGHT 700

static const PlChooserKind report_kind = {
    N_ ("Export the Report"), N_ ("PDF Documents"), {"pdf"}, .saves = TRUE};
static const PlChooserKind xlsx_kind = {
    N_ ("Export the Tables"), N_ ("Excel Workbooks"), {"xlsx"}, .saves = TRUE};
static const PlChooserKind diagram_kind = {
    N_ ("Export the Diagram"), N_ ("PDF Documents"), {"pdf"}, .saves = TRUE};
static const PlChooserKind svg_kind = {
    N_ ("Export the Diagram"), N_ ("SVG Images"), {"svg"}, .saves = TRUE};
static const PlChooserKind png_kind = {
    N_ ("Export the Diagram"), N_ ("PNG Images"), {"png"}, .saves = TRUE};
static const PlChooserKind utdf_kind = {
    N_ ("Export the Plan"), N_ ("UTDF Files"), {"csv"}, .saves = TRUE};
static const PlChooserKind model_kind = {
    N_ ("Export the Model"), N_ ("LP and MPS Files"), {"lp", "mps"}, .saves = TRUE};
static const PlChooserKind sumo_kind = {.title = N_ ("Choose a Folder for the Scenario")};

/* Whether there is a fit @path to write to. Without one, asks and comes back through @again. */
static gboolean
have_path (PlWorkbench *bench, const char *path, const PlChooserKind *kind, PlCommandFunc again)
{
  if (pl_document_get_plan_error (bench->document)) {
    pl_workbench_fail (bench, _ ("Could Not Export"), pl_document_get_plan_error (bench->document));
  } else if (!path) {
    pl_choose_file (bench, kind, again);
  } else if (!pl_chooser_kind_matches (kind, path)) {
    g_autofree char *message = g_strdup_printf (_ ("The name must end in .%s"), kind->suffixes[0]);
    pl_workbench_fail (bench, _ ("Could Not Export"), message);
  } else {
    return pl_workbench_may_write (bench, path, kind == &utdf_kind ? PL_FILE_UTDF : PL_FILE_OTHER);
  }
  return FALSE;
}

static void
announce (PlWorkbench *bench, const char *path, const GError *error)
{
  g_autofree char *name = g_filename_display_basename (path);

  if (error)
    pl_workbench_fail (bench, _ ("Could Not Export"), error->message);
  else
    pl_document_say (bench->document, _ ("Exported “%s”"), name);
}

typedef struct {
  PlProject *project; /* holds the plan that the options compare with */
  PlReportOptions options;
  char *path;
  GWeakRef window; /* may be closed meanwhile, and the file is still wanted */
  GBytes *bytes;
  GError *error;
} Export;

static gboolean
format_export (gpointer data, const PlRequest *hooks, GError **error)
{
  Export *job = data;

  job->bytes = pl_export_format (job->project, pl_project_current_plan (job->project),
                                 &job->options, job->path, &job->error);
  return TRUE;
}

/* Not on the worker, so that a canceled export leaves the file alone. */
static void
write_export (gpointer unused, gpointer data)
{
  Export *job = data;
  g_autoptr (GtkWindow) window = g_weak_ref_get (&job->window);

  if (job->bytes)
    pl_file_write_bytes (job->path, job->bytes, &job->error);
  if (window)
    announce (pl_workbench_of (window), job->path, job->error);
  else if (job->error)
    g_printerr ("%s: %s\n", g_get_prgname (), job->error->message);
}

static void
free_export (gpointer data)
{
  Export *job = data;

  pl_project_unref (job->project);
  g_clear_pointer (&job->options.simulation, g_ptr_array_unref);
  g_free (job->path);
  g_weak_ref_clear (&job->window);
  g_bytes_unref (job->bytes);
  g_clear_error (&job->error);
  g_free (job);
}

static void
export_drawing (PlWorkbench *bench, const char *path, gboolean diagram_only, gboolean on_worker)
{
  static const PlJobKind kind = {N_ ("Exporting…"), N_ ("Could Not Export"), format_export,
                                 write_export, free_export};
  Export *job = g_new0 (Export, 1);

  job->project = pl_project_ref (pl_document_get_project (bench->document));
  job->options = pl_printing_get_options (bench);
  if (job->options.simulation)
    g_ptr_array_ref (job->options.simulation);
  job->path = g_strdup (path);
  g_weak_ref_init (&job->window, bench->window);
  if (diagram_only)
    job->options.parts = PL_PART_DIAGRAM;
  /* A second job would cancel the one that runs. */
  if (on_worker && !pl_runner_is_busy (bench->runner)) {
    pl_runner_start_lasting (bench->runner, &kind, job);
    return;
  }
  format_export (job, NULL, NULL);
  write_export (NULL, job);
  free_export (job);
}

static void
export_chosen_report (PlWorkbench *bench, const char *path)
{
  if (pl_workbench_may_write (bench, path, PL_FILE_OTHER))
    export_drawing (bench, path, FALSE, TRUE);
}

static void
export_chosen_diagram (PlWorkbench *bench, const char *path)
{
  if (pl_workbench_may_write (bench, path, PL_FILE_OTHER))
    export_drawing (bench, path, TRUE, TRUE);
}

/* A script that gives a path has its file when the call returns; a person keeps a live window. */
static void
export_as (PlWorkbench *bench, const char *path, const PlChooserKind *kind, gboolean diagram_only)
{
  if (have_path (bench, path, kind, diagram_only ? export_chosen_diagram : export_chosen_report))
    export_drawing (bench, path, diagram_only, FALSE);
}

void
pl_command_export_pdf (PlWorkbench *bench, const char *path)
{
  export_as (bench, path, &report_kind, FALSE);
}

void
pl_command_export_xlsx (PlWorkbench *bench, const char *path)
{
  export_as (bench, path, &xlsx_kind, FALSE);
}

void
pl_command_export_diagram_pdf (PlWorkbench *bench, const char *path)
{
  export_as (bench, path, &diagram_kind, TRUE);
}

void
pl_command_export_svg (PlWorkbench *bench, const char *path)
{
  export_as (bench, path, &svg_kind, TRUE);
}

void
pl_command_export_png (PlWorkbench *bench, const char *path)
{
  export_as (bench, path, &png_kind, TRUE);
}

void
pl_command_export_utdf (PlWorkbench *bench, const char *path)
{
  g_autoptr (GPtrArray) warnings = pl_warnings_new ();
  g_autoptr (GError) error = NULL;

  if (!have_path (bench, path, &utdf_kind, pl_command_export_utdf))
    return;
  pl_utdf_save (pl_document_get_project (bench->document), pl_document_get_plan (bench->document),
                path, warnings, &error);
  announce (bench, path, error);
  if (error || warnings->len == 0)
    return;
  g_ptr_array_add (warnings, NULL);
  g_autofree char *text = g_strjoinv ("\n", (char **) warnings->pdata);
  pl_show_message (bench->window, _ ("UTDF Cannot Hold Everything"), text);
}

void
pl_command_export_sumo (PlWorkbench *bench, const char *folder)
{
  if (have_path (bench, folder, &sumo_kind, pl_command_export_sumo))
    pl_results_page_export_scenario (bench->results, folder);
}

void
pl_command_export_model (PlWorkbench *bench, const char *path)
{
  if (have_path (bench, path, &model_kind, pl_command_export_model))
    pl_optimizer_write_model (bench->optimizer, path);
}

void
pl_command_copy_diagram (PlWorkbench *bench, const char *unused)
{
  PlDiagramArea *area = pl_diagram_page_get_area (bench->diagram);
  PlDiagramView view = *pl_diagram_area_get_view (area);
  PlRect size = gtk_widget_get_mapped (GTK_WIDGET (area)) ? pl_widget_area (GTK_WIDGET (area))
                                                          : (PlRect){0, 0, COPY_WIDTH, COPY_HEIGHT};
  g_autoptr (GError) error = NULL;

  view.selected = PL_NONE;
  g_autoptr (GBytes) png = pl_export_diagram_png (pl_document_get_project (bench->document),
                                                  pl_document_get_plan (bench->document), &view,
                                                  (int) size.width, (int) size.height, &error);
  g_autoptr (GdkTexture) texture = png ? gdk_texture_new_from_bytes (png, &error) : NULL;
  if (!texture) {
    pl_workbench_fail (bench, _ ("Could Not Copy"), error->message);
    return;
  }
  gdk_clipboard_set_texture (gtk_widget_get_clipboard (GTK_WIDGET (bench->window)), texture);
  pl_document_say (bench->document, _ ("The diagram is on the clipboard"));
}
