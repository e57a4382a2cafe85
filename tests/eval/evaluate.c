#include "eval/measures/evaluate.h"

#include "eval/flow/delay.h"
#include "eval/network/flow.h"
#include "eval/problems/problems.h"
#include "model/control/plan-list.h"
#include "support/bare-street.h"
#include "timing/adjust.h"
#include "timing/orders.h"

#include <math.h>

static const PlDrivers hcm_drivers = {
    .critical_gap_s = 4.5, .sneakers = 2, .use_all_yellow = TRUE, .travel_factor = 1};

static PlMeasures
measure (const PlProject *project, int signal, int leg, PlTurn turn)
{
  g_autoptr (PlEvaluation) evaluation =
      pl_evaluate_with (project, pl_project_current_plan (project), &hcm_drivers);
  return pl_evaluation_group (evaluation, project, signal, leg, turn)->measures;
}

static double
uniform_delay_s (PlMeasures measures)
{
  return measures.delay_s -
         pl_overflow_delay_s (measures.v_c, measures.capacity_vph, PL_FIXED_TIME_K);
}

static gboolean
has_problem (const PlProject *project, PlProblemKind kind, const char *pattern)
{
  g_autoptr (PlEvaluation) evaluation = pl_evaluate (project, pl_project_current_plan (project));
  g_autoptr (GArray) problems =
      pl_problems_find (project, pl_project_current_plan (project), evaluation);

  for (guint i = 0; i < problems->len; i++)
    if (g_array_index (problems, PlProblem, i).kind == kind &&
        g_pattern_match_simple (pattern, g_array_index (problems, PlProblem, i).message))
      return TRUE;
  return FALSE;
}

static void
test_fixed_time_delay_follows_the_manual (void)
{
  static const struct {
    double volume_vph, capacity_vph, v_c, delay_s;
    const char *los;
  } lanes[] = {{855, 927.8, 0.922, 30.03, "C"},
               {475, 927.8, 0.512, 12.49, "B"},
               {665, 718.8, 0.925, 37.41, "D"},
               {475, 718.8, 0.661, 20.19, "C"}};
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 60);

  test_two_phase (project, 0, 0, 33.3, 0);
  test_set_clearance (project, 0, 4, 0);
  for (int leg = 0; leg < 4; leg++)
    test_add_lanes (project, 0, leg, PL_TURN_THROUGH, 1, 1900, lanes[leg].volume_vph,
                    leg < 2 ? 2 : 4);
  for (int leg = 0; leg < 4; leg++) {
    PlMeasures measures = measure (project, 0, leg, PL_TURN_THROUGH);
    g_assert_cmpfloat_with_epsilon (measures.capacity_vph, lanes[leg].capacity_vph, 0.1);
    g_assert_cmpfloat_with_epsilon (measures.v_c, lanes[leg].v_c, 0.001);
    g_assert_cmpfloat_with_epsilon (measures.delay_s, lanes[leg].delay_s, 0.05);
    g_assert_cmpstr (measures.los, ==, lanes[leg].los);
  }
  g_autoptr (PlEvaluation) evaluation = pl_evaluate (project, pl_project_current_plan (project));
  g_assert_cmpfloat_with_epsilon (evaluation->street.delay_s, 26.75, 0.05);
  g_assert_cmpstr (evaluation->street.los, ==, "C");
}

static void
test_through_delay_and_queue_follow_the_manual (void)
{
  /* v, s, g, k, c, d1, d2 and the back of queue. */
  static const double lanes[][8] = {{239, 1643, 30.0, 0.040, 484, 29.6, 0.3, 4.8},
                                    {337, 1643, 30.0, 0.220, 484, 31.9, 3.6, 7.6},
                                    {870, 1683, 50.0, 0.500, 827, 25.9, 46.0, 28.9},
                                    {513, 1683, 53.6, 0.113, 887, 16.4, 0.6, 7.7}};

  for (int i = 0; i < 4; i++) {
    g_autoptr (PlProject) project = test_bare_street (1, 300, 35 * PL_MPS_PER_MPH, 101.8);
    test_two_phase (project, 0, 0, lanes[i][2], 0);
    test_add_lanes (project, 0, PL_OUTBOUND, PL_TURN_THROUGH, 1, lanes[i][1], lanes[i][0], 2);
    g_autoptr (PlEvaluation) evaluation = pl_evaluate (project, pl_project_current_plan (project));
    const PlGroupResult *group =
        pl_evaluation_group (evaluation, project, 0, PL_OUTBOUND, PL_TURN_THROUGH);
    double d2_s =
        pl_overflow_delay_s (group->measures.v_c, group->measures.capacity_vph, lanes[i][3]);
    double stopped =
        pl_profile_back_of_queue (group->arrivals, group->departures, group->queue, group->n_steps,
                                  pl_stop_and_go_delay_s (35 * PL_MPS_PER_MPH) / group->step_s);
    g_assert_cmpfloat_with_epsilon (group->measures.capacity_vph, lanes[i][4], 1);
    g_assert_cmpfloat_with_epsilon (uniform_delay_s (group->measures), lanes[i][5], 0.15);
    g_assert_cmpfloat_with_epsilon (d2_s, lanes[i][6], 0.15);
    g_assert_cmpfloat_with_epsilon (stopped + group->measures.capacity_vph * d2_s / 3600,
                                    lanes[i][7], 0.1);
  }
}

static void
test_permitted_left_capacity_follows_the_manual (void)
{
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 101.8);

  /* Two oncoming lanes that clear as the example's busier one does. */
  test_two_phase (project, 0, 0, 30, 0);
  test_add_lanes (project, 0, PL_INBOUND, PL_TURN_THROUGH, 2, 1643.0 * 624 / 337, 624, 2);
  PlMovement *left = test_add_lanes (project, 0, PL_OUTBOUND, PL_TURN_LEFT, 1, 1643 / 1.05, 71, -2);
  g_assert_cmpfloat_with_epsilon (measure (project, 0, PL_OUTBOUND, PL_TURN_LEFT).capacity_vph, 149,
                                  1.5);
  g_autoptr (PlEvaluation) evaluation =
      pl_evaluate_with (project, pl_project_current_plan (project), &hcm_drivers);
  const PlGroupResult *group =
      pl_evaluation_group (evaluation, project, 0, PL_OUTBOUND, PL_TURN_LEFT);
  g_assert_cmpfloat_with_epsilon (pl_profile_sum (group->queue, group->n_steps) * group->step_s /
                                      pl_profile_sum (group->arrivals, group->n_steps),
                                  44.6, 0.5);

  /* Against a through over capacity only the arrow and the sneakers are left. */
  test_add_phase (project, 0, 1, 110, 9.8);
  test_timing (project, 0)->splits[4] -= 98;
  test_count (project, 0, PL_INBOUND, PL_TURN_THROUGH)->volume_vph = 1200;
  test_phases (project, 0, PL_OUTBOUND, PL_TURN_LEFT)->protected_phases = PL_PHASE_BIT (1);
  left->sat_flow_vph = 1603;
  g_assert_cmpfloat_with_epsilon (measure (project, 0, PL_OUTBOUND, PL_TURN_LEFT).capacity_vph, 225,
                                  1);
}

static void
test_two_greens_halve_the_wait (void)
{
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 100);

  for (int number = 1; number <= 4; number++)
    test_add_phase (project, 0, number, 110 + number, number % 2 ? 20 : 30);
  test_add_lanes (project, 0, PL_OUTBOUND, PL_TURN_THROUGH, 1, 1800, 360, 1);
  test_phases (project, 0, PL_OUTBOUND, PL_TURN_THROUGH)->protected_phases |= PL_PHASE_BIT (3);
  PlMeasures measures = measure (project, 0, PL_OUTBOUND, PL_TURN_THROUGH);
  g_assert_cmpfloat_with_epsilon (measures.capacity_vph, 720, 0.01);
  g_assert_cmpfloat_with_epsilon (uniform_delay_s (measures), 11.25, 0.02);
}

static void
test_over_capacity (void)
{
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 100);

  test_two_phase (project, 0, 0, 40, 864);
  PlMeasures measures = measure (project, 0, PL_OUTBOUND, PL_TURN_THROUGH);
  g_assert_cmpfloat_with_epsilon (measures.v_c, 1.2, 1e-6);
  g_assert_cmpfloat_with_epsilon (measures.delay_s, 30.0 + 103.1, 0.06);
  g_assert_cmpstr (measures.los, ==, "F");
  g_assert_true (has_problem (project, PL_PROBLEM_OVER_CAPACITY, "Street 1: EBT*1.20*"));
  test_count (project, 0, PL_OUTBOUND, PL_TURN_THROUGH)->volume_vph = 3866;
  g_assert_true (has_problem (project, PL_PROBLEM_IMPOSSIBLE_VOLUME, "Street 1: EBT*3866*"));
}

/* Gives the arterial @green_s of 100 s, and the cross street the rest. */
static void
set_green (PlProject *project, int green_s)
{
  test_timing (project, 0)->splits[2] = green_s * PL_SECOND;
  test_timing (project, 0)->splits[4] = (100 - green_s) * PL_SECOND;
}

static void
test_falls_to_e_or_f_are_named (void)
{
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 100);

  /* By the HCM's formulas, 540 veh/h in a lane of 1800 wait 20.8 s with 50 s of green, 44.2 s with
   * 35 s, 64.9 s with 31 s, 73.7 s with 30 s, and 147.2 s with 25 s. */
  test_two_phase (project, 0, 0, 50, 540);
  pl_project_edit_current_plan (project)->existing = TRUE;
  pl_project_adopt_plan (project, pl_plan_copy (pl_project_current_plan (project)));
  set_green (project, 35);
  g_assert_false (has_problem (project, PL_PROBLEM_WORSE_LOS, "*"));
  set_green (project, 31);
  g_assert_true (has_problem (project, PL_PROBLEM_WORSE_LOS,
                              "Street 1: EBT falls from LOS C to E, * 64.9 s instead of 20.8 s"));
  set_green (project, 25);
  g_assert_true (has_problem (project, PL_PROBLEM_OVER_CAPACITY,
                              "Street 1: EBT * (v/c 1.20); it falls from LOS C to F, * 147.2 s *"));
  g_assert_false (has_problem (project, PL_PROBLEM_WORSE_LOS, "*"));

  project->current_plan = 0;
  set_green (project, 31);
  g_assert_false (has_problem (project, PL_PROBLEM_WORSE_LOS, "*"));
  project->current_plan = 1;
  g_assert_true (has_problem (project, PL_PROBLEM_OVER_CAPACITY, "*EBT*from LOS E to F*"));
  set_green (project, 30);
  g_assert_false (has_problem (project, PL_PROBLEM_WORSE_LOS, "*"));
}

static void
test_level_of_service_edges (void)
{
  static const double delays_s[] = {35.0, 35.1, 90};

  for (int i = 0; i < 3; i++) {
    g_assert_cmpint (*pl_level_of_service (PL_PRACTICE_US, delays_s[i], 0.9), ==, "CDF"[i]);
    g_assert_cmpint (*pl_level_of_service (PL_PRACTICE_KOREAN, delays_s[i], 0.9), ==, "CCE"[i]);
  }
  g_assert_cmpstr (pl_level_of_service (PL_PRACTICE_US, 30, 1.01), ==, "F");
  g_assert_cmpstr (pl_level_of_service (PL_PRACTICE_KOREAN, 341, 0), ==, "FFF");
}

static void
test_no_traffic_gives_dashes (void)
{
  g_autoptr (PlProject) project = test_bare_street (2, 300, 15, 100);

  test_two_phase (project, 0, 0, 50, 0);
  test_two_phase (project, 1, 0, 50, 0);
  g_autoptr (PlEvaluation) evaluation = pl_evaluate (project, pl_project_current_plan (project));
  g_assert_true (isnan (evaluation->street.delay_s));
  g_assert_cmpstr (evaluation->street.los, ==, "–");
  g_assert_cmpfloat (evaluation->index, ==, 0);
  g_assert_cmpfloat_with_epsilon (evaluation->directions[PL_OUTBOUND].travel_time_s, 20, 1e-9);
  g_assert_true (has_problem (project, PL_PROBLEM_NO_VOLUMES, "Street 2: *"));
}

static void
test_demand_without_service_is_left_out (void)
{
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 100);

  test_two_phase (project, 0, 0, 40, 300);
  test_add_lanes (project, 0, PL_LEG_RIGHT, PL_TURN_LEFT, 0, 0, 100, 0);
  test_add_lanes (project, 0, PL_LEG_LEFT, PL_TURN_LEFT, 1, 1800, 100, 0);
  test_add_lanes (project, 0, PL_LEG_LEFT, PL_TURN_RIGHT, 1, 1800, 50, 0);
  test_phases (project, 0, PL_LEG_LEFT, PL_TURN_RIGHT)->free_flow = TRUE;
  g_autoptr (PlEvaluation) evaluation = pl_evaluate (project, pl_project_current_plan (project));
  g_assert_cmpfloat_with_epsilon (evaluation->street.flow_vph, 650, 1e-9);
  g_assert_true (has_problem (project, PL_PROBLEM_NO_SERVICE, "*NBL*no lane*"));
  g_assert_true (has_problem (project, PL_PROBLEM_NO_SERVICE, "*SBL*no green*"));
  g_assert_false (has_problem (project, PL_PROBLEM_NO_SERVICE, "*SBR*"));
  g_assert_cmpfloat (measure (project, 0, PL_LEG_LEFT, PL_TURN_RIGHT).delay_s, <, 0.1);
}

static PlProject *
platoon_street (double spacing_m, double offset_s, double volume_vph)
{
  PlProject *project = test_bare_street (2, spacing_m, 10, 100);

  test_two_phase (project, 0, 0, 40, volume_vph);
  test_two_phase (project, 1, offset_s, 40, volume_vph);
  return project;
}

static void
test_undispersed_platoon_meets_green_or_red (void)
{
  g_autoptr (PlProject) on_green = platoon_street (300, 30, 360);
  g_autoptr (PlProject) on_red = platoon_street (300, 80, 360);

  g_assert_cmpfloat_with_epsilon (
      measure (on_green, 1, PL_OUTBOUND, PL_TURN_THROUGH).arrivals_on_green, 1, 1e-4);
  g_assert_cmpfloat_with_epsilon (
      measure (on_red, 1, PL_OUTBOUND, PL_TURN_THROUGH).arrivals_on_green, 0, 1e-4);
  /* Half of these join mid-block, evenly, and 40 % of those meet green. */
  test_count (on_red, 1, PL_OUTBOUND, PL_TURN_THROUGH)->volume_vph = 720;
  g_assert_cmpfloat_with_epsilon (
      measure (on_red, 1, PL_OUTBOUND, PL_TURN_THROUGH).arrivals_on_green, 0.2, 1e-4);
  /* Across a cut, one offset counts from the master and the other from the system clock. */
  test_set_cut (on_red, 1, TRUE);
  test_timing (on_red, 0)->start += 5 * PL_SECOND;
  test_set_master (on_red, 0);
  g_assert_cmpfloat_with_epsilon (
      measure (on_red, 1, PL_OUTBOUND, PL_TURN_THROUGH).arrivals_on_green, 0.4, 1e-4);
  test_timing (on_green, 1)->uncoordinated = TRUE;
  g_assert_cmpfloat_with_epsilon (
      measure (on_green, 1, PL_OUTBOUND, PL_TURN_THROUGH).arrivals_on_green, 0.4, 1e-4);
  g_assert_true (has_problem (on_green, PL_PROBLEM_NOT_COORDINATED, "Street 2: *"));
}

static void
test_queue_that_outgrows_its_link_costs_more (void)
{
  /* The same 50 s from the platoon's arrival to the green, on 400 m and on 50 m. */
  g_autoptr (PlProject) roomy = platoon_street (400, 90, 500);
  g_autoptr (PlProject) cramped = platoon_street (50, 55, 500);

  g_assert_cmpfloat (measure (cramped, 1, PL_OUTBOUND, PL_TURN_THROUGH).delay_s, >,
                     measure (roomy, 1, PL_OUTBOUND, PL_TURN_THROUGH).delay_s + 15);
  g_assert_true (has_problem (cramped, PL_PROBLEM_LONG_QUEUE, "Street 2: *EBT*link of 50 m"));
  g_assert_false (has_problem (roomy, PL_PROBLEM_LONG_QUEUE, "*"));
}

static void
test_overflowing_bay_holds_up_the_through (void)
{
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 100);

  test_eight_phase (project, 0, (double[]){25, 35, 0, 40, 25, 35, 0, 40},
                    (double[]){0, 200, 0, 0, 220, 0, 0, 0});
  pl_order_swap_lefts (project, pl_project_current_plan (project), test_timing (project, 0), 0,
                       0x3);
  double free_s = measure (project, 0, PL_OUTBOUND, PL_TURN_THROUGH).delay_s;
  pl_project_edit_signal (project, 0)->legs[PL_OUTBOUND].movements[PL_TURN_LEFT].bay_length_m = 15;
  g_assert_cmpfloat (measure (project, 0, PL_OUTBOUND, PL_TURN_THROUGH).delay_s, >, free_s + 5);
  g_assert_true (has_problem (project, PL_PROBLEM_LONG_QUEUE, "*EBL*bay of 15 m"));
}

static void
test_shared_lefts_and_turns_on_red_change_capacity (void)
{
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 100);

  test_two_phase (project, 0, 0, 40, 600);
  pl_project_edit_signal (project, 0)->legs[PL_OUTBOUND].movements[PL_TURN_THROUGH].shares_left =
      TRUE;
  test_add_lanes (project, 0, PL_OUTBOUND, PL_TURN_LEFT, 0, 0, 60, -2);
  g_assert_cmpfloat (measure (project, 0, PL_OUTBOUND, PL_TURN_THROUGH).capacity_vph, <, 0.8 * 720);
  PlMovement *right = test_add_lanes (project, 0, PL_INBOUND, PL_TURN_RIGHT, 1, 1500, 100, -2);
  g_assert_cmpfloat_with_epsilon (measure (project, 0, PL_INBOUND, PL_TURN_RIGHT).capacity_vph, 600,
                                  0.1);
  right->turn_on_red = TRUE;
  /* One turn every 5.5 s through 60 s of red with an empty cross street. */
  g_assert_cmpfloat_with_epsilon (measure (project, 0, PL_INBOUND, PL_TURN_RIGHT).capacity_vph,
                                  600 + 36 * 60 / 5.5, 0.1);
}

static void
test_hazards_are_listed (void)
{
  g_autoptr (PlProject) project = test_bare_street (2, 300, 15, 100);

  test_eight_phase (project, 0, (double[]){15, 40, 15, 30, 15, 40, 15, 30}, NULL);
  test_timing (project, 1)->cycle = 900;
  test_two_phase (project, 1, 0, 40, 0);
  g_assert_true (
      has_problem (project, PL_PROBLEM_NOT_COORDINATED, "Street 2: *90 s*not coordinated*100 s*"));
  g_assert_false (has_problem (project, PL_PROBLEM_CONFLICT, "*"));
  test_phases (project, 0, PL_OUTBOUND, PL_TURN_LEFT)->permitted_phases = PL_PHASE_BIT (2);
  pl_order_swap_left (project, pl_project_current_plan (project), test_timing (project, 0), 0,
                      PL_INBOUND);
  g_assert_true (has_problem (project, PL_PROBLEM_YELLOW_TRAP, "Street 1: *EBL*15 s*"));
  test_phases (project, 0, PL_LEG_LEFT, PL_TURN_THROUGH)->protected_phases = PL_PHASE_BIT (2);
  g_assert_true (has_problem (project, PL_PROBLEM_CONFLICT, "*EBT and SBT cross*"));
  test_phasing (project, 0)->phases[8].ped_clear = 320;
  g_assert_true (has_problem (project, PL_PROBLEM_SHORT_PEDESTRIAN_TIME, "*phase 8 has 30 s*32 s"));
}

static void
make_random_move (const PlProject *project, PlPlan *plan, int move, GRand *random)
{
  int signal = g_rand_int_range (random, 0, 6);
  PlTiming *timing = pl_plan_edit_timing (plan, signal);

  if (move % 3 == 0)
    timing->start = g_rand_int_range (random, 0, timing->cycle);
  else if (move % 3 == 1)
    pl_adjust_phase_end (project, plan, signal, timing, 2 * g_rand_int_range (random, 1, 5),
                         g_rand_int_range (random, -30, 30));
  else
    pl_order_swap_left (project, plan, timing, signal, g_rand_int_range (random, 0, 4));
}

static void
test_updated_flow_equals_a_fresh_one_and_pruned_is_close (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (7);
  g_autoptr (PlProject) project = test_random_street (random, 6);
  g_autoptr (PlPlan) kept = pl_plan_copy (pl_project_current_plan (project));
  g_autoptr (PlTrafficModel) model =
      pl_traffic_model_new (project, kept, &project->settings, pl_drivers (PL_DRIVERS_USUAL));
  g_autoptr (PlFlow) flow = pl_flow_new (model, kept);
  double worst_miss = 0;
  int n_pruned = 0;

  for (int move = 0; move < 200; move++) {
    g_autoptr (PlPlan) plan = pl_plan_copy (kept);
    make_random_move (project, plan, move, random);
    g_autoptr (PlFlow) fresh = pl_flow_new (model, plan);
    /* As in a search: a rough try first, which must leave no trace in the exact one. */
    double miss = fabs (pl_flow_try (flow, plan, NULL, PL_FLOW_ROUGH) / pl_flow_index (fresh) - 1);
    n_pruned += miss > 1e-6;
    worst_miss = MAX (worst_miss, miss);
    g_assert_cmpfloat_with_epsilon (
        pl_flow_try (flow, plan, NULL, PL_FLOW_FINE) / pl_flow_index (fresh), 1, 2e-5);
    if (g_rand_boolean (random)) {
      pl_flow_keep (flow);
      pl_plan_unref (kept);
      kept = g_steal_pointer (&plan);
    }
  }
  g_test_message ("%d tries were pruned, and missed by up to %.4f %%", n_pruned, 100 * worst_miss);
  g_assert_cmpint (n_pruned, >, 50);
  /* Every left here is a small turn, which a rough try of offsets leaves as it was. */
  g_assert_cmpfloat (worst_miss, <, 0.01);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/eval/evaluate/fixed-time-delay-follows-the-manual",
                   test_fixed_time_delay_follows_the_manual);
  g_test_add_func ("/eval/evaluate/through-delay-and-queue-follow-the-manual",
                   test_through_delay_and_queue_follow_the_manual);
  g_test_add_func ("/eval/evaluate/permitted-left-capacity-follows-the-manual",
                   test_permitted_left_capacity_follows_the_manual);
  g_test_add_func ("/eval/evaluate/two-greens-halve-the-wait", test_two_greens_halve_the_wait);
  g_test_add_func ("/eval/evaluate/over-capacity", test_over_capacity);
  g_test_add_func ("/eval/evaluate/level-of-service-edges", test_level_of_service_edges);
  g_test_add_func ("/eval/evaluate/no-traffic-gives-dashes", test_no_traffic_gives_dashes);
  g_test_add_func ("/eval/evaluate/demand-without-service-is-left-out",
                   test_demand_without_service_is_left_out);
  g_test_add_func ("/eval/evaluate/undispersed-platoon-meets-green-or-red",
                   test_undispersed_platoon_meets_green_or_red);
  g_test_add_func ("/eval/evaluate/queue-that-outgrows-its-link-costs-more",
                   test_queue_that_outgrows_its_link_costs_more);
  g_test_add_func ("/eval/evaluate/overflowing-bay-holds-up-the-through",
                   test_overflowing_bay_holds_up_the_through);
  g_test_add_func ("/eval/evaluate/shared-lefts-and-turns-on-red-change-capacity",
                   test_shared_lefts_and_turns_on_red_change_capacity);
  g_test_add_func ("/eval/evaluate/falls-to-e-or-f-are-named", test_falls_to_e_or_f_are_named);
  g_test_add_func ("/eval/evaluate/hazards-are-listed", test_hazards_are_listed);
  g_test_add_func ("/eval/evaluate/updated-flow-equals-a-fresh-one-and-pruned-is-close",
                   test_updated_flow_equals_a_fresh_one_and_pruned_is_close);
  return g_test_run ();
}
