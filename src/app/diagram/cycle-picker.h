/* Makes a curve view show the current plan's cycle curve, and optimize at the cycle picked. */
#pragma once

#include "app/diagram/curve-view.h"
#include "app/document/optimizer.h"

void pl_cycle_picker_attach (PlCurveView *view, PlOptimizer *optimizer);

/* Hides @view, and returns FALSE, unless the plan has a curve that holds. */
gboolean pl_cycle_picker_show (PlCurveView *view, PlDocument *document);
