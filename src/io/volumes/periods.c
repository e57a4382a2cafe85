#include "io/volumes/periods.h"

#include "base/error.h"
#include "edit/usual-hours.h"
#include "io/counts/clock.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define ENOUGH_QUARTERS 8

static const int part_starts_h[PL_N_DAY_PARTS + 1] = {5, 10, 15, 20};

PlSchedule
pl_daily_hours (int from_minute, int to_minute)
{
  return (PlSchedule){1, {{PL_WEEKDAYS | PL_WEEKEND, from_minute, to_minute}}};
}

PlSchedule
pl_day_part_hours (PlDayPart part)
{
  return pl_daily_hours (part_starts_h[part] * PL_HOUR, part_starts_h[part + 1] * PL_HOUR);
}

PlSchedule
pl_period_search_hours (const PlPeriod *period)
{
  PlSpan usual;

  if (period->schedule.count > 0 || !pl_usual_hours_of_name (period->name, &usual))
    return period->schedule;
  int middle_h = (usual.start_minute + usual.end_minute) / 2 / PL_HOUR;
  for (int part = 0; part < PL_N_DAY_PARTS && usual.days == PL_WEEKDAYS; part++)
    if (middle_h >= part_starts_h[part] && middle_h < part_starts_h[part + 1]) {
      usual.start_minute = part_starts_h[part] * PL_HOUR;
      usual.end_minute = part_starts_h[part + 1] * PL_HOUR;
    }
  return (PlSchedule){1, {usual}};
}

/* The last hour of a morning's count may lie in the midday period, but is not its peak. */
static gboolean
has_only_a_fringe (const PlCountStudy *study)
{
  double vehicles[PL_QUARTERS_PER_DAY];
  int first = study->peak.start_minute / PL_QUARTER_HOUR, end = first;
  int n_wanted = 0, n_counted = 0;

  pl_counts_day_profile (study->profile, PL_NONE, study->peak.day, vehicles);
  for (int quarter = 0; quarter < PL_QUARTERS_PER_DAY; quarter++)
    if (pl_count_study_includes (study, quarter * PL_QUARTER_HOUR)) {
      n_wanted++;
      n_counted += vehicles[quarter] > 0;
    }
  while (first > 0 && vehicles[first - 1] > 0)
    first--;
  while (end < PL_QUARTERS_PER_DAY && vehicles[end] > 0)
    end++;
  return n_counted < MIN (ENOUGH_QUARTERS, n_wanted / 2) && 2 * n_counted <= end - first;
}

/* Counts without times of day could be of any period. */
static gboolean
suits_period (PlCountStudy *study)
{
  return study->on_days && pl_count_study_find_peak (study, NULL) &&
         study->peak.start_minute != PL_NONE && study->peak.volume_vph > 0 &&
         !has_only_a_fringe (study);
}

static PlCountStudy *
study_period (const PlCounts *counts, const PlCountChoice *choice, int period)
{
  PlCountStudy *study = pl_count_study_new (counts, choice);

  study->period = period;
  return study;
}

GPtrArray *
pl_counts_study_period (const PlCounts *counts, const PlCountChoice *choice, int period,
                        GError **error)
{
  g_autoptr (GPtrArray) studies =
      g_ptr_array_new_with_free_func ((GDestroyNotify) pl_count_study_free);

  g_ptr_array_add (studies, study_period (counts, choice, period));
  return pl_count_study_find_peak (studies->pdata[0], error) ? g_steal_pointer (&studies) : NULL;
}

GPtrArray *
pl_counts_study_periods (const PlCounts *counts, const PlProject *project, guint32 day,
                         PlNotes *notes, GError **error)
{
  g_autoptr (GPtrArray) studies =
      g_ptr_array_new_with_free_func ((GDestroyNotify) pl_count_study_free);
  int current = pl_project_current_plan (project)->period;
  const PlPeriod *own = pl_project_period (project, current);
  gboolean filled[PL_MAX_PLANS] = {FALSE};

  for (int period = 0; period < (int) project->periods->len; period++) {
    PlCountChoice choice = {pl_period_search_hours (pl_project_period (project, period)), day};
    g_autoptr (PlCountStudy) study =
        choice.hours.count ? study_period (counts, &choice, period) : NULL;
    filled[period] = study && suits_period (study);
    if (filled[period])
      g_ptr_array_insert (studies, period == current ? 0 : -1, g_steal_pointer (&study));
  }
  if (studies->len == 0 || pl_period_search_hours (own).count == 0) {
    PlCountStudy *study = study_period (counts, &(PlCountChoice){own->schedule, day}, current);
    g_ptr_array_insert (studies, 0, study);
    filled[current] = TRUE;
    if (!pl_count_study_find_peak (study, error))
      return NULL;
  }
  for (int period = 0; period < (int) project->periods->len; period++)
    if (!filled[period])
      pl_warn (notes->left_out,
               pl_period_search_hours (pl_project_period (project, period)).count
                   ? _ ("The period “%s” keeps its volumes: the counts do not cover its hours.")
                   : _ ("The period “%s” keeps its volumes: it has no hours to look in."),
               pl_project_period (project, period)->name);
  return g_steal_pointer (&studies);
}
