/* What the default method does so that its plan passes a review, and what it says beside it. */
#include "eval/measures/evaluate.h"
#include "optimize/optimize.h"
#include "support/bare-street.h"

#include <string.h>

static PlResult *
optimize (PlProject *project, int cycle_s)
{
  PlRequest request = {0};

  project->settings.cycle_min = project->settings.cycle_max = cycle_s * PL_SECOND;
  project->settings.widen_cycles = FALSE;
  pl_request_read_project (&request, project);
  PlResult *result = pl_optimize (project, pl_project_current_plan (project), &request, NULL);
  g_assert_nonnull (result);
  return result;
}

static gboolean
says (const PlResult *result, const char *pattern)
{
  for (guint i = 0; i < result->warnings->len; i++)
    if (g_pattern_match_simple (pattern, g_ptr_array_index (result->warnings, i)))
      return TRUE;
  return FALSE;
}

static PlMeasures
optimize_for_side_street (PlProject *project, double max_v_c, double max_delay_s)
{
  project->settings.max_v_c = max_v_c;
  project->settings.max_delay_s = max_delay_s;
  g_autoptr (PlResult) result = optimize (project, 120);
  g_autoptr (PlEvaluation) evaluation = pl_evaluate (project, result->plan);
  return pl_evaluation_group (evaluation, project, 0, PL_LEG_RIGHT, PL_TURN_THROUGH)->measures;
}

static void
test_few_are_not_starved_for_the_many (void)
{
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 120);

  test_two_phase (project, 0, 0, 60, 0);
  for (int leg = 0; leg < 2; leg++)
    test_add_lanes (project, 0, leg, PL_TURN_THROUGH, 3, 5400, 2400, 2);
  test_count (project, 0, PL_LEG_RIGHT, PL_TURN_THROUGH)->volume_vph = 100;
  test_set_clearance (project, 0, 4, 1);
  PlMeasures starved = optimize_for_side_street (project, 0, 0);
  g_assert_cmpfloat (starved.delay_s, >, 65);
  g_assert_cmpfloat (starved.v_c, >, 0.55);
  g_assert_cmpfloat (optimize_for_side_street (project, 0, 60).delay_s, <, 61);
  g_assert_cmpfloat (optimize_for_side_street (project, 0.55, 0).v_c, <, 0.555);
  project->settings.max_v_c = 0.3;
  g_autoptr (PlResult) impossible = optimize (project, 120);
  g_assert_true (says (impossible, "These stay over the limit*"));
}

static int
count_new_orders (PlProject *project, double order_gain_pct)
{
  int count = 0;

  project->settings.order_gain_pct = order_gain_pct;
  g_autoptr (PlResult) result = optimize (project, 100);
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    count += memcmp (pl_project_timing_at (project, result->plan, signal)->positions,
                     test_read_timing (project, signal)->positions, PL_PHASE_SLOTS) != 0;
  return count;
}

static void
test_order_changes_only_for_the_gain_asked (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  g_autoptr (PlProject) project = test_random_street (random, 4);

  g_assert_cmpint (count_new_orders (project, 0), >, 0);
  g_assert_cmpint (count_new_orders (project, 100), ==, 0);
}

/* Four signals 25 s apart with 60 s of green in 100 s. A green wave for the busy direction leaves
 * the other no band; offsets of 0, 0, 50 and 50 s give each 35 s. */
static void
test_band_goes_both_ways_if_it_is_worth_it (void)
{
  g_autoptr (PlProject) project = test_bare_street (4, 375, 15, 100);
  double index = 0;

  project->settings.keep = PL_KEEP_SPLITS;
  for (int signal = 0; signal < 4; signal++) {
    test_two_phase (project, signal, 50 * (signal % 2), 60, 800);
    test_count (project, signal, PL_LEG_AHEAD, PL_TURN_THROUGH)->volume_vph = 50;
    test_count (project, signal, PL_LEG_RIGHT, PL_TURN_THROUGH)->volume_vph = 500;
  }
  for (int worth_pct = 0; worth_pct <= 20; worth_pct += 20) {
    project->settings.band_worth_pct = worth_pct;
    g_autoptr (PlResult) result = optimize (project, 100);
    g_autoptr (PlEvaluation) evaluation = pl_evaluate (project, result->plan);
    double narrower_s = MIN (evaluation->bands[0].width_s, evaluation->bands[1].width_s);
    g_assert_cmpint (narrower_s >= 10, ==, worth_pct > 0);
    g_assert_cmpfloat_with_epsilon (result->objective, evaluation->index, 1e-3);
    index = index > 0 ? index : evaluation->index;
    g_assert_cmpfloat (evaluation->index, <=, 1.2 * index);
  }
}

/* Phase 3 is seldom called, but must have 20 s. Only a fixed force-off hands that to phase 4. */
static void
test_force_offs_become_fixed_where_that_pays (void)
{
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 100);

  test_two_phase (project, 0, 0, 50, 600);
  test_add_phase (project, 0, 3, 211, 20)->min_split = 20 * PL_SECOND;
  test_timing (project, 0)->splits[4] = 30 * PL_SECOND;
  test_timing (project, 0)->positions[4] = 2;
  test_actuate (project, 0);
  test_set_force_offs (project, 0, PL_FORCE_OFF_FLOATING);
  test_count (project, 0, PL_LEG_RIGHT, PL_TURN_THROUGH)->volume_vph = 650;
  for (int round = 0; round < 4; round++) {
    project->settings.choose_force_offs = round != 1;
    project->settings.keep = round == 2 ? PL_KEEP_SPLITS | PL_KEEP_ORDER : PL_KEEP_NOTHING;
    test_timing (project, 0)->locks = round == 3 ? PL_KEEP_SPLITS : PL_KEEP_NOTHING;
    g_autoptr (PlResult) result = optimize (project, 100);
    g_assert_cmpint (pl_plan_phasing (result->plan, 0)->phases[4].force_off, ==,
                     round == 0 ? PL_FORCE_OFF_FIXED : PL_FORCE_OFF_FLOATING);
  }
}

/* Light traffic waits out a long cycle for nothing. */
static void
test_running_free_is_advised (void)
{
  g_autoptr (PlProject) project = test_bare_street (2, 300, 15, 120);

  for (int signal = 0; signal < 2; signal++) {
    test_two_phase (project, signal, 0, 60, 100);
    test_actuate (project, signal);
    test_count (project, signal, PL_LEG_RIGHT, PL_TURN_THROUGH)->volume_vph = 100;
  }
  g_autoptr (PlResult) actuated = optimize (project, 120);
  g_assert_true (says (actuated, "*less delay and stops running free than coordinated"));
  project->settings.pretimed = TRUE;
  g_autoptr (PlResult) pretimed = optimize (project, 120);
  g_assert_false (says (pretimed, "*running free*"));
}

static void
test_half_cycle_is_named_but_not_used (void)
{
  g_autoptr (PlProject) project = test_bare_street (2, 300, 10, 120);

  test_two_phase (project, 0, 0, 60, 600);
  test_count (project, 0, PL_LEG_LEFT, PL_TURN_THROUGH)->volume_vph = 600;
  test_two_phase (project, 1, 0, 100, 100);
  test_count (project, 1, PL_LEG_LEFT, PL_TURN_THROUGH)->volume_vph = 400;
  g_autoptr (PlResult) result = optimize (project, 120);
  g_assert_true (says (result, "Half cycles at * would save*"));
  for (int signal = 0; signal < 2; signal++)
    g_assert_cmpint (pl_plan_timing (result->plan, signal)->cycle, ==, 120 * PL_SECOND);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/optimize/review/few-are-not-starved-for-the-many",
                   test_few_are_not_starved_for_the_many);
  g_test_add_func ("/optimize/review/order-changes-only-for-the-gain-asked",
                   test_order_changes_only_for_the_gain_asked);
  g_test_add_func ("/optimize/review/band-goes-both-ways-if-it-is-worth-it",
                   test_band_goes_both_ways_if_it_is_worth_it);
  g_test_add_func ("/optimize/review/force-offs-become-fixed-where-that-pays",
                   test_force_offs_become_fixed_where_that_pays);
  g_test_add_func ("/optimize/review/running-free-is-advised", test_running_free_is_advised);
  g_test_add_func ("/optimize/review/half-cycle-is-named-but-not-used",
                   test_half_cycle_is_named_but_not_used);
  return g_test_run ();
}
