#include "io/sheet/compound.h"

#include "base/error.h"
#include "io/sheet/book.h"

#include <glib/gi18n-lib.h>
#include <gsf/gsf-infile-msole.h>
#include <gsf/gsf-infile.h>
#include <gsf/gsf-input-memory.h>
#include <gsf/gsf-utils.h>

#define MAX_STREAMS 4096
/* The layout of the header, from [MS-CFB]. */
#define HEADER_BYTES 512
#define SECTOR_SHIFT_AT 0x1E
#define DIRECTORY_AT 0x30
#define MORE_TABLES_AT 0x44
#define TABLES_AT 0x4C
#define TABLES_IN_HEADER 109
#define ENTRY_BYTES 128
#define NO_SECTOR 0xFFFFFFFAU /* and above */

static guint32
read_word (GBytes *file, guint64 offset)
{
  const guint8 *data = g_bytes_get_data (file, NULL);

  return offset + 4 <= g_bytes_get_size (file) ? GSF_LE_GET_GUINT32 (data + offset) : NO_SECTOR;
}

static guint32
read_in_sector (GBytes *file, guint shift, guint32 sector, guint32 index)
{
  return read_word (file, (((guint64) sector + 1) << shift) + 4 * (guint64) index);
}

static guint32
next_sector (GBytes *file, guint shift, guint32 sector)
{
  guint32 per_sector = 1U << (shift - 2), table = sector / per_sector;

  if (sector > g_bytes_get_size (file) >> shift)
    return NO_SECTOR;
  if (table < TABLES_IN_HEADER)
    return read_in_sector (file, shift, read_word (file, TABLES_AT + 4 * (guint64) table),
                           sector % per_sector);
  guint32 list = read_word (file, MORE_TABLES_AT);
  for (table -= TABLES_IN_HEADER; table >= per_sector - 1; table -= per_sector - 1)
    list = read_in_sector (file, shift, list, per_sector - 1);
  return read_in_sector (file, shift, read_in_sector (file, shift, list, table),
                         sector % per_sector);
}

/* Whether the first table, the directory or any chain of sectors lies past the end of the file. */
static gboolean
is_cut_short (GBytes *file, guint shift)
{
  guint32 n_sectors = (g_bytes_get_size (file) - 1) >> shift;

  for (guint32 sector = 0; sector < n_sectors; sector++) {
    guint32 next = next_sector (file, shift, sector);
    if (next >= n_sectors && next < NO_SECTOR)
      return TRUE;
  }
  return MAX (read_word (file, TABLES_AT), read_word (file, DIRECTORY_AT)) >= n_sectors;
}

/* libgsf recurses once for each stream, so a long directory would overflow the stack. */
static gboolean
check_directory (GBytes *file, GError **error)
{
  guint shift = read_word (file, SECTOR_SHIFT_AT) & 0xFFFF;
  guint n_streams = 0;

  if (g_bytes_get_size (file) < HEADER_BYTES || (shift != 9 && shift != 12) ||
      is_cut_short (file, shift))
    return pl_book_fail_damaged (error);
  for (guint32 sector = read_word (file, DIRECTORY_AT); sector < NO_SECTOR;
       sector = next_sector (file, shift, sector))
    if ((n_streams += (1U << shift) / ENTRY_BYTES) > MAX_STREAMS)
      return pl_fail (error, PL_ERROR_LIMIT,
                      _ ("The workbook is damaged, or past the limit of %d embedded parts"),
                      MAX_STREAMS);
  return TRUE;
}

static void
ignore_message (const char *domain, GLogLevelFlags level, const char *message, gpointer data)
{
}

/* libgsf also prints what it finds wrong with a file, in words of no use to its owner. */
static gpointer
start_libgsf (gpointer unused)
{
  gsf_init ();
  g_log_set_handler ("libgsf:msole", G_LOG_LEVEL_MASK | G_LOG_FLAG_FATAL, ignore_message, NULL);
  g_log_set_handler ("libgsf", G_LOG_LEVEL_MASK | G_LOG_FLAG_FATAL, ignore_message, NULL);
  return NULL;
}

/* The index of a stream, whose name may be in any letter case; or -1. */
static int
find_stream (GsfInfile *folder, const char *name)
{
  for (int index = 0; index < gsf_infile_num_children (folder); index++) {
    const char *found = gsf_infile_name_by_index (folder, index);
    if (found && g_ascii_strcasecmp (found, name) == 0)
      return index;
  }
  return -1;
}

static GBytes *
read_stream (GsfInfile *folder, int index, gsize most_bytes)
{
  g_autoptr (GObject) object = G_OBJECT (gsf_infile_child_by_index (folder, index));
  gsf_off_t size = object ? gsf_input_size (GSF_INPUT (object)) : 0;

  if (size <= 0 || (guint64) size > most_bytes)
    return NULL;
  g_autofree guint8 *data = g_malloc (size);
  return gsf_input_read (GSF_INPUT (object), size, data)
             ? g_bytes_new_take (g_steal_pointer (&data), size)
             : NULL;
}

GBytes *
pl_compound_dup_workbook (GBytes *file, GError **error)
{
  static GOnce started = G_ONCE_INIT;
  gsize size = g_bytes_get_size (file);

  if (!check_directory (file, error))
    return NULL;
  g_once (&started, start_libgsf, NULL);
  g_autoptr (GObject) input =
      G_OBJECT (gsf_input_memory_new (g_bytes_get_data (file, NULL), (gsf_off_t) size, FALSE));
  g_autoptr (GObject) object = G_OBJECT (gsf_infile_msole_new (GSF_INPUT (input), NULL));
  GsfInfile *folder = GSF_INFILE (object);
  if (!folder) {
    pl_book_fail_damaged (error);
    return NULL;
  }
  /* A file for both Excel 97 and Excel 95 has both. */
  int index = find_stream (folder, "Workbook");
  if (index < 0)
    index = find_stream (folder, "Book");
  GBytes *records = index < 0 ? NULL : read_stream (folder, index, size);
  if (records)
    return records;
  if (index >= 0 || gsf_infile_num_children (folder) <= 0)
    pl_book_fail_damaged (error);
  else if (find_stream (folder, "EncryptedPackage") >= 0)
    pl_compound_fail_encrypted (error);
  else
    pl_fail (error, PL_ERROR_FORMAT, _ ("This is another program’s document, and not a workbook"));
  return NULL;
}

gboolean
pl_compound_fail_encrypted (GError **error)
{
  return pl_fail (error, PL_ERROR_FORMAT,
                  _ ("The workbook is encrypted. Open it in your spreadsheet program, and save it "
                     "without a password or protection"));
}
