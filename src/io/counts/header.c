/* Works out what each column of a count holds, from the rows of words above it. */
#include "io/counts/tables.h"

#include "base/error.h"
#include "io/text/text.h"

#include <glib/gi18n-lib.h>

#define MAX_ROWS_ABOVE 4
#define LABEL_COLUMNS 8 /* the time, the date and the ID are among the first so many */

#define DATE_KEYS "date|countdate|날짜|일자|조사일|조사일자"
#define ID_KEYS                                                                                    \
  "intid|id|intersection|intersectionid|junction|site|siteid|node|location|교차로|교차로명|지점"

typedef struct {
  const PlSheet *sheet;
  int above[MAX_ROWS_ABOVE]; /* nearest first */
  int n_above;
  int anchor;
  int below; /* a row of classes, or PL_NONE */
  GStringChunk *strings;
  PlNotes *notes;
  PlCountHeader *header;
} Reading;

static gboolean
is_time_key (const char *key)
{
  return pl_key_has (key, "time|interval|시간|시각|일시") ||
         pl_key_is (key, "start|begin|from|period|end|ending|hour|구분");
}

gboolean
pl_count_header_has_turns (const PlSheet *sheet, int row)
{
  int turns = 0, bound = PL_NONE;

  for (int column = 0; column < MIN (pl_sheet_row_length (sheet, row), PL_MAX_COUNT_COLUMNS);
       column++) {
    int turn = pl_words_turn (pl_sheet_text (sheet, row, column), &bound);
    turns += turn != PL_NONE && turn != PL_COUNT_TOTAL;
  }
  return turns >= 2 || (turns == 1 && pl_count_header_has_time (sheet, row));
}

gboolean
pl_count_header_has_time (const PlSheet *sheet, int row)
{
  for (int column = 0; column + 1 < MIN (pl_sheet_row_length (sheet, row), LABEL_COLUMNS);
       column++) {
    g_autofree char *key = pl_text_key (pl_sheet_text (sheet, row, column));
    if (is_time_key (key))
      return TRUE;
  }
  return FALSE;
}

static int
count_cells (const PlSheet *sheet, int row, int from)
{
  int count = 0;

  for (int column = from; column < pl_sheet_row_length (sheet, row); column++)
    count += *pl_sheet_text (sheet, row, column) != '\0';
  return count;
}

static void
find_rows (Reading *reading, int top)
{
  const PlSheet *sheet = reading->sheet;
  int next = reading->anchor + 1, classes = 0;

  for (int row = reading->anchor - 1; row >= top && reading->n_above < MAX_ROWS_ABOVE; row--)
    if (pl_sheet_row_length (sheet, row) > 1)
      reading->above[reading->n_above++] = row;
  while (next < pl_sheet_n_rows (sheet) && pl_sheet_row_length (sheet, next) == 0)
    next++;
  for (int column = 1; column < MIN (pl_sheet_row_length (sheet, next), PL_MAX_COUNT_COLUMNS);
       column++)
    classes += pl_words_class (pl_sheet_text (sheet, next, column)) != PL_CLASS_UNSTATED;
  reading->below = classes >= 2 ? next : PL_NONE;
  reading->header->last_row = MAX (reading->anchor, reading->below);
}

/* Finds the time, the date and the ID, and where the counts begin. */
static void
find_label_columns (Reading *reading)
{
  const PlSheet *sheet = reading->sheet;
  PlCountHeader *header = reading->header;
  gboolean has_turns = pl_count_header_has_turns (sheet, reading->anchor);
  int bound = PL_NONE;

  for (int column = 0;
       column < MIN (pl_sheet_row_length (sheet, reading->anchor), PL_MAX_COUNT_COLUMNS);
       column++) {
    const char *text = pl_sheet_text (sheet, reading->anchor, column);
    g_autofree char *key = pl_text_key (text);
    g_autofree char *upper =
        pl_text_key (reading->n_above ? pl_sheet_text (sheet, reading->above[0], column) : "");
    int turn = pl_words_turn (text, &bound);
    gboolean timed = (is_time_key (key) || (!*key && is_time_key (upper))) &&
                     (column < header->first_column || pl_key_is (key, "time|starttime|시간"));
    if (timed && header->time_column == PL_NONE) {
      header->time_column = column;
      header->times_end_bins =
          pl_key_has (key, "end|종료") || pl_key_has (upper, "ending|endtime|종료");
    } else if (pl_key_is (key, DATE_KEYS)) {
      header->date_column = column;
    } else if (pl_key_is (key, ID_KEYS) && header->id_column == PL_NONE) {
      header->id_column = column;
    } else if (has_turns ? turn != PL_NONE && turn != PL_COUNT_TOTAL
                         : *key && !timed && header->time_column != PL_NONE) {
      header->first_column = MIN (header->first_column, column);
    }
  }
}

/* A merged cell has its text in its first column only. Returns that column, or PL_NONE. */
static int
find_merge_start (const Reading *reading, int row, int column)
{
  while (column >= reading->header->first_column && !*pl_sheet_text (reading->sheet, row, column))
    column--;
  return column >= reading->header->first_column ? column : PL_NONE;
}

/* The run of turns that @column is in, from 0. The turns of one approach end where one comes again.
 */
static int
find_run (const Reading *reading, int column)
{
  int run = 0, bound = PL_NONE;
  guint seen = 0;

  for (int other = reading->header->first_column; other <= column; other++) {
    int turn = pl_words_turn (pl_sheet_text (reading->sheet, reading->anchor, other), &bound);
    guint bit = turn >= 0 && turn < PL_N_TURNS ? 1U << turn : 0;
    run += (seen & bit) != 0;
    seen = seen & bit ? bit : seen | bit;
  }
  return run;
}

/* For labels that stand over the middle of their columns, and not over the first. Where one is
 * missing or astray, the later runs get none: another approach's would be worse. */
static const char *
find_centered_label (const Reading *reading, int row, int column)
{
  int run = find_run (reading, column), before = run;

  for (int other = reading->header->first_column; other < pl_sheet_row_length (reading->sheet, row);
       other++)
    if (*pl_sheet_text (reading->sheet, row, other) && before-- == 0)
      return find_run (reading, other) == run ? pl_sheet_text (reading->sheet, row, other) : "";
  return "";
}

static const char *
find_label (const Reading *reading, int row, int column)
{
  if (!*pl_sheet_text (reading->sheet, row, reading->header->first_column))
    return find_centered_label (reading, row, column);
  return pl_sheet_text (reading->sheet, row, find_merge_start (reading, row, column));
}

/* Whether @row is part of the header, and not a title that happens to lie over the counts. */
static gboolean
labels_columns (const Reading *reading, int index)
{
  int row = reading->above[index], first = reading->header->first_column, bound = PL_NONE;
  int count = count_cells (reading->sheet, row, first);

  return count >= 2 ||
         (count == 1 && (pl_count_header_has_time (reading->sheet, row) || index == 0) &&
          (!*pl_sheet_text (reading->sheet, row, 0) ||
           pl_count_header_has_time (reading->sheet, row) ||
           pl_words_approach (find_label (reading, row, first), &bound)));
}

static void
take_class (const Reading *reading, PlCountHeading *heading, const char *text)
{
  PlVehicleClass found = pl_words_class (text);

  if (found == PL_CLASS_UNSTATED)
    return;
  g_autofree char *key = pl_text_key (text);
  heading->vehicle_class = found;
  heading->class_name = g_string_chunk_insert_const (reading->strings, key);
}

/* Reads the labels above a column into @heading and @words. FALSE if it is under a total. */
static gboolean
read_above (const Reading *reading, PlCountHeading *heading, GString *words, GString *streets)
{
  PlSureness best = heading->bound == PL_NONE ? PL_SURE_NOT : PL_SURE_CERTAIN;
  const char *chosen = "";

  for (int index = 0; index < reading->n_above && labels_columns (reading, index); index++) {
    const char *label = find_label (reading, reading->above[index], heading->column);
    int bound = PL_NONE;
    PlSureness sureness = pl_words_approach (label, &bound);
    if (best == PL_SURE_NOT && pl_words_total (label))
      return FALSE;
    if (sureness > best) {
      best = sureness;
      heading->bound = bound;
    }
    if (!sureness && pl_words_turn (label, &bound) == PL_COUNT_PEDESTRIANS)
      heading->turn = PL_COUNT_PEDESTRIANS;
    if (!sureness && !heading->vehicle_class)
      take_class (reading, heading, label);
    if (*label && (sureness == best || !*chosen) && (sureness || !*chosen))
      chosen = label;
    if (!strstr (streets->str, label))
      g_string_append_printf (streets, "%.200s ", label);
  }
  if (best == PL_SURE_GUESS)
    pl_warn (reading->notes->assumed,
             _ ("“%s” is taken to name the leg, so that its traffic is %s."), chosen,
             pl_bound_name (heading->bound));
  if (*chosen)
    g_string_append_printf (words, "%s / ", chosen);
  return TRUE;
}

static void
read_heading (const Reading *reading, int column, GString *streets)
{
  const PlSheet *sheet = reading->sheet;
  const char *below = pl_sheet_text (sheet, reading->below, column);
  const char *text =
      pl_sheet_text (sheet, reading->anchor,
                     *below ? find_merge_start (reading, reading->anchor, column) : column);
  PlCountHeading heading = {.column = column, .bound = PL_NONE, .class_name = ""};
  g_autoptr (GString) words = g_string_new ("");

  heading.turn = pl_words_turn (text, &heading.bound);
  if (!*text || heading.turn == PL_COUNT_TOTAL || pl_words_total (below))
    return;
  take_class (reading, &heading, *below ? below : text);
  if (!read_above (reading, &heading, words, streets))
    return;
  if (heading.turn == PL_COUNT_PEDESTRIANS)
    heading.vehicle_class = PL_CLASS_UNSTATED;
  g_string_append_printf (words, "%s%s%s", text, *below ? " / " : "", below);
  heading.heading = g_string_chunk_insert_const (reading->strings, words->str);
  g_array_append_val (reading->header->headings, heading);
}

PlCountHeader *
pl_count_header_read (const PlSheet *sheet, int top, int anchor, GStringChunk *strings,
                      PlNotes *notes)
{
  PlCountHeader *header = g_new (PlCountHeader, 1);
  Reading reading = {
      .sheet = sheet, .anchor = anchor, .strings = strings, .notes = notes, .header = header};
  g_autoptr (GString) streets = g_string_new ("");

  *header = (PlCountHeader){.headings = g_array_new (FALSE, FALSE, sizeof (PlCountHeading)),
                            .first_column = pl_sheet_row_length (sheet, anchor),
                            .time_column = PL_NONE,
                            .date_column = PL_NONE,
                            .id_column = PL_NONE};
  find_rows (&reading, top);
  find_label_columns (&reading);
  int width = MAX (pl_sheet_row_length (sheet, anchor), pl_sheet_row_length (sheet, reading.below));
  for (int column = header->first_column; column < MIN (width, PL_MAX_COUNT_COLUMNS); column++)
    if (column != header->time_column && column != header->date_column &&
        column != header->id_column)
      read_heading (&reading, column, streets);
  header->streets = g_string_chunk_insert_const (strings, streets->str);
  return header;
}

void
pl_count_header_free (PlCountHeader *header)
{
  g_array_unref (header->headings);
  g_free (header);
}
