/* Optimizes a document's plans on its runner, and remembers the last search.
 *
 * Signals:
 *   "changed"   the remembered search is different
 *   "applied"   a result has become the current plan
 *   "outdated"  a result was dropped, because its input was edited meanwhile */
#pragma once

#include "app/document/document.h"
#include "app/document/runner.h"

#define PL_TYPE_OPTIMIZER (pl_optimizer_get_type ())
G_DECLARE_FINAL_TYPE (PlOptimizer, pl_optimizer, PL, OPTIMIZER, GObject)

PlOptimizer *pl_optimizer_new (PlDocument *document, PlRunner *runner);

/* With the project's settings, and @keep (PlKeep flags) on top of them. */
void pl_optimizer_run (PlOptimizer *self, guint keep);

/* Whether the current plan has a cycle curve from which another cycle can be taken. */
gboolean pl_optimizer_offers_cycles (PlOptimizer *self);

/* At one cycle of that curve, which stays. Does nothing while a job runs. */
void pl_optimizer_run_at_cycle (PlOptimizer *self, PlTime cycle);

void pl_optimizer_run_all_periods (PlOptimizer *self);

/* Solves only to save the MILP; the project stays as it is. */
void pl_optimizer_write_model (PlOptimizer *self, const char *path);

/* What the last search had to say, while its plan is the current one; or NULL. */
const GPtrArray *pl_optimizer_get_warnings (PlOptimizer *self);
