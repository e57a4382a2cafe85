/* Delay at an actuated signal, held to Webster's first term for the greens that it must show. */
#include "eval/flow/delay.h"
#include "eval/measures/evaluate.h"
#include "support/bare-street.h"

#include <math.h>

#define MAIN_VPH 600.0
#define SAT_FLOW_VPH 1800.0

/* On 100 s, phase 2 is programmed for 55 s of green and phase 4 for 35 s. */
static PlProject *
new_signal (double side_vph)
{
  PlProject *project = test_bare_street (1, 300, 15, 100);

  test_two_phase (project, 0, 0, 60, MAIN_VPH);
  test_actuate (project, 0);
  test_count (project, 0, PL_LEG_RIGHT, PL_TURN_THROUGH)->volume_vph = side_vph;
  return project;
}

static PlEvaluation *
evaluate (const PlProject *project)
{
  return pl_evaluate (project, pl_project_current_plan (project));
}

static PlMeasures
measure (const PlProject *project, int leg)
{
  g_autoptr (PlEvaluation) evaluation = evaluate (project);

  return pl_evaluation_group (evaluation, project, 0, leg, PL_TURN_THROUGH)->measures;
}

static double
webster_s (double red_s, double cycle_s, double flow_vph)
{
  return red_s * red_s / (2 * cycle_s * (1 - flow_vph / SAT_FLOW_VPH));
}

static double
main_wait_s (const PlProject *project)
{
  PlMeasures measures = measure (project, PL_LEG_BEHIND);

  return measures.delay_s -
         pl_overflow_delay_s (measures.v_c, measures.capacity_vph, PL_FIXED_TIME_K);
}

static void
test_arterial_gets_the_time_that_is_left (void)
{
  g_autoptr (PlProject) project = new_signal (0);

  g_assert_cmpfloat_with_epsilon (main_wait_s (project), 0, 0.01);
  test_phasing (project, 0)->phases[4].recall = PL_RECALL_MINIMUM;
  g_assert_cmpfloat_with_epsilon (main_wait_s (project), webster_s (20, 100, MAIN_VPH), 0.05);
  g_assert_cmpfloat_with_epsilon (measure (project, PL_LEG_BEHIND).capacity_vph, 1440, 1);
  project->settings.pretimed = TRUE;
  g_assert_cmpfloat_with_epsilon (main_wait_s (project), webster_s (45, 100, MAIN_VPH), 0.05);
}

static void
test_maximum_recall_is_pretimed (void)
{
  g_autoptr (PlProject) project = new_signal (500);

  test_phasing (project, 0)->phases[4].recall = PL_RECALL_MAXIMUM;
  g_autoptr (PlEvaluation) actuated = evaluate (project);
  test_phasing (project, 0)->control = PL_CONTROL_PRETIMED;
  g_autoptr (PlEvaluation) pretimed = evaluate (project);
  g_assert_cmpfloat_with_epsilon (actuated->street.delay_s, pretimed->street.delay_s, 0.05);
  g_assert_cmpfloat_with_epsilon (actuated->street.stops, pretimed->street.stops, 0.01);
}

/* Someone pushes the button in about half the cycles, and stops the arterial for 45 s. The mean red
 * of half that would give only half the wait. */
static void
test_varying_red_costs_more_than_its_mean (void)
{
  g_autoptr (PlProject) project = new_signal (0);
  PlPhase *crossing = &test_phasing (project, 0)->phases[4];

  crossing->walk = 7 * PL_SECOND;
  crossing->ped_clear = 28 * PL_SECOND;
  crossing->ped_calls_per_h = 25;
  g_assert_cmpfloat_with_epsilon (main_wait_s (project),
                                  -expm1 (-25 / 36.0) * webster_s (45, 100, MAIN_VPH), 0.8);
}

/* It gets about its minimum of 10 s, and could have 35 s. */
static void
test_side_street_waits_for_its_short_green (void)
{
  g_autoptr (PlProject) project = new_signal (60);

  test_phasing (project, 0)->phases[4].recall = PL_RECALL_MINIMUM;
  PlMeasures side = measure (project, PL_LEG_RIGHT);
  g_assert_cmpfloat_with_epsilon (side.delay_s, webster_s (90, 100, 60), 1);
  g_assert_cmpfloat_with_epsilon (side.capacity_vph, 0.35 * SAT_FLOW_VPH, 1);
}

static void
test_traffic_too_rare_to_come_up_is_still_served (void)
{
  g_autoptr (PlProject) project = new_signal (0.1);
  PlMeasures side = measure (project, PL_LEG_RIGHT);

  g_assert_cmpfloat_with_epsilon (side.delay_s, 50, 2);
  g_assert_cmpfloat (side.v_c, <, 0.01);
}

/* A car every six minutes finds the arterial resting in green. It waits for 5 s of clearance and
 * loses 2 s in starting, where a coordinated signal would hold it for much of a cycle. */
static void
test_free_signal_answers_a_lone_call_at_once (void)
{
  g_autoptr (PlProject) project = new_signal (10);

  test_timing (project, 0)->uncoordinated = TRUE;
  test_phasing (project, 0)->phases[2].recall = PL_RECALL_MINIMUM;
  test_count (project, 0, PL_LEG_BEHIND, PL_TURN_THROUGH)->volume_vph = 100;
  test_count (project, 0, PL_LEG_AHEAD, PL_TURN_THROUGH)->volume_vph = 100;
  g_assert_cmpfloat_with_epsilon (measure (project, PL_LEG_RIGHT).delay_s, 8, 2);
}

/* However long it holds its green, no lane group passes more than its saturation flow. The
 * arterial's most is 55 s of green, between side greens of about 10 s with their clearances. */
static void
test_free_signal_has_the_capacity_of_its_longest_cycle (void)
{
  g_autoptr (PlProject) project = new_signal (0);

  test_timing (project, 0)->uncoordinated = TRUE;
  test_phasing (project, 0)->phases[4].recall = PL_RECALL_MINIMUM;
  test_phasing (project, 0)->phases[2].recall = PL_RECALL_MINIMUM;
  g_assert_cmpfloat_with_epsilon (measure (project, PL_LEG_BEHIND).capacity_vph,
                                  SAT_FLOW_VPH * 55 / 75, 20);
}

static void
test_free_signal_keeps_a_green_that_nothing_opposes (void)
{
  g_autoptr (PlProject) project = new_signal (0);

  test_add_phase (project, 0, 6, 121, 60);
  test_actuate (project, 0);
  test_phases (project, 0, PL_LEG_AHEAD, PL_TURN_THROUGH)->protected_phases = PL_PHASE_BIT (6);
  test_timing (project, 0)->uncoordinated = TRUE;
  g_assert_cmpfloat (measure (project, PL_LEG_BEHIND).delay_s, <, 1);
  g_assert_cmpfloat (measure (project, PL_LEG_AHEAD).delay_s, <, 1);
}

/* Five people an hour wait for 5 s of clearance, and at times for a minimum green of 10 s. */
static void
test_free_signal_answers_a_lone_push_soon (void)
{
  g_autoptr (PlProject) project = new_signal (0);
  PlPhasing *phasing = test_phasing (project, 0);

  test_timing (project, 0)->uncoordinated = TRUE;
  phasing->phases[2].recall = PL_RECALL_MINIMUM;
  phasing->phases[4].walk = 7 * PL_SECOND;
  phasing->phases[4].ped_clear = 10 * PL_SECOND;
  phasing->phases[4].ped_calls_per_h = 5;
  g_autoptr (PlEvaluation) evaluation = evaluate (project);
  g_assert_cmpfloat_with_epsilon (evaluation->pedestrians.wait_s, 12, 7);
}

static void
test_lane_calls_the_phase_that_serves_it (void)
{
  g_autoptr (PlProject) project = new_signal (150);
  double usual_s = measure (project, PL_LEG_RIGHT).delay_s;

  test_phases (project, 0, PL_LEG_RIGHT, PL_TURN_THROUGH)->called_phases = PL_PHASE_BIT (2);
  g_assert_cmpfloat_with_epsilon (measure (project, PL_LEG_RIGHT).delay_s, usual_s, 2);

  /* The same traffic turns right from that lane, and only the right names the phase. */
  *test_phases (project, 0, PL_LEG_RIGHT, PL_TURN_THROUGH) = (PlMovementPhases){0};
  test_count (project, 0, PL_LEG_RIGHT, PL_TURN_THROUGH)->volume_vph = 0;
  test_add_lanes (project, 0, PL_LEG_RIGHT, PL_TURN_RIGHT, 0, 0, 150, 4);
  pl_project_edit_signal (project, 0)->legs[PL_LEG_RIGHT].movements[PL_TURN_THROUGH].shares_right =
      TRUE;
  g_assert_cmpfloat_with_epsilon (measure (project, PL_LEG_RIGHT).delay_s, usual_s, 2);
}

/* By the HCM, a walk of 7 s is good for 11 s. A pretimed phase rests in walk: 35 - 20 + 4 s. */
static void
test_pedestrians_wait_counts_in_the_index (void)
{
  g_autoptr (PlProject) project = new_signal (0);
  g_autoptr (PlEvaluation) nobody = evaluate (project);
  PlPhase *crossing = &test_phasing (project, 0)->phases[4];

  g_assert_true (isnan (nobody->pedestrians.wait_s));
  crossing->walk = 7 * PL_SECOND;
  crossing->ped_clear = 20 * PL_SECOND;
  crossing->ped_calls_per_h = 36;
  project->settings.pedestrian_weight = 0;
  g_autoptr (PlEvaluation) ignored = evaluate (project);
  project->settings.pedestrian_weight = 2;
  g_autoptr (PlEvaluation) doubled = evaluate (project);
  g_assert_cmpfloat_with_epsilon (doubled->pedestrians.wait_s, 89 * 89 / 200.0, 0.01);
  g_assert_cmpfloat_with_epsilon (doubled->index - ignored->index, 2 * 36 * 39.605 / 3600, 0.001);
  project->settings.pretimed = TRUE;
  g_autoptr (PlEvaluation) pretimed = evaluate (project);
  g_assert_cmpfloat_with_epsilon (pretimed->pedestrians.wait_s, 81 * 81 / 200.0, 0.01);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/eval/actuated/arterial-gets-the-time-that-is-left",
                   test_arterial_gets_the_time_that_is_left);
  g_test_add_func ("/eval/actuated/maximum-recall-is-pretimed", test_maximum_recall_is_pretimed);
  g_test_add_func ("/eval/actuated/varying-red-costs-more-than-its-mean",
                   test_varying_red_costs_more_than_its_mean);
  g_test_add_func ("/eval/actuated/side-street-waits-for-its-short-green",
                   test_side_street_waits_for_its_short_green);
  g_test_add_func ("/eval/actuated/traffic-too-rare-to-come-up-is-still-served",
                   test_traffic_too_rare_to_come_up_is_still_served);
  g_test_add_func ("/eval/actuated/free-signal-answers-a-lone-call-at-once",
                   test_free_signal_answers_a_lone_call_at_once);
  g_test_add_func ("/eval/actuated/pedestrians-wait-counts-in-the-index",
                   test_pedestrians_wait_counts_in_the_index);
  g_test_add_func ("/eval/actuated/free-signal-has-the-capacity-of-its-longest-cycle",
                   test_free_signal_has_the_capacity_of_its_longest_cycle);
  g_test_add_func ("/eval/actuated/free-signal-keeps-a-green-that-nothing-opposes",
                   test_free_signal_keeps_a_green_that_nothing_opposes);
  g_test_add_func ("/eval/actuated/free-signal-answers-a-lone-push-soon",
                   test_free_signal_answers_a_lone_push_soon);
  g_test_add_func ("/eval/actuated/lane-calls-the-phase-that-serves-it",
                   test_lane_calls_the_phase_that_serves_it);
  return g_test_run ();
}
