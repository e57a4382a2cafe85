/* The settings of a plan, as tables. The plan must pass pl_plan_check(). */
#pragma once

#include "model/project.h"
#include "render/tables/table.h"

/* A row for each signal: distance, cycle, offset and its reference, left-turn pattern, splits. In a
 * network, it names the first route through the signal, to which the pattern belongs. */
PlTable *pl_table_of_timing (const PlProject *project, const PlPlan *plan);

/* The same under a title that tells it from the new plan's. */
PlTable *pl_table_of_timing_before (const PlProject *project, const PlPlan *before);

/* The same for the stations of one route, as that route sees them. */
PlTable *pl_table_of_route_timing (const PlProject *project, const PlPlan *plan, int route);

/* The route's two lefts at a station, outbound first: "Lead/Lag". One without an order is a dash.
 */
char *pl_brief_lefts_text (const PlProject *project, const PlPlan *plan, PlStation station);

/* A row for each signal: its controller, what its offset counts from, and how it is run. */
PlTable *pl_table_of_controllers (const PlProject *project, const PlPlan *plan);

/* From the reference point of the offset. */
typedef struct {
  PlTime start;
  PlTime force_off; /* the start of yellow */
} PlLocalTimes;

PlLocalTimes pl_phase_local_times (const PlPhasing *phasing, const PlTiming *timing, int number);

/* A row for each phase of every controller: movements, split, clearances, pedestrian times, recall,
 * and where it is evaluated as actuated, the mean green. */
PlTable *pl_table_of_all_phases (const PlProject *project, const PlPlan *plan);

/* The same, and if any controller is actuated, further columns for its settings. Too wide to print.
 */
PlTable *pl_table_of_phases_with_actuation (const PlProject *project, const PlPlan *plan);

/* Sentences on what those rows do not show, such as a crossing that outlasts its split. */
GPtrArray *pl_controller_remarks (const PlProject *project, const PlPlan *plan, int index);

/* A row for each span of hours that a period runs; none if no period has hours. */
PlTable *pl_table_of_schedule (const PlProject *project);
