#include "model/street/signal.h"

#include "base/error.h"
#include "base/units.h"
#include "model/members.h"

#include <glib/gi18n-lib.h>

PlMovement
pl_movement_make (int to_leg, int lanes)
{
  return (PlMovement){.exists = TRUE,
                      .to_leg = to_leg,
                      .lanes = lanes,
                      .lane_width_m = 3.6,
                      .detector_m = PL_DEFAULT_DETECTOR_M,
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
pl_signal_turn_between (const PlSignal *signal, int from_leg, int to_leg)
{
  const PlMovement *movements = signal->legs[from_leg].movements;
  int widest = PL_NONE;

  if (!signal->legs[from_leg].present)
    return PL_NONE;
  if (movements[PL_TURN_THROUGH].exists && movements[PL_TURN_THROUGH].to_leg == to_leg &&
      pl_signal_host_turn (signal, from_leg, PL_TURN_THROUGH) != PL_NONE)
    return PL_TURN_THROUGH;
  for (int turn = PL_TURN_HARD_LEFT; turn < PL_N_TURNS; turn++) {
    if (!movements[turn].exists || pl_signal_host_turn (signal, from_leg, turn) == PL_NONE)
      continue;
    if (movements[turn].to_leg == to_leg)
      return turn;
    if (widest == PL_NONE || movements[turn].lanes > movements[widest].lanes)
      widest = turn;
  }
  return widest;
}

static double
leaving_bearing_deg (const PlSignal *signal, int from_leg, int to_leg)
{
  return signal->legs[to_leg].present ? signal->legs[to_leg].bearing_deg
                                      : signal->legs[from_leg].bearing_deg + 180;
}

double
pl_signal_leg_angle_deg (const PlSignal *signal, int from_leg, int to_leg, int leg)
{
  return pl_degrees_wrap (leaving_bearing_deg (signal, from_leg, to_leg) -
                          signal->legs[leg].bearing_deg);
}

void
pl_signal_set_leg_angle (PlSignal *signal, int leg, double angle_deg)
{
  signal->legs[leg].bearing_deg =
      pl_degrees_wrap (leaving_bearing_deg (signal, PL_LEG_BEHIND, PL_LEG_AHEAD) - angle_deg);
}

void
pl_signal_rotate (PlSignal *signal, double angle_deg)
{
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    if (signal->legs[leg].present)
      signal->legs[leg].bearing_deg = pl_degrees_wrap (signal->legs[leg].bearing_deg - angle_deg);
}

/* From the odd leg, the two patterns with one leading left trade names. */
static guint
patterns_seen_from (int leg, guint patterns)
{
  guint mixed = PL_PATTERN_BIT (PL_PATTERN_I) | PL_PATTERN_BIT (PL_PATTERN_II);

  return leg % 2 && __builtin_popcount (patterns & mixed) == 1 ? patterns ^ mixed : patterns;
}

guint
pl_signal_allowed_patterns (const PlSignal *signal, int leg)
{
  return leg < PL_LEG_EXTRA ? patterns_seen_from (leg, signal->allowed_orders[leg / 2])
                            : PL_ALL_PATTERNS;
}

void
pl_signal_allow_patterns (PlSignal *signal, int leg, guint patterns)
{
  if (leg < PL_LEG_EXTRA)
    signal->allowed_orders[leg / 2] = patterns_seen_from (leg, patterns);
}

int
pl_signal_opposing_leg (const PlSignal *signal, int leg)
{
  const PlMovement *through = &signal->legs[leg].movements[PL_TURN_THROUGH];
  int opposing =
      through->exists && through->to_leg != PL_NONE ? through->to_leg : pl_leg_facing (leg);

  if (!signal->legs[opposing].present || opposing == leg)
    return PL_NONE;
  /* At a corner of the main street, its legs do not face each other. */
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
