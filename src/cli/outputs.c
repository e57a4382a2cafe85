#include "cli/outputs.h"

#include "base/error.h"
#include "cli/command.h"
#include "io/police/police.h"
#include "io/project/project-file.h"
#include "io/signal-table/signal-table.h"
#include "io/text/file.h"
#include "io/utdf/utdf.h"
#include "model/control/faults.h"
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
          {"table", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &outputs->table_paths,
           N_ ("Write the street with one row for each signal, as .csv or .xlsx"), N_ ("FILE")},
          {"write-police-table", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &outputs->police_paths,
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
  g_strfreev (outputs->table_paths);
  g_strfreev (outputs->police_paths);
  g_strfreev (outputs->model_paths);
}

static gboolean
read_choices (const PlCliOutputs *outputs, PlReportChoices *choices, GError **error)
{
  if (outputs->diagram_only)
    choices->parts = PL_PART_DIAGRAM;
  return (!outputs->parts || pl_parts_parse (outputs->parts, &choices->parts, error)) &&
         (!outputs->paper || pl_paper_parse (outputs->paper, &choices->paper, error));
}

static gboolean
check_writable (const char *path, GError **error)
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

typedef struct {
  const char *path;
  PlFileKind kind;
} Output;

static void
add_outputs (GArray *list, GStrv paths, PlFileKind kind)
{
  for (; paths && *paths; paths++)
    g_array_append_vals (list, &(Output){*paths, kind}, 1);
}

static PlFileKind
kind_of_name (const char *path)
{
  if (pl_file_has_extension (path, PL_PROJECT_EXTENSION))
    return PL_FILE_PROJECT;
  return pl_file_has_extension (path, ".csv") ? PL_FILE_UTDF : PL_FILE_OTHER;
}

/* The police's tables come first, since a phasing may not fit them. */
static GArray *
list_outputs (const PlCliOutputs *outputs)
{
  GArray *list = g_array_new (FALSE, FALSE, sizeof (Output));

  add_outputs (list, outputs->police_paths, PL_FILE_POLICE_TABLE);
  for (char **path = outputs->paths; path && *path; path++)
    g_array_append_vals (list, &(Output){*path, kind_of_name (*path)}, 1);
  add_outputs (list, outputs->table_paths, PL_FILE_SIGNAL_TABLE);
  return list;
}

static GArray *
list_with_models (const PlCliOutputs *outputs)
{
  GArray *list = list_outputs (outputs);

  add_outputs (list, outputs->model_paths, PL_FILE_OTHER);
  return list;
}

static gboolean
check_table_names (const char *option, GStrv paths, GError **error)
{
  for (; paths && *paths; paths++)
    if (!pl_file_has_extension (*paths, ".csv") && !pl_file_has_extension (*paths, ".xlsx"))
      return pl_fail (error, PL_ERROR_VALUE, _ ("%s: the name must end in .csv or .xlsx"), option);
  return TRUE;
}

static gboolean
check_places (const PlCliOutputs *outputs, GError **error)
{
  g_autoptr (GArray) list = list_with_models (outputs);

  if (outputs->mapping_path)
    g_array_append_vals (list, &(Output){outputs->mapping_path, PL_FILE_OTHER}, 1);
  for (guint i = 0; i < list->len; i++) {
    const char *path = g_array_index (list, Output, i).path;
    if (!check_writable (path, error))
      return FALSE;
    for (guint earlier = 0; earlier < i; earlier++)
      if (pl_file_is_same (path, g_array_index (list, Output, earlier).path)) {
        pl_fail (error, PL_ERROR_VALUE, _ ("it is named for two outputs"));
        pl_file_prefix_error (error, path);
        return FALSE;
      }
  }
  return TRUE;
}

gboolean
pl_cli_outputs_check (const PlCliOutputs *outputs, GError **error)
{
  PlReportChoices unused = {0};

  for (char **path = outputs->paths; path && *path; path++)
    if (!pl_export_handles (*path) && kind_of_name (*path) == PL_FILE_OTHER) {
      pl_fail (error, PL_ERROR_VALUE,
               _ ("the name must end in .platoon, .csv, .pdf, .svg, .png or .xlsx"));
      pl_file_prefix_error (error, *path);
      return FALSE;
    }
  return check_table_names ("--table", outputs->table_paths, error) &&
         check_table_names ("--write-police-table", outputs->police_paths, error) &&
         check_places (outputs, error) && read_choices (outputs, &unused, error);
}

gboolean
pl_cli_outputs_spare (const PlCliOutputs *outputs, const PlSources *sources, GError **error)
{
  g_autoptr (GArray) list = list_with_models (outputs);

  for (guint i = 0; i < list->len; i++) {
    const Output *output = &g_array_index (list, Output, i);
    if (!pl_sources_check_output (sources, output->path, output->kind, error))
      return FALSE;
  }
  return TRUE;
}

gboolean
pl_cli_outputs_any (const PlCliOutputs *outputs)
{
  return outputs->paths || outputs->table_paths || outputs->police_paths;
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
  g_autoptr (GArray) list = list_outputs (outputs);
  gboolean ok = TRUE;
  for (guint i = 0; i < list->len && ok; i++) {
    const char *path = g_array_index (list, Output, i).path;
    switch (g_array_index (list, Output, i).kind) {
    case PL_FILE_PROJECT:
      ok = pl_project_file_save (outputs->to_save ? outputs->to_save : project, path, error);
      break;
    case PL_FILE_UTDF:
      ok = pl_utdf_save (project, plan, path, warnings, error);
      break;
    case PL_FILE_SIGNAL_TABLE:
      ok = pl_signal_table_save (project, path, warnings, error);
      break;
    case PL_FILE_POLICE_TABLE:
      ok = pl_police_table_save (project, plan, path, warnings, error);
      break;
    default:
      ok = pl_export (project, plan, &options, path, error);
    }
  }
  /* No warnings are printed after a failure. */
  if (!ok && error && g_error_matches (*error, PL_ERROR, PL_ERROR_VALUE) &&
      pl_plan_needs_repair (project, plan)) {
    g_autoptr (GError) refusal = g_steal_pointer (error);
    pl_fail (error, PL_ERROR_VALUE, "%s. %s", refusal->message, pl_cli_how_to_repair ());
  }
  return ok;
}
