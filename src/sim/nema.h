/* A controller as SUMO's NEMA type can run it: two rings, two barriers, and at most two phases of
 * a ring in each barrier. */
#pragma once

#include "model/project.h"

#define PL_NEMA_RINGS 2
#define PL_NEMA_SLOTS 2 /* of a ring in a barrier */
#define PL_NEMA_PHASES 8

/* SUMO's step. Lights change on it, and rounding each interval by itself would drift. */
#define PL_SIM_STEP (PL_SECOND / 2)

enum { PL_NEMA_MAIN, PL_NEMA_SIDE, PL_NEMA_BARRIERS };

/* Where the simulated controller departs from the real one. */
typedef enum {
  /* These make it run fixed-time. */
  PL_CAVEAT_RINGS,
  PL_CAVEAT_OVERLAP,
  PL_CAVEAT_NO_COORDINATED_PHASE,
  /* With these it is still actuated. */
  PL_CAVEAT_LAGGING_PHASE,
  PL_CAVEAT_EARLY_YELLOW,
  PL_CAVEAT_RARE_PEDESTRIANS,
  PL_CAVEAT_FREQUENT_PEDESTRIANS,
  PL_CAVEAT_LEADING_WALK,
  PL_CAVEAT_FREE_TURN,
  PL_CAVEAT_NO_DETECTOR,
  PL_N_CAVEATS,
} PlCaveat;

typedef struct {
  PlTime min_green, max_green, yellow, red;
} PlNemaTimes;

typedef struct {
  gboolean actuated; /* if not, the controller runs fixed-time and only its caveats count */
  guint caveats;     /* a bit for each PlCaveat */
  /* Phase numbers, with a lone phase last and 0 before it. One ring is run as two equal ones. */
  int slots[PL_NEMA_BARRIERS][PL_NEMA_RINGS][PL_NEMA_SLOTS];
  PlNemaTimes times[PL_PHASE_SLOTS];
  PlPhaseSet recalled, max_recalled;
  PlPhaseSet undetected; /* nothing would ever call these, so their lanes get detectors */
  gboolean coordinated;  /* the rest is for a coordinated controller */
  int yielding_slot;     /* of the main barrier: the phases that SUMO coordinates */
  PlPhaseSet fixed;      /* phases with fixed force-offs */
  gboolean yields_late;  /* to a call that comes after the yield point; SUMO's type TS2 */
  PlTime offset;         /* the zero of SUMO's cycle on the system clock */
} PlNema;

PlNema pl_nema_of (const PlProject *project, const PlPlan *plan, int controller);

/* The place of phase @number among those in use, from 0. */
static inline int
pl_nema_rank (const PlPhasing *phasing, int number)
{
  return __builtin_popcountll (phasing->used & (PL_PHASE_BIT (number) - 1));
}

/* Lays the phases into @nema's slots, with those of @held in the main barrier. FALSE if they do not
 * fit. */
gboolean pl_nema_fill_slots (PlNema *nema, const PlPhasing *phasing, const PlTiming *timing,
                             PlPhaseSet held);
