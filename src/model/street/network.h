/* How signals are joined: links between their legs, and routes over the links. */
#pragma once

#include "model/street/signal.h"

typedef enum { PL_OUTBOUND, PL_INBOUND, PL_N_DIRECTIONS } PlDirection;

typedef struct {
  int signal;
  int leg;
  PlRoad road; /* toward this end; the two halves of a divided road may differ */
} PlLinkEnd;

#define PL_MAX_BENDS 16

/* On the map, as a signal is. */
typedef struct {
  double east_m;
  double north_m;
} PlBend;

/* A leg has one link at most. */
typedef struct {
  PlLinkEnd ends[2];
  int n_bends;
  PlBend bends[PL_MAX_BENDS]; /* from its first end to its second; only the map heeds them */
} PlLink;

/* A signal as a route passes it. */
typedef struct {
  int signal;
  int legs[PL_N_DIRECTIONS]; /* on which each direction arrives; at the ends one may be absent */
} PlStation;

/* A chain of links. Outbound and inbound, left-turn patterns and bands are always a route's. */
typedef struct {
  const char *name;                    /* interned; empty for one that goes by the project's name */
  double min_band_s[PL_N_DIRECTIONS];  /* what the optimizer must leave; 0 for no demand */
  const char *toward[PL_N_DIRECTIONS]; /* interned: where each leads; empty for its last signal */
  double weight;    /* how many times the delay and stops of its through traffic count */
  GArray *stations; /* PlStation, in outbound order; a link joins each to the next */
} PlRoute;

static inline PlDirection
pl_direction_opposite (PlDirection direction)
{
  return direction == PL_OUTBOUND ? PL_INBOUND : PL_OUTBOUND;
}

static inline int
pl_route_n_stations (const PlRoute *route)
{
  return (int) route->stations->len;
}

static inline PlStation
pl_route_station (const PlRoute *route, int station)
{
  return g_array_index (route->stations, PlStation, station);
}

/* A route without stations. */
PlRoute *pl_route_new (const char *name);
PlRoute *pl_route_copy (const PlRoute *route);
void pl_route_free (PlRoute *route);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlRoute, pl_route_free)

/* The station at which @route passes @signal, or PL_NONE. */
int pl_route_find_signal (const PlRoute *route, int signal);

/* The station of a route that follows the main street of @signal. */
PlStation pl_station_on_main_street (int signal);
