/* What turns lose to gaps and to short bays. Every signal is pretimed, on 100 s. */
#include "eval/measures/evaluate.h"
#include "support/bare-street.h"
#include "timing/loads.h"

/* Of a queued car. */
#define CAR_M 7.62

static PlProject *
new_signal (double through_vph)
{
  PlProject *project = test_bare_street (1, 300, 15, 100);

  test_two_phase (project, 0, 0, 50, through_vph);
  return project;
}

static PlMeasures
measure (const PlProject *project, PlTurn turn)
{
  g_autoptr (PlEvaluation) evaluation = pl_evaluate (project, pl_project_current_plan (project));

  return pl_evaluation_group (evaluation, project, 0, PL_LEG_BEHIND, turn)->measures;
}

/* Half come on red, and each of those takes most of 5.5 s to stop and look. */
static void
test_stop_to_turn_on_red_costs_time (void)
{
  g_autoptr (PlProject) project = new_signal (0);

  test_add_lanes (project, 0, PL_LEG_BEHIND, PL_TURN_RIGHT, 1, 1600, 100, 2)->turn_on_red = TRUE;
  PlMeasures right = measure (project, PL_TURN_RIGHT);
  g_assert_cmpfloat_with_epsilon (right.stops, 0.5, 0.02);
  g_assert_cmpfloat_with_epsilon (right.delay_s, 0.5 * 5.5, 0.6);
  /* Most cycles see a car at the line, and few see three. */
  g_assert_cmpfloat (right.queue_m, >=, CAR_M);
  g_assert_cmpfloat (right.queue_m, <, 3 * CAR_M);
}

/* Under a green that never ends, a lone left waits for a gap of 5.5 s in 900 veh/h. By Adams's
 * formula that takes (e^1.375 - 1) / 0.25 - 5.5 = 6.3 s. */
static void
test_left_waits_for_its_gap (void)
{
  g_autoptr (PlProject) project = new_signal (900);

  test_phases (project, 0, PL_LEG_AHEAD, PL_TURN_THROUGH)->protected_phases |= PL_PHASE_BIT (4);
  test_add_lanes (project, 0, PL_LEG_BEHIND, PL_TURN_LEFT, 1, 1900 / 1.05, 1, -2);
  test_phases (project, 0, PL_LEG_BEHIND, PL_TURN_LEFT)->permitted_phases |= PL_PHASE_BIT (4);
  g_assert_cmpfloat_with_epsilon (measure (project, PL_TURN_LEFT).delay_s, 6.3, 2);
}

/* The 2 × 5 cars in the bay leave in 10 s, and the one lane behind it feeds 20 more in 40 s. */
static void
test_one_lane_feeds_a_short_double_bay (void)
{
  g_autoptr (PlProject) project = new_signal (0);

  test_add_lanes (project, 0, PL_LEG_BEHIND, PL_TURN_THROUGH, 2, 3600, 300, 2);
  PlMovement *left = test_add_lanes (project, 0, PL_LEG_BEHIND, PL_TURN_LEFT, 2, 3600, 600, 4);
  g_assert_cmpfloat_with_epsilon (measure (project, PL_TURN_LEFT).capacity_vph, 50 * 36, 1);
  left->bay_length_m = 5 * CAR_M;
  g_assert_cmpfloat_with_epsilon (measure (project, PL_TURN_LEFT).capacity_vph, 30 * 36, 5);
}

/* With room for one car beside the bay, a right is all but in the through's queue, and so waits
 * about as long as Webster's 50² / (200 × (1 - 1/3)) = 18.8 s. Alone it waits 12.6 s. */
static void
test_through_queue_shuts_a_short_bay (void)
{
  g_autoptr (PlProject) project = new_signal (600);
  PlMovement *right = test_add_lanes (project, 0, PL_LEG_BEHIND, PL_TURN_RIGHT, 1, 1800, 10, 2);

  right->bay_length_m = 30 * CAR_M;
  g_assert_cmpfloat_with_epsilon (measure (project, PL_TURN_RIGHT).delay_s, 12.6, 0.2);
  right->bay_length_m = CAR_M;
  g_assert_cmpfloat_with_epsilon (measure (project, PL_TURN_RIGHT).delay_s, 18.8, 2);
}

static void
test_split_rule_and_model_agree_on_capacity (void)
{
  for (PlDriversChoice drivers = 0; drivers < PL_N_DRIVERS; drivers++)
    for (int permitted = FALSE; permitted <= TRUE; permitted++) {
      g_autoptr (PlProject) project = new_signal (300);
      project->settings.drivers = drivers;
      test_set_clearance (project, 0, 4, 1);
      test_add_lanes (project, 0, PL_LEG_BEHIND, PL_TURN_LEFT, 1, 1800, 320, permitted ? -2 : 4)
          ->lost_time_adjust = permitted ? 0 : -2 * PL_SECOND;
      g_autoptr (PlLoads) loads = pl_loads_new (project, pl_project_current_plan (project), 0,
                                                test_read_timing (project, 0));
      double v_c = measure (project, PL_TURN_LEFT).v_c;
      g_assert_cmpfloat_with_epsilon (pl_loads_saturation (loads, test_read_timing (project, 0)),
                                      v_c, permitted ? 0.02 : 0.001);
      if (!permitted)
        g_assert_cmpfloat_with_epsilon (v_c, 320 / (18.0 * (drivers == PL_DRIVERS_HCM ? 47 : 45)),
                                        0.001);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/eval/turns/stop-to-turn-on-red-costs-time",
                   test_stop_to_turn_on_red_costs_time);
  g_test_add_func ("/eval/turns/left-waits-for-its-gap", test_left_waits_for_its_gap);
  g_test_add_func ("/eval/turns/one-lane-feeds-a-short-double-bay",
                   test_one_lane_feeds_a_short_double_bay);
  g_test_add_func ("/eval/turns/through-queue-shuts-a-short-bay",
                   test_through_queue_shuts_a_short_bay);
  g_test_add_func ("/eval/turns/split-rule-and-model-agree-on-capacity",
                   test_split_rule_and_model_agree_on_capacity);
  return g_test_run ();
}
