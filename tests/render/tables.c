#include "model/control/periods.h"
#include "render/review/benefit-tables.h"
#include "render/tables/input-tables.h"
#include "render/tables/measure-tables.h"
#include "render/tables/timing-tables.h"
#include "support/timed-street.h"

#include <locale.h>
#include <math.h>

static const PlCell *
cell (const PlTable *table, int row, const char *title)
{
  for (int column = 0; column < pl_table_n_columns (table); column++) {
    g_autofree char *full = pl_column_full_title (pl_table_column (table, column));
    if (g_str_equal (full, title))
      return pl_table_cell (table, row, column);
  }
  g_error ("No column “%s” in “%s”", title, table->title);
}

static PlBeforeAfter *
compare (const PlProject *project)
{
  return pl_before_after_new (project, pl_project_plan (project, 0), pl_project_plan (project, 1));
}

static PlTable *
savings_of (const PlProject *project)
{
  g_autoptr (PlBenefits) benefits = pl_benefits_new (project, pl_project_current_plan (project));

  return pl_table_of_savings (benefits);
}

static void
test_timing_is_in_the_users_units (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);

  project->units = PL_UNITS_US;
  test_set_link (project, 0, 402.336);
  test_timing (project, 1)->positions[5] = 3;
  g_autoptr (PlTable) table = pl_table_of_timing (project, pl_project_current_plan (project));
  g_assert_cmpstr (cell (table, 1, "Distance (ft)")->text, ==, "1320");
  g_assert_cmpstr (cell (table, 1, "Offset (s)")->text, ==, "15");
  g_assert_cmpstr (cell (table, 1, "Left turns: Pattern")->text, ==, "II");
  g_assert_cmpstr (cell (table, 1, "Left turns: EB")->text, ==, "Lags");
  g_assert_cmpstr (cell (table, 1, "Left turns: WB")->text, ==, "Leads");
  g_assert_cmpfloat (cell (table, 1, "Split of phase (s): 8")->number, ==, 25);
}

static void
test_sheet_tells_green_from_split (void)
{
  g_autoptr (PlProject) project = test_timed_street (1);

  test_set_splits (project, 0, 15, 60, 15, 30);
  test_phasing (project, 0)->reference = PL_REFERENCE_YELLOW;
  g_autoptr (PlTable) table = pl_table_of_all_phases (project, pl_project_current_plan (project));
  g_assert_cmpint (pl_table_n_rows (table), ==, 8);
  g_assert_cmpstr (cell (table, 1, "Movements")->text, ==, "EBT EBR");
  g_assert_cmpfloat (cell (table, 1, "Split: s")->number, ==, 60);
  g_assert_cmpfloat (cell (table, 1, "Split: %")->number, ==, 50);
  g_assert_cmpfloat (cell (table, 1, "Vehicles (s): Green")->number, ==, 54);
  g_assert_cmpfloat (cell (table, 1, "Local time (s): Force-off")->number, ==, 0);
  g_assert_cmpfloat (cell (table, 2, "Local time (s): Start")->number, ==, 6);
  g_assert_cmpfloat (cell (table, 2, "Local time (s): Force-off")->number, ==, 15);
}

/* The proposal drops phases 1 and 5 at the second signal, whose lefts then yield. */
static void
test_each_plan_is_shown_with_its_own_phasing (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);

  test_propose (project);
  test_phasing (project, 1)->used &= ~(PL_PHASE_BIT (1) | PL_PHASE_BIT (5));
  PlTime *splits = test_timing (project, 1)->splits;
  splits[1] = splits[5] = 0;
  splits[2] = splits[6] = 61 * PL_SECOND;
  *test_phases (project, 1, PL_LEG_BEHIND, PL_TURN_LEFT) =
      (PlMovementPhases){.permitted_phases = PL_PHASE_BIT (2)};
  *test_phases (project, 1, PL_LEG_AHEAD, PL_TURN_LEFT) =
      (PlMovementPhases){.permitted_phases = PL_PHASE_BIT (6)};
  g_autoptr (PlBeforeAfter) pair = compare (project);
  g_assert_nonnull (pair->before);
  g_autoptr (PlTable) before = pl_table_of_timing_before (project, pair->before);
  g_autoptr (PlTable) after = pl_table_of_timing (project, pair->after);
  g_assert_cmpstr (cell (before, 1, "Left turns: EB")->text, ==, "Leads");
  g_assert_cmpstr (cell (after, 1, "Left turns: EB")->text, ==, "Permitted");
  g_assert_cmpstr (cell (before, 1, "Split of phase (s): 5")->text, ==, "15");
  g_assert_cmpstr (cell (after, 1, "Split of phase (s): 5")->text, ==, "–");

  /* The through's green grows from 40 to 55 s. */
  g_autoptr (PlTable) movements = pl_table_of_movements (pair);
  int row = 0;
  while (pl_table_row (movements, row)->signal != 1 ||
         pl_table_row (movements, row)->turn != PL_TURN_THROUGH)
    row++;
  g_assert_cmpfloat_with_epsilon (cell (movements, row, "v/c: After")->number /
                                      cell (movements, row, "v/c: Before")->number,
                                  40.0 / 55, 0.02);
}

static void
test_mixed_force_offs_name_the_floating_phases (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);

  test_set_force_offs (project, 0, PL_FORCE_OFF_FIXED);
  test_set_force_offs (project, 1, PL_FORCE_OFF_FLOATING);
  PlPhasing *phasing = test_phasing (project, 0);
  phasing->control = PL_CONTROL_SEMI_ACTUATED;
  phasing->coordinated_phases = PL_PHASE_BIT (4) | PL_PHASE_BIT (8);
  phasing->phases[2].force_off = phasing->phases[4].force_off = phasing->phases[7].force_off =
      PL_FORCE_OFF_FLOATING;
  const PlPlan *plan = pl_project_current_plan (project);
  g_autoptr (PlTable) table = pl_table_of_controllers (project, plan);
  g_assert_cmpstr (cell (table, 0, "Control")->text, ==, "Semi-actuated");
  g_assert_cmpstr (cell (table, 0, "Force-offs")->text, ==, "Ø2+7 floating");
  g_assert_cmpstr (cell (table, 1, "Force-offs")->text, ==, "Floating");
  g_autoptr (GPtrArray) remarks = pl_controller_remarks (project, plan, 0);
  g_assert_cmpuint (remarks->len, ==, 1);
  g_assert_true (g_str_has_prefix (remarks->pdata[0], "The coordinated phases are Ø4+8,"));
}

static void
test_actuated_controllers_add_their_settings (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);

  test_phasing (project, 0)->control = test_phasing (project, 1)->control = PL_CONTROL_PRETIMED;
  g_autoptr (PlTable) pretimed =
      pl_table_of_phases_with_actuation (project, pl_project_current_plan (project));
  test_phasing (project, 0)->control = PL_CONTROL_ACTUATED;
  PlPhase *phase = &test_phasing (project, 0)->phases[4];
  phase->passage = 25;
  phase->walk = 7 * PL_SECOND;
  phase->ped_calls_per_h = 12;
  phase->dual_entry = TRUE;
  phase->force_off = PL_FORCE_OFF_FLOATING;
  g_autoptr (PlTable) table =
      pl_table_of_phases_with_actuation (project, pl_project_current_plan (project));
  g_assert_cmpint (pl_table_n_columns (table), ==, pl_table_n_columns (pretimed) + 5);
  g_assert_cmpstr (pl_table_column (table, pl_table_n_columns (pretimed) - 1)->title, ==, "Recall");
  g_assert_cmpstr (cell (table, 3, "Passage time (s)")->text, ==, "2.5");
  g_assert_cmpstr (cell (table, 3, "Pedestrian calls per hour")->text, ==, "12");
  g_assert_cmpstr (cell (table, 3, "Dual entry")->text, ==, "Yes");
  g_assert_cmpstr (cell (table, 3, "Force-off mode")->text, ==, "Floating");
  g_assert_cmpstr (cell (table, 1, "Force-off mode")->text, ==, "Coordinated");
  g_assert_cmpstr (cell (table, 8 + 3, "Passage time (s)")->text, ==, "–");
  /* A pretimed phase shows all its green. */
  g_assert_cmpfloat (cell (table, 8 + 3, "Mean green (s)")->number, ==,
                     cell (table, 8 + 3, "Vehicles (s): Green")->number);
}

static void
test_changes_are_marked_by_their_meaning (void)
{
  g_autoptr (PlProject) project = test_retimed_street (2);
  g_autoptr (PlBeforeAfter) pair = compare (project);
  g_autoptr (PlTable) table = pl_table_of_directions (pair);
  g_autoptr (PlTable) signals = pl_table_of_signals (pair);
  const PlCell *band = cell (table, PL_OUTBOUND, "Band (s): After");
  const PlCell *lost_band = cell (table, PL_INBOUND, "Band (s): After");
  const PlCell *trip = cell (table, PL_OUTBOUND, "Travel time (s): After");

  g_assert_cmpfloat (cell (table, PL_OUTBOUND, "Band (s): Before")->number, ==, 0);
  g_assert_true (band->number == 40 && band->change == PL_CHANGE_BETTER && band->rose);
  g_assert_cmpfloat (cell (table, PL_INBOUND, "Band (s): Before")->number, ==, 35);
  g_assert_true (lost_band->number == 0 && lost_band->change == PL_CHANGE_WORSE);
  g_assert_cmpint (trip->change, ==, PL_CHANGE_BETTER);
  g_assert_cmpstr (pl_cell_mark (trip), ==, "▼");
  g_assert_cmpint (cell (signals, 0, "v/c: After")->change, ==, PL_CHANGE_NONE);
}

static void
test_plans_meet_the_same_traffic (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);
  PlPeriod *evening = pl_period_copy (pl_project_period (project, 0));

  pl_period_edit_demand (evening, 0)->counts[PL_LEG_BEHIND][PL_TURN_THROUGH].volume_vph *= 1.5;
  g_ptr_array_add (project->periods, evening);
  test_propose (project)->period = 1;
  g_autoptr (PlBeforeAfter) pair = compare (project);
  g_autoptr (PlTable) table = pl_table_of_street (pair);
  for (int row = 0; row < pl_table_n_rows (table); row++)
    g_assert_cmpstr (cell (table, row, "Existing")->text, ==, cell (table, row, "Proposed")->text);
}

static void
test_no_traffic_gives_dashes (void)
{
  g_autoptr (PlProject) project = test_retimed_street (2);

  for (int signal = 0; signal < 2; signal++)
    pl_demand_init (pl_period_edit_demand (pl_project_edit_period (project, 0), signal));
  g_autoptr (PlBeforeAfter) pair = compare (project);
  g_autoptr (PlTable) signals = pl_table_of_signals (pair);
  g_autoptr (PlTable) savings = savings_of (project);
  g_assert_cmpstr (cell (signals, 2, "Delay (s): After")->text, ==, "–");
  g_assert_cmpint (cell (signals, 2, "Delay (s): After")->change, ==, PL_CHANGE_NONE);
  g_assert_cmpint (pl_table_n_rows (savings), ==, 0);
}

/* One lane serves 1800 veh/h in 40 s of 100 s, and then in 50 s. At the mean flow of 540 veh/h the
 * HCM's d1 + d2 fall from 25.7 + 7.2 s to 17.9 + 3.0 s. At the peak rate they would fall by 33 s.
 */
static void
test_savings_are_those_of_the_mean_flow (void)
{
  g_autoptr (PlProject) project = test_timed_street (1);
  PlPeriod *period = pl_project_edit_period (project, 0);
  PlMovement *movements = pl_project_edit_signal (project, 0)->legs[PL_LEG_BEHIND].movements;

  pl_demand_init (pl_period_edit_demand (period, 0));
  pl_period_edit_demand (period, 0)->counts[PL_LEG_BEHIND][PL_TURN_THROUGH] =
      (PlCount){.volume_vph = 540, .phf = 0.75, .growth = 1};
  movements[PL_TURN_THROUGH].lanes = 1;
  movements[PL_TURN_THROUGH].sat_flow_vph = 1800;
  test_propose (project);
  test_set_splits (project, 0, 15, 56, 9, 20);
  project->saving.persons_per_vehicle = 1.5;
  g_autoptr (PlTable) assumed = savings_of (project);
  double saved_s = cell (assumed, 0, "Saved by each (s)")->number;
  double saved_h = 540 * saved_s / 3600; /* in every hour */

  g_assert_cmpstr (cell (assumed, 0, "Vehicles per hour")->text, ==, "540");
  g_assert_cmpfloat_with_epsilon (saved_s, 12.0, 1);
  g_assert_cmpfloat_with_epsilon (cell (assumed, 1, "Vehicle-hours")->number, 500 * saved_h, 1);
  g_assert_cmpfloat_with_epsilon (cell (assumed, 1, "Person-hours")->number, 750 * saved_h, 2);
  period->schedule = (PlSchedule){1, {{PL_WEEKDAYS, 6 * 60, 9 * 60}}};
  g_autoptr (PlTable) scheduled = savings_of (project);
  g_assert_cmpstr (cell (scheduled, 0, "Hours a year")->text, ==, "780");
  g_assert_cmpfloat_with_epsilon (cell (scheduled, 1, "Vehicle-hours")->number, 780 * saved_h, 2);
}

static void
test_drive_has_its_travel_time (void)
{
  g_autoptr (PlProject) project = test_timed_street (3);

  test_add_drive (project, 7.5 * 3600 + 20);
  g_autoptr (PlTable) table = pl_table_of_drives (project);
  g_assert_cmpint (pl_table_n_rows (table), ==, 1);
  g_assert_cmpstr (cell (table, 0, "Start")->text, ==, "07:30");
  g_assert_cmpstr (cell (table, 0, "To")->text, ==, "Street 3");
  g_assert_cmpstr (cell (table, 0, "Travel time (s)")->text, ==, "60");
  g_assert_cmpstr (cell (table, 0, "Speed (km/h)")->text, ==, "54.0");
}

static void
test_left_from_a_shared_lane_yields (void)
{
  g_autoptr (PlProject) project = test_timed_street (1);
  PlMovement *movements = pl_project_edit_signal (project, 0)->legs[PL_LEG_BEHIND].movements;

  movements[PL_TURN_LEFT] = pl_movement_make (PL_LEG_LEFT, 0);
  *test_phases (project, 0, PL_LEG_BEHIND, PL_TURN_LEFT) = (PlMovementPhases){0};
  movements[PL_TURN_THROUGH].shares_left = TRUE;
  g_autoptr (PlTable) table = pl_table_of_all_phases (project, pl_project_current_plan (project));
  g_assert_cmpstr (cell (table, 1, "Movements")->text, ==, "EBT EBR (EBL)");
}

static void
test_sheet_tells_of_a_crossing_that_outlasts_its_split (void)
{
  g_autoptr (PlProject) project = test_timed_street (1);
  const PlPlan *plan = pl_project_current_plan (project);
  PlPhase *phase = &test_phasing (project, 0)->phases[4];

  phase->walk = 7 * PL_SECOND;
  phase->ped_clear = 205;
  g_autoptr (PlTable) table = pl_table_of_all_phases (project, plan);
  g_assert_cmpstr (cell (table, 3, "Split: Min. (s)")->text, ==, "33.5");
  g_assert_cmpstr (cell (table, 3, "Pedestrians (s): Clear")->text, ==, "20.5");
  g_assert_true (g_str_has_suffix (cell (table, 0, "Split: Min. (s)")->text, ".0"));
  phase->ped_may_exceed = TRUE;
  g_autoptr (GPtrArray) remarks = pl_controller_remarks (project, plan, 0);
  g_assert_cmpuint (remarks->len, ==, 1);
  g_assert_true (
      g_str_has_prefix (remarks->pdata[0], "A pedestrian call holds phase 4 for 33.5 s"));
}

/* The second signal's phases 2 and 6 start at 30 s, turn yellow at 70 s and end at 76 s. */
static void
assert_offset (const PlProject *project, const char *reference, int offset_s, const char *other)
{
  const PlPlan *plan = pl_project_current_plan (project);
  g_autoptr (PlTable) table = pl_table_of_timing (project, plan);
  g_autoptr (GPtrArray) remarks = pl_controller_remarks (project, plan, 1);

  g_assert_cmpstr (cell (table, 1, "Reference")->text, ==, reference);
  g_assert_cmpfloat (cell (table, 1, "Offset (s)")->number, ==, offset_s);
  g_assert_cmpuint (remarks->len, ==, other ? 1 : 0);
  if (other)
    g_assert_true (g_str_has_suffix (remarks->pdata[0], other));
}

static void
test_sheet_gives_both_offsets_where_controllers_differ (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);
  PlPhasing *phasing = test_phasing (project, 1);

  test_set_green_start (project, 1, 30);
  for (int phase = 2; phase <= 6; phase += 4) {
    phasing->phases[phase].walk = 7 * PL_SECOND;
    phasing->phases[phase].ped_clear = 18 * PL_SECOND;
  }
  phasing->reference_phases = PL_PHASE_BIT (2) | PL_PHASE_BIT (6);
  phasing->reference = PL_REFERENCE_FIRST_GREEN;
  phasing->phases[2].ped_lead = 4 * PL_SECOND;
  assert_offset (project, "First green or walk, Ø2+6", 30, NULL);
  phasing->phases[6].ped_lead = 3 * PL_SECOND;
  assert_offset (project, "First green or walk, Ø2+6", 30, "green, the offset is 33 s.");
  phasing->reference = PL_REFERENCE_BOTH_GREEN;
  assert_offset (project, "Both green or walk, Ø2+6", 30, "green, the offset is 34 s.");
  phasing->reference_phases = PL_PHASE_BIT (6);
  assert_offset (project, "Start of walk, Ø6", 30, "green, the offset is 33 s.");
  phasing->reference = PL_REFERENCE_DONT_WALK;
  assert_offset (project, "Start of flashing don’t-walk, Ø6", 52, NULL);
  project->ped_clear_in_yellow = TRUE;
  assert_offset (project, "Start of flashing don’t-walk, Ø6", 52, "all-red, the offset is 55 s.");
}

static void
test_unsound_plan_is_not_compared (void)
{
  g_autoptr (PlProject) project = test_retimed_street (2);

  pl_plan_edit_timing (pl_project_edit_plan (project, 0), 1)->splits[2] += PL_SECOND;
  g_autoptr (PlBeforeAfter) pair = compare (project);
  g_assert_null (pair->before);
  g_assert_null (pair->before_evaluation);
}

static void
test_zones_give_the_range_of_their_cycles (void)
{
  g_autoptr (PlProject) project = test_retimed_street (2);

  test_set_splits (project, 0, 15, 40, 15, 25);
  test_set_splits (project, 1, 15, 60, 15, 30);
  test_set_cut (project, 1, TRUE);
  g_autoptr (PlBeforeAfter) pair = compare (project);
  g_autoptr (PlTable) table = pl_table_of_street (pair);
  g_assert_cmpstr (cell (table, 0, "Existing")->text, ==, "100");
  g_assert_cmpstr (cell (table, 0, "Proposed")->text, ==, "95–120");
  g_assert_true (isnan (cell (table, 0, "Change (%)")->number));
}

static void
test_no_hour_is_saved_twice (void)
{
  g_autoptr (PlProject) project = test_retimed_street (2);
  PlPeriod *evening = pl_project_edit_period (project, 0);

  for (int copy = 0; copy < 3; copy++)
    g_ptr_array_add (project->periods, pl_period_copy (evening));
  evening->schedule = (PlSchedule){1, {{PL_WEEKDAYS, 15 * 60, 19 * 60}}};
  pl_project_edit_period (project, 1)->schedule =
      (PlSchedule){1, {{PL_WEEKDAYS | PL_WEEKEND, 0, 21 * 60}}};
  project->saving.hours_per_day = 3;
  g_assert_cmpfloat (pl_period_hours_per_year (project, 0), ==, 52 * 20);
  g_assert_cmpfloat (pl_period_hours_per_year (project, 1), ==, 52 * (7 * 21 - 20));
  g_assert_cmpfloat (pl_period_hours_per_year (project, 2), ==, 750);
  g_assert_cmpfloat (pl_period_hours_per_year (project, 3), ==, 366 * 3 - 750);
  g_autoptr (PlTable) schedule = pl_table_of_schedule (project);
  g_assert_true (g_str_has_suffix (schedule->note, "overlap"));
}

static void
test_a_plan_put_in_the_street_is_no_loss (void)
{
  g_autoptr (PlProject) project = test_retimed_street (2);

  pl_project_edit_plan (project, 0)->existing = FALSE;
  pl_project_edit_plan (project, 1)->existing = TRUE;
  g_autoptr (PlTable) savings = savings_of (project);
  g_assert_cmpint (pl_table_n_rows (savings), ==, 0);
}

static void
test_sheet_tells_of_a_green_under_its_minimum (void)
{
  g_autoptr (PlProject) project = test_timed_street (1);

  test_phasing (project, 0)->phases[3].min_green = 9 * PL_SECOND;
  g_autoptr (GPtrArray) remarks =
      pl_controller_remarks (project, pl_project_current_plan (project), 0);
  g_assert_cmpuint (remarks->len, ==, 1);
  g_assert_cmpstr (remarks->pdata[0], ==,
                   "Phase 3 is too short for its minimum green, which needs a split of 15 s.");
}

static void
test_tables_say_what_offsets_count_from (void)
{
  g_autoptr (PlProject) project = test_timed_street (3);
  const PlPlan *plan = pl_project_current_plan (project);

  test_set_master (project, 1);
  test_set_force_offs (project, 1, PL_FORCE_OFF_FLOATING);
  test_set_cut (project, 2, TRUE);
  g_autoptr (PlTable) timing = pl_table_of_timing (project, plan);
  g_autoptr (PlTable) controllers = pl_table_of_controllers (project, plan);
  g_assert_cmpstr (cell (timing, 0, "Offset counts from")->text, ==, "Street 2");
  g_assert_cmpstr (cell (timing, 2, "Offset counts from")->text, ==, "The system clock");
  g_assert_cmpstr (cell (controllers, 0, "Force-offs")->text, ==, "Fixed");
  g_assert_cmpstr (cell (controllers, 1, "Force-offs")->text, ==, "Floating");
}

/* People cross with a green of 19 s and then of 30 s in 100 s, and wait red² / 2C. */
static void
test_pedestrians_wait_is_shown_where_people_cross (void)
{
  g_autoptr (PlProject) project = test_retimed_street (2);
  g_autoptr (PlBeforeAfter) nobody = compare (project);
  g_autoptr (PlTable) plain = pl_table_of_signals (nobody);

  pl_project_edit_demand (project, 0, 1)->counts[PL_LEG_RIGHT][PL_TURN_RIGHT].pedestrians_per_h =
      50;
  test_set_splits (project, 1, 15, 35, 14, 36);
  g_autoptr (PlBeforeAfter) pair = compare (project);
  g_autoptr (PlTable) signals = pl_table_of_signals (pair);
  g_autoptr (PlTable) street = pl_table_of_street (pair);
  g_assert_cmpint (pl_table_n_columns (signals), ==, pl_table_n_columns (plain) + 2);
  g_assert_cmpstr (cell (signals, 0, "Ped. wait (s): After")->text, ==, "–");
  g_assert_cmpstr (cell (signals, 1, "Ped. wait (s): Before")->text, ==, "32.8");
  g_assert_cmpstr (cell (signals, 2, "Ped. wait (s): After")->text, ==, "24.5");
  g_assert_cmpstr (cell (street, 4, "Measure")->text, ==, "Wait per pedestrian at a crossing (s)");
  g_assert_cmpint (cell (street, 4, "Proposed")->change, ==, PL_CHANGE_BETTER);
}

static void
test_sheet_of_an_actuated_signal_has_mean_greens (void)
{
  g_autoptr (PlProject) project = test_timed_street (1);

  test_phasing (project, 0)->control = PL_CONTROL_ACTUATED;
  pl_project_edit_demand (project, 0, 0)->counts[PL_LEG_AHEAD][PL_TURN_LEFT].volume_vph = 0;
  g_autoptr (PlTable) actuated =
      pl_table_of_all_phases (project, pl_project_current_plan (project));
  g_assert_cmpfloat (cell (actuated, 0, "Vehicles (s): Green")->number, ==, 9);
  g_assert_cmpfloat (cell (actuated, 0, "Vehicles (s): Mean")->number, ==, 0);
  project->settings.pretimed = TRUE;
  g_autoptr (PlTable) pretimed =
      pl_table_of_all_phases (project, pl_project_current_plan (project));
  g_assert_cmpint (pl_table_n_columns (pretimed), ==, pl_table_n_columns (actuated) - 1);
}

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/tables/timing-is-in-the-users-units", test_timing_is_in_the_users_units);
  g_test_add_func ("/tables/sheet-tells-green-from-split", test_sheet_tells_green_from_split);
  g_test_add_func ("/tables/changes-are-marked-by-their-meaning",
                   test_changes_are_marked_by_their_meaning);
  g_test_add_func ("/tables/plans-meet-the-same-traffic", test_plans_meet_the_same_traffic);
  g_test_add_func ("/tables/no-traffic-gives-dashes", test_no_traffic_gives_dashes);
  g_test_add_func ("/tables/savings-are-those-of-the-mean-flow",
                   test_savings_are_those_of_the_mean_flow);
  g_test_add_func ("/tables/drive-has-its-travel-time", test_drive_has_its_travel_time);
  g_test_add_func ("/tables/left-from-a-shared-lane-yields", test_left_from_a_shared_lane_yields);
  g_test_add_func ("/tables/sheet-tells-of-a-crossing-that-outlasts-its-split",
                   test_sheet_tells_of_a_crossing_that_outlasts_its_split);
  g_test_add_func ("/tables/sheet-gives-both-offsets-where-controllers-differ",
                   test_sheet_gives_both_offsets_where_controllers_differ);
  g_test_add_func ("/tables/unsound-plan-is-not-compared", test_unsound_plan_is_not_compared);
  g_test_add_func ("/tables/zones-give-the-range-of-their-cycles",
                   test_zones_give_the_range_of_their_cycles);
  g_test_add_func ("/tables/no-hour-is-saved-twice", test_no_hour_is_saved_twice);
  g_test_add_func ("/tables/a-plan-put-in-the-street-is-no-loss",
                   test_a_plan_put_in_the_street_is_no_loss);
  g_test_add_func ("/tables/sheet-tells-of-a-green-under-its-minimum",
                   test_sheet_tells_of_a_green_under_its_minimum);
  g_test_add_func ("/tables/tables-say-what-offsets-count-from",
                   test_tables_say_what_offsets_count_from);
  g_test_add_func ("/tables/each-plan-is-shown-with-its-own-phasing",
                   test_each_plan_is_shown_with_its_own_phasing);
  g_test_add_func ("/tables/mixed-force-offs-name-the-floating-phases",
                   test_mixed_force_offs_name_the_floating_phases);
  g_test_add_func ("/tables/actuated-controllers-add-their-settings",
                   test_actuated_controllers_add_their_settings);
  g_test_add_func ("/tables/pedestrians-wait-is-shown-where-people-cross",
                   test_pedestrians_wait_is_shown_where_people_cross);
  g_test_add_func ("/tables/sheet-of-an-actuated-signal-has-mean-greens",
                   test_sheet_of_an_actuated_signal_has_mean_greens);
  return g_test_run ();
}
