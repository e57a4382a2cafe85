#include "io/signal-table/header.h"

#include "base/error.h"
#include "io/text/text.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MAX_KEY_BYTES 64
#define ROWS_TO_SEARCH 30
#define MAX_HEADINGS 4096

static const struct {
  const char *keys;
  PlQuantity quantity;
  double size;
} units[] = {
    {"m|meters|metres", PL_QUANTITY_LENGTH, 1},
    {"ft|feet", PL_QUANTITY_LENGTH, PL_METERS_PER_FOOT},
    {"km", PL_QUANTITY_LENGTH, 1000},
    {"mi|miles", PL_QUANTITY_LENGTH, 5280 * PL_METERS_PER_FOOT},
    {"kmh|kph", PL_QUANTITY_SPEED, PL_MPS_PER_KMH},
    {"mph|mih", PL_QUANTITY_SPEED, PL_MPS_PER_MPH},
    {"ms|mps", PL_QUANTITY_SPEED, 1},
    {"s|sec|seconds", PL_QUANTITY_SECONDS, 0},
    {"vph|vehh|pct|percent", PL_QUANTITY_PLAIN, 0},
};

static gboolean
match_unit (const char *key, PlQuantity quantity, double *unit)
{
  *unit = 0;
  for (gsize i = 0; i < G_N_ELEMENTS (units); i++)
    if (units[i].quantity == quantity && pl_key_is (key, units[i].keys)) {
      *unit = units[i].size;
      return TRUE;
    }
  return !*key;
}

/* Whether @key is one of the titles of @spec, with or without a unit after it. */
static gboolean
match_title (const PlColumnSpec *spec, const char *key, double *unit)
{
  for (gsize cut = strlen (key); cut > 0; cut--) {
    g_autofree char *title = g_strndup (key, cut);
    if (pl_key_is (title, spec->keys) && match_unit (key + cut, spec->quantity, unit))
      return TRUE;
  }
  return FALSE;
}

static gboolean
match_spec (const PlColumnSpec *spec, const char *key, PlSignalHeading *heading)
{
  g_autofree char *label = g_strndup (key, 2);
  int bound = pl_bound_parse (label);

  heading->what = (PlSignalColumn){spec, PL_NONE, PL_NONE};
  /* A speed without an approach is the arterial's. */
  if ((spec->scope == PL_SCOPE_SIGNAL || spec->field == PL_FIELD_SPEED) &&
      match_title (spec, key, &heading->unit))
    return TRUE;
  if (bound == PL_NONE || spec->scope == PL_SCOPE_SIGNAL)
    return FALSE;
  heading->what.bound = bound;
  if (spec->scope == PL_SCOPE_LEG)
    return match_title (spec, key + 2, &heading->unit);
  for (int turn = 0; turn < PL_N_TURNS; turn++) {
    gsize length = strlen (pl_turn_code (turn));
    heading->what.turn = turn;
    if (g_ascii_strncasecmp (key + 2, pl_turn_code (turn), length) == 0 &&
        ((spec->field == PL_FIELD_VOLUME &&
          (!key[2 + length] || pl_key_is (key + 2 + length, "vph|vehh"))) ||
         match_title (spec, key + 2 + length, &heading->unit)))
      return TRUE;
  }
  return FALSE;
}

static gboolean
parse_heading (const PlSheet *sheet, int row, int column, PlSignalHeading *heading)
{
  g_autofree char *key = pl_text_key (pl_sheet_text (sheet, row, column));

  *heading = (PlSignalHeading){.column = column};
  for (const PlColumnSpec *spec = pl_signal_columns;
       *key && strlen (key) < MAX_KEY_BYTES && spec->title; spec++)
    if (match_spec (spec, key, heading))
      return TRUE;
  return FALSE;
}

/* From the key of each heading, without a unit, to its PlDetail. Made once, and never changed. */
static gpointer
index_details (gpointer unused)
{
  g_autoptr (GArray) details = pl_details_list ();
  GHashTable *index = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < details->len; i++) {
    const PlDetail *detail = &g_array_index (details, PlDetail, i);
    g_autofree char *heading = pl_detail_dup_heading (detail);
    g_hash_table_insert (index, pl_text_key (heading), g_memdup2 (detail, sizeof *detail));
  }
  return index;
}

static gboolean
parse_detail (const char *text, PlDetailHeading *heading)
{
  static GOnce index = G_ONCE_INIT;
  g_autofree char *key = pl_text_key (text);

  for (gsize cut = MIN (strlen (key), MAX_KEY_BYTES); cut > 0; cut--) {
    g_autofree char *title = g_strndup (key, cut);
    const PlDetail *detail = g_hash_table_lookup (g_once (&index, index_details, NULL), title);
    if (detail && match_unit (key + cut, detail->spec->quantity, &heading->unit)) {
      heading->what = *detail;
      return TRUE;
    }
  }
  return FALSE;
}

static int
parse_extra (const char *text)
{
  for (int extra = 0; extra < PL_N_EXTRAS; extra++)
    if (g_ascii_strcasecmp (text, pl_extra_column_title (extra)) == 0)
      return extra;
  return PL_NONE;
}

int
pl_signal_header_find (const PlSheet *sheet)
{
  for (int row = 0; row < ROWS_TO_SEARCH; row++) {
    gboolean named = FALSE, timed = FALSE;
    int others = 0;
    for (int column = 0; column < MIN (pl_sheet_row_length (sheet, row), MAX_HEADINGS); column++) {
      PlSignalHeading heading;
      gboolean known = parse_heading (sheet, row, column, &heading);
      named |= known ? heading.what.spec->field == PL_FIELD_NAME
                     : parse_extra (pl_sheet_text (sheet, row, column)) == PL_EXTRA_ID;
      others += known && heading.what.spec->field != PL_FIELD_NAME;
      timed |= g_ascii_strcasecmp (pl_sheet_text (sheet, row, column), "time") == 0; /* a count */
    }
    if (named && others > 0 && !timed)
      return row;
  }
  return PL_NONE;
}

static int
compare_headings (gconstpointer first, gconstpointer second)
{
  const PlSignalColumn *a = &((const PlSignalHeading *) first)->what,
                       *b = &((const PlSignalHeading *) second)->what;

  if (a->spec != b->spec)
    return a->spec < b->spec ? -1 : 1;
  return a->bound != b->bound ? a->bound - b->bound : a->turn - b->turn;
}

static int
compare_details (gconstpointer first, gconstpointer second)
{
  const PlDetail *a = &((const PlDetailHeading *) first)->what,
                 *b = &((const PlDetailHeading *) second)->what;

  if (a->spec != b->spec)
    return a->spec < b->spec ? -1 : 1;
  return a->bound != b->bound ? a->bound - b->bound : a->turn - b->turn + a->phase - b->phase;
}

static gboolean
fail_twice (const PlSheet *sheet, int row, int column, GError **error)
{
  return pl_fail (error, PL_ERROR_FORMAT, _ ("Line %d: the column “%s” occurs twice"), row + 1,
                  pl_sheet_text (sheet, row, column));
}

/* Takes the @columns that are none of the usual ones. */
static gboolean
read_details (const PlSheet *sheet, const GArray *columns, PlSignalHeader *header, PlNotes *notes,
              GError **error)
{
  for (guint i = 0; i < columns->len; i++) {
    PlDetailHeading heading = {.column = g_array_index (columns, int, i)};
    const char *text = pl_sheet_text (sheet, header->row, heading.column);
    if (parse_detail (text, &heading))
      g_array_append_val (header->details, heading);
    else
      pl_warn (notes->left_out, _ ("The column “%s” is not known."), text);
  }
  g_array_sort (header->details, compare_details);
  for (guint i = 1; i < header->details->len; i++) {
    const PlDetailHeading *heading = &g_array_index (header->details, PlDetailHeading, i);
    if (compare_details (heading, heading - 1) == 0)
      return fail_twice (sheet, header->row, heading->column, error);
  }
  return TRUE;
}

PlSignalHeader *
pl_signal_header_read (const PlSheet *sheet, PlNotes *notes, GError **error)
{
  g_autoptr (PlSignalHeader) header = g_new0 (PlSignalHeader, 1);
  g_autoptr (GArray) others = g_array_new (FALSE, FALSE, sizeof (int));

  header->details = g_array_new (FALSE, FALSE, sizeof (PlDetailHeading));
  header->headings = g_array_new (FALSE, FALSE, sizeof (PlSignalHeading));
  header->row = pl_signal_header_find (sheet);
  header->name_column = PL_NONE;
  if (header->row == PL_NONE) {
    pl_fail (error, PL_ERROR_FORMAT,
             _ ("This is not a table of signals. It needs a header with “Name” and such columns as "
                "“Spacing (m)” and “EBT”; export one to see them all"));
    return NULL;
  }
  if (pl_sheet_row_length (sheet, header->row) > MAX_HEADINGS) {
    pl_fail (error, PL_ERROR_LIMIT, _ ("The table of signals is past the limit of %d columns"),
             MAX_HEADINGS);
    return NULL;
  }
  for (int extra = 0; extra < PL_N_EXTRAS; extra++)
    header->extras[extra] = PL_NONE;
  for (int column = 0; column < pl_sheet_row_length (sheet, header->row); column++) {
    const char *text = pl_sheet_text (sheet, header->row, column);
    PlSignalHeading heading;
    if (parse_extra (text) != PL_NONE)
      header->extras[parse_extra (text)] = column;
    else if (parse_heading (sheet, header->row, column, &heading))
      g_array_append_val (header->headings, heading);
    else if (*text)
      g_array_append_val (others, column);
  }
  if (!read_details (sheet, others, header, notes, error))
    return NULL;
  g_array_sort (header->headings, compare_headings);
  for (guint i = 0; i < header->headings->len; i++) {
    const PlSignalHeading *heading = &g_array_index (header->headings, PlSignalHeading, i);
    if (i > 0 && compare_headings (heading, heading - 1) == 0) {
      fail_twice (sheet, header->row, heading->column, error);
      return NULL;
    }
    if (heading->what.spec->field == PL_FIELD_NAME)
      header->name_column = heading->column;
    if (heading->what.spec->field == PL_FIELD_SPACING)
      header->spacing = heading;
  }
  return g_steal_pointer (&header);
}

void
pl_signal_header_free (PlSignalHeader *header)
{
  g_array_unref (header->headings);
  g_array_unref (header->details);
  g_free (header);
}
