/* A schedule minute by minute. */
#pragma once

#include "model/schedule.h"

#define PL_MINUTES_PER_WEEK (7 * PL_MINUTES_PER_DAY)

/* Sets the minutes that @schedule claims, from Monday's midnight on, to 1. */
void pl_schedule_mark_week (const PlSchedule *schedule, guint8 week[PL_MINUTES_PER_WEEK]);
