/* KS-SIGNAL on one cycle, as a shortest path through the signals' options. */
#pragma once

#include "eval/links/ks-cost.h"
#include "optimize/core/options.h"

/* Far under any real difference in cost, so that it only settles ties. */
#define PL_KS_PREFERENCE 1e-9

typedef struct {
  PlGreens greens[PL_N_DIRECTIONS];
  PlKsPlatoon platoons[PL_N_DIRECTIONS]; /* that it sends to the next signal each way */
} PlKsOption;

typedef struct {
  double offset;
  double cost;
  gboolean onward; /* the cheapest way on from its first option; on the first link, of any */
} PlKsArc;

typedef struct {
  int n_options;
  PlKsOption *options;
  /* The link to the next signal: */
  double tied_offset; /* the only offset that it can have, or NAN */
  gboolean in_loop;   /* a tie between signals further apart runs through it */
  PlKsArc *arcs;      /* the best offset for each pair of options, by this signal's first */
} PlKsStation;

typedef struct {
  int n_stations;
  PlKsStation *stations;
  GArray *loops; /* the PlTies that a shortest path cannot honor */
} PlKsChain;

PlKsChain *pl_ks_chain_new (const PlTask *task, const PlCycleOptions *options,
                            const PlLinkTraffic *traffic);
void pl_ks_chain_free (PlKsChain *chain);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlKsChain, pl_ks_chain_free)

PlKsPair pl_ks_chain_pair (const PlKsChain *chain, int link, int option, int next_option);

static inline PlKsArc *
pl_ks_chain_arc (const PlKsChain *chain, int link, int option, int next_option)
{
  return &chain->stations[link].arcs[option * chain->stations[link + 1].n_options + next_option];
}

/* Writes the best pick for each signal and returns its cost. With loops that is a lower bound.
 * It also marks the onward arcs. */
double pl_ks_chain_shortest_path (const PlKsChain *chain, PlPick *picks);

double pl_ks_chain_cost (const PlKsChain *chain, const PlPick *picks);

/* Makes @picks honor the loops, by moving the signal at the end of each and all that follow. */
void pl_ks_chain_close_loops (const PlKsChain *chain, PlPick *picks);
