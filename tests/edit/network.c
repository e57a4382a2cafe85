/* Drawing and changing networks. Places and lengths are worked out from the sketches below. */
#include "edit/cells/cell-tables.h"
#include "edit/geometry/legs.h"
#include "edit/network/links.h"
#include "edit/network/zones.h"
#include "edit/routes.h"
#include "edit/street.h"
#include "io/signal-table/signal-table.h"
#include "model/control/zones.h"
#include "model/network/surroundings.h"
#include "model/street/bound.h"
#include "model/street/routes.h"
#include "streets.h"
#include "support/scratch.h"

/* Every route's signals, as "0 1 2 / 1 4". */
static void
assert_routes (const PlProject *project, const char *expected)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (int index = 0; index < pl_project_n_routes (project); index++) {
    const PlRoute *route = pl_project_route (project, index);
    g_string_append (text, index ? " /" : "");
    for (int station = 0; station < pl_route_n_stations (route); station++)
      g_string_append_printf (text, " %d", pl_route_station (route, station).signal);
  }
  g_assert_cmpstr (text->str + 1, ==, expected);
  test_assert_sound (project);
}

static int
leg_of (const PlProject *project, int signal, PlBound bound)
{
  return pl_bound_find_leg (pl_project_signal (project, signal), bound);
}

static double
length_m (const PlProject *project, int signal, PlBound bound)
{
  return pl_project_road (project, signal, leg_of (project, signal, bound))->length_m;
}

static void
assert_place (const PlProject *project, int signal, double east_m, double north_m)
{
  g_assert_cmpfloat_with_epsilon (pl_project_signal (project, signal)->east_m, east_m, 0.01);
  g_assert_cmpfloat_with_epsilon (pl_project_signal (project, signal)->north_m, north_m, 0.01);
}

static void
assert_refused (gboolean done, GError **error, const char *pattern)
{
  g_assert_false (done);
  g_assert_true (g_pattern_match_simple (pattern, (*error)->message));
  g_clear_error (error);
}

static void
test_a_cross_street_starts_and_extends_a_route (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 3);
  g_autoptr (GError) error = NULL;

  g_assert_cmpint (pl_edit_draw_street (project, 1, (PlBend){400, 250}, NULL), ==, 3);
  g_assert_cmpint (pl_edit_draw_street (project, 1, (PlBend){580, -240}, NULL), ==, 4);
  assert_routes (project, "0 1 2 / 4 1 3");
  g_assert_cmpint (project->current_route, ==, 1);
  g_assert_cmpstr (pl_project_route (project, 0)->name, ==, "Route 1");
  g_assert_cmpstr (pl_project_route (project, 1)->name, ==, "Route 2");
  assert_place (project, 4, 580, -240);
  g_assert_cmpfloat (length_m (project, 3, PL_BOUND_NB), ==, 250);
  g_assert_cmpfloat (length_m (project, 4, PL_BOUND_SB), ==, 300);
  g_assert_cmpint (pl_project_neighbor (project, 1, leg_of (project, 1, PL_BOUND_SB)), ==, 3);
  assert_refused (pl_edit_draw_street (project, 1, (PlBend){450, 500}, &error) != PL_NONE, &error,
                  "* no leg without a link *");
}

static void
test_joining_extends_merges_and_closes_loops (void)
{
  g_autoptr (PlProject) project = test_ladder_new (PL_PRACTICE_US);
  g_autoptr (GError) error = NULL;

  assert_routes (project, "0 1 2 / 0 3 / 1 4 / 2 5 / 3 4 5");
  g_assert_cmpint (pl_project_n_links (project), ==, 7);
  g_assert_true (pl_edit_remove_link (project, 1, PL_LEG_AHEAD, NULL));
  assert_routes (project, "0 1 / 0 3 / 1 4 / 2 5 / 3 4 5");
  g_assert_cmpint (pl_edit_draw_street (project, 2, (PlBend){1000, 0}, NULL), ==, 6);
  g_assert_true (pl_edit_join_signals (project, 2, 1, NULL));
  assert_routes (project, "0 3 / 1 4 / 2 5 / 3 4 5 / 0 1 2 6");
  g_assert_cmpfloat (length_m (project, 2, PL_BOUND_EB), ==, 400);
  assert_refused (pl_edit_join_signals (project, 1, 2, &error), &error, "* joined already");
  assert_refused (pl_edit_join_signals (project, 0, 5, &error), &error,
                  "* no leg without a link *");
}

static void
test_moving_changes_lengths_and_bearings (void)
{
  g_autoptr (PlProject) project = test_ladder_new (PL_PRACTICE_US);
  g_autoptr (GError) error = NULL;

  g_assert_true (pl_edit_place_signal (project, 4, (PlBend){625, 300}, NULL));
  g_assert_cmpfloat_with_epsilon (length_m (project, 4, PL_BOUND_EB), 625, 1e-6);
  g_assert_cmpfloat_with_epsilon (length_m (project, 5, PL_BOUND_EB), 175, 1e-6);
  g_assert_cmpfloat_with_epsilon (length_m (project, 1, PL_BOUND_SB), 375, 1e-6);
  g_assert_cmpfloat_with_epsilon (pl_project_signal (project, 1)->legs[PL_LEG_LEFT].bearing_deg,
                                  36.87, 0.01);
  g_assert_cmpfloat_with_epsilon (
      pl_project_signal (project, 4)->legs[leg_of (project, 4, PL_BOUND_NB)].bearing_deg, 216.87,
      0.01);
  assert_refused (pl_edit_place_signal (project, 4, (PlBend){625, 20}, &error), &error,
                  "*15° short*");
}

static void
test_a_spacing_changes_no_other_link (void)
{
  g_autoptr (PlProject) project = test_ladder_new (PL_PRACTICE_US);

  project->current_route = 0;
  g_assert_true (pl_edit_set_spacing (project, 2, 500, NULL));
  assert_place (project, 2, 800, 0);
  g_assert_cmpfloat (length_m (project, 2, PL_BOUND_EB), ==, 500);
  /* Without the loop, all that lies beyond moves along. */
  g_assert_true (pl_edit_remove_link (project, 3, leg_of (project, 3, PL_BOUND_WB), NULL));
  g_assert_true (pl_edit_set_spacing (project, 1, 450, NULL));
  assert_place (project, 3, 0, 300);
  assert_place (project, 5, 850, 300);
  g_assert_cmpfloat (length_m (project, 5, PL_BOUND_EB), ==, 400);
}

static void
test_routes_follow_signals_that_come_and_go (void)
{
  g_autoptr (PlProject) project = test_ladder_new (PL_PRACTICE_US);
  g_autoptr (GError) error = NULL;

  g_assert_true (pl_edit_add_route (project, "", (int[]){4, 1, 0}, 3, NULL));
  assert_refused (pl_edit_add_route (project, "", (int[]){0, 2, 1}, 3, &error), &error,
                  "* already");
  project->current_route = 0;
  g_assert_cmpint (pl_edit_add_signal (project, 100, NULL), ==, 6);
  assert_routes (project, "0 6 1 2 / 0 3 / 1 4 / 2 5 / 3 4 5 / 4 1 6 0");
  pl_edit_delete_signal (project, 1);
  assert_routes (project, "0 5 1 / 0 2 / 1 4 / 2 3 4 / 5 0");
  g_assert_cmpfloat (length_m (project, 1, PL_BOUND_EB), ==, 700);
}

static void
test_routes_can_be_reshaped (void)
{
  g_autoptr (PlProject) project = test_ladder_new (PL_PRACTICE_US);
  g_autoptr (GError) error = NULL;

  g_assert_true (pl_edit_shorten_route (project, 0, 1, TRUE, NULL));
  project->current_route = 0;
  assert_refused (pl_edit_append_signal (project, 0, &error) != PL_NONE, &error, "* leads on to *");
  g_assert_true (pl_edit_extend_route (project, 0, 3, NULL));
  pl_project_edit_route (project, 0)->min_band_s[PL_OUTBOUND] = 20;
  pl_edit_reverse_route (project, 0);
  g_assert_cmpfloat (pl_project_route (project, 0)->min_band_s[PL_INBOUND], ==, 20);
  assert_routes (project, "1 0 3 / 0 3 / 1 4 / 2 5 / 3 4 5");
  assert_refused (pl_edit_rename_route (project, 0, " Route 2", &error), &error, "* is taken");
  g_assert_true (pl_edit_delete_route (project, 3, NULL));
  assert_routes (project, "1 0 3 / 0 3 / 1 4 / 3 4 5 / 2");
  assert_refused (pl_edit_delete_route (project, 4, &error), &error, "Every signal *");
}

static void
test_a_new_signal_keeps_to_the_bends (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 2);

  *pl_project_edit_link (project, 0)->bends = (PlBend){200, 150};
  pl_project_edit_link (project, 0)->n_bends = 1;
  pl_project_set_link_length (project, 0, PL_LEG_AHEAD, 500);
  g_assert_cmpint (pl_edit_add_signal (project, 125, NULL), ==, 1);
  assert_place (project, 1, 100, 75);
  g_assert_cmpint (pl_course_of_link (project, 1, PL_LEG_BEHIND).n_points, ==, 2);
  g_assert_cmpint (pl_course_of_link (project, 1, PL_LEG_AHEAD).n_points, ==, 3);
  pl_edit_delete_signal (project, 1);
  g_assert_cmpint (pl_project_link (project, 0)->n_bends, ==, 1);
  g_assert_cmpfloat (pl_project_link (project, 0)->bends[0].north_m, ==, 150);
}

static void
test_one_way_streets_stay_so (void)
{
  g_autoptr (PlProject) project = test_ladder_new (PL_PRACTICE_US);
  g_autoptr (GError) error = NULL;

  g_assert_true (pl_edit_set_link_use (project, 1, PL_LEG_LEFT, PL_LEG_USE_LEAVING, NULL));
  project->current_route = 2;
  g_assert_cmpint (pl_edit_add_signal (project, 150, NULL), ==, 6);
  for (int signal = 4; signal <= 6; signal += 2)
    g_assert_cmpint (
        pl_leg_use (pl_project_signal (project, signal), leg_of (project, signal, PL_BOUND_NB)), ==,
        PL_LEG_USE_ARRIVING);
  g_assert_false (
      pl_leg_arrives (pl_project_signal (project, 6), leg_of (project, 6, PL_BOUND_SB)));
  test_assert_sound (project);
  assert_refused (pl_edit_set_leg_use (project, 1, PL_LEG_LEFT, PL_LEG_USE_NONE, &error), &error,
                  "*Remove the link first.");
}

static void
test_a_zone_keeps_its_master (void)
{
  g_autoptr (PlProject) project = test_ladder_new (PL_PRACTICE_US);
  PlPlan *plan = pl_project_edit_current_plan (project);

  pl_zone_set_master (plan, 0, TRUE);
  g_assert_true (pl_edit_set_zone (project, plan, (int[]){4, 5}, 2, PL_NONE, NULL));
  pl_zone_set_master (plan, 5, TRUE);
  g_assert_true (pl_edit_set_zone (project, plan, (int[]){0}, 1, pl_zone_of (plan, 4), NULL));
  for (int controller = 0; controller < 6; controller++)
    g_assert_cmpint (pl_zone_master (plan, controller), ==,
                     controller == 0 || controller >= 4 ? 5 : PL_NONE);
}

static void
test_counts_stay_under_their_headings_round_a_corner (void)
{
  g_autoptr (PlProject) project = test_ladder_new (PL_PRACTICE_US);

  g_assert_true (pl_edit_add_route (project, "Corner", (int[]){0, 1, 4, 3}, 4, NULL));
  g_autoptr (PlCellTable) table = pl_cell_table_new (project, PL_CELLS_VOLUMES, PL_NONE);
  g_assert_cmpint (table->n_rows, ==, 4);
  g_assert_cmpint (table->n_columns, ==, 12);
  for (int i = 0; i < 4 * 12; i++) {
    PlInputCell cell = pl_cell_table_at (table, i / 12, i % 12);
    g_assert_cmpstr (
        pl_signal_movement_name (pl_project_signal (project, cell.signal), cell.leg, cell.turn)
            .text,
        ==, pl_cell_table_column (table, i % 12)->title);
  }
}

static void
test_a_table_belongs_to_its_route (void)
{
  g_autoptr (PlProject) project = test_ladder_new (PL_PRACTICE_US);
  g_autoptr (PlProject) changed = pl_project_copy (project);
  g_autofree char *path = test_scratch_path ("signals.csv");
  g_autoptr (GError) error = NULL;

  g_assert_true (pl_edit_set_spacing (changed, 5, 420, NULL));
  g_assert_true (pl_signal_table_save (changed, path, NULL, NULL));
  g_autoptr (PlProject) read = pl_signal_table_load (path, project, NULL, NULL);
  g_assert_cmpfloat_with_epsilon (length_m (read, 5, PL_BOUND_EB), 420, 1e-6);
  assert_routes (read, "0 1 2 / 0 3 / 1 4 / 2 5 / 3 4 5");
  project->current_route = 0;
  assert_refused (pl_signal_table_load (path, project, NULL, &error) != NULL, &error,
                  "* is not on the route “Route 1”*");
}

static void
test_neighbors_turn_with_the_street (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 2);
  g_autoptr (PlProject) around = pl_project_copy (project);
  g_autoptr (GArray) neighbors = g_array_new (FALSE, FALSE, sizeof (int));
  int north = pl_edit_draw_street (around, 1, (PlBend){400, 200}, NULL);
  PlLinkEnd end;

  g_array_append_val (neighbors, north);
  pl_project_edit_period (project, 0)->surroundings = pl_surroundings_new (around, neighbors);
  pl_edit_set_heading (project, "WB");
  g_assert_true (pl_surroundings_find_join (pl_project_period (project, 0)->surroundings, north,
                                            PL_LEG_BEHIND, project, &end));
  g_assert_cmpint (end.leg, ==, PL_LEG_LEFT);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/network/a-cross-street-starts-and-extends-a-route",
                   test_a_cross_street_starts_and_extends_a_route);
  g_test_add_func ("/network/joining-extends-merges-and-closes-loops",
                   test_joining_extends_merges_and_closes_loops);
  g_test_add_func ("/network/moving-changes-lengths-and-bearings",
                   test_moving_changes_lengths_and_bearings);
  g_test_add_func ("/network/a-spacing-changes-no-other-link",
                   test_a_spacing_changes_no_other_link);
  g_test_add_func ("/network/routes-follow-signals-that-come-and-go",
                   test_routes_follow_signals_that_come_and_go);
  g_test_add_func ("/network/routes-can-be-reshaped", test_routes_can_be_reshaped);
  g_test_add_func ("/network/a-new-signal-keeps-to-the-bends",
                   test_a_new_signal_keeps_to_the_bends);
  g_test_add_func ("/network/one-way-streets-stay-so", test_one_way_streets_stay_so);
  g_test_add_func ("/network/a-zone-keeps-its-master", test_a_zone_keeps_its_master);
  g_test_add_func ("/network/counts-stay-under-their-headings-round-a-corner",
                   test_counts_stay_under_their_headings_round_a_corner);
  g_test_add_func ("/network/a-table-belongs-to-its-route", test_a_table_belongs_to_its_route);
  g_test_add_func ("/network/neighbors-turn-with-the-street", test_neighbors_turn_with_the_street);
  return g_test_run ();
}
