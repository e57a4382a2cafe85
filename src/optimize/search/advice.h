/* What the engineer should hear beside a plan: what would be better that the search may not do. */
#pragma once

#include "optimize/search/climb.h"

/* Adds to the task's warnings. The climb holds the finished plan, and is left with any. */
void pl_advise (PlClimb *climb);
