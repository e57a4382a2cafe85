#include "timing/forms/ring-form.h"

#include "base/error.h"
#include "timing/layout.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>

/* Shares the split of a phase that takes the steps from @first to the last one so far. Its steps
 * change with those of the other ring, if that leaves its first one any time. */
static void
share_split (PlRingForm *form, int ring, int first)
{
  PlTime *times = form->times[ring];
  const PlTime *beside = form->times[1 - ring];
  PlTime split = times[first], rest = split;

  for (int step = first + 1; step < form->n_steps; step++)
    rest -= beside[step];
  for (int step = first + 1; step < form->n_steps; step++) {
    times[step] = rest > 0 ? beside[step] : split / (form->n_steps - first);
    times[first] -= times[step];
  }
}

static gboolean
add_barrier (PlRingForm *form, const PlPhasing *phasing, const PlTiming *timing, int barrier,
             const int rings[PL_FORM_RINGS])
{
  int phases[PL_FORM_RINGS][PL_MAX_PHASES];
  int counts[PL_FORM_RINGS];
  int first = form->n_steps;

  for (int ring = 0; ring < PL_FORM_RINGS; ring++) {
    counts[ring] = pl_ring_phases (phasing, timing, barrier, rings[ring], phases[ring]);
    if (counts[ring] == 0)
      counts[ring] = pl_ring_phases (phasing, timing, barrier, rings[1 - ring], phases[ring]);
  }
  if (first + MAX (counts[0], counts[1]) > PL_FORM_STEPS)
    return FALSE;
  form->n_steps += MAX (counts[0], counts[1]);
  for (int ring = 0; ring < PL_FORM_RINGS; ring++)
    for (int step = first; step < form->n_steps; step++) {
      form->phases[ring][step] = phases[ring][MIN (step - first, counts[ring] - 1)];
      form->times[ring][step] = timing->splits[form->phases[ring][step]];
    }
  for (int ring = 0; ring < PL_FORM_RINGS; ring++)
    if (counts[ring] < counts[1 - ring])
      share_split (form, ring, first + counts[ring] - 1);
  return TRUE;
}

gboolean
pl_ring_form_make (const PlPhasing *phasing, const PlTiming *timing, PlRingForm *form,
                   GError **error)
{
  guint used = 0;

  *form = (PlRingForm){0};
  for (int phase = 0; (phase = pl_phase_set_next (phasing->used, phase));)
    used |= 1U << phasing->phases[phase].ring;
  const int rings[PL_FORM_RINGS] = {g_bit_nth_lsf (used, -1), g_bit_nth_msf (used, -1)};
  gboolean fits = used && __builtin_popcount (used) <= PL_FORM_RINGS;
  for (int barrier = 1; barrier <= PL_MAX_BARRIERS && fits; barrier++)
    fits = add_barrier (form, phasing, timing, barrier, rings);
  return fits || pl_fail (error, PL_ERROR_LIMIT,
                          _ ("its phasing does not fit an A ring and a B ring of %d phases"),
                          PL_FORM_STEPS);
}

PlTime
pl_ring_form_start (const PlRingForm *form, int ring, int step)
{
  PlTime start = 0;

  for (int earlier = 0; earlier < step; earlier++)
    start += form->times[ring][earlier];
  return start;
}

gboolean
pl_ring_form_runs_on (const PlRingForm *form, int ring, int step)
{
  return step >= 0 && step + 1 < form->n_steps &&
         form->phases[ring][step] == form->phases[ring][step + 1];
}

static gboolean
check_step (const PlRingForm *form, const PlPhasing *phasing, int step, GError **error)
{
  const int *phases = form->phases[0];
  PlTime ends[] = {pl_ring_form_start (form, 0, step + 1), pl_ring_form_start (form, 1, step + 1)};

  if (phases[step] == form->phases[1][step] && form->times[0][step] != form->times[1][step])
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("phase %d is the same phase in both rings, but has %s s in the A ring and "
                       "%s s in the B ring"),
                    step + 1, pl_time_text (form->times[0][step]).text,
                    pl_time_text (form->times[1][step]).text);
  if (step + 1 < form->n_steps && ends[0] != ends[1] &&
      phasing->phases[phases[step]].barrier != phasing->phases[phases[step + 1]].barrier)
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("both rings must end phase %d together, but the A ring ends it at %s s and "
                       "the B ring at %s s"),
                    step + 1, pl_time_text (ends[0]).text, pl_time_text (ends[1]).text);
  return TRUE;
}

static gboolean
take_ring (const PlRingForm *form, const PlPhasing *phasing, int ring, PlTiming *timing,
           GError **error)
{
  PlTime total = pl_ring_form_start (form, ring, form->n_steps), split = 0;

  if (total != timing->cycle)
    return pl_fail (error, PL_ERROR_VALUE, _ ("the %s adds up to %s s, but the cycle is %s s"),
                    pl_ring_form_ring_title (ring), pl_time_text (total).text,
                    pl_time_text (timing->cycle).text);
  for (int step = 0; step < form->n_steps; step++) {
    const PlPhase *phase = &phasing->phases[form->phases[ring][step]];
    PlTime not_green = phase->yellow + phase->all_red + phase->ped_lead;
    split += form->times[ring][step];
    if (pl_ring_form_runs_on (form, ring, step))
      continue;
    if (split < MAX (not_green, 1))
      return pl_fail (error, PL_ERROR_VALUE,
                      _ ("phase %d of the %s has %s s, too short for its %s s of clearance"),
                      step + 1, pl_ring_form_ring_title (ring), pl_time_text (split).text,
                      pl_time_text (not_green).text);
    timing->splits[form->phases[ring][step]] = split;
    split = 0;
  }
  return TRUE;
}

gboolean
pl_ring_form_take_times (const PlRingForm *form, const PlPhasing *phasing, PlTiming *timing,
                         GError **error)
{
  PlTiming result = *timing;

  for (int ring = 0; ring < PL_FORM_RINGS; ring++)
    if (!take_ring (form, phasing, ring, &result, error))
      return FALSE;
  for (int step = 0; step < form->n_steps; step++)
    if (!check_step (form, phasing, step, error))
      return FALSE;
  if (!pl_timing_check (phasing, &result, error))
    return FALSE;
  *timing = result;
  return TRUE;
}

/* Whether the phase of @step has the event of the reference at @point, and in that step. */
static gboolean
has_event (const PlRingForm *form, const PlPhasing *phasing, const PlTiming *timing, int ring,
           int step, PlTime point)
{
  PlPhasing alone = *phasing;
  gboolean at_start = phasing->reference <= PL_REFERENCE_BOTH_GREEN;

  alone.reference_phases = PL_PHASE_BIT (form->phases[ring][step]);
  if (at_start)
    return pl_ring_form_start (form, ring, step) == point;
  return !pl_ring_form_runs_on (form, ring, step) &&
         pl_offset_reference_point (&alone, timing) == point;
}

PlMainStep
pl_ring_form_main (const PlRingForm *form, const PlPhasing *phasing, const PlTiming *timing)
{
  PlTime point = pl_offset_reference_point (phasing, timing);

  for (int step = 0; step < form->n_steps; step++)
    for (int ring = 0; ring < PL_FORM_RINGS; ring++)
      if (pl_phase_set_has (phasing->reference_phases, form->phases[ring][step]) &&
          has_event (form, phasing, timing, ring, step, point))
        return (PlMainStep){step, has_event (form, phasing, timing, 1 - ring, step, point) ? PL_NONE
                                                                                           : ring};
  return (PlMainStep){0, PL_NONE};
}

const char *
pl_ring_form_ring_title (int ring)
{
  return ring == 0 ? _ ("A ring") : _ ("B ring");
}

char *
pl_ring_form_times_text (const PlRingForm *form, int ring)
{
  GString *text = g_string_new (NULL);

  for (int step = 0; step < form->n_steps; step++)
    g_string_append_printf (text, "%s%s", step ? " / " : "",
                            pl_time_text (form->times[ring][step]).text);
  return g_string_free (text, FALSE);
}

char *
pl_ring_form_order_text (const PlRingForm *form)
{
  GString *text = g_string_new (NULL);

  for (int ring = 0; ring < PL_FORM_RINGS; ring++)
    for (int step = 0; step < form->n_steps; step++)
      g_string_append_printf (text, "%s%d",
                              step   ? " "
                              : ring ? " / "
                                     : "",
                              form->phases[ring][step]);
  return g_string_free (text, FALSE);
}

gboolean
pl_ring_form_parse_order (const char *text, const PlPhasing *phasing, PlTiming *timing,
                          GError **error)
{
  g_auto (GStrv) words = g_strsplit (text, " ", 2 * PL_FORM_RINGS * PL_FORM_STEPS);
  guint8 counts[PL_MAX_BARRIERS + 1][PL_MAX_RINGS + 1] = {0};
  PlTiming result = *timing;
  PlPhaseSet placed = 0;
  PlRingForm form;

  for (char **word = words; *word; word++) {
    gint64 number = 0;
    if (!g_ascii_string_to_signed (*word, 10, 1, PL_MAX_PHASES, &number, NULL) ||
        !pl_phase_set_has (phasing->used & ~placed, (int) number))
      continue;
    const PlPhase *phase = &phasing->phases[number];
    result.positions[number] = ++counts[phase->barrier][phase->ring];
    placed |= PL_PHASE_BIT (number);
  }
  if (!pl_ring_form_make (phasing, &result, &form, error))
    return FALSE;
  g_autofree char *possible = pl_ring_form_order_text (&form);
  if (!g_str_equal (text, possible))
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("its phases cannot run in the order “%s”; “%s” would be possible"), text,
                    possible);
  *timing = result;
  return TRUE;
}
