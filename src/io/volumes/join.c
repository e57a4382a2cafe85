#include "io/volumes/join.h"

#include "base/error.h"
#include "io/text/text.h"
#include "io/volumes/days.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct {
  PlCountSite *site;
  GPtrArray *parts;  /* borrowed PlCountSites */
  GHashTable *times; /* of their bins */
} Junction;

static void
free_junction (gpointer data)
{
  Junction *junction = data;

  g_ptr_array_unref (junction->parts);
  g_hash_table_unref (junction->times);
  g_free (junction);
}

static gpointer
time_of (const PlCountSite *site, guint index)
{
  const PlBin *bin = pl_count_site_bin (site, index);

  return GUINT_TO_POINTER (bin->day * PL_MINUTES_PER_DAY + bin->minute);
}

static gboolean
has_room (const Junction *junction, const PlCountSite *part)
{
  for (guint bin = 0; bin < part->bins->len; bin++)
    if (g_hash_table_contains (junction->times, time_of (part, bin)))
      return FALSE;
  return TRUE;
}

/* Firms number each file's junction 1, so a number needs file names that differ only in digits. */
static char *
dup_identity (const PlCountSite *site)
{
  if (site->id[strspn (site->id, "0123456789")] != '\0')
    return g_strdup (site->id);
  GString *identity = g_string_new (site->id);
  g_autofree char *file = pl_text_key (site->source);
  for (const char *at = file; *at; at++)
    if (!g_ascii_isdigit (*at))
      g_string_append_c (identity, *at);
  return g_string_free (identity, FALSE);
}

/* What the parts of one junction have in common; NULL for a site that stays alone. */
static char *
dup_key (const PlCountSite *site, gboolean by_id)
{
  gboolean dated = site->bins->len > 0 && pl_count_site_bin (site, 0)->day;

  if (!site->bin_minutes || (site->signal == PL_NONE && !(by_id && dated)))
    return NULL;
  g_autofree char *identity = site->signal == PL_NONE ? dup_identity (site) : g_strdup ("");
  return g_strdup_printf ("%d %d %d %s", site->bin_minutes, dated, site->signal, identity);
}

static GPtrArray *
list_junctions (const PlCounts *counts, gboolean by_id)
{
  GPtrArray *junctions = g_ptr_array_new_with_free_func (free_junction);
  g_autoptr (GHashTable) known = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < counts->sites->len; i++) {
    PlCountSite *part = counts->sites->pdata[i];
    g_autofree char *key = dup_key (part, by_id);
    Junction *junction = key ? g_hash_table_lookup (known, key) : NULL;
    if (!junction || !has_room (junction, part)) {
      gboolean is_first = key && !junction;
      junction = g_new (Junction, 1);
      *junction = (Junction){pl_count_site_new (part->id, part->source), g_ptr_array_new (),
                             g_hash_table_new (NULL, NULL)};
      junction->site->signal = part->signal;
      junction->site->bin_minutes = part->bin_minutes;
      g_ptr_array_add (junctions, junction);
      if (is_first)
        g_hash_table_insert (known, g_steal_pointer (&key), junction);
    }
    g_ptr_array_add (junction->parts, part);
    for (guint bin = 0; bin < part->bins->len; bin++)
      g_hash_table_add (junction->times, time_of (part, bin));
  }
  return junctions;
}

static gboolean
hold_the_same (const PlCountColumn *a, const PlCountColumn *b)
{
  return a->bound == b->bound && a->turn == b->turn && a->kind == b->kind;
}

/* For each column of @part, the one of @site that holds the same, which is added if need be. */
static int *
place_columns (PlCountSite *site, const PlCountSite *part)
{
  int *places = g_new0 (int, part->columns->len + 1);
  g_autofree gboolean *taken = g_new0 (gboolean, site->columns->len + part->columns->len + 1);

  for (guint i = 0; i < part->columns->len; i++) {
    const PlCountColumn *column = &g_array_index (part->columns, PlCountColumn, i);
    guint place = 0;
    places[i] = PL_NONE;
    if (column->kind == PL_COLUMN_PEDESTRIANS ? column->bound == PL_NONE
                                              : !pl_count_column_has_vehicles (column))
      continue;
    while (place < site->columns->len &&
           (taken[place] ||
            !hold_the_same (column, &g_array_index (site->columns, PlCountColumn, place))))
      place++;
    if (place == site->columns->len)
      pl_count_site_add_column_like (site, column);
    taken[place] = TRUE;
    places[i] = (int) place;
  }
  return places;
}

static void
fill_junction (Junction *junction)
{
  PlCountSite *site = junction->site;

  /* A bin is made for the columns that there are. */
  for (guint i = 0; i < junction->parts->len; i++)
    g_free (place_columns (site, junction->parts->pdata[i]));
  for (guint i = 0; i < junction->parts->len; i++) {
    const PlCountSite *part = junction->parts->pdata[i];
    g_autofree int *places = place_columns (site, part);
    for (guint column = 0; column < part->columns->len; column++)
      if (places[column] != PL_NONE)
        g_array_index (site->columns, PlCountColumn, places[column]).total +=
            g_array_index (part->columns, PlCountColumn, column).total;
    for (guint index = 0; index < part->bins->len; index++) {
      const PlBin *bin = pl_count_site_bin (part, index);
      double *values = pl_count_site_add_bin (site, bin->day, bin->minute)->values;
      for (guint column = 0; column < part->columns->len; column++)
        if (places[column] != PL_NONE)
          values[places[column]] = bin->values[column];
    }
  }
  g_array_sort (site->bins, pl_bins_compare);
}

PlCounts *
pl_counts_join (const PlCounts *counts, gboolean by_id)
{
  g_autoptr (GPtrArray) junctions = list_junctions (counts, by_id);
  PlCounts *joined = pl_counts_new ();

  for (guint i = 0; i < junctions->len; i++) {
    Junction *junction = junctions->pdata[i];
    const PlCountSite *last = junction->parts->pdata[junction->parts->len - 1];
    fill_junction (junction);
    if (junction->parts->len > 1 && last->signal == PL_NONE)
      pl_warn (joined->notes->assumed,
               _ ("The %u files from %s to %s are taken to be one junction, %s."),
               junction->parts->len, junction->site->source, last->source, last->id);
    g_ptr_array_add (joined->sites, junction->site);
  }
  return joined;
}
