/* Every signal here runs 100 s with 5 s of clearance after each phase. */
#include "eval/actuation/mean-greens.h"

#include "support/bare-street.h"

#include <math.h>

#define OVERLOAD_VPH 3000

/* Phase 2 has 60 s and is coordinated. Phase 4 has 40 s, and one approach with traffic. */
static PlProject *
new_signal (double side_vph)
{
  PlProject *project = test_bare_street (1, 300, 15, 100);

  test_two_phase (project, 0, 0, 60, 600);
  test_actuate (project, 0);
  test_count (project, 0, PL_LEG_RIGHT, PL_TURN_THROUGH)->volume_vph = side_vph;
  return project;
}

static double
green_s (const PlProject *project, int phase)
{
  return pl_mean_greens (project, pl_project_current_plan (project), 0).green_s[phase];
}

static void
assert_greens (const PlProject *project, double main_s, double side_s)
{
  g_assert_cmpfloat_with_epsilon (green_s (project, 2), main_s, 0.2);
  g_assert_cmpfloat_with_epsilon (green_s (project, 4), side_s, 0.2);
}

static void
test_recalls_decide_without_traffic (void)
{
  g_autoptr (PlProject) project = new_signal (0);
  PlPhase *side = &test_phasing (project, 0)->phases[4];

  assert_greens (project, 100, 0);
  side->recall = PL_RECALL_MINIMUM;
  assert_greens (project, 80, 10);
  side->recall = PL_RECALL_PEDESTRIAN;
  side->walk = 7 * PL_SECOND;
  side->ped_clear = 18 * PL_SECOND;
  assert_greens (project, 65, 25);
  side->recall = PL_RECALL_MAXIMUM;
  assert_greens (project, 55, 35);
}

static void
test_pretimed_and_overloaded_run_their_splits (void)
{
  g_autoptr (PlProject) empty = new_signal (0);
  g_autoptr (PlProject) overloaded = new_signal (OVERLOAD_VPH);

  test_phasing (empty, 0)->control = PL_CONTROL_PRETIMED;
  assert_greens (empty, 55, 35);
  assert_greens (overloaded, 55, 35);
}

/* With one call in a cycle on average, a share of 1/e of the cycles has none. The tolerance is
 * three of the 32 cycles of a run. */
static void
test_rare_calls_skip_cycles (void)
{
  g_autoptr (PlProject) cars = new_signal (36);
  g_autoptr (PlProject) people = new_signal (0);
  PlPhase *crossing = &test_phasing (people, 0)->phases[4];

  g_assert_cmpfloat_with_epsilon (green_s (cars, 4), 10 * (1 - exp (-1)), 1.0);
  crossing->walk = 7 * PL_SECOND;
  crossing->ped_clear = 13 * PL_SECOND;
  crossing->ped_calls_per_h = 36;
  g_assert_cmpfloat_with_epsilon (green_s (people, 4), 20 * (1 - exp (-1)), 2.0);
}

/* By the HCM: 76 s of red store 7.6 vehicles, which take 7.6 / (0.5 - 0.1) = 19 s to clear.
 * Starting takes 2 s, the last gap 2 s, and late arrivals about 1 s. */
static void
test_green_follows_the_queue (void)
{
  g_autoptr (PlProject) project = new_signal (360);

  g_assert_cmpfloat_with_epsilon (green_s (project, 4), 24, 2);
  g_assert_cmpfloat_with_epsilon (green_s (project, 2) + green_s (project, 4), 90, 0.2);
}

static void
test_only_a_fixed_force_off_uses_spare_time (void)
{
  g_autoptr (PlProject) project = new_signal (OVERLOAD_VPH);

  /* Nobody calls phase 3, which comes first in the barrier. */
  test_add_phase (project, 0, 3, 211, 15);
  test_timing (project, 0)->splits[4] = 25 * PL_SECOND;
  test_timing (project, 0)->positions[4] = 2;
  assert_greens (project, 55, 35);
  test_set_force_offs (project, 0, PL_FORCE_OFF_FLOATING);
  assert_greens (project, 70, 20);
}

static void
test_dual_entry_runs_beside_a_call (void)
{
  g_autoptr (PlProject) project = new_signal (OVERLOAD_VPH);

  test_add_phase (project, 0, 8, 221, 40);
  test_set_clearance (project, 0, 4, 1);
  g_assert_cmpfloat (green_s (project, 8), ==, 0);
  test_phasing (project, 0)->phases[8].dual_entry = TRUE;
  g_assert_cmpfloat_with_epsilon (green_s (project, 8), 35, 0.2);
}

static void
test_free_signal_makes_its_own_cycle (void)
{
  g_autoptr (PlProject) project = new_signal (0);
  PlPhasing *phasing = test_phasing (project, 0);

  test_timing (project, 0)->uncoordinated = TRUE;
  phasing->phases[2].recall = PL_RECALL_MAXIMUM;
  assert_greens (project, 100, 0);
  /* 55 + 5 + 10 + 5 make a cycle of 75 s. */
  phasing->phases[4].recall = PL_RECALL_MINIMUM;
  assert_greens (project, 55 / 0.75, 10 / 0.75);
}

static void
test_early_return_is_what_the_side_street_leaves (void)
{
  g_autoptr (PlProject) project = new_signal (0);

  test_phasing (project, 0)->phases[4].recall = PL_RECALL_MINIMUM;
  PlMeanGreens greens = pl_mean_greens (project, pl_project_current_plan (project), 0);
  g_assert_cmpfloat_with_epsilon (greens.early_s[2], 35 - 10, 0.2);
  g_assert_cmpfloat (greens.early_s[4], ==, 0);
  project->settings.pretimed = TRUE;
  g_assert_cmpfloat (pl_mean_greens (project, pl_project_current_plan (project), 0).early_s[2], ==,
                     0);
  assert_greens (project, 55, 35);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/mean-greens/recalls-decide-without-traffic",
                   test_recalls_decide_without_traffic);
  g_test_add_func ("/mean-greens/pretimed-and-overloaded-run-their-splits",
                   test_pretimed_and_overloaded_run_their_splits);
  g_test_add_func ("/mean-greens/rare-calls-skip-cycles", test_rare_calls_skip_cycles);
  g_test_add_func ("/mean-greens/green-follows-the-queue", test_green_follows_the_queue);
  g_test_add_func ("/mean-greens/only-a-fixed-force-off-uses-spare-time",
                   test_only_a_fixed_force_off_uses_spare_time);
  g_test_add_func ("/mean-greens/dual-entry-runs-beside-a-call",
                   test_dual_entry_runs_beside_a_call);
  g_test_add_func ("/mean-greens/free-signal-makes-its-own-cycle",
                   test_free_signal_makes_its_own_cycle);
  g_test_add_func ("/mean-greens/early-return-is-what-the-side-street-leaves",
                   test_early_return_is_what_the_side_street_leaves);
  return g_test_run ();
}
