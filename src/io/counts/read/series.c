/* Reads the tables of one junction as series of counts, one for each movement and class, and drops
 * those that repeat others. */
#include "io/counts/read/steps.h"

#include "base/error.h"
#include "io/sheet/sheet-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define ROUNDING 0.5
#define LEAST_BUSY_VPH 100

typedef struct {
  PlCountSite *site;
  PlNotes *notes;
  GArray *series;
  GHashTable *series_by_key;
  GArray *readings;
  int minutes;         /* of the file's own bins */
  gboolean has_blanks; /* that were noted */
} Merge;

static PlSeries *
series_at (const Merge *merge, guint index)
{
  return &g_array_index (merge->series, PlSeries, index);
}

/* What @heading counts in the rows of @table. The caller frees its column's heading. */
static PlSeries
describe (const PlCountTable *table, const PlCountHeading *heading)
{
  gboolean open = !heading->waived && !heading->unassigned;
  gboolean by_rows = open && (heading->bound == PL_NONE || heading->turn == PL_NONE);
  int bound = by_rows && heading->bound == PL_NONE ? table->bound : heading->bound;
  int turn = by_rows && heading->turn == PL_NONE && heading->plain ? table->turn : heading->turn;
  PlVehicleClass vehicle_class = heading->vehicle_class && table->vehicle_class < PL_CLASS_BICYCLES
                                     ? heading->vehicle_class
                                     : table->vehicle_class;
  gboolean walks = vehicle_class != PL_CLASS_BICYCLES &&
                   (turn == PL_COUNT_PEDESTRIANS || vehicle_class == PL_CLASS_PEDESTRIANS);
  gboolean named = table->sparse || (by_rows && *table->movement);
  gboolean classed = *table->class_name && table->vehicle_class != PL_CLASS_ALL;

  return (PlSeries){
      .vehicle_class = vehicle_class,
      .doubtful = heading->doubtful && !(heading->plain && table->sparse),
      .sparse = table->sparse,
      .column = {.heading = g_strconcat (named ? table->movement : "", named ? " / " : "",
                                         heading->heading, classed ? " / " : "",
                                         classed ? table->class_name : "", NULL),
                 /* Pedestrians who are counted by turn cross no one leg. */
                 .bound = walks && turn != PL_NONE && turn < PL_N_TURNS ? PL_NONE : bound,
                 .turn = walks || turn == PL_COUNT_PEDESTRIANS ? PL_NONE : turn,
                 .kind = walks                             ? PL_COLUMN_PEDESTRIANS
                         : vehicle_class == PL_CLASS_HEAVY ? PL_COLUMN_HEAVY_VEHICLES
                                                           : PL_COLUMN_VEHICLES,
                 .phf = NAN,
                 .heavy_pct = NAN,
                 .place = heading->column,
                 .by_rows = table->sparse,
                 .unassigned = heading->unassigned || pl_words_unassigned (table->movement),
                 .waived = heading->waived}};
}

static gboolean
is_mapped (const PlCountColumn *column)
{
  return column->bound != PL_NONE &&
         (column->turn != PL_NONE || column->kind == PL_COLUMN_PEDESTRIANS);
}

/* Columns of one table that count the same are parts; in two tables they are the same series. */
static int
find_series (Merge *merge, const PlCountTable *table, const PlCountHeading *heading,
             GHashTable *repeats)
{
  PlSeries series = describe (table, heading);
  PlCountColumn *column = &series.column;
  gboolean walks = column->kind == PL_COLUMN_PEDESTRIANS;
  g_autofree char *class_key =
      pl_text_key (table->vehicle_class == PL_CLASS_ALL ? "" : table->class_name);
  g_autofree char *name = g_strdup_printf (
      "%d %d %d %s %s %s %s", column->bound, column->turn, walks, class_key,
      heading->vehicle_class == PL_CLASS_ALL ? "" : heading->class_name,
      is_mapped (column) ? "" : column->heading, table->sparse ? table->movement : "");
  char *place = g_strdup_printf ("%d %s", heading->time_column, name);
  int repeat = GPOINTER_TO_INT (g_hash_table_lookup (repeats, place));
  g_autofree char *key = g_strdup_printf ("%d %s", repeat, name);
  int found = GPOINTER_TO_INT (g_hash_table_lookup (merge->series_by_key, key)) - 1;

  g_hash_table_insert (repeats, place, GINT_TO_POINTER (repeat + 1));
  if (repeat > 0 && pl_count_column_has_vehicles (column) && !heading->by_hand &&
      series.vehicle_class < PL_CLASS_BICYCLES)
    pl_warn (merge->notes->assumed, _ ("Several columns count %s, and are added up."),
             pl_bound_movement_name (column->bound, column->turn).text);
  if (found != PL_NONE) {
    g_free (column->heading);
    return found;
  }
  column->understood = is_mapped (column) || column->unassigned || column->waived;
  g_array_append_val (merge->series, series);
  g_hash_table_insert (merge->series_by_key, g_steal_pointer (&key),
                       GINT_TO_POINTER (merge->series->len));
  return (int) merge->series->len - 1;
}

static gboolean
fail_at_cell (const PlSheet *sheet, int row, int column, GError **error)
{
  g_autofree char *cell = pl_sheet_cell_name (row, column);

  pl_fail (error, PL_ERROR_VALUE, _ ("Line %d, cell %s: “%s” is not a count"), row + 1, cell,
           pl_sheet_text (sheet, row, column));
  if (*pl_sheet_name (sheet))
    g_prefix_error (error, "%s: ", pl_sheet_name (sheet));
  return FALSE;
}

static gboolean
read_column (Merge *merge, const PlCountTable *table, const PlCountHeading *heading, int index,
             GError **error)
{
  const PlSheet *sheet = table->calendar.sheet;
  PlSeries *series = series_at (merge, index);
  gboolean strict = series->column.turn != PL_NONE || is_mapped (&series->column);
  double sum_before = series->sum;
  int blank_row = PL_NONE, n_filled = 0;

  for (guint i = 0; i < table->rows->len; i++) {
    const PlTimedRow *row = &g_array_index (table->rows, PlTimedRow, i);
    PlStamp stamp = row->stamp;
    int days_on = 0;
    if (heading->time_column != PL_NONE &&
        !pl_count_header_read_time (table->header, &table->calendar,
                                    pl_sheet_text (sheet, row->row, heading->time_column), &stamp,
                                    &days_on))
      continue;
    PlReading reading = {stamp.day ? stamp.day : row->stamp.day,
                         stamp.minute,
                         index,
                         (int) merge->readings->len,
                         0,
                         table->title};
    if (stamp.length > merge->minutes)
      continue;
    if (table->header->labels[PL_ROLE_TIME] == PL_NONE && !stamp.length)
      reading.minute -= merge->minutes;
    if (reading.day && (reading.minute < 0 || reading.minute >= PL_MINUTES_PER_DAY))
      reading.day += reading.minute < 0 ? -1 : 1;
    reading.minute = (reading.minute + PL_MINUTES_PER_DAY) % PL_MINUTES_PER_DAY;
    /* A column that is no movement may hold remarks. */
    if (!pl_count_read_figure (sheet, row->row, heading->column, &reading.value)) {
      if (strict)
        return fail_at_cell (sheet, row->row, heading->column, error);
      continue;
    }
    if (series->doubtful && reading.value != floor (reading.value))
      continue;
    if (*pl_sheet_text (sheet, row->row, heading->column))
      n_filled++;
    else if (blank_row == PL_NONE)
      blank_row = row->row;
    series->n_values += !isnan (reading.value);
    series->sum += isnan (reading.value) ? 0 : reading.value;
    g_array_append_val (merge->readings, reading);
  }
  if (blank_row != PL_NONE && !merge->has_blanks &&
      pl_count_column_has_vehicles (&series->column) &&
      (series->sum - sum_before) * PL_HOUR > (double) LEAST_BUSY_VPH * n_filled * merge->minutes) {
    g_autofree char *cell = pl_sheet_cell_name (blank_row, heading->column);
    merge->has_blanks = TRUE;
    pl_warn (merge->notes->assumed,
             _ ("%s: blank cells are read as 0, though that in %s is of a busy movement."),
             merge->site->id, cell);
  }
  return TRUE;
}

static gboolean
read_table (Merge *merge, PlCountBook *book, const PlCountTable *table, GError **error)
{
  g_autoptr (GHashTable) repeats = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < table->header->headings->len; i++) {
    const PlCountHeading *heading = &g_array_index (table->header->headings, PlCountHeading, i);
    int series = find_series (merge, table, heading, repeats);
    if (series >= PL_MAX_COUNT_COLUMNS)
      return pl_count_book_take_room (book, G_MAXSIZE, error);
    if (!read_column (merge, table, heading, series, error))
      return FALSE;
  }
  return TRUE;
}

/* Rows that are no bins of the count are a summary where they cover its times, and else are lost.
 */
static void
omit_longer_rows (const Merge *merge, const PlCountDraft *draft)
{
  guint8 counted[PL_MINUTES_PER_DAY] = {0};

  for (guint i = 0; i < merge->readings->len; i++)
    counted[g_array_index (merge->readings, PlReading, i).minute] = TRUE;
  for (guint index = 0; index < draft->tables->len; index++) {
    const PlCountTable *table = draft->tables->pdata[index];
    for (guint i = 0; i < table->rows->len && table->vehicle_class < PL_CLASS_BICYCLES; i++) {
      const PlTimedRow *row = &g_array_index (table->rows, PlTimedRow, i);
      gboolean alike = table->bin_minutes == merge->minutes;
      if (alike && row->stamp.length <= merge->minutes)
        continue;
      pl_omissions_add (merge->site->omissions,
                        !counted[row->stamp.minute % PL_MINUTES_PER_DAY] ? PL_OMIT_OTHER_BINS
                        : alike                                          ? PL_OMIT_REPEATED
                                                                         : PL_OMIT_SUMMARY,
                        table->class_name,
                        pl_count_row_sum (table->calendar.sheet, table->header, row->row));
    }
  }
}

/* Adds up, class by class, the series of the same movement or crosswalk as @series. */
static void
sum_siblings (const Merge *merge, const PlSeries *series, double sums[PL_CLASS_PEDESTRIANS + 1],
              int n_values[PL_CLASS_PEDESTRIANS + 1])
{
  for (guint i = 0; is_mapped (&series->column) && i < merge->series->len; i++) {
    const PlSeries *other = series_at (merge, i);
    PlVehicleClass vehicle_class = MAX (other->vehicle_class, PL_CLASS_ALL);
    if (other->column.bound == series->column.bound && other->column.turn == series->column.turn &&
        is_mapped (&other->column)) {
      sums[vehicle_class] += other->sum;
      n_values[vehicle_class] = MAX (n_values[vehicle_class], other->n_values);
    }
  }
}

/* Where a movement is counted whole and by class, the classes are used if they make up the whole.
 */
static gboolean
is_repeat (const Merge *merge, const PlSeries *series)
{
  double sums[PL_CLASS_PEDESTRIANS + 1] = {0};
  int n_values[PL_CLASS_PEDESTRIANS + 1] = {0};

  sum_siblings (merge, series, sums, n_values);
  double parts = sums[PL_CLASS_LIGHT] + sums[PL_CLASS_HEAVY];
  if (series->column.kind == PL_COLUMN_PEDESTRIANS)
    return series->vehicle_class <= PL_CLASS_ALL && parts + sums[PL_CLASS_PEDESTRIANS] > 0;
  if (!n_values[PL_CLASS_ALL] || !n_values[PL_CLASS_LIGHT])
    return FALSE;
  gboolean lacking = sums[PL_CLASS_ALL] > parts + sums[PL_CLASS_BICYCLES] + ROUNDING;
  if (series->vehicle_class > PL_CLASS_ALL)
    return lacking && series->vehicle_class == PL_CLASS_LIGHT;
  if (lacking)
    pl_warn (merge->notes->assumed,
             _ ("%s: the classes add up to less than the count of all vehicles, which is used."),
             merge->site->id);
  else if (sums[PL_CLASS_ALL] < parts - ROUNDING &&
           n_values[PL_CLASS_ALL] >= n_values[PL_CLASS_LIGHT])
    pl_warn (merge->notes->assumed,
             _ ("%s: the classes add up to more than the count of all vehicles. The classes are "
                "used."),
             merge->site->id);
  return !lacking;
}

static void
choose_columns (Merge *merge)
{
  gboolean has_heavy = FALSE, has_others = FALSE;

  for (guint i = 0; i < merge->series->len; i++) {
    PlSeries *series = series_at (merge, i);
    gboolean idle = series->sum == 0 && !pl_count_column_has_vehicles (&series->column) &&
                    (series->doubtful || series->vehicle_class == PL_CLASS_PEDESTRIANS);
    series->index = PL_NONE;
    if (series->vehicle_class == PL_CLASS_BICYCLES) {
      pl_omissions_add (merge->site->omissions, PL_OMIT_BICYCLES, "", series->sum);
    } else if (is_repeat (merge, series)) {
      pl_omissions_add (merge->site->omissions, PL_OMIT_REPEATED, "", series->sum);
    } else if (series->n_values > 0 && !idle) {
      series->index = (int) merge->site->columns->len;
      g_array_append_val (merge->site->columns, series->column);
      series->column.heading = NULL;
      has_heavy |= series->column.kind == PL_COLUMN_HEAVY_VEHICLES;
      has_others |= series->column.kind == PL_COLUMN_VEHICLES;
    }
  }
  if (has_heavy && !has_others)
    pl_warn (merge->notes->assumed, _ ("%s: only heavy vehicles were counted."), merge->site->id);
}

gboolean
pl_count_draft_read (PlCountBook *book, const PlCountDraft *draft, int minutes, GArray *series,
                     GArray *readings, GError **error)
{
  g_autoptr (GHashTable) series_by_key =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Merge merge = {draft->site, book->notes, series, series_by_key, readings, minutes, FALSE};

  for (guint i = 0; i < draft->tables->len; i++) {
    const PlCountTable *table = draft->tables->pdata[i];
    if (table->bin_minutes == minutes && !read_table (&merge, book, table, error))
      return FALSE;
  }
  omit_longer_rows (&merge, draft);
  choose_columns (&merge);
  return TRUE;
}
