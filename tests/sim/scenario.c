/* The scenario's texts, which need no SUMO. */
#include "sim/scenario.h"
#include "sim/results.h"
#include "support/timed-street.h"

#include <math.h>
#include <string.h>

static int
count_matches (const char *text, const char *pattern)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_RAW, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  int count = 0;

  for (g_regex_match (regex, text, 0, &match); g_match_info_matches (match); count++)
    g_match_info_next (match, NULL);
  return count;
}

static PlSimStreet *
street_of (const PlProject *project)
{
  const PlPlan *plan = pl_project_current_plan (project);

  return pl_sim_street_new (project, &plan, 1);
}

static int
find_connection (const PlSimStreet *street, int signal, int leg, PlTurn turn)
{
  g_autoptr (GArray) connections = pl_sim_connections (street, signal);

  for (guint i = 0; i < connections->len; i++)
    if (g_array_index (connections, PlSimConnection, i).side == leg &&
        g_array_index (connections, PlSimConnection, i).turn == turn)
      return (int) i;
  g_assert_not_reached ();
}

/* The lights of one movement of the second signal, as "r30 G40 y4 r26". */
static char *
lights_of (const PlProject *project, int leg, PlTurn turn)
{
  g_autoptr (PlSimStreet) street = street_of (project);
  g_autofree char *xml =
      pl_sim_format_programs (street, pl_project_current_plan (project), 1, "run");
  g_autoptr (GRegex) regex = g_regex_new ("duration=\"(.+?)\" state=\"(.+?)\"", 0, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  GString *text = g_string_new (NULL);
  int connection = find_connection (street, 1, leg, turn);
  double lasted_s = 0;
  char light = 0;

  for (g_regex_match (regex, strstr (xml, "id=\"s2\""), 0, &match); g_match_info_matches (match);
       g_match_info_next (match, NULL)) {
    g_autofree char *duration = g_match_info_fetch (match, 1);
    g_autofree char *state = g_match_info_fetch (match, 2);
    if (light && state[connection] != light) {
      g_string_append_printf (text, "%c%g ", light, lasted_s);
      lasted_s = 0;
    }
    light = state[connection];
    lasted_s += g_ascii_strtod (duration, NULL);
  }
  g_string_append_printf (text, "%c%g", light, lasted_s);
  return g_string_free (text, FALSE);
}

static void
assert_lights (const PlProject *project, int leg, PlTurn turn, const char *expected)
{
  g_autofree char *lights = lights_of (project, leg, turn);

  g_assert_cmpstr (lights, ==, expected);
}

static void
test_lights_run_on_the_system_clock (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);
  PlMovement *movements = pl_project_edit_signal (project, 1)->legs[PL_LEG_BEHIND].movements;

  movements[PL_TURN_RIGHT].turn_on_red = TRUE;
  assert_lights (project, PL_LEG_BEHIND, PL_TURN_THROUGH, "r30 G40 y4 r26");
  assert_lights (project, PL_LEG_BEHIND, PL_TURN_RIGHT, "s30 G40 y4 s26");
  assert_lights (project, PL_LEG_BEHIND, PL_TURN_LEFT, "r15 G9 y4 r72");
  assert_lights (project, PL_LEG_RIGHT, PL_TURN_THROUGH, "G9 y4 r77 G10");
  test_phases (project, 1, PL_LEG_BEHIND, PL_TURN_LEFT)->protected_phases = 0;
  test_phases (project, 1, PL_LEG_BEHIND, PL_TURN_LEFT)->permitted_phases = PL_PHASE_BIT (2);
  test_timing (project, 1)->start += 3;
  assert_lights (project, PL_LEG_BEHIND, PL_TURN_LEFT, "r30.3 g40 y4 r25.7");
}

static void
test_half_cycle_is_a_program_of_its_own (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);

  test_set_splits (project, 1, 8, 26, 8, 8);
  test_set_green_start (project, 1, 10);
  assert_lights (project, PL_LEG_AHEAD, PL_TURN_THROUGH, "r10 G20 y4 r16");
}

static void
test_bays_begin_at_their_own_lengths (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);
  PlMovement *movements = pl_project_edit_signal (project, 1)->legs[PL_LEG_BEHIND].movements;

  movements[PL_TURN_LEFT].lanes = 2;
  movements[PL_TURN_LEFT].bay_length_m = 100;
  movements[PL_TURN_THROUGH].lanes = 2;
  movements[PL_TURN_THROUGH].shares_right = FALSE;
  movements[PL_TURN_RIGHT].lanes = 1;
  test_phases (project, 1, PL_LEG_BEHIND, PL_TURN_RIGHT)->permitted_phases = PL_PHASE_BIT (2);
  movements[PL_TURN_RIGHT].bay_length_m = 40;
  g_autoptr (PlSimStreet) street = street_of (project);
  g_autofree char *edges = pl_sim_format_edges (street);
  const PlSimLeg *leg = &street->junctions[1].legs[PL_LEG_BEHIND];
  g_assert_cmpfloat_with_epsilon (leg->backs_m[1] - leg->backs_m[0], 60, 1e-9);
  g_assert_cmpint (count_matches (edges, "id=\"s2.0.in0\".* numLanes=\"5\""), ==, 1);
  g_assert_cmpint (count_matches (edges, "id=\"s2.0.in1\".* numLanes=\"4\""), ==, 1);
  g_assert_cmpint (count_matches (edges, "id=\"s2.0.in2\".* numLanes=\"2\""), ==, 1);
}

static void
test_traffic_matches_the_counts (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);
  const PlPlan *plan = pl_project_current_plan (project);
  PlSimRequest request = {.duration_s = 10 * 3600, .scale = 1};
  int count = 0;

  for (int signal = 0; signal < 2; signal++)
    pl_demand_init (test_demand (project, signal));
  /* Outbound loses 200 vehicles an hour between the signals, and inbound gains 100. */
  test_count (project, 0, PL_OUTBOUND, PL_TURN_THROUGH)->volume_vph = 600;
  test_count (project, 1, PL_OUTBOUND, PL_TURN_THROUGH)->volume_vph = 300;
  test_count (project, 1, PL_OUTBOUND, PL_TURN_LEFT)->volume_vph = 100;
  test_count (project, 1, PL_INBOUND, PL_TURN_THROUGH)->volume_vph = 200;
  test_count (project, 0, PL_INBOUND, PL_TURN_THROUGH)->volume_vph = 300;
  g_autoptr (PlSimStreet) street = street_of (project);
  g_autofree char *routes = pl_sim_format_vehicles (street, plan, &request, 1, &count, NULL);
  g_autofree char *again = pl_sim_format_vehicles (street, plan, &request, 1, &count, NULL);
  g_autofree char *other = pl_sim_format_vehicles (street, plan, &request, 2, &count, NULL);
  static const struct {
    const char *edges;
    double expected;
  } flows[] = {{"s1.0.in0 s1.1.out", 6000},
               {"s2.0.in0 s2.1.out", 3000},
               {"s2.0.in0 s2.3.out", 1000},
               {"s2.1.in0 s2.0.out", 2000},
               {"s1.1.in0 s1.0.out", 3000}};

  for (gsize i = 0; i < G_N_ELEMENTS (flows); i++)
    g_assert_cmpfloat_with_epsilon (count_matches (routes, flows[i].edges), flows[i].expected,
                                    4 * sqrt (flows[i].expected));
  g_assert_true (g_str_equal (routes, again));
  g_assert_false (g_str_equal (routes, other));
}

static void
test_a_turn_that_one_plan_never_serves_has_no_traffic (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);
  PlSimRequest request = {.duration_s = 3600, .scale = 1};
  int count = 0;

  test_count (project, 1, PL_LEG_BEHIND, PL_TURN_LEFT)->volume_vph = 100;
  test_propose (project);
  *test_phases (project, 1, PL_LEG_BEHIND, PL_TURN_LEFT) = (PlMovementPhases){0};
  const PlPlan *plans[] = {pl_project_plan (project, 0), pl_project_plan (project, 1)};
  g_autoptr (PlSimStreet) alone = pl_sim_street_new (project, plans, 1);
  g_autoptr (PlSimStreet) both = pl_sim_street_new (project, plans, 2);
  g_autofree char *for_one = pl_sim_format_vehicles (alone, plans[0], &request, 1, &count, NULL);
  g_autofree char *for_both = pl_sim_format_vehicles (both, plans[1], &request, 1, &count, NULL);
  g_assert_cmpfloat_with_epsilon (count_matches (for_one, "s2.0.in0 s2.3.out"), 100, 40);
  g_assert_cmpint (count_matches (for_both, "s2.0.in0 s2.3.out"), ==, 0);
  g_assert_cmpint (count_matches (for_both, "s2.0.in0 s2.1.out"), >, 0);
}

static void
test_the_builder_sees_a_left_that_only_the_later_plan_permits (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);

  test_propose (project);
  test_phases (project, 1, PL_LEG_BEHIND, PL_TURN_LEFT)->permitted_phases = PL_PHASE_BIT (2);
  const PlPlan *plans[] = {pl_project_plan (project, 0), pl_project_plan (project, 1)};
  g_autoptr (PlSimStreet) street = pl_sim_street_new (project, plans, 2);
  g_autofree char *first = pl_sim_format_lights (street, plans, 1);
  g_autofree char *both = pl_sim_format_lights (street, plans, 2);
  g_autofree char *yields =
      g_strdup_printf ("state=\".{%d}g", find_connection (street, 1, PL_SIDE_BEHIND, PL_TURN_LEFT));
  g_assert_cmpint (count_matches (first, yields), ==, 0);
  g_assert_cmpint (count_matches (both, yields), >, 0);
}

static void
test_spread (void)
{
  PlSpread spread = pl_spread_of ((const double[]){52, 48, 56}, 3);

  g_assert_cmpfloat_with_epsilon (spread.mean, 52, 1e-9);
  g_assert_cmpfloat_with_epsilon (spread.deviation, 4, 1e-9);
  g_assert_true (spread.lowest == 48 && spread.highest == 56);
  g_assert_true (isnan (pl_spread_of ((const double[]){52}, 1).deviation));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/scenario/lights-run-on-the-system-clock", test_lights_run_on_the_system_clock);
  g_test_add_func ("/scenario/half-cycle-is-a-program-of-its-own",
                   test_half_cycle_is_a_program_of_its_own);
  g_test_add_func ("/scenario/bays-begin-at-their-own-lengths",
                   test_bays_begin_at_their_own_lengths);
  g_test_add_func ("/scenario/traffic-matches-the-counts", test_traffic_matches_the_counts);
  g_test_add_func ("/scenario/a-turn-that-one-plan-never-serves-has-no-traffic",
                   test_a_turn_that_one_plan_never_serves_has_no_traffic);
  g_test_add_func ("/scenario/the-builder-sees-a-left-that-only-the-later-plan-permits",
                   test_the_builder_sees_a_left_that_only_the_later_plan_permits);
  g_test_add_func ("/scenario/spread", test_spread);
  return g_test_run ();
}
