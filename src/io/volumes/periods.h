/* The hours in which to look for each period's peak. */
#pragma once

#include "io/volumes/study.h"

/* What "am", "midday" and "pm" mean wherever a peak is looked for. */
typedef enum { PL_MORNING, PL_MIDDAY, PL_EVENING, PL_N_DAY_PARTS } PlDayPart;

PlSchedule pl_day_part_hours (PlDayPart part);

/* From one minute to another, on every day of the week. */
PlSchedule pl_daily_hours (int from_minute, int to_minute);

/* Its own hours, or else those that its name suggests, or else none. */
PlSchedule pl_period_search_hours (const PlPeriod *period);

/* A list of one PlCountStudy, with its peak, for @period. */
GPtrArray *pl_counts_study_period (const PlCounts *counts, const PlCountChoice *choice, int period,
                                   GError **error);

/* A PlCountStudy with its peak for each period whose hours @counts cover, and for the current
 * plan's if that has no hours. That period's comes first. @notes get the periods that are passed
 * over. Fails if there is none. */
GPtrArray *pl_counts_study_periods (const PlCounts *counts, const PlProject *project, guint32 day,
                                    PlNotes *notes, GError **error);
