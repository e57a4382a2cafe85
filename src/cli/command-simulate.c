#include "base/error.h"
#include "cli/command.h"
#include "cli/outputs.h"
#include "cli/plan-json.h"
#include "model/control/plan-list.h"
#include "model/control/zones.h"
#include "model/network/listing.h"
#include "model/network/route-list.h"
#include "render/tables/simulation-table.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
  char *seeds, *duration, *warm_up, *scale, *folder;
} Options;

static void
options_clear (Options *options)
{
  g_free (options->seeds);
  g_free (options->duration);
  g_free (options->warm_up);
  g_free (options->scale);
  g_free (options->folder);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Options, options_clear)

static gboolean
read_request (const Options *options, PlSimRequest *request, GError **error)
{
  double seeds = request->seeds;

  if (!pl_cli_number ("--seeds", options->seeds, 1, PL_SIM_MAX_SEEDS, &seeds, error))
    return FALSE;
  if (seeds != floor (seeds))
    return pl_fail (error, PL_ERROR_VALUE, _ ("--seeds must be a whole number"));
  request->seeds = (int) seeds;
  return pl_cli_number ("--duration", options->duration, 1, PL_SECONDS_PER_DAY,
                        &request->duration_s, error) &&
         pl_cli_number ("--warm-up", options->warm_up, 0, PL_SECONDS_PER_DAY, &request->warm_up_s,
                        error) &&
         pl_cli_number ("--scale", options->scale, 0.01, PL_SIM_MAX_SCALE, &request->scale, error);
}

static void
add_spread (PlJson *json, const char *key, const PlSpread *spread)
{
  pl_json_object (json, key);
  pl_json_number (json, "mean", spread->mean, 3);
  pl_json_number (json, "deviation", spread->deviation, 3);
  pl_json_number (json, "lowest", spread->lowest, 3);
  pl_json_number (json, "highest", spread->highest, 3);
  pl_json_close (json);
}

static void
add_signals (PlJson *json, const PlProject *project, const PlPlan *plan, const PlSimGreens *greens)
{
  g_autoptr (GArray) stations = pl_project_list_stations (project);

  pl_json_array (json, "signals");
  for (guint i = 0; i < stations->len; i++) {
    int signal = g_array_index (stations, PlStation, i).signal;
    PlPhaseSet used = pl_project_phasing_at (project, plan, signal)->used;
    pl_json_object (json, NULL);
    pl_json_string (json, "id", pl_project_signal (project, signal)->id);
    pl_json_boolean (json, "actuated", greens[signal].actuated);
    pl_json_add_by_phase (json, "mean_greens_s", used, greens[signal].green_s);
    pl_json_close (json);
  }
  pl_json_close (json);
}

static void
add_routes (PlJson *json, const PlProject *project, const PlSimOutcome *outcome)
{
  pl_json_array (json, "routes");
  for (int route = 0; route < pl_project_n_routes (project); route++) {
    pl_json_object (json, NULL);
    pl_json_string (json, "name", pl_route_title (project, pl_project_route (project, route)));
    pl_json_array (json, "travel_time_s");
    for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
      add_spread (json, NULL, &outcome->travel_s[route][direction]);
    pl_json_close (json);
    pl_json_close (json);
  }
  pl_json_close (json);
}

static void
add_zones (PlJson *json, const PlProject *project, const PlSimOutcome *outcome)
{
  const PlPlan *plan = pl_project_current_plan (project);
  g_autoptr (GArray) zones = pl_plan_list_zones (project, plan);
  g_autoptr (GArray) stations = pl_project_list_stations (project);

  pl_json_array (json, "zones");
  for (guint i = 0; i < zones->len; i++) {
    int zone = g_array_index (zones, int, i);
    pl_json_object (json, NULL);
    pl_json_array (json, "signals");
    for (guint place = 0; place < stations->len; place++) {
      const PlSignal *signal =
          pl_project_signal (project, g_array_index (stations, PlStation, place).signal);
      if (pl_zone_of (plan, signal->controller) == zone)
        pl_json_string (json, NULL, signal->id);
    }
    pl_json_close (json);
    add_spread (json, "delay_s", &outcome->zone_delay_s[zone]);
    pl_json_close (json);
  }
  pl_json_close (json);
}

static void
print_json (const PlCliInput *input, const PlPlan *const *plans, const GArray *outcomes,
            const PlSimRequest *request)
{
  PlJson *json = pl_json_new ();

  pl_json_number (json, "seeds", request->seeds, 0);
  pl_json_array (json, "plans");
  for (guint i = 0; i < outcomes->len; i++) {
    const PlSimOutcome *outcome = &g_array_index (outcomes, PlSimOutcome, i);
    pl_json_object (json, NULL);
    pl_json_string (json, "name", outcome->plan_name);
    add_spread (json, "trip_delay_s", &outcome->delay_s);
    add_spread (json, "trip_stops", &outcome->stops);
    add_spread (json, "trip_delay_change_s", &outcome->delay_change_s);
    pl_json_number (json, "trips", outcome->trips, 0);
    pl_json_number (json, "stuck", outcome->stuck, 0);
    add_signals (json, input->project, plans[i], outcome->greens);
    if (outcome->travel_s) {
      add_routes (json, input->project, outcome);
      add_zones (json, input->project, outcome);
    }
    pl_json_close (json);
  }
  pl_json_close (json);
  pl_json_strings (json, "warnings", input->warnings);
  pl_json_print (json);
}

static void
print_progress (double fraction, const char *stage, gpointer data)
{
  int *printed_quarters = data;
  int quarters = (int) (4 * fraction);

  if (quarters > *printed_quarters && fraction > 0) {
    g_printerr ("%s: %d %%\n", stage, 25 * quarters);
    *printed_quarters = quarters;
  }
}

static gboolean
report_outcomes (const PlCliInput *input, PlCliOutputs *outputs, const PlPlan *const *plans,
                 const GArray *outcomes, const PlSimRequest *request, GError **error)
{
  g_autoptr (GPtrArray) caveats = pl_warnings_new ();

  pl_sim_warn (input->project, plans, (int) outcomes->len, caveats);
  pl_warn_all (input->warnings, caveats);
  for (guint i = 0; i < outcomes->len; i++) {
    const PlSimOutcome *outcome = &g_array_index (outcomes, PlSimOutcome, i);
    if (outcome->stuck > 0)
      pl_warn (input->warnings,
               ngettext ("%s: %d vehicle was stuck in a jam, so the delay is understated",
                         "%s: %d vehicles were stuck in jams, so the delay is understated",
                         outcome->stuck),
               outcome->plan_name, outcome->stuck);
  }
  g_autoptr (GPtrArray) with_caveats = pl_tables_of_simulation (input->project, outcomes, caveats);
  outputs->simulation = with_caveats;
  if (!pl_cli_outputs_write (outputs, input->project, input->warnings, error))
    return FALSE;
  pl_cli_print_warnings (input->warnings);
  if (input->json) {
    print_json (input, plans, outcomes, request);
    return TRUE;
  }
  g_autoptr (GPtrArray) tables = pl_tables_of_simulation (input->project, outcomes, NULL);
  for (guint i = 0; i < tables->len; i++)
    pl_cli_print_table (tables->pdata[i]);
  return TRUE;
}

static gboolean
write_scenario (const PlCliInput *input, const PlPlan *const *plans, int n_plans,
                const PlSimRequest *request, const char *folder, GError **error)
{
  g_autoptr (PlTable) table = pl_table_new (_ ("SUMO scenario"));

  if (!pl_sim_write_scenario (input->project, plans, n_plans, request, folder, error))
    return FALSE;
  pl_sim_warn (input->project, plans, n_plans, input->warnings);
  if (!pl_sim_check_installed (NULL))
    pl_warn (input->warnings, _ ("SUMO is not installed; where it is, build the network with "
                                 "“netconvert -c street.netccfg”"));
  pl_cli_print_warnings (input->warnings);
  pl_table_add_column (table, NULL, _ ("Plan"), FALSE);
  pl_table_add_column (table, NULL, _ ("File"), FALSE);
  for (int plan = 0; plan < n_plans; plan++) {
    g_autofree char *name = g_strdup_printf ("plan-%d.sumocfg", plan + 1);
    g_autofree char *path = g_build_filename (folder, name, NULL);
    pl_table_add_row (table, PL_NONE);
    pl_table_add_text (table, plans[plan]->name);
    pl_table_add_text (table, path);
  }
  if (!input->json) {
    pl_cli_print_table (table);
    return TRUE;
  }
  PlJson *json = pl_json_new ();
  pl_json_array (json, "plans");
  for (int plan = 0; plan < n_plans; plan++) {
    pl_json_object (json, NULL);
    pl_json_string (json, "name", plans[plan]->name);
    pl_json_string (json, "file", pl_table_cell (table, plan, 1)->text);
    pl_json_close (json);
  }
  pl_json_close (json);
  pl_json_strings (json, "warnings", input->warnings);
  pl_json_print (json);
  return TRUE;
}

gboolean
pl_command_simulate (char ***argv, GError **error)
{
  g_auto (PlCliInput) input = {0};
  g_auto (PlCliOutputs) outputs = {0};
  g_auto (Options) options = {0};
  const GOptionEntry own[] = {{"seeds", 0, 0, G_OPTION_ARG_STRING, &options.seeds,
                               N_ ("Runs of each plan (3)"), N_ ("NUMBER")},
                              {"duration", 0, 0, G_OPTION_ARG_STRING, &options.duration,
                               N_ ("How long measured vehicles arrive (1800)"), N_ ("SECONDS")},
                              {"warm-up", 0, 0, G_OPTION_ARG_STRING, &options.warm_up,
                               N_ ("How long the street fills before that (400)"), N_ ("SECONDS")},
                              {"scale", 0, 0, G_OPTION_ARG_STRING, &options.scale,
                               N_ ("A factor on all volumes (1)"), N_ ("FACTOR")},
                              {"write-scenario", 0, 0, G_OPTION_ARG_FILENAME, &options.folder,
                               N_ ("Write SUMO’s input files instead of running it"),
                               N_ ("FOLDER")},
                              G_OPTION_ENTRY_NULL};
  const GOptionEntry *const entries[] = {input.entries, own, outputs.entries, NULL};
  PlSimRequest request = pl_sim_request_default ();
  int printed_quarters = -1;

  pl_cli_input_init (&input);
  pl_cli_outputs_init (&outputs);
  if (!pl_cli_parse (
          argv, _ ("INPUT"),
          _ ("Run the plan in SUMO, beside the existing plan and with the same vehicles."), entries,
          error) ||
      !read_request (&options, &request, error) || !pl_cli_outputs_check (&outputs, error) ||
      !pl_cli_input_load (&input, *argv, error) ||
      !pl_cli_outputs_spare (&outputs, input.sources, error))
    return FALSE;
  const PlPlan *plan = pl_project_current_plan (input.project);
  const PlPlan *existing =
      plan->existing ? NULL : pl_project_existing_plan (input.project, plan->period);
  const PlPlan *plans[] = {existing ? existing : plan, plan};
  int n_plans = existing ? 2 : 1;
  if (options.folder)
    return pl_cli_outputs_write (&outputs, input.project, input.warnings, error) &&
           write_scenario (&input, plans, n_plans, &request, options.folder, error);
  request.progress = print_progress;
  request.user_data = &printed_quarters;
  g_autoptr (GArray) outcomes = pl_simulate (input.project, plans, n_plans, &request, error);
  return outcomes && report_outcomes (&input, &outputs, plans, outcomes, &request, error);
}
