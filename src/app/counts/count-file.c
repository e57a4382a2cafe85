#include "app/counts/count-file.h"

#include "base/error.h"
#include "io/counts/read/layouts.h"
#include "io/counts/read/read.h"
#include "io/counts/tables.h"

#include <glib/gi18n-lib.h>

static char *
dup_store_path (void)
{
  return g_build_filename (g_get_user_state_dir (), "platoon", "count-mappings.ini", NULL);
}

PlCountFile *
pl_count_file_load (const char *path, GError **error)
{
  GPtrArray *sheets = pl_count_sheets_load (path, NULL, error);
  g_autofree char *store = dup_store_path ();
  gboolean exact = TRUE;

  if (!sheets)
    return NULL;
  /* A damaged store must not keep counts from being read. Storing in it says what is wrong. */
  g_autoptr (GKeyFile) layouts = pl_count_layouts_load (store, TRUE, NULL);
  PlCountMapping *mapping = layouts ? pl_count_layouts_find (layouts, sheets, &exact) : NULL;
  PlCountFile file = {g_strdup (path), sheets, mapping, TRUE, mapping && !exact, NULL};
  return g_memdup2 (&file, sizeof file);
}

PlCountFile *
pl_count_file_copy (const PlCountFile *file)
{
  PlCountFile copy = {.path = g_strdup (file->path),
                      .sheets = g_ptr_array_ref (file->sheets),
                      .mapping = file->mapping ? pl_count_mapping_copy (file->mapping) : NULL,
                      .remember = file->remember};

  return g_memdup2 (&copy, sizeof copy);
}

void
pl_count_file_free (PlCountFile *file)
{
  g_free (file->path);
  g_ptr_array_unref (file->sheets);
  pl_count_mapping_free (file->mapping);
  pl_counts_free (file->counts);
  g_free (file);
}

gboolean
pl_count_file_read (PlCountFile *file, GError **error)
{
  pl_counts_free (file->counts);
  file->counts = pl_counts_new ();
  if (!pl_counts_add_sheets (file->counts, file->sheets, file->path, file->mapping, error))
    return FALSE;
  for (guint index = 0; index < file->counts->sites->len; index++) {
    const PlCountSite *site = file->counts->sites->pdata[index];
    /* Movements that are named in the rows are mapped among the junction's columns. */
    for (guint i = 0; i < site->columns->len; i++) {
      const PlCountColumn *column = &g_array_index (site->columns, PlCountColumn, i);
      if (pl_count_column_has_vehicles (column) || column->by_rows)
        return TRUE;
    }
  }
  return pl_fail (
      error, PL_ERROR_VALUE,
      _ ("No column is known to be a movement. Map the columns to approaches and turns"));
}

gboolean
pl_count_file_store (const PlCountFile *file, GError **error)
{
  g_autofree char *path = dup_store_path ();
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *name = g_filename_display_basename (file->path);
  g_autoptr (GKeyFile) layouts = pl_count_layouts_load (path, TRUE, error);

  if (!layouts)
    return FALSE;
  if (file->remember)
    pl_count_layouts_remember (layouts, file->mapping, name);
  else
    pl_count_layouts_forget (layouts, file->mapping);
  g_mkdir_with_parents (folder, 0700);
  return pl_count_layouts_save (layouts, path, error);
}

gboolean
pl_count_file_learn (PlCountFile *file, const PlCounts *counts, GError **error)
{
  gboolean learned = FALSE;

  if (!file->mapping)
    file->mapping = pl_count_mapping_new ();
  for (guint i = 0; file->remember && i < counts->sites->len; i++)
    if (g_str_equal (((PlCountSite *) counts->sites->pdata[i])->path, file->path))
      learned |= pl_count_mapping_learn (file->mapping, counts->sites->pdata[i]);
  if (learned && !file->mapping->layout)
    pl_count_mapping_bind (
        file->mapping, file->sheets->pdata[pl_count_sheets_choose (file->sheets, file->mapping)],
        NULL);
  return !learned || pl_count_file_store (file, error);
}
