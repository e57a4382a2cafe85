/* The nodes and links of a new UTDF file. */
#include "io/utdf/export/cells.h"
#include "io/utdf/network.h"
#include "model/network/route-list.h"
#include "model/street/routes.h"
#include "model/street/widths.h"

#include <math.h>

#define MIN_LEG_M 30.0

/* The signals keep their IDs if all are node numbers. Returns the highest. */
static int
number_signals (const PlProject *project, PlUtdfPlace *places)
{
  int count = pl_project_n_signals (project);
  int highest = 0;

  for (int signal = 0; signal < count && highest != PL_NONE; signal++) {
    const char *id = pl_project_signal (project, signal)->id;
    guint64 number = 0;
    gboolean usable =
        *id != '0' && g_ascii_string_to_unsigned (id, 10, 1, PL_MAX_NODE_ID / 2, &number, NULL);
    places[signal].node = (int) number;
    highest = usable ? MAX (highest, (int) number) : PL_NONE;
  }
  for (int signal = 0; highest == PL_NONE && signal < count; signal++)
    places[signal].node = signal + 1;
  return highest == PL_NONE ? count : highest;
}

/* Whether an earlier link joins the same two signals. UTDF can hold only one such without a node on
 * the way. */
static gboolean
is_second_link (const PlProject *project, int index)
{
  const PlLinkEnd *ends = pl_project_link (project, index)->ends;

  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    if (pl_project_neighbor (project, ends[0].signal, leg) == ends[1].signal &&
        pl_project_find_link (project, ends[0].signal, leg) < index)
      return TRUE;
  return FALSE;
}

/* The nodes that a link gets between its signals. */
static int
count_bend_nodes (const PlProject *project, int index)
{
  int n_bends = pl_project_link (project, index)->n_bends;

  return n_bends && !pl_project_is_one_street (project) ? n_bends : is_second_link (project, index);
}

PlUtdfPlace *
pl_utdf_places_new (const PlProject *project)
{
  PlUtdfPlace *places = g_new0 (PlUtdfPlace, pl_project_n_signals (project));
  int last_node = number_signals (project, places);

  for (int index = 0; index < pl_project_n_signals (project); index++) {
    const PlSignal *signal = pl_project_signal (project, index);
    places[index].controller = places[pl_project_first_signal (project, signal->controller)].node;
    pl_bounds_of_signal (signal, places[index].bounds);
    for (int side = 0; side < PL_MAX_LEGS; side++) {
      int neighbor = pl_project_neighbor (project, index, side);
      if (neighbor != PL_NONE)
        places[index].neighbors[side] = places[neighbor].node;
      else if (signal->legs[side].present)
        places[index].neighbors[side] = ++last_node;
    }
  }
  for (int index = 0; index < pl_project_n_links (project); index++) {
    const PlLinkEnd *ends = pl_project_link (project, index)->ends;
    int count = count_bend_nodes (project, index);
    if (count == 0)
      continue;
    places[ends[0].signal].neighbors[ends[0].leg] = last_node + 1;
    places[ends[1].signal].neighbors[ends[1].leg] = last_node += count;
  }
  return places;
}

typedef struct {
  double x_m;
  double y_m;
} Point;

static Point
advance (Point from, double heading_deg, double length_m)
{
  return (Point){from.x_m + length_m * cos (heading_deg * G_PI / 180),
                 from.y_m + length_m * sin (heading_deg * G_PI / 180)};
}

void
pl_utdf_cells_add_node (PlUtdfCells *cells, int node, PlNodeType type, double x_m, double y_m,
                        PlUnits units)
{
  const char *const columns[] = {"TYPE", "X", "Y", "Z"};
  double values[] = {type, x_m / pl_units_length_m (units), y_m / pl_units_length_m (units), 0};

  for (gsize i = 0; i < G_N_ELEMENTS (columns); i++)
    pl_utdf_cell_set_number ((PlUtdfCellWriter){cells, PL_SECTION_NODES, node, columns[i]}, "",
                             values[i], 0);
}

static void
add_node (PlUtdfCells *cells, int node, PlNodeType type, Point at, const char *name, PlUnits units)
{
  pl_utdf_cells_add_node (cells, node, type, at.x_m, at.y_m, units);
  pl_utdf_cell_set_text ((PlUtdfCellWriter){cells, PL_SECTION_NODES, node, "DESCRIPTION"}, "",
                         name);
}

/* The leg's own name, or else that of a route along it; of several, one that goes straight on. */
static const char *
find_street (const PlProject *project, int index, int side)
{
  const char *street = pl_project_signal (project, index)->legs[side].street;
  const char *turning = "";

  for (int number = 0; !*street && number < pl_project_n_routes (project); number++) {
    const PlRoute *route = pl_project_route (project, number);
    int at = pl_route_find_signal (route, index);
    if (at == PL_NONE || (pl_route_n_stations (route) == 1 && pl_project_n_routes (project) > 1))
      continue;
    PlStation station = pl_route_station (route, at);
    if (pl_station_direction_on (station, side) == PL_NONE)
      continue;
    if (station.legs[PL_INBOUND] == pl_leg_facing (station.legs[PL_OUTBOUND]))
      street = pl_route_title (project, route);
    else if (!*turning)
      turning = pl_route_title (project, route);
  }
  return *street ? street : turning;
}

/* The link that enters a node without a signal. */
typedef struct {
  int node;
  int bound;
  int up_node;
  int lanes;
  const char *street;
  double grade_pct;
  PlRoad road;
} PlainLink;

static void
add_plain_link (PlUtdfCells *cells, PlainLink link, PlUnits units)
{
  PlUtdfCellWriter writer = {cells, PL_SECTION_LINKS, link.node, pl_bound_name (link.bound)};

  pl_utdf_cell_set_number (writer, "Up ID", link.up_node, 0);
  pl_utdf_cell_set_number (writer, "Lanes", link.lanes, 0);
  pl_utdf_cell_set_text (writer, "Name", link.street);
  pl_utdf_cell_set_number (writer, "Grade", link.grade_pct, 1);
  pl_utdf_cells_add_link (cells, link.node, link.bound, link.road.length_m, link.road.speed_mps,
                          units);
}

static void
add_approach (PlUtdfCells *cells, const PlUtdfExport *export, int index, int side, PlRoad road)
{
  const PlUtdfPlace *place = &export->places[index];
  int bound = place->bounds[side];

  pl_utdf_cell_set_text (
      (PlUtdfCellWriter){cells, PL_SECTION_LINKS, place->node, pl_bound_name (bound)}, "Name",
      find_street (export->project, index, side));
  pl_utdf_cells_add_link (cells, place->node, bound, road.length_m, road.speed_mps, export->units);
  pl_utdf_cells_add_approach (cells, place->node, bound,
                              &pl_project_signal (export->project, index)->legs[side],
                              road.length_m, road.speed_mps, export->units);
}

/* A leg without a link ends at a node of its own, toward @heading_deg. */
static void
add_leg (PlUtdfCells *cells, const PlUtdfExport *export, int index, int side, Point center,
         double heading_deg)
{
  const PlProject *project = export->project;
  const PlSignal *signal = pl_project_signal (project, index);
  const PlUtdfPlace *place = &export->places[index];
  gboolean inner = pl_project_neighbor (project, index, side) != PL_NONE;
  PlRoad road = *pl_project_road (project, index, side);

  if (!inner)
    road.length_m = MAX (road.length_m, MIN_LEG_M);
  add_approach (cells, export, index, side, road);
  if (inner)
    return;
  add_node (cells, place->neighbors[side], PL_NODE_EDGE,
            advance (center, heading_deg, road.length_m), "", export->units);
  add_plain_link (cells,
                  (PlainLink){place->neighbors[side], pl_bound_opposite (place->bounds[side]),
                              place->node, pl_leg_count_exit_lanes (signal, side),
                              find_street (project, index, side), -signal->legs[side].grade_pct,
                              road},
                  export->units);
}

/* Lays the street out from the origin, bending where its legs do. The signals' own positions would
 * not agree with those legs, as the file has no nodes for the bends in a link. */
static void
add_street (PlUtdfCells *cells, const PlUtdfExport *export)
{
  const PlProject *project = export->project;
  const PlRoute *route = pl_project_arterial (project);
  PlStation first = pl_route_station (route, 0);
  int ahead = export->places[first.signal].bounds[first.legs[PL_INBOUND]];
  int behind = export->places[first.signal].bounds[first.legs[PL_OUTBOUND]];
  double outbound_deg = ahead != PL_NONE    ? pl_bound_heading_deg (ahead) + 180
                        : behind != PL_NONE ? pl_bound_heading_deg (behind)
                                            : 0;
  Point center = {0, 0};

  for (int at = 0; at < pl_route_n_stations (route); at++) {
    PlStation station = pl_route_station (route, at);
    const PlSignal *signal = pl_project_signal (project, station.signal);
    if (at > 0) {
      center = advance (center, outbound_deg,
                        pl_route_road (project, route, at - 1, PL_OUTBOUND)->length_m);
      outbound_deg += 180 - pl_station_leg_angle_deg (project, station, station.legs[PL_OUTBOUND]);
    }
    add_node (cells, export->places[station.signal].node, PL_NODE_SIGNAL, center, signal->name,
              export->units);
    for (int side = 0; side < PL_MAX_LEGS; side++)
      if (signal->legs[side].present)
        add_leg (cells, export, station.signal, side, center,
                 outbound_deg + pl_station_leg_angle_deg (project, station, side));
  }
}

static Point
point_of (const PlProject *project, int signal)
{
  return (Point){pl_project_signal (project, signal)->east_m,
                 pl_project_signal (project, signal)->north_m};
}

static double
distance_m (Point a, Point b)
{
  return MAX (hypot (b.x_m - a.x_m, b.y_m - a.y_m), 1);
}

static PlBound
bound_between (Point from, Point to)
{
  return pl_bound_of_heading (atan2 (to.y_m - from.y_m, to.x_m - from.x_m) * 180 / G_PI);
}

/* A link as a row of nodes, from the signal at its first end to that at its second. */
typedef struct {
  int last;
  int nodes[PL_MAX_BENDS + 2];
  Point points[PL_MAX_BENDS + 2];
  double drawn_m;
} Row;

static Row
make_row (const PlUtdfExport *export, const PlLink *link, int n_bends)
{
  const PlProject *project = export->project;
  PlLinkEnd first = link->ends[0], second = link->ends[1];
  Row row = {.last = n_bends + 1,
             .nodes = {export->places[first.signal].node},
             .points = {point_of (project, first.signal)}};
  Point along_leg =
      advance (row.points[0],
               pl_degrees_swap_compass (
                   pl_project_signal (project, first.signal)->legs[first.leg].bearing_deg),
               first.road.length_m / 2);

  for (int i = 0; i < n_bends; i++) {
    row.nodes[i + 1] = export->places[first.signal].neighbors[first.leg] + i;
    row.points[i + 1] =
        link->n_bends ? (Point){link->bends[i].east_m, link->bends[i].north_m} : along_leg;
  }
  row.nodes[row.last] = export->places[second.signal].node;
  row.points[row.last] = point_of (project, second.signal);
  for (int at = 0; at < row.last; at++)
    row.drawn_m += distance_m (row.points[at], row.points[at + 1]);
  return row;
}

/* The part of the road toward @end that runs between two nodes. The parts share its length as their
 * drawing does. */
static PlRoad
part_of_road (const Row *row, const PlLinkEnd *end, int from, int to)
{
  return (PlRoad){end->road.length_m * distance_m (row->points[from], row->points[to]) /
                      row->drawn_m,
                  end->road.speed_mps};
}

static void
add_bends (PlUtdfCells *cells, const PlUtdfExport *export, const PlLink *link, int n_bends)
{
  const PlProject *project = export->project;
  Row row = make_row (export, link, n_bends);

  for (int at = 1; at < row.last; at++) {
    PlBound back = bound_between (row.points[at + 1], row.points[at]);
    PlBound forth = bound_between (row.points[at - 1], row.points[at]);
    PlBound bounds[2] = {back == forth ? pl_bound_opposite (forth) : back, forth};
    add_node (cells, row.nodes[at], PL_NODE_BEND, row.points[at], "", export->units);
    for (int toward = 0; toward < 2; toward++) {
      const PlLinkEnd *from = &link->ends[1 - toward];
      int up = toward ? at - 1 : at + 1;
      add_plain_link (cells,
                      (PlainLink){row.nodes[at], bounds[toward], row.nodes[up],
                                  pl_leg_count_exit_lanes (
                                      pl_project_signal (project, from->signal), from->leg),
                                  find_street (project, from->signal, from->leg), 0,
                                  part_of_road (&row, &link->ends[toward], up, at)},
                      export->units);
    }
  }
  for (int i = 0; i < 2; i++)
    add_approach (cells, export, link->ends[i].signal, link->ends[i].leg,
                  part_of_road (&row, &link->ends[i], i * n_bends, i * n_bends + 1));
}

/* A network lies as it does on the map. */
static void
add_network (PlUtdfCells *cells, const PlUtdfExport *export)
{
  const PlProject *project = export->project;

  for (int index = 0; index < pl_project_n_signals (project); index++) {
    const PlSignal *signal = pl_project_signal (project, index);
    add_node (cells, export->places[index].node, PL_NODE_SIGNAL, point_of (project, index),
              signal->name, export->units);
    for (int side = 0; side < PL_MAX_LEGS; side++)
      if (signal->legs[side].present)
        add_leg (cells, export, index, side, point_of (project, index),
                 pl_degrees_swap_compass (signal->legs[side].bearing_deg));
  }
  for (int link = 0; link < pl_project_n_links (project); link++)
    if (count_bend_nodes (project, link) > 0)
      add_bends (cells, export, pl_project_link (project, link), count_bend_nodes (project, link));
}

void
pl_utdf_cells_add_roads (PlUtdfCells *cells, const PlUtdfExport *export)
{
  if (pl_project_is_one_street (export->project))
    add_street (cells, export);
  else
    add_network (cells, export);
}
