#include "io/sheet/workbook.h"

#include "base/error.h"
#include "base/number.h"
#include "base/platform.h"
#include "io/sheet/csv.h"
#include "io/text/encoding.h"
#include "io/text/file.h"
#include "io/text/text.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <math.h>
#include <string.h>
#include <xlsxwriter.h>

#define MAX_DECIMALS 9
#define MAX_NAME_LETTERS 26 /* Excel allows 31, and a number may follow */
#define MAX_TEXT_LETTERS 32000
#define MIN_WIDTH 6
#define MAX_WIDTH 48
#define ROOM_OF_BOOK 16384
#define ROOM_OF_SHEET 4096
#define ROOM_OF_CELL 100

typedef enum { CELL_HEADING, CELL_TEXT, CELL_NUMBER, CELL_END_OF_ROW, CELL_NEW_SHEET } CellKind;

typedef struct {
  CellKind kind;
  char *text; /* of a number too, as it is shown */
  double number;
  int decimals;
} Cell;

struct PlWorkbook {
  GArray *cells;
};

static void
clear_cell (gpointer cell)
{
  g_free (((Cell *) cell)->text);
}

PlWorkbook *
pl_workbook_new (void)
{
  PlWorkbook *workbook = g_new (PlWorkbook, 1);

  workbook->cells = g_array_new (FALSE, FALSE, sizeof (Cell));
  g_array_set_clear_func (workbook->cells, clear_cell);
  return workbook;
}

void
pl_workbook_free (PlWorkbook *workbook)
{
  if (!workbook)
    return;
  g_array_unref (workbook->cells);
  g_free (workbook);
}

static Cell *
add (PlWorkbook *workbook, CellKind kind, const char *text)
{
  Cell cell = {.kind = kind, .text = g_utf8_make_valid (text ? text : "", -1)};

  g_assert (workbook->cells->len > 0 || kind == CELL_NEW_SHEET);
  if (g_utf8_strlen (cell.text, -1) > MAX_TEXT_LETTERS)
    *g_utf8_offset_to_pointer (cell.text, MAX_TEXT_LETTERS) = '\0';
  g_array_append_val (workbook->cells, cell);
  return &g_array_index (workbook->cells, Cell, workbook->cells->len - 1);
}

void
pl_workbook_add_sheet (PlWorkbook *workbook, const char *name)
{
  add (workbook, CELL_NEW_SHEET, name);
}

void
pl_workbook_add_heading (PlWorkbook *workbook, const char *text)
{
  add (workbook, CELL_HEADING, text);
}

void
pl_workbook_add_text (PlWorkbook *workbook, const char *text)
{
  add (workbook, CELL_TEXT, text);
}

void
pl_workbook_add_number (PlWorkbook *workbook, double value, int decimals)
{
  if (!isfinite (value)) {
    add (workbook, CELL_TEXT, "");
    return;
  }
  decimals = CLAMP (decimals, -1, MAX_DECIMALS);
  Cell *cell =
      add (workbook, CELL_NUMBER,
           (decimals < 0 ? pl_number_text (value) : pl_number_fixed (value, decimals)).text);
  cell->number = value;
  cell->decimals = decimals;
}

void
pl_workbook_end_row (PlWorkbook *workbook)
{
  add (workbook, CELL_END_OF_ROW, "");
}

GBytes *
pl_workbook_format_csv (const PlWorkbook *workbook)
{
  GString *out = g_string_new (PL_UTF8_BOM);
  gboolean in_row = FALSE;

  for (guint i = 1; i < workbook->cells->len; i++) {
    const Cell *cell = &g_array_index (workbook->cells, Cell, i);
    if (cell->kind == CELL_END_OF_ROW || cell->kind == CELL_NEW_SHEET) {
      g_string_append (out, in_row && cell->kind == CELL_NEW_SHEET ? "\r\n\r\n" : "\r\n");
      in_row = FALSE;
      continue;
    }
    if (in_row)
      g_string_append_c (out, ',');
    pl_csv_append_cell (out, cell->text, ',');
    in_row = TRUE;
  }
  return g_string_free_to_bytes (out);
}

static lxw_worksheet *
start_sheet (lxw_workbook *book, const char *wanted)
{
  g_autofree char *stem =
      g_utf8_substring (wanted, 0, MIN (g_utf8_strlen (wanted, -1), MAX_NAME_LETTERS));

  for (char *at = stem; *at; at++)
    if ((guchar) *at < ' ' || strchr ("[]:*?/\\'", *at))
      *at = ' ';
  g_autofree char *name = g_strdup (*g_strstrip (stem) ? stem : "1");
  for (int number = 2; workbook_validate_sheet_name (book, name) != LXW_NO_ERROR; number++) {
    g_free (name);
    name = g_strdup_printf ("%s (%d)", stem, number);
  }
  return workbook_add_worksheet (book, name);
}

typedef struct {
  lxw_format *heading;
  lxw_format *decimals[MAX_DECIMALS + 1];
} Formats;

/* Writes the cells after @cell up to the next sheet, and returns where that starts. */
static const Cell *
write_sheet (lxw_worksheet *sheet, const Formats *formats, const Cell *cell, const Cell *end)
{
  g_autoptr (GArray) widths = g_array_new (FALSE, TRUE, sizeof (int));
  lxw_row_t row = 0;
  lxw_col_t column = 0;

  for (cell++; cell < end && cell->kind != CELL_NEW_SHEET; cell++) {
    if (cell->kind == CELL_END_OF_ROW) {
      row++;
      column = 0;
      continue;
    }
    if (cell->kind == CELL_NUMBER)
      worksheet_write_number (sheet, row, column, cell->number,
                              cell->decimals < 0 ? NULL : formats->decimals[cell->decimals]);
    else if (*cell->text)
      worksheet_write_string (sheet, row, column, cell->text,
                              cell->kind == CELL_HEADING ? formats->heading : NULL);
    g_array_set_size (widths, MAX (widths->len, column + 1U));
    /* A title alone in its row may run on over the empty cells beside it. */
    gboolean alone = column == 0 && (cell + 1 == end || cell[1].kind >= CELL_END_OF_ROW);
    int *width = &g_array_index (widths, int, column++);
    int wanted = alone ? 0 : pl_text_width (cell->text) + 2;
    *width = MAX (*width, CLAMP (wanted, MIN_WIDTH, MAX_WIDTH));
  }
  for (guint i = 0; i < widths->len; i++)
    worksheet_set_column (sheet, i, i, g_array_index (widths, int, i), NULL);
  return cell;
}

typedef struct {
  const PlWorkbook *workbook;
  const char *path;
  lxw_error result;
} XlsxJob;

static void
write_xlsx (gpointer data)
{
  XlsxJob *job = data;
  const PlWorkbook *workbook = job->workbook;
  g_autofree char *folder = g_path_get_dirname (job->path);
  lxw_workbook *book = workbook_new_opt (job->path, &(lxw_workbook_options){.tmpdir = folder});
  const Cell *cell = (const Cell *) (gconstpointer) workbook->cells->data;
  Formats formats = {.heading = workbook_add_format (book)};

  format_set_bold (formats.heading);
  for (int decimals = 0; decimals <= MAX_DECIMALS; decimals++) {
    formats.decimals[decimals] = workbook_add_format (book);
    format_set_num_format (formats.decimals[decimals], pl_number_fixed (0, decimals).text);
  }
  for (const Cell *end = cell + workbook->cells->len; cell < end;)
    cell = write_sheet (start_sheet (book, cell->text), &formats, cell, end);
  job->result = workbook_close (book);
}

/* More than the XML of @workbook and its archive take together. */
static gsize
estimate_room (const PlWorkbook *workbook)
{
  gsize room = ROOM_OF_BOOK;

  for (guint i = 0; i < workbook->cells->len; i++) {
    const Cell *cell = &g_array_index (workbook->cells, Cell, i);
    room += (cell->kind == CELL_NEW_SHEET ? ROOM_OF_SHEET : ROOM_OF_CELL) + 2 * strlen (cell->text);
  }
  return room;
}

/* libxlsxwriter works through temporary files. On a full disk it prints errors of its own, or
 * misses them and leaves sheets out. So the room is tried first. */
static char *
make_draft (const PlWorkbook *workbook, GError **error)
{
  g_autofree char *draft = g_build_filename (g_get_tmp_dir (), "platoon-XXXXXX.xlsx", NULL);
  gsize room = estimate_room (workbook);
  g_autofree char *filler = g_malloc0 (room);
  int code = pl_platform_write_new_file (draft, 0600, filler, room);

  if (!code)
    return g_steal_pointer (&draft);
  g_autofree char *folder = g_filename_display_name (g_get_tmp_dir ());
  g_set_error (error, G_FILE_ERROR, (int) g_file_error_from_errno (code),
               _ ("Cannot make the workbook in “%s”: %s"), folder, g_strerror (code));
  return NULL;
}

GBytes *
pl_workbook_format_xlsx (const PlWorkbook *workbook, GError **error)
{
  g_autofree char *draft = make_draft (workbook, error);

  if (!draft)
    return NULL;
  XlsxJob job = {.workbook = workbook, .path = draft};
  pl_platform_call_with_plain_numbers (write_xlsx, &job); /* libxlsxwriter follows the locale */
  GBytes *bytes = job.result == LXW_NO_ERROR ? pl_file_read (draft, error) : NULL;
  if (job.result != LXW_NO_ERROR)
    pl_fail (error, PL_ERROR_TOOL, _ ("The workbook could not be made: %s"),
             lxw_strerror (job.result));
  g_unlink (draft);
  return bytes;
}

gboolean
pl_workbook_save (const PlWorkbook *workbook, const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = pl_file_has_extension (path, ".csv")
                                 ? pl_workbook_format_csv (workbook)
                                 : pl_workbook_format_xlsx (workbook, error);

  return bytes && pl_file_write_bytes (path, bytes, error);
}
