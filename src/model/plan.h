/* A timing plan: a cycle, splits, an order and an offset for each controller. */
#pragma once

#include "model/controller.h"

/* What an optimizer must leave as it is. */
typedef enum {
  PL_KEEP_NOTHING = 0,
  PL_KEEP_CYCLE = 1 << 0,
  PL_KEEP_SPLITS = 1 << 1,
  PL_KEEP_ORDER = 1 << 2,
  PL_KEEP_OFFSET = 1 << 3,
  PL_KEEP_ALL = 0xF,
} PlKeep;

typedef struct {
  PlTime cycle; /* this controller's own: a half cycle is simply half its neighbors' */
  PlTime start; /* of the first barrier, on the system clock; see pl_offset_get() for the offset */
  PlTime splits[PL_PHASE_SLOTS];
  guint8 positions[PL_PHASE_SLOTS]; /* within a ring and barrier, phases run by rising position */
  gboolean uncoordinated;           /* runs free: it has a cycle, but no steady offset */
  gboolean starts_group;            /* the street is cut before it, and the cycle may change */
  guint locks;                      /* PlKeep flags for this controller alone */
} PlTiming;

typedef struct {
  const char *name;   /* interned */
  const char *method; /* interned name of the method that made it; empty if none did */
  int volume_set;     /* the period it is meant for */
  gboolean existing;  /* what runs in the street; an optimizer never overwrites it */
  GArray *timings;    /* PlTiming, one for each controller */
} PlPlan;

static inline PlTiming *
pl_plan_timing (const PlPlan *plan, int controller)
{
  return &g_array_index (plan->timings, PlTiming, controller);
}

/* The timings start out zeroed. */
PlPlan *pl_plan_new (const char *name, int n_controllers);
PlPlan *pl_plan_copy (const PlPlan *plan);
void pl_plan_free (PlPlan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlPlan, pl_plan_free)

/* The cycle that most controllers run, whole or halved; 0 for a plan without controllers. */
PlTime pl_plan_common_cycle (const PlPlan *plan);

/* Whether @timing is coordinated on @cycle or on half of it. */
gboolean pl_timing_runs_on (const PlTiming *timing, PlTime cycle);

/* Whether cycle, start, splits and order are the same. */
gboolean pl_timing_equal (const PlTiming *a, const PlTiming *b);
