#include "edit/geometry/lanes.h"

#include "base/error.h"
#include "edit/geometry/lane-use.h"
#include "edit/geometry/legs.h"
#include "edit/phasing/service.h"
#include "edit/phasing/sides.h"

#include <glib/gi18n-lib.h>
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

/* An arrow is of no use to a left that waits behind through traffic. */
static void
end_blocked_arrow (PlRephase *rephase, int leg)
{
  const PlSignal *signal = pl_project_signal (rephase->project, rephase->signal);
  PlSide side = pl_side_read (rephase->project, rephase->signal, leg);
  int i = side.legs[0] == leg ? 0 : 1;

  if (side.lefts[i] != PL_LEFT_PROTECTED || side.form == PL_FORM_SIMULTANEOUS ||
      pl_side_left_has_lane (signal, leg) || pl_side_is_tangled (rephase, &side))
    return;
  side.lefts[i] = PL_LEFT_PERMITTED;
  if (rephase->project->practice == PL_PRACTICE_KOREAN ||
      signal->legs[leg].movements[PL_TURN_LEFT].lanes > 0) {
    side.form = PL_FORM_SIMULTANEOUS;
    rephase->fresh_splits = TRUE;
  }
  pl_side_build (rephase, &side);
}

gboolean
pl_edit_set_lanes (PlProject *project, int signal, int leg, const PlLanes *lanes, GError **error)
{
  const PlSignal *junction = pl_project_signal (project, signal);
  PlRephase rephase;

  if (lanes->count == 0)
    return !junction->legs[leg].present ||
           pl_edit_set_leg_use (project, signal, leg, PL_LEG_USE_LEAVING, error);
  if (!pl_leg_arrives (junction, leg) &&
      !pl_edit_set_leg_use (project, signal, leg, PL_LEG_USE_TWO_WAY, error))
    return FALSE;
  PlLanes before = pl_lanes_of_leg (junction, leg);
  if (before.count == lanes->count &&
      memcmp (before.turns, lanes->turns, lanes->count * sizeof *lanes->turns) == 0)
    return TRUE;

  gboolean had_lane = pl_side_left_has_lane (junction, leg);
  pl_rephase_begin (&rephase, project, signal);
  if (!pl_paint_lanes (project, signal, leg, lanes, error))
    return FALSE;
  pl_side_serve_leg (&rephase, leg);
  if (had_lane)
    end_blocked_arrow (&rephase, leg);
  return pl_rephase_finish (&rephase, error);
}

gboolean
pl_edit_set_lane_count (PlProject *project, int signal, int leg, PlTurn turn, int count,
                        GError **error)
{
  const PlSignal *junction = pl_project_signal (project, signal);
  const PlMovement *movement = &junction->legs[leg].movements[turn];
  PlLanes lanes = pl_lanes_of_leg (junction, leg);
  gboolean carried = pl_signal_host_turn (junction, leg, turn) != PL_NONE;
  int had = carried ? movement->lanes : 0;

  if (count == (carried ? had : PL_NONE))
    return TRUE;
  if (lanes.count - had + count > PL_MAX_LEG_LANES && count > had)
    return pl_fail (error, PL_ERROR_LIMIT, _ ("An approach can have at most %d lanes"),
                    PL_MAX_LEG_LANES);
  if (had > 0 && count > 0) {
    PlSignal resized = *junction;
    resized.legs[leg].movements[turn].lanes = count;
    lanes = pl_lanes_of_leg (&resized, leg);
  } else {
    pl_lanes_remove_turn (&lanes, turn);
    if (count == 0)
      pl_lanes_share (&lanes, turn);
    for (int i = 0; i < count; i++)
      pl_lanes_insert (&lanes, turn);
  }
  return pl_edit_set_lanes (project, signal, leg, &lanes, error);
}
