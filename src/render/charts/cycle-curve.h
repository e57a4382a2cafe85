/* A plan's cycle curve, as the window and the report show it. */
#pragma once

#include "model/project.h"
#include "render/charts/plot.h"

typedef struct {
  PlCurve curve; /* borrows the points */
  PlPlotPoint *points;
} PlCycleCurve;

/* NULL unless the plan has a curve that still holds. */
PlCycleCurve *pl_cycle_curve_new (const PlProject *project, const PlPlan *plan);
void pl_cycle_curve_free (PlCycleCurve *curve);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlCycleCurve, pl_cycle_curve_free)

/* A few sentences on how to read the curve that @plan has. */
char *pl_cycle_curve_note (const PlProject *project, const PlPlan *plan);
