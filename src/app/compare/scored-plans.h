/* Plans from several optimizations of one snapshot, each scored by the same evaluator. */
#pragma once

#include "app/document/runner.h"
#include "eval/measures/evaluate.h"
#include "render/tables/table.h"

typedef struct {
  const char *title;      /* static or interned */
  const PlResult *result; /* NULL for the plan in the street */
  const PlPlan *plan;     /* NULL where the method failed */
  double band_s[PL_N_DIRECTIONS];
  double delay_s;
  double stops;
  double pedestrian_wait_s;          /* NAN where nobody crosses */
  double with_neighbors_veh_h_per_h; /* NAN without any */
} PlScoredPlan;

typedef struct {
  PlProject *project;
  GPtrArray *results;
  GArray *list;           /* PlScoredPlan */
  PlScoredPlan in_street; /* its plan is the project's, or NULL if there is none */
} PlScoredPlans;

/* Reference-counted, and empty until one of the two below has run on it. */
PlScoredPlans *pl_scored_plans_new (const PlProject *project);
PlScoredPlans *pl_scored_plans_ref (PlScoredPlans *self);
void pl_scored_plans_unref (gpointer self);

/* The work of a job: the plan in the street, if any, and then every method. */
gboolean pl_scored_plans_compare (gpointer self, const PlRequest *hooks, GError **error);

/* The work of a job: plans by rising band. */
gboolean pl_scored_plans_trade_off (gpointer self, const PlRequest *hooks, GError **error);

/* Whether they were made for the street, the period, the locks and the cuts of @project, and
 * measured against its plan in the street. */
gboolean pl_scored_plans_fit (const PlScoredPlans *self, const PlProject *project);

static inline const PlScoredPlan *
pl_scored_plans_at (const PlScoredPlans *self, int index)
{
  return &g_array_index (self->list, PlScoredPlan, index);
}

static inline double
pl_scored_plan_both_bands_s (const PlScoredPlan *scored)
{
  return scored->band_s[PL_OUTBOUND] + scored->band_s[PL_INBOUND];
}

PlTable *pl_scored_plans_table (const PlScoredPlans *self);
