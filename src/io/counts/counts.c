#include "io/counts/tables.h"

#include "base/error.h"
#include "io/text/file.h"
#include "io/utdf/table.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_NOTES 200

static void
clear_column (gpointer column)
{
  g_free (((PlCountColumn *) column)->heading);
}

static void
clear_bin (gpointer bin)
{
  g_free (((PlBin *) bin)->values);
}

PlCountSite *
pl_count_site_new (const char *id, const char *source)
{
  PlCountSite *site = g_new0 (PlCountSite, 1);

  site->id = g_strdup (id);
  site->source = g_strdup (source);
  site->signal = PL_NONE;
  site->columns = g_array_new (FALSE, FALSE, sizeof (PlCountColumn));
  site->bins = g_array_new (FALSE, FALSE, sizeof (PlBin));
  g_array_set_clear_func (site->columns, clear_column);
  g_array_set_clear_func (site->bins, clear_bin);
  return site;
}

void
pl_count_site_free (PlCountSite *site)
{
  g_free (site->id);
  g_free (site->source);
  g_free (site->streets);
  g_array_unref (site->columns);
  g_array_unref (site->bins);
  g_free (site);
}

PlBin *
pl_count_site_add_bin (PlCountSite *site, guint32 day, int minute)
{
  PlBin bin = {day, minute, g_new (double, site->columns->len + 1)};

  for (guint column = 0; column < site->columns->len; column++)
    bin.values[column] = NAN;
  g_array_append_val (site->bins, bin);
  return &g_array_index (site->bins, PlBin, site->bins->len - 1);
}

gboolean
pl_count_column_has_vehicles (const PlCountColumn *column)
{
  return column->kind != PL_COLUMN_PEDESTRIANS && column->bound != PL_NONE &&
         column->turn != PL_NONE;
}

PlCounts *
pl_counts_new (void)
{
  PlCounts *counts = g_new (PlCounts, 1);

  counts->sites = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_count_site_free);
  counts->notes = pl_notes_new ();
  return counts;
}

void
pl_counts_free (PlCounts *counts)
{
  if (!counts)
    return;
  g_ptr_array_unref (counts->sites);
  pl_notes_free (counts->notes);
  g_free (counts);
}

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

static void
add_up_columns (PlCountSite *site)
{
  for (guint i = 0; i < site->columns->len; i++) {
    PlCountColumn *column = &g_array_index (site->columns, PlCountColumn, i);
    column->total = 0;
    for (guint bin = 0; bin < site->bins->len; bin++) {
      double value = g_array_index (site->bins, PlBin, bin).values[i];
      column->total += isnan (value) ? 0 : value;
    }
  }
}

void
pl_counts_note_unmapped (const PlCounts *counts, PlNotes *notes)
{
  for (guint index = 0; index < counts->sites->len && notes->left_out->len < MAX_NOTES; index++) {
    const PlCountSite *site = counts->sites->pdata[index];
    g_autoptr (GString) unmapped = g_string_new ("");
    for (guint i = 0; i < site->columns->len; i++) {
      const PlCountColumn *column = &g_array_index (site->columns, PlCountColumn, i);
      if (column->total > 0 && column->kind != PL_COLUMN_PEDESTRIANS &&
          !pl_count_column_has_vehicles (column))
        g_string_append_printf (unmapped, "%s“%s”", unmapped->len ? ", " : "", column->heading);
    }
    if (unmapped->len > 0)
      pl_warn (notes->left_out,
               _ ("%s: these columns are mapped to no movement, and are left out: %s."), site->id,
               unmapped->str);
  }
}

gboolean
pl_counts_add_bytes (PlCounts *counts, GBytes *bytes, const char *name, GError **error)
{
  g_autoptr (GPtrArray) sheets = pl_sheets_parse (bytes, error);
  g_autoptr (PlCounts) found = pl_counts_new ();

  if (!sheets || !(has_record_names (sheets->pdata[0])
                       ? read_hourly (sheets->pdata[0], name, found->sites, error)
                       : pl_count_sheets_read (sheets, name, found->sites, found->notes, error)))
    return FALSE;
  int count = (int) found->sites->len;
  if (count == 0)
    return pl_fail (
        error, PL_ERROR_FORMAT,
        _ ("No counts were found. A count needs a header that names the movements (NBL, "
           "or Left under Northbound), and under it a row for each time"));
  for (int i = 0; i < count; i++)
    add_up_columns (found->sites->pdata[i]);
  pl_warn (found->notes->read,
           g_dngettext (GETTEXT_PACKAGE, "%s: %d junction.", "%s: %d junctions.", count), name,
           count);
  pl_notes_merge (counts->notes, found->notes);
  g_ptr_array_extend_and_steal (counts->sites, g_steal_pointer (&found->sites));
  found->sites = g_ptr_array_new ();
  return TRUE;
}

gboolean
pl_counts_add_file (PlCounts *counts, const char *path, const char *encoding, GError **error)
{
  g_autoptr (GBytes) bytes = pl_sheets_read_file (path, encoding, error);
  g_autofree char *name = g_filename_display_basename (path);

  if (!bytes)
    return FALSE;
  if (pl_counts_add_bytes (counts, bytes, name, error))
    return TRUE;
  pl_file_prefix_error (error, path);
  return FALSE;
}
