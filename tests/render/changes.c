/* The list of changes between two plans, and its tables. */
#include "eval/measures/changes.h"

#include "edit/plans.h"
#include "edit/random-steps.h"
#include "edit/streets.h"
#include "model/members.h"
#include "render/tables/change-tables.h"
#include "render/tables/change-wording.h"
#include "support/timed-street.h"
#include "timing/layout.h"
#include "timing/offsets.h"

static PlBeforeAfter *
pair_of (const PlProject *project)
{
  return pl_before_after_new (project, pl_project_plan (project, 0),
                              pl_project_current_plan (project));
}

/* Takes @table. A line for each row, without the signal's name. */
static void
assert_rows (PlTable *table, const char *expected)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (int row = 0; row < pl_table_n_rows (table); row++)
    for (int column = 1; column < pl_table_n_columns (table); column++)
      g_string_append_printf (text, "%s%s", pl_table_cell (table, row, column)->text,
                              column + 1 < pl_table_n_columns (table) ? "; " : "\n");
  g_assert_cmpstr (text->str, ==, expected);
  pl_table_free (table);
}

static void
test_old_and_new_values_are_told (void)
{
  g_autoptr (PlProject) project = test_timed_street (3);

  test_propose (project);
  test_set_splits (project, 0, 15, 56, 14, 25);
  test_set_green_start (project, 0, 0);
  test_timing (project, 1)->start += 55;
  test_phasing (project, 1)->phases[4].yellow = 45;
  test_phasing (project, 1)->phases[4].recall = PL_RECALL_MAXIMUM;
  test_phases (project, 1, PL_LEG_BEHIND, PL_TURN_LEFT)->permitted_phases = PL_PHASE_BIT (2);
  test_timing (project, 2)->positions[3] = 9;
  g_autoptr (PlBeforeAfter) pair = pair_of (project);
  assert_rows (pl_table_of_timing_changes (pair), "1; 100→110; ; 46→56; 46→56; 0\n"
                                                  "2; ; 30→35.5; ; ; 3\n"
                                                  "3; ; ; ; ; 1\n");
  assert_rows (pl_table_of_other_changes (pair),
               "2; Ø4: Yellow (s); 4; 4.5\n"
               "2; Ø4: Recall; None; Maximum\n"
               "2; EBL: Phases; Protected Ø5; Protected Ø5, permitted Ø2\n"
               "3; SBL: Lead or lag; Leads; Lags\n");
}

static void
test_zones_and_masters_are_told (void)
{
  g_autoptr (PlProject) project = test_timed_street (3);

  test_propose (project);
  test_set_cut (project, 2, TRUE);
  test_set_master (project, 2);
  test_timing (project, 0)->uncoordinated = TRUE;
  pl_project_edit_signal (project, 2)->name = "Elm";
  g_autoptr (PlBeforeAfter) pair = pair_of (project);
  assert_rows (pl_table_of_changes (pair),
               "1; Coordination; Coordinated; Runs free\n"
               "1; Controllers in its zone; 1 to 3 (3 in all); 1 to 2 (2 in all)\n"
               "1; Offset (s); 0; –\n"
               "2; Controllers in its zone; 1 to 3 (3 in all); 1 to 2 (2 in all)\n"
               "3; Controllers in its zone; 1 to 3 (3 in all); 3\n"
               "3; Offset counts from; The system clock; Elm\n"
               "3; Offset (s); 60; 0\n");
}

/* Walks the model's own tables, so that a setting that is added there cannot be forgotten. */
static void
test_every_setting_is_compared (void)
{
  g_autoptr (PlProject) project = test_timed_street (1);
  const PlPlan *before = pl_project_current_plan (project);
  const PlMember *const tables[] = {pl_phase_members, pl_phasing_members, pl_assignment_members,
                                    pl_movement_phases_members, pl_timing_members};
  static const char *const not_keyed[] = {"accepted-split", "sat-flow-permitted", "locks", "fault",
                                          NULL};

  for (gsize table = 0; table < G_N_ELEMENTS (tables); table++)
    for (const PlMember *member = tables[table]; member->name; member++) {
      g_autoptr (PlPlan) after = pl_plan_copy (before);
      PlPhasing *phasing = pl_plan_edit_phasing (after, 0);
      PlAssignment *assignment = pl_plan_edit_assignment (after, 0);
      gpointer records[] = {&phasing->phases[4], phasing, assignment,
                            &assignment->movements[PL_LEG_BEHIND][PL_TURN_LEFT],
                            pl_plan_edit_timing (after, 0)};
      if (member->type == PL_MEMBER_PHASES)
        PL_MEMBER_AT (PlPhaseSet, records[table], member) ^= PL_PHASE_BIT (8);
      else if (member->type == PL_MEMBER_NUMBER)
        PL_MEMBER_AT (double, records[table], member) += 1;
      else if (member->type == PL_MEMBER_TEXT)
        PL_MEMBER_AT (const char *, records[table], member) = "other";
      else
        PL_MEMBER_AT (int, records[table], member) ^= 1;
      g_autoptr (GArray) changes = pl_changes_find (project, before, after);
      g_test_message ("%s", member->name);
      g_assert_cmpint (changes->len == 0, ==, g_strv_contains (not_keyed, member->name));
    }
}

static gboolean
signals_differ (const PlProject *project, const PlPlan *a, const PlPlan *b, int index)
{
  const PlSignal *signal = pl_project_signal (project, index);
  const PlAssignment *one = pl_plan_assignment (a, index), *other = pl_plan_assignment (b, index);
  gboolean differ = one->flashing_yellow_arrow != other->flashing_yellow_arrow;

  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    for (int turn = 0; signal->legs[leg].present && turn < PL_N_TURNS; turn++) {
      const PlMovementPhases *x = pl_assignment_ruling (one, signal, leg, turn);
      const PlMovementPhases *y = pl_assignment_ruling (other, signal, leg, turn);
      /* A turn without lanes may name the phases that it would get from its host anyway. */
      differ |= signal->legs[leg].movements[turn].exists &&
                (pl_phases_serving (x) != pl_phases_serving (y) || x->free_flow != y->free_flow ||
                 pl_movement_phases (project, a, index, leg, turn, PL_SERVICE_PROTECTED) !=
                     pl_movement_phases (project, b, index, leg, turn, PL_SERVICE_PROTECTED));
      differ |= one->crosswalk_phases[leg] != other->crosswalk_phases[leg];
    }
  return differ;
}

/* Without what only the optimizer reads, and with the phases that are meant spelled out. */
static PlPhasing
keyed_phasing (const PlPlan *plan, int controller)
{
  PlPhasing phasing = *pl_plan_phasing (plan, controller);

  phasing.coordinated_phases = pl_phasing_coordinated (&phasing);
  phasing.reference_phases &= phasing.used;
  for (int phase = 1; phase <= PL_MAX_PHASES; phase++)
    phasing.phases[phase].accepted_split = 0;
  return phasing;
}

static gboolean
controllers_differ (const PlProject *project, const PlPlan *a, const PlPlan *b, int controller)
{
  PlPhasing one = keyed_phasing (a, controller), other = keyed_phasing (b, controller);
  const PlTiming *x = pl_plan_timing (a, controller), *y = pl_plan_timing (b, controller);
  PlLayout first = {0}, second = {0};
  gboolean differ =
      !pl_phasings_equal (&one, &other) || x->cycle != y->cycle ||
      x->uncoordinated != y->uncoordinated ||
      pl_offset_master (a, controller) != pl_offset_master (b, controller) ||
      (!x->uncoordinated && pl_offset_get (a, controller) != pl_offset_get (b, controller));

  pl_layout_compute (&one, x, &first);
  pl_layout_compute (&other, y, &second);
  for (int phase = 0; (phase = pl_phase_set_next (one.used & other.used, phase));)
    differ |=
        first.starts[phase] != second.starts[phase] || first.ends[phase] != second.ends[phase];
  for (int index = 0; index < pl_project_n_signals (project); index++) {
    int peer = pl_project_signal (project, index)->controller;
    differ |= (pl_zone_of (a, peer) == pl_zone_of (a, controller)) !=
              (pl_zone_of (b, peer) == pl_zone_of (b, controller));
    differ |= peer == controller && signals_differ (project, a, b, index);
  }
  return differ;
}

/* Counts the changes of each kind in @seen. */
static void
assert_changes_where_plans_differ (const PlProject *project, const PlPlan *a, const PlPlan *b,
                                   int *seen)
{
  g_autoptr (GArray) changes = pl_changes_find (project, a, b);

  for (int controller = 0; controller < pl_project_n_controllers (project); controller++) {
    gboolean listed = FALSE;
    for (guint i = 0; i < changes->len; i++)
      listed |= g_array_index (changes, PlPlanChange, i).controller == controller;
    g_assert_cmpint (listed, ==, controllers_differ (project, a, b, controller));
  }
  for (guint i = 0; i < changes->len; i++) {
    const PlPlanChange *change = &g_array_index (changes, PlPlanChange, i);
    g_autofree char *before = pl_change_value_text (project, change, change->before);
    g_autofree char *after = pl_change_value_text (project, change, change->after);
    g_assert_cmpstr (before, !=, after);
    seen[change->kind]++;
  }
}

static void
run_edits (guint32 seed, int *seen)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  g_autoptr (PlProject) project = test_street_new (seed % 2, 3);

  pl_edit_mark_existing (project, 0, TRUE);
  g_assert_true (pl_edit_duplicate_plan (project, 0, NULL));
  for (int step = 0; step < 40; step++) {
    const TestEdit *edit = test_pick_edit (rand, TEST_EDITS_ALL);
    int signal = g_rand_int_range (rand, 0, pl_project_n_signals (project));
    g_autoptr (PlProject) edited = pl_project_copy (project);
    g_test_message ("seed %u: %s at %d", seed, edit->name, signal);
    if (!edit->make (&edited, rand, signal, NULL))
      continue;
    const PlPlan *plan = pl_project_current_plan (edited);
    g_autoptr (PlPlan) twin = pl_plan_copy (plan);
    g_autoptr (GArray) none = pl_changes_find (edited, twin, plan);
    g_assert_cmpuint (none->len, ==, 0);
    assert_changes_where_plans_differ (edited, pl_project_plan (edited, 0), plan, seen);
    if (edit->touches == TEST_TOUCHES_PLAN)
      assert_changes_where_plans_differ (edited, pl_project_current_plan (project), plan, seen);
    pl_project_unref (project);
    project = g_steal_pointer (&edited);
  }
}

static void
test_random_edits_are_listed (void)
{
  static const PlChangeKind expected[] = {
      PL_CHANGED_CYCLE,          PL_CHANGED_COORDINATED,   PL_CHANGED_ZONE,
      PL_CHANGED_MASTER,         PL_CHANGED_OFFSET,        PL_CHANGED_RING_ORDER,
      PL_CHANGED_PHASE_ADDED,    PL_CHANGED_PHASE_REMOVED, PL_CHANGED_PHASE_MOVED,
      PL_CHANGED_SPLIT,          PL_CHANGED_LEFT_ORDER,    PL_CHANGED_SERVICE,
      PL_CHANGED_CROSSWALK_PHASE};
  int seen[PL_N_CHANGE_KINDS] = {0};

  for (guint32 seed = 0; seed < (g_test_thorough () ? 500 : 30); seed++)
    run_edits (seed, seen);
  for (gsize i = 0; i < G_N_ELEMENTS (expected); i++)
    g_assert_cmpint (seen[expected[i]], >, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/changes/old-and-new-values-are-told", test_old_and_new_values_are_told);
  g_test_add_func ("/changes/zones-and-masters-are-told", test_zones_and_masters_are_told);
  g_test_add_func ("/changes/every-setting-is-compared", test_every_setting_is_compared);
  g_test_add_func ("/changes/random-edits-are-listed", test_random_edits_are_listed);
  return g_test_run ();
}
