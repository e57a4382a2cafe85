/* Lanes as they are typed and shown. */
#include "base/error.h"
#include "model/street/lanes.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define BUSES_ONLY PL_TURN_BIT (PL_N_TURNS)

static void
append_bus_lanes (GString *text, int count)
{
  for (int lane = 0; lane < count; lane++)
    g_string_append (text, text->len ? " B" : "B");
}

char *
pl_lanes_dup_text (const PlLanes *lanes)
{
  GString *text = g_string_new (NULL);

  append_bus_lanes (text, lanes->median_buses);
  for (int lane = 0; lane < lanes->count; lane++) {
    if (text->len > 0)
      g_string_append_c (text, ' ');
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      if (lanes->turns[lane] & PL_TURN_BIT (turn))
        g_string_append (text, pl_turn_code (turn));
  }
  append_bus_lanes (text, lanes->curb_buses);
  return g_string_free (text, FALSE);
}

/* The bit of the longest spelling that @word begins with, and its @length; 0 without one. */
static guint
read_sign (const char *word, gsize *length)
{
  static const char *const spellings[PL_N_TURNS + 1][9] = {
      [PL_TURN_U] = {"U", "U턴", "유", "유턴", "↩", "↶", "⤺", "⮌"},
      [PL_TURN_HARD_LEFT] = {"L2", "좌2", "↙"},
      [PL_TURN_LEFT] = {"L", "좌", "좌회전", "←", "↰", "↖", "⬅", "<"},
      [PL_TURN_THROUGH] = {"T", "직", "직진", "↑", "⬆", "^"},
      [PL_TURN_RIGHT] = {"R", "우", "우회전", "→", "↱", "↗", "➡", ">"},
      [PL_TURN_HARD_RIGHT] = {"R2", "우2", "↘"},
      [PL_N_TURNS] = {"B", "BUS", "버스", "버스전용"}};
  guint bit = 0;

  *length = 0;
  for (int sign = 0; sign <= PL_N_TURNS; sign++)
    for (const char *const *spelling = spellings[sign]; *spelling; spelling++)
      if (strlen (*spelling) > *length &&
          g_ascii_strncasecmp (word, *spelling, strlen (*spelling)) == 0) {
        *length = strlen (*spelling);
        bit = PL_TURN_BIT (sign);
      }
  return bit;
}

/* The turns of one lane, or BUSES_ONLY; 0 if the word is neither. */
static guint
parse_lane (const char *word)
{
  guint turns = 0;

  for (gsize length = 0; *word; word += length) {
    gunichar character = g_utf8_get_char (word);
    length = g_utf8_next_char (word) - word;
    /* An arrow that was pasted as an emoji has a mark after it. */
    if (turns && (character == '+' || g_unichar_ismark (character)))
      continue;
    guint bit = read_sign (word, &length);
    if (!bit || turns & bit)
      return 0;
    turns |= bit;
  }
  return turns > BUSES_ONLY ? 0 : turns;
}

/* A lane for U-turns alone can only lie by the median, wherever it is listed. */
static gboolean
add_lane (PlLanes *lanes, guint turns, const char *text, GError **error)
{
  int place = turns == PL_TURN_BIT (PL_TURN_U) ? 0 : lanes->count;

  if (lanes->count == PL_MAX_LEG_LANES)
    return pl_fail (error, PL_ERROR_LIMIT, _ ("An approach can have at most %d lanes"),
                    PL_MAX_LEG_LANES);
  if (place > 0 && lanes->curb_buses > 0)
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("In “%s” a bus lane lies between other lanes. Write it first for the "
                       "median, or last for the curb."),
                    text);
  if (place > 0 && g_bit_nth_msf (lanes->turns[place - 1], -1) > g_bit_nth_lsf (turns, -1))
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("The lanes “%s” cross each other. List them from the median to the curb."),
                    text);
  for (int lane = lanes->count++; lane > place; lane--) {
    lanes->turns[lane] = lanes->turns[lane - 1];
    lanes->owners[lane] = lanes->owners[lane - 1];
  }
  lanes->turns[place] = turns;
  lanes->owners[place] = pl_lanes_owner (turns);
  return TRUE;
}

gboolean
pl_lanes_parse (const char *text, PlLanes *lanes, GError **error)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autofree char *plain = g_utf8_normalize (valid, -1, G_NORMALIZE_NFKC);
  g_auto (GStrv) words = g_strsplit_set (plain, " ,;|/", -1);
  PlLanes result = {0};

  for (char **word = words; *word; word++) {
    guint turns = parse_lane (*word);
    if (**word == '\0')
      continue;
    if (!turns)
      return pl_fail (error, PL_ERROR_VALUE,
                      _ ("“%s” is not a lane. Write one word for each, from the median to the "
                         "curb, as in “L T TR”, with U for a U-turn and B for buses only."),
                      *word);
    if (turns == BUSES_ONLY)
      ++*(result.count > 0 ? &result.curb_buses : &result.median_buses);
    else if (!add_lane (&result, turns, valid, error))
      return FALSE;
  }
  if (MAX (result.median_buses, result.curb_buses) > PL_MAX_BUS_LANES)
    return pl_fail (error, PL_ERROR_LIMIT,
                    _ ("An approach can have at most %d bus lanes on each side"), PL_MAX_BUS_LANES);
  *lanes = result;
  return TRUE;
}
