/* What an import read, assumed and left out, as translated sentences. */
#pragma once

#include <glib.h>

typedef struct {
  GPtrArray *read;
  GPtrArray *assumed;
  GPtrArray *left_out;
} PlNotes;

/* Add to the lists with pl_warn(). */
PlNotes *pl_notes_new (void);
void pl_notes_free (PlNotes *notes);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlNotes, pl_notes_free)

/* Adds all of @more to @notes, which may be NULL. */
void pl_notes_merge (PlNotes *notes, const PlNotes *more);
