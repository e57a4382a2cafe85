/* Optimizing networks, a route within one, and a street among its fixed neighbors. */
#include "base/error.h"
#include "eval/measures/evaluate.h"
#include "model/network/listing.h"
#include "model/network/route-list.h"
#include "optimize/optimize.h"
#include "support/networks.h"
#include "support/plan-oracle.h"

#define OFFSETS_ALONE (PL_KEEP_CYCLE | PL_KEEP_SPLITS | PL_KEEP_ORDER)

static PlRequest
request_for (const PlProject *project, PlMethod method, guint keep)
{
  PlRequest request = {0};

  pl_request_read_project (&request, project);
  request.settings.method = method;
  request.settings.keep = keep;
  return request;
}

static PlResult *
run (const PlProject *project, PlRequest request)
{
  g_autoptr (GError) error = NULL;
  PlResult *result = pl_optimize (project, pl_project_current_plan (project), &request, &error);

  g_assert_no_error (error);
  return result;
}

static double
index_of (const PlProject *project, const PlPlan *plan)
{
  g_autoptr (PlEvaluation) evaluation = pl_evaluate (project, plan);

  return evaluation->index;
}

static gboolean
is_same_at (const PlProject *project, const PlPlan *a, const PlPlan *b, int signal)
{
  return pl_timing_equal (pl_project_timing_at (project, a, signal),
                          pl_project_timing_at (project, b, signal));
}

static void
assert_same_plans (const PlProject *project, const PlPlan *a, const PlPlan *b)
{
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    g_assert_true (is_same_at (project, a, b, signal));
}

static gboolean
has_warning (const PlResult *result, const char *pattern)
{
  for (guint i = 0; i < result->warnings->len; i++)
    if (g_pattern_match_simple (pattern, result->warnings->pdata[i]))
      return TRUE;
  return FALSE;
}

static PlRoute *
route_named (PlProject *project, const char *title)
{
  return pl_project_edit_route (project, pl_project_find_route (project, title));
}

/* The offsets around a loop add up to whole cycles. KS-SIGNAL along the one route knows nothing of
 * the last link, and leaves it the whole misfit; the best plan shares that out. */
static void
test_a_loop_shares_out_its_misfit (void)
{
  g_autoptr (PlProject) project = test_one_way_ring (14, 80);
  g_autoptr (PlResult) result = run (project, request_for (project, PL_METHOD_AUTO, OFFSETS_ALONE));
  g_autoptr (PlPlan) tried = pl_plan_copy (pl_project_current_plan (project));
  double least = G_MAXDOUBLE;

  for (int choice = 0; choice < 8 * 8 * 8; choice++) {
    for (int signal = 1, rest = choice; signal < 4; signal++, rest /= 8)
      pl_plan_edit_timing (tried, signal)->start = rest % 8 * 10 * PL_SECOND;
    least = MIN (least, index_of (project, tried));
  }
  g_assert_cmpfloat (index_of (project, result->plan), <, least * 1.001);
}

static void
test_a_grid_gains_whatever_the_route_and_the_threads (void)
{
  g_autoptr (PlProject) project = test_grid ();
  PlRequest request = request_for (project, PL_METHOD_AUTO, PL_KEEP_CYCLE);
  double existing = index_of (project, pl_project_current_plan (project));

  request.threads = 1;
  g_autoptr (PlResult) result = run (project, request);
  g_autoptr (PlResult) climbed =
      run (project, request_for (project, PL_METHOD_HILL_CLIMB, PL_KEEP_CYCLE));
  g_assert_cmpfloat (index_of (project, climbed->plan), <, 0.95 * existing);
  g_assert_cmpfloat (index_of (project, result->plan), <=, index_of (project, climbed->plan));
  g_assert_cmpfloat_with_epsilon (result->objective, index_of (project, result->plan), 0.01);
  g_assert_true (result->ks_optimal);
  request.threads = 3;
  project->current_route = 3;
  g_autoptr (PlResult) again = run (project, request);
  assert_same_plans (project, result->plan, again->plan);
}

static void
test_districts_are_the_same_on_any_number_of_threads (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (5);
  g_autoptr (PlProject) project = test_random_street (random, 44);
  PlRequest request = request_for (project, PL_METHOD_AUTO, OFFSETS_ALONE);

  request.threads = 1;
  g_autoptr (PlResult) one = run (project, request);
  request.threads = 4;
  g_autoptr (PlResult) four = run (project, request);
  assert_same_plans (project, one->plan, four->plan);
  g_assert_cmpfloat (index_of (project, one->plan), <,
                     index_of (project, pl_project_current_plan (project)));
}

static void
test_locks_and_the_bands_of_crossing_routes_hold (void)
{
  g_autoptr (PlProject) project = test_grid ();
  static const char *const titles[] = {"Main St", "2nd Ave", "Pine St"};
  int locked = pl_project_find_signal (project, "9"),
      middle = pl_project_find_signal (project, "5");

  test_timing (project, locked)->locks = PL_KEEP_ALL;
  pl_signal_allow_patterns (pl_project_edit_signal (project, middle), PL_LEG_RIGHT,
                            PL_PATTERN_BIT (PL_PATTERN_IV));
  for (gsize i = 0; i < G_N_ELEMENTS (titles); i++)
    route_named (project, titles[i])->min_band_s[PL_OUTBOUND] = 17;
  g_autoptr (PlResult) result = run (project, request_for (project, PL_METHOD_AUTO, PL_KEEP_CYCLE));
  g_assert_true (is_same_at (project, result->plan, pl_project_current_plan (project), locked));
  const guint8 *positions = pl_project_timing_at (project, result->plan, middle)->positions;
  g_assert_true (positions[3] > positions[4] && positions[7] > positions[8]);
  for (gsize i = 0; i < G_N_ELEMENTS (titles); i++)
    g_assert_cmpfloat (
        pl_band_of_route (project, result->plan, route_named (project, titles[i]), PL_OUTBOUND)
            .width_s,
        >=, 17);
}

static void
test_an_impossible_band_names_its_route (void)
{
  g_autoptr (PlProject) project = test_grid ();
  g_autoptr (GError) error = NULL;

  route_named (project, "2nd Ave")->min_band_s[PL_INBOUND] = 60;
  PlRequest request = request_for (project, PL_METHOD_AUTO, OFFSETS_ALONE);
  g_assert_null (pl_optimize (project, pl_project_current_plan (project), &request, &error));
  g_assert_error (error, PL_ERROR, PL_ERROR_NO_PLAN);
  g_assert_true (g_str_has_prefix (error->message, "2nd Ave: The splits leave no room"));
}

static void
test_a_method_for_one_street_holds_the_rest (void)
{
  g_autoptr (PlProject) project = test_grid ();
  const PlPlan *start = pl_project_current_plan (project);

  project->current_route = pl_project_find_route (project, "2nd Ave");
  for (PlTime cycle = 0; cycle <= 100 * PL_SECOND; cycle += 100 * PL_SECOND) {
    PlRequest request = request_for (project, PL_METHOD_KS, 0);
    request.settings.widen_cycles = !cycle;
    if (cycle)
      request.settings.cycle_min = request.settings.cycle_max = cycle;
    g_autoptr (PlResult) result = run (project, request);
    for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
      gboolean on_route = pl_route_find_signal (pl_project_arterial (project), signal) != PL_NONE;
      g_assert_cmpint (is_same_at (project, result->plan, start, signal), ==, !on_route);
      g_assert_cmpint (pl_project_timing_at (project, result->plan, signal)->cycle, ==,
                       on_route && cycle ? cycle : 80 * PL_SECOND);
    }
    g_assert_true (result->optimal);
    g_assert_cmpuint (result->plan->zones->len, ==, cycle ? 2 : 1);
    g_assert_cmpint (has_warning (result, "2nd Ave now runs 100 s*keeps 80 s*"), ==, cycle != 0);
  }
}

/* Three quiet signals, and @apart_m on, three whose pedestrians need a cycle of 130 s. */
static PlProject *
quiet_and_slow (double apart_m)
{
  PlProject *project = test_bare_street (6, 250, 12.5, 130);

  for (int signal = 0; signal < 6; signal++) {
    test_two_phase (project, signal, 0, 65, signal < 3 ? 250 : 500);
    test_set_clearance (project, signal, 3, 1);
    test_count (project, signal, PL_LEG_RIGHT, PL_TURN_THROUGH)->volume_vph = 300;
    for (int number = 2; number <= 4; number += 2)
      test_phasing (project, signal)->phases[number].min_green = (signal < 3 ? 10 : 61) * PL_SECOND;
  }
  test_set_link (project, 2, apart_m);
  g_ptr_array_add (project->routes, pl_route_new_through (project, "Part", (int[]){0, 1}, 2, NULL));
  project->settings.cycle_step = 10 * PL_SECOND;
  return project;
}

static void
test_zones_are_chosen_where_they_pay (void)
{
  g_autoptr (PlProject) project = quiet_and_slow (2500);
  PlRequest request = request_for (project, PL_METHOD_AUTO, 0);
  g_autoptr (PlResult) parted = run (project, request);

  g_assert_cmpuint (parted->plan->zones->len, ==, 2);
  for (int controller = 0; controller < 6; controller++)
    g_assert_cmpint (pl_zone_of (parted->plan, controller), ==, controller / 3);
  g_assert_cmpint (pl_zone_cycle (parted->plan, 0), <=, 80 * PL_SECOND);
  g_assert_cmpint (pl_zone_cycle (parted->plan, 1), >=, 130 * PL_SECOND);
  g_assert_cmpfloat_with_epsilon (parted->objective, index_of (project, parted->plan), 0.01);
  request.settings.choose_zones = FALSE;
  g_autoptr (PlResult) whole = run (project, request);
  g_assert_cmpuint (whole->plan->zones->len, ==, 1);
  g_assert_cmpfloat (index_of (project, parted->plan), <, index_of (project, whole->plan));
}

static void
test_a_small_gain_parts_no_network (void)
{
  g_autoptr (PlProject) project = quiet_and_slow (2500);

  /* The quiet signals now need 120 s, against the others' 130 s. */
  for (int signal = 0; signal < 3; signal++)
    for (int number = 2; number <= 4; number += 2)
      test_phasing (project, signal)->phases[number].min_green = 56 * PL_SECOND;
  pl_project_unlink (project, 3, PL_LEG_BEHIND);
  pl_project_mend_routes (project);
  for (int signal = 3; signal < 6; signal++)
    test_count (project, signal, PL_LEG_LEFT, PL_TURN_THROUGH)->volume_vph = 750;
  g_autoptr (PlResult) result = run (project, request_for (project, PL_METHOD_AUTO, 0));
  g_assert_cmpuint (result->plan->zones->len, ==, 1);
}

static void
test_no_zone_parts_a_least_band (void)
{
  g_autoptr (PlProject) project = quiet_and_slow (2500);

  pl_project_edit_route (project, 0)->min_band_s[PL_OUTBOUND] = 20;
  g_autoptr (PlResult) result = run (project, request_for (project, PL_METHOD_AUTO, 0));
  g_assert_cmpuint (result->plan->zones->len, ==, 1);
  g_assert_cmpfloat (test_driven_band_s (project, result->plan, PL_OUTBOUND, 5), >=, 19.9);
}

static void
test_a_lone_free_signal_stays_free (void)
{
  g_autoptr (PlProject) project = quiet_and_slow (250);

  pl_project_unlink (project, 5, PL_LEG_BEHIND);
  pl_project_mend_routes (project);
  test_timing (project, 5)->uncoordinated = TRUE;
  g_autoptr (PlResult) result =
      run (project, request_for (project, PL_METHOD_AUTO, PL_KEEP_SPLITS));
  g_assert_true (pl_plan_timing (result->plan, 5)->uncoordinated);
  g_assert_true (is_same_at (project, result->plan, pl_project_current_plan (project), 5));
}

static void
test_other_methods_heed_no_band_and_say_so (void)
{
  g_autoptr (PlProject) project = test_grid ();

  route_named (project, "Main St")->min_band_s[PL_OUTBOUND] = 70;
  project->current_route = pl_project_find_route (project, "2nd Ave");
  g_autoptr (PlResult) climbed =
      run (project, request_for (project, PL_METHOD_HILL_CLIMB, PL_KEEP_CYCLE));
  g_assert_true (has_warning (climbed, "hill-climb cannot hold a least band*"));
  route_named (project, "Main St")->min_band_s[PL_OUTBOUND] = 15;
  PlRequest request = request_for (project, PL_METHOD_AUTO, PL_KEEP_CYCLE);
  g_autoptr (PlResult) banded = run (project, request);
  request = request_for (project, PL_METHOD_KS, 0);
  request.settings.widen_cycles = FALSE;
  request.settings.cycle_min = request.settings.cycle_max = 100 * PL_SECOND;
  g_autoptr (PlResult) crossed = pl_optimize (project, banded->plan, &request, NULL);
  g_assert_true (has_warning (crossed, "Main St loses its least band*"));
  for (int controller = 0; controller < pl_plan_n_controllers (banded->plan); controller++)
    *pl_plan_edit_timing (pl_project_edit_current_plan (project), controller) =
        *pl_plan_timing (banded->plan, controller);
  g_autoptr (PlResult) retimed = run (project, request);
  g_assert_true (has_warning (retimed, "These routes lose*in the street*Main St*"));
}

static void
test_a_band_is_found_where_the_free_plan_has_one (void)
{
  g_autoptr (PlProject) project = test_grid ();
  PlRoute *route = route_named (project, "2nd Ave");
  g_autoptr (PlResult) free = run (project, request_for (project, PL_METHOD_AUTO, PL_KEEP_CYCLE));

  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    route->min_band_s[direction] = pl_band_of_route (project, free->plan, route, direction).width_s;
  g_autoptr (PlResult) banded = run (project, request_for (project, PL_METHOD_AUTO, PL_KEEP_CYCLE));
  g_assert_true (pl_route_has_bands (project, banded->plan, route, route->min_band_s));
}

static void
test_no_band_runs_against_a_one_way_street (void)
{
  g_autoptr (PlProject) project = test_grid ();
  g_autoptr (GError) error = NULL;

  route_named (project, "Pine St")->min_band_s[PL_INBOUND] = 10;
  PlRequest request = request_for (project, PL_METHOD_AUTO, OFFSETS_ALONE);
  g_assert_null (pl_optimize (project, pl_project_current_plan (project), &request, &error));
  g_assert_true (
      g_str_has_prefix (error->message, "Pine St: No traffic can drive all the way inbound"));
}

static void
test_a_zone_that_loses_its_master_keeps_its_numbers (void)
{
  g_autoptr (PlProject) project = test_grid ();
  PlRequest request = request_for (project, PL_METHOD_KS, 0);
  int master = pl_project_find_signal (project, "5");

  test_set_master (project, master);
  const PlPlan *start = pl_project_current_plan (project);
  g_assert_cmpint (test_clock_offset (project, start, master), !=, 0);
  request.settings.widen_cycles = FALSE;
  request.settings.cycle_min = request.settings.cycle_max = 100 * PL_SECOND;
  g_autoptr (PlResult) result = run (project, request);
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (pl_route_find_signal (pl_project_arterial (project), signal) == PL_NONE)
      g_assert_cmpint (test_shown_offset (project, result->plan, signal), ==,
                       test_shown_offset (project, start, signal));
}

static void
test_a_locked_free_signal_makes_no_zone (void)
{
  g_autoptr (PlProject) project = test_grid ();
  PlTiming *timing = test_timing (project, pl_project_find_signal (project, "9"));

  timing->uncoordinated = TRUE;
  timing->locks = PL_KEEP_ALL;
  g_autoptr (PlResult) result = run (project, request_for (project, PL_METHOD_AUTO, OFFSETS_ALONE));
  g_assert_cmpuint (result->plan->zones->len, ==, 1);
  g_assert_cmpfloat_with_epsilon (result->objective, index_of (project, result->plan), 0.01);
}

static void
test_only_the_first_route_is_favored (void)
{
  g_autoptr (PlProject) project = quiet_and_slow (250);

  pl_project_unlink (project, 3, PL_LEG_BEHIND);
  g_ptr_array_set_size (project->routes, 0);
  g_ptr_array_add (project->routes,
                   pl_route_new_through (project, "Slow", (int[]){3, 4, 5}, 3, NULL));
  g_ptr_array_add (project->routes,
                   pl_route_new_through (project, "Quiet", (int[]){0, 1, 2}, 3, NULL));
  PlRequest request = request_for (project, PL_METHOD_AUTO, PL_KEEP_CYCLE);
  g_autoptr (PlResult) plain = run (project, request);
  request.settings.favor = PL_FAVOR_ARTERIAL;
  g_autoptr (PlResult) favored = run (project, request);
  for (int signal = 0; signal < 3; signal++)
    g_assert_true (is_same_at (project, plain->plan, favored->plan, signal));
}

/* The index of the whole grid, with the street's signals timed as in @plan. */
static double
index_in_grid (const PlProject *street, const PlPlan *plan)
{
  g_autoptr (PlProject) grid = test_grid ();

  for (int signal = 0; signal < pl_project_n_signals (street); signal++)
    *test_timing (grid, pl_project_find_signal (grid, pl_project_signal (street, signal)->id)) =
        *pl_project_timing_at (street, plan, signal);
  return index_of (grid, pl_project_current_plan (grid));
}

static void
test_a_street_is_timed_for_its_neighbors_too (void)
{
  g_autoptr (PlProject) street = test_grid_street ();

  street->settings.choose_force_offs = FALSE;
  for (PlMethod method = PL_METHOD_AUTO; method <= PL_METHOD_KS; method++) {
    street->settings.alone = FALSE;
    g_autoptr (PlResult) together = run (street, request_for (street, method, PL_KEEP_CYCLE));
    street->settings.alone = TRUE;
    g_autoptr (PlResult) alone = run (street, request_for (street, method, PL_KEEP_CYCLE));
    g_assert_cmpfloat (index_in_grid (street, together->plan), <,
                       index_in_grid (street, alone->plan));
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/network/loop", test_a_loop_shares_out_its_misfit);
  g_test_add_func ("/network/grid", test_a_grid_gains_whatever_the_route_and_the_threads);
  g_test_add_func ("/network/districts", test_districts_are_the_same_on_any_number_of_threads);
  g_test_add_func ("/network/locks-and-bands", test_locks_and_the_bands_of_crossing_routes_hold);
  g_test_add_func ("/network/impossible-band", test_an_impossible_band_names_its_route);
  g_test_add_func ("/network/one-route", test_a_method_for_one_street_holds_the_rest);
  g_test_add_func ("/network/zones", test_zones_are_chosen_where_they_pay);
  g_test_add_func ("/network/small-gain", test_a_small_gain_parts_no_network);
  g_test_add_func ("/network/zones-and-bands", test_no_zone_parts_a_least_band);
  g_test_add_func ("/network/lone-free-signal", test_a_lone_free_signal_stays_free);
  g_test_add_func ("/network/neighbors", test_a_street_is_timed_for_its_neighbors_too);
  g_test_add_func ("/network/bands-of-other-methods", test_other_methods_heed_no_band_and_say_so);
  g_test_add_func ("/network/band-of-the-free-plan",
                   test_a_band_is_found_where_the_free_plan_has_one);
  g_test_add_func ("/network/one-way-band", test_no_band_runs_against_a_one_way_street);
  g_test_add_func ("/network/lost-master", test_a_zone_that_loses_its_master_keeps_its_numbers);
  g_test_add_func ("/network/locked-free-signal", test_a_locked_free_signal_makes_no_zone);
  g_test_add_func ("/network/favor", test_only_the_first_route_is_favored);
  return g_test_run ();
}
