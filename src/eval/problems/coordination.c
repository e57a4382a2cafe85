/* Signals that are out of step, or run an order that is not allowed. */
#include "eval/problems/inspection.h"

#include "model/control/zones.h"
#include "timing/coordination.h"
#include "timing/orders.h"

#include <glib/gi18n-lib.h>

/* Each link within a zone is looked at from its later end. */
static void
check_cycles (const PlInspection *inspection, int leg)
{
  int other = pl_project_neighbor (inspection->project, inspection->index, leg);

  if (other == PL_NONE || !inspection->signals_checked[other])
    return;
  const PlSignal *previous = pl_project_signal (inspection->project, other);
  const PlTiming *before = pl_plan_timing (inspection->plan, previous->controller);
  if (pl_zone_of (inspection->plan, previous->controller) ==
          pl_zone_of (inspection->plan, inspection->signal->controller) &&
      !before->uncoordinated && !pl_timing_runs_on (before, inspection->timing->cycle) &&
      !pl_timing_runs_on (inspection->timing, before->cycle))
    pl_inspection_report (inspection, PL_PROBLEM_NOT_COORDINATED, PL_WHOLE_SIGNAL,
                          _ ("its %s s cycle is not coordinated with the %s s of %s"),
                          pl_time_text (inspection->timing->cycle).text,
                          pl_time_text (before->cycle).text, previous->name);
}

/* Names the neighbors that were in step with this signal in the street, and no longer are. */
static void
check_neighbors (const PlInspection *inspection)
{
  const GArray *now = inspection->evaluation->neighbors;
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; inspection->existing && i < now->len; i++) {
    const PlNeighborResult *neighbor = &g_array_index (now, PlNeighborResult, i);
    if (neighbor->beside != inspection->index || neighbor->in_step)
      continue;
    const PlNeighborResult *before = pl_evaluation_neighbor (inspection->existing, neighbor->id);
    if (before && before->in_step)
      g_string_append_printf (names, "%s%s (%s s)", names->len ? ", " : "", neighbor->name,
                              pl_time_text (neighbor->cycle).text);
  }
  if (names->len > 0)
    pl_inspection_report (inspection, PL_PROBLEM_NOT_COORDINATED, PL_WHOLE_SIGNAL,
                          _ ("this plan breaks its coordination with %s"), names->str);
}

static void
check_coordination (const PlInspection *inspection)
{
  if (inspection->timing->uncoordinated) {
    pl_inspection_report (inspection, PL_PROBLEM_NOT_COORDINATED, PL_WHOLE_SIGNAL,
                          _ ("runs free, not coordinated with its neighbors"));
    return;
  }
  if (inspection->in_street &&
      pl_project_timing_at (inspection->project, inspection->in_street, inspection->index)
          ->uncoordinated &&
      !pl_coordination_is_ready (
          pl_project_phasing_at (inspection->project, inspection->plan, inspection->index)))
    pl_inspection_report (
        inspection, PL_PROBLEM_NOT_COORDINATED, PL_WHOLE_SIGNAL,
        _ ("joins the coordination, and needs coordinated phases that are named and have a "
           "recall"));
  for (int side = 0; side < PL_MAX_LEGS; side++)
    check_cycles (inspection, pl_inspection_leg (inspection, side));
}

static void
check_pattern (const PlInspection *inspection, int side)
{
  int leg = pl_inspection_leg (inspection, side);

  if (!pl_order_is_allowed (inspection->project, inspection->plan, inspection->timing,
                            inspection->index, leg))
    pl_inspection_report (
        inspection, PL_PROBLEM_PATTERN_NOT_ALLOWED, PL_WHOLE_SIGNAL,
        pl_leg_is_main (side)
            ? _ ("runs left-turn pattern %s, which is not allowed here")
            : _ ("its cross street runs left-turn pattern %s, which is not allowed there"),
        pl_pattern_name (pl_order_pattern (inspection->project, inspection->plan,
                                           inspection->timing, inspection->index, leg)));
}

void
pl_inspect_coordination (const PlInspection *inspection)
{
  check_pattern (inspection, PL_SIDE_BEHIND);
  check_pattern (inspection, PL_SIDE_RIGHT);
  check_coordination (inspection);
  check_neighbors (inspection);
}
