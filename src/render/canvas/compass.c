#include "render/canvas/compass.h"

#include "model/street/bound.h"
#include "render/canvas/label.h"
#include "render/canvas/phase-icon.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* A diagonal street may be named for either of its neighbors on the compass, but no further off. */
#define NAMING_LEEWAY_DEG 60

/* The mean of what the approaches of the signals from @first to @last say of north. */
static double
mean_north_deg (const PlProject *project, int first, int last)
{
  double x = 0, y = 0;

  for (int signal = first; signal <= last; signal++)
    for (int index = 0; index < PL_MAX_LEGS; index++) {
      const PlLeg *leg = &pl_project_signal (project, signal)->legs[index];
      if (!leg->present)
        continue;
      double north_deg = pl_signal_leg_angle_deg (pl_project_signal (project, signal),
                                                  PL_LEG_BEHIND, PL_LEG_AHEAD, index) +
                         180 - pl_compass_heading_deg (leg->label) + 90;
      x += cos (north_deg * G_PI / 180);
      y += sin (north_deg * G_PI / 180);
    }
  return atan2 (y, x) * 180 / G_PI;
}

double
pl_compass_north_deg (const PlProject *project, int signal)
{
  double own_deg = mean_north_deg (project, signal, signal);
  double street_deg =
      45 * round (mean_north_deg (project, 0, pl_project_n_signals (project) - 1) / 45);

  return pl_heading_difference_deg (own_deg, street_deg) < NAMING_LEEWAY_DEG
             ? street_deg
             : 45 * round (own_deg / 45);
}

void
pl_compass_draw (cairo_t *cr, const PlTheme *theme, double north_deg, double x, double y)
{
  double dx = cos (north_deg * G_PI / 180) * 0.55 * theme->font_size;
  double dy = -sin (north_deg * G_PI / 180) * 0.55 * theme->font_size;
  PlLabelStyle style = pl_label_style (theme);

  style.size *= 0.8;
  style.color = theme->muted;
  style.align = style.valign = PL_ALIGN_CENTER;
  pl_arrow_draw (cr, &(PlArrow){1U << PL_TURN_THROUGH, 0, north_deg, theme->muted}, x - dx, y - dy,
                 1.3 * theme->font_size);
  pl_label_draw (cr, &style, x + 1.2 * dx, y + 1.2 * dy, C_ ("north", "N"));
}
