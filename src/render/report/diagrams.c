/* The parts of the report that show time-space diagrams, and a network's maps. */
#include "render/report/private.h"

#include "model/street/routes.h"
#include "render/canvas/wording.h"
#include "render/links/link-tables.h"
#include "render/review/speed-table.h"
#include "render/tables/change-tables.h"
#include "render/tables/input-tables.h"
#include "render/tables/timing-tables.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In font sizes: what a diagram needs to stay readable. */
#define DIAGRAM_MARGINS 9.0
#define ROOM_PER_SIGNAL 3.3
#define LEAST_DIAGRAM 28.0

/* The map of more signals than this gets a page to itself. */
#define MOST_ON_HALF_A_PAGE 20

static const PlEvaluation *
evaluation_of (const PlReport *report, const PlPlan *plan)
{
  const PlBeforeAfter *pair = report->pair;

  return plan == pair->before ? pair->before_evaluation : pair->after_evaluation;
}

/* A copy of the project that the report keeps, with @route as its arterial. */
static const PlProject *
choose_route (PlReport *report, int route)
{
  PlProject *project = pl_project_copy (report->pair->project);

  project->current_route = route;
  g_ptr_array_add (report->choices, project);
  return project;
}

/* The routes that get diagrams, as choose_route() gives them. */
static GPtrArray *
choose_routes (PlReport *report)
{
  const PlProject *project = report->pair->project;
  GPtrArray *choices = g_ptr_array_new ();

  for (int route = 0; route < pl_project_n_routes (project); route++)
    if (report->options.chosen_route_only
            ? route == project->current_route
            : pl_route_n_stations (pl_project_route (project, route)) > 1 ||
                  pl_project_is_one_street (project))
      g_ptr_array_add (choices, (gpointer) choose_route (report, route));
  return choices;
}

static int
count_stations (const PlProject *project)
{
  return pl_route_n_stations (pl_project_arterial (project));
}

/* The report keeps it. With a @span_s of 0, the time axis is as the options have it. */
static const PlDiagram *
read_diagram (PlReport *report, const PlProject *project, const PlPlan *plan, double span_s)
{
  PlDiagramView view = report->options.view;

  view.street_from = view.start_s = 0;
  view.street_to = 1;
  view.selected = PL_NONE;
  view.moving = FALSE;
  view.layers |= PL_LAYER_LEGEND | PL_LAYER_DESTINATIONS;
  if (report->options.page.diagram_seconds)
    view.layers |= PL_LAYER_SECONDS;
  /* Two plans side by side have no room for them. */
  if (report->options.page.diagram_phases && span_s == 0)
    view.layers |= PL_LAYER_PHASES;
  if (span_s > 0)
    view.cycles = span_s / pl_time_seconds (pl_diagram_cycle (project, plan));
  PlDiagram *diagram = pl_diagram_new (project, plan, evaluation_of (report, plan), &view,
                                       &report->theme, report->body);
  g_ptr_array_add (report->diagrams, diagram);
  return diagram;
}

static void
draw_diagram (const PlReport *report, const PlBlock *block, cairo_t *cr)
{
  g_autoptr (PlDiagram) part =
      pl_diagram_new_part (block->diagram, block->box, block->first, block->last);

  pl_diagram_draw (part, cr);
}

static void
add_diagram (PlReport *report, const PlDiagram *diagram, int first, int last, double height)
{
  PlBlock *block = pl_report_add_block (report, draw_diagram, height);

  block->diagram = diagram;
  block->first = first;
  block->last = last;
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
add_route_heading (PlReport *report, const PlProject *project, const char *text)
{
  g_autofree char *heading = pl_route_heading (project, text);

  pl_report_add_heading (report, heading, 0);
}

/* What the pages of one route share. */
typedef struct {
  const PlProject *project;
  const PlDiagram *diagram;
  const PlFittedTable *timing;
} Route;

static Route
read_route (PlReport *report, const PlProject *project)
{
  const PlPlan *plan = report->pair->after;
  PlTable *timing = pl_table_of_route_timing (project, plan, project->current_route);

  /* The street runs up the diagram, and so do the rows under it. */
  if (!report->options.view.swap_axes)
    pl_table_reverse_signals (timing);
  return (Route){project, read_diagram (report, project, plan, 0),
                 pl_report_fit_table (report, timing)};
}

static void
add_span_heading (PlReport *report, const PlProject *project, int first, int last)
{
  g_autofree char *text =
      first == last ? g_strdup (pl_station_title (project, first))
                    : g_strdup_printf (_ ("From %s to %s"), pl_station_title (project, first),
                                       pl_station_title (project, last));

  add_route_heading (report, project, text);
}

static void
add_diagram_page (PlReport *report, const Route *route, int first, int last)
{
  add_span_heading (report, route->project, first, last);
  add_diagram (
      report, route->diagram, first, last,
      fmax (pl_report_room (report) - table_height (report, route->timing, last - first + 1),
            report->body.height / 2));
  report->y += 0.5 * report->theme.font_size;
  int end = count_stations (route->project) - 1;
  if (report->options.view.swap_axes)
    pl_report_add_rows (report, route->timing, first, last);
  else
    pl_report_add_rows (report, route->timing, end - last, end - first);
}

void
pl_report_add_whole_diagram (PlReport *report)
{
  Route route = read_route (report, report->pair->project);
  int n_stations = count_stations (route.project);
  double lacking =
      ceil (fmax (0, page_height (report, route.timing, n_stations) - report->body.height));

  report->body.height += lacking;
  report->options.height_pt += ceil (lacking * report->options.page.scale_pct / 100);
  add_diagram_page (report, &route, 0, n_stations - 1);
}

static void
add_route_pages (PlReport *report, const PlProject *project)
{
  Route route = read_route (report, project);
  int n_links = count_stations (project) - 1;
  int per_page = 2;

  while (page_height (report, route.timing, per_page + 2) <= report->body.height)
    per_page++;
  if (n_links <= per_page) {
    add_diagram_page (report, &route, 0, n_links);
    return;
  }
  /* An overview, and then pieces of equal size that share their end signals. */
  add_span_heading (report, project, 0, n_links);
  add_diagram (report, route.diagram, 0, n_links, pl_report_room (report));
  int n_pages = (n_links + per_page - 1) / per_page;
  for (int page = 0; page < n_pages; page++) {
    pl_report_new_page (report);
    add_diagram_page (report, &route, page * n_links / n_pages, (page + 1) * n_links / n_pages);
  }
}

static void
start_page (PlReport *report)
{
  pl_report_need (report, report->body.height);
}

void
pl_report_add_diagrams (PlReport *report)
{
  g_autoptr (GPtrArray) projects = choose_routes (report);

  for (guint i = 0; i < projects->len; i++) {
    start_page (report);
    add_route_pages (report, projects->pdata[i]);
  }
  if (projects->len == 0)
    pl_report_add_paragraph (report, _ ("No route passes two signals, so there is no diagram."));
}

/* Adds a heading with @title, and a picture of @plan down to @foot above the end of the page. */
typedef void (*AddPicture) (PlReport *report, const PlProject *project, const PlPlan *plan,
                            const char *title, double foot);

/* Side by side on wide paper and one above the other on high paper, or else a page for each. */
static void
add_both (PlReport *report, const PlProject *project, AddPicture add, gboolean share_page)
{
  const PlPlan *plans[] = {report->pair->before, report->pair->after};
  PlRect body = report->body;
  double gap = PL_BLOCK_GAP * report->theme.font_size;
  gboolean beside = share_page && body.width > body.height;

  for (int i = 0; i < 2; i++) {
    g_autofree char *title =
        g_strdup_printf (i ? _ ("After: %s") : _ ("Before: %s"), plans[i]->name);
    if (i == 0 || !share_page)
      start_page (report);
    if (beside) {
      report->body.width = (body.width - gap) / 2;
      report->body.x = body.x + i * (report->body.width + gap);
      report->y = body.y;
    }
    add (report, project, plans[i], title, share_page && !beside && i == 0 ? body.height / 2 : 0);
  }
  report->body = body;
}

/* Both plans' diagrams have the same time scale. */
static void
add_compared_diagram (PlReport *report, const PlProject *project, const PlPlan *plan,
                      const char *title, double foot)
{
  double cycle_s = pl_time_seconds (MAX (pl_diagram_cycle (project, report->pair->before),
                                         pl_diagram_cycle (project, report->pair->after)));
  double cycles = report->options.view.cycles > 0 ? report->options.view.cycles : 3;

  add_route_heading (report, project, title);
  add_diagram (report, read_diagram (report, project, plan, cycles * cycle_s), 0,
               count_stations (project) - 1, pl_report_room (report) - foot);
}

static void
draw_map (const PlReport *report, const PlBlock *block, cairo_t *cr)
{
  PlNetworkView view =
      pl_network_view_make (report->pair->project, block->plan, evaluation_of (report, block->plan),
                            &report->theme, block->box);

  view.coloring = block->coloring;
  pl_network_view_fit (&view);
  pl_network_view_draw (&view, cr);
}

static PlBlock *
add_map (PlReport *report, const PlPlan *plan, const char *title, double foot)
{
  pl_report_add_heading (report, title, 0);
  PlBlock *block = pl_report_add_block (report, draw_map, pl_report_room (report) - foot);

  block->plan = plan;
  block->coloring = PL_MAP_DELAY;
  return block;
}

static void
add_compared_map (PlReport *report, const PlProject *project, const PlPlan *plan, const char *title,
                  double foot)
{
  add_map (report, plan, title, foot);
}

static void
add_maps (PlReport *report)
{
  const PlBeforeAfter *pair = report->pair;

  if (pair->before)
    add_both (report, pair->project, add_compared_map,
              pl_project_n_signals (pair->project) <= MOST_ON_HALF_A_PAGE);
  else
    add_map (report, pair->after, pair->after->name, 0);
  if (pair->after->zones->len < 2)
    return;
  start_page (report);
  add_map (report, pair->after, _ ("Zones"), 0)->coloring = PL_MAP_ZONES;
}

void
pl_report_add_comparison (PlReport *report)
{
  const PlBeforeAfter *pair = report->pair;

  if (!pl_project_is_one_street (pair->project))
    add_maps (report);
  pl_report_add_table (report, pl_table_of_routes (pair));
  if (pair->before) {
    g_autoptr (GPtrArray) projects = choose_routes (report);
    for (guint i = 0; i < projects->len; i++)
      add_both (report, projects->pdata[i], add_compared_diagram, TRUE);
    pl_report_add_signal_table (report, pl_table_of_timing_before (pair->project, pair->before));
    pl_report_add_signal_table (report, pl_table_of_timing_changes (pair));
    pl_report_add_signal_table (report, pl_table_of_other_changes (pair));
  }
  pl_report_add_table (report, pl_table_of_directions (pair));
  pl_report_add_table (report, pl_table_of_speeds (pair));
  pl_report_add_signal_table (report, pl_table_of_signals (pair));
  pl_report_add_signal_table (report, pl_table_of_movements (pair));
  pl_report_add_table (report, pl_table_of_interference (pair));
  pl_report_add_cycle_curve (report);
  pl_report_add_table (report, pl_table_of_drives (pair->project));
}
