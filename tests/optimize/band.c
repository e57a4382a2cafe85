#include "optimize/band/milp.h"

#include "base/error.h"
#include "eval/measures/bands.h"
#include "optimize/compare.h"
#include "support/bare-street.h"

#include <math.h>
#include <string.h>

#define CYCLE_S 80.0

static PlResult *
optimize (const PlProject *project, PlSettings settings, GError **error)
{
  PlRequest request = {0};

  pl_request_read_project (&request, project);
  request.settings = settings;
  request.settings.keep |= PL_KEEP_CYCLE | PL_KEEP_SPLITS;
  return pl_optimize (project, pl_project_current_plan (project), &request, error);
}

static void
assert_bands (const PlProject *project, const PlPlan *plan, double outbound_s, double inbound_s)
{
  g_assert_cmpfloat_with_epsilon (
      pl_band_of_route (project, plan, pl_project_arterial (project), PL_OUTBOUND).width_s,
      outbound_s, 1e-6);
  g_assert_cmpfloat_with_epsilon (
      pl_band_of_route (project, plan, pl_project_arterial (project), PL_INBOUND).width_s,
      inbound_s, 1e-6);
}

static void
test_maxband_finds_the_known_optimum (void)
{
  static const struct {
    guint keep;
    double ratio, speed_range_pct, objective, bands_s[2];
  } cases[] = {{PL_KEEP_ORDER, 1, 0, 0.575, {23, 23}},
               {0, 1, 0, 0.775, {31, 31}},
               {0, 0.5, 0, 0.6125, {36, 26}},
               {PL_KEEP_ORDER, 0.5, 0, 0.479167, {31, 15}},
               {PL_KEEP_ORDER, 1, 10, 0.615909, {0, 0}}};
  g_autoptr (PlProject) project = test_band_example ();

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (PlResult) result =
        optimize (project,
                  (PlSettings){.method = PL_METHOD_MAXBAND,
                               .keep = cases[i].keep,
                               .band_ratio = cases[i].ratio,
                               .speed_range_pct = cases[i].speed_range_pct},
                  NULL);
    g_assert_true (result->optimal);
    g_assert_cmpfloat_with_epsilon (result->objective, cases[i].objective, 1e-6);
    if (cases[i].speed_range_pct == 0)
      assert_bands (project, result->plan, cases[i].bands_s[0], cases[i].bands_s[1]);
  }
}

/* The example's street with leading lefts, on @cycle_s with its splits exactly in proportion. */
static PlBandStreet *
example_street (double cycle_s)
{
  g_autoptr (PlProject) project = test_band_example ();
  PlRequest request = {.settings = {.keep = PL_KEEP_ORDER | PL_KEEP_SPLITS}};
  g_autoptr (PlTask) task =
      pl_task_new (project, pl_project_current_plan (project), &request, 0, NULL, NULL);
  g_autoptr (PlCycleOptions) options = pl_cycle_options_new (task, pl_time_from_seconds (CYCLE_S));
  PlBandStreet *street = pl_band_street_new (task, options);

  for (int i = 0; i < 8; i++)
    street->stations[i / 2].travels[i % 2] *= CYCLE_S / cycle_s;
  return street;
}

static PlBandAnswer
solve (const PlBandStreet *street, PlBandGoal goal)
{
  g_autofree PlPick *picks = g_new (PlPick, street->n_stations);
  g_autoptr (PlMilp) model = NULL;

  return pl_band_milp_solve (street, &goal, &(PlSolveLimits){0}, picks, &model);
}

static void
test_standing_queues_narrow_the_bands (void)
{
  g_autoptr (PlBandStreet) street = example_street (CYCLE_S);

  street->stations[1].advances[PL_OUTBOUND] = 4 / CYCLE_S;
  street->stations[1].advances[PL_INBOUND] = 2 / CYCLE_S;
  g_assert_cmpfloat_with_epsilon (solve (street, (PlBandGoal){.ratio = 1}).objective, 0.65, 1e-6);
}

static void
test_sweep_finds_the_most_efficient_cycle (void)
{
  double best = 0;
  int best_cycle_s = 0;

  for (int cycle_s = 60; cycle_s <= 100; cycle_s += 2) {
    g_autoptr (PlBandStreet) street = example_street (cycle_s);
    PlBandAnswer answer = solve (street, (PlBandGoal){.ratio = 1});
    if (answer.found && answer.objective > best) {
      best = answer.objective;
      best_cycle_s = cycle_s;
    }
  }
  g_assert_cmpint (best_cycle_s, ==, 100);
  g_assert_cmpfloat_with_epsilon (best, 0.665, 1e-6);
}

static void
test_multiband_weighs_each_link (void)
{
  static const double weights[] = {0.5, 0.2, 0.3, 0.3, 0.2, 0.4};
  g_autoptr (PlBandStreet) street = example_street (CYCLE_S);

  for (int i = 0; i < 6; i++)
    street->stations[i / 2].weights[i % 2] = weights[i];
  g_assert_cmpfloat_with_epsilon (solve (street, (PlBandGoal){.per_link = TRUE}).objective, 0.18875,
                                  1e-6);
}

static void
test_other_end_gives_the_same_bands (void)
{
  static const double splits_s[4][8] = {{0, 46, 0, 34, 0, 46, 0, 34},
                                        {10, 40, 0, 30, 14, 36, 0, 30},
                                        {12, 40, 0, 28, 10, 42, 0, 28},
                                        {0, 44, 0, 36, 0, 44, 0, 36}};
  g_autoptr (PlProject) project = test_bare_street (4, 600, 15, CYCLE_S);

  for (int signal = 0; signal < 4; signal++)
    test_eight_phase (project, signal, splits_s[signal], NULL);
  test_set_link (project, 1, 270);
  test_set_link (project, 2, 450);
  g_autoptr (PlResult) result =
      optimize (project, (PlSettings){.method = PL_METHOD_MAXBAND, .keep = PL_KEEP_ORDER}, NULL);
  g_assert_cmpfloat_with_epsilon (result->objective, 0.575, 1e-6);
  assert_bands (project, result->plan, 23, 23);
}

static void
test_no_two_way_band_gives_one_way (void)
{
  g_autoptr (PlProject) project = test_bare_street (2, 300, 15, CYCLE_S);

  test_two_phase (project, 0, 0, 15, 0);
  test_two_phase (project, 1, 0, 15, 0);
  g_autoptr (PlResult) result =
      optimize (project, (PlSettings){.method = PL_METHOD_MAXBAND, .band_ratio = 0.8}, NULL);
  g_assert_cmpfloat_with_epsilon (result->objective, 0.1875, 1e-6);
  assert_bands (project, result->plan, 15, 0);
  g_assert_cmpint (pl_plan_timing (result->plan, 1)->start, ==, 200);
  g_assert_nonnull (strstr (g_ptr_array_index (result->warnings, 0), "two-way band"));
}

static void
test_maxband_agrees_with_the_direct_search (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (5);

  for (int round = 0; round < 30; round++) {
    g_autoptr (PlProject) project = test_random_street (random, 2 + round % 6);
    PlRequest request = {.settings = {.keep = PL_KEEP_SPLITS}};
    g_autoptr (PlTask) task =
        pl_task_new (project, pl_project_current_plan (project), &request, 0, NULL, NULL);
    g_autoptr (PlCycleOptions) options = pl_cycle_options_new (task, 1000);
    g_autoptr (PlBandStreet) street = pl_band_street_new (task, options);
    PlBandAnswer answer = solve (street, (PlBandGoal){.ratio = 1});
    g_assert_cmpfloat_with_epsilon (answer.found ? answer.widths[0] : 0,
                                    pl_band_street_widest (street, (double[]){1, 1}, 1), 1e-5);
  }
}

static void
test_maxband_matches_brute_force (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (9);

  for (int round = 0; round < 4; round++) {
    g_autoptr (PlProject) project = test_random_street (random, 3);
    const PlPlan *plan = pl_project_current_plan (project);
    g_autoptr (PlResult) result = optimize (
        project, (PlSettings){.method = PL_METHOD_MAXBAND, .keep = PL_KEEP_ORDER, .band_ratio = 1},
        NULL);
    double widest_s = 0;
    for (int i = 0; i < 100 * 100; i++) {
      test_timing (project, 1)->start = i / 100 * PL_SECOND;
      test_timing (project, 2)->start = i % 100 * PL_SECOND;
      widest_s = fmax (
          widest_s,
          fmin (
              pl_band_of_route (project, plan, pl_project_arterial (project), PL_OUTBOUND).width_s,
              pl_band_of_route (project, plan, pl_project_arterial (project), PL_INBOUND).width_s));
    }
    g_assert_cmpfloat (50 * result->objective, >=, widest_s - 1e-6);
    g_assert_cmpfloat (50 * result->objective, <=, widest_s + 1);
  }
}

static void
test_least_band_holds_up_to_the_widest (void)
{
  g_autoptr (PlProject) project = test_band_example ();
  g_autoptr (GError) error = NULL;

  for (int signal = 0; signal < 4; signal++)
    test_count (project, signal, PL_OUTBOUND, PL_TURN_THROUGH)->volume_vph = 300;
  double *least_s = pl_project_edit_route (project, 0)->min_band_s;
  least_s[PL_OUTBOUND] = least_s[PL_INBOUND] = 31;
  for (PlMethod method = PL_METHOD_AUTO; method <= PL_METHOD_KS; method++) {
    g_autoptr (PlResult) result = optimize (project, (PlSettings){.method = method}, NULL);
    assert_bands (project, result->plan, 31, 31);
  }
  least_s[PL_OUTBOUND] = least_s[PL_INBOUND] = 32;
  g_assert_null (optimize (project, (PlSettings){0}, &error));
  g_assert_error (error, PL_ERROR, PL_ERROR_NO_PLAN);
  g_assert_true (g_str_has_suffix (error->message, "31 s and 31 s"));

  PlRequest request = {.settings = {.keep = PL_KEEP_CYCLE | PL_KEEP_SPLITS}};
  g_autoptr (GPtrArray) points =
      pl_trade_off (project, pl_project_current_plan (project), &request, NULL);
  const PlResult *first = g_ptr_array_index (points, 0),
                 *last = g_ptr_array_index (points, points->len - 1);
  g_assert_cmpfloat (
      pl_band_of_route (project, last->plan, pl_project_arterial (project), PL_INBOUND).width_s, >=,
      29);
  g_assert_cmpfloat (last->objective, >, first->objective);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/optimize/band/maxband-finds-the-known-optimum",
                   test_maxband_finds_the_known_optimum);
  g_test_add_func ("/optimize/band/standing-queues-narrow-the-bands",
                   test_standing_queues_narrow_the_bands);
  g_test_add_func ("/optimize/band/sweep-finds-the-most-efficient-cycle",
                   test_sweep_finds_the_most_efficient_cycle);
  g_test_add_func ("/optimize/band/multiband-weighs-each-link", test_multiband_weighs_each_link);
  g_test_add_func ("/optimize/band/other-end-gives-the-same-bands",
                   test_other_end_gives_the_same_bands);
  g_test_add_func ("/optimize/band/no-two-way-band-gives-one-way",
                   test_no_two_way_band_gives_one_way);
  g_test_add_func ("/optimize/band/maxband-agrees-with-the-direct-search",
                   test_maxband_agrees_with_the_direct_search);
  g_test_add_func ("/optimize/band/maxband-matches-brute-force", test_maxband_matches_brute_force);
  g_test_add_func ("/optimize/band/least-band-holds-up-to-the-widest",
                   test_least_band_holds_up_to_the_widest);
  return g_test_run ();
}
