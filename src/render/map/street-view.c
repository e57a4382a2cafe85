#include "model/network/uncounted.h"
#include "model/street/links.h"
#include "render/canvas/compass.h"
#include "render/canvas/label.h"
#include "render/canvas/phase-icon.h"
#include "render/canvas/wording.h"
#include "render/map/street-view-layout.h"

#include <math.h>

/* In font sizes. */
#define VOLUME_WIDTH 3.6
#define VOLUME_LINE 1.1

static gboolean
is_in_sight (const PlStreetView *view, const PlStreetPlace *place)
{
  double margin = PL_STREET_END_ROOM * view->theme->font_size;

  return place->x + 2 * place->room[PL_SIDE_AHEAD] + margin > view->area.x &&
         place->x - 2 * place->room[PL_SIDE_BEHIND] - margin < view->area.x + view->area.width;
}

/* Bus lanes that lie along one edge at both ends of a link. The heights have signs. */
static void
draw_bus_strip (const PlStreetView *view, cairo_t *cr, PlRect from, PlRect to)
{
  if (from.height == 0 || to.height == 0)
    return;
  cairo_move_to (cr, from.x, from.y);
  cairo_line_to (cr, to.x, to.y);
  cairo_line_to (cr, to.x, to.y + to.height);
  cairo_line_to (cr, from.x, from.y + from.height);
  pl_set_color (cr, pl_pavement_bus_color (view->theme));
  cairo_fill (cr);
}

/* Tapers from the lanes of one junction to those of the next. */
static void
draw_link (const PlStreetView *view, cairo_t *cr, const PlPavement *from, const PlPavement *to)
{
  double x0 = from->x + from->sides[PL_SIDE_AHEAD].reach;
  double x1 = to->x - to->sides[PL_SIDE_BEHIND].reach;
  double arriving0 = pl_pavement_arriving_width (from, PL_SIDE_AHEAD);
  double arriving1 = pl_pavement_arriving_width (to, PL_SIDE_BEHIND);
  double half0 = (arriving0 + pl_pavement_leaving_width (from, PL_SIDE_AHEAD)) / 2;
  double half1 = (arriving1 + pl_pavement_leaving_width (to, PL_SIDE_BEHIND)) / 2;
  double y = from->y;

  cairo_move_to (cr, x0 - 1, y - half0);
  cairo_line_to (cr, x1 + 1, y - half1);
  cairo_line_to (cr, x1 + 1, y + half1);
  cairo_line_to (cr, x0 - 1, y + half0);
  pl_set_color (cr, view->theme->road);
  cairo_fill (cr);
  if (arriving0 <= 0 || arriving1 <= 0 || pl_street_is_overview (view, from->lane_width))
    return;
  double y0 = y - half0 + arriving0;
  double y1 = y + half1 - arriving1;
  const PlPavedLeg *start = &from->sides[PL_SIDE_AHEAD], *end = &to->sides[PL_SIDE_BEHIND];
  for (int down = -1; down <= 1; down += 2) {
    const PlLanes *a = down > 0 ? &start->exits : &start->lanes,
                  *b = down > 0 ? &end->lanes : &end->exits;
    draw_bus_strip (view, cr, (PlRect){x0, y0, 0, down * a->median_buses * from->lane_width},
                    (PlRect){x1, y1, 0, down * b->median_buses * to->lane_width});
    draw_bus_strip (view, cr,
                    (PlRect){x0, y + down * half0, 0, -down * a->curb_buses * from->lane_width},
                    (PlRect){x1, y + down * half1, 0, -down * b->curb_buses * to->lane_width});
  }
  double bend = fmin ((x1 - x0) / 2, 3 * from->lane_width);
  cairo_move_to (cr, x0, y0);
  cairo_line_to (cr, (x0 + x1) / 2 - bend, y0);
  cairo_curve_to (cr, (x0 + x1) / 2, y0, (x0 + x1) / 2, y1, (x0 + x1) / 2 + bend, y1);
  cairo_line_to (cr, x1, y1);
  pl_set_color (cr, view->theme->yellow);
  cairo_set_line_width (cr, 0.09 * from->lane_width);
  cairo_stroke (cr);
}

/* Each approach has the corner on its drivers' right. */
static void
draw_volumes (const PlStreetView *view, cairo_t *cr, const PlStreetPlace *place,
              const PlPavement *pavement, int side)
{
  int leg = pl_arterial_leg (view->project, place->signal, side);
  double corner_deg = pavement->sides[side].angle_deg + 45;
  int across = cos (corner_deg * G_PI / 180) > 0 ? 1 : -1;
  int down = sin (corner_deg * G_PI / 180) > 0 ? -1 : 1;
  const PlSignal *signal = pl_project_signal (view->project, place->signal);
  const PlDemand *demand =
      pl_period_demand (pl_project_period (view->project, view->period), place->signal);
  double unit = view->theme->font_size;
  double clear_x = fmax (pavement->sides[PL_SIDE_BEHIND].stop, pavement->sides[PL_SIDE_AHEAD].stop);
  int along = across < 0 ? PL_SIDE_BEHIND : PL_SIDE_AHEAD;
  double clear_y = 0.3 * unit + (pl_pavement_arriving_width (pavement, along) +
                                 pl_pavement_leaving_width (pavement, along)) /
                                    2;
  PlLabelStyle style = pl_label_style (view->theme);
  int count = 0;

  for (int turn = 0; turn < PL_N_TURNS; turn++)
    count += signal->legs[leg].movements[turn].exists;
  if (count == 0 || clear_x + VOLUME_WIDTH * unit > place->room[along] + 0.3 * unit)
    return;
  double line = fmin (VOLUME_LINE * unit, (pl_street_side_reach (view) - clear_y) / count);
  double x = place->x + across * clear_x - (across < 0 ? VOLUME_WIDTH * unit : 0);
  style.size = fmin (0.85 * unit, 0.95 * line);
  style.valign = PL_ALIGN_CENTER;
  for (int turn = 0, row = 0; turn < PL_N_TURNS; turn++) {
    if (!signal->legs[leg].movements[turn].exists)
      continue;
    const PlCount *traffic = &demand->counts[leg][turn];
    double y = pavement->y + down * (clear_y + (row++ + 0.5) * line);
    PlArrow arrow = {1U << turn, 0, pavement->sides[side].angle_deg + 180, view->theme->muted};
    pl_arrow_draw (cr, &arrow, x + 0.6 * unit, y, 0.92 * line);
    pl_label_draw (cr, &style, x + 1.3 * unit, y, pl_number_fixed (traffic->volume_vph, 0).text);
  }
}

/* Beside a close neighbor a name moves over, and then shrinks. */
static void
draw_name (const PlStreetView *view, cairo_t *cr, const PlStreetPlace *place, gboolean stands_alone)
{
  PlRect box = pl_street_place_box (view, place, PL_STREET_NAME);
  const char *title = pl_signal_title (view->project, place->signal);
  g_autofree char *name =
      view->period == PL_NONE
          ? g_strdup (title)
          : pl_signal_dup_marked_title (view->project, view->period, place->signal, title);
  double unit = view->theme->font_size;
  double padding = (place->signal == view->selected ? 0.6 : 0.4) * unit;
  double left =
      place->x - (stands_alone ? PL_STREET_END_ROOM * unit : place->room[PL_SIDE_BEHIND]) + padding;
  double right =
      place->x + (stands_alone ? PL_STREET_END_ROOM * unit : place->room[PL_SIDE_AHEAD]) - padding;
  PlLabelStyle style = pl_label_style (view->theme);

  style.align = style.valign = PL_ALIGN_CENTER;
  style.bold = TRUE;
  double whole = pl_label_width (&style, name);
  if (whole > right - left)
    style.size *= fmax (0.7, 0.99 * (right - left) / whole);
  style.max_width = right - left;
  if (style.max_width < 2 * unit)
    return;
  double half = pl_label_width (&style, name) / 2;
  double x = fmax (fmin (place->x, right - half), left + half);
  if (place->signal == view->selected) {
    style.color = view->theme->background;
    pl_path_rounded_rect (cr, (PlRect){x - half - padding, box.y, 2 * (half + padding), box.height},
                          unit);
    pl_set_color (cr, view->theme->accent);
    cairo_fill (cr);
  }
  pl_label_draw (cr, &style, x, box.y + box.height / 2, name);
}

/* In an overview the names lean, and those that would touch are left out. */
static void
draw_leaning_names (const PlStreetView *view, cairo_t *cr)
{
  double unit = view->theme->font_size;
  double foot = pl_street_axis_y (view) - (PL_STREET_OVERVIEW_REACH + 0.4) * unit;
  double free_x = -INFINITY;
  PlLabelStyle style = pl_label_style (view->theme);

  style.size *= 0.85;
  style.valign = PL_ALIGN_CENTER;
  style.angle_rad = -G_PI / 5;
  style.max_width = (pl_street_side_reach (view) - (PL_STREET_OVERVIEW_REACH + 0.5) * unit) /
                    sin (-style.angle_rad);
  for (PlStreetPlace at = pl_street_place_find (view, view->first); at.station <= view->last;
       at = pl_street_place_next (view, &at))
    if (at.x >= free_x && at.signal != view->selected && is_in_sight (view, &at)) {
      pl_label_draw (cr, &style, at.x, foot, pl_signal_title (view->project, at.signal));
      free_x = at.x + 1.5 * unit;
    }
}

static void
draw_distance (const PlStreetView *view, cairo_t *cr, PlRect box, PlColor color, gboolean flagged)
{
  PlUnits units = view->project->units;
  double unit = view->theme->font_size;
  double y = round (box.y + box.height / 2) + view->theme->line_width / 2;
  PlText number = pl_number_fixed (box.width / view->scale / pl_units_length_m (units), 0);
  g_autofree char *text =
      g_strdup_printf (" %s%s %s ", flagged ? "⚠ " : "", number.text, pl_units_length_name (units));
  PlLabelStyle style = pl_label_style (view->theme);

  style.size *= 0.9;
  style.color = flagged ? view->theme->worse : color;
  style.align = style.valign = PL_ALIGN_CENTER;
  style.plate = view->theme->background;
  pl_stroke_line (cr, box.x, y, box.x + box.width, y, pl_color_fade (color, 0.6),
                  view->theme->line_width);
  for (int end = 0; end < 2; end++)
    pl_stroke_line (cr, box.x + end * box.width, y - 0.3 * unit, box.x + end * box.width,
                    y + 0.3 * unit, color, view->theme->line_width);
  /* On a long link the figure stays in sight. */
  double left = fmax (box.x, view->area.x);
  double right = fmin (box.x + box.width, view->area.x + view->area.width);
  const char *shown =
      pl_label_width (&style, text) < right - left - 0.4 * unit ? text : number.text;
  if (pl_label_width (&style, shown) < right - left - 0.2 * unit)
    pl_label_draw (cr, &style, (left + right) / 2, y, shown);
}

const char *
pl_street_view_link_warning (const PlStreetView *view, int signal)
{
  if (!view->problems)
    return NULL;
  int leg = pl_arterial_station (view->project, signal).legs[PL_OUTBOUND];
  const PlLinkEnd *far_end = pl_project_far_end (view->project, signal, leg);

  for (guint i = 0; far_end && i < view->problems->len; i++) {
    const PlProblem *problem = &g_array_index (view->problems, PlProblem, i);
    if (problem->kind == PL_PROBLEM_UNBALANCED_LINK &&
        ((problem->signal == signal && problem->leg == leg) ||
         (problem->signal == far_end->signal && problem->leg == far_end->leg)))
      return problem->message;
  }
  return NULL;
}

/* Further legs take the corners, so such a junction leaves its volumes to its own picture. */
static gboolean
shows_volumes (const PlStreetView *view, const PlPavement *pavement)
{
  for (int side = PL_SIDE_EXTRA; side < PL_MAX_LEGS; side++)
    if (pavement->sides[side].present)
      return FALSE;
  return view->period != PL_NONE;
}

static void
draw_details (const PlStreetView *view, cairo_t *cr, const PlStreetPlace *place, double lane)
{
  if (place->station > view->first)
    draw_distance (view, cr, pl_street_place_box (view, place, PL_STREET_SPACING),
                   view->theme->muted, pl_street_view_link_warning (view, place->signal) != NULL);
  if (pl_street_is_overview (view, lane))
    return;
  PlPavement pavement = pl_street_place_pavement (view, place, lane);
  pl_pavement_draw_markings (cr, view->theme, &pavement);
  for (int side = 0; side < PL_SIDE_EXTRA && shows_volumes (view, &pavement); side++)
    if (pavement.sides[side].present)
      draw_volumes (view, cr, place, &pavement, side);
  draw_name (view, cr, place, FALSE);
}

static void
draw_selection (const PlStreetView *view, cairo_t *cr, int station)
{
  PlStreetPlace place = pl_street_place_find (view, station);
  PlRect name = pl_street_place_box (view, &place, PL_STREET_NAME);
  double width = fmax (name.width, 1.5 * view->theme->font_size);

  pl_path_rounded_rect (cr,
                        (PlRect){place.x - width / 2, name.y + name.height / 2, width,
                                 2 * pl_street_side_reach (view) + 1.15 * view->theme->font_size},
                        0.6 * view->theme->font_size);
  pl_set_color (cr, pl_color_fade (view->theme->accent, 0.13));
  cairo_fill (cr);
}

void
pl_street_view_draw (const PlStreetView *view, cairo_t *cr)
{
  if (view->last < view->first)
    return;
  int selected = pl_arterial_place (view->project, view->selected);
  gboolean has_selection = selected >= view->first && selected <= view->last;
  double lane = pl_street_lane_width (view);
  double unit = view->theme->font_size;
  PlPavement before = {0};

  cairo_save (cr);
  cairo_rectangle (cr, view->area.x, view->area.y, view->area.width, view->area.height);
  cairo_clip (cr);
  if (has_selection)
    draw_selection (view, cr, selected);
  for (PlStreetPlace at = pl_street_place_find (view, view->first); at.station <= view->last;
       at = pl_street_place_next (view, &at))
    if (is_in_sight (view, &at)) {
      PlPavement pavement = pl_street_place_pavement (view, &at, lane);
      if (before.lane_width > 0)
        draw_link (view, cr, &before, &pavement);
      pl_pavement_draw (cr, view->theme, &pavement);
      before = pavement;
    }
  for (PlStreetPlace at = pl_street_place_find (view, view->first); at.station <= view->last;
       at = pl_street_place_next (view, &at))
    if (is_in_sight (view, &at))
      draw_details (view, cr, &at, lane);
  if (pl_street_is_overview (view, lane))
    draw_leaning_names (view, cr);
  if (has_selection && pl_street_is_overview (view, lane)) {
    PlStreetPlace place = pl_street_place_find (view, selected);
    draw_name (view, cr, &place, TRUE);
  }
  PlRect corner = {view->area.x, pl_street_axis_y (view) + pl_street_side_reach (view), 3 * unit,
                   PL_STREET_SPACING_BAND * unit};
  pl_fill_rect (cr, pl_rect_inset (corner, 0.25 * unit), view->theme->background);
  pl_compass_draw (
      cr, view->theme,
      pl_compass_north_deg (view->project, pl_project_station (view->project, view->first).signal),
      corner.x + corner.width / 2, corner.y + corner.height / 2);
  cairo_restore (cr);
}

void
pl_street_view_draw_preview (const PlStreetView *view, cairo_t *cr, double position_m)
{
  double unit = view->theme->font_size;
  double x = view->origin_x + position_m * view->scale;
  double y = pl_street_axis_y (view);
  double reach = pl_street_side_reach (view);
  double neighbors[2] = {NAN, NAN};
  PlColor accent = view->theme->accent;

  pl_fill_rect (cr, (PlRect){x - 0.9 * unit, y - reach, 1.8 * unit, 2 * reach},
                pl_color_fade (accent, 0.3));
  cairo_arc (cr, x, y, 0.9 * unit, 0, 2 * G_PI);
  pl_set_color (cr, accent);
  cairo_fill (cr);
  pl_stroke_line (cr, x - 0.5 * unit, y, x + 0.5 * unit, y, view->theme->background, 0.16 * unit);
  pl_stroke_line (cr, x, y - 0.5 * unit, x, y + 0.5 * unit, view->theme->background, 0.16 * unit);
  if (view->last < view->first)
    return;
  for (PlStreetPlace at = pl_street_place_find (view, view->first);
       at.station <= view->last && isnan (neighbors[1]); at = pl_street_place_next (view, &at))
    neighbors[at.x > x] = at.x;
  for (int side = 0; side < 2; side++) {
    if (isnan (neighbors[side]))
      continue;
    PlRect box = {fmin (x, neighbors[side]), y + reach + 0.2 * unit, fabs (x - neighbors[side]),
                  (PL_STREET_SPACING_BAND - 0.4) * unit};
    pl_fill_rect (cr, box, view->theme->background);
    draw_distance (view, cr, box, accent, FALSE);
  }
}
