#include "edit/geometry/legs.h"

#include "base/error.h"
#include "edit/geometry/lane-use.h"
#include "edit/geometry/street.h"
#include "edit/phasing/controllers.h"
#include "edit/phasing/service.h"
#include "edit/phasing/sides.h"
#include "model/defaults.h"

#include <glib/gi18n-lib.h>
#include <math.h>

gboolean
pl_leg_arrives (const PlSignal *signal, int leg)
{
  for (int turn = 0; turn < PL_N_TURNS; turn++)
    if (pl_signal_host_turn (signal, leg, turn) != PL_NONE)
      return TRUE;
  return FALSE;
}

static gboolean
leg_leaves (const PlSignal *signal, int leg)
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
  return leg_leaves (signal, leg) ? PL_LEG_USE_TWO_WAY : PL_LEG_USE_ARRIVING;
}

double
pl_leg_deflection_deg (const PlSignal *signal, int from, int to)
{
  if (from == to)
    return 180;
  return remainder (signal->legs[to].angle_deg - signal->legs[from].angle_deg - 180, 360);
}

static gboolean
label_is_taken (const PlSignal *signal, const char *label)
{
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    if (signal->legs[leg].present && g_str_equal (signal->legs[leg].label, label))
      return TRUE;
  return FALSE;
}

const char *
pl_leg_label (const PlSignal *signal, int leg)
{
  double angle_deg = pl_default_leg_angle_deg (leg);

  if (signal->legs[leg].present)
    return signal->legs[leg].label;
  const char *outbound = signal->legs[PL_LEG_BEHIND].present
                             ? signal->legs[PL_LEG_BEHIND].label
                             : pl_compass_label (signal->legs[PL_LEG_AHEAD].label, 0);
  int eighths = 0;
  while (eighths < PL_MAX_LEGS &&
         label_is_taken (signal, pl_compass_label (outbound, angle_deg + 45 * eighths)))
    eighths++;
  return pl_compass_label (outbound, angle_deg + 45 * eighths);
}

static void
create_leg (PlProject *project, PlSignal *signal, int leg)
{
  PlLeg created = pl_default_leg (project, leg);
  const PlLeg *facing = &signal->legs[leg ^ 1];

  created.label = pl_leg_label (signal, leg);
  if (facing->present) {
    created.street = facing->street;
    created.speed_mps = facing->speed_mps;
    created.crosswalk_m = facing->crosswalk_m;
  }
  /* An imported arterial leg may be absent and still carry the length of its link. */
  if (leg <= PL_LEG_AHEAD && signal->legs[leg].length_m > 0)
    created.length_m = signal->legs[leg].length_m;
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
      pl_paint_remove (project, signal, from, turn);
      if (from != leg && (turn == PL_TURN_LEFT || turn == PL_TURN_RIGHT))
        pl_paint_soften_turns (project, signal, from);
    }
}

/* Straight ahead first, so that the turns find a through lane to lie beside. */
static void
open_approach (PlProject *project, int signal, int leg, guint exits)
{
  PlMovement *through = &pl_project_signal (project, signal)->legs[leg].movements[PL_TURN_THROUGH];

  if (exits & 1U << (leg ^ 1))
    pl_paint_connect (project, signal, leg, leg ^ 1);
  for (int to = 0; to < PL_MAX_LEGS; to++)
    if (to != leg && exits & 1U << to)
      pl_paint_connect (project, signal, leg, to);
  if (leg <= PL_LEG_AHEAD && through->exists && through->lanes > 0)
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
    leg ^= 1;
  if (!pl_leg_arrives (signal, leg))
    return;
  PlSide side = pl_side_in_form (project, rephase->signal, leg,
                                 leg <= PL_LEG_AHEAD ? PL_FORM_OVERLAP : cross_form);
  if (!pl_side_is_tangled (rephase, &side))
    pl_side_build (rephase, &side);
}

static gboolean
check_leg_use (const PlProject *project, int signal, int leg, PlLegUse use, GError **error)
{
  const PlSignal *junction = pl_project_signal (project, signal);
  gboolean open_end = (leg == PL_LEG_BEHIND && signal == 0) ||
                      (leg == PL_LEG_AHEAD && signal == pl_project_n_signals (project) - 1);

  if (leg <= PL_LEG_AHEAD && use == PL_LEG_USE_NONE &&
      (!open_end || !junction->legs[leg ^ 1].present))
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
  PlSignal *junction = pl_project_signal (project, signal);
  gboolean arrives = use == PL_LEG_USE_TWO_WAY || use == PL_LEG_USE_ARRIVING;
  gboolean leaves = use == PL_LEG_USE_TWO_WAY || use == PL_LEG_USE_LEAVING;
  gboolean left_before = leg_leaves (junction, leg);
  guint exits = 0;

  for (int to = 0; to < PL_MAX_LEGS; to++)
    if (junction->legs[to].present && (pl_leg_use (junction, to) != PL_LEG_USE_ARRIVING ||
                                       (to == (leg ^ 1) && use == PL_LEG_USE_TWO_WAY)))
      exits |= 1U << to;
  if (!junction->legs[leg].present)
    create_leg (project, junction, leg);
  close_turns (project, signal, leg, !arrives, !leaves);
  for (int from = 0; from < PL_MAX_LEGS && leaves && !left_before; from++)
    if (from != leg && pl_leg_arrives (junction, from))
      pl_paint_connect (project, signal, from, leg);
  if (arrives && !pl_leg_arrives (junction, leg))
    open_approach (project, signal, leg, exits);
  if (use == PL_LEG_USE_NONE)
    junction->legs[leg] = pl_absent_leg ();
}

gboolean
pl_edit_set_leg_use (PlProject *project, int signal, int leg, PlLegUse use, GError **error)
{
  const PlSignal *junction = pl_project_signal (project, signal);
  gboolean arrived = pl_leg_arrives (junction, leg);
  gboolean was_crossing = !has_cross_traffic (junction);
  PlRephase rephase;

  if (use == pl_leg_use (junction, leg))
    return TRUE;
  if (!check_leg_use (project, signal, leg, use, error))
    return FALSE;
  pl_rephase_begin (&rephase, project, signal);
  change_turns (project, signal, leg, use);
  if (!pl_leg_arrives (junction, PL_LEG_BEHIND) && !pl_leg_arrives (junction, PL_LEG_AHEAD))
    return pl_fail (error, PL_ERROR_VALUE, _ ("%s would be left with no traffic on the arterial"),
                    junction->name);
  if (was_crossing && has_cross_traffic (junction) && !pl_controller_is_shared (project, signal))
    pl_rephase_drop (&rephase, rephase.controller->pedestrian_phases);
  if (arrived != pl_leg_arrives (junction, leg))
    rephase_street (&rephase, leg);
  for (int other = 0; other < PL_MAX_LEGS; other++)
    pl_side_serve_leg (&rephase, other);
  pl_side_serve_pedestrians (&rephase);
  return pl_rephase_finish (&rephase, error);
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
