#include "render/map/street-view-layout.h"

#include "model/defaults.h"
#include "model/street/routes.h"

#include <math.h>

/* In font sizes. */
#define NAME_BAND 2.0
#define LANE 0.85
#define OVERVIEW_LANE 0.2
#define OVERVIEW_SPACING 7.5

static double
link_length (const PlStreetView *view, int link)
{
  return pl_route_road (view->project, pl_project_arterial (view->project), link, PL_OUTBOUND)
             ->length_m *
         view->scale;
}

static PlStreetPlace
make_place (const PlStreetView *view, int station, double x)
{
  double end = PL_STREET_END_ROOM * view->theme->font_size;

  return (PlStreetPlace){station,
                         pl_project_station (view->project, station).signal,
                         x,
                         {station > view->first ? link_length (view, station - 1) / 2 : end,
                          station < view->last ? link_length (view, station) / 2 : end}};
}

PlStreetPlace
pl_street_place_find (const PlStreetView *view, int station)
{
  return make_place (view, station,
                     view->origin_x + pl_route_position_m (view->project,
                                                           pl_project_arterial (view->project),
                                                           station) *
                                          view->scale);
}

PlStreetPlace
pl_street_place_next (const PlStreetView *view, const PlStreetPlace *place)
{
  if (place->station >= view->last)
    return (PlStreetPlace){.station = place->station + 1};
  return make_place (view, place->station + 1, place->x + 2 * place->room[PL_SIDE_AHEAD]);
}

double
pl_street_axis_y (const PlStreetView *view)
{
  return view->area.y + view->area.height / 2;
}

double
pl_street_side_reach (const PlStreetView *view)
{
  return fmin (view->area.height / 2 - NAME_BAND * view->theme->font_size,
               9 * view->theme->font_size);
}

static double
mean_spacing (const PlStreetView *view)
{
  double length_m =
      pl_route_position_m (view->project, pl_project_arterial (view->project), view->last) -
      pl_route_position_m (view->project, pl_project_arterial (view->project), view->first);

  return view->last > view->first ? length_m * view->scale / (view->last - view->first) : INFINITY;
}

gboolean
pl_street_is_overview (const PlStreetView *view, double lane)
{
  return lane <= OVERVIEW_LANE * view->theme->font_size;
}

double
pl_street_lane_width (const PlStreetView *view)
{
  double unit = view->theme->font_size;
  double spacing = mean_spacing (view);

  if (spacing < OVERVIEW_SPACING * unit)
    return CLAMP (spacing / 16, 0.05 * unit, OVERVIEW_LANE * unit);
  return fmin (fmin (LANE * unit, pl_street_side_reach (view) / 6.5), spacing / 13);
}

/* A wide junction has narrower lanes, so that its arrows and its volumes still fit. */
static double
fit_lane (const PlStreetView *view, const PlStreetPlace *place, double lane)
{
  PlPavement unit_pavement = pl_pavement_lay_out (
      view->project, pl_project_station (view->project, place->station), 0, 0, 1, TRUE);
  double fitted = lane;

  for (int side = 0; side < PL_SIDE_EXTRA; side++) {
    const PlPavedLeg *road = &unit_pavement.sides[side];
    double room = side <= PL_SIDE_AHEAD ? place->room[side] : pl_street_side_reach (view);
    if (road->present)
      fitted = fmin (fitted, room / (road->stop + (side <= PL_SIDE_AHEAD ? 1 : 4)));
  }
  return fmax (fitted, 0.6 * lane);
}

PlPavement
pl_street_place_pavement (const PlStreetView *view, const PlStreetPlace *place, double lane)
{
  PlPavement pavement =
      pl_pavement_lay_out (view->project, pl_project_station (view->project, place->station),
                           place->x, pl_street_axis_y (view), fit_lane (view, place, lane), TRUE);

  for (int side = 0; side < PL_MAX_LEGS; side++) {
    PlPavedLeg *road = &pavement.sides[side];
    gboolean open_end = place->station == (side == PL_SIDE_BEHIND ? view->first : view->last);
    if (side > PL_SIDE_AHEAD)
      road->reach = pl_street_is_overview (view, lane)
                        ? PL_STREET_OVERVIEW_REACH * view->theme->font_size
                        : pl_street_side_reach (view);
    else
      road->reach = open_end ? place->room[side] : fmin (place->room[side], road->stop + 4 * lane);
  }
  return pavement;
}

void
pl_street_view_fit (PlStreetView *view)
{
  double margin = (PL_STREET_END_ROOM + 0.5) * view->theme->font_size;

  if (view->last < view->first) {
    view->origin_x = view->area.x + view->area.width / 2;
    view->scale = 1;
    return;
  }
  double from_m =
      pl_route_position_m (view->project, pl_project_arterial (view->project), view->first);
  double length_m =
      pl_route_position_m (view->project, pl_project_arterial (view->project), view->last) - from_m;
  view->scale = fmax (view->area.width - 2 * margin, margin) /
                (length_m > 0 ? length_m : pl_default_spacing_m (view->project));
  view->origin_x = view->area.x + view->area.width / 2 - (from_m + length_m / 2) * view->scale;
}

PlRect
pl_street_place_box (const PlStreetView *view, const PlStreetPlace *place, PlStreetPart part)
{
  double unit = view->theme->font_size;
  double reach = pl_street_side_reach (view);
  double y = pl_street_axis_y (view);
  double half = fmin (fmin (place->room[0], place->room[1]), PL_STREET_END_ROOM * unit);

  if (part == PL_STREET_NAME)
    return (PlRect){place->x - half, y - reach - 1.8 * unit, 2 * half, 1.6 * unit};
  if (part == PL_STREET_SPACING)
    return (PlRect){place->x - 2 * place->room[PL_SIDE_BEHIND], y + reach + 0.2 * unit,
                    2 * place->room[PL_SIDE_BEHIND], (PL_STREET_SPACING_BAND - 0.4) * unit};
  half = fmin (half, 3.2 * pl_street_lane_width (view) + 0.3 * unit);
  return (PlRect){place->x - half, y - reach, 2 * half, 2 * reach};
}

PlStreetHit
pl_street_view_hit (const PlStreetView *view, double x, double y)
{
  static const PlStreetPart parts[] = {PL_STREET_NAME, PL_STREET_SIGNAL, PL_STREET_SPACING};
  PlStreetHit hit = {PL_STREET_NOTHING, PL_NONE, PL_NONE, (x - view->origin_x) / view->scale};
  double unit = view->theme->font_size;

  if (view->last < view->first) {
    hit.part = PL_STREET_ROAD;
    return hit;
  }
  for (PlStreetPlace at = pl_street_place_find (view, view->first); at.station <= view->last;
       at = pl_street_place_next (view, &at)) {
    if (x < at.x - 2 * at.room[PL_SIDE_BEHIND] || x > at.x + at.room[PL_SIDE_AHEAD])
      continue;
    PlPavement pavement = pl_street_place_pavement (view, &at, pl_street_lane_width (view));
    int side = pl_pavement_hit (&pavement, x, y);
    int leg = pl_arterial_leg (view->project, at.signal, side);
    gboolean on_volumes =
        fabs (y - pavement.y) > 3 * pavement.lane_width &&
        fabs (y - pavement.y) < pl_street_side_reach (view) &&
        fabs (x - at.x) < pl_street_place_box (view, &at, PL_STREET_NAME).width / 2;
    for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
      if (pl_rect_contains (pl_street_place_box (view, &at, parts[i]), x, y) &&
          (parts[i] != PL_STREET_SPACING || at.station > view->first))
        return (PlStreetHit){parts[i], at.signal, leg, hit.position_m};
    if (on_volumes || (side != PL_NONE &&
                       fabs (x - at.x) < pavement.sides[side].stop + 2.5 * pavement.lane_width))
      return (PlStreetHit){PL_STREET_SIGNAL, at.signal, leg, hit.position_m};
  }
  if (fabs (y - pl_street_axis_y (view)) < 3 * unit)
    hit.part = PL_STREET_ROAD;
  return hit;
}

PlRect
pl_street_view_box (const PlStreetView *view, PlStreetPart part, int signal)
{
  PlStreetPlace place = pl_street_place_find (view, pl_arterial_place (view->project, signal));

  return pl_street_place_box (view, &place, part);
}
