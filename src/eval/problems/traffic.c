/* Volumes that are missing, doubtful or too much for their lanes. */
#include "eval/problems/inspection.h"

#include "eval/measures/placeholders.h"
#include "model/control/faults.h"
#include "model/street/titles.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define MOST_VEHICLES_PER_LANE_HOUR 2400
/* Driveways explain a small difference between what enters a link and what leaves it. */
#define UNBALANCED_SHARE 0.3
#define UNBALANCED_VPH 200
/* Drivers leave a lane this full for one whose v/c is this much lower. */
#define FULL_V_C 0.9
#define EMPTIER_V_C 0.25

/* How a lane group has fallen to LOS E or worse, or NULL. The grades sort as text, FF included. */
static char *
describe_fall (const PlInspection *inspection, PlSpot place, const PlMeasures *now)
{
  const PlGroupResult *group = inspection->existing
                                   ? pl_evaluation_group (inspection->existing, inspection->project,
                                                          inspection->index, place.leg, place.turn)
                                   : NULL;

  if (!group || isnan (group->measures.delay_s) || isnan (now->delay_s) ||
      strcmp (now->los, "E") < 0 || strcmp (now->los, group->measures.los) <= 0)
    return NULL;
  /* TRANSLATORS: it follows the name of a movement, or another warning about that movement. */
  return g_strdup_printf (_ ("falls from LOS %s to %s, with a delay of %s s instead of %s s"),
                          group->measures.los, now->los, pl_number_fixed (now->delay_s, 1).text,
                          pl_number_fixed (group->measures.delay_s, 1).text);
}

/* A lane group gets one warning on its load, which also tells of a fall in its LOS. */
static void
check_load (const PlInspection *inspection, PlSpot place, const PlGroupResult *group)
{
  const PlMeasures *measures = &group->measures;
  g_autofree char *fall = describe_fall (inspection, place, measures);
  g_autofree char *overload = NULL;
  PlProblemKind kind = PL_PROBLEM_WORSE_LOS;

  if (measures->flow_vph > group->lanes * MOST_VEHICLES_PER_LANE_HOUR) {
    kind = PL_PROBLEM_IMPOSSIBLE_VOLUME;
    overload = g_strdup_printf (
        _ ("%s has %.0f veh/h in each lane, more than any lane can carry; check the count"),
        pl_inspection_name (inspection, place).text, measures->flow_vph / group->lanes);
  } else if (measures->v_c >= 1.005) {
    kind = PL_PROBLEM_OVER_CAPACITY;
    overload = g_strdup_printf (_ ("%s is over capacity (v/c %s)"),
                                pl_inspection_name (inspection, place).text,
                                pl_number_fixed (measures->v_c, 2).text);
  }
  if (overload && fall)
    /* TRANSLATORS: a warning about a movement, and how its LOS falls. */
    pl_inspection_report (inspection, kind, place, _ ("%s; it %s"), overload, fall);
  else if (overload)
    pl_inspection_report (inspection, kind, place, "%s", overload);
  else if (fall)
    pl_inspection_report (inspection, kind, place, "%s %s",
                          pl_inspection_name (inspection, place).text, fall);
}

static void
check_queue (const PlInspection *inspection, PlSpot place, const PlGroupResult *group)
{
  const PlMeasures *measures = &group->measures;
  PlUnits units = inspection->project->units;
  gboolean in_bay = group->storage_m <
                    pl_project_road (inspection->project, inspection->index, place.leg)->length_m;
  gboolean on_link =
      pl_project_neighbor (inspection->project, inspection->index, place.leg) != PL_NONE;

  if (!(measures->queue_m > group->storage_m + 0.5) || !(in_bay || on_link))
    return;
  pl_inspection_report (inspection, PL_PROBLEM_LONG_QUEUE, place,
                        in_bay
                            ? _ ("the %s queue can reach %.0f %s, longer than its bay of %.0f %s")
                            : _ ("the %s queue can reach %.0f %s, longer than its link of %.0f %s"),
                        pl_inspection_name (inspection, place).text,
                        measures->queue_m / pl_units_length_m (units), pl_units_length_name (units),
                        group->storage_m / pl_units_length_m (units), pl_units_length_name (units));
}

static gboolean
is_crowded_beside_room (const PlInspection *inspection, const PlEvaluation *evaluation,
                        PlSpot place)
{
  const PlProject *project = inspection->project;
  const PlGroupResult *own =
      pl_evaluation_group (evaluation, project, inspection->index, place.leg, place.turn);
  const PlGroupResult *next = NULL;
  int step = pl_turn_is_right (place.turn) ? -1 : 1;

  for (int turn = place.turn + step; turn >= 0 && turn < PL_N_TURNS && (!next || next == own);
       turn += step)
    next = pl_evaluation_group (evaluation, project, inspection->index, place.leg, turn);
  if (!own || !next)
    return FALSE;
  /* A group without traffic has no v/c. */
  double own_v_c = fmax (own->measures.v_c, 0), next_v_c = fmax (next->measures.v_c, 0);
  return MAX (own_v_c, next_v_c) >= FULL_V_C && fabs (own_v_c - next_v_c) >= EMPTIER_V_C;
}

/* Such a queue is an assumption, and so is what a plan saves by clearing it. */
static void
check_stated_share (const PlInspection *inspection, PlSpot place)
{
  const PlCount *count =
      &pl_project_demand (inspection->project, inspection->plan, inspection->index)
           ->counts[place.leg][place.turn];

  if (count->share_rule == PL_SHARE_FIXED &&
      (is_crowded_beside_room (inspection, inspection->evaluation, place) ||
       (inspection->existing && is_crowded_beside_room (inspection, inspection->existing, place))))
    pl_inspection_report (
        inspection, PL_PROBLEM_UNEVEN_LANES, place,
        _ ("%.0f %% of %s is set to use the shared lane, which crowds one lane beside an emptier "
           "one; if drivers spread out, the delay and the gain are overstated"),
        count->shared_lane_pct, pl_inspection_name (inspection, place).text);
}

static void
check_movement (const PlInspection *inspection, PlSpot place, double volume_vph)
{
  const PlGroupResult *group = pl_evaluation_group (inspection->evaluation, inspection->project,
                                                    inspection->index, place.leg, place.turn);
  gboolean has_lane = pl_signal_host_turn (inspection->signal, place.leg, place.turn) != PL_NONE;

  if (!group && volume_vph > 0 &&
      !pl_plan_assignment (inspection->plan, inspection->index)
           ->movements[place.leg][place.turn]
           .free_flow)
    pl_inspection_report (inspection, PL_PROBLEM_NO_SERVICE, place,
                          has_lane
                              ? _ ("%s has %.0f veh/h but no green; it is left out of the delay")
                              : _ ("%s has %.0f veh/h but no lane; it is left out of the delay"),
                          pl_inspection_name (inspection, place).text, volume_vph);
  if (group && (int) group->turn == place.turn) {
    check_load (inspection, place, group);
    check_queue (inspection, place, group);
    check_stated_share (inspection, place);
  }
}

static void
check_balance (const PlInspection *inspection, int own_leg)
{
  const PlLinkEnd *from = pl_project_far_end (inspection->project, inspection->index, own_leg);
  double in_vph = 0, out_vph = 0;

  if (!from || pl_signal_needs_repair (inspection->project, inspection->plan, from->signal) ||
      pl_signal_needs_repair (inspection->project, inspection->plan, inspection->index))
    return;
  const PlSignal *upstream = pl_project_signal (inspection->project, from->signal);
  for (int i = 0; i < PL_MAX_LEGS * PL_N_TURNS; i++) {
    int leg = i / PL_N_TURNS, turn = i % PL_N_TURNS;
    const PlMovement *feeder = &upstream->legs[leg].movements[turn];
    const PlCount *sent =
        &pl_project_demand (inspection->project, inspection->plan, from->signal)->counts[leg][turn];
    const PlCount *met =
        &pl_project_demand (inspection->project, inspection->plan, inspection->index)
             ->counts[leg][turn];
    if (upstream->legs[leg].present && feeder->exists && feeder->to_leg == from->leg)
      in_vph += pl_count_hourly_vph (sent);
    if (leg == own_leg && inspection->signal->legs[leg].movements[turn].exists)
      out_vph += pl_count_hourly_vph (met);
  }
  if (in_vph > 0 && out_vph > 0 &&
      fabs (in_vph - out_vph) > MAX (UNBALANCED_VPH, UNBALANCED_SHARE * MAX (in_vph, out_vph)))
    pl_inspection_report (inspection, PL_PROBLEM_UNBALANCED_LINK, (PlSpot){own_leg, PL_NONE, 0},
                          _ ("%.0f veh/h arrive %s, but %.0f veh/h leave %s toward it"), out_vph,
                          pl_approach_title (inspection->signal->legs[own_leg].label), in_vph,
                          upstream->name);
}

static void
check_placeholders (PlInspection *inspection)
{
  int period = inspection->plan->period;

  if (inspection->placeholders_reported ||
      !pl_signal_has_placeholders (inspection->project, period, inspection->index))
    return;
  inspection->placeholders_reported = pl_period_has_placeholders (inspection->project, period);
  pl_inspection_report (
      inspection, PL_PROBLEM_NO_VOLUMES, PL_WHOLE_SIGNAL,
      inspection->placeholders_reported
          ? _ ("the volumes here and along the street are no counts, so delay means nothing and "
               "no gain is quoted; enter counts, or keep the splits and use a band method such as "
               "maxband")
          : _ ("its volumes are no counts, so new splits will not suit its traffic"));
}

void
pl_inspect_traffic (PlInspection *inspection)
{
  const PlProject *project = inspection->project;
  const PlDemand *demand = pl_project_demand (project, inspection->plan, inspection->index);
  double total_vph = 0;

  for (int i = 0; i < PL_MAX_LEGS * PL_N_TURNS; i++) {
    PlSpot place = pl_inspection_movement (inspection, i);
    if (!pl_inspection_has (inspection, place))
      continue;
    total_vph += demand->counts[place.leg][place.turn].volume_vph;
    check_movement (inspection, place, demand->counts[place.leg][place.turn].volume_vph);
  }
  if (total_vph <= 0)
    pl_inspection_report (
        inspection, PL_PROBLEM_NO_VOLUMES, PL_WHOLE_SIGNAL,
        _ ("has no volumes, so new splits give its side streets only their minimums"));
  else if (pl_period_lacks_count (pl_project_period (project, inspection->plan->period),
                                  inspection->index))
    pl_inspection_report (
        inspection, PL_PROBLEM_NO_VOLUMES, PL_WHOLE_SIGNAL,
        _ ("has no count in this period, and keeps volumes from before the import"));
  check_placeholders (inspection);
  for (int side = 0; side < PL_MAX_LEGS; side++)
    check_balance (inspection, pl_inspection_leg (inspection, side));
}
