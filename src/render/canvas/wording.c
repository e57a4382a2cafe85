#include "render/canvas/wording.h"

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

const char *
pl_direction_label (const PlProject *project, PlDirection direction)
{
  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    const PlLeg *leg = &pl_project_signal (project, signal)->legs[direction];
    if (leg->present && leg->label && *leg->label)
      return leg->label;
  }
  return "";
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

const char *
pl_signal_title (const PlProject *project, int signal)
{
  const PlSignal *junction = pl_project_signal (project, signal);

  return *junction->name ? junction->name : junction->id;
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
  g_autoptr (GString) numbers = g_string_new (NULL);

  if (!phases)
    return g_strdup (_ ("Start of the cycle"));
  for (int phase = 0; (phase = pl_phase_set_next (phases, phase));)
    g_string_append_printf (numbers, "%s%d", numbers->len ? "+" : "Ø", phase);
  return g_strdup_printf ("%s, %s", event_title (phasing, phases), numbers->str);
}

const char *
pl_offset_origin_text (const PlProject *project, const PlPlan *plan, int controller)
{
  int master = pl_offset_master (plan, controller);

  if (pl_plan_timing (plan, controller)->uncoordinated)
    return "–";
  if (master == PL_NONE)
    return _ ("The system clock");
  return pl_signal_title (project, pl_project_first_signal (project, master));
}

const char *
pl_control_text (const PlPhasing *phasing)
{
  return phasing->control != PL_CONTROL_PRETIMED ? _ ("Actuated") : _ ("Fixed-time");
}

const char *
pl_force_offs_text (const PlPhasing *phasing, const PlTiming *timing)
{
  if (timing->uncoordinated)
    return "–";
  if (!pl_phasing_forced_off (phasing, PL_FORCE_OFF_FLOATING))
    return _ ("Fixed");
  return pl_phasing_forced_off (phasing, PL_FORCE_OFF_FIXED) ? _ ("Mixed") : _ ("Floating");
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

double
pl_tick_step (double least)
{
  double power = pow (10, floor (log10 (least)));
  double ratio = least / power;

  return power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}
