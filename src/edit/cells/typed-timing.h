/* A controller's timing as an engineer types it. Half typed it does not add up, so it is kept apart
 * from the plan until it does. */
#pragma once

#include "model/project.h"

typedef struct {
  PlTiming timing; /* its start is ignored */
  PlTime offset;   /* as pl_offset_get() shows it */
} PlTypedTiming;

PlTypedTiming pl_typed_timing_read (const PlProject *project, int plan, int controller);

/* Fails with the signal, the side and the sums that disagree. */
gboolean pl_typed_timing_check (const PlProject *project, int controller,
                                const PlTypedTiming *typed, GError **error);

/* Fails for an offset that would not show as typed: past the cycle, or not 0 at a master. */
gboolean pl_typed_offset_check (const PlPlan *plan, int controller, const PlTypedTiming *typed,
                                GError **error);

/* Puts exactly these numbers into the current plan, or fails as that check does and changes
 * nothing. In an existing plan, a split typed under its minimum becomes that phase's minimum. */
gboolean pl_edit_apply_typed_timing (PlProject *project, int controller, const PlTypedTiming *typed,
                                     GError **error);

/* Makes the splits of @typed add up to its cycle, by changing the longest ones. */
void pl_typed_timing_balance (const PlProject *project, int controller, PlTypedTiming *typed);
