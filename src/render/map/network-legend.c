#include "render/map/network-legend.h"

#include "eval/flow/delay.h"
#include "model/network/listing.h"
#include "render/canvas/compass.h"
#include "render/canvas/label.h"
#include "render/canvas/wording.h"
#include "render/map/network-words.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In font sizes. */
#define ROW 1.6
#define SWATCH 1.3
#define TEXT_SIZE 0.85
#define SCALE_BAR_ROOM 14

/* Past these, colors would repeat. The numbers on the map still tell the zones apart. */
#define N_ZONE_COLORS 10

static const double v_c_limits[PL_MAP_N_GRADES - 1] = {0.6, 0.7, 0.8, 0.9, 1.0};

static PlColor
color_of (guint32 rgb)
{
  return (PlColor){(rgb >> 16) / 255.0, (rgb >> 8 & 0xFF) / 255.0, (rgb & 0xFF) / 255.0, 1};
}

int
pl_map_grade (const PlMeasures *measures, PlMapColoring coloring)
{
  int grade = 0;

  if (!(measures->flow_vph > 0))
    return PL_NONE;
  if (coloring != PL_MAP_V_C)
    return measures->los[0] >= 'A' && measures->los[0] <= 'F' ? measures->los[0] - 'A' : PL_NONE;
  while (grade < PL_MAP_N_GRADES - 1 && measures->v_c > v_c_limits[grade])
    grade++;
  return grade;
}

/* The good end is bluish, so that it differs from the bad one for those who confuse red and green.
 */
PlColor
pl_map_grade_color (const PlTheme *theme, int grade)
{
  static const guint32 colors[PL_MAP_N_GRADES] = {0x1F9E9A, 0x7CCB9C, 0xE9D14B,
                                                  0xF59B38, 0xE5482D, 0xB0186B};

  return grade == PL_NONE ? pl_color_mix (theme->muted, theme->background, 0.4)
                          : color_of (colors[grade]);
}

PlColor
pl_map_zone_color (int number)
{
  static const guint32 colors[N_ZONE_COLORS] = {0x3F83D6, 0xF08E2B, 0x4FAE5A, 0xD9534F, 0x9C6ADE,
                                                0x3CBFC4, 0xE6C229, 0xEE8AB8, 0xA0714F, 0xA5C94C};

  return color_of (colors[number % N_ZONE_COLORS]);
}

PlColor
pl_map_ink_on (PlColor fill)
{
  return color_of (0.3 * fill.red + 0.59 * fill.green + 0.11 * fill.blue > 0.53 ? 0x14181C
                                                                                : 0xFFFFFF);
}

/* Sets entries in rows from left to right. Without a cairo_t it only counts the rows. */
typedef struct {
  const PlNetworkView *view;
  cairo_t *cr;
  double x, y; /* the left of the next entry, and the middle of its row */
  int n_rows;
} Pen;

typedef enum { MARK_NONE, MARK_DISC, MARK_LINE, MARK_DASHES } Mark;

static void
start_row (Pen *pen)
{
  pen->x = pen->view->area.x + pen->view->theme->font_size;
  pen->y += ROW * pen->view->theme->font_size;
  pen->n_rows++;
}

static void
draw_mark (const Pen *pen, Mark mark, PlColor color)
{
  double unit = pen->view->theme->font_size;
  double x = pen->x, y = pen->y;

  if (mark == MARK_DISC) {
    cairo_arc (pen->cr, x + 0.6 * unit, y, 0.42 * unit, 0, 2 * G_PI);
    pl_set_color (pen->cr, color);
    cairo_fill (pen->cr);
  }
  if (mark == MARK_LINE)
    pl_stroke_line (pen->cr, x, y, x + unit, y, color, 0.3 * unit);
  for (int dash = 0; mark == MARK_DASHES && dash < 2; dash++)
    pl_stroke_line (pen->cr, x + 0.65 * dash * unit, y, x + (0.65 * dash + 0.4) * unit, y, color,
                    0.3 * unit);
}

static void
add_entry (Pen *pen, Mark mark, PlColor color, const char *text)
{
  const PlTheme *theme = pen->view->theme;
  PlLabelStyle style = pl_label_style (theme);
  double indent = mark == MARK_NONE ? 0 : SWATCH * theme->font_size;

  style.size *= TEXT_SIZE;
  style.color = mark == MARK_NONE ? theme->ink : theme->muted;
  style.valign = PL_ALIGN_CENTER;
  double width = indent + pl_label_width (&style, text) + 0.7 * theme->font_size;
  if (pen->x + width > pen->view->area.x + pen->view->area.width)
    start_row (pen);
  if (pen->cr) {
    draw_mark (pen, mark, color);
    pl_label_draw (pen->cr, &style, pen->x + indent, pen->y, text);
  }
  pen->x += width;
}

/* The longest delay in whole seconds that still earns @grade. */
static int
delay_limit_s (PlPractice practice, int grade)
{
  int delay_s = 0;

  while (pl_level_of_service (practice, delay_s + 1, 0)[0] <= 'A' + grade)
    delay_s++;
  return delay_s;
}

static void
add_grades (Pen *pen)
{
  const PlNetworkView *view = pen->view;
  gboolean by_delay = view->coloring == PL_MAP_DELAY;

  add_entry (pen, MARK_NONE, view->theme->ink, _ ("Signals, LOS"));
  for (int grade = 0; grade < PL_MAP_N_GRADES; grade++)
    add_entry (pen, MARK_DISC, pl_map_grade_color (view->theme, grade),
               (char[]){(char) ('A' + grade), '\0'});
  if (view->area.width < 68 * view->theme->font_size)
    start_row (pen);
  else
    pen->x += view->theme->font_size;
  add_entry (pen, MARK_NONE, view->theme->ink,
             by_delay ? _ ("Approaches, delay (s)") : _ ("Approaches, v/c"));
  for (int grade = 0; grade < PL_MAP_N_GRADES; grade++) {
    int bounded = MIN (grade, PL_MAP_N_GRADES - 2);
    PlText limit = by_delay ? pl_number_fixed (delay_limit_s (view->project->practice, bounded), 0)
                            : pl_number_fixed (v_c_limits[bounded], 1);
    g_autofree char *text = g_strconcat (grade == bounded ? "≤ " : "> ", limit.text, NULL);
    add_entry (pen, MARK_LINE, pl_map_grade_color (view->theme, grade), text);
  }
}

static void
add_zones (Pen *pen)
{
  const PlNetworkView *view = pen->view;
  g_autoptr (GArray) zones = pl_plan_list_zones (view->project, view->plan);

  for (int number = 0; number < MIN ((int) zones->len, N_ZONE_COLORS); number++) {
    g_autofree char *text = pl_map_zone_title (view->plan, zones, number);
    add_entry (pen, MARK_DISC, pl_map_zone_color (number), text);
  }
  if (zones->len > N_ZONE_COLORS) {
    g_autofree char *text = g_strdup_printf (_ ("and %u more"), zones->len - N_ZONE_COLORS);
    add_entry (pen, MARK_NONE, view->theme->ink, text);
  }
}

static int
set_entries (const PlNetworkView *view, cairo_t *cr, double top)
{
  Pen pen = {.view = view, .cr = cr, .y = top - (ROW / 2 - 0.2) * view->theme->font_size};

  start_row (&pen);
  if (view->coloring == PL_MAP_ZONES)
    add_zones (&pen);
  else
    add_grades (&pen);
  if (view->plan->zones->len > 1)
    add_entry (&pen, MARK_DASHES, pl_map_grade_color (view->theme, PL_NONE), _ ("Between zones"));
  return pen.n_rows;
}

double
pl_map_legend_height (const PlNetworkView *view)
{
  return (set_entries (view, NULL, 0) * ROW + 0.4) * view->theme->font_size;
}

void
pl_map_reserve_corners (const PlNetworkView *view, GArray *taken)
{
  PlRect frame = pl_network_view_frame (view);
  double unit = view->theme->font_size;
  PlRect corners[] = {{frame.x + frame.width - 2 * unit, frame.y, 2 * unit, 3 * unit},
                      {frame.x, frame.y + frame.height - 1.2 * unit,
                       *view->project->map_credit ? frame.width : SCALE_BAR_ROOM * unit,
                       1.2 * unit}};

  g_array_append_vals (taken, corners, G_N_ELEMENTS (corners));
}

static void
draw_scale_bar (const PlNetworkView *view, cairo_t *cr, PlLabelStyle style, double x, double y)
{
  const PlTheme *theme = view->theme;
  double unit_m = pl_units_length_m (view->project->units);
  double length_m = pl_tick_step (3 * theme->font_size / view->scale / unit_m) * unit_m;
  double right = x + length_m * view->scale;

  pl_stroke_line (cr, x, y, right, y, theme->ink, theme->line_width);
  pl_stroke_line (cr, x, y, x, y - 0.4 * theme->font_size, theme->ink, theme->line_width);
  pl_stroke_line (cr, right, y, right, y - 0.4 * theme->font_size, theme->ink, theme->line_width);
  style.valign = PL_ALIGN_CENTER;
  pl_label_draw (cr, &style, right + 0.5 * theme->font_size, y - 0.2 * theme->font_size,
                 pl_length_text (view->project, length_m).text);
}

void
pl_map_draw_legend (const PlNetworkView *view, cairo_t *cr)
{
  PlRect frame = pl_network_view_frame (view);
  double unit = view->theme->font_size;
  double bottom = frame.y + frame.height, right = frame.x + frame.width;
  PlLabelStyle style = pl_label_style (view->theme);

  pl_stroke_line (cr, frame.x, bottom, right, bottom, view->theme->grid, view->theme->line_width);
  set_entries (view, cr, bottom);
  pl_compass_draw (cr, view->theme, 90, right - 1.2 * unit, frame.y + 1.7 * unit);
  style.size *= 0.8;
  style.color = view->theme->muted;
  style.plate = pl_color_fade (view->theme->background, 0.85);
  draw_scale_bar (view, cr, style, frame.x + unit, bottom - 0.6 * unit);
  style.align = style.valign = PL_ALIGN_END;
  style.max_width = fmax (frame.width - SCALE_BAR_ROOM * unit, frame.width / 2);
  style.wrap = TRUE;
  if (*view->project->map_credit)
    pl_label_draw (cr, &style, right - 0.5 * unit, bottom - 0.2 * unit, view->project->map_credit);
}
