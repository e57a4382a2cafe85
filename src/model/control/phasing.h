/* A controller's phases: their rings and barriers, their intervals and what they serve. Each plan
 * has a phasing for each controller, and a timing that goes with it. */
#pragma once

#include "model/street/signal.h"

/* Phases are numbered from 1, and arrays are indexed by that number. */
#define PL_MAX_PHASES 32
#define PL_PHASE_SLOTS (PL_MAX_PHASES + 1)
#define PL_MAX_RINGS 9
#define PL_MAX_BARRIERS 9

typedef guint64 PlPhaseSet;
#define PL_PHASE_BIT(number) (G_GUINT64_CONSTANT (1) << (number))

static inline gboolean
pl_phase_set_has (PlPhaseSet set, int number)
{
  return (set & PL_PHASE_BIT (number)) != 0;
}

/* The lowest phase of @set above @after, or 0. Start a walk with @after = 0. */
static inline int
pl_phase_set_next (PlPhaseSet set, int after)
{
  PlPhaseSet rest = set >> (after + 1);
  return rest ? after + 1 + __builtin_ctzll (rest) : 0;
}

typedef enum {
  PL_RECALL_NONE,
  PL_RECALL_MINIMUM,
  PL_RECALL_PEDESTRIAN,
  PL_RECALL_MAXIMUM,
  PL_RECALL_REST_IN_WALK,
} PlRecall;

typedef enum {
  PL_FORCE_OFF_FIXED,    /* the phase may use the time that earlier ones leave */
  PL_FORCE_OFF_FLOATING, /* it ends after its own green time at the latest */
} PlForceOff;

#define PL_DEFAULT_PASSAGE (3 * PL_SECOND)

typedef struct {
  int barrier; /* from 1; barriers run in rising order and may have gaps */
  int ring;    /* from 1 */
  PlTime min_green;
  PlTime yellow;
  PlTime all_red;
  PlTime walk;      /* 0 without a crossing */
  PlTime ped_clear; /* flashing don't-walk */
  PlTime ped_lead;  /* the walk starts this long before the vehicles' green, inside the split */
  gboolean ped_may_exceed; /* a push-button crossing that is allowed to outlast the split */
  PlTime min_split;        /* the engineer's own floor; 0 for none */
  PlTime accepted_split;   /* an imported split under the rules' minimum, which it replaces; or 0 */
  PlRecall recall;
  PlTime passage;      /* an actuated green ends once nothing has been detected for this long */
  int ped_calls_per_h; /* pushes of the crossing's button */
  gboolean dual_entry; /* it also runs without a call when the other ring enters its barrier */
  PlForceOff force_off;
} PlPhase;

/* The event of the reference phases that a displayed offset refers to. */
typedef enum {
  PL_REFERENCE_FIRST_GREEN,
  PL_REFERENCE_BOTH_GREEN,
  PL_REFERENCE_YELLOW,
  PL_REFERENCE_RED, /* the end of the all-red */
  PL_REFERENCE_DONT_WALK,
} PlReference;

typedef enum {
  PL_CONTROL_PRETIMED,
  PL_CONTROL_ACTUATED,
  PL_CONTROL_SEMI_ACTUATED, /* even when it runs free, the coordinated phases need no call */
} PlControlType;

typedef struct {
  PlPhaseSet used;
  PlPhase phases[PL_PHASE_SLOTS];
  PlPhaseSet pedestrian_phases; /* exclusive to pedestrians */
  PlPhaseSet hold_phases;       /* all traffic is held */
  PlControlType control;
  PlReference reference;
  PlPhaseSet reference_phases;   /* one or two; if none is in use, the start of the cycle serves */
  PlPhaseSet coordinated_phases; /* empty where they are the reference phases, as is usual */
  const char *fault; /* interned, or NULL or empty: what could not be read of the phases */
} PlPhasing;

/* When one movement may go. With no phases and no lanes, it runs with its lane group. */
typedef struct {
  PlPhaseSet protected_phases;
  PlPhaseSet permitted_phases;
  PlPhaseSet called_phases;      /* by its detectors; empty for the usual ones */
  double sat_flow_permitted_vph; /* as imported, or 0; for lefts it suits the imported plan only */
  gboolean free_flow;            /* the signal never stops it */
} PlMovementPhases;

/* The part of a phasing that belongs to one of the controller's signals. */
typedef struct {
  PlMovementPhases movements[PL_MAX_LEGS][PL_N_TURNS];
  int crosswalk_phases[PL_MAX_LEGS]; /* in which people cross each leg, or 0 */
  gboolean flashing_yellow_arrow;    /* its permitted lefts cannot be trapped */
} PlAssignment;

static inline PlPhaseSet
pl_phases_serving (const PlMovementPhases *movement)
{
  return movement->protected_phases | movement->permitted_phases;
}

/* The phases that the detectors of @movement call: as a rule the protected, or else the permitted.
 */
PlPhaseSet pl_phases_called (const PlMovementPhases *movement);

/* The phases that rule @turn: its own, or its host's if it names none. */
const PlMovementPhases *pl_assignment_ruling (const PlAssignment *assignment,
                                              const PlSignal *signal, int leg, PlTurn turn);

/* The phases that are never skipped, and get the time that the others leave. */
PlPhaseSet pl_phasing_coordinated (const PlPhasing *phasing);

/* Those of the others whose force-offs are of this kind. */
PlPhaseSet pl_phasing_forced_off (const PlPhasing *phasing, PlForceOff force_off);

/* No vehicle calls a phase for pedestrians or one that holds all traffic. So that an actuated
 * controller still runs it, this gives such a phase a recall if it has neither one nor calls. */
void pl_phasing_recall_if_undetected (PlPhasing *phasing, int number);

/* The highest barrier in use, or 0. */
int pl_phasing_last_barrier (const PlPhasing *phasing);

/* Whether the same phases lie in the same rings and barriers, so that a timing fits both. */
gboolean pl_phasings_share_rings (const PlPhasing *a, const PlPhasing *b);

gboolean pl_phasings_equal (const PlPhasing *a, const PlPhasing *b);
gboolean pl_assignments_equal (const PlAssignment *a, const PlAssignment *b);
