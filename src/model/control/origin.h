/* What a plan remembers of the run that made it. Edits leave it alone: digests tell afterward
 * whether the plan, or the street, is still as it was. */
#pragma once

#include "model/members.h"
#include "model/project.h"

typedef struct {
  double cycle_s;
  double objective;   /* found with the same effort on every cycle */
  gboolean too_short; /* for the demand, so it was passed over */
} PlCyclePoint;

/* Never changed once a plan has it. Its strings are interned. */
struct PlPlanOrigin {
  const char *route;   /* the title of the one route of a network that was timed, or empty */
  const char *inputs;  /* digest of what the run read */
  const char *timings; /* digest of what it made */
  /* The cycle curve. Of several zones it is the largest one's. */
  const char *zone_signal; /* the ID of a signal in that zone; empty if there was no other */
  double cycle_s;          /* that was chosen */
  double objective;        /* that was reached there, after any deeper search */
  GArray *curve;           /* PlCyclePoint, by rising cycle; may be empty */
};

extern const PlMember pl_origin_members[];
extern const PlMember pl_cycle_point_members[];

PlPlanOrigin *pl_plan_origin_new (void);

/* Both accept NULL. */
PlPlanOrigin *pl_plan_origin_ref (const PlPlanOrigin *origin);
void pl_plan_origin_unref (PlPlanOrigin *origin);

/* Gives @plan, as it is now, the new @origin, which it takes. */
void pl_plan_set_origin (const PlProject *project, PlPlan *plan, PlPlanOrigin *origin);

/* Gives @plan, made at one cycle of the curve of @source, that curve. Both have an origin. */
void pl_plan_take_curve (PlPlan *plan, const PlPlan *source);

/* Unless it is known to be as a method left it. Locks are no change. */
gboolean pl_plan_is_hand_made (const PlProject *project, const PlPlan *plan);

typedef enum {
  PL_CURVE_NONE,
  PL_CURVE_OUTDATED, /* by a change to the street, its traffic, the phasing, the zones or a goal */
  PL_CURVE_HOLDS,
} PlCurveState;

PlCurveState pl_plan_curve_state (const PlProject *project, const PlPlan *plan);
