#include "edit/cells/cell-tables.h"
#include "edit/geometry/legs.h"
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
               {"/cells/every-cell", test_every_cell}};

  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    g_test_add (cases[i].path, Fixture, NULL, set_up, cases[i].run, tear_down);
  return g_test_run ();
}
