/* The day plans that call a controller's patterns, and the days of the week that run each. */
#include "render/sheets/cabinet.h"

#include "model/control/day-plans.h"
#include "model/control/periods.h"
#include "render/canvas/wording.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>

static const PlPlan *
plan_of (const PlCabinet *cabinet, int period)
{
  for (guint i = 0; i < cabinet->all->len; i++)
    if (g_array_index (cabinet->all, PlSheetPattern, i).period == period)
      return g_array_index (cabinet->all, PlSheetPattern, i).plan;
  return NULL;
}

static void
add_timing (PlTable *table, const PlCabinet *cabinet, const PlPlan *plan)
{
  const PlTiming *timing = plan ? pl_cabinet_timing (cabinet, plan) : NULL;
  PlRingForm form = plan ? pl_cabinet_form (cabinet, plan) : (PlRingForm){0};

  pl_table_add_time_if (table, timing != NULL, timing ? timing->cycle : 0);
  pl_table_add_time_if (table, timing && !timing->uncoordinated,
                        timing ? pl_offset_get (plan, cabinet->controller) : 0);
  for (int ring = 0; ring < PL_FORM_RINGS; ring++) {
    g_autofree char *times = pl_ring_form_times_text (&form, ring);
    pl_table_add_text (table, plan ? times : "–");
  }
}

static void
add_event (PlTable *table, const PlCabinet *cabinet, const PlDayPlan *day_plan, int number,
           guint index)
{
  PlDayEvent event = g_array_index (day_plan->events, PlDayEvent, index);
  g_autofree char *days = pl_days_text (day_plan->days);

  pl_table_add_row (table, PL_NONE);
  if (index == 0 || cabinet->for_workbook) {
    pl_table_add_number (table, number, 0);
    pl_table_add_text (table, days);
  } else {
    pl_table_add_text (table, "");
    pl_table_add_text (table, "");
  }
  pl_table_add_text (table, pl_minute_text (event.minute).text);
  if (event.period == PL_NONE)
    pl_table_add_text (table, _ ("As now"));
  else
    pl_table_add_number (table, pl_period_pattern (cabinet->project, event.period), 0);
  if (cabinet->ring_form)
    add_timing (table, cabinet, plan_of (cabinet, event.period));
}

PlTable *
pl_cabinet_table_of_days (const PlCabinet *cabinet, const GArray *day_plans)
{
  PlTable *table = pl_table_new (cabinet->ring_form ? _ ("Time-of-day table") : _ ("Day plans"));

  pl_table_add_column (table, NULL, _ ("Day plan"), FALSE);
  pl_table_add_column (table, NULL, _ ("Days"), FALSE);
  pl_table_add_column (table, NULL, C_ ("time of day", "From"), FALSE);
  pl_table_add_column (table, NULL, C_ ("of a controller", "Pattern"), FALSE);
  if (cabinet->ring_form) {
    pl_table_add_column (table, NULL, _ ("Cycle (s)"), TRUE);
    pl_table_add_column (table, NULL, _ ("Offset (s)"), TRUE);
    for (int ring = 0; ring < PL_FORM_RINGS; ring++)
      pl_table_add_column (table, NULL, pl_ring_form_ring_title (ring), FALSE);
  }
  for (guint i = 0; i < day_plans->len; i++) {
    const PlDayPlan *day_plan = &g_array_index (day_plans, PlDayPlan, i);
    for (guint event = 0; event < day_plan->events->len; event++)
      add_event (table, cabinet, day_plan, (int) i + 1, event);
  }
  return table;
}
