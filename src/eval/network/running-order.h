/* The order in which the stages of all approaches are computed. */
#pragma once

#include "eval/network/traffic-model.h"

/* Returns the model's running order, and writes each approach's places in it. */
GArray *pl_running_order_find (PlTrafficModel *model);
