/* Changes to one signal's timing by hand. They respect its locks, and leave the plan in the street
 * alone: the first of them makes a proposal from it. */
#pragma once

#include "app/document/document.h"
#include "edit/by-hand.h"

/* pl_edit_working_plan() of @copy, saying so if that makes a proposal, or why it gives NULL. */
PlPlan *pl_hand_working_plan (PlDocument *document, PlProject *copy);

/* Says why not, if the lock or a broken plan forbids @edit. */
gboolean pl_hand_edit_is_allowed (PlDocument *document, const PlHandEdit *edit);

/* Applies an allowed @edit to @base, where a drag began, and commits the outcome unless that
 * changes nothing. Edits of the same thing in a row make one undo step. */
void pl_hand_edit_drag (PlDocument *document, const PlProject *base, const PlHandEdit *edit);

/* Both of the above, on the present snapshot. */
void pl_hand_edit_apply (PlDocument *document, const PlHandEdit *edit);

/* Sets the PlKeep flags of @signal's controller in the current plan. */
void pl_hand_set_locks (PlDocument *document, int signal, guint locks);
