/* The look for problems, at the signal that it has come to. */
#pragma once

#include "eval/problems/problems.h"
#include "model/street/arterial.h"
#include "model/street/routes.h"

typedef struct {
  const PlProject *project;
  const PlPlan *plan;
  const PlPlan *in_street; /* in the same period, or NULL */
  const PlEvaluation *evaluation;
  const PlEvaluation *existing; /* or NULL */
  GArray *problems;
  gboolean *signals_checked;
  gboolean *phases_checked;       /* for each controller */
  gboolean placeholders_reported; /* for the whole street */
  PlStation station;
  int index; /* of the signal */
  const PlSignal *signal;
  const PlTiming *timing;
} PlInspection;

/* Where at the signal a problem lies. */
typedef struct {
  int leg;
  int turn;
  int phase;
} PlSpot;

#define PL_WHOLE_SIGNAL ((PlSpot){PL_NONE, PL_NONE, 0})

/* The message gets the signal's name before it. */
G_GNUC_PRINTF (4, 5)
void pl_inspection_report (const PlInspection *inspection, PlProblemKind kind, PlSpot place,
                           const char *format, ...);

/* The leg on a @side of the route. */
int pl_inspection_leg (const PlInspection *inspection, int side);

/* The movements are numbered by their side of the route, and then by turn. */
PlSpot pl_inspection_movement (const PlInspection *inspection, int movement);

/* Whether the signal has that movement. */
gboolean pl_inspection_has (const PlInspection *inspection, PlSpot place);

PlText pl_inspection_name (const PlInspection *inspection, PlSpot place);

/* Each adds the problems of its kinds at the signal. */
void pl_inspect_safety (const PlInspection *inspection);
void pl_inspect_coordination (const PlInspection *inspection);
void pl_inspect_traffic (PlInspection *inspection);
