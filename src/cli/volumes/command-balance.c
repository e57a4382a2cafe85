#include "cli/command.h"
#include "cli/json.h"
#include "cli/outputs.h"
#include "edit/network/balance.h"
#include "render/review/count-table.h"

#include <glib/gi18n.h>

static void
print_json (const PlTable *changes, const PlProject *before, const PlCliInput *input)
{
  const PlPlan *plan = pl_project_current_plan (before);
  PlJson *json = pl_json_new ();

  pl_json_string (json, "period", pl_project_period (before, plan->period)->name);
  pl_json_array (json, "changes");
  for (int i = 0; i < pl_table_n_rows (changes); i++) {
    const PlRow *row = pl_table_row (changes, i);
    const PlSignal *signal = pl_project_signal (before, row->signal);
    const PlDemand *was = pl_project_demand (before, plan, row->signal);
    const PlDemand *is = pl_project_demand (input->project, plan, row->signal);
    pl_json_object (json, NULL);
    pl_json_string (json, "signal", signal->id);
    pl_json_string (json, "movement", pl_signal_movement_name (signal, row->leg, row->turn).text);
    pl_json_number (json, "before_vph", was->counts[row->leg][row->turn].volume_vph, 1);
    pl_json_number (json, "after_vph", is->counts[row->leg][row->turn].volume_vph, 1);
    pl_json_close (json);
  }
  pl_json_close (json);
  pl_json_strings (json, "warnings", input->warnings);
  pl_json_print (json);
}

gboolean
pl_command_balance (char ***argv, GError **error)
{
  g_autofree char *allowed = NULL;
  g_autofree char *most = NULL;
  g_auto (PlCliInput) input = {0};
  g_auto (PlCliOutputs) outputs = {0};
  PlBalanceLimits limits = PL_FULL_BALANCE;
  const GOptionEntry entries[] = {
      {"allow", 0, 0, G_OPTION_ARG_STRING, &allowed,
       N_ ("The difference that may stay on a link, for driveways"), N_ ("PERCENT")},
      {"skip-over", 0, 0, G_OPTION_ARG_STRING, &most,
       N_ ("Leave the links alone that differ by more than this"), N_ ("PERCENT")},
      G_OPTION_ENTRY_NULL};

  pl_cli_input_init (&input);
  pl_cli_outputs_init (&outputs);
  if (!pl_cli_parse (argv, _ ("INPUT"),
                     _ ("Lists the changes that make the volumes agree from signal to signal. With "
                        "-o, writes the street with them."),
                     (const GOptionEntry *const[]){entries, input.entries, outputs.entries, NULL},
                     error) ||
      !pl_cli_number ("--allow", allowed, 0, PL_MOST_ALLOWED_PCT, &limits.allowed_pct, error) ||
      !pl_cli_number ("--skip-over", most, 0, 100, &limits.most_pct, error) ||
      !pl_cli_outputs_check (&outputs, error) || !pl_cli_input_load (&input, *argv, error) ||
      !pl_cli_outputs_spare (&outputs, input.sources, error))
    return FALSE;
  g_autoptr (PlProject) before = pl_project_copy (input.project);
  int period = pl_project_current_plan (before)->period;
  pl_edit_balance_volumes (input.project, period, limits, input.warnings);
  if (!pl_cli_outputs_write (&outputs, input.project, input.warnings, error))
    return FALSE;
  g_autoptr (PlTable) changes = pl_table_of_volume_changes (before, input.project, period);
  if (input.json)
    print_json (changes, before, &input);
  else if (pl_table_n_rows (changes) > 0)
    pl_cli_print_table (changes);
  else
    g_print ("%s\n", _ ("No volume needs to change."));
  pl_cli_print_warnings (input.warnings);
  return TRUE;
}
