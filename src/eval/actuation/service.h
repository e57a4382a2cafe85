/* The green that a movement got from its phases in a run of the controller. */
#pragma once

#include "eval/actuation/controller.h"

typedef struct {
  double start_s; /* in the cycle */
  double green_s;
} PlGreenSpan;

/* A green that traffic calls up comes when that traffic is there, so it counts as one green of the
 * mean length, with a skipped cycle as 0. A coordinated green is as long as the others let it be,
 * whatever its own traffic, so each one counts. */
typedef struct {
  int n_called;
  PlGreenSpan called[PL_MAX_BARRIERS];
  int n_coordinated;
  PlGreenSpan coordinated[PL_ALL_RUN_CYCLES]; /* of PL_RUN_CYCLES cycles in all */
} PlRunService;

/* Phases that follow each other or overlap make one green. */
void pl_run_service (const PlControllerRun *run, PlPhaseSet phases, PlRunService *service);

/* The mean green of a phase in a cycle. */
double pl_run_green_s (const PlControllerRun *run, int phase);

/* How much longer than that its own traffic could have held it. NAN if it never ran. */
double pl_run_spare_s (const PlControllerRun *run, int phase);
