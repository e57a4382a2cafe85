#include "base/shared-list.h"

#include <string.h>

static PlSharedRecord *
new_record (gconstpointer data, gsize size)
{
  PlSharedRecord *record = g_malloc (sizeof *record + size);

  g_atomic_ref_count_init (&record->references);
  memcpy (record->data, data, size);
  return record;
}

static gpointer
ref_record (gconstpointer record, gpointer unused)
{
  g_atomic_ref_count_inc (&((PlSharedRecord *) record)->references);
  return (gpointer) record;
}

static void
unref_record (gpointer record)
{
  if (g_atomic_ref_count_dec (&((PlSharedRecord *) record)->references))
    g_free (record);
}

static PlSharedList *
new_list (gsize record_size, GPtrArray *records)
{
  PlSharedList *list = g_new (PlSharedList, 1);

  g_atomic_ref_count_init (&list->references);
  list->record_size = record_size;
  list->records = records;
  return list;
}

PlSharedList *
pl_shared_list_new (gsize record_size)
{
  return new_list (record_size, g_ptr_array_new_with_free_func (unref_record));
}

PlSharedList *
pl_shared_list_new_filled (gsize record_size, gconstpointer record, int length)
{
  PlSharedList *list = pl_shared_list_new (record_size);

  for (int index = 0; index < length; index++)
    g_ptr_array_add (list->records, index == 0 ? new_record (record, record_size)
                                               : ref_record (list->records->pdata[0], NULL));
  return list;
}

PlSharedList *
pl_shared_list_ref (PlSharedList *list)
{
  g_atomic_ref_count_inc (&list->references);
  return list;
}

void
pl_shared_list_unref (PlSharedList *list)
{
  if (!g_atomic_ref_count_dec (&list->references))
    return;
  g_ptr_array_unref (list->records);
  g_free (list);
}

static GPtrArray *
own_records (PlSharedList **list)
{
  PlSharedList *held = *list;

  if (!g_atomic_ref_count_compare (&held->references, 1)) {
    *list = new_list (held->record_size, g_ptr_array_copy (held->records, ref_record, NULL));
    pl_shared_list_unref (held);
  }
  return (*list)->records;
}

static void
replace_record (PlSharedList **list, int index, PlSharedRecord *record)
{
  gpointer *place = &own_records (list)->pdata[index];

  unref_record (*place);
  *place = record;
}

gpointer
pl_shared_list_edit (PlSharedList **list, int index)
{
  g_assert (index >= 0 && index < pl_shared_list_length (*list));
  PlSharedRecord *record = own_records (list)->pdata[index];

  if (!g_atomic_ref_count_compare (&record->references, 1)) {
    record = new_record (record->data, (*list)->record_size);
    replace_record (list, index, record);
  }
  return record->data;
}

void
pl_shared_list_insert (PlSharedList **list, int index, gconstpointer record)
{
  PlSharedRecord *copy = new_record (record, (*list)->record_size);

  g_ptr_array_insert (own_records (list), index, copy);
}

void
pl_shared_list_remove (PlSharedList **list, int index)
{
  g_ptr_array_remove_index (own_records (list), index);
}

void
pl_shared_list_share (PlSharedList **list, const PlSharedList *source, int index)
{
  if ((*list)->records->pdata[index] != source->records->pdata[index])
    replace_record (list, index, ref_record (source->records->pdata[index], NULL));
}

gboolean
pl_shared_lists_equal (const PlSharedList *a, const PlSharedList *b)
{
  if (pl_shared_list_length (a) != pl_shared_list_length (b))
    return FALSE;
  for (int index = 0; a != b && index < pl_shared_list_length (a); index++) {
    gconstpointer one = pl_shared_list_get (a, index), other = pl_shared_list_get (b, index);
    if (one != other && memcmp (one, other, a->record_size) != 0)
      return FALSE;
  }
  return TRUE;
}
