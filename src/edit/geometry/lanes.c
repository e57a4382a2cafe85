#include "edit/geometry/lanes.h"

#include "base/error.h"
#include "edit/geometry/lane-use.h"
#include "edit/geometry/legs.h"
#include "edit/phasing/intervals.h"
#include "edit/phasing/sides.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* An arrow is of no use to a left that waits behind through traffic. */
static void
end_blocked_arrow (PlRephase *rephase, int leg)
{
  const PlSignal *signal = pl_project_signal (rephase->project, rephase->signal);
  PlSide side = pl_side_read (rephase->project, rephase->plan, rephase->signal, leg);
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

static gboolean
set_general_lanes (PlProject *project, int signal, int leg, const PlLanes *lanes, GError **error)
{
  const PlSignal *junction = pl_project_edit_signal (project, signal);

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
  g_autoptr (GArray) rephases = pl_rephases_begin (project, signal, PL_REACH_ALL);
  if (!pl_lane_use_apply (project, signal, leg, lanes, error))
    return FALSE;
  for (guint i = 0; i < rephases->len; i++) {
    PlRephase *rephase = &g_array_index (rephases, PlRephase, i);
    pl_side_serve_leg (rephase, leg);
    if (had_lane && !rephase->sparing)
      end_blocked_arrow (rephase, leg);
    if (!pl_rephase_finish (rephase, error))
      return FALSE;
  }
  return TRUE;
}

gboolean
pl_edit_set_lanes (PlProject *project, int signal, int leg, const PlLanes *lanes, GError **error)
{
  PlLeg *approach = &pl_project_edit_signal (project, signal)->legs[leg];

  if (!set_general_lanes (project, signal, leg, lanes, error))
    return FALSE;
  if (approach->present) {
    approach->median_bus_lanes = lanes->median_buses;
    approach->curb_bus_lanes = lanes->curb_buses;
  }
  return pl_edit_follow_lanes (project, signal, error);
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
