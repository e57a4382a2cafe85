#include "model/control/origin.h"

#include "model/control/zones.h"
#include "model/member-rows.h"
#include "model/street/links.h"

#include <string.h>

#define DIGEST_LENGTH 16
#define MOST_OBJECTIVE 1e15

#define RECORD PlPlanOrigin
const PlMember pl_origin_members[] = {
    TEXT ("route", route),
    TEXT ("inputs", inputs),
    TEXT ("timings", timings),
    TEXT ("zone-signal", zone_signal),
    NUMBER ("cycle", cycle_s, 0, (double) PL_MAX_CYCLE / PL_SECOND),
    NUMBER ("objective", objective, -MOST_OBJECTIVE, MOST_OBJECTIVE),
    {0},
};
#undef RECORD

#define RECORD PlCyclePoint
const PlMember pl_cycle_point_members[] = {
    NUMBER ("cycle", cycle_s, 0.1, (double) PL_MAX_CYCLE / PL_SECOND),
    NUMBER ("objective", objective, -MOST_OBJECTIVE, MOST_OBJECTIVE),
    BOOLEAN ("too-short", too_short),
    {0},
};
#undef RECORD

PlPlanOrigin *
pl_plan_origin_new (void)
{
  PlPlanOrigin *origin = g_atomic_rc_box_new0 (PlPlanOrigin);

  origin->route = origin->inputs = origin->timings = origin->zone_signal =
      g_intern_static_string ("");
  origin->curve = g_array_new (FALSE, TRUE, sizeof (PlCyclePoint));
  return origin;
}

PlPlanOrigin *
pl_plan_origin_ref (const PlPlanOrigin *origin)
{
  return origin ? g_atomic_rc_box_acquire ((PlPlanOrigin *) origin) : NULL;
}

static void
clear_origin (gpointer data)
{
  g_array_unref (((PlPlanOrigin *) data)->curve);
}

void
pl_plan_origin_unref (PlPlanOrigin *origin)
{
  if (origin)
    g_atomic_rc_box_release_full (origin, clear_origin);
}

/* A digest is of values and not of bytes in memory, so that it outlasts saving. */
static void
add_number (GArray *digest, double number)
{
  guint64 bits = 0;

  memcpy (&bits, &number, sizeof bits);
  bits = GUINT64_TO_LE (bits);
  g_array_append_val (digest, bits);
}

/* Names count for nothing, and neither do zeros, as which a later version's new members begin. */
static void
add_record (GArray *digest, const PlMember *members, gconstpointer record)
{
  for (const PlMember *member = members; member->name; member++) {
    double value = member->type == PL_MEMBER_TEXT     ? 0
                   : member->type == PL_MEMBER_NUMBER ? PL_MEMBER_AT (double, record, member)
                   : member->type == PL_MEMBER_PHASES
                       ? (double) PL_MEMBER_AT (PlPhaseSet, record, member)
                   : member->type == PL_MEMBER_BOOLEAN ? !!PL_MEMBER_AT (gboolean, record, member)
                                                       : PL_MEMBER_AT (int, record, member);
    if (value == 0)
      continue;
    add_number (digest, g_str_hash (member->name));
    add_number (digest, value);
  }
  add_number (digest, 0);
}

static GArray *
digest_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (guint64));
}

static char *
digest_text (const GArray *digest)
{
  char *text = g_compute_checksum_for_data (G_CHECKSUM_MD5, (const guchar *) digest->data,
                                            digest->len * sizeof (guint64));

  text[DIGEST_LENGTH] = '\0';
  return text;
}

static void
add_assignment (GArray *digest, const PlSignal *signal, const PlAssignment *assignment)
{
  add_record (digest, pl_assignment_members, assignment);
  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    add_number (digest, assignment->crosswalk_phases[leg]);
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      if (signal->legs[leg].movements[turn].exists)
        add_record (digest, pl_movement_phases_members, &assignment->movements[leg][turn]);
  }
}

static void
add_phasings_and_zones (GArray *digest, const PlProject *project, const PlPlan *plan)
{
  for (int controller = 0; controller < pl_plan_n_controllers (plan); controller++) {
    const PlPhasing *phasing = pl_plan_phasing (plan, controller);
    add_number (digest, pl_zone_of (plan, controller));
    add_number (digest, (double) phasing->used);
    add_record (digest, pl_phasing_members, phasing);
    for (int phase = 0; (phase = pl_phase_set_next (phasing->used, phase));)
      add_record (digest, pl_phase_members, &phasing->phases[phase]);
  }
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    add_assignment (digest, pl_project_signal (project, signal), pl_plan_assignment (plan, signal));
}

static char *
digest_timings (const PlProject *project, const PlPlan *plan)
{
  g_autoptr (GArray) digest = digest_new ();

  add_phasings_and_zones (digest, project, plan);
  for (int controller = 0; controller < pl_plan_n_controllers (plan); controller++) {
    PlTiming timing = *pl_plan_timing (plan, controller);
    timing.locks = 0;
    add_record (digest, pl_timing_members, &timing);
    for (int phase = 0;
         (phase = pl_phase_set_next (pl_plan_phasing (plan, controller)->used, phase));) {
      add_number (digest, timing.splits[phase]);
      add_number (digest, timing.positions[phase]);
    }
  }
  return digest_text (digest);
}

/* Its place on the map is left out, as the traffic goes by the links. */
static void
add_signal (GArray *digest, const PlProject *project, const PlDemand *demand, int index)
{
  const PlSignal *signal = pl_project_signal (project, index);

  add_number (digest, signal->controller);
  add_number (digest, !!signal->city_center);
  for (int street = 0; street < PL_N_STREETS; street++)
    add_number (digest, signal->allowed_orders[street]);
  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    PlLeg unturned = signal->legs[leg];
    if (!unturned.present)
      continue;
    unturned.bearing_deg = 0;
    add_record (digest, pl_leg_members, &unturned);
    add_record (digest, pl_road_members, pl_project_road (project, index, leg));
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      add_record (digest, pl_movement_members, &unturned.movements[turn]);
      if (unturned.movements[turn].exists)
        add_record (digest, pl_count_members, &demand->counts[leg][turn]);
    }
  }
}

static char *
digest_inputs (const PlProject *project, const PlPlan *plan)
{
  g_autoptr (GArray) digest = digest_new ();
  PlSettings goals = project->settings;

  /* These say what the next run tries, and not how a cycle scores. */
  goals.method = PL_METHOD_AUTO;
  goals.cycle_min = goals.cycle_max = goals.cycle_step = 0;
  goals.widen_cycles = FALSE;
  goals.keep = PL_KEEP_NOTHING;
  add_record (digest, pl_settings_members, &goals);
  add_number (digest, project->practice);
  add_number (digest, !!project->ped_clear_in_yellow);
  add_number (digest, pl_project_period (project, plan->period)->surroundings != NULL);
  add_phasings_and_zones (digest, project, plan);
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    add_signal (digest, project, pl_project_demand (project, plan, signal), signal);
  for (int index = 0; index < pl_project_n_routes (project); index++) {
    const PlRoute *route = pl_project_route (project, index);
    add_record (digest, pl_route_members, route);
    for (int station = 0; station < pl_route_n_stations (route); station++)
      add_number (digest, pl_route_station (route, station).signal);
  }
  return digest_text (digest);
}

void
pl_plan_set_origin (const PlProject *project, PlPlan *plan, PlPlanOrigin *origin)
{
  g_autofree char *inputs = digest_inputs (project, plan);
  g_autofree char *timings = digest_timings (project, plan);

  origin->inputs = g_intern_string (inputs);
  origin->timings = g_intern_string (timings);
  pl_plan_origin_unref (plan->origin);
  plan->origin = origin;
}

void
pl_plan_take_curve (PlPlan *plan, const PlPlan *source)
{
  PlPlanOrigin *origin = g_atomic_rc_box_dup (sizeof *origin, plan->origin);

  origin->curve = g_array_ref (source->origin->curve);
  pl_plan_origin_unref (plan->origin);
  plan->origin = origin;
}

gboolean
pl_plan_is_hand_made (const PlProject *project, const PlPlan *plan)
{
  /* A plan from a file without origins may have been changed too, and nobody can tell. */
  g_autofree char *timings = plan->origin ? digest_timings (project, plan) : NULL;

  return !timings || !g_str_equal (timings, plan->origin->timings);
}

PlCurveState
pl_plan_curve_state (const PlProject *project, const PlPlan *plan)
{
  if (!plan->origin || plan->origin->curve->len < 2)
    return PL_CURVE_NONE;
  g_autofree char *inputs = digest_inputs (project, plan);
  return g_str_equal (inputs, plan->origin->inputs) ? PL_CURVE_HOLDS : PL_CURVE_OUTDATED;
}
