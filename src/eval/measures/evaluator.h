/* Evaluates plan after plan, as in a drag. Where only offsets, splits and orders differ from the
 * last time, it computes only what they reach; the figures then agree with pl_evaluate() to about
 * four digits. */
#pragma once

#include "eval/measures/evaluate.h"

typedef struct PlEvaluator PlEvaluator;

PlEvaluator *pl_evaluator_new (void);
void pl_evaluator_free (PlEvaluator *evaluator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlEvaluator, pl_evaluator_free)

/* As pl_evaluate(). It holds on to @project, which must be a snapshot that never changes. */
PlEvaluation *pl_evaluator_run (PlEvaluator *evaluator, const PlProject *project,
                                const PlPlan *plan);
