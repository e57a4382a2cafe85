#include "io/text/notes.h"

#include "base/error.h"

PlNotes *
pl_notes_new (void)
{
  PlNotes *notes = g_new (PlNotes, 1);

  *notes = (PlNotes){pl_warnings_new (), pl_warnings_new (), pl_warnings_new ()};
  return notes;
}

void
pl_notes_free (PlNotes *notes)
{
  if (!notes)
    return;
  g_ptr_array_unref (notes->read);
  g_ptr_array_unref (notes->assumed);
  g_ptr_array_unref (notes->left_out);
  g_free (notes);
}

void
pl_notes_merge (PlNotes *notes, const PlNotes *more)
{
  if (!notes)
    return;
  pl_warn_all (notes->read, more->read);
  pl_warn_all (notes->assumed, more->assumed);
  pl_warn_all (notes->left_out, more->left_out);
}
