#include "render/map/junction-view.h"

#include "model/street/routes.h"
#include "model/street/titles.h"
#include "render/canvas/compass.h"
#include "render/canvas/label.h"
#include "render/canvas/phase-icon.h"
#include "render/map/pavement.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In font sizes. A slot is an arrow and the box beside it. */
#define ICON 1.5
#define BOX_WIDTH 3.7
#define SLOT_WIDTH (ICON + BOX_WIDTH + 0.2)
#define SLOT_HEIGHT 2.0
#define TITLE_HEIGHT 1.4
#define PADDING 0.3
#define UNDER_PANEL 0.5

/* Eighths of a turn, counterclockwise from the right edge of the picture. */
#define N_SECTORS 8
#define CORNERS 0xAAU
#define CORNER_PENALTY 0.4

/* The volumes of one approach, under its name. */
typedef struct {
  gboolean present;
  int leg;
  int count;
  PlTurn turns[PL_N_TURNS]; /* as the lanes lie: from left to right, or from top to bottom */
  int sector;
  int columns;
  PlRect box;
} Panel;

typedef struct {
  PlStation station;
  double turn_deg;           /* from outbound pointing to the right */
  Panel panels[PL_MAX_LEGS]; /* by side */
  PlPavement pavement;
} Layout;

static const PlLeg *
leg_of (const PlJunctionView *view, int leg)
{
  return &pl_project_signal (view->project, view->signal)->legs[leg];
}

static int
claim_sector (double angle_deg, guint *taken)
{
  double exact = remainder (angle_deg, 360) / 45 + N_SECTORS;
  int best = 0;
  double least = INFINITY;

  for (int sector = 0; sector < N_SECTORS; sector++) {
    double miss = fabs (remainder (exact - sector, N_SECTORS)) + CORNER_PENALTY * (sector % 2);
    if (!(*taken & 1U << sector) && miss < least) {
      least = miss;
      best = sector;
    }
  }
  *taken |= 1U << best;
  return best;
}

/* From 0 at the left or top to 1 at the right or bottom. */
static double
sector_x (int sector)
{
  return (round (cos (sector * G_PI_4)) + 1) / 2;
}

static double
sector_y (int sector)
{
  return (1 - round (sin (sector * G_PI_4))) / 2;
}

static Panel
make_panel (const PlJunctionView *view, int leg, int sector)
{
  double unit = view->theme->font_size;
  gboolean from_curb = sector <= 3;
  Panel panel = {.present = TRUE, .leg = leg, .sector = sector};

  for (int i = 0; i < PL_N_TURNS; i++) {
    PlTurn turn = from_curb ? PL_N_TURNS - 1 - i : i;
    if (leg_of (view, leg)->movements[turn].exists)
      panel.turns[panel.count++] = turn;
  }
  int most_columns = sector % 4 == 2 ? 3 : sector % 2 && panel.count > 3 ? 2 : 1;
  panel.columns = CLAMP (panel.count, 1, most_columns);
  int rows = (panel.count + panel.columns - 1) / panel.columns;
  panel.box.width = (panel.columns * SLOT_WIDTH + 2 * PADDING) * unit;
  panel.box.height = (TITLE_HEIGHT + rows * SLOT_HEIGHT + 2 * PADDING) * unit;
  panel.box.x = view->area.x + sector_x (sector) * (view->area.width - panel.box.width);
  panel.box.y = view->area.y + sector_y (sector) * (view->area.height - panel.box.height);
  return panel;
}

/* A panel in the middle of an edge gives way to one in a corner. */
static void
avoid_corner (Panel *panel, const Panel *corner, double gap)
{
  if (!pl_rects_overlap (pl_rect_inset (panel->box, -gap), corner->box))
    return;
  if (panel->sector % 4 == 2)
    panel->box.x = sector_x (corner->sector) > 0 ? corner->box.x - gap - panel->box.width
                                                 : corner->box.x + corner->box.width + gap;
  else
    panel->box.y = sector_y (corner->sector) > 0 ? corner->box.y - gap - panel->box.height
                                                 : corner->box.y + corner->box.height + gap;
}

static int
leg_of_panel_at (const Layout *layout, double x, double y)
{
  for (const Panel *panel = layout->panels; panel < layout->panels + PL_MAX_LEGS; panel++)
    if (panel->present && pl_rect_contains (panel->box, x, y))
      return panel->leg;
  return PL_NONE;
}

/* How far a leg runs before it meets a panel or the edge of the picture. */
static double
room_along (const PlJunctionView *view, const Layout *layout, double angle_deg)
{
  double step = view->theme->font_size / 4;
  PlRect inside = pl_rect_inset (view->area, view->theme->font_size);

  for (int steps = 1;; steps++) {
    double x = view->area.x + view->area.width / 2 + steps * step * cos (angle_deg * G_PI / 180);
    double y = view->area.y + view->area.height / 2 - steps * step * sin (angle_deg * G_PI / 180);
    if (!pl_rect_contains (inside, x, y) || leg_of_panel_at (layout, x, y) != PL_NONE)
      return steps * step;
  }
}

static PlPavement
lay_pavement (const PlJunctionView *view, const Layout *layout, double lane_width)
{
  PlPavement pavement =
      pl_pavement_lay_out (view->project, layout->station, view->area.x + view->area.width / 2,
                           view->area.y + view->area.height / 2, lane_width, FALSE);

  for (int side = 0; side < PL_MAX_LEGS; side++)
    pavement.sides[side].angle_deg += layout->turn_deg;
  return pavement;
}

static void
fit_pavement (const PlJunctionView *view, Layout *layout)
{
  PlPavement unit_pavement = lay_pavement (view, layout, 1);
  double lane_width = 2.8 * view->theme->font_size;

  for (int side = 0; side < PL_MAX_LEGS; side++) {
    const PlPavedLeg *road = &unit_pavement.sides[side];
    double needed = road->stop + (road->crosswalk ? 2.8 : 1.9) + layout->panels[side].sector % 2;
    if (!road->present)
      continue;
    lane_width = fmin (lane_width, room_along (view, layout, road->angle_deg) / needed);
    /* Without a cross street, nothing else would keep the road from filling the picture. */
    lane_width =
        fmin (lane_width, view->area.height / 2 / MAX (1, pl_paved_leg_count_lanes (road)));
  }
  layout->pavement = lay_pavement (view, layout, fmax (lane_width, 2));
  for (int side = 0; side < PL_MAX_LEGS; side++)
    if (layout->pavement.sides[side].present)
      layout->pavement.sides[side].reach =
          room_along (view, layout, layout->pavement.sides[side].angle_deg) +
          UNDER_PANEL * view->theme->font_size;
}

/* What puts north up, counterclockwise. In a network the legs lie as on the map beside them. */
static double
turn_to_north_deg (const PlJunctionView *view, PlStation station)
{
  if (pl_project_is_one_street (view->project))
    return 90 - pl_compass_north_deg (view->project, view->signal);
  return 90 - leg_of (view, 0)->bearing_deg - pl_station_leg_angle_deg (view->project, station, 0);
}

static Layout
lay_out (const PlJunctionView *view)
{
  Layout layout = {.station = pl_arterial_station (view->project, view->signal)};
  guint taken = 0;

  layout.turn_deg = turn_to_north_deg (view, layout.station);
  for (int side = 0; side < PL_MAX_LEGS; side++) {
    int leg = pl_station_leg_on (layout.station, side);
    if (leg_of (view, leg)->present)
      layout.panels[side] =
          make_panel (view, leg,
                      claim_sector (pl_station_leg_angle_deg (view->project, layout.station, leg) +
                                        layout.turn_deg,
                                    &taken));
  }
  for (Panel *panel = layout.panels; panel < layout.panels + PL_MAX_LEGS; panel++)
    for (const Panel *other = layout.panels; other < layout.panels + PL_MAX_LEGS; other++)
      if (panel->present && panel->sector % 2 == 0 && other->sector % 2 == 1)
        avoid_corner (panel, other, PADDING * view->theme->font_size);
  fit_pavement (view, &layout);
  return layout;
}

static PlRect
slot_box (const Panel *panel, int slot, double unit)
{
  int row = slot / panel->columns;

  return (PlRect){
      round (panel->box.x + (PADDING + slot % panel->columns * SLOT_WIDTH + ICON + 0.1) * unit),
      round (panel->box.y + (PADDING + TITLE_HEIGHT + row * SLOT_HEIGHT + 0.1) * unit),
      round (BOX_WIDTH * unit), round ((SLOT_HEIGHT - 0.15) * unit)};
}

static void
draw_volume (const PlJunctionView *view, cairo_t *cr, PlRect box, int leg, PlTurn turn,
             gboolean in_row)
{
  double unit = view->theme->font_size;
  double y = box.y + box.height / 2;
  PlLabelStyle style = pl_label_style (view->theme);

  /* In a row, a figure set to the right would stand nearer the next arrow than its own. */
  style.align = in_row ? PL_ALIGN_START : PL_ALIGN_END;
  style.valign = PL_ALIGN_CENTER;
  PlRect figure =
      pl_label_draw (cr, &style, box.x + (in_row ? 0.1 * unit : box.width - 0.6 * unit), y,
                     pl_number_fixed (view->demand->counts[leg][turn].volume_vph, 0).text);
  /* The arrows of the sharp turns are hard to tell apart. */
  if (turn >= PL_TURN_LEFT && turn <= PL_TURN_RIGHT)
    return;
  style.size *= 0.75;
  style.color = view->theme->muted;
  style.align = PL_ALIGN_START;
  pl_label_draw (cr, &style, in_row ? figure.x + figure.width + 0.25 * unit : box.x, y,
                 pl_turn_title (turn));
}

static void
draw_panel (const PlJunctionView *view, cairo_t *cr, const Layout *layout, const Panel *panel)
{
  const PlTheme *theme = view->theme;
  int leg = panel->leg;
  const PlLeg *approach = leg_of (view, leg);
  double unit = theme->font_size;
  PlLabelStyle style = pl_label_style (theme);
  /* A skewed leg is squared up to the nearest eighth of a turn, which reads better when small. */
  double heading_deg =
      180 +
      45 * round (layout->pavement.sides[pl_station_side_of (layout->station, leg)].angle_deg / 45);
  double title_y = panel->box.y + (PADDING + TITLE_HEIGHT / 2) * unit;

  pl_path_rounded_rect (cr, pl_rect_inset (panel->box, theme->line_width / 2), 0.5 * unit);
  pl_set_color (cr, theme->background);
  cairo_fill_preserve (cr);
  pl_set_color (cr, leg == view->selected_leg ? theme->accent : theme->grid);
  cairo_set_line_width (cr, theme->line_width);
  cairo_stroke (cr);

  style.size *= 0.9;
  style.valign = PL_ALIGN_CENTER;
  style.bold = TRUE;
  /* A leg's label names the traffic that arrives on it. */
  PlRect name = pl_label_draw (cr, &style, panel->box.x + 0.5 * unit, title_y,
                               panel->count > 0 ? pl_approach_title (approach->label)
                                                : C_ ("choice", "Out only"));
  style.bold = FALSE;
  style.color = theme->muted;
  style.max_width = panel->box.width - name.width - 1.2 * unit;
  if (pl_label_width (&style, approach->street) < 0.9 * style.max_width || panel->columns > 1)
    pl_label_draw (cr, &style, name.x + name.width + 0.4 * unit, title_y, approach->street);

  for (int slot = 0; slot < panel->count; slot++) {
    PlRect box = slot_box (panel, slot, unit);
    PlArrow arrow = {PL_TURN_BIT (panel->turns[slot]), 0, heading_deg, theme->ink};
    pl_arrow_draw (cr, &arrow, box.x - (ICON / 2 + 0.05) * unit, box.y + box.height / 2,
                   1.35 * unit);
    if (view->demand)
      draw_volume (view, cr, box, leg, panel->turns[slot], panel->columns > 1);
  }
}

void
pl_junction_view_draw (const PlJunctionView *view, cairo_t *cr)
{
  Layout layout = lay_out (view);
  double unit = view->theme->font_size;
  guint taken = 0;

  cairo_save (cr);
  pl_path_rounded_rect (cr, pl_rect_inset (view->area, unit), 0.5 * unit);
  cairo_clip (cr);
  pl_pavement_draw (cr, view->theme, &layout.pavement);
  if (view->selected_leg != PL_NONE)
    pl_pavement_draw_highlight (cr, view->theme, &layout.pavement,
                                pl_station_side_of (layout.station, view->selected_leg));
  pl_pavement_draw_markings (cr, view->theme, &layout.pavement);
  cairo_restore (cr);
  for (const Panel *panel = layout.panels; panel < layout.panels + PL_MAX_LEGS; panel++)
    if (panel->present) {
      /* Where volumes are only read, a leg that only leaves has nothing to show. */
      if (panel->count > 0 || !view->demand)
        draw_panel (view, cr, &layout, panel);
      taken |= 1U << panel->sector;
    }
  int corner = claim_sector (135, &taken);
  if (corner % 2 || (taken & CORNERS) == CORNERS)
    pl_compass_draw (cr, view->theme, 90,
                     view->area.x + 1.5 * unit + sector_x (corner) * (view->area.width - 3 * unit),
                     view->area.y + 1.5 * unit +
                         sector_y (corner) * (view->area.height - 3 * unit));
}

double
pl_junction_view_least_height (const PlJunctionView *view)
{
  Layout layout = lay_out (view);
  double stacks[3] = {0}; /* at the left, in the middle and at the right */

  for (int side = 0; side < PL_MAX_LEGS; side++)
    if (layout.panels[side].present)
      stacks[lround (2 * sector_x (layout.panels[side].sector))] +=
          layout.panels[side].box.height + PADDING * view->theme->font_size;
  return fmax (stacks[0], fmax (stacks[1], stacks[2]));
}

PlRect
pl_junction_view_box (const PlJunctionView *view, int leg, PlTurn turn)
{
  Layout layout = lay_out (view);

  for (const Panel *panel = layout.panels; panel < layout.panels + PL_MAX_LEGS; panel++)
    for (int slot = 0; slot < panel->count; slot++)
      if (panel->leg == leg && panel->turns[slot] == turn)
        return slot_box (panel, slot, view->theme->font_size);
  return (PlRect){0};
}

int
pl_junction_view_hit (const PlJunctionView *view, double x, double y)
{
  Layout layout = lay_out (view);
  int leg = leg_of_panel_at (&layout, x, y);

  if (leg != PL_NONE)
    return leg;
  if (!pl_rect_contains (view->area, x, y))
    return PL_NONE;
  int side = pl_pavement_hit (&layout.pavement, x, y);

  return side == PL_NONE ? PL_NONE : pl_station_leg_on (layout.station, side);
}
