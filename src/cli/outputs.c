#include "cli/outputs.h"

#include "base/error.h"
#include "io/police/police.h"
#include "io/project/project-file.h"
#include "io/signal-table/signal-table.h"
#include "io/text/file.h"
#include "io/utdf/utdf.h"
#include "render/report/export.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

void
pl_cli_outputs_init (PlCliOutputs *outputs)
{
  *outputs = (PlCliOutputs){
      .entries = {
          {"output", 'o', 0, G_OPTION_ARG_FILENAME_ARRAY, &outputs->paths,
           N_ ("Write .platoon, .csv (UTDF), .pdf, .svg, .png or .xlsx; may be repeated"),
           N_ ("FILE")},
          {"diagram-only", 0, 0, G_OPTION_ARG_NONE, &outputs->diagram_only,
           N_ ("Put only the diagram into a PDF"), NULL},
          {"parts", 0, 0, G_OPTION_ARG_STRING, &outputs->parts,
           N_ ("Of a PDF: summary, plan-view, diagram, comparison, timing-sheets, "
               "warnings, method, worksheets"),
           N_ ("LIST")},
          {"paper", 0, 0, G_OPTION_ARG_STRING, &outputs->paper, N_ ("a4, letter, a3 or tabloid"),
           N_ ("NAME")},
          {"portrait", 0, 0, G_OPTION_ARG_NONE, &outputs->portrait, N_ ("Turn the paper upright"),
           NULL},
          {"table", 0, 0, G_OPTION_ARG_FILENAME, &outputs->table_path,
           N_ ("Write the street with one row for each signal, as .csv or .xlsx"), N_ ("FILE")},
          {"write-police-table", 0, 0, G_OPTION_ARG_FILENAME, &outputs->police_path,
           N_ ("Write the timing of all periods with the Korean police’s field names, as .csv or "
               ".xlsx"),
           N_ ("FILE")},
          {"diagram-details", 0, 0, G_OPTION_ARG_NONE, &outputs->diagram_details,
           N_ ("Print seconds on the diagram’s bars, and each signal’s phases beside it"), NULL},
          {"interference", 0, 0, G_OPTION_ARG_NONE, &outputs->interference,
           N_ ("Mark the interference and the arrival rates on the diagrams"), NULL},
          G_OPTION_ENTRY_NULL}};
}

void
pl_cli_outputs_clear (PlCliOutputs *outputs)
{
  g_strfreev (outputs->paths);
  g_free (outputs->parts);
  g_free (outputs->paper);
  g_free (outputs->table_path);
  g_free (outputs->police_path);
}

static gboolean
read_choices (const PlCliOutputs *outputs, PlReportChoices *choices, GError **error)
{
  if (outputs->diagram_only)
    choices->parts = PL_PART_DIAGRAM;
  return (!outputs->parts || pl_parts_parse (outputs->parts, &choices->parts, error)) &&
         (!outputs->paper || pl_paper_parse (outputs->paper, &choices->paper, error));
}

gboolean
pl_cli_check_writable (const char *path, GError **error)
{
  g_autofree char *folder_path = g_path_get_dirname (path);
  g_autoptr (GFile) folder = g_file_new_for_path (folder_path);
  g_autoptr (GFileInfo) info = g_file_query_info (
      folder, G_FILE_ATTRIBUTE_STANDARD_TYPE "," G_FILE_ATTRIBUTE_ACCESS_CAN_WRITE,
      G_FILE_QUERY_INFO_NONE, NULL, NULL);

  if (!info || g_file_info_get_file_type (info) != G_FILE_TYPE_DIRECTORY)
    pl_fail (error, PL_ERROR_VALUE, _ ("its folder does not exist"));
  else if (!g_file_info_get_attribute_boolean (info, G_FILE_ATTRIBUTE_ACCESS_CAN_WRITE))
    pl_fail (error, PL_ERROR_VALUE, _ ("its folder cannot be written to"));
  else if (g_file_test (path, G_FILE_TEST_IS_DIR))
    pl_fail (error, PL_ERROR_VALUE, _ ("it is a folder"));
  else
    return TRUE;
  pl_file_prefix_error (error, path);
  return FALSE;
}

static gboolean
check_table_path (const char *option, const char *path, GError **error)
{
  if (path && !pl_file_has_extension (path, ".csv") && !pl_file_has_extension (path, ".xlsx"))
    return pl_fail (error, PL_ERROR_VALUE, _ ("%s: the name must end in .csv or .xlsx"), option);
  return !path || pl_cli_check_writable (path, error);
}

gboolean
pl_cli_outputs_check (const PlCliOutputs *outputs, GError **error)
{
  PlReportChoices unused = {0};

  for (char **path = outputs->paths; path && *path; path++) {
    if (!pl_export_handles (*path) && !pl_file_has_extension (*path, PL_PROJECT_EXTENSION) &&
        !pl_file_has_extension (*path, ".csv")) {
      pl_fail (error, PL_ERROR_VALUE,
               _ ("the name must end in .platoon, .csv, .pdf, .svg, .png or .xlsx"));
      pl_file_prefix_error (error, *path);
      return FALSE;
    }
    if (!pl_cli_check_writable (*path, error))
      return FALSE;
  }
  return check_table_path ("--table", outputs->table_path, error) &&
         check_table_path ("--write-police-table", outputs->police_path, error) &&
         read_choices (outputs, &unused, error);
}

gboolean
pl_cli_outputs_include_project (const PlCliOutputs *outputs)
{
  for (char **path = outputs->paths; path && *path; path++)
    if (pl_file_has_extension (*path, PL_PROJECT_EXTENSION))
      return TRUE;
  return FALSE;
}

gboolean
pl_cli_outputs_write (const PlCliOutputs *outputs, const PlProject *project, GPtrArray *warnings,
                      GError **error)
{
  const PlPlan *plan = pl_project_current_plan (project);
  PlReportOptions options = pl_report_options_default (project);
  PlReportChoices choices = project->report;

  if (!read_choices (outputs, &choices, error))
    return FALSE;
  options.parts = choices.parts;
  options.page.diagram_seconds |= outputs->diagram_details;
  options.page.diagram_phases |= outputs->diagram_details;
  options.simulation = outputs->simulation;
  options.view.layers |= outputs->interference ? PL_LAYER_INTERFERENCE : 0;
  pl_report_options_set_paper (&options, project, choices.paper, outputs->portrait);
  /* First, since a phasing may not fit it. */
  if (outputs->police_path &&
      !pl_police_table_save (project, plan, outputs->police_path, warnings, error))
    return FALSE;
  for (char **path = outputs->paths; path && *path; path++) {
    gboolean written =
        pl_export_handles (*path) ? pl_export (project, plan, &options, *path, error)
        : pl_file_has_extension (*path, ".csv")
            ? pl_utdf_save (project, plan, *path, warnings, error)
            : pl_project_file_save (outputs->to_save ? outputs->to_save : project, *path, error);
    if (!written)
      return FALSE;
  }
  return !outputs->table_path || pl_signal_table_save (project, outputs->table_path, error);
}
