#include "model/street/lanes.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

/* The turns that the outermost lane of @owner also carries, on the side that @step leads to. */
static guint
shared_turns (const PlSignal *signal, int leg, int owner, int step)
{
  const PlMovement *movements = signal->legs[leg].movements;
  guint turns = 0;

  if (!(step < 0 ? movements[owner].shares_left : movements[owner].shares_right))
    return 0;
  for (int turn = owner + step; turn >= 0 && turn < PL_N_TURNS; turn += step) {
    if (movements[turn].exists && movements[turn].lanes > 0)
      return turns ? turns : PL_TURN_BIT (turn);
    if (pl_signal_host_turn (signal, leg, turn) == owner)
      turns |= PL_TURN_BIT (turn);
  }
  return turns;
}

PlLanes
pl_lanes_of_leg (const PlSignal *signal, int leg)
{
  PlLanes lanes = {0};

  for (int turn = 0; turn < PL_N_TURNS && signal->legs[leg].present; turn++) {
    const PlMovement *movement = &signal->legs[leg].movements[turn];
    int count = movement->exists ? MIN (movement->lanes, PL_MAX_LEG_LANES - lanes.count) : 0;
    for (int lane = 0; lane < count; lane++) {
      lanes.owners[lanes.count] = turn;
      lanes.turns[lanes.count++] = PL_TURN_BIT (turn) |
                                   (lane == 0 ? shared_turns (signal, leg, turn, -1) : 0) |
                                   (lane == count - 1 ? shared_turns (signal, leg, turn, 1) : 0);
    }
  }
  return lanes;
}

char *
pl_lanes_dup_text (const PlLanes *lanes)
{
  GString *text = g_string_new (NULL);

  for (int lane = 0; lane < lanes->count; lane++) {
    if (lane > 0)
      g_string_append_c (text, ' ');
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      if (lanes->turns[lane] & PL_TURN_BIT (turn))
        g_string_append (text, pl_turn_code (turn));
  }
  return g_string_free (text, FALSE);
}

/* Reads the turns of one lane, and 0 if they are not turns. */
static guint
parse_lane (const char *word)
{
  static const struct {
    const char *spelling;
    PlTurn turn;
  } codes[] = {{"L2", PL_TURN_HARD_LEFT}, {"R2", PL_TURN_HARD_RIGHT}, {"U", PL_TURN_U},
               {"L", PL_TURN_LEFT},       {"T", PL_TURN_THROUGH},     {"R", PL_TURN_RIGHT},
               {"유", PL_TURN_U},         {"좌", PL_TURN_LEFT},       {"직", PL_TURN_THROUGH},
               {"우", PL_TURN_RIGHT}};
  guint turns = 0;

  while (*word) {
    gsize i = 0;
    while (i < G_N_ELEMENTS (codes) && !g_str_has_prefix (word, codes[i].spelling))
      i++;
    if (i == G_N_ELEMENTS (codes) || turns & PL_TURN_BIT (codes[i].turn))
      return 0;
    turns |= PL_TURN_BIT (codes[i].turn);
    word += strlen (codes[i].spelling);
  }
  return turns;
}

gboolean
pl_lanes_parse (const char *text, PlLanes *lanes, GError **error)
{
  g_autofree char *capitals = g_ascii_strup (text, -1);
  g_auto (GStrv) words = g_strsplit_set (capitals, " ,;|/", -1);
  PlLanes result = {0};

  for (char **word = words; *word; word++) {
    guint turns = parse_lane (*word);
    if (**word == '\0')
      continue;
    if (!turns || result.count == PL_MAX_LEG_LANES)
      return pl_fail (error, PL_ERROR_VALUE,
                      _ ("“%s” is not a list of up to %d lanes. Write one word for each, from the "
                         "median to the curb, as in “L T TR”."),
                      text, PL_MAX_LEG_LANES);
    if (result.count > 0 &&
        g_bit_nth_msf (result.turns[result.count - 1], -1) > g_bit_nth_lsf (turns, -1))
      return pl_fail (error, PL_ERROR_VALUE,
                      _ ("The lanes “%s” cross each other. List them from the median to the curb."),
                      text);
    result.owners[result.count] = pl_lanes_owner (turns);
    result.turns[result.count++] = turns;
  }
  *lanes = result;
  return TRUE;
}

PlTurn
pl_lanes_owner (guint turns)
{
  static const PlTurn by_rank[] = {PL_TURN_THROUGH, PL_TURN_LEFT, PL_TURN_RIGHT, PL_TURN_HARD_LEFT,
                                   PL_TURN_HARD_RIGHT};

  for (gsize i = 0; i < G_N_ELEMENTS (by_rank); i++)
    if (turns & PL_TURN_BIT (by_rank[i]))
      return by_rank[i];
  return PL_TURN_U;
}

gboolean
pl_leg_arrives (const PlSignal *signal, int leg)
{
  for (int turn = 0; turn < PL_N_TURNS; turn++)
    if (pl_signal_host_turn (signal, leg, turn) != PL_NONE)
      return TRUE;
  return FALSE;
}

gboolean
pl_leg_leaves (const PlSignal *signal, int leg)
{
  for (int from = 0; from < PL_MAX_LEGS; from++)
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      if (pl_signal_host_turn (signal, from, turn) != PL_NONE &&
          signal->legs[from].movements[turn].to_leg == leg)
        return TRUE;
  return FALSE;
}

PlLegUse
pl_leg_use (const PlSignal *signal, int leg)
{
  if (!signal->legs[leg].present)
    return PL_LEG_USE_NONE;
  if (!pl_leg_arrives (signal, leg))
    return PL_LEG_USE_LEAVING;
  return pl_leg_leaves (signal, leg) ? PL_LEG_USE_TWO_WAY : PL_LEG_USE_ARRIVING;
}

double
pl_leg_deflection_deg (const PlSignal *signal, int from, int to)
{
  if (from == to)
    return 180;
  return remainder (signal->legs[from].bearing_deg - signal->legs[to].bearing_deg - 180, 360);
}
