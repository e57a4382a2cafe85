#include "edit/plans.h"
#include "base/error.h"
#include "edit/street.h"
#include "edit/treatments.h"
#include "model/control/origin.h"
#include "model/control/zones.h"
#include "streets.h"

static const PlPlan *
plan_named (const PlProject *project, const char *name)
{
  g_assert_cmpint (pl_project_find_plan (project, name), !=, PL_NONE);
  return pl_project_plan (project, pl_project_find_plan (project, name));
}

static void
test_hand_edits_spare_the_existing_plan (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 2);
  PlTime start = pl_plan_timing (plan_named (project, "Existing"), 1)->start;

  pl_plan_edit_timing (pl_edit_working_plan (project, NULL), 1)->start = start + 70;
  g_assert_true (pl_edit_working_plan (project, NULL) == plan_named (project, "Proposed"));
  g_assert_cmpuint (project->plans->len, ==, 2);
  g_assert_cmpint (pl_plan_timing (plan_named (project, "Existing"), 1)->start, ==, start);
}

static void
test_copies_get_free_names (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 2);

  for (int copy = 0; copy < 3; copy++)
    g_assert_true (pl_edit_duplicate_plan (project, project->current_plan, NULL));
  g_assert_cmpstr (pl_project_current_plan (project)->name, ==, "Proposed 3");
  g_assert_false (plan_named (project, "Proposed")->existing);
  test_assert_sound (project);
}

static void
test_names_are_trimmed_and_unique (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 2);

  pl_edit_duplicate_plan (project, 0, NULL);
  g_assert_false (pl_edit_rename_plan (project, 1, " Existing", NULL));
  g_assert_false (pl_edit_rename_plan (project, 1, "  ", NULL));
  g_assert_true (pl_edit_rename_plan (project, 1, "Proposed", NULL));
  g_assert_true (pl_edit_rename_plan (project, 1, " 오전 <b> ", NULL));
  g_assert_cmpstr (pl_project_plan (project, 1)->name, ==, "오전 <b>");
}

static void
test_the_last_plan_and_period_stay (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 2);

  g_assert_false (pl_edit_delete_plan (project, 0, NULL));
  g_assert_false (pl_edit_delete_period (project, 0, NULL));
  pl_edit_duplicate_plan (project, 0, NULL);
  g_assert_true (pl_edit_delete_plan (project, 0, NULL));
  g_assert_cmpstr (pl_project_current_plan (project)->name, ==, "Proposed");
}

static void
test_deleting_a_period_renumbers_the_rest (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 2);

  pl_edit_duplicate_period (project, 0, NULL);
  pl_edit_rename_period (project, 1, "Evening", NULL);
  pl_edit_duplicate_plan (project, 0, NULL);
  g_assert_true (pl_edit_delete_period (project, 0, NULL));

  const PlPlan *left = pl_project_current_plan (project);
  g_assert_cmpuint (project->plans->len, ==, 1);
  g_assert_cmpstr (left->name, ==, "Draft (Evening)");
  g_assert_cmpstr (pl_project_period (project, left->period)->name, ==, "Evening");
  test_assert_sound (project);
}

static void
test_one_plan_per_period_is_in_the_street (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 2);

  pl_edit_duplicate_period (project, 0, NULL);
  g_assert_null (pl_project_existing_plan (project, 1));
  pl_edit_rename_period (project, 1, "PM", NULL);
  pl_edit_mark_existing (project, project->current_plan, TRUE);
  pl_edit_duplicate_plan (project, 0, NULL);
  pl_edit_mark_existing (project, project->current_plan, TRUE);
  g_assert_false (plan_named (project, "Existing")->existing);
  g_assert_true (plan_named (project, "Proposed")->existing);
  g_assert_true (plan_named (project, "Existing (PM)")->existing);
}

static PlPlan *
optimized (const PlProject *project)
{
  PlPlan *plan = pl_plan_copy (pl_project_current_plan (project));

  plan->method = g_intern_static_string ("auto");
  pl_plan_set_origin (project, plan, pl_plan_origin_new ());
  return plan;
}

static void
test_all_periods_spare_a_plan_changed_by_hand (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 2);

  pl_edit_rename_period (project, 0, "AM", NULL);
  pl_project_adopt_plan (project, optimized (project));
  pl_edit_add_period (project, "PM", NULL);
  pl_project_adopt_period_plan (project, optimized (project));
  project->current_plan = pl_project_find_plan (project, "Proposed");
  pl_plan_edit_timing (pl_project_edit_current_plan (project), 0)->locks = PL_KEEP_ORDER;
  pl_project_adopt_period_plan (project, optimized (project));
  g_assert_cmpuint (project->plans->len, ==, 4);
  g_assert_cmpint (plan_named (project, "Proposed (PM)")->period, ==, 1);

  pl_plan_edit_timing (pl_project_edit_current_plan (project), 1)->start = 175;
  PlPlan *next = optimized (project);
  pl_plan_edit_timing (next, 1)->start = 0;
  pl_project_adopt_period_plan (project, next);
  g_assert_cmpint (pl_plan_timing (plan_named (project, "Proposed (AM)"), 1)->start, ==, 175);
  g_assert_true (plan_named (project, "Proposed 2 (AM)") == next);
}

static void
test_hours_follow_the_name (void)
{
  static const struct {
    const char *name;
    int start_h;
    guint days;
  } cases[] = {{"PM", 15, PL_WEEKDAYS},           {"grand_pm2", 15, PL_WEEKDAYS},
               {"Midday", 9, PL_WEEKDAYS},        {"오후 첨두", 15, PL_WEEKDAYS},
               {"Saturday PM", 9, PL_WEEKEND},    {"Peak at 17:15", 15, PL_WEEKDAYS},
               {"Ramp closure", 15, PL_WEEKDAYS}, {"Night", 19, PL_WEEKDAYS}};

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 1);
    pl_edit_rename_period (project, 0, "AM", NULL);
    pl_edit_add_period (project, cases[i].name, NULL);
    pl_edit_add_hours (project, 1, NULL);
    PlSpan span = pl_project_period (project, 1)->schedule.at[0];
    g_assert_cmpint (span.start_minute / 60, ==, cases[i].start_h);
    g_assert_cmpuint (span.days, ==, cases[i].days);
  }
}

static void
test_a_draft_is_kept_but_is_not_the_street (void)
{
  g_autoptr (PlProject) project = pl_project_new_draft (PL_PRACTICE_KOREAN, PL_UNITS_METRIC);

  pl_edit_append_signal (project, 0, NULL);
  pl_project_adopt_plan (project, optimized (project));
  pl_project_adopt_plan (project, optimized (project));
  g_assert_cmpuint (project->plans->len, ==, 2);
  g_assert_cmpstr (plan_named (project, "Draft")->method, ==, "");
  g_assert_cmpstr (plan_named (project, "Proposed")->method, ==, "auto");
  g_assert_null (pl_project_existing_plan (project, 0));
  project->current_plan = 0;
  pl_project_adopt_plan (project, optimized (project));
  g_assert_cmpstr (plan_named (project, "Draft")->method, ==, "");
  test_assert_sound (project);

  pl_edit_mark_existing (project, 0, TRUE);
  g_assert_true (pl_project_existing_plan (project, 0) == plan_named (project, "Existing"));
  pl_edit_mark_existing (project, 0, FALSE);
  g_assert_null (pl_project_existing_plan (project, 0));
}

static void
test_groups_show_the_range_of_their_cycles (void)
{
  static const int cycles_s[] = {120, 60, 90, 90};
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 4);
  PlPlan *plan = pl_project_edit_current_plan (project);

  test_set_cut (project, 2, TRUE);
  PlText same = pl_plan_cycle_text (project, plan);
  g_assert_cmpstr (same.text, ==, "100");
  for (int signal = 0; signal < 4; signal++)
    pl_plan_edit_timing (plan, signal)->cycle = cycles_s[signal] * PL_SECOND;
  PlText range = pl_plan_cycle_text (project, plan);
  g_assert_cmpstr (range.text, ==, "90–120");
  test_set_cut (project, 2, FALSE);
  pl_plan_edit_timing (plan, 1)->uncoordinated = TRUE;
  pl_plan_edit_timing (plan, 1)->locks = PL_KEEP_ALL;
  PlText parted = pl_plan_cycle_text (project, plan);
  g_assert_cmpstr (parted.text, ==, "90–120");
}

static void
test_groups_end_at_cuts_and_at_signals_that_stay_free (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 5);
  PlPlan *plan = pl_project_edit_current_plan (project);

  test_set_cut (project, 0, TRUE); /* which is no place for one */
  pl_plan_edit_timing (plan, 4)->uncoordinated = pl_plan_edit_timing (plan, 2)->uncoordinated =
      TRUE;
  pl_plan_edit_timing (plan, 4)->locks = PL_KEEP_ALL;
  g_assert_false (pl_plan_has_sections (project, plan));
  g_assert_cmpint (pl_section_end (project, plan, pl_project_arterial (project), 0), ==, 4);

  pl_plan_edit_timing (plan, 2)->locks = PL_KEEP_ALL;
  g_assert_true (pl_plan_has_sections (project, plan));
  g_assert_cmpint (pl_section_end (project, plan, pl_project_arterial (project), 0), ==, 2);
  g_assert_cmpint (pl_section_first (project, plan, pl_project_arterial (project), 3), ==, 3);

  pl_plan_edit_timing (plan, 2)->locks = PL_KEEP_NOTHING;
  test_set_cut (project, 1, TRUE);
  g_assert_true (pl_route_is_cut_before (project, plan, pl_project_arterial (project), 1));
  test_set_cut (project, 1, FALSE);
  pl_project_set_controller (project, 2, 0);
  test_set_cut (project, 1, TRUE);
  g_assert_false (pl_route_is_cut_before (project, plan, pl_project_arterial (project), 1));
  g_assert_false (pl_plan_has_sections (project, plan));
}

static void
test_new_hours_avoid_those_taken (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 2);

  pl_edit_add_hours (project, 0, NULL);
  pl_edit_duplicate_period (project, 0, NULL);
  pl_edit_add_hours (project, 1, NULL);
  pl_edit_add_hours (project, 1, NULL);
  pl_edit_remove_hours (project, 1, 0);

  const PlSchedule *second = &pl_project_period (project, 1)->schedule;
  g_assert_cmpint (second->count, ==, 1);
  g_assert_cmpint (second->at[0].start_minute, ==, 9 * 60);
  g_assert_false (pl_schedules_overlap (second, &pl_project_period (project, 0)->schedule));
}

static void
test_only_traffic_edits_make_another_street (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 2);
  g_autoptr (PlProject) copy = pl_project_copy (project);

  copy->units = PL_UNITS_US;
  pl_plan_edit_timing (pl_edit_working_plan (copy, NULL), 0)->locks = PL_KEEP_OFFSET;
  g_assert_true (pl_projects_share_street (project, copy));
  g_assert_true (pl_plans_match (pl_project_plan (project, 0), pl_project_plan (copy, 0)));
  g_assert_false (pl_plans_match (pl_project_plan (project, 0), pl_project_plan (copy, 1)));
  test_count (copy, 1, 0, PL_TURN_THROUGH)->volume_vph++;
  g_assert_false (pl_projects_share_street (project, copy));
}

static void
test_limits_are_the_cuts_and_all_that_is_locked (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 3);
  PlPlan *plan = pl_project_edit_current_plan (project);

  pl_plan_edit_timing (plan, 1)->locks = PL_KEEP_OFFSET;
  for (int change = 0; change < 4; change++) {
    g_autoptr (PlPlan) other = pl_plan_copy (plan);
    pl_plan_edit_timing (other, 0)->start += PL_SECOND;
    pl_plan_edit_timing (other, 1)->start += change == 1;
    pl_plan_edit_timing (other, 2)->locks = change == 2 ? PL_KEEP_ORDER : PL_KEEP_NOTHING;
    pl_route_set_cut_before (project, other, pl_project_arterial (project), 2, change == 3);
    g_assert_cmpint (pl_plans_share_limits (plan, other), ==, change == 0);
  }
}

static void
test_a_period_answers_only_for_its_own_plans (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 2);

  pl_edit_duplicate_period (project, 0, NULL);
  pl_edit_mark_existing (project, 1, FALSE);
  pl_plan_edit_timing (pl_project_edit_plan (project, 1), 1)->start = 170;
  g_assert_null (pl_project_existing_plan (project, 1));
  project->current_plan = 0;
  pl_edit_duplicate_period (project, 1, NULL);
  g_assert_cmpint (pl_plan_timing (pl_project_current_plan (project), 1)->start, ==, 170);
  g_assert_false (pl_project_current_plan (project)->existing);
}

static void
test_a_retired_plan_is_not_a_proposal (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 2);

  pl_edit_duplicate_plan (project, 0, NULL);
  pl_edit_mark_existing (project, 1, TRUE);
  pl_edit_duplicate_period (project, 0, NULL);
  g_assert_cmpint (pl_edit_plan_of_period (project, 0), ==, 1);
}

static void
test_a_full_project_takes_no_further_plan (void)
{
  g_autoptr (PlProject) project = pl_project_new_draft (PL_PRACTICE_US, PL_UNITS_US);
  g_autoptr (GError) error = NULL;

  pl_edit_mark_existing (project, 0, TRUE);
  while (project->plans->len < 100)
    g_assert_true (pl_edit_duplicate_plan (project, 0, NULL));
  g_assert_true (pl_project_check_adoption (project, NULL));
  g_assert_nonnull (pl_edit_working_plan (project, NULL));
  project->current_plan = 0;
  g_assert_false (pl_project_check_adoption (project, NULL));
  g_assert_false (pl_edit_duplicate_period (project, 0, NULL));
  g_assert_null (pl_edit_working_plan (project, &error));
  g_assert_error (error, PL_ERROR, PL_ERROR_LIMIT);
  g_assert_cmpuint (project->plans->len, ==, 100);
}

static void
test_new_street_has_the_defaults_of_its_practice (void)
{
  g_autoptr (PlProject) us = pl_project_new_draft (PL_PRACTICE_US, PL_UNITS_US);
  g_autoptr (PlProject) korean = pl_project_new_draft (PL_PRACTICE_KOREAN, PL_UNITS_METRIC);

  g_assert_cmpint (us->settings.cycle_step, ==, 5 * PL_SECOND);
  g_assert_cmpint (korean->settings.cycle_step, ==, 10 * PL_SECOND);
  g_assert_cmpint (korean->settings.cycle_max, ==, 180 * PL_SECOND);
  g_assert_cmpfloat (korean->settings.max_delay_s, ==, 100);
  g_assert_false (us->settings.half_cycles || korean->settings.half_cycles);
  /* A change of practice leaves what the engineer chose. */
  us->settings.widen_cycles = FALSE;
  us->settings.max_delay_s = 55;
  pl_edit_set_practice (us, PL_PRACTICE_KOREAN);
  g_assert_cmpint (us->settings.cycle_step, ==, 10 * PL_SECOND);
  g_assert_cmpint (us->settings.cycle_max, ==, 150 * PL_SECOND);
  g_assert_cmpfloat (us->settings.max_delay_s, ==, 55);
}

static void
test_drawn_signal_is_actuated_in_us_practice (void)
{
  g_autoptr (PlProject) us = test_street_new (PL_PRACTICE_US, 2);
  g_autoptr (PlProject) korean = test_street_new (PL_PRACTICE_KOREAN, 1);
  const PlPhasing *phasing = pl_plan_phasing (pl_project_current_plan (us), 0);

  g_assert_cmpint (pl_plan_phasing (pl_project_current_plan (korean), 0)->control, ==,
                   PL_CONTROL_PRETIMED);
  g_assert_cmpint (phasing->control, ==, PL_CONTROL_ACTUATED);
  for (int phase = 1; phase <= 8; phase++) {
    g_assert_cmpint (phasing->phases[phase].recall, ==,
                     phase % 4 == 2 ? PL_RECALL_MAXIMUM : PL_RECALL_NONE);
    g_assert_cmpint (phasing->phases[phase].dual_entry, ==, phase % 4 == 0);
  }
  g_assert_cmpfloat (
      pl_project_signal (us, 0)->legs[PL_LEG_RIGHT].movements[PL_TURN_LEFT].detector_m, >, 0);
  /* Nothing else would ever call the phase of a crossing between junctions. */
  g_assert_true (pl_edit_apply_preset (us, 1, PL_PRESET_PEDESTRIAN_CROSSING, NULL));
  g_assert_cmpint (pl_plan_phasing (pl_project_current_plan (us), 1)->phases[9].recall, ==,
                   PL_RECALL_PEDESTRIAN);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/plans/hand-edits-spare-the-existing-plan",
                   test_hand_edits_spare_the_existing_plan);
  g_test_add_func ("/plans/copies-get-free-names", test_copies_get_free_names);
  g_test_add_func ("/plans/names-are-trimmed-and-unique", test_names_are_trimmed_and_unique);
  g_test_add_func ("/plans/the-last-plan-and-period-stay", test_the_last_plan_and_period_stay);
  g_test_add_func ("/plans/deleting-a-period-renumbers-the-rest",
                   test_deleting_a_period_renumbers_the_rest);
  g_test_add_func ("/plans/one-plan-per-period-is-in-the-street",
                   test_one_plan_per_period_is_in_the_street);
  g_test_add_func ("/plans/new-hours-avoid-those-taken", test_new_hours_avoid_those_taken);
  g_test_add_func ("/plans/only-traffic-edits-make-another-street",
                   test_only_traffic_edits_make_another_street);
  g_test_add_func ("/plans/a-draft-is-kept-but-is-not-the-street",
                   test_a_draft_is_kept_but_is_not_the_street);
  g_test_add_func ("/plans/groups-show-the-range-of-their-cycles",
                   test_groups_show_the_range_of_their_cycles);
  g_test_add_func ("/plans/groups-end-at-cuts-and-at-signals-that-stay-free",
                   test_groups_end_at_cuts_and_at_signals_that_stay_free);
  g_test_add_func ("/plans/limits-are-the-cuts-and-all-that-is-locked",
                   test_limits_are_the_cuts_and_all_that_is_locked);
  g_test_add_func ("/plans/a-period-answers-only-for-its-own-plans",
                   test_a_period_answers_only_for_its_own_plans);
  g_test_add_func ("/plans/a-retired-plan-is-not-a-proposal",
                   test_a_retired_plan_is_not_a_proposal);
  g_test_add_func ("/plans/a-full-project-takes-no-further-plan",
                   test_a_full_project_takes_no_further_plan);
  g_test_add_func ("/plans/new-street-has-the-defaults-of-its-practice",
                   test_new_street_has_the_defaults_of_its_practice);
  g_test_add_func ("/plans/drawn-signal-is-actuated-in-us-practice",
                   test_drawn_signal_is_actuated_in_us_practice);
  g_test_add_func ("/plans/all-periods-spare-a-plan-changed-by-hand",
                   test_all_periods_spare_a_plan_changed_by_hand);
  g_test_add_func ("/plans/hours-follow-the-name", test_hours_follow_the_name);
  return g_test_run ();
}
