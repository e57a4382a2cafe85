#include "edit/geometry/street.h"

#include "base/error.h"
#include "edit/geometry/lane-use.h"
#include "edit/geometry/legs.h"
#include "edit/phasing/controllers.h"
#include "edit/phasing/phasing.h"
#include "model/bound.h"
#include "model/defaults.h"
#include "model/groups.h"

#include <glib/gi18n-lib.h>
#include <math.h>

double
pl_compass_heading_deg (const char *label)
{
  int bound = label ? pl_bound_parse (label) : PL_NONE;

  return bound == PL_NONE ? 0 : pl_bound_heading_deg (bound);
}

const char *
pl_compass_label (const char *outbound, double angle_deg)
{
  return g_intern_static_string (
      pl_bound_name (pl_bound_of_heading (pl_compass_heading_deg (outbound) + angle_deg + 180)));
}

static void
set_link_length (PlProject *project, int signal, double length_m)
{
  pl_project_signal (project, signal)->legs[PL_LEG_BEHIND].length_m = length_m;
  pl_project_signal (project, signal - 1)->legs[PL_LEG_AHEAD].length_m = length_m;
}

static gboolean
check_spacing (const PlProject *project, double length_m, GError **error)
{
  double unit_m = pl_units_length_m (project->units);

  if (length_m >= PL_MIN_SPACING_M - 1e-9 && length_m <= PL_MAX_SPACING_M)
    return TRUE;
  return pl_fail (error, PL_ERROR_VALUE, _ ("Signals must be from %.0f to %.0f %s apart"),
                  ceil (PL_MIN_SPACING_M / unit_m), floor (PL_MAX_SPACING_M / unit_m),
                  pl_units_length_name (project->units));
}

static const char *
unused_name (const PlProject *project)
{
  for (int number = pl_project_n_signals (project) + 1;; number++) {
    g_autofree char *name = g_strdup_printf (_ ("Signal %d"), number);
    int signal = 0;
    while (signal < pl_project_n_signals (project) &&
           !g_str_equal (pl_project_signal (project, signal)->name, name))
      signal++;
    if (signal == pl_project_n_signals (project))
      return g_intern_string (name);
  }
}

/* The arterial looks as it does at @neighbor, which may be NULL. */
static PlSignal
make_signal (const PlProject *project, const PlSignal *neighbor)
{
  PlSignal signal = {.id = pl_edit_unused_id (project),
                     .name = unused_name (project),
                     .allowed_patterns = PL_ALL_PATTERNS};
  const char *outbound =
      neighbor ? pl_leg_label (neighbor, PL_LEG_BEHIND) : pl_bound_name (PL_BOUND_EB);

  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    PlLeg *approach = &signal.legs[leg];
    *approach = leg < PL_LEG_EXTRA ? pl_default_leg (project, leg) : pl_absent_leg ();
    if (approach->present)
      approach->label = pl_compass_label (outbound, approach->angle_deg);
    if (neighbor && leg <= PL_LEG_AHEAD && neighbor->legs[leg].present) {
      approach->speed_mps = neighbor->legs[leg].speed_mps;
      approach->street = neighbor->legs[leg].street;
    }
  }
  return signal;
}

static gboolean
furnish (PlProject *project, int signal, const PlSignal *neighbor, GError **error)
{
  for (int leg = 0; leg < PL_LEG_EXTRA; leg++) {
    PlMovement *through =
        &pl_project_signal (project, signal)->legs[leg].movements[PL_TURN_THROUGH];
    PlLanes lanes;
    if (!pl_lanes_parse (pl_default_lanes (project->practice, leg), &lanes, error) ||
        !pl_paint_lanes (project, signal, leg, &lanes, error))
      return FALSE;
    if (neighbor && leg <= PL_LEG_AHEAD && neighbor->legs[leg].movements[PL_TURN_THROUGH].lanes > 0)
      through->lanes = neighbor->legs[leg].movements[PL_TURN_THROUGH].lanes;
  }
  return pl_edit_apply_preset (
      project, signal,
      project->practice == PL_PRACTICE_KOREAN ? PL_PRESET_SPLIT : PL_PRESET_EIGHT_PHASE, error);
}

/* It runs the cycle of the group of the signal @beside. */
static int
add_empty_controller (PlProject *project, const char *id, int beside)
{
  g_autofree PlTime *cycles = g_new0 (PlTime, project->plans->len);

  for (int plan = 0; plan < (int) project->plans->len; plan++)
    cycles[plan] = pl_group_cycle (project, pl_project_plan (project, plan), beside, PL_NONE);
  int index = pl_project_add_controller (project, &(PlController){.id = id}, &(PlTiming){0});
  for (int plan = 0; plan < (int) project->plans->len; plan++)
    pl_plan_timing (pl_project_plan (project, plan), index)->cycle =
        cycles[plan] ? cycles[plan] : pl_default_cycle (project->practice);
  return index;
}

static int
insert_signal (PlProject *project, int index, double behind_m, double ahead_m, GError **error)
{
  int count = pl_project_n_signals (project);
  int beside = MAX (index - 1, 0);
  int leg_between = index == 0 ? PL_LEG_BEHIND : PL_LEG_AHEAD;
  PlDemand demand;

  if (count >= PL_MAX_SIGNALS) {
    pl_fail (error, PL_ERROR_LIMIT, _ ("A street can have at most %d signals"), PL_MAX_SIGNALS);
    return PL_NONE;
  }
  if ((index > 0 && !check_spacing (project, behind_m, error)) ||
      (index < count && !check_spacing (project, ahead_m, error)))
    return PL_NONE;
  if (count > 0 && !pl_project_signal (project, beside)->legs[leg_between].present &&
      !pl_edit_set_leg_use (project, beside, leg_between, PL_LEG_USE_TWO_WAY, error))
    return PL_NONE;

  PlSignal neighbor = count > 0 ? *pl_project_signal (project, beside) : (PlSignal){0};
  PlSignal signal = make_signal (project, count > 0 ? &neighbor : NULL);
  if (index > 0 && index < count)
    signal.legs[PL_LEG_BEHIND].speed_mps =
        pl_project_signal (project, index)->legs[PL_LEG_BEHIND].speed_mps;
  signal.controller = add_empty_controller (project, signal.id, beside);
  pl_default_demand (project->practice, &demand);
  pl_project_insert_signal (project, index, &signal, &demand);
  if (index > 0)
    set_link_length (project, index, behind_m);
  if (index < count)
    set_link_length (project, index + 1, ahead_m);
  return furnish (project, index, count > 0 ? &neighbor : NULL, error) ? index : PL_NONE;
}

int
pl_edit_add_signal (PlProject *project, double position_m, GError **error)
{
  int count = pl_project_n_signals (project);
  int index = 0;
  double behind_m = 0;
  double ahead_m = 0;

  while (index < count && ahead_m <= position_m) {
    behind_m = ahead_m;
    if (++index < count)
      ahead_m += pl_project_signal (project, index)->legs[PL_LEG_BEHIND].length_m;
  }
  return insert_signal (project, index, position_m - behind_m, ahead_m - position_m, error);
}

int
pl_edit_append_signal (PlProject *project, double spacing_m, GError **error)
{
  int count = pl_project_n_signals (project);

  if (spacing_m == 0)
    spacing_m = count > 1 ? pl_project_signal (project, count - 1)->legs[PL_LEG_BEHIND].length_m
                          : pl_default_spacing_m (project);
  return insert_signal (project, count, spacing_m, 0, error);
}

void
pl_edit_move_signal (PlProject *project, int signal, double position_m)
{
  gboolean has_behind = signal > 0;
  gboolean has_ahead = signal + 1 < pl_project_n_signals (project);
  double behind_m = pl_project_signal (project, signal)->legs[PL_LEG_BEHIND].length_m;
  double ahead_m =
      has_ahead ? pl_project_signal (project, signal + 1)->legs[PL_LEG_BEHIND].length_m : 0;
  double shift_m = position_m - pl_project_position_m (project, signal);

  if (has_behind)
    shift_m =
        CLAMP (shift_m, MIN (PL_MIN_SPACING_M - behind_m, 0), MAX (PL_MAX_SPACING_M - behind_m, 0));
  if (has_ahead)
    shift_m =
        CLAMP (shift_m, MIN (ahead_m - PL_MAX_SPACING_M, 0), MAX (ahead_m - PL_MIN_SPACING_M, 0));
  if (has_behind)
    set_link_length (project, signal, behind_m + shift_m);
  if (has_ahead)
    set_link_length (project, signal + 1, ahead_m - shift_m);
}

gboolean
pl_edit_set_spacing (PlProject *project, int signal, double length_m, GError **error)
{
  g_assert (signal > 0);
  if (!check_spacing (project, length_m, error))
    return FALSE;
  set_link_length (project, signal, length_m);
  return TRUE;
}

static void
join_links (PlLeg *downstream, const PlLeg *upstream)
{
  double travel_s =
      downstream->length_m / downstream->speed_mps + upstream->length_m / upstream->speed_mps;

  downstream->length_m += upstream->length_m;
  if (upstream->speed_mps != downstream->speed_mps)
    downstream->speed_mps = downstream->length_m / travel_s;
}

void
pl_edit_delete_signal (PlProject *project, int signal)
{
  const PlLeg *legs = pl_project_signal (project, signal)->legs;

  if (signal > 0 && signal + 1 < pl_project_n_signals (project)) {
    join_links (&pl_project_signal (project, signal + 1)->legs[PL_LEG_BEHIND],
                &legs[PL_LEG_BEHIND]);
    join_links (&pl_project_signal (project, signal - 1)->legs[PL_LEG_AHEAD], &legs[PL_LEG_AHEAD]);
  }
  pl_edit_release_controller (project, signal);
  pl_project_remove_signal (project, signal);
}

gboolean
pl_edit_rename_signal (PlProject *project, int signal, const char *name, GError **error)
{
  PlSignal *junction = pl_project_signal (project, signal);
  g_autofree char *trimmed =
      g_strstrip (g_strdelimit (g_utf8_make_valid (name, -1), "\t\r\n", ' '));

  if (*trimmed == '\0')
    return pl_fail (error, PL_ERROR_VALUE, _ ("A signal needs a name"));
  for (int leg = PL_LEG_RIGHT; leg < PL_MAX_LEGS; leg++)
    if (junction->legs[leg].present && g_str_equal (junction->legs[leg].street, junction->name))
      junction->legs[leg].street = g_intern_string (trimmed);
  junction->name = g_intern_string (trimmed);
  return TRUE;
}

void
pl_edit_set_heading (PlProject *project, const char *label)
{
  if (pl_project_n_signals (project) == 0)
    return;
  double turn_deg = pl_compass_heading_deg (label) -
                    pl_compass_heading_deg (pl_leg_label (pl_project_signal (project, 0), 0));
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
      PlLeg *approach = &pl_project_signal (project, signal)->legs[leg];
      if (approach->present)
        approach->label = pl_compass_label (approach->label, turn_deg + 180);
    }
}

void
pl_edit_set_practice (PlProject *project, PlPractice practice)
{
  double old_vphpl = pl_default_ideal_flow_vphpl (project->practice);

  project->practice = practice;
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    for (int leg = 0; leg < PL_MAX_LEGS; leg++)
      for (int turn = 0; turn < PL_N_TURNS; turn++) {
        PlMovement *movement = &pl_project_signal (project, signal)->legs[leg].movements[turn];
        if (movement->ideal_flow_vphpl == old_vphpl)
          movement->ideal_flow_vphpl = pl_default_ideal_flow_vphpl (practice);
      }
}

gboolean
pl_edit_set_growth (PlProject *project, int volume_set, double factor, GError **error)
{
  if (!(factor >= PL_MIN_GROWTH && factor <= PL_MAX_GROWTH))
    return pl_fail (error, PL_ERROR_VALUE, _ ("A growth factor must be from %s to %s"),
                    pl_number_text (PL_MIN_GROWTH).text, pl_number_text (PL_MAX_GROWTH).text);
  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    PlDemand *demand = pl_volume_set_demand (pl_project_volume_set (project, volume_set), signal);
    for (int leg = 0; leg < PL_MAX_LEGS; leg++)
      for (int turn = 0; turn < PL_N_TURNS; turn++)
        demand->counts[leg][turn].growth = factor;
  }
  return TRUE;
}
