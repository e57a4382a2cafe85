/* What the timing sheets say. The street's splits are 15, 46, 14 and 25 s, with leading lefts. */
#include "io/samples.h"
#include "model/control/day-plans.h"
#include "model/control/plan-list.h"
#include "render/report/report.h"
#include "render/sheets/cabinet.h"
#include "render/tables/change-tables.h"
#include "render/tables/timing-tables.h"
#include "support/timed-street.h"

#include <locale.h>
#include <string.h>

/* A line for each row, with ; between cells and * after a changed one. Takes @table. */
static char *
spell (PlTable *table)
{
  g_autoptr (PlTable) owned = table;
  GString *text = g_string_new ("\n");

  for (int row = 0; row < pl_table_n_rows (owned); row++)
    for (int column = 0; column < pl_table_n_columns (owned); column++)
      g_string_append_printf (text, "%s%s%c", pl_table_cell (owned, row, column)->text,
                              pl_table_cell (owned, row, column)->change ? "*" : "",
                              column + 1 < pl_table_n_columns (owned) ? ';' : '\n');
  return g_string_free (text, FALSE);
}

static void
assert_says (const char *text, const char *part)
{
  if (!strstr (text, part))
    g_assert_cmpstr (text, ==, part);
}

static PlBeforeAfter *
compare (const PlProject *project)
{
  const PlPlan *plan = pl_project_current_plan (project);

  return pl_before_after_new (project, pl_project_existing_plan (project, plan->period), plan);
}

static void
add_period (PlProject *project, PlSpan hours)
{
  PlPeriod *period = pl_period_copy (pl_project_period (project, 0));
  PlPlan *plan = pl_plan_copy (pl_project_plan (project, 0));

  period->schedule = (PlSchedule){1, {hours}};
  plan->period = (int) project->periods->len;
  g_ptr_array_add (project->periods, period);
  g_ptr_array_add (project->plans, plan);
}

static void
test_periods_stand_side_by_side (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);

  add_period (project, (PlSpan){1U << 4, 22 * 60, 60});
  pl_project_edit_period (project, 0)->schedule = (PlSchedule){1, {{PL_WEEKDAYS, 420, 540}}};
  pl_project_edit_period (project, 0)->pattern = 7;
  test_propose (project);
  test_set_splits (project, 1, 15, 56, 14, 25);
  test_timing (project, 1)->positions[3] = 3;
  test_timing (project, 1)->start = 50 * PL_SECOND;
  test_phasing (project, 1)->phases[2].yellow = 45;
  test_phases (project, 1, PL_LEG_RIGHT, PL_TURN_RIGHT)->protected_phases = PL_PHASE_BIT (1);
  g_autoptr (PlBeforeAfter) pair = compare (project);
  g_autoptr (GArray) patterns = pl_sheet_patterns_list (pair);
  g_autoptr (GArray) day_plans = pl_project_list_day_plans (project);
  g_auto (PlCabinet) cabinet = pl_cabinet_make (project, patterns, 1);
  g_autofree char *settings = spell (pl_cabinet_table_of_patterns (&cabinet));
  g_autofree char *splits = spell (pl_cabinet_table_of_splits (&cabinet));
  g_autofree char *phases = spell (pl_cabinet_table_of_phases (&cabinet));
  g_autofree char *overlaps = spell (pl_cabinet_table_of_overlaps (&cabinet));
  g_autofree char *days = spell (pl_cabinet_table_of_days (&cabinet, day_plans));

  assert_says (settings, "\nCycle (s);100;100;110*\nOffset (s);30;30;65*\n");
  assert_says (settings, "\nRing 1, order;1, 2  |  3, 4;1, 2  |  3, 4;1, 2  |  4, 3*\n");
  assert_says (settings, "\nLagging lefts;None; all lead;None; all lead;SBL*\n");
  assert_says (splits, "\nØ3;14;14.0;46;54;14;14;12.7;81;89.0\n");
  assert_says (splits, "\nØ2;46;46.0;0;40;46;56*;50.9;0;49.5\n");
  assert_says (phases, "\nØ2;7;EBT, EBR;");
  assert_says (phases, ";4.5 (was 4)*;");
  assert_says (phases, "\nØ5;All;EBL;");
  g_assert_cmpstr (overlaps, ==, "\nA;7;Ø1;NBR*\n");
  g_assert_cmpstr (days, ==,
                   "\n1;Mon–Thu;00:00;As now\n;;07:00;7\n;;09:00;As now"
                   "\n2;Fri;00:00;As now\n;;07:00;7\n;;09:00;As now\n;;22:00;1"
                   "\n3;Sat;00:00;1\n;;01:00;As now\n4;Sun;00:00;As now\n");
}

/* The sample's T junction runs Ø2 for 88 s and Ø1 for 24 s beside Ø6, and then Ø4 in one ring. */
static void
test_korean_rings_have_every_phase_in_both (void)
{
  g_autoptr (PlProject) project = pl_sample_open (PL_SAMPLE_KOREAN);

  test_phasing (project, 4)->reference_phases = PL_PHASE_BIT (4);
  g_autoptr (PlBeforeAfter) pair = compare (project);
  g_autoptr (GArray) patterns = pl_sheet_patterns_list (pair);
  g_autoptr (GArray) day_plans = pl_project_list_day_plans (project);
  g_auto (PlCabinet) cabinet = pl_cabinet_make (project, patterns, 4);
  g_autofree char *settings = spell (pl_cabinet_table_of_patterns (&cabinet));
  g_autofree char *phases = spell (pl_cabinet_table_of_phases (&cabinet));
  g_autofree char *days = spell (pl_cabinet_table_of_days (&cabinet, day_plans));

  assert_says (settings, "\nMain phase;Phase 3, its start;Phase 1, its start\n");
  assert_says (days, ";07:00;1;150;2;88 / 24 / 38;88 / 24 / 38\n");
  assert_says (phases, "\nPhases 1–2 · B ring · Ø6;All;WBT;");
  assert_says (phases, "\nPhase 3 · both rings · Ø4;All;NBL;");
  g_assert_null (strstr (settings, "Force-off"));
  g_assert_null (strstr (phases, "Maximum"));
}

static int
count_pages (const PlProject *project, double scale_pct, double margin_mm)
{
  PlReportOptions options = pl_report_options_default (project);

  options.parts = PL_PART_TIMING_SHEETS;
  options.page.scale_pct = scale_pct;
  options.page.margin_mm = margin_mm;
  g_autoptr (PlReport) report =
      pl_report_new (project, pl_project_current_plan (project), &options, NULL);
  return report ? pl_report_n_pages (report) : 0;
}

static void
test_three_periods_share_a_page (void)
{
  g_autoptr (PlProject) project = test_timed_street (1);

  add_period (project, (PlSpan){PL_WEEKDAYS, 0, 300});
  add_period (project, (PlSpan){PL_WEEKDAYS, 300, 600});
  g_assert_cmpint (count_pages (project, 100, 11), ==, 1);
  add_period (project, (PlSpan){PL_WEEKDAYS, 600, 900});
  g_assert_cmpint (count_pages (project, 100, 11), ==, 2);
  g_assert_cmpint (count_pages (project, 70, 11), ==, 1);
  g_assert_cmpint (count_pages (project, 150, 40), ==, 0);
}

static void
test_leads_and_lags_show_in_words (void)
{
  g_autoptr (PlProject) project = test_timed_street (1);

  *test_phases (project, 0, PL_LEG_AHEAD, PL_TURN_LEFT) =
      (PlMovementPhases){.permitted_phases = PL_PHASE_BIT (6)};
  test_propose (project);
  test_timing (project, 0)->positions[5] = test_timing (project, 0)->positions[7] = 3;
  g_autoptr (PlBeforeAfter) pair = compare (project);
  g_autofree char *before = spell (pl_table_of_timing (project, pair->before));
  g_autofree char *after = spell (pl_table_of_timing (project, pair->after));
  g_autofree char *changes = spell (pl_table_of_other_changes (pair));

  assert_says (before, ";Leads;Permitted;");
  assert_says (before, ";Both lead\n");
  assert_says (after, ";Lags;Permitted;");
  assert_says (after, ";NBL lags, SBL leads\n");
  assert_says (changes, ";EBL: Lead or lag;Leads;Lags\n");
  assert_says (changes, ";NBL: Lead or lag;Leads;Lags\n");
}

/* WBL is permitted in Ø6, which ends before the oncoming Ø2 once Ø5 lags. */
static void
test_a_sheet_has_its_own_errors (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);

  add_period (project, (PlSpan){PL_WEEKDAYS, 900, 1080});
  test_propose (project);
  *test_phases (project, 1, PL_LEG_AHEAD, PL_TURN_LEFT) =
      (PlMovementPhases){.permitted_phases = PL_PHASE_BIT (6)};
  test_timing (project, 1)->positions[5] = 3;
  test_phasing (project, 1)->phases[4].ped_lead = 3 * PL_SECOND;
  g_autoptr (PlBeforeAfter) pair = compare (project);
  g_autoptr (GArray) patterns = pl_sheet_patterns_list (pair);
  g_auto (PlCabinet) safe = pl_cabinet_make (project, patterns, 0);
  g_auto (PlCabinet) trapped = pl_cabinet_make (project, patterns, 1);
  g_autofree char *none = pl_cabinet_errors (&safe);
  g_autofree char *errors = pl_cabinet_errors (&trapped);
  g_autofree char *explanation = pl_cabinet_explanation (&trapped);

  g_assert_cmpstr (none, ==, "");
  assert_says (errors, "In pattern 1: Error at ");
  assert_says (errors, "yellow trap for WBL");
  g_assert_null (strstr (errors, "pattern 2"));
  assert_says (explanation, "bar is its leading walk");
}

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/sheets/periods-stand-side-by-side", test_periods_stand_side_by_side);
  g_test_add_func ("/sheets/korean-rings-have-every-phase-in-both",
                   test_korean_rings_have_every_phase_in_both);
  g_test_add_func ("/sheets/three-periods-share-a-page", test_three_periods_share_a_page);
  g_test_add_func ("/sheets/leads-and-lags-show-in-words", test_leads_and_lags_show_in_words);
  g_test_add_func ("/sheets/a-sheet-has-its-own-errors", test_a_sheet_has_its_own_errors);
  return g_test_run ();
}
