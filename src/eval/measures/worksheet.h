/* The steps from each lane group's count to its delay, laid open for a reviewer. */
#pragma once

#include "eval/measures/evaluate.h"
#include "timing/saturation.h"

/* Why the flow profile may give a lane group another capacity than its green does. */
typedef enum {
  PL_CAPACITY_GAPS = 1 << 0,         /* lefts turn in gaps, and as the green ends */
  PL_CAPACITY_ON_RED = 1 << 1,       /* rights turn on red */
  PL_CAPACITY_SHARED_LEFTS = 1 << 2, /* lefts that wait hold up a shared lane */
  PL_CAPACITY_BAY = 1 << 3,          /* a short bay starves the lanes at the stop line */
} PlCapacityCause;

/* Times are those of one cycle, and at an actuated signal the means over its cycles. */
typedef struct {
  const PlGroupResult *result;
  double volume_vph; /* in the hour, with growth */
  double phf;        /* of its movements together */
  double left_share; /* of its flow, as are the next two */
  double right_share;
  double heavy_share;
  gboolean sat_flow_given;     /* typed or imported */
  PlSaturationFactors factors; /* which apply only if it is not */
  double cycle_s;
  double green_s;            /* effective, at the saturation flow */
  double spare_green_s;      /* by which its traffic could lengthen an actuated green */
  double gap_green_s;        /* effective, in which lefts in their own lanes must find gaps */
  double green_capacity_vph; /* of the green and the spare green */
  guint causes;              /* PlCapacityCause flags */
  double filtering;          /* the HCM's I */
  double uniform_delay_s;    /* the manuals' d1 for even arrivals; no part of the delay */
} PlWorksheetGroup;

typedef struct {
  PlProject *project;
  PlEvaluation *evaluation;
  PlWorksheetGroup *groups; /* in the order of the evaluation's */
} PlWorksheets;

/* Evaluates @plan, which must pass pl_plan_check(). */
PlWorksheets *pl_worksheets_new (const PlProject *project, const PlPlan *plan);
void pl_worksheets_free (PlWorksheets *sheets);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlWorksheets, pl_worksheets_free)

/* The lane group whose lanes belong to this movement, or NULL. */
const PlWorksheetGroup *pl_worksheets_group (const PlWorksheets *sheets, int signal, int leg,
                                             PlTurn turn);
