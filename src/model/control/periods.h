/* How the periods of a project share the week and the year. */
#pragma once

#include "model/project.h"

#define PL_WEEKS_PER_YEAR 52

/* No hour counts twice: one that two schedules claim goes to the earlier period, and periods
 * without a schedule take their assumed hours from what is left. */
double pl_period_hours_per_year (const PlProject *project, int period);

/* The number of the period's pattern: its own, or else one that no other period has, counting up
 * from 1 in the order of the periods. */
int pl_period_pattern (const PlProject *project, int period);

/* A sentence on the first two periods that claim the same hours, or NULL. */
char *pl_periods_describe_overlap (const PlProject *project);
