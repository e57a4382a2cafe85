/* What must be keyed into each controller to get from one plan to another. */
#pragma once

#include "model/project.h"

/* Each kind with the type of its values. Times are in seconds, and choices have the names that they
 * have in a project file. */
typedef enum {
  /* Of a controller. */
  PL_CHANGED_CYCLE,              /* d */
  PL_CHANGED_COORDINATED,        /* b */
  PL_CHANGED_ZONE,               /* as: the IDs of its controllers, as they are listed */
  PL_CHANGED_MASTER,             /* s: the ID of that controller */
  PL_CHANGED_OFFSET,             /* d: as on the timing sheet; none while it runs free */
  PL_CHANGED_REFERENCE,          /* s */
  PL_CHANGED_REFERENCE_PHASES,   /* ai */
  PL_CHANGED_COORDINATED_PHASES, /* ai */
  PL_CHANGED_CONTROL,            /* s */
  /* Of a ring, unless changes of lead and lag say it all. */
  PL_CHANGED_RING_ORDER, /* aai: for each of the controller's barriers, the phases as they run */
  /* Of a phase. One that is added has a change for each of its settings too. */
  PL_CHANGED_PHASE_ADDED,   /* a{si}: "ring" and "barrier" */
  PL_CHANGED_PHASE_REMOVED, /* likewise */
  PL_CHANGED_PHASE_MOVED,   /* likewise */
  PL_CHANGED_SPLIT,         /* d, as are the next seven */
  PL_CHANGED_MIN_GREEN,
  PL_CHANGED_YELLOW,
  PL_CHANGED_ALL_RED,
  PL_CHANGED_WALK,
  PL_CHANGED_PED_CLEAR,
  PL_CHANGED_PED_LEAD,
  PL_CHANGED_MIN_SPLIT,
  PL_CHANGED_PED_MAY_EXCEED,   /* b */
  PL_CHANGED_RECALL,           /* s */
  PL_CHANGED_PASSAGE,          /* d */
  PL_CHANGED_PED_CALLS,        /* i: in an hour */
  PL_CHANGED_DUAL_ENTRY,       /* b */
  PL_CHANGED_FORCE_OFF,        /* s */
  PL_CHANGED_PEDESTRIAN_PHASE, /* b */
  PL_CHANGED_HOLD_PHASE,       /* b */
  /* Of a movement. */
  PL_CHANGED_LEFT_ORDER,    /* s: "lead" or "lag" */
  PL_CHANGED_SERVICE,       /* a{sv}: the "protected" and "permitted" phases, and "free" */
  PL_CHANGED_CALLED_PHASES, /* ai */
  /* Of a leg, and of a signal. */
  PL_CHANGED_CROSSWALK_PHASE,       /* i */
  PL_CHANGED_FLASHING_YELLOW_ARROW, /* b */
  PL_N_CHANGE_KINDS
} PlChangeKind;

typedef struct {
  PlChangeKind kind;
  int controller;
  int signal;       /* or PL_NONE */
  int leg;          /* or PL_NONE */
  int turn;         /* or PL_NONE */
  int ring;         /* or 0 */
  int phase;        /* or 0 */
  GVariant *before; /* NULL where that plan has no such value */
  GVariant *after;
} PlPlanChange;

/* Returns PlPlanChanges by controller, in the order of model/network/listing.h. The array owns the
 * values.
 *
 * What no controller knows of is left out: locks, saturation flows, and where on the system clock
 * a master or a controller that runs free is taken to be. */
GArray *pl_changes_find (const PlProject *project, const PlPlan *before, const PlPlan *after);

/* "cycle", "left-order" and so on. Scripts rely on these. */
const char *pl_change_kind_name (PlChangeKind kind);
