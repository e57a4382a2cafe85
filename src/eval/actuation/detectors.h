/* What a controller's detectors and buttons will see in one period, whatever its timing. */
#pragma once

#include "eval/actuation/draws.h"
#include "timing/lane-groups.h"

/* One lane group. Rates are in vehicles a second. */
typedef struct {
  double arrival_vps;
  double saturation_vps;
  double gap_vps;    /* of a left in its permitted phases, once the oncoming queue has gone */
  double blocked;    /* seconds that this queue takes for each second of red */
  double on_red_vps; /* of a right in lanes of its own */
  double sneakers;
  double occupancy_s; /* for which a passing vehicle is on the detector */
  PlPhaseSet flowing, yielding, called;
  const PlDraw *draws;
} PlDetectedLanes;

typedef struct {
  int n_calling, n_served;
  int *calling, *served; /* indices of lane groups */
  double pushes_per_s;
  const PlDraw *pushes;
  float extensions_s[PL_RUN_CYCLES]; /* for which arrivals hold its green after the queue */
  /* How much longer it takes, on average, until this phase and another have a gap at once. */
  float shared_gap_s[PL_PHASE_SLOTS];
} PlDetectedPhase;

typedef struct {
  const PlPhasing *phasing; /* borrowed */
  int n_lanes;
  PlDetectedLanes *lanes;
  PlDetectedPhase *phases[PL_PHASE_SLOTS]; /* of those in use */
} PlDetectors;

/* The phases that give @group its green, and those that its traffic calls. A lane may have them by
 * its guest alone, as at the stem of a T; one that calls none of its own is taken to call them too.
 */
PlMovementPhases pl_detectors_phases_of (const PlAssignment *assignment, const PlLaneGroup *group);

/* At the peak flows of the plan's period. The same arguments always give the same traffic. */
PlDetectors *pl_detectors_new (const PlProject *project, const PlPlan *plan, int controller,
                               const PlDrivers *drivers);
void pl_detectors_free (PlDetectors *detectors);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlDetectors, pl_detectors_free)
