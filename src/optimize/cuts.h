/* Where a long street would be better run as groups with cycles of their own. */
#pragma once

#include "model/project.h"

typedef struct {
  int signal;   /* the first of the new group: set starts_group in its timing to take the advice */
  char *reason; /* translated */
} PlCut;

/* Returns PlCuts in outbound order, often none. The array owns the reasons. */
GArray *pl_cuts_suggest (const PlProject *project, const PlPlan *plan);
