#include "edit/cells/cell-tables.h"
#include "edit/geometry/legs.h"
#include "edit/plans.h"
#include "edit/treatments.h"
#include "streets.h"
#include "timing/offsets.h"

#include <string.h>

typedef struct {
  PlProject *project;
  PlPendingTimings *pending;
} Fixture;

static void
set_up (Fixture *f, gconstpointer unused)
{
  f->project = test_street_new (PL_PRACTICE_US, 3);
  f->pending = pl_pending_new ();
}

static void
tear_down (Fixture *f, gconstpointer unused)
{
  pl_project_unref (f->project);
  g_array_unref (f->pending);
}

static PlText
shown (const Fixture *f, PlInputCell cell)
{
  g_auto (PlCellValue) value = pl_cell_read (f->project, f->pending, cell);
  PlText text;

  g_strlcpy (text.text, value.text, sizeof text.text);
  return text;
}

static void
type (Fixture *f, PlInputCell cell, const char *text)
{
  GError *error = NULL;

  pl_cell_write (f->project, f->pending, cell, text, &error);
  g_assert_no_error (error);
}

/* @block has a comma between cells and a semicolon between rows. */
static gboolean
paste (Fixture *f, PlCellTableKind kind, PlCellRange range, const char *block, GError **error)
{
  g_autoptr (PlCellTable) table = pl_cell_table_new (f->project, kind, 0);
  g_auto (GStrv) rows = g_strsplit (block, ";", -1);
  g_auto (GStrv) texts = g_strsplit_set (block, ",;", -1);
  int n_rows = (int) g_strv_length (rows);

  return pl_cell_table_paste (table, f->project, f->pending, (const char *const *) texts, n_rows,
                              (int) g_strv_length (texts) / n_rows, &range, error);
}

static const PlInputCell volume = {PL_FIELD_VOLUME, 1, PL_LEG_BEHIND, PL_TURN_LEFT, 0};

static void
test_numbers_as_people_type_them (Fixture *f, gconstpointer unused)
{
  const char *spellings[] = {"1204",    " 1,204 ", "1 204",     "1.204,0",
                             "1,204.0", "1’204",   "1\u2009204"};
  PlInputCell phf = pl_cell_of_signal (PL_FIELD_PHF, 1);

  for (gsize i = 0; i < G_N_ELEMENTS (spellings); i++) {
    type (f, volume, "");
    type (f, volume, spellings[i]);
    g_assert_cmpstr (shown (f, volume).text, ==, "1204");
  }
  type (f, phf, "0,875");
  type (f, (PlInputCell){PL_FIELD_PHF, 1, PL_LEG_LEFT, PL_NONE, 0}, "1");
  g_assert_cmpstr (shown (f, phf).text, ==, "0.875–1");
  PlInputCell lost = {PL_FIELD_LOST_TIME_ADJUST, 1, PL_LEG_BEHIND, PL_NONE, 0};
  type (f, lost, "-3");
  type (f, (PlInputCell){PL_FIELD_LOST_TIME_ADJUST, 1, PL_LEG_BEHIND, PL_TURN_LEFT, 0}, "-1");
  g_assert_cmpstr (shown (f, lost).text, ==, "-3 to -1");
  type (f, pl_cell_of_signal (PL_FIELD_COORDINATES, 0), "37,5665; -126,978");
  g_assert_cmpfloat (pl_project_signal (f->project, 0)->longitude_deg, ==, -126.978);
}

static void
test_bad_text_names_the_cell (Fixture *f, gconstpointer unused)
{
  const char *texts[] = {"-5", "nan", "1e9", "12a", "1.204", "12 34", "1,2,3.4"};

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++) {
    g_autoptr (GError) error = NULL;
    g_assert_false (pl_cell_write (f->project, f->pending, volume, texts[i], &error));
    g_assert_true (g_str_has_prefix (error->message, "Signal 2, EBL, Volume: "));
  }
}

static void
test_units_change_only_what_is_shown (Fixture *f, gconstpointer unused)
{
  PlInputCell spacing = pl_cell_of_signal (PL_FIELD_SPACING, 1);

  f->project->units = PL_UNITS_US;
  g_assert_cmpstr (shown (f, spacing).text, ==, "1312.3");
  type (f, spacing, "1312.3");
  g_assert_cmpfloat (test_read_position_m (f->project, 1), ==, 400);
  type (f, spacing, "1320");
  type (f, (PlInputCell){PL_FIELD_SPEED, 1, PL_LEG_BEHIND, PL_NONE, 0}, "30");
  g_assert_cmpfloat_with_epsilon (test_read_travel_s (f->project, 0, PL_OUTBOUND), 30, 1e-9);
}

static void
test_saturation_flow_is_computed_until_typed (Fixture *f, gconstpointer unused)
{
  PlInputCell cell = {PL_FIELD_SAT_FLOW, 0, PL_LEG_BEHIND, PL_TURN_LEFT, 0};

  /* HCM: 1900 × (100 − 0.78 × 2) / 100 / 1.05 */
  g_assert_cmpstr (shown (f, cell).text, ==, "1781");
  type (f, cell, "1500");
  g_assert_cmpstr (shown (f, cell).text, ==, "1500");
  type (f, cell, "");
  g_assert_cmpstr (shown (f, cell).text, ==, "1781");
}

static void
test_timing_waits_until_it_adds_up (Fixture *f, gconstpointer unused)
{
  const PlTiming *timing = pl_plan_timing (pl_project_plan (f->project, 0), 1);
  const PlTime expected[] = {0, 80, 350, 90, 185, 130, 300, 90, 185};

  g_assert_true (paste (f, PL_CELLS_TIMING, (PlCellRange){1, 0, 1, 0}, "70.5,65,8,35,9", NULL));
  g_assert_cmpint (pl_pending_latest (f->pending, f->project), ==, 1);
  test_assert_sound (f->project);
  g_assert_true (
      paste (f, PL_CELLS_TIMING, (PlCellRange){1, 5, 1, 5}, "18.5,13,30,9,18.5,lag,le", NULL));
  g_assert_cmpint (pl_pending_latest (f->pending, f->project), ==, PL_NONE);
  g_assert_cmpmem (timing->splits, sizeof expected, expected, sizeof expected);
  g_assert_cmpint (pl_offset_get (pl_project_plan (f->project, 0), 1), ==, 650);
  g_assert_cmpint (timing->positions[5], >, timing->positions[6]);
  g_assert_cmpint (timing->positions[1], <, timing->positions[2]);
}

static void
test_offsets_wrap (Fixture *f, gconstpointer unused)
{
  const char *cases[][2] = {{"-10", "90"}, {"100", "0"}, {"230", "30"}};
  PlInputCell offset = pl_cell_of_signal (PL_FIELD_OFFSET, 1);

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    type (f, offset, cases[i][0]);
    g_assert_cmpstr (shown (f, offset).text, ==, cases[i][1]);
  }
}

static void
test_reference_and_master_leave_the_timing (Fixture *f, gconstpointer unused)
{
  PlInputCell offset = pl_cell_of_signal (PL_FIELD_OFFSET, 1);

  g_assert_true (paste (f, PL_CELLS_TIMING, (PlCellRange){1, 0, 1, 0},
                        "100,20,15,45,10,30,15,45,10,30", NULL));
  g_assert_true (paste (f, PL_CELLS_CLEARANCES, (PlCellRange){1, 0, 1, 7}, "4", NULL));
  g_assert_true (paste (f, PL_CELLS_CLEARANCES, (PlCellRange){1, 8, 1, 15}, "1", NULL));
  const PlTiming before = *pl_plan_timing (pl_project_plan (f->project, 0), 1);
  type (f, pl_cell_of_signal (PL_FIELD_REFERENCE, 1), "start of y");
  g_assert_cmpstr (shown (f, offset).text, ==, "60");
  type (f, pl_cell_of_signal (PL_FIELD_MASTER, 1), "yes");
  g_assert_cmpstr (shown (f, offset).text, ==, "0");
  g_assert_cmpstr (shown (f, pl_cell_of_signal (PL_FIELD_OFFSET, 0)).text, ==, "40");
  g_assert_true (pl_timing_equal (&before, pl_plan_timing (pl_project_plan (f->project, 0), 1)));
}

static void
test_pasted_links_extend_the_street (Fixture *f, gconstpointer unused)
{
  g_assert_true (paste (f, PL_CELLS_LINKS, (PlCellRange){0},
                        "A,0,50,50;B,100,50,40;C,200,50,50;=1+1 <b>&%s,300,,", NULL));
  g_assert_cmpstr (pl_project_signal (f->project, 3)->name, ==, "=1+1 <b>&%s");
  g_assert_cmpfloat (test_read_position_m (f->project, 3), ==, 600);
  g_assert_cmpfloat_with_epsilon (test_read_travel_s (f->project, 0, PL_INBOUND), 9, 1e-9);
}

static void
test_paste_never_drops_a_figure (Fixture *f, gconstpointer unused)
{
  g_autoptr (GError) error = NULL;

  pl_edit_set_leg_use (f->project, 1, PL_LEG_LEFT, PL_LEG_USE_NONE, NULL);
  g_assert_true (paste (f, PL_CELLS_VOLUMES, (PlCellRange){0}, "10,500;0,600", NULL));
  g_assert_false (paste (f, PL_CELLS_VOLUMES, (PlCellRange){2, 0, 2, 0}, "1;2", NULL));
  g_assert_false (paste (f, PL_CELLS_VOLUMES, (PlCellRange){0}, "10,500;25,600", &error));
  g_assert_nonnull (strstr (error->message, "Signal 2, EBL"));
}

static PlCellState
state_of (const Fixture *f, PlInputCell cell)
{
  g_auto (PlCellValue) value = pl_cell_read (f->project, f->pending, cell);

  return value.state;
}

static gboolean
is_refused (const Fixture *f, PlInputCell cell, const char *text)
{
  g_autoptr (PlProject) copy = pl_project_copy (f->project);

  return !pl_cell_write (copy, f->pending, cell, text, NULL);
}

static PlInputCell
of_phase (PlField field, int phase)
{
  return (PlInputCell){field, 1, PL_NONE, PL_NONE, phase};
}

static const PlPhasing *
phasing_of (const Fixture *f)
{
  return pl_project_phasing_at (f->project, pl_project_current_plan (f->project), 1);
}

static const PlAssignment *
assignment_of (const Fixture *f)
{
  return pl_plan_assignment (pl_project_current_plan (f->project), 1);
}

static void
test_actuation_is_set_phase_by_phase (Fixture *f, gconstpointer unused)
{
  type (f, pl_cell_of_signal (PL_FIELD_CONTROL, 1), "pretimed");
  g_autoptr (PlCellTable) simple = pl_cell_table_new (f->project, PL_CELLS_PHASES, 1);

  type (f, pl_cell_of_signal (PL_FIELD_CONTROL, 1), "semi");
  type (f, of_phase (PL_FIELD_PASSAGE, 4), "2,5");
  type (f, of_phase (PL_FIELD_PED_CALLS, 4), "12");
  type (f, of_phase (PL_FIELD_DUAL_ENTRY, 4), "no");
  type (f, of_phase (PL_FIELD_FORCE_OFF, 4), "fl");
  const PlPhase *phases = phasing_of (f)->phases;
  g_assert_cmpint (phasing_of (f)->control, ==, PL_CONTROL_SEMI_ACTUATED);
  g_assert_cmpint (phases[4].passage, ==, 25);
  g_assert_cmpint (phases[4].ped_calls_per_h, ==, 12);
  g_assert_true (!phases[4].dual_entry && phases[8].dual_entry);
  g_assert_cmpint (phases[4].force_off, ==, PL_FORCE_OFF_FLOATING);
  g_assert_cmpint (phases[8].force_off, ==, PL_FORCE_OFF_FIXED);
  type (f, of_phase (PL_FIELD_PASSAGE, 4), "");
  g_assert_cmpstr (shown (f, of_phase (PL_FIELD_PASSAGE, 4)).text, ==, "3");
  g_assert_cmpint (state_of (f, of_phase (PL_FIELD_PED_CALLS, 1)), ==, PL_CELL_ABSENT);
  g_autoptr (PlCellTable) full = pl_cell_table_new (f->project, PL_CELLS_PHASES, 1);
  g_assert_cmpint (full->n_rows, ==, simple->n_rows + 4);
}

static void
test_coordinated_phases_follow_the_reference (Fixture *f, gconstpointer unused)
{
  PlInputCell cell = pl_cell_of_signal (PL_FIELD_COORDINATED_PHASES, 1);

  g_assert_cmpstr (shown (f, cell).text, ==, "2, 6");
  g_assert_cmpint (state_of (f, cell), ==, PL_CELL_DERIVED);
  g_assert_cmpint (state_of (f, of_phase (PL_FIELD_FORCE_OFF, 2)), ==, PL_CELL_ABSENT);
  type (f, cell, "8+4");
  type (f, pl_cell_of_signal (PL_FIELD_REFERENCE_PHASES, 1), "2");
  g_assert_cmpstr (shown (f, cell).text, ==, "4, 8");
  g_assert_cmpint (state_of (f, cell), ==, PL_CELL_ENTERED);
  g_assert_cmpint (state_of (f, of_phase (PL_FIELD_FORCE_OFF, 2)), ==, PL_CELL_ENTERED);
  g_assert_true (is_refused (f, cell, "2, 9") && is_refused (f, cell, "two"));
  type (f, cell, "");
  g_assert_cmpstr (shown (f, cell).text, ==, "2");
}

static void
test_detectors_call_phases (Fixture *f, gconstpointer unused)
{
  PlInputCell reach = {PL_FIELD_DETECTOR, 1, PL_LEG_BEHIND, PL_TURN_LEFT, 0};
  PlInputCell calls = {PL_FIELD_CALLED_PHASES, 1, PL_LEG_BEHIND, PL_TURN_LEFT, 0};

  f->project->units = PL_UNITS_US;
  g_assert_cmpstr (shown (f, reach).text, ==, "50");
  g_assert_cmpstr (shown (f, calls).text, ==, "5");
  type (f, reach, "100");
  g_assert_cmpfloat_with_epsilon (
      pl_project_signal (f->project, 1)->legs[PL_LEG_BEHIND].movements[PL_TURN_LEFT].detector_m,
      30.48, 1e-9);
  type (f, calls, "5 2");
  g_assert_cmpuint (assignment_of (f)->movements[PL_LEG_BEHIND][PL_TURN_LEFT].called_phases, ==,
                    PL_PHASE_BIT (2) | PL_PHASE_BIT (5));
  g_assert_true (is_refused (f, calls, "9"));
  type (f, calls, "");
  g_assert_cmpint (state_of (f, calls), ==, PL_CELL_DERIVED);
  type (f, reach, "");
  g_assert_cmpstr (shown (f, reach).text, ==, "");
  g_assert_cmpint (state_of (f, calls), ==, PL_CELL_ABSENT);
}

static void
test_a_crosswalk_takes_its_times_along (Fixture *f, gconstpointer unused)
{
  PlInputCell cell = {PL_FIELD_CROSSWALK_PHASE, 1, PL_LEG_BEHIND, PL_NONE, 0};

  type (f, (PlInputCell){PL_FIELD_CROSSWALK, 1, PL_LEG_BEHIND, PL_NONE, 0}, "32");
  g_assert_cmpstr (shown (f, cell).text, ==, "4");
  /* The northbound left arrow runs beside phase 8, and leads over it. */
  g_assert_true (is_refused (f, cell, "8"));
  type (f, (PlInputCell){PL_FIELD_LEFT_TREATMENT, 1, PL_LEG_RIGHT, PL_NONE, 0}, "Permitted");
  type (f, cell, "8");
  g_assert_cmpint (assignment_of (f)->crosswalk_phases[PL_LEG_BEHIND], ==, 8);
  /* 32 m at 3.5 ft/s */
  g_assert_cmpint (phasing_of (f)->phases[8].ped_clear, ==, 300);
  /* The throughs that arrive and that leave by this leg both drive over it. */
  g_assert_true (is_refused (f, cell, "2") && is_refused (f, cell, "6"));
  g_assert_true (is_refused (f, cell, "9") && is_refused (f, cell, "4.5"));
  type (f, cell, "");
  g_assert_cmpstr (shown (f, cell).text, ==, "4");
}

static void
test_cross_patterns_name_their_lefts (Fixture *f, gconstpointer unused)
{
  PlInputCell cell = pl_cell_of_signal (PL_FIELD_CROSS_PATTERNS, 1);
  g_autofree char *hint = pl_cell_dup_hint (f->project, cell);

  g_assert_true (g_str_has_prefix (hint, "I: NBL leads. II: SBL leads."));
  type (f, cell, "iv, sbl");
  g_assert_cmpstr (shown (f, cell).text, ==, "II, IV");
  const PlSignal *signal = pl_project_signal (f->project, 1);
  g_assert_cmpuint (signal->allowed_orders[0], ==, PL_ALL_PATTERNS);
  g_assert_cmpuint (signal->allowed_orders[1], ==,
                    PL_PATTERN_BIT (PL_PATTERN_II) | PL_PATTERN_BIT (PL_PATTERN_IV));
  g_assert_true (is_refused (f, cell, "EBL") && is_refused (f, cell, ""));
}

/* The window makes an undo step only of an edit that these two comparisons notice. */
static void
test_a_trial_is_noticed_and_stays_in_its_plan (Fixture *f, gconstpointer unused)
{
  const struct {
    PlInputCell cell;
    const char *text;
  } edits[] = {{pl_cell_of_signal (PL_FIELD_CONTROL, 1), "pre"},
               {pl_cell_of_signal (PL_FIELD_COORDINATED_PHASES, 1), "2"},
               {pl_cell_of_signal (PL_FIELD_CROSS_PATTERNS, 1), "III"},
               {of_phase (PL_FIELD_PASSAGE, 4), "2"},
               {of_phase (PL_FIELD_PED_CALLS, 4), "9"},
               {of_phase (PL_FIELD_DUAL_ENTRY, 4), "no"},
               {of_phase (PL_FIELD_FORCE_OFF, 4), "floating"},
               {{PL_FIELD_DETECTOR, 1, PL_LEG_RIGHT, PL_TURN_LEFT, 0}, "40"},
               {{PL_FIELD_CALLED_PHASES, 1, PL_LEG_RIGHT, PL_TURN_LEFT, 0}, "8"},
               {{PL_FIELD_CROSSWALK_PHASE, 1, PL_LEG_AHEAD, PL_NONE, 0}, "4"}};

  type (f, (PlInputCell){PL_FIELD_LEFT_TREATMENT, 1, PL_LEG_LEFT, PL_NONE, 0}, "Permitted");
  pl_edit_mark_existing (f->project, 0, TRUE);
  g_assert_true (pl_edit_duplicate_plan (f->project, 0, NULL));
  for (gsize i = 0; i < G_N_ELEMENTS (edits); i++) {
    g_autoptr (PlProject) copy = pl_project_copy (f->project);
    g_assert_true (pl_cell_write (copy, f->pending, edits[i].cell, edits[i].text, NULL));
    g_assert_false (pl_projects_share_street (f->project, copy) &&
                    pl_plans_match (pl_project_plan (f->project, 1), pl_project_plan (copy, 1)));
    g_assert_true (pl_plans_match (pl_project_plan (f->project, 0), pl_project_plan (copy, 0)));
  }
}

/* Any table pasted onto itself changes nothing, and no text in any cell can spoil the project. */
static void
test_every_cell (Fixture *f, gconstpointer unused)
{
  const char *texts[] = {"", "0", "1", "15", "359", "perm", "no", "in", "half", "ped", "x"};

  pl_edit_apply_preset (f->project, 0, PL_PRESET_T_JUNCTION, NULL);
  pl_edit_add_leg (f->project, 1, NULL);
  for (int kind = 0; kind <= PL_CELLS_PHASES; kind++) {
    g_autoptr (PlCellTable) table = pl_cell_table_new (f->project, kind, 1);
    g_autoptr (PlProject) same = pl_project_copy (f->project);
    PlCellRange all = {0, 0, table->n_rows - 1, table->n_columns - 1};
    g_auto (GStrv) copied = pl_cell_table_copy (table, f->project, f->pending, all);
    g_assert_true (pl_cell_table_paste (table, same, f->pending, (const char *const *) copied,
                                        table->n_rows, table->n_columns, &all, NULL));
    g_assert_true (pl_shared_lists_equal (same->signals, f->project->signals));
    g_assert_true (pl_shared_lists_equal (same->links, f->project->links));
    g_assert_true (pl_shared_lists_equal (pl_project_current_plan (same)->assignments,
                                          pl_project_current_plan (f->project)->assignments));
    for (guint i = 0; i < table->cells->len * G_N_ELEMENTS (texts); i++) {
      g_autoptr (PlProject) copy = pl_project_copy (f->project);
      g_autoptr (PlPendingTimings) pending = pl_pending_new ();
      if (pl_cell_write (copy, pending,
                         g_array_index (table->cells, PlInputCell, i / G_N_ELEMENTS (texts)),
                         texts[i % G_N_ELEMENTS (texts)], NULL))
        test_assert_sound (copy);
    }
  }
}

int
main (int argc, char **argv)
{
  static const struct {
    const char *path;
    void (*run) (Fixture *, gconstpointer);
  } cases[] = {{"/cells/numbers", test_numbers_as_people_type_them},
               {"/cells/bad-text", test_bad_text_names_the_cell},
               {"/cells/units", test_units_change_only_what_is_shown},
               {"/cells/saturation-flow", test_saturation_flow_is_computed_until_typed},
               {"/cells/timing", test_timing_waits_until_it_adds_up},
               {"/cells/offsets-wrap", test_offsets_wrap},
               {"/cells/reference", test_reference_and_master_leave_the_timing},
               {"/cells/paste-links", test_pasted_links_extend_the_street},
               {"/cells/paste-loses-nothing", test_paste_never_drops_a_figure},
               {"/cells/actuation", test_actuation_is_set_phase_by_phase},
               {"/cells/coordinated-phases", test_coordinated_phases_follow_the_reference},
               {"/cells/detectors", test_detectors_call_phases},
               {"/cells/crosswalk-phase", test_a_crosswalk_takes_its_times_along},
               {"/cells/cross-patterns", test_cross_patterns_name_their_lefts},
               {"/cells/trials", test_a_trial_is_noticed_and_stays_in_its_plan},
               {"/cells/every-cell", test_every_cell}};

  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    g_test_add (cases[i].path, Fixture, NULL, set_up, cases[i].run, tear_down);
  return g_test_run ();
}
