/* The kinds of junction, bus lanes, crosswalks, phase numbers and the common cycle. */
#include "edit/cells/cell-tables.h"
#include "edit/common-cycle.h"
#include "edit/controllers.h"
#include "edit/geometry/legs.h"
#include "edit/phasing/intervals.h"
#include "edit/phasing/numbering.h"
#include "edit/phasing/patterns.h"
#include "edit/plans.h"
#include "edit/street.h"
#include "edit/treatments.h"
#include "eval/problems/problems.h"
#include "io/project/project-file.h"
#include "io/signal-table/signal-table.h"
#include "io/utdf/utdf.h"
#include "optimize/optimize.h"
#include "streets.h"
#include "support/scratch.h"
#include "timing/layout.h"
#include "timing/offsets.h"
#include "timing/orders.h"

#include <math.h>
#include <string.h>

#define PATTERNS(a, b) (PL_PATTERN_BIT (PL_PATTERN_##a) | PL_PATTERN_BIT (PL_PATTERN_##b))

static PlProject *
us_street_new (int count)
{
  PlProject *project = pl_project_new_draft (PL_PRACTICE_US, PL_UNITS_US);

  for (int signal = 0; signal < count; signal++)
    g_assert_cmpint (pl_edit_append_signal (project, 400, NULL), ==, signal);
  return project;
}

/* The messages of all problems up to the kind @last, a line for each. */
static char *
dup_problems (const PlProject *project, const PlPlan *plan, PlProblemKind last)
{
  g_autoptr (PlEvaluation) evaluation = pl_evaluate (project, plan);
  g_autoptr (GArray) problems = pl_problems_find (project, plan, evaluation);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < problems->len; i++)
    if (g_array_index (problems, PlProblem, i).kind <= last)
      g_string_append_printf (text, "%s\n", g_array_index (problems, PlProblem, i).message);
  return g_string_free (text, FALSE);
}

static void
assert_safe (const PlProject *project, const PlPlan *plan)
{
  g_autofree char *problems = dup_problems (project, plan, PL_PROBLEM_NO_SERVICE);

  g_assert_cmpstr (problems, ==, "");
}

static int
crosswalk_ft (const PlProject *project, int signal, int leg)
{
  return (int) lround (pl_project_signal (project, signal)->legs[leg].crosswalk_m / 0.3048);
}

static void
type (PlProject *project, PlInputCell cell, const char *text)
{
  g_autoptr (PlPendingTimings) pending = pl_pending_new ();
  GError *error = NULL;

  pl_cell_write (project, pending, cell, text, &error);
  g_assert_no_error (error);
}

static void
test_every_kind_is_safe_and_optimizes (void)
{
  for (int practice = 0; practice < 2; practice++) {
    g_autoptr (PlProject) project = test_street_new (practice, 1);
    g_autoptr (GError) error = NULL;
    PlRequest request = {.threads = 1};

    pl_edit_mark_existing (project, 0, TRUE);
    g_assert_true (pl_edit_duplicate_plan (project, 0, NULL));
    for (int kind = PL_JUNCTION_T_RIGHT; kind < PL_N_JUNCTION_KINDS; kind++)
      g_assert_cmpint (pl_edit_append_junction (project, kind, 0, NULL), ==, kind);
    test_assert_sound (project);
    assert_safe (project, pl_project_plan (project, 0));
    assert_safe (project, pl_project_plan (project, 1));
    pl_request_read_project (&request, project);
    request.settings.cycle_min = request.settings.cycle_max =
        pl_plan_common_cycle (pl_project_plan (project, 0));
    g_autoptr (PlResult) result =
        pl_optimize (project, pl_project_plan (project, 1), &request, &error);
    g_assert_no_error (error);
    assert_safe (project, result->plan);
    g_autoptr (GBytes) exported = pl_utdf_format (project, result->plan, NULL, &error);
    g_assert_no_error (error);
    g_autoptr (PlUtdfNetwork) file = pl_utdf_network_parse (exported, NULL);
    g_autoptr (PlProject) read = pl_utdf_network_import_set (file, NULL, NULL, NULL);
    g_assert_cmpint (pl_project_n_signals (read), ==, 6);
    g_assert_cmpint (pl_project_n_controllers (read), ==, 5);
  }
}

static void
test_diamond (void)
{
  g_autoptr (PlProject) project = us_street_new (2);
  g_autoptr (PlProject) crowded = pl_project_copy (project);
  g_autoptr (GError) error = NULL;

  g_assert_cmpint (pl_edit_add_junction (project, PL_JUNCTION_DIAMOND, 200, NULL), ==, 1);
  g_assert_cmpint (pl_project_n_controllers (project), ==, 3);
  g_assert_cmpfloat_with_epsilon (test_read_position_m (project, 1), 200 - 60.96, 1e-6);
  g_assert_cmpfloat_with_epsilon (test_read_position_m (project, 2), 200 + 60.96, 1e-6);
  g_assert_cmpfloat_with_epsilon (test_read_position_m (project, 3), 400, 1e-6);
  g_assert_cmpstr (test_rings (project, 1).text, ==, "2 1 | 4 / 6 5 | 8");
  g_assert_cmpuint (test_read_phases (project, 1, PL_LEG_AHEAD, PL_TURN_THROUGH)->protected_phases,
                    ==, PL_PHASE_BIT (1) | PL_PHASE_BIT (2));
  g_assert_cmpuint (test_read_phases (project, 2, PL_LEG_BEHIND, PL_TURN_THROUGH)->protected_phases,
                    ==, PL_PHASE_BIT (5) | PL_PHASE_BIT (6));
  g_assert_cmpuint (test_read_phasing (project, 1)->reference_phases, ==,
                    PL_PHASE_BIT (2) | PL_PHASE_BIT (6));
  g_assert_cmpint (test_read_phasing (project, 1)->phases[1].recall, ==, PL_RECALL_NONE);
  for (int part = 0; part < 2; part++) {
    const PlSignal *signal = pl_project_signal (project, 1 + part);
    g_assert_cmpint (pl_leg_use (signal, part ? PL_LEG_RIGHT : PL_LEG_LEFT), ==,
                     PL_LEG_USE_ARRIVING);
    g_assert_cmpint (pl_leg_use (signal, part ? PL_LEG_LEFT : PL_LEG_RIGHT), ==,
                     PL_LEG_USE_LEAVING);
  }
  g_assert_cmpint (pl_edit_add_junction (crowded, PL_JUNCTION_DIAMOND, 50, &error), ==, PL_NONE);
  g_assert_nonnull (strstr (error->message, "400 ft"));
}

static void
test_mid_block (void)
{
  g_autoptr (PlProject) project = us_street_new (1);
  g_autoptr (PlPendingTimings) pending = pl_pending_new ();

  g_assert_cmpint (pl_edit_append_junction (project, PL_JUNCTION_MID_BLOCK, 0, NULL), ==, 1);
  g_assert_true (pl_edit_apply_preset (project, 0, PL_PRESET_PEDESTRIAN_CROSSING, NULL));
  for (int signal = 0; signal < 2; signal++) {
    g_auto (PlCellValue) form = pl_cell_read (
        project, pending, (PlInputCell){PL_FIELD_FORM, signal, PL_LEG_BEHIND, PL_NONE, 0});
    g_assert_cmpint (form.state, ==, PL_CELL_ABSENT);
    g_assert_cmpint (crosswalk_ft (project, signal, PL_LEG_BEHIND), ==, 48);
    g_assert_cmpint (crosswalk_ft (project, signal, PL_LEG_AHEAD), ==, 0);
    g_assert_cmpuint (test_read_phasing (project, signal)->pedestrian_phases, ==, PL_PHASE_BIT (9));
    g_assert_cmpint (test_read_phasing (project, signal)->phases[9].ped_clear, ==,
                     140); /* 48 / 3.5 */
    g_assert_cmpuint (pl_pattern_choice (project, signal, PL_LEG_BEHIND).possible, ==, 0);
  }
}

static void
test_crosswalk_follows_lanes (void)
{
  g_autoptr (PlProject) project = us_street_new (1);
  PlInputCell length = {PL_FIELD_CROSSWALK, 0, PL_LEG_RIGHT, PL_NONE, 0};

  g_assert_cmpint (crosswalk_ft (project, 0, PL_LEG_RIGHT), ==, 36);
  test_set_lanes (project, 0, PL_LEG_RIGHT, "L L T T R");
  g_assert_cmpint (crosswalk_ft (project, 0, PL_LEG_RIGHT), ==, 72);
  g_assert_cmpint (crosswalk_ft (project, 0, PL_LEG_LEFT), ==, 48); /* two lanes leave there now */
  g_assert_cmpint (test_read_phasing (project, 0)->phases[2].ped_clear, ==, 210); /* 72 / 3.5 */

  type (project, (PlInputCell){PL_FIELD_PED_CLEAR, 0, PL_NONE, PL_NONE, 2}, "30");
  test_set_lanes (project, 0, PL_LEG_RIGHT, "L T R");
  g_assert_cmpint (crosswalk_ft (project, 0, PL_LEG_RIGHT), ==, 48);
  g_assert_cmpint (test_read_phasing (project, 0)->phases[2].ped_clear, ==, 300);

  type (project, length, "70");
  test_set_lanes (project, 0, PL_LEG_RIGHT, "L TR");
  g_assert_cmpint (crosswalk_ft (project, 0, PL_LEG_RIGHT), ==, 70);
  type (project, length, "");
  g_assert_cmpint (crosswalk_ft (project, 0, PL_LEG_RIGHT), ==, 36);
  type (project, length, "");
  g_assert_cmpint (crosswalk_ft (project, 0, PL_LEG_RIGHT), ==, 0);
}

static void
test_walk_under_an_arrow_is_a_conflict (void)
{
  g_autoptr (PlProject) project = us_street_new (1);

  g_assert_true (pl_edit_set_leg_use (project, 0, PL_LEG_LEFT, PL_LEG_USE_NONE, NULL));
  g_assert_true (pl_edit_set_crosswalk (project, 0, PL_LEG_AHEAD, 0, NULL));
  g_autofree char *found =
      dup_problems (project, pl_project_plan (project, 0), PL_PROBLEM_CONFLICT);
  g_assert_true (g_regex_match_simple ("^Signal 1: .* West leg .* NBL [^\n]*\n$", found, 0, 0));
  g_assert_true (pl_edit_set_left_treatment (project, 0, PL_LEG_RIGHT, PL_LEFT_PERMITTED, NULL));
  g_autofree char *mended =
      dup_problems (project, pl_project_plan (project, 0), PL_PROBLEM_CONFLICT);
  g_assert_cmpstr (mended, ==, "");

  /* A table says nothing of crosswalks, so its T gets none that would conflict. */
  g_autoptr (PlProject) empty = pl_project_new ();
  g_autoptr (PlProject) drawn = us_street_new (1);
  g_autofree char *path = test_scratch_path ("t-junction.csv");
  g_assert_cmpint (pl_edit_append_junction (drawn, PL_JUNCTION_T_LEFT, 0, NULL), ==, 1);
  g_assert_true (pl_signal_table_save (drawn, path, NULL, NULL));
  g_autoptr (PlProject) imported = pl_signal_table_load (path, empty, NULL, NULL);
  assert_safe (imported, pl_project_plan (imported, 0));

  /* The left of a one-way street turns on its circular green. */
  g_autoptr (PlProject) one_way = us_street_new (1);
  g_assert_true (pl_edit_set_leg_use (one_way, 0, PL_LEG_LEFT, PL_LEG_USE_LEAVING, NULL));
  g_autofree char *none = dup_problems (one_way, pl_project_plan (one_way, 0), PL_PROBLEM_CONFLICT);
  g_assert_cmpstr (none, ==, "");
}

static void
test_lane_words (void)
{
  static const char *const cases[][2] = {{"좌 직 직 직우 유턴", "U L T T TR"},
                                         {"버스 유턴좌회전 직진 우회전", "B UL T R"},
                                         {"← ↑ ↑→", "L T TR"},
                                         {"↩ ⬅️ ⬆️+➡️ bus", "U L TR B"},
                                         {"l2 l t r2", "L2 L T R2"}};
  static const char *const faults[][2] = {{"L thru R", "“thru” is not a lane"},
                                          {"L TB", "“TB” is not a lane"},
                                          {"T B T", "between"},
                                          {"B B B T", "at most 2"},
                                          {"T T T T T T T T T T T T T", "at most 12"}};
  PlLanes lanes;

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_assert_true (pl_lanes_parse (cases[i][0], &lanes, NULL));
    g_autofree char *text = pl_lanes_dup_text (&lanes);
    g_assert_cmpstr (text, ==, cases[i][1]);
  }
  for (gsize i = 0; i < G_N_ELEMENTS (faults); i++) {
    g_autoptr (GError) error = NULL;
    g_assert_false (pl_lanes_parse (faults[i][0], &lanes, &error));
    g_assert_nonnull (strstr (error->message, faults[i][1]));
  }
}

static double
delay_s (const PlProject *project, int plan)
{
  g_autoptr (PlEvaluation) evaluation = pl_evaluate (project, pl_project_plan (project, plan));

  return evaluation->street.delay_s;
}

static void
test_bus_lanes (void)
{
  g_autoptr (PlProject) project = us_street_new (2);
  g_autoptr (PlProject) empty = pl_project_new ();
  g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *path = test_scratch_path ("buses.csv");

  test_phasing (project, 0)->control = PL_CONTROL_PRETIMED;
  double before_s = delay_s (project, 0);
  test_set_lanes (project, 0, PL_LEG_BEHIND, "B L T TR");
  test_set_lanes (project, 0, PL_LEG_AHEAD, "L T TR B");
  g_assert_cmpfloat (delay_s (project, 0), ==, before_s);
  g_assert_cmpint (crosswalk_ft (project, 0, PL_LEG_BEHIND), ==, 84);
  test_set_lanes (project, 1, PL_LEG_LEFT, "B");

  g_autoptr (GBytes) saved = pl_project_file_format (project);
  g_autoptr (PlProject) reopened = pl_project_file_parse (saved, NULL);
  g_assert_true (pl_signal_table_save (reopened, path, NULL, NULL));
  g_autoptr (PlProject) imported = pl_signal_table_load (path, empty, NULL, NULL);
  g_assert_cmpstr (test_lanes (imported, 0, PL_LEG_BEHIND).text, ==, "B L T TR");
  g_assert_cmpstr (test_lanes (imported, 0, PL_LEG_AHEAD).text, ==, "L T TR B");
  g_assert_cmpstr (test_lanes (imported, 1, PL_LEG_BEHIND).text, ==, "L T TR");
  g_assert_cmpstr (test_lanes (imported, 1, PL_LEG_LEFT).text, ==, "B");

  g_autoptr (GBytes) exported =
      pl_utdf_format (project, pl_project_plan (project, 0), warnings, NULL);
  g_assert_nonnull (exported);
  g_assert_cmpuint (warnings->len, ==, 2);
  g_assert_nonnull (strstr (warnings->pdata[0], "bus-only lanes"));
}

static void
test_new_signals_follow_the_template (void)
{
  /* On a street that runs east: EBT, WBT, NBT and SBT, then their lefts. */
  static const int expected[][9] = {{PL_NUMBERING_OUTBOUND, 2, 6, 8, 4, 5, 1, 3, 7},
                                    {PL_NUMBERING_WB_NB, 6, 2, 4, 8, 1, 5, 7, 3},
                                    {PL_NUMBERING_SB_WB, 8, 4, 6, 2, 3, 7, 1, 5},
                                    {PL_NUMBERING_SB_EB, 4, 8, 6, 2, 7, 3, 1, 5}};

  for (gsize i = 0; i < G_N_ELEMENTS (expected); i++) {
    g_autoptr (PlProject) project = us_street_new (1);
    project->numbering = expected[i][0];
    g_assert_cmpint (pl_edit_append_signal (project, 0, NULL), ==, 1);
    pl_edit_renumber_all (project);
    g_assert_cmpint (pl_edit_append_signal (project, 0, NULL), ==, 2);
    for (int signal = 0; signal < 3; signal++)
      for (int k = 0; k < 8; k++) {
        int number = expected[i][1 + k];
        g_assert_cmpuint (
            test_read_phases (project, signal, k % 4, k < 4 ? PL_TURN_THROUGH : PL_TURN_LEFT)
                ->protected_phases,
            ==, PL_PHASE_BIT (number));
        g_assert_cmpint (test_read_phasing (project, signal)->phases[number].ring, ==,
                         number <= 4 ? 1 : 2);
      }
  }
}

static void
test_renumbering_moves_no_green (void)
{
  g_autoptr (PlProject) project = us_street_new (1);

  for (int kind = 0; kind < PL_N_JUNCTION_KINDS; kind++)
    g_assert_cmpint (pl_edit_append_junction (project, kind, 0, NULL), !=, PL_NONE);
  pl_order_swap_left (project, pl_project_plan (project, 0), test_timing (project, 0), 0,
                      PL_LEG_BEHIND);
  test_timing (project, 1)->start = 370;
  g_assert_true (pl_edit_duplicate_plan (project, 0, NULL));
  g_assert_true (pl_edit_apply_preset (project, 1, PL_PRESET_SEPARATE, NULL));
  for (int numbering = 0; numbering < PL_N_NUMBERINGS; numbering++) {
    g_autoptr (PlProject) copy = pl_project_copy (project);
    copy->numbering = numbering;
    g_assert_cmpint (pl_edit_renumber_all (copy), ==, 0);
    test_assert_sound (copy);
    test_assert_same_greens (project, copy);
    if (numbering == PL_NUMBERING_WB_NB) {
      g_assert_cmpuint (test_read_phases (copy, 5, PL_LEG_AHEAD, PL_TURN_THROUGH)->protected_phases,
                        ==, PL_PHASE_BIT (5) | PL_PHASE_BIT (6));
      g_assert_cmpstr (test_rings (copy, 5).text, ==, "2 1 | 4 / 6 5 | 8");
    }
    copy->numbering = PL_NUMBERING_OUTBOUND;
    pl_edit_renumber_all (copy);
    for (int plan = 0; plan < 2; plan++)
      g_assert_true (
          pl_plans_match (pl_project_plan (project, plan), pl_project_plan (copy, plan)));
  }
}

static void
test_common_cycle (void)
{
  g_autoptr (PlProject) project = us_street_new (5);
  g_autoptr (GError) error = NULL;
  static const PlTime expected[] = {1300, 1300, 650, 1000, 1000};

  g_assert_true (pl_edit_apply_preset (project, 2, PL_PRESET_PEDESTRIAN_CROSSING, NULL));
  g_assert_true (pl_edit_set_coordination (project, 2, PL_COORDINATION_HALF_CYCLE, NULL));
  g_assert_true (pl_edit_set_coordination (project, 3, PL_COORDINATION_NONE, NULL));
  test_set_cut (project, 4, TRUE);
  test_set_master (project, 1);
  pl_offset_set (pl_project_edit_current_plan (project), 0, 420);
  type (project, pl_cell_of_signal (PL_FIELD_COMMON_CYCLE, 2), "130");
  test_assert_sound (project);
  for (int signal = 0; signal < 5; signal++)
    g_assert_cmpint (test_read_timing (project, signal)->cycle, ==, expected[signal]);
  g_assert_cmpint (pl_offset_get (pl_project_plan (project, 0), 0), ==, 420);
  g_assert_false (pl_edit_set_common_cycle (project, 0, 1310, &error));
  g_assert_nonnull (strstr (error->message, "Signal 3 runs half the cycle"));
}

static void
test_impossible_patterns (void)
{
  static const guint possible[PL_N_FORMS] = {PL_ALL_PATTERNS, PATTERNS (III, IV), PATTERNS (I, II),
                                             0};

  for (int form = 0; form < PL_N_FORMS; form++) {
    g_autoptr (PlProject) project = us_street_new (1);
    g_assert_true (pl_edit_set_form (project, 0, PL_LEG_BEHIND, form, NULL));
    g_assert_cmpuint (pl_pattern_choice (project, 0, PL_LEG_BEHIND).possible, ==, possible[form]);
    g_assert_cmpint (pl_edit_allow_patterns (project, 0, PL_LEG_BEHIND, PATTERNS (III, IV), NULL),
                     ==, form != PL_FORM_SIMULTANEOUS);
  }
  /* The outbound left yields, so the inbound arrow may not lag. */
  g_autoptr (PlProject) project = us_street_new (1);
  g_assert_true (pl_edit_set_left_treatment (project, 0, PL_LEG_BEHIND, PL_LEFT_PERMITTED, NULL));
  g_assert_cmpuint (pl_pattern_choice (project, 0, PL_LEG_BEHIND).trapping, ==, PATTERNS (I, IV));
}

static void
test_phases_are_listed_as_the_rings_read (void)
{
  g_autoptr (PlProject) project = us_street_new (1);
  static const int expected[] = {2, 6, 4, 8};

  g_assert_true (pl_edit_apply_preset (project, 0, PL_PRESET_SIMULTANEOUS, NULL));
  g_autoptr (PlCellTable) table = pl_cell_table_new (project, PL_CELLS_PHASES, 0);
  g_assert_cmpstr (test_rings (project, 0).text, ==, "2 6 | 4 8");
  for (int column = 0; column < 4; column++)
    g_assert_cmpint (pl_cell_table_at (table, 0, column).phase, ==, expected[column]);
}

static void
test_us_names_have_no_overlap (void)
{
  for (int preset = 0; preset < PL_N_PRESETS; preset++) {
    const char *title = pl_preset_title (preset, PL_PRACTICE_US);
    g_assert_true (!title || (g_str_is_ascii (title) && !strstr (title, "Overlap")));
  }
  g_assert_cmpstr (pl_field_choice (PL_FIELD_FORM, PL_PRACTICE_US, PL_FORM_OVERLAP), ==,
                   "Dual ring");
  g_assert_cmpstr (pl_preset_title (PL_PRESET_OVERLAP, PL_PRACTICE_KOREAN), ==, "Overlap (중첩)");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/junctions/every-kind-is-safe-and-optimizes",
                   test_every_kind_is_safe_and_optimizes);
  g_test_add_func ("/junctions/diamond", test_diamond);
  g_test_add_func ("/junctions/mid-block", test_mid_block);
  g_test_add_func ("/junctions/crosswalk-follows-lanes", test_crosswalk_follows_lanes);
  g_test_add_func ("/junctions/walk-under-an-arrow-is-a-conflict",
                   test_walk_under_an_arrow_is_a_conflict);
  g_test_add_func ("/junctions/lane-words", test_lane_words);
  g_test_add_func ("/junctions/bus-lanes", test_bus_lanes);
  g_test_add_func ("/junctions/new-signals-follow-the-template",
                   test_new_signals_follow_the_template);
  g_test_add_func ("/junctions/renumbering-moves-no-green", test_renumbering_moves_no_green);
  g_test_add_func ("/junctions/common-cycle", test_common_cycle);
  g_test_add_func ("/junctions/impossible-patterns", test_impossible_patterns);
  g_test_add_func ("/junctions/phases-are-listed-as-the-rings-read",
                   test_phases_are_listed_as_the_rings_read);
  g_test_add_func ("/junctions/us-names-have-no-overlap", test_us_names_have_no_overlap);
  return g_test_run ();
}
