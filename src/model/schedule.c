#include "model/schedule.h"

#include "model/control/week.h"

#include <stdlib.h>
#include <string.h>

double
pl_schedules_hours_per_week (const PlSchedule *schedules, int count)
{
  guint8 week[PL_MINUTES_PER_WEEK] = {0};
  int minutes = 0;

  for (int i = 0; i < count; i++)
    pl_schedule_mark_week (&schedules[i], week);
  for (int minute = 0; minute < PL_MINUTES_PER_WEEK; minute++)
    minutes += week[minute];
  return minutes / 60.0;
}

gboolean
pl_schedules_overlap (const PlSchedule *a, const PlSchedule *b)
{
  guint8 week_a[PL_MINUTES_PER_WEEK] = {0};
  guint8 week_b[PL_MINUTES_PER_WEEK] = {0};

  pl_schedule_mark_week (a, week_a);
  pl_schedule_mark_week (b, week_b);
  for (int minute = 0; minute < PL_MINUTES_PER_WEEK; minute++)
    if (week_a[minute] && week_b[minute])
      return TRUE;
  return FALSE;
}

PlText
pl_minute_text (int minute)
{
  PlText result;

  g_snprintf (result.text, sizeof result.text, "%02d:%02d", minute / 60, minute % 60);
  return result;
}

/* Steps over white space and then over one of @words, if it is there. */
static gboolean
skip_word (const char **text, const char *const *words)
{
  while (g_unichar_isspace (g_utf8_get_char (*text)))
    *text = g_utf8_next_char (*text);
  for (; *words; words++)
    if (g_ascii_strncasecmp (*text, *words, strlen (*words)) == 0) {
      *text += strlen (*words);
      return TRUE;
    }
  return FALSE;
}

/* Steps over up to four digits and returns how many. */
static int
skip_digits (const char **text, int *value)
{
  int count = 0;

  for (*value = 0; count < 4 && g_ascii_isdigit (**text); count++)
    *value = *value * 10 + *(*text)++ - '0';
  return count;
}

gboolean
pl_minute_parse (const char *text, int *minute)
{
  static const char *const morning[] = {"a.m.", "am", "a", "오전", NULL};
  static const char *const afternoon[] = {"p.m.", "pm", "p", "오후", NULL};
  static const char *const marks[] = {":", ".", "h", "시", NULL};
  static const char *const nothing[] = {NULL};
  int hours = 0, minutes = 0, seconds = 0;

  if (!g_utf8_validate (text, -1, NULL))
    return FALSE;
  gboolean am = skip_word (&text, morning);
  gboolean pm = !am && skip_word (&text, afternoon);
  skip_word (&text, nothing);
  int digits = skip_digits (&text, &hours);
  if (digits > 2) {
    minutes = hours % 100;
    hours /= 100;
  } else if (skip_word (&text, marks)) {
    skip_word (&text, nothing);
    if (skip_digits (&text, &minutes) % 2 != 0)
      return FALSE;
    if (skip_word (&text, (const char *const[]){":", NULL}))
      skip_digits (&text, &seconds);
    skip_word (&text, (const char *const[]){"분", NULL});
  }
  if (!am && !pm) {
    am = skip_word (&text, morning);
    pm = !am && skip_word (&text, afternoon);
  }
  skip_word (&text, nothing);
  if (!digits || *text || minutes > 59 || seconds > 59 || ((am || pm) && hours > 12))
    return FALSE;
  int total = (am || pm ? hours % 12 + 12 * pm : hours) * 60 + minutes + (seconds >= 30);
  if (total > PL_MINUTES_PER_DAY)
    return FALSE;
  *minute = total;
  return TRUE;
}
