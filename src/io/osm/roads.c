#include "io/osm/roads.h"

#include "model/street/bound.h"

#include <math.h>

/* Ends a walk round a loop of no length. */
#define MAX_STEPS 1000
#define MAX_BEND_DEG 110
#define STRAIGHT_ON_DEG 35
#define MERGE_DEG 65

void
pl_osm_roads_free (PlOsmRoads *roads)
{
  if (!roads)
    return;
  g_array_unref (roads->nodes);
  g_array_unref (roads->ways);
  g_array_unref (roads->arcs);
  g_hash_table_unref (roads->restrictions);
  g_string_chunk_free (roads->texts);
  g_free (roads);
}

double
pl_osm_arc_bearing_deg (const PlOsmArc *arc)
{
  return pl_places_bearing_deg (arc->from->at, arc->to->at);
}

double
pl_osm_distance_along_m (PlBend origin, double bearing_deg, PlBend point)
{
  return (point.east_m - origin.east_m) * sin (bearing_deg * G_PI / 180) +
         (point.north_m - origin.north_m) * cos (bearing_deg * G_PI / 180);
}

/* Whether all other roads at the start of @next are driveways. */
static gboolean
is_only_way_on (const PlOsmArc *arc, const PlOsmArc *next)
{
  for (const PlOsmArc *other = arc->to->arcs; other; other = other->next)
    if (other != next && other != arc->reverse &&
        (other->way->rank > PL_OSM_SERVICE || arc->way->rank == PL_OSM_SERVICE))
      return FALSE;
  return TRUE;
}

/* How unlike it is to go on by @next; infinite if that is to leave the street. */
static double
cost_of_going_on (const PlOsmArc *arc, const PlOsmArc *next)
{
  const PlOsmWay *way = arc->way, *onto = next->way;
  double bend_deg =
      pl_heading_difference_deg (pl_osm_arc_bearing_deg (arc), pl_osm_arc_bearing_deg (next));
  double cost = bend_deg + (onto->is_link && !way->is_link ? MAX_BEND_DEG : 0);

  if ((onto->is_roundabout && !way->is_roundabout) ||
      (onto->rank == PL_OSM_SERVICE && way->rank > PL_OSM_SERVICE))
    return INFINITY;
  gboolean is_only = is_only_way_on (arc, next);
  if (onto == way || pl_osm_same_street (way, onto) || (is_only && !*way->name && !*onto->name))
    return is_only || bend_deg < MAX_BEND_DEG ? cost : INFINITY;
  return bend_deg < (way->is_link || is_only ? MERGE_DEG : STRAIGHT_ON_DEG) ? cost + MAX_BEND_DEG
                                                                            : INFINITY;
}

static const PlOsmArc *
go_on (const PlOsmArc *arc, PlOsmFlow flow)
{
  const PlOsmArc *best = NULL;
  double least = INFINITY;

  for (const PlOsmArc *next = arc->to->arcs; next; next = next->next) {
    double cost = next != arc->reverse && pl_osm_arc_is_open (next, flow)
                      ? cost_of_going_on (arc, next)
                      : INFINITY;
    if (cost < least) {
      least = cost;
      best = next;
    }
  }
  return best;
}

GPtrArray *
pl_osm_walk (const PlOsmArc *first, PlOsmFlow flow, double limit_m)
{
  GPtrArray *walk = g_ptr_array_new ();

  for (const PlOsmArc *arc = first; arc && walk->len < MAX_STEPS; arc = go_on (arc, flow)) {
    g_ptr_array_add (walk, (gpointer) arc);
    limit_m -= arc->length_m;
    if (limit_m < 0 || arc->to->junction || arc->to == first->from)
      break;
  }
  return walk;
}

double
pl_osm_walk_length_m (const GPtrArray *walk)
{
  double length_m = 0;

  for (guint i = 0; i < walk->len; i++)
    length_m += pl_osm_walk_arc (walk, i)->length_m;
  return length_m;
}

PlBend
pl_osm_walk_point (const GPtrArray *walk, double distance_m)
{
  for (guint i = 0; i < walk->len; i++) {
    const PlOsmArc *arc = walk->pdata[i];
    if (distance_m < arc->length_m) {
      PlBend from = arc->from->at, to = arc->to->at;
      double share = distance_m / arc->length_m;
      return (PlBend){from.east_m + share * (to.east_m - from.east_m),
                      from.north_m + share * (to.north_m - from.north_m)};
    }
    distance_m -= arc->length_m;
  }
  return pl_osm_walk_end (walk)->at;
}
