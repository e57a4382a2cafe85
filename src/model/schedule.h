/* When a period, and so the plan made for it, is in force. */
#pragma once

#include "base/number.h"

#define PL_MINUTES_PER_DAY (24 * 60)
#define PL_SECONDS_PER_DAY (PL_MINUTES_PER_DAY * 60)
#define PL_MAX_SPANS 6

/* Bit 0 is Monday. */
#define PL_WEEKDAYS 0x1FU
#define PL_WEEKEND 0x60U

typedef struct {
  guint days;       /* on which it starts; never empty */
  int start_minute; /* from midnight */
  int end_minute;   /* up to 1440; at or before the start, it ends on the next day */
} PlSpan;

typedef struct {
  int count; /* 0 for a period that has no hours yet */
  PlSpan at[PL_MAX_SPANS];
} PlSchedule;

/* The hours that any of them claims. */
double pl_schedules_hours_per_week (const PlSchedule *schedules, int count);

/* Whether both claim some minute of the week. */
gboolean pl_schedules_overlap (const PlSchedule *a, const PlSchedule *b);

/* "07:15". */
PlText pl_minute_text (int minute);

/* Reads "7:15", "0715", "7:15:00 PM", "오후 7:15" and the like, up to "24:00". */
gboolean pl_minute_parse (const char *text, int *minute);
