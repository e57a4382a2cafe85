#include "edit/usual-hours.h"

/* English words stand alone, so that "Ramp" is no morning. */
#define WORDS(english, korean) "(?<![a-z])(" english ")(?![a-z])|" korean

/* In the order in which they are offered. */
static const struct {
  PlSpan span;
  const char *pattern;
} usual[] = {
    {{PL_WEEKDAYS, 6 * 60, 9 * 60}, WORDS ("a\\.?m|morning", "오전|아침|출근")},
    {{PL_WEEKDAYS, 15 * 60, 19 * 60}, WORDS ("p\\.?m|evening|afternoon", "오후|저녁|퇴근")},
    {{PL_WEEKDAYS, 9 * 60, 15 * 60},
     WORDS ("md|mid|mid-?day|noon|lunch|off.?peak", "낮|주간|점심|정오|비첨두")},
    {{PL_WEEKDAYS, 19 * 60, 22 * 60}, WORDS ("night|overnight|late", "밤|야간|심야")},
    {{PL_WEEKEND, 9 * 60, 19 * 60},
     WORDS ("weekend|sat|saturday|sun|sunday", "주말|휴일|토요일|일요일")},
};

#define N_USUAL ((int) G_N_ELEMENTS (usual))

/* As in "Peak at 17:00", or "5:00 PM". PL_NONE if it has none. */
static int
find_minute (const char *name)
{
  g_autoptr (GRegex) time =
      g_regex_new ("((오전|오후) )?[0-9]{1,2}:[0-9]{2}( [AP]M)?", G_REGEX_CASELESS, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  g_autofree char *text =
      g_regex_match (time, name, 0, &match) ? g_match_info_fetch (match, 0) : NULL;
  int minute = 0;

  return text && pl_minute_parse (text, &minute) ? minute : PL_NONE;
}

static int
find_named (const char *name)
{
  int minute = find_minute (name);

  /* From the last, as "Saturday PM" is a weekend. */
  for (int choice = N_USUAL - 1; choice >= 0; choice--)
    if (g_regex_match_simple (usual[choice].pattern, name, G_REGEX_CASELESS, 0))
      return choice;
  for (int choice = 0; choice < N_USUAL; choice++)
    if (minute >= usual[choice].span.start_minute && minute < usual[choice].span.end_minute)
      return choice;
  return PL_NONE;
}

gboolean
pl_usual_hours_of_name (const char *name, PlSpan *span)
{
  int choice = find_named (name);

  if (choice != PL_NONE)
    *span = usual[choice].span;
  return choice != PL_NONE;
}

static gboolean
has_hours (const PlPeriod *period, int choice)
{
  return pl_schedules_overlap (&(PlSchedule){1, {usual[choice].span}}, &period->schedule);
}

static gboolean
is_spoken_for (const PlProject *project, int choice)
{
  for (int index = 0; index < (int) project->periods->len; index++) {
    const PlPeriod *period = pl_project_period (project, index);
    if (period->schedule.count > 0 ? has_hours (period, choice)
                                   : find_named (period->name) == choice)
      return TRUE;
  }
  return FALSE;
}

PlSpan
pl_usual_hours (const PlProject *project, int period)
{
  int choice = find_named (pl_project_period (project, period)->name);

  if (choice != PL_NONE && !has_hours (pl_project_period (project, period), choice))
    return usual[choice].span;
  choice = 0;
  while (choice + 1 < N_USUAL && is_spoken_for (project, choice))
    choice++;
  return usual[choice].span;
}
