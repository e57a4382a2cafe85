#include "random-steps.h"

#include "edit/by-hand.h"
#include "edit/common-cycle.h"
#include "edit/controllers.h"
#include "edit/geometry/lanes.h"
#include "edit/geometry/legs.h"
#include "edit/network/links.h"
#include "edit/network/zones.h"
#include "edit/phasing/intervals.h"
#include "edit/phasing/numbering.h"
#include "edit/phasing/rings.h"
#include "edit/plans.h"
#include "edit/routes.h"
#include "edit/street.h"
#include "edit/treatments.h"
#include "io/signal-table/signal-table.h"
#include "model/control/zones.h"
#include "model/street/routes.h"
#include "streets.h"
#include "support/scratch.h"

#define MOST_PLANS 6

static int
pick (GRand *rand, int count)
{
  return g_rand_int_range (rand, 0, count);
}

static int
pick_leg (GRand *rand)
{
  return pick (rand, 6);
}

static int
controller_of (const PlProject *project, int signal)
{
  return pl_project_signal (project, signal)->controller;
}

static int
pick_phase (GRand *rand, const PlProject *project, int signal)
{
  PlPhaseSet used =
      pl_project_phasing_at (project, pl_project_current_plan (project), signal)->used;
  int phase = pl_phase_set_next (used, pick (rand, 9));

  return phase ? phase : pl_phase_set_next (used, 0);
}

static gboolean
add_signal (PlProject **project, GRand *rand, int signal, GError **error)
{
  int kind = pick (rand, PL_JUNCTION_DIAMOND);

  return pl_edit_add_junction (*project, kind, pick (rand, 2000) - 300, error) != PL_NONE;
}

/* Its controller is shared, so that later edits can no longer keep it safe by themselves. */
static gboolean
add_diamond (PlProject **project, GRand *rand, int signal, GError **error)
{
  return pl_edit_add_junction (*project, PL_JUNCTION_DIAMOND, pick (rand, 2000) - 300, error) !=
         PL_NONE;
}

static gboolean
choose_numbering (PlProject **project, GRand *rand, int signal, GError **error)
{
  (*project)->numbering = pick (rand, PL_N_NUMBERINGS);
  g_autoptr (PlProject) before = pl_project_copy (*project);
  if (g_rand_boolean (rand)) {
    pl_edit_renumber_all (*project);
    test_assert_same_greens (before, *project);
  }
  return TRUE;
}

static gboolean
set_common_cycle (PlProject **project, GRand *rand, int signal, GError **error)
{
  return pl_edit_set_common_cycle (*project, controller_of (*project, signal),
                                   (60 + pick (rand, 140)) * PL_SECOND, error);
}

static gboolean
delete_signal (PlProject **project, GRand *rand, int signal, GError **error)
{
  if (pl_project_n_signals (*project) > 1)
    pl_edit_delete_signal (*project, signal);
  return TRUE;
}

static gboolean
move_signal (PlProject **project, GRand *rand, int signal, GError **error)
{
  if (pl_project_is_one_street (*project))
    pl_edit_move_signal (*project, signal, pick (rand, 2000), NULL);
  return signal == 0 || pl_edit_set_spacing (*project, signal, 50 + pick (rand, 600), error);
}

static gboolean
set_leg_use (PlProject **project, GRand *rand, int signal, GError **error)
{
  int leg = pick_leg (rand);

  return pl_edit_set_leg_use (*project, signal, leg, pick (rand, PL_N_LEG_USES), error);
}

static gboolean
set_lanes (PlProject **project, GRand *rand, int signal, GError **error)
{
  static const char *const uses[] = {"L T TR", "LTR",    "L L T T R", "LT TR", "L R",
                                     "T T",    "UL T R", "L LT R",    "R",     "L",
                                     "LR",     "",       "B L T TR",  "T B",   "B"};
  PlLanes lanes;

  pl_lanes_parse (uses[pick (rand, G_N_ELEMENTS (uses))], &lanes, NULL);
  return pl_edit_set_lanes (*project, signal, pick_leg (rand), &lanes, error);
}

static gboolean
set_lane_count (PlProject **project, GRand *rand, int signal, GError **error)
{
  int leg = pick_leg (rand), turn = pick (rand, PL_N_TURNS);

  return pl_edit_set_lane_count (*project, signal, leg, turn, pick (rand, 4) - 1, error);
}

/* It may add a left-turn lane, or take one away. */
static gboolean
set_left_treatment (PlProject **project, GRand *rand, int signal, GError **error)
{
  int leg = pick_leg (rand);

  return pl_edit_set_left_treatment (*project, signal, leg, pick (rand, PL_N_LEFT_TREATMENTS),
                                     error);
}

static gboolean
set_form (PlProject **project, GRand *rand, int signal, GError **error)
{
  int leg = pick_leg (rand);

  return pl_edit_set_form (*project, signal, leg, pick (rand, PL_N_FORMS), error);
}

/* Two of the presets remove legs. */
static gboolean
apply_preset (PlProject **project, GRand *rand, int signal, GError **error)
{
  return pl_edit_apply_preset (*project, signal, pick (rand, PL_N_PRESETS), error);
}

static gboolean
set_crosswalk (PlProject **project, GRand *rand, int signal, GError **error)
{
  int leg = pick_leg (rand);

  return !pl_project_signal (*project, signal)->legs[leg].present ||
         pl_edit_set_crosswalk (*project, signal, leg,
                                pick (rand, 4) ? pick (rand, 50) : PL_FOLLOW_LANES, error);
}

static gboolean
add_or_move_phase (PlProject **project, GRand *rand, int signal, GError **error)
{
  int controller = controller_of (*project, signal), phase = pick_phase (rand, *project, signal);
  PlPlace place;

  if (!pl_phase_step (*project, controller, phase, pick (rand, 4), &place))
    return TRUE;
  return g_rand_boolean (rand) ? pl_edit_add_phase (*project, controller, place, error) != 0
                               : pl_edit_move_phase (*project, controller, phase, place, error);
}

static gboolean
remove_phase (PlProject **project, GRand *rand, int signal, GError **error)
{
  return pl_edit_remove_phase (*project, controller_of (*project, signal),
                               pick_phase (rand, *project, signal), error);
}

static gboolean
set_phase_times (PlProject **project, GRand *rand, int signal, GError **error)
{
  int phase = pick_phase (rand, *project, signal);
  PlPhase times =
      pl_project_phasing_at (*project, pl_project_current_plan (*project), signal)->phases[phase];

  times.yellow = pick (rand, 200);
  times.ped_lead = pick (rand, 70);
  times.passage = pick (rand, 60);
  times.dual_entry = g_rand_boolean (rand);
  times.force_off = g_rand_boolean (rand) ? PL_FORCE_OFF_FIXED : PL_FORCE_OFF_FLOATING;
  return pl_edit_set_phase (*project, controller_of (*project, signal), phase, &times, error);
}

static gboolean
renumber_phase (PlProject **project, GRand *rand, int signal, GError **error)
{
  int phase = pick_phase (rand, *project, signal);

  return pl_edit_renumber_phase (*project, controller_of (*project, signal), phase,
                                 1 + pick (rand, 12), error);
}

static gboolean
set_crosswalk_phase (PlProject **project, GRand *rand, int signal, GError **error)
{
  int leg = pick_leg (rand);

  return pl_edit_set_crosswalk_phase (*project, signal, leg, pick_phase (rand, *project, signal),
                                      error);
}

static gboolean
share_or_own_controller (PlProject **project, GRand *rand, int signal, GError **error)
{
  if (g_rand_boolean (rand))
    return pl_edit_share_controller (*project, signal, pick (rand, pl_project_n_signals (*project)),
                                     error);
  pl_edit_own_controller (*project, signal);
  return TRUE;
}

static gboolean
set_coordination (PlProject **project, GRand *rand, int signal, GError **error)
{
  return pl_edit_set_coordination (*project, controller_of (*project, signal),
                                   pick (rand, PL_N_COORDINATIONS), error);
}

static gboolean
set_cut (PlProject **project, GRand *rand, int signal, GError **error)
{
  const PlRoute *route = pl_project_arterial (*project);

  pl_route_set_cut_before (*project, pl_project_edit_current_plan (*project), route,
                           MAX (pl_route_find_signal (route, signal), 0), pick (rand, 3) > 0);
  return TRUE;
}

static gboolean
set_master (PlProject **project, GRand *rand, int signal, GError **error)
{
  pl_edit_set_master (*project, controller_of (*project, signal), pick (rand, 3) > 0);
  return TRUE;
}

static gboolean
set_locks (PlProject **project, GRand *rand, int signal, GError **error)
{
  pl_project_edit_timing_at (*project, pl_project_edit_current_plan (*project), signal)->locks =
      g_rand_boolean (rand) ? PL_KEEP_ALL : pick (rand, PL_KEEP_ALL);
  return TRUE;
}

static gboolean
drag (PlProject **project, GRand *rand, int signal, GError **error)
{
  PlPlan *plan = pl_project_edit_current_plan (*project);
  PlHandEdit edit = {.kind = pick (rand, PL_HAND_CYCLE + 1), .signal = signal};

  edit.phase = pick_phase (rand, *project, signal);
  edit.leg = pick (rand, PL_LEG_EXTRA);
  edit.amount =
      PL_SECOND * (edit.kind == PL_HAND_CYCLE ? 60 + 2 * pick (rand, 60) : pick (rand, 40) - 20);
  return pl_hand_edit_check (*project, plan, &edit, error) &&
         pl_edit_by_hand (*project, plan, &edit, error);
}

/* As if the exported table had been changed in a spreadsheet. */
static gboolean
import_table (PlProject **project, GRand *rand, int signal, GError **error)
{
  g_autoptr (PlProject) wanted = pl_project_copy (*project);
  g_autofree char *path = test_scratch_path ("signals.csv");

  if (!drag (&wanted, rand, signal, error) || !set_form (&wanted, rand, signal, error) ||
      !pl_signal_table_save (wanted, path, NULL, error))
    return FALSE;
  PlProject *imported = pl_signal_table_load (path, *project, NULL, error);
  if (!imported)
    return FALSE;
  pl_project_unref (*project);
  *project = imported;
  return TRUE;
}

static gboolean
choose_plan (PlProject **project, GRand *rand, int signal, GError **error)
{
  (*project)->current_plan = pick (rand, (int) (*project)->plans->len);
  return TRUE;
}

static gboolean
add_or_delete_plan (PlProject **project, GRand *rand, int signal, GError **error)
{
  int plan = pick (rand, (int) (*project)->plans->len);

  return (*project)->plans->len < MOST_PLANS ? pl_edit_duplicate_plan (*project, plan, error)
                                             : pl_edit_delete_plan (*project, plan, error);
}

static gboolean
add_or_delete_period (PlProject **project, GRand *rand, int signal, GError **error)
{
  int period = pick (rand, (int) (*project)->periods->len);

  return (*project)->periods->len < 3 ? pl_edit_duplicate_period (*project, period, error)
                                      : pl_edit_delete_period (*project, period, error);
}

static int
pick_signal (GRand *rand, const PlProject *project)
{
  return pick (rand, pl_project_n_signals (project));
}

static PlBend
pick_place (GRand *rand, const PlProject *project, int signal, int reach_m)
{
  PlBend place = pl_place_of_signal (project, signal);

  place.east_m += pick (rand, 2 * reach_m) - reach_m;
  place.north_m += pick (rand, 2 * reach_m) - reach_m;
  return place;
}

static gboolean
draw_street (PlProject **project, GRand *rand, int signal, GError **error)
{
  return pl_edit_draw_street (*project, signal, pick_place (rand, *project, signal, 300), error) !=
         PL_NONE;
}

static gboolean
place_signal (PlProject **project, GRand *rand, int signal, GError **error)
{
  return pl_edit_place_signal (*project, signal, pick_place (rand, *project, signal, 150), error);
}

static gboolean
join_signals (PlProject **project, GRand *rand, int signal, GError **error)
{
  return pl_edit_join_signals (*project, signal, pick_signal (rand, *project), error);
}

static gboolean
change_link (PlProject **project, GRand *rand, int signal, GError **error)
{
  int leg = pick (rand, PL_LEG_EXTRA), use = pick (rand, PL_N_LEG_USES);

  return use == PL_LEG_USE_NONE ? pl_edit_remove_link (*project, signal, leg, error)
                                : pl_edit_set_link_use (*project, signal, leg, use, error);
}

static gboolean
add_route (PlProject **project, GRand *rand, int signal, GError **error)
{
  int signals[3] = {signal};

  for (int i = 1; i < 3; i++)
    signals[i] = pick_signal (rand, *project);
  return pl_edit_add_route (*project, "", signals, 2 + pick (rand, 2), error);
}

static gboolean
change_route (PlProject **project, GRand *rand, int signal, GError **error)
{
  int route = pick (rand, pl_project_n_routes (*project));

  switch (pick (rand, 4)) {
  case 0:
    return pl_edit_extend_route (*project, route, signal, error);
  case 1:
    return pl_edit_shorten_route (*project, route, signal, g_rand_boolean (rand), error);
  case 2:
    return pl_edit_delete_route (*project, route, error);
  default:
    pl_edit_reverse_route (*project, route);
    return TRUE;
  }
}

static gboolean
choose_route (PlProject **project, GRand *rand, int signal, GError **error)
{
  (*project)->current_route = pick (rand, pl_project_n_routes (*project));
  return TRUE;
}

static gboolean
set_zone (PlProject **project, GRand *rand, int signal, GError **error)
{
  PlPlan *plan = pl_project_edit_current_plan (*project);

  return pl_edit_set_zone (*project, plan, &signal, 1, pick (rand, (int) plan->zones->len + 1) - 1,
                           error);
}

#define EDIT(function, family, touches)                                                            \
  {                                                                                                \
#function, TEST_EDITS_##family, TEST_TOUCHES_##touches, function                               \
  }

static const TestEdit edits[] = {
    EDIT (add_signal, GUIDED, STREET),
    EDIT (delete_signal, GUIDED, STREET),
    EDIT (move_signal, GUIDED, LANES),
    EDIT (set_leg_use, GUIDED, LANES),
    EDIT (set_lanes, GUIDED, LANES),
    EDIT (set_lane_count, GUIDED, LANES),
    EDIT (set_left_treatment, GUIDED, LANES),
    EDIT (set_form, GUIDED, PLAN),
    EDIT (apply_preset, GUIDED, LANES),
    EDIT (set_crosswalk, GUIDED, LANES),
    EDIT (choose_numbering, GUIDED, STREET),
    EDIT (set_common_cycle, GUIDED, PLAN),
    EDIT (choose_plan, GUIDED, PLAN_LIST),
    EDIT (add_diamond, BY_HAND, STREET),
    EDIT (add_or_move_phase, BY_HAND, PLAN),
    EDIT (remove_phase, BY_HAND, PLAN),
    EDIT (set_phase_times, BY_HAND, PLAN),
    EDIT (renumber_phase, BY_HAND, PLAN),
    EDIT (set_crosswalk_phase, BY_HAND, PLAN),
    EDIT (share_or_own_controller, BY_HAND, STREET),
    EDIT (set_coordination, BY_HAND, PLAN),
    EDIT (set_cut, ALL, PLAN),
    EDIT (set_master, ALL, PLAN),
    EDIT (set_locks, ALL, PLAN),
    EDIT (drag, ALL, PLAN),
    EDIT (import_table, ALL, PLAN),
    EDIT (add_or_delete_plan, ALL, PLAN_LIST),
    EDIT (add_or_delete_period, ALL, PLAN_LIST),
    EDIT (draw_street, NETWORK, STREET),
    EDIT (place_signal, NETWORK, LANES),
    EDIT (join_signals, NETWORK, STREET),
    EDIT (change_link, NETWORK, STREET),
    EDIT (add_route, NETWORK, STREET),
    EDIT (change_route, NETWORK, STREET),
    EDIT (choose_route, NETWORK, LANES),
    EDIT (set_zone, NETWORK, PLAN),
};

const TestEdit *
test_pick_edit (GRand *rand, TestEditFamily family)
{
  /* The few edits of networks get a share of their own. */
  gboolean reshapes = family == TEST_EDITS_NETWORK && pick (rand, 3) == 0;

  for (;;) {
    const TestEdit *edit = &edits[pick (rand, G_N_ELEMENTS (edits))];
    if (reshapes ? edit->family == family : edit->family <= family)
      return edit;
  }
}
