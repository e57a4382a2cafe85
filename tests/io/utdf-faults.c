/* UTDF files with a fault in one signal, or with more than Platoon uses. */
#include "files.h"

#include "base/error.h"
#include "eval/problems/problems.h"
#include "io/project/project-file.h"
#include "model/control/faults.h"
#include "support/parts.h"
#include "timing/layout.h"

#include <locale.h>
#include <math.h>

static char *elm;

static PlProject *
open_text (const char *text, gboolean as_network, PlNotes *notes)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = test_bytes (text);
  g_autoptr (PlInput) input = pl_input_parse (bytes, PL_PRACTICE_US, NULL, &error);

  g_assert_no_error (error);
  PlProject *project = pl_input_choose (input, (PlChoice){.network = as_network}, notes, &error);
  g_assert_no_error (error);
  return project;
}

/* Only the signal with @id is flagged, and only what does not rest on it has figures. */
static void
assert_flagged (const PlProject *project, const char *id, const char *cause)
{
  const PlPlan *plan = pl_project_current_plan (project);

  g_assert_true (pl_plan_check (project, plan, NULL));
  g_autoptr (PlEvaluation) evaluation = pl_evaluate (project, plan);
  g_autoptr (GArray) problems = pl_problems_find (project, plan, evaluation);
  const PlProblem *first = &g_array_index (problems, PlProblem, 0);
  g_assert_cmpint (first->kind, ==, PL_PROBLEM_NEEDS_REPAIR);
  test_assert_contains (first->message, cause);
  g_assert_true (isnan (evaluation->street.delay_s) && isnan (evaluation->index));
  g_assert_true (isnan (evaluation->bands[PL_OUTBOUND].width_s));
  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    gboolean faulty = g_str_equal (pl_project_signal (project, signal)->id, id);
    double delay_s = g_array_index (evaluation->signals, PlSignalResult, signal).all.delay_s;
    g_assert_cmpint (pl_signal_needs_repair (project, plan, signal), ==, faulty);
    g_assert_cmpint (isnan (delay_s) != 0, ==, faulty);
  }
}

static void
test_a_faulty_signal_is_flagged (void)
{
  static const char *const cases[][4] = {
      {"90,1000,80", "90,lots,80", "7", "Line 64, Volume EBT of node 7: “lots” is not a number"},
      {"90,1000,80", "nan,1000,-1", "7", "100000; Line 64, Volume EBR of node 7"},
      {"*1320", "-1320", "3", "Distance EB of node 3"},
      {"*1320", "0.01", "3", "no road has such a length"},
      {"Speed,3,25,,30", "Speed,3,25,,0", "3", "Speed EB of node 3: the speed cannot be 0"},
      {"Up ID,3,35,", "Up ID,3,x,", "3", "Up ID NB of node 3"},
      {"PHF,3,0.9", "PHF,3,90", "3", "PHF NBL of node 3"},
      {"Lanes,3,1,,0", "Lanes,3,99,,0", "3", "Lanes NBL of node 3"},
      {"Lanes,3,1,,0", "Other,3,1,,0", "3", "no lanes for signal 3"},
      {"SatFlow,3,1680", "SatFlow,3,0.5", "3", "SatFlow NBL of node 3"},
      {"LostTime,3,4", "LostTime,3,-60", "3", "LostTime NBL of node 3"},
      {"Phase1,3,2,", "Phase1,3,77,", "3", "Phase1 NBL of node 3"},
      {"End,7,85,70,20,32,85", "End,7,85,70,20,32,80", "7", "they must agree"},
      {"Start,3,40,25", "Start,3,soon,25", "3", "Start D1 of node 3"},
      {"Start,3,40,25", "Other,3,40,25", "3", "an end, but no start"},
      {"Yellow,3,4,3", "Yellow,3,-4,3", "3", "Yellow D1 of node 3"},
      {"Yellow,12,,4,3", "Yellow,12,,400,300", "12", "fit no cycle"},
      {"BRP,3,111", "BRP,3,201", "3", "rings are numbered from 1"},
      {"Cycle Length,3,50.0", "Cycle Length,3,0", "3", "no cycle length"},
      {"Cycle Length,3,50.0", "Cycle Length,3,5000", "3", "Cycle Length of node 3"},
      {"Master,3,0", "Offset,3,21", "3", "give different values"},
  };

  for (gsize i = 0; i < 2 * G_N_ELEMENTS (cases); i++) {
    g_autofree char *text = test_replace (elm, cases[i / 2][0], cases[i / 2][1]);
    g_autoptr (PlNotes) notes = pl_notes_new ();
    g_autoptr (PlProject) project = open_text (text, i % 2, notes);
    g_autoptr (GBytes) saved = pl_project_file_format (project);
    g_autoptr (PlProject) loaded = pl_project_file_parse (saved, NULL);
    g_autoptr (GPtrArray) warnings = pl_warnings_new ();
    g_autofree char *exported = test_export (loaded, warnings);
    g_test_message ("%s", cases[i / 2][1]);
    assert_flagged (loaded, cases[i / 2][2], cases[i / 2][3]);
    test_assert_listed (notes->assumed, cases[i / 2][3]);
    test_assert_listed (warnings, "needs repair");
    g_assert_cmpstr (exported, ==, text);
  }
}

static void
test_short_split_is_repaired (void)
{
  g_autofree char *text = test_read_fixture ("short-split.csv");
  g_autoptr (PlProject) project = open_text (text, FALSE, NULL);

  assert_flagged (project, "2", "phase 4 has a split of 2 s, too short for its 5 s of clearance");
  /* The nearest to 58 and 2 that holds the MinSplit of 20. */
  g_assert_cmpint (test_timing (project, 1)->splits[4], ==, 200);
  pl_project_mark_repaired (project, 1);
  g_autofree char *exported = test_export (project, NULL);
  g_autoptr (PlProject) again = open_text (exported, FALSE, NULL);
  test_assert_contains (exported, "\nStart,2,0,40\nEnd,2,40,0\n");
  g_assert_false (pl_plan_needs_repair (again, pl_project_current_plan (again)));
}

static void
test_what_is_not_used_is_listed (void)
{
  g_autofree char *record = test_read_fixture ("unknown-record.csv");
  g_autofree char *column = test_replace (elm, "D6,D9\nBRP,7,112,111,212,121,122,",
                                          "D6,D9,Extra\nMinGap,7,2\nBRP,7,112,111,212,121,122,,1");
  g_autofree char *section = g_strconcat (column, "\n[Bikes]\n1,2\n", NULL);
  g_autoptr (PlNotes) notes = pl_notes_new ();
  g_autoptr (PlNotes) clean = pl_notes_new ();

  pl_project_unref (open_text (record, FALSE, notes));
  pl_project_unref (open_text (section, TRUE, notes));
  pl_project_unref (open_text (elm, FALSE, clean));
  test_assert_listed (notes->left_out, "not used, but kept for the export: “New Setting”");
  test_assert_listed (notes->left_out, "“Extra” [Phases], [Bikes]");
  test_assert_listed (notes->read, "not used, but kept for the export: MinGap.");
  g_assert_cmpuint (clean->left_out->len, ==, 0);
}

static void
test_locks_are_named_and_may_be_kept (void)
{
  g_autofree char *text = test_replace (elm, "Master,3,0", "Master,3,0\nLock Timings,3,1");
  g_autoptr (PlNotes) notes = pl_notes_new ();
  g_autoptr (PlProject) project = open_text (text, FALSE, notes);

  test_assert_listed (notes->left_out, "(Lock Timings) on Peña Rd (3). ");
  g_assert_cmpuint (test_timing (project, 1)->locks, ==, PL_KEEP_NOTHING);
  g_assert_true (pl_utdf_keep_locks (project));
  g_assert_cmpuint (test_timing (project, 0)->locks, ==, PL_KEEP_NOTHING);
  g_assert_cmpuint (test_timing (project, 1)->locks, ==, PL_KEEP_ALL);
  g_assert_false (pl_utdf_keep_locks (project));
}

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  elm = test_read_fixture ("elm-street.csv");
  g_test_add_func ("/utdf-faults/a-faulty-signal-is-flagged", test_a_faulty_signal_is_flagged);
  g_test_add_func ("/utdf-faults/short-split-is-repaired", test_short_split_is_repaired);
  g_test_add_func ("/utdf-faults/what-is-not-used-is-listed", test_what_is_not_used_is_listed);
  g_test_add_func ("/utdf-faults/locks-are-named-and-may-be-kept",
                   test_locks_are_named_and_may_be_kept);
  int status = g_test_run ();
  g_free (elm);
  return status;
}
