/* Saturation flow, and the rates at which a left that must yield gets through. */
#pragma once

#include "timing/lane-groups.h"
#include "timing/layout.h"

/* Each turn on red moves up, stops and looks. */
#define PL_ON_RED_HEADWAY_S 5.5

/* The HCM's through cars for one protected left. */
#define PL_HCM_LEFT_EQUIVALENT 1.05

/* Effective green starts this long after the green does. */
#define PL_START_UP_LOSS_S 2.0

/* How long traffic flows at its saturation rate in @window: the split less the lost time. */
double pl_effective_green_s (const PlWindow *window, PlTime cycle, PlTime lost_time_adjust);

/* How many through cars one protected turn is worth. */
double pl_turn_equivalent (PlPractice practice, PlTurn turn, const PlCount *count);

/* Their product, times the lanes, is the saturation flow. NAN where the practice has no such
 * factor. */
typedef struct {
  double ideal_vphpl;
  double width;
  double heavy; /* in US practice, with the grade */
  double grade;
  double area;
  double lane_use;
  double turns;
} PlSaturationFactors;

/* The saturation flow of @group by the practice's factors, whatever the override says. */
double pl_saturation_compute_vph (const PlProject *project, const PlSignal *signal,
                                  const PlDemand *demand, const PlLaneGroup *group);
PlSaturationFactors pl_saturation_factors (const PlProject *project, const PlSignal *signal,
                                           const PlDemand *demand, const PlLaneGroup *group);

/* Lefts per lane and hour of green that find a gap in random oncoming traffic. */
double pl_gap_flow_vph (double opposing_vph, double critical_gap_s);
