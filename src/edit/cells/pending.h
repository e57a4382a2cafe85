/* The timings that are typed only in part, and do not add up yet. Each lapses when its plan changes
 * under it. */
#pragma once

#include "edit/cells/typed-timing.h"

typedef GArray PlPendingTimings;

PlPendingTimings *pl_pending_new (void);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlPendingTimings, g_array_unref)

/* Whether one is pending for a controller in the current plan. */
gboolean pl_pending_holds (const PlPendingTimings *pending, const PlProject *project,
                           int controller);

/* That one, or else what the current plan says. */
PlTypedTiming pl_pending_read (const PlPendingTimings *pending, const PlProject *project,
                               int controller);

/* Puts @typed into the current plan if it adds up, and otherwise keeps it pending. */
void pl_pending_write (PlPendingTimings *pending, PlProject *project, int controller,
                       const PlTypedTiming *typed);

void pl_pending_discard (PlPendingTimings *pending, const PlProject *project, int controller);
void pl_pending_drop_lapsed (PlPendingTimings *pending, const PlProject *project);

/* The controller of the latest one, or PL_NONE. */
int pl_pending_latest (const PlPendingTimings *pending, const PlProject *project);
