/* The street from above, and under it each junction with its lanes and volumes. A network has
 * the junctions alone, as its map is with the results. */
#include "render/report/private.h"

#include "model/network/uncounted.h"
#include "model/street/routes.h"
#include "render/canvas/wording.h"
#include "render/map/junction-view.h"
#include "render/map/street-view.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In font sizes of the smaller theme that the pictures use. */
#define PICTURE_SCALE 0.85
#define JUNCTION_WIDTH 34.0
#define JUNCTION_HEIGHT 22.0
#define CAPTION_HEIGHT 2.0
#define STREET_HEIGHT 13.0

static PlTheme
picture_theme (const PlReport *report)
{
  PlTheme theme = report->theme;

  theme.font_size *= PICTURE_SCALE;
  return theme;
}

static void
draw_street (const PlReport *report, const PlBlock *block, cairo_t *cr)
{
  PlTheme theme = picture_theme (report);
  PlStreetView view = {.project = report->pair->project,
                       .period = PL_NONE,
                       .first = block->first,
                       .last = block->last,
                       .selected = PL_NONE,
                       .theme = &theme,
                       .area = block->box};

  pl_street_view_fit (&view);
  pl_street_view_draw (&view, cr);
}

static int
count_columns (const PlReport *report)
{
  return MAX (
      1, (int) (report->body.width / ((JUNCTION_WIDTH + 1) * picture_theme (report).font_size)));
}

static void
draw_junctions (const PlReport *report, const PlBlock *block, cairo_t *cr)
{
  const PlProject *project = report->pair->project;
  PlTheme theme = picture_theme (report);
  double em = theme.font_size;
  double pitch = (block->box.width + em) / count_columns (report);

  for (int station = block->first; station <= block->last; station++) {
    int signal = g_array_index (report->stations, PlStation, station).signal;
    PlRect frame = {block->box.x + (station - block->first) * pitch, block->box.y, pitch - em,
                    block->box.height - em};
    PlRect caption = {frame.x, frame.y, frame.width, CAPTION_HEIGHT * em};
    PlTheme fitted = theme;
    PlJunctionView view = {.project = project,
                           .signal = signal,
                           .demand = pl_project_demand (project, report->pair->after, signal),
                           .selected_leg = PL_NONE,
                           .theme = &fitted,
                           .area =
                               pl_rect_inset ((PlRect){frame.x, frame.y + caption.height,
                                                       frame.width, frame.height - caption.height},
                                              0.3 * em)};
    PlLabelStyle style = {.size = report->theme.font_size,
                          .color = theme.ink,
                          .bold = TRUE,
                          .valign = PL_ALIGN_CENTER,
                          .max_width = frame.width - 1.2 * em};
    fitted.font_size *= fmin (1, view.area.height / pl_junction_view_least_height (&view));
    pl_junction_view_draw (&view, cr);
    pl_fill_rect (cr, caption, theme.surface);
    g_autofree char *title = pl_signal_dup_marked_title (project, report->pair->after->period,
                                                         signal, pl_signal_title (project, signal));
    pl_label_draw (cr, &style, caption.x + 0.6 * em, caption.y + caption.height / 2, title);
    pl_stroke_rect (cr, frame, theme.grid, theme.line_width);
  }
}

void
pl_report_add_plan_view (PlReport *report)
{
  const PlProject *project = report->pair->project;
  double em = picture_theme (report).font_size;
  gboolean one_street = pl_project_is_one_street (project);
  double street_height = one_street ? STREET_HEIGHT * em : 0;
  double row_height = (CAPTION_HEIGHT + JUNCTION_HEIGHT + 1) * em;
  int n_stations = (int) report->stations->len;
  int n_columns = count_columns (report);
  double room = report->body.height - pl_report_heading_height (report) - street_height - em;
  int n_rows = MAX (1, (int) (room / row_height));
  int per_page = n_columns * n_rows;

  /* Height that is left over makes the pictures larger, as far as their width lets it. */
  row_height = CLAMP (room / n_rows, row_height, 1.2 * row_height);
  for (int first = 0; first < n_stations; first += per_page) {
    int last = MIN (first + per_page, n_stations) - 1;
    if (first > 0)
      pl_report_new_page (report);
    pl_report_add_heading (report, _ ("Lanes and volumes before growth (veh/h)"), 0);
    if (one_street) {
      PlBlock *block = pl_report_add_block (report, draw_street, street_height);
      /* The street goes on to the next page's first signal, so that no link is left out. */
      block->last = MIN (last + 1, n_stations - 1);
      block->first = MAX (0, MIN (first, block->last - 1));
    }
    report->y += em;
    for (int station = first; station <= last; station += n_columns) {
      PlBlock *block = pl_report_add_block (report, draw_junctions, row_height);
      block->first = station;
      block->last = MIN (station + n_columns - 1, last);
    }
  }
}
