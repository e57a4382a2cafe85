/* Yellow, all-red and pedestrian times by the US (ITE, MUTCD) and the Korean police rules. */
#pragma once

#include "model/project.h"

typedef struct {
  double needed_s; /* both together, by the bare formulas */
  PlTime yellow;   /* rounded up, and within the rule's limits */
  PlTime all_red;
} PlClearance;

typedef struct {
  PlTime walk;
  PlTime ped_clear;
} PlCrossingTimes;

/* What the calculators need to know about a phase. */
typedef struct {
  gboolean has_traffic; /* if not, the next three are those of a slow turn */
  double speed_mps;
  double grade_pct;
  double width_m;     /* from the stop line to the far side of the last conflict */
  double crosswalk_m; /* 0 without a crossing */
} PlPhaseSite;

PlClearance pl_calculate_clearance (PlPractice practice, double speed_mps, double grade_pct,
                                    double width_m);

/* The walking speed that the practice assumes. */
double pl_walking_speed_mps (PlPractice practice);

PlCrossingTimes pl_calculate_crossing (PlPractice practice, double length_m, double walking_mps);

/* The fastest, steepest and widest of what @phase serves, as far as the project tells. */
PlPhaseSite pl_phase_site (const PlProject *project, const PlPlan *plan, int controller, int phase);
