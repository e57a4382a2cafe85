/* Actuation settings in UTDF, and out of the UTDF inside a version 1 project. The expected values
 * are the cells of that file. */
#include "edit/phasing/intervals.h"
#include "files.h"
#include "io/project/project-file.h"

#define FEET(length) ((length) *0.3048)

static PlProject *
open_version_1 (const char *name)
{
  g_autofree char *path = g_strdup_printf ("version-1/%s.platoon", name);
  g_autofree char *text = test_read_fixture (path);
  g_autoptr (GBytes) bytes = test_bytes (text);
  g_autoptr (GError) error = NULL;
  PlProject *project = pl_project_file_parse (bytes, &error);

  g_assert_no_error (error);
  return project;
}

static char *
dup_text (GBytes *bytes)
{
  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

static char *
dup_source (void)
{
  g_autoptr (PlProject) project = open_version_1 ("actuated");

  return dup_text (project->source_utdf);
}

static const PlPhasing *
phasing_of (const PlProject *project, const char *id)
{
  return pl_project_phasing_at (project, pl_project_current_plan (project),
                                pl_project_find_signal (project, id));
}

static const PlMovement *
eastbound (const PlProject *project, const char *id, PlTurn turn)
{
  return &pl_project_signal (project, pl_project_find_signal (project, id))
              ->legs[PL_LEG_BEHIND]
              .movements[turn];
}

static void
assert_settings_of_the_file (const PlProject *project)
{
  const PlPhasing *alder = phasing_of (project, "1");
  const PlAssignment *served = pl_plan_assignment (pl_project_current_plan (project), 0);

  g_assert_cmpint (alder->control, ==, PL_CONTROL_ACTUATED);
  g_assert_cmpint (phasing_of (project, "2")->control, ==, PL_CONTROL_PRETIMED);
  g_assert_cmpint (phasing_of (project, "4")->control, ==, PL_CONTROL_SEMI_ACTUATED);
  g_assert_cmpuint (pl_phasing_coordinated (alder), ==, 1 << 2 | 1 << 6);
  g_assert_cmpint (alder->phases[4].passage, ==, 36);
  g_assert_cmpint (alder->phases[4].ped_calls_per_h, ==, 12);
  g_assert_cmpint (alder->phases[4].recall, ==, PL_RECALL_MINIMUM);
  g_assert_true (alder->phases[4].dual_entry);
  g_assert_false (alder->phases[5].dual_entry);
  g_assert_cmpuint (pl_phasing_forced_off (alder, PL_FORCE_OFF_FIXED), ==, 1 << 3 | 1 << 4);
  g_assert_cmpuint (pl_phasing_forced_off (alder, PL_FORCE_OFF_FLOATING), ==,
                    1 << 1 | 1 << 5 | 1 << 7 | 1 << 8);
  g_assert_cmpfloat_with_epsilon (eastbound (project, "1", PL_TURN_LEFT)->detector_m, FEET (20),
                                  1e-9);
  g_assert_cmpfloat_with_epsilon (eastbound (project, "3", PL_TURN_THROUGH)->detector_m, FEET (270),
                                  1e-9);
  g_assert_cmpfloat (eastbound (project, "1", PL_TURN_THROUGH)->detector_m, ==, 0);
  g_assert_cmpuint (pl_phases_called (&served->movements[PL_LEG_BEHIND][PL_TURN_LEFT]), ==,
                    1 << 2 | 1 << 5);
  g_assert_cmpuint (pl_phases_called (&served->movements[PL_LEG_AHEAD][PL_TURN_LEFT]), ==, 1 << 1);
  /* People cross the south leg beside the eastbound through. */
  g_assert_cmpint (served->crosswalk_phases[PL_LEG_RIGHT], ==, 2);
}

static void
test_import_reads_them (void)
{
  g_autofree char *source = dup_source ();
  g_autoptr (PlProject) project = test_import (source, "1 2 3 4 5");

  assert_settings_of_the_file (project);
  g_assert_cmpfloat_with_epsilon (pl_project_signal (project, 2)->east_m, FEET (2500), 1e-9);
  g_assert_cmpfloat (pl_project_signal (project, 2)->legs[PL_LEG_AHEAD].bearing_deg, ==, 90);
}

static void
test_old_project_opens_as_a_new_import (void)
{
  g_autofree char *source = dup_source ();
  g_autoptr (PlProject) imported = test_import (source, "1 2 3 4 5");
  g_autoptr (PlProject) upgraded = open_version_1 ("actuated");

  assert_settings_of_the_file (upgraded);
  /* It keeps the optimizer's settings that it was saved with. */
  g_assert_cmpint (upgraded->settings.cycle_step, ==, PL_SECOND);
  g_assert_true (upgraded->settings.half_cycles && upgraded->settings.orders_by_period);
  g_assert_false (upgraded->settings.pretimed || upgraded->settings.choose_force_offs);
  g_assert_cmpfloat (upgraded->settings.max_v_c, ==, 0);
  imported->settings = upgraded->settings;
  /* The first release did not record where its signals and legs came from. */
  for (int index = 0; index < pl_project_n_signals (imported); index++) {
    PlSignal *signal = pl_project_edit_signal (imported, index);
    signal->id_source = pl_project_signal (upgraded, index)->id_source;
    signal->imported_id = NULL;
    for (int leg = 0; leg < PL_MAX_LEGS; leg++)
      signal->legs[leg].imported_label = NULL;
  }
  test_assert_same_project (imported, upgraded);
}

static void
test_old_edits_are_kept (void)
{
  g_autoptr (PlProject) project = open_version_1 ("actuated-extended");
  g_autoptr (PlProject) adjusted = open_version_1 ("actuated-adjusted");
  const PlPlan *plan = pl_project_current_plan (project);

  assert_settings_of_the_file (project);
  /* Phase 1 became 9 at one signal, and another got a left arrow, which its detector must call. */
  g_assert_cmpint (phasing_of (project, "3")->phases[9].force_off, ==, PL_FORCE_OFF_FLOATING);
  g_assert_cmpuint (
      pl_phases_called (&pl_plan_assignment (plan, 1)->movements[PL_LEG_BEHIND][PL_TURN_LEFT]), ==,
      1 << 5);
  g_assert_cmpint (phasing_of (project, "90001")->phases[2].passage, ==, 30);
  /* There the engineer had turned floating force-offs off. */
  g_assert_cmpuint (pl_phasing_forced_off (phasing_of (adjusted, "1"), PL_FORCE_OFF_FLOATING), ==,
                    0);
}

static void
test_new_file_holds_them (void)
{
  g_autoptr (PlProject) project = open_version_1 ("actuated");

  g_clear_pointer (&project->source_utdf, g_bytes_unref);
  g_autoptr (GBytes) bytes =
      pl_utdf_format (project, pl_project_current_plan (project), NULL, NULL);
  g_autofree char *text = dup_text (bytes);
  test_assert_contains (text, "\nVehExt,1,2,2.5,3,3.6,1.5,2,2.5,3\r");
  test_assert_contains (text, "\nInhibitMax,1,0,1,1,1,0,1,0,0\r");
  test_assert_contains (text, "\nDetectPhase1,1,3,8,,7,4,,2,0,,1,0,");
  test_assert_contains (text, "\nControl Type,4,2\r");
  g_autoptr (PlProject) again = test_import (text, "1 2 3 4 5");
  assert_settings_of_the_file (again);
}

static void
test_export_replaces_only_the_changed_ones (void)
{
  g_autoptr (PlProject) project = open_version_1 ("actuated");
  PlPhase phase = phasing_of (project, "1")->phases[4];
  g_autofree char *source = dup_source ();

  phase.passage = 42;
  phase.force_off = PL_FORCE_OFF_FLOATING;
  g_assert_true (pl_edit_set_phase (project, 0, 4, &phase, NULL));
  pl_project_edit_signal (project, 0)->legs[PL_LEG_RIGHT].movements[PL_TURN_LEFT].detector_m =
      FEET (60);
  g_autoptr (GBytes) bytes =
      pl_utdf_format (project, pl_project_current_plan (project), NULL, NULL);
  g_autofree char *text = dup_text (bytes);
  g_autofree char *passage =
      test_replace (source, "VehExt,1,2,2.5,3,3.6,", "VehExt,1,2,2.5,3,4.2,");
  g_autofree char *floating =
      test_replace (passage, "InhibitMax,1,0,1,1,1,", "InhibitMax,1,0,1,1,0,");
  g_autofree char *expected = test_replace (floating, "FirstDetect,1,20,", "FirstDetect,1,60,");
  g_assert_cmpstr (text, ==, expected);
}

static void
test_unreadable_one_is_only_reported (void)
{
  g_autofree char *source = dup_source ();
  g_autofree char *text = test_replace (source, "VehExt,1,2,2.5,3,3.6,", "VehExt,1,2,2.5,3,soon,");
  g_autoptr (GBytes) bytes = test_bytes (text);
  g_autoptr (PlNotes) notes = pl_notes_new ();
  g_autoptr (PlProject) project = test_import_bytes (bytes, "1 2", notes, NULL);

  g_assert_cmpint (phasing_of (project, "1")->phases[4].passage, ==, 30);
  g_assert_cmpint (phasing_of (project, "1")->phases[5].passage, ==, 15);
  test_assert_listed (notes->assumed, "soon");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/actuation/import-reads-them", test_import_reads_them);
  g_test_add_func ("/actuation/old-project-opens-as-a-new-import",
                   test_old_project_opens_as_a_new_import);
  g_test_add_func ("/actuation/old-edits-are-kept", test_old_edits_are_kept);
  g_test_add_func ("/actuation/new-file-holds-them", test_new_file_holds_them);
  g_test_add_func ("/actuation/export-replaces-only-the-changed-ones",
                   test_export_replaces_only_the_changed_ones);
  g_test_add_func ("/actuation/unreadable-one-is-only-reported",
                   test_unreadable_one_is_only_reported);
  return g_test_run ();
}
