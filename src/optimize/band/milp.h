/* MAXBAND (Little, Kelson and Gartner) and MULTIBAND (Gartner, Assmann, Lasaga and Hou). */
#pragma once

#include "optimize/band/street.h"

typedef struct {
  gboolean per_link;  /* MULTIBAND: a band for each link, centered on one line each way */
  double ratio;       /* MAXBAND: the wanted inbound band over the outbound one */
  double speed_range; /* a share of each link's speed */
  gboolean one_way;   /* a direction may go without a band, and the ratio is only a weight */
} PlBandGoal;

typedef struct {
  PlSolveStatus status;
  gboolean found;
  double objective;
  double widths[PL_N_DIRECTIONS]; /* the narrowest along the street */
} PlBandAnswer;

/* If there is a solution, writes it to @picks. The model goes to @model. */
PlBandAnswer pl_band_milp_solve (const PlBandStreet *street, const PlBandGoal *goal,
                                 const PlSolveLimits *limits, PlPick *picks, PlMilp **model);
