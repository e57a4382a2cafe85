#include "io/signal-table/details.h"

#include "base/error.h"
#include "io/signal-table/rings.h"
#include "io/text/member-text.h"
#include "model/control/zones.h"
#include "model/street/arterial.h"
#include "model/street/links.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define LENGTH_DECIMALS 2 /* three could be taken for thousands */
#define EDITABLE .editable = TRUE
#define LENGTH .quantity = PL_QUANTITY_LENGTH
#define SECONDS .quantity = PL_QUANTITY_SECONDS

const PlDetailSpec pl_detail_specs[] = {
    {"Legs", PL_STAGE_LEGS, PL_OF_SIGNAL, .kind = PL_DETAIL_LEGS},
    {"Exit leg", PL_STAGE_TURNS, PL_OF_MOVEMENT, .kind = PL_DETAIL_EXIT},
    {"Lane count", PL_STAGE_TURNS, PL_OF_MOVEMENT, .member = "lanes"},
    {"Shares left", PL_STAGE_TURNS, PL_OF_MOVEMENT, .member = "shares-left"},
    {"Shares right", PL_STAGE_TURNS, PL_OF_MOVEMENT, .member = "shares-right"},
    {"Rings", PL_STAGE_RINGS, PL_OF_PHASING, .kind = PL_DETAIL_RINGS},
    {"Protected", PL_STAGE_SERVICE, PL_OF_SERVICE, .member = "protected"},
    {"Permitted", PL_STAGE_SERVICE, PL_OF_SERVICE, .member = "permitted"},
    {"Free", PL_STAGE_SERVICE, PL_OF_SERVICE, .member = "free"},
    {"Pedestrian phases", PL_STAGE_SERVICE, PL_OF_PHASING, .member = "pedestrian-phases"},
    {"Hold phases", PL_STAGE_SERVICE, PL_OF_PHASING, .member = "hold-phases"},
    {"Flashing arrow", PL_STAGE_SERVICE, PL_OF_ASSIGNMENT, .member = "flashing-yellow-arrow"},

    {"PHF", PL_STAGE_STREET, PL_OF_COUNT, "phf", EDITABLE},
    {"Growth", PL_STAGE_STREET, PL_OF_COUNT, "growth", EDITABLE},
    {"Heavy (%)", PL_STAGE_STREET, PL_OF_COUNT, "heavy-pct", EDITABLE},
    {"Pedestrians", PL_STAGE_STREET, PL_OF_COUNT, "pedestrians", EDITABLE},
    {"Share rule", PL_STAGE_STREET, PL_OF_COUNT, "share-rule", EDITABLE},
    {"In shared lane (%)", PL_STAGE_STREET, PL_OF_COUNT, "shared-lane-pct", EDITABLE},
    {"Share basis", PL_STAGE_STREET, PL_OF_COUNT, "share-basis", EDITABLE},
    {"Sat flow", PL_STAGE_STREET, PL_OF_MOVEMENT, "sat-flow", EDITABLE},
    {"Permitted sat flow", PL_STAGE_STREET, PL_OF_SERVICE, "sat-flow-permitted", EDITABLE},
    {"Ideal flow", PL_STAGE_STREET, PL_OF_MOVEMENT, "ideal-flow", EDITABLE},
    {"Extra lost time", PL_STAGE_STREET, PL_OF_MOVEMENT, "lost-time-adjust", SECONDS, EDITABLE},
    {"Right on red", PL_STAGE_STREET, PL_OF_MOVEMENT, "turn-on-red", EDITABLE},
    {"Lane width", PL_STAGE_STREET, PL_OF_MOVEMENT, "lane-width-m", LENGTH},
    {"Bay lanes", PL_STAGE_STREET, PL_OF_MOVEMENT, "bay-lanes", EDITABLE},
    {"Bay length", PL_STAGE_STREET, PL_OF_MOVEMENT, "bay-m", LENGTH, EDITABLE},
    {"Detector", PL_STAGE_STREET, PL_OF_MOVEMENT, "detector-m", LENGTH, EDITABLE},
    {"Grade (%)", PL_STAGE_STREET, PL_OF_LEG, "grade-pct", EDITABLE},
    {"Crosswalk", PL_STAGE_STREET, PL_OF_LEG, "crosswalk-m", LENGTH},
    {"Crosswalk follows lanes", PL_STAGE_STREET, PL_OF_LEG, .member = "crosswalk-follows-lanes"},
    {"City center", PL_STAGE_STREET, PL_OF_SIGNAL, "city-center", EDITABLE},

    {"Crosswalk phase", PL_STAGE_PHASES, PL_OF_LEG, .kind = PL_DETAIL_CROSSWALK_PHASE},
    {"Calls", PL_STAGE_PHASES, PL_OF_SERVICE, .member = "calls"},
    {"Reference phases", PL_STAGE_PHASES, PL_OF_PHASING, .member = "reference-phases"},
    {"Coordinated phases", PL_STAGE_PHASES, PL_OF_PHASING, .member = "coordinated-phases"},
    {"Min green", PL_STAGE_PHASES, PL_OF_PHASE, "min-green", SECONDS, EDITABLE},
    {"Yellow", PL_STAGE_PHASES, PL_OF_PHASE, "yellow", SECONDS, EDITABLE},
    {"All-red", PL_STAGE_PHASES, PL_OF_PHASE, "all-red", SECONDS, EDITABLE},
    {"Walk", PL_STAGE_PHASES, PL_OF_PHASE, "walk", SECONDS, EDITABLE},
    {"Ped clear", PL_STAGE_PHASES, PL_OF_PHASE, "ped-clear", SECONDS, EDITABLE},
    {"Leading walk", PL_STAGE_PHASES, PL_OF_PHASE, "ped-lead", SECONDS, EDITABLE},
    {"Walk may exceed", PL_STAGE_PHASES, PL_OF_PHASE, "ped-may-exceed", EDITABLE},
    {"Min split", PL_STAGE_PHASES, PL_OF_PHASE, "min-split", SECONDS, EDITABLE},
    {"Recall", PL_STAGE_PHASES, PL_OF_PHASE, "recall", EDITABLE},
    {"Passage", PL_STAGE_PHASES, PL_OF_PHASE, "passage", SECONDS, EDITABLE},
    {"Ped calls", PL_STAGE_PHASES, PL_OF_PHASE, "ped-calls", EDITABLE},
    {"Dual entry", PL_STAGE_PHASES, PL_OF_PHASE, "dual-entry", EDITABLE},
    {"Force-off", PL_STAGE_PHASES, PL_OF_PHASE, "force-off", EDITABLE},
    {"Split", PL_STAGE_SPLITS, PL_OF_PHASE, .kind = PL_DETAIL_SPLIT, SECONDS, EDITABLE},

    {"Accepted split", PL_STAGE_WHOLE, PL_OF_PHASE, "accepted-split", SECONDS},
    {"Controller", PL_STAGE_WHOLE, PL_OF_CONTROLLER, .kind = PL_DETAIL_CONTROLLER},
    {"Runs other junctions", PL_STAGE_WHOLE, PL_OF_CONTROLLER, .member = "runs-other-junctions"},
    {"Zone", PL_STAGE_WHOLE, PL_OF_TIMING, .kind = PL_DETAIL_ZONE},
    {"Master", PL_STAGE_WHOLE, PL_OF_TIMING, .kind = PL_DETAIL_MASTER},
    {"Locks", PL_STAGE_WHOLE, PL_OF_TIMING, "locks", EDITABLE},
    {"Cross patterns", PL_STAGE_WHOLE, PL_OF_SIGNAL, .member = "cross-patterns"},
    {"Street", PL_STAGE_WHOLE, PL_OF_LEG, "street", EDITABLE},
    {"Length", PL_STAGE_WHOLE, PL_OF_ROAD, "length-m", LENGTH},
    {"Bearing", PL_STAGE_WHOLE, PL_OF_LEG, .member = "bearing-deg"},
    {"Map east", PL_STAGE_WHOLE, PL_OF_SIGNAL, "east-m", LENGTH},
    {"Map north", PL_STAGE_WHOLE, PL_OF_SIGNAL, "north-m", LENGTH},
    {"ID source", PL_STAGE_WHOLE, PL_OF_SIGNAL, "id-source", EDITABLE},
    {"Lane fault", PL_STAGE_WHOLE, PL_OF_SIGNAL, .member = "fault"},
    {"Phase fault", PL_STAGE_WHOLE, PL_OF_PHASING, .member = "fault"},
    {"Timing fault", PL_STAGE_WHOLE, PL_OF_TIMING, .member = "fault"},
    {0},
};

static gboolean
is_of_leg (PlDetailRecord record)
{
  return record >= PL_OF_LEG && record < PL_OF_PHASE;
}

static gboolean
is_of_movement (PlDetailRecord record)
{
  return record >= PL_OF_MOVEMENT && record < PL_OF_PHASE;
}

GArray *
pl_details_list (void)
{
  GArray *details = g_array_new (FALSE, FALSE, sizeof (PlDetail));

  for (const PlDetailSpec *spec = pl_detail_specs; spec->title; spec++) {
    int n_turns = is_of_movement (spec->record) ? PL_N_TURNS : 1;
    int count = is_of_leg (spec->record)      ? PL_N_BOUNDS * n_turns
                : spec->record == PL_OF_PHASE ? PL_MAX_PHASES
                                              : 1;
    for (int i = 0; i < count; i++) {
      PlDetail detail = {spec, is_of_leg (spec->record) ? i / n_turns : PL_NONE,
                         n_turns > 1 ? i % n_turns : PL_NONE,
                         spec->record == PL_OF_PHASE ? i + 1 : 0};
      g_array_append_val (details, detail);
    }
  }
  return details;
}

char *
pl_detail_dup_heading (const PlDetail *detail)
{
  if (detail->phase)
    return g_strdup_printf ("Phase %d %s", detail->phase, detail->spec->title);
  if (detail->bound == PL_NONE)
    return g_strdup (detail->spec->title);
  return g_strconcat (pl_bound_name (detail->bound),
                      detail->turn == PL_NONE ? "" : pl_turn_code (detail->turn), " ",
                      detail->spec->title, NULL);
}

static const PlMember *
find_member (const PlDetailSpec *spec)
{
  static const PlMember *const tables[] = {pl_signal_members,  pl_controller_members,
                                           pl_phasing_members, pl_assignment_members,
                                           pl_timing_members,  pl_leg_members,
                                           pl_road_members,    pl_movement_members,
                                           pl_count_members,   pl_movement_phases_members,
                                           pl_phase_members};

  return pl_members_find (tables[spec->record], spec->member);
}

gboolean
pl_detail_is_number (const PlDetail *detail)
{
  PlDetailKind kind = detail->spec->kind;

  if (kind != PL_DETAIL_MEMBER)
    return kind == PL_DETAIL_SPLIT || kind == PL_DETAIL_ZONE || kind == PL_DETAIL_CROSSWALK_PHASE;
  PlMemberType type = find_member (detail->spec)->type;
  return type == PL_MEMBER_NUMBER || type == PL_MEMBER_WHOLE || type == PL_MEMBER_TIME;
}

static gconstpointer
find_record (const PlProject *project, const PlPlan *plan, int signal, int leg,
             const PlDetail *detail)
{
  switch (detail->spec->record) {
  case PL_OF_SIGNAL:
    return pl_project_signal (project, signal);
  case PL_OF_CONTROLLER:
    return pl_project_controller_at (project, signal);
  case PL_OF_PHASING:
    return pl_project_phasing_at (project, plan, signal);
  case PL_OF_ASSIGNMENT:
    return pl_plan_assignment (plan, signal);
  case PL_OF_TIMING:
    return pl_project_timing_at (project, plan, signal);
  case PL_OF_LEG:
    return &pl_project_signal (project, signal)->legs[leg];
  case PL_OF_ROAD:
    return pl_project_road (project, signal, leg);
  case PL_OF_MOVEMENT:
    return &pl_project_signal (project, signal)->legs[leg].movements[detail->turn];
  case PL_OF_COUNT:
    return &pl_project_demand (project, plan, signal)->counts[leg][detail->turn];
  case PL_OF_SERVICE:
    return &pl_plan_assignment (plan, signal)->movements[leg][detail->turn];
  default:
    return &pl_project_phasing_at (project, plan, signal)->phases[detail->phase];
  }
}

/* By the sides of the route: behind, ahead, right, left and any further ones. */
static char *
dup_legs (const PlProject *project, int signal)
{
  GString *text = g_string_new ("");
  int bounds[PL_MAX_LEGS];
  gsize length = 0;

  pl_bounds_of_signal (pl_project_signal (project, signal), bounds);
  for (int side = 0; side < PL_MAX_LEGS; side++) {
    int bound = bounds[pl_arterial_leg (project, signal, side)];
    g_string_append_printf (text, "%s%s", side ? " " : "",
                            bound == PL_NONE ? PL_DETAIL_NONE : pl_bound_name (bound));
    length = bound == PL_NONE ? length : text->len;
  }
  return g_string_free (g_string_truncate (text, length), FALSE);
}

static const char *
name_exit (const PlSignal *signal, const PlMovement *movement)
{
  int bounds[PL_MAX_LEGS];

  if (!movement->exists)
    return PL_DETAIL_NONE;
  pl_bounds_of_signal (signal, bounds);
  return movement->to_leg == PL_NONE || bounds[movement->to_leg] == PL_NONE
             ? PL_DETAIL_UNKNOWN
             : pl_bound_name (bounds[movement->to_leg]);
}

/* Zones count from 1 along the route. */
static int
number_zone (const PlProject *project, const PlPlan *plan, int controller)
{
  gboolean seen[PL_MAX_SIGNALS] = {0};
  int count = 0;

  for (int station = 0; !seen[pl_zone_of (plan, controller)]; station++) {
    int zone = pl_zone_of (
        plan, pl_project_signal (project, pl_arterial_signal (project, station))->controller);
    count += !seen[zone];
    seen[zone] = TRUE;
  }
  return count;
}

static char *
dup_member (const PlProject *project, const PlDetailSpec *spec, gconstpointer record)
{
  const PlMember *member = find_member (spec);

  if (spec->quantity == PL_QUANTITY_LENGTH) {
    double length = PL_MEMBER_AT (double, record, member) / pl_units_length_m (project->units);
    return g_strdup (pl_number_rounded (length, LENGTH_DECIMALS).text);
  }
  if (member->type == PL_MEMBER_NUMBER)
    return g_strdup (pl_number_rounded (PL_MEMBER_AT (double, record, member), 6).text);
  if (member->type == PL_MEMBER_BOOLEAN)
    return g_strdup (PL_MEMBER_AT (gboolean, record, member) ? "yes" : "no");
  g_autofree char *text = pl_member_dup_text (member, record);
  return g_strdup (*text ? text : PL_DETAIL_NONE);
}

char *
pl_detail_dup_text (const PlProject *project, int index, const PlDetail *detail)
{
  const PlPlan *plan = pl_project_current_plan (project);
  const PlSignal *signal = pl_project_signal (project, index);
  const PlPhasing *phasing = pl_plan_phasing (plan, signal->controller);
  const PlTiming *timing = pl_plan_timing (plan, signal->controller);
  int leg = detail->bound == PL_NONE ? PL_NONE : pl_bound_find_leg (signal, detail->bound);
  PlDetailKind kind = detail->spec->kind;

  if ((detail->bound != PL_NONE && leg == PL_NONE) ||
      (detail->phase && !pl_phase_set_has (phasing->used, detail->phase)) ||
      (detail->turn != PL_NONE && !signal->legs[leg].movements[detail->turn].exists &&
       kind != PL_DETAIL_EXIT))
    return NULL;
  switch (kind) {
  case PL_DETAIL_LEGS:
    return dup_legs (project, index);
  case PL_DETAIL_EXIT:
    return g_strdup (name_exit (signal, &signal->legs[leg].movements[detail->turn]));
  case PL_DETAIL_RINGS:
    return pl_rings_dup_text (phasing, timing);
  case PL_DETAIL_CROSSWALK_PHASE:
    return g_strdup_printf ("%d", pl_plan_assignment (plan, index)->crosswalk_phases[leg]);
  case PL_DETAIL_SPLIT:
    return g_strdup (pl_time_text (timing->splits[detail->phase]).text);
  case PL_DETAIL_CONTROLLER:
    return g_strdup (pl_project_controller_at (project, index)->id);
  case PL_DETAIL_ZONE:
    return g_strdup_printf ("%d", number_zone (project, plan, signal->controller));
  case PL_DETAIL_MASTER:
    return g_strdup (pl_is_master (plan, signal->controller) ? "yes" : "no");
  default:
    return dup_member (project, detail->spec, find_record (project, plan, index, leg, detail));
  }
}

/* Gives the project records of its own, so that what find_record() returns may be changed. */
static const PlPlan *
unshare_records (PlProject *project, int index, int signal, int leg, PlDetailRecord record)
{
  PlPlan *plan = pl_project_edit_plan (project, index);
  int controller = pl_project_edit_signal (project, signal)->controller;

  pl_project_edit_controller (project, controller);
  pl_project_edit_demand (project, plan->period, signal);
  pl_plan_edit_phasing (plan, controller);
  pl_plan_edit_assignment (plan, signal);
  if (record == PL_OF_ROAD)
    pl_project_edit_road (project, signal, leg);
  return plan;
}

gboolean
pl_detail_set_member (PlProject *project, int index, int signal, const PlDetail *detail,
                      const char *text, GError **error)
{
  const PlMember member[] = {*find_member (detail->spec), {0}};
  int leg = pl_bound_find_leg (pl_project_signal (project, signal), detail->bound);
  const PlPlan *plan = unshare_records (project, index, signal, leg, detail->spec->record);
  gpointer record = (gpointer) find_record (project, plan, signal, leg, detail);
  gboolean is_none = member->type != PL_MEMBER_CHOICE && !g_ascii_strcasecmp (text, PL_DETAIL_NONE);
  g_autofree char *spaced = g_strdelimit (g_strdup (is_none ? "" : text),
                                          member->type == PL_MEMBER_TEXT ? "" : ",+", ' ');
  int answer = member->type == PL_MEMBER_BOOLEAN ? pl_signal_cell_answer (text) : PL_NONE;

  if (answer != PL_NONE)
    PL_MEMBER_AT (gboolean, record, member) = answer;
  else if (!pl_member_parse (member, member->type == PL_MEMBER_NUMBER ? text : spaced, record))
    return pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is not a possible value"), text);
  if (detail->spec->quantity == PL_QUANTITY_LENGTH)
    PL_MEMBER_AT (double, record, member) *= pl_units_length_m (project->units);
  if (member->type == PL_MEMBER_PHASES && PL_MEMBER_AT (PlPhaseSet, record, member) &
                                              ~pl_project_phasing_at (project, plan, signal)->used)
    return pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is not a list of this signal’s phases"), text);
  return pl_members_check (member, record, error);
}
