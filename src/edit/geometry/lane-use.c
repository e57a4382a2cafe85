#include "edit/geometry/lane-use.h"

#include "base/error.h"
#include "model/defaults.h"
#include "model/street/titles.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define STRAIGHT_DEG 30

void
pl_lanes_remove_turn (PlLanes *lanes, PlTurn turn)
{
  int kept = 0;

  for (int lane = 0; lane < lanes->count; lane++) {
    guint turns = lanes->turns[lane] & ~PL_TURN_BIT (turn);
    if (!turns)
      continue;
    lanes->owners[kept] =
        lanes->owners[lane] == turn ? pl_lanes_owner (turns) : lanes->owners[lane];
    lanes->turns[kept++] = turns;
  }
  lanes->count = kept;
}

/* How many lanes lie on the median side of @turn. */
static int
count_before (const PlLanes *lanes, PlTurn turn)
{
  int lane = 0;

  while (lane < lanes->count && lanes->owners[lane] < turn)
    lane++;
  return lane;
}

/* Hands turns that would cross a neighbor's lane over to that lane. */
static void
uncross (PlLanes *lanes)
{
  for (int lane = 0; lane + 1 < lanes->count; lane++) {
    guint beyond = lanes->turns[lane] & ~(PL_TURN_BIT (lanes->owners[lane + 1] + 1) - 1);
    lanes->turns[lane] &= ~beyond;
    lanes->turns[lane + 1] |= beyond;
  }
  for (int lane = lanes->count - 1; lane > 0; lane--) {
    guint beyond = lanes->turns[lane] & (PL_TURN_BIT (lanes->owners[lane - 1]) - 1);
    lanes->turns[lane] &= ~beyond;
    lanes->turns[lane - 1] |= beyond;
  }
}

void
pl_lanes_insert (PlLanes *lanes, PlTurn turn)
{
  int place = count_before (lanes, turn);

  if (lanes->count == PL_MAX_LEG_LANES)
    return;
  for (int lane = lanes->count++; lane > place; lane--) {
    lanes->turns[lane] = lanes->turns[lane - 1];
    lanes->owners[lane] = lanes->owners[lane - 1];
  }
  lanes->turns[place] = PL_TURN_BIT (turn);
  lanes->owners[place] = turn;
  uncross (lanes);
}

void
pl_lanes_share (PlLanes *lanes, PlTurn turn)
{
  int after = count_before (lanes, turn);

  if (lanes->count == 0) {
    pl_lanes_insert (lanes, turn);
    return;
  }
  /* A left joins another left where there is one, and a right another right. */
  gboolean inner = after == lanes->count ||
                   (after > 0 && turn != PL_TURN_THROUGH &&
                    (pl_turn_is_left (turn) || !pl_turn_is_right (lanes->owners[after])));
  int lane = inner ? after - 1 : after;
  lanes->turns[lane] |= PL_TURN_BIT (turn);
  if (turn == PL_TURN_THROUGH)
    lanes->owners[lane] = turn;
  uncross (lanes);
}

static gboolean
is_destination (const PlLeg *leg, int to)
{
  for (int turn = 0; turn < PL_N_TURNS; turn++)
    if (leg->movements[turn].exists && leg->movements[turn].to_leg == to)
      return TRUE;
  return FALSE;
}

/* The unused leg that lies most nearly where @turn points, or PL_NONE. */
static int
find_exit (const PlSignal *signal, int from, PlTurn turn)
{
  static const double aims_deg[PL_N_TURNS] = {180, 135, 90, 0, -90, -135};
  double nearest_deg = turn == PL_TURN_THROUGH ? 50 : 75;
  int found = PL_NONE;

  if (turn == PL_TURN_U)
    return from;
  for (int to = 0; to < PL_MAX_LEGS; to++) {
    if (to == from || !signal->legs[to].present || is_destination (&signal->legs[from], to))
      continue;
    double miss_deg = fabs (pl_leg_deflection_deg (signal, from, to) - aims_deg[turn]);
    if (miss_deg < nearest_deg) {
      nearest_deg = miss_deg;
      found = to;
    }
  }
  return found;
}

static void
open_movement (PlProject *project, int signal, int leg, PlTurn turn, int to)
{
  PlMovement *movement = &pl_project_edit_signal (project, signal)->legs[leg].movements[turn];

  *movement = pl_default_movement (project, to, 0);
  movement->turn_on_red = pl_turn_is_right (turn);
}

/* The phases of the movements of @leg in one plan. */
static PlMovementPhases *
edit_phases (PlProject *project, int plan, int signal, int leg)
{
  return pl_plan_edit_assignment (pl_project_edit_plan (project, plan), signal)->movements[leg];
}

static void
close_movement (PlProject *project, int signal, int leg, PlTurn turn)
{
  pl_project_edit_signal (project, signal)->legs[leg].movements[turn] = (PlMovement){0};
  for (int plan = 0; plan < (int) project->plans->len; plan++)
    edit_phases (project, plan, signal, leg)[turn] = (PlMovementPhases){0};
  for (int period = 0; period < (int) project->periods->len; period++) {
    PlDemand *demand = pl_project_edit_demand (project, period, signal);
    demand->counts[leg][turn].volume_vph = 0;
    demand->counts[leg][turn].pedestrians_per_h = 0;
  }
}

/* The turns that the lanes counted under @owner carry. */
static guint
turns_of_group (const PlLanes *lanes, PlTurn owner, int *count)
{
  guint turns = 0;

  *count = 0;
  for (int lane = 0; lane < lanes->count; lane++)
    if (lanes->owners[lane] == owner) {
      turns |= lanes->turns[lane];
      ++*count;
    }
  return turns;
}

static guint
all_turns (const PlLanes *lanes)
{
  guint turns = 0;

  for (int lane = 0; lane < lanes->count; lane++)
    turns |= lanes->turns[lane];
  return turns;
}

static void
change_group (PlProject *project, int signal, int leg, PlTurn turn, const PlLanes *before,
              const PlLanes *after)
{
  PlMovement *movement = &pl_project_edit_signal (project, signal)->legs[leg].movements[turn];
  int had = 0;
  int count = 0;
  guint turns = turns_of_group (after, turn, &count);

  if (turns == turns_of_group (before, turn, &had) && count == had)
    return;
  movement->lanes = count;
  movement->shares_left = (turns & (PL_TURN_BIT (turn) - 1)) != 0;
  movement->shares_right = turns >> (turn + 1) != 0;
  movement->sat_flow_vph = 0;
  if (movement->bay_lanes >= count)
    movement->bay_lanes = 0;
  if (count == 0 || !(all_turns (after) & PL_TURN_BIT (PL_TURN_THROUGH)))
    movement->bay_length_m = count == had ? movement->bay_length_m : 0;
  else if (had == 0 && turn != PL_TURN_THROUGH)
    movement->bay_length_m = pl_default_bay_m (project);
  for (int plan = 0; plan < (int) project->plans->len; plan++) {
    PlMovementPhases *phases = &edit_phases (project, plan, signal, leg)[turn];
    phases->sat_flow_permitted_vph = 0;
    if (count == 0 && pl_turn_is_right (turn))
      *phases = (PlMovementPhases){0};
  }
}

/* Rights that ran with @turn, which is about to go, take over its green. */
static void
hand_green_to_rights (PlProject *project, int signal, int leg, PlTurn turn)
{
  const PlSignal *junction = pl_project_signal (project, signal);

  for (int plan = 0; plan < (int) project->plans->len; plan++) {
    PlMovementPhases *phases = edit_phases (project, plan, signal, leg);
    for (int right = PL_TURN_RIGHT; right < PL_N_TURNS; right++)
      if (junction->legs[leg].movements[right].exists && !pl_phases_serving (&phases[right]) &&
          (turn == PL_TURN_THROUGH || pl_signal_host_turn (junction, leg, right) == (int) turn))
        phases[right].permitted_phases = pl_phases_serving (&phases[turn]);
  }
}

/* The turns take over the whole link and the green of the through. */
static void
close_through (PlProject *project, int signal, int leg)
{
  hand_green_to_rights (project, signal, leg, PL_TURN_THROUGH);
  for (int turn = 0; turn < PL_N_TURNS; turn++)
    pl_project_edit_signal (project, signal)->legs[leg].movements[turn].bay_length_m = 0;
  close_movement (project, signal, leg, PL_TURN_THROUGH);
}

/* A turn without lanes looks toward the through for its host. Where there is none, a plain turn
 * could end up across the approach unless it owns its lane. */
static PlLanes
settle_owners (PlLanes lanes)
{
  for (int lane = 0; lane < lanes.count && !(all_turns (&lanes) & PL_TURN_BIT (PL_TURN_THROUGH));
       lane++)
    lanes.owners[lane] = pl_lanes_owner (lanes.turns[lane]);
  return lanes;
}

static void
change_lanes (PlProject *project, int signal, int leg, const PlLanes *before, const PlLanes *wanted)
{
  PlLanes after = settle_owners (*wanted);
  const PlLeg *approach = &pl_project_edit_signal (project, signal)->legs[leg];
  guint dropped = all_turns (before) & ~all_turns (&after);

  for (int turn = 0; turn < PL_N_TURNS; turn++) {
    if (turn == PL_TURN_THROUGH && dropped & PL_TURN_BIT (turn))
      continue;
    if (dropped & PL_TURN_BIT (turn)) {
      hand_green_to_rights (project, signal, leg, turn);
      close_movement (project, signal, leg, turn);
    } else if (approach->movements[turn].exists) {
      change_group (project, signal, leg, turn, before, &after);
    }
  }
  if (dropped & PL_TURN_BIT (PL_TURN_THROUGH))
    close_through (project, signal, leg);
}

gboolean
pl_lane_use_apply (PlProject *project, int signal, int leg, const PlLanes *lanes, GError **error)
{
  static const PlTurn by_rank[PL_N_TURNS] = {PL_TURN_THROUGH,   PL_TURN_LEFT,       PL_TURN_RIGHT,
                                             PL_TURN_HARD_LEFT, PL_TURN_HARD_RIGHT, PL_TURN_U};
  const PlSignal *junction = pl_project_edit_signal (project, signal);
  PlLanes before = pl_lanes_of_leg (junction, leg);

  for (int i = 0; i < PL_N_TURNS; i++) {
    PlTurn turn = by_rank[i];
    if (!(all_turns (lanes) & PL_TURN_BIT (turn)) || junction->legs[leg].movements[turn].exists)
      continue;
    int to = find_exit (junction, leg, turn);
    if (to == PL_NONE)
      return pl_fail (error, PL_ERROR_VALUE, _ ("%s has no leg for %s to leave by"), junction->name,
                      pl_movement_title (junction, leg, turn).text);
    open_movement (project, signal, leg, turn, to);
  }
  change_lanes (project, signal, leg, &before, lanes);
  return TRUE;
}

void
pl_lane_use_remove (PlProject *project, int signal, int leg, PlTurn turn)
{
  PlLanes before = pl_lanes_of_leg (pl_project_signal (project, signal), leg);
  PlLanes after = before;

  pl_lanes_remove_turn (&after, turn);
  change_lanes (project, signal, leg, &before, &after);
  close_movement (project, signal, leg, turn);
}

static void
swap_turns (PlProject *project, int signal, int leg, PlTurn a, PlTurn b)
{
  PlMovement *movements = pl_project_edit_signal (project, signal)->legs[leg].movements;
  PlMovement movement = movements[a];

  movements[a] = movements[b];
  movements[b] = movement;
  for (int plan = 0; plan < (int) project->plans->len; plan++) {
    PlMovementPhases *phases = edit_phases (project, plan, signal, leg);
    PlMovementPhases held = phases[a];
    phases[a] = phases[b];
    phases[b] = held;
  }
  for (int period = 0; period < (int) project->periods->len; period++) {
    PlCount *counts = pl_project_edit_demand (project, period, signal)->counts[leg];
    PlCount count = counts[a];
    counts[a] = counts[b];
    counts[b] = count;
  }
}

/* Of two turns to one side the sharper is the hard one, so a present turn may have to move. */
static int
make_room (PlProject *project, int signal, int from, int to)
{
  const PlSignal *junction = pl_project_edit_signal (project, signal);
  const PlMovement *movements = junction->legs[from].movements;
  double turn_deg = pl_leg_deflection_deg (junction, from, to);
  PlTurn plain = turn_deg > 0 ? PL_TURN_LEFT : PL_TURN_RIGHT;
  PlTurn hard = turn_deg > 0 ? PL_TURN_HARD_LEFT : PL_TURN_HARD_RIGHT;

  for (int turn = 0; turn < PL_N_TURNS; turn++)
    if (movements[turn].exists && movements[turn].to_leg == to)
      return turn;
  if (fabs (turn_deg) < STRAIGHT_DEG && !movements[PL_TURN_THROUGH].exists)
    return PL_TURN_THROUGH;
  if (!movements[plain].exists)
    return plain;
  if (movements[hard].exists)
    return PL_NONE;
  if (movements[plain].to_leg == PL_NONE ||
      fabs (turn_deg) > fabs (pl_leg_deflection_deg (junction, from, movements[plain].to_leg)))
    return hard;
  swap_turns (project, signal, from, plain, hard);
  return plain;
}

void
pl_lane_use_connect (PlProject *project, int signal, int from, int to)
{
  const PlSignal *junction = pl_project_edit_signal (project, signal);
  int turn = make_room (project, signal, from, to);

  if (turn == PL_NONE || pl_signal_host_turn (junction, from, turn) != PL_NONE)
    return;
  PlLanes before = pl_lanes_of_leg (junction, from);
  PlLanes after = before;
  gboolean has_left = (all_turns (&before) & (PL_TURN_BIT (PL_TURN_THROUGH) - 1)) != 0;
  gboolean only_lefts = before.count > 0 && all_turns (&before) < PL_TURN_BIT (PL_TURN_THROUGH);
  open_movement (project, signal, from, turn, to);
  if (pl_turn_is_left (turn) ? !has_left : only_lefts)
    pl_lanes_insert (&after, turn);
  else
    pl_lanes_share (&after, turn);
  change_lanes (project, signal, from, &before, &after);
}

void
pl_lane_use_soften_turns (PlProject *project, int signal, int leg)
{
  const PlMovement *movements = pl_project_edit_signal (project, signal)->legs[leg].movements;

  if (movements[PL_TURN_HARD_LEFT].exists && !movements[PL_TURN_LEFT].exists)
    swap_turns (project, signal, leg, PL_TURN_HARD_LEFT, PL_TURN_LEFT);
  if (movements[PL_TURN_HARD_RIGHT].exists && !movements[PL_TURN_RIGHT].exists)
    swap_turns (project, signal, leg, PL_TURN_HARD_RIGHT, PL_TURN_RIGHT);
}
