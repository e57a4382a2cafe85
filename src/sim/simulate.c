#include "sim/simulate.h"

#include "base/error.h"
#include "io/text/file.h"
#include "model/control/faults.h"
#include "sim/programs.h"
#include "sim/results.h"
#include "sim/scenario.h"
#include "timing/layout.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <math.h>
#include <string.h>

/* After the last arrival, the street gets this long to empty. */
#define DRAIN_S 3600

/* Of the files that only a network's runs have. */
#define SUMS_SUFFIX ".sums.add.xml"
#define EDGES_SUFFIX ".edges.xml"
#define WAYS_SUFFIX ".ways.xml"

/* Validation would make SUMO look for its schemas on the web. */
#define NO_VALIDATION "  <xml-validation value=\"never\"/>\n"

static const char network_configuration[] =
    "<configuration>\n"
    "  <node-files value=\"street.nod.xml\"/>\n"
    "  <edge-files value=\"street.edg.xml\"/>\n"
    "  <connection-files value=\"street.con.xml\"/>\n"
    "  <tllogic-files value=\"street.tll.xml\"/>\n"
    "  <output-file value=\"street.net.xml\"/>\n"
    "  <no-turnarounds value=\"true\"/>\n" NO_VALIDATION "</configuration>\n";

typedef struct {
  const PlSimStreet *street;
  const PlPlan *const *plans;
  int n_plans;
  const PlSimRequest *request;
  const char *folder;
} Study;

PlSimRequest
pl_sim_request_default (void)
{
  return (PlSimRequest){.seeds = 3, .warm_up_s = 400, .duration_s = 1800, .scale = 1};
}

gboolean
pl_sim_check_installed (GError **error)
{
  g_autofree char *sumo = pl_sumo_find ("sumo");
  g_autofree char *netconvert = pl_sumo_find ("netconvert");

  if (sumo && netconvert)
    return TRUE;
  return pl_fail (
      error, PL_ERROR_TOOL,
      _ ("The traffic simulator SUMO is not installed. On Debian and Ubuntu, run “sudo apt "
         "install sumo”. For other systems, see https://eclipse.dev/sumo/. If it is "
         "installed elsewhere, set SUMO_HOME to its folder."));
}

static gboolean
check_input (const PlProject *project, const PlPlan *const *plans, int n_plans,
             const PlSimRequest *request, GError **error)
{
  g_assert (n_plans > 0);
  if (request->seeds < 1 || request->seeds > PL_SIM_MAX_SEEDS)
    return pl_fail (error, PL_ERROR_VALUE, _ ("The number of seeds must be from 1 to %d"),
                    PL_SIM_MAX_SEEDS);
  if (!(request->duration_s >= 1 && request->warm_up_s >= 0 &&
        request->warm_up_s + request->duration_s <= PL_SECONDS_PER_DAY))
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("A run must last at least a second, and with its warm-up at most a day"));
  if (!(request->scale > 0 && request->scale <= PL_SIM_MAX_SCALE))
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("The factor on the volumes must be above 0 and at most %d"),
                    PL_SIM_MAX_SCALE);
  if (pl_project_n_signals (project) == 0)
    return pl_fail (error, PL_ERROR_VALUE, _ ("The street has no signals yet"));
  for (int plan = 0; plan < n_plans; plan++)
    if (!pl_plan_check (project, plans[plan], error)) {
      g_prefix_error (error, "%s: ", plans[plan]->name);
      return FALSE;
    } else if (pl_plan_needs_repair (project, plans[plan])) {
      return pl_fail (error, PL_ERROR_VALUE, _ ("“%s” has a signal that needs repair"),
                      plans[plan]->name);
    }
  return TRUE;
}

/* Takes @text. */
static gboolean
save (const Study *study, const char *name, const char *suffix, char *text, GError **error)
{
  g_autofree char *owned = text;
  g_autofree char *file = g_strconcat (name, suffix, NULL);
  g_autofree char *path = g_build_filename (study->folder, file, NULL);

  return pl_file_write (path, owned, strlen (owned), error);
}

static gboolean
write_street (const Study *study, GError **error)
{
  const PlSimStreet *street = study->street;

  return save (study, "street", ".nod.xml", pl_sim_format_nodes (street), error) &&
         save (study, "street", ".edg.xml", pl_sim_format_edges (street), error) &&
         save (study, "street", ".con.xml", pl_sim_format_connections (street), error) &&
         save (study, "street", ".tll.xml",
               pl_sim_format_lights (street, study->plans, study->n_plans), error) &&
         save (study, "street", ".netccfg", g_strdup (network_configuration), error);
}

static gboolean
build_network (const Study *study, GError **error)
{
  PlSumoBatch batch = {.program = "netconvert",
                       .folder = study->folder,
                       .cancellable = study->request->cancellable,
                       .last_step_s = 1};

  return pl_sumo_run (&batch, (const char *const[]){"street.netccfg", NULL}, error);
}

/* "plan-2" for the first seed, and "plan-2-seed-3" for a later one. */
static PlText
run_name (int plan, int seed)
{
  PlText name;

  if (seed == 1)
    g_snprintf (name.text, sizeof name.text, "plan-%d", plan + 1);
  else
    g_snprintf (name.text, sizeof name.text, "plan-%d-seed-%d", plan + 1, seed);
  return name;
}

/* Has a run sum up the time lost on each edge once the street has filled. */
static char *
format_edge_sums (const PlSimRequest *request, const char *name)
{
  return g_strdup_printf ("<additional>\n"
                          "  <edgeData id=\"measured\" file=\"%s" EDGES_SUFFIX
                          "\" begin=\"%s\" withInternal=\"true\" excludeEmpty=\"true\"/>\n"
                          "</additional>\n",
                          name, pl_number_fixed (ceil (request->warm_up_s), 0).text);
}

static char *
format_run (const Study *study, const char *name, int seed)
{
  const PlSimRequest *request = study->request;
  gboolean network = study->street->is_network;
  g_autofree char *sums = network ? g_strdup_printf (",%s" SUMS_SUFFIX, name) : g_strdup ("");
  g_autofree char *ways =
      network ? g_strdup_printf ("  <vehroute-output value=\"%s" WAYS_SUFFIX "\"/>\n"
                                 "  <vehroute-output.exit-times value=\"true\"/>\n",
                                 name)
              : g_strdup ("");

  return g_strdup_printf (
      "<configuration>\n"
      "  <net-file value=\"street.net.xml\"/>\n"
      "  <route-files value=\"seed-%d.rou.xml\"/>\n"
      "  <additional-files value=\"%s.add.xml%s\"/>\n"
      "  <seed value=\"%d\"/>\n"
      "  <step-length value=\"0.5\"/>\n"
      "  <end value=\"%s\"/>\n"
      "  <tripinfo-output value=\"%s.trips.xml\"/>\n"
      "  <tripinfo-output.write-unfinished value=\"true\"/>\n"
      "  <tripinfo-output.write-undeparted value=\"true\"/>\n"
      "  <statistic-output value=\"%s.stats.xml\"/>\n%s" NO_VALIDATION
      "  <xml-validation.routes value=\"never\"/>\n"
      "</configuration>\n",
      seed, name, sums, seed,
      pl_number_fixed (request->warm_up_s + request->duration_s + DRAIN_S, 0).text, name, name,
      ways);
}

static gboolean
write_seed (const Study *study, int seed, GError **error)
{
  g_autofree char *demand_name = g_strdup_printf ("seed-%d", seed);
  int n_measured = 0;

  if (g_cancellable_set_error_if_cancelled (study->request->cancellable, error))
    return FALSE;
  g_autofree char *vehicles = pl_sim_format_vehicles (
      study->street, study->plans[study->n_plans - 1], study->request, seed, &n_measured, error);
  if (!vehicles)
    return FALSE;
  if (n_measured == 0)
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("No vehicle arrives during the run; enter volumes or make the run longer"));
  if (!save (study, demand_name, ".rou.xml", g_steal_pointer (&vehicles), error))
    return FALSE;
  for (int plan = 0; plan < study->n_plans; plan++) {
    PlText name = run_name (plan, seed);
    if (!save (study, name.text, ".add.xml",
               pl_sim_format_programs (study->street, study->plans[plan], seed, name.text),
               error) ||
        !save (study, name.text, ".sumocfg", format_run (study, name.text, seed), error) ||
        (study->street->is_network && !save (study, name.text, SUMS_SUFFIX,
                                             format_edge_sums (study->request, name.text), error)))
      return FALSE;
  }
  return TRUE;
}

gboolean
pl_sim_write_scenario (const PlProject *project, const PlPlan *const *plans, int n_plans,
                       const PlSimRequest *request, const char *folder, GError **error)
{
  if (!check_input (project, plans, n_plans, request, error))
    return FALSE;
  if (g_mkdir_with_parents (folder, 0777) != 0) {
    int code = errno;
    g_set_error (error, G_IO_ERROR, g_io_error_from_errno (code),
                 _ ("The folder could not be made: %s"), g_strerror (code));
    pl_file_prefix_error (error, folder);
    return FALSE;
  }
  g_autoptr (PlSimStreet) street = pl_sim_street_new (project, plans, n_plans);
  Study study = {street, plans, n_plans, request, folder};
  return write_seed (&study, 1, error) && write_street (&study, error) &&
         (!pl_sim_check_installed (NULL) || build_network (&study, error));
}

static void
pass_on_progress (double fraction, gpointer data)
{
  const PlSimRequest *request = ((const Study *) data)->request;

  if (request->progress)
    request->progress (fraction, _ ("Running SUMO"), request->user_data);
}

static gboolean
run_all (Study *study, GError **error)
{
  const PlSimRequest *request = study->request;
  g_autoptr (GPtrArray) configurations = g_ptr_array_new_null_terminated (0, g_free, TRUE);
  PlSumoBatch batch = {"sumo",
                       study->folder,
                       request->cancellable,
                       1.1 * (request->warm_up_s + request->duration_s),
                       pass_on_progress,
                       study};

  if (request->progress)
    request->progress (
        0, study->street->is_network ? _ ("Building the network") : _ ("Building the street"),
        request->user_data);
  for (int seed = 1; seed <= request->seeds; seed++) {
    if (!write_seed (study, seed, error))
      return FALSE;
    for (int plan = 0; plan < study->n_plans; plan++)
      g_ptr_array_add (configurations, g_strconcat (run_name (plan, seed).text, ".sumocfg", NULL));
  }
  return write_street (study, error) && build_network (study, error) &&
         pl_sumo_run (&batch, (const char *const *) configurations->pdata, error);
}

/* What one run measured. */
typedef struct {
  PlSimTotals totals;
  double (*travel_s)[PL_N_DIRECTIONS]; /* as in PlSimOutcome */
  double *zone_delay_s;
} Run;

static void
clear_run (gpointer data)
{
  Run *run = data;

  g_free (run->totals.entry_waits_s);
  g_free (run->travel_s);
  g_free (run->zone_delay_s);
}

static const PlPlan *
last_plan (const Study *study)
{
  return study->plans[study->n_plans - 1];
}

static gboolean
read_breakdown (const Study *study, const char *stem, Run *run, GError **error)
{
  g_autofree char *ways = g_strconcat (stem, WAYS_SUFFIX, NULL);
  g_autofree char *edges = g_strconcat (stem, EDGES_SUFFIX, NULL);

  run->travel_s = g_malloc_n (pl_project_n_routes (study->street->project), sizeof *run->travel_s);
  run->zone_delay_s = g_new (double, last_plan (study)->zones->len);
  return pl_sim_read_travel_times (ways, study->street, run->travel_s, error) &&
         pl_sim_read_zone_delays (edges, study->street, last_plan (study),
                                  run->totals.entry_waits_s, run->zone_delay_s, error);
}

static gboolean
read_run (const Study *study, int plan, int seed, Run *run, PlSimGreens *greens, GError **error)
{
  g_autofree char *stem = g_build_filename (study->folder, run_name (plan, seed).text, NULL);
  g_autofree char *trips = g_strconcat (stem, ".trips.xml", NULL);
  g_autofree char *statistics = g_strconcat (stem, ".stats.xml", NULL);
  g_autofree char *lights = g_strconcat (stem, PL_SIM_LIGHTS_SUFFIX, NULL);

  run->totals.n_junctions = study->street->n_junctions;
  run->totals.entry_waits_s = g_new0 (double, study->street->n_junctions);
  if (!pl_sim_read_results (trips, &run->totals, error) ||
      !pl_sim_read_results (statistics, &run->totals, error) ||
      !pl_sim_add_greens (lights, study->street, study->plans[plan], study->request, greens, error))
    return FALSE;
  if (run->totals.trips == 0)
    return pl_fail (error, PL_ERROR_TOOL, _ ("SUMO reported no trips"));
  return !study->street->is_network || read_breakdown (study, stem, run, error);
}

static void
clear_outcome (gpointer data)
{
  PlSimOutcome *outcome = data;

  g_free (outcome->greens);
  g_free (outcome->travel_s);
  g_free (outcome->zone_delay_s);
}

/* @runs and @first_runs, which are the first plan's, are by seed. */
static void
sum_up_trips (const Run *runs, const Run *first_runs, int seeds, PlSimOutcome *outcome)
{
  double delays_s[PL_SIM_MAX_SEEDS], stops[PL_SIM_MAX_SEEDS], changes_s[PL_SIM_MAX_SEEDS];

  for (int i = 0; i < seeds; i++) {
    const PlSimTotals *totals = &runs[i].totals;
    delays_s[i] = totals->delay_s / totals->trips;
    stops[i] = totals->stops / totals->trips;
    changes_s[i] = delays_s[i] - first_runs[i].totals.delay_s / first_runs[i].totals.trips;
    outcome->trips += totals->trips;
    outcome->stuck += totals->stuck;
  }
  outcome->delay_s = pl_spread_of (delays_s, seeds);
  outcome->stops = pl_spread_of (stops, seeds);
  outcome->delay_change_s = pl_spread_of (changes_s, seeds);
}

static void
sum_up_breakdown (const Study *study, const Run *runs, PlSimOutcome *outcome)
{
  int n_routes = pl_project_n_routes (study->street->project), seeds = study->request->seeds;
  double values[PL_SIM_MAX_SEEDS];

  outcome->travel_s = g_malloc_n (n_routes, sizeof *outcome->travel_s);
  outcome->zone_delay_s = g_new (PlSpread, last_plan (study)->zones->len);
  for (int route = 0; route < n_routes; route++)
    for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++) {
      for (int i = 0; i < seeds; i++)
        values[i] = runs[i].travel_s[route][direction];
      outcome->travel_s[route][direction] = pl_spread_of (values, seeds);
    }
  for (guint zone = 0; zone < last_plan (study)->zones->len; zone++) {
    for (int i = 0; i < seeds; i++)
      values[i] = runs[i].zone_delay_s[zone];
    outcome->zone_delay_s[zone] = pl_spread_of (values, seeds);
  }
}

static GArray *
read_outcomes (const Study *study, GError **error)
{
  g_autoptr (GArray) outcomes = g_array_new (FALSE, TRUE, sizeof (PlSimOutcome));
  g_autoptr (GArray) all_runs = g_array_new (FALSE, TRUE, sizeof (Run));
  int seeds = study->request->seeds;

  g_array_set_clear_func (outcomes, clear_outcome);
  g_array_set_clear_func (all_runs, clear_run);
  g_array_set_size (outcomes, study->n_plans);
  g_array_set_size (all_runs, study->n_plans * seeds);
  for (int plan = 0; plan < study->n_plans; plan++) {
    PlSimOutcome *outcome = &g_array_index (outcomes, PlSimOutcome, plan);
    Run *runs = &g_array_index (all_runs, Run, (gsize) plan * seeds);
    outcome->plan_name = study->plans[plan]->name;
    outcome->greens = g_new0 (PlSimGreens, pl_project_n_signals (study->street->project));
    for (int i = 0; i < seeds; i++)
      if (!read_run (study, plan, i + 1, &runs[i], outcome->greens, error))
        return NULL;
    sum_up_trips (runs, &g_array_index (all_runs, Run, 0), seeds, outcome);
    if (study->street->is_network)
      sum_up_breakdown (study, runs, outcome);
  }
  return g_steal_pointer (&outcomes);
}

static void
remove_folder (const char *folder)
{
  GDir *files = g_dir_open (folder, 0, NULL);

  for (const char *name; files && (name = g_dir_read_name (files));) {
    g_autofree char *path = g_build_filename (folder, name, NULL);
    g_remove (path);
  }
  g_clear_pointer (&files, g_dir_close);
  g_rmdir (folder);
}

GArray *
pl_simulate (const PlProject *project, const PlPlan *const *plans, int n_plans,
             const PlSimRequest *request, GError **error)
{
  if (!check_input (project, plans, n_plans, request, error) || !pl_sim_check_installed (error))
    return NULL;
  g_autofree char *folder = g_dir_make_tmp ("platoon-sumo-XXXXXX", error);
  if (!folder)
    return NULL;
  g_autoptr (PlSimStreet) street = pl_sim_street_new (project, plans, n_plans);
  Study study = {street, plans, n_plans, request, folder};
  GArray *outcomes = run_all (&study, error) ? read_outcomes (&study, error) : NULL;

  remove_folder (folder);
  return outcomes;
}
