/* Long runs of edits, each on a copy that is dropped if the edit fails, as in the window. */
#include "edit/controllers.h"
#include "edit/geometry/lanes.h"
#include "edit/geometry/legs.h"
#include "edit/phasing/intervals.h"
#include "edit/phasing/rings.h"
#include "edit/street.h"
#include "edit/treatments.h"
#include "io/input.h"
#include "streets.h"
#include "support/paths.h"
#include "timing/hazards.h"
#include "timing/layout.h"

#define RUNS 100
#define STEPS 40

/* The edits up to this one choose phases by themselves, and answer for their safety. */
enum { N_GUIDED_EDITS = 9, N_EDITS = 16 };

static int
pick (GRand *rand, int count)
{
  return g_rand_int_range (rand, 0, count);
}

static int
pick_phase (GRand *rand, const PlPhasing *phasing)
{
  int phase = pl_phase_set_next (phasing->used, pick (rand, 9));
  return phase ? phase : pl_phase_set_next (phasing->used, 0);
}

static gboolean
edit_guided (PlProject *project, GRand *rand, int kind, int signal, GError **error)
{
  static const char *const paintings[] = {"L T TR", "LTR",    "L L T T R", "LT TR", "L R", "T T",
                                          "UL T R", "L LT R", "R",         "L",     "LR",  ""};
  int leg = pick (rand, 6);
  PlLanes lanes;

  switch (kind) {
  case 0:
    return pl_edit_add_signal (project, pick (rand, 2000) - 300, error) != PL_NONE;
  case 1:
    if (pl_project_n_signals (project) > 1)
      pl_edit_delete_signal (project, signal);
    return TRUE;
  case 2:
    return pl_edit_set_leg_use (project, signal, leg, pick (rand, PL_N_LEG_USES), error);
  case 3:
    pl_lanes_parse (paintings[pick (rand, G_N_ELEMENTS (paintings))], &lanes, NULL);
    return pl_edit_set_lanes (project, signal, leg, &lanes, error);
  case 4:
    return pl_edit_set_lane_count (project, signal, leg, pick (rand, PL_N_TURNS),
                                   pick (rand, 4) - 1, error);
  case 5:
    return pl_edit_set_left_treatment (project, signal, leg, pick (rand, PL_N_LEFT_TREATMENTS),
                                       error);
  case 6:
    return pl_edit_set_form (project, signal, leg, pick (rand, PL_N_FORMS), error);
  case 7:
    return pl_edit_apply_preset (project, signal, pick (rand, PL_N_PRESETS), error);
  default:
    return pl_edit_set_crosswalk (project, signal, leg, pick (rand, 50), error);
  }
}

static gboolean
edit_by_hand (PlProject *project, GRand *rand, int kind, int signal, GError **error)
{
  int controller = pl_project_signal (project, signal)->controller;
  int phase = pick_phase (rand, pl_plan_phasing (pl_project_current_plan (project), controller));
  PlPhase times = pl_plan_phasing (pl_project_current_plan (project), controller)->phases[phase];
  PlPlace place;
  gboolean has_place = pl_phase_step (project, controller, phase, pick (rand, 4), &place);

  switch (kind) {
  case 0:
    return !has_place || pl_edit_add_phase (project, controller, place, error);
  case 1:
    return !has_place || pl_edit_move_phase (project, controller, phase, place, error);
  case 2:
    return pl_edit_remove_phase (project, controller, phase, error);
  case 3:
    times.yellow = pick (rand, 200);
    times.ped_lead = pick (rand, 70);
    return pl_edit_set_phase_times (project, controller, phase, &times, error);
  case 4:
    pl_edit_own_controller (project, signal);
    return pl_edit_renumber_phase (project, controller, phase, 1 + pick (rand, 12), error);
  case 5:
    return pl_edit_share_controller (project, signal, pick (rand, pl_project_n_signals (project)),
                                     error);
  default:
    return pl_edit_set_coordination (project, controller, pick (rand, PL_N_COORDINATIONS), error);
  }
}

static void
assert_no_crossing_traffic (const PlProject *project, int signal, int leg, PlTurn turn)
{
  const PlPhase *phases = test_read_phasing (project, signal)->phases;
  PlPhaseSet ours = pl_movement_phases (project, pl_project_current_plan (project), signal, leg,
                                        turn, PL_SERVICE_PROTECTED);

  for (int other = 0; other < PL_MAX_LEGS * PL_N_TURNS; other++) {
    int other_leg = other / PL_N_TURNS;
    PlTurn other_turn = other % PL_N_TURNS;
    PlPhaseSet theirs = pl_movement_phases (project, pl_project_current_plan (project), signal,
                                            other_leg, other_turn, PL_SERVICE_PROTECTED);
    if (!theirs ||
        !pl_movements_cross (pl_project_signal (project, signal), leg, turn, other_leg, other_turn))
      continue;
    for (int a = 0; (a = pl_phase_set_next (ours, a));)
      for (int b = 0; (b = pl_phase_set_next (theirs, b));)
        if (a == b || (phases[a].barrier == phases[b].barrier && phases[a].ring != phases[b].ring))
          g_error ("%d/%d crosses %d/%d in %s", leg, turn, other_leg, other_turn,
                   test_rings (project, signal).text);
  }
}

static void
assert_served_without_conflict (const PlProject *project)
{
  for (int index = 0; index < pl_project_n_signals (project); index++) {
    const PlSignal *signal = pl_project_signal (project, index);
    for (int leg = 0; leg < PL_MAX_LEGS; leg++)
      for (int turn = 0; turn < PL_N_TURNS; turn++)
        if (signal->legs[leg].movements[turn].exists) {
          g_assert_cmpint (pl_signal_host_turn (signal, leg, turn), !=, PL_NONE);
          g_assert_cmpuint (pl_movement_phases (project, pl_project_current_plan (project), index,
                                                leg, turn, PL_SERVICE_ANY),
                            !=, 0);
          g_assert_true (signal->legs[signal->legs[leg].movements[turn].to_leg].present);
          assert_no_crossing_traffic (project, index, leg, turn);
        }
  }
}

static void
run_edits (const PlProject *start, guint32 seed, int n_kinds, gboolean starts_safe)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  g_autoptr (PlProject) project = pl_project_copy (start);

  g_ptr_array_add (project->periods, pl_period_copy (pl_project_period (project, 0)));
  g_ptr_array_add (project->plans, pl_plan_copy (pl_project_current_plan (project)));
  for (int step = 0; step < STEPS; step++) {
    g_autoptr (PlProject) copy = pl_project_copy (project);
    g_autoptr (GError) error = NULL;
    int kind = pick (rand, n_kinds);
    int signal = pick (rand, pl_project_n_signals (copy));
    gboolean done = kind < N_GUIDED_EDITS
                        ? edit_guided (copy, rand, kind, signal, &error)
                        : edit_by_hand (copy, rand, kind - N_GUIDED_EDITS, signal, &error);
    g_assert_true (done == (error == NULL));
    if (!done)
      continue;
    test_assert_sound (copy);
    if (starts_safe && n_kinds == N_GUIDED_EDITS)
      assert_served_without_conflict (copy);
    pl_project_unref (project);
    project = g_steal_pointer (&copy);
  }
}

static void
test_edits (gconstpointer n_kinds)
{
  for (guint32 seed = 0; seed < (g_test_thorough () ? 40 * RUNS : RUNS); seed++) {
    g_autoptr (PlProject) street = test_street_new (seed % 2, 2);
    run_edits (street, seed, *(const int *) n_kinds, TRUE);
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
    for (guint32 seed = 0; seed < 20; seed++)
      run_edits (street, seed, seed % 2 ? N_EDITS : N_GUIDED_EDITS, FALSE);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/random-edits/guided-ones-are-safe", &(int){N_GUIDED_EDITS}, test_edits);
  g_test_add_data_func ("/random-edits/all-keep-plans-valid", &(int){N_EDITS}, test_edits);
  g_test_add_func ("/random-edits/real-streets", test_real_streets);
  return g_test_run ();
}
