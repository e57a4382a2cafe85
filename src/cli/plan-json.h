/* A plan as the JSON keys that docs/command-line.md promises. */
#pragma once

#include "cli/json.h"
#include "optimize/optimize.h"

/* Adds the members that only an optimization has. */
void pl_json_add_result (PlJson *json, const PlResult *result);

/* Adds the plan and what it achieves. */
void pl_json_add_plan (PlJson *json, const PlProject *project, const PlPlan *plan);

/* A part of that: how @plan differs from its period's plan in the street, or null without one. */
void pl_json_add_changes (PlJson *json, const PlProject *project, const PlPlan *plan);

/* Adds what the new plans save in a year, with @plan for its own period. */
void pl_json_add_benefits (PlJson *json, const PlProject *project, const PlPlan *plan);

/* An object with a time for each of @phases. @times_s goes by phase number. */
void pl_json_add_by_phase (PlJson *json, const char *key, PlPhaseSet phases, const double *times_s);
