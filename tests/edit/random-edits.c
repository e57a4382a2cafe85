/* Long runs of edits, each on a copy that is dropped if the edit fails, as in the window. */
#include "base/error.h"
#include "edit/plans.h"
#include "eval/measures/evaluate.h"
#include "io/input.h"
#include "io/project/project-file.h"
#include "io/text/file.h"
#include "model/control/zones.h"
#include "model/network/route-list.h"
#include "random-steps.h"
#include "streets.h"
#include "support/paths.h"
#include "timing/hazards.h"
#include "timing/layout.h"
#include "timing/offsets.h"

#define STEPS 40
/* Saving and exporting cost far more than an edit does. */
#define STEPS_BETWEEN_FILES 8

static void
assert_no_crossing_traffic (const PlProject *project, const PlPlan *plan, int signal, int leg,
                            PlTurn turn)
{
  const PlPhase *phases = pl_project_phasing_at (project, plan, signal)->phases;
  PlPhaseSet ours = pl_movement_phases (project, plan, signal, leg, turn, PL_SERVICE_PROTECTED);

  for (int other = 0; other < PL_MAX_LEGS * PL_N_TURNS; other++) {
    int other_leg = other / PL_N_TURNS;
    PlTurn other_turn = other % PL_N_TURNS;
    PlPhaseSet theirs =
        pl_movement_phases (project, plan, signal, other_leg, other_turn, PL_SERVICE_PROTECTED);
    if (!theirs ||
        !pl_movements_cross (pl_project_signal (project, signal), leg, turn, other_leg, other_turn))
      continue;
    for (int a = 0; (a = pl_phase_set_next (ours, a));)
      for (int b = 0; (b = pl_phase_set_next (theirs, b));)
        if (a == b || (phases[a].barrier == phases[b].barrier && phases[a].ring != phases[b].ring))
          g_error ("%d/%d crosses %d/%d in %s", leg, turn, other_leg, other_turn, plan->name);
  }
}

static void
assert_served_without_conflict (const PlProject *project, const PlPlan *plan)
{
  for (int index = 0; index < pl_project_n_signals (project); index++) {
    const PlSignal *signal = pl_project_signal (project, index);
    for (int leg = 0; leg < PL_MAX_LEGS; leg++)
      for (int turn = 0; turn < PL_N_TURNS; turn++)
        if (signal->legs[leg].movements[turn].exists) {
          g_assert_cmpint (pl_signal_host_turn (signal, leg, turn), !=, PL_NONE);
          g_assert_cmpuint (pl_movement_phases (project, plan, index, leg, turn, PL_SERVICE_ANY),
                            !=, 0);
          g_assert_true (signal->legs[signal->legs[leg].movements[turn].to_leg].present);
          assert_no_crossing_traffic (project, plan, index, leg, turn);
        }
  }
}

static gboolean
gained_a_movement (const PlSignal *before, const PlSignal *after)
{
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      if (after->legs[leg].movements[turn].exists && !before->legs[leg].movements[turn].exists)
        return TRUE;
  return FALSE;
}

static void
assert_same_figures (const PlProject *before, const PlProject *after, int number)
{
  g_autoptr (PlEvaluation) was = pl_evaluate (before, pl_project_plan (before, number));
  g_autoptr (PlEvaluation) is = pl_evaluate (after, pl_project_plan (after, number));

  g_assert_cmpmem (&was->street.delay_s, sizeof (double), &is->street.delay_s, sizeof (double));
}

/* Only a movement that is new may need a phase in the street that it did not have. */
static void
assert_left_alone (const PlProject *before, const PlProject *after, int number, int edited,
                   TestTouches touches)
{
  const PlPlan *was = pl_project_plan (before, number), *is = pl_project_plan (after, number);

  for (int signal = 0; signal < pl_project_n_signals (after); signal++) {
    int controller = pl_project_signal (after, signal)->controller;
    if (controller == pl_project_signal (after, edited)->controller &&
        gained_a_movement (pl_project_signal (before, edited), pl_project_signal (after, edited)))
      continue;
    g_assert_true (
        pl_timing_equal (pl_plan_timing (was, controller), pl_plan_timing (is, controller)));
    g_assert_true (
        pl_phasings_equal (pl_plan_phasing (was, controller), pl_plan_phasing (is, controller)));
    g_assert_cmpint (pl_offset_get (was, controller), ==, pl_offset_get (is, controller));
  }
  g_assert_true (pl_zones_equal (was, is));
  if (touches == TEST_TOUCHES_PLAN) {
    g_assert_true (pl_plans_match (was, is));
    assert_same_figures (before, after, number);
  }
}

static void
assert_existing_left_alone (const PlProject *before, const PlProject *after, int edited,
                            TestTouches touches)
{
  if (touches > TEST_TOUCHES_LANES || pl_project_current_plan (before)->existing)
    return;
  for (int number = 0; number < (int) before->plans->len; number++)
    if (pl_project_plan (before, number)->existing)
      assert_left_alone (before, after, number, edited, touches);
}

static void
assert_saves_as (const PlProject *project, GBytes *expected)
{
  g_autoptr (GBytes) saved = pl_project_file_format (project);

  g_assert_true (g_bytes_equal (saved, expected));
}

static void
assert_same_phases (const PlPlan *plan, int controller, const PlPlan *read, int read_controller)
{
  const PlPhasing *phasing = pl_plan_phasing (plan, controller);
  const PlPhasing *read_phasing = pl_plan_phasing (read, read_controller);
  const PlTiming *timing = pl_plan_timing (plan, controller);

  g_assert_true (pl_phasings_share_rings (phasing, read_phasing));
  g_assert_cmpint (timing->cycle, ==, pl_plan_timing (read, read_controller)->cycle);
  g_assert_cmpint (timing->uncoordinated, ==,
                   pl_plan_timing (read, read_controller)->uncoordinated);
  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));) {
    const PlPhase *phase = &phasing->phases[number], *read_phase = &read_phasing->phases[number];
    g_assert_cmpint (timing->splits[number], ==,
                     pl_plan_timing (read, read_controller)->splits[number]);
    g_assert_cmpint (phase->yellow, ==, read_phase->yellow);
    g_assert_cmpint (phase->passage, ==, read_phase->passage);
    g_assert_cmpint (phase->dual_entry, ==, read_phase->dual_entry);
    g_assert_cmpint (phase->force_off, ==, read_phase->force_off);
  }
}

/* The file has either the offsets that are shown, or with a warning those on the clock. */
static void
assert_survives_export (const PlProject *project, const PlPlan *plan, gboolean is_network)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) warnings = pl_warnings_new ();
  g_autoptr (GBytes) bytes = pl_utdf_format (project, plan, warnings, &error);
  g_autofree const char **ids = g_new0 (const char *, pl_project_n_signals (project) + 1);
  gboolean as_shown = TRUE, on_the_clock = TRUE;

  g_assert_no_error (error);
  for (guint i = 0; i < warnings->len; i++)
    g_assert_null (strstr (warnings->pdata[i], "cannot take these changes"));
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    ids[signal] = pl_project_signal (project, signal)->id;
  g_autoptr (PlUtdfNetwork) network = pl_utdf_network_parse (bytes, &error);
  g_assert_no_error (error);
  g_autoptr (PlProject) again = is_network ? pl_utdf_network_import_set (network, ids, NULL, &error)
                                           : pl_utdf_network_import (network, ids, NULL, &error);
  g_assert_no_error (error);
  const PlPlan *read = pl_project_plan (again, 0);
  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    int controller = pl_project_signal (project, signal)->controller;
    int read_controller =
        pl_project_signal (again, pl_project_find_signal (again, ids[signal]))->controller;
    const PlTiming *timing = pl_plan_timing (plan, controller);
    assert_same_phases (plan, controller, read, read_controller);
    if (timing->uncoordinated)
      continue;
    PlTime offset = pl_offset_on_clock (pl_plan_phasing (read, read_controller),
                                        pl_plan_timing (read, read_controller));
    as_shown &= offset == pl_offset_get (plan, controller);
    on_the_clock &= offset == pl_offset_on_clock (pl_plan_phasing (plan, controller), timing);
  }
  g_assert_true (as_shown || on_the_clock);
}

/* A copy that shares nothing must take an edit as one that shares everything does, and the edit
 * must not show through in the snapshot before it. */
static void
assert_sharing_is_unseen (const PlProject *before, GBytes *saved, const PlProject *after,
                          const TestEdit *edit, GRand *rand, int signal)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PlProject) reopened = pl_project_file_parse (saved, &error);
  g_autoptr (GBytes) expected = pl_project_file_format (after);

  g_assert_no_error (error);
  assert_saves_as (reopened, saved);
  assert_saves_as (before, saved);
  g_assert_true (edit->make (&reopened, rand, signal, NULL));
  assert_saves_as (reopened, expected);
}

/* Each signal can be reached by choosing a route, and each route by its name. */
static void
assert_routes_serve (const PlProject *project)
{
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    g_assert_cmpint (pl_project_route_through (project, signal, PL_NONE), !=, PL_NONE);
  for (int route = 0; route < pl_project_n_routes (project); route++)
    g_assert_cmpint (pl_project_find_route (
                         project, pl_route_title (project, pl_project_route (project, route))),
                     ==, route);
}

/* The edited copy, or NULL if the edit was refused. */
static PlProject *
take_step (const PlProject *project, GRand *rand, TestEditFamily family, gboolean through_files)
{
  const TestEdit *edit = test_pick_edit (rand, family);
  int signal = g_rand_int_range (rand, 0, pl_project_n_signals (project));
  g_autoptr (GRand) replay = g_rand_copy (rand);
  g_autoptr (GBytes) saved = through_files ? pl_project_file_format (project) : NULL;
  g_autoptr (PlProject) copy = pl_project_copy (project);
  g_autoptr (GError) error = NULL;

  g_test_message ("%s at %d in %s", edit->name, signal, pl_project_current_plan (project)->name);
  gboolean done = edit->make (&copy, rand, signal, &error);
  g_assert_true (done == (error == NULL));
  if (!done)
    return NULL;
  test_assert_sound (copy);
  assert_routes_serve (copy);
  assert_existing_left_alone (project, copy, signal, edit->touches);
  if (through_files) {
    assert_sharing_is_unseen (project, saved, copy, edit, replay, signal);
    assert_survives_export (copy, pl_project_current_plan (copy), family == TEST_EDITS_NETWORK);
  }
  return g_steal_pointer (&copy);
}

static void
run_edits (const PlProject *start, guint32 seed, TestEditFamily family, gboolean starts_safe)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  g_autoptr (GPtrArray) history =
      g_ptr_array_new_with_free_func ((GDestroyNotify) pl_project_unref);
  PlProject *first = pl_project_copy (start);

  g_test_message ("seed %u", seed);
  pl_edit_mark_existing (first, 0, TRUE);
  g_assert_true (pl_edit_duplicate_plan (first, 0, NULL));
  g_ptr_array_add (history, first);
  g_autoptr (GBytes) saved = pl_project_file_format (first);
  for (int step = 1; step <= STEPS; step++) {
    if (history->len > 1 && g_rand_int_range (rand, 0, 10) == 0)
      g_ptr_array_remove_index (history, history->len - 1); /* undo */
    PlProject *project = take_step (history->pdata[history->len - 1], rand, family,
                                    g_test_thorough () || step % STEPS_BETWEEN_FILES == 0);
    if (!project)
      continue;
    for (guint plan = 0; starts_safe && family == TEST_EDITS_GUIDED && plan < project->plans->len;
         plan++)
      assert_served_without_conflict (project, project->plans->pdata[plan]);
    g_ptr_array_add (history, project);
  }
  assert_saves_as (first, saved);
}

static void
test_edits (gconstpointer family)
{
  for (guint32 seed = 0; seed < (g_test_thorough () ? 1000 : 40); seed++) {
    g_autoptr (PlProject) street =
        test_street_new (seed % 2, *(const TestEditFamily *) family == TEST_EDITS_ALL ? 4 : 2);
    run_edits (street, seed, *(const TestEditFamily *) family, TRUE);
  }
}

static void
test_networks (void)
{
  for (guint32 seed = 0; seed < (g_test_thorough () ? 1000 : 25); seed++) {
    g_autoptr (PlProject) ladder = test_ladder_new (seed % 2);
    run_edits (ladder, seed, TEST_EDITS_NETWORK, TRUE);
  }
}

/* Six legs, half cycles, single rings, hold phases and shared controllers. */
static void
test_real_streets (void)
{
  static const char *const streets[][2] = {
      {"corridors/grand-ave-2011.csv", "1 2 3 4 5 6 7 8 9 10 11 12 13"},
      {"corridors/phoenix-i10-am.csv", "20 19 18 17 16 15"},
      {"corridors/tempe.csv", "342 142 127 113 106 94 93 82 76 64 63 517"}};

  for (gsize i = 0; i < G_N_ELEMENTS (streets); i++) {
    g_autofree char *path = test_shared_path (streets[i][0]);
    if (!path)
      return;
    g_auto (GStrv) ids = g_strsplit (streets[i][1], " ", -1);
    g_autoptr (PlProject) street =
        pl_input_load_project (path, NULL, (const char *const *) ids, PL_PRACTICE_US, NULL, NULL);
    g_assert_nonnull (street);
    for (guint32 seed = 0; seed < (g_test_thorough () ? 30 : 3); seed++)
      run_edits (street, seed, seed % 3, FALSE);
  }
}

/* Bends, skewed legs, one-way streets and shared controllers. */
static void
test_real_network (void)
{
  g_autofree char *path = test_shared_path ("corridors/phoenix-i10-am.csv");

  if (!path)
    return;
  g_autoptr (GBytes) bytes = pl_file_read (path, NULL);
  g_autoptr (PlUtdfNetwork) file = pl_utdf_network_parse (bytes, NULL);
  g_autoptr (PlProject) network = pl_utdf_network_import_set (file, NULL, NULL, NULL);
  for (guint32 seed = 0; seed < (g_test_thorough () ? 30 : 1); seed++)
    run_edits (network, seed, TEST_EDITS_NETWORK, FALSE);
}

/* A street and a network that are only a part of their file, into which they must go back. */
static void
test_part_of_a_file (void)
{
  g_autofree char *path = test_source_path ("tests/io/data/grid.csv");
  const char *const ids[] = {"4", "5", "6", NULL}, *const block[] = {"1", "2", "4", "5", NULL};

  for (guint32 seed = 0; seed < (g_test_thorough () ? 200 : 6); seed++) {
    g_autoptr (PlProject) part = pl_input_load_choice (
        path, NULL, (PlChoice){seed % 2 ? block : ids, seed % 2, TRUE}, PL_PRACTICE_US, NULL, NULL);
    run_edits (part, seed, seed % 2 ? TEST_EDITS_NETWORK : TEST_EDITS_ALL, FALSE);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/random-edits/guided-ones-are-safe", &(TestEditFamily){TEST_EDITS_GUIDED},
                        test_edits);
  g_test_add_data_func ("/random-edits/those-by-hand-keep-plans-valid",
                        &(TestEditFamily){TEST_EDITS_BY_HAND}, test_edits);
  g_test_add_data_func ("/random-edits/all-leave-existing-alone", &(TestEditFamily){TEST_EDITS_ALL},
                        test_edits);
  g_test_add_func ("/random-edits/networks-stay-valid", test_networks);
  g_test_add_func ("/random-edits/part-of-a-file", test_part_of_a_file);
  g_test_add_func ("/random-edits/real-streets", test_real_streets);
  g_test_add_func ("/random-edits/real-network", test_real_network);
  return g_test_run ();
}
