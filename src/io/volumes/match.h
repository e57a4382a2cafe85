/* Which signal a counted junction is, and which of its movements a counted one is. */
#pragma once

#include "io/counts/counts.h"

/* Gives each site without a signal the one that the project remembers for it, or else the one whose
 * ID or name it has. Where those disagree it gets none. */
void pl_counts_match (PlCounts *counts, const PlProject *project);

/* Notes the sites that have no signal because of such a disagreement, and those that have theirs
 * from memory alone. */
void pl_counts_note_doubts (const PlCounts *counts, const PlProject *project, PlNotes *notes);

/* Has @project, a fresh copy, remember the sites' signals for the next file. */
void pl_counts_remember_matches (const PlCounts *counts, PlProject *project);

/* For each PlBound, the leg of @signal on which the site's traffic arrives, or PL_NONE. An approach
 * whose name no leg has goes to the nearest leg that was not counted, if one is clearly that. */
void pl_count_site_find_legs (const PlCountSite *site, const PlSignal *signal,
                              int legs[PL_N_BOUNDS]);

/* The movement of @leg, which may be PL_NONE, that takes a counted @turn; or PL_NONE. A turn that
 * is not there joins the nearest one to the same side. */
int pl_signal_receiving_turn (const PlSignal *signal, int leg, PlTurn turn);
