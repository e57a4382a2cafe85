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
} PlCandidate;

typedef struct {
  PlProject *project;
  GPtrArray *results;
  GArray *list;          /* PlCandidate */
  PlCandidate in_street; /* its plan is the project's, or NULL if there is none */
} PlCandidates;

/* Reference-counted, and empty until one of the two below has run on it. */
PlCandidates *pl_candidates_new (const PlProject *project);
PlCandidates *pl_candidates_ref (PlCandidates *self);
void pl_candidates_unref (gpointer self);

/* The work of a job: the plan in the street, if any, and then every method. */
gboolean pl_candidates_compare (gpointer self, const PlRequest *hooks, GError **error);

/* The work of a job: plans by rising band. */
gboolean pl_candidates_trade_off (gpointer self, const PlRequest *hooks, GError **error);

/* Whether they were made for the street, the period, the locks and the cuts of @project, and
 * measured against its plan in the street. */
gboolean pl_candidates_fit (const PlCandidates *self, const PlProject *project);

static inline const PlCandidate *
pl_candidates_at (const PlCandidates *self, int index)
{
  return &g_array_index (self->list, PlCandidate, index);
}

static inline double
pl_candidate_both_bands_s (const PlCandidate *candidate)
{
  return candidate->band_s[PL_OUTBOUND] + candidate->band_s[PL_INBOUND];
}

PlTable *pl_candidates_table (const PlCandidates *self);
