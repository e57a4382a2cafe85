#include "io/sheet/xls.h"

#include "base/error.h"
#include "io/sheet/biff.h"
#include "io/sheet/book.h"
#include "io/sheet/compound.h"
#include "io/text/encoding.h"

#include <glib/gi18n-lib.h>
#include <gsf/gsf-utils.h>

#define EXCEL_97 0x600
#define WESTERN_CODE_PAGE 1252
#define KIND_WORKSHEET 0

/* By their names in [MS-XLS]. */
enum {
  RECORD_FORMULA = 0x06,
  RECORD_EOF = 0x0A,
  RECORD_DATE1904 = 0x22,
  RECORD_FILEPASS = 0x2F,
  RECORD_CODEPAGE = 0x42,
  RECORD_BOUNDSHEET = 0x85,
  RECORD_MULRK = 0xBD,
  RECORD_RSTRING = 0xD6,
  RECORD_XF = 0xE0,
  RECORD_SST = 0xFC,
  RECORD_LABELSST = 0xFD,
  RECORD_NUMBER = 0x203,
  RECORD_LABEL = 0x204,
  RECORD_BOOLERR = 0x205,
  RECORD_STRING = 0x207,
  RECORD_RK = 0x27E,
  RECORD_OLD_FORMULA = 0x406, /* Excel 4's number, which Apple's programs still write */
  RECORD_FORMAT = 0x41E,
  RECORD_BOF = 0x809,
};

typedef struct {
  guint16 row, column, style;
  const char *text; /* NULL for a number */
  double number;
} Cell;

typedef struct {
  PlBook *book;
  PlBiff biff;
  GStringChunk *texts;
  GPtrArray *shared;     /* of those texts */
  GArray *sheet_offsets; /* guint32 */
  GArray *cells;         /* of one sheet, in the file's order, which may be any */
  gsize bytes_left;      /* so that no number of sheets can make the same records count twice */
  gboolean awaits_text;  /* the last cell is a formula, whose text is in a record to come */
} Reader;

static char *
read_text (Reader *reader)
{
  g_autofree char *text = pl_biff_dup_text (&reader->biff, 2);

  return g_string_chunk_insert (reader->texts, text);
}

static void
read_shared_texts (Reader *reader)
{
  pl_biff_skip (&reader->biff, 4);
  /* Some programs count too many. */
  for (guint32 left = pl_biff_integer (&reader->biff, 4);
       left > 0 && !pl_biff_is_spent (&reader->biff); left--)
    g_ptr_array_add (reader->shared, read_text (reader));
}

static gboolean
read_sheet_entry (Reader *reader, GError **error)
{
  guint32 offset = pl_biff_integer (&reader->biff, 4);
  gboolean hidden = (pl_biff_integer (&reader->biff, 1) & 3) != 0;

  if (pl_biff_integer (&reader->biff, 1) != KIND_WORKSHEET)
    return TRUE;
  g_autofree char *name = pl_biff_dup_text (&reader->biff, 1);
  g_array_append_val (reader->sheet_offsets, offset);
  return pl_book_add_sheet (reader->book, name, hidden, error);
}

static void
read_format (Reader *reader)
{
  guint16 format = pl_biff_integer (&reader->biff, 2);
  g_autofree char *code = pl_biff_dup_text (&reader->biff, reader->biff.code_page ? 1 : 2);

  pl_book_add_format (reader->book, format, code);
}

static guint
read_code_page (PlBiff *biff)
{
  guint code_page = pl_biff_integer (biff, 2);

  /* Excel's own numbers for Mac Roman and for Windows-1252. */
  return code_page == 0x8000                 ? 10000
         : code_page == 0x8001 || !code_page ? WESTERN_CODE_PAGE
                                             : code_page;
}

/* The records before the sheets. */
static gboolean
read_globals (Reader *reader, GError **error)
{
  PlBiff *biff = &reader->biff;

  if (!pl_biff_seek (biff, 0) || (biff->type & 0xFF) != (RECORD_BOF & 0xFF))
    return pl_book_fail_damaged (error);
  if (biff->type != RECORD_BOF)
    return pl_fail (error, PL_ERROR_FORMAT,
                    _ ("This workbook is in the format of Excel 4 or earlier. Open it in your "
                       "spreadsheet program, and save it as .xlsx or CSV"));
  biff->code_page = pl_biff_integer (biff, 2) < EXCEL_97 ? WESTERN_CODE_PAGE : 0;
  while (pl_biff_next (biff) && biff->type != RECORD_EOF) {
    if (biff->type == RECORD_FILEPASS)
      return pl_compound_fail_encrypted (error);
    if (biff->type == RECORD_BOUNDSHEET) {
      if (!read_sheet_entry (reader, error))
        return FALSE;
    } else if (biff->type == RECORD_SST)
      read_shared_texts (reader);
    else if (biff->type == RECORD_FORMAT)
      read_format (reader);
    else if (biff->type == RECORD_XF)
      pl_book_add_style (reader->book, pl_biff_integer (biff, 4) >> 16);
    else if (biff->type == RECORD_DATE1904)
      reader->book->dates_from_1904 = pl_biff_integer (biff, 2) != 0;
    else if (biff->type == RECORD_CODEPAGE && biff->code_page &&
             !pl_biff_set_code_page (biff, read_code_page (biff), error))
      return FALSE;
  }
  return !biff->damaged || pl_book_fail_damaged (error);
}

/* Thirty bits of an integer or of a double, which may count hundredths. */
static double
read_short_number (PlBiff *biff)
{
  guint32 bits = pl_biff_integer (biff, 4);
  guint8 bytes[8] = {0};

  GSF_LE_SET_GUINT32 (bytes + 4, bits & ~3U);
  double number = bits & 2 ? (gint32) (bits & ~3U) / 4.0 : gsf_le_get_double (bytes);
  return bits & 1 ? number / 100 : number;
}

static const char *
name_truth_or_error (guint value, gboolean is_error)
{
  static const char *const errors[] = {[0x00] = "#NULL!", [0x07] = "#DIV/0!", [0x0F] = "#VALUE!",
                                       [0x17] = "#REF!",  [0x1D] = "#NAME?",  [0x24] = "#NUM!"};

  if (!is_error)
    return value ? "1" : "0";
  return value < G_N_ELEMENTS (errors) && errors[value] ? errors[value] : "#N/A";
}

/* The last result is a double, unless its last two bytes mark it as something else. */
static void
read_formula (Reader *reader, Cell *cell)
{
  enum { TEXT, TRUTH, FAULT };
  guint8 bytes[8];

  for (gsize i = 0; i < sizeof bytes; i++)
    bytes[i] = pl_biff_integer (&reader->biff, 1);
  if (GSF_LE_GET_GUINT16 (bytes + 6) != 0xFFFF) {
    cell->number = gsf_le_get_double (bytes);
    return;
  }
  reader->awaits_text = bytes[0] == TEXT;
  cell->text = bytes[0] == TRUTH || bytes[0] == FAULT
                   ? name_truth_or_error (bytes[2], bytes[0] == FAULT)
                   : "";
}

static const char *
read_shared_text (Reader *reader)
{
  guint32 index = pl_biff_integer (&reader->biff, 4);

  reader->biff.damaged |= index >= reader->shared->len;
  return reader->biff.damaged ? "" : reader->shared->pdata[index];
}

static Cell
read_place (Reader *reader)
{
  Cell cell = {0};

  cell.row = pl_biff_integer (&reader->biff, 2);
  cell.column = pl_biff_integer (&reader->biff, 2);
  reader->awaits_text = FALSE;
  return cell;
}

static void
read_run_of_numbers (Reader *reader)
{
  PlBiff *biff = &reader->biff;

  /* A style and a number for each, and then the last column. */
  for (Cell cell = read_place (reader); !biff->damaged && biff->record_end - biff->at >= 6;
       cell.column++) {
    cell.style = pl_biff_integer (biff, 2);
    cell.number = read_short_number (biff);
    g_array_append_val (reader->cells, cell);
  }
}

static void
read_cell (Reader *reader)
{
  PlBiff *biff = &reader->biff;
  guint type = biff->type;
  Cell cell = read_place (reader);

  cell.style = pl_biff_integer (biff, 2);
  if (type == RECORD_NUMBER) {
    cell.number = pl_biff_double (biff);
  } else if (type == RECORD_RK) {
    cell.number = read_short_number (biff);
  } else if (type == RECORD_LABELSST) {
    cell.text = read_shared_text (reader);
  } else if (type == RECORD_LABEL || type == RECORD_RSTRING) {
    cell.text = read_text (reader);
  } else if (type == RECORD_BOOLERR) {
    guint value = pl_biff_integer (biff, 1);
    cell.text = name_truth_or_error (value, pl_biff_integer (biff, 1) != 0);
  } else {
    read_formula (reader, &cell);
  }
  g_array_append_val (reader->cells, cell);
}

/* BLANK and MULBLANK only give empty cells a style. */
static void
read_sheet_record (Reader *reader)
{
  switch (reader->biff.type) {
  case RECORD_NUMBER:
  case RECORD_RK:
  case RECORD_LABELSST:
  case RECORD_LABEL:
  case RECORD_RSTRING:
  case RECORD_BOOLERR:
  case RECORD_FORMULA:
  case RECORD_OLD_FORMULA:
    read_cell (reader);
    break;
  case RECORD_MULRK:
    read_run_of_numbers (reader);
    break;
  case RECORD_STRING:
    if (reader->awaits_text)
      g_array_index (reader->cells, Cell, reader->cells->len - 1).text = read_text (reader);
    reader->awaits_text = FALSE;
    break;
  default:
    break;
  }
}

static int
compare_places (gconstpointer first, gconstpointer second)
{
  const Cell *a = first, *b = second;

  return a->row != b->row ? a->row - b->row : a->column - b->column;
}

/* Of two records for one cell the later counts, as in Excel. The sort keeps their order. */
static gboolean
fill_sheet (Reader *reader, PlSheet *sheet, GError **error)
{
  gboolean ok = TRUE;

  g_array_sort (reader->cells, compare_places);
  for (guint i = 0; i < reader->cells->len && ok; i++) {
    const Cell *cell = &g_array_index (reader->cells, Cell, i);
    if ((i + 1 < reader->cells->len && compare_places (cell, cell + 1) == 0) ||
        (cell->text && !*cell->text))
      continue;
    ok = cell->text
             ? pl_book_append_text (reader->book, sheet, cell->row, cell->column, cell->text, error)
             : pl_book_append_number (reader->book, sheet, cell->row, cell->column, cell->number,
                                      cell->style, error);
  }
  return ok;
}

/* A chart lies inside its sheet, between a BOF and an EOF of its own, and has cells of its own. */
static gboolean
read_sheet (Reader *reader, PlSheet *sheet, gsize offset, GError **error)
{
  PlBiff *biff = &reader->biff;

  g_array_set_size (reader->cells, 0);
  reader->awaits_text = FALSE;
  if (!pl_biff_seek (biff, offset) || biff->type != RECORD_BOF)
    return pl_book_fail_damaged (error);
  for (int depth = 1; depth > 0 && pl_biff_next (biff);) {
    depth += (biff->type == RECORD_BOF) - (biff->type == RECORD_EOF);
    if (depth == 1)
      read_sheet_record (reader);
    if (reader->cells->len > reader->book->cells_left)
      return pl_book_fail_too_large (error);
  }
  if (biff->damaged || biff->record_end - offset > reader->bytes_left)
    return pl_book_fail_damaged (error);
  reader->bytes_left -= biff->record_end - offset;
  return fill_sheet (reader, sheet, error);
}

gboolean
pl_xls_recognize (GBytes *bytes)
{
  gsize size = 0;
  const guint8 *data = g_bytes_get_data (bytes, &size);

  /* Bare records begin with the BOF of some version, which is 4 to 20 bytes long. */
  return pl_bytes_have_prefix (bytes, PL_COMPOUND_START) ||
         (size >= 8 && data[0] == (RECORD_BOF & 0xFF) && data[1] <= RECORD_BOF >> 8 &&
          data[2] >= 4 && data[2] <= (data[1] ? 20 : 8) && data[3] == 0);
}

GPtrArray *
pl_xls_parse (GBytes *bytes, GError **error)
{
  g_autoptr (GBytes) records = pl_bytes_have_prefix (bytes, PL_COMPOUND_START)
                                   ? pl_compound_dup_workbook (bytes, error)
                                   : g_bytes_ref (bytes);

  if (!records)
    return NULL;
  g_auto (PlBook) book = pl_book_begin ();
  g_autoptr (GStringChunk) texts = g_string_chunk_new (1 << 16);
  g_autoptr (GPtrArray) shared = g_ptr_array_new ();
  g_autoptr (GArray) sheet_offsets = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) cells = g_array_new (FALSE, FALSE, sizeof (Cell));
  Reader reader = {
      .book = &book,
      .biff = {.data = g_bytes_get_data (records, NULL), .size = g_bytes_get_size (records)},
      .texts = texts,
      .shared = shared,
      .sheet_offsets = sheet_offsets,
      .cells = cells,
      .bytes_left = g_bytes_get_size (records)};
  gboolean ok = read_globals (&reader, error);

  for (guint i = 0; ok && i < book.sheets->len; i++)
    ok = read_sheet (&reader, book.sheets->pdata[i], g_array_index (sheet_offsets, guint32, i),
                     error);
  return ok ? pl_book_finish (&book, error) : NULL;
}
