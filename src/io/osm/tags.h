/* What the tags of OpenStreetMap's ways and nodes mean to traffic. */
#pragma once

#include "model/street/lanes.h"

/* From the least road to the greatest. */
typedef enum {
  PL_OSM_SERVICE, /* driveways, and roads that only buses may use */
  PL_OSM_LOCAL,
  PL_OSM_TERTIARY,
  PL_OSM_SECONDARY,
  PL_OSM_PRIMARY,
  PL_OSM_N_RANKS,
} PlOsmRank;

/* The arrows that may be painted on a lane. */
typedef enum {
  PL_ARROW_REVERSE,
  PL_ARROW_SHARP_LEFT,
  PL_ARROW_LEFT,
  PL_ARROW_SLIGHT_LEFT,
  PL_ARROW_THROUGH,
  PL_ARROW_SLIGHT_RIGHT,
  PL_ARROW_RIGHT,
  PL_ARROW_SHARP_RIGHT,
  PL_N_ARROWS,
} PlArrow;

/* One direction of a way. */
typedef struct {
  gboolean open;
  int lanes;                       /* that cars may use; 0 if the map does not say */
  gboolean has_center_lane;        /* besides those, for left turns from both directions */
  gboolean has_bus_lanes;          /* besides those */
  gboolean has_arrows;             /* on any lane */
  guint8 arrows[PL_MAX_LEG_LANES]; /* a bit for each PlArrow, from the left lane to the right */
  double speed_mps;                /* the limit; 0 if the map does not say */
  gboolean in_mph;
} PlOsmSide;

typedef struct {
  gint64 id;
  PlOsmRank rank;
  gboolean is_link; /* a slip lane, or a turn lane that is drawn by itself */
  gboolean is_roundabout;
  const char *name;   /* or else its number; empty if it has neither */
  const char *street; /* the name without a word such as “East” */
  const char *ref;
  PlOsmSide sides[2]; /* along the way, and against it */
} PlOsmWay;

typedef enum {
  PL_OSM_NO_SIGNAL,
  PL_OSM_OTHER_SIGNAL, /* a ramp meter, a flasher or the like, which has no cycle */
  PL_OSM_CROSSWALK,    /* the signal of a crosswalk, by itself or at a junction */
  PL_OSM_SIGNAL,
} PlOsmControl;

/* @tags alternates keys and values, and ends with NULL. The way's texts are put in @texts.
 * FALSE if it is no road on which traffic meets signals. */
gboolean pl_osm_way_from_tags (PlOsmWay *way, const char *const *tags, GStringChunk *texts);

PlOsmControl pl_osm_control_from_tags (const char *const *tags);

/* The side of its way whose traffic a signal faces, or PL_NONE if the tags do not say. */
int pl_osm_faced_side_from_tags (const char *const *tags);

/* The name in @tags, on one line and in @texts; empty if there is none. */
const char *pl_osm_name_from_tags (const char *const *tags, GStringChunk *texts);

/* By name or by number. Ways that have neither are of no street. */
gboolean pl_osm_same_street (const PlOsmWay *a, const PlOsmWay *b);

static inline gboolean
pl_osm_is_one_way (const PlOsmWay *way)
{
  return way->sides[0].open != way->sides[1].open;
}

/* Neither a driveway nor a slip lane. */
static inline gboolean
pl_osm_is_street (const PlOsmWay *way)
{
  return way->rank > PL_OSM_SERVICE && !way->is_link;
}
