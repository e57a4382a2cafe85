/* What a plan remembers of the run that made it. */
#pragma once

#include "model/project.h"

typedef struct {
  double cycle_s;
  double objective;   /* found with the same effort on every cycle */
  gboolean too_short; /* for the demand, so it was passed over */
} PlCyclePoint;

/* Never changed once a plan has it. */
struct PlPlanOrigin {
  const char *route; /* interned: the name of the one route of a network that was timed, or empty */
  const char *inputs;  /* interned digest of what the run read */
  const char *timings; /* interned digest of what it made */
  double cycle_s;      /* that it chose */
  double objective;    /* that it reached there */
  GArray *curve;       /* PlCyclePoint, by rising cycle; may be empty */
};

PlPlanOrigin *pl_plan_origin_new (void);

/* Both accept NULL. */
PlPlanOrigin *pl_plan_origin_ref (const PlPlanOrigin *origin);
void pl_plan_origin_unref (PlPlanOrigin *origin);
