#include "model/control/periods.h"

#include <glib/gi18n-lib.h>

#define HOURS_PER_WEEK (7 * 24)
#define MOST_HOURS_PER_YEAR (366 * 24)

double
pl_period_hours_per_year (const PlProject *project, int period)
{
  int count = (int) project->periods->len;
  g_autofree PlSchedule *schedules = g_new0 (PlSchedule, count);

  for (int index = 0; index < count; index++)
    schedules[index] = pl_project_period (project, index)->schedule;
  if (schedules[period].count > 0)
    return PL_WEEKS_PER_YEAR * (pl_schedules_hours_per_week (schedules, period + 1) -
                                pl_schedules_hours_per_week (schedules, period));

  double assumed_h = project->saving.hours_per_day * project->saving.days_per_year;
  double left_h =
      MOST_HOURS_PER_YEAR * (1 - pl_schedules_hours_per_week (schedules, count) / HOURS_PER_WEEK);
  for (int earlier = 0; earlier < period; earlier++)
    if (schedules[earlier].count == 0)
      left_h -= assumed_h;
  return CLAMP (left_h, 0, assumed_h);
}

char *
pl_periods_describe_overlap (const PlProject *project)
{
  for (int later = 0; later < (int) project->periods->len; later++)
    for (int earlier = 0; earlier < later; earlier++) {
      const PlPeriod *first = pl_project_period (project, earlier);
      const PlPeriod *second = pl_project_period (project, later);
      if (pl_schedules_overlap (&first->schedule, &second->schedule))
        return g_strdup_printf (_ ("The hours of “%s” and “%s” overlap"), first->name,
                                second->name);
    }
  return NULL;
}

static gboolean
pattern_is_chosen (const PlProject *project, int pattern)
{
  for (int period = 0; period < (int) project->periods->len; period++)
    if (pl_project_period (project, period)->pattern == pattern)
      return TRUE;
  return FALSE;
}

int
pl_period_pattern (const PlProject *project, int period)
{
  int pattern = pl_project_period (project, period)->pattern;

  if (pattern > 0)
    return pattern;
  for (int earlier = 0; earlier <= period; earlier++)
    if (pl_project_period (project, earlier)->pattern == 0)
      for (pattern++; pattern_is_chosen (project, pattern);)
        pattern++;
  return pattern;
}
