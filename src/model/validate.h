#pragma once

#include "model/project.h"

#define PL_MAX_PLANS 100 /* and as many periods and drives */
#define PL_MAX_ROUTES 500
#define PL_MAX_POSITION_M 1e9
#define PL_MAX_LANES 16
#define PL_MAX_LENGTH_M 100000.0
#define PL_MIN_SPEED_MPS 0.1
#define PL_MAX_SPEED_MPS 100.0
#define PL_MAX_FLOW_VPH 100000.0
#define PL_MIN_PHF 0.25
#define PL_MAX_GROWTH_FACTOR 100.0
#define PL_MAX_LOST_TIME_ADJUST (60 * PL_SECOND)

/* Checks that every number is finite and in its range and that every index points at something, so
 * that the core may trust the project. Whether rings add up is pl_plan_check()'s question. */
gboolean pl_project_validate (const PlProject *project, GError **error);
