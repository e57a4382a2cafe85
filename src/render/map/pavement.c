#include "render/map/pavement.h"

#include "model/street/routes.h"
#include "render/canvas/label.h"
#include "render/canvas/phase-icon.h"

#include <math.h>

/* In lane widths. */
#define CORNER 0.45
#define CROSSWALK 0.7
#define ARROW 1.35

static double
radians (double degrees)
{
  return degrees * G_PI / 180;
}

double
pl_pavement_arriving_width (const PlPavement *pavement, int side)
{
  return pl_lanes_count_all (&pavement->sides[side].lanes) * pavement->lane_width;
}

double
pl_pavement_leaving_width (const PlPavement *pavement, int side)
{
  return pl_lanes_count_all (&pavement->sides[side].exits) * pavement->lane_width;
}

/* Half the pavement: a leg is centered on its axis, so its median lies off it. */
static double
half_width (const PlPavement *pavement, int side)
{
  return (pl_pavement_arriving_width (pavement, side) +
          pl_pavement_leaving_width (pavement, side)) /
         2;
}

/* How far out the curb of @side meets that of the next leg, counterclockwise if @rotation is 1. */
static double
find_corner (const PlPavement *pavement, int side, int rotation)
{
  double nearest_deg = 150;
  double corner = 0;

  for (int other = 0; other < PL_MAX_LEGS; other++) {
    double apart_deg =
        rotation *
        remainder (pavement->sides[other].angle_deg - pavement->sides[side].angle_deg, 360);
    double apart_rad = radians (fmax (apart_deg, 35));
    if (!pavement->sides[other].present || apart_deg <= 0 || apart_deg >= nearest_deg ||
        (pavement->squared && other >= PL_SIDE_EXTRA))
      continue;
    nearest_deg = apart_deg;
    corner = (half_width (pavement, other) + half_width (pavement, side) * cos (apart_rad)) /
             sin (apart_rad);
  }
  return fmax (corner, 0) + CORNER * pavement->lane_width;
}

static double
squared_angle_deg (int side, double angle_deg)
{
  static const double square_deg[PL_SIDE_EXTRA] = {180, 0, 270, 90};

  return side < PL_SIDE_EXTRA ? square_deg[side] : 45 + 90 * floor (angle_deg / 90);
}

PlPavement
pl_pavement_lay_out (const PlProject *project, PlStation station, double x, double y,
                     double lane_width, gboolean squared)
{
  const PlSignal *signal = pl_project_signal (project, station.signal);
  PlPavement pavement = {.x = x, .y = y, .lane_width = lane_width, .squared = squared};

  for (int side = 0; side < PL_MAX_LEGS; side++) {
    int leg = pl_station_leg_on (station, side);
    if (!signal->legs[leg].present)
      continue;
    double angle_deg = pl_station_leg_angle_deg (project, station, leg);
    pavement.sides[side] =
        (PlPavedLeg){.present = TRUE,
                     .crosswalk = signal->legs[leg].crosswalk_m > 0,
                     .angle_deg = squared ? squared_angle_deg (side, angle_deg) : angle_deg,
                     .lanes = pl_lanes_of_leg (signal, leg),
                     .exits = pl_lanes_leaving (signal, leg)};
  }
  for (int side = 0; side < PL_MAX_LEGS; side++)
    if (pavement.sides[side].present)
      pavement.sides[side].stop =
          fmax (find_corner (&pavement, side, 1), find_corner (&pavement, side, -1));
  return pavement;
}

/* Saves @cr, then points x out along the leg. The arriving lanes lie toward negative y. */
static void
enter_leg (cairo_t *cr, const PlPavement *pavement, int side)
{
  cairo_save (cr);
  cairo_translate (cr, pavement->x, pavement->y);
  cairo_rotate (cr, -radians (pavement->sides[side].angle_deg));
}

/* The legs that shape the outline, counterclockwise. */
static int
sort_legs (const PlPavement *pavement, int order[PL_MAX_LEGS])
{
  int count = 0;

  for (int side = 0; side < PL_MAX_LEGS; side++) {
    if (!pavement->sides[side].present || (pavement->squared && side >= PL_SIDE_EXTRA))
      continue;
    int at = count++;
    for (; at > 0 && remainder (pavement->sides[order[at - 1]].angle_deg, 360) >
                         remainder (pavement->sides[side].angle_deg, 360);
         at--)
      order[at] = order[at - 1];
    order[at] = side;
  }
  return count;
}

void
pl_pavement_draw (cairo_t *cr, const PlTheme *theme, const PlPavement *pavement)
{
  int order[PL_MAX_LEGS];
  int count = sort_legs (pavement, order);

  cairo_new_path (cr);
  for (int i = 0; i < count; i++) {
    const PlPavedLeg *leg = &pavement->sides[order[i]];
    double half = half_width (pavement, order[i]);
    enter_leg (cr, pavement, order[i]);
    cairo_line_to (cr, fmin (find_corner (pavement, order[i], -1), leg->reach), half);
    cairo_line_to (cr, leg->reach, half);
    cairo_line_to (cr, leg->reach, -half);
    cairo_line_to (cr, fmin (find_corner (pavement, order[i], 1), leg->reach), -half);
    cairo_restore (cr);
  }
  pl_set_color (cr, theme->road);
  cairo_fill (cr);
  for (int other = PL_SIDE_EXTRA; other < PL_MAX_LEGS && pavement->squared; other++) {
    double half = fmin (half_width (pavement, other), pavement->lane_width);
    enter_leg (cr, pavement, other);
    pl_fill_rect (cr, (PlRect){0, -half, pavement->sides[other].reach, 2 * half}, theme->road);
    cairo_restore (cr);
  }
}

static void
draw_lane_lines (cairo_t *cr, const PlTheme *theme, const PlPavement *pavement, int side,
                 double from)
{
  const PlPavedLeg *leg = &pavement->sides[side];
  double lane = pavement->lane_width;
  double dashes[] = {0.55 * lane, 0.55 * lane};
  int total = pl_paved_leg_count_lanes (leg);

  for (int line = 1; line < total; line++) {
    double y = line * lane - half_width (pavement, side);
    gboolean median = line == pl_lanes_count_all (&leg->lanes);
    cairo_set_dash (cr, dashes, median ? 0 : 2, 0);
    pl_stroke_line (cr, from, y, leg->reach, y,
                    median ? theme->yellow : pl_color_fade (theme->road_marking, 0.45),
                    lane * (median ? 0.09 : 0.055));
  }
  cairo_set_dash (cr, NULL, 0, 0);
}

/* Paints @count lanes from the top of @strip on, and marks them at @mark_x where that can be read.
 */
static void
draw_bus_lanes (cairo_t *cr, const PlTheme *theme, double lane, PlRect strip, int count,
                double mark_x)
{
  PlLabelStyle style = {.size = 0.6 * lane,
                        .color = theme->road_marking,
                        .bold = TRUE,
                        .align = PL_ALIGN_CENTER,
                        .valign = PL_ALIGN_CENTER};

  strip.height = count * lane;
  pl_fill_rect (cr, strip, pl_pavement_bus_color (theme));
  for (int i = 0; i < count && style.size >= 0.5 * theme->font_size &&
                  mark_x + lane / 2 < strip.x + strip.width;
       i++) {
    cairo_matrix_t leg;
    /* Upright, whichever way the leg lies. */
    cairo_get_matrix (cr, &leg);
    cairo_save (cr);
    cairo_translate (cr, mark_x, strip.y + (i + 0.5) * lane);
    cairo_rotate (cr, -atan2 (leg.yx, leg.xx));
    pl_label_draw (cr, &style, 0, 0, "B");
    cairo_restore (cr);
  }
}

static void
draw_leg_markings (cairo_t *cr, const PlTheme *theme, const PlPavement *pavement, int side)
{
  const PlPavedLeg *leg = &pavement->sides[side];
  double lane = pavement->lane_width;
  double half = half_width (pavement, side);
  double median = pl_pavement_arriving_width (pavement, side) - half;
  double line = leg->stop + (leg->crosswalk ? (CROSSWALK + 0.25) * lane : 0);
  double arrow_x = line + (0.2 + ARROW / 2) * lane;

  if (line >= leg->reach)
    return;
  const double bus_lanes[][2] = {{-half, leg->lanes.curb_buses},
                                 {median - leg->lanes.median_buses * lane, leg->lanes.median_buses},
                                 {median, leg->exits.median_buses},
                                 {half - leg->exits.curb_buses * lane, leg->exits.curb_buses}};
  for (gsize i = 0; i < G_N_ELEMENTS (bus_lanes); i++)
    draw_bus_lanes (cr, theme, lane, (PlRect){line, bus_lanes[i][0], leg->reach - line, 0},
                    (int) bus_lanes[i][1], arrow_x);
  for (int bar = 0; leg->crosswalk && bar < 2 * pl_paved_leg_count_lanes (leg); bar++)
    pl_fill_rect (cr,
                  (PlRect){leg->stop, (bar + 0.25) * lane / 2 - half, CROSSWALK * lane, lane / 4},
                  pl_color_fade (theme->road_marking, 0.55));
  pl_stroke_line (cr, line, -half, line, median, theme->road_marking, 0.14 * lane);
  draw_lane_lines (cr, theme, pavement, side, line);
  if (arrow_x + ARROW * lane / 2 > leg->reach)
    return;
  for (int i = 0; i < leg->lanes.count; i++)
    pl_arrow_draw (cr, &(PlArrow){leg->lanes.turns[i], 0, 180, theme->road_marking}, arrow_x,
                   median - (leg->lanes.median_buses + i + 0.5) * lane, ARROW * lane);
  if (leg->lanes.count == 0)
    pl_arrow_draw (
        cr, &(PlArrow){1U << PL_TURN_THROUGH, 0, 0, pl_color_fade (theme->road_marking, 0.6)},
        arrow_x, median + (leg->exits.median_buses + 0.5) * lane, ARROW * lane);
}

void
pl_pavement_draw_markings (cairo_t *cr, const PlTheme *theme, const PlPavement *pavement)
{
  for (int side = 0; side < (pavement->squared ? PL_SIDE_EXTRA : PL_MAX_LEGS); side++)
    if (pavement->sides[side].present) {
      enter_leg (cr, pavement, side);
      draw_leg_markings (cr, theme, pavement, side);
      cairo_restore (cr);
    }
}

void
pl_pavement_draw_highlight (cairo_t *cr, const PlTheme *theme, const PlPavement *pavement, int side)
{
  const PlPavedLeg *road = &pavement->sides[side];

  if (!road->present || road->reach <= road->stop)
    return;
  enter_leg (cr, pavement, side);
  pl_fill_rect (cr,
                (PlRect){road->stop, -half_width (pavement, side), road->reach - road->stop,
                         road->lanes.count ? pl_pavement_arriving_width (pavement, side)
                                           : pl_pavement_leaving_width (pavement, side)},
                pl_color_fade (theme->accent, 0.55));
  cairo_restore (cr);
}

int
pl_pavement_hit (const PlPavement *pavement, double x, double y)
{
  for (int side = 0; side < PL_MAX_LEGS; side++) {
    const PlPavedLeg *road = &pavement->sides[side];
    double angle_rad = radians (road->angle_deg);
    double along = (x - pavement->x) * cos (angle_rad) - (y - pavement->y) * sin (angle_rad);
    double across = (x - pavement->x) * sin (angle_rad) + (y - pavement->y) * cos (angle_rad);
    if (road->present && along >= road->stop && along <= road->reach &&
        fabs (across) <= half_width (pavement, side))
      return side;
  }
  return PL_NONE;
}
