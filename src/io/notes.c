#include "io/notes.h"

#include "model/error.h"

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

static void
merge_list (GPtrArray *list, const GPtrArray *more)
{
  for (guint i = 0; i < more->len; i++)
    pl_warn (list, "%s", (const char *) more->pdata[i]);
}

void
pl_notes_merge (PlNotes *notes, const PlNotes *more)
{
  if (!notes)
    return;
  merge_list (notes->read, more->read);
  merge_list (notes->assumed, more->assumed);
  merge_list (notes->left_out, more->left_out);
}
