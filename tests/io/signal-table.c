#include "files.h"

#include "io/file.h"
#include "io/samples.h"
#include "io/signal-table.h"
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
  g_autoptr (PlInput) input = pl_input_parse (bytes, NULL, &error);

  g_assert_no_error (error);
  const PlProject *project = input->project;
  const PlSignal *oak = pl_project_signal (project, 0), *pine = oak + 1, *ash = oak + 2;
  g_assert_cmpint (project->units, ==, PL_UNITS_US);
  g_assert_cmpfloat_with_epsilon (pl_project_travel_s (project, 0, PL_OUTBOUND), 30, 1e-6);
  g_assert_cmpfloat_with_epsilon (pl_project_position_m (project, 2), 3300 * 0.3048, 1e-6);
  g_assert_cmpint (oak->legs[PL_LEG_BEHIND].movements[PL_TURN_RIGHT].lanes, ==, 1);
  g_assert_false (pine->legs[PL_LEG_LEFT].present);
  g_assert_cmpuint (ash->legs[PL_LEG_BEHIND].movements[PL_TURN_LEFT].protected_phases, ==, 0);
  g_assert_cmpfloat_with_epsilon (
      pl_count_flow_vph (count_at (project, 0, PL_LEG_BEHIND, PL_TURN_LEFT)), 100, 1e-9);
  g_assert_cmpfloat (count_at (project, 1, PL_LEG_RIGHT, PL_TURN_RIGHT)->volume_vph, ==, 40);
  g_assert_true (pl_plan_check (project, pl_project_current_plan (project), NULL));
}

static PlProject *
save_and_load (const PlProject *project, const char *name, const PlProject *base)
{
  g_autofree char *path = test_scratch_path (name);
  g_autoptr (GError) error = NULL;

  g_assert_true (pl_signal_table_save (project, path, NULL));
  PlProject *loaded = pl_signal_table_load (path, base, NULL, &error);
  g_assert_no_error (error);
  test_remove_scratch (path);
  return loaded;
}

static void
test_untouched_table_changes_nothing (void)
{
  g_autofree char *elm = test_read_fixture ("elm-street.csv");
  PlProject *projects[] = {test_import (elm, NULL), pl_sample_open (PL_SAMPLE_KOREAN)};

  for (gsize i = 0; i < G_N_ELEMENTS (projects); i++) {
    g_autoptr (PlProject) project = projects[i];
    pl_project_signal (project, 0)->name = g_intern_string ("=1+1 <b>&%s");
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
  PlPlan *plan = pl_project_current_plan (project);

  pl_offset_set (project, plan, 2, 375);
  g_autoptr (PlProject) rebuilt = save_and_load (project, "table.xlsx", NULL);
  g_assert_cmpstr (rebuilt->name, ==, project->name);
  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    g_assert_true (pl_timing_equal (pl_plan_timing (plan, signal),
                                    pl_plan_timing (pl_project_current_plan (rebuilt), signal)));
    g_assert_cmpfloat (pl_project_position_m (rebuilt, signal), ==,
                       pl_project_position_m (project, signal));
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
  g_assert_cmpint (pl_offset_get (project, pl_project_current_plan (project), 0), ==, 405);
  g_assert_cmpfloat_with_epsilon (pl_project_position_m (project, 3), 3300 * 0.3048 + 250, 0.01);
  test_assert_listed (notes->left_out, "“Remarks” is not known");
}

static void
test_faults_name_the_line (void)
{
  static const char *const cases[][2] = {
      {"Name,EBT\nOak St,many\n", "Line 2: “many” in the column “EBT” is not a number"},
      {"Name,EBT\nOak St,-5\n", "Line 2: "},
      {"Name,EBT\nFir St,5\nYew St,5\n", "Line 3: a new signal needs its “Spacing”"},
      {"Name,EBT\nAsh Ave,5\nOak St,5\n", "out of its order"},
      {"Name,EBT,ebt\nOak St,5,6\n", "occurs twice"},
      {"Name,EBT Split\nOak St,45\n", "Oak St"},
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
  g_test_add_func ("/signal-table/faults-name-the-line", test_faults_name_the_line);
  return g_test_run ();
}
