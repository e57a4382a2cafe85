/* Where a long street would be better run as zones with cycles of their own. */
#pragma once

#include "model/project.h"

typedef struct {
  int station;  /* the first of the new zone; pl_route_set_cut_before() takes the advice */
  char *reason; /* translated */
} PlCut;

/* Returns PlCuts in outbound order, often none. The array owns the reasons. */
GArray *pl_cuts_suggest (const PlProject *project, const PlPlan *plan, const PlRoute *route);
