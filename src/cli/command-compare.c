#include "base/error.h"
#include "cli/command.h"
#include "cli/plan-json.h"
#include "cli/request.h"
#include "eval/measures/evaluate.h"
#include "model/control/plan-list.h"
#include "optimize/compare.h"
#include "render/tables/measure-tables.h"

#include <glib/gi18n.h>
#include <math.h>

/* The evaluation of the @existing plan tells which columns there are. */
static void
add_row (PlTable *table, const PlProject *project, const PlPlan *plan, const PlResult *result,
         const PlEvaluation *existing)
{
  g_autoptr (PlEvaluation) evaluation = plan ? pl_evaluate (project, plan) : NULL;

  pl_table_add_row (table, PL_NONE);
  pl_table_add_text (table, result ? pl_method_name (result->method) : plan->name);
  pl_table_add_cycle (table, project, plan);
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    pl_table_add_number (
        table,
        plan ? pl_band_within_zones_s (project, plan, pl_project_arterial (project), direction)
             : NAN,
        1);
  pl_table_add_number (table, plan ? evaluation->street.delay_s : NAN, 1);
  pl_table_add_number (table, plan ? evaluation->street.stops : NAN, 2);
  if (existing->neighbors->len > 0)
    pl_table_add_number (table, plan ? pl_delay_with_neighbors (evaluation) : NAN, 1);
  if (existing->pedestrians.flow_per_h > 0)
    pl_table_add_number (table, plan ? evaluation->pedestrians.wait_s : NAN, 1);
  pl_table_add_number (table, plan && result ? result->solve_s : NAN, 3);
  pl_table_add_text (table, !result           ? ""
                            : !plan           ? _ ("no plan")
                            : result->optimal ? _ ("optimal")
                                              : _ ("best found"));
}

static void
print_rows (const PlProject *project, const PlPlan *existing, const GPtrArray *results)
{
  g_autoptr (PlTable) table = pl_table_new (_ ("Plans, all scored by the same model"));
  g_autoptr (PlEvaluation) evaluation = pl_evaluate (project, existing);

  pl_table_add_column (table, NULL, _ ("Method"), FALSE);
  pl_table_add_column (table, NULL, _ ("Cycle (s)"), TRUE);
  pl_table_add_column (table, _ ("Band (s)"), _ ("Outbound"), TRUE);
  pl_table_add_column (table, _ ("Band (s)"), _ ("Inbound"), TRUE);
  pl_table_add_column (table, NULL, _ ("Delay (s)"), TRUE);
  pl_table_add_column (table, NULL, _ ("Stops"), TRUE);
  if (evaluation->neighbors->len > 0)
    pl_table_add_column (table, NULL, _ ("Total delay (veh·h/h)"), TRUE);
  if (evaluation->pedestrians.flow_per_h > 0)
    pl_table_add_column (table, NULL, _ ("Ped. wait (s)"), TRUE);
  pl_table_add_column (table, NULL, _ ("Run time (s)"), TRUE);
  pl_table_add_column (table, NULL, _ ("Status"), FALSE);
  add_row (table, project, existing, NULL, evaluation);
  for (guint i = 0; i < results->len; i++) {
    const PlResult *result = g_ptr_array_index (results, i);
    add_row (table, project, result->plan, result, evaluation);
  }
  table->note = pl_methods_note (project, existing);
  pl_cli_print_table (table);
}

static void
add_plan (PlJson *json, const PlProject *project, const PlPlan *plan)
{
  pl_json_add_plan (json, project, plan);
  pl_json_array (json, "zone_band_s");
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    pl_json_number (
        json, NULL,
        pl_band_within_zones_s (project, plan, pl_project_arterial (project), direction), 3);
  pl_json_close (json);
}

static void
print_json (const PlCliInput *input, const PlPlan *existing, const GPtrArray *results)
{
  PlJson *json = pl_json_new ();

  pl_json_array (json, "plans");
  for (guint i = 0; i < results->len; i++) {
    const PlResult *result = g_ptr_array_index (results, i);
    pl_json_object (json, NULL);
    pl_json_add_result (json, result);
    if (result->plan) {
      add_plan (json, input->project, result->plan);
      pl_cli_add_problems (result->warnings, input->project, result->plan);
    }
    pl_json_strings (json, "warnings", result->warnings);
    pl_json_close (json);
  }
  pl_json_close (json);
  pl_json_object (json, "existing");
  add_plan (json, input->project, existing);
  pl_json_close (json);
  pl_json_strings (json, "warnings", input->warnings);
  pl_json_print (json);
}

gboolean
pl_command_compare (char ***argv, GError **error)
{
  g_auto (PlCliInput) input = {0};
  g_auto (PlCliRequest) options = {0};
  gboolean trade_off = FALSE, any_plan = FALSE;
  const GOptionEntry own[] = {{"trade-off", 0, 0, G_OPTION_ARG_NONE, &trade_off,
                               N_ ("Compare plans of auto with ever wider bands instead"), NULL},
                              G_OPTION_ENTRY_NULL};
  const GOptionEntry *const entries[] = {input.entries, own, options.entries, NULL};
  PlRequest request;

  pl_cli_input_init (&input);
  pl_cli_request_init (&options);
  if (!pl_cli_parse (argv, _ ("INPUT"),
                     _ ("Run every method, and score the plans by the same model."), entries,
                     error) ||
      !pl_cli_input_load (&input, *argv, error))
    return FALSE;
  g_autoptr (PlPlan) start = pl_cli_request_read (&options, input.project, &request, error);
  g_autoptr (GPtrArray) results =
      start ? (trade_off ? pl_trade_off : pl_compare) (input.project, start, &request, error)
            : NULL;
  if (!results)
    return FALSE;
  for (guint i = 0; i < results->len; i++) {
    const PlResult *result = g_ptr_array_index (results, i);
    any_plan |= result->plan != NULL;
    for (guint k = 0; k < result->warnings->len; k++)
      pl_warn (input.warnings, "%s: %s", pl_method_name (result->method),
               (char *) g_ptr_array_index (result->warnings, k));
  }
  pl_cli_print_warnings (input.warnings);
  if (!any_plan)
    return pl_fail (error, PL_ERROR_NO_PLAN, _ ("No method found a plan"));
  const PlPlan *in_street = pl_project_existing_plan (input.project, start->period);
  const PlPlan *existing = in_street ? in_street : start;
  if (input.json)
    print_json (&input, existing, results);
  else
    print_rows (input.project, existing, results);
  return TRUE;
}
