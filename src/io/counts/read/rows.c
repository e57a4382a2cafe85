/* Walks down a sheet of counts, and sorts the rows that are bins into tables. */
#include "io/counts/read/walk.h"

#include "base/error.h"
#include "io/text/text.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define MAX_HEADERS 2000
#define MAX_TABLES 20000
#define MAX_IDLE_ROWS 2000
#define LEAST_FIGURES 3

/* The cells that say what a row is about. */
typedef struct {
  PlStamp stamp;
  int days_on;
  const char *class_text;
  const char *sum_text; /* if they mark the row as a sum */
} Labels;

static const char *
label_text (const PlWalk *walk, int row, PlRoleKind kind)
{
  return pl_sheet_text (walk->page.sheet, row, walk->header->labels[kind]);
}

static const char *
time_text (const PlWalk *walk, int row)
{
  return label_text (
      walk, row, walk->header->labels[PL_ROLE_TIME] != PL_NONE ? PL_ROLE_TIME : PL_ROLE_END_TIME);
}

static void
start_header (PlWalk *walk, int row, const PlCountMapping *mapping)
{
  walk->header = pl_count_header_read (&walk->page, walk->top, row, mapping);
  walk->mapped = mapping != NULL;
  g_ptr_array_add (walk->book->headers, walk->header);
  g_hash_table_remove_all (walk->tables);
  walk->last_stamp.minute = PL_NONE;
  walk->turn = "";
  /* A title holds for one table, and a label in the header for its own columns. */
  if (walk->approach_row < walk->top || walk->approach_row >= walk->header->first_row)
    walk->approach = walk->sheet_approach;
  if (!mapping || !mapping->source || !pl_count_mapping_places_approaches (mapping))
    return;
  g_autofree char *wording = pl_count_header_digest (walk->page.sheet, row, mapping->n_rows, TRUE);
  if (!g_str_equal (wording, mapping->wording))
    pl_warn (walk->book->notes->assumed,
             _ ("%s: the header has other names than that of %s. Check that the approaches come in "
                "the same order."),
             walk->book->file_name, mapping->source);
}

static gboolean
has_counts (const PlWalk *walk, int row)
{
  for (guint i = 0; walk->header && i < walk->header->headings->len; i++) {
    const PlCountHeading *heading = &g_array_index (walk->header->headings, PlCountHeading, i);
    const char *text = pl_sheet_text (walk->page.sheet, row, heading->column);
    if (g_ascii_isdigit (*text) && (!heading->doubtful || !text[strspn (text, "0123456789")]))
      return TRUE;
  }
  return FALSE;
}

static void
read_words (const PlWalk *walk, int row, Labels *labels)
{
  const int *columns = walk->header->labels;

  for (int column = 0; column < pl_sheet_row_length (walk->page.sheet, row); column++) {
    const char *text = pl_sheet_text (walk->page.sheet, row, column);
    gboolean names = column == columns[PL_ROLE_CLASS] || column == columns[PL_ROLE_LANE] ||
                     column == columns[PL_ROLE_APPROACH] || column == columns[PL_ROLE_TURN];
    gboolean unnamed = column == columns[PL_ROLE_TIME] || column == columns[PL_ROLE_END_TIME] ||
                       column == columns[PL_ROLE_DATE] ||
                       (column < walk->header->first_column &&
                        !*pl_sheet_text (walk->page.sheet, walk->header->last_row, column));
    if (!text[strspn (text, "0123456789:./- ")] ||
        (!names && !unnamed && column >= walk->header->first_column))
      continue;
    /* Under a heading of its own, "AM peak" says when the bin was counted. */
    if ((names || unnamed || !*time_text (walk, row) ? pl_words_total (text)
                                                     : pl_words_plain_sum (text)) &&
        !(column == columns[PL_ROLE_CLASS] && pl_words_class (text)))
      labels->sum_text = text;
    else if (!names && pl_words_class (text) != PL_CLASS_UNSTATED &&
             (unnamed || !pl_count_heading_is_remark (
                             pl_sheet_text (walk->page.sheet, walk->header->last_row, column))))
      labels->class_text = text;
  }
  if (*label_text (walk, row, PL_ROLE_CLASS))
    labels->class_text = label_text (walk, row, PL_ROLE_CLASS);
}

static gboolean
read_time (const PlWalk *walk, int row, Labels *labels)
{
  const PlCountHeader *header = walk->header;
  PlStamp end;
  int days_on = 0;

  if (!pl_count_header_read_time (header, &walk->page.calendar, time_text (walk, row),
                                  &labels->stamp, &labels->days_on))
    return FALSE;
  const char *half = pl_sheet_text (walk->page.sheet, row, header->labels[PL_ROLE_TIME] + 1);
  if (labels->stamp.bare && pl_key_is (half, "AM|am|PM|pm|오전|오후")) {
    labels->stamp.minute %= PL_HALF_DAY;
    labels->stamp.minute += pl_key_is (half, "PM|pm|오후") ? PL_HALF_DAY : 0;
    labels->stamp.bare = FALSE;
  }
  double minutes = 0;
  if (pl_sheet_number (walk->page.sheet, row, header->labels[PL_ROLE_MINUTE], &minutes) &&
      minutes >= 0 && minutes < PL_HOUR && labels->stamp.minute % PL_HOUR == 0)
    labels->stamp.minute = (labels->stamp.minute + (int) minutes) % PL_MINUTES_PER_DAY;
  if (!labels->stamp.length && header->labels[PL_ROLE_TIME] != PL_NONE &&
      pl_count_header_read_time (header, &walk->page.calendar,
                                 label_text (walk, row, PL_ROLE_END_TIME), &end, &days_on))
    labels->stamp.length = (end.minute - labels->stamp.minute + PL_MINUTES_PER_DAY) % PL_HALF_DAY;
  return TRUE;
}

static gboolean
is_bin_row (const PlWalk *walk, int row, Labels *labels)
{
  if (!has_counts (walk, row))
    return FALSE;
  read_words (walk, row, labels);
  if (labels->sum_text)
    return FALSE;
  if (read_time (walk, row, labels))
    return TRUE;
  /* Where each class or movement has a row, the time may stand beside the first alone. */
  labels->stamp = walk->last_stamp;
  return walk->last_stamp.minute != PL_NONE && walk->top == row &&
         (labels->class_text ||
          (!*time_text (walk, row) &&
           (*label_text (walk, row, PL_ROLE_APPROACH) || *label_text (walk, row, PL_ROLE_TURN))));
}

static void
free_table (gpointer data)
{
  g_array_unref (((PlCountTable *) data)->rows);
  g_free (data);
}

static PlCountDraft *
find_draft (PlWalk *walk)
{
  PlCountDraft *draft = g_hash_table_lookup (walk->book->drafts_by_id, walk->site_id);

  if (draft)
    return draft;
  draft = g_new (PlCountDraft, 1);
  *draft = (PlCountDraft){pl_count_site_new (walk->site_id, walk->book->file_name),
                          g_ptr_array_new_with_free_func (free_table)};
  draft->site->streets = g_strdup (walk->header->streets);
  g_hash_table_insert (walk->book->drafts_by_id, draft->site->id, draft);
  g_ptr_array_add (walk->book->drafts, draft);
  return draft;
}

static void
name_movement (const PlWalk *walk, PlCountTable *table)
{
  g_autofree char *both =
      g_strconcat (walk->approach, *walk->approach && *walk->turn ? " / " : "", walk->turn, NULL);
  int bound = PL_NONE;

  table->movement = g_string_chunk_insert_const (walk->book->strings, both);
  table->turn = pl_words_turn (*walk->turn ? walk->turn : walk->approach, &table->bound);
  if (table->turn == PL_NONE && walk->header->names_legs) {
    g_autofree char *path = g_strconcat (walk->approach, " to ", walk->turn, NULL);
    table->turn = pl_words_turn (path, &table->bound);
  }
  table->turn = table->turn == PL_COUNT_TOTAL ? PL_NONE : table->turn;
  PlSureness sureness = pl_words_approach (walk->approach, &bound);
  if (table->bound != PL_NONE || !sureness ||
      (sureness == PL_SURE_GUESS && !walk->header->names_legs))
    return;
  table->bound = bound;
  if (sureness == PL_SURE_GUESS)
    pl_warn (walk->book->notes->assumed,
             _ ("“%s” is taken to name the leg, so that its traffic is %s."), walk->approach,
             pl_bound_name (bound));
}

static PlCountTable *
find_table (PlWalk *walk, PlCountDraft *draft, const char *class_text, const char *lane)
{
  const int *labels = walk->header->labels;
  g_autofree char *class_name =
      g_strconcat (class_text ? class_text : walk->class_name, *lane ? " " : "", lane, NULL);
  g_autofree char *key =
      g_strjoin ("\n", class_name, walk->site_id, walk->approach, walk->turn, NULL);
  PlCountTable *table = g_hash_table_lookup (walk->tables, key);

  if (table)
    return table;
  table = g_new (PlCountTable, 1);
  *table = (PlCountTable){
      .calendar = walk->page.calendar,
      .header = walk->header,
      .title = walk->title,
      .classed_by_hand = walk->classed_by_hand,
      .vehicle_class = class_text ? pl_words_class (class_text) : walk->vehicle_class,
      .class_name = g_string_chunk_insert_const (walk->book->strings, g_strchug (class_name)),
      .bound = PL_NONE,
      .sparse = labels[PL_ROLE_APPROACH] != PL_NONE || labels[PL_ROLE_TURN] != PL_NONE,
      .stated_minutes = walk->stated_minutes,
      .rows = g_array_new (FALSE, FALSE, sizeof (PlTimedRow))};
  /* Whatever a column of classes calls them, its rows are parts of the traffic. */
  if (class_text && !table->vehicle_class)
    table->vehicle_class = PL_CLASS_LIGHT;
  name_movement (walk, table);
  g_ptr_array_add (draft->tables, table);
  g_hash_table_insert (walk->tables, g_steal_pointer (&key), table);
  walk->book->n_tables++;
  return table;
}

/* A label that is left blank, or merged downward, holds for the rows that follow. */
static void
carry_label (const PlWalk *walk, int row, PlRoleKind kind, const char **text)
{
  if (*label_text (walk, row, kind))
    *text = label_text (walk, row, kind);
}

static gboolean
add_bin_row (PlWalk *walk, int row, const Labels *labels, GError **error)
{
  const char *date = label_text (walk, row, PL_ROLE_DATE);
  const PlStamp *last = &walk->last_stamp;
  PlTimedRow timed = {row, labels->stamp};
  guint32 last_day = walk->day;

  if (*date && !(walk->day = pl_calendar_parse_date (&walk->page.calendar, date)))
    return pl_fail (error, PL_ERROR_VALUE, _ ("Line %d: “%s” is not a date"), row + 1, date);
  carry_label (walk, row, PL_ROLE_JUNCTION, &walk->site_id);
  carry_label (walk, row, PL_ROLE_APPROACH, &walk->approach);
  carry_label (walk, row, PL_ROLE_TURN, &walk->turn);
  if (!timed.stamp.day && walk->day)
    timed.stamp.day =
        walk->day + (walk->header->labels[PL_ROLE_DATE] == PL_NONE ? labels->days_on : 0);
  PlCountDraft *draft = find_draft (walk);
  PlCountTable *table =
      find_table (walk, draft, labels->class_text, label_text (walk, row, PL_ROLE_LANE));
  g_array_append_val (table->rows, timed);
  walk->top = row + 1;
  /* A row for a longer time adds up those before it. */
  if (last->minute != PL_NONE && last->length && timed.stamp.length > last->length + 1) {
    pl_totals_check_row (walk->totals, row, FALSE);
    return TRUE;
  }
  int step = timed.stamp.minute - last->minute;
  pl_totals_add_bin (walk->totals, draft->site, walk->header, row,
                     walk->day != last_day || step < 0 || step > PL_HOUR);
  walk->last_stamp = labels->stamp;
  return pl_count_book_take_room (walk->book,
                                  walk->header->headings->len + walk->header->totals->len, error);
}

static void
omit_row (PlWalk *walk, int row, double count)
{
  const char *sheet = pl_sheet_name (walk->page.sheet);

  if (!walk->first_unread && count > 0) {
    g_autofree char *line = g_strdup_printf (_ ("from line %d"), row + 1);
    g_autofree char *place = g_strconcat (sheet, *sheet ? ", " : "", line, NULL);
    walk->first_unread = g_string_chunk_insert (walk->book->strings, place);
  }
  pl_omissions_add (walk->book->omissions, PL_OMIT_UNREAD_ROWS, walk->first_unread, count);
}

/* A time and several whole numbers, where no header says what they are. */
static void
check_headless_row (PlWalk *walk, int row)
{
  const PlSheet *sheet = walk->page.sheet;
  int n_figures = 0, column = 0;
  double sum = 0, value = 0;

  while (column < LEAST_FIGURES && !pl_count_cell_is_time (&walk->page, row, column))
    column++;
  if (column == LEAST_FIGURES)
    return;
  while (++column < pl_sheet_row_length (sheet, row))
    if (pl_count_read_figure (sheet, row, column, &value) && value > 0 && value == floor (value)) {
      n_figures++;
      sum += value;
    }
  if (n_figures >= LEAST_FIGURES)
    omit_row (walk, row, sum);
}

/* A row of figures that is no bin is a sum, or else it would silently become a gap in the count. */
static gboolean
check_skipped_row (PlWalk *walk, int row, const Labels *labels, GError **error)
{
  gboolean has_bins = walk->top > walk->header->last_row + 1;
  gboolean follows_bin = has_bins && walk->last_row + 1 == walk->top;
  const char *time = time_text (walk, row);
  g_auto (GStrv) words = pl_text_words (time);
  Labels next = {0};

  if (labels->sum_text) {
    /* Where rows name their movements, a sum may be of any of them. */
    if (has_bins && pl_words_plain_sum (labels->sum_text))
      pl_totals_check_row (walk->totals, row, g_hash_table_size (walk->tables) == 1);
    else if (read_time (walk, row, &next))
      pl_omissions_add (walk->book->omissions, PL_OMIT_SUMMARY, labels->sum_text,
                        floor (pl_count_row_sum (walk->page.sheet, walk->header, row)));
    walk->last_stamp.minute = PL_NONE;
    return TRUE;
  }
  if (g_ascii_isdigit (*time) && g_strv_length (words) <= 2 && strchr (time, ':'))
    return pl_fail (error, PL_ERROR_VALUE, _ ("Line %d: “%s” is not a time of day"), row + 1, time);
  if (labels->class_text || (has_bins && pl_totals_check_row (walk->totals, row, FALSE)))
    return TRUE;
  /* Under the header may stand a row of lanes or of numbers for the movements. */
  gboolean among_bins = (follows_bin || (!has_bins && *time && !pl_count_heading_is_remark (time) &&
                                         !pl_count_heading_is_time (time))) &&
                        is_bin_row (walk, row + 1, &next);
  if (g_ascii_isdigit (*time) || among_bins || (follows_bin && !*time)) {
    omit_row (walk, row, pl_count_row_sum (walk->page.sheet, walk->header, row));
    walk->top = has_bins ? row + 1 : walk->top;
  }
  return TRUE;
}

/* Moves @row to the last of a header. */
static gboolean
read_row (PlWalk *walk, int *row, GError **error)
{
  const PlCountMapping *mapping = walk->book->mapping;
  gboolean is_given = mapping && *row == mapping->first_row + mapping->n_rows - 1;
  Labels labels = {0};

  if (!(is_given && pl_walk_ends_mapped_header (walk, *row)) && is_bin_row (walk, *row, &labels))
    return add_bin_row (walk, *row, &labels, error);
  if (pl_walk_ends_mapped_header (walk, *row)) {
    start_header (walk, *row, mapping);
  } else if (!(mapping && walk->mapped && mapping->n_rows == 0) && pl_walk_is_anchor (walk, *row)) {
    start_header (walk, *row, NULL);
    if (walk->header->last_row > *row && !pl_walk_ends_mapped_header (walk, walk->header->last_row))
      *row = walk->header->last_row;
  } else {
    if (!has_counts (walk, *row))
      check_headless_row (walk, *row);
    else if (!check_skipped_row (walk, *row, &labels, error))
      return FALSE;
    pl_walk_read_title (walk, *row);
  }
  return TRUE;
}

static gboolean
read_rows (PlWalk *walk, GError **error)
{
  const PlSheet *sheet = walk->page.sheet;

  for (int row = 0, idle_rows = 0; row < pl_sheet_n_rows (sheet); row++) {
    if (pl_sheet_row_length (sheet, row) == 0)
      continue;
    idle_rows = walk->top == row ? 0 : idle_rows + 1;
    if (idle_rows > MAX_IDLE_ROWS && !walk->header)
      return TRUE; /* a sheet of something else */
    if (idle_rows > MAX_IDLE_ROWS)
      return pl_fail (error, PL_ERROR_FORMAT,
                      _ ("Line %d: none of the last %d rows is a count with its time"), row + 1,
                      MAX_IDLE_ROWS);
    if (!read_row (walk, &row, error))
      return FALSE;
    walk->last_row = row;
    if (walk->book->headers->len > MAX_HEADERS || walk->book->n_tables > MAX_TABLES)
      return pl_fail (error, PL_ERROR_LIMIT,
                      _ ("The file is past the limit of %d headers or %d tables"), MAX_HEADERS,
                      MAX_TABLES);
  }
  return TRUE;
}

/* The day of the week decides the period and the typical day, and the report quotes the date. */
static void
note_doubtful_date (const PlCountBook *book, const PlCalendar *calendar)
{
  if (!calendar->doubtful)
    return;
  g_autofree char *date =
      g_strndup (calendar->doubtful, strspn (calendar->doubtful, "0123456789/-"));
  pl_warn (book->notes->assumed,
           calendar->day_first ? _ ("The date %s is read with the day first. If the month comes "
                                    "first, say so in the mapping (--dates).")
                               : _ ("The date %s is read with the month first. If the day comes "
                                    "first, say so in the mapping (--dates)."),
           date);
}

gboolean
pl_count_book_add_sheet (PlCountBook *book, const PlSheet *sheet, gboolean alone, GError **error)
{
  g_autoptr (GHashTable) tables = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  PlDateOrder order = book->mapping ? book->mapping->dates : PL_DATES_UNSTATED;
  int n_tables = book->n_tables;
  PlWalk walk = {
      .book = book,
      .page = {sheet, pl_calendar_of_sheet (sheet, order), {FALSE}, book->strings, book->notes},
      .tables = tables,
      .approach = "",
      .sheet_approach = "",
      .approach_row = PL_NONE,
      .turn = ""};

  if (pl_sheet_n_columns (sheet) > PL_MAX_COUNT_COLUMNS)
    return pl_fail (error, PL_ERROR_LIMIT,
                    _ ("The sheet has %d columns, which is past the limit of %d for counts"),
                    pl_sheet_n_columns (sheet), PL_MAX_COUNT_COLUMNS);
  for (int row = 0; row < pl_sheet_n_rows (sheet); row++)
    for (int column = 0; column < pl_sheet_row_length (sheet, row); column++)
      walk.page.has_figures[column] |= g_ascii_isdigit (*pl_sheet_text (sheet, row, column));
  pl_walk_read_sheet_name (&walk, alone);
  if (walk.page.calendar.guessed)
    pl_warn (
        book->notes->assumed, "%s",
        _ ("The dates are taken to have the day first, since only their first number changes."));
  if (book->mapping && book->mapping->n_rows == 0) {
    g_autofree char *layout = pl_count_header_digest (sheet, PL_NONE, 0, FALSE);
    if (g_strcmp0 (layout, book->mapping->layout) == 0)
      start_header (&walk, PL_NONE, book->mapping);
  }
  walk.totals = pl_totals_new (sheet, book->notes);
  gboolean done = read_rows (&walk, error);
  pl_totals_finish (walk.totals);
  if (book->n_tables > n_tables && (walk.day || walk.last_stamp.day) &&
      (!order || book->mapping->source))
    note_doubtful_date (book, &walk.page.calendar);
  return done;
}
