/* The timing sheets that are typed only in part. A draft lapses when its plan changes under it. */
#pragma once

#include "edit/cells/timing-sheet.h"

typedef GArray PlDrafts;

PlDrafts *pl_drafts_new (void);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlDrafts, g_array_unref)

/* Whether there is a draft for a controller in the current plan. */
gboolean pl_drafts_hold (const PlDrafts *drafts, const PlProject *project, int controller);

/* That draft, or else what the current plan says. */
PlTimingSheet pl_drafts_read (const PlDrafts *drafts, const PlProject *project, int controller);

/* Puts @sheet into the current plan if it adds up, and otherwise keeps it as a draft. */
void pl_drafts_write (PlDrafts *drafts, PlProject *project, int controller,
                      const PlTimingSheet *sheet);

void pl_drafts_discard (PlDrafts *drafts, const PlProject *project, int controller);
void pl_drafts_drop_lapsed (PlDrafts *drafts, const PlProject *project);

/* The controller of the latest draft, or PL_NONE. */
int pl_drafts_latest (const PlDrafts *drafts, const PlProject *project);
