#include "render/sheets/pictures.h"

#include "model/network/listing.h"
#include "model/street/bound.h"
#include "render/canvas/label.h"
#include "render/canvas/phase-icon.h"
#include "render/canvas/wording.h"
#include "timing/layout.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In radii of the map. */
#define ROAD_WIDTH 0.62
#define CROSSWALK_GAP 0.13
#define CROSSWALK_END 0.26
#define CROSSWALK_AT 0.3
#define ARROWS_AT 0.55
#define NUMBERS_AT 0.8
#define LIST_STEP 0.14
#define LANE_PITCH 0.27

#define STAGGER 0.15       /* of a step's width */
#define NARROWEST_STEP 3.0 /* in font sizes */

typedef struct {
  cairo_t *cr;
  const PlTheme *theme;
  double x, y, radius;
  double heading_deg; /* of the traffic on the leg being drawn */
} Map;

/* @back from the middle against the traffic, and @aside to its right. */
static void
locate (const Map *map, double back, double aside, double *x, double *y)
{
  double heading_rad = map->heading_deg * G_PI / 180;

  *x = map->x + map->radius * (aside * sin (heading_rad) - back * cos (heading_rad));
  *y = map->y + map->radius * (aside * cos (heading_rad) + back * sin (heading_rad));
}

static void
draw_line (const Map *map, const double ends[4], PlColor color, double width)
{
  double x0, y0, x1, y1;

  locate (map, ends[0], ends[1], &x0, &y0);
  locate (map, ends[2], ends[3], &x1, &y1);
  pl_stroke_line (map->cr, x0, y0, x1, y1, color, width);
}

static void
draw_text (const Map *map, double back, double aside, const char *text, gboolean bold)
{
  PlLabelStyle style = {.size = fmin (0.9 * map->theme->font_size, 0.15 * map->radius),
                        .color = map->theme->ink,
                        .bold = bold,
                        .align = PL_ALIGN_CENTER,
                        .valign = PL_ALIGN_CENTER};
  double x, y;

  locate (map, back, aside, &x, &y);
  pl_label_draw (map->cr, &style, x, y, text);
}

/* Neighbors that run in the same phases share an arrow. */
static void
draw_movements (const Map *map, const PlProject *project, const PlPlan *plan, int signal, int leg)
{
  PlArrow arrows[PL_N_TURNS];
  PlPhaseSet phases[PL_N_TURNS];
  int count = 0;

  for (int turn = 0; turn < PL_N_TURNS; turn++) {
    PlPhaseSet own = pl_movement_phases (project, plan, signal, leg, turn, PL_SERVICE_PROTECTED);
    PlPhaseSet shown =
        own ? own : pl_movement_phases (project, plan, signal, leg, turn, PL_SERVICE_ANY);
    if (!shown || pl_signal_host_turn (pl_project_signal (project, signal), leg, turn) == PL_NONE)
      continue;
    if (count == 0 || phases[count - 1] != shown) {
      phases[count] = shown;
      arrows[count++] = (PlArrow){0, 0, map->heading_deg, map->theme->ink};
    }
    arrows[count - 1].turns |= 1U << turn;
    arrows[count - 1].yielding |= (guint) !own << turn;
  }
  for (int i = 0; i < count; i++) {
    g_autofree char *numbers = pl_phases_text (phases[i]);
    double aside = (i - (count - 1) / 2.0) * LANE_PITCH, x, y;
    locate (map, ARROWS_AT, aside, &x, &y);
    pl_arrow_draw (map->cr, &arrows[i], x, y, LANE_PITCH * map->radius);
    /* A list of phases is too wide for its lane, and stands further out. */
    draw_text (map, NUMBERS_AT + (__builtin_popcountll (phases[i]) > 1 ? LIST_STEP : 0), aside,
               g_utf8_next_char (numbers), TRUE);
  }
}

void
pl_phase_map_draw (cairo_t *cr, const PlTheme *theme, PlRect area, const PlProject *project,
                   const PlPlan *plan, int signal)
{
  PlStation station = pl_home_station (project, signal);
  const PlLeg *legs = pl_project_signal (project, signal)->legs;
  Map map = {cr,
             theme,
             area.x + area.width / 2,
             area.y + area.height / 2,
             0.48 * fmin (area.width, area.height),
             0};

  for (int place = 0; place < PL_MAX_LEGS; place++) {
    int leg = pl_station_leg_on (station, place);
    map.heading_deg = pl_compass_heading_deg (legs[leg].label);
    if (legs[leg].present)
      draw_line (&map, (double[]){0, 0, 1, 0}, theme->surface, ROAD_WIDTH * map.radius);
  }
  for (int place = 0; place < PL_MAX_LEGS; place++) {
    int leg = pl_station_leg_on (station, place);
    int phase = pl_plan_assignment (plan, signal)->crosswalk_phases[leg];
    g_autofree char *walk = g_strdup_printf ("P%d", phase);
    if (!legs[leg].present)
      continue;
    map.heading_deg = pl_compass_heading_deg (legs[leg].label);
    draw_movements (&map, project, plan, signal, leg);
    if (!phase)
      continue;
    for (int side = -1; side <= 1; side += 2)
      draw_line (&map,
                 (double[]){CROSSWALK_AT, side * CROSSWALK_GAP, CROSSWALK_AT, side * CROSSWALK_END},
                 theme->muted, 2 * theme->line_width);
    draw_text (&map, CROSSWALK_AT, 0, walk, FALSE);
  }
}

static void
draw_step (cairo_t *cr, const PlTheme *theme, PlRect box, const PlCabinet *cabinet,
           const PlPlan *plan, int phase, PlTime time)
{
  double em = theme->font_size;
  PlLabelStyle style = {.size = 1.1 * em,
                        .color = theme->ink,
                        .bold = TRUE,
                        .align = PL_ALIGN_CENTER,
                        .valign = PL_ALIGN_END,
                        .max_width = box.width};
  PlRect icon = pl_rect_inset (box, 0.2 * em);

  icon.height -= 1.3 * em;
  pl_stroke_rect (cr, box, theme->muted, theme->line_width);
  pl_controller_icon_draw (cr, icon, cabinet->project, plan, cabinet->stations, phase, theme->ink);
  pl_label_draw (cr, &style, box.x + box.width / 2, box.y + box.height, pl_time_text (time).text);
}

/* How far right of its column's edge @step starts in @ring: the ring that changes later is drawn
 * later. A box keeps the room for its time. */
static double
stagger (const PlRingForm *form, int ring, int step, double width, double em)
{
  if (step == form->n_steps)
    return 0;
  PlTime later = pl_ring_form_start (form, ring, step) - pl_ring_form_start (form, !ring, step);
  return CLAMP (later, -1, 1) * CLAMP ((width - NARROWEST_STEP * em) / 2, 0, STAGGER * width);
}

static gboolean
starts_barrier (const PlRingForm *form, const PlPhasing *phasing, int step)
{
  return step == 0 || step == form->n_steps ||
         phasing->phases[form->phases[0][step]].barrier !=
             phasing->phases[form->phases[0][step - 1]].barrier;
}

void
pl_step_strip_draw (cairo_t *cr, const PlTheme *theme, PlRect area, const PlCabinet *cabinet,
                    const PlPlan *plan)
{
  PlRingForm form = pl_cabinet_form (cabinet, plan);
  const PlTiming *timing = pl_cabinet_timing (cabinet, plan);
  PlMainStep place = pl_ring_form_main (&form, pl_cabinet_phasing (cabinet, plan), timing);
  double em = theme->font_size, side = 1.3 * em, head = 1.5 * em;
  double width = fmin ((area.width - side) / form.n_steps, 9 * em);
  double height = (area.height - head) / PL_FORM_RINGS;
  PlLabelStyle style = {.size = em,
                        .color = theme->ink,
                        .align = PL_ALIGN_CENTER,
                        .valign = PL_ALIGN_CENTER,
                        .max_width = width};

  for (int ring = 0; ring < PL_FORM_RINGS; ring++)
    pl_label_draw (cr, &style, area.x + side / 2, area.y + head + (ring + 0.5) * height,
                   ring ? "B" : "A");
  for (int step = 0; step < form.n_steps; step++) {
    PlRect box = {area.x + side + step * width, area.y, width, head};
    g_autofree char *title = pl_step_title (step, PL_NONE);
    gboolean is_main = step == place.step && !timing->uncoordinated;
    style.bold = is_main && place.ring == PL_NONE;
    g_autofree char *marked = g_strconcat (style.bold ? "★" : "", title, NULL);
    pl_fill_rect (cr, box, theme->surface);
    pl_stroke_rect (cr, box, theme->muted, theme->line_width);
    pl_label_draw (cr, &style, box.x + width / 2, box.y + head / 2,
                   pl_label_width (&(PlLabelStyle){.size = em, .bold = TRUE}, marked) < width
                       ? marked
                       : pl_number_text (step + 1).text);
    for (int ring = 0; ring < PL_FORM_RINGS; ring++) {
      double start = stagger (&form, ring, step, width, em);
      PlRect own = {box.x + start, area.y + head + ring * height,
                    width - start + stagger (&form, ring, step + 1, width, em), height};
      draw_step (cr, theme, own, cabinet, plan, form.phases[ring][step], form.times[ring][step]);
      if (is_main && place.ring == ring)
        pl_label_draw (cr, &style, own.x + 0.7 * em, own.y + 0.7 * em, "★");
    }
  }
  for (int step = 0; step <= form.n_steps; step++)
    if (starts_barrier (&form, pl_cabinet_phasing (cabinet, plan), step))
      pl_stroke_line (cr, area.x + side + step * width, area.y, area.x + side + step * width,
                      area.y + area.height, theme->ink, 3 * theme->line_width);
}
