#include "render/canvas/wording.h"

#include "model/network/listing.h"
#include "model/network/route-list.h"
#include "model/street/routes.h"
#include "model/street/titles.h"
#include "timing/forms/ring-form.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static PlText
with_unit (double value, const char *unit)
{
  PlText result;

  g_snprintf (result.text, sizeof result.text, "%s %s", pl_number_fixed (value, 0).text, unit);
  return result;
}

PlText
pl_length_text (const PlProject *project, double length_m)
{
  return with_unit (length_m / pl_units_length_m (project->units),
                    pl_units_length_name (project->units));
}

PlText
pl_speed_text (const PlProject *project, double speed_mps)
{
  return with_unit (speed_mps / pl_units_speed_mps (project->units),
                    pl_units_speed_name (project->units));
}

PlText
pl_seconds_text (double seconds)
{
  return pl_number_fixed (seconds, fabs (seconds - round (seconds)) < 0.05 ? 0 : 1);
}

gboolean
pl_station_is_corner (PlStation station)
{
  return station.legs[PL_INBOUND] != pl_leg_facing (station.legs[PL_OUTBOUND]);
}

/* The name of the traffic in @direction on @link. */
static const char *
link_label (const PlProject *project, const PlRoute *route, int link, PlDirection direction)
{
  PlStation station = pl_route_downstream (route, link, direction);

  return pl_approach_title (
      pl_project_signal (project, station.signal)->legs[station.legs[direction]].label);
}

static const char *
bent_label (const PlProject *project, const PlRoute *route, PlDirection direction)
{
  int last = pl_route_n_stations (route) - 2;
  const char *from = link_label (project, route, direction == PL_OUTBOUND ? 0 : last, direction);
  const char *to = link_label (project, route, direction == PL_OUTBOUND ? last : 0, direction);
  g_autofree char *both = g_strdup_printf (C_ ("first and last direction", "%s→%s"), from, to);

  return g_str_equal (from, to) ? from : g_intern_string (both);
}

const char *
pl_route_direction_label (const PlProject *project, const PlRoute *route, PlDirection direction)
{
  int n_stations = pl_route_n_stations (route);

  for (int i = 0; i < n_stations && n_stations > 1 && !pl_project_is_one_street (project); i++)
    if (pl_station_is_corner (pl_route_station (route, i)))
      return bent_label (project, route, direction);
  for (int i = 0; i < n_stations; i++) {
    PlStation station = pl_route_station (route, i);
    const PlLeg *leg = &pl_project_signal (project, station.signal)->legs[station.legs[direction]];
    if (leg->present && leg->label && *leg->label)
      return pl_approach_title (leg->label);
  }
  return "";
}

const char *
pl_direction_label (const PlProject *project, PlDirection direction)
{
  return pl_route_direction_label (project, pl_project_arterial (project), direction);
}

char *
pl_direction_title (const PlProject *project, PlDirection direction)
{
  const char *label = pl_direction_label (project, direction);

  if (!*label)
    return g_strdup (direction == PL_OUTBOUND ? _ ("Outbound") : _ ("Inbound"));
  return g_strdup_printf (direction == PL_OUTBOUND ? _ ("Outbound (%s)") : _ ("Inbound (%s)"),
                          label);
}

char *
pl_direction_destination (const PlProject *project, PlDirection direction)
{
  const PlRoute *route = pl_project_arterial (project);
  int end = direction == PL_OUTBOUND ? pl_route_n_stations (route) - 1 : 0;

  return g_strdup_printf (_ ("Toward %s"), *route->toward[direction]
                                               ? route->toward[direction]
                                               : pl_station_title (project, end));
}

const char *
pl_signal_title (const PlProject *project, int signal)
{
  const PlSignal *junction = pl_project_signal (project, signal);

  return *junction->name ? junction->name : junction->id;
}

const char *
pl_controller_title (const PlProject *project, int controller)
{
  return pl_signal_title (project,
                          pl_first_sharer (project, pl_project_first_signal (project, controller)));
}

int *
pl_plan_number_zones (const PlProject *project, const PlPlan *plan)
{
  g_autoptr (GArray) zones = pl_plan_list_zones (project, plan);
  int *numbers = g_new0 (int, plan->zones->len + 1);

  for (guint i = 0; i < zones->len; i++)
    numbers[g_array_index (zones, int, i)] = (int) i + 1;
  return numbers;
}

const char *
pl_station_title (const PlProject *project, int station)
{
  return pl_signal_title (project, pl_project_station (project, station).signal);
}

const char *
pl_route_label (const PlProject *project, const PlRoute *route)
{
  int last = pl_route_n_stations (route) - 1;

  if (*pl_route_title (project, route) || last < 0)
    return pl_route_title (project, route);
  g_autofree char *ends = g_strdup_printf (
      _ ("From %s to %s"), pl_signal_title (project, pl_route_station (route, 0).signal),
      pl_signal_title (project, pl_route_station (route, last).signal));
  return g_intern_string (ends);
}

char *
pl_route_heading (const PlProject *project, const char *text)
{
  const char *route = pl_route_label (project, pl_project_arterial (project));

  return pl_project_is_one_street (project) || g_str_equal (route, text)
             ? g_strdup (text)
             : g_strdup_printf ("%s · %s", route, text);
}

char *
pl_phases_text (PlPhaseSet phases)
{
  GString *text = g_string_new (NULL);

  for (int phase = 0; (phase = pl_phase_set_next (phases, phase));)
    g_string_append_printf (text, "%s%d", text->len ? "+" : "Ø", phase);
  return g_string_free (text, FALSE);
}

static const char *
event_title (const PlPhasing *phasing, PlPhaseSet phases)
{
  gboolean first = phasing->reference == PL_REFERENCE_FIRST_GREEN;
  gboolean walk_leads = FALSE;

  if (!first && phasing->reference != PL_REFERENCE_BOTH_GREEN)
    return pl_reference_title (phasing->reference);
  for (int phase = 0; (phase = pl_phase_set_next (phases, phase));)
    walk_leads |= phasing->phases[phase].ped_lead > 0;
  /* "First" and "both" make no sense of a single phase. */
  if (!pl_phase_set_next (phases, pl_phase_set_next (phases, 0)))
    return walk_leads ? _ ("Start of walk") : _ ("Start of green");
  if (walk_leads)
    return first ? _ ("First green or walk") : _ ("Both green or walk");
  return pl_reference_title (phasing->reference);
}

char *
pl_reference_text (const PlPhasing *phasing)
{
  PlPhaseSet phases = phasing->reference_phases & phasing->used;
  g_autofree char *numbers = pl_phases_text (phases);

  if (!phases)
    return g_strdup (_ ("Start of the cycle"));
  return g_strdup_printf ("%s, %s", event_title (phasing, phases), numbers);
}

const char *
pl_offset_origin_text (const PlProject *project, const PlPlan *plan, int controller)
{
  int master = pl_offset_master (plan, controller);

  if (pl_plan_timing (plan, controller)->uncoordinated)
    return "–";
  if (master == PL_NONE)
    return _ ("The system clock");
  return pl_controller_title (project, master);
}

const char *
pl_control_text (const PlPhasing *phasing)
{
  /* The manual says "pretimed", but scripts may look for this word in a workbook. */
  if (phasing->control == PL_CONTROL_PRETIMED)
    return _ ("Fixed-time");
  return phasing->control == PL_CONTROL_ACTUATED ? _ ("Actuated") : _ ("Semi-actuated");
}

const char *
pl_recall_text (PlRecall recall)
{
  static const char *const titles[] = {
      [PL_RECALL_NONE] = NC_ ("recall", "None"),
      [PL_RECALL_MINIMUM] = NC_ ("recall", "Minimum"),
      [PL_RECALL_PEDESTRIAN] = NC_ ("recall", "Pedestrian"),
      [PL_RECALL_MAXIMUM] = NC_ ("recall", "Maximum"),
      [PL_RECALL_REST_IN_WALK] = NC_ ("recall", "Rest in walk"),
  };

  return g_dpgettext2 (GETTEXT_PACKAGE, "recall", titles[recall]);
}

char *
pl_force_offs_text (const PlPhasing *phasing, const PlTiming *timing)
{
  PlPhaseSet floating = pl_phasing_forced_off (phasing, PL_FORCE_OFF_FLOATING);

  if (timing->uncoordinated)
    return g_strdup ("–");
  if (!floating || !pl_phasing_forced_off (phasing, PL_FORCE_OFF_FIXED))
    return g_strdup (floating ? _ ("Floating") : _ ("Fixed"));
  g_autofree char *phases = pl_phases_text (floating);
  /* TRANSLATORS: the phases whose force-offs float, such as "Ø3+7"; the others' are fixed. */
  return g_strdup_printf (_ ("%s floating"), phases);
}

/* Not from GDateTime, whose language may differ from that of the words around. */
const char *
pl_day_title (int day)
{
  static const char *const titles[] = {NC_ ("day", "Mon"), NC_ ("day", "Tue"), NC_ ("day", "Wed"),
                                       NC_ ("day", "Thu"), NC_ ("day", "Fri"), NC_ ("day", "Sat"),
                                       NC_ ("day", "Sun")};

  return g_dpgettext2 (GETTEXT_PACKAGE, "day", titles[day]);
}

char *
pl_days_text (guint days)
{
  GString *text = g_string_new (NULL);

  for (int day = 0; day < 7; day++) {
    int run = 0;
    while (day + run < 7 && days & 1U << (day + run))
      run++;
    if (run == 7)
      g_string_append (text, _ ("Every day"));
    else if (run > 0)
      g_string_append_printf (text, "%s%s", text->len ? ", " : "", pl_day_title (day));
    if (run > 2 && run < 7)
      g_string_append_printf (text, "–%s", pl_day_title (day + run - 1));
    day += run > 2 ? run : 0;
  }
  return g_string_free (text, FALSE);
}

char *
pl_step_title (int step, int ring)
{
  return ring == PL_NONE
             ? g_strdup_printf (C_ ("in running order", "Phase %d"), step + 1)
             : g_strdup_printf (_ ("Phase %d (%s)"), step + 1, pl_ring_form_ring_title (ring));
}

double
pl_tick_step (double least)
{
  double power = pow (10, floor (log10 (least)));
  double ratio = least / power;

  return power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}
