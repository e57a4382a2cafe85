/* The project that a window shows: its snapshots, its file and what follows from its plan.
 *
 * Signals:
 *   "changed"            the project is another snapshot
 *   "selection-changed"  another signal is selected
 *   "state-changed"      the file, the modified flag or what can be undone is different
 *   "flush"              a command is about to read the project: commit what is half typed
 *   "message" (text)     plain text for the user */
#pragma once

#include "eval/problems/problems.h"

#include <gio/gio.h>

#define PL_TYPE_DOCUMENT (pl_document_get_type ())
G_DECLARE_FINAL_TYPE (PlDocument, pl_document, PL, DOCUMENT, GObject)

/* Holds a project without signals. */
PlDocument *pl_document_new (void);

/* Takes @project and forgets all undo steps. @file may be NULL. */
void pl_document_reset (PlDocument *self, PlProject *project, GFile *file, gboolean modified);

/* Counts the calls of pl_document_reset(), so that a view knows when to drop its zoom. */
guint pl_document_get_generation (PlDocument *self);

/* The caller borrows these four until the next change. */
const PlProject *pl_document_get_project (PlDocument *self);
const PlPlan *pl_document_get_plan (PlDocument *self);
/* NULL without signals, or if the plan fails pl_plan_check(). */
const PlEvaluation *pl_document_get_evaluation (PlDocument *self);
/* That of the period's plan in the street; NULL if that is the current one, unsound or absent. */
const PlEvaluation *pl_document_get_existing_evaluation (PlDocument *self);
/* PlProblems; empty without an evaluation. */
const GArray *pl_document_get_problems (PlDocument *self);

/* Why the plan fails pl_plan_check(), or NULL. */
const char *pl_document_get_plan_error (PlDocument *self);

/* A copy of the project to change and then commit, or drop. */
PlProject *pl_document_edit (PlDocument *self);

/* Takes @project as the next snapshot, in one undo step. */
void pl_document_commit (PlDocument *self, PlProject *project);

/* The same, but commits in a row with the same @key make one step, until pl_document_end_merge().
 */
void pl_document_commit_merged (PlDocument *self, PlProject *project, const char *key);
void pl_document_end_merge (PlDocument *self);

typedef enum {
  PL_DRAG_NONE,
  PL_DRAG_TIMING, /* the evaluation follows by a quicker way, and a network's problems wait */
  PL_DRAG_PLACE,  /* of a signal on the map: both wait */
} PlDrag;

/* Says that the merged commits to come are the steps of a drag, so that the window keeps up with
 * it. PL_DRAG_NONE brings all up to date, and so does any other change. */
void pl_document_set_drag (PlDocument *self, PlDrag drag);

/* A choice of what to look at: it is no undo step, and leaves nothing unsaved. */
void pl_document_choose_route (PlDocument *self, int route);

/* Chooses the next route through the selected signal. */
void pl_document_choose_crossing_route (PlDocument *self);

/* Makes @plan the current one. Several choices in a row are one undo step. */
void pl_document_choose_plan (PlDocument *self, int plan);

gboolean pl_document_can_undo (PlDocument *self);
gboolean pl_document_can_redo (PlDocument *self);
void pl_document_undo (PlDocument *self);
void pl_document_redo (PlDocument *self);

/* The index of the selected signal; PL_NONE only while there are no signals. It is on the chosen
 * route: selecting one off it chooses another. */
int pl_document_get_selected (PlDocument *self);
void pl_document_select (PlDocument *self, int signal);

/* The same by its station on the arterial. Past either end, the selection stays. */
int pl_document_get_station (PlDocument *self);
void pl_document_select_station (PlDocument *self, int station);

/* The leg on a PL_SIDE_ of the selected signal. */
int pl_document_get_leg (PlDocument *self, int side);

GFile *pl_document_get_file (PlDocument *self);
gboolean pl_document_is_modified (PlDocument *self);

/* Notes that the present snapshot is what @file holds. */
void pl_document_mark_saved (PlDocument *self, GFile *file);

/* The pl_file_stamp() of the file when it was read or saved; NULL without one. */
const char *pl_document_get_stamp (PlDocument *self);
void pl_document_set_stamp (PlDocument *self, const char *stamp);

/* Of the file without its extension, or else of the street. */
char *pl_document_dup_name (PlDocument *self);

void pl_document_flush (PlDocument *self);

/* Shows plain text for a few seconds. */
void pl_document_say (PlDocument *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
