/* The fields of a movement and its count. */
#include "edit/cells/fields.h"
#include "edit/geometry/lanes.h"
#include "edit/phasing/intervals.h"
#include "edit/phasing/sides.h"
#include "edit/street.h"
#include "timing/lane-groups.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static gboolean
leg_is_present (const PlTarget *at)
{
  return at->leg->present;
}

static double
get_lanes (const PlTarget *at, PlCellState *state)
{
  if (pl_signal_host_turn (at->signal, at->cell.leg, at->cell.turn) == PL_NONE)
    return NAN;
  return at->movement->lanes;
}

static gboolean
set_lanes (const PlTarget *at, double count, GError **error)
{
  return pl_edit_set_lane_count (at->project, at->cell.signal, at->cell.leg, at->cell.turn,
                                 (int) lround (count), error);
}

static gboolean
set_lane_width (const PlTarget *at, double width_m, GError **error)
{
  pl_project_edit_signal (at->project, at->cell.signal)
      ->legs[at->cell.leg]
      .movements[at->cell.turn]
      .lane_width_m = width_m;
  return pl_edit_follow_lanes (at->project, at->cell.signal, error);
}

static gboolean
can_be_bay (const PlTarget *at)
{
  return pl_field_owns_lanes (at) &&
         (at->cell.turn != PL_TURN_THROUGH || at->movement->bay_length_m > 0);
}

static gboolean
is_right_turn (const PlTarget *at)
{
  return at->leg->present && at->movement->exists && pl_turn_is_right (at->cell.turn);
}

static double
get_free_flow (const PlTarget *at, PlCellState *state)
{
  return at->assignment->movements[at->cell.leg][at->cell.turn].free_flow;
}

static gboolean
can_flow_freely (const PlTarget *at)
{
  return pl_field_owns_lanes (at) &&
         (pl_turn_is_right (at->cell.turn) || get_free_flow (at, NULL) != 0);
}

static gboolean
set_free_flow (const PlTarget *at, double is_free, GError **error)
{
  PlRephase rephase;

  pl_rephase_begin (&rephase, at->project, at->cell.signal);
  PlMovementPhases *movement = &rephase.assignment->movements[at->cell.leg][at->cell.turn];
  movement->free_flow = is_free != 0;
  movement->protected_phases = movement->permitted_phases = movement->called_phases = 0;
  pl_side_serve_leg (&rephase, at->cell.leg);
  return pl_rephase_finish (&rephase, error);
}

static double
get_sat_flow (const PlTarget *at, PlCellState *state)
{
  PlLaneGroups groups;

  if (at->movement->sat_flow_vph > 0)
    return at->movement->sat_flow_vph;
  *state = PL_CELL_DERIVED;
  pl_lane_groups_form (at->project, at->plan, at->cell.signal, &groups);
  const PlLaneGroup *group = pl_lane_groups_find (&groups, at->signal, at->cell.leg, at->cell.turn);
  return group ? group->sat_flow_vph : NAN;
}

/* How much of the turn's traffic uses lanes that are not its own; NAN without any traffic. */
static double
get_shared_lane (const PlTarget *at, PlCellState *state)
{
  const PlCount *count = &pl_project_demand (at->project, at->plan, at->cell.signal)
                              ->counts[at->cell.leg][at->cell.turn];
  PlLaneGroups groups;

  if (count->share_rule == PL_SHARE_FIXED)
    return count->shared_lane_pct;
  *state = PL_CELL_DERIVED;
  pl_lane_groups_form (at->project, at->plan, at->cell.signal, &groups);
  const PlLaneGroup *own = pl_lane_groups_find (&groups, at->signal, at->cell.leg, at->cell.turn);
  return 100 * (1 - own->turn_flow_vph[at->cell.turn] / pl_count_flow_vph (count));
}

static gboolean
set_shared_lane (const PlTarget *at, double share_pct, GError **error)
{
  PlCount *count = &pl_project_edit_demand (at->project, at->plan->period, at->cell.signal)
                        ->counts[at->cell.leg][at->cell.turn];

  count->share_rule = share_pct < 0 ? PL_SHARE_BALANCED : PL_SHARE_FIXED;
  count->shared_lane_pct = MAX (share_pct, 0);
  count->share_basis_vph = 0;
  return TRUE;
}

static gboolean
has_own_and_shared_lanes (const PlTarget *at)
{
  PlSignal without = *at->signal;

  without.legs[at->cell.leg].movements[at->cell.turn].lanes = 0;
  return pl_field_owns_lanes (at) &&
         pl_signal_host_turn (&without, at->cell.leg, at->cell.turn) != PL_NONE;
}

#define OF_COUNT(member) .scope = PL_SCOPE_COUNT, .offset = offsetof (PlCount, member)

/* clang-format off */
static const PlFieldSpec fields[PL_FIELD_MIN_GREEN] = {
  [PL_FIELD_VOLUME] = {N_ ("Volume"), N_ ("As counted, before growth and the peak hour factor."),
    N_ ("veh/h"), .most = 20000, .can_be_blank = TRUE, OF_COUNT (volume_vph)},
  [PL_FIELD_PHF] = {N_ ("Peak hour factor"), .least = 0.25, .most = 1, .decimals = 3,
    .can_be_blank = TRUE, .blank = PL_DEFAULT_PHF, OF_COUNT (phf)},
  [PL_FIELD_GROWTH] = {N_ ("Growth factor"), N_ ("Multiplies the counted volume."),
    .least = PL_MIN_GROWTH, .most = PL_MAX_GROWTH, .decimals = 3, .can_be_blank = TRUE, .blank = 1,
    OF_COUNT (growth)},
  [PL_FIELD_HEAVY] = {N_ ("Heavy vehicles"), .unit = N_ ("%"), .most = 100, .decimals = 1,
    .can_be_blank = TRUE, OF_COUNT (heavy_pct)},
  [PL_FIELD_PEDESTRIANS] = {N_ ("Pedestrians"), N_ ("People who cross the path of this turn."),
    N_ ("per h"), .most = 10000, .can_be_blank = TRUE, OF_COUNT (pedestrians_per_h)},
  [PL_FIELD_SHARED_LANE] = {N_ ("In the shared lane"),
    N_ ("Of a turn that has its own lane too. Gray values are computed: type to override, delete to compute again."),
    N_ ("%"), .most = 100, .can_be_blank = TRUE, .blank = PL_NONE, OF_COUNT (shared_lane_pct),
    .applies = has_own_and_shared_lanes, .get = get_shared_lane, .set = set_shared_lane},
  [PL_FIELD_LANES] = {N_ ("Number of lanes"),
    N_ ("0 shares the lane next to it. An empty cell means that there is no such turn."),
    .scope = PL_SCOPE_MOVEMENT, .most = PL_MAX_LEG_LANES, .can_be_blank = TRUE, .blank = PL_NONE,
    .applies = leg_is_present, .get = get_lanes, .set = set_lanes},
  [PL_FIELD_LANE_WIDTH] = {N_ ("Lane width"), .measure = PL_MEASURE_LENGTH, .least = 2, .most = 6,
    .decimals = 2, OF_MOVEMENT (lane_width_m), .applies = pl_field_owns_lanes, .set = set_lane_width},
  [PL_FIELD_BAY] = {N_ ("Turn bay"), N_ ("Empty where the lane runs the whole link."),
    .measure = PL_MEASURE_LENGTH, .most = 2000, .decimals = 1, .can_be_blank = TRUE,
    .hides_zero = TRUE, OF_MOVEMENT (bay_length_m), .applies = can_be_bay},
  [PL_FIELD_SAT_FLOW] = {N_ ("Saturation flow"),
    N_ ("Of the whole lane group. Gray values are computed: type to override, delete to compute again."),
    N_ ("veh/h"), .least = 100, .most = 30000, .can_be_blank = TRUE, OF_MOVEMENT (sat_flow_vph),
    .applies = pl_field_owns_lanes, .get = get_sat_flow},
  [PL_FIELD_IDEAL_FLOW] = {N_ ("Ideal flow"), N_ ("For each lane, before any adjustment."),
    N_ ("veh/h"), .least = 500, .most = 3000, OF_MOVEMENT (ideal_flow_vphpl),
    .applies = pl_field_owns_lanes},
  [PL_FIELD_LOST_TIME_ADJUST] = {N_ ("Extra lost time"), N_ ("Added to the yellow and the all-red."),
    .measure = PL_MEASURE_TIME, .least = -10, .most = 10, .decimals = 1, .can_be_blank = TRUE,
    OF_MOVEMENT (lost_time_adjust), .applies = pl_field_owns_lanes},
  [PL_FIELD_TURN_ON_RED] = {N_ ("Right on red"), .kind = PL_KIND_FLAG, OF_MOVEMENT (turn_on_red),
    .applies = is_right_turn},
  [PL_FIELD_FREE_FLOW] = {N_ ("Free right"), N_ ("A turn with its own lane that never stops."),
    .kind = PL_KIND_FLAG, .scope = PL_SCOPE_MOVEMENT, .applies = can_flow_freely,
    .get = get_free_flow, .set = set_free_flow},
};
/* clang-format on */

const PlFieldSpec *
pl_movement_field (PlField field)
{
  return &fields[field];
}
