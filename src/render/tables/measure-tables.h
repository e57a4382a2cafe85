/* What a plan achieves, alone or against the plan before it. */
#pragma once

#include "render/tables/before-after.h"

/* NAN without an @evaluation, or where the signals share no cycle. */
double pl_shown_band_s (const PlEvaluation *evaluation, PlDirection direction);

/* A row for each measure of the whole street or network: cycle, delay, stops, and of a street its
 * bands. The note tells what the fixed neighbors gain or lose. */
PlTable *pl_table_of_street (const PlBeforeAfter *pair);

/* A row for each direction of a street. No rows for a network. */
PlTable *pl_table_of_directions (const PlBeforeAfter *pair);

/* A row for each direction in which a route of a network can be driven. No rows for a street. */
PlTable *pl_table_of_routes (const PlBeforeAfter *pair);

/* A row for each zone of the later plan. No rows for a street that is one zone. */
PlTable *pl_table_of_zones (const PlBeforeAfter *pair);

/* A row for each fixed neighbor, and a total. No rows if there are none. */
PlTable *pl_table_of_neighbors (const PlBeforeAfter *pair);

/* A sentence on the delay with the neighbors counted, or NULL if there is none to compare. */
char *pl_neighbors_verdict (const PlBeforeAfter *pair);

/* What to say under a table of the methods' plans, or NULL for a street without neighbors. */
char *pl_methods_note (const PlProject *project, const PlPlan *plan);

/* The total delay with that of the fixed neighbors, in veh·h/h; NAN if there are none. */
double pl_delay_with_neighbors (const PlEvaluation *evaluation);

/* A row for each signal, and a total. */
PlTable *pl_table_of_signals (const PlBeforeAfter *pair);

/* A row for each approach. */
PlTable *pl_table_of_approaches (const PlBeforeAfter *pair);

/* A row for each lane group. */
PlTable *pl_table_of_movements (const PlBeforeAfter *pair);

/* "EBT+R". */
char *pl_group_name (const PlProject *project, const PlGroupResult *group);

/* A cell with the cycle of @plan, the range of its zones' cycles, or for NULL a dash. */
void pl_table_add_cycle (PlTable *table, const PlProject *project, const PlPlan *plan);
