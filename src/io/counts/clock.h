/* The times and dates that count files use. */
#pragma once

#include "io/sheet/sheet.h"

/* In minutes. */
#define PL_QUARTER_HOUR 15
#define PL_HOUR 60
#define PL_HALF_DAY (12 * PL_HOUR)

typedef struct {
  guint32 day;   /* Julian, or 0 */
  int minute;    /* of the start */
  int length;    /* in minutes, if the cell is a range; otherwise 0 */
  gboolean bare; /* it has no AM or PM, and is before 13:00 */
} PlStamp;

typedef enum {
  PL_DATES_UNSTATED,
  PL_DATES_MONTH_FIRST,
  PL_DATES_DAY_FIRST,
} PlDateOrder;

typedef struct {
  const PlSheet *sheet;
  gboolean day_first;
  gboolean guessed;     /* no date proves that */
  gboolean month_first; /* even with dots */
  const char *doubtful; /* a date that nothing keeps from being read the other way; or NULL */
} PlCalendar;

/* Looks through @sheet for a date such as 25/03/2026, which shows that days come first, or for
 * a run such as 01/03, 02/03, 03/03. Such a date holds over @order. */
PlCalendar pl_calendar_of_sheet (const PlSheet *sheet, PlDateOrder order);

/* The day of the week that @text starts with, or G_DATE_BAD_WEEKDAY. */
GDateWeekday pl_calendar_parse_weekday (const char *text);

/* The Julian day, or 0. */
guint32 pl_calendar_parse_date (const PlCalendar *calendar, const char *text);

/* A time, a range of times, or either after a date. */
gboolean pl_calendar_parse_stamp (const PlCalendar *calendar, const char *text, PlStamp *stamp);
