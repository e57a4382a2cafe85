/* Which plans a change of phasing reaches, and what snapshots share. */
#include "edit/cells/cells.h"
#include "edit/controllers.h"
#include "edit/geometry/legs.h"
#include "edit/phasing/intervals.h"
#include "edit/plans.h"
#include "edit/treatments.h"
#include "model/control/zones.h"
#include "streets.h"
#include "timing/layout.h"

enum { EXISTING, PROPOSED, ALTERNATIVE };

/* Three signals and three plans that are alike. The proposal is the current one. */
static PlProject *
new_job (PlPractice practice)
{
  PlProject *project = test_street_new (practice, 3);

  pl_edit_mark_existing (project, EXISTING, TRUE);
  g_assert_true (pl_edit_duplicate_plan (project, EXISTING, NULL));
  g_assert_true (pl_edit_duplicate_plan (project, PROPOSED, NULL));
  project->current_plan = PROPOSED;
  return project;
}

static PlLeftTreatment
left_in (const PlProject *project, int plan)
{
  return pl_left_treatment (project, pl_project_plan (project, plan), 1, PL_LEG_BEHIND);
}

static const PlPhase *
phase_in (const PlProject *project, int plan, int phase)
{
  return &pl_project_phasing_at (project, pl_project_plan (project, plan), 1)->phases[phase];
}

static void
set_yellow (PlProject *project, int phase, PlTime yellow)
{
  PlPhase times = *phase_in (project, project->current_plan, phase);

  times.yellow = yellow;
  g_assert_true (pl_edit_set_phase (project, 1, phase, &times, NULL));
}

static void
test_trial_stays_in_its_proposal (void)
{
  g_autoptr (PlProject) before = new_job (PL_PRACTICE_KOREAN);
  g_autoptr (PlProject) project = pl_project_copy (before);

  g_assert_true (pl_edit_set_form (project, 1, PL_LEG_RIGHT, PL_FORM_OVERLAP, NULL));
  g_assert_true (pl_edit_set_left_treatment (project, 1, PL_LEG_BEHIND, PL_LEFT_BOTH, NULL));
  pl_edit_set_master (project, 1, TRUE);
  g_assert_cmpint (pl_street_form (project, pl_project_plan (project, PROPOSED), 1, PL_LEG_RIGHT),
                   ==, PL_FORM_OVERLAP);
  g_assert_cmpint (pl_street_form (project, pl_project_plan (project, EXISTING), 1, PL_LEG_RIGHT),
                   ==, PL_FORM_SIMULTANEOUS);
  g_assert_cmpint (left_in (project, PROPOSED), ==, PL_LEFT_BOTH);
  g_assert_true (pl_project_plan (project, EXISTING) == pl_project_plan (before, EXISTING));
  g_assert_true (pl_project_plan (project, ALTERNATIVE) == pl_project_plan (before, ALTERNATIVE));
}

static void
test_correction_reaches_the_plans_that_share_it (void)
{
  g_autoptr (PlProject) project = new_job (PL_PRACTICE_US);

  g_assert_true (pl_edit_set_left_treatment (project, 1, PL_LEG_BEHIND, PL_LEFT_BOTH, NULL));
  project->current_plan = EXISTING;
  g_assert_true (pl_edit_set_left_treatment (project, 1, PL_LEG_BEHIND, PL_LEFT_PERMITTED, NULL));
  pl_edit_set_master (project, 1, TRUE);
  g_assert_cmpint (left_in (project, ALTERNATIVE), ==, PL_LEFT_PERMITTED);
  g_assert_cmpint (left_in (project, PROPOSED), ==, PL_LEFT_BOTH);
  g_assert_true (pl_is_master (pl_project_plan (project, PROPOSED), 1));
  test_assert_sound (project);
}

/* Otherwise a proposal would go into the controller with the mistyped clearance. */
static void
test_corrected_yellow_reaches_other_phasings (void)
{
  g_autoptr (PlProject) project = new_job (PL_PRACTICE_US);

  g_assert_true (pl_edit_set_left_treatment (project, 1, PL_LEG_BEHIND, PL_LEFT_BOTH, NULL));
  set_yellow (project, 8, 55);
  project->current_plan = EXISTING;
  set_yellow (project, 4, 47);
  set_yellow (project, 8, 47);
  g_assert_cmpint (phase_in (project, PROPOSED, 4)->yellow, ==, 47);
  g_assert_cmpint (phase_in (project, PROPOSED, 8)->yellow, ==, 55);
  g_assert_cmpint (phase_in (project, ALTERNATIVE, 8)->yellow, ==, 47);
}

static void
test_longer_clearances_reach_other_phases (void)
{
  g_autoptr (PlProject) project = new_job (PL_PRACTICE_US);

  g_assert_true (pl_edit_apply_preset (project, 1, PL_PRESET_TWO_PHASE, NULL));
  project->current_plan = EXISTING;
  /* In the proposal, phase 2 runs both throughs and there is no phase 6. */
  set_yellow (project, 6, 50);
  g_assert_cmpint (phase_in (project, PROPOSED, 2)->yellow, ==, 50);
  set_yellow (project, 6, 30);
  g_assert_cmpint (phase_in (project, PROPOSED, 2)->yellow, ==, 50);
  g_assert_cmpint (phase_in (project, PROPOSED, 4)->yellow, <, 50);
  test_assert_sound (project);
}

/* 35 m at 3.5 ft/s take 33 s. */
static void
test_crosswalk_retimes_every_proposal (void)
{
  g_autoptr (PlProject) project = new_job (PL_PRACTICE_US);
  PlTime in_the_street = phase_in (project, EXISTING, 2)->ped_clear;

  g_assert_true (pl_edit_apply_preset (project, 1, PL_PRESET_TWO_PHASE, NULL));
  project->current_plan = ALTERNATIVE;
  g_assert_true (pl_edit_set_crosswalk (project, 1, PL_LEG_RIGHT, 35, NULL));
  g_assert_cmpint (phase_in (project, ALTERNATIVE, 2)->ped_clear, ==, 330);
  g_assert_cmpint (phase_in (project, PROPOSED, 2)->ped_clear, ==, 330);
  g_assert_cmpint (phase_in (project, EXISTING, 2)->ped_clear, ==, in_the_street);
}

static void
test_corrected_hardware_reaches_other_phasings (void)
{
  g_autoptr (PlProject) project = new_job (PL_PRACTICE_US);
  g_autoptr (PlPendingTimings) pending = pl_pending_new ();

  set_yellow (project, 8, 55);
  project->current_plan = EXISTING;
  g_assert_true (pl_cell_write (project, pending, pl_cell_of_signal (PL_FIELD_FLASHING_ARROW, 1),
                                "Yes", NULL));
  g_assert_true (pl_cell_write (project, pending, pl_cell_of_signal (PL_FIELD_REFERENCE, 1),
                                "Start of yellow", NULL));
  g_assert_true (pl_cell_write (project, pending, pl_cell_of_signal (PL_FIELD_REFERENCE_PHASES, 1),
                                "6", NULL));
  const PlPlan *proposed = pl_project_plan (project, PROPOSED);
  g_assert_true (pl_plan_assignment (proposed, 1)->flashing_yellow_arrow);
  g_assert_cmpint (pl_plan_phasing (proposed, 1)->reference, ==, PL_REFERENCE_YELLOW);
  g_assert_cmpuint (pl_plan_phasing (proposed, 1)->reference_phases, ==, 1 << 6);
}

static void
test_shared_controller_serves_every_plan (void)
{
  g_autoptr (PlProject) project = new_job (PL_PRACTICE_US);

  g_assert_true (pl_edit_apply_preset (project, 1, PL_PRESET_T_JUNCTION, NULL));
  g_assert_true (pl_edit_share_controller (project, 2, 1, NULL));
  for (int leg = 0; leg < PL_LEG_EXTRA; leg++)
    for (int turn = PL_TURN_LEFT; turn <= PL_TURN_RIGHT; turn++)
      g_assert_cmpuint (pl_movement_phases (project, pl_project_plan (project, EXISTING), 2, leg,
                                            turn, PL_SERVICE_ANY),
                        !=, 0);
}

static void
test_street_changes_spare_the_existing_timing (void)
{
  g_autoptr (PlProject) before = new_job (PL_PRACTICE_US);
  g_autoptr (PlProject) project = pl_project_copy (before);

  g_assert_true (pl_edit_set_leg_use (project, 1, PL_LEG_LEFT, PL_LEG_USE_NONE, NULL));
  g_assert_cmpstr (test_rings (project, 1).text, !=, "1 2 | 3 4 / 5 6 | 7 8");
  project->current_plan = EXISTING;
  g_assert_cmpstr (test_rings (project, 1).text, ==, "1 2 | 3 4 / 5 6 | 7 8");
  g_assert_true (pl_timing_equal (pl_plan_timing (pl_project_plan (before, EXISTING), 1),
                                  pl_plan_timing (pl_project_plan (project, EXISTING), 1)));
}

static void
test_chosen_crosswalk_phase_outlasts_other_edits (void)
{
  g_autoptr (PlProject) project = new_job (PL_PRACTICE_US);
  PlPhase had = *phase_in (project, PROPOSED, 2);

  g_assert_false (pl_edit_set_crosswalk_phase (project, 1, PL_LEG_RIGHT, 8, NULL));
  /* The westbound left arrow leads over it, and runs beside phase 6. */
  g_assert_false (pl_edit_set_crosswalk_phase (project, 1, PL_LEG_RIGHT, 1, NULL));
  g_assert_false (pl_edit_set_crosswalk_phase (project, 1, PL_LEG_RIGHT, 6, NULL));
  g_assert_true (pl_edit_set_left_treatment (project, 1, PL_LEG_AHEAD, PL_LEFT_PERMITTED, NULL));
  g_assert_true (pl_edit_set_crosswalk_phase (project, 1, PL_LEG_RIGHT, 6, NULL));
  g_assert_true (pl_edit_set_left_treatment (project, 1, PL_LEG_LEFT, PL_LEFT_PERMITTED, NULL));
  g_assert_cmpint (
      pl_plan_assignment (pl_project_plan (project, PROPOSED), 1)->crosswalk_phases[PL_LEG_RIGHT],
      ==, 6);
  g_assert_cmpint (
      pl_plan_assignment (pl_project_plan (project, EXISTING), 1)->crosswalk_phases[PL_LEG_RIGHT],
      ==, 2);
  g_assert_cmpint (had.walk, >, 0);
  g_assert_cmpint (phase_in (project, PROPOSED, 2)->walk, ==, 0);
}

static int
count_unshared (const PlSharedList *a, const PlSharedList *b)
{
  int count = 0;

  for (int index = 0; index < pl_shared_list_length (a); index++)
    count += pl_shared_list_get (a, index) != pl_shared_list_get (b, index);
  return count;
}

static void
test_edit_of_a_long_street_copies_one_signal (void)
{
  g_autoptr (PlProject) before = test_street_new (PL_PRACTICE_US, 350);
  g_autoptr (PlProject) project = pl_project_copy (before);

  test_set_lanes (project, 200, PL_LEG_BEHIND, "L L T T R");
  const PlPlan *was = pl_project_plan (before, 0), *is = pl_project_plan (project, 0);
  g_assert_cmpint (count_unshared (before->signals, project->signals), ==, 1);
  g_assert_cmpint (count_unshared (was->phasings, is->phasings), ==, 1);
  g_assert_cmpint (count_unshared (was->assignments, is->assignments), ==, 1);
  g_assert_true (before->links == project->links);
  g_assert_true (pl_project_period (before, 0)->demands == pl_project_period (project, 0)->demands);
  g_assert_cmpstr (test_lanes (before, 200, PL_LEG_BEHIND).text, ==, "L T TR");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/own-phasing/trial-stays-in-its-proposal", test_trial_stays_in_its_proposal);
  g_test_add_func ("/own-phasing/correction-reaches-the-plans-that-share-it",
                   test_correction_reaches_the_plans_that_share_it);
  g_test_add_func ("/own-phasing/corrected-yellow-reaches-other-phasings",
                   test_corrected_yellow_reaches_other_phasings);
  g_test_add_func ("/own-phasing/street-changes-spare-the-existing-timing",
                   test_street_changes_spare_the_existing_timing);
  g_test_add_func ("/own-phasing/chosen-crosswalk-phase-outlasts-other-edits",
                   test_chosen_crosswalk_phase_outlasts_other_edits);
  g_test_add_func ("/own-phasing/edit-of-a-long-street-copies-one-signal",
                   test_edit_of_a_long_street_copies_one_signal);
  g_test_add_func ("/own-phasing/longer-clearances-reach-other-phases",
                   test_longer_clearances_reach_other_phases);
  g_test_add_func ("/own-phasing/crosswalk-retimes-every-proposal",
                   test_crosswalk_retimes_every_proposal);
  g_test_add_func ("/own-phasing/corrected-hardware-reaches-other-phasings",
                   test_corrected_hardware_reaches_other_phasings);
  g_test_add_func ("/own-phasing/shared-controller-serves-every-plan",
                   test_shared_controller_serves_every_plan);
  return g_test_run ();
}
