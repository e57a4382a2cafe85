#include "timing/splits.h"

#include "base/error.h"
#include "support/bare-street.h"
#include "timing/adjust.h"
#include "timing/minimums.h"
#include "timing/orders.h"
#include "timing/saturation.h"

static PlProject *
worked_example (double cycle_s)
{
  static const double minimums_s[8] = {12, 20, 12, 30, 12, 20, 12, 30};
  PlProject *project = test_bare_street (1, 300, 15, cycle_s);

  test_eight_phase (project, 0, minimums_s, (double[]){30, 320, 80, 120, 110, 260, 50, 190});
  test_set_clearance (project, 0, 4, 0);
  for (int number = 1; number <= 8; number++)
    test_phasing (project, 0)->phases[number].min_split =
        pl_time_from_seconds (minimums_s[number - 1]);
  return project;
}

static gboolean
equalize (PlProject *project, const PlGuard *guard)
{
  PlTiming *timing = test_timing (project, 0);
  PlSplitRules rules =
      pl_split_rules (project, pl_project_current_plan (project), 0, timing, guard);
  g_autoptr (PlLoads) loads = pl_loads_new (project, pl_project_current_plan (project), 0, timing);

  return pl_splits_equalize (&rules, loads, timing);
}

static void
assert_splits (const PlProject *project, const int *expected_s, int count)
{
  for (int i = 0; i < count; i++)
    g_assert_cmpint (test_read_timing (project, 0)->splits[i + 1], ==, expected_s[i] * PL_SECOND);
  g_assert_true (pl_plan_check (project, pl_project_current_plan (project), NULL));
}

static void
test_equal_saturation_respects_minimums (void)
{
  g_autoptr (PlProject) project = worked_example (100);
  g_autoptr (PlProject) too_short = worked_example (73);

  g_assert_true (equalize (project, NULL));
  assert_splits (project, (int[]){12, 44, 14, 30, 18, 38, 12, 32}, 8);
  g_assert_cmpint (pl_controller_min_cycle (project, pl_project_current_plan (project), 0), ==,
                   740);
  g_assert_false (equalize (too_short, NULL));
}

static void
test_rounding_loses_no_second (void)
{
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 100);

  for (int i = 0; i < 3; i++) {
    test_add_phase (project, 0, i + 1, 111 + i, 10);
    test_add_lanes (project, 0, i ? i + 1 : 0, PL_TURN_THROUGH, 1, 1800, 300, i + 1);
  }
  g_assert_true (equalize (project, NULL));
  assert_splits (project, (int[]){34, 33, 33}, 3);
}

static void
test_spare_time_goes_to_the_arterial (void)
{
  g_autoptr (PlProject) project = worked_example (100);

  test_count (project, 0, PL_LEG_BEHIND, PL_TURN_LEFT)->volume_vph = 0;
  g_assert_true (equalize (project, NULL));
  g_assert_cmpint (test_timing (project, 0)->splits[5], ==, 120);
  pl_demand_init (test_demand (project, 0));
  g_assert_true (equalize (project, NULL));
  assert_splits (project, (int[]){12, 46, 12, 30, 12, 46, 12, 30}, 8);
}

static void
test_absent_phases_take_no_time (void)
{
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 88);

  test_eight_phase (project, 0, (double[]){0, 50, 0, 38, 20, 30, 0, 0},
                    (double[]){0, 300, 0, 200, 40, 240, 0, 0});
  test_set_clearance (project, 0, 4, 0);
  g_assert_true (equalize (project, NULL));
  /* Ring 2 is critical: 76 s of green in the proportion 40 : 240 : 200, each with 4 s lost. */
  assert_splits (project, (int[]){0, 53, 0, 35, 11, 42}, 6);
}

static void
test_kept_splits_scale_and_meet_minimums (void)
{
  g_autoptr (PlProject) project = worked_example (100);
  g_autoptr (GError) error = NULL;
  PlTiming *timing = test_timing (project, 0);

  g_assert_true (equalize (project, NULL));
  g_assert_true (
      pl_adjust_cycle (project, pl_project_current_plan (project), 0, timing, 1500, NULL));
  assert_splits (project, (int[]){18, 66, 21, 45, 27, 57, 18, 48}, 8);
  g_assert_true (
      pl_adjust_cycle (project, pl_project_current_plan (project), 0, timing, 740, NULL));
  assert_splits (project, (int[]){12, 20, 12, 30, 12, 20, 12, 30}, 8);
  g_assert_false (
      pl_adjust_cycle (project, pl_project_current_plan (project), 0, timing, 700, &error));
  g_assert_cmpstr (error->message, ==, "Street 1 needs a cycle of at least 74 s");
}

static void
test_minimum_is_the_largest_rule_or_the_accepted_split (void)
{
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 40);
  PlPhase *phase = test_add_phase (project, 0, 4, 111, 40);

  *phase =
      (PlPhase){1, 1, .min_green = 100, .yellow = 30, .all_red = 20, .walk = 70, .ped_clear = 320};
  g_assert_cmpint (pl_phase_min_split (project, phase), ==, 440);
  project->ped_clear_in_yellow = TRUE;
  g_assert_cmpint (pl_phase_min_split (project, phase), ==, 420); /* 7 + 32 + the MUTCD's 3 s */
  phase->min_split = 480;
  g_assert_cmpint (pl_phase_min_split (project, phase), ==, 480);
  pl_minimums_accept_plan (project, pl_project_edit_current_plan (project));
  g_assert_cmpint (pl_phase_min_split (project, phase), ==, 400);
  phase->min_split = 0;
  phase->ped_may_exceed = TRUE;
  g_assert_cmpint (pl_phase_min_split (project, phase), ==, 150);
}

static void
test_lagging_left_traps_the_oncoming_permitted_one (void)
{
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 100);

  test_eight_phase (project, 0, (double[]){15, 40, 15, 30, 15, 40, 15, 30}, NULL);
  test_phases (project, 0, PL_OUTBOUND, PL_TURN_LEFT)->permitted_phases = PL_PHASE_BIT (2);
  PlTiming lagging = *test_timing (project, 0);
  g_autoptr (PlGuard) guard =
      pl_guard_new (project, pl_project_current_plan (project), 0, &lagging);
  g_assert_cmpint (pl_trap_exposure (project, pl_project_current_plan (project), &lagging, 0,
                                     PL_OUTBOUND, PL_TURN_LEFT),
                   ==, 0);
  pl_order_swap_left (project, pl_project_current_plan (project), &lagging, 0, PL_INBOUND);
  g_assert_cmpint (pl_trap_exposure (project, pl_project_current_plan (project), &lagging, 0,
                                     PL_OUTBOUND, PL_TURN_LEFT),
                   ==, 150);
  g_assert_false (pl_guard_allows (guard, &lagging, NULL));

  g_autoptr (PlGuard) already_there =
      pl_guard_new (project, pl_project_current_plan (project), 0, &lagging);
  g_assert_true (pl_guard_allows (already_there, &lagging, NULL));
  /* A 2 s trap between lagging lefts is no license for one of 15 s in another order. */
  PlTiming both_lag = lagging;
  pl_order_swap_left (project, pl_project_current_plan (project), &both_lag, 0, PL_OUTBOUND);
  pl_adjust_phase_end (project, pl_project_current_plan (project), 0, &both_lag, 6, 20);
  g_autoptr (PlGuard) short_trap =
      pl_guard_new (project, pl_project_current_plan (project), 0, &both_lag);
  g_assert_cmpint (pl_trap_exposure (project, pl_project_current_plan (project), &both_lag, 0,
                                     PL_OUTBOUND, PL_TURN_LEFT),
                   ==, 20);
  g_assert_false (pl_guard_allows (short_trap, &lagging, NULL));
  test_assignment (project, 0)->flashing_yellow_arrow = TRUE;
  g_autoptr (PlGuard) with_arrow =
      pl_guard_new (project, pl_project_current_plan (project), 0, test_timing (project, 0));
  g_assert_true (pl_guard_allows (with_arrow, &lagging, NULL));
}

static void
test_lagging_cross_street_throughs_end_together (void)
{
  g_autoptr (PlProject) project = worked_example (130);
  PlTiming *timing = test_timing (project, 0);
  g_autoptr (PlGuard) guard = NULL;

  test_phases (project, 0, PL_LEG_LEFT, PL_TURN_LEFT)->permitted_phases = PL_PHASE_BIT (4);
  test_phases (project, 0, PL_LEG_RIGHT, PL_TURN_LEFT)->permitted_phases = PL_PHASE_BIT (8);
  test_count (project, 0, PL_LEG_RIGHT, PL_TURN_LEFT)->volume_vph = 250;
  guard = pl_guard_new (project, pl_project_current_plan (project), 0, timing);
  g_assert_true (pl_order_swap_lefts (project, pl_project_current_plan (project), timing, 0, 0xC));
  g_assert_true (equalize (project, NULL));
  g_assert_cmpint (timing->splits[4], !=, timing->splits[8]);
  g_assert_true (equalize (project, guard));
  g_assert_cmpint (timing->splits[4], ==, timing->splits[8]);
  assert_splits (project, NULL, 0);
}

static void
test_crossing_phases_without_a_barrier_stay_apart (void)
{
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 100);
  PlTiming *timing = test_timing (project, 0);

  test_eight_phase (project, 0, (double[]){0, 50, 0, 50, 0, 50, 0, 50},
                    (double[]){0, 400, 0, 100, 0, 100, 0, 400});
  for (int number = 4; number <= 8; number += 4) {
    test_phasing (project, 0)->phases[number].barrier = 1;
    timing->positions[number] = 3;
  }
  g_autoptr (PlGuard) guard = pl_guard_new (project, pl_project_current_plan (project), 0, timing);
  g_assert_true (equalize (project, guard));
  assert_splits (project, (int[]){0, 50, 0, 50, 0, 50, 0, 50}, 8);
}

static PlLaneGroups
groups_of (const PlProject *project)
{
  PlLaneGroups groups;

  pl_lane_groups_form (project, pl_project_current_plan (project), 0, &groups);
  return groups;
}

static void
test_saturation_flow_by_the_manuals (void)
{
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 100);
  PlMovement *through = test_add_lanes (project, 0, PL_OUTBOUND, PL_TURN_THROUGH, 1, 0, 900, 2);
  PlCount *count = test_count (project, 0, PL_OUTBOUND, PL_TURN_THROUGH);

  count->phf = 0.9;
  count->heavy_pct = 5;
  pl_project_edit_signal (project, 0)->city_center = TRUE;
  g_assert_cmpfloat_with_epsilon (groups_of (project).at[0].flow_vph, 1000, 1e-9);
  g_assert_cmpfloat_with_epsilon (groups_of (project).at[0].sat_flow_vph, 1643, 0.5);
  count->heavy_pct = 2;
  g_assert_cmpfloat_with_epsilon (groups_of (project).at[0].sat_flow_vph, 1683, 0.5);
  project->practice = PL_PRACTICE_KOREAN;
  through->ideal_flow_vphpl = 2200;
  through->lanes = 3;
  pl_project_edit_signal (project, 0)->legs[PL_OUTBOUND].grade_pct = 3;
  g_assert_cmpfloat_with_epsilon (groups_of (project).at[0].sat_flow_vph,
                                  6600 * 0.96 / 1.016 / 1.10, 0.5);
  g_assert_cmpfloat_with_epsilon (pl_gap_flow_vph (624, 4.5), 813, 0.5);
}

static void
test_turns_spread_into_a_shared_lane (void)
{
  /* What Synchro reports for a ramp with these lanes and volumes. */
  static const double expected_vph[] = {262, 255, 238};
  static const double volumes_vph[] = {349, 4, 342};
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 100);
  double total_vph = 0;

  for (int i = 0; i < 3; i++) {
    PlMovement *movement =
        test_add_lanes (project, 0, PL_LEG_LEFT, PL_TURN_LEFT + i, 1, 0, volumes_vph[i] / 0.92, 4);
    movement->shares_left = movement->shares_right = i == 1;
  }
  for (int i = 0; i < 3; i++) {
    g_assert_cmpfloat_with_epsilon (groups_of (project).at[i].flow_vph, expected_vph[i], 6);
    total_vph += groups_of (project).at[i].flow_vph;
  }
  g_assert_cmpfloat_with_epsilon (total_vph, 695 / 0.92, 1e-6);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/timing/splits/equal-saturation-respects-minimums",
                   test_equal_saturation_respects_minimums);
  g_test_add_func ("/timing/splits/rounding-loses-no-second", test_rounding_loses_no_second);
  g_test_add_func ("/timing/splits/spare-time-goes-to-the-arterial",
                   test_spare_time_goes_to_the_arterial);
  g_test_add_func ("/timing/splits/absent-phases-take-no-time", test_absent_phases_take_no_time);
  g_test_add_func ("/timing/splits/kept-splits-scale-and-meet-minimums",
                   test_kept_splits_scale_and_meet_minimums);
  g_test_add_func ("/timing/splits/minimum-is-the-largest-rule-or-the-accepted-split",
                   test_minimum_is_the_largest_rule_or_the_accepted_split);
  g_test_add_func ("/timing/splits/lagging-left-traps-the-oncoming-permitted-one",
                   test_lagging_left_traps_the_oncoming_permitted_one);
  g_test_add_func ("/timing/splits/lagging-cross-street-throughs-end-together",
                   test_lagging_cross_street_throughs_end_together);
  g_test_add_func ("/timing/splits/crossing-phases-without-a-barrier-stay-apart",
                   test_crossing_phases_without_a_barrier_stay_apart);
  g_test_add_func ("/timing/splits/saturation-flow-by-the-manuals",
                   test_saturation_flow_by_the_manuals);
  g_test_add_func ("/timing/splits/turns-spread-into-a-shared-lane",
                   test_turns_spread_into_a_shared_lane);
  return g_test_run ();
}
