/* Merges the tables of one junction into bins: classes side by side, and each time once. */
#include "io/counts/tables.h"

#include "base/error.h"
#include "base/numeral.h"
#include "io/sheet/sheet-private.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* A column of the site, which several tables may fill. */
typedef struct {
  PlCountColumn column;
  PlVehicleClass vehicle_class;
  gboolean has_data;
  gboolean dropped;
} Series;

typedef struct {
  guint32 day;
  int minute;
  int series;
  int rank; /* where two tables give the same count, the lower rank holds */
  double value;
} Reading;

typedef struct {
  PlCountSite *site;
  PlNotes *notes;
  GArray *series;
  GHashTable *series_by_key;
  GArray *readings;
  int minutes; /* of the file's own bins */
} Merge;

static PlStamp *
stamp_at (const PlCountTable *table, guint index)
{
  return &g_array_index (table->rows, PlTimedRow, index).stamp;
}

/* A count that runs 8:30, 8:45, 4:00, 4:15 has gone on into the afternoon. */
static void
mend_afternoon (const PlCountTable *table, PlNotes *notes)
{
  guint turn = 0;

  for (guint i = 0; i < table->rows->len; i++) {
    const PlStamp *stamp = stamp_at (table, i);
    if (!stamp->bare || stamp->day != stamp_at (table, 0)->day)
      return;
    if (i == 0 || stamp->minute >= stamp_at (table, i - 1)->minute || stamp->length == PL_HOUR)
      continue;
    if (turn || stamp->minute < PL_HOUR || stamp->minute >= stamp_at (table, 0)->minute)
      return;
    turn = i;
  }
  for (guint i = turn; turn && i < table->rows->len; i++)
    stamp_at (table, i)->minute = stamp_at (table, i)->minute % PL_HALF_DAY + PL_HALF_DAY;
  if (turn)
    pl_warn (notes->assumed, "%s",
             _ ("Where the times start over without AM or PM, the later ones are taken as PM."));
}

/* By its ranges, or else by its title or the shortest step between its rows. */
static int
find_bin_minutes (const PlCountTable *table)
{
  int range = G_MAXINT, step = G_MAXINT;
  gboolean all_ranges = TRUE;

  for (guint i = 0; i < table->rows->len; i++) {
    const PlStamp *stamp = stamp_at (table, i);
    all_ranges &= stamp->length > 0;
    if (stamp->length > 0)
      range = MIN (range, (stamp->length + 1) % 5 || stamp->length > PL_HOUR ? stamp->length
                                                                             : stamp->length + 1);
    if (i > 0 && stamp->minute != stamp_at (table, i - 1)->minute)
      step = MIN (step, ABS (stamp->minute - stamp_at (table, i - 1)->minute));
  }
  if (all_ranges)
    return range;
  if (table->stated_minutes &&
      (step == G_MAXINT || (step % table->stated_minutes == 0 && step != PL_HOUR)))
    return table->stated_minutes;
  return step == G_MAXINT ? 0 : step;
}

static int
find_series (Merge *merge, const PlCountTable *table, guint index)
{
  const PlCountHeading *first = &g_array_index (table->header->headings, PlCountHeading, 0),
                       *heading = first + index;
  gboolean walks = heading->turn == PL_COUNT_PEDESTRIANS;
  gboolean own_class = heading->vehicle_class || walks;
  PlVehicleClass vehicle_class = own_class ? heading->vehicle_class : table->vehicle_class;
  gboolean mapped = heading->bound != PL_NONE && heading->turn != PL_NONE;
  int repeats = 0;

  if (vehicle_class == PL_CLASS_NOT_VEHICLES) {
    pl_warn (merge->notes->left_out, "%s",
             _ ("Bicycles, and pedestrians counted by turn, are not vehicles."));
    return PL_NONE;
  }
  for (const PlCountHeading *other = first; other < heading; other++)
    repeats += other->bound == heading->bound && other->turn == heading->turn &&
               other->class_name == heading->class_name;
  const char *class_name = vehicle_class <= PL_CLASS_ALL ? ""
                           : own_class                   ? heading->class_name
                                                         : table->class_name;
  g_autofree char *class_key = pl_text_key (walks ? table->class_name : class_name);
  g_autofree char *key = g_strdup_printf ("%d %d %d %s %s", heading->bound, heading->turn, repeats,
                                          class_key, mapped ? "" : heading->heading);
  int found = GPOINTER_TO_INT (g_hash_table_lookup (merge->series_by_key, key)) - 1;
  if (found != PL_NONE)
    return found;
  Series series = {
      .vehicle_class = vehicle_class,
      .column = {.heading = own_class || !*class_name
                                ? g_strdup (heading->heading)
                                : g_strdup_printf ("%s / %s", heading->heading, class_name),
                 .bound = heading->bound,
                 .turn = walks ? PL_NONE : heading->turn,
                 .kind = walks                             ? PL_COLUMN_PEDESTRIANS
                         : vehicle_class == PL_CLASS_HEAVY ? PL_COLUMN_HEAVY_VEHICLES
                                                           : PL_COLUMN_VEHICLES,
                 .phf = NAN,
                 .heavy_pct = NAN}};
  g_array_append_val (merge->series, series);
  g_hash_table_insert (merge->series_by_key, g_steal_pointer (&key),
                       GINT_TO_POINTER (merge->series->len));
  return (int) merge->series->len - 1;
}

/* Sets @value to NAN for "no data". */
static gboolean
read_value (const PlSheet *sheet, int row, int column, double *value, GError **error)
{
  const char *text = pl_sheet_text (sheet, row, column);
  /* Whatever a row of factors may show, 1,204 vehicles are no fraction; a workbook's 1.204 is. */
  char mark = sheet->delimiter ? 0 : '.';

  *value = pl_key_is (text, "*|n/a|N/A|NA|na|#N/A|x|X|?") ? NAN : 0;
  if (!*text || isnan (*value) || pl_key_is (text, "-|–|—|."))
    return TRUE;
  if (pl_numeral_parse (text, mark, value) && *value >= 0 && *value <= PL_MAX_FLOW_VPH)
    return TRUE;
  g_autofree char *cell = pl_sheet_cell_name (row, column);
  pl_fail (error, PL_ERROR_VALUE, _ ("Line %d, cell %s: “%s” is not a count"), row + 1, cell, text);
  if (*pl_sheet_name (sheet))
    g_prefix_error (error, "%s: ", pl_sheet_name (sheet));
  return FALSE;
}

static gboolean
read_column (Merge *merge, const PlCountTable *table, int column, int series, GError **error)
{
  const PlCountColumn *target = &g_array_index (merge->series, Series, series).column;
  gboolean strict = target->turn != PL_NONE || target->kind == PL_COLUMN_PEDESTRIANS;

  for (guint i = 0; i < table->rows->len; i++) {
    const PlTimedRow *row = &g_array_index (table->rows, PlTimedRow, i);
    Reading reading = {row->stamp.day, row->stamp.minute, series, (int) merge->readings->len, 0};
    if (row->stamp.length > merge->minutes)
      continue;
    if (table->header->times_end_bins && !row->stamp.length)
      reading.minute -= merge->minutes;
    if (reading.day && (reading.minute < 0 || reading.minute >= PL_MINUTES_PER_DAY))
      reading.day += reading.minute < 0 ? -1 : 1;
    reading.minute = (reading.minute + PL_MINUTES_PER_DAY) % PL_MINUTES_PER_DAY;
    /* A column that is no movement may hold remarks. */
    if (!read_value (table->sheet, row->row, column, &reading.value, strict ? error : NULL)) {
      if (strict)
        return FALSE;
      reading.value = NAN;
    }
    g_array_index (merge->series, Series, series).has_data |= !isnan (reading.value);
    g_array_append_val (merge->readings, reading);
  }
  return TRUE;
}

static gboolean
take_room (gsize *room, gsize needed, GError **error)
{
  if (needed > *room)
    return pl_fail (error, PL_ERROR_LIMIT,
                    _ ("The file has more counts or columns than Platoon can hold"));
  *room -= needed;
  return TRUE;
}

static gboolean
read_table (Merge *merge, const PlCountTable *table, gsize *room, GError **error)
{
  const GArray *headings = table->header->headings;

  if (!take_room (room, (gsize) headings->len * table->rows->len, error))
    return FALSE;
  for (guint i = 0; i < headings->len; i++) {
    int series = find_series (merge, table, i);
    if (series >= PL_MAX_COUNT_COLUMNS)
      return take_room (room, G_MAXSIZE, error);
    if (series != PL_NONE &&
        !read_column (merge, table, g_array_index (headings, PlCountHeading, i).column, series,
                      error))
      return FALSE;
  }
  return TRUE;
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
  const Reading *a = first, *b = second;

  if (a->day != b->day)
    return a->day < b->day ? -1 : 1;
  if (a->minute != b->minute)
    return a->minute - b->minute;
  return a->series != b->series ? a->series - b->series : a->rank - b->rank;
}

/* The series of @vehicle_class for the same movement as @series, or PL_NONE. */
static int
find_sibling (const Merge *merge, const Series *series, PlVehicleClass vehicle_class)
{
  for (guint i = 0;
       series->column.bound != PL_NONE && series->column.turn != PL_NONE && i < merge->series->len;
       i++) {
    const Series *other = &g_array_index (merge->series, Series, i);
    if (other->column.bound == series->column.bound && other->column.turn == series->column.turn &&
        MAX (other->vehicle_class, PL_CLASS_ALL) == vehicle_class && other->has_data &&
        !other->dropped)
      return (int) i;
  }
  return PL_NONE;
}

/* Gives the site its columns, without totals whose parts are there. Returns where each series went.
 */
static int *
choose_columns (Merge *merge)
{
  int *columns = g_new0 (int, merge->series->len + 1);

  for (guint i = 0; i < merge->series->len; i++) {
    Series *series = &g_array_index (merge->series, Series, i);
    series->dropped =
        !series->has_data || (series->vehicle_class <= PL_CLASS_ALL &&
                              find_sibling (merge, series, PL_CLASS_LIGHT) != PL_NONE);
    columns[i] = series->dropped ? PL_NONE : (int) merge->site->columns->len;
    if (series->dropped)
      continue;
    g_array_append_val (merge->site->columns, series->column);
    series->column.heading = NULL;
  }
  return columns;
}

/* Sums the readings from @next on that fall into one bin, and returns the first that does not. */
static const Reading *
fill_bin (Merge *merge, const int *columns, const Reading *next, const Reading *end)
{
  PlCountSite *site = merge->site;
  int parts = site->bin_minutes / merge->minutes;
  int start = next->minute - (parts > 1 ? next->minute % site->bin_minutes : 0);
  PlBin *bin = pl_count_site_add_bin (site, next->day, start);
  g_autofree int *found = g_new0 (int, site->columns->len + 1);
  gboolean any = FALSE;

  for (const Reading *kept = NULL; next < end && next->day == bin->day &&
                                   next->minute < start + (parts > 1 ? site->bin_minutes : 1);
       next++) {
    int column = columns[next->series];
    if (column == PL_NONE || isnan (next->value))
      continue;
    if (kept && kept->series == next->series && kept->minute == next->minute) {
      if (kept->value != next->value)
        pl_warn (merge->notes->left_out,
                 _ ("%s: some times have two different counts. Those of the longer table, or the "
                    "first, are used."),
                 site->id);
      continue;
    }
    kept = next;
    bin->values[column] = (found[column]++ ? bin->values[column] : 0) + next->value;
  }
  for (guint column = 0; column < site->columns->len; column++) {
    if (found[column] != parts)
      bin->values[column] = NAN;
    any |= found[column] == parts;
  }
  if (!any)
    g_array_set_size (site->bins, site->bins->len - 1);
  return next;
}

/* Where all vehicles are counted and the heavy ones again, takes the heavy ones out of the sum. */
static void
separate_heavy (Merge *merge, const int *columns)
{
  for (guint i = 0; i < merge->series->len; i++) {
    const Series *series = &g_array_index (merge->series, Series, i);
    int all = series->vehicle_class == PL_CLASS_HEAVY && !series->dropped
                  ? find_sibling (merge, series, PL_CLASS_ALL)
                  : PL_NONE;
    if (all == PL_NONE)
      continue;
    pl_warn (merge->notes->assumed,
             _ ("%s: the heavy vehicles are taken to be part of the main count, and are not added "
                "to it."),
             merge->site->id);
    for (guint bin = 0; bin < merge->site->bins->len; bin++) {
      double *values = g_array_index (merge->site->bins, PlBin, bin).values;
      if (!isnan (values[columns[all]] + values[columns[i]]))
        values[columns[all]] = MAX (0, values[columns[all]] - values[columns[i]]);
    }
  }
}

static gboolean
make_bins (Merge *merge, gsize *room, GError **error)
{
  g_autofree int *columns = choose_columns (merge);

  if (merge->readings->len == 0)
    return TRUE;
  g_array_sort (merge->readings, compare_readings);
  const Reading *next = &g_array_index (merge->readings, Reading, 0);
  for (const Reading *end = next + merge->readings->len; next < end;) {
    if (!take_room (room, merge->site->columns->len, error))
      return FALSE;
    next = fill_bin (merge, columns, next, end);
  }
  separate_heavy (merge, columns);
  return TRUE;
}

static void
clear_series (gpointer series)
{
  g_free (((Series *) series)->column.heading);
}

gboolean
pl_count_site_fill (PlCountSite *site, GPtrArray *tables, gsize *room, PlNotes *notes,
                    GError **error)
{
  g_autoptr (GArray) series = g_array_new (FALSE, FALSE, sizeof (Series));
  g_autoptr (GHashTable) series_by_key =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GArray) readings = g_array_new (FALSE, FALSE, sizeof (Reading));
  Merge merge = {site, notes, series, series_by_key, readings, 0};

  g_array_set_clear_func (series, clear_series);
  g_ptr_array_sort (tables, compare_sizes);
  for (guint i = 0; i < tables->len; i++) {
    PlCountTable *table = tables->pdata[i];
    mend_afternoon (table, notes);
    table->bin_minutes = find_bin_minutes (table);
    if (table->bin_minutes && (!merge.minutes || table->bin_minutes < merge.minutes))
      merge.minutes = table->bin_minutes;
  }
  gboolean unknown = merge.minutes == 0;
  merge.minutes = unknown ? PL_QUARTER_HOUR : merge.minutes;
  if (PL_HOUR % merge.minutes != 0)
    return pl_fail (
        error, PL_ERROR_FORMAT,
        _ ("%s: the rows are %d minutes apart. Counts must be in bins that divide an hour"),
        site->id, merge.minutes);
  site->bin_minutes = PL_QUARTER_HOUR % merge.minutes == 0 ? PL_QUARTER_HOUR
                      : 30 % merge.minutes == 0            ? 30
                                                           : PL_HOUR;
  for (guint i = 0; i < tables->len; i++) {
    const PlCountTable *table = tables->pdata[i];
    if (!unknown && table->bin_minutes != merge.minutes)
      pl_warn (notes->left_out, _ ("%s: a summary table, whose rows are not bins of %d minutes."),
               site->id, merge.minutes);
    else if (!read_table (&merge, table, room, error))
      return FALSE;
  }
  return make_bins (&merge, room, error);
}
