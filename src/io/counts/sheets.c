/* Walks down the sheets of a count file, and sorts the rows that are bins into tables. */
#include "io/counts/tables.h"

#include "base/error.h"
#include "io/text/file.h"
#include "io/text/text.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MAX_HEADERS 2000
#define MAX_TABLES 20000
#define MAX_VALUES (1 << 25)
#define MAX_IDLE_ROWS 2000
#define TITLE_COLUMNS 12
#define MAX_TITLE_CELLS 4

#define NAME_KEYS                                                                                         \
  "intersection|intersectionname|junction|location|site|sitename|studyname|intid|교차로|교차로명|" \
  "지점|지점명|조사지점"
#define DATE_KEYS "date|startdate|countdate|studydate|surveydate|날짜|일자|조사일|조사일자|조사일시"

typedef struct {
  PlCountSite *site;
  GPtrArray *tables;
} Draft;

typedef struct {
  const char *file_name;
  PlNotes *notes;
  GStringChunk *strings;
  GPtrArray *headers;
  GPtrArray *drafts;
  GHashTable *drafts_by_id;
  GHashTable *tables; /* of the current header, by junction and class */
  int n_tables;
  /* What the rows so far have said. */
  PlCalendar calendar;
  const char *site_id;
  guint32 day;
  int stated_minutes;
  PlVehicleClass vehicle_class;
  const char *class_name;
  PlCountHeader *header;
  int top; /* the row after the last bin */
  PlStamp last_stamp;
} Walk;

static void
free_table (gpointer data)
{
  g_array_unref (((PlCountTable *) data)->rows);
  g_free (data);
}

static void
free_draft (gpointer data)
{
  Draft *draft = data;

  g_clear_pointer (&draft->site, pl_count_site_free);
  g_ptr_array_unref (draft->tables);
  g_free (draft);
}

static void
set_class (Walk *walk, const char *title)
{
  walk->vehicle_class = pl_words_class (title);
  walk->class_name = g_string_chunk_insert_const (walk->strings, walk->vehicle_class ? title : "");
}

/* Reads "Date: 3/10/2026", or the same in two cells. FALSE if the cell is no such label. */
static gboolean
read_labeled_value (Walk *walk, int row, int column)
{
  const PlSheet *sheet = walk->calendar.sheet;
  const char *text = pl_sheet_text (sheet, row, column);
  g_autofree char *label = g_strndup (text, strcspn (text, ":"));
  g_autofree char *key = pl_text_key (label);
  const char *value = text + strlen (label);

  if (!pl_key_is (key, NAME_KEYS "|" DATE_KEYS))
    return FALSE;
  value += strspn (value, ": ");
  while (!*value && ++column < pl_sheet_row_length (sheet, row))
    value = pl_sheet_text (sheet, row, column);
  if (pl_key_is (key, DATE_KEYS))
    walk->day = pl_calendar_parse_date (&walk->calendar, value);
  else if (*value)
    walk->site_id = value;
  return TRUE;
}

static void
read_title (Walk *walk, int row)
{
  const PlSheet *sheet = walk->calendar.sheet;
  g_autoptr (GString) words = g_string_new ("");
  gboolean labeled = FALSE;
  int n_cells = 0;

  for (int column = 0; column < pl_sheet_row_length (sheet, row); column++) {
    const char *text = pl_sheet_text (sheet, row, column);
    if (!*text || ++n_cells > TITLE_COLUMNS)
      continue;
    labeled |= read_labeled_value (walk, row, column);
    g_string_append_printf (words, "%s ", text);
  }
  if (labeled || n_cells == 0 || n_cells > MAX_TITLE_CELLS)
    return;
  g_autofree char *key = pl_text_key (words->str);
  char *rest = NULL;
  gint64 minutes = g_ascii_strtoll (key, &rest, 10);
  if (minutes > 0 && minutes <= 60 &&
      (g_str_has_prefix (rest, "min") || g_str_has_prefix (rest, "분")))
    walk->stated_minutes = (int) minutes;
  /* A row such as "Trucks, 12, 4" is a sum and no title. */
  gboolean has_figures = n_cells > 1 && strpbrk (words->str, "0123456789");
  if (!has_figures && pl_words_class (words->str) != PL_CLASS_UNSTATED) {
    set_class (walk, g_strchomp (words->str));
  }
}

static void
start_header (Walk *walk, int row)
{
  walk->header =
      pl_count_header_read (walk->calendar.sheet, walk->top, row, walk->strings, walk->notes);
  g_ptr_array_add (walk->headers, walk->header);
  g_hash_table_remove_all (walk->tables);
  walk->last_stamp.minute = PL_NONE;
}

static gboolean
has_counts (const Walk *walk, int row)
{
  for (guint i = 0; i < walk->header->headings->len; i++)
    if (g_ascii_isdigit (
            *pl_sheet_text (walk->calendar.sheet, row,
                            g_array_index (walk->header->headings, PlCountHeading, i).column)))
      return TRUE;
  return FALSE;
}

/* The cells before the counts. */
typedef struct {
  PlStamp stamp;
  gboolean timed;
  const char *class_text;
} Labels;

/* FALSE if they mark the row as a sum. */
static gboolean
read_labels (const Walk *walk, int row, Labels *labels)
{
  const PlCountHeader *header = walk->header;

  if (header->time_column > header->first_column)
    labels->timed = pl_calendar_parse_stamp (
        &walk->calendar, pl_sheet_text (walk->calendar.sheet, row, header->time_column),
        &labels->stamp);
  for (int column = 0;
       column < MIN (header->first_column, pl_sheet_row_length (walk->calendar.sheet, row));
       column++) {
    const char *text = pl_sheet_text (walk->calendar.sheet, row, column);
    gboolean may_be_time = header->time_column == PL_NONE || column == header->time_column;
    PlStamp stamp;
    if (!*text || column == header->date_column || column == header->id_column)
      continue;
    if (!pl_calendar_parse_stamp (&walk->calendar, text, &stamp)) {
      if (pl_words_total (text))
        return FALSE;
      if (pl_words_class (text) != PL_CLASS_UNSTATED)
        labels->class_text = text;
    } else if (labels->timed && !labels->stamp.length && strpbrk (text, ":.")) {
      /* The end of the bin has a column of its own. */
      labels->stamp.length =
          (stamp.minute - labels->stamp.minute + PL_MINUTES_PER_DAY) % PL_HALF_DAY;
    } else if (!labels->timed && may_be_time) {
      labels->stamp = stamp;
      labels->timed = TRUE;
    }
  }
  return TRUE;
}

static PlCountTable *
find_table (Walk *walk, PlVehicleClass vehicle_class, const char *class_name)
{
  g_autofree char *key = g_strconcat (class_name, " ", walk->site_id, NULL);
  PlCountTable *table = g_hash_table_lookup (walk->tables, key);
  Draft *draft = g_hash_table_lookup (walk->drafts_by_id, walk->site_id);

  if (table)
    return table;
  if (!draft) {
    draft = g_new (Draft, 1);
    *draft = (Draft){pl_count_site_new (walk->site_id, walk->file_name),
                     g_ptr_array_new_with_free_func (free_table)};
    draft->site->streets = g_strdup (walk->header->streets);
    g_hash_table_insert (walk->drafts_by_id, draft->site->id, draft);
    g_ptr_array_add (walk->drafts, draft);
  }
  table = g_new (PlCountTable, 1);
  *table = (PlCountTable){walk->calendar.sheet,
                          walk->header,
                          vehicle_class,
                          class_name,
                          walk->stated_minutes,
                          0,
                          g_array_new (FALSE, FALSE, sizeof (PlTimedRow))};
  g_ptr_array_add (draft->tables, table);
  g_hash_table_insert (walk->tables, g_steal_pointer (&key), table);
  walk->n_tables++;
  return table;
}

static gboolean
add_bin_row (Walk *walk, int row, const Labels *labels, GError **error)
{
  const char *date = pl_sheet_text (walk->calendar.sheet, row, walk->header->date_column);
  const char *id = pl_sheet_text (walk->calendar.sheet, row, walk->header->id_column);
  PlTimedRow timed = {row, labels->stamp};

  if (*date && !(walk->day = pl_calendar_parse_date (&walk->calendar, date)))
    return pl_fail (error, PL_ERROR_VALUE, _ ("Line %d: “%s” is not a date"), row + 1, date);
  if (*id)
    walk->site_id = id;
  if (!timed.stamp.day)
    timed.stamp.day = walk->day;
  PlCountTable *table =
      labels->class_text
          ? find_table (walk, pl_words_class (labels->class_text), labels->class_text)
          : find_table (walk, walk->vehicle_class, walk->class_name);
  g_array_append_val (table->rows, timed);
  walk->last_stamp = labels->stamp;
  walk->top = row + 1;
  return TRUE;
}

static gboolean
is_bin_row (Walk *walk, int row, Labels *labels)
{
  if (!walk->header || !has_counts (walk, row))
    return FALSE;
  if (!read_labels (walk, row, labels)) {
    walk->last_stamp.minute = PL_NONE;
    return FALSE;
  }
  /* Where each class has a row, the time may stand beside the first alone. */
  if (!labels->timed && labels->class_text && walk->last_stamp.minute != PL_NONE &&
      walk->top == row) {
    labels->stamp = walk->last_stamp;
    return TRUE;
  }
  return labels->timed;
}

/* A time that cannot be read would otherwise silently become a gap in the count. */
static gboolean
check_skipped_row (const Walk *walk, int row, GError **error)
{
  const char *time =
      walk->header ? pl_sheet_text (walk->calendar.sheet, row, walk->header->time_column) : "";
  g_auto (GStrv) words = pl_text_words (time);
  PlStamp stamp;

  if (!walk->header || !g_ascii_isdigit (*time) || g_strv_length (words) > 2 ||
      !strchr (time, ':') || pl_words_total (time) || !has_counts (walk, row) ||
      pl_calendar_parse_stamp (&walk->calendar, time, &stamp))
    return TRUE;
  return pl_fail (error, PL_ERROR_VALUE, _ ("Line %d: “%s” is not a time of day"), row + 1, time);
}

static gboolean
read_rows (Walk *walk, gboolean (*is_anchor) (const PlSheet *, int), GError **error)
{
  const PlSheet *sheet = walk->calendar.sheet;

  for (int row = 0, idle_rows = 0; row < pl_sheet_n_rows (sheet); row++) {
    Labels labels = {0};
    if (pl_sheet_row_length (sheet, row) == 0)
      continue;
    idle_rows = walk->top == row ? 0 : idle_rows + 1;
    if (idle_rows > MAX_IDLE_ROWS && !walk->header)
      return TRUE; /* a sheet of something else */
    if (idle_rows > MAX_IDLE_ROWS)
      return pl_fail (error, PL_ERROR_FORMAT,
                      _ ("Line %d: none of the last %d rows is a count with its time"), row + 1,
                      MAX_IDLE_ROWS);
    if (is_bin_row (walk, row, &labels)) {
      if (!add_bin_row (walk, row, &labels, error))
        return FALSE;
    } else if (is_anchor (sheet, row)) {
      start_header (walk, row);
      row = walk->header->last_row;
    } else if (check_skipped_row (walk, row, error)) {
      read_title (walk, row);
    } else {
      return FALSE;
    }
    if (walk->headers->len > MAX_HEADERS || walk->n_tables > MAX_TABLES)
      return pl_fail (error, PL_ERROR_LIMIT,
                      _ ("The file is past the limit of %d headers or %d tables"), MAX_HEADERS,
                      MAX_TABLES);
  }
  return TRUE;
}

static void
start_sheet (Walk *walk, const PlSheet *sheet, gboolean alone)
{
  g_autofree char *stem = pl_file_dup_stem (walk->file_name);
  g_autofree char *key = pl_text_key (pl_sheet_name (sheet));
  gboolean total = pl_words_total (key);

  walk->header = NULL;
  walk->top = walk->stated_minutes = 0;
  walk->day = 0;
  set_class (walk, total ? "all vehicles" : pl_sheet_name (sheet));
  /* Sheets named for a class or a period are parts of one junction's count. */
  gboolean generic = walk->vehicle_class || !*key ||
                     pl_key_is (key, "am|pm|md|midday|ampeak|pmpeak|오전|오후") ||
                     (alone && pl_key_has (key, "sheet|data|count|시트"));
  walk->site_id =
      generic ? g_string_chunk_insert_const (walk->strings, stem) : pl_sheet_name (sheet);
}

static gboolean
read_sheet (Walk *walk, const PlSheet *sheet, gboolean alone, GError **error)
{
  int before = walk->n_tables;

  walk->calendar = pl_calendar_of_sheet (sheet);
  start_sheet (walk, sheet, alone);
  if (!read_rows (walk, pl_count_header_has_turns, error))
    return FALSE;
  if (walk->n_tables > before)
    return TRUE;
  /* The movements may be numbered, for the user to map. */
  start_sheet (walk, sheet, alone);
  return read_rows (walk, pl_count_header_has_time, error);
}

gboolean
pl_count_sheets_read (const GPtrArray *sheets, const char *name, GPtrArray *sites, PlNotes *notes,
                      GError **error)
{
  g_autoptr (GStringChunk) strings = g_string_chunk_new (1024);
  g_autoptr (GPtrArray) headers =
      g_ptr_array_new_with_free_func ((GDestroyNotify) pl_count_header_free);
  g_autoptr (GPtrArray) drafts = g_ptr_array_new_with_free_func (free_draft);
  g_autoptr (GHashTable) drafts_by_id = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) tables = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Walk walk = {.file_name = name,
               .notes = notes,
               .strings = strings,
               .headers = headers,
               .drafts = drafts,
               .drafts_by_id = drafts_by_id,
               .tables = tables};
  gsize room = MAX_VALUES;

  for (guint i = 0; i < sheets->len; i++)
    if (!read_sheet (&walk, sheets->pdata[i], sheets->len == 1, error)) {
      if (sheets->len > 1)
        g_prefix_error (error, "%s: ", pl_sheet_name (sheets->pdata[i]));
      return FALSE;
    }
  for (guint i = 0; i < drafts->len; i++) {
    Draft *draft = drafts->pdata[i];
    if (!pl_count_site_fill (draft->site, draft->tables, &room, notes, error))
      return FALSE;
    if (draft->site->bins->len > 0)
      g_ptr_array_add (sites, g_steal_pointer (&draft->site));
  }
  return TRUE;
}
