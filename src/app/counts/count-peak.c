#include "app/counts/count-peak.h"

#include "app/widgets/support.h"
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

char *
pl_count_peak_dup_text (const PlPeakHour *hour)
{
  if (hour->start_minute == PL_NONE)
    return g_strdup_printf (_ ("These counts are hourly already: %.0f veh/h in all"),
                            hour->volume_vph);
  g_autofree char *text = g_strdup_printf (
      _ ("Peak hour %s–%s, with %.0f veh/h in all"), pl_minute_text (hour->start_minute).text,
      pl_minute_text (hour->start_minute + 60).text, hour->volume_vph);
  return hour->day ? g_strdup_printf ("%s (%s)", text, pl_count_day_text (hour->day).text)
                   : g_steal_pointer (&text);
}

void
pl_count_peak_draw (GtkWidget *widget, cairo_t *cr, const PlCounts *counts, const PlPeakHour *hour)
{
  PlTheme theme = pl_widget_theme (widget);
  double vehicles[PL_QUARTERS_PER_DAY];
  int starts_min[PL_QUARTERS_PER_DAY];
  PlDayCounts plot = {starts_min, vehicles, 0, 15, hour->start_minute};

  pl_counts_day_profile (counts, PL_NONE, hour->day, vehicles);
  for (int quarter = 0; quarter < PL_QUARTERS_PER_DAY; quarter++)
    if (!isnan (vehicles[quarter])) {
      starts_min[plot.n_intervals] = 15 * quarter;
      vehicles[plot.n_intervals++] = vehicles[quarter];
    }
  pl_day_counts_draw (cr, &theme, pl_widget_area (widget), &plot);
}
