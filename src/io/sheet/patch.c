#include "io/sheet/patch.h"

#include "io/sheet/csv.h"
#include "io/sheet/sheet-private.h"
#include "io/text/encoding.h"

#include <string.h>

struct PlPatch {
  const PlSheet *sheet;
  char delimiter;
  GHashTable *cells; /* row → GPtrArray of the new cells by column, encoded; NULL for no change */
  GHashTable *added; /* row → GArray of the rows added below it */
  int n_rows;
  GHashTable *removed; /* rows */
};

PlPatch *
pl_patch_new (const PlSheet *sheet)
{
  PlPatch *patch = g_new (PlPatch, 1);

  *patch = (PlPatch){sheet,
                     sheet->delimiter ? sheet->delimiter : ',',
                     g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref),
                     g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref),
                     PL_MAX_ROWS * 32, /* more than the lines of any input */
                     g_hash_table_new (NULL, NULL)};
  return patch;
}

void
pl_patch_free (PlPatch *patch)
{
  g_hash_table_unref (patch->cells);
  g_hash_table_unref (patch->added);
  g_hash_table_unref (patch->removed);
  g_free (patch);
}

/* These are patched as bytes, which keeps stray ones. In the others, a part of a letter can look
 * like a delimiter. */
static gboolean
is_patched_as_bytes (const char *encoding)
{
  return g_strv_contains ((const char *const[]){"UTF-8", "CP949", PL_WESTERN_ENCODING, NULL},
                          encoding);
}

int
pl_patch_add_row (PlPatch *patch, int above)
{
  GArray *rows = g_hash_table_lookup (patch->added, GINT_TO_POINTER (above));

  if (!rows)
    g_hash_table_insert (patch->added, GINT_TO_POINTER (above),
                         rows = g_array_new (FALSE, FALSE, sizeof (int)));
  g_array_append_val (rows, patch->n_rows);
  pl_patch_set (patch, patch->n_rows, 0, "", FALSE);
  return patch->n_rows++;
}

void
pl_patch_set (PlPatch *patch, int row, int column, const char *text, gboolean is_number)
{
  GPtrArray *cells = g_hash_table_lookup (patch->cells, GINT_TO_POINTER (row));
  const char *encoding =
      is_patched_as_bytes (patch->sheet->encoding) ? patch->sheet->encoding : "UTF-8";
  g_autofree char *spelled = g_utf8_make_valid (text, -1);
  g_autoptr (GString) cell = g_string_new ("");

  if (!cells)
    g_hash_table_insert (patch->cells, GINT_TO_POINTER (row),
                         cells = g_ptr_array_new_with_free_func (g_free));
  if (is_number && pl_sheet_decimal_mark (patch->sheet) == ',')
    g_strdelimit (spelled, ".", ',');
  pl_csv_append_cell (cell, spelled, patch->delimiter);
  g_ptr_array_set_size (cells, MAX ((int) cells->len, column + 1));
  g_free (cells->pdata[column]);
  cells->pdata[column] =
      g_convert_with_fallback (cell->str, -1, encoding, "UTF-8", "?", NULL, NULL, NULL);
}

void
pl_patch_remove_row (PlPatch *patch, int row)
{
  g_hash_table_add (patch->removed, GINT_TO_POINTER (row));
}

static const char *
find_change (const GPtrArray *cells, int column)
{
  return cells && column < (int) cells->len ? cells->pdata[column] : NULL;
}

/* The changes from column @from on, and then empty cells up to @width. */
static void
append_rest (const PlPatch *patch, GString *out, const GPtrArray *cells, int from, int width)
{
  for (int column = from; column < MAX (width, cells ? (int) cells->len : 0); column++) {
    if (column > 0)
      g_string_append_c (out, patch->delimiter);
    if (find_change (cells, column))
      g_string_append (out, find_change (cells, column));
  }
}

/* Ends the row that began at @start of @out, and adds those below it. */
static void
finish_row (const PlPatch *patch, GString *out, gsize start, const PlCsvCursor *cursor,
            const GPtrArray *cells)
{
  const GArray *added = g_hash_table_lookup (patch->added, GINT_TO_POINTER (cursor->row));
  gssize ending = cursor->next - cursor->cell_end;
  gboolean is_open = !g_hash_table_contains (patch->removed, GINT_TO_POINTER (cursor->row));

  append_rest (patch, out, cells, cursor->column + 1, 0);
  if (!is_open)
    g_string_truncate (out, start);
  for (guint i = 0; added && i < added->len; i++, is_open = TRUE) {
    if (is_open)
      g_string_append_len (out, ending ? cursor->cell_end : "\n", MAX (ending, 1));
    append_rest (
        patch, out,
        g_hash_table_lookup (patch->cells, GINT_TO_POINTER (g_array_index (added, int, i))), 0,
        cursor->column + 1);
  }
  if (is_open)
    g_string_append_len (out, cursor->cell_end, ending);
}

static GString *
apply_to_text (const PlPatch *patch, const char *text, gsize size)
{
  PlCsvCursor cursor = pl_csv_begin (text, size, patch->delimiter);
  GString *out = g_string_sized_new (size);
  const GPtrArray *cells = NULL;
  gsize start = 0;

  while (pl_csv_next (&cursor)) {
    if (cursor.column == 0) {
      cells = g_hash_table_lookup (patch->cells, GINT_TO_POINTER (cursor.row));
      start = out->len;
    }
    if (find_change (cells, cursor.column))
      g_string_append (out, find_change (cells, cursor.column));
    else
      g_string_append_len (out, cursor.cell, cursor.cell_end - cursor.cell);
    if (cursor.ends_row)
      finish_row (patch, out, start, &cursor, cells);
    else
      g_string_append_len (out, cursor.cell_end, cursor.next - cursor.cell_end);
  }
  return out;
}

static char *
spell_workbook (const PlSheet *sheet)
{
  GString *text = g_string_new ("");

  for (int row = 0; row < pl_sheet_n_rows (sheet); row++) {
    for (int column = 0; column < pl_sheet_row_length (sheet, row); column++)
      pl_csv_append_cell (column ? g_string_append_c (text, ',') : text,
                          pl_sheet_text (sheet, row, column), ',');
    g_string_append (text, "\r\n");
  }
  return g_string_free (text, FALSE);
}

GBytes *
pl_patch_apply (const PlPatch *patch, GBytes *source)
{
  const char *charset = patch->sheet->encoding;
  gsize size = 0;
  const char *data = g_bytes_get_data (source, &size);

  if (!patch->sheet->delimiter) {
    g_autofree char *text = spell_workbook (patch->sheet);
    return g_string_free_to_bytes (apply_to_text (patch, text, strlen (text)));
  }
  if (is_patched_as_bytes (patch->sheet->encoding))
    return g_string_free_to_bytes (apply_to_text (patch, data, size));
  g_autofree char *text = g_convert (data, (gssize) size, "UTF-8", charset, NULL, &size, NULL);
  g_autoptr (GString) changed = apply_to_text (patch, text, size);
  char *encoded = g_convert_with_fallback (changed->str, (gssize) changed->len, charset, "UTF-8",
                                           "?", NULL, &size, NULL);
  return g_bytes_new_take (encoded, size);
}
