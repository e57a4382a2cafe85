/* Merges the series of one junction into bins: classes side by side, and each time once. */
#include "io/counts/read/steps.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
  PlCountSite *site;
  PlNotes *notes;
  GArray *series;
  int minutes;        /* of the file's own bins */
  gboolean has_parts; /* some bin was counted only in part */
} Merge;

static const PlSeries *
series_at (const Merge *merge, guint index)
{
  return &g_array_index (merge->series, PlSeries, index);
}

static int
compare_sizes (gconstpointer a, gconstpointer b)
{
  return (int) (*(const PlCountTable *const *) b)->rows->len -
         (int) (*(const PlCountTable *const *) a)->rows->len;
}

static int
compare_readings (gconstpointer first, gconstpointer second)
{
  const PlReading *a = first, *b = second;

  if (a->day != b->day)
    return a->day < b->day ? -1 : 1;
  if (a->minute != b->minute)
    return a->minute - b->minute;
  return a->series != b->series ? a->series - b->series : a->rank - b->rank;
}

static void
omit (const Merge *merge, const PlSeries *series, PlOmitReason reason, double count)
{
  if (series->column.kind != PL_COLUMN_PEDESTRIANS)
    pl_omissions_add (merge->site->omissions, reason, "", count);
}

/* A conflict with a table under another title names that title. */
static void
omit_second (const Merge *merge, const PlSeries *series, const PlReading *kept,
             const PlReading *second)
{
  if (kept->value == second->value)
    omit (merge, series, PL_OMIT_REPEATED, second->value);
  else if (series->column.kind != PL_COLUMN_PEDESTRIANS)
    pl_omissions_add (merge->site->omissions, PL_OMIT_CONFLICT,
                      g_str_equal (kept->title, second->title) ? "" : second->title, second->value);
}

/* A value needs all its @parts, of which each column has @found some. FALSE if none is left. */
static gboolean
finish_bin (Merge *merge, PlBin *bin, const int *found, const gboolean *lacking, int parts)
{
  gboolean any = FALSE;

  for (guint i = 0; i < merge->series->len; i++) {
    const PlSeries *series = series_at (merge, i);
    if (series->index == PL_NONE)
      continue;
    double *value = &bin->values[series->index];
    if (found[series->index] < parts && series->sparse && !lacking[series->index]) {
      *value = isnan (*value) ? 0 : *value;
      if (pl_count_column_has_vehicles (&series->column))
        pl_warn (merge->notes->assumed, "%s",
                 _ ("Where a movement has no row for a time, it is taken to have had no traffic."));
    } else if (found[series->index] != parts) {
      if (!found[series->index] && !lacking[series->index] &&
          series->vehicle_class > PL_CLASS_ALL && pl_count_column_has_vehicles (&series->column))
        pl_warn (merge->notes->assumed, _ ("%s: some classes were not counted at all times."),
                 merge->site->id);
      merge->has_parts |= found[series->index] > 0;
      omit (merge, series, PL_OMIT_PART_OF_BIN, *value);
      *value = NAN;
    }
    any |= !isnan (*value);
  }
  return any;
}

/* Sums the readings from @next on that fall into one bin, and returns the first that does not. */
static const PlReading *
fill_bin (Merge *merge, const PlReading *next, const PlReading *end)
{
  PlCountSite *site = merge->site;
  int parts = site->bin_minutes / merge->minutes;
  int start = next->minute - (parts > 1 ? next->minute % site->bin_minutes : 0);
  PlBin *bin = pl_count_site_add_bin (site, next->day, start);
  g_autofree int *found = g_new0 (int, site->columns->len + 1);
  g_autofree gboolean *lacking = g_new0 (gboolean, site->columns->len + 1);
  const PlReading *kept = NULL;

  for (; next < end && next->day == bin->day &&
         next->minute < start + (parts > 1 ? site->bin_minutes : 1);
       next++) {
    const PlSeries *series = series_at (merge, next->series);
    int column = series->index;
    if (column == PL_NONE)
      continue;
    if (isnan (next->value)) {
      lacking[column] = TRUE;
    } else if (kept && kept->series == next->series && kept->minute == next->minute) {
      omit_second (merge, series, kept, next);
    } else {
      kept = next;
      bin->values[column] = (found[column]++ ? bin->values[column] : 0) + next->value;
    }
  }
  if (!kept || !finish_bin (merge, bin, found, lacking, parts))
    g_array_set_size (site->bins, site->bins->len - 1);
  return next;
}

/* Where all vehicles are counted and the @heavy ones again, takes those out of the sum. The whole
 * may be in several columns, such as a right turn and that on red. */
static void
separate_heavy (Merge *merge, const PlSeries *heavy)
{
  for (guint bin = 0; bin < merge->site->bins->len; bin++) {
    double *values = g_array_index (merge->site->bins, PlBin, bin).values;
    double rest = values[heavy->index];
    for (guint i = 0; i < merge->series->len && rest > 0; i++) {
      const PlSeries *whole = series_at (merge, i);
      if (whole->column.bound != heavy->column.bound || whole->column.turn != heavy->column.turn ||
          whole->vehicle_class > PL_CLASS_ALL || whole->index == PL_NONE ||
          isnan (values[whole->index]))
        continue;
      double twice = MIN (values[whole->index], rest);
      omit (merge, heavy, PL_OMIT_REPEATED, twice);
      values[whole->index] -= twice;
      rest -= twice;
    }
  }
}

static gboolean
has_whole (const Merge *merge, const PlSeries *heavy)
{
  for (guint i = 0; i < merge->series->len; i++) {
    const PlSeries *other = series_at (merge, i);
    if (other->column.bound == heavy->column.bound && other->column.turn == heavy->column.turn &&
        other->vehicle_class <= PL_CLASS_ALL && other->index != PL_NONE)
      return TRUE;
  }
  return FALSE;
}

static void
separate_classes (Merge *merge)
{
  for (guint i = 0; i < merge->series->len; i++) {
    const PlSeries *series = series_at (merge, i);
    if (series->vehicle_class != PL_CLASS_HEAVY || series->index == PL_NONE ||
        !pl_count_column_has_vehicles (&series->column) || !has_whole (merge, series))
      continue;
    pl_warn (merge->notes->assumed,
             _ ("%s: the heavy vehicles are taken to be part of the main count, and are not added "
                "to it."),
             merge->site->id);
    separate_heavy (merge, series);
  }
}

static void
add_up_columns (PlCountSite *site)
{
  for (guint bin = 0; bin < site->bins->len; bin++)
    for (guint i = 0; i < site->columns->len; i++) {
      double value = g_array_index (site->bins, PlBin, bin).values[i];
      g_array_index (site->columns, PlCountColumn, i).total += isnan (value) ? 0 : value;
    }
}

/* A class that is named by hand is added to the tables of no class, which are not all the traffic.
 */
static void
class_the_rest (const GPtrArray *tables)
{
  gboolean any = FALSE;

  for (guint i = 0; i < tables->len; i++) {
    const PlCountTable *table = tables->pdata[i];
    any |= table->classed_by_hand &&
           (table->vehicle_class == PL_CLASS_LIGHT || table->vehicle_class == PL_CLASS_HEAVY);
  }
  for (guint i = 0; any && i < tables->len; i++) {
    PlCountTable *table = tables->pdata[i];
    table->vehicle_class = table->vehicle_class ? table->vehicle_class : PL_CLASS_LIGHT;
  }
}

static void
clear_series (gpointer series)
{
  g_free (((PlSeries *) series)->column.heading);
}

gboolean
pl_count_draft_fill (PlCountBook *book, const PlCountDraft *draft, GError **error)
{
  g_autoptr (GArray) series = g_array_new (FALSE, FALSE, sizeof (PlSeries));
  g_autoptr (GArray) readings = g_array_new (FALSE, FALSE, sizeof (PlReading));
  PlCountSite *site = draft->site;
  int stated = pl_count_draft_find_minutes (draft, book->notes);
  Merge merge = {site, book->notes, series, stated ? stated : PL_QUARTER_HOUR, FALSE};

  g_array_set_clear_func (series, clear_series);
  class_the_rest (draft->tables);
  g_ptr_array_sort (draft->tables, compare_sizes);
  for (guint i = 0; !stated && i < draft->tables->len; i++)
    ((PlCountTable *) draft->tables->pdata[i])->bin_minutes = merge.minutes;
  if (PL_HOUR % merge.minutes != 0)
    return pl_fail (
        error, PL_ERROR_FORMAT,
        _ ("%s: the rows are %d minutes apart. Counts must be in bins that divide an hour"),
        site->id, merge.minutes);
  site->bin_minutes = PL_QUARTER_HOUR % merge.minutes == 0 ? PL_QUARTER_HOUR
                      : 30 % merge.minutes == 0            ? 30
                                                           : PL_HOUR;
  if (!pl_count_draft_read (book, draft, merge.minutes, series, readings, error))
    return FALSE;
  if (readings->len == 0)
    return TRUE;
  g_array_sort (readings, compare_readings);
  if (!pl_count_draft_take_figures (book, draft, merge.minutes, series, readings, error))
    return FALSE;
  const PlReading *next = &g_array_index (readings, PlReading, 0);
  for (const PlReading *end = next + readings->len; next < end;) {
    if (!pl_count_book_take_room (book, series->len, error))
      return FALSE;
    next = fill_bin (&merge, next, end);
  }
  separate_classes (&merge);
  add_up_columns (site);
  if (stated && !merge.has_parts)
    pl_count_site_expand (site, book->notes);
  return TRUE;
}
