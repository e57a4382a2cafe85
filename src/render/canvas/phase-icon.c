#include "render/canvas/phase-icon.h"

#include "model/street/arterial.h"
#include "model/street/bound.h"
#include "model/street/routes.h"
#include "timing/layout.h"

#include <math.h>
#include <stdlib.h>

/* Arrows are laid out from -1 to 1, traveling to the right with y pointing down. */
#define HEAD_LENGTH 0.46
#define HEAD_HALF_WIDTH 0.3
#define STEM_WIDTH 0.19
#define TAIL_X (-0.95)

/* In heights of the icon. With less for each arrow, they are larger around a common middle. */
#define NARROWEST_IN_ROW 0.65

/* Any smaller, three heads look like a cross, and the right turn is left out. */
#define SMALLEST_THREE_HEADS 12

#define LEFTS ((1U << PL_TURN_THROUGH) - 1)
#define RIGHTS (1U << PL_TURN_RIGHT | 1U << PL_TURN_HARD_RIGHT)

typedef struct {
  double fork_x;
  double bend_x;
  double neck_x, neck_y; /* where the head begins */
  double heading_deg;
} Branch;

static const Branch branches[PL_N_TURNS] = {
    [PL_TURN_U] = {-0.3, 0.1, -0.4, -0.56, 180},
    [PL_TURN_HARD_LEFT] = {-0.7, -0.35, -0.42, -0.4, 125},
    [PL_TURN_LEFT] = {-0.25, 0.05, 0.24, -0.36, 78},
    [PL_TURN_THROUGH] = {0, 0.2, 0.52, 0, 0},
    [PL_TURN_RIGHT] = {-0.25, 0.05, 0.24, 0.36, -78},
    [PL_TURN_HARD_RIGHT] = {-0.7, -0.35, -0.42, 0.4, -125},
};

/* Beside a through, a left or right forks earlier and reaches further, to keep the heads apart. */
static Branch
branch_among (int turn, guint turns)
{
  Branch branch = branches[turn];
  guint side = turns & (turn == PL_TURN_LEFT ? LEFTS : RIGHTS);

  if ((turn == PL_TURN_LEFT || turn == PL_TURN_RIGHT) && side == 1U << turn &&
      turns & 1U << PL_TURN_THROUGH) {
    branch.fork_x -= 0.4;
    branch.bend_x -= 0.35;
    branch.neck_x -= 0.3;
    branch.neck_y *= 1.4;
  }
  return branch;
}

static void
draw_branch (cairo_t *cr, const Branch *branch, gboolean dashed)
{
  static const double dashes[] = {0.24, 0.16};
  double angle_rad = -branch->heading_deg * G_PI / 180;
  double pull = branch->heading_deg == 180 ? 0.5 : 0.2;

  cairo_set_dash (cr, dashes, dashed ? 2 : 0, 0);
  cairo_move_to (cr, TAIL_X, 0);
  cairo_line_to (cr, branch->fork_x, 0);
  cairo_curve_to (cr, branch->bend_x, 0, branch->neck_x - pull * cos (angle_rad),
                  branch->neck_y - pull * sin (angle_rad), branch->neck_x, branch->neck_y);
  cairo_stroke (cr);

  cairo_save (cr);
  cairo_translate (cr, branch->neck_x, branch->neck_y);
  cairo_rotate (cr, angle_rad);
  cairo_move_to (cr, -0.03, -HEAD_HALF_WIDTH);
  cairo_line_to (cr, HEAD_LENGTH, 0);
  cairo_line_to (cr, -0.03, HEAD_HALF_WIDTH);
  cairo_fill (cr);
  cairo_restore (cr);
}

void
pl_arrow_draw (cairo_t *cr, const PlArrow *arrow, double x, double y, double size)
{
  double lean = (arrow->turns & LEFTS ? 0.27 : 0) - (arrow->turns & RIGHTS ? 0.27 : 0);
  double advance = arrow->turns & 1U << PL_TURN_THROUGH ? 0 : 0.2;

  if (size <= 0)
    return;
  cairo_save (cr);
  cairo_new_path (cr);
  cairo_translate (cr, x, y);
  cairo_rotate (cr, -arrow->heading_deg * G_PI / 180);
  cairo_scale (cr, size / 2, size / 2);
  cairo_translate (cr, advance, lean);
  cairo_set_line_width (cr, STEM_WIDTH);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_BUTT);
  /* Dashes alone are too small to tell at this size, so what yields is paler too, and underneath.
   */
  for (int yields = 1; yields >= 0; yields--) {
    pl_set_color (cr, pl_color_fade (arrow->color, yields ? 0.55 : 1));
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      Branch branch = branch_among (turn, arrow->turns);
      if ((yields ? arrow->yielding : arrow->turns & ~arrow->yielding) & 1U << turn)
        draw_branch (cr, &branch, yields);
    }
  }
  cairo_restore (cr);
}

PlArrow
pl_arrow_of_movement (const PlSignal *signal, int leg, PlTurn turn, PlColor color)
{
  return (PlArrow){1U << turn, 0, pl_compass_heading_deg (pl_leg_label (signal, leg)), color};
}

static void
draw_walker (cairo_t *cr, double x, double y, double size, PlColor color)
{
  static const double limbs[][6] = {{0.02, -0.45, -0.05, 0.15, -0.4, 0.82},
                                    {-0.05, 0.15, 0.25, 0.42, 0.34, 0.82},
                                    {0.02, -0.38, -0.3, -0.2, -0.42, 0.1},
                                    {0.02, -0.38, 0.2, -0.1, 0.46, 0.02}};

  cairo_save (cr);
  cairo_new_path (cr);
  cairo_translate (cr, x, y);
  cairo_scale (cr, size / 2, size / 2);
  pl_set_color (cr, color);
  cairo_arc (cr, 0.08, -0.72, 0.17, 0, 2 * G_PI);
  cairo_fill (cr);
  cairo_set_line_width (cr, 0.17);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  for (gsize i = 0; i < G_N_ELEMENTS (limbs); i++) {
    cairo_move_to (cr, limbs[i][0], limbs[i][1]);
    cairo_line_to (cr, limbs[i][2], limbs[i][3]);
    cairo_line_to (cr, limbs[i][4], limbs[i][5]);
  }
  cairo_stroke (cr);
  cairo_restore (cr);
}

static PlArrow
arrow_in_phase (const PlProject *project, const PlPlan *plan, PlStation station, int leg, int phase,
                PlColor color)
{
  const PlSignal *signal = pl_project_signal (project, station.signal);
  PlArrow arrow = {0, 0, pl_compass_heading_deg (signal->legs[leg].label), color};

  for (int turn = 0; turn < PL_N_TURNS; turn++) {
    if (pl_signal_host_turn (signal, leg, turn) == PL_NONE ||
        !pl_phase_set_has (
            pl_movement_phases (project, plan, station.signal, leg, turn, PL_SERVICE_ANY), phase))
      continue;
    arrow.turns |= 1U << turn;
    if (pl_phase_set_has (
            pl_movement_phases (project, plan, station.signal, leg, turn, PL_SERVICE_PERMITTED),
            phase))
      arrow.yielding |= 1U << turn;
  }
  return arrow;
}

int
pl_phase_icon_count_approaches (const PlProject *project, const PlPlan *plan, int signal, int phase)
{
  PlStation station = pl_arterial_station (project, signal);
  int count = 0;

  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    count += arrow_in_phase (project, plan, station, leg, phase, (PlColor){0}).turns != 0;
  return count;
}

/* Traffic from the left comes first, and of two that run up and down each keeps to its right. */
static int
compare_sides (const void *first, const void *second)
{
  double a = sin ((((const PlArrow *) first)->heading_deg - 70) * G_PI / 180);
  double b = sin ((((const PlArrow *) second)->heading_deg - 70) * G_PI / 180);

  return (a > b) - (a < b);
}

static void
draw_in_a_row (cairo_t *cr, PlRect area, PlArrow *arrows, int count)
{
  double pitch = area.width / count;

  qsort (arrows, count, sizeof *arrows, compare_sides);
  for (int i = 0; i < count; i++)
    pl_arrow_draw (cr, &arrows[i], area.x + (i + 0.5) * pitch, area.y + area.height / 2,
                   0.95 * fmin (pitch, area.height));
}

/* A walk that belongs to another junction of the controller is not shown at this one. */
static gboolean
is_for_walking (const PlProject *project, const PlPlan *plan, int signal, int phase)
{
  const PlPhasing *phasing = pl_project_phasing_at (project, plan, signal);

  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    if (pl_plan_assignment (plan, signal)->crosswalk_phases[leg] == phase)
      return TRUE;
  return pl_phase_set_has (phasing->pedestrian_phases, phase) ||
         (phasing->phases[phase].walk > 0 && pl_project_find_partner (project, signal) == PL_NONE);
}

void
pl_phase_icon_draw (cairo_t *cr, PlRect area, const PlProject *project, const PlPlan *plan,
                    int signal, int phase, PlColor color)
{
  double size = fmin (area.width, area.height);
  double x = area.x + area.width / 2;
  double y = area.y + area.height / 2;
  PlStation station = pl_arterial_station (project, signal);
  PlArrow arrows[PL_MAX_LEGS];
  int count = 0;

  if (size <= 0)
    return;
  for (int side = 0; side < PL_MAX_LEGS; side++) {
    arrows[count] =
        arrow_in_phase (project, plan, station, pl_station_leg_on (station, side), phase, color);
    if (size < SMALLEST_THREE_HEADS && arrows[count].turns & LEFTS &&
        arrows[count].turns & 1U << PL_TURN_THROUGH)
      arrows[count].turns &= ~RIGHTS;
    count += arrows[count].turns != 0;
  }
  if (count == 0 && is_for_walking (project, plan, signal, phase))
    draw_walker (cr, x, y, 0.9 * size, color);
  if (count > 1 && area.width > NARROWEST_IN_ROW * count * area.height) {
    draw_in_a_row (cr, area, arrows, count);
    return;
  }
  /* Several approaches each keep to their own side of the road, short of the middle. */
  double back = count > 1 ? 0.2 * size : 0;
  double aside = count > 1 ? (count > 2 ? 0.27 : 0.2) * size : 0;
  for (int i = 0; i < count; i++) {
    double heading_rad = arrows[i].heading_deg * G_PI / 180;
    pl_arrow_draw (cr, &arrows[i], x - back * cos (heading_rad) + aside * sin (heading_rad),
                   y + back * sin (heading_rad) + aside * cos (heading_rad),
                   size * (count == 1   ? 0.95
                           : count == 2 ? 0.64
                                        : 0.48));
  }
}

void
pl_controller_icon_draw (cairo_t *cr, PlRect area, const PlProject *project, const PlPlan *plan,
                         const GArray *stations, int phase, PlColor color)
{
  double left = area.x;

  area.width /= stations->len;
  for (guint i = 0; i < stations->len; i++) {
    area.x = left + i * area.width;
    if (i > 0)
      pl_stroke_line (cr, area.x, area.y, area.x, area.y + area.height, pl_color_fade (color, 0.35),
                      area.height / 40);
    pl_phase_icon_draw (cr, area, project, plan, g_array_index (stations, PlStation, i).signal,
                        phase, color);
  }
}

/* Each left shares a ring with the through that it crosses. */
static void
draw_ring (cairo_t *cr, PlRect row, double through_deg, gboolean left_leads, PlColor color)
{
  double left_width = 0.4 * row.width;
  PlRect left = {left_leads ? row.x : row.x + row.width - left_width, row.y, left_width,
                 row.height};
  PlRect through = {left_leads ? row.x + left_width : row.x, row.y, row.width - left_width,
                    row.height};

  pl_set_color (cr, pl_color_fade (color, 0.22));
  pl_path_rounded_rect (cr, pl_rect_inset (left, 1), 3);
  cairo_fill (cr);
  pl_set_color (cr, pl_color_fade (color, 0.07));
  pl_path_rounded_rect (cr, pl_rect_inset (through, 1), 3);
  cairo_fill (cr);
  pl_arrow_draw (cr, &(PlArrow){1U << PL_TURN_LEFT, 0, through_deg + 180, color},
                 left.x + left.width / 2, row.y + row.height / 2, row.height);
  pl_arrow_draw (cr, &(PlArrow){1U << PL_TURN_THROUGH, 0, through_deg, color},
                 through.x + through.width / 2, row.y + row.height / 2, row.height);
}

void
pl_pattern_icon_draw (cairo_t *cr, PlRect area, PlPattern pattern, PlColor color)
{
  PlRect row = {area.x, area.y, area.width, area.height / 2};

  draw_ring (cr, row, 180, pattern == PL_PATTERN_I || pattern == PL_PATTERN_III, color);
  row.y += row.height;
  draw_ring (cr, row, 0, pattern == PL_PATTERN_II || pattern == PL_PATTERN_III, color);
}
