/* A UTDF file as a network, and a street's fixed neighbors: in, saved, and out again. */
#include "edit/plans.h"
#include "files.h"
#include "io/project/project-file.h"
#include "model/control/zones.h"
#include "model/network/route-list.h"
#include "model/network/surroundings.h"
#include "model/street/bound.h"
#include "model/street/routes.h"

/*    7 -- 8 -^- 9      Oak St runs west only, Pine St east, 1st Ave north and 3rd Ave south.
 *    |    |     |      Main St and 2nd Ave cross at 5, and run both ways.
 *    4 -- 5 -+- 6      ^ is a bend, and + a junction without a signal.
 *    |    |     |
 *    1 -- 2 --- 3 */
static char *grid;

#define FEET(feet) ((feet) *PL_METERS_PER_FOOT)

static PlProject *
import (const char *text, PlChoice choice, PlNotes *notes)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = test_bytes (text);
  g_autoptr (PlInput) input = pl_input_parse (bytes, PL_PRACTICE_US, NULL, &error);

  g_assert_no_error (error);
  PlProject *project = pl_input_choose (input, choice, notes, &error);
  g_assert_no_error (error);
  return project;
}

static PlProject *
import_whole (const char *text)
{
  return import (text, (PlChoice){.network = TRUE}, NULL);
}

static PlProject *
import_pine (const char *text, PlNotes *notes)
{
  return import (text, (PlChoice){.signal_ids = (const char *[]){"1", "2", "3", NULL}}, notes);
}

static const PlSignal *
signal_of (const PlProject *project, const char *id)
{
  return pl_project_signal (project, pl_project_find_signal (project, id));
}

static const PlLink *
link_into (const PlProject *project, const char *id, PlBound bound)
{
  return pl_project_link (
      project, pl_project_find_link (project, pl_project_find_signal (project, id),
                                     pl_bound_find_leg (signal_of (project, id), bound)));
}

static void
assert_is_the_grid (const PlProject *project)
{
  const PlLink *bent = link_into (project, "9", PL_BOUND_EB);
  const PlSignal *corner = signal_of (project, "1");

  g_assert_cmpint (pl_project_n_signals (project), ==, 9);
  g_assert_cmpint (pl_project_n_links (project), ==, 12);
  g_assert_cmpint (pl_project_n_routes (project), ==, 6);
  g_assert_cmpint (pl_project_plan (project, 0)->zones->len, ==, 1);
  g_assert_cmpstr (signal_of (project, "4")->name, ==, "Main St & 1st Ave");
  g_assert_cmpstr (signal_of (project, "2")->name, ==, "2nd Ave & Pine St");
  g_assert_cmpstr (signal_of (project, "2")->legs[PL_LEG_BEHIND].label, ==, "NB");
  g_assert_cmpfloat_with_epsilon (signal_of (project, "6")->east_m, FEET (1540), 0.01);
  g_assert_cmpfloat_with_epsilon (signal_of (project, "6")->north_m, FEET (550), 0.01);

  g_assert_cmpint (bent->n_bends, ==, 1);
  g_assert_cmpfloat_with_epsilon (bent->bends[0].north_m, FEET (1330), 0.01);
  g_assert_cmpfloat_with_epsilon (bent->ends[0].road.length_m, FEET (456 + 456), 0.05);
  g_assert_cmpint (link_into (project, "6", PL_BOUND_EB)->n_bends, ==, 0);
  g_assert_cmpfloat_with_epsilon (link_into (project, "6", PL_BOUND_EB)->ends[1].road.length_m,
                                  FEET (880), 0.05);
  g_assert_false (
      corner->legs[pl_bound_find_leg (corner, PL_BOUND_WB)].movements[PL_TURN_THROUGH].exists);
}

static void
test_grid_is_imported_and_saved (void)
{
  g_autoptr (PlProject) project = import_whole (grid);
  g_autoptr (GBytes) saved = pl_project_file_format (project);
  g_autoptr (PlProject) reopened = pl_project_file_parse (saved, NULL);

  assert_is_the_grid (project);
  assert_is_the_grid (reopened);
}

static void
test_grid_without_coordinates_lies_by_its_links (void)
{
  g_autofree char *text = test_replace (grid, "\n5,0,660,550,", "\n5,0,,,");
  g_autoptr (PlProject) project = import_whole (text);

  g_assert_cmpfloat_with_epsilon (signal_of (project, "6")->east_m, FEET (1540), 0.01);
  g_assert_cmpfloat_with_epsilon (signal_of (project, "7")->north_m, FEET (1210), 0.01);
}

static void
test_stretches_of_one_street_differ_in_name (void)
{
  g_autofree char *text = test_replace (grid, "Oak St", "Pine St");
  g_autoptr (PlProject) project = import_whole (text);

  g_assert_cmpint (pl_project_find_route (project, "Pine St"), !=, PL_NONE);
  g_assert_cmpint (pl_project_find_route (project, "Pine St (7-9)"), !=, PL_NONE);
  g_assert_cmpstr (signal_of (project, "8")->name, ==, "2nd Ave & Pine St (8)");
}

static void
test_cross_link_changes_only_its_cells (void)
{
  g_autoptr (PlProject) project = import_whole (grid);
  int signal = pl_project_find_signal (project, "7");
  g_autofree char *unchanged = test_export (project, NULL);

  g_assert_cmpstr (unchanged, ==, grid);
  pl_project_edit_demand (project, 0, signal)
      ->counts[pl_bound_find_leg (signal_of (project, "7"), PL_BOUND_NB)][PL_TURN_THROUGH]
      .phf = 0.8;
  pl_project_edit_road (project, signal, pl_bound_find_leg (signal_of (project, "7"), PL_BOUND_NB))
      ->length_m = FEET (700);
  g_autofree char *text = test_export (project, NULL);
  test_assert_contains (text, "\nDistance,7,700,600,600,660\n");
  test_assert_contains (text, "\nPHF,7,0.92,0.8,0.92,");
  test_assert_contains (text, "\nDistance,4,550,660,600,660\n");
}

/* Its legs are numbered along the street, and its signals are not in the order of their IDs. */
static void
test_street_closed_to_a_loop_still_fits (void)
{
  g_autoptr (PlProject) project = test_import (grid, "5 4 1 2");
  g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);

  pl_project_link_legs (project, 0, pl_bound_find_leg (signal_of (project, "5"), PL_BOUND_NB), 3,
                        pl_bound_find_leg (signal_of (project, "2"), PL_BOUND_SB));
  g_autofree char *text = test_export (project, warnings);
  g_assert_cmpstr (text, ==, grid);
  g_assert_cmpuint (warnings->len, ==, 0);
}

static void
test_new_file_holds_the_grid (void)
{
  g_autoptr (PlProject) project = import_whole (grid);

  g_clear_pointer (&project->source_utdf, g_bytes_unref);
  g_autofree char *text = test_export (project, NULL);
  g_autoptr (PlProject) again = import_whole (text);
  assert_is_the_grid (again);
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    g_assert_true (
        pl_timing_equal (pl_project_timing_at (project, pl_project_plan (project, 0), signal),
                         pl_project_timing_at (again, pl_project_plan (again, 0), signal)));
}

static void
test_link_that_the_file_lacks_is_added (void)
{
  g_autoptr (PlProject) project = test_import (grid, "1 2");
  g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);

  pl_project_link_legs (project, 0, PL_LEG_RIGHT, 1, PL_LEG_RIGHT);
  pl_project_set_link_length (project, 0, PL_LEG_RIGHT, 500);
  g_autofree char *text = test_export (project, warnings);
  g_autoptr (PlProject) again = import_whole (text);
  g_assert_cmpuint (warnings->len, ==, 0);
  g_assert_cmpint (pl_project_n_signals (again), ==, 9);
  g_assert_cmpfloat_with_epsilon (link_into (again, "2", PL_BOUND_NB)->ends[0].road.length_m, 500,
                                  0.05);
}

static void
assert_neighbors (const PlProject *project, const char *expected)
{
  const PlSurroundings *surroundings = pl_project_period (project, 0)->surroundings;
  g_autoptr (GString) ids = g_string_new ("");

  for (guint i = 0; surroundings && i < surroundings->neighbors->len; i++)
    g_string_append (ids, pl_project_signal (surroundings->project,
                                             g_array_index (surroundings->neighbors, int, i))
                              ->id);
  g_assert_cmpstr (ids->str, ==, expected);
}

static void
test_neighbors_come_along_and_are_saved (void)
{
  g_autoptr (PlNotes) notes = pl_notes_new ();
  g_autoptr (PlProject) project = import_pine (grid, notes);
  g_autoptr (GBytes) saved = pl_project_file_format (project);
  g_autoptr (PlProject) reopened = pl_project_file_parse (saved, NULL);
  const PlSurroundings *surroundings = pl_project_period (reopened, 0)->surroundings;
  int north = pl_project_find_signal (surroundings->project, "5");
  PlLinkEnd end;

  test_assert_listed (notes->read, "6 neighboring signals");
  g_assert_true (pl_project_is_one_street (reopened));
  assert_neighbors (reopened, "456789");
  test_assert_same_project (project, reopened);
  g_assert_null (surroundings->project->source_utdf);
  g_assert_true (pl_surroundings_find_join (
      surroundings, north, pl_bound_find_leg (signal_of (surroundings->project, "5"), PL_BOUND_NB),
      reopened, &end));
  g_assert_cmpint (end.signal, ==, 1);
  g_assert_cmpint (end.leg, ==, PL_LEG_LEFT);

  g_assert_true (pl_edit_duplicate_period (project, 0, NULL));
  g_assert_null (pl_project_period (project, 1)->surroundings);
}

static void
test_neighbors_are_near_or_share_a_controller (void)
{
  g_autofree char *far = test_replace (grid, "\nDistance,4,550,660,", "\nDistance,4,550,8000,");
  g_autoptr (PlProject) stretched = import_pine (far, NULL);
  g_autofree char *shared = test_replace (grid, "\nNode 1,7,0", "\nNode 1,7,9\nNode 2,7,0");
  g_autofree char *only_once = test_replace (shared, "\nNode 0,9,9", "\nNode 0,9,0");
  g_autoptr (PlProject) pair =
      import (only_once, (PlChoice){.signal_ids = (const char *[]){"1", "2", NULL}}, NULL);

  assert_neighbors (stretched, "45689");
  assert_neighbors (pair, "345789");
}

static void
test_faulty_neighbor_is_left_out (void)
{
  static const char *const faults[][3] = {
      {"\nCycle Length,5,80.0", "\nCycle Length,5,x", "4679"},
      {"\nSpeed,7,25,", "\nSpeed,7,0,", "45689"},
      {"\nStart,9,", "\nUnknown,9,", "45678"},
      /* Of a link between two neighbors, each of which is sound toward the street. */
      {"\nSpeed,5,30,30,30,", "\nSpeed,5,30,30,0,", "4679"}};
  g_autoptr (PlProject) alone = test_import (grid, "1 2 3");

  for (gsize i = 0; i < G_N_ELEMENTS (faults); i++) {
    g_autoptr (PlNotes) notes = pl_notes_new ();
    g_autofree char *text = test_replace (grid, faults[i][0], faults[i][1]);
    g_autoptr (PlProject) project = import_pine (text, notes);
    assert_neighbors (project, faults[i][2]);
    test_assert_listed (notes->left_out, "Neighboring signal");
    g_clear_pointer (&pl_project_edit_period (project, 0)->surroundings, pl_surroundings_unref);
    test_assert_same_project (project, alone);
  }
}

/* Signal 2 has an offset of 40 s, and signal 3 one of 10 s. */
static void
test_master_does_not_pull_a_street_from_its_neighbors (void)
{
  g_autoptr (PlProject) project = import_pine (grid, NULL);
  g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);

  pl_zone_set_master (pl_project_edit_plan (project, 0), 1, TRUE);
  g_autofree char *text = test_export (project, warnings);
  g_assert_cmpstr (text, ==, grid);
  test_assert_listed (warnings, "not from the master");

  project->settings.alone = TRUE;
  g_autofree char *alone = test_export (project, NULL);
  test_assert_contains (alone, "\nOffset,3,50.0\n");
}

static void
assert_refused (const char *text, const char *reason)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = test_bytes (text);

  g_assert_null (pl_project_file_parse (bytes, &error));
  test_assert_contains (error->message, reason);
}

static void
test_damaged_surroundings_are_refused (void)
{
  static const char *const faults[][3] = {
      {"<packed-project>\n", "<packed-project>AAAA", "neighboring signals are damaged"},
      {"<neighbor signal=\"4\"", "<neighbor signal=\"44\"", "“44” is not a possible value"},
      {"<neighbor signal=\"4\"", "<neighbor signal=\"5\"", "“5” is not a possible value"},
      {"<surroundings>", "<surroundings><neighbor signal=\"4\"/>", "are damaged"},
      {"</surroundings>", "</surroundings><surroundings/>", "the limit of 1"}};
  g_autoptr (PlProject) project = import_pine (grid, NULL);
  g_autofree char *text = test_describe (project);

  for (gsize i = 0; i < G_N_ELEMENTS (faults); i++) {
    g_autofree char *damaged = test_replace (text, faults[i][0], faults[i][1]);
    assert_refused (damaged, faults[i][2]);
  }

  g_autoptr (PlProject) nested = pl_project_copy (project);
  PlPeriod *period = pl_project_edit_period (nested, 0);
  g_autoptr (GArray) first = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (int)), 1);
  g_clear_pointer (&project->source_utdf, g_bytes_unref);
  pl_surroundings_unref (period->surroundings);
  period->surroundings = pl_surroundings_new (project, first);
  g_autofree char *twice = test_describe (nested);
  assert_refused (twice, "neighboring signals are damaged");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  grid = test_read_fixture ("grid.csv");
  g_test_add_func ("/utdf-network/grid-is-imported-and-saved", test_grid_is_imported_and_saved);
  g_test_add_func ("/utdf-network/grid-without-coordinates-lies-by-its-links",
                   test_grid_without_coordinates_lies_by_its_links);
  g_test_add_func ("/utdf-network/stretches-of-one-street-differ-in-name",
                   test_stretches_of_one_street_differ_in_name);
  g_test_add_func ("/utdf-network/cross-link-changes-only-its-cells",
                   test_cross_link_changes_only_its_cells);
  g_test_add_func ("/utdf-network/street-closed-to-a-loop-still-fits",
                   test_street_closed_to_a_loop_still_fits);
  g_test_add_func ("/utdf-network/new-file-holds-the-grid", test_new_file_holds_the_grid);
  g_test_add_func ("/utdf-network/link-that-the-file-lacks-is-added",
                   test_link_that_the_file_lacks_is_added);
  g_test_add_func ("/utdf-network/neighbors-come-along-and-are-saved",
                   test_neighbors_come_along_and_are_saved);
  g_test_add_func ("/utdf-network/neighbors-are-near-or-share-a-controller",
                   test_neighbors_are_near_or_share_a_controller);
  g_test_add_func ("/utdf-network/faulty-neighbor-is-left-out", test_faulty_neighbor_is_left_out);
  g_test_add_func ("/utdf-network/master-does-not-pull-a-street-from-its-neighbors",
                   test_master_does_not_pull_a_street_from_its_neighbors);
  g_test_add_func ("/utdf-network/damaged-surroundings-are-refused",
                   test_damaged_surroundings_are_refused);
  int status = g_test_run ();
  g_free (grid);
  return status;
}
