#include "cli/options/count-options.h"

#include "base/error.h"
#include "cli/count-results.h"
#include "io/counts/account.h"
#include "io/counts/read/layouts.h"
#include "io/counts/read/read.h"
#include "io/text/file.h"
#include "io/text/text.h"
#include "model/members.h"

#include <glib/gi18n.h>
#include <string.h>

void
pl_cli_count_options_init (PlCliCountOptions *options)
{
  const GOptionEntry entries[] = {
      {"map", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options->maps,
       N_ ("Say what a column holds; --verbose lists them; may be repeated"), N_ ("HEADING=NBL")},
      {"columns", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options->columns,
       N_ ("The same by letters, as in C=NBL or B-M=NB,SB,EB,WB:L,T,R; may be repeated"),
       N_ ("COLUMNS=PATTERN")},
      {"header-rows", 0, 0, G_OPTION_ARG_STRING, &options->header_rows,
       N_ ("The rows of the header, such as 3-4, or none"), N_ ("ROWS")},
      {"time-column", 0, 0, G_OPTION_ARG_STRING, &options->time_column,
       N_ ("The column in which each bin starts"), N_ ("LETTER")},
      {"sheet", 0, 0, G_OPTION_ARG_STRING, &options->sheet,
       N_ ("The sheet of a workbook that those rows and columns are in"), N_ ("NAME")},
      {"times-across", 0, 0, G_OPTION_ARG_NONE, &options->across,
       N_ ("The times run across the sheet: exchange its rows and columns first"), NULL},
      {"title", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options->titles,
       N_ ("Say what the table under a title holds; may be repeated"), N_ ("TITLE=heavy")},
      {"figures", 0, 0, G_OPTION_ARG_STRING, &options->figures,
       N_ ("What the figures are: counts, running-sums or hourly-rates"), N_ ("NAME")},
      {"dates", 0, 0, G_OPTION_ARG_STRING, &options->dates,
       N_ ("How to read 06/05/2025: month-first or day-first"), N_ ("NAME")},
      {"show-sheet", 0, 0, G_OPTION_ARG_NONE, &options->show_sheet,
       N_ ("Only show the top of the sheet, and how each column is read"), NULL},
      {"waive", 0, 0, G_OPTION_ARG_NONE, &options->waive,
       N_ ("Leave out the traffic that is not understood"), NULL},
      {"mapping", 0, 0, G_OPTION_ARG_FILENAME, &options->mapping_path,
       N_ ("Use the mappings that are remembered in this file"), N_ ("FILE")},
      {"save-mapping", 0, 0, G_OPTION_ARG_FILENAME, &options->save_path,
       N_ ("Remember the mapping in this file"), N_ ("FILE")},
      G_OPTION_ENTRY_NULL};

  G_STATIC_ASSERT (sizeof entries == sizeof options->entries);
  memcpy (options->entries, entries, sizeof entries);
}

void
pl_cli_count_options_clear (PlCliCountOptions *options)
{
  g_strfreev (options->maps);
  g_strfreev (options->columns);
  g_free (options->header_rows);
  g_free (options->time_column);
  g_free (options->sheet);
  g_strfreev (options->titles);
  g_free (options->figures);
  g_free (options->dates);
  g_free (options->mapping_path);
  g_free (options->save_path);
  g_clear_pointer (&options->to_save, g_key_file_unref);
}

static void
add_advice (GError **error, const char *advice)
{
  char *message = g_strconcat ((*error)->message, ". ", advice, NULL);

  g_free ((*error)->message);
  (*error)->message = message;
}

static gboolean
read_header_rows (const char *text, PlCountMapping *mapping, GError **error)
{
  g_auto (GStrv) ends = g_strsplit (text, "-", 2);
  gint64 first = 1, last = 0;

  if (!pl_key_is (text, "none|0") &&
      (!*ends || !g_ascii_string_to_signed (ends[0], 10, 1, G_MAXINT / 2, &first, NULL) ||
       !g_ascii_string_to_signed (ends[ends[1] != NULL], 10, first, first + PL_MAX_HEADER_ROWS - 1,
                                  &last, NULL)))
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("--header-rows: “%s” is not none, a row, or up to %d rows such as 3-4"),
                    text, PL_MAX_HEADER_ROWS);
  mapping->first_row = (int) first - 1;
  mapping->n_rows = (int) (last - first + 1);
  return TRUE;
}

/* The options that need no header. */
static gboolean
read_meanings (const PlCliCountOptions *options, PlCountMapping *mapping, GError **error)
{
  static const char *const figure_names[] = {"", "counts", "running-sums", "hourly-rates", NULL};
  static const char *const order_names[] = {"", "month-first", "day-first", NULL};
  int figures = options->figures ? pl_names_find (figure_names, options->figures) : 0;
  int order = options->dates ? pl_names_find (order_names, options->dates) : (int) mapping->dates;

  if (figures == PL_NONE)
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("--figures: “%s” is not counts, running-sums or hourly-rates"),
                    options->figures);
  if (order == PL_NONE)
    return pl_fail (error, PL_ERROR_VALUE, _ ("--dates: “%s” is not month-first or day-first"),
                    options->dates);
  for (char **text = options->titles; text && *text; text++) {
    PlCountRole role;
    g_autofree char *key = pl_count_title_parse (*text, &role, error);
    if (!key)
      return FALSE;
  }
  mapping->figures = figures;
  mapping->dates = order;
  if (options->titles) {
    g_strfreev (mapping->titles);
    mapping->titles = g_strdupv (options->titles);
  }
  return TRUE;
}

/* One file, and the sheet of it that the options are about. */
typedef struct {
  GPtrArray *sheets;
  GPtrArray *turned;
  const PlSheet *sheet;
  PlCountMapping *mapping;
  gboolean mapped; /* by options or from memory; otherwise the mapping is only what was found */
} File;

static void
clear_file (File *file)
{
  g_clear_pointer (&file->sheets, g_ptr_array_unref);
  g_clear_pointer (&file->turned, g_ptr_array_unref);
  pl_count_mapping_free (file->mapping);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (File, clear_file)

static gboolean
choose_sheet (File *file, const char *name, GError **error)
{
  if (file->mapping->across && !(file->turned = pl_count_sheets_turn (file->sheets, error)))
    return FALSE;
  const GPtrArray *sheets = file->turned ? file->turned : file->sheets;
  file->sheet = name ? NULL : sheets->pdata[pl_count_sheets_choose (sheets, file->mapping)];
  for (guint i = 0; name && i < sheets->len; i++)
    if (g_str_equal (pl_sheet_name (sheets->pdata[i]), name))
      file->sheet = sheets->pdata[i];
  return file->sheet ||
         pl_fail (error, PL_ERROR_VALUE, _ ("--sheet: no sheet is called “%s”"), name);
}

static gboolean
assign (File *file, const char *option, const char *text, GError **error)
{
  if (pl_count_mapping_parse (file->mapping, file->sheet, text, error))
    return TRUE;
  g_prefix_error (error, "%s: ", option);
  return FALSE;
}

static gboolean
open_file (File *file, const PlCliCountOptions *options, const char *path, const char *encoding,
           GError **error)
{
  g_autoptr (GKeyFile) layouts = NULL;
  g_autofree char *time = g_strconcat (options->time_column, "=time", NULL);
  gboolean by_hand =
      options->columns || options->header_rows || options->time_column || options->across;
  gboolean exact = FALSE;

  if ((options->mapping_path &&
       !(layouts = pl_count_layouts_load (options->mapping_path, FALSE, error))) ||
      !(file->sheets = pl_count_sheets_load (path, encoding, error)))
    return FALSE;
  file->mapping = layouts ? pl_count_layouts_find (layouts, file->sheets, &exact) : NULL;
  file->mapped = by_hand || file->mapping;
  if (!file->mapping)
    file->mapping = pl_count_mapping_new ();
  file->mapping->across |= options->across;
  if (!read_meanings (options, file->mapping, error) ||
      !choose_sheet (file, options->sheet, error) ||
      (options->header_rows && !read_header_rows (options->header_rows, file->mapping, error)) ||
      (options->time_column && !assign (file, "--time-column", time, error)))
    return FALSE;
  for (char **text = options->columns; text && *text; text++)
    if (!assign (file, "--columns", *text, error))
      return FALSE;
  if (by_hand || (!file->mapped && options->save_path))
    pl_count_mapping_bind (file->mapping, file->sheet, NULL);
  return TRUE;
}

static gboolean
add_file (PlCounts *counts, const File *file, const char *path, GError **error)
{
  const PlCountMapping *mapping = file->mapping;
  gboolean says_anything = file->mapped || mapping->figures || mapping->dates || mapping->titles;

  if (pl_counts_add_sheets (counts, file->sheets, path, says_anything ? mapping : NULL, error))
    return TRUE;
  if ((*error)->code != PL_ERROR_LIMIT)
    add_advice (error, _ ("To map it by hand, see --show-sheet, and give --header-rows, "
                          "--time-column and --columns, or --figures"));
  pl_file_prefix_error (error, path);
  return FALSE;
}

static void
remember (const PlCliCountOptions *options, const PlCounts *counts, const char *path,
          PlCountMapping *mapping)
{
  g_autofree char *name = g_filename_display_basename (path);

  for (guint i = 0; i < counts->sites->len; i++)
    if (g_str_equal (((PlCountSite *) counts->sites->pdata[i])->path, path))
      pl_count_mapping_learn (mapping, counts->sites->pdata[i]);
  for (char **map = options->maps; map && *map; map++)
    g_ptr_array_add (mapping->renames, g_strdup (*map));
  pl_count_layouts_remember (options->to_save, mapping, name);
}

PlCounts *
pl_cli_counts_read (PlCliCountOptions *options, char **paths, const char *encoding, GError **error)
{
  g_autoptr (PlCounts) counts = pl_counts_new ();
  g_autoptr (GPtrArray) mappings =
      g_ptr_array_new_with_free_func ((GDestroyNotify) pl_count_mapping_free);

  if (options->save_path &&
      !(options->to_save = pl_count_layouts_load (options->save_path, TRUE, error)))
    return NULL;
  for (char **path = paths; *path; path++) {
    g_auto (File) file = {0};
    if (!open_file (&file, options, *path, encoding, error) ||
        !add_file (counts, &file, *path, error))
      return NULL;
    if (options->mapping_path && !file.mapped) {
      g_autofree char *name = g_filename_display_basename (*path);
      pl_warn (counts->notes->assumed, _ ("No remembered mapping fits %s, which is read without."),
               name);
    }
    g_ptr_array_add (mappings, g_steal_pointer (&file.mapping));
  }
  for (char **map = options->maps; map && *map; map++)
    if (!pl_counts_rename (counts, *map, error)) {
      g_prefix_error (error, "--map: ");
      return NULL;
    }
  if (options->waive)
    pl_counts_waive (counts);
  for (guint i = 0; options->to_save && paths[i]; i++)
    remember (options, counts, paths[i], mappings->pdata[i]);
  return g_steal_pointer (&counts);
}

gboolean
pl_cli_counts_show (const PlCliCountOptions *options, char **paths, const char *encoding,
                    GError **error)
{
  for (; *paths; paths++) {
    g_auto (File) file = {0};
    PlCountRole found[PL_MAX_COUNT_COLUMNS];
    if (!open_file (&file, options, *paths, encoding, error))
      return FALSE;
    pl_count_mapping_bind (file.mapping, file.sheet, found);
    pl_count_sheet_print (*paths, file.sheet, file.mapping, found);
  }
  return TRUE;
}

gboolean
pl_cli_counts_save_mapping (const PlCliCountOptions *options, GError **error)
{
  return !options->to_save || pl_count_layouts_save (options->to_save, options->save_path, error);
}

gboolean
pl_cli_counts_check (const PlCounts *counts, GError **error)
{
  if (pl_counts_check (counts, error))
    return TRUE;
  add_advice (error, _ ("Say what it is with --map HEADING=NBL, --columns (see --show-sheet) or "
                        "--title TITLE=heavy, or "
                        "leave it out with --map HEADING=none or --waive"));
  return FALSE;
}
