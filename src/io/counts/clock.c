#include "io/counts/clock.h"

#include "base/numeral.h"
#include "io/sheet/sheet-private.h"
#include "model/schedule.h"

#include <math.h>
#include <string.h>

#define DIGITS "0123456789"
#define MAX_STAMP_BYTES 64
/* Spreadsheets count days from 30 December 1899 or from 1904; these span 1954 to 2119. */
#define JULIAN_OF_SERIAL_0 693594
#define DAYS_TO_1904 1462
#define MIN_SERIAL 20000
#define MAX_SERIAL 80000

typedef struct {
  int count;
  int numbers[3];
  int month; /* if it is spelled out */
  gboolean dotted;
} DateParts;

static int
parse_month (const char *word)
{
  static const char names[] = "janfebmaraprmayjunjulaugsepoctnovdec";

  for (int month = 0; month < 12; month++)
    if (g_ascii_strncasecmp (word, names + 3 * month, 3) == 0)
      return month + 1;
  return 0;
}

static DateParts
split_date (const char *text)
{
  DateParts parts = {0};

  for (const char *at = text; *at && parts.count + (parts.month > 0) < 3;) {
    gsize digits = strspn (at, DIGITS);
    if (digits > 8)
      return (DateParts){0};
    if (digits > 0)
      parts.numbers[parts.count++] = (int) g_ascii_strtoll (at, NULL, 10);
    else if (!parts.month && (at == text || !g_ascii_isalpha (at[-1])))
      parts.month = parse_month (at);
    parts.dotted |= *at == '.';
    at += MAX (digits, 1);
  }
  return parts;
}

static guint32
make_day (int year, int month, int day)
{
  GDate date;

  year += year < 70 ? 2000 : year < 100 ? 1900 : 0;
  if (year < 1900 || year > 2200 || month > 12 || day > 31 || !g_date_valid_dmy (day, month, year))
    return 0;
  g_date_clear (&date, 1);
  g_date_set_dmy (&date, day, month, year);
  return g_date_get_julian (&date);
}

static guint32
day_of_serial (const PlCalendar *calendar, double serial)
{
  if (serial < MIN_SERIAL || serial > MAX_SERIAL)
    return 0;
  return JULIAN_OF_SERIAL_0 + (guint32) serial +
         (calendar->sheet->dates_from_1904 ? DAYS_TO_1904 : 0);
}

GDateWeekday
pl_calendar_parse_weekday (const char *text)
{
  static const char *const names[] = {"monday", "tuesday",  "wednesday", "thursday",
                                      "friday", "saturday", "sunday"};
  gsize length = 0;

  while (g_ascii_isalpha (text[length]))
    length++;
  for (gsize day = 0; length >= strlen ("mon") && day < G_N_ELEMENTS (names); day++)
    if (g_ascii_strncasecmp (text, names[day], length) == 0)
      return G_DATE_MONDAY + day;
  return G_DATE_BAD_WEEKDAY;
}

/* What the dates of a sheet show of their order. */
typedef struct {
  gboolean day_first, month_first;
  guint firsts, seconds; /* a bit for each number that is seen in that place */
  const char *doubtful;
} Evidence;

static void
weigh_date (Evidence *evidence, const char *cell)
{
  const char *text = cell + strcspn (cell, DIGITS);
  gsize digits = strspn (text, DIGITS);

  if (digits < 1 || digits > 2 || (text[digits] != '/' && (text[digits] != '-' || text > cell)) ||
      strspn (text + digits + 1, DIGITS) > 2)
    return;
  DateParts parts = split_date (text);
  const int *n = parts.numbers;
  guint32 by_day = make_day (n[2], n[1], n[0]), by_month = make_day (n[2], n[0], n[1]);
  const char *label = memchr (cell, ':', text - cell);
  guint weekday = pl_calendar_parse_weekday (label ? label + strspn (label, ": ") : cell);
  if (parts.count < 3)
    return;
  /* Julian day 1 is a Monday. */
  gboolean day_fits = by_day && (!by_month || !weekday || by_day % 7 == weekday % 7);
  gboolean month_fits = by_month && (!by_day || !weekday || by_month % 7 == weekday % 7);
  evidence->day_first |= day_fits && !month_fits;
  evidence->month_first |= month_fits && !day_fits;
  if (!evidence->doubtful && by_day && by_month && by_day != by_month)
    evidence->doubtful = text;
  evidence->firsts |= 1U << MIN (n[0], 31);
  evidence->seconds |= 1U << MIN (n[1], 31);
}

/* Whether the numbers in @days follow each other, while @months has only one. */
static gboolean
is_run (guint days, guint months)
{
  return (days & days >> 1) && !(months & (months - 1));
}

PlCalendar
pl_calendar_of_sheet (const PlSheet *sheet, PlDateOrder order)
{
  PlCalendar calendar = {.sheet = sheet, .month_first = order == PL_DATES_MONTH_FIRST};
  Evidence seen = {0};
  gboolean is_utdf = FALSE; /* whose months come first by definition */

  for (int row = 0; row < pl_sheet_n_rows (sheet) && !seen.day_first; row++) {
    is_utdf |= g_str_equal (pl_sheet_text (sheet, row, 0), "DATE") &&
               g_str_equal (pl_sheet_text (sheet, row, 2), "INTID");
    for (int column = 0; column < pl_sheet_row_length (sheet, row); column++)
      weigh_date (&seen, pl_sheet_text (sheet, row, column));
  }
  gboolean open = !seen.day_first && !seen.month_first;
  calendar.guessed = open && !order && !is_utdf && is_run (seen.firsts, seen.seconds);
  calendar.day_first = seen.day_first || calendar.guessed || (open && order == PL_DATES_DAY_FIRST);
  if (open && !calendar.guessed &&
      (calendar.day_first || (!is_utdf && !is_run (seen.seconds, seen.firsts))))
    calendar.doubtful = seen.doubtful;
  return calendar;
}

guint32
pl_calendar_parse_date (const PlCalendar *calendar, const char *text)
{
  DateParts parts = split_date (text);
  const int *n = parts.numbers;
  double serial = 0;

  if (pl_numeral_parse (text, pl_sheet_decimal_mark (calendar->sheet), &serial))
    return parts.count == 1 && n[0] > MAX_SERIAL
               ? make_day (n[0] / 10000, n[0] / 100 % 100, n[0] % 100)
               : day_of_serial (calendar, serial);
  if (parts.month && parts.count == 2)
    return n[0] > 31 ? make_day (n[0], parts.month, n[1]) : make_day (n[1], parts.month, n[0]);
  if (parts.count < 3)
    return 0;
  if (n[0] > 31)
    return make_day (n[0], n[1], n[2]);
  gboolean day_first =
      calendar->day_first || (parts.dotted && n[1] <= 12 && !calendar->month_first);
  return day_first ? make_day (n[2], n[1], n[0]) : make_day (n[2], n[0], n[1]);
}

/* A number is 715 for 07:15, a fraction of a day, or a spreadsheet's date with such a fraction. */
static gboolean
parse_number_stamp (const PlCalendar *calendar, double number, PlStamp *stamp)
{
  if (number < 0 || number > MAX_SERIAL)
    return FALSE;
  if (number < 1 || number >= MIN_SERIAL) {
    double minutes = round (number * PL_MINUTES_PER_DAY);
    stamp->day = day_of_serial (calendar, minutes / PL_MINUTES_PER_DAY);
    stamp->minute = (int) fmod (minutes, PL_MINUTES_PER_DAY);
    return TRUE;
  }
  int digits =
      (int) lround (number == floor (number) ? number : 100 * number); /* or 7.3 for 7.30 */
  stamp->minute = digits / 100 * 60 + digits % 100;
  return digits % 100 < 60 && stamp->minute <= PL_MINUTES_PER_DAY;
}

static gboolean
parse_range (const char *text, PlStamp *stamp)
{
  static const char *const dashes[] = {"-", "~", "–", "—", "∼", "～", " to ", " TO "};
  int end = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (dashes); i++) {
    const char *dash = strstr (text, dashes[i]);
    g_autofree char *start = dash ? g_strndup (text, dash - text) : NULL;
    if (!dash || !pl_minute_parse (start, &stamp->minute) ||
        !pl_minute_parse (dash + strlen (dashes[i]), &end))
      continue;
    /* Either end may lack the other's PM. */
    stamp->length = (end - stamp->minute + PL_MINUTES_PER_DAY + PL_HALF_DAY - 1) % PL_HALF_DAY + 1;
    if (end - stamp->length > stamp->minute && !strpbrk (start, "mM"))
      stamp->minute = end - stamp->length;
    return TRUE;
  }
  return FALSE;
}

static gboolean
parse_time (const char *written, PlStamp *stamp)
{
  const char *point = strrchr (written, '.');
  gboolean has_fraction = point && point - written >= (int) strlen ("7:15:00") &&
                          point[-3] == ':' && !point[1 + strspn (point + 1, DIGITS)];
  g_autofree char *text =
      g_strndup (written, has_fraction ? (gsize) (point - written) : strlen (written));

  if (!pl_minute_parse (text, &stamp->minute) && !parse_range (text, stamp))
    return FALSE;
  stamp->bare = stamp->minute < 13 * 60 && !strpbrk (text, "aApP") && !strstr (text, "오");
  return TRUE;
}

/* "3/10/2026 7:15 AM" or "2026-03-10T07:15:00-07:00", whose zone is of no interest. */
static gboolean
parse_dated_time (const PlCalendar *calendar, const char *text, PlStamp *stamp)
{
  for (const char *gap = strpbrk (text, " T"); gap; gap = strpbrk (gap + 1, " T")) {
    g_autofree char *date = g_strndup (text, gap - text);
    g_autofree char *time = g_strndup (gap + 1, strcspn (gap + 1, *gap == 'T' ? ".Z+-" : "Z+"));
    stamp->day = pl_calendar_parse_date (calendar, date);
    /* A time alone is on the day from which spreadsheets count. */
    gboolean on_day_0 =
        g_str_has_prefix (date, "1899-12-3") || g_str_has_prefix (date, "1900-01-0");
    stamp->day = on_day_0 ? 0 : stamp->day;
    if ((stamp->day || on_day_0) && parse_time (time, stamp))
      return TRUE;
  }
  return FALSE;
}

gboolean
pl_calendar_parse_stamp (const PlCalendar *calendar, const char *text, PlStamp *stamp)
{
  double number = 0;

  *stamp = (PlStamp){0};
  if (strlen (text) > MAX_STAMP_BYTES || !strpbrk (text, DIGITS) || strchr (text, '%'))
    return FALSE;
  if (strlen (text) == 5 && text[2] == '.' && text[0] == '0')
    return parse_time (text, stamp); /* 00.15 is no fraction of a day */
  if (pl_numeral_parse (text, strchr (text, ',') ? ',' : '.', &number))
    return (text[strspn (text, DIGITS)] && number >= 1 && number < 24 &&
            parse_time (text, stamp)) ||
           parse_number_stamp (calendar, number, stamp);
  return parse_time (text, stamp) || parse_dated_time (calendar, text, stamp);
}
