/* The file's signals are imported as a project of their own. They are then matched with the
 * project's by their IDs, and their legs by their labels. */
#include "io/utdf/period.h"

#include "base/error.h"
#include "edit/plans.h"
#include "io/utdf/network.h"
#include "model/control/faults.h"
#include "model/control/zones.h"
#include "model/network/surroundings.h"
#include "model/street/routes.h"
#include "model/validate.h"
#include "timing/layout.h"
#include "timing/minimums.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Less is the rounding of feet and miles. */
#define SAME_SHARE 0.01

typedef struct {
  PlProject *project;
  PlPeriod *period;
  PlPlan *plan;
  const PlProject *file;
  PlNotes *notes;
} Merge;

/* The file's signal for @signal of the project, or PL_NONE. */
static int
find_twin (const Merge *merge, int signal)
{
  return pl_project_find_signal (merge->file, pl_project_signal (merge->project, signal)->id);
}

/* The leg of @signal that has the label of @leg, or PL_NONE. */
static int
find_leg (const PlSignal *signal, const PlLeg *leg)
{
  for (int side = 0; side < PL_MAX_LEGS && leg->present; side++)
    if (signal->legs[side].present && g_str_equal (signal->legs[side].label, leg->label))
      return side;
  return PL_NONE;
}

static void
append_item (GString *list, const char *item)
{
  g_string_append_printf (list, "%s%s", list->len ? ", " : "", item);
}

static gboolean
differs (double a, double b)
{
  return fabs (a - b) > SAME_SHARE * fmax (a, b);
}

/* A street is imported as one where it can be, since it may turn where no signal is. */
static PlProject *
import_twins (const PlUtdfNetwork *network, const PlProject *project, PlNotes *notes,
              GError **error)
{
  g_autoptr (GPtrArray) ids = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  gboolean is_street = pl_project_is_one_street (project);
  g_autoptr (PlNotes) street_notes = pl_notes_new ();

  for (int index = 0; index < pl_project_n_signals (project); index++) {
    const char *id =
        pl_project_signal (project, is_street ? pl_project_station (project, index).signal : index)
            ->id;
    if (pl_utdf_network_lookup_signal (network, id, NULL))
      g_ptr_array_add (ids, (gpointer) id);
  }
  if (ids->len == 0) {
    pl_fail (error, PL_ERROR_VALUE,
             _ ("The file has no signal with the ID of one in the project, so it is not of the "
                "same roads"));
    return NULL;
  }
  PlProject *street = is_street ? pl_utdf_network_import (network, (const char *const *) ids->pdata,
                                                          street_notes, NULL)
                                : NULL;
  if (!street)
    return pl_utdf_network_import_set (network, (const char *const *) ids->pdata, notes, error);
  pl_notes_merge (notes, street_notes);
  return street;
}

static gboolean
file_has_link (const Merge *merge, const PlLink *link, int twin, int far_twin)
{
  const PlSignal *signal = pl_project_signal (merge->project, link->ends[0].signal);
  int leg = find_leg (pl_project_signal (merge->file, twin), &signal->legs[link->ends[0].leg]);
  const PlLinkEnd *far = leg == PL_NONE ? NULL : pl_project_far_end (merge->file, twin, leg);

  return far && far->signal == far_twin;
}

/* IDs such as 1 to 10 are in most files, so it takes the links to tell another place. */
static gboolean
compare_links (const Merge *merge, GError **error)
{
  int n_same = 0, n_other = 0;

  for (int index = 0; index < pl_project_n_links (merge->project); index++) {
    const PlLink *link = pl_project_link (merge->project, index);
    int twin = find_twin (merge, link->ends[0].signal);
    int far_twin = find_twin (merge, link->ends[1].signal);
    if (twin == PL_NONE || far_twin == PL_NONE)
      continue;
    if (file_has_link (merge, link, twin, far_twin)) {
      n_same++;
      continue;
    }
    n_other++;
    pl_warn (merge->notes->assumed,
             _ ("In the file, no road runs from %s to %s without another signal. The project’s "
                "link is used."),
             pl_project_signal (merge->project, link->ends[0].signal)->name,
             pl_project_signal (merge->project, link->ends[1].signal)->name);
  }
  return n_other <= n_same ||
         pl_fail (error, PL_ERROR_VALUE,
                  _ ("The file lacks %d of the %d links between the project’s signals, so it is "
                     "not of the same roads"),
                  n_other, n_other + n_same);
}

/* Those that the project's own file has too were left out by choice. */
static void
note_new_signals (const Merge *merge, const PlUtdfNetwork *network)
{
  GBytes *source = merge->project->source_utdf;
  g_autoptr (PlUtdfNetwork) first = source ? pl_utdf_network_parse (source, NULL) : NULL;
  g_autoptr (GString) ids = g_string_new (NULL);

  for (int index = 0; index < pl_utdf_network_n_signals (network); index++) {
    const char *id = pl_utdf_network_signal (network, index)->id;
    if (pl_project_find_signal (merge->project, id) == PL_NONE &&
        !(first && pl_utdf_network_lookup_signal (first, id, NULL)))
      append_item (ids, id);
  }
  if (ids->len > 0)
    pl_warn (merge->notes->left_out, _ ("The file’s signals that the project lacks: %s."),
             ids->str);
}

static gboolean
same_lanes (const PlLeg *a, const PlLeg *b)
{
  for (int turn = 0; turn < PL_N_TURNS; turn++) {
    const PlMovement *one = &a->movements[turn], *other = &b->movements[turn];
    if (one->lanes != other->lanes || !one->shares_left != !other->shares_left ||
        !one->shares_right != !other->shares_right)
      return FALSE;
  }
  return TRUE;
}

/* What goes by the traffic is among these, and so differs at most signals. */
static gboolean
same_details (const PlMovement *a, const PlMovement *b)
{
  return !differs (a->sat_flow_vph, b->sat_flow_vph) &&
         !differs (a->bay_length_m, b->bay_length_m) && a->bay_lanes == b->bay_lanes &&
         a->lost_time_adjust == b->lost_time_adjust && !a->turn_on_red == !b->turn_on_red;
}

static void
compare_roads (const Merge *merge, int index, int twin_index)
{
  const PlSignal *signal = pl_project_signal (merge->project, index);
  const PlSignal *twin = pl_project_signal (merge->file, twin_index);
  g_autoptr (GString) details = g_string_new (NULL);
  g_autoptr (GString) roads = g_string_new (NULL);

  for (int side = 0; side < PL_MAX_LEGS; side++) {
    const PlLeg *leg = &signal->legs[side];
    int twin_side = find_leg (twin, leg);
    if (twin->legs[side].present && find_leg (signal, &twin->legs[side]) == PL_NONE)
      pl_warn (merge->notes->left_out, _ ("%s: the project lacks the file’s approach %s."),
               signal->name, twin->legs[side].label);
    if (leg->present && twin_side == PL_NONE)
      pl_warn (merge->notes->assumed,
               _ ("%s: the file lacks the approach %s, which gets no traffic and no green."),
               signal->name, leg->label);
    if (twin_side == PL_NONE)
      continue;
    const PlRoad *road = pl_project_road (merge->project, index, side);
    const PlRoad *twin_road = pl_project_road (merge->file, twin_index, twin_side);
    if (differs (road->length_m, twin_road->length_m) ||
        differs (road->speed_mps, twin_road->speed_mps))
      append_item (roads, leg->label);
    if (!same_lanes (leg, &twin->legs[twin_side])) {
      pl_warn (merge->notes->assumed,
               _ ("%s: the file has other lanes on the approach %s. The project’s are used."),
               signal->name, leg->label);
      continue;
    }
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      if (leg->movements[turn].exists && twin->legs[twin_side].movements[turn].exists &&
          !same_details (&leg->movements[turn], &twin->legs[twin_side].movements[turn]))
        append_item (details, pl_signal_movement_name (signal, side, turn).text);
  }
  if (roads->len > 0)
    pl_warn (merge->notes->assumed,
             _ ("%s: the file has another length or speed for %s. The project’s are used."),
             signal->name, roads->str);
  if (details->len > 0)
    pl_warn (merge->notes->assumed,
             _ ("%s: the file has another saturation flow, lost time, bay or turn on red for %s. "
                "The project’s are used."),
             signal->name, details->str);
}

static void
take_volumes (const Merge *merge, int index, int twin_index)
{
  const PlSignal *signal = pl_project_signal (merge->project, index);
  const PlSignal *twin = pl_project_signal (merge->file, twin_index);
  const PlDemand *counted = pl_period_demand (pl_project_period (merge->file, 0), twin_index);
  PlDemand *demand = pl_period_edit_demand (merge->period, index);

  for (int twin_side = 0; twin_side < PL_MAX_LEGS; twin_side++) {
    int side = find_leg (signal, &twin->legs[twin_side]);
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      const PlCount *count = &counted->counts[twin_side][turn];
      if (side != PL_NONE && signal->legs[side].movements[turn].exists)
        demand->counts[side][turn] = *count;
      else if (count->volume_vph > 0)
        pl_warn (merge->notes->left_out,
                 _ ("%s: the project has no movement %s for the file’s %s veh/h."), signal->name,
                 pl_signal_movement_name (twin, twin_side, turn).text,
                 pl_number_text (count->volume_vph).text);
    }
  }
}

static void
take_assignment (const Merge *merge, int index, int twin_index)
{
  const PlSignal *signal = pl_project_signal (merge->project, index);
  const PlSignal *twin = pl_project_signal (merge->file, twin_index);
  const PlAssignment *source = pl_plan_assignment (pl_project_plan (merge->file, 0), twin_index);
  PlAssignment *assignment = pl_plan_edit_assignment (merge->plan, index);

  *assignment = (PlAssignment){.flashing_yellow_arrow = source->flashing_yellow_arrow};
  for (int side = 0; side < PL_MAX_LEGS; side++) {
    int twin_side = find_leg (twin, &signal->legs[side]);
    if (twin_side == PL_NONE)
      continue;
    assignment->crosswalk_phases[side] = source->crosswalk_phases[twin_side];
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      const PlMovement *movement = &signal->legs[side].movements[turn];
      /* A turn that has lanes only in the project runs when the file's shared lane does. */
      if (movement->exists && twin->legs[twin_side].movements[turn].exists)
        assignment->movements[side][turn] =
            movement->lanes > 0 ? *pl_assignment_ruling (source, twin, twin_side, turn)
                                : source->movements[twin_side][turn];
    }
  }
}

/* For each controller, the file's that runs the same signals, or PL_NONE. */
static int *
match_controllers (const Merge *merge)
{
  const PlProject *project = merge->project;
  int *twins = g_new (int, pl_project_n_controllers (project));
  g_autofree int *sizes = g_new0 (int, pl_project_n_controllers (merge->file));
  g_autofree int *counts = g_new0 (int, pl_project_n_controllers (project));

  for (int twin = 0; twin < pl_project_n_signals (merge->file); twin++)
    sizes[pl_project_signal (merge->file, twin)->controller]++;
  for (int controller = 0; controller < pl_project_n_controllers (project); controller++)
    twins[controller] = PL_NONE;
  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    int own = pl_project_signal (project, signal)->controller, twin = find_twin (merge, signal);
    int theirs = twin == PL_NONE ? PL_NONE : pl_project_signal (merge->file, twin)->controller;
    twins[own] = counts[own]++ == 0 || twins[own] == theirs ? theirs : PL_NONE;
  }
  for (int controller = 0; controller < pl_project_n_controllers (project); controller++)
    if (twins[controller] != PL_NONE && sizes[twins[controller]] != counts[controller])
      twins[controller] = PL_NONE;
  return twins;
}

static void
take_zones (const Merge *merge, const int *twins)
{
  const PlPlan *source = pl_project_plan (merge->file, 0);
  int count = pl_project_n_controllers (merge->project);
  g_autofree int *zone_of = g_new0 (int, count);

  for (int controller = 0; controller < count; controller++) {
    pl_zone_set_master (merge->plan, controller, FALSE);
    if (twins[controller] != PL_NONE && !pl_project_is_one_street (merge->project))
      zone_of[controller] = MIN (pl_zone_of (source, twins[controller]), count - 1);
  }
  pl_zones_assign (merge->plan, zone_of);
  for (int controller = 0; controller < count; controller++)
    if (twins[controller] != PL_NONE && pl_is_master (source, twins[controller]))
      pl_zone_set_master (merge->plan, controller, TRUE);
}

/* Returns whether every signal has the file's timing. */
static gboolean
take_signals (const Merge *merge)
{
  const PlPlan *source = pl_project_plan (merge->file, 0);
  g_autofree int *twins = match_controllers (merge);
  gboolean complete = TRUE;

  for (int index = 0; index < pl_project_n_signals (merge->project); index++) {
    const PlSignal *signal = pl_project_signal (merge->project, index);
    int twin = find_twin (merge, index), controller = twins[signal->controller];
    complete &= controller != PL_NONE;
    if (twin == PL_NONE) {
      pl_warn (merge->notes->assumed,
               _ ("%s (ID %s) is no signal in the file. It has no traffic in this period, and "
                  "another period’s timing."),
               signal->name, signal->id);
      continue;
    }
    compare_roads (merge, index, twin);
    take_volumes (merge, index, twin);
    if (controller == PL_NONE) {
      pl_warn (merge->notes->assumed,
               _ ("%s shares its controller with other signals in the file than in the project, "
                  "so it has another period’s timing."),
               signal->name);
      continue;
    }
    *pl_plan_edit_phasing (merge->plan, signal->controller) = *pl_plan_phasing (source, controller);
    *pl_plan_edit_timing (merge->plan, signal->controller) = *pl_plan_timing (source, controller);
    take_assignment (merge, index, twin);
  }
  /* The period's volumes may be among what could not be read. */
  for (int index = 0; index < pl_project_n_signals (merge->project); index++)
    if (find_twin (merge, index) != PL_NONE)
      pl_fault_add (&pl_project_edit_phasing_at (merge->project, merge->plan, index)->fault,
                    pl_project_signal (merge->file, find_twin (merge, index))->fault);
  take_zones (merge, twins);
  return complete;
}

/* As on the first import, a network has none. */
static gboolean
wants_neighbors (const PlProject *project)
{
  gboolean wanted = pl_project_is_one_street (project) && !project->settings.alone;

  for (int period = 0; period < (int) project->periods->len; period++)
    wanted |= pl_project_period (project, period)->surroundings != NULL;
  return wanted;
}

gboolean
pl_utdf_network_add_period (const PlUtdfNetwork *network, PlProject *project, const char *name,
                            PlNotes *notes, GError **error)
{
  g_autoptr (PlNotes) own = pl_notes_new ();
  g_autoptr (PlProject) file = import_twins (network, project, own, error);

  if (!file || !pl_edit_add_period (project, name, error))
    return FALSE;
  /* What was read of the roads is not what the period takes. */
  g_ptr_array_set_size (own->read, 0);
  PlPlan *plan = pl_project_edit_current_plan (project);
  Merge merge = {project, pl_project_edit_period (project, plan->period), plan, file, own};
  if (!compare_links (&merge, error))
    return FALSE;
  note_new_signals (&merge, network);
  gboolean complete = take_signals (&merge);
  merge.period->source_utdf = g_bytes_ref (network->source);
  if (!pl_project_validate (project, error) || !pl_plan_check (project, plan, error))
    return FALSE;
  pl_minimums_accept_plan (project, plan);
  pl_edit_mark_existing (project, project->current_plan, complete);
  plan = pl_project_edit_current_plan (project);
  if (complete)
    pl_warn (own->read, _ ("The period “%s” has the file’s volumes, and its timing as “%s”."),
             merge.period->name, plan->name);
  else
    pl_warn (own->assumed,
             _ ("The plan “%s” is not wholly the file’s, so no gain is measured against it. Mend "
                "it, and mark it as in the street."),
             plan->name);
  if (wants_neighbors (project))
    pl_utdf_network_add_neighbors (network, file, own);
  merge.period->surroundings = pl_surroundings_ref (pl_project_period (file, 0)->surroundings);
  pl_notes_merge (notes, own);
  return TRUE;
}
