#include "timing/layout.h"

#include "base/error.h"
#include "support/bare-street.h"
#include "timing/adjust.h"
#include "timing/offsets.h"
#include "timing/orders.h"

static const double standard_s[8] = {15, 40, 15, 30, 15, 40, 15, 30};

static PlWindows
greens (const PlProject *project, int leg, PlTurn turn)
{
  return pl_windows_of_movement (project, pl_project_current_plan (project),
                                 test_read_timing (project, 0), 0, leg, turn, PL_SERVICE_ANY);
}

static void
test_offsets_wrap_into_the_cycle (void)
{
  g_assert_cmpint (pl_time_wrap (-100, 1000), ==, 900);
  g_assert_cmpint (pl_time_wrap (1000, 1000), ==, 0);
  g_assert_cmpint (pl_time_wrap (2300, 1000), ==, 300);
  g_assert_cmpfloat (pl_seconds_wrap (-10, 100), ==, 90);
  g_assert_cmpfloat (pl_seconds_wrap (-1e-18, 100), ==, 0);
}

static void
test_reference_changes_the_offset_and_not_the_green (void)
{
  static const PlTime offsets[] = {[PL_REFERENCE_FIRST_GREEN] = 200,
                                   [PL_REFERENCE_BOTH_GREEN] = 200,
                                   [PL_REFERENCE_YELLOW] = 600,
                                   [PL_REFERENCE_RED] = 640};
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 100);
  PlPhasing *phasing = test_phasing (project, 0);

  test_two_phase (project, 0, 20, 44, 0);
  test_set_clearance (project, 0, 4, 0);
  phasing->reference_phases = PL_PHASE_BIT (2);
  for (gsize i = 0; i < G_N_ELEMENTS (offsets); i++) {
    phasing->reference = i;
    g_assert_cmpint (pl_offset_get (pl_project_current_plan (project), 0), ==, offsets[i]);
    g_assert_cmpint (greens (project, PL_OUTBOUND, PL_TURN_THROUGH).at[0].start, ==, 200);
  }
}

static void
test_first_and_both_green_differ_under_lead_lag (void)
{
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 100);
  PlPhasing *phasing = test_phasing (project, 0);
  PlTiming *timing = test_timing (project, 0);

  test_eight_phase (project, 0, (double[]){12, 43, 15, 30, 12, 43, 15, 30}, NULL);
  g_assert_true (
      pl_order_swap_left (project, pl_project_current_plan (project), timing, 0, PL_INBOUND));
  timing->start = 200;
  g_assert_cmpint (
      pl_order_pattern (project, pl_project_current_plan (project), timing, 0, PL_LEG_BEHIND), ==,
      PL_PATTERN_I);
  g_assert_cmpint (pl_offset_on_clock (phasing, timing), ==, 200);
  phasing->reference = PL_REFERENCE_BOTH_GREEN;
  g_assert_cmpint (pl_offset_on_clock (phasing, timing), ==, 320);
}

static void
test_offsets_count_from_the_master (void)
{
  g_autoptr (PlProject) project = test_bare_street (2, 300, 15, 100);
  PlPlan *plan = pl_project_edit_current_plan (project);

  test_two_phase (project, 0, 10, 50, 0);
  test_two_phase (project, 1, 35, 50, 0);
  test_set_master (project, 1);
  g_assert_cmpint (pl_offset_get (plan, 0), ==, 750);
  g_assert_cmpint (pl_offset_get (plan, 1), ==, 0);
  pl_offset_set (plan, 0, 50);
  g_assert_cmpint (test_timing (project, 0)->start, ==, 400);
}

static void
test_greens_are_splits_less_clearance (void)
{
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 120);
  PlTime total = 0;

  for (int leg = 0; leg < 3; leg++) {
    test_add_phase (project, 0, leg + 1, 111 + leg, 30 + 10 * leg);
    test_add_lanes (project, 0, leg, PL_TURN_THROUGH, 1, 1800, 0, leg + 1);
  }
  test_set_clearance (project, 0, 4, 2);
  g_assert_true (pl_plan_check (project, pl_project_current_plan (project), NULL));
  for (int leg = 0; leg < 3; leg++)
    total += greens (project, leg, PL_TURN_THROUGH).at[0].green;
  g_assert_cmpint (total, ==, 1020);
}

static void
test_barrier_mismatch_names_signal_side_and_sums (void)
{
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 100);
  g_autoptr (GError) error = NULL;

  test_eight_phase (project, 0, (double[]){15, 40, 15, 30, 20, 30, 15, 30}, NULL);
  g_assert_false (pl_plan_check (project, pl_project_current_plan (project), &error));
  g_assert_error (error, PL_ERROR, PL_ERROR_VALUE);
  g_assert_true (g_pattern_match_simple ("Street 1: *barrier 1*55 s*50 s*", error->message));
}

static void
test_unequal_clearances_end_at_one_barrier (void)
{
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 100);
  PlPhase *phases = test_phasing (project, 0)->phases;

  test_eight_phase (project, 0, (double[]){0, 50, 0, 50, 0, 50, 0, 50}, NULL);
  test_set_clearance (project, 0, 4, 1);
  phases[6].yellow = 50;
  phases[6].all_red = 20;
  g_assert_cmpint (greens (project, PL_OUTBOUND, PL_TURN_THROUGH).at[0].green, ==, 450);
  g_assert_cmpint (greens (project, PL_INBOUND, PL_TURN_THROUGH).at[0].green, ==, 430);
  g_assert_cmpint (greens (project, PL_LEG_LEFT, PL_TURN_THROUGH).at[0].start, ==, 500);
}

static void
test_green_runs_on_through_consecutive_phases (void)
{
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 100);

  for (int number = 1; number <= 4; number++)
    test_add_phase (project, 0, number, 110 + number, 25);
  test_set_clearance (project, 0, 4, 1);
  test_add_lanes (project, 0, PL_OUTBOUND, PL_TURN_THROUGH, 1, 1800, 0, 1);
  PlMovementPhases *through = test_phases (project, 0, PL_OUTBOUND, PL_TURN_THROUGH);
  through->protected_phases |= PL_PHASE_BIT (2);
  g_assert_cmpint (greens (project, PL_OUTBOUND, PL_TURN_THROUGH).count, ==, 1);
  g_assert_cmpint (greens (project, PL_OUTBOUND, PL_TURN_THROUGH).at[0].green, ==, 450);
  through->protected_phases = PL_PHASE_BIT (1) | PL_PHASE_BIT (4);
  PlWindows wrapped = greens (project, PL_OUTBOUND, PL_TURN_THROUGH);
  g_assert_cmpint (wrapped.count, ==, 1);
  g_assert_cmpint (wrapped.at[0].start, ==, 750);
  g_assert_cmpint (wrapped.at[0].green, ==, 450);
  through->protected_phases = PL_PHASE_BIT (1) | PL_PHASE_BIT (3);
  g_assert_cmpint (greens (project, PL_OUTBOUND, PL_TURN_THROUGH).count, ==, 2);
}

static void
test_each_set_of_patterns_gives_its_orders (void)
{
  /* Inbound less outbound start of green, for lefts of 20 s outbound and 12 s inbound. */
  static const PlTime shifts[PL_N_PATTERNS] = {200, -120, 80, 0};
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 100);

  test_eight_phase (project, 0, (double[]){12, 43, 15, 30, 20, 35, 15, 30}, NULL);
  for (guint allowed = 1; allowed <= PL_ALL_PATTERNS; allowed++) {
    PlTiming orders[PL_MAX_ORDERS];
    guint listed = 0;
    pl_project_edit_signal (project, 0)->allowed_orders[0] = allowed;
    int count =
        pl_orders_list (project, pl_project_current_plan (project), test_read_timing (project, 0),
                        pl_project_station (project, 0), PL_ROUTE_SIDES, orders);
    for (int i = 0; i < count; i++) {
      int pattern = pl_order_pattern (project, pl_project_current_plan (project), &orders[i], 0,
                                      PL_LEG_BEHIND);
      listed += PL_PATTERN_BIT (pattern);
      g_assert_cmpint (pl_windows_of_route (project, pl_project_current_plan (project), &orders[i],
                                            pl_project_station (project, 0), PL_INBOUND)
                               .at[0]
                               .start -
                           pl_windows_of_route (project, pl_project_current_plan (project),
                                                &orders[i], pl_project_station (project, 0),
                                                PL_OUTBOUND)
                               .at[0]
                               .start,
                       ==, shifts[pattern]);
    }
    g_assert_cmpuint (listed, ==, allowed);
  }
}

static void
test_last_phase_of_a_lone_ring_leads_its_first (void)
{
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 100);

  for (int number = 1; number <= 3; number++)
    test_add_phase (project, 0, number, 110 + number, number == 3 ? 20 : 40);
  for (int leg = 0; leg < 2; leg++) {
    test_add_lanes (project, 0, leg, PL_TURN_THROUGH, 1, 1800, 0, 1);
    test_add_lanes (project, 0, leg, PL_TURN_LEFT, 1, 1800, 0, 3);
  }
  g_assert_cmpint (pl_order_pattern (project, pl_project_current_plan (project),
                                     test_timing (project, 0), 0, PL_LEG_BEHIND),
                   ==, PL_PATTERN_III);
}

static void
test_dragged_barrier_moves_both_rings_within_minimums (void)
{
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 100);
  PlTiming *timing = test_timing (project, 0);

  test_eight_phase (project, 0, standard_s, NULL);
  test_phasing (project, 0)->phases[7].min_split = 110;
  g_assert_cmpint (
      pl_adjust_phase_end (project, pl_project_current_plan (project), 0, timing, 2, 100), ==, 40);
  const PlTime moved[] = {150, 440, 110, 300, 150, 440, 110, 300};
  g_assert_cmpmem (timing->splits + 1, sizeof moved, moved, sizeof moved);
  /* The end of the cycle moves; the arterial's green stays where it was. */
  g_assert_cmpint (
      pl_adjust_phase_end (project, pl_project_current_plan (project), 0, timing, 8, -30), ==, -30);
  g_assert_cmpint (greens (project, PL_OUTBOUND, PL_TURN_THROUGH).at[0].start, ==, 150);
  g_assert_true (pl_plan_check (project, pl_project_current_plan (project), NULL));
}

static void
test_left_that_cannot_be_swapped_still_has_its_pattern (void)
{
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 100);

  test_eight_phase (project, 0, (double[]){15, 40, 15, 30, 15, 30, 15, 30}, NULL);
  test_add_phase (project, 0, 9, 123, 10);
  test_phases (project, 0, PL_INBOUND, PL_TURN_THROUGH)->protected_phases |= PL_PHASE_BIT (9);
  g_assert_cmpint (pl_order_of_left (project, pl_project_current_plan (project),
                                     test_timing (project, 0), 0, PL_OUTBOUND),
                   ==, PL_LEFT_FIXED);
  g_assert_cmpuint (pl_order_patterns (project, pl_project_current_plan (project),
                                       test_timing (project, 0), 0, PL_LEG_BEHIND),
                    ==, PL_PATTERN_BIT (PL_PATTERN_III));
}

static void
test_travel_time_in_both_units (void)
{
  g_autoptr (PlProject) metric = test_bare_street (2, 500 * pl_units_length_m (PL_UNITS_METRIC),
                                                   50 * pl_units_speed_mps (PL_UNITS_METRIC), 100);
  g_autoptr (PlProject) us = test_bare_street (2, 1320 * pl_units_length_m (PL_UNITS_US),
                                               30 * pl_units_speed_mps (PL_UNITS_US), 100);

  g_assert_cmpfloat_with_epsilon (test_read_travel_s (metric, 0, PL_OUTBOUND), 36, 1e-9);
  g_assert_cmpfloat_with_epsilon (test_read_travel_s (us, 0, PL_INBOUND), 30, 1e-9);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/timing/layout/offsets-wrap-into-the-cycle", test_offsets_wrap_into_the_cycle);
  g_test_add_func ("/timing/layout/reference-changes-the-offset-and-not-the-green",
                   test_reference_changes_the_offset_and_not_the_green);
  g_test_add_func ("/timing/layout/first-and-both-green-differ-under-lead-lag",
                   test_first_and_both_green_differ_under_lead_lag);
  g_test_add_func ("/timing/layout/offsets-count-from-the-master",
                   test_offsets_count_from_the_master);
  g_test_add_func ("/timing/layout/greens-are-splits-less-clearance",
                   test_greens_are_splits_less_clearance);
  g_test_add_func ("/timing/layout/barrier-mismatch-names-signal-side-and-sums",
                   test_barrier_mismatch_names_signal_side_and_sums);
  g_test_add_func ("/timing/layout/unequal-clearances-end-at-one-barrier",
                   test_unequal_clearances_end_at_one_barrier);
  g_test_add_func ("/timing/layout/green-runs-on-through-consecutive-phases",
                   test_green_runs_on_through_consecutive_phases);
  g_test_add_func ("/timing/layout/each-set-of-patterns-gives-its-orders",
                   test_each_set_of_patterns_gives_its_orders);
  g_test_add_func ("/timing/layout/last-phase-of-a-lone-ring-leads-its-first",
                   test_last_phase_of_a_lone_ring_leads_its_first);
  g_test_add_func ("/timing/layout/dragged-barrier-moves-both-rings-within-minimums",
                   test_dragged_barrier_moves_both_rings_within_minimums);
  g_test_add_func ("/timing/layout/left-that-cannot-be-swapped-still-has-its-pattern",
                   test_left_that_cannot_be_swapped_still_has_its_pattern);
  g_test_add_func ("/timing/layout/travel-time-in-both-units", test_travel_time_in_both_units);
  return g_test_run ();
}
