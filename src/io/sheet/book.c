#include "io/sheet/book.h"

#include "base/error.h"
#include "io/sheet/sheet-private.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MAX_CELLS (1 << 23) /* with the empty ones before the last of each row */

PlBook
pl_book_begin (void)
{
  PlBook book = {.sheets = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_sheet_free),
                 .cells_left = MAX_CELLS,
                 .text_left = PL_MAX_UNPACKED_BYTES,
                 .percent_formats = g_hash_table_new (NULL, NULL),
                 .style_formats = g_array_new (FALSE, FALSE, sizeof (guint16))};

  /* Built in, so no file lists them. */
  pl_book_add_format (&book, 9, "0%");
  pl_book_add_format (&book, 10, "0.00%");
  return book;
}

void
pl_book_clear (PlBook *book)
{
  g_clear_pointer (&book->sheets, g_ptr_array_unref);
  g_hash_table_unref (book->percent_formats);
  g_array_unref (book->style_formats);
}

GPtrArray *
pl_book_finish (PlBook *book, GError **error)
{
  if (book->sheets->len == 0) {
    pl_book_fail_damaged (error);
    return NULL;
  }
  for (guint i = 0; i < book->sheets->len; i++)
    ((PlSheet *) book->sheets->pdata[i])->dates_from_1904 = book->dates_from_1904;
  return g_steal_pointer (&book->sheets);
}

gboolean
pl_book_add_sheet (PlBook *book, const char *name, gboolean hidden, GError **error)
{
  if (book->sheets->len == PL_MAX_SHEETS)
    return pl_fail (error, PL_ERROR_LIMIT, _ ("The workbook is past the limit of %d sheets"),
                    PL_MAX_SHEETS);
  PlSheet *sheet = pl_sheet_new (name);
  sheet->hidden = hidden;
  g_ptr_array_add (book->sheets, sheet);
  return TRUE;
}

/* A percent sign that is quoted or escaped is only a label, and scales nothing. */
static gboolean
shows_percent (const char *code)
{
  gboolean quoted = FALSE;

  for (; *code; code++) {
    if (*code == '"')
      quoted = !quoted;
    else if (!quoted && *code == '%')
      return TRUE;
    else if (!quoted && strchr ("\\_*", *code) && code[1])
      code++;
  }
  return FALSE;
}

void
pl_book_add_format (PlBook *book, guint16 format, const char *code)
{
  if (shows_percent (code))
    g_hash_table_add (book->percent_formats, GUINT_TO_POINTER (format));
  else
    g_hash_table_remove (book->percent_formats, GUINT_TO_POINTER (format));
}

void
pl_book_add_style (PlBook *book, guint16 format)
{
  g_array_append_val (book->style_formats, format);
}

gboolean
pl_book_append_text (PlBook *book, PlSheet *sheet, int row, int column, const char *text,
                     GError **error)
{
  gsize cells = MAX (1, column + 1 - pl_sheet_row_length (sheet, row)) +
                MAX (0, row - pl_sheet_n_rows (sheet));
  gsize length = strlen (text);

  if (cells > book->cells_left || length > book->text_left)
    return pl_book_fail_too_large (error);
  book->cells_left -= cells;
  book->text_left -= length;
  return pl_sheet_append (sheet, row, column, text, error);
}

/* As the spreadsheet shows it: 0.92, not 0.92000000000000004, and 2%, not 0.02. */
gboolean
pl_book_append_number (PlBook *book, PlSheet *sheet, int row, int column, double number,
                       guint style, GError **error)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  gboolean percent = style < book->style_formats->len &&
                     g_hash_table_contains (
                         book->percent_formats,
                         GUINT_TO_POINTER (g_array_index (book->style_formats, guint16, style)));

  g_ascii_formatd (text, sizeof text, "%.15g", percent ? 100 * number : number);
  g_strlcat (text, percent ? "%" : "", sizeof text);
  return pl_book_append_text (book, sheet, row, column, text, error);
}

gboolean
pl_book_fail_too_large (GError **error)
{
  return pl_fail (error, PL_ERROR_LIMIT,
                  _ ("The workbook is past the limit of %d MB unpacked or %d million cells"),
                  (int) (PL_MAX_UNPACKED_BYTES >> 20), MAX_CELLS >> 20);
}

gboolean
pl_book_fail_damaged (GError **error)
{
  return pl_fail (error, PL_ERROR_FORMAT, _ ("The workbook is damaged or cut short"));
}
