/* A list of plain records whose copies share every record until one of them changes it.
 *
 * Any thread may read a list. Changes take the address of the caller's own reference, and replace
 * that by a private list where others hold it too. */
#pragma once

#include <glib.h>
#include <stddef.h>

typedef struct {
  gatomicrefcount references;
  _Alignas(max_align_t) guint8 data[];
} PlSharedRecord;

typedef struct {
  gatomicrefcount references;
  gsize record_size;
  GPtrArray *records; /* PlSharedRecord */
} PlSharedList;

PlSharedList *pl_shared_list_new (gsize record_size);

/* A list of @length times the same @record. */
PlSharedList *pl_shared_list_new_filled (gsize record_size, gconstpointer record, int length);
PlSharedList *pl_shared_list_ref (PlSharedList *list);
void pl_shared_list_unref (PlSharedList *list);

static inline int
pl_shared_list_length (const PlSharedList *list)
{
  return (int) list->records->len;
}

static inline gconstpointer
pl_shared_list_get (const PlSharedList *list, int index)
{
  return ((const PlSharedRecord *) list->records->pdata[index])->data;
}

/* The record, to be changed. A pointer that pl_shared_list_get() gave before this call may go on
 * showing the old one. */
gpointer pl_shared_list_edit (PlSharedList **list, int index);

void pl_shared_list_insert (PlSharedList **list, int index, gconstpointer record);
void pl_shared_list_remove (PlSharedList **list, int index);

/* Has @list hold the very record that @source holds at @index. */
void pl_shared_list_share (PlSharedList **list, const PlSharedList *source, int index);

/* Byte for byte, padding included, so this errs only toward "different". */
gboolean pl_shared_lists_equal (const PlSharedList *a, const PlSharedList *b);
