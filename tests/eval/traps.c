/* Yellow traps that come of skipped phases and gap-outs. */
#include "eval/problems/trap-warnings.h"
#include "support/bare-street.h"
#include "timing/hazards.h"

#include <string.h>

/* Actuated and coordinated on 2 and 6. All lefts lead, and are permitted too. */
static PlProject *
make_signal (double side_vph)
{
  PlProject *project = test_bare_street (1, 300, 15, 100);
  PlPhasing *phasing = test_phasing (project, 0);

  test_eight_phase (project, 0, (double[]){15, 45, 15, 25, 15, 45, 15, 25},
                    (double[]){80, 400, side_vph, side_vph, 80, 400, side_vph, side_vph});
  phasing->control = PL_CONTROL_ACTUATED;
  phasing->reference_phases = PL_PHASE_BIT (2) | PL_PHASE_BIT (6);
  for (int leg = 0; leg < PL_LEG_EXTRA; leg++)
    test_phases (project, 0, leg, PL_TURN_LEFT)->permitted_phases =
        test_phases (project, 0, leg, PL_TURN_THROUGH)->protected_phases;
  return project;
}

static PlTiming
lagging (PlProject *project, int left, int other_left)
{
  PlTiming timing = *test_timing (project, 0);

  timing.positions[left] = timing.positions[other_left] = 3;
  return timing;
}

static void
recall (PlProject *project, int phase, int other_phase, PlRecall kind)
{
  test_phasing (project, 0)->phases[phase].recall = kind;
  test_phasing (project, 0)->phases[other_phase].recall = kind;
}

static gboolean
allows (PlProject *project, PlTiming timing)
{
  g_autoptr (PlGuard) guard =
      pl_guard_new (project, pl_project_current_plan (project), 0, test_timing (project, 0));

  return pl_guard_allows (guard, &timing, NULL);
}

/* @start is how the warning starts, or NULL for none. */
static void
assert_warning (const PlProject *project, PlActuatedTrap trap, const char *start)
{
  int leg = PL_NONE;
  g_autofree char *text =
      pl_actuated_trap_describe (project, pl_project_current_plan (project), 0, trap, &leg);

  if (text && start)
    text[MIN (strlen (start), strlen (text))] = '\0';
  g_assert_cmpstr (text, ==, start);
}

/* Both throughs are programmed to end together, but with one left skipped one of them stays. */
static void
test_lagging_lefts_need_recalls (void)
{
  g_autoptr (PlProject) project = make_signal (100);

  g_assert_true (allows (project, *test_timing (project, 0)));
  g_assert_false (allows (project, lagging (project, 1, 5)));
  recall (project, 1, 1, PL_RECALL_MINIMUM);
  g_assert_false (allows (project, lagging (project, 1, 5)));
  recall (project, 1, 5, PL_RECALL_MINIMUM);
  g_assert_true (allows (project, lagging (project, 1, 5)));
  recall (project, 1, 5, PL_RECALL_NONE);
  test_phasing (project, 0)->control = PL_CONTROL_PRETIMED;
  g_assert_true (allows (project, lagging (project, 1, 5)));
  test_phasing (project, 0)->control = PL_CONTROL_ACTUATED;
  test_assignment (project, 0)->flashing_yellow_arrow = TRUE;
  g_assert_true (allows (project, lagging (project, 1, 5)));
}

static void
test_side_street_gaps_out_into_a_lagging_left (void)
{
  g_autoptr (PlProject) project = make_signal (100);

  recall (project, 3, 7, PL_RECALL_MINIMUM);
  g_assert_false (allows (project, lagging (project, 3, 7)));
  recall (project, 4, 8, PL_RECALL_MAXIMUM);
  g_assert_true (allows (project, lagging (project, 3, 7)));
  recall (project, 4, 8, PL_RECALL_NONE);
  *test_timing (project, 0) = lagging (project, 3, 7);
  assert_warning (project, PL_TRAP_GAP_OUT, "yellow trap for NBL, SBL when its phase gaps out");
  assert_warning (project, PL_TRAP_SKIPPED_LAG, NULL);
}

static void
test_a_trap_in_the_street_is_told_and_may_stay (void)
{
  g_autoptr (PlProject) project = make_signal (100);
  PlTiming leading = *test_timing (project, 0);

  *test_timing (project, 0) = lagging (project, 1, 5);
  assert_warning (project, PL_TRAP_SKIPPED_LAG, "yellow trap for EBL, WBL when only the oncoming");
  g_assert_true (allows (project, *test_timing (project, 0)));
  g_assert_true (allows (project, leading));
  g_assert_false (allows (project, lagging (project, 3, 7)));
}

/* With 40 calls an hour the side street is skipped in a third of the cycles; with 400, never. */
static void
test_backing_up_is_told_where_the_side_street_is_light (void)
{
  g_autoptr (PlProject) busy = make_signal (100);
  g_autoptr (PlProject) light = make_signal (10);

  assert_warning (busy, PL_TRAP_BACKUP, NULL);
  assert_warning (light, PL_TRAP_BACKUP, "yellow trap for EBL, WBL when the side street");
  g_assert_true (allows (light, *test_timing (light, 0)));
  recall (light, 4, 4, PL_RECALL_MINIMUM);
  assert_warning (light, PL_TRAP_BACKUP, NULL);
}

static void
test_safe_lagging_lefts_do_not_lead_into_a_backup (void)
{
  g_autoptr (PlProject) project = make_signal (10);
  PlTiming leading = *test_timing (project, 0);

  recall (project, 1, 5, PL_RECALL_MINIMUM);
  *test_timing (project, 0) = lagging (project, 1, 5);
  g_assert_false (allows (project, leading));
  recall (project, 4, 8, PL_RECALL_MINIMUM);
  g_assert_true (allows (project, leading));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/traps/lagging-lefts-need-recalls", test_lagging_lefts_need_recalls);
  g_test_add_func ("/traps/side-street-gaps-out-into-a-lagging-left",
                   test_side_street_gaps_out_into_a_lagging_left);
  g_test_add_func ("/traps/a-trap-in-the-street-is-told-and-may-stay",
                   test_a_trap_in_the_street_is_told_and_may_stay);
  g_test_add_func ("/traps/backing-up-is-told-where-the-side-street-is-light",
                   test_backing_up_is_told_where_the_side_street_is_light);
  g_test_add_func ("/traps/safe-lagging-lefts-do-not-lead-into-a-backup",
                   test_safe_lagging_lefts_do_not_lead_into_a_backup);
  return g_test_run ();
}
