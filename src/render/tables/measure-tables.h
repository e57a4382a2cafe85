/* What a plan achieves, alone or against the plan before it. */
#pragma once

#include "eval/measures/evaluate.h"
#include "render/tables/table.h"

/* Two plans under the same traffic. */
typedef struct {
  PlProject *project;
  PlPlan *before; /* NULL where a plan is shown alone, and so is its evaluation */
  PlPlan *after;
  PlEvaluation *before_evaluation;
  PlEvaluation *after_evaluation;
} PlBeforeAfter;

/* Evaluates copies of both plans, each with its own phasing, under the volumes of @after, which
 * must pass pl_plan_check(). If @before is NULL, is @after or fails that check, the tables have one
 * column for each measure instead of two. Where the volumes are no counts, @before has only its
 * bands, so that no gain is quoted. */
PlBeforeAfter *pl_before_after_new (const PlProject *project, const PlPlan *before,
                                    const PlPlan *after);
void pl_before_after_free (PlBeforeAfter *pair);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlBeforeAfter, pl_before_after_free)

/* NAN without an @evaluation, or where the signals share no cycle. */
double pl_shown_band_s (const PlEvaluation *evaluation, PlDirection direction);

/* A row for each measure of the whole street: cycle, delay, stops, bands and so on. */
PlTable *pl_table_of_street (const PlBeforeAfter *pair);

/* A row for each direction of the arterial. */
PlTable *pl_table_of_directions (const PlBeforeAfter *pair);

/* A row for each signal, and a total. */
PlTable *pl_table_of_signals (const PlBeforeAfter *pair);

/* A row for each approach. */
PlTable *pl_table_of_approaches (const PlBeforeAfter *pair);

/* A row for each lane group. */
PlTable *pl_table_of_movements (const PlBeforeAfter *pair);

/* The vehicle-hours saved in a year under the project's assumptions, at each hour's mean flow: a
 * row for the period of @pair and for each other period with a new plan, and a total. No rows if
 * there is nothing to compare. */
PlTable *pl_table_of_savings (const PlBeforeAfter *pair);

/* A cell with the cycle of @plan, the range of its zones' cycles, or for NULL a dash. */
void pl_table_add_cycle (PlTable *table, const PlProject *project, const PlPlan *plan);
