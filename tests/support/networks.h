/* Networks for tests of the core. */
#pragma once

#include "support/bare-street.h"

/* Of tests/io/data/grid.csv: three streets each way, the outer ones one-way, on a cycle of 80 s.
 * Main St has the signals 4, 5 and 6, and 2nd Ave has 2, 5 and 8. */
PlProject *test_grid (void);

/* Its Main St, with the other six signals as fixed neighbors. */
PlProject *test_grid_street (void);

/* Four two-phase signals around a one-way block, each green for the first half of @cycle_s. All of
 * the 600 veh/h on the block go round and round. */
PlProject *test_one_way_ring (double travel_s, double cycle_s);
