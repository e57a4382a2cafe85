#include "edit/cells/typed-timing.h"
#include "edit/controllers.h"
#include "edit/phasing/calculators.h"
#include "edit/phasing/intervals.h"
#include "edit/phasing/rings.h"
#include "streets.h"
#include "timing/minimums.h"
#include "timing/offsets.h"

static const PlPhase *
phase_at (const PlProject *project, int signal, int number)
{
  return &test_read_phasing (project, signal)->phases[number];
}

static void
test_us_clearance (void)
{
  double speed_mps = 45 * PL_MPS_PER_MPH;
  double width_m = 80 * PL_METERS_PER_FOOT;
  PlClearance level = pl_calculate_clearance (PL_PRACTICE_US, speed_mps, 0, width_m);
  PlClearance downhill = pl_calculate_clearance (PL_PRACTICE_US, speed_mps, -3, width_m);

  /* The worked values round 1.467 ft/s per mph to 1.47. */
  g_assert_cmpfloat_with_epsilon (level.needed_s, 4.31 + 1.51, 0.015);
  g_assert_cmpfloat_with_epsilon (downhill.needed_s, 4.66 + 1.51, 0.015);
  g_assert_cmpint (downhill.yellow, ==, 47);
  g_assert_cmpint (downhill.all_red, ==, 16);
  g_assert_cmpint (pl_calculate_clearance (PL_PRACTICE_US, 5, 0, 10).yellow, ==, 30);
}

static void
test_korean_clearance (void)
{
  PlClearance narrow = pl_calculate_clearance (PL_PRACTICE_KOREAN, 60 * PL_MPS_PER_KMH, 0, 30);
  PlClearance wide = pl_calculate_clearance (PL_PRACTICE_KOREAN, 60 * PL_MPS_PER_KMH, 0, 70);

  g_assert_cmpfloat_with_epsilon (narrow.needed_s, 3.27, 0.005);
  g_assert_true (narrow.yellow == 40 && narrow.all_red == 0);
  g_assert_cmpfloat_with_epsilon (wide.needed_s, 5.67, 0.005);
  g_assert_true (wide.yellow == 50 && wide.all_red == 10);
}

static void
test_crossings (void)
{
  double us_mps = pl_walking_speed_mps (PL_PRACTICE_US);
  PlCrossingTimes us = pl_calculate_crossing (PL_PRACTICE_US, 70 * PL_METERS_PER_FOOT, us_mps);
  PlCrossingTimes long_us =
      pl_calculate_crossing (PL_PRACTICE_US, 140 * PL_METERS_PER_FOOT, us_mps);
  PlCrossingTimes korean =
      pl_calculate_crossing (PL_PRACTICE_KOREAN, 32, pl_walking_speed_mps (PL_PRACTICE_KOREAN));

  g_assert_true (us.walk == 70 && us.ped_clear == 200);
  g_assert_true (long_us.walk == 90 && long_us.ped_clear == 400); /* 146 ft at 3 ft/s take 49 s */
  g_assert_cmpint (korean.walk + korean.ped_clear, ==, 390);
}

static void
test_arterial_width_sets_the_cross_street_minimum (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_KOREAN, 1);
  PlTime arterial = pl_phase_min_split (project, phase_at (project, 0, 2));

  for (int leg = 0; leg <= PL_LEG_AHEAD; leg++)
    g_assert_true (pl_edit_set_crosswalk (project, 0, leg, 32, NULL));
  for (int phase = 4; phase <= 8; phase += 4) {
    PlPhase times = *phase_at (project, 0, phase);
    times.yellow = 30;
    times.all_red = 20;
    g_assert_true (pl_edit_set_phase (project, 0, phase, &times, NULL));
    g_assert_cmpint (pl_phase_min_split (project, phase_at (project, 0, phase)), ==, 440);
  }
  g_assert_cmpint (pl_phase_min_split (project, phase_at (project, 0, 2)), ==, arterial);
}

static void
test_all_phases_are_calculated_from_their_sites (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 1);
  PlLeg *legs = pl_project_edit_signal (project, 0)->legs;

  pl_project_edit_road (project, 0, PL_LEG_BEHIND)->speed_mps = 45 * PL_MPS_PER_MPH;
  legs[PL_LEG_BEHIND].grade_pct = -3;
  legs[PL_LEG_AHEAD].crosswalk_m = 70 * PL_METERS_PER_FOOT;
  legs[PL_LEG_BEHIND].crosswalk_m = 0;
  test_phasing (project, 0)->phases[4].ped_clear = 330;
  g_assert_true (pl_edit_calculate_all (project, 0, PL_PRACTICE_US,
                                        pl_walking_speed_mps (PL_PRACTICE_US), NULL));
  g_assert_cmpint (phase_at (project, 0, 2)->yellow, ==, 47);
  g_assert_cmpint (phase_at (project, 0, 8)->ped_clear, ==, 200);
  g_assert_cmpint (phase_at (project, 0, 4)->ped_clear, ==, 330);
}

static PlTypedTiming
type_timing (const PlProject *project, int controller, int cycle_s, const int splits_s[8])
{
  PlTypedTiming typed = pl_typed_timing_read (project, 0, controller);

  typed.timing.cycle = cycle_s * PL_SECOND;
  for (int phase = 1; phase <= 8; phase++)
    typed.timing.splits[phase] = splits_s[phase - 1] * PL_SECOND;
  return typed;
}

static void
test_typed_timing_is_kept_under_the_minimums (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 2);
  PlTypedTiming typed = type_timing (project, 1, 70, (int[]){8, 35, 9, 18, 13, 30, 9, 18});

  typed.offset = 415;
  g_assert_true (pl_edit_apply_typed_timing (project, 1, &typed, NULL));
  PlTypedTiming read = pl_typed_timing_read (project, 0, 1);
  g_assert_cmpmem (read.timing.splits, sizeof read.timing.splits, typed.timing.splits,
                   sizeof typed.timing.splits);
  g_assert_cmpint (read.offset, ==, 415);
  g_assert_cmpint (pl_phase_min_split (project, phase_at (project, 1, 4)), ==, 180);

  /* The clearances are typed next, under a reference that they would move. */
  test_phasing (project, 1)->reference = PL_REFERENCE_YELLOW;
  PlTime offset = pl_typed_timing_read (project, 0, 1).offset;
  for (int phase = 1; phase <= 8; phase++) {
    PlPhase times = *phase_at (project, 1, phase);
    times.yellow = 41;
    g_assert_true (pl_edit_set_phase (project, 1, phase, &times, NULL));
  }
  read = pl_typed_timing_read (project, 0, 1);
  g_assert_cmpint (read.offset, ==, offset);
  g_assert_cmpint (read.timing.splits[4], ==, 180);
  g_assert_cmpint (phase_at (project, 1, 4)->accepted_split, ==, 0);
}

static void
test_barrier_mismatch_names_signal_side_and_sums (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 1);
  g_autoptr (GError) error = NULL;
  PlTypedTiming typed = type_timing (project, 0, 100, (int[]){15, 40, 15, 30, 20, 30, 15, 30});
  const PlTiming before = *pl_plan_timing (pl_project_plan (project, 0), 0);

  g_assert_false (pl_edit_apply_typed_timing (project, 0, &typed, &error));
  g_assert_cmpstr (error->message, ==,
                   "Signal 1: on the arterial side, Ø1 + Ø2 = 55 s but Ø5 + Ø6 = 50 s");
  g_assert_true (pl_timing_equal (&before, pl_plan_timing (pl_project_plan (project, 0), 0)));
  pl_typed_timing_balance (project, 0, &typed);
  g_assert_cmpint (typed.timing.splits[6], ==, 350);
  g_assert_true (pl_edit_apply_typed_timing (project, 0, &typed, NULL));
}

static void
test_retiming_the_master_keeps_the_other_offsets (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 2);
  PlPlan *plan = pl_project_edit_plan (project, 0);
  PlTypedTiming typed = type_timing (project, 0, 80, (int[]){12, 28, 10, 30, 12, 28, 10, 30});

  pl_offset_set (plan, 0, 950);
  pl_edit_set_master (project, 0, TRUE);
  pl_offset_set (plan, 1, 250);
  g_assert_true (pl_edit_apply_typed_timing (project, 0, &typed, NULL));
  g_assert_cmpint (pl_offset_get (plan, 1), ==, 250);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/times/us-clearance", test_us_clearance);
  g_test_add_func ("/times/korean-clearance", test_korean_clearance);
  g_test_add_func ("/times/crossings", test_crossings);
  g_test_add_func ("/times/arterial-width", test_arterial_width_sets_the_cross_street_minimum);
  g_test_add_func ("/times/calculate-all", test_all_phases_are_calculated_from_their_sites);
  g_test_add_func ("/times/typed-timing", test_typed_timing_is_kept_under_the_minimums);
  g_test_add_func ("/times/barrier-mismatch", test_barrier_mismatch_names_signal_side_and_sums);
  g_test_add_func ("/times/master", test_retiming_the_master_keeps_the_other_offsets);
  return g_test_run ();
}
