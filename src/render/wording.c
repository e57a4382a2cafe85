#include "render/wording.h"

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
  int n_signals = pl_project_n_signals (project);

  for (int i = 0; i < n_signals; i++) {
    int signal = direction == PL_OUTBOUND ? i : n_signals - 1 - i;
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

char *
pl_reference_text (const PlController *controller)
{
  PlPhaseSet phases = controller->reference_phases & controller->used;
  g_autoptr (GString) numbers = g_string_new (NULL);

  if (!phases)
    return g_strdup (_ ("Start of the cycle"));
  for (int phase = 0; (phase = pl_phase_set_next (phases, phase));)
    g_string_append_printf (numbers, "%s%d", numbers->len ? "+" : "Ø", phase);
  return g_strdup_printf ("%s, %s", pl_reference_title (controller->reference), numbers->str);
}

double
pl_tick_step (double least)
{
  double power = pow (10, floor (log10 (least)));
  double ratio = least / power;

  return power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}
