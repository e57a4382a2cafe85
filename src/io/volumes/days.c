#include "io/volumes/days.h"

#include "io/volumes/peak.h"

PlText
pl_count_date_text (guint32 day)
{
  PlText text = {""};
  GDate date;

  g_date_clear (&date, 1);
  if (day && day != PL_TYPICAL_DAY) {
    g_date_set_julian (&date, day);
    g_date_strftime (text.text, sizeof text.text, "%Y-%m-%d", &date);
  }
  return text;
}

int
pl_days_compare (gconstpointer a, gconstpointer b)
{
  return GPOINTER_TO_INT (a) - GPOINTER_TO_INT (b);
}

GArray *
pl_counts_list_days (const PlCounts *counts)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  GArray *days = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint i = 0; i < counts->sites->len; i++) {
    const PlCountSite *site = counts->sites->pdata[i];
    for (guint bin = 0; bin < site->bins->len; bin++)
      g_hash_table_add (seen, GUINT_TO_POINTER (pl_count_site_bin (site, bin)->day));
  }
  g_autoptr (GList) sorted = g_list_sort (g_hash_table_get_keys (seen), pl_days_compare);
  for (GList *item = sorted; item; item = item->next)
    if (item->data)
      g_array_append_vals (days, &(guint32){GPOINTER_TO_UINT (item->data)}, 1);
  return days;
}

int
pl_bins_compare (gconstpointer a, gconstpointer b)
{
  const PlBin *first = a, *second = b;

  if (first->day != second->day)
    return first->day < second->day ? -1 : 1;
  return first->minute - second->minute;
}

guint
pl_count_site_find_bin (const PlCountSite *site, guint32 day, int minute)
{
  guint low = 0, high = site->bins->len;

  while (low < high) {
    guint middle = (low + high) / 2;
    if (pl_bins_compare (pl_count_site_bin (site, middle), &(PlBin){day, minute, NULL}) < 0)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

void
pl_count_site_add_column_like (PlCountSite *site, const PlCountColumn *like)
{
  PlCountColumn column = {.heading = g_strdup (like->heading),
                          .bound = like->bound,
                          .turn = like->turn,
                          .kind = like->kind,
                          .phf = like->phf,
                          .heavy_pct = like->heavy_pct};

  g_array_append_val (site->columns, column);
}
