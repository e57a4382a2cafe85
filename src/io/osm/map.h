/* The signalized junctions of an extract, their links and streets, and the steps that find them. */
#pragma once

#include "io/osm/osm.h"
#include "io/osm/roads.h"

/* Lanes to one exit that the map draws as a road of their own. */
typedef struct {
  int lanes;
  double length_m; /* from where they part from the approach */
} PlOsmSideRoad;

/* Its arcs point away from the junction. One that the extract lacks has none. */
typedef struct {
  const PlOsmWay *way; /* its main road; NULL if nothing is known of it */
  const PlOsmArc *in;  /* on which traffic arrives, or NULL */
  const PlOsmArc *out;
  gboolean arrives;
  gboolean leaves;
  gboolean is_assumed;
  gboolean half_is_assumed; /* of a divided street */
  double bearing_deg;
  int facing;  /* the leg on which its road goes on, or PL_NONE */
  guint exits; /* a bit for each leg that its traffic may leave by */
  gboolean has_banned_turns;
  PlOsmSideRoad side_roads[PL_MAX_LEGS];
  PlOsmJunction *neighbor; /* at the other end of its link, or NULL */
  int far_leg;
  PlRoad road; /* toward the junction; without a link it has only a speed */
  gboolean speed_is_assumed;
} PlOsmLeg;

struct PlOsmJunction {
  int number;       /* its ID, from 1; 0 while it has none */
  GPtrArray *nodes; /* those within it */
  const char *name; /* that the map gives the junction itself; mostly empty */
  PlBend at;
  double latitude_deg;
  double longitude_deg;
  gboolean is_cut;              /* the extract ends in it */
  gboolean has_only_crosswalks; /* no signal for traffic is tagged, but those of crosswalks */
  gboolean has_too_many_legs;
  int n_legs;
  PlOsmLeg legs[PL_MAX_LEGS];
};

/* A junction as a street passes it. */
typedef struct {
  PlOsmJunction *junction;
  int legs[PL_N_DIRECTIONS]; /* as in PlStation; PL_NONE where the street ends */
} PlOsmStop;

struct PlOsmMap {
  PlOsmRoads *roads;
  PlUnits units;
  PlPractice practice;
  GPtrArray *all_junctions;
  GPtrArray *junctions; /* those that can be imported, by their numbers */
  GPtrArray *streets;   /* GArrays of PlOsmStop in outbound order, those with the most first */
  GArray *signals;      /* PlListedSignal, one for each of the junctions */
};

/* Gathers the signal nodes into junctions, which have no legs yet. The array owns them. */
GPtrArray *pl_osm_find_junctions (PlOsmRoads *roads);

/* Finds the legs of @junction, and the turns between them. */
void pl_osm_find_legs (const PlOsmRoads *roads, PlOsmJunction *junction);

/* Where the extract cuts off one half of a divided street before @junction, takes it to go on. */
void pl_osm_assume_missing_halves (PlOsmJunction *junction);

/* An arc out of a junction, and the leg that it is a part of. */
typedef struct {
  const PlOsmArc *arc;
  double bearing_deg;
  int leg;
} PlOsmBranch;

/* Sets the exits and the side roads of all legs, from the junction's PlOsmBranches. */
void pl_osm_find_turns (const PlOsmRoads *roads, PlOsmJunction *junction, const GArray *branches);

/* How far a driver from @from turns to leave by @to: left is positive. */
double pl_osm_deflection_deg (const PlOsmJunction *junction, int from, int to);

/* Joins the legs of neighbors, and gives every leg its road. */
void pl_osm_find_links (PlOsmMap *map);

/* The line of the link on @leg, between the halves of a divided street. */
PlCourse pl_osm_link_course (const PlOsmJunction *junction, int leg);

/* Chains the links into streets, and numbers the junctions along them. */
void pl_osm_find_streets (PlOsmMap *map);

/* For an array of arrays of stops: those with the most come first. */
int pl_osm_compare_streets (gconstpointer first, gconstpointer second);

/* The stops of a drive through @junctions. Fails where two have no link. */
GArray *pl_osm_stops_through (const GPtrArray *junctions, GError **error);

/* The junctions from @first to @last with as few turns as may be, or NULL. */
GPtrArray *pl_osm_search_path (const PlOsmMap *map, PlOsmJunction *first, PlOsmJunction *last);

/* The junction with @id, or an error. */
PlOsmJunction *pl_osm_lookup_junction (const PlOsmMap *map, const char *id, GError **error);

/* The commonest name along @stops; never empty. */
char *pl_osm_dup_street_name (const GArray *stops);

/* By its own name, or by its streets but for @street, which may be NULL. Never empty. */
char *pl_osm_dup_junction_name (const PlOsmJunction *junction, const PlOsmWay *street);

/* The compass name of the traffic that arrives on each leg. No two are the same. */
void pl_osm_label_legs (const PlOsmJunction *junction, const char *labels[PL_MAX_LEGS]);

/* That of the outbound traffic at @stop. */
const char *pl_osm_outbound_label (const PlOsmStop *stop);
