/* The patterns of a controller side by side, each with its old and its new values. */
#include "render/sheets/cabinet.h"

#include "eval/actuation/mean-greens.h"
#include "model/control/zones.h"
#include "model/street/titles.h"
#include "render/canvas/wording.h"
#include "render/tables/timing-tables.h"
#include "timing/layout.h"
#include "timing/offsets.h"
#include "timing/orders.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define NOTHING "–"

/* One controller in one plan. */
typedef struct {
  const PlCabinet *cabinet;
  const PlPlan *plan;
  const PlPhasing *phasing;
  const PlTiming *timing;
  int argument; /* of the row: a ring, a phase or a PlLeftOrder */
} Subject;

/* NULL where the setting does not apply. */
typedef char *(*Describe) (const Subject *subject);

static char *
seconds (PlTime time)
{
  return g_strdup (pl_time_text (time).text);
}

static char *
plan_name (const Subject *subject)
{
  return g_strdup (subject->plan->name);
}

static char *
cycle (const Subject *subject)
{
  return seconds (subject->timing->cycle);
}

static char *
offset (const Subject *subject)
{
  return subject->timing->uncoordinated
             ? g_strdup (_ ("Runs free"))
             : seconds (pl_offset_get (subject->plan, subject->cabinet->controller));
}

static char *
offset_on_clock (const Subject *subject)
{
  return subject->timing->uncoordinated ||
                 pl_offset_master (subject->plan, subject->cabinet->controller) == PL_NONE
             ? NULL
             : seconds (pl_offset_on_clock (subject->phasing, subject->timing));
}

char *
pl_main_phase_text (const PlRingForm *form, const PlPhasing *phasing, const PlTiming *timing)
{
  PlMainStep place = pl_ring_form_main (form, phasing, timing);
  g_autofree char *phase = pl_step_title (place.step, place.ring);

  if (phasing->reference <= PL_REFERENCE_BOTH_GREEN || !(phasing->reference_phases & phasing->used))
    /* TRANSLATORS: as in "Phase 1, its start". */
    return g_strdup_printf (_ ("%s, its start"), phase);
  return g_strdup_printf ("%s: %s", phase, pl_reference_title (phasing->reference));
}

static char *
reference (const Subject *subject)
{
  if (subject->timing->uncoordinated)
    return NULL;
  if (!subject->cabinet->ring_form)
    return pl_reference_text (subject->phasing);
  PlRingForm form = pl_cabinet_form (subject->cabinet, subject->plan);
  return pl_main_phase_text (&form, subject->phasing, subject->timing);
}

static char *
origin (const Subject *subject)
{
  int controller = subject->cabinet->controller;

  if (subject->timing->uncoordinated)
    return NULL;
  return g_strdup (
      pl_offset_master (subject->plan, controller) == controller
          ? _ ("Itself, as master")
          : pl_offset_origin_text (subject->cabinet->project, subject->plan, controller));
}

static char *
zone (const Subject *subject)
{
  if (subject->plan->zones->len < 2)
    return NULL;
  g_autofree int *numbers = pl_plan_number_zones (subject->cabinet->project, subject->plan);
  return g_strdup_printf ("%d", numbers[pl_zone_of (subject->plan, subject->cabinet->controller)]);
}

static char *
control (const Subject *subject)
{
  return g_strdup (pl_control_text (subject->phasing));
}

static char *
coordinated (const Subject *subject)
{
  PlPhaseSet phases = pl_phasing_coordinated (subject->phasing);

  if (subject->timing->uncoordinated || !phases ||
      (subject->cabinet->ring_form && subject->phasing->control == PL_CONTROL_PRETIMED))
    return NULL;
  return pl_phases_text (phases);
}

static char *
force_offs (const Subject *subject)
{
  return subject->timing->uncoordinated || subject->phasing->control == PL_CONTROL_PRETIMED
             ? NULL
             : pl_force_offs_text (subject->phasing, subject->timing);
}

/* "2, 1  |  3, 4". */
static char *
ring_order (const Subject *subject)
{
  g_autoptr (GString) text = g_string_new (NULL);
  gboolean any = FALSE;

  for (int barrier = 1; barrier <= PL_MAX_BARRIERS; barrier++) {
    int phases[PL_MAX_PHASES];
    gboolean used = FALSE;
    for (int phase = 0; (phase = pl_phase_set_next (subject->phasing->used, phase));)
      used |= subject->phasing->phases[phase].barrier == barrier;
    if (!used)
      continue;
    int count =
        pl_ring_phases (subject->phasing, subject->timing, barrier, subject->argument, phases);
    g_string_append_printf (text, "%s%s", text->len ? "  |  " : "", count ? "" : NOTHING);
    for (int i = 0; i < count; i++)
      g_string_append_printf (text, "%s%d", i ? ", " : "", phases[i]);
    any |= count > 0;
  }
  return any ? g_strdup (text->str) : NULL;
}

static char *
lagging_lefts (const Subject *subject)
{
  const PlCabinet *cabinet = subject->cabinet;
  g_autoptr (GString) text = g_string_new (NULL);
  gboolean any_order = FALSE;

  for (guint i = 0; i < cabinet->stations->len; i++) {
    int signal = pl_cabinet_signal (cabinet, i), count = 0;
    for (int side = 0; side < PL_MAX_LEGS; side++) {
      int leg = pl_cabinet_leg (cabinet, i, side);
      PlLeftOrder order =
          pl_order_of_left (cabinet->project, subject->plan, subject->timing, signal, leg);
      any_order |= order != PL_LEFT_FIXED;
      if (order != PL_LEFT_LAGS)
        continue;
      if (count++ == 0)
        pl_cabinet_start_signal (cabinet, i, text);
      g_string_append_printf (
          text, "%s%s", count > 1 ? ", " : "",
          pl_movement_title (pl_project_signal (cabinet->project, signal), leg, PL_TURN_LEFT).text);
    }
  }
  return any_order ? g_strdup (text->len ? text->str : _ ("None; all lead")) : NULL;
}

static char *
form_times (const Subject *subject)
{
  PlRingForm form = pl_cabinet_form (subject->cabinet, subject->plan);

  return pl_ring_form_times_text (&form, subject->argument);
}

static char *
form_order (const Subject *subject)
{
  PlRingForm form = pl_cabinet_form (subject->cabinet, subject->plan);
  GString *text = g_string_new (NULL);

  for (int step = 0; step < form.n_steps; step++)
    g_string_append_printf (text, "%sØ%d", step ? " / " : "", form.phases[subject->argument][step]);
  return g_string_free (text, FALSE);
}

static char *
split (const Subject *subject)
{
  return pl_phase_set_has (subject->phasing->used, subject->argument)
             ? seconds (subject->timing->splits[subject->argument])
             : NULL;
}

static char *
describe (const PlCabinet *cabinet, const PlPlan *plan, Describe function, int argument)
{
  return plan ? function (&(Subject){cabinet, plan, pl_cabinet_phasing (cabinet, plan),
                                     pl_cabinet_timing (cabinet, plan), argument})
              : NULL;
}

static PlCell *
add_value (PlTable *table, const char *text, Describe function)
{
  PlTime time = 0;

  if (text && function != plan_name && function != origin && pl_time_parse (text, &time, NULL))
    return pl_table_add_time (table, time);
  return pl_table_add_text (table, text ? text : NOTHING);
}

static void
add_old_and_new (PlTable *table, const PlCabinet *cabinet, const PlSheetPattern *pattern,
                 Describe function, int argument)
{
  g_autofree char *was = describe (cabinet, pattern->old, function, argument);
  g_autofree char *is = describe (cabinet, pattern->plan, function, argument);
  gboolean changed = pattern->old && function != plan_name && g_strcmp0 (was, is) != 0;

  if (pattern->old)
    add_value (table, was, function);
  add_value (table, is, function)->change = changed ? PL_CHANGE_OTHER : PL_CHANGE_NONE;
  if (pattern->old && cabinet->for_workbook)
    pl_table_add_text (table, changed ? C_ ("choice", "Yes") : "");
}

/* A setting that applies in no plan gets no row. */
static void
add_setting (PlTable *table, const PlCabinet *cabinet, const char *title, Describe function,
             int argument)
{
  gboolean applies = FALSE;

  for (int i = 0; i < cabinet->count && !applies; i++) {
    const PlSheetPattern *pattern = pl_cabinet_pattern (cabinet, i);
    g_autofree char *was = describe (cabinet, pattern->old, function, argument);
    g_autofree char *is = describe (cabinet, pattern->plan, function, argument);
    applies = was || is;
  }
  if (!applies)
    return;
  pl_table_add_row (table, pl_cabinet_signal (cabinet, 0));
  pl_table_add_text (table, title);
  for (int i = 0; i < cabinet->count; i++)
    add_old_and_new (table, cabinet, pl_cabinet_pattern (cabinet, i), function, argument);
}

static void
add_columns (PlTable *table, const PlCabinet *cabinet, const PlSheetPattern *pattern,
             const char *heading, gboolean figures)
{
  if (pattern->old)
    pl_table_add_column (table, heading, pl_sheet_old_title (), figures);
  pl_table_add_column (table, heading,
                       pattern->plan->existing && !pattern->old ? C_ ("value", "In use")
                                                                : C_ ("value", "New"),
                       figures);
  if (pattern->old && cabinet->for_workbook)
    pl_table_add_column (table, heading, C_ ("value", "Changed"), FALSE);
}

const char *
pl_sheet_old_title (void)
{
  return C_ ("value", "Old");
}

static void
add_ring_settings (PlTable *table, const PlCabinet *cabinet)
{
  for (int ring = 0; ring < PL_FORM_RINGS && cabinet->ring_form; ring++) {
    g_autofree char *title = g_strdup_printf (_ ("%s (s)"), pl_ring_form_ring_title (ring));
    add_setting (table, cabinet, title, form_times, ring);
  }
  for (int ring = 0; ring < PL_FORM_RINGS && cabinet->ring_form; ring++) {
    g_autofree char *title = g_strdup_printf (_ ("%s, order"), pl_ring_form_ring_title (ring));
    add_setting (table, cabinet, title, form_order, ring);
  }
  for (int ring = 1; ring <= PL_MAX_RINGS && !cabinet->ring_form; ring++) {
    g_autofree char *name = g_strdup_printf (_ ("Ring %d"), ring);
    g_autofree char *title = g_strdup_printf (_ ("%s, order"), name);
    add_setting (table, cabinet, title, ring_order, ring);
  }
  if (!cabinet->ring_form)
    add_setting (table, cabinet, _ ("Lagging lefts"), lagging_lefts, 0);
  for (int phase = 1; phase <= PL_MAX_PHASES && cabinet->for_workbook && !cabinet->ring_form;
       phase++) {
    g_autofree char *title = g_strdup_printf ("Ø%d: %s", phase, _ ("Split (s)"));
    add_setting (table, cabinet, title, split, phase);
  }
}

PlTable *
pl_cabinet_table_of_patterns (const PlCabinet *cabinet)
{
  PlTable *table = pl_table_new (_ ("Patterns"));

  pl_table_add_column (table, NULL, _ ("Setting"), FALSE);
  for (int i = 0; i < cabinet->count; i++) {
    const PlSheetPattern *pattern = pl_cabinet_pattern (cabinet, i);
    g_autofree char *heading = pl_sheet_pattern_title (cabinet->project, pattern);
    add_columns (table, cabinet, pattern, heading, FALSE);
  }
  add_setting (table, cabinet, _ ("Plan"), plan_name, 0);
  add_setting (table, cabinet, _ ("Zone"), zone, 0);
  add_setting (table, cabinet, _ ("Cycle (s)"), cycle, 0);
  add_setting (table, cabinet, _ ("Offset (s)"), offset, 0);
  add_setting (table, cabinet, cabinet->ring_form ? _ ("Main phase") : _ ("Offset refers to"),
               reference, 0);
  add_setting (table, cabinet, _ ("Offset counts from"), origin, 0);
  add_setting (table, cabinet, _ ("On the system clock (s)"), offset_on_clock, 0);
  add_ring_settings (table, cabinet);
  add_setting (table, cabinet, _ ("Coordinated phases"), coordinated, 0);
  add_setting (table, cabinet, _ ("Control"), control, 0);
  add_setting (table, cabinet, _ ("Force-off mode"), force_offs, 0);
  return table;
}

/* Where every phase runs its full split, the mean green would only repeat the green. */
static gboolean
has_mean_greens (const PlCabinet *cabinet, const PlPlan *plan)
{
  return !cabinet->project->settings.pretimed &&
         pl_cabinet_phasing (cabinet, plan)->control != PL_CONTROL_PRETIMED;
}

static void
add_local_times (PlTable *table, const PlCabinet *cabinet, const PlPlan *plan, int number)
{
  const PlPhasing *phasing = pl_cabinet_phasing (cabinet, plan);
  const PlTiming *timing = pl_cabinet_timing (cabinet, plan);
  gboolean used = pl_phase_set_has (phasing->used, number);
  PlLocalTimes times = pl_phase_local_times (phasing, timing, number);

  pl_table_add_number (table, used ? 100.0 * timing->splits[number] / timing->cycle : NAN, 1);
  pl_table_add_time_if (table, used && !timing->uncoordinated, times.start);
  pl_table_add_time_if (table, used && !timing->uncoordinated, times.force_off);
}

PlTable *
pl_cabinet_table_of_splits (const PlCabinet *cabinet)
{
  PlTable *table = pl_table_new (_ ("Splits"));
  g_autofree PlMeanGreens *means = g_new0 (PlMeanGreens, cabinet->count);
  PlPhaseSet phases = 0;

  pl_table_add_column (table, NULL, _ ("Phase"), FALSE);
  for (int i = 0; i < cabinet->count; i++) {
    const PlSheetPattern *pattern = pl_cabinet_pattern (cabinet, i);
    g_autofree char *heading = g_strdup_printf (_ ("Pattern %d: splits (s)"), pattern->number);
    add_columns (table, cabinet, pattern, heading, TRUE);
    pl_table_add_column (table, heading, "%", TRUE);
    pl_table_add_column (table, heading, _ ("Start"), TRUE);
    pl_table_add_column (table, heading, _ ("Force-off"), TRUE);
    if (has_mean_greens (cabinet, pattern->plan)) {
      pl_table_add_column (table, heading, C_ ("green", "Mean"), TRUE);
      means[i] = pl_mean_greens (cabinet->project, pattern->plan, cabinet->controller);
    }
    phases |= pl_cabinet_phasing (cabinet, pattern->plan)->used |
              (pattern->old ? pl_cabinet_phasing (cabinet, pattern->old)->used : 0);
  }
  for (int number = 0; (number = pl_phase_set_next (phases, number));) {
    g_autofree char *name = pl_phases_text (PL_PHASE_BIT (number));
    pl_table_add_row (table, pl_cabinet_signal (cabinet, 0));
    pl_table_add_text (table, name);
    for (int i = 0; i < cabinet->count; i++) {
      const PlSheetPattern *pattern = pl_cabinet_pattern (cabinet, i);
      gboolean used = pl_phase_set_has (pl_cabinet_phasing (cabinet, pattern->plan)->used, number);
      add_old_and_new (table, cabinet, pattern, split, number);
      add_local_times (table, cabinet, pattern->plan, number);
      if (has_mean_greens (cabinet, pattern->plan))
        pl_table_add_number (table, used ? means[i].green_s[number] : NAN, 1);
    }
  }
  pl_table_match_decimals (table);
  return table;
}
