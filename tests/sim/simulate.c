/* Runs of SUMO itself, kept short. */
#include "sim/simulate.h"
#include "base/error.h"
#include "io/input.h"
#include "support/paths.h"
#include "support/scratch.h"
#include "support/timed-street.h"

#include <locale.h>
#include <math.h>
#include <string.h>

static gboolean
skipped_without_sumo (void)
{
  if (pl_sim_check_installed (NULL))
    return FALSE;
  g_test_skip ("SUMO is not installed");
  return TRUE;
}

static PlSimRequest
short_request (int seeds, double duration_s)
{
  return (PlSimRequest){.seeds = seeds, .duration_s = duration_s, .scale = 1};
}

static GArray *
simulate_all (const PlProject *project, const PlSimRequest *request, GError **error)
{
  return pl_simulate (project, (const PlPlan *const *) project->plans->pdata,
                      (int) project->plans->len, request, error);
}

static void
record_progress (double fraction, const char *stage, gpointer last)
{
  g_assert_cmpfloat (fraction, >=, *(double *) last);
  *(double *) last = fraction;
}

static void
test_green_wave_beats_a_red_one (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);
  g_autoptr (GError) error = NULL;
  PlSimRequest request = short_request (2, 300);
  double fraction = 0;

  if (skipped_without_sumo ())
    return;
  pl_project_edit_signal (project, 0)->name = "=1+1 <b>&%s \"세종\" \x01";
  pl_project_edit_signal (project, 0)->legs[PL_LEG_LEFT].street = "<&>";
  for (int signal = 0; signal < 2; signal++) {
    PlDemand *demand = test_demand (project, signal);
    pl_demand_init (demand);
    demand->counts[PL_OUTBOUND][PL_TURN_THROUGH].volume_vph = 400;
  }
  /* The platoon's front arrives at about 35 s, and waits until 80 s. */
  test_set_green_start (project, 1, 80);
  test_propose (project);
  test_set_green_start (project, 1, 32);
  request.progress = record_progress;
  request.user_data = &fraction;
  g_autoptr (GArray) outcomes = simulate_all (project, &request, &error);
  g_assert_no_error (error);
  const PlSimOutcome *red = &g_array_index (outcomes, PlSimOutcome, 0);
  const PlSimOutcome *green = &g_array_index (outcomes, PlSimOutcome, 1);
  g_assert_cmpstr (green->plan_name, ==, "Proposed");
  g_assert_cmpint (green->trips, ==, red->trips);
  g_assert_cmpfloat_with_epsilon (green->trips, 2 * 400 * 300 / 3600.0, 30);
  g_assert_cmpfloat_with_epsilon (green->delay_change_s.mean, -36, 14);
  g_assert_cmpfloat_with_epsilon (red->stops.mean - green->stops.mean, 0.9, 0.3);
  g_assert_cmpint (red->stuck + green->stuck, ==, 0);
  g_assert_cmpfloat (fraction, ==, 1);
}

/* All traffic comes from the west, turns left at B and goes on north at D. */
static void
test_network_is_measured_by_route_and_zone (void)
{
  g_autoptr (PlProject) project = test_timed_block ();
  g_autoptr (GError) error = NULL;
  PlSimRequest request = short_request (1, 600);

  if (skipped_without_sumo ())
    return;
  for (int signal = TEST_A; signal <= TEST_D; signal++)
    pl_demand_init (test_demand (project, signal));
  test_count (project, TEST_A, PL_LEG_BEHIND, PL_TURN_THROUGH)->volume_vph = 60;
  test_count (project, TEST_B, PL_LEG_BEHIND, PL_TURN_LEFT)->volume_vph = 60;
  test_count (project, TEST_D, PL_LEG_RIGHT, PL_TURN_THROUGH)->volume_vph = 60;
  /* The link's length counts, and not the map. */
  pl_project_set_link_length (project, TEST_B, PL_LEG_LEFT, 600);
  /* The lefts leave B from 15 s on and take 40 s. D's cross street starts 60 s after its arterial.
   */
  test_set_green_start (project, TEST_D, 30);
  pl_zones_assign (test_propose (project), (int[]){0, 0, 1, 2});
  test_set_green_start (project, TEST_D, 92);
  g_autoptr (GArray) outcomes = simulate_all (project, &request, &error);
  g_assert_no_error (error);
  const PlSimOutcome *red = &g_array_index (outcomes, PlSimOutcome, 0);
  const PlSimOutcome *green = &g_array_index (outcomes, PlSimOutcome, 1);
  g_assert_cmpfloat_with_epsilon (green->travel_s[TEST_OAK_ST][PL_OUTBOUND].mean, 45, 6);
  g_assert_cmpfloat_with_epsilon (red->travel_s[TEST_OAK_ST][PL_OUTBOUND].mean, 75, 6);
  g_assert_cmpfloat (green->travel_s[TEST_CORNER][PL_OUTBOUND].mean, >, 30 + 40);
  g_assert_true (isnan (green->travel_s[TEST_OAK_ST][PL_INBOUND].mean));
  g_assert_true (isnan (green->zone_delay_s[1].mean));
  g_assert_cmpfloat_with_epsilon (red->zone_delay_s[2].mean - green->zone_delay_s[2].mean, 33, 8);
  /* Each trip passes two signals of the first zone and one of the last. */
  g_assert_cmpfloat_with_epsilon (2 * red->zone_delay_s[0].mean + red->zone_delay_s[2].mean,
                                  red->delay_s.mean, 3);
}

static void
cancel_once_running (double fraction, const char *stage, gpointer cancellable)
{
  if (fraction > 0)
    g_cancellable_cancel (cancellable);
}

static void
test_cancel_stops_a_run (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;
  PlSimRequest request = short_request (3, 3600);

  if (skipped_without_sumo ())
    return;
  request.user_data = request.cancellable = cancellable;
  request.progress = cancel_once_running;
  g_assert_null (simulate_all (project, &request, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

/* Shared controllers, five and six legs, U-turns, one-way ramps, diagonals and short links. */
static void
test_odd_real_streets_run (void)
{
  static const struct {
    const char *file;
    const char *signals[4];
  } streets[] = {
      {"corridors/phoenix-i10-am.csv", {"18", "17", "16"}},
      {"corridors/chattanooga.csv", {"2", "33", "4"}},
      {"corridors/grand-ave-2011.csv", {"4", "5", "6"}},
  };

  for (gsize i = 0; i < G_N_ELEMENTS (streets); i++) {
    g_autofree char *path = test_shared_path (streets[i].file);
    g_autoptr (GError) error = NULL;
    PlSimRequest request = short_request (1, 60);
    if (!path || skipped_without_sumo ())
      return;
    g_autoptr (PlProject) project =
        pl_input_load_project (path, NULL, streets[i].signals, PL_PRACTICE_US, NULL, &error);
    g_assert_no_error (error);
    g_autoptr (GArray) outcomes = simulate_all (project, &request, &error);
    g_assert_no_error (error);
    g_assert_cmpint (g_array_index (outcomes, PlSimOutcome, 0).trips, >, 20);
    g_assert_cmpint (g_array_index (outcomes, PlSimOutcome, 0).stuck, ==, 0);
  }
}

static void
test_without_sumo_there_is_advice_and_a_scenario (void)
{
  if (!g_test_subprocess ()) {
    g_test_trap_subprocess (NULL, 0, G_TEST_SUBPROCESS_INHERIT_STDERR);
    g_test_trap_assert_passed ();
    return;
  }
  g_autoptr (PlProject) project = test_timed_street (2);
  g_autoptr (GError) error = NULL;
  const PlPlan *plan = pl_project_current_plan (project);
  PlSimRequest request = short_request (1, 60);
  g_autofree char *folder = test_scratch_path ("new/scenario");
  g_autofree char *run = g_build_filename (folder, "plan-1.sumocfg", NULL);

  g_setenv ("PATH", folder, TRUE);
  g_unsetenv ("SUMO_HOME");
  g_unsetenv ("ProgramFiles");
  g_unsetenv ("ProgramFiles(x86)");
  g_assert_null (simulate_all (project, &request, &error));
  g_assert_error (error, PL_ERROR, PL_ERROR_TOOL);
  g_assert_nonnull (strstr (error->message, "apt install sumo"));
  g_assert_true (pl_sim_write_scenario (project, &plan, 1, &request, folder, NULL));
  g_assert_true (g_file_test (run, G_FILE_TEST_EXISTS));
}

static void
test_bad_requests_are_refused (void)
{
  g_autoptr (PlProject) project = test_timed_street (1);
  const PlSimRequest requests[] = {short_request (0, 60),
                                   short_request (101, 60),
                                   short_request (1, 1e9),
                                   {1, 0, 60, .scale = -1}};

  for (gsize i = 0; i < G_N_ELEMENTS (requests); i++) {
    g_autoptr (GError) error = NULL;
    g_assert_null (simulate_all (project, &requests[i], &error));
    g_assert_error (error, PL_ERROR, PL_ERROR_VALUE);
  }
}

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/simulate/green-wave-beats-a-red-one", test_green_wave_beats_a_red_one);
  g_test_add_func ("/simulate/cancel-stops-a-run", test_cancel_stops_a_run);
  g_test_add_func ("/simulate/odd-real-streets-run", test_odd_real_streets_run);
  g_test_add_func ("/simulate/without-sumo-there-is-advice-and-a-scenario",
                   test_without_sumo_there_is_advice_and_a_scenario);
  g_test_add_func ("/simulate/bad-requests-are-refused", test_bad_requests_are_refused);
  g_test_add_func ("/simulate/network-is-measured-by-route-and-zone",
                   test_network_is_measured_by_route_and_zone);
  return g_test_run ();
}
