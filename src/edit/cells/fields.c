#include "edit/cells/fields.h"

const PlFieldSpec *
pl_field_spec (PlField field)
{
  if (field < PL_FIELD_LEG_USE)
    return pl_signal_field (field);
  if (field < PL_FIELD_VOLUME)
    return pl_leg_field (field);
  if (field < PL_FIELD_MIN_GREEN)
    return pl_movement_field (field);
  return field < PL_FIELD_CONTROL ? pl_control_field (field) : pl_actuation_field (field);
}

gboolean
pl_field_owns_lanes (const PlTarget *at)
{
  return at->leg->present && at->movement->exists && at->movement->lanes > 0;
}

gboolean
pl_field_has_crossing (const PlTarget *at)
{
  return pl_phase_set_has (at->phasing->used, at->cell.phase) &&
         at->phasing->phases[at->cell.phase].walk > 0;
}

char *
pl_field_dup_phases (PlPhaseSet phases)
{
  GString *text = g_string_new (NULL);

  for (int phase = 0; (phase = pl_phase_set_next (phases, phase));)
    g_string_append_printf (text, "%s%d", text->len ? ", " : "", phase);
  return g_string_free (text, FALSE);
}

PlPhaseSet
pl_field_parse_phases (const PlTarget *at, const char *text)
{
  g_auto (GStrv) words = g_regex_split_simple ("[\\s,+&]+", text, 0, 0);
  PlPhaseSet phases = 0;

  for (char **word = words; *word; word++) {
    guint64 phase = 0;
    if (!g_ascii_string_to_unsigned (*word, 10, 1, PL_MAX_PHASES, &phase, NULL))
      return 0;
    phases |= PL_PHASE_BIT (phase);
  }
  return phases & ~at->phasing->used ? 0 : phases;
}
