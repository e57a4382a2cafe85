#include "io/utdf/table.h"

#include "base/error.h"
#include "base/numeral.h"
#include "io/sheet/sheet-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define MAX_RECORDS_PER_NODE 1000
#define MAX_NODES 100000

typedef struct {
  gboolean present;
  int header_row;
  int name_column;     /* PL_NONE in [Nodes] */
  int id_column;       /* PL_NONE in [Network] */
  GHashTable *columns; /* name → column + 1 */
  GHashTable *rows;    /* node → GArray of rows */
  GArray *nodes;
} Section;

struct PlUtdfTable {
  const PlSheet *sheet;
  Section sections[PL_N_SECTIONS];
  GPtrArray *other_sections;
};

const char *
pl_section_name (PlSection section)
{
  static const char *const names[PL_N_SECTIONS] = {"Network", "Nodes",     "Links",
                                                   "Lanes",   "Timeplans", "Phases"};
  return names[section];
}

static const char *
skip_gaps (const char *name)
{
  while (*name == ' ' || *name == '_' || *name == '.' || *name == ':')
    name++;
  return name;
}

gboolean
pl_utdf_names_equal (gconstpointer first, gconstpointer second)
{
  for (const char *a = first, *b = second;; a++, b++) {
    a = skip_gaps (a);
    b = skip_gaps (b);
    if (*a != *b && g_ascii_tolower (*a) != g_ascii_tolower (*b))
      return FALSE;
    if (!*a)
      return TRUE;
  }
}

static guint
hash_name (gconstpointer name)
{
  guint hash = 0;

  for (const char *at = skip_gaps (name); *at; at = skip_gaps (at + 1))
    hash = hash * 33 + (guchar) g_ascii_tolower (*at);
  return hash;
}

static const char *
first_text (const PlSheet *sheet, int row)
{
  int column = 0;

  while (column < pl_sheet_row_length (sheet, row) && !*pl_sheet_text (sheet, row, column))
    column++;
  return pl_sheet_text (sheet, row, column);
}

/* The section that @text opens: PL_N_SECTIONS for an unknown one, PL_NONE for none. */
static int
parse_section_line (const char *text)
{
  if (*text != '[' || !g_str_has_suffix (text, "]"))
    return PL_NONE;
  g_autofree char *name = g_strndup (text + 1, strlen (text) - 2);
  int section = 0;
  while (section < PL_N_SECTIONS && !pl_utdf_names_equal (name, pl_section_name (section)))
    section++;
  return section;
}

gboolean
pl_utdf_table_recognize (const PlSheet *sheet)
{
  for (int row = 0; row < pl_sheet_n_rows (sheet); row++) {
    int section = parse_section_line (first_text (sheet, row));
    if (section != PL_NONE && section != PL_N_SECTIONS)
      return TRUE;
  }
  return FALSE;
}

static gboolean
rows_equal (const PlSheet *sheet, int a, int b)
{
  int length = pl_sheet_row_length (sheet, a);

  for (int column = 0; column < length; column++)
    if (!g_str_equal (pl_sheet_text (sheet, a, column), pl_sheet_text (sheet, b, column)))
      return FALSE;
  return length == pl_sheet_row_length (sheet, b);
}

static gboolean
is_header (const PlSheet *sheet, int row)
{
  for (int column = 0; column < pl_sheet_row_length (sheet, row); column++) {
    const char *text = pl_sheet_text (sheet, row, column);
    if (g_ascii_isalpha (*text) &&
        (pl_utdf_names_equal (text, "RECORDNAME") || pl_utdf_names_equal (text, "INTID")))
      return TRUE;
  }
  return FALSE;
}

static gboolean
read_header (PlUtdfTable *table, PlSection which, int row, GError **error)
{
  Section *section = &table->sections[which];

  if (section->header_row != PL_NONE)
    return rows_equal (table->sheet, row, section->header_row) ||
           pl_fail (error, PL_ERROR_FORMAT, _ ("Line %d: [%s] has a second, different header"),
                    row + 1, pl_section_name (which));
  section->header_row = row;
  for (int column = 0; column < pl_sheet_row_length (table->sheet, row); column++) {
    const char *name = pl_sheet_text (table->sheet, row, column);
    if (*name &&
        !g_hash_table_insert (section->columns, (char *) name, GINT_TO_POINTER (column + 1)))
      return pl_fail (error, PL_ERROR_FORMAT, _ ("Line %d: the column “%s” occurs twice"), row + 1,
                      name);
  }
  section->name_column = pl_utdf_table_column (table, which, "RECORDNAME");
  section->id_column = pl_utdf_table_column (table, which, "INTID");
  if (which != PL_SECTION_NETWORK && section->id_column == PL_NONE)
    return pl_fail (error, PL_ERROR_FORMAT, _ ("Line %d: the header of [%s] has no INTID column"),
                    row + 1, pl_section_name (which));
  return TRUE;
}

static gboolean
index_row (PlUtdfTable *table, PlSection which, int row, GError **error)
{
  Section *section = &table->sections[which];
  const char *id = pl_sheet_text (table->sheet, row, section->id_column);
  double number = 0;

  if (which != PL_SECTION_NETWORK &&
      (!pl_sheet_number (table->sheet, row, section->id_column, &number) || number < 1 ||
       number > PL_MAX_NODE_ID || number != floor (number))) {
    /* A remark, or the title of a repeated section. */
    if (pl_sheet_row_length (table->sheet, row) <= MAX (section->id_column, 0) + 1 ||
        *first_text (table->sheet, row) == '#')
      return TRUE;
    return pl_fail (error, PL_ERROR_FORMAT, _ ("Line %d: “%s” is not a node number (INTID)"),
                    row + 1, id);
  }
  int node = (int) number;
  GArray *rows = g_hash_table_lookup (section->rows, GINT_TO_POINTER (node));
  if (!rows) {
    rows = g_array_new (FALSE, FALSE, sizeof (int));
    g_hash_table_insert (section->rows, GINT_TO_POINTER (node), rows);
    g_array_append_val (section->nodes, node);
  }
  g_array_append_val (rows, row);
  if (rows->len > MAX_RECORDS_PER_NODE || section->nodes->len > MAX_NODES)
    return pl_fail (error, PL_ERROR_LIMIT,
                    _ ("Line %d: the file is past the limit of %d nodes with %d records each"),
                    row + 1, MAX_NODES, MAX_RECORDS_PER_NODE);
  return TRUE;
}

static gboolean
index_rows (PlUtdfTable *table, GError **error)
{
  /* A table of volumes may come without its section line. */
  int current = pl_utdf_table_recognize (table->sheet) ? PL_N_SECTIONS : PL_SECTION_LANES;

  for (int row = 0; row < pl_sheet_n_rows (table->sheet); row++) {
    const char *first = first_text (table->sheet, row);
    int opened = parse_section_line (first);
    if (opened != PL_NONE)
      current = opened;
    if (opened == PL_N_SECTIONS)
      g_ptr_array_add (table->other_sections, (gpointer) first);
    if (current == PL_N_SECTIONS || opened != PL_NONE || !*first)
      continue;
    Section *section = &table->sections[current];
    if (is_header (table->sheet, row)) {
      section->present = TRUE;
      if (!read_header (table, current, row, error))
        return FALSE;
    } else if (section->present) {
      if (!index_row (table, current, row, error))
        return FALSE;
    } else if (g_ascii_isdigit (*pl_sheet_text (table->sheet, row, 1))) {
      return pl_fail (error, PL_ERROR_FORMAT, _ ("Line %d: [%s] has data before its header line"),
                      row + 1, pl_section_name (current));
    }
  }
  return TRUE;
}

PlUtdfTable *
pl_utdf_table_new (const PlSheet *sheet, GError **error)
{
  g_autoptr (PlUtdfTable) table = g_new0 (PlUtdfTable, 1);

  table->sheet = sheet;
  table->other_sections = g_ptr_array_new ();
  for (int section = 0; section < PL_N_SECTIONS; section++)
    table->sections[section] =
        (Section){.header_row = PL_NONE,
                  .columns = g_hash_table_new (hash_name, pl_utdf_names_equal),
                  .rows = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref),
                  .nodes = g_array_new (FALSE, FALSE, sizeof (int))};
  return index_rows (table, error) ? g_steal_pointer (&table) : NULL;
}

void
pl_utdf_table_free (PlUtdfTable *table)
{
  if (!table)
    return;
  for (int section = 0; section < PL_N_SECTIONS; section++) {
    g_hash_table_unref (table->sections[section].columns);
    g_hash_table_unref (table->sections[section].rows);
    g_array_unref (table->sections[section].nodes);
  }
  g_ptr_array_unref (table->other_sections);
  g_free (table);
}

gboolean
pl_utdf_table_has_section (const PlUtdfTable *table, PlSection section)
{
  return table->sections[section].nodes->len > 0;
}

const GArray *
pl_utdf_table_nodes (const PlUtdfTable *table, PlSection section)
{
  return table->sections[section].nodes;
}

int
pl_utdf_table_column (const PlUtdfTable *table, PlSection section, const char *name)
{
  return GPOINTER_TO_INT (g_hash_table_lookup (table->sections[section].columns, name)) - 1;
}

const GArray *
pl_utdf_table_rows (const PlUtdfTable *table, PlSection section, int node)
{
  return g_hash_table_lookup (table->sections[section].rows, GINT_TO_POINTER (node));
}

int
pl_utdf_table_header_row (const PlUtdfTable *table, PlSection section)
{
  return table->sections[section].header_row;
}

int
pl_utdf_table_last_row (const PlUtdfTable *table, PlSection section, int node)
{
  const GArray *rows = pl_utdf_table_rows (table, section, node);

  return rows ? g_array_index (rows, int, rows->len - 1) : PL_NONE;
}

const char *
pl_utdf_table_record_name (const PlUtdfTable *table, PlSection section, int row)
{
  return pl_sheet_text (table->sheet, row, table->sections[section].name_column);
}

const GPtrArray *
pl_utdf_table_other_sections (const PlUtdfTable *table)
{
  return table->other_sections;
}

PlRecord
pl_utdf_record (const PlUtdfTable *table, PlSection section, int node, const char *name,
                GError **error)
{
  const GArray *rows = pl_utdf_table_rows (table, section, node);
  PlRecord record = {table, section, node, PL_NONE, error};

  for (guint i = 0; rows && i < rows->len; i++) {
    int row = g_array_index (rows, int, i);
    if (!pl_utdf_names_equal (pl_utdf_table_record_name (table, section, row), name))
      continue;
    if (record.row == PL_NONE)
      record.row = row;
    else if (error && !*error && !rows_equal (table->sheet, row, record.row))
      pl_fail (error, PL_ERROR_FORMAT, _ ("Lines %d and %d give different values for one record"),
               record.row + 1, row + 1);
    if (!error)
      break;
  }
  return record;
}

const char *
pl_record_text (PlRecord record, const char *column)
{
  if (record.row == PL_NONE)
    return "";
  return pl_sheet_text (record.table->sheet, record.row,
                        pl_utdf_table_column (record.table, record.section, column));
}

void
pl_record_fail (PlRecord record, const char *column, const char *format, ...)
{
  const char *name = pl_utdf_table_record_name (record.table, record.section, record.row);
  va_list arguments;

  if (!record.error || *record.error)
    return;
  va_start (arguments, format);
  g_autofree char *cause = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  gboolean plain = !*name || g_str_equal (column, "DATA");
  g_autofree char *what =
      plain ? g_strdup (*name ? name : column) : g_strdup_printf ("%s %s", name, column);
  if (record.row == PL_NONE)
    pl_fail (record.error, PL_ERROR_VALUE, _ ("[%s] %s of node %d: %s"),
             pl_section_name (record.section), what, record.node, cause);
  else if (record.node)
    pl_fail (record.error, PL_ERROR_VALUE, _ ("Line %d, %s of node %d: %s"), record.row + 1, what,
             record.node, cause);
  else
    pl_fail (record.error, PL_ERROR_VALUE, _ ("Line %d, %s: %s"), record.row + 1, what, cause);
}

double
pl_record_number (PlRecord record, const char *column, double min, double max, double blank)
{
  const char *text = pl_record_text (record, column);
  double value = 0;

  text += *text == '*'; /* marks a value that the user overrode */
  if (!*text)
    return blank;
  if (pl_numeral_parse (text, pl_sheet_decimal_mark (record.table->sheet), &value) &&
      value >= min && value <= max)
    return value;
  pl_record_fail (record, column, _ ("“%s” is not a number from %s to %s"), text,
                  pl_number_text (min).text, pl_number_text (max).text);
  return blank;
}

int
pl_record_int (PlRecord record, const char *column, int min, int max, int blank)
{
  double value = pl_record_number (record, column, min, max, blank);

  if (value == floor (value))
    return (int) value;
  pl_record_fail (record, column, _ ("“%s” is not a whole number"),
                  pl_record_text (record, column));
  return blank;
}

PlTime
pl_record_time (PlRecord record, const char *column, PlTime blank)
{
  return pl_time_from_seconds (pl_record_number (record, column, 0, pl_time_seconds (PL_MAX_CYCLE),
                                                 pl_time_seconds (blank)));
}

gboolean
pl_record_flag (PlRecord record, const char *column, gboolean blank)
{
  const char *text = pl_record_text (record, column);

  if (pl_utdf_names_equal (text, "true") || pl_utdf_names_equal (text, "yes"))
    return TRUE;
  if (pl_utdf_names_equal (text, "false") || pl_utdf_names_equal (text, "no"))
    return FALSE;
  return pl_record_int (record, column, -1, 1, blank) != 0;
}

PlText
pl_utdf_phase_column (int phase)
{
  PlText name;

  g_snprintf (name.text, sizeof name.text, "D%d", phase);
  return name;
}

PlPhaseSet
pl_utdf_phase_set (const PlUtdfTable *table, int node, const char *kind, const char *column,
                   gboolean *free_flow, GError **error)
{
  PlPhaseSet phases = 0;

  for (int index = 1; index <= PL_UTDF_PHASE_RECORDS; index++) {
    g_autofree char *name = g_strdup_printf ("%s%d", kind, index);
    int phase = pl_record_int (pl_utdf_record (table, PL_SECTION_LANES, node, name, error), column,
                               -1, PL_MAX_PHASES, 0);
    if (phase > 0)
      phases |= PL_PHASE_BIT (phase);
    if (phase < 0 && free_flow)
      *free_flow = TRUE;
  }
  return phases;
}
