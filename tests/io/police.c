/* The police's timing table, and typing in its A and B rings, on the Korean sample. */
#include "files.h"

#include "edit/cells/typed-rings.h"
#include "io/police/police.h"
#include "io/samples.h"
#include "model/control/plan-list.h"
#include "support/parts.h"
#include "support/scratch.h"
#include "timing/layout.h"
#include "timing/offsets.h"

#include <locale.h>
#include <string.h>

enum { CROSSROADS = 0, MARKET = 1, T_JUNCTION = 4 };

static PlProject *
parse (const PlProject *project, const char *text, PlNotes *notes, GError **error)
{
  g_autoptr (GBytes) bytes = test_bytes (text);

  return pl_police_table_parse (bytes, project, notes, error);
}

static void
assert_green (const PlProject *project, const PlPlan *plan, int signal, int leg, PlTurn turn,
              int start_s, int green_s)
{
  PlWindows windows =
      pl_windows_of_movement (project, plan, pl_project_timing_at (project, plan, signal), signal,
                              leg, turn, PL_SERVICE_ANY);

  g_assert_cmpint (windows.count, ==, 1);
  g_assert_cmpfloat (pl_time_seconds (windows.at[0].start), ==, start_s);
  g_assert_cmpfloat (pl_time_seconds (windows.at[0].green), ==, green_s);
}

/* Every phase has 5 s of clearance, and the throughs run first. */
static void
test_rows_become_the_greens_of_their_periods (void)
{
  g_autoptr (PlProject) sample = pl_sample_open (PL_SAMPLE_KOREAN);
  g_autoptr (PlNotes) notes = pl_notes_new ();
  g_autofree char *text = test_read_fixture ("police.csv");
  g_autoptr (PlProject) project = parse (sample, text, notes, NULL);
  const PlPlan *morning = pl_project_existing_plan (project, 0);
  const PlPlan *evening = pl_project_existing_plan (project, 1);

  assert_green (project, morning, CROSSROADS, PL_LEG_BEHIND, PL_TURN_THROUGH, 10, 50);
  assert_green (project, morning, CROSSROADS, PL_LEG_BEHIND, PL_TURN_LEFT, 70, 15);
  assert_green (project, evening, CROSSROADS, PL_LEG_RIGHT, PL_TURN_THROUGH, 145, 35);
  assert_green (project, morning, T_JUNCTION, PL_LEG_AHEAD, PL_TURN_THROUGH, 77, 95);
  /* Another junction has this one's made-up ID for its number. */
  assert_green (project, morning, MARKET, PL_LEG_BEHIND, PL_TURN_THROUGH, 50, 79);
  g_assert_cmpuint (notes->left_out->len, ==, 2);
  g_assert_cmpstr (notes->left_out->pdata[0], ==, "Rows of other junctions: 1");
  g_assert_cmpstr (notes->left_out->pdata[1], ==, "한빛역사거리: rows that no period takes: 4");
}

static void
test_rows_that_do_not_fit_are_refused (void)
{
  static const char *const cases[][3] = {
      {"140,10,55,", "140,10,56,",
       "row 2: 한빛역사거리: the A ring adds up to 141 s, but the cycle"},
      {"60,20,38,22", "60,22,36,22", "row 2: 한빛역사거리: both rings must end phase 2 together"},
      {"55,25,38,22", "55,25,60,0", "row 2: 한빛역사거리: the A ring has times for 3 phases, but"},
      {"55,25,38,22", "76,4,38,22",
       "row 2: 한빛역사거리: phase 2 of the A ring has 4 s, too short"},
      {"70,30,40,0\n", "70,31,39,0\n", "row 6: 은행나무삼거리: both rings must end phase 2"},
      {"140,10,", "140,140,", "row 2: 한빛역사거리: the offset of 140 s is not under"},
      {"140,10,", "140,ten,", "row 2: INT_OPER_OFFSET_VAL: “ten” is not a time"},
      {"1,16,0,170,35", "1,6,30,170,35", "rows 2 and 3 both start at 06:30"},
      {"2,다른사거리", "9,중앙시장입구", "rows 8 and 9 have different numbers (INT_NO)"},
      {"OPER_PLAN_MI", "MINUTE", "no column is headed OPER_PLAN_MI"},
  };
  g_autoptr (PlProject) sample = pl_sample_open (PL_SAMPLE_KOREAN);
  g_autofree char *whole = test_read_fixture ("police.csv");

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GString) text = g_string_new (whole);
    g_autoptr (PlNotes) notes = pl_notes_new ();
    g_autoptr (GError) error = NULL;
    g_assert_cmpuint (g_string_replace (text, cases[i][0], cases[i][1], 1), ==, 1);
    g_assert_null (parse (sample, text->str, notes, &error));
    if (!g_str_has_prefix (error->message, cases[i][2]))
      g_assert_cmpstr (error->message, ==, cases[i][2]);
  }
}

static void
test_round_trip_is_exact (gconstpointer name)
{
  g_autoptr (PlProject) sample = pl_sample_open (PL_SAMPLE_KOREAN);
  g_autoptr (PlProject) proposed = pl_project_copy (sample);
  g_autoptr (PlNotes) notes = pl_notes_new ();
  g_autofree char *path = test_scratch_path (name);

  pl_project_adopt_plan (proposed, pl_plan_copy (pl_project_plan (sample, 0)));
  PlTiming *timing = test_timing (proposed, CROSSROADS);
  timing->positions[2] = 3;
  timing->splits[5] += 15;
  timing->splits[6] -= 15;
  timing->start = 1234;
  test_timing (proposed, MARKET)->uncoordinated = TRUE;
  const PlPlan *plan = pl_project_current_plan (proposed);
  g_assert_true (pl_police_table_save (proposed, plan, path, NULL, NULL));
  g_autoptr (PlProject) read = pl_police_table_load (path, NULL, sample, notes, NULL);
  g_assert_true (pl_plan_timing (pl_project_plan (read, 0), MARKET)->uncoordinated);
  for (int period = 0; period < 2; period++)
    for (int controller = 0; controller < pl_plan_n_controllers (plan); controller++) {
      const PlPlan *plans[] = {period ? pl_project_plan (sample, 1) : plan,
                               pl_project_plan (read, period)};
      PlLayout layouts[2];
      for (int i = 0; i < 2; i++)
        pl_layout_compute (pl_plan_phasing (plans[i], controller),
                           pl_plan_timing (plans[i], controller), &layouts[i]);
      g_assert_cmpmem (&layouts[0], sizeof (PlLayout), &layouts[1], sizeof (PlLayout));
      if (period || controller != MARKET)
        g_assert_cmpint (pl_plan_timing (plans[0], controller)->start, ==,
                         pl_plan_timing (plans[1], controller)->start);
    }
}

static void
test_typed_rings_take_an_order_and_a_main_phase (void)
{
  static const PlTime times[PL_FORM_RINGS][PL_FORM_STEPS] = {{200, 600, 380, 220},
                                                             {500, 300, 380, 220}};
  g_autoptr (PlProject) project = pl_sample_open (PL_SAMPLE_KOREAN);
  g_autoptr (PlProject) refused = pl_project_copy (project);
  g_autoptr (GError) error = NULL;
  PlTypedRings rings;

  g_assert_true (pl_typed_rings_read (project, CROSSROADS, &rings, NULL));
  g_assert_false (pl_typed_rings_can_swap (&rings, test_read_phasing (project, 0), 0, 1));
  pl_typed_rings_swap (&rings, test_read_phasing (project, 0), 0, 0);
  memcpy (rings.form.times, times, sizeof times);
  rings.typed.timing.cycle = 140 * PL_SECOND;
  rings.typed.offset = 30 * PL_SECOND;
  rings.yellows[2] = 4 * PL_SECOND;
  rings.main_step = (PlMainStep){1, PL_NONE};
  g_assert_false (pl_edit_apply_typed_rings (refused, CROSSROADS, &rings, &error));
  g_assert_true (g_str_has_prefix (error->message, "phase 2 does not start at one time"));
  rings.main_step.ring = 0;
  g_assert_true (pl_edit_apply_typed_rings (project, CROSSROADS, &rings, NULL));
  const PlPlan *plan = pl_project_current_plan (project);
  assert_green (project, plan, CROSSROADS, PL_LEG_BEHIND, PL_TURN_THROUGH, 30, 54);
  assert_green (project, plan, CROSSROADS, PL_LEG_AHEAD, PL_TURN_LEFT, 10, 15);
  assert_green (project, plan, CROSSROADS, PL_LEG_AHEAD, PL_TURN_THROUGH, 10, 45);
  g_assert_cmpint (pl_offset_get (plan, CROSSROADS), ==, 300);
  g_assert_cmpint (pl_offset_get (pl_project_plan (project, 1), CROSSROADS), ==, 0);
}

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/police/rows-become-the-greens-of-their-periods",
                   test_rows_become_the_greens_of_their_periods);
  g_test_add_func ("/police/rows-that-do-not-fit-are-refused",
                   test_rows_that_do_not_fit_are_refused);
  g_test_add_data_func ("/police/round-trip-is-exact/csv", "tod.csv", test_round_trip_is_exact);
  g_test_add_data_func ("/police/round-trip-is-exact/xlsx", "tod.xlsx", test_round_trip_is_exact);
  g_test_add_func ("/police/typed-rings-take-an-order-and-a-main-phase",
                   test_typed_rings_take_an_order_and_a_main_phase);
  return g_test_run ();
}
