#include "render/diagram/private.h"

#include "drives/runs.h"
#include "model/control/faults.h"
#include "model/control/zones.h"
#include "model/street/routes.h"

#include <math.h>

#define FALLBACK_CYCLE_S 100.0
#define MIN_CYCLES 0.25
#define MAX_CYCLES 30.0
#define MIN_STREET_SHARE 0.002

PlDiagramView
pl_diagram_view_default (void)
{
  return (PlDiagramView){.layers = PL_LAYER_STREET_BANDS | PL_LAYER_DRIVES | PL_LAYER_LEGEND |
                                   PL_LAYER_LOCKS,
                         .street_to = 1,
                         .selected = PL_NONE};
}

/* The turn across oncoming traffic that has a phase of its own, or PL_NONE. */
static int
find_protected_left (const PlProject *project, const PlPlan *plan, PlStation station,
                     PlDirection direction)
{
  const PlMovementPhases *movements =
      pl_plan_assignment (plan, station.signal)->movements[station.legs[direction]];

  for (int turn = PL_TURN_LEFT; turn >= PL_TURN_U; turn--)
    if (movements[turn].protected_phases && turn != pl_station_turn (project, station, direction))
      return turn;
  return PL_NONE;
}

static void
read_lights (const PlDiagram *diagram, const PlTiming *timing, PlDirection direction, PlBar *bar)
{
  const PlProject *project = diagram->project;
  const PlPlan *plan = diagram->plan;
  int left = find_protected_left (project, plan, bar->station, direction);

  bar->through[direction] = pl_windows_of_route (project, plan, timing, bar->station, direction);
  if (left == PL_NONE)
    return;
  bar->left_turn[direction] = left;
  bar->left[direction] =
      pl_windows_of_movement (project, plan, timing, bar->station.signal,
                              bar->station.legs[direction], left, PL_SERVICE_PROTECTED);
}

static const PlGroupResult *
find_through_group (const PlDiagram *diagram, const PlBar *bar, PlDirection direction)
{
  int turn = pl_station_turn (diagram->project, bar->station, direction);

  if (!diagram->evaluation || turn == PL_NONE || diagram->view.hidden[direction] || !bar->valid)
    return NULL;
  const PlGroupResult *group =
      pl_evaluation_group (diagram->evaluation, diagram->project, bar->station.signal,
                           bar->station.legs[direction], turn);
  return group && group->n_steps > 0 ? group : NULL;
}

static void
read_bars (PlDiagram *diagram)
{
  const PlProject *project = diagram->project;
  const PlRoute *route = diagram->route;

  diagram->n_bars = pl_route_n_stations (route);
  diagram->bars = g_new0 (PlBar, diagram->n_bars);
  for (int station = 0; station < diagram->n_bars; station++) {
    PlBar *bar = &diagram->bars[station];
    bar->station = pl_route_station (route, station);
    const PlTiming *timing = pl_diagram_timing (diagram, station);
    if (station > 0)
      bar->position_m =
          bar[-1].position_m + pl_route_road (project, route, station - 1, PL_OUTBOUND)->length_m;
    bar->valid =
        timing->cycle > 0 &&
        pl_timing_check (pl_project_phasing_at (project, diagram->plan, bar->station.signal),
                         timing, NULL);
    for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++) {
      if (station > 0) {
        double link_s = pl_route_travel_s (project, route, station - 1, direction);
        /* A link that is one-way the other way may have no speed. */
        bar->travel_s[direction] = bar[-1].travel_s[direction] +
                                   pl_direction_sign (direction) * (isfinite (link_s) ? link_s : 0);
      }
      if (bar->valid)
        read_lights (diagram, timing, direction, bar);
      bar->groups[direction] = find_through_group (diagram, bar, direction);
    }
  }
}

/* 0 also where a signal's timing cannot be drawn, or is a stand-in. */
static PlTime
drawn_cycle (const PlDiagram *diagram, int first, int last)
{
  for (int station = first; station <= last; station++)
    if (!diagram->bars[station].valid ||
        pl_signal_needs_repair (diagram->project, diagram->plan,
                                diagram->bars[station].station.signal))
      return 0;
  return pl_shared_cycle (diagram->project, diagram->plan, diagram->route, first, last);
}

/* Whether the stretch from @first to @last goes on to @further. */
static gboolean
reaches (const PlDiagram *diagram, int first, int last, int further)
{
  if (further >= diagram->n_bars)
    return FALSE;
  for (int station = last + 1; station <= further; station++)
    if (pl_route_is_cut_before (diagram->project, diagram->plan, diagram->route, station))
      return FALSE;
  return drawn_cycle (diagram, first, further) > 0;
}

static void
find_stretches (PlDiagram *diagram)
{
  diagram->stretches = g_array_new (FALSE, FALSE, sizeof (PlStretch));
  for (int first = 0, last = 0; first < diagram->n_bars; first = ++last) {
    /* Each try reads the whole stretch, so the steps grow. */
    for (int step = 1; step > 0;) {
      gboolean reached = reaches (diagram, first, last, last + step);
      last += reached ? step : 0;
      step = reached ? 2 * step : step / 2;
    }
    PlTime cycle = last > first ? drawn_cycle (diagram, first, last)
                                : pl_diagram_timing (diagram, first)->cycle;
    PlStretch stretch = {first, last, cycle > 0 ? pl_time_seconds (cycle) : diagram->cycle_s};
    g_array_append_val (diagram->stretches, stretch);
  }
}

PlTime
pl_diagram_cycle (const PlProject *project, const PlPlan *plan)
{
  const PlRoute *route = pl_project_arterial (project);
  g_autofree gboolean *on_route = g_new0 (gboolean, pl_plan_n_controllers (plan) + 1);
  g_autoptr (GArray) timings = g_array_new (FALSE, FALSE, sizeof (PlTiming));

  for (int station = 0; station < pl_route_n_stations (route); station++)
    on_route[pl_project_signal (project, pl_route_station (route, station).signal)->controller] =
        TRUE;
  for (int controller = 0; controller < pl_plan_n_controllers (plan); controller++)
    if (on_route[controller])
      g_array_append_vals (timings, pl_plan_timing (plan, controller), 1);
  return pl_timings_common_cycle (timings);
}

gboolean
pl_diagram_has_one_cycle (const PlDiagram *diagram)
{
  for (guint i = 0; i < diagram->stretches->len; i++)
    if (g_array_index (diagram->stretches, PlStretch, i).cycle_s != diagram->cycle_s)
      return FALSE;
  return TRUE;
}

static void
clamp_view (PlDiagramView *view)
{
  double share = view->street_to - view->street_from;

  share = share > 0 ? CLAMP (share, MIN_STREET_SHARE, 1) : 1;
  view->street_from = fmin (fmax (view->street_from, 0), 1 - share);
  view->street_to = view->street_from + share;
  view->cycles = view->cycles > 0 ? CLAMP (view->cycles, MIN_CYCLES, MAX_CYCLES) : 0;
  if (!isfinite (view->start_s))
    view->start_s = 0;
}

/* Enough for a band to cross the street in sight, as far as a cycle stays wide enough to read. */
static double
choose_cycles (const PlDiagram *diagram)
{
  double travel_s = diagram->bars[diagram->n_bars - 1].travel_s[PL_OUTBOUND] *
                    (diagram->view.street_to - diagram->view.street_from);
  double wanted = fmax (3, ceil (travel_s / diagram->cycle_s + 0.5));
  double room = floor (diagram->u_length / (12 * diagram->theme->font_size));

  return fmax (2, fmin (wanted, fmin (room, 6)));
}

static void
divide_area (PlDiagram *diagram)
{
  double em = diagram->theme->font_size;
  gboolean swapped = diagram->view.swap_axes;
  PlRect plot = pl_rect_inset (diagram->area, em / 2);

  pl_diagram_make_legend (diagram);
  plot.height -= diagram->legend_height;
  double time_depth = swapped ? 4.2 * em : 2.9 * em;
  double links_depth = pl_diagram_links_depth (diagram) + pl_diagram_phases_depth (diagram);
  plot.y += pl_diagram_destinations_height (diagram);
  plot.height -= pl_diagram_destinations_height (diagram);
  if (swapped) {
    plot.x += time_depth;
    plot.width -= time_depth;
    pl_diagram_size_names (diagram, plot.width);
    plot.y += links_depth;
    plot.height -= links_depth + diagram->names.depth;
  } else {
    plot.height -= time_depth;
    pl_diagram_size_names (diagram, plot.height);
    plot.x += diagram->names.depth;
    plot.width -= links_depth + diagram->names.depth;
  }
  diagram->plot = (PlRect){round (plot.x), round (plot.y), fmax (1, round (plot.width)),
                           fmax (1, round (plot.height))};
  diagram->u_length = swapped ? diagram->plot.height : diagram->plot.width;
  diagram->v_length = swapped ? diagram->plot.width : diagram->plot.height;
  double cycles = diagram->view.cycles > 0 ? diagram->view.cycles : choose_cycles (diagram);
  diagram->span_s = cycles * diagram->cycle_s;
  pl_diagram_place_bars (diagram);
  pl_diagram_place_names (diagram);
}

static void
lay_out (PlDiagram *diagram)
{
  diagram->stretched = FALSE;
  divide_area (diagram);
  /* Only now is it known whether the legend must own up to links that are out of scale. */
  if (diagram->stretched)
    divide_area (diagram);
}

PlDiagram *
pl_diagram_new_after (const PlDiagram *before, const PlProject *project, const PlPlan *plan,
                      const PlEvaluation *evaluation, const PlDiagramView *view,
                      const PlTheme *theme, PlRect area)
{
  PlDiagram *diagram = g_new (PlDiagram, 1);
  PlTime cycle = pl_diagram_cycle (project, plan);

  *diagram = (PlDiagram){.project = project,
                         .route = pl_project_arterial (project),
                         .plan = plan,
                         .evaluation = evaluation,
                         .theme = theme,
                         .view = *view,
                         .area = area,
                         .u_length = 1,
                         .v_length = 1,
                         .cycle_s = cycle > 0 ? pl_time_seconds (cycle) : FALLBACK_CYCLE_S};
  diagram->span_s = diagram->cycle_s;
  clamp_view (&diagram->view);
  if (!evaluation)
    diagram->view.layers &= ~(PL_LAYER_PLATOONS | PL_LAYER_QUEUES | PL_LAYER_TRAJECTORIES);
  read_bars (diagram);
  pl_diagram_find_early_returns (diagram, before);
  find_stretches (diagram);
  pl_diagram_find_bands (diagram);
  if (pl_diagram_shows (diagram, PL_LAYER_DRIVES) && project->drives->len > 0)
    diagram->runs = pl_runs_find (project, NULL);
  diagram->last_measured = diagram->n_bars - 1;
  if (diagram->n_bars > 0)
    lay_out (diagram);
  return diagram;
}

PlDiagram *
pl_diagram_new (const PlProject *project, const PlPlan *plan, const PlEvaluation *evaluation,
                const PlDiagramView *view, const PlTheme *theme, PlRect area)
{
  return pl_diagram_new_after (NULL, project, plan, evaluation, view, theme, area);
}

void
pl_diagram_free (PlDiagram *diagram)
{
  if (!diagram)
    return;
  g_free (diagram->bars);
  g_free (diagram->names.v);
  g_array_unref (diagram->stretches);
  g_array_unref (diagram->bands);
  g_clear_pointer (&diagram->runs, g_ptr_array_unref);
  g_clear_pointer (&diagram->legend, g_array_unref);
  g_free (diagram);
}

double
pl_diagram_cycles (const PlDiagram *diagram)
{
  return diagram->span_s / diagram->cycle_s;
}

double
pl_diagram_drag_s (const PlDiagram *diagram, double dx, double dy)
{
  return (diagram->view.swap_axes ? -dy : dx) * diagram->span_s / diagram->u_length;
}

static double
street_share_per_v (const PlDiagram *diagram)
{
  return (diagram->view.street_to - diagram->view.street_from) /
         fmax (1, diagram->v_length - 2 * diagram->pad);
}

PlDiagramView
pl_diagram_zoomed (const PlDiagram *diagram, double x, double y, double time_factor,
                   double street_factor)
{
  PlDiagramView view = diagram->view;
  double u = 0, v = 0;

  pl_diagram_to_plot (diagram, x, y, &u, &v);
  u = CLAMP (u, 0, diagram->u_length);
  view.cycles = CLAMP (pl_diagram_cycles (diagram) / time_factor, MIN_CYCLES, MAX_CYCLES);
  view.start_s =
      pl_diagram_time_s (diagram, u) - u / diagram->u_length * view.cycles * diagram->cycle_s;

  double share = view.street_to - view.street_from;
  double new_share = CLAMP (share / street_factor, MIN_STREET_SHARE, 1);
  double before_pointer = (v - diagram->pad) * street_share_per_v (diagram);
  view.street_from += before_pointer * (1 - new_share / share);
  view.street_to = view.street_from + new_share;
  clamp_view (&view);
  return view;
}

PlDiagramView
pl_diagram_panned (const PlDiagram *diagram, double dx, double dy)
{
  PlDiagramView view = diagram->view;
  double move = (view.swap_axes ? dx : -dy) * street_share_per_v (diagram);

  view.start_s -= pl_diagram_drag_s (diagram, dx, dy);
  view.street_from -= move;
  view.street_to -= move;
  clamp_view (&view);
  return view;
}

PlDiagram *
pl_diagram_new_part (const PlDiagram *whole, PlRect area, int first, int last)
{
  /* Links that are stretched at one scale are not at another, so the view is refined. */
  const int n_rounds = 4;
  PlDiagram *part = g_memdup2 (whole, sizeof *whole);
  PlBar *bars = part->bars = g_memdup2 (whole->bars, whole->n_bars * sizeof (PlBar));

  g_array_ref (part->stretches);
  g_array_ref (part->bands);
  if (part->runs)
    g_ptr_array_ref (part->runs);
  part->names.v = NULL;
  part->legend = NULL;
  part->area = area;
  part->first_measured = MAX (first - 1, 0);
  part->last_measured = MIN (last + 1, part->n_bars - 1);
  lay_out (part);
  for (int round = 0; round < n_rounds && last > first && last - first + 1 < part->n_bars;
       round++) {
    double length = bars[part->n_bars - 1].v - bars[0].v;
    part->view.street_from = (bars[first].v - bars[0].v) / length;
    part->view.street_to = (bars[last].v - bars[0].v) / length;
    clamp_view (&part->view);
    lay_out (part);
  }
  return part;
}
