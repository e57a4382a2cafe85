#include "files.h"

#include "edit/controllers.h"
#include "io/samples.h"
#include "io/signal-table/columns.h"
#include "io/signal-table/signal-table.h"
#include "io/text/file.h"
#include "model/control/plan-list.h"
#include "support/parts.h"
#include "timing/layout.h"
#include "timing/offsets.h"

#include <locale.h>

static PlProject *
parse (const char *text, const PlProject *base, PlNotes *notes, GError **error)
{
  g_autoptr (GBytes) bytes = test_bytes (text);
  g_autoptr (GPtrArray) sheets = pl_sheets_parse (bytes, NULL);

  return pl_signal_table_parse (sheets->pdata[0], base, notes, error);
}

static const PlCount *
count_at (const PlProject *project, int signal, int leg, PlTurn turn)
{
  return &pl_project_demand (project, pl_project_current_plan (project), signal)->counts[leg][turn];
}

static void
test_street_from_a_spreadsheet (void)
{
  g_autofree char *text = test_read_fixture ("signals.csv");
  g_autoptr (GBytes) bytes = test_bytes (text);
  g_autoptr (GError) error = NULL;
  g_autoptr (PlInput) input = pl_input_parse (bytes, PL_PRACTICE_US, NULL, &error);

  g_assert_no_error (error);
  const PlProject *project = input->project;
  const PlSignal *oak = pl_project_signal (project, 0), *pine = pl_project_signal (project, 1);
  g_assert_cmpint (project->units, ==, PL_UNITS_US);
  g_assert_cmpfloat_with_epsilon (test_read_travel_s (project, 0, PL_OUTBOUND), 30, 1e-6);
  g_assert_cmpfloat_with_epsilon (test_read_position_m (project, 2), 3300 * 0.3048, 1e-6);
  g_assert_cmpint (oak->legs[PL_LEG_BEHIND].movements[PL_TURN_RIGHT].lanes, ==, 1);
  g_assert_false (pine->legs[PL_LEG_LEFT].present);
  g_assert_cmpuint (test_read_phases (project, 2, PL_LEG_BEHIND, PL_TURN_LEFT)->protected_phases,
                    ==, 0);
  g_assert_cmpfloat_with_epsilon (
      pl_count_flow_vph (count_at (project, 0, PL_LEG_BEHIND, PL_TURN_LEFT)), 100, 1e-9);
  g_assert_cmpfloat (count_at (project, 1, PL_LEG_RIGHT, PL_TURN_RIGHT)->volume_vph, ==, 40);
  g_assert_true (pl_plan_check (project, pl_project_current_plan (project), NULL));
}

static void
test_only_given_timing_runs_in_the_street (void)
{
  static const char head[] =
      "Name,Spacing (m),EBT,NBT,Cycle,Offset,EBT Split\nOak,,900,200,100,0,40\n";
  static const struct {
    const char *second_row;
    gboolean in_street;
  } cases[] = {{"Ash,400,900,200,100,25,40", TRUE},
               {"Ash,400,900,200,,25,40", FALSE},
               {"Ash,400,900,200,100,,40", FALSE},
               {"Ash,400,900,200,100,25,", FALSE}};

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *text = g_strconcat (head, cases[i].second_row, NULL);
    g_autoptr (PlProject) empty = pl_project_new ();
    g_autoptr (PlProject) project = parse (text, empty, NULL, NULL);
    g_assert_cmpint (pl_project_existing_plan (project, 0) != NULL, ==, cases[i].in_street);
  }
}

static PlProject *
save_and_load (const PlProject *project, const char *name, const PlProject *base)
{
  g_autofree char *path = test_scratch_path (name);
  g_autoptr (GError) error = NULL;

  g_assert_true (pl_signal_table_save (project, path, NULL, NULL));
  PlProject *loaded = pl_signal_table_load (path, base, NULL, &error);
  g_assert_no_error (error);
  return loaded;
}

static void
test_untouched_table_changes_nothing (void)
{
  g_autofree char *elm = test_read_fixture ("elm-street.csv");
  PlProject *projects[] = {test_import (elm, NULL), pl_sample_open (PL_SAMPLE_KOREAN)};

  for (gsize i = 0; i < G_N_ELEMENTS (projects); i++) {
    g_autoptr (PlProject) project = projects[i];
    pl_project_edit_signal (project, 0)->name = g_intern_string ("=1+1 <b>&%s");
    g_autoptr (PlProject) from_csv = save_and_load (project, "table.csv", project);
    g_autoptr (PlProject) from_xlsx = save_and_load (project, "table.xlsx", project);
    test_assert_same_project (from_csv, project);
    test_assert_same_project (from_xlsx, project);
  }
}

static void
test_table_alone_rebuilds_the_street (void)
{
  g_autoptr (PlProject) project = pl_sample_open (PL_SAMPLE_STUDY);
  PlPlan *plan = pl_project_edit_current_plan (project);

  pl_offset_set (plan, 2, 375);
  g_autoptr (PlProject) empty = pl_project_new ();
  g_autoptr (PlProject) rebuilt = save_and_load (project, "table.xlsx", empty);
  g_assert_cmpstr (rebuilt->name, ==, project->name);
  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    g_assert_true (pl_timing_equal (pl_plan_timing (plan, signal),
                                    pl_plan_timing (pl_project_current_plan (rebuilt), signal)));
    g_assert_cmpfloat (test_read_position_m (rebuilt, signal), ==,
                       test_read_position_m (project, signal));
    g_assert_cmpfloat (pl_count_flow_vph (count_at (rebuilt, signal, PL_LEG_LEFT, PL_TURN_THROUGH)),
                       ==, 520);
  }
}

static void
test_rows_update_and_extend_a_street (void)
{
  g_autofree char *elm = test_read_fixture ("elm-street.csv");
  g_autoptr (PlProject) base = test_import (elm, NULL);
  g_autoptr (PlNotes) notes = pl_notes_new ();
  g_autoptr (PlProject) project =
      parse ("Draft\n\nNAME;SPACING (M);EBT;Offset;Remarks\noak st;;1.200;40,5;new\n"
             "Ash Ave;;;;\nFir St;250;900;;\n",
             base, notes, NULL);

  g_assert_cmpint (pl_project_n_signals (project), ==, 4);
  g_assert_cmpfloat (count_at (project, 0, PL_LEG_BEHIND, PL_TURN_THROUGH)->volume_vph, ==, 1200);
  g_assert_cmpfloat (count_at (project, 0, PL_LEG_AHEAD, PL_TURN_THROUGH)->volume_vph, ==, 800);
  g_assert_cmpint (pl_offset_get (pl_project_current_plan (project), 0), ==, 405);
  g_assert_cmpfloat_with_epsilon (test_read_position_m (project, 3), 3300 * 0.3048 + 250, 0.01);
  test_assert_listed (notes->left_out, "“Remarks” is not known");
}

static void
test_empty_street_keeps_what_the_table_does_not_say (void)
{
  g_autoptr (PlProject) empty = pl_project_new ();
  g_autoptr (PlNotes) notes = pl_notes_new ();

  empty->practice = PL_PRACTICE_KOREAN;
  empty->name = empty->agency = g_intern_string ("Kept");
  g_autoptr (PlProject) silent = parse ("Name,Spacing (m)\nA,\nB,300\n", empty, notes, NULL);
  g_autoptr (PlProject) stated =
      parse ("Name,Spacing (ft),Practice,Street\nA,,US,Elm\nB,900,,\n", empty, NULL, NULL);
  g_assert_cmpint (silent->practice, ==, PL_PRACTICE_KOREAN);
  g_assert_cmpstr (silent->name, ==, "Kept");
  test_assert_listed (notes->assumed, "so Korean practice is used");
  g_assert_cmpint (stated->practice, ==, PL_PRACTICE_US);
  g_assert_cmpint (stated->units, ==, PL_UNITS_US);
  g_assert_cmpstr (stated->name, ==, "Elm");
  g_assert_cmpstr (stated->agency, ==, "Kept");
}

/* US: 1 s + 24.6 m/s over twice 3.05 m/s². Korean: 1 + 2.46 + (16 + 6 + 5) / 24.6 − 1.5 s, rounded
 * up. */
static void
test_clearances_follow_the_speed_and_the_practice (void)
{
  g_autoptr (PlProject) empty = pl_project_new ();
  g_autoptr (PlNotes) notes = pl_notes_new ();
  const char *text =
      "Name,Spacing (ft),Speed (mph),EBT,EBT Yellow\nA,,55,900,\nB,2000,55,900,4.4\n";

  g_autoptr (PlProject) us = parse (text, empty, notes, NULL);
  empty->practice = PL_PRACTICE_KOREAN;
  g_autoptr (PlProject) korean = parse (text, empty, NULL, NULL);
  g_assert_cmpint (pl_plan_phasing (pl_project_current_plan (us), 0)->phases[2].yellow, ==, 51);
  g_assert_cmpint (pl_plan_phasing (pl_project_current_plan (us), 1)->phases[2].yellow, ==, 44);
  g_assert_cmpint (pl_plan_phasing (pl_project_current_plan (korean), 0)->phases[2].yellow, ==, 40);
  test_assert_listed (notes->assumed, "Clearances and splits that the table does not give");
}

/* The cross street starts at 20 s and has 30 s, so the arterial starts at 50 s. */
static void
test_offset_may_refer_to_the_cross_street (void)
{
  g_autoptr (PlProject) empty = pl_project_new ();
  g_autoptr (PlProject) typed =
      parse ("Name,Direction,EB Left turn,WB Left turn,NB Left turn,SB Left turn,Cycle,Offset,"
             "Reference movements,EBT Split,WBT Split,NBT Split,SBT Split\n"
             "A,EB,permitted,permitted,permitted,permitted,100,20,nbt + SBT,70,70,30,30\n",
             empty, NULL, NULL);
  g_autoptr (PlProject) rebuilt = save_and_load (typed, "table.csv", empty);
  const PlProject *projects[] = {typed, rebuilt};

  for (gsize i = 0; i < G_N_ELEMENTS (projects); i++) {
    const PlPlan *plan = pl_project_current_plan (projects[i]);
    PlWindows green = pl_windows_of_route (projects[i], pl_project_current_plan (projects[i]),
                                           pl_plan_timing (plan, 0),
                                           pl_project_station (projects[i], 0), PL_OUTBOUND);
    g_assert_cmpint (pl_offset_get (plan, 0), ==, 20 * PL_SECOND);
    g_assert_cmpint (green.at[0].start, ==, 50 * PL_SECOND);
  }
}

static void
test_times_that_are_not_the_tables_are_told (void)
{
  g_autoptr (PlProject) empty = pl_project_new ();
  g_autoptr (PlNotes) notes = pl_notes_new ();
  g_autoptr (PlProject) partial = parse ("Name,EBT Yellow,EBT Split\nA,4,40\n", empty, notes, NULL);

  g_assert_cmpint (pl_plan_phasing (pl_project_current_plan (partial), 0)->phases[2].yellow, ==,
                   4 * PL_SECOND);
  test_assert_listed (notes->assumed, "Clearances and splits that the table does not give");
  g_autoptr (PlProject) too_short =
      parse ("Name,Cycle,Reference movements\nA,30,NET\n", empty, notes, NULL);
  g_assert_true (pl_plan_check (too_short, pl_project_current_plan (too_short), NULL));
  test_assert_listed (notes->left_out, "A: its minimum splits do not fit a cycle of 30 s");
  test_assert_listed (notes->left_out, "A: “NET” does not name one or two");
}

static void
test_faults_name_the_line (void)
{
  static const char *const cases[][2] = {
      {"Name,EBT\nOak St,many\n", "Line 2: “many” in the column “EBT” is not a number"},
      {"Name,EBT\nOak St,-5\n", "Line 2: "},
      {"Name,EBT\nFir St,5\nYew St,5\n", "Line 3: a new signal needs its “Spacing”"},
      {"Name,EBT\nAsh Ave,5\nOak St,5\n", "out of its order"},
      {"ID,EBT\n7,5\n7.0,5\n", "Oak St comes twice"},
      {"Name,EBT,ebt\nOak St,5,6\n", "occurs twice"},
      {"Name,EBT Split\nOak St,45\n", "Oak St"},
      {"Name,EBT,Reference movements\nOak St,5,2 6\n", "Line 2: “2 6” is not one or two"},
      {"Name,EBT\n", "no rows"},
  };
  g_autofree char *elm = test_read_fixture ("elm-street.csv");
  g_autoptr (PlProject) base = test_import (elm, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GError) error = NULL;
    g_assert_null (parse (cases[i][0], base, NULL, &error));
    test_assert_contains (error->message, cases[i][1]);
  }
}

/* Three signals on 120 s, with splits of 16, 52, 16 and 36 s in both rings. */
static PlProject *
timed_street (void)
{
  g_autoptr (PlProject) empty = pl_project_new ();

  return parse (
      "ID,Name,Spacing (m),Direction,Cycle,Offset,EBL Split,EBT Split,WBL Split,WBT Split,"
      "NBL Split,NBT Split,SBL Split,SBT Split\n"
      "1,Oak,,EB,120,70,16,52,16,52,16,36,16,36\n"
      "2,Ash,400,EB,120,20,16,52,16,52,16,36,16,36\n"
      "3,Elm,400,EB,120,45,16,52,16,52,16,36,16,36\n",
      empty, NULL, NULL);
}

static int
offset_s (const PlProject *project, int signal)
{
  return pl_offset_get (pl_project_current_plan (project),
                        pl_project_signal (project, signal)->controller) /
         PL_SECOND;
}

static void
test_offsets_are_the_tables_under_a_new_reference (void)
{
  g_autoptr (PlProject) base = timed_street ();

  pl_edit_set_master (base, 2, TRUE);
  g_autoptr (PlProject) project =
      parse ("ID,Name,Reference,Offset\n1,Oak,yellow,11\n2,Ash,red,95\n3,Elm,yellow,0\n", base,
             NULL, NULL);
  g_assert_cmpint (offset_s (base, 1), ==, 95);
  g_assert_cmpint (offset_s (project, 0), ==, 11);
  g_assert_cmpint (offset_s (project, 1), ==, 95);

  pl_edit_set_master (base, 2, FALSE);
  pl_edit_share_controller (base, 1, 0, NULL);
  g_autoptr (PlProject) shared =
      parse ("ID,Name,Reference,Offset\n1,Oak,yellow,33\n2,Ash,first green,70\n", base, NULL, NULL);
  g_assert_cmpint (test_read_phasing (shared, 1)->reference, ==, PL_REFERENCE_YELLOW);
  g_assert_cmpint (offset_s (shared, 1), ==, 33);
}

static void
test_splits_are_the_tables_under_a_new_cycle (void)
{
  static const char head[] = "ID,Name,Cycle,EBL Split,EBT Split,WBL Split,WBT Split,NBL Split,NBT "
                             "Split,SBL Split,SBT Split\n";
  g_autoptr (PlProject) base = timed_street ();
  g_autoptr (PlNotes) notes = pl_notes_new ();
  g_autofree char *retimed = g_strconcat (head, "2,Ash,140,16,72,16,72,16,36,16,36\n", NULL);
  g_autofree char *stale = g_strconcat (head, "2,Ash,180,16,52,16,52,16,36,16,36\n", NULL);
  g_autoptr (PlProject) project = parse (retimed, base, notes, NULL);
  const PlTiming *timing = pl_plan_timing (pl_project_current_plan (project), 1);

  g_assert_cmpint (timing->splits[1], ==, 16 * PL_SECOND);
  g_assert_cmpint (timing->splits[2], ==, 72 * PL_SECOND);
  g_assert_cmpuint (notes->left_out->len, ==, 0);
  g_autoptr (PlProject) scaled = parse (stale, base, notes, NULL);
  /* 52 s of 120 s, on a cycle of 180 s */
  g_assert_cmpint (pl_plan_timing (pl_project_current_plan (scaled), 1)->splits[2], ==,
                   78 * PL_SECOND);
  test_assert_listed (notes->left_out, "Line 2: “EBT Split” is now 78 and not 52");
}

static void
test_new_rows_keep_their_ids_and_spacings (void)
{
  static const char table[] =
      "ID,Name,Spacing (m)\n7,Fir,\n4,Yew,300\n1,Oak,250\n3,Elm,400\n5,Bay,200\n";
  static const double positions_m[] = {0, 300, 550, 950, 1350, 1550};
  g_autoptr (PlProject) base = timed_street ();
  g_autoptr (PlProject) once = parse (table, base, NULL, NULL);
  g_autoptr (PlProject) twice = parse (table, once, NULL, NULL);
  g_autoptr (GError) error = NULL;

  test_assert_same_project (twice, once);
  g_assert_cmpint (pl_project_find_signal (once, "7"), ==, 0);
  g_assert_cmpint (pl_project_find_signal (once, "5"), ==, 5);
  for (int signal = 0; signal < 6; signal++)
    g_assert_cmpfloat_with_epsilon (test_read_position_m (once, signal), positions_m[signal], 1e-6);
  g_assert_null (parse ("ID,Name,Spacing (m)\n7,Fir,\n1,Oak,\n", base, NULL, &error));
  g_assert_nonnull (strstr (error->message, "Oak has a new signal before it"));
}

static void
test_free_signal_stays_free_in_a_new_street (void)
{
  g_autoptr (PlProject) base = timed_street ();
  g_autoptr (PlProject) empty = pl_project_new ();

  pl_plan_edit_timing (pl_project_edit_current_plan (base), 1)->uncoordinated = TRUE;
  g_autoptr (PlProject) project = save_and_load (base, "table.csv", empty);
  for (int signal = 0; signal < 3; signal++)
    g_assert_cmpint (pl_plan_timing (pl_project_current_plan (project), signal)->uncoordinated, ==,
                     signal == 1);
}

static void
test_a_plain_speed_is_the_arterials (void)
{
  g_autoptr (PlProject) base = timed_street ();
  g_autoptr (PlProject) project = parse ("Name,Speed (km/h)\nAsh,36\n", base, NULL, NULL);

  g_assert_cmpfloat_with_epsilon (test_read_travel_s (project, 0, PL_OUTBOUND), 40, 1e-9);
  g_assert_cmpfloat_with_epsilon (test_read_travel_s (project, 1, PL_INBOUND), 40, 1e-9);
}

static void
test_any_column_alone_is_taken_or_refused (void)
{
  static const char *const places[] = {"", "EB ", "NB ", "NE ", "EBL ", "SBT ", "WBU "};
  static const char *const values[] = {"0", "5", "40", "lag", "permitted", "L T TR"};
  g_autoptr (PlProject) base = timed_street ();

  for (const PlColumnSpec *spec = pl_signal_columns; spec->title; spec++)
    for (gsize i = 0; i < G_N_ELEMENTS (places) * G_N_ELEMENTS (values); i++) {
      const char *value = values[i / G_N_ELEMENTS (places)];
      g_autofree char *text = g_strdup_printf (
          "ID,Name,%s%s\n2,Ash,%s\n", places[i % G_N_ELEMENTS (places)], spec->title, value);
      g_autoptr (GError) error = NULL;
      g_autoptr (PlProject) project = parse (text, base, NULL, &error);
      if (project)
        g_assert_true (pl_plan_check (project, pl_project_current_plan (project), NULL));
      else
        g_assert_nonnull (error);
    }
}

static void
test_control_is_read_or_assumed (void)
{
  g_autoptr (PlProject) empty = pl_project_new ();
  g_autoptr (PlNotes) notes = pl_notes_new ();
  g_autoptr (PlProject) typed = parse (
      "Name,Spacing (m),Control\nA,,pretimed\nB,400,Semi-actuated\nC,400,\n", empty, notes, NULL);
  g_autoptr (PlProject) rebuilt = save_and_load (typed, "table.csv", empty);
  g_autoptr (PlProject) korean =
      parse ("Name,Spacing (m),Practice\nA,,Korean\n", empty, NULL, NULL);
  const PlControlType expected[] = {PL_CONTROL_PRETIMED, PL_CONTROL_SEMI_ACTUATED,
                                    PL_CONTROL_ACTUATED};

  for (int signal = 0; signal < 3; signal++)
    g_assert_cmpint (pl_plan_phasing (pl_project_current_plan (rebuilt), signal)->control, ==,
                     expected[signal]);
  test_assert_listed (notes->assumed, "taken as actuated");
  g_assert_cmpint (pl_plan_phasing (pl_project_current_plan (korean), 0)->control, ==,
                   PL_CONTROL_PRETIMED);
  g_assert_cmpint (korean->settings.cycle_step, ==, 10 * PL_SECOND);
}

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/signal-table/street-from-a-spreadsheet", test_street_from_a_spreadsheet);
  g_test_add_func ("/signal-table/untouched-table-changes-nothing",
                   test_untouched_table_changes_nothing);
  g_test_add_func ("/signal-table/table-alone-rebuilds-the-street",
                   test_table_alone_rebuilds_the_street);
  g_test_add_func ("/signal-table/rows-update-and-extend-a-street",
                   test_rows_update_and_extend_a_street);
  g_test_add_func ("/signal-table/empty-street-keeps-what-the-table-does-not-say",
                   test_empty_street_keeps_what_the_table_does_not_say);
  g_test_add_func ("/signal-table/clearances-follow-the-speed-and-the-practice",
                   test_clearances_follow_the_speed_and_the_practice);
  g_test_add_func ("/signal-table/faults-name-the-line", test_faults_name_the_line);
  g_test_add_func ("/signal-table/offset-may-refer-to-the-cross-street",
                   test_offset_may_refer_to_the_cross_street);
  g_test_add_func ("/signal-table/times-that-are-not-the-tables-are-told",
                   test_times_that_are_not_the_tables_are_told);
  g_test_add_func ("/signal-table/only-given-timing-runs-in-the-street",
                   test_only_given_timing_runs_in_the_street);
  g_test_add_func ("/signal-table/offsets-are-the-tables-under-a-new-reference",
                   test_offsets_are_the_tables_under_a_new_reference);
  g_test_add_func ("/signal-table/splits-are-the-tables-under-a-new-cycle",
                   test_splits_are_the_tables_under_a_new_cycle);
  g_test_add_func ("/signal-table/new-rows-keep-their-ids-and-spacings",
                   test_new_rows_keep_their_ids_and_spacings);
  g_test_add_func ("/signal-table/free-signal-stays-free-in-a-new-street",
                   test_free_signal_stays_free_in_a_new_street);
  g_test_add_func ("/signal-table/a-plain-speed-is-the-arterials",
                   test_a_plain_speed_is_the_arterials);
  g_test_add_func ("/signal-table/any-column-alone-is-taken-or-refused",
                   test_any_column_alone_is_taken_or_refused);
  g_test_add_func ("/signal-table/control-is-read-or-assumed", test_control_is_read_or_assumed);
  return g_test_run ();
}
