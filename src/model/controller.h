/* What stays the same at a controller all day. Its splits, order and offset belong to a plan. */
#pragma once

#include "base/clock.h"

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
} PlPhase;

/* The event of the reference phases that a displayed offset refers to. */
typedef enum {
  PL_REFERENCE_FIRST_GREEN,
  PL_REFERENCE_BOTH_GREEN,
  PL_REFERENCE_YELLOW,
  PL_REFERENCE_RED, /* the end of the all-red */
  PL_REFERENCE_DONT_WALK,
} PlReference;

typedef struct {
  const char *id; /* interned */
  PlPhaseSet used;
  PlPhase phases[PL_PHASE_SLOTS];
  PlPhaseSet pedestrian_phases; /* exclusive to pedestrians */
  PlPhaseSet hold_phases;       /* all traffic is held */
  PlReference reference;
  PlPhaseSet reference_phases; /* one or two; if none is in use, the start of the cycle serves */
  gboolean master;             /* displayed offsets count from this controller's reference point */
  gboolean actuated;           /* for the timing sheet; every signal is evaluated as fixed-time */
  gboolean floating_force_offs;
  gboolean runs_other_junctions; /* off this street, so its splits and order are left alone */
} PlController;
