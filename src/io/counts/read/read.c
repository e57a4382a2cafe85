#include "io/counts/read/read.h"

#include "base/error.h"
#include "io/counts/read/steps.h"
#include "io/text/file.h"
#include "io/utdf/table.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static void
read_hourly_site (const PlUtdfTable *table, int node, PlCountSite *site, GError **error)
{
  PlRecord volumes = pl_utdf_record (table, PL_SECTION_LANES, node, "Volume", error);
  PlRecord factors = pl_utdf_record (table, PL_SECTION_LANES, node, "PHF", error);
  PlRecord shares = pl_utdf_record (table, PL_SECTION_LANES, node, "HeavyVehicles", error);

  for (int bound = 0; bound < PL_N_BOUNDS; bound++)
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      PlText name = pl_bound_movement_name (bound, turn);
      PlCountColumn column = {.bound = bound,
                              .turn = turn,
                              .understood = TRUE,
                              .total =
                                  pl_record_number (volumes, name.text, 0, PL_MAX_FLOW_VPH, NAN),
                              .phf = pl_record_number (factors, name.text, 0, 1, NAN),
                              .heavy_pct = pl_record_number (shares, name.text, 0, 100, NAN)};
      if (isnan (column.total))
        continue;
      column.heading = g_strdup (name.text);
      column.phf = column.phf < PL_MIN_PHF ? NAN : column.phf;
      g_array_append_val (site->columns, column);
    }
  PlBin *bin = pl_count_site_add_bin (site, 0, 0);
  for (guint i = 0; i < site->columns->len; i++)
    bin->values[i] = g_array_index (site->columns, PlCountColumn, i).total;
}

/* A [Lanes] section, alone or in a whole network. */
static gboolean
read_hourly (const PlSheet *sheet, const char *name, GPtrArray *sites, GError **error)
{
  GError *fault = NULL;
  g_autoptr (PlUtdfTable) table = pl_utdf_table_new (sheet, &fault);
  const GArray *nodes = table ? pl_utdf_table_nodes (table, PL_SECTION_LANES) : NULL;

  for (guint i = 0; nodes && i < nodes->len && !fault; i++) {
    int node = g_array_index (nodes, int, i);
    PlCountSite *site = pl_count_site_new (pl_number_text (node).text, name);
    read_hourly_site (table, node, site, &fault);
    if (site->columns->len > 0)
      g_ptr_array_add (sites, site);
    else
      pl_count_site_free (site);
  }
  if (fault)
    g_propagate_error (error, fault);
  return !fault;
}

static gboolean
has_record_names (const PlSheet *sheet)
{
  for (int row = 0; row < pl_sheet_n_rows (sheet); row++)
    if (g_ascii_strcasecmp (pl_sheet_text (sheet, row, 0), "RECORDNAME") == 0)
      return TRUE;
  return pl_utdf_table_recognize (sheet);
}

static gboolean
read_mapped (const GPtrArray *sheets, const char *name, const PlCountMapping *mapping,
             PlCounts *found, GError **error)
{
  gboolean across = mapping && mapping->across;
  g_autoptr (GPtrArray) turned = across ? pl_count_sheets_turn (sheets, error) : NULL;

  if ((across && !turned) || !pl_count_sheets_read (across ? turned : sheets, name, mapping,
                                                    found->sites, found->notes, error))
    return FALSE;
  for (guint i = 0; mapping && i < mapping->renames->len; i++)
    pl_counts_rename (found, mapping->renames->pdata[i], NULL);
  return TRUE;
}

gboolean
pl_counts_add_sheets (PlCounts *counts, const GPtrArray *sheets, const char *path,
                      const PlCountMapping *mapping, GError **error)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autoptr (PlCounts) found = pl_counts_new ();

  if (!((!mapping || !mapping->layout) && has_record_names (sheets->pdata[0])
            ? read_hourly (sheets->pdata[0], name, found->sites, error)
            : read_mapped (sheets, name, mapping, found, error)))
    return FALSE;
  int count = (int) found->sites->len;
  if (count == 0)
    return pl_fail (
        error, PL_ERROR_FORMAT,
        _ ("No counts were found. A count needs a header that names the movements (NBL, "
           "or Left under Northbound), and under it a row for each time"));
  for (int i = 0; i < count; i++)
    ((PlCountSite *) found->sites->pdata[i])->path = g_strdup (path);
  pl_warn (found->notes->read,
           g_dngettext (GETTEXT_PACKAGE, "%s: %d junction.", "%s: %d junctions.", count), name,
           count);
  if (mapping && mapping->source)
    pl_warn (found->notes->assumed, _ ("%s is read with the mapping that was made for %s."), name,
             mapping->source);
  pl_notes_merge (counts->notes, found->notes);
  g_ptr_array_extend_and_steal (counts->sites, g_steal_pointer (&found->sites));
  found->sites = g_ptr_array_new ();
  return TRUE;
}

gboolean
pl_counts_add_bytes (PlCounts *counts, GBytes *bytes, const char *name, GError **error)
{
  g_autoptr (GPtrArray) sheets = pl_sheets_parse (bytes, error);

  return sheets && pl_counts_add_sheets (counts, sheets, name, NULL, error);
}

GPtrArray *
pl_count_sheets_load (const char *path, const char *encoding, GError **error)
{
  g_autoptr (GBytes) bytes = pl_sheets_read_file (path, encoding, error);
  GPtrArray *sheets = bytes ? pl_sheets_parse (bytes, error) : NULL;

  if (bytes && !sheets)
    pl_file_prefix_error (error, path);
  return sheets;
}

gboolean
pl_counts_add_file (PlCounts *counts, const char *path, const char *encoding, GError **error)
{
  g_autoptr (GPtrArray) sheets = pl_count_sheets_load (path, encoding, error);

  if (!sheets)
    return FALSE;
  if (pl_counts_add_sheets (counts, sheets, path, NULL, error))
    return TRUE;
  pl_file_prefix_error (error, path);
  return FALSE;
}

/* A heading is named whole, or by one of its parts: an approach keeps its columns' own turns. */
static gboolean
has_heading (const PlCountColumn *column, const char *name)
{
  g_auto (GStrv) parts = g_strsplit (column->heading, " / ", -1);

  return g_str_equal (column->heading, name) || g_strv_contains ((const char *const *) parts, name);
}

static void
give_role (PlCountColumn *column, const PlCountRole *role)
{
  column->waived = role->kind != PL_ROLE_COUNT;
  if (column->waived || role->bound != PL_NONE)
    column->bound = role->bound;
  if (role->turn == PL_COUNT_PEDESTRIANS)
    column->kind = PL_COLUMN_PEDESTRIANS;
  else if (role->turn != PL_NONE)
    column->turn = role->turn;
  if (role->vehicle_class == PL_CLASS_HEAVY)
    column->kind = PL_COLUMN_HEAVY_VEHICLES;
}

gboolean
pl_counts_rename (PlCounts *counts, const char *rename, GError **error)
{
  const char *equals = strrchr (rename, '=');
  g_autofree char *name = g_strndup (rename, equals ? equals - rename : 0);
  PlCountRole role = PL_NO_ROLE;
  gboolean found = FALSE;

  if (!equals || !pl_count_role_parse (equals + 1, &role) || role.kind < PL_ROLE_COUNT ||
      role.vehicle_class == PL_CLASS_BICYCLES)
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("“%s” is not like HEADING=NBL, HEADING=NB or HEADING=none"), rename);
  for (guint i = 0; i < counts->sites->len; i++) {
    const GArray *columns = ((PlCountSite *) counts->sites->pdata[i])->columns;
    for (guint index = 0; index < columns->len; index++)
      if (has_heading (&g_array_index (columns, PlCountColumn, index), name)) {
        give_role (&g_array_index (columns, PlCountColumn, index), &role);
        found = TRUE;
      }
  }
  return found || pl_fail (error, PL_ERROR_VALUE, _ ("No column is called “%s”"), name);
}
