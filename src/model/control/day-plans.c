#include "model/control/day-plans.h"

#include "model/control/plan-list.h"
#include "model/control/week.h"

#include <string.h>

static GArray *
list_events (const int periods[PL_MINUTES_PER_DAY])
{
  GArray *events = g_array_new (FALSE, FALSE, sizeof (PlDayEvent));

  for (int minute = 0; minute < PL_MINUTES_PER_DAY; minute++)
    if (minute == 0 || periods[minute] != periods[minute - 1])
      g_array_append_vals (events, &(PlDayEvent){minute, periods[minute]}, 1);
  return events;
}

static void
clear_day_plan (gpointer day_plan)
{
  g_array_unref (((PlDayPlan *) day_plan)->events);
}

GArray *
pl_project_list_day_plans (const PlProject *project)
{
  GArray *day_plans = g_array_new (FALSE, FALSE, sizeof (PlDayPlan));
  g_autofree int *week = g_new (int, (gsize) PL_MINUTES_PER_WEEK);
  gboolean any = FALSE;
  guint listed = 0;

  g_array_set_clear_func (day_plans, clear_day_plan);
  for (int minute = 0; minute < PL_MINUTES_PER_WEEK; minute++)
    week[minute] = PL_NONE;
  for (int period = (int) project->periods->len - 1; period >= 0; period--) {
    guint8 claimed[PL_MINUTES_PER_WEEK] = {0};
    pl_schedule_mark_week (&pl_project_period (project, period)->schedule, claimed);
    for (int minute = 0; minute < PL_MINUTES_PER_WEEK; minute++) {
      week[minute] = claimed[minute] ? period : week[minute];
      any |= claimed[minute];
    }
  }
  for (gsize day = 0; day < 7 && any; day++) {
    const int *periods = week + day * PL_MINUTES_PER_DAY;
    if (listed & 1U << day)
      continue;
    PlDayPlan day_plan = {0, list_events (periods)};
    for (gsize other = day; other < 7; other++)
      if (!memcmp (periods, week + other * PL_MINUTES_PER_DAY, sizeof (int[PL_MINUTES_PER_DAY])))
        day_plan.days |= 1U << other;
    listed |= day_plan.days;
    g_array_append_val (day_plans, day_plan);
  }
  return day_plans;
}

int
pl_day_plan_event_end (const PlDayPlan *day_plan, guint event)
{
  return event + 1 < day_plan->events->len
             ? g_array_index (day_plan->events, PlDayEvent, event + 1).minute
             : PL_MINUTES_PER_DAY;
}

const PlPlan *
pl_plan_counterpart (const PlProject *project, const PlPlan *plan, int period)
{
  const PlPlan *existing = pl_project_existing_plan (project, period);
  int newest = pl_project_newest_plan (project, period, PL_NONE);

  if (period == plan->period)
    return plan;
  if (plan->existing && existing)
    return existing;
  return newest == PL_NONE ? NULL : pl_project_plan (project, newest);
}
