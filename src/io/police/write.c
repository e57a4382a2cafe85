#include "io/police/police.h"

#include "base/error.h"
#include "io/police/rows.h"
#include "io/sheet/workbook.h"
#include "model/control/day-plans.h"
#include "model/control/faults.h"
#include "model/control/plan-list.h"
#include "model/network/listing.h"
#include "timing/layout.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* What every junction has a row for. */
typedef struct {
  const PlPlan *plan;
  int day_plan;
  int minute; /* or PL_NONE */
} Start;

static GArray *
list_starts (const PlProject *project, const PlPlan *plan, GPtrArray *warnings)
{
  g_autoptr (GArray) day_plans = pl_project_list_day_plans (project);
  GArray *starts = g_array_new (FALSE, FALSE, sizeof (Start));

  for (guint i = 0; i < day_plans->len; i++) {
    const GArray *events = g_array_index (day_plans, PlDayPlan, i).events;
    for (guint k = 0; k < events->len; k++) {
      PlDayEvent event = g_array_index (events, PlDayEvent, k);
      Start start = {event.period == PL_NONE ? NULL
                                             : pl_plan_counterpart (project, plan, event.period),
                     (int) i + 1, event.minute};
      if (start.plan)
        g_array_append_val (starts, start);
      else
        pl_warn (warnings, _ ("The periods do not fill the week. The table has no rows for the "
                              "other hours, so it does not say when a period ends."));
    }
  }
  for (int period = 0; period < (int) project->periods->len; period++) {
    Start start = {pl_plan_counterpart (project, plan, period), 1, PL_NONE};
    if (!start.plan || pl_project_period (project, period)->schedule.count > 0)
      continue;
    g_array_append_val (starts, start);
    pl_warn (warnings, _ ("The period “%s” has no hours, so its rows have no start time."),
             pl_project_period (project, period)->name);
  }
  return starts;
}

/* NULL where the phasing does not fit the form. */
static char *
dup_order (const PlPlan *plan, int controller)
{
  PlRingForm form;

  return pl_ring_form_make (pl_plan_phasing (plan, controller), pl_plan_timing (plan, controller),
                            &form, NULL)
             ? pl_ring_form_order_text (&form)
             : NULL;
}

static gboolean
orders_change (const PlProject *project, const GArray *starts, GPtrArray *warnings)
{
  gboolean any = FALSE;

  for (guint i = 0; i < starts->len; i++) {
    const PlPlan *plan = g_array_index (starts, Start, i).plan;
    const PlPlan *existing = pl_project_existing_plan (project, plan->period);
    for (int controller = 0; existing && controller < pl_plan_n_controllers (plan); controller++) {
      g_autofree char *order = dup_order (plan, controller);
      g_autofree char *before = dup_order (existing, controller);
      const PlPhasing *is = pl_plan_phasing (plan, controller),
                      *was = pl_plan_phasing (existing, controller);
      if (is->reference != was->reference || is->reference_phases != was->reference_phases)
        pl_warn (warnings,
                 _ ("%s: the offset of “%s” refers to another point than in the street, which the "
                    "table cannot say."),
                 pl_project_controller_name (project, controller), plan->name);
      if (g_strcmp0 (order, before) == 0)
        continue;
      any = TRUE;
      pl_warn (warnings,
               _ ("%s: “%s” runs the phases in another order than the street does. The police’s "
                  "fields cannot say so; hand over the timing sheet with the table."),
               pl_project_controller_name (project, controller), plan->name);
    }
  }
  return any;
}

static gboolean
add_row (PlWorkbook *workbook, const PlProject *project, int signal, Start start,
         gboolean with_order, GError **error)
{
  int controller = pl_project_signal (project, signal)->controller;
  const PlPhasing *phasing = pl_plan_phasing (start.plan, controller);
  const PlTiming *timing = pl_plan_timing (start.plan, controller);
  int hour = start.minute / 60, minute = start.minute % 60;
  PlRingForm form;

  g_autofree char *fault = pl_signal_dup_fault (project, start.plan, signal);
  if ((fault && !pl_fail (error, PL_ERROR_VALUE, "%s", fault)) ||
      !pl_timing_check (phasing, timing, error) ||
      !pl_ring_form_make (phasing, timing, &form, error)) {
    g_prefix_error (error, "%s: %s: ", start.plan->name, pl_project_signal (project, signal)->name);
    return FALSE;
  }
  g_autofree char *order = pl_ring_form_order_text (&form);
  pl_workbook_add_text (workbook, pl_project_controller (project, controller)->id);
  pl_workbook_add_text (workbook, pl_project_signal (project, signal)->name);
  pl_workbook_add_number (workbook, start.day_plan, 0);
  pl_workbook_add_number (workbook, start.minute == PL_NONE ? NAN : (double) hour, 0);
  pl_workbook_add_number (workbook, start.minute == PL_NONE ? NAN : (double) minute, 0);
  pl_workbook_add_number (workbook, pl_time_seconds (timing->cycle), -1);
  pl_workbook_add_number (
      workbook,
      timing->uncoordinated ? NAN : pl_time_seconds (pl_offset_get (start.plan, controller)), -1);
  for (int ring = 0; ring < PL_FORM_RINGS; ring++)
    for (int step = 0; step < PL_FORM_STEPS; step++)
      pl_workbook_add_number (workbook, pl_time_seconds (form.times[ring][step]), -1);
  if (with_order)
    pl_workbook_add_text (workbook, order);
  pl_workbook_end_row (workbook);
  return TRUE;
}

gboolean
pl_police_table_save (const PlProject *project, const PlPlan *plan, const char *path,
                      GPtrArray *warnings, GError **error)
{
  g_autoptr (PlWorkbook) workbook = pl_workbook_new ();
  g_autoptr (GArray) signals = pl_project_list_first_sharers (project);
  g_autoptr (GArray) starts = list_starts (project, plan, warnings);
  gboolean with_order = orders_change (project, starts, warnings);

  pl_workbook_add_sheet (workbook, "TOD");
  for (int field = 0; field < PL_POLICE_ORDER + with_order; field++)
    pl_workbook_add_heading (workbook, pl_police_field_name (field).text);
  pl_workbook_end_row (workbook);
  for (guint i = 0; i < signals->len; i++)
    for (guint k = 0; k < starts->len; k++)
      if (!add_row (workbook, project, g_array_index (signals, int, i),
                    g_array_index (starts, Start, k), with_order, error))
        return FALSE;
  return pl_workbook_save (workbook, path, error);
}
