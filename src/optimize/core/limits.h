/* The limits of v/c and delay that the default method holds each signal to. */
#pragma once

#include "eval/network/traffic-model.h"
#include "optimize/core/task.h"

/* Has @model charge for passing them, or cease to. */
void pl_limits_impose (const PlTask *task, PlTrafficModel *model);
void pl_limits_lift (PlTrafficModel *model);
