#include "app/counts/count-peak.h"

#include "app/widgets/support.h"
#include "io/counts/clock.h"
#include "render/canvas/wording.h"
#include "render/charts/plot.h"

#include <glib/gi18n-lib.h>
#include <math.h>

PlText
pl_count_day_text (guint32 julian_day)
{
  GDate date = {0};
  PlText text = {""};

  g_date_set_julian (&date, julian_day);
  g_snprintf (text.text, sizeof text.text, "%s %04d-%02d-%02d",
              pl_day_title ((int) g_date_get_weekday (&date) - G_DATE_MONDAY),
              g_date_get_year (&date), g_date_get_month (&date), g_date_get_day (&date));
  return text;
}

static char *
describe_peak (const PlPeakHour *hour)
{
  if (hour->start_minute == PL_NONE)
    return g_strdup_printf (_ ("These counts are hourly already: %.0f veh/h in all"),
                            hour->volume_vph);
  g_autofree char *text = g_strdup_printf (
      _ ("Peak hour %s–%s, with %.0f veh/h in all"), pl_minute_text (hour->start_minute).text,
      pl_minute_text (hour->start_minute + 60).text, hour->volume_vph);
  if (!hour->day)
    return g_steal_pointer (&text);
  return g_strdup_printf ("%s (%s)", text,
                          hour->day == PL_TYPICAL_DAY ? _ ("typical day")
                                                      : pl_count_day_text (hour->day).text);
}

char *
pl_count_peak_dup_text (const GPtrArray *studies, const PlProject *project)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < studies->len; i++) {
    const PlCountStudy *study = studies->pdata[i];
    g_autofree char *peak = describe_peak (&study->peak);
    g_string_append (text, i > 0 ? "\n" : "");
    if (studies->len > 1)
      g_string_append_printf (text, "“%s”: ", pl_project_period (project, study->period)->name);
    g_string_append (text, peak);
  }
  return g_string_free (text, FALSE);
}

static void
mark_quarters (guint marks[PL_QUARTERS_PER_DAY], int from_minute, int to_minute,
               PlIntervalMark mark)
{
  for (int minute = from_minute; minute < MIN (to_minute, PL_MINUTES_PER_DAY);
       minute += PL_QUARTER_HOUR)
    marks[minute / PL_QUARTER_HOUR] |= mark;
}

void
pl_count_peak_draw (GtkWidget *widget, cairo_t *cr, const GPtrArray *studies)
{
  const PlCountStudy *study = studies->pdata[0];
  PlTheme theme = pl_widget_theme (widget);
  double vehicles[PL_QUARTERS_PER_DAY];
  int starts_min[PL_QUARTERS_PER_DAY];
  guint marks[PL_QUARTERS_PER_DAY] = {0};
  PlDayCounts plot = {starts_min, vehicles, 0, PL_QUARTER_HOUR, study->peak.start_minute, marks};

  for (guint i = 0; i < study->flags->len; i++) {
    const PlCountFlag *flag = &g_array_index (study->flags, PlCountFlag, i);
    if (pl_count_study_uses_flag (study, flag))
      mark_quarters (marks, flag->from_minute, flag->to_minute,
                     flag->kind == PL_FLAG_OUTAGE ? PL_MARK_OUTAGE : PL_MARK_OUTLIER);
  }
  for (guint i = 1; i < studies->len; i++) {
    int start = ((const PlCountStudy *) studies->pdata[i])->peak.start_minute;
    mark_quarters (marks, start, start + PL_HOUR, PL_MARK_OTHER_PEAK);
  }
  pl_counts_day_profile (study->profile, PL_NONE, study->peak.day, vehicles);
  for (int quarter = 0; quarter < PL_QUARTERS_PER_DAY; quarter++)
    if (!isnan (vehicles[quarter])) {
      starts_min[plot.n_intervals] = PL_QUARTER_HOUR * quarter;
      marks[plot.n_intervals] = marks[quarter];
      vehicles[plot.n_intervals++] = vehicles[quarter];
    }
  pl_day_counts_draw (cr, &theme, pl_widget_area (widget), &plot);
}
