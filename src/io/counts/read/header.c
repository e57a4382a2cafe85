/* Works out what each column of a count holds, from the rows of words above it. */
#include "io/counts/read/steps.h"

#include "base/error.h"
#include "io/text/text.h"

#include <glib/gi18n-lib.h>

#define MAX_ROWS_ABOVE 4
#define SERIAL_ROWS 4

typedef struct {
  const PlCountPage *page;
  const PlSheet *sheet;
  const PlCountMapping *mapping;
  int above[PL_MAX_HEADER_ROWS]; /* nearest first */
  int n_above;
  int anchor;
  int below; /* a row of classes, or PL_NONE */
  int turns[PL_MAX_COUNT_COLUMNS];
  int runs[PL_MAX_COUNT_COLUMNS]; /* the turns of one approach end where one comes again */
  int time_column;                /* of the table beside the first that is being read */
  gboolean astray;                /* some label does not fit the columns under it */
  int mirror; /* the column after the counts, if they run from right to left; or 0 */
  GString *streets;
  PlCountHeader *header;
} Reading;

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
  for (int column = 0; column < MIN (pl_sheet_row_length (sheet, next), PL_MAX_COUNT_COLUMNS);
       column++) {
    const char *text = pl_sheet_text (sheet, next, column);
    if (pl_count_cell_is_time (reading->page, next, column))
      return;
    classes += column > 0 && pl_words_class (text) != PL_CLASS_UNSTATED;
  }
  reading->below = classes >= 2 ? next : PL_NONE;
}

static void
take_mapped_rows (Reading *reading)
{
  int last = reading->anchor, n_rows = reading->mapping->n_rows;

  if (n_rows >= 2 && !pl_count_row_has_turns (reading->sheet, last) &&
      pl_count_row_has_turns (reading->sheet, last - 1)) {
    reading->below = last;
    reading->anchor--;
  }
  for (int row = reading->anchor - 1; row > last - n_rows; row--)
    reading->above[reading->n_above++] = row;
}

static void
find_runs (Reading *reading, int width)
{
  int run = 0, bound = PL_NONE;
  guint seen = 0;

  for (int column = reading->header->first_column; column < width; column++) {
    int turn = pl_words_turn (pl_sheet_text (reading->sheet, reading->anchor, column), &bound);
    guint bit = turn >= 0 && turn < PL_N_TURNS ? 1U << turn : 0;
    /* Two lanes, or a right turn and that on red, stand side by side. */
    if (column > 0 && turn == reading->turns[column - 1])
      bit = 0;
    run += (seen & bit) != 0;
    seen = seen & bit ? bit : seen | bit;
    reading->turns[column] = turn;
    reading->runs[column] = run;
  }
}

/* A merged cell has its text in its first column only. Returns that column, or PL_NONE. */
static int
find_merge_start (const Reading *reading, int row, int column)
{
  int first = reading->header->first_column, end = reading->mirror ? reading->mirror : G_MAXINT;

  while (column >= first && column < end && !*pl_sheet_text (reading->sheet, row, column))
    column += reading->mirror ? 1 : -1;
  return column >= first && column < end ? column : PL_NONE;
}

/* For labels that stand over the middle of their columns, and not over the first. Where one is
 * missing or astray, the later runs get none: another approach's would be worse. */
static const char *
find_centered_label (const Reading *reading, int row, int column)
{
  int run = reading->runs[column], before = run;

  for (int other = reading->header->first_column; other < pl_sheet_row_length (reading->sheet, row);
       other++)
    if (*pl_sheet_text (reading->sheet, row, other) && before-- == 0)
      return reading->runs[other] == run ? pl_sheet_text (reading->sheet, row, other) : "";
  return "";
}

static const char *
find_label (const Reading *reading, int row, int column)
{
  if (column < reading->header->first_column || (reading->mirror && column >= reading->mirror))
    return pl_sheet_text (reading->sheet, row, column);
  if (!reading->mirror && !*pl_sheet_text (reading->sheet, row, reading->header->first_column))
    return find_centered_label (reading, row, column);
  return pl_sheet_text (reading->sheet, row, find_merge_start (reading, row, column));
}

/* Whether @row is part of the header, and not a title that happens to lie over the counts. */
static gboolean
labels_columns (const Reading *reading, int index)
{
  int row = reading->above[index], first = reading->header->first_column, bound = PL_NONE;
  int count = count_cells (reading->sheet, row, first);

  return count >= 2 || (count == 1 && (pl_count_row_has_time (reading->sheet, row) || index == 0) &&
                        (!*pl_sheet_text (reading->sheet, row, 0) ||
                         pl_count_row_has_time (reading->sheet, row) ||
                         pl_words_approach (find_label (reading, row, first), &bound)));
}

/* Whether an approach in @row would get one turn twice, as where a label is missing or columns
 * have been moved. No label of such a row can be trusted. */
static gboolean
is_astray (const Reading *reading, int row, int width)
{
  const char *label = NULL;
  int start = 0, bound = PL_NONE;

  for (int column = reading->header->first_column; column < width; column++) {
    const char *own = find_label (reading, row, column);
    const char *text = pl_sheet_text (reading->sheet, reading->anchor, column);
    gboolean classed = FALSE;
    for (int i = 0; i < reading->n_above; i++)
      classed |= pl_words_class (pl_sheet_text (reading->sheet, reading->above[i], column)) != 0;
    if (own != label || classed)
      start = column;
    label = own;
    if (reading->turns[column] == PL_NONE || reading->turns[column] >= PL_N_TURNS)
      continue;
    for (int other = start; other < column - 1; other++)
      if (g_str_equal (text, pl_sheet_text (reading->sheet, reading->anchor, other)) &&
          reading->turns[column - 1] != reading->turns[column] && pl_words_approach (own, &bound))
        return TRUE;
  }
  return FALSE;
}

/* Times to the right of the counts show that the columns have been moved. Merged labels then fit
 * only if the whole sheet is reversed. */
static void
check_direction (Reading *reading)
{
  PlCountHeader *header = reading->header;
  int time =
      header->labels[header->labels[PL_ROLE_TIME] != PL_NONE ? PL_ROLE_TIME : PL_ROLE_END_TIME];
  int end = time;

  if (time <= header->first_column)
    return;
  for (int kind = PL_ROLE_TIME; kind < PL_ROLE_COUNT; kind++)
    end = header->labels[kind] > header->first_column ? MIN (end, header->labels[kind]) : end;
  for (int i = 0; i < reading->n_above; i++)
    reading->astray |= !*pl_sheet_text (reading->sheet, reading->above[i], end - 1);
  if (!reading->astray && (reading->n_above > 0 || reading->below != PL_NONE)) {
    reading->mirror = end;
    header->first_column = 0;
  }
}

static void
take_class (const Reading *reading, PlCountHeading *heading, const char *text)
{
  PlVehicleClass found = pl_words_class (text);

  if (found == PL_CLASS_UNSTATED)
    return;
  g_autofree char *key = pl_text_key (text);
  heading->vehicle_class = found;
  heading->class_name = g_string_chunk_insert_const (reading->page->strings, key);
}

static void
note_guess (const Reading *reading, const char *text, int bound)
{
  pl_warn (reading->page->notes->assumed,
           _ ("“%s” is taken to name the leg, so that its traffic is %s."), text,
           pl_bound_name (bound));
}

/* Reads the labels above a column into @heading, and gives the one that names it best. If it is
 * under a total, that label goes into @total. */
static const char *
read_above (const Reading *reading, PlCountHeading *heading, const char **total)
{
  PlSureness best = heading->bound == PL_NONE ? PL_SURE_NOT : PL_SURE_CERTAIN;
  const char *chosen = "";

  for (int index = 0; index < reading->n_above; index++) {
    const char *label = find_label (reading, reading->above[index], heading->column);
    int bound = PL_NONE, unused = PL_NONE;
    PlSureness sureness = pl_words_approach (label, &bound);
    if (best == PL_SURE_NOT && index == 0 && pl_words_total (label) && !pl_words_class (label)) {
      *total = label;
      return label;
    }
    heading->unassigned |= best == PL_SURE_NOT && pl_words_unassigned (label);
    if (sureness > best && !reading->astray && !heading->unassigned) {
      best = sureness;
      heading->bound = bound;
    }
    if (pl_words_turn (label, &unused) == PL_COUNT_PEDESTRIANS)
      heading->turn = PL_COUNT_PEDESTRIANS;
    if (!sureness && !heading->vehicle_class)
      take_class (reading, heading, label);
    if (*label && (!*chosen || (sureness && sureness == best)))
      chosen = label;
    if (!strstr (reading->streets->str, label))
      g_string_append_printf (reading->streets, "%.200s ", label);
  }
  if (best == PL_SURE_GUESS && !heading->by_hand)
    note_guess (reading, chosen, heading->bound);
  return chosen;
}

/* Reads the column's own words into @heading. Gives those that make it a total, or NULL. */
static const char *
read_own_words (const Reading *reading, PlCountHeading *heading, const char *text,
                const char *below)
{
  g_autofree char *key = pl_text_key (text);
  g_autofree char *below_key = pl_text_key (below);
  PlSureness sureness = PL_SURE_NOT;

  heading->turn = pl_words_movement (text, &heading->bound, &sureness);
  if (heading->turn == PL_NONE || heading->turn == PL_COUNT_TOTAL)
    sureness = pl_words_approach (text, &heading->bound);
  if (sureness == PL_SURE_GUESS && heading->turn == PL_NONE && strlen (key) == 1)
    heading->bound = PL_NONE; /* S may as well mean straight */
  else if (sureness == PL_SURE_GUESS && !heading->by_hand)
    note_guess (reading, text, heading->bound);
  take_class (reading, heading, *below ? below : text);
  heading->unassigned = pl_words_unassigned (text);
  heading->plain =
      heading->vehicle_class ||
      pl_key_is (key, "volume|vol|count|counts|vehicles|veh|value|qty|flow|교통량|대수");
  if (heading->turn == PL_COUNT_TOTAL) {
    heading->turn = PL_NONE;
    return text;
  }
  if (pl_words_total (below))
    return below;
  if (pl_key_is (below_key, "other|others|기타")) {
    heading->vehicle_class = PL_CLASS_LIGHT;
    heading->class_name = "other";
  } else if (*below && !heading->vehicle_class && heading->turn != PL_COUNT_PEDESTRIANS) {
    heading->turn = PL_NONE; /* a class that is not known may be part of another */
  }
  return NULL;
}

static void
take_role (PlCountHeading *heading, const PlCountRole *role)
{
  heading->waived = role->kind == PL_ROLE_NONE;
  heading->plain = !heading->waived;
  heading->unassigned = FALSE;
  heading->doubtful = heading->waived;
  if (role->bound != PL_NONE || heading->waived)
    heading->bound = role->bound;
  if (role->turn != PL_NONE || heading->waived)
    heading->turn = role->turn;
  if (role->vehicle_class || (role->turn != PL_NONE && heading->vehicle_class > PL_CLASS_HEAVY)) {
    heading->vehicle_class = role->vehicle_class;
    heading->class_name = (const char *[]){"", "", "light", "heavy", "", ""}[role->vehicle_class];
  }
}

/* Whether a column before the time is the same in each row, or numbers the rows. */
static gboolean
is_serial (const Reading *reading, int column)
{
  const PlCountHeader *header = reading->header;
  double last = 0, value = 0;

  if (column > header->first_column ||
      column > MAX (header->labels[PL_ROLE_TIME], header->labels[PL_ROLE_END_TIME]))
    return FALSE;
  for (int i = 1; i <= SERIAL_ROWS; i++) {
    if (pl_sheet_number (reading->sheet, header->last_row + i, column, &value) && i > 1 &&
        value != last && value != last + 1)
      return FALSE;
    last = value;
  }
  return TRUE;
}

static void
read_heading (Reading *reading, int column)
{
  const PlSheet *sheet = reading->sheet;
  PlCountRole role = reading->mapping ? reading->mapping->roles[column] : PL_NO_ROLE;
  const char *below = pl_sheet_text (sheet, reading->below, column);
  const char *text =
      pl_sheet_text (sheet, reading->anchor,
                     *below ? find_merge_start (reading, reading->anchor, column) : column);
  /* A heading may be merged downward. */
  const char *over = reading->n_above ? pl_sheet_text (sheet, reading->above[0], column) : "";
  const char *own = *text || *below ? text : over;
  PlCountHeading heading = {.column = column,
                            .bound = PL_NONE,
                            .class_name = "",
                            .time_column = reading->time_column,
                            .by_hand = role.kind != PL_ROLE_UNSTATED};

  if (role.kind == PL_ROLE_TIME ||
      (!role.kind && column > reading->header->first_column && pl_count_heading_is_time (own) &&
       pl_count_cell_is_time (reading->page, reading->header->last_row + 1, column) &&
       reading->header->labels[PL_ROLE_TIME] < reading->header->first_column))
    reading->time_column = column;
  if (role.kind ? role.kind < PL_ROLE_COUNT
                : (!*own && !reading->page->has_figures[column]) ||
                      pl_count_heading_is_remark (own) || pl_count_heading_is_time (own))
    return;
  const char *total = read_own_words (reading, &heading, own, below);
  const char *label = *text || *below ? read_above (reading, &heading, &total) : "";
  heading.doubtful = heading.turn == PL_NONE && (!*own || column < reading->header->first_column);
  if (!role.kind && heading.doubtful && !heading.plain && is_serial (reading, column))
    return;
  g_autofree char *words = *own || *below ? g_strconcat (label, *label ? " / " : "", own,
                                                         *below ? " / " : "", below, NULL)
                                          : g_strdup (pl_count_column_letters (column).text);
  heading.heading = g_string_chunk_insert_const (reading->page->strings, words);
  if (role.kind == PL_ROLE_COUNT || role.kind == PL_ROLE_NONE) {
    take_role (&heading, &role);
    total = NULL;
  }
  if (heading.turn == PL_COUNT_PEDESTRIANS && heading.vehicle_class != PL_CLASS_BICYCLES) {
    heading.vehicle_class = PL_CLASS_UNSTATED;
    heading.class_name = "";
  }
  g_autofree char *key = pl_text_key (words);
  if (role.kind == PL_ROLE_TOTAL ||
      (total && pl_words_plain_sum (total) && !pl_key_has (key, "hour|시간")))
    g_array_append_val (reading->header->totals, heading);
  else if (!total)
    g_array_append_val (reading->header->headings, heading);
}

static int
compare_columns (gconstpointer a, gconstpointer b)
{
  return ((const PlCountHeading *) a)->column - ((const PlCountHeading *) b)->column;
}

/* A total whose parts are not there is the count itself. */
static void
keep_lone_totals (PlCountHeader *header)
{
  guint n_headings = header->headings->len;

  for (guint i = header->totals->len; i-- > 0;) {
    PlCountHeading total = g_array_index (header->totals, PlCountHeading, i);
    gboolean has_parts = total.by_hand;
    for (guint other = 0; other < n_headings; other++) {
      const PlCountHeading *part = &g_array_index (header->headings, PlCountHeading, other);
      gboolean known = part->bound != PL_NONE && part->turn != PL_NONE;
      gboolean within =
          total.bound == PL_NONE ||
          (known ? part->bound == total.bound && (total.turn == PL_NONE || part->turn == total.turn)
                 : !part->unassigned && part->vehicle_class < PL_CLASS_HEAVY);
      has_parts |= within && (total.turn == PL_NONE || total.bound == PL_NONE ||
                              part->vehicle_class < PL_CLASS_HEAVY);
    }
    if (has_parts)
      continue;
    total.plain = TRUE;
    g_array_append_val (header->headings, total);
    g_array_remove_index (header->totals, i);
  }
  g_array_sort (header->headings, compare_columns);
}

static gboolean
is_in_pcu (const PlCountHeading *heading)
{
  g_auto (GStrv) words = pl_text_words (heading->heading);

  return !heading->by_hand && g_strv_contains ((const char *const *) words, "pcu");
}

/* Passenger car units beside the vehicles of a movement are the same traffic. */
static void
drop_converted (GArray *headings)
{
  guint counted[PL_N_BOUNDS] = {0}; /* a bit for each turn */

  for (int dropping = FALSE; dropping <= TRUE; dropping++)
    for (guint i = headings->len; i-- > 0;) {
      const PlCountHeading *heading = &g_array_index (headings, PlCountHeading, i);
      if (heading->bound == PL_NONE || heading->turn == PL_NONE || is_in_pcu (heading) != dropping)
        continue;
      if (!dropping)
        counted[heading->bound] |= (guint) (heading->vehicle_class < PL_CLASS_HEAVY)
                                   << heading->turn;
      else if (counted[heading->bound] >> heading->turn & 1)
        g_array_remove_index (headings, i);
    }
}

PlCountHeader *
pl_count_header_read (const PlCountPage *page, int top, int anchor, const PlCountMapping *mapping)
{
  PlCountHeader *header = g_new0 (PlCountHeader, 1);
  g_autoptr (GString) streets = g_string_new ("");
  Reading reading = {.page = page,
                     .sheet = page->sheet,
                     .mapping = mapping,
                     .anchor = anchor,
                     .below = PL_NONE,
                     .time_column = PL_NONE,
                     .streets = streets,
                     .header = header};
  int width = MIN (pl_sheet_n_columns (page->sheet), PL_MAX_COUNT_COLUMNS), n_labels = 0;

  header->headings = g_array_new (FALSE, FALSE, sizeof (PlCountHeading));
  header->totals = g_array_new (FALSE, FALSE, sizeof (PlCountHeading));
  if (mapping)
    take_mapped_rows (&reading);
  else
    find_rows (&reading, top);
  header->last_row = MAX (reading.anchor, reading.below);
  pl_count_header_find_labels (header, page, reading.anchor,
                               reading.n_above ? reading.above[0] : PL_NONE, mapping);
  find_runs (&reading, width);
  while (n_labels < reading.n_above && (mapping || labels_columns (&reading, n_labels)))
    n_labels++;
  reading.n_above = n_labels;
  header->first_row = n_labels ? reading.above[n_labels - 1] : reading.anchor;
  check_direction (&reading);
  for (int i = 0; i < n_labels; i++)
    reading.astray |= is_astray (&reading, reading.above[i], width);
  for (int column = 0; column < width; column++) {
    gboolean is_label = FALSE;
    for (int kind = PL_ROLE_TIME; kind < PL_ROLE_COUNT; kind++)
      is_label |= header->labels[kind] == column;
    if (!is_label)
      read_heading (&reading, column);
  }
  keep_lone_totals (header);
  drop_converted (header->headings);
  header->streets = g_string_chunk_insert_const (page->strings, streets->str);
  return header;
}

void
pl_count_header_free (PlCountHeader *header)
{
  g_array_unref (header->headings);
  g_array_unref (header->totals);
  g_free (header);
}
