/* What SUMO measured along a network's routes and in its zones. */
#include "sim/results.h"

#include "model/control/zones.h"

#include <math.h>

typedef struct {
  int station; /* PL_NONE if the ID is none of the street's */
  int side;
  gboolean is_exit;
  gboolean at_stop_line;
} Edge;

/* The reverse of pl_sim_approach_id() and pl_sim_exit_id(). */
static Edge
read_edge (const PlSimStreet *street, const char *id)
{
  const char *rest = "";
  Edge edge = {.station = pl_sim_station_in_id (id, street->n_junctions, &rest)};

  if (edge.station == PL_NONE || *id == ':' || *rest != '.' || rest[1] < '0' ||
      rest[1] >= '0' + PL_MAX_LEGS)
    return edge;
  edge.side = rest[1] - '0';
  edge.is_exit = g_str_equal (rest + 2, ".out");
  edge.at_stop_line = g_str_equal (rest + 2, ".in0");
  return edge;
}

typedef struct {
  double sum_s;
  int count;
} Times;

/* Of one approach: the times from the stop line before, by the side from which vehicles came to
 * that one, and the side by which they leave this one. */
typedef struct {
  Times by_way[PL_MAX_LEGS][PL_MAX_LEGS];
} Passages;

typedef struct {
  const PlSimStreet *street;
  Passages (*passages)[PL_MAX_LEGS]; /* by station and side */
  gboolean measured;                 /* the vehicle being read */
} Ways;

static void
add_way (Ways *ways, char **edges, char **exit_times)
{
  int side_before = PL_NONE;
  double left_s = 0;

  for (int i = 0; edges[i] && edges[i + 1] && exit_times[i]; i++) {
    Edge edge = read_edge (ways->street, edges[i]);
    if (!edge.at_stop_line)
      continue;
    double time_s = g_ascii_strtod (exit_times[i], NULL);
    if (side_before != PL_NONE) {
      Times *times = &ways->passages[edge.station][edge.side]
                          .by_way[side_before][read_edge (ways->street, edges[i + 1]).side];
      times->sum_s += time_s - left_s;
      times->count++;
    }
    side_before = edge.side;
    left_s = time_s;
  }
}

static void
on_way (GMarkupParseContext *context, const char *element, const char **names, const char **values,
        gpointer data, GError **error)
{
  Ways *ways = data;

  if (g_str_equal (element, "vehicle"))
    ways->measured = g_str_has_prefix (pl_sim_attribute (names, values, "id"), PL_SIM_MEASURED);
  if (!g_str_equal (element, "route") || !ways->measured)
    return;
  g_auto (GStrv) edges = g_strsplit (pl_sim_attribute (names, values, "edges"), " ", -1);
  g_auto (GStrv) exit_times = g_strsplit (pl_sim_attribute (names, values, "exitTimes"), " ", -1);
  add_way (ways, edges, exit_times);
}

static int
side_of (const PlSimStreet *street, int signal, int leg)
{
  return pl_station_side_of (
      g_array_index (street->stations, PlStation, street->station_of[signal]), leg);
}

/* The mean of the vehicles that follow the route at both ends of @link. Where there are none, as
 * where a route begins at a side street, it is that of all that come over the link and follow it
 * on. */
static double
link_time_s (const Ways *ways, const PlRoute *route, int link, PlDirection direction)
{
  const PlSimStreet *street = ways->street;
  PlStation from = pl_route_upstream (route, link, direction);
  PlStation to = pl_route_downstream (route, link, direction);
  int station = street->station_of[to.signal],
      side = side_of (street, to.signal, to.legs[direction]);
  int turn = pl_station_turn (street->project, to, direction);
  int way_out = turn == PL_NONE ? PL_NONE : street->junctions[station].legs[side].exits[turn];

  if (way_out == PL_NONE)
    return NAN;
  const Passages *passages = &ways->passages[station][side];
  Times times = passages->by_way[side_of (street, from.signal, from.legs[direction])][way_out];
  gboolean followed = times.count > 0;
  for (int before = 0; before < PL_MAX_LEGS && !followed; before++) {
    times.sum_s += passages->by_way[before][way_out].sum_s;
    times.count += passages->by_way[before][way_out].count;
  }
  return times.count > 0 ? times.sum_s / times.count : NAN;
}

gboolean
pl_sim_read_travel_times (const char *path, const PlSimStreet *street,
                          double (*travel_s)[PL_N_DIRECTIONS], GError **error)
{
  g_autofree gpointer passages = g_new0 (Passages, (gsize) street->n_junctions * PL_MAX_LEGS);
  Ways ways = {street, passages, FALSE};

  if (!pl_sim_parse (path, &(GMarkupParser){.start_element = on_way}, &ways, error))
    return FALSE;
  /* Too few vehicles drive a whole route, so its links are added up. */
  for (int index = 0; index < pl_project_n_routes (street->project); index++)
    for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++) {
      const PlRoute *route = pl_project_route (street->project, index);
      travel_s[index][direction] = pl_route_n_stations (route) > 1 ? 0 : NAN;
      for (int link = 0; link + 1 < pl_route_n_stations (route); link++)
        travel_s[index][direction] += link_time_s (&ways, route, link, direction);
    }
  return TRUE;
}

typedef struct {
  const PlSimStreet *street;
  const PlPlan *plan;
  double *lost_s; /* both by zone */
  double *vehicles;
} Losses;

static int
zone_at (const Losses *losses, int station)
{
  const PlSimStreet *street = losses->street;

  return pl_zone_of (
      losses->plan,
      pl_project_signal (street->project, street->junctions[station].signal)->controller);
}

static void
on_edge (GMarkupParseContext *context, const char *element, const char **names, const char **values,
         gpointer data, GError **error)
{
  Losses *losses = data;
  Edge edge = read_edge (losses->street, pl_sim_attribute (names, values, "id"));

  if (!g_str_equal (element, "edge") || edge.station == PL_NONE)
    return;
  /* On a link it is the queue of the signal ahead that holds traffic up. */
  int ahead =
      edge.is_exit ? losses->street->junctions[edge.station].legs[edge.side].neighbor : PL_NONE;
  int zone = zone_at (losses, ahead == PL_NONE ? edge.station : ahead);
  /* SUMO counts a vehicle on two edges while it is partly on each. Only its front is wanted. */
  double front_s = pl_sim_number (names, values, "traveltime");
  double whole_s = pl_sim_number (names, values, "overlapTraveltime");
  losses->lost_s[zone] +=
      pl_sim_number (names, values, "timeLoss") * (whole_s > front_s ? front_s / whole_s : 1);
  if (edge.at_stop_line)
    losses->vehicles[zone] += pl_sim_number (names, values, "left");
}

gboolean
pl_sim_read_zone_delays (const char *path, const PlSimStreet *street, const PlPlan *plan,
                         const double *entry_waits_s, double *delay_s, GError **error)
{
  g_autofree double *lost_s = g_new0 (double, plan->zones->len);
  g_autofree double *vehicles = g_new0 (double, plan->zones->len);
  Losses losses = {street, plan, lost_s, vehicles};

  if (!pl_sim_parse (path, &(GMarkupParser){.start_element = on_edge}, &losses, error))
    return FALSE;
  for (int station = 0; station < street->n_junctions; station++)
    lost_s[zone_at (&losses, station)] += entry_waits_s[station];
  for (guint zone = 0; zone < plan->zones->len; zone++)
    delay_s[zone] = vehicles[zone] > 0 ? lost_s[zone] / vehicles[zone] : NAN;
  return TRUE;
}
