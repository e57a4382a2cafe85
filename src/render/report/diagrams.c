/* The parts of the report that show time-space diagrams. */
#include "render/report/private.h"

#include "render/canvas/wording.h"
#include "render/tables/change-tables.h"
#include "render/tables/input-tables.h"
#include "render/tables/timing-tables.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In font sizes: what a diagram needs to stay readable. */
#define DIAGRAM_MARGINS 8.0
#define ROOM_PER_SIGNAL 3.3
#define LEAST_DIAGRAM 28.0

static void
draw_diagram (const PlReport *report, const PlBlock *block, cairo_t *cr)
{
  const PlBeforeAfter *pair = report->pair;
  const PlEvaluation *evaluation =
      block->plan == pair->before ? pair->before_evaluation : pair->after_evaluation;
  PlDiagramView view = report->options.view;

  view.street_from = view.start_s = 0;
  view.street_to = 1;
  view.selected = PL_NONE;
  view.moving = FALSE;
  view.layers |= PL_LAYER_LEGEND;
  if (block->span_s > 0)
    view.cycles = block->span_s / pl_time_seconds (pl_plan_common_cycle (block->plan));
  g_autoptr (PlDiagram) whole =
      pl_diagram_new (pair->project, block->plan, evaluation, &view, &report->theme, block->box);
  view = pl_diagram_focused (whole, block->first, block->last);
  g_autoptr (PlDiagram) part =
      pl_diagram_new (pair->project, block->plan, evaluation, &view, &report->theme, block->box);
  pl_diagram_draw (part, cr);
}

static PlBlock *
add_diagram (PlReport *report, const PlPlan *plan, int first, int last, double height)
{
  PlBlock *block = pl_report_add_block (report, draw_diagram, height);

  block->plan = plan;
  block->first = first;
  block->last = last;
  return block;
}

static double
diagram_height (const PlReport *report, int n_stations)
{
  return fmax (LEAST_DIAGRAM, DIAGRAM_MARGINS + ROOM_PER_SIGNAL * n_stations) *
         report->theme.font_size;
}

static double
table_height (const PlReport *report, const PlFittedTable *timing, int n_stations)
{
  return pl_fitted_table_height (timing, n_stations) + 0.5 * report->theme.font_size;
}

static double
page_height (const PlReport *report, const PlFittedTable *timing, int n_stations)
{
  return pl_report_heading_height (report) + diagram_height (report, n_stations) +
         table_height (report, timing, n_stations);
}

static void
add_span_heading (PlReport *report, int first, int last)
{
  const PlProject *project = report->pair->project;
  g_autofree char *text =
      first == last ? g_strdup (pl_station_title (project, first))
                    : g_strdup_printf (_ ("From %s to %s"), pl_station_title (project, first),
                                       pl_station_title (project, last));

  pl_report_add_heading (report, text, 0);
}

static void
add_diagram_page (PlReport *report, const PlFittedTable *timing, int first, int last)
{
  add_span_heading (report, first, last);
  add_diagram (report, report->pair->after, first, last,
               fmax (pl_report_room (report) - table_height (report, timing, last - first + 1),
                     report->body.height / 2));
  report->y += 0.5 * report->theme.font_size;
  pl_report_add_rows (report, timing, first, last);
}

static const PlFittedTable *
fit_timing (PlReport *report)
{
  return pl_report_fit_table (report,
                              pl_table_of_timing (report->pair->project, report->pair->after));
}

void
pl_report_add_whole_diagram (PlReport *report)
{
  const PlFittedTable *timing = fit_timing (report);
  int n_stations = pl_route_n_stations (pl_project_arterial (report->pair->project));
  double lacking = ceil (fmax (0, page_height (report, timing, n_stations) - report->body.height));

  report->body.height += lacking;
  report->options.height_pt += lacking;
  add_diagram_page (report, timing, 0, n_stations - 1);
}

void
pl_report_add_diagrams (PlReport *report)
{
  const PlFittedTable *timing = fit_timing (report);
  int n_links = pl_route_n_stations (pl_project_arterial (report->pair->project)) - 1;
  int per_page = 2;

  while (page_height (report, timing, per_page + 2) <= report->body.height)
    per_page++;
  if (n_links <= per_page) {
    add_diagram_page (report, timing, 0, n_links);
    return;
  }
  /* An overview, and then pieces of equal size that share their end signals. */
  add_span_heading (report, 0, n_links);
  add_diagram (report, report->pair->after, 0, n_links, pl_report_room (report));
  int n_pages = (n_links + per_page - 1) / per_page;
  for (int page = 0; page < n_pages; page++) {
    pl_report_new_page (report);
    add_diagram_page (report, timing, page * n_links / n_pages, (page + 1) * n_links / n_pages);
  }
}

/* Side by side on wide paper and one above the other on high paper, on the same time scale. */
static void
add_both_diagrams (PlReport *report)
{
  const PlBeforeAfter *pair = report->pair;
  const PlPlan *plans[] = {pair->before, pair->after};
  PlRect body = report->body;
  double gap = PL_BLOCK_GAP * report->theme.font_size;
  gboolean beside = body.width > body.height;
  double cycle_s = pl_time_seconds (
      MAX (pl_plan_common_cycle (pair->before), pl_plan_common_cycle (pair->after)));

  for (int i = 0; i < 2; i++) {
    g_autofree char *title =
        g_strdup_printf (i ? _ ("After: %s") : _ ("Before: %s"), plans[i]->name);
    if (beside) {
      report->body.width = (body.width - gap) / 2;
      report->body.x = body.x + i * (report->body.width + gap);
      report->y = body.y;
    }
    pl_report_add_heading (report, title, 0);
    double height = pl_report_room (report) - (beside || i ? 0 : body.height / 2);
    add_diagram (report, plans[i], 0, pl_route_n_stations (pl_project_arterial (pair->project)) - 1,
                 height)
        ->span_s = cycle_s * (report->options.view.cycles > 0 ? report->options.view.cycles : 3);
  }
  report->body = body;
}

void
pl_report_add_comparison (PlReport *report)
{
  if (report->pair->before) {
    add_both_diagrams (report);
    pl_report_add_table (report,
                         pl_table_of_timing_before (report->pair->project, report->pair->before));
    pl_report_add_table (report, pl_table_of_timing_changes (report->pair));
    pl_report_add_table (report, pl_table_of_other_changes (report->pair));
  }
  pl_report_add_table (report, pl_table_of_directions (report->pair));
  pl_report_add_table (report, pl_table_of_signals (report->pair));
  pl_report_add_table (report, pl_table_of_movements (report->pair));
  pl_report_add_table (report, pl_table_of_drives (report->pair->project));
}
