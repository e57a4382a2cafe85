/* A controller's timing as it is typed in the A and B rings of Korean practice. */
#pragma once

#include "edit/cells/typed-timing.h"
#include "timing/forms/ring-form.h"

typedef struct {
  PlTypedTiming typed; /* its splits are ignored */
  PlRingForm form;
  PlTime yellows[PL_PHASE_SLOTS];
  PlTime all_reds[PL_PHASE_SLOTS];
  PlMainStep main_step; /* whose start the offset is; a step of PL_NONE keeps the reference */
} PlTypedRings;

/* From the current plan. Fails if the phasing does not fit the form. */
gboolean pl_typed_rings_read (const PlProject *project, int controller, PlTypedRings *rings,
                              GError **error);

/* Whether the phases of @step and the next one can trade places. */
gboolean pl_typed_rings_can_swap (const PlTypedRings *rings, const PlPhasing *phasing, int ring,
                                  int step);

/* They take their times along. */
void pl_typed_rings_swap (PlTypedRings *rings, const PlPhasing *phasing, int ring, int step);

/* Puts exactly these numbers into the current plan. After a failure, drop @project. */
gboolean pl_edit_apply_typed_rings (PlProject *project, int controller, const PlTypedRings *rings,
                                    GError **error);
