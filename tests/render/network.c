/* Tables and diagrams of a network, and of a street among fixed neighbors. */
#include "model/network/extract.h"
#include "render/diagram/private.h"
#include "render/review/benefit-tables.h"
#include "render/tables/change-tables.h"
#include "render/tables/input-tables.h"
#include "render/tables/timing-tables.h"
#include "support/timed-street.h"

#include <locale.h>
#include <math.h>
#include <string.h>

static PlBeforeAfter *
compare_plans (const PlProject *project)
{
  return pl_before_after_new (project, pl_project_plan (project, 0),
                              pl_project_current_plan (project));
}

static const PlCell *
cell_under (const PlTable *table, int row, const char *full_title)
{
  for (int column = 0; column < pl_table_n_columns (table); column++) {
    g_autofree char *title = pl_column_full_title (pl_table_column (table, column));
    if (g_str_equal (title, full_title))
      return pl_table_cell (table, row, column);
  }
  g_error ("No column “%s”", full_title);
}

/* Takes @table, checks that it names every signal, and appends its cells to @text. */
static void
append_cells (GString *text, PlTable *table)
{
  guint signals = 0;

  for (int row = 0; row < pl_table_n_rows (table); row++) {
    if (pl_table_row (table, row)->signal != PL_NONE)
      signals |= 1U << pl_table_row (table, row)->signal;
    for (int column = 0; column < pl_table_n_columns (table); column++)
      g_string_append_printf (text, "%s|", pl_table_cell (table, row, column)->text);
  }
  g_assert_cmphex (signals, ==, 0xF);
  pl_table_free (table);
}

static char *
tables_text (PlProject *project, int route)
{
  GString *text = g_string_new (NULL);

  project->current_route = route;
  g_autoptr (PlBeforeAfter) pair = compare_plans (project);
  append_cells (text, pl_table_of_timing (project, pair->after));
  append_cells (text, pl_table_of_controllers (project, pair->after));
  append_cells (text, pl_table_of_all_phases (project, pair->after));
  append_cells (text, pl_table_of_volumes (project, pair->after));
  append_cells (text, pl_table_of_signals (pair));
  append_cells (text, pl_table_of_movements (pair));
  append_cells (text, pl_table_of_changes (pair));
  append_cells (text, pl_table_of_timing_changes (pair));
  return g_string_free (text, FALSE);
}

static void
test_tables_have_every_signal_whichever_route_is_chosen (void)
{
  g_autoptr (PlProject) project = test_timed_block ();

  test_propose (project);
  for (int signal = TEST_A; signal <= TEST_D; signal++)
    test_set_splits (project, signal, 15, 56, 14, 25);
  g_autofree char *on_main = tables_text (project, TEST_MAIN_ST);
  g_autofree char *on_oak = tables_text (project, TEST_OAK_ST);
  g_assert_cmpstr (on_main, ==, on_oak);
  g_assert_nonnull (strstr (on_main, "D|Second St|110|"));
}

static void
test_a_pattern_is_that_of_its_route (void)
{
  g_autoptr (PlProject) project = test_timed_block ();
  const PlPlan *plan = pl_project_current_plan (project);
  g_autoptr (PlTable) oak = pl_table_of_route_timing (project, plan, TEST_OAK_ST);
  g_autoptr (PlTable) corner = pl_table_of_route_timing (project, plan, TEST_CORNER);

  g_assert_cmpstr (cell_under (oak, 0, "Left turns: Outbound")->text, ==, "NBL: Leads");
  g_assert_cmpstr (cell_under (oak, 0, "Left turns: Pattern")->text, ==, "III");
  g_assert_cmpstr (cell_under (corner, 1, "Left turns: Inbound")->text, ==, "SBL: Leads");
  g_assert_cmpstr (cell_under (corner, 1, "Left turns: Pattern")->text, ==, "–");
}

static void
test_routes_have_their_own_bands (void)
{
  g_autoptr (PlProject) project = test_timed_block ();

  /* Main St's 40 s of green now reach B 10 s late. */
  test_propose (project);
  test_set_green_start (project, TEST_B, 40);
  g_autoptr (PlBeforeAfter) pair = compare_plans (project);
  g_autoptr (PlTable) table = pl_table_of_routes (pair);
  g_assert_cmpint (pl_table_n_rows (table), ==, 8);
  g_assert_cmpfloat_with_epsilon (cell_under (table, 0, "Band (s): Before")->number, 40, 0.01);
  g_assert_cmpfloat_with_epsilon (cell_under (table, 0, "Band (s): After")->number, 30, 0.01);
  g_assert_cmpfloat_with_epsilon (cell_under (table, 2, "Band (s): After")->number, 40, 0.01);
  g_assert_cmpstr (cell_under (table, 6, "Direction")->text, ==, "EB→NB");
  g_assert_cmpstr (cell_under (table, 7, "Direction")->text, ==, "SB→WB");
}

static void
test_zones_are_those_of_the_new_plan (void)
{
  g_autoptr (PlProject) project = test_timed_block ();

  pl_zones_assign (test_propose (project), (int[]){0, 0, 1, 1});
  test_set_splits (project, TEST_C, 15, 26, 14, 25);
  test_set_splits (project, TEST_D, 15, 26, 14, 25);
  test_set_master (project, TEST_D);
  g_autoptr (PlBeforeAfter) pair = compare_plans (project);
  g_autoptr (PlTable) table = pl_table_of_zones (pair);
  g_assert_cmpint (pl_table_n_rows (table), ==, 2);
  g_assert_cmpstr (cell_under (table, 1, "Master")->text, ==, "D");
  g_assert_cmpfloat (cell_under (table, 1, "Cycle (s): Before")->number, ==, 100);
  g_assert_cmpfloat (cell_under (table, 1, "Cycle (s): After")->number, ==, 80);
  g_assert_cmpfloat_with_epsilon (
      cell_under (table, 0, "Total delay (veh·h/h): Before")->number +
          cell_under (table, 1, "Total delay (veh·h/h): Before")->number,
      pair->before_evaluation->delay_veh_h_per_h, 1e-6);
}

static void
test_diagram_has_the_cycle_of_its_route (void)
{
  g_autoptr (PlProject) project = test_timed_block ();
  PlDiagramView view = pl_diagram_view_default ();

  pl_zones_assign (pl_project_edit_current_plan (project), (int[]){0, 0, 1, 1});
  test_set_splits (project, TEST_C, 15, 26, 14, 25);
  test_set_splits (project, TEST_D, 15, 26, 14, 25);
  for (int route = TEST_MAIN_ST; route <= TEST_SECOND_ST; route++) {
    project->current_route = route;
    g_autoptr (PlDiagram) diagram =
        pl_diagram_new (project, pl_project_current_plan (project), NULL, &view,
                        pl_theme_get (PL_THEME_LIGHT), (PlRect){0, 0, 800, 600});
    g_assert_cmpfloat (diagram->cycle_s, ==, route == TEST_MAIN_ST ? 100 : 80);
    g_assert_true (pl_diagram_has_one_cycle (diagram));
  }
}

static void
test_a_corner_shows_the_green_of_its_turn (void)
{
  g_autoptr (PlProject) project = test_timed_block ();
  PlDiagramView view = pl_diagram_view_default ();

  project->current_route = TEST_CORNER;
  g_autoptr (PlDiagram) diagram =
      pl_diagram_new (project, pl_project_current_plan (project), NULL, &view,
                      pl_theme_get (PL_THEME_LIGHT), (PlRect){0, 0, 800, 600});
  const PlWindows *left = &diagram->bars[1].through[PL_OUTBOUND];
  /* It leads B's through green, which starts at 30 s, with a split of 15 s. */
  g_assert_cmpint (left->count, ==, 1);
  g_assert_cmpint (left->at[0].start, ==, 15 * PL_SECOND);
  g_assert_cmpint (left->at[0].green, ==, 9 * PL_SECOND);
}

static void
test_a_saving_stands_beside_the_loss_of_the_neighbors (void)
{
  g_autoptr (PlProject) block = test_timed_block ();
  g_autoptr (PlProject) street =
      pl_project_extract_stretch (block, pl_project_plan (block, 0), 0, 2);

  pl_project_surround (street, block, pl_project_plan (block, 0),
                       (gboolean[]){FALSE, FALSE, TRUE, TRUE});
  test_propose (street);
  test_set_splits (street, TEST_A, 15, 36, 14, 25);
  test_set_splits (street, TEST_B, 15, 36, 14, 25);
  g_autoptr (PlBeforeAfter) pair = compare_plans (street);
  g_autoptr (PlTable) neighbors = pl_table_of_neighbors (pair);
  g_autoptr (PlTable) summary = pl_table_of_street (pair);
  pl_factor_set (street, PL_FACTOR_COST, 1000);
  pl_factor_set (street, PL_FACTOR_DISCOUNT, 0);
  g_autoptr (PlBenefits) benefits = pl_benefits_new (street, pair->after);
  g_autoptr (PlTable) savings = pl_table_of_savings (benefits);
  g_assert_cmpint (pl_table_n_rows (neighbors), ==, 3);
  g_assert_cmpstr (cell_under (neighbors, 0, "Beside")->text, ==, "A");
  g_assert_cmpfloat (cell_under (neighbors, 0, "Cycle (s)")->number, ==, 100);
  g_assert_cmpstr (cell_under (neighbors, 0, "In step: Before")->text, ==, "Yes");
  g_assert_cmpstr (cell_under (neighbors, 0, "In step: After")->text, ==, "No");
  g_assert_nonnull (strstr (summary->note, "With the neighbors on the cross streets counted"));
  double around_h = cell_under (savings, 0, "Vehicle-hours: At the neighbors")->number;
  double at_peak = cell_under (neighbors, 2, "Total delay (veh·h/h): Before")->number -
                   cell_under (neighbors, 2, "Total delay (veh·h/h): After")->number;
  g_assert_cmpfloat (around_h * at_peak, >, 0);
  g_assert_cmpfloat_with_epsilon (
      cell_under (savings, 0, "Vehicle-hours: With them counted")->number,
      cell_under (savings, 0, "Vehicle-hours")->number + around_h, 1e-6);
  g_assert_cmpfloat (fabs (benefits->at_neighbors.value), >, 100);
  g_assert_cmpfloat_with_epsilon (
      benefits->ratio, 3 * (benefits->own.value + benefits->at_neighbors.value) / 1000, 1e-6);

  street->settings.alone = TRUE;
  g_autoptr (PlBeforeAfter) alone = compare_plans (street);
  g_autoptr (PlTable) none = pl_table_of_neighbors (alone);
  g_assert_cmpint (pl_table_n_rows (none), ==, 0);
  g_assert_null (pl_neighbors_verdict (alone));
}

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/network/tables-have-every-signal-whichever-route-is-chosen",
                   test_tables_have_every_signal_whichever_route_is_chosen);
  g_test_add_func ("/network/a-pattern-is-that-of-its-route", test_a_pattern_is_that_of_its_route);
  g_test_add_func ("/network/routes-have-their-own-bands", test_routes_have_their_own_bands);
  g_test_add_func ("/network/zones-are-those-of-the-new-plan",
                   test_zones_are_those_of_the_new_plan);
  g_test_add_func ("/network/diagram-has-the-cycle-of-its-route",
                   test_diagram_has_the_cycle_of_its_route);
  g_test_add_func ("/network/a-corner-shows-the-green-of-its-turn",
                   test_a_corner_shows_the_green_of_its_turn);
  g_test_add_func ("/network/a-saving-stands-beside-the-loss-of-the-neighbors",
                   test_a_saving_stands_beside_the_loss_of_the_neighbors);
  return g_test_run ();
}
