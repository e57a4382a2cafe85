/* Crossing routes and a loop, in the model and in a project file. */
#include "edit/street.h"
#include "files.h"
#include "io/project/project-file.h"
#include "model/control/zones.h"
#include "model/street/routes.h"
#include "model/validate.h"
#include "timing/offsets.h"

/*            F
 *            |
 *       D -- E        Main St runs east through A, B and C, and Oak St north through B, E and F.
 *       |    |        The loop goes from A to B, turns left to E and again to D, and a link
 *       A -- B -- C   that is on no route leads from D back to A. */
enum { A, B, C, D, E, F, N_SIGNALS };
enum { WEST = PL_LEG_BEHIND, EAST = PL_LEG_AHEAD, SOUTH = PL_LEG_RIGHT, NORTH = PL_LEG_LEFT };
enum { MAIN_ST, OAK_ST, AROUND_THE_BLOCK };

static void
join (PlProject *project, int signal, int leg, int other, double length_m)
{
  pl_project_link_legs (project, signal, leg, other, pl_leg_facing (leg));
  pl_project_set_link_length (project, signal, leg, length_m);
}

static void
add_route (PlProject *project, const char *name, const PlStation *stations, int count)
{
  g_ptr_array_add (project->routes, pl_route_new (name));
  for (int i = 0; i < count; i++)
    pl_route_append (project, (int) project->routes->len - 1, stations[i]);
}

static PlProject *
new_block (void)
{
  static const double places_m[N_SIGNALS][2] = {{0, 0},   {400, 0},   {700, 0},
                                                {0, 250}, {400, 250}, {400, 750}};
  PlProject *project = pl_project_new ();

  for (int signal = 0; signal < N_SIGNALS; signal++)
    g_assert_cmpint (pl_edit_append_signal (project, 400, NULL), ==, signal);
  for (int signal = 0; signal < N_SIGNALS; signal++) {
    pl_project_unlink (project, signal, EAST);
    pl_project_edit_signal (project, signal)->east_m = places_m[signal][0];
    pl_project_edit_signal (project, signal)->north_m = places_m[signal][1];
  }
  join (project, A, EAST, B, 400);
  join (project, B, EAST, C, 300);
  join (project, B, NORTH, E, 250);
  join (project, E, NORTH, F, 500);
  join (project, E, WEST, D, 410);
  join (project, D, SOUTH, A, 250);
  pl_project_edit_road (project, E, SOUTH)->speed_mps = 10;
  pl_project_edit_road (project, B, NORTH)->speed_mps = 12.5;

  g_ptr_array_set_size (project->routes, 0);
  add_route (project, "Main St",
             (PlStation[]){{A, {WEST, EAST}}, {B, {WEST, EAST}}, {C, {WEST, EAST}}}, 3);
  add_route (project, "Oak St",
             (PlStation[]){{B, {SOUTH, NORTH}}, {E, {SOUTH, NORTH}}, {F, {SOUTH, NORTH}}}, 3);
  add_route (
      project, "Around the block",
      (PlStation[]){{A, {NORTH, EAST}}, {B, {WEST, NORTH}}, {E, {SOUTH, WEST}}, {D, {EAST, SOUTH}}},
      4);
  pl_project_edit_route (project, OAK_ST)->min_band_s[PL_INBOUND] = 12;
  pl_signal_allow_patterns (pl_project_edit_signal (project, B), NORTH,
                            PL_PATTERN_BIT (PL_PATTERN_I));

  PlPlan *plan = pl_project_edit_plan (project, 0);
  pl_zones_assign (plan, (int[]){0, 0, 1, 0, 0, 2});
  pl_zone_set_master (plan, E, TRUE);
  pl_offset_set_on_clock (pl_plan_phasing (plan, E), pl_plan_edit_timing (plan, E), 30 * PL_SECOND);
  pl_offset_set_on_clock (pl_plan_phasing (plan, A), pl_plan_edit_timing (plan, A), 50 * PL_SECOND);
  pl_offset_set_on_clock (pl_plan_phasing (plan, F), pl_plan_edit_timing (plan, F), 50 * PL_SECOND);
  return project;
}

static void
assert_is_the_block (const PlProject *project)
{
  const PlRoute *oak = pl_project_route (project, OAK_ST);
  const PlRoute *around = pl_project_route (project, AROUND_THE_BLOCK);
  const PlPlan *plan = pl_project_plan (project, 0);
  int signal = A;

  g_assert_cmpint (pl_project_n_links (project), ==, 6);
  g_assert_false (pl_project_is_one_street (project));
  for (const int *leg = (const int[]){EAST, NORTH, WEST, SOUTH, PL_NONE}; *leg != PL_NONE; leg++)
    signal = pl_project_neighbor (project, signal, *leg);
  g_assert_cmpint (signal, ==, A);
  g_assert_cmpint (pl_project_neighbor (project, B, SOUTH), ==, PL_NONE);
  g_assert_cmpfloat (pl_project_signal (project, F)->north_m, ==, 750);
  g_assert_cmpfloat (pl_project_signal (project, F)->legs[SOUTH].bearing_deg, ==, 180);

  g_assert_cmpstr (oak->name, ==, "Oak St");
  g_assert_cmpfloat (oak->min_band_s[PL_INBOUND], ==, 12);
  g_assert_cmpfloat (pl_route_length_m (project, pl_project_route (project, MAIN_ST)), ==, 700);
  g_assert_cmpfloat (pl_route_length_m (project, oak), ==, 750);
  g_assert_cmpfloat (pl_route_length_m (project, around), ==, 1060);
  g_assert_cmpfloat (pl_route_travel_s (project, oak, 0, PL_OUTBOUND), ==, 25);
  g_assert_cmpfloat (pl_route_travel_s (project, oak, 0, PL_INBOUND), ==, 20);
  g_assert_true (pl_route_road (project, oak, 0, PL_OUTBOUND) ==
                 pl_route_road (project, around, 1, PL_OUTBOUND));
  g_assert_cmpint (pl_station_turn (project, pl_route_station (oak, 0), PL_OUTBOUND), ==,
                   PL_TURN_THROUGH);
  g_assert_cmpint (pl_station_turn (project, pl_route_station (around, 1), PL_OUTBOUND), ==,
                   PL_TURN_LEFT);
  g_assert_cmpint (pl_station_turn (project, pl_route_station (around, 1), PL_INBOUND), ==,
                   PL_TURN_RIGHT);
  /* The southbound left leads, which on Oak St is the inbound one. */
  g_assert_cmpuint (pl_signal_allowed_patterns (pl_project_signal (project, B), SOUTH), ==,
                    PL_PATTERN_BIT (PL_PATTERN_II));
  g_assert_cmpuint (pl_signal_allowed_patterns (pl_project_signal (project, B), WEST), ==,
                    PL_ALL_PATTERNS);

  g_assert_cmpint (plan->zones->len, ==, 3);
  g_assert_true (pl_route_is_cut_before (project, plan, oak, 2));
  g_assert_false (pl_route_is_cut_before (project, plan, around, 2));
  g_assert_cmpint (pl_offset_get (plan, A), ==, 20 * PL_SECOND);
  g_assert_cmpint (pl_offset_get (plan, F), ==, 50 * PL_SECOND);
}

static char *
format_block (void)
{
  g_autoptr (PlProject) project = new_block ();

  return test_describe (project);
}

static void
test_block_is_saved_and_reopened (void)
{
  g_autoptr (PlProject) project = new_block ();
  g_autofree char *path = test_scratch_path ("block.platoon");
  g_autoptr (GError) error = NULL;

  assert_is_the_block (project);
  pl_project_file_save (project, path, &error);
  g_assert_no_error (error);
  g_autoptr (PlProject) reopened = pl_project_file_load (path, &error);
  g_assert_no_error (error);
  assert_is_the_block (reopened);
  test_assert_same_project (project, reopened);
}

static void
test_removed_signal_takes_its_links (void)
{
  g_autoptr (PlProject) project = new_block ();
  g_autoptr (GError) error = NULL;

  pl_project_remove_signal (project, A);
  pl_project_validate (project, &error);
  g_assert_no_error (error);
  g_assert_cmpint (pl_project_n_links (project), ==, 4);
  g_assert_cmpint (pl_project_neighbor (project, B - 1, NORTH), ==, E - 1);
  g_assert_cmpfloat (pl_project_road (project, B - 1, WEST)->length_m, ==, 400);
  g_assert_cmpfloat (pl_route_length_m (project, pl_project_route (project, AROUND_THE_BLOCK)), ==,
                     660);
  g_assert_true (pl_is_master (pl_project_plan (project, 0), E - 1));
}

static void
test_broken_networks_are_refused (void)
{
  static const char *const faults[][3] = {
      {"<end signal=\"3\" side=\"behind\"", "<end signal=\"2\" side=\"behind\"",
       "has a link already"},
      {"<end signal=\"3\" side=\"behind\"", "<end signal=\"2\" side=\"right\"",
       "each of two signals"},
      {"<end signal=\"3\" side=\"behind\"", "<end signal=\"9\" side=\"behind\"", "“9” is not"},
      {"<end signal=\"3\" side=\"behind\"", "<end signal=\"3\" side=\"6\"", "Signal 3: "},
      {"<station signal=\"6\" from=\"right\"", "<station signal=\"6\" from=\"behind\"",
       "Route 2: no link leads to"},
      {"<station signal=\"6\" from=\"right\" to=\"left\"",
       "<station signal=\"6\" from=\"right\" to=\"right\"", "turns back"},
      {"<zone master=\"5\">", "<zone master=\"6\">", "a zone that it is not in"},
      {"<timing controller=\"6\"", "<timing controller=\"5\"", "has a timing already"},
      {"<timing controller=\"6\"", "<timing controller=\"6\" phasing-of-plan=\"1\"",
       "phasing-of-plan"},
      {"<assignment signal=\"6\"", "<assignment signal=\"5\"", "“5” is not"},
      {"<controller id=\"6\"/>", "<controller id=\"6\"/><controller id=\"7\"/>",
       "no timing for controller 7"},
  };
  g_autofree char *text = format_block ();

  for (gsize i = 0; i < G_N_ELEMENTS (faults); i++) {
    g_autofree char *broken = test_replace (text, faults[i][0], faults[i][1]);
    g_autoptr (GBytes) bytes = test_bytes (broken);
    g_autoptr (GError) error = NULL;
    g_assert_null (pl_project_file_parse (bytes, &error));
    test_assert_contains (error->message, faults[i][2]);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/network/block-is-saved-and-reopened", test_block_is_saved_and_reopened);
  g_test_add_func ("/network/removed-signal-takes-its-links", test_removed_signal_takes_its_links);
  g_test_add_func ("/network/broken-ones-are-refused", test_broken_networks_are_refused);
  return g_test_run ();
}
