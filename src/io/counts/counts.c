#include "io/counts/tables.h"

#include "io/counts/omission.h"

#include <math.h>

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
  site->omissions = pl_omissions_new ();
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
  g_free (site->path);
  g_array_unref (site->omissions);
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

gboolean
pl_counts_have_signals (const PlCounts *counts)
{
  for (guint i = 0; i < counts->sites->len; i++)
    if (((const PlCountSite *) counts->sites->pdata[i])->signal != PL_NONE)
      return TRUE;
  return FALSE;
}
