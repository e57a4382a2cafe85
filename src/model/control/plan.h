/* A timing plan: a phasing, a cycle, splits, an order and an offset for each controller. */
#pragma once

#include "base/shared-list.h"
#include "model/control/phasing.h"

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
  guint locks;                      /* PlKeep flags for this controller alone */
  const char *fault; /* interned, or NULL or empty: why this only stands in for the file's timing */
} PlTiming;

/* The controllers that share a cycle. model/control/zones.h has all that works on zones. */
typedef struct {
  int master; /* the controller whose reference point their offsets count from, or PL_NONE */
} PlZone;

/* See model/control/origin.h. */
typedef struct PlPlanOrigin PlPlanOrigin;

/* Snapshots share a plan, and copies of a plan share its phasings. */
typedef struct {
  gatomicrefcount references;
  const char *name;          /* interned */
  const char *method;        /* interned name of the method that made it; empty if none did */
  PlPlanOrigin *origin;      /* owned; what else is known of that run, or NULL */
  int period;                /* that it is meant for */
  gboolean existing;         /* what runs in the street; an optimizer never overwrites it */
  GArray *timings;           /* PlTiming, one for each controller */
  PlSharedList *phasings;    /* PlPhasing, likewise */
  PlSharedList *assignments; /* PlAssignment, one for each signal */
  GArray *zones;             /* PlZone, in the order of their first controllers; none is empty */
  GArray *zone_of;           /* int, one for each controller */
} PlPlan;

static inline int
pl_plan_n_controllers (const PlPlan *plan)
{
  return (int) plan->timings->len;
}

static inline const PlTiming *
pl_plan_timing (const PlPlan *plan, int controller)
{
  return &g_array_index (plan->timings, PlTiming, controller);
}

static inline PlTiming *
pl_plan_edit_timing (PlPlan *plan, int controller)
{
  return &g_array_index (plan->timings, PlTiming, controller);
}

static inline const PlPhasing *
pl_plan_phasing (const PlPlan *plan, int controller)
{
  return pl_shared_list_get (plan->phasings, controller);
}

static inline PlPhasing *
pl_plan_edit_phasing (PlPlan *plan, int controller)
{
  return pl_shared_list_edit (&plan->phasings, controller);
}

static inline const PlAssignment *
pl_plan_assignment (const PlPlan *plan, int signal)
{
  return pl_shared_list_get (plan->assignments, signal);
}

static inline PlAssignment *
pl_plan_edit_assignment (PlPlan *plan, int signal)
{
  return pl_shared_list_edit (&plan->assignments, signal);
}

/* Timings, phasings and assignments start out zeroed, and in one zone. */
PlPlan *pl_plan_new (const char *name, int n_controllers, int n_signals);
PlPlan *pl_plan_copy (const PlPlan *plan);
PlPlan *pl_plan_ref (const PlPlan *plan);
void pl_plan_unref (PlPlan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlPlan, pl_plan_unref)

/* The cycle that most controllers run, whole or halved; 0 for a plan without controllers. */
PlTime pl_plan_common_cycle (const PlPlan *plan);

/* The same of an array of PlTimings. */
PlTime pl_timings_common_cycle (const GArray *timings);

/* Whether @timing is coordinated on @cycle or on half of it. */
gboolean pl_timing_runs_on (const PlTiming *timing, PlTime cycle);

/* The phases that an actuated controller never skips, and holds green whatever their traffic. */
static inline PlPhaseSet
pl_timing_held_phases (const PlPhasing *phasing, const PlTiming *timing)
{
  return !timing->uncoordinated || phasing->control == PL_CONTROL_SEMI_ACTUATED
             ? pl_phasing_coordinated (phasing)
             : 0;
}

/* Whether cycle, start, splits and order are the same. */
gboolean pl_timing_equal (const PlTiming *a, const PlTiming *b);
