#include "io/signal-table/rings.h"

#include "base/error.h"
#include "timing/layout.h"

#include <glib/gi18n-lib.h>
#include <string.h>

char *
pl_rings_dup_text (const PlPhasing *phasing, const PlTiming *timing)
{
  GString *text = g_string_new ("");
  int n_rings = 0;

  for (int phase = 0; (phase = pl_phase_set_next (phasing->used, phase));)
    n_rings = MAX (n_rings, phasing->phases[phase].ring);
  for (int ring = 1; ring <= n_rings; ring++)
    for (int barrier = 1; barrier <= pl_phasing_last_barrier (phasing); barrier++) {
      int phases[PL_MAX_PHASES];
      int count = pl_ring_phases (phasing, timing, barrier, ring, phases);
      g_string_append (text, barrier > 1 ? " [" : ring > 1 ? " / [" : "[");
      for (int i = 0; i < count; i++)
        g_string_append_printf (text, "%s%d", i ? " " : "", phases[i]);
      g_string_append_c (text, ']');
    }
  return g_string_free (text, FALSE);
}

static gboolean
place_phases (const char *text, PlPhase next, PlPhasing *phasing, PlTiming *timing)
{
  gboolean in_barrier = FALSE;
  int position = 0;

  next.ring = 1;
  next.barrier = 0;
  for (const char *at = text; *at; at++) {
    if (in_barrier && g_ascii_isdigit (*at)) {
      guint64 number = g_ascii_strtoull (at, NULL, 10);
      if (number < 1 || number > PL_MAX_PHASES || pl_phase_set_has (phasing->used, (int) number))
        return FALSE;
      phasing->used |= PL_PHASE_BIT (number);
      phasing->phases[number] = next;
      timing->positions[number] = ++position;
      at += strspn (at, "0123456789") - 1;
    } else if (*at == (in_barrier ? ']' : '[')) {
      in_barrier = !in_barrier;
      next.barrier += in_barrier;
      position = 0;
    } else if (*at == '/' && !in_barrier) {
      next.ring++;
      next.barrier = 0;
    } else if (*at != ' ' && *at != ',') {
      return FALSE;
    }
    if (next.ring > PL_MAX_RINGS || next.barrier > PL_MAX_BARRIERS)
      return FALSE;
  }
  return phasing->used && !in_barrier;
}

gboolean
pl_rings_parse (const char *text, PlPhasing *phasing, PlTiming *timing, GError **error)
{
  const PlPhase *old = &phasing->phases[pl_phase_set_next (phasing->used, 0)];
  PlPhase usual = {.min_green = old->min_green,
                   .yellow = old->yellow,
                   .all_red = old->all_red,
                   .passage = PL_DEFAULT_PASSAGE};

  *phasing = (PlPhasing){.control = phasing->control, .reference = phasing->reference};
  memset (timing->splits, 0, sizeof timing->splits);
  memset (timing->positions, 0, sizeof timing->positions);
  return place_phases (text, usual, phasing, timing) ||
         pl_fail (error, PL_ERROR_VALUE,
                  _ ("“%s” is not a list of phases such as “[1 2] [3 4] / [5 6] [7 8]”"), text);
}
