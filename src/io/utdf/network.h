/* The road network of a UTDF file as a graph, and paths through it. */
#pragma once

#include "io/utdf/table.h"
#include "io/utdf/utdf.h"
#include "model/street/bound.h"

typedef enum {
  PL_NODE_SIGNAL,
  PL_NODE_EDGE,
  PL_NODE_BEND,
  PL_NODE_UNSIGNALIZED,
  PL_NODE_ROUNDABOUT
} PlNodeType;

typedef struct PlNode PlNode;
struct PlNode {
  int id;
  int type;          /* a PlNodeType */
  int controller;    /* the ID that its timing is filed under, or 0 */
  const char *fault; /* interned: what could not be read of its place and links; or NULL */
  gboolean placed;
  double x_m;
  double y_m;
  PlNode *up[PL_N_BOUNDS]; /* where each approach comes from, or NULL; every link has both ways */
  int across[PL_N_BOUNDS]; /* the approach on which each one's street goes on, or PL_NONE */
};

/* The link that enters a node by one approach. */
typedef struct {
  const PlNode *node;
  int bound;
} PlUtdfLink;

struct PlUtdfNetwork {
  GBytes *source;
  PlSheet *sheet;
  PlUtdfTable *table;
  PlUnits units;
  GHashTable *nodes; /* ID → PlNode */
  GArray *signals;   /* PlListedSignal */
  GPtrArray *signal_nodes;
  GStringChunk *names;
};

/* Takes @sheet, which was parsed from @source. */
PlUtdfNetwork *pl_utdf_network_new (PlSheet *sheet, GBytes *source, GError **error);

/* The signal with @id, or an error that says what that ID is instead. */
const PlNode *pl_utdf_network_lookup_signal (const PlUtdfNetwork *network, const char *id,
                                             GError **error);

/* The node that @signal was imported from, or else the one with its ID; or NULL. */
const PlNode *pl_utdf_network_find_origin (const PlUtdfNetwork *network, const PlSignal *signal);

int pl_node_n_legs (const PlNode *node);

/* The approach whose leg a movement leaves by, or PL_NONE. */
int pl_utdf_network_exit (const PlUtdfNetwork *network, PlUtdfLink link, PlTurn turn);

/* The same road the other way. */
PlUtdfLink pl_utdf_link_reverse (PlUtdfLink link);

const char *pl_utdf_link_name (const PlUtdfNetwork *network, PlUtdfLink link);

/* NAN if the file gives none for either direction. @error is as in PlRecord. */
double pl_utdf_link_length_m (const PlUtdfNetwork *network, PlUtdfLink link, GError **error);
double pl_utdf_link_speed_mps (const PlUtdfNetwork *network, PlUtdfLink link, GError **error);

/* A path is a GArray of PlUtdfLinks, from the last one driven back to the first. */

/* The path that ends with @link and comes straight from the next signal or the network's edge. */
GArray *pl_path_follow (PlUtdfLink link);

/* The best path from @first to @last, or NULL. @signal_cost_m counts for each signal passed. */
GArray *pl_path_search (const PlUtdfNetwork *network, const PlNode *first, const PlNode *last,
                        double signal_cost_m);

/* The path between two signals that are neighbors. */
GArray *pl_path_between (const PlUtdfNetwork *network, const PlNode *first, const PlNode *last,
                         GError **error);
GArray *pl_path_reverse (const GArray *path);
const PlNode *pl_path_origin (const GArray *path);

/* The approach by which a path arrives, and that whose leg it leaves its origin by. */
PlUtdfLink pl_path_arrival (const GArray *path);
PlUtdfLink pl_path_departure (const GArray *path);

/* Links without a length count for nothing. */
double pl_path_length_m (const PlUtdfNetwork *network, const GArray *path);

/* The commonest street name along a path between signals, or else the IDs of its ends. */
char *pl_path_name (const PlUtdfNetwork *network, const GArray *path);

/* The paths of all streets of two or more signals, running east or north. Every straight way from
 * one signal to another is part of one. */
GPtrArray *pl_utdf_network_trace_streets (const PlUtdfNetwork *network);
