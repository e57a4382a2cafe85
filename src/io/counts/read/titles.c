/* Reads what stands between the tables of a sheet: its name, titles, and where a header begins. */
#include "io/counts/read/walk.h"

#include "base/error.h"
#include "io/text/file.h"
#include "io/text/text.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define TITLE_COLUMNS 12
#define MAX_TITLE_CELLS 4
#define ROWS_TO_TURNS 3
#define LEAST_HEADINGS 3

#define NAME_KEYS                                                                                         \
  "intersection|intersectionname|junction|location|site|sitename|studyname|intid|교차로|교차로명|" \
  "지점|지점명|조사지점"
#define DATE_KEYS "date|startdate|countdate|studydate|surveydate|날짜|일자|조사일|조사일자|조사일시"

static void
set_class (PlWalk *walk, PlVehicleClass vehicle_class, const char *name)
{
  walk->vehicle_class = vehicle_class;
  walk->classed_by_hand = FALSE;
  walk->class_name = g_string_chunk_insert_const (walk->book->strings, vehicle_class ? name : "");
}

/* Reads "Date: 3/10/2026", or the same in two cells. FALSE if the cell is no such label. */
static gboolean
read_labeled_value (PlWalk *walk, int row, int column)
{
  const PlSheet *sheet = walk->page.sheet;
  const char *text = pl_sheet_text (sheet, row, column);
  g_autofree char *label = g_strndup (text, strcspn (text, ":"));
  g_autofree char *key = pl_text_key (label);
  const char *value = text + strlen (label);

  if (!pl_key_is (key, NAME_KEYS "|" DATE_KEYS))
    return FALSE;
  value += strspn (value, ": ");
  while (!*value && ++column < pl_sheet_row_length (sheet, row))
    value = pl_sheet_text (sheet, row, column);
  walk->has_date_label |= pl_key_is (key, DATE_KEYS);
  if (pl_key_is (key, DATE_KEYS))
    walk->day = pl_calendar_parse_date (&walk->page.calendar, value);
  else if (*value)
    walk->site_id = value;
  return TRUE;
}

/* Takes what the user has said of a title that ends as @title does. FALSE if that is nothing. */
static gboolean
take_mapped_title (PlWalk *walk, const char *title)
{
  const PlCountMapping *mapping = walk->book->mapping;
  g_autofree char *key = pl_text_key (title);

  for (char **text = mapping ? mapping->titles : NULL; text && *text; text++) {
    PlCountRole role;
    g_autofree char *wanted = pl_count_title_parse (*text, &role, NULL);
    if (!wanted || !g_str_has_suffix (key, wanted))
      continue;
    if (role.kind == PL_ROLE_JUNCTION) {
      walk->site_id = g_string_chunk_insert_const (walk->book->strings, title);
    } else {
      set_class (walk, role.vehicle_class, title);
      walk->classed_by_hand = TRUE;
    }
    return TRUE;
  }
  return FALSE;
}

/* Tables under "Oak & Main" and "Ash & Main" may be of two junctions, or of two approaches. */
static void
note_crossing (PlWalk *walk, const char *title)
{
  const PlCountDraft *draft = g_hash_table_lookup (walk->book->drafts_by_id, walk->site_id);

  if (!strpbrk (title, "&@") && !strstr (title, " at ") && !strstr (title, " and "))
    return;
  if (draft && walk->crossing && walk->title_row < walk->top &&
      !g_str_equal (title, walk->crossing))
    pl_warn (walk->book->notes->assumed,
             _ ("The tables under “%s” and “%s” are taken to be of one junction."), walk->crossing,
             title);
  if (walk->title_row < walk->top)
    walk->crossing = title;
}

/* A line of one cell, or the words of a few. FALSE if the user has said what it means. */
static gboolean
take_title (PlWalk *walk, int row, const char *words, gboolean alone)
{
  const char *title = g_string_chunk_insert_const (walk->book->strings, words);

  /* What was said of one title does not hold under the next. */
  if (walk->classed_by_hand && walk->title_row < walk->top && walk->top > 0)
    set_class (walk, PL_CLASS_UNSTATED, "");
  gboolean mapped = take_mapped_title (walk, title);
  if (!mapped && !alone)
    return TRUE;
  guint32 day = pl_calendar_parse_weekday (title) && !walk->has_date_label
                    ? pl_calendar_parse_date (&walk->page.calendar, title)
                    : 0;
  walk->day = day ? day : walk->day;
  if (!mapped && !pl_words_class (title))
    note_crossing (walk, title);
  walk->title = title;
  walk->title_row = row;
  return !mapped;
}

void
pl_walk_read_title (PlWalk *walk, int row)
{
  const PlSheet *sheet = walk->page.sheet;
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
  if (!take_title (walk, row, g_strchomp (words->str), n_cells == 1))
    return;
  g_autofree char *key = pl_text_key (words->str);
  char *rest = NULL;
  gint64 minutes = g_ascii_strtoll (key, &rest, 10);
  if (minutes > 0 && minutes <= 60 &&
      (g_str_has_prefix (rest, "min") || g_str_has_prefix (rest, "분")))
    walk->stated_minutes = (int) minutes;
  /* A row such as "Trucks, 12, 4" is a sum and no title. */
  gboolean has_figures = n_cells > 1 && strpbrk (words->str, "0123456789");
  PlVehicleClass vehicle_class = pl_words_class (words->str);
  /* After a table of one class, "Vehicle volumes" goes back to all. */
  if (!vehicle_class && walk->vehicle_class >= PL_CLASS_HEAVY && walk->top > 0 &&
      pl_key_has (key, "vehicle|차량"))
    vehicle_class = PL_CLASS_ALL;
  if (!has_figures && vehicle_class && !strchr (words->str, '%') && !pl_key_has (key, "percent"))
    set_class (walk, vehicle_class, g_strchomp (words->str));
  int bound = PL_NONE;
  if (n_cells == 1 && pl_words_approach (words->str, &bound) == PL_SURE_CERTAIN) {
    walk->approach = g_string_chunk_insert_const (walk->book->strings, g_strchomp (words->str));
    walk->approach_row = row;
  }
}

gboolean
pl_walk_ends_mapped_header (const PlWalk *walk, int row)
{
  const PlCountMapping *mapping = walk->book->mapping;
  g_autofree char *layout =
      mapping && mapping->n_rows > 0
          ? pl_count_header_digest (walk->page.sheet, row, mapping->n_rows, FALSE)
          : NULL;

  return layout && g_str_equal (layout, mapping->layout);
}

/* A row that names the time is a header too, unless the turns are named under it. */
gboolean
pl_walk_is_anchor (const PlWalk *walk, int row)
{
  const PlSheet *sheet = walk->page.sheet;
  int n_cells = 0;

  for (int column = 0; column < pl_sheet_row_length (sheet, row); column++) {
    const char *text = pl_sheet_text (sheet, row, column);
    if (column < TITLE_COLUMNS && strchr (text, ':') &&
        pl_count_cell_is_time (&walk->page, row, column))
      return FALSE;
    n_cells += *text != '\0';
  }
  if (pl_count_row_has_turns (sheet, row))
    return TRUE;
  if (!pl_count_row_has_time (sheet, row) ||
      (walk->header && walk->top <= walk->header->last_row &&
       pl_count_row_has_turns (sheet, walk->header->last_row)) ||
      (walk->top > 0 && n_cells < LEAST_HEADINGS))
    return FALSE;
  for (int next = row + 1; next <= row + ROWS_TO_TURNS; next++) {
    for (int column = 0; column < TITLE_COLUMNS; column++)
      if (pl_count_cell_is_time (&walk->page, next, column))
        return TRUE;
    if (pl_count_row_has_turns (sheet, next))
      return FALSE;
  }
  return TRUE;
}

/* Sheets named for a class, an approach, a day or a period are parts of one junction's count. */
void
pl_walk_read_sheet_name (PlWalk *walk, gboolean alone)
{
  const char *name = pl_sheet_name (walk->page.sheet);
  PlVehicleClass vehicle_class = PL_CLASS_UNSTATED;
  g_autofree char *rest = pl_words_dup_without_class (name, &vehicle_class);
  g_autofree char *stem = pl_file_dup_stem (walk->book->file_name);
  g_autofree char *key = pl_text_key (rest);
  g_auto (GStrv) words = pl_text_words (rest);
  int bound = PL_NONE;

  set_class (walk, vehicle_class, name + strlen (rest) + strspn (name + strlen (rest), " -_,"));
  if (g_strv_length (words) == 1 && pl_words_approach (rest, &bound) == PL_SURE_CERTAIN)
    walk->sheet_approach = g_string_chunk_insert_const (walk->book->strings, rest);
  if (g_strv_length (words) == 3 && g_ascii_isdigit (*rest))
    walk->day = pl_calendar_parse_date (&walk->page.calendar, rest);
  gboolean generic = !*key || *walk->sheet_approach || walk->day ||
                     pl_key_is (key, "am|pm|md|midday|noon|ampeak|pmpeak|summary|오전|오후") ||
                     (alone && pl_key_has (key, "sheet|data|count|시트"));
  walk->site_id = g_string_chunk_insert_const (walk->book->strings, generic ? stem : rest);
  walk->title = name;
  walk->title_row = PL_NONE;
  if (take_mapped_title (walk, name) && walk->classed_by_hand)
    walk->site_id = g_string_chunk_insert_const (walk->book->strings, stem);
}
