/* KS-SIGNAL with least bands, searched directly on whole-second offsets.
 *
 * Once both bands are placed, each signal has its own set of offsets that let them through, and the
 * best of those is a shortest path. Only some placements are tried, so this proves nothing: it
 * ranks the cycles, gives CBC a start, and rounds without losing the bands. */
#pragma once

#include "optimize/band/street.h"
#include "optimize/ks/chain.h"

/* Writes @picks and returns TRUE if it finds a plan. It declines a chain with loops, and a @cycle
 * that is not whole. */
gboolean pl_ks_grid_search (const PlKsChain *chain, const PlBandStreet *street,
                            const double widths[PL_N_DIRECTIONS], PlTime cycle, PlPick *picks);
