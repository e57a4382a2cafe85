#include "io/sheet/xlsx.h"

#include "base/error.h"
#include "base/number.h"
#include "io/sheet/book.h"
#include "io/sheet/sheet-private.h"
#include "io/text/xml.h"

#include <archive.h>
#include <archive_entry.h>
#include <glib/gi18n-lib.h>
#include <stdlib.h>
#include <string.h>

#define MAX_PARTS 10000

typedef struct {
  GHashTable *parts;   /* lower-case path → GBytes */
  GHashTable *targets; /* relationship ID → path */
  GPtrArray *strings;  /* the shared ones */
  GPtrArray *sheet_paths;
  PlBook *content;
  gboolean in_formats;
  gboolean in_cell_styles;
  /* The cell being read. */
  PlSheet *sheet;
  GString *value;
  char type[16];
  guint style;
  gboolean in_phonetics;
  int row;
  int column;
} Book;

static gboolean
unpack_part (Book *book, struct archive *zip, struct archive_entry *entry, gsize *room,
             GError **error)
{
  g_autofree char *path =
      g_ascii_strdown (archive_entry_pathname (entry) ? archive_entry_pathname (entry) : "", -1);
  g_autoptr (GByteArray) content = g_byte_array_new ();
  guint8 block[1 << 16];
  la_ssize_t count = 0;

  if (!g_str_has_suffix (path, ".xml") && !g_str_has_suffix (path, ".rels"))
    return TRUE;
  if (archive_entry_size (entry) > (la_int64_t) *room)
    return pl_book_fail_too_large (error);
  while ((count = archive_read_data (zip, block, sizeof block)) > 0) {
    if ((gsize) count > *room)
      return pl_book_fail_too_large (error);
    *room -= count;
    g_byte_array_append (content, block, count);
  }
  g_hash_table_insert (book->parts, g_strdelimit (g_steal_pointer (&path), "\\", '/'),
                       g_byte_array_free_to_bytes (g_steal_pointer (&content)));
  return count == 0 || pl_book_fail_damaged (error);
}

static gboolean
unpack (Book *book, GBytes *bytes, GError **error)
{
  struct archive *zip = archive_read_new ();
  struct archive_entry *entry = NULL;
  gsize room = PL_MAX_UNPACKED_BYTES;
  gboolean ok = TRUE;

  archive_read_support_format_zip_seekable (zip);
  if (archive_read_open_memory (zip, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes)))
    ok = pl_book_fail_damaged (error);
  for (int n_parts = 0; ok; n_parts++) {
    int status = archive_read_next_header (zip, &entry);
    if (status == ARCHIVE_EOF)
      break;
    if (status < ARCHIVE_WARN)
      ok = pl_book_fail_damaged (error);
    else
      ok = n_parts < MAX_PARTS ? unpack_part (book, zip, entry, &room, error)
                               : pl_book_fail_too_large (error);
  }
  archive_read_free (zip);
  return ok;
}

static gboolean
start_relationship (gpointer data, const char *name, const char *const *attributes, GError **error)
{
  Book *book = data;
  const char *id = pl_xml_attribute (attributes, "Id");
  const char *target = pl_xml_attribute (attributes, "Target");

  if (id && target) {
    g_autofree char *path =
        *target == '/' ? g_strdup (target + 1) : g_strconcat ("xl/", target, NULL);
    g_hash_table_insert (book->targets, g_strdup (id), g_ascii_strdown (path, -1));
  }
  return TRUE;
}

static gboolean
start_in_workbook (gpointer data, const char *name, const char *const *attributes, GError **error)
{
  Book *book = data;
  const char *from_1904 = pl_xml_attribute (attributes, "date1904");
  const char *title = pl_xml_attribute (attributes, "name");
  const char *id = pl_xml_attribute (attributes, "id");
  const char *state = pl_xml_attribute (attributes, "state");

  if (from_1904)
    book->content->dates_from_1904 = *from_1904 == '1' || *from_1904 == 't';
  if (!g_str_equal (name, "sheet"))
    return TRUE;
  char *path = id ? g_hash_table_lookup (book->targets, id) : NULL;
  if (!title || !path)
    return pl_book_fail_damaged (error);
  g_ptr_array_add (book->sheet_paths, path);
  return pl_book_add_sheet (book->content, title, state && !g_str_equal (state, "visible"), error);
}

static guint
read_index (const char *const *attributes, const char *name)
{
  const char *text = pl_xml_attribute (attributes, name);

  return text ? (guint) g_ascii_strtoull (text, NULL, 10) : 0;
}

/* Formats and styles occur in other lists too, which cells do not refer to. */
static gboolean
start_in_styles (gpointer data, const char *name, const char *const *attributes, GError **error)
{
  Book *book = data;
  const char *code = pl_xml_attribute (attributes, "formatCode");

  book->in_formats |= g_str_equal (name, "numFmts");
  book->in_cell_styles |= g_str_equal (name, "cellXfs");
  if (book->in_formats && code)
    pl_book_add_format (book->content, read_index (attributes, "numFmtId"), code);
  else if (book->in_cell_styles && g_str_equal (name, "xf"))
    pl_book_add_style (book->content, read_index (attributes, "numFmtId"));
  return TRUE;
}

static gboolean
end_in_styles (gpointer data, const char *name, const char *text, GError **error)
{
  Book *book = data;

  book->in_formats &= !g_str_equal (name, "numFmts");
  book->in_cell_styles &= !g_str_equal (name, "cellXfs");
  return TRUE;
}

/* Empty cells and rows are absent, so each one says where it is: "C12", or "12" for a row. */
static void
move_to (Book *book, const char *reference)
{
  int column = 0;

  for (; g_ascii_isalpha (*reference); reference++)
    column = MIN (column, PL_MAX_COLUMNS) * 26 + g_ascii_toupper (*reference) - 'A' + 1;
  gint64 row = g_ascii_strtoll (reference, NULL, 10);
  book->column = column - 1;
  book->row = (int) CLAMP (row, 1, PL_MAX_ROWS + 1) - 1;
}

static gboolean
start_in_cells (gpointer data, const char *name, const char *const *attributes, GError **error)
{
  Book *book = data;
  const char *reference = pl_xml_attribute (attributes, "r");
  const char *type = pl_xml_attribute (attributes, "t");

  if (g_str_equal (name, "rPh"))
    book->in_phonetics = TRUE;
  if (g_str_equal (name, "row")) {
    book->row++;
    book->column = -1;
  } else if (g_str_equal (name, "c") || g_str_equal (name, "si")) {
    book->column++;
    g_strlcpy (book->type, type ? type : "n", sizeof book->type);
    book->style = read_index (attributes, "s");
    g_string_truncate (book->value, 0);
  } else {
    return TRUE;
  }
  if (reference)
    move_to (book, reference);
  return TRUE;
}

static gboolean
finish_cell (Book *book, GError **error)
{
  const char *text = book->value->str;
  guint64 index = 0;
  double number = 0;

  if (!*text)
    return TRUE;
  if (g_str_equal (book->type, "s")) {
    if (!g_ascii_string_to_unsigned (text, 10, 0, G_MAXUINT, &index, NULL) ||
        index >= book->strings->len)
      return pl_book_fail_damaged (error);
    text = book->strings->pdata[index];
  }
  if (book->row < 0 || book->column < 0)
    return pl_book_fail_damaged (error);
  if (g_str_equal (book->type, "n") && pl_number_parse (text, &number))
    return pl_book_append_number (book->content, book->sheet, book->row, book->column, number,
                                  book->style, error);
  return pl_book_append_text (book->content, book->sheet, book->row, book->column, text, error);
}

static gboolean
end_in_cells (gpointer data, const char *name, const char *text, GError **error)
{
  Book *book = data;

  if (g_str_equal (name, "rPh"))
    book->in_phonetics = FALSE;
  else if ((g_str_equal (name, "t") || g_str_equal (name, "v")) && !book->in_phonetics)
    g_string_append (book->value, text);
  else if (g_str_equal (name, "si")) {
    g_string_replace (book->value, "_x000D_", "", 0);
    g_ptr_array_add (book->strings, g_strdup (book->value->str));
  } else if (g_str_equal (name, "c") && book->sheet)
    return finish_cell (book, error);
  return TRUE;
}

/* Uses the part up, so that no number of sheets can make it count twice. */
static gboolean
walk_part (Book *book, const char *path, PlXmlHandler handler, GError **error)
{
  GBytes *part = g_hash_table_lookup (book->parts, path);

  book->row = book->column = -1;
  if (!part)
    return pl_book_fail_damaged (error);
  return pl_xml_walk (part, &handler, book, error) && g_hash_table_remove (book->parts, path);
}

static gboolean
read_book (Book *book, GError **error)
{
  const PlXmlHandler cells = {start_in_cells, end_in_cells};

  if (!g_hash_table_contains (book->parts, "xl/workbook.xml"))
    return pl_fail (error, PL_ERROR_FORMAT,
                    _ ("This archive is not an .xlsx workbook. Unpack it, or save the table from "
                       "your spreadsheet program as .xlsx or CSV"));
  if (!walk_part (book, "xl/_rels/workbook.xml.rels", (PlXmlHandler){start_relationship, NULL},
                  error) ||
      !walk_part (book, "xl/workbook.xml", (PlXmlHandler){start_in_workbook, NULL}, error))
    return FALSE;
  if (g_hash_table_contains (book->parts, "xl/sharedstrings.xml") &&
      !walk_part (book, "xl/sharedstrings.xml", cells, error))
    return FALSE;
  if (g_hash_table_contains (book->parts, "xl/styles.xml") &&
      !walk_part (book, "xl/styles.xml", (PlXmlHandler){start_in_styles, end_in_styles}, error))
    return FALSE;
  for (guint i = 0; i < book->content->sheets->len; i++) {
    book->sheet = book->content->sheets->pdata[i];
    if (!walk_part (book, book->sheet_paths->pdata[i], cells, error))
      return FALSE;
  }
  return TRUE;
}

GPtrArray *
pl_xlsx_parse (GBytes *bytes, GError **error)
{
  g_autoptr (GHashTable) parts =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_bytes_unref);
  g_autoptr (GHashTable) targets = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr (GPtrArray) strings = g_ptr_array_new_with_free_func (g_free);
  g_auto (PlBook) content = pl_book_begin ();
  g_autoptr (GPtrArray) sheet_paths = g_ptr_array_new ();
  g_autoptr (GString) value = g_string_new ("");
  Book book = {.parts = parts,
               .targets = targets,
               .strings = strings,
               .content = &content,
               .sheet_paths = sheet_paths,
               .value = value};

  return unpack (&book, bytes, error) && read_book (&book, error) ? pl_book_finish (&content, error)
                                                                  : NULL;
}
