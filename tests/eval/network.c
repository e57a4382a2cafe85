/* Platoons on cross streets, around loops and from fixed neighbors. */
#include "eval/measures/evaluator.h"
#include "eval/problems/problems.h"
#include "model/network/route-list.h"
#include "support/networks.h"
#include "timing/adjust.h"

#include <math.h>

static PlEvaluation *
evaluate (const PlProject *project)
{
  return pl_evaluate (project, pl_project_current_plan (project));
}

static double
signal_delay_s (const PlEvaluation *evaluation, int signal)
{
  return g_array_index (evaluation->signals, PlSignalResult, signal).all.delay_s;
}

/* Two signals whose traffic runs from the first to the second on the street of @leg. */
static double
delay_after_link_s (int leg, double offset_s)
{
  g_autoptr (PlProject) project = test_bare_street (2, 300, 15, 60);

  pl_project_unlink (project, 1, PL_LEG_BEHIND);
  pl_project_link_legs (project, 0, pl_leg_facing (leg), 1, leg);
  pl_project_mend_routes (project);
  for (int signal = 0; signal < 2; signal++) {
    /* The cross street's green is the second half of the cycle. */
    test_two_phase (project, signal, signal * offset_s, 30, 0);
    test_count (project, signal, leg, PL_TURN_THROUGH)->volume_vph = 500;
  }
  g_autoptr (PlEvaluation) evaluation = evaluate (project);
  return signal_delay_s (evaluation, 1);
}

static void
test_a_cross_street_carries_platoons_as_the_arterial_does (void)
{
  for (int offset_s = 0; offset_s < 60; offset_s += 10)
    g_assert_cmpfloat_with_epsilon (delay_after_link_s (PL_LEG_RIGHT, offset_s),
                                    delay_after_link_s (PL_LEG_BEHIND, offset_s), 1e-3);
  /* The link takes 20 s. Half a cycle off, nearly all wait for most of the 30 s of red. */
  g_assert_cmpfloat (delay_after_link_s (PL_LEG_RIGHT, 20), <, 8);
  g_assert_cmpfloat (delay_after_link_s (PL_LEG_RIGHT, 50), >, 24);
}

/* Wherever the loop is opened, four signals that stand alike to each other must come out alike. */
static void
test_a_loop_has_no_first_signal (void)
{
  for (int quarters = 0; quarters < 4; quarters++) {
    g_autoptr (PlProject) project = test_one_way_ring (18, 80);
    for (int signal = 0; signal < 4; signal++)
      test_timing (project, signal)->start = signal * quarters * 20 % 80 * PL_SECOND;
    g_autoptr (PlEvaluation) evaluation = evaluate (project);
    for (int signal = 1; signal < 4; signal++)
      g_assert_cmpfloat_with_epsilon (signal_delay_s (evaluation, signal),
                                      signal_delay_s (evaluation, 0), 0.05);
    if (quarters == 1)
      g_assert_cmpfloat (evaluation->street.arrivals_on_green, >, 0.9);
    if (quarters == 3)
      g_assert_cmpfloat (evaluation->street.arrivals_on_green, <, 0.2);
  }
}

static void
test_routes_do_not_change_the_traffic (void)
{
  g_autoptr (PlProject) project = test_grid ();
  g_autoptr (PlEvaluation) before = evaluate (project);
  int last = pl_project_n_routes (project) - 1;

  g_ptr_array_insert (project->routes, 0, g_ptr_array_steal_index (project->routes, last));
  g_autoptr (PlEvaluation) after = evaluate (project);
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    g_assert_cmpfloat_with_epsilon (signal_delay_s (after, signal), signal_delay_s (before, signal),
                                    0.01);
  g_assert_cmpfloat (
      after->bands[PL_OUTBOUND].width_s, ==,
      g_array_index (before->routes, PlRouteResult, last).bands[PL_OUTBOUND].width_s);
}

static void
test_a_weight_counts_in_the_index_alone (void)
{
  g_autoptr (PlProject) project = test_one_way_ring (18, 80);
  g_autoptr (PlEvaluation) plain = evaluate (project);

  pl_project_edit_route (project, 0)->weight = 3;
  g_autoptr (PlEvaluation) weighted = evaluate (project);
  g_assert_cmpfloat_with_epsilon (weighted->index, 3 * plain->index, 1e-6);
  g_assert_cmpfloat (weighted->street.delay_s, ==, plain->street.delay_s);
}

static void
test_neighbors_give_what_the_whole_network_does (void)
{
  g_autoptr (PlProject) grid = test_grid ();
  g_autoptr (PlProject) street = test_grid_street ();
  g_autoptr (PlEvaluation) whole = evaluate (grid);
  g_autoptr (PlEvaluation) part = evaluate (street);

  g_assert_cmpuint (part->signals->len, ==, 3);
  g_assert_cmpuint (part->neighbors->len, ==, 6);
  for (int signal = 0; signal < 3; signal++)
    g_assert_cmpfloat_with_epsilon (
        signal_delay_s (part, signal),
        signal_delay_s (whole,
                        pl_project_find_signal (grid, pl_project_signal (street, signal)->id)),
        0.01);
  g_assert_cmpfloat_with_epsilon (part->delay_veh_h_per_h + part->at_neighbors.flow_vph *
                                                                part->at_neighbors.delay_s / 3600,
                                  whole->delay_veh_h_per_h, 0.01);
  street->settings.alone = TRUE;
  g_autoptr (PlEvaluation) alone = evaluate (street);
  g_assert_cmpuint (alone->neighbors->len, ==, 0);
  g_assert_cmpfloat (fabs (alone->street.delay_s - part->street.delay_s), >, 0.1);
}

static int
count_broken_coordination (const PlProject *project, const PlPlan *plan)
{
  g_autoptr (PlEvaluation) evaluation = pl_evaluate (project, plan);
  g_autoptr (GArray) problems = pl_problems_find (project, plan, evaluation);
  int count = 0;

  for (guint i = 0; i < problems->len; i++)
    count += g_pattern_match_simple ("*breaks its coordination with*(80 s)*",
                                     g_array_index (problems, PlProblem, i).message);
  return count;
}

static void
test_another_cycle_is_said_to_break_the_cross_streets (void)
{
  g_autoptr (PlProject) project = test_grid_street ();
  g_autoptr (PlPlan) plan = pl_plan_copy (pl_project_current_plan (project));

  g_assert_cmpint (count_broken_coordination (project, plan), ==, 0);
  for (int controller = 0; controller < 3; controller++) {
    PlTiming *timing = pl_plan_edit_timing (plan, controller);
    timing->cycle += timing->cycle / 4;
    for (int number = 0; number < PL_PHASE_SLOTS; number++)
      timing->splits[number] += timing->splits[number] / 4;
  }
  g_assert_cmpint (count_broken_coordination (project, plan), ==, 3);
}

static void
test_an_evaluator_follows_every_kind_of_edit (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  g_autoptr (PlEvaluator) evaluator = pl_evaluator_new ();
  g_autoptr (PlProject) project = test_grid ();

  for (int step = 0; step < 60; step++) {
    g_autoptr (PlProject) before = g_steal_pointer (&project);
    int signal = g_rand_int_range (random, 0, 9);
    project = pl_project_copy (before);
    PlTiming *timing = test_timing (project, signal);
    if (step % 20 == 9)
      test_count (project, signal, PL_LEG_BEHIND, PL_TURN_THROUGH)->volume_vph *= 0.5;
    else if (step % 20 == 19)
      timing->uncoordinated = !timing->uncoordinated;
    else if (step % 2)
      timing->start = g_rand_int_range (random, 0, timing->cycle);
    else
      pl_adjust_phase_end (project, pl_project_current_plan (project), signal, timing, 2,
                           g_rand_int_range (random, -30, 30));
    g_autoptr (PlEvaluation) updated =
        pl_evaluator_run (evaluator, project, pl_project_current_plan (project));
    g_autoptr (PlEvaluation) fresh = evaluate (project);
    g_assert_cmpfloat_with_epsilon (updated->index / fresh->index, 1, 1e-4);
    g_assert_cmpfloat_with_epsilon (updated->street.delay_s / fresh->street.delay_s, 1, 1e-4);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/network/cross-street",
                   test_a_cross_street_carries_platoons_as_the_arterial_does);
  g_test_add_func ("/network/loop", test_a_loop_has_no_first_signal);
  g_test_add_func ("/network/routes", test_routes_do_not_change_the_traffic);
  g_test_add_func ("/network/weight", test_a_weight_counts_in_the_index_alone);
  g_test_add_func ("/network/neighbors", test_neighbors_give_what_the_whole_network_does);
  g_test_add_func ("/network/broken-coordination",
                   test_another_cycle_is_said_to_break_the_cross_streets);
  g_test_add_func ("/network/evaluator", test_an_evaluator_follows_every_kind_of_edit);
  return g_test_run ();
}
