/* The commands that end with one plan: optimize, evaluate and convert. */
#include "base/error.h"
#include "cli/command.h"
#include "cli/outputs.h"
#include "cli/plan-json.h"
#include "cli/request.h"
#include "io/text/file.h"
#include "model/control/plan-list.h"
#include "optimize/periods.h"
#include "render/links/link-tables.h"
#include "render/tables/change-tables.h"
#include "render/tables/measure-tables.h"
#include "render/tables/timing-tables.h"

#include <glib/gi18n.h>
#include <string.h>

static void
print_table (PlTable *table)
{
  pl_cli_print_table (table);
  pl_table_free (table);
}

static void
print_unless_empty (PlTable *table)
{
  if (pl_table_n_rows (table) > 0)
    pl_cli_print_table (table);
  pl_table_free (table);
}

static void
print_plan (const PlProject *project, const PlResult *result)
{
  const PlPlan *plan = pl_project_current_plan (project);
  const PlPlan *before = result ? pl_project_existing_plan (project, plan->period) : NULL;
  g_autoptr (PlBeforeAfter) pair = pl_before_after_new (project, before, plan);

  if (result)
    g_print (result->optimal ? _ ("%s: optimal, objective %s, in %s s\n\n")
                             : _ ("%s: best found, objective %s, in %s s\n\n"),
             pl_method_name (result->method), pl_number_fixed (result->objective, 6).text,
             pl_number_fixed (result->solve_s, 3).text);
  print_table (pl_table_of_timing (project, plan));
  print_table (pl_table_of_street (pair));
  print_unless_empty (pl_table_of_directions (pair));
  print_unless_empty (pl_table_of_routes (pair));
  print_unless_empty (pl_table_of_zones (pair));
  print_unless_empty (pl_table_of_neighbors (pair));
  if (result) {
    print_unless_empty (pl_table_of_timing_changes (pair));
    print_unless_empty (pl_table_of_other_changes (pair));
    return;
  }
  print_table (pl_table_of_signals (pair));
  print_table (pl_table_of_approaches (pair));
  print_table (pl_table_of_movements (pair));
  print_unless_empty (pl_table_of_interference (pair));
}

/* Writes the files and reports on the current plan, which @result made if it is not NULL. */
static gboolean
finish (const PlCliInput *input, const PlCliOutputs *outputs, const PlResult *result,
        GError **error)
{
  const PlPlan *plan = pl_project_current_plan (input->project);

  pl_cli_add_problems (input->warnings, input->project, plan);
  if (!pl_cli_outputs_write (outputs, input->project, input->warnings, error))
    return FALSE;
  pl_cli_print_warnings (input->warnings);
  if (!input->json) {
    print_plan (input->project, result);
    return TRUE;
  }
  PlJson *json = pl_json_new ();
  if (result)
    pl_json_add_result (json, result);
  pl_json_add_plan (json, input->project, plan);
  pl_json_add_benefits (json, input->project, plan);
  pl_json_strings (json, "warnings", input->warnings);
  pl_json_print (json);
  return TRUE;
}

static gboolean
ask_for_model (GStrv paths, PlRequest *request, GError **error)
{
  request->model_format = pl_model_format_of_path (paths[0]);
  if (paths[1])
    return pl_fail (error, PL_ERROR_VALUE, _ ("--write-model may be given only once"));
  if (request->model_format == PL_MODEL_NONE)
    return pl_fail (error, PL_ERROR_VALUE, _ ("--write-model: the name must end in .lp or .mps"));
  return request->settings.method != PL_METHOD_HILL_CLIMB ||
         pl_fail (error, PL_ERROR_VALUE, _ ("--write-model: hill-climb solves no MILP"));
}

gboolean
pl_command_optimize (char ***argv, GError **error)
{
  g_auto (PlCliInput) input = {0};
  g_auto (PlCliOutputs) outputs = {0};
  g_auto (PlCliRequest) options = {0};
  g_autofree char *method = NULL;
  const GOptionEntry own[] = {
      {"method", 0, 0, G_OPTION_ARG_STRING, &method,
       N_ ("auto, ks, ks-printed, ks-original, maxband, multiband, hill-climb or band-hill-climb"),
       N_ ("NAME")},
      {"write-model", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &outputs.model_paths,
       N_ ("Save the chosen cycle's MILP as .lp or .mps"), N_ ("FILE")},
      G_OPTION_ENTRY_NULL};
  const GOptionEntry *const entries[] = {input.entries, own, options.entries, outputs.entries,
                                         NULL};
  PlRequest request;

  pl_cli_input_init (&input);
  pl_cli_outputs_init (&outputs);
  pl_cli_request_init (&options);
  if (!pl_cli_parse (argv, _ ("INPUT"), _ ("Make a timing plan for a project or a UTDF file."),
                     entries, error) ||
      !pl_cli_outputs_check (&outputs, error) || !pl_cli_input_load (&input, *argv, error) ||
      !pl_cli_outputs_spare (&outputs, input.sources, error))
    return FALSE;
  const char *model_path = outputs.model_paths ? outputs.model_paths[0] : NULL;
  g_autoptr (PlPlan) start = pl_cli_request_read (&options, input.project, &request, error);
  if (!start || (method && !pl_method_parse (method, &request.settings.method, error)) ||
      (model_path && !ask_for_model (outputs.model_paths, &request, error)) ||
      (pl_cli_outputs_include_project (&outputs) &&
       !pl_project_check_adoption (input.project, error)))
    return FALSE;
  g_autoptr (GPtrArray) results =
      pl_optimize_periods (input.project, (const PlPlan *[]){start}, 1, &request, error);
  if (!results)
    return FALSE;
  const PlResult *result = g_ptr_array_index (results, 0);
  pl_warn_all (input.warnings, result->warnings);
  if (model_path && !result->model)
    pl_warn (input.warnings, _ ("This plan needed no MILP, so none was saved"));
  else if (model_path && !pl_file_write (model_path, result->model, strlen (result->model), error))
    return FALSE;
  /* --lock holds for this run's exports, but is not saved. */
  g_autoptr (PlProject) to_save = pl_project_copy (input.project);
  PlPlan *unlocked = pl_plan_copy (result->plan);
  pl_cli_restore_locks (to_save, unlocked);
  pl_project_adopt_plan (to_save, unlocked);
  outputs.to_save = to_save;
  pl_project_adopt_plan (input.project, pl_plan_copy (result->plan));
  return finish (&input, &outputs, result, error);
}

static gboolean
load (char ***argv, const char *summary, const GOptionEntry *own, PlCliInput *input,
      PlCliOutputs *outputs, GError **error)
{
  const GOptionEntry *const entries[] = {input->entries, outputs->entries, own, NULL};

  pl_cli_input_init (input);
  pl_cli_outputs_init (outputs);
  return pl_cli_parse (argv, _ ("INPUT"), summary, entries, error) &&
         pl_cli_outputs_check (outputs, error) && pl_cli_input_load (input, *argv, error) &&
         pl_cli_outputs_spare (outputs, input->sources, error);
}

gboolean
pl_command_evaluate (char ***argv, GError **error)
{
  g_auto (PlCliInput) input = {0};
  g_auto (PlCliOutputs) outputs = {0};

  return load (argv, _ ("Report on the plan in a project or a UTDF file."), NULL, &input, &outputs,
               error) &&
         finish (&input, &outputs, NULL, error);
}

gboolean
pl_command_convert (char ***argv, GError **error)
{
  g_auto (PlCliInput) input = {0};
  g_auto (PlCliOutputs) outputs = {0};
  const GOptionEntry own[] = {
      {"add-period", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &input.periods,
       N_ ("Add a UTDF file of the same roads as a period; may be repeated"), N_ ("NAME=FILE")},
      G_OPTION_ENTRY_NULL};

  if (!load (argv, _ ("Write the project, its plan as UTDF, a diagram or a report."), own, &input,
             &outputs, error))
    return FALSE;
  if (!pl_cli_outputs_any (&outputs))
    return pl_fail (error, PL_ERROR_VALUE, _ ("Say what to write, with -o FILE"));
  if (!pl_cli_outputs_write (&outputs, input.project, input.warnings, error))
    return FALSE;
  pl_cli_print_warnings (input.warnings);
  if (input.json) {
    PlJson *json = pl_json_new ();
    pl_json_strings (json, "warnings", input.warnings);
    pl_json_print (json);
  }
  return TRUE;
}
