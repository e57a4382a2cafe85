#include "base/error.h"
#include "base/numeral.h"
#include "io/sheet/csv.h"
#include "io/sheet/sheet-private.h"
#include "io/sheet/xls.h"
#include "io/sheet/xlsx.h"
#include "io/text/encoding.h"
#include "io/text/file.h"
#include "io/text/xml.h"

#include <glib/gi18n-lib.h>
#include <locale.h>
#include <string.h>

/* So many numbers with a fraction are enough to tell the decimal mark. */
#define ENOUGH_VOTES 1000
#define XLSX_START "PK\x03\x04"
#define BYTES_TO_SAMPLE 4096
#define NO_BREAK_SPACE 0xA0
#define WIDE_OFFSET 0xFEE0 /* from an ASCII character to its full-width form */

PlSheet *
pl_sheet_new (const char *name)
{
  PlSheet *sheet = g_new0 (PlSheet, 1);

  sheet->name = g_strdup (name);
  sheet->encoding = "UTF-8";
  sheet->texts = g_string_new_len ("", 1);
  sheet->cells = g_array_new (FALSE, TRUE, sizeof (guint32));
  sheet->row_starts = g_array_new (FALSE, FALSE, sizeof (guint32));
  return sheet;
}

void
pl_sheet_free (PlSheet *sheet)
{
  if (!sheet)
    return;
  g_free (sheet->name);
  g_string_free (sheet->texts, TRUE);
  g_array_unref (sheet->cells);
  g_array_unref (sheet->row_starts);
  g_free (sheet);
}

static gboolean
is_blank (gunichar letter)
{
  return letter <= ' ' || letter == 0xFEFF || letter == 0x200B || g_unichar_isspace (letter);
}

/* Appends @text without padding, without the wrappings that keep a spreadsheet from converting
 * it, with spaces for control characters, and with ordinary digits for full-width ones. */
static void
append_bare (GString *texts, const char *text)
{
  const char *end = text + strlen (text);

  while (text < end && is_blank (g_utf8_get_char (text)))
    text = g_utf8_next_char (text);
  while (text < end && is_blank (g_utf8_get_char (g_utf8_prev_char (end))))
    end = g_utf8_prev_char (end);
  if (end - text >= 3 && text[0] == '=' && text[1] == '"' && end[-1] == '"') {
    text += 2;
    end--;
  } else if (text < end && pl_csv_is_guarded (text)) {
    text++;
  }
  for (; text < end; text = g_utf8_next_char (text)) {
    gunichar letter = g_utf8_get_char (text);
    if (letter < ' ' || letter == NO_BREAK_SPACE)
      letter = ' ';
    else if (letter >= WIDE_OFFSET + '+' && letter <= WIDE_OFFSET + ':')
      letter -= WIDE_OFFSET;
    g_string_append_unichar (texts, letter);
  }
}

gboolean
pl_sheet_append (PlSheet *sheet, int row, int column, const char *text, GError **error)
{
  guint32 offset = sheet->texts->len;

  append_bare (sheet->texts, text);
  if (sheet->texts->len == offset)
    return TRUE;
  if (row >= PL_MAX_ROWS || column >= PL_MAX_COLUMNS)
    return pl_fail (error, PL_ERROR_LIMIT,
                    _ ("The table is past the limit of %d rows and %d columns"), PL_MAX_ROWS,
                    PL_MAX_COLUMNS);
  if (row < pl_sheet_n_rows (sheet) - 1 || column < pl_sheet_row_length (sheet, row))
    return pl_fail (error, PL_ERROR_FORMAT, _ ("The cells of row %d are out of order"), row + 1);
  if (sheet->point_votes + sheet->comma_votes < ENOUGH_VOTES) {
    char mark = pl_numeral_evident_mark (sheet->texts->str + offset);
    sheet->point_votes += mark == '.';
    sheet->comma_votes += mark == ',';
  }
  g_string_append_c (sheet->texts, '\0');
  while (pl_sheet_n_rows (sheet) <= row)
    g_array_append_val (sheet->row_starts, sheet->cells->len);
  g_array_set_size (sheet->cells, g_array_index (sheet->row_starts, guint32, row) + column + 1);
  g_array_index (sheet->cells, guint32, sheet->cells->len - 1) = offset;
  sheet->n_columns = MAX (sheet->n_columns, column + 1);
  return TRUE;
}

static gboolean
fill_from_text (PlSheet *sheet, const char *text, GError **error)
{
  PlCsvCursor cursor = pl_csv_begin (text, strlen (text), sheet->delimiter);
  g_autoptr (GString) cell = g_string_new ("");

  while (pl_csv_next (&cursor)) {
    if (cursor.cell == cursor.cell_end)
      continue;
    pl_csv_get_text (&cursor, cell);
    if (!pl_sheet_append (sheet, cursor.row, cursor.column, cell->str, error))
      return FALSE;
  }
  return TRUE;
}

GBytes *
pl_sheets_read_file (const char *path, const char *encoding, GError **error)
{
  g_autoptr (GBytes) bytes = pl_file_read (path, error);

  if (!bytes || !encoding || pl_xml_recognize (bytes) || pl_bytes_have_prefix (bytes, XLSX_START) ||
      pl_xls_recognize (bytes))
    return g_steal_pointer (&bytes);
  GBytes *recoded = pl_text_recode (bytes, encoding, error);
  if (!recoded)
    pl_file_prefix_error (error, path);
  return recoded;
}

gboolean
pl_sheets_check_not_markup (GBytes *bytes, GError **error)
{
  const char *data = g_bytes_get_data (bytes, NULL);
  g_autoptr (GString) start = g_string_new ("");

  if (!pl_xml_recognize (bytes) && !pl_bytes_have_prefix (bytes, "MIME-Version:"))
    return TRUE;
  for (gsize i = 0; i < MIN (g_bytes_get_size (bytes), BYTES_TO_SAMPLE); i++)
    if (data[i]) /* not the other half of a character in UTF-16 */
      g_string_append_c (start, g_ascii_tolower (data[i]));
  gboolean is_markup = !strstr (start->str, "<platoon") &&
                       g_regex_match_simple (
                           "^mime|<(!doctype html|html|head|meta|style|table|(ss:)?workbook)[\\s>]",
                           start->str, G_REGEX_RAW, 0);
  return !is_markup ||
         pl_fail (error, PL_ERROR_FORMAT,
                  _ ("This is a web page or an XML spreadsheet, whatever its name says. Open it in "
                     "your spreadsheet program, and save it as .xlsx or CSV"));
}

GPtrArray *
pl_sheets_parse (GBytes *bytes, GError **error)
{
  if (pl_bytes_have_prefix (bytes, XLSX_START))
    return pl_xlsx_parse (bytes, error);
  if (pl_xls_recognize (bytes))
    return pl_xls_parse (bytes, error);
  if (!pl_sheets_check_not_markup (bytes, error))
    return NULL;

  g_autoptr (PlSheet) sheet = pl_sheet_new ("");
  g_autofree char *text = pl_text_decode (bytes, &sheet->encoding, error);
  if (!text)
    return NULL;
  sheet->delimiter = pl_csv_guess_delimiter (text);
  sheet->usual_mark = sheet->delimiter == ',' ? '.' : 0;
  if (!fill_from_text (sheet, text, error))
    return NULL;
  GPtrArray *sheets = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_sheet_free);
  g_ptr_array_add (sheets, g_steal_pointer (&sheet));
  return sheets;
}

PlSheet *
pl_sheet_from_clipboard (const char *text)
{
  PlSheet *sheet = pl_sheet_new ("");
  g_autofree char *valid = g_utf8_make_valid (text, -1);

  sheet->delimiter = '\t';
  sheet->usual_mark = *localeconv ()->decimal_point == ',' ? ',' : '.';
  fill_from_text (sheet, valid, NULL); /* no table has room for what lies past the limits */
  return sheet;
}

char *
pl_sheet_format_clipboard (const char *const *cells, int n_rows, int n_columns)
{
  GString *block = g_string_new ("");

  for (int cell = 0; cell < n_rows * n_columns; cell++) {
    pl_csv_append_cell (block, cells[cell] ? cells[cell] : "", '\t');
    g_string_append_c (block, (cell + 1) % n_columns ? '\t' : '\n');
  }
  return g_string_free (block, FALSE);
}

const char *
pl_sheet_name (const PlSheet *sheet)
{
  return sheet->name;
}

gboolean
pl_sheet_is_hidden (const PlSheet *sheet)
{
  return sheet->hidden;
}

int
pl_sheets_find (const GPtrArray *sheets, gboolean (*is_wanted) (const PlSheet *sheet))
{
  for (int hidden = FALSE; hidden <= TRUE; hidden++)
    for (int index = 0; index < (int) sheets->len; index++)
      if (pl_sheet_is_hidden (sheets->pdata[index]) == hidden && is_wanted (sheets->pdata[index]))
        return index;
  return -1;
}

int
pl_sheet_n_rows (const PlSheet *sheet)
{
  return (int) sheet->row_starts->len;
}

int
pl_sheet_n_columns (const PlSheet *sheet)
{
  return sheet->n_columns;
}

int
pl_sheet_row_length (const PlSheet *sheet, int row)
{
  if (row < 0 || row >= pl_sheet_n_rows (sheet))
    return 0;
  const guint32 *start = &g_array_index (sheet->row_starts, guint32, row);
  return (int) ((row + 1 < pl_sheet_n_rows (sheet) ? start[1] : sheet->cells->len) - *start);
}

const char *
pl_sheet_text (const PlSheet *sheet, int row, int column)
{
  if (column < 0 || column >= pl_sheet_row_length (sheet, row))
    return "";
  guint32 cell = g_array_index (sheet->row_starts, guint32, row) + column;
  return sheet->texts->str + g_array_index (sheet->cells, guint32, cell);
}

gboolean
pl_sheet_row_has_digits (const PlSheet *sheet, int row)
{
  for (int column = 0; column < pl_sheet_row_length (sheet, row); column++)
    if (strpbrk (pl_sheet_text (sheet, row, column), "0123456789"))
      return TRUE;
  return FALSE;
}

char
pl_sheet_decimal_mark (const PlSheet *sheet)
{
  /* A workbook stores its numbers with a point, whatever its text cells hold. */
  if (!sheet->delimiter || sheet->point_votes > sheet->comma_votes)
    return '.';
  return sheet->comma_votes > sheet->point_votes ? ',' : sheet->usual_mark;
}

gboolean
pl_sheet_number (const PlSheet *sheet, int row, int column, double *out)
{
  return pl_numeral_parse (pl_sheet_text (sheet, row, column), pl_sheet_decimal_mark (sheet), out);
}

char *
pl_sheet_cell_name (int row, int column)
{
  GString *name = g_string_new ("");

  for (; column >= 0; column = column / 26 - 1)
    g_string_prepend_c (name, (char) ('A' + column % 26));
  g_string_append_printf (name, "%d", row + 1);
  return g_string_free (name, FALSE);
}
