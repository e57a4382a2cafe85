/* What a controller's traffic asks of its phases, before any offsets are known. */
#pragma once

#include "timing/layout.h"

/* One lane group with traffic. */
typedef struct {
  double flow_vph;
  double sat_flow_vph;
  PlPhaseSet phases; /* in which it runs at that rate; those of one ring in each barrier */
  double lost_s;
  /* An exclusive left that may also turn through gaps: */
  PlPhaseSet permitted;
  double permitted_lost_s;
  double gap_flow_vph;
  double sneakers;
  int opposing;         /* index of the oncoming load, or PL_NONE */
  PlPhaseSet depends;   /* every phase that its capacity changes with */
  PlPhaseSet helped_by; /* the phases to lengthen for it */
} PlLoad;

typedef struct {
  GArray *loads;              /* PlLoad */
  PlPhaseSet arterial_phases; /* of the traffic that follows the first route through each signal */
  PlPhaseSet through_phases;
} PlLoads;

/* @timing supplies the order, and @plan the period. */
PlLoads *pl_loads_new (const PlProject *project, const PlPlan *plan, int controller,
                       const PlTiming *timing);
void pl_loads_free (PlLoads *loads);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlLoads, pl_loads_free)

/* The degree of saturation of one load. For a left that depends on gaps it is capped just under 1,
 * so that a few lefts cannot push a whole cross street over capacity. */
double pl_load_saturation (const PlLoads *loads, int index, const PlTime splits[PL_PHASE_SLOTS],
                           PlTime cycle);

/* The highest of them; 0 without traffic. */
double pl_loads_saturation (const PlLoads *loads, const PlTiming *timing);
