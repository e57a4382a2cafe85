#include "io/sources.h"

#include "base/error.h"
#include "io/osm/osm.h"
#include "io/police/police.h"
#include "io/signal-table/signal-table.h"
#include "io/text/file.h"
#include "io/text/xml.h"
#include "io/utdf/table.h"

#include <glib/gi18n-lib.h>

struct PlSources {
  GPtrArray *paths;
  GPtrArray *survey_paths;
};

PlSources *
pl_sources_new (void)
{
  PlSources *sources = g_new (PlSources, 1);

  sources->paths = g_ptr_array_new_with_free_func (g_free);
  sources->survey_paths = g_ptr_array_new_with_free_func (g_free);
  return sources;
}

void
pl_sources_free (PlSources *sources)
{
  if (!sources)
    return;
  g_ptr_array_unref (sources->paths);
  g_ptr_array_unref (sources->survey_paths);
  g_free (sources);
}

void
pl_sources_add (PlSources *sources, const char *path)
{
  g_ptr_array_add (sources->paths, g_strdup (path));
}

void
pl_sources_add_survey (PlSources *sources, const char *path)
{
  g_ptr_array_add (sources->survey_paths, g_strdup (path));
}

void
pl_sources_add_police_table (PlSources *sources, const char *path, gboolean rows_left_out)
{
  g_ptr_array_add (rows_left_out ? sources->survey_paths : sources->paths, g_strdup (path));
}

static gboolean
is_among (GPtrArray *paths, const char *path)
{
  return g_ptr_array_find_with_equal_func (paths, path, (GEqualFunc) pl_file_is_same, NULL);
}

/* A workbook with further sheets is more than the table that would replace it. */
static gboolean
holds (const char *path, PlFileKind kind)
{
  static gboolean (*const recognizers[]) (const PlSheet *) = {
      [PL_FILE_UTDF] = pl_utdf_table_recognize,
      [PL_FILE_SIGNAL_TABLE] = pl_signal_table_recognize,
      [PL_FILE_POLICE_TABLE] = pl_police_table_recognize};
  g_autoptr (GBytes) bytes = kind == PL_FILE_OTHER ? NULL : pl_file_read (path, NULL);
  int n_found = 0, n_filled = 0;

  if (!bytes || kind == PL_FILE_PROJECT)
    return bytes && pl_xml_recognize (bytes) && !pl_osm_recognize (bytes);
  g_autoptr (GPtrArray) sheets = pl_xml_recognize (bytes) ? NULL : pl_sheets_parse (bytes, NULL);
  for (guint i = 0; sheets && i < sheets->len; i++) {
    gboolean is_utdf = pl_utdf_table_recognize (sheets->pdata[i]);
    n_filled += pl_sheet_n_rows (sheets->pdata[i]) > 0;
    n_found += is_utdf == (kind == PL_FILE_UTDF) && recognizers[kind](sheets->pdata[i]);
  }
  return n_found == 1 && n_filled == 1;
}

gboolean
pl_sources_check_output (const PlSources *sources, const char *path, PlFileKind kind,
                         GError **error)
{
  if (!g_file_test (path, G_FILE_TEST_IS_REGULAR) ||
      (is_among (sources->paths, path) ? holds (path, kind)
                                       : !is_among (sources->survey_paths, path)))
    return TRUE;
  g_autofree char *shown = g_filename_display_name (path);
  return pl_fail (error, PL_ERROR_VALUE,
                  _ ("“%s” is an input, and holds something other than what would replace it. "
                     "Choose another name"),
                  shown);
}
