#include "edit/geometry/legs.h"

#include "base/error.h"
#include "edit/geometry/lane-use.h"
#include "edit/phasing/crosswalks.h"
#include "edit/phasing/intervals.h"
#include "edit/phasing/sides.h"
#include "model/defaults.h"
#include "model/street/bound.h"
#include "model/street/routes.h"
#include "model/street/titles.h"
#include "model/street/widths.h"

#include <glib/gi18n-lib.h>

static void
create_leg (PlProject *project, int index, int leg)
{
  PlSignal *signal = pl_project_edit_signal (project, index);
  PlLeg created = pl_default_leg (project, leg);
  const PlLeg *facing = &signal->legs[pl_leg_facing (leg)];

  created.label = pl_leg_label (signal, leg);
  if (facing->present) {
    created.street = facing->street;
    created.outside.speed_mps = pl_project_road (project, index, pl_leg_facing (leg))->speed_mps;
    created.crosswalk_m = facing->crosswalk_m;
    created.crosswalk_follows_lanes = facing->crosswalk_follows_lanes;
  }
  /* An imported arterial leg may be absent and still carry the length of its link. */
  if (pl_leg_is_main (leg) && signal->legs[leg].outside.length_m > 0)
    created.outside.length_m = signal->legs[leg].outside.length_m;
  pl_signal_set_leg_angle (signal, leg, pl_leg_square_angle_deg (leg));
  created.bearing_deg = signal->legs[leg].bearing_deg;
  signal->legs[leg] = created;
}

static void
close_turns (PlProject *project, int signal, int leg, gboolean from_it, gboolean into_it)
{
  const PlSignal *junction = pl_project_signal (project, signal);

  for (int from = 0; from < PL_MAX_LEGS; from++)
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      const PlMovement *movement = &junction->legs[from].movements[turn];
      if (!movement->exists || !((from_it && from == leg) || (into_it && movement->to_leg == leg)))
        continue;
      pl_lane_use_remove (project, signal, from, turn);
      if (from != leg && (turn == PL_TURN_LEFT || turn == PL_TURN_RIGHT))
        pl_lane_use_soften_turns (project, signal, from);
    }
}

/* Straight ahead first, so that the turns find a through lane to lie beside. */
static void
open_approach (PlProject *project, int signal, int leg, guint exits)
{
  PlMovement *through =
      &pl_project_edit_signal (project, signal)->legs[leg].movements[PL_TURN_THROUGH];

  if (exits & 1U << pl_leg_facing (leg))
    pl_lane_use_connect (project, signal, leg, pl_leg_facing (leg));
  for (int to = 0; to < PL_MAX_LEGS; to++)
    if (to != leg && exits & 1U << to)
      pl_lane_use_connect (project, signal, leg, to);
  if (pl_leg_is_main (leg) && through->exists && through->lanes > 0)
    through->lanes = 2;
}

/* A street on which an approach came or went has to be phased anew. */
static void
rephase_street (PlRephase *rephase, int leg)
{
  PlProject *project = rephase->project;
  const PlSignal *signal = pl_project_signal (project, rephase->signal);
  gboolean korean = project->practice == PL_PRACTICE_KOREAN;
  PlForm cross_form = korean ? PL_FORM_SIMULTANEOUS : PL_FORM_PERMITTED;

  if (!pl_leg_arrives (signal, leg))
    leg = pl_leg_facing (leg);
  if (!pl_leg_arrives (signal, leg))
    return;
  PlSide side = pl_side_in_form (project, rephase->plan, rephase->signal, leg,
                                 pl_leg_is_main (leg) ? PL_FORM_OVERLAP : cross_form);
  if (!pl_side_is_tangled (rephase, &side))
    pl_side_build (rephase, &side);
}

static gboolean
check_leg_use (const PlProject *project, int signal, int leg, PlLegUse use, GError **error)
{
  const PlSignal *junction = pl_project_signal (project, signal);
  gboolean is_last = pl_leg_is_main (leg) && !junction->legs[pl_leg_facing (leg)].present;
  int neighbor = pl_project_neighbor (project, signal, leg);

  if (use == PL_LEG_USE_NONE && neighbor != PL_NONE && !pl_project_is_one_street (project))
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("The %s leg of %s has a link to %s. Remove the link first."),
                    pl_approach_title (junction->legs[leg].label), junction->name,
                    pl_project_signal (project, neighbor)->name);
  if (use == PL_LEG_USE_NONE && (is_last || neighbor != PL_NONE))
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("The arterial runs on along that leg of %s, so it cannot be removed"),
                    junction->name);
  return TRUE;
}

static gboolean
has_cross_traffic (const PlSignal *signal)
{
  for (int leg = PL_LEG_RIGHT; leg < PL_MAX_LEGS; leg++)
    if (pl_leg_arrives (signal, leg))
      return TRUE;
  return FALSE;
}

static void
change_turns (PlProject *project, int signal, int leg, PlLegUse use)
{
  PlSignal *junction = pl_project_edit_signal (project, signal);
  gboolean arrives = use == PL_LEG_USE_TWO_WAY || use == PL_LEG_USE_ARRIVING;
  gboolean leaves = use == PL_LEG_USE_TWO_WAY || use == PL_LEG_USE_LEAVING;
  gboolean left_before = pl_leg_leaves (junction, leg);
  guint exits = 0;

  for (int to = 0; to < PL_MAX_LEGS; to++)
    if (junction->legs[to].present && (pl_leg_use (junction, to) != PL_LEG_USE_ARRIVING ||
                                       (to == pl_leg_facing (leg) && use == PL_LEG_USE_TWO_WAY)))
      exits |= 1U << to;
  if (!junction->legs[leg].present)
    create_leg (project, signal, leg);
  close_turns (project, signal, leg, !arrives, !leaves);
  for (int from = 0; from < PL_MAX_LEGS && leaves && !left_before; from++)
    if (from != leg && pl_leg_arrives (junction, from))
      pl_lane_use_connect (project, signal, from, leg);
  if (arrives && !pl_leg_arrives (junction, leg))
    open_approach (project, signal, leg, exits);
  if (!arrives)
    junction->legs[leg].median_bus_lanes = junction->legs[leg].curb_bus_lanes = 0;
  if (use == PL_LEG_USE_NONE)
    junction->legs[leg] = pl_absent_leg ();
}

/* That of a new leg, and the second one of a mid-block signal that gets a side leg. */
static void
open_crosswalks (const PlProject *project, PlSignal *signal, gboolean was_mid_block)
{
  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    PlLeg *crossed = &signal->legs[leg];
    if (!crossed->present || crossed->crosswalk_m > 0)
      continue;
    if (was_mid_block && !pl_signal_is_mid_block (signal) && pl_leg_is_main (leg) &&
        leg != pl_crosswalk_under_stem_left (signal))
      crossed->crosswalk_follows_lanes |= signal->legs[pl_leg_facing (leg)].crosswalk_m > 0;
    if (crossed->crosswalk_follows_lanes)
      crossed->crosswalk_m = pl_crosswalk_usual_length_m (project, signal, leg);
  }
}

gboolean
pl_edit_set_leg_use (PlProject *project, int signal, int leg, PlLegUse use, GError **error)
{
  PlSignal *junction = pl_project_edit_signal (project, signal);
  gboolean was_mid_block = pl_signal_is_mid_block (junction);
  gboolean arrived = pl_leg_arrives (junction, leg);
  gboolean was_crossing = !has_cross_traffic (junction);

  if (use == pl_leg_use (junction, leg))
    return TRUE;
  if (!check_leg_use (project, signal, leg, use, error))
    return FALSE;
  g_autoptr (GArray) rephases = pl_rephases_begin (project, signal, PL_REACH_ALL);
  change_turns (project, signal, leg, use);
  open_crosswalks (project, junction, was_mid_block);
  if (!pl_leg_arrives (junction, PL_LEG_BEHIND) && !pl_leg_arrives (junction, PL_LEG_AHEAD))
    return pl_fail (error, PL_ERROR_VALUE, _ ("%s would be left with no traffic on the arterial"),
                    junction->name);
  for (guint i = 0; i < rephases->len; i++) {
    PlRephase *rephase = &g_array_index (rephases, PlRephase, i);
    if (!rephase->sparing && was_crossing && has_cross_traffic (junction) &&
        !pl_controller_is_shared (project, signal))
      pl_rephase_drop (rephase, rephase->phasing->pedestrian_phases);
    if (!rephase->sparing && arrived != pl_leg_arrives (junction, leg))
      rephase_street (rephase, leg);
    for (int other = 0; other < PL_MAX_LEGS; other++)
      pl_side_serve_leg (rephase, other);
    if (!rephase->sparing)
      pl_side_serve_pedestrians (rephase);
    if (!pl_rephase_finish (rephase, error))
      return FALSE;
  }
  return pl_edit_follow_lanes (project, signal, error) &&
         (was_mid_block || pl_edit_keep_one_crosswalk (project, signal, error));
}

PlLegUse
pl_leg_use_opposite (PlLegUse use)
{
  if (use == PL_LEG_USE_ARRIVING || use == PL_LEG_USE_LEAVING)
    return use == PL_LEG_USE_ARRIVING ? PL_LEG_USE_LEAVING : PL_LEG_USE_ARRIVING;
  return use;
}

int
pl_edit_add_leg (PlProject *project, int signal, GError **error)
{
  const PlSignal *junction = pl_project_signal (project, signal);

  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    if (!junction->legs[leg].present)
      return pl_edit_set_leg_use (project, signal, leg, PL_LEG_USE_TWO_WAY, error) ? leg : PL_NONE;
  pl_fail (error, PL_ERROR_LIMIT, _ ("A junction can have at most %d legs"), PL_MAX_LEGS);
  return PL_NONE;
}
