#include "model/junction.h"

#include "base/error.h"
#include "model/members.h"

#include <glib/gi18n-lib.h>

PlMovement
pl_movement_make (int to_leg, int lanes)
{
  return (PlMovement){.exists = TRUE,
                      .to_leg = to_leg,
                      .lanes = lanes,
                      .lane_width_m = 3.6,
                      .ideal_flow_vphpl = 1900};
}

int
pl_leg_square_exit (int leg, PlTurn turn)
{
  static const int left_exits[] = {PL_LEG_LEFT, PL_LEG_RIGHT, PL_LEG_BEHIND, PL_LEG_AHEAD};

  g_assert (leg >= 0 && leg < PL_LEG_EXTRA);
  if (turn == PL_TURN_U)
    return leg;
  if (turn == PL_TURN_THROUGH)
    return leg ^ 1;
  return pl_turn_is_left (turn) ? left_exits[leg] : left_exits[leg] ^ 1;
}

const char *
pl_turn_code (PlTurn turn)
{
  static const char *const codes[PL_N_TURNS] = {"U", "L2", "L", "T", "R", "R2"};
  return codes[turn];
}

PlText
pl_signal_movement_name (const PlSignal *signal, int leg, PlTurn turn)
{
  PlText name;

  g_snprintf (name.text, sizeof name.text, "%s%s", signal->legs[leg].label, pl_turn_code (turn));
  return name;
}

int
pl_signal_arterial_turn (const PlSignal *signal, PlDirection direction)
{
  const PlMovement *movements = signal->legs[direction].movements;
  int exit_leg = (int) direction ^ 1;
  int widest = PL_NONE;

  if (!signal->legs[direction].present)
    return PL_NONE;
  if (movements[PL_TURN_THROUGH].exists && movements[PL_TURN_THROUGH].to_leg == exit_leg &&
      pl_signal_host_turn (signal, direction, PL_TURN_THROUGH) != PL_NONE)
    return PL_TURN_THROUGH;
  for (int turn = PL_TURN_HARD_LEFT; turn < PL_N_TURNS; turn++) {
    if (!movements[turn].exists || pl_signal_host_turn (signal, direction, turn) == PL_NONE)
      continue;
    if (movements[turn].to_leg == exit_leg)
      return turn;
    if (widest == PL_NONE || movements[turn].lanes > movements[widest].lanes)
      widest = turn;
  }
  return widest;
}

int
pl_signal_opposing_leg (const PlSignal *signal, int leg)
{
  const PlMovement *through = &signal->legs[leg].movements[PL_TURN_THROUGH];
  int opposing = through->exists && through->to_leg != PL_NONE ? through->to_leg : leg ^ 1;

  if (!signal->legs[opposing].present || opposing == leg)
    return PL_NONE;
  /* At a corner of the arterial, legs 0 and 1 do not face each other. */
  const PlMovement *oncoming = &signal->legs[opposing].movements[PL_TURN_THROUGH];
  if (!through->exists && oncoming->exists && oncoming->to_leg != leg &&
      oncoming->to_leg != PL_NONE)
    return PL_NONE;
  return opposing;
}

/* The nearest movement with lanes on one side of @turn, if it shares them toward @turn. */
static int
find_sharing_neighbor (const PlMovement *movements, int turn, int step)
{
  for (int other = turn + step; other >= 0 && other < PL_N_TURNS; other += step)
    if (movements[other].exists && movements[other].lanes > 0)
      return (step > 0 ? movements[other].shares_left : movements[other].shares_right) ? other
                                                                                       : PL_NONE;
  return PL_NONE;
}

int
pl_signal_host_turn (const PlSignal *signal, int leg, PlTurn turn)
{
  const PlMovement *movements = signal->legs[leg].movements;
  int toward_through = pl_turn_is_right (turn) ? -1 : 1;

  if (!signal->legs[leg].present || !movements[turn].exists)
    return PL_NONE;
  if (movements[turn].lanes > 0)
    return turn;
  int host = find_sharing_neighbor (movements, turn, toward_through);
  return host != PL_NONE ? host : find_sharing_neighbor (movements, turn, -toward_through);
}

const PlMovement *
pl_signal_ruling_movement (const PlSignal *signal, int leg, PlTurn turn)
{
  const PlMovement *movement = &signal->legs[leg].movements[turn];

  if (movement->protected_phases || movement->permitted_phases || movement->free_flow)
    return movement;
  int host = pl_signal_host_turn (signal, leg, turn);
  return host == PL_NONE ? movement : &signal->legs[leg].movements[host];
}

const char *
pl_pattern_name (PlPattern pattern)
{
  return pl_choice_names (pl_signal_members, "patterns")[pattern];
}

gboolean
pl_patterns_parse (const char *text, guint *out, GError **error)
{
  g_auto (GStrv) names = g_strsplit (text, ",", -1);
  guint patterns = 0;

  for (char **name = names; *name; name++) {
    int pattern =
        pl_names_find (pl_choice_names (pl_signal_members, "patterns"), g_strstrip (*name));
    if (pattern == PL_NONE)
      return pl_fail (error, PL_ERROR_VALUE,
                      _ ("“%s” is not a left-turn pattern; use I, II, III or IV"), *name);
    patterns |= PL_PATTERN_BIT (pattern);
  }
  if (!patterns)
    return pl_fail (error, PL_ERROR_VALUE, _ ("At least one left-turn pattern must be allowed"));
  *out = patterns;
  return TRUE;
}
