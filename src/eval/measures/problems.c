#include "eval/measures/problems.h"

#include "eval/measures/placeholders.h"
#include "eval/measures/trap-warnings.h"
#include "model/control/faults.h"
#include "model/control/plan-list.h"
#include "model/control/walk-conflicts.h"
#include "model/control/zones.h"
#include "model/network/listing.h"
#include "model/street/arterial.h"
#include "model/street/routes.h"
#include "model/street/titles.h"
#include "model/street/widths.h"
#include "timing/coordination.h"
#include "timing/hazards.h"
#include "timing/minimums.h"
#include "timing/orders.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define LEAST_YELLOW (3 * PL_SECOND)
#define MOST_VEHICLES_PER_LANE_HOUR 2400
/* Driveways explain a small difference between what enters a link and what leaves it. */
#define UNBALANCED_SHARE 0.3
#define UNBALANCED_VPH 200
/* For a crossing that nobody has timed. */
#define USUAL_WALK (7 * PL_SECOND)
#define WALKING_MPS (3.5 * PL_METERS_PER_FOOT)
#define LANE_M 3.6

typedef struct {
  const PlProject *project;
  const PlPlan *plan;
  const PlPlan *in_street; /* in the same period, or NULL */
  const PlEvaluation *evaluation;
  const PlEvaluation *existing; /* or NULL */
  GArray *problems;
  gboolean *signals_checked;
  gboolean *phases_checked;       /* for each controller */
  gboolean placeholders_reported; /* for the whole street */
  PlStation station;
  int index; /* of the signal */
  const PlSignal *signal;
  const PlTiming *timing;
} Search;

/* Where at the signal a problem lies. */
typedef struct {
  int leg;
  int turn;
  int phase;
} Place;

static const Place whole_signal = {PL_NONE, PL_NONE, 0};

G_GNUC_PRINTF (4, 5)
static void
report (const Search *search, PlProblemKind kind, Place place, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  PlProblem problem = {kind,        search->index,
                       place.leg,   place.turn,
                       place.phase, g_strdup_printf ("%s: %s", search->signal->name, text)};
  g_array_append_val (search->problems, problem);
}

static int
leg_at (const Search *search, int side)
{
  return pl_station_leg_on (search->station, side);
}

/* The movements are numbered by their side of the route, and then by turn. */
static Place
movement_at (const Search *search, int movement)
{
  return (Place){leg_at (search, movement / PL_N_TURNS), movement % PL_N_TURNS, 0};
}

static PlText
name_of (const Search *search, Place place)
{
  return pl_movement_title (search->signal, place.leg, place.turn);
}

static void
check_phase (const Search *search, int number)
{
  const PlPhasing *phasing = pl_project_phasing_at (search->project, search->plan, search->index);
  const PlPhase *phase = &phasing->phases[number];
  PlTime split = search->timing->splits[number];
  PlTime crossing = pl_phase_pedestrian_split (search->project, phase);
  PlTime required = pl_phase_required_split (search->project, phase);
  Place place = {PL_NONE, PL_NONE, number};

  if (split < crossing && !phase->ped_may_exceed)
    report (search, PL_PROBLEM_SHORT_PEDESTRIAN_TIME, place,
            _ ("phase %d has %s s, but its pedestrians need %s s"), number,
            pl_time_text (split).text, pl_time_text (crossing).text);
  else if (split < required)
    report (search, PL_PROBLEM_SHORT_SPLIT, place,
            split >= pl_phase_min_split (search->project, phase)
                ? _ ("phase %d has %s s, under its minimum of %s s but no less than in the street")
                : _ ("phase %d has %s s, under its minimum of %s s"),
            number, pl_time_text (split).text, pl_time_text (required).text);
  if (phase->yellow < LEAST_YELLOW &&
      !pl_phase_set_has (phasing->pedestrian_phases | phasing->hold_phases, number))
    report (search, PL_PROBLEM_SHORT_YELLOW, place, _ ("phase %d has a yellow of only %s s"),
            number, pl_time_text (phase->yellow).text);
}

/* The phases of the side street's main movements, beside which people cross the route. */
static PlPhaseSet
side_street_phases (const Search *search)
{
  PlPhaseSet phases = 0, along = 0;

  for (int side = 0; side < PL_MAX_LEGS; side++) {
    PlPhaseSet through = 0, left = 0;
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      PlPhaseSet own = pl_movement_phases (search->project, search->plan, search->index,
                                           leg_at (search, side), turn, PL_SERVICE_ANY);
      through |= turn == PL_TURN_THROUGH ? own : 0;
      left |= pl_turn_is_left (turn) ? own : 0;
    }
    if (pl_leg_is_main (side))
      along |= through;
    else
      phases |= through ? through : left;
  }
  return phases & ~along;
}

static double
route_width_m (const Search *search)
{
  double crosswalk_m = 0;
  int lanes = 0;

  for (int side = PL_SIDE_BEHIND; side <= PL_SIDE_AHEAD; side++) {
    int leg = leg_at (search, side);
    if (!search->signal->legs[leg].present)
      continue;
    crosswalk_m = MAX (crosswalk_m, search->signal->legs[leg].crosswalk_m);
    PlLanes arriving = pl_lanes_of_leg (search->signal, leg);
    lanes = MAX (lanes, pl_lanes_count_all (&arriving));
  }
  return crosswalk_m > 0 ? crosswalk_m : LANE_M * MAX (2 * lanes - 1, 2);
}

/* Files often leave the walk times out, and the old split may be all that let people cross. */
static void
check_untimed_crossing (const Search *search)
{
  const PlPhasing *phasing = pl_project_phasing_at (search->project, search->plan, search->index);
  PlPhaseSet side = side_street_phases (search);
  int longest = 0;

  if (!search->in_street || (phasing->pedestrian_phases & phasing->used))
    return;
  for (int number = 0; (number = pl_phase_set_next (side, number));) {
    if (phasing->phases[number].walk + phasing->phases[number].ped_clear > 0)
      return;
    if (!longest || search->timing->splits[number] > search->timing->splits[longest])
      longest = number;
  }
  if (!longest)
    return;
  PlTime split = search->timing->splits[longest];
  PlTime was =
      pl_project_timing_at (search->project, search->in_street, search->index)->splits[longest];
  PlPhase timed = phasing->phases[longest];
  timed.walk = USUAL_WALK;
  timed.ped_clear = (PlTime) ceil (route_width_m (search) / WALKING_MPS) * PL_SECOND;
  PlTime needed = pl_phase_pedestrian_split (search->project, &timed);
  /* Rounding to whole seconds is no cut. */
  if (split <= was - PL_SECOND && split < needed)
    report (search, PL_PROBLEM_UNPROTECTED_CROSSING, (Place){PL_NONE, PL_NONE, longest},
            _ ("phase %d is cut from %s to %s s, and no pedestrian time protects it; people who "
               "cross with it would need about %s s"),
            longest, pl_time_text (was).text, pl_time_text (split).text,
            pl_time_text (pl_time_round_up (needed)).text);
}

static gboolean
greens_overlap (const PlWindows *a, const PlWindows *b)
{
  for (int i = 0; i < a->count; i++)
    for (int k = 0; k < b->count; k++)
      if (pl_time_wrap (b->at[k].start - a->at[i].start, a->cycle) < a->at[i].green ||
          pl_time_wrap (a->at[i].start - b->at[k].start, a->cycle) < b->at[k].green)
        return TRUE;
  return FALSE;
}

static PlWindows
protected_windows (const Search *search, Place place)
{
  return pl_windows_of_movement (search->project, search->plan, search->timing, search->index,
                                 place.leg, place.turn, PL_SERVICE_PROTECTED);
}

static void
check_conflicts (const Search *search, int movement)
{
  Place place = movement_at (search, movement);
  PlWindows own = protected_windows (search, place);

  for (int i = (movement / PL_N_TURNS + 1) * PL_N_TURNS;
       i < PL_MAX_LEGS * PL_N_TURNS && own.count > 0; i++) {
    Place other = movement_at (search, i);
    if (!pl_movements_cross (search->signal, place.leg, place.turn, other.leg, other.turn))
      continue;
    PlWindows theirs = protected_windows (search, other);
    if (greens_overlap (&own, &theirs))
      report (search, PL_PROBLEM_CONFLICT, place,
              _ ("%s and %s cross, yet have a protected green at the same time"),
              name_of (search, place).text, name_of (search, other).text);
  }
}

static void
check_crosswalk (const Search *search, int leg)
{
  const PlAssignment *assignment = pl_plan_assignment (search->plan, search->index);
  PlWalkConflict found = pl_crosswalk_find_conflict (
      search->signal, pl_project_phasing_at (search->project, search->plan, search->index),
      assignment, leg);
  Place place = {found.leg, found.turn, assignment->crosswalk_phases[leg]};

  if (found.leg != PL_NONE)
    report (search, PL_PROBLEM_CONFLICT, place,
            /* TRANSLATORS: the first %s is a side such as “North”, and the second a movement. */
            _ ("people cross the %s leg in phase %d, while %s has a protected green over that "
               "crosswalk"),
            pl_leg_side_title (search->signal->legs[leg].label), place.phase,
            name_of (search, place).text);
}

/* How a lane group has fallen to LOS E or worse, or NULL. The grades sort as text, FF included. */
static char *
describe_fall (const Search *search, Place place, const PlMeasures *now)
{
  const PlGroupResult *group = search->existing
                                   ? pl_evaluation_group (search->existing, search->project,
                                                          search->index, place.leg, place.turn)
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
check_load (const Search *search, Place place, const PlGroupResult *group)
{
  const PlMeasures *measures = &group->measures;
  g_autofree char *fall = describe_fall (search, place, measures);
  g_autofree char *overload = NULL;
  PlProblemKind kind = PL_PROBLEM_WORSE_LOS;

  if (measures->flow_vph > group->lanes * MOST_VEHICLES_PER_LANE_HOUR) {
    kind = PL_PROBLEM_IMPOSSIBLE_VOLUME;
    overload = g_strdup_printf (
        _ ("%s has %.0f veh/h in each lane, more than any lane can carry; check the count"),
        name_of (search, place).text, measures->flow_vph / group->lanes);
  } else if (measures->v_c >= 1.005) {
    kind = PL_PROBLEM_OVER_CAPACITY;
    overload = g_strdup_printf (_ ("%s is over capacity (v/c %s)"), name_of (search, place).text,
                                pl_number_fixed (measures->v_c, 2).text);
  }
  if (overload && fall)
    /* TRANSLATORS: a warning about a movement, and how its LOS falls. */
    report (search, kind, place, _ ("%s; it %s"), overload, fall);
  else if (overload)
    report (search, kind, place, "%s", overload);
  else if (fall)
    report (search, kind, place, "%s %s", name_of (search, place).text, fall);
}

static void
check_queue (const Search *search, Place place, const PlGroupResult *group)
{
  const PlMeasures *measures = &group->measures;
  PlUnits units = search->project->units;
  gboolean in_bay =
      group->storage_m < pl_project_road (search->project, search->index, place.leg)->length_m;
  gboolean on_link = pl_project_neighbor (search->project, search->index, place.leg) != PL_NONE;

  if (!(measures->queue_m > group->storage_m + 0.5) || !(in_bay || on_link))
    return;
  report (search, PL_PROBLEM_LONG_QUEUE, place,
          in_bay ? _ ("the %s queue can reach %.0f %s, longer than its bay of %.0f %s")
                 : _ ("the %s queue can reach %.0f %s, longer than its link of %.0f %s"),
          name_of (search, place).text, measures->queue_m / pl_units_length_m (units),
          pl_units_length_name (units), group->storage_m / pl_units_length_m (units),
          pl_units_length_name (units));
}

static void
check_movement (const Search *search, int movement, double volume_vph)
{
  Place place = movement_at (search, movement);
  const PlGroupResult *group = pl_evaluation_group (search->evaluation, search->project,
                                                    search->index, place.leg, place.turn);
  gboolean has_lane = pl_signal_host_turn (search->signal, place.leg, place.turn) != PL_NONE;
  PlTime exposure = pl_trap_exposure (search->project, search->plan, search->timing, search->index,
                                      place.leg, place.turn);

  if (exposure > 0)
    report (search, PL_PROBLEM_YELLOW_TRAP, place,
            _ ("yellow trap for %s: its permitted green ends %s s before the oncoming through’s"),
            name_of (search, place).text, pl_time_text (exposure).text);
  if (!group && volume_vph > 0 &&
      !pl_plan_assignment (search->plan, search->index)->movements[place.leg][place.turn].free_flow)
    report (search, PL_PROBLEM_NO_SERVICE, place,
            has_lane ? _ ("%s has %.0f veh/h but no green; it is left out of the delay")
                     : _ ("%s has %.0f veh/h but no lane; it is left out of the delay"),
            name_of (search, place).text, volume_vph);
  if (group && (int) group->turn == place.turn) {
    check_load (search, place, group);
    check_queue (search, place, group);
  }
  if (has_lane)
    check_conflicts (search, movement);
}

static void
check_balance (const Search *search, int own_leg)
{
  const PlLinkEnd *from = pl_project_far_end (search->project, search->index, own_leg);
  double in_vph = 0, out_vph = 0;

  if (!from)
    return;
  const PlSignal *upstream = pl_project_signal (search->project, from->signal);
  for (int i = 0; i < PL_MAX_LEGS * PL_N_TURNS; i++) {
    int leg = i / PL_N_TURNS, turn = i % PL_N_TURNS;
    const PlMovement *feeder = &upstream->legs[leg].movements[turn];
    const PlCount *sent =
        &pl_project_demand (search->project, search->plan, from->signal)->counts[leg][turn];
    const PlCount *met =
        &pl_project_demand (search->project, search->plan, search->index)->counts[leg][turn];
    if (upstream->legs[leg].present && feeder->exists && feeder->to_leg == from->leg)
      in_vph += pl_count_hourly_vph (sent);
    if (leg == own_leg && search->signal->legs[leg].movements[turn].exists)
      out_vph += pl_count_hourly_vph (met);
  }
  if (in_vph > 0 && out_vph > 0 &&
      fabs (in_vph - out_vph) > MAX (UNBALANCED_VPH, UNBALANCED_SHARE * MAX (in_vph, out_vph)))
    report (search, PL_PROBLEM_UNBALANCED_LINK, (Place){own_leg, PL_NONE, 0},
            _ ("%.0f veh/h arrive %s, but %.0f veh/h leave %s toward it"), out_vph,
            pl_approach_title (search->signal->legs[own_leg].label), in_vph, upstream->name);
}

/* Each link within a zone is looked at from its later end. */
static void
check_cycles (const Search *search, int leg)
{
  int other = pl_project_neighbor (search->project, search->index, leg);

  if (other == PL_NONE || !search->signals_checked[other])
    return;
  const PlSignal *previous = pl_project_signal (search->project, other);
  const PlTiming *before = pl_plan_timing (search->plan, previous->controller);
  if (pl_zone_of (search->plan, previous->controller) ==
          pl_zone_of (search->plan, search->signal->controller) &&
      !before->uncoordinated && !pl_timing_runs_on (before, search->timing->cycle) &&
      !pl_timing_runs_on (search->timing, before->cycle))
    report (search, PL_PROBLEM_NOT_COORDINATED, whole_signal,
            _ ("its %s s cycle is not coordinated with the %s s of %s"),
            pl_time_text (search->timing->cycle).text, pl_time_text (before->cycle).text,
            previous->name);
}

/* Names the neighbors that were in step with this signal in the street, and no longer are. */
static void
check_neighbors (const Search *search)
{
  const GArray *now = search->evaluation->neighbors;
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; search->existing && i < now->len; i++) {
    const PlNeighborResult *neighbor = &g_array_index (now, PlNeighborResult, i);
    if (neighbor->beside != search->index || neighbor->in_step)
      continue;
    const PlNeighborResult *before = pl_evaluation_neighbor (search->existing, neighbor->id);
    if (before && before->in_step)
      g_string_append_printf (names, "%s%s (%s s)", names->len ? ", " : "", neighbor->name,
                              pl_time_text (neighbor->cycle).text);
  }
  if (names->len > 0)
    report (search, PL_PROBLEM_NOT_COORDINATED, whole_signal,
            _ ("this plan breaks its coordination with %s"), names->str);
}

static void
check_coordination (const Search *search)
{
  if (search->timing->uncoordinated) {
    report (search, PL_PROBLEM_NOT_COORDINATED, whole_signal,
            _ ("runs free, not coordinated with its neighbors"));
    return;
  }
  if (search->in_street &&
      pl_project_timing_at (search->project, search->in_street, search->index)->uncoordinated &&
      !pl_coordination_is_ready (
          pl_project_phasing_at (search->project, search->plan, search->index)))
    report (search, PL_PROBLEM_NOT_COORDINATED, whole_signal,
            _ ("joins the coordination, and needs coordinated phases that are named and have a "
               "recall"));
  for (int side = 0; side < PL_MAX_LEGS; side++)
    check_cycles (search, leg_at (search, side));
}

static void
check_actuated_traps (const Search *search)
{
  for (PlActuatedTrap trap = PL_TRAP_SKIPPED_LAG; trap <= PL_TRAP_BACKUP; trap <<= 1) {
    Place place = {PL_NONE, PL_TURN_LEFT, 0};
    g_autofree char *text =
        pl_actuated_trap_describe (search->project, search->plan, search->index, trap, &place.leg);
    if (text)
      report (search, PL_PROBLEM_YELLOW_TRAP, place, "%s", text);
  }
}

static void
check_pattern (const Search *search, int side)
{
  int leg = leg_at (search, side);

  if (!pl_order_is_allowed (search->project, search->plan, search->timing, search->index, leg))
    report (search, PL_PROBLEM_PATTERN_NOT_ALLOWED, whole_signal,
            pl_leg_is_main (side)
                ? _ ("runs left-turn pattern %s, which is not allowed here")
                : _ ("its cross street runs left-turn pattern %s, which is not allowed there"),
            pl_pattern_name (pl_order_pattern (search->project, search->plan, search->timing,
                                               search->index, leg)));
}

static void
check_placeholders (Search *search)
{
  int period = search->plan->period;

  if (search->placeholders_reported ||
      !pl_signal_has_placeholders (search->project, period, search->index))
    return;
  search->placeholders_reported = pl_period_has_placeholders (search->project, period);
  report (
      search, PL_PROBLEM_NO_VOLUMES, whole_signal,
      search->placeholders_reported
          ? _ ("the volumes here and along the street are no counts, so delay means nothing and "
               "no gain is quoted; enter counts, or keep the splits and use a band method such as "
               "maxband")
          : _ ("its volumes are no counts, so new splits will not suit its traffic"));
}

static void
check_signal (const Search *search)
{
  const PlProject *project = search->project;
  const PlDemand *demand = pl_project_demand (project, search->plan, search->index);
  PlPhaseSet phases = pl_project_phasing_at (project, search->plan, search->index)->used;
  double total_vph = 0;

  if (!search->phases_checked[search->signal->controller])
    for (int number = 0; (number = pl_phase_set_next (phases, number));)
      check_phase (search, number);
  search->phases_checked[search->signal->controller] = TRUE;
  for (int i = 0; i < PL_MAX_LEGS * PL_N_TURNS; i++) {
    Place place = movement_at (search, i);
    const PlLeg *leg = &search->signal->legs[place.leg];
    if (!leg->present || !leg->movements[place.turn].exists)
      continue;
    total_vph += demand->counts[place.leg][place.turn].volume_vph;
    check_movement (search, i, demand->counts[place.leg][place.turn].volume_vph);
  }
  if (total_vph <= 0)
    report (search, PL_PROBLEM_NO_VOLUMES, whole_signal,
            _ ("has no volumes, so new splits give its side streets only their minimums"));
  else if (pl_period_lacks_count (pl_project_period (project, search->plan->period), search->index))
    report (search, PL_PROBLEM_NO_VOLUMES, whole_signal,
            _ ("has no count in this period, and keeps volumes from before the import"));
  for (int side = 0; side < PL_MAX_LEGS; side++)
    check_crosswalk (search, leg_at (search, side));
  check_untimed_crossing (search);
  check_actuated_traps (search);
  check_pattern (search, PL_SIDE_BEHIND);
  check_pattern (search, PL_SIDE_RIGHT);
  check_coordination (search);
  for (int side = 0; side < PL_MAX_LEGS; side++)
    check_balance (search, leg_at (search, side));
}

static void
check_faults (const Search *search)
{
  g_autofree char *fault = pl_signal_dup_fault (search->project, search->plan, search->index);

  if (fault)
    report (search, PL_PROBLEM_NEEDS_REPAIR, whole_signal, "%s", fault);
  else if (search->in_street &&
           pl_signal_needs_repair (search->project, search->in_street, search->index))
    report (search, PL_PROBLEM_NO_COMPARISON, whole_signal,
            _ ("needs repair in the plan “%s”, so no gain or change is given against that"),
            search->in_street->name);
}

static int
compare_kinds (gconstpointer a, gconstpointer b)
{
  return (int) ((const PlProblem *) a)->kind - (int) ((const PlProblem *) b)->kind;
}

static void
clear_problem (gpointer problem)
{
  g_free (((PlProblem *) problem)->message);
}

GArray *
pl_problems_find_against (const PlProject *project, const PlPlan *plan,
                          const PlEvaluation *evaluation, const PlEvaluation *existing)
{
  g_autofree gboolean *phases_checked = g_new0 (gboolean, pl_project_n_controllers (project));
  g_autofree gboolean *signals_checked = g_new0 (gboolean, pl_project_n_signals (project));
  g_autoptr (GArray) stations = pl_project_list_stations (project);
  Search search = {project,
                   plan,
                   pl_project_existing_plan (project, plan->period),
                   evaluation,
                   existing,
                   .problems = g_array_new (FALSE, FALSE, sizeof (PlProblem)),
                   .signals_checked = signals_checked,
                   .phases_checked = phases_checked};

  g_array_set_clear_func (search.problems, clear_problem);
  for (guint i = 0; i < stations->len; i++) {
    search.station = g_array_index (stations, PlStation, i);
    search.index = search.station.signal;
    search.signal = pl_project_signal (project, search.index);
    search.timing = pl_project_timing_at (project, plan, search.index);
    check_faults (&search);
    check_signal (&search);
    check_placeholders (&search);
    check_neighbors (&search);
    signals_checked[search.index] = TRUE;
  }
  g_array_sort (search.problems, compare_kinds);
  return search.problems;
}

GArray *
pl_problems_find (const PlProject *project, const PlPlan *plan, const PlEvaluation *evaluation)
{
  const PlPlan *existing = pl_project_existing_plan (project, plan->period);
  g_autoptr (PlEvaluation) before = NULL;

  if (existing && existing != plan && pl_plan_check (project, existing, NULL))
    before = pl_evaluate (project, existing);
  return pl_problems_find_against (project, plan, evaluation, before);
}
