/* The roads of an extract as a graph, and walks along them. */
#pragma once

#include "edit/geometry/course.h"
#include "io/osm/tags.h"

/* No more than so many pieces of road may meet at a node. */
#define PL_OSM_MAX_ARCS 32

typedef struct PlOsmArc PlOsmArc;
typedef struct PlOsmJunction PlOsmJunction;

typedef struct {
  gint64 id;
  double latitude_deg;
  double longitude_deg;
  PlBend at;
  PlOsmControl control;
  int faced_side;          /* see pl_osm_faced_side_from_tags() */
  const char *name;        /* NULL if it has no tags */
  gboolean is_clipped;     /* a way runs on from it to a node that the file lacks */
  PlOsmArc *arcs;          /* the first of those that start here */
  PlOsmJunction *junction; /* that it lies within, or NULL */
} PlOsmNode;

/* A straight piece of a way in one direction, whether or not traffic may take it. */
struct PlOsmArc {
  PlOsmNode *from;
  PlOsmNode *to;
  const PlOsmWay *way;
  int side; /* of the way */
  double length_m;
  PlOsmArc *reverse;
  PlOsmArc *next; /* that starts at the same node */
};

#define PL_OSM_MAX_RESTRICTION_WAYS 6

typedef struct {
  gboolean is_only; /* the turn is the only one allowed, and not the one that is banned */
  gint64 via_node;  /* 0 where it leads over ways */
  int n_ways;
  gint64 ways[PL_OSM_MAX_RESTRICTION_WAYS]; /* from the first to the one that it turns into */
} PlOsmRestriction;

typedef struct {
  GArray *nodes;            /* PlOsmNode, by rising ID */
  GArray *ways;             /* PlOsmWay */
  GArray *arcs;             /* PlOsmArc */
  GHashTable *restrictions; /* the ID of the way before the turn → GArray of PlOsmRestriction */
  GStringChunk *texts;
  int n_clipped_ways;
} PlOsmRoads;

PlOsmRoads *pl_osm_roads_parse (GBytes *bytes, GError **error);
void pl_osm_roads_free (PlOsmRoads *roads);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlOsmRoads, pl_osm_roads_free)

/* How a walk goes in relation to the traffic. */
typedef enum { PL_DOWNSTREAM, PL_UPSTREAM, PL_EITHER_WAY } PlOsmFlow;

/* The side of the way that carries the traffic of a walk down or up the stream. */
static inline const PlOsmSide *
pl_osm_arc_side (const PlOsmArc *arc, PlOsmFlow flow)
{
  return &arc->way->sides[flow == PL_UPSTREAM ? 1 - arc->side : arc->side];
}

static inline gboolean
pl_osm_arc_is_open (const PlOsmArc *arc, PlOsmFlow flow)
{
  return flow == PL_EITHER_WAY || pl_osm_arc_side (arc, flow)->open;
}

double pl_osm_arc_bearing_deg (const PlOsmArc *arc);

/* How far @point lies from @origin in the direction of @bearing_deg. */
double pl_osm_distance_along_m (PlBend origin, double bearing_deg, PlBend point);

/* The arcs from @first on, as a driver keeps to the street: until it ends, enters a junction or a
 * roundabout, or has passed @limit_m. */
GPtrArray *pl_osm_walk (const PlOsmArc *first, PlOsmFlow flow, double limit_m);

static inline const PlOsmArc *
pl_osm_walk_arc (const GPtrArray *walk, guint index)
{
  return walk->pdata[index];
}

static inline PlOsmNode *
pl_osm_walk_end (const GPtrArray *walk)
{
  return pl_osm_walk_arc (walk, walk->len - 1)->to;
}

double pl_osm_walk_length_m (const GPtrArray *walk);

/* The point @distance_m along @walk, or its end. */
PlBend pl_osm_walk_point (const GPtrArray *walk, double distance_m);
