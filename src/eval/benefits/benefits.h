/* What the new plans of all periods save in a year against the plans in the street, and what that
 * is worth. A negative saving is a loss. */
#pragma once

#include "eval/benefits/factors.h"

typedef enum {
  PL_PERIOD_COUNTS,
  PL_PERIOD_LACKS_BASELINE,
  PL_PERIOD_LACKS_PROPOSAL,
  PL_PERIOD_IS_UNSOUND, /* one of its two plans fails its check */
  PL_PERIOD_LACKS_COUNTS,
} PlPeriodStanding;

/* In a year. Fuel is in the project's unit, and money in its practice's currency. */
typedef struct {
  double vehicle_h, person_h, stops, fuel, co2_t;
  double time_value, fuel_value, co2_value, value;
} PlSaved;

typedef struct {
  PlPeriodStanding standing;  /* the rest is only for a period that counts */
  const char *before, *after; /* the plans' interned names */
  double vehicles_vph;        /* at the hour's mean flow, counted at each signal */
  double saved_s;             /* by each of them */
  double hours;               /* that it runs in a year */
  int n_uncounted;            /* signals that are left out, as their volumes are placeholders */
  PlSaved own, at_neighbors;
} PlPeriodBenefits;

typedef struct {
  PlProject *project;
  PlPeriodBenefits *periods; /* one for each of the project's */
  int n_counting;
  gboolean has_neighbors;
  PlSaved own, at_neighbors, net;
  double present_value; /* of the net value over the service life */
  double ratio;         /* of that to the cost; NAN without a cost, or a period that counts */
} PlBenefits;

/* @plan stands for its own period, unless it is in the street. Any other has its newest plan. */
PlBenefits *pl_benefits_new (const PlProject *project, const PlPlan *plan);
void pl_benefits_free (PlBenefits *benefits);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlBenefits, pl_benefits_free)
