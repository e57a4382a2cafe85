/* The tables that a reviewer checks, recomputed from their printed cells. */
#include "eval/measures/speed-grades.h"
#include "model/control/plan-list.h"
#include "model/network/listing.h"
#include "render/review/benefit-tables.h"
#include "render/review/speed-table.h"
#include "render/review/worksheet-tables.h"
#include "render/tables/measure-tables.h"
#include "support/timed-street.h"

#include <locale.h>
#include <math.h>

/* The cell in @column of the row whose title starts with @title, or NULL. */
static const PlCell *
find_cell (const PlTable *table, const char *title, int column)
{
  for (int row = 0; row < pl_table_n_rows (table); row++)
    if (g_str_has_prefix (pl_table_cell (table, row, 0)->text, title))
      return pl_table_cell (table, row, column);
  return NULL;
}

/* As a reader takes it, with @otherwise for a dash or a row that is not there. */
static double
read_or (const PlTable *table, const char *title, int column, double otherwise)
{
  const PlCell *cell = find_cell (table, title, column);
  g_autoptr (GString) text = g_string_new (cell ? cell->text : "");
  double value = otherwise;

  g_string_replace (text, ",", "", 0);
  g_string_replace (text, "−", "-", 0);
  pl_number_parse (text->str, &value);
  return value;
}

static double
read_cell (const PlTable *table, const char *title, int column)
{
  return read_or (table, title, column, NAN);
}

static void
check_saturation (const PlTable *sheet, int column)
{
  static const char *const factors[] = {"Lane width",   "Heavy vehicle factor",
                                        "Grade factor", "Area factor",
                                        "Lane use",     "Turn factor"};
  const PlCell *given = find_cell (sheet, "Typed or imported", column);
  double s = read_cell (sheet, "Lanes", column) * read_cell (sheet, "Ideal flow", column);

  if (given && g_str_equal (given->text, "Yes")) {
    g_assert_true (isnan (s));
    return;
  }
  for (gsize i = 0; i < G_N_ELEMENTS (factors); i++)
    s *= read_or (sheet, factors[i], column, 1);
  g_assert_cmpfloat_with_epsilon (read_cell (sheet, "Saturation flow", column), s, 0.002 * s);
}

static double
incremental_delay_s (double x, double c, double k_i)
{
  return 900 * 0.25 * (x - 1 + sqrt (pow (x - 1, 2) + 8 * k_i * x / (c * 0.25)));
}

static void
check_delay (const PlTable *sheet, int column, double v, double c)
{
  double cycle = read_cell (sheet, "Cycle", column), x = read_cell (sheet, "v/c", column);
  double u = (read_cell (sheet, "Effective green", column) +
              read_or (sheet, "Permitted green", column, 0)) /
             cycle;
  double d2 = read_cell (sheet, "Incremental delay", column);
  double q2 = read_cell (sheet, "Overflow", column);
  double queued = read_cell (sheet, "Stopped", column) + q2;
  double queue = queued * read_or (sheet, "95th", column, 1) *
                 read_cell (sheet, "Length of a vehicle", column);

  g_assert_cmpfloat_with_epsilon (x, v / c, (1 + x) / c + 0.001);
  g_assert_cmpfloat_with_epsilon (read_cell (sheet, "Manual’s uniform delay", column),
                                  0.5 * cycle * pow (1 - u, 2) / (1 - u * fmin (x, 1)), 0.1);
  g_assert_cmpfloat_with_epsilon (
      d2, incremental_delay_s (x, c, read_cell (sheet, "Control and filtering", column)),
      0.02 + 0.015 * d2);
  g_assert_cmpfloat_with_epsilon (read_cell (sheet, "Delay (s)", column),
                                  read_cell (sheet, "Queueing delay", column) + d2 +
                                      read_cell (sheet, "Full bays", column),
                                  0.066);
  g_assert_cmpfloat_with_epsilon (q2, fmin (v, c) * d2 / 3600 / read_cell (sheet, "Lanes", column),
                                  0.01 + 0.02 * q2);
  if (x < 1 && queued > 0.5)
    g_assert_cmpfloat_with_epsilon (
        read_cell (sheet, "95th", column),
        fmin (1.8, 1 + 1.64 * sqrt (read_cell (sheet, "Upstream filtering", column) / queued)),
        0.015);
  g_assert_cmpfloat_with_epsilon (read_cell (sheet, "Queue (", column), queue, 1 + 0.015 * queue);
}

static void
check_group (const PlTable *sheet, int column)
{
  double v = read_cell (sheet, "Flow", column), c = read_cell (sheet, "Capacity (", column);
  double s = read_cell (sheet, "Saturation flow", column),
         cycle = read_cell (sheet, "Cycle", column);
  double green =
      read_cell (sheet, "Effective green", column) + read_or (sheet, "Spare green", column, 0);
  double c0 = read_cell (sheet, "Capacity of the green", column);
  double other = read_or (sheet, "Other capacity", column, 0);

  check_saturation (sheet, column);
  g_assert_cmpfloat_with_epsilon (c0, s * green / cycle, 1 + 0.1 * s / cycle);
  g_assert_cmpfloat_with_epsilon (c, c0 + other, 1.01);
  /* The formula leaves nothing over that has no cause. */
  if (other != 0)
    g_assert_true (g_ascii_isupper (*find_cell (sheet, "Its causes", column)->text));
  if (v == 0)
    return;
  g_assert_cmpfloat_with_epsilon (
      v, read_cell (sheet, "Volume", column) / read_cell (sheet, "Peak hour factor", column), 1.5);
  check_delay (sheet, column, v, c);
}

/* Also holds each delay to the table by movement. */
static void
check_worksheets (const PlProject *project)
{
  const PlPlan *plan = pl_project_current_plan (project);
  g_autoptr (PlWorksheets) sheets = pl_worksheets_new (project, plan);
  g_autoptr (GArray) stations = pl_project_list_stations (project);
  g_autoptr (PlBeforeAfter) pair = pl_before_after_new (project, NULL, plan);
  g_autoptr (PlTable) movements = pl_table_of_movements (pair);
  g_autoptr (PlTable) all = pl_table_of_all_worksheets (sheets);
  int row = 0;

  for (guint i = 0; i < stations->len; i++) {
    g_autoptr (PlTable) sheet =
        pl_table_of_worksheet (sheets, g_array_index (stations, PlStation, i));
    for (int column = 1; column + 1 < pl_table_n_columns (sheet); column++, row++) {
      check_group (sheet, column);
      g_assert_cmpstr (pl_table_column (sheet, column)->title, ==,
                       pl_table_cell (movements, row, 1)->text);
      g_assert_cmpstr (find_cell (sheet, "Delay (s)", column)->text, ==,
                       pl_table_cell (movements, row, 5)->text);
    }
  }
  g_assert_cmpint (row, ==, pl_table_n_rows (movements));
  g_assert_cmpint (row, ==, pl_table_n_rows (all));
  g_assert_cmpint (row, >=, 8 * (int) stations->len);
}

static void
test_worksheets_can_be_recomputed (void)
{
  g_autoptr (PlProject) project = test_timed_block ();
  PlSignal *signal = pl_project_edit_signal (project, TEST_B);
  PlMovementPhases *left =
      &test_assignment (project, TEST_A)->movements[PL_LEG_BEHIND][PL_TURN_LEFT];
  PlCount *counts = pl_project_edit_demand (project, 0, TEST_B)->counts[PL_LEG_BEHIND];

  signal->city_center = TRUE;
  signal->legs[PL_LEG_BEHIND].grade_pct = 4;
  signal->legs[PL_LEG_BEHIND].movements[PL_TURN_THROUGH].lane_width_m = 2.8;
  signal->legs[PL_LEG_BEHIND].movements[PL_TURN_LEFT].bay_length_m = 15;
  signal->legs[PL_LEG_AHEAD].movements[PL_TURN_THROUGH].sat_flow_vph = 1700;
  counts[PL_TURN_RIGHT] = (PlCount){
      .volume_vph = 150, .phf = 0.7, .growth = 1.2, .heavy_pct = 12, .pedestrians_per_h = 200};
  left->permitted_phases = PL_PHASE_BIT (2);
  test_set_splits (project, TEST_C, 8, 21, 8, 13);
  test_timing (project, TEST_D)->uncoordinated = TRUE;
  for (int variant = 0; variant < 4; variant++) {
    project->practice = variant % 2 ? PL_PRACTICE_KOREAN : PL_PRACTICE_US;
    project->units = pl_practice_units (project->practice);
    for (int index = TEST_A; index <= TEST_D; index++)
      test_phasing (project, index)->control =
          variant < 2 ? PL_CONTROL_PRETIMED : PL_CONTROL_ACTUATED;
    check_worksheets (project);
  }
}

/* The HCM's formulas for 600 veh/h in one lane of 1800, with 40 s of green in 100. */
static void
test_worksheet_has_the_manuals_figures (void)
{
  g_autoptr (PlProject) project = test_timed_street (1);
  PlMovement *through =
      &pl_project_edit_signal (project, 0)->legs[PL_LEG_BEHIND].movements[PL_TURN_THROUGH];
  PlDemand *demand = pl_project_edit_demand (project, 0, 0);

  pl_demand_init (demand);
  demand->counts[PL_LEG_BEHIND][PL_TURN_THROUGH] =
      (PlCount){.volume_vph = 540, .phf = 0.9, .growth = 1};
  through->lanes = 1;
  through->sat_flow_vph = 1800;
  g_autoptr (PlWorksheets) sheets = pl_worksheets_new (project, pl_project_current_plan (project));
  g_autoptr (PlTable) sheet = pl_table_of_worksheet (sheets, pl_project_station (project, 0));
  g_assert_cmpstr (pl_table_column (sheet, 2)->title, ==, "EBT");
  g_assert_cmpfloat (read_cell (sheet, "Flow", 2), ==, 600);
  g_assert_cmpfloat (read_cell (sheet, "Effective green", 2), ==, 40);
  g_assert_cmpfloat (read_cell (sheet, "Capacity (", 2), ==, 720);
  g_assert_cmpfloat (read_cell (sheet, "Control and filtering", 2), ==, 0.5);
  g_assert_cmpfloat (read_cell (sheet, "Manual’s uniform delay", 2), ==, 27.00);
  g_assert_cmpfloat_with_epsilon (read_cell (sheet, "Queueing delay", 2), 27.00, 0.1);
  g_assert_cmpfloat (read_cell (sheet, "Incremental delay", 2), ==, 10.91);
  g_assert_cmpstr (find_cell (sheet, "LOS", 2)->text, ==, "D");
}

static void
test_speed_is_graded_by_the_manual (void)
{
  static const struct {
    PlPractice practice;
    double kmh, free_kmh, v_c;
    const char *los;
  } cases[] = {
      {PL_PRACTICE_US, 40.1, 50, 1, "A"},     {PL_PRACTICE_US, 40, 50, 1, "B"},
      {PL_PRACTICE_US, 33.5, 50, 1, "C"},     {PL_PRACTICE_US, 25, 50, 1, "D"},
      {PL_PRACTICE_US, 20, 50, 1, "E"},       {PL_PRACTICE_US, 15, 50, 1, "F"},
      {PL_PRACTICE_US, 45, 50, 1.01, "F"},    {PL_PRACTICE_KOREAN, 51, 80, 1, "B"},
      {PL_PRACTICE_KOREAN, 50.9, 80, 1, "C"}, {PL_PRACTICE_KOREAN, 25, 70, 1, "D"},
      {PL_PRACTICE_KOREAN, 29, 60, 1.2, "C"}, {PL_PRACTICE_KOREAN, 7.9, 50, 1, "FF"},
      {PL_PRACTICE_KOREAN, 4, 50, 1, "FFF"},  {PL_PRACTICE_US, NAN, 50, 1, "–"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    g_assert_cmpstr (pl_speed_grade (cases[i].practice, cases[i].kmh / 3.6, cases[i].free_kmh / 3.6,
                                     cases[i].v_c)
                         .los,
                     ==, cases[i].los);
  g_autoptr (PlProject) block = test_timed_block ();
  g_autoptr (PlBeforeAfter) pair = pl_before_after_new (block, NULL, pl_project_plan (block, 0));
  g_autoptr (PlTable) table = pl_table_of_speeds (pair);
  g_assert_cmpint (pl_table_n_rows (table), ==, 2 * 4);
  g_assert_cmpfloat (read_cell (table, "Oak St", 2), ==, 54);
  g_assert_cmpfloat_with_epsilon (read_cell (table, "Oak St", 4),
                                  100 * read_cell (table, "Oak St", 3) / 54, 0.15);
}

static PlBenefits *
find_benefits (const PlProject *project)
{
  return pl_benefits_new (project, pl_project_current_plan (project));
}

static void
test_benefits_follow_from_the_printed_factors (void)
{
  g_autoptr (PlProject) project = test_retimed_street (3);

  pl_factor_set (project, PL_FACTOR_COST, 9000);
  pl_factor_set (project, PL_FACTOR_CO2_VALUE, 200);
  for (project->units = PL_UNITS_METRIC; project->units <= PL_UNITS_US; project->units++) {
    g_autoptr (PlBenefits) benefits = find_benefits (project);
    g_autoptr (PlTable) table = pl_table_of_benefits (benefits);
    g_autoptr (PlTable) factors = pl_table_of_factors (project);
    double hours = read_cell (table, "Vehicle-hours", 1);
    double fuel = hours * read_cell (factors, "Fuel for an hour", 1) +
                  read_cell (table, "Stops", 1) * read_cell (factors, "Fuel for a stop", 1);
    double co2_t = fuel * read_cell (factors, "CO₂", 1) / 1000;
    double value =
        hours * 1.25 * 21.10 + fuel * read_cell (factors, "Price of fuel", 1) + co2_t * 200;
    double present = value * (1 / 1.07 + 1 / pow (1.07, 2) + 1 / pow (1.07, 3));
    g_assert_cmpfloat (hours, >, 100);
    g_assert_cmpfloat_with_epsilon (read_cell (table, "Fuel", 1), fuel, 2);
    g_assert_cmpfloat_with_epsilon (read_cell (table, "CO₂", 1), co2_t, 0.06);
    g_assert_cmpfloat_with_epsilon (read_cell (table, "Benefit in a year (USD)", 1), value, 20);
    g_assert_cmpfloat_with_epsilon (read_cell (table, "Benefit-cost ratio", 1), present / 9000,
                                    0.06);
  }
  project->units = PL_UNITS_US;
  g_autoptr (PlTable) factors = pl_table_of_factors (project);
  g_assert_cmpfloat (read_cell (factors, "Fuel for an hour of delay (gal)", 1), ==, 0.7329);
  g_assert_cmpfloat (read_cell (factors, "CO₂ from fuel (kg/gal)", 1), ==, 8.887);
  /* 15 m/s is 34 mph. */
  g_assert_cmpfloat_with_epsilon (read_cell (factors, "Fuel for a stop", 1), 0.0000061411 * 34 * 34,
                                  1e-5);
  g_assert_cmpstr (find_cell (factors, "Cost", 2)->text, ==, "Typed for this project");
  g_assert_true (g_str_has_prefix (find_cell (factors, "Price of fuel", 2)->text, "An assumption"));
  pl_factor_set (project, PL_FACTOR_FUEL_PRICE, 3.785411784);
  project->units = PL_UNITS_METRIC;
  g_assert_cmpfloat (pl_factor_get (project, PL_FACTOR_FUEL_PRICE), ==, 1);
}

static void
add_period (PlProject *project, const char *name, gboolean with_baseline, gboolean with_proposal)
{
  PlPeriod *period = pl_period_copy (pl_project_period (project, 0));

  period->name = name;
  g_ptr_array_add (project->periods, period);
  for (int index = !with_baseline; index <= with_proposal; index++) {
    PlPlan *plan = pl_plan_copy (pl_project_plan (project, index));
    plan->period = (int) project->periods->len - 1;
    g_ptr_array_add (project->plans, plan);
  }
}

static void
set_placeholders (PlProject *project, int period, int signal)
{
  PlDemand *demand = pl_project_edit_demand (project, period, signal);

  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      demand->counts[leg][turn].volume_vph = 100;
}

static void
test_only_real_baselines_and_counts_count (void)
{
  g_autoptr (PlProject) project = test_retimed_street (3);
  g_autoptr (PlBenefits) alone = find_benefits (project);

  g_assert_null (pl_benefits_describe_omissions (alone));
  g_assert_true (isnan (alone->ratio));
  add_period (project, "Midday", FALSE, TRUE);
  add_period (project, "PM", TRUE, FALSE);
  add_period (project, "Night", TRUE, TRUE);
  for (int signal = 0; signal < 3; signal++)
    set_placeholders (project, 3, signal);
  g_autoptr (PlBenefits) all = find_benefits (project);
  g_autofree char *omissions = pl_benefits_describe_omissions (all);
  g_assert_cmpfloat (all->net.value, ==, alone->net.value);
  g_assert_cmpstr (omissions, ==,
                   "“Midday” does not count: it has no plan in the street. “PM” does not count: it "
                   "has no new plan. “Night” does not count: its volumes are missing or are "
                   "placeholders.");
  set_placeholders (project, 0, 2);
  g_autoptr (PlBenefits) fewer = find_benefits (project);
  g_assert_cmpint (fewer->periods[0].n_uncounted, ==, 1);
  g_assert_cmpfloat_with_epsilon (fewer->periods[0].vehicles_vph,
                                  alone->periods[0].vehicles_vph * 2 / 3, 0.01);
}

static void
test_poor_grades_are_marked_and_trifles_are_not (void)
{
  g_autoptr (PlProject) project = test_timed_street (1);

  test_propose (project);
  test_timing (project, 0)->splits[2] = test_timing (project, 0)->splits[6] = 455;
  test_timing (project, 0)->splits[4] = test_timing (project, 0)->splits[8] = 255;
  pl_project_edit_demand (project, 0, 0)->counts[PL_LEG_BEHIND][PL_TURN_LEFT].volume_vph = 300;
  g_autoptr (PlBeforeAfter) pair =
      pl_before_after_new (project, pl_project_plan (project, 0), pl_project_plan (project, 1));
  g_autoptr (PlTable) table = pl_table_of_movements (pair);
  g_assert_cmpstr (pl_table_cell (table, 1, 6)->text, !=, pl_table_cell (table, 1, 7)->text);
  g_assert_true (pl_table_cell (table, 0, 9)->poor);
  g_assert_false (pl_table_cell (table, 1, 9)->poor);
  for (int row = 0; row < pl_table_n_rows (table); row++)
    for (int column = 0; column < pl_table_n_columns (table); column++)
      g_assert_cmpint (pl_table_cell (table, row, column)->change, ==, PL_CHANGE_NONE);
}

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/review/worksheets-can-be-recomputed", test_worksheets_can_be_recomputed);
  g_test_add_func ("/review/worksheet-has-the-manuals-figures",
                   test_worksheet_has_the_manuals_figures);
  g_test_add_func ("/review/speed-is-graded-by-the-manual", test_speed_is_graded_by_the_manual);
  g_test_add_func ("/review/benefits-follow-from-the-printed-factors",
                   test_benefits_follow_from_the_printed_factors);
  g_test_add_func ("/review/only-real-baselines-and-counts-count",
                   test_only_real_baselines_and_counts_count);
  g_test_add_func ("/review/poor-grades-are-marked-and-trifles-are-not",
                   test_poor_grades_are_marked_and_trifles_are_not);
  return g_test_run ();
}
