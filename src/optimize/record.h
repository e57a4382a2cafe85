/* Notes in a new plan how it was made. */
#pragma once

#include "optimize/optimize.h"
#include "optimize/scope.h"

/* Gives the finished plan of @result, which was made for @project, its origin. */
void pl_result_record_origin (const PlProject *project, const PlScope *scope, PlResult *result);
