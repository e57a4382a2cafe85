/* Two plans under the same traffic, and the columns that set their figures side by side. */
#pragma once

#include "eval/measures/evaluate.h"
#include "render/tables/table.h"

typedef struct {
  PlProject *project;
  PlPlan *before; /* NULL where a plan is shown alone, and so is its evaluation */
  PlPlan *after;
  PlEvaluation *before_evaluation;
  PlEvaluation *after_evaluation;
} PlBeforeAfter;

/* Evaluates copies of both plans, each with its own phasing, under the volumes of @after, which
 * must pass pl_plan_check(). If @before is NULL, is @after, fails that check or needs repair, the
 * tables have one column for each measure instead of two. Where the volumes are no counts, @before
 * has only its bands, so that no gain is quoted. */
PlBeforeAfter *pl_before_after_new (const PlProject *project, const PlPlan *before,
                                    const PlPlan *after);
void pl_before_after_free (PlBeforeAfter *pair);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlBeforeAfter, pl_before_after_free)

/* The evaluation before. Where a plan is shown alone its own stands in, to spare every row a test.
 */
const PlEvaluation *pl_before_after_earlier (const PlBeforeAfter *pair);

/* All dashes. */
extern const PlMeasures pl_no_measures;

/* The delay of all that traffic, in vehicle-hours per hour. */
double pl_measures_total_delay (const PlMeasures *measures);

typedef enum { PL_LESS_IS_BETTER, PL_MORE_IS_BETTER, PL_NEITHER_IS_BETTER } PlSense;

/* Fills a table by pairs of cells, or by single ones where a plan is shown alone. */
typedef struct {
  PlTable *table;
  const PlProject *project;
  gboolean paired;
} PlPairedTable;

PlPairedTable pl_paired_start (const PlBeforeAfter *pair, const char *title);
void pl_paired_add_column (const PlPairedTable *builder, const char *title);

/* Whether a gain or a loss is worth a mark: at least 2 %, and two units of the last decimal. */
gboolean pl_change_is_notable (double before, double after, int decimals);

/* Returns the later cell. A gain or a loss is marked only if it is notable. */
PlCell *pl_paired_add_figures (const PlPairedTable *builder, double before, double after,
                               int decimals, PlSense sense);

/* Levels of service. A change is marked if either is poor, or if the figure that they grade has a
 * marked @change. */
void pl_paired_add_grades (const PlPairedTable *builder, const char *before, const char *after,
                           PlChange change);

void pl_cell_mark_change (PlCell *cell, gboolean rose, PlSense sense);
