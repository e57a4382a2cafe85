#include "model/control/week.h"

void
pl_schedule_mark_week (const PlSchedule *schedule, guint8 week[PL_MINUTES_PER_WEEK])
{
  for (const PlSpan *span = schedule->at; span < schedule->at + schedule->count; span++) {
    int end = span->end_minute + (span->end_minute > span->start_minute ? 0 : PL_MINUTES_PER_DAY);
    for (int day = 0; day < 7; day++)
      for (int minute = span->start_minute; span->days & (1U << day) && minute < end; minute++)
        week[(day * PL_MINUTES_PER_DAY + minute) % PL_MINUTES_PER_WEEK] = 1;
  }
}
