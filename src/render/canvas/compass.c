#include "render/canvas/compass.h"

#include "model/network/route-list.h"
#include "model/street/arterial.h"
#include "model/street/bound.h"
#include "model/street/routes.h"
#include "render/canvas/label.h"
#include "render/canvas/phase-icon.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* A diagonal street may be named for either of its neighbors on the compass, but no further off. */
#define NAMING_LEEWAY_DEG 60

typedef struct {
  double x, y;
} Vector;

/* Adds a unit vector for what each approach of @station says of north. */
static void
add_norths (const PlProject *project, PlStation station, Vector *sum)
{

  for (int side = 0; side < PL_MAX_LEGS; side++) {
    int leg = pl_station_leg_on (station, side);
    const PlLeg *road = &pl_project_signal (project, station.signal)->legs[leg];
    if (!road->present)
      continue;
    double north_deg = pl_station_leg_angle_deg (project, station, leg) + 180 -
                       pl_compass_heading_deg (road->label) + 90;
    sum->x += cos (north_deg * G_PI / 180);
    sum->y += sin (north_deg * G_PI / 180);
  }
}

double
pl_compass_north_deg (const PlProject *project, int signal)
{
  int index = pl_arterial_place (project, signal) != PL_NONE
                  ? project->current_route
                  : pl_project_route_through (project, signal, PL_NONE);
  const PlRoute *route = index == PL_NONE ? NULL : pl_project_route (project, index);
  Vector own = {0}, street = {0};

  add_norths (project, pl_arterial_station (project, signal), &own);
  for (int station = 0; route && station < pl_route_n_stations (route); station++)
    add_norths (project, pl_route_station (route, station), &street);
  double own_deg = atan2 (own.y, own.x) * 180 / G_PI;
  double street_deg = 45 * round (atan2 (street.y, street.x) * 180 / G_PI / 45);

  return route && pl_heading_difference_deg (own_deg, street_deg) < NAMING_LEEWAY_DEG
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
