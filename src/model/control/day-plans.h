/* The periods' hours as a controller keeps them: day plans that call patterns at times of day, and
 * a week plan that gives each day one of them. */
#pragma once

#include "model/project.h"

typedef struct {
  int minute; /* from midnight; it holds until the next event */
  int period; /* PL_NONE where no period claims the time */
} PlDayEvent;

typedef struct {
  guint days;     /* bit 0 is Monday */
  GArray *events; /* PlDayEvent by rising time; the first is at midnight */
} PlDayPlan;

/* The PlDayPlans, which are numbered from 1 in this order; none if no period has hours. A minute
 * that two periods claim goes to the earlier one. */
GArray *pl_project_list_day_plans (const PlProject *project);

/* The minute at which an event gives way to the next, or the day ends. */
int pl_day_plan_event_end (const PlDayPlan *day_plan, guint event);

/* The plan that goes with @plan in @period: itself in its own; beside a plan in the street, that
 * period's; and otherwise the newest. NULL if the period has none. */
const PlPlan *pl_plan_counterpart (const PlProject *project, const PlPlan *plan, int period);
