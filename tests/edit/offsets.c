/* The offsets that the user sees and keys in outlast the edits that do not concern them. */
#include "timing/offsets.h"
#include "edit/by-hand.h"
#include "edit/cells/cells.h"
#include "edit/controllers.h"
#include "edit/street.h"
#include "edit/treatments.h"
#include "model/control/zones.h"
#include "streets.h"

#include <string.h>

static void
type (PlProject *project, PlField field, int signal, const char *text)
{
  g_autoptr (PlPendingTimings) pending = pl_pending_new ();

  g_assert_true (pl_cell_write (project, pending, pl_cell_of_signal (field, signal), text, NULL));
}

/* Five signals on 120 s, at 70, 20, 45, 100 and 10 s on the clock. */
static PlProject *
street_with_master (int master)
{
  static const char *const offsets[] = {"70", "20", "45", "100", "10"};
  PlProject *project = test_street_new (PL_PRACTICE_US, 5);

  for (int signal = 0; signal < 5; signal++) {
    type (project, PL_FIELD_CYCLE, signal, "120");
    type (project, PL_FIELD_OFFSET, signal, offsets[signal]);
  }
  if (master != PL_NONE)
    pl_edit_set_master (project, master, TRUE);
  return project;
}

/* With a bar for each cut. */
static void
assert_offsets (const PlProject *project, const char *expected)
{
  const PlPlan *plan = pl_project_current_plan (project);
  g_autoptr (GString) text = g_string_new (NULL);

  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    g_string_append_printf (
        text, "%s%s",
        pl_route_is_cut_before (project, plan, pl_project_arterial (project), signal) ? " | "
        : signal                                                                      ? " "
                                                                                      : "",
        pl_time_text (pl_offset_get (plan, pl_project_signal (project, signal)->controller)).text);
  g_assert_cmpstr (text->str, ==, expected);
  test_assert_sound (project);
}

static gboolean
by_hand (PlProject *project, PlHandEdit edit, GError **error)
{
  PlPlan *plan = pl_project_edit_current_plan (project);

  return pl_hand_edit_check (project, plan, &edit, error) &&
         pl_edit_by_hand (project, plan, &edit, error);
}

static void
test_a_locked_offset_holds_its_master (void)
{
  g_autoptr (PlProject) project = street_with_master (0);
  g_autoptr (GError) error = NULL;
  PlHandEdit drag = {.kind = PL_HAND_OFFSET, .amount = 10 * PL_SECOND};

  test_timing (project, 2)->locks = PL_KEEP_OFFSET;
  g_assert_false (by_hand (project, drag, &error));
  g_assert_nonnull (strstr (error->message, "Signal 3"));
  g_assert_true (by_hand (project, (PlHandEdit){.kind = PL_HAND_SWAP_LEFT}, NULL));
  assert_offsets (project, "0 70 95 30 60");
  test_timing (project, 2)->locks = PL_KEEP_NOTHING;
  g_assert_true (by_hand (project, drag, NULL));
  assert_offsets (project, "0 60 85 20 50");
}

static void
test_a_locked_offset_outlasts_new_splits_and_orders (void)
{
  g_autoptr (PlProject) project = street_with_master (PL_NONE);
  PlTime through = test_timing (project, 2)->splits[2];

  type (project, PL_FIELD_REFERENCE, 2, "Start of yellow");
  type (project, PL_FIELD_OFFSET, 2, "45");
  test_timing (project, 2)->locks = PL_KEEP_OFFSET;
  g_assert_true (by_hand (project, (PlHandEdit){PL_HAND_PHASE_END, 2, 2, PL_NONE, -50}, NULL));
  g_assert_cmpint (test_timing (project, 2)->splits[2], ==, through - 50);
  g_assert_true (by_hand (project, (PlHandEdit){PL_HAND_SWAP_LEFT, 2, 0, PL_LEG_AHEAD, 0}, NULL));
  assert_offsets (project, "70 20 45 100 10");
  test_timing (project, 2)->locks = PL_KEEP_SPLITS;
  g_assert_false (by_hand (project, (PlHandEdit){PL_HAND_CYCLE, 2, 0, PL_NONE, 1400}, NULL));
}

static void
test_new_cycles_keep_them (void)
{
  g_autoptr (PlProject) project = street_with_master (0);

  pl_edit_apply_preset (project, 0, PL_PRESET_PEDESTRIAN_CROSSING, NULL);
  g_assert_true (pl_edit_set_coordination (project, 0, PL_COORDINATION_HALF_CYCLE, NULL));
  assert_offsets (project, "0 70 95 30 60");
  for (int signal = 0; signal < 5; signal++)
    g_assert_true (by_hand (project, (PlHandEdit){PL_HAND_CYCLE, signal, 0, PL_NONE, 1400}, NULL));
  assert_offsets (project, "0 70 95 30 60");
}

static void
test_phasing_that_lengthens_the_cycle_keeps_them (void)
{
  g_autoptr (PlProject) project = street_with_master (0);

  pl_edit_apply_preset (project, 1, PL_PRESET_TWO_PHASE, NULL);
  g_assert_true (pl_edit_set_coordination (project, 1, PL_COORDINATION_HALF_CYCLE, NULL));
  pl_edit_apply_preset (project, 1, PL_PRESET_EIGHT_PHASE, NULL);
  g_assert_cmpint (test_timing (project, 1)->cycle, >, 60 * PL_SECOND);
  assert_offsets (project, "0 10 95 30 60");
}

static void
test_they_outlast_their_master (void)
{
  g_autoptr (PlProject) deleted = street_with_master (3);
  g_autoptr (PlProject) shared = pl_project_copy (deleted);

  pl_edit_delete_signal (deleted, 3);
  assert_offsets (deleted, "90 40 65 30");
  type (shared, PL_FIELD_SHARES_CONTROLLER, 3, "Yes");
  assert_offsets (shared, "90 40 65 65 30");
}

static void
test_a_free_master_is_no_origin (void)
{
  g_autoptr (PlProject) project = street_with_master (0);

  g_assert_true (pl_edit_set_coordination (project, 0, PL_COORDINATION_NONE, NULL));
  assert_offsets (project, "70 20 45 100 10");
}

static void
test_a_cut_outlasts_its_signal (void)
{
  g_autoptr (PlProject) deleted = street_with_master (0);

  test_set_cut (deleted, 2, TRUE);
  g_autoptr (PlProject) shared = pl_project_copy (deleted);
  pl_edit_delete_signal (deleted, 2);
  assert_offsets (deleted, "0 70 | 100 10");
  type (shared, PL_FIELD_SHARES_CONTROLLER, 2, "Yes");
  assert_offsets (shared, "0 70 70 | 100 10");

  pl_edit_delete_signal (deleted, 0);
  pl_edit_delete_signal (deleted, 0);
  g_assert_cmpint (pl_edit_add_signal (deleted, -300, NULL), ==, 0);
  assert_offsets (deleted, "0 100 10");
}

static void
test_parting_a_controller_takes_the_later_signals_along (void)
{
  g_autoptr (PlProject) project = street_with_master (PL_NONE);

  type (project, PL_FIELD_SHARES_CONTROLLER, 1, "Yes");
  type (project, PL_FIELD_SHARES_CONTROLLER, 2, "Yes");
  type (project, PL_FIELD_SHARES_CONTROLLER, 1, "No");
  type (project, PL_FIELD_OFFSET, 1, "33");
  assert_offsets (project, "70 33 33 100 10");
}

static void
test_half_typed_splits_follow_a_new_master (void)
{
  g_autoptr (PlProject) project = street_with_master (PL_NONE);
  g_autoptr (PlPendingTimings) pending = pl_pending_new ();
  PlTypedTiming typed = pl_pending_read (pending, project, 1);

  typed.timing.splits[1] += PL_SECOND;
  pl_pending_write (pending, project, 1, &typed);
  pl_edit_set_master (project, 0, TRUE);
  typed = pl_pending_read (pending, project, 1);
  typed.timing.splits[2] -= PL_SECOND;
  pl_pending_write (pending, project, 1, &typed);
  g_assert_false (pl_pending_holds (pending, project, 1));
  assert_offsets (project, "0 70 95 30 60");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/offsets/a-locked-offset-holds-its-master",
                   test_a_locked_offset_holds_its_master);
  g_test_add_func ("/offsets/a-locked-offset-outlasts-new-splits-and-orders",
                   test_a_locked_offset_outlasts_new_splits_and_orders);
  g_test_add_func ("/offsets/new-cycles-keep-them", test_new_cycles_keep_them);
  g_test_add_func ("/offsets/phasing-that-lengthens-the-cycle-keeps-them",
                   test_phasing_that_lengthens_the_cycle_keeps_them);
  g_test_add_func ("/offsets/they-outlast-their-master", test_they_outlast_their_master);
  g_test_add_func ("/offsets/a-free-master-is-no-origin", test_a_free_master_is_no_origin);
  g_test_add_func ("/offsets/a-cut-outlasts-its-signal", test_a_cut_outlasts_its_signal);
  g_test_add_func ("/offsets/parting-a-controller-takes-the-later-signals-along",
                   test_parting_a_controller_takes_the_later_signals_along);
  g_test_add_func ("/offsets/half-typed-splits-follow-a-new-master",
                   test_half_typed_splits_follow_a_new_master);
  return g_test_run ();
}
