#include "io/utdf/export/edits.h"

#include "io/sheet/patch.h"

#include <math.h>

/* One section on its way into the patch. */
typedef struct {
  const PlUtdfEdits *edits;
  const PlUtdfTable *table;
  PlPatch *patch;
  PlSection section;
  int header_row;
  int last_row; /* of the file; new nodes come below it */
  int n_columns;
  GHashTable *added_columns; /* interned name → column + 1 */
  GHashTable *added_rows;    /* "node record" → row */
} Writing;

PlUtdfEdits *
pl_utdf_edits_new (const PlUtdfNetwork *network)
{
  PlUtdfEdits edits = {network, pl_utdf_cells_new (), pl_utdf_cells_new (), {NULL}};

  for (int section = 0; section < PL_N_SECTIONS; section++)
    edits.removed[section] = g_hash_table_new (NULL, NULL);
  return g_memdup2 (&edits, sizeof edits);
}

void
pl_utdf_edits_free (PlUtdfEdits *edits)
{
  pl_utdf_cells_free (edits->cells);
  pl_utdf_cells_free (edits->usual);
  for (int section = 0; section < PL_N_SECTIONS; section++)
    g_hash_table_unref (edits->removed[section]);
  g_free (edits);
}

static PlRecord
old_record (const PlUtdfEdits *edits, const PlUtdfCell *cell)
{
  return pl_utdf_record (edits->network->table, cell->section, cell->node, cell->record, NULL);
}

const char *
pl_utdf_edits_old_text (const PlUtdfEdits *edits, const PlUtdfCell *cell)
{
  return pl_record_text (old_record (edits, cell), cell->column);
}

void
pl_utdf_edits_clear_column (PlUtdfEdits *edits, PlSection section, int node, const char *column)
{
  const PlUtdfTable *table = edits->network->table;
  const GArray *rows = pl_utdf_table_rows (table, section, node);

  for (guint i = 0; rows && i < rows->len; i++)
    pl_utdf_cell_set_text (pl_utdf_edits_writer (edits, section, node, column),
                           pl_utdf_table_record_name (table, section, g_array_index (rows, int, i)),
                           "");
}

void
pl_utdf_edits_remove_node (PlUtdfEdits *edits, PlSection section, int node)
{
  g_hash_table_add (edits->removed[section], GINT_TO_POINTER (node));
}

static gboolean
is_new_node (const Writing *writing, int node)
{
  return !pl_utdf_table_rows (writing->table, writing->section, node);
}

static gboolean
is_change (const Writing *writing, const PlUtdfCell *cell)
{
  PlRecord record = old_record (writing->edits, cell);
  double value = NAN;

  return !g_str_equal (pl_record_text (record, cell->column), cell->text) &&
         !(cell->is_number && pl_number_parse (cell->text, &value) &&
           pl_record_number (record, cell->column, -INFINITY, INFINITY, NAN) == value) &&
         !g_hash_table_contains (writing->edits->removed[cell->section],
                                 GINT_TO_POINTER (cell->node));
}

static GPtrArray *
list_changes (const Writing *writing)
{
  const PlUtdfEdits *edits = writing->edits;
  GPtrArray *changes = g_ptr_array_new ();

  for (guint i = 0; i < edits->cells->list->len; i++) {
    PlUtdfCell *cell = edits->cells->list->pdata[i];
    if (cell->section == writing->section && is_change (writing, cell))
      g_ptr_array_add (changes, cell);
  }
  for (guint i = 0; i < edits->usual->list->len; i++) {
    PlUtdfCell *cell = edits->usual->list->pdata[i];
    if (cell->section == writing->section && !pl_utdf_cells_find (edits->cells, cell) &&
        !*pl_utdf_edits_old_text (edits, cell) && is_change (writing, cell) &&
        (is_new_node (writing, cell->node) || old_record (edits, cell).row != PL_NONE))
      g_ptr_array_add (changes, cell);
  }
  return changes;
}

static int
find_column (const Writing *writing, const char *name)
{
  int column = pl_utdf_table_column (writing->table, writing->section, name);

  return column != PL_NONE ? column
                           : GPOINTER_TO_INT (g_hash_table_lookup (writing->added_columns,
                                                                   g_intern_string (name))) -
                                 1;
}

static void
ensure_column (Writing *writing, const char *name)
{
  if (find_column (writing, name) != PL_NONE)
    return;
  pl_patch_set (writing->patch, writing->header_row, writing->n_columns++, name, FALSE);
  g_hash_table_insert (writing->added_columns, (gpointer) g_intern_string (name),
                       GINT_TO_POINTER (writing->n_columns));
}

/* Begins the section at the end of the file. */
static void
add_section (Writing *writing)
{
  g_autofree char *line = g_strdup_printf ("[%s]", pl_section_name (writing->section));
  g_autoptr (GPtrArray) columns = pl_section_list_columns (writing->section, FALSE);
  const char *lines[] = {"", line, pl_section_title (writing->section)};

  writing->last_row = pl_sheet_n_rows (writing->edits->network->sheet) - 1;
  for (gsize i = 0; i < G_N_ELEMENTS (lines); i++)
    pl_patch_set (writing->patch, pl_patch_add_row (writing->patch, writing->last_row), 0, lines[i],
                  FALSE);
  writing->header_row = pl_patch_add_row (writing->patch, writing->last_row);
  ensure_column (writing, "RECORDNAME");
  ensure_column (writing, "INTID");
  for (guint i = 0; i < columns->len; i++)
    ensure_column (writing, columns->pdata[i]);
}

/* Removes the rows that go, and gives the others a cell in each new column. */
static void
visit_old_rows (Writing *writing)
{
  const GArray *nodes = pl_utdf_table_nodes (writing->table, writing->section);

  for (guint at = 0; at < nodes->len; at++) {
    int node = g_array_index (nodes, int, at);
    const GArray *rows = pl_utdf_table_rows (writing->table, writing->section, node);
    for (guint i = 0; i < rows->len; i++) {
      int row = g_array_index (rows, int, i);
      writing->last_row = MAX (writing->last_row, row);
      if (g_hash_table_contains (writing->edits->removed[writing->section], GINT_TO_POINTER (node)))
        pl_patch_remove_row (writing->patch, row);
      else if (g_hash_table_size (writing->added_columns) > 0 &&
               pl_sheet_row_length (writing->edits->network->sheet, row) < writing->n_columns)
        pl_patch_set (writing->patch, row, writing->n_columns - 1, "", FALSE);
    }
  }
}

static int
ensure_row (Writing *writing, int node, const char *name)
{
  g_autofree char *key = g_strdup_printf ("%d %s", node, name);
  int row = GPOINTER_TO_INT (g_hash_table_lookup (writing->added_rows, key));

  if (row)
    return row;
  row = pl_patch_add_row (writing->patch,
                          is_new_node (writing, node)
                              ? writing->last_row
                              : pl_utdf_table_last_row (writing->table, writing->section, node));
  pl_patch_set (writing->patch, row, writing->n_columns - 1, "", FALSE);
  if (*name)
    pl_patch_set (writing->patch, row, find_column (writing, "RECORDNAME"), name, FALSE);
  pl_patch_set (writing->patch, row, find_column (writing, "INTID"), pl_number_text (node).text,
                TRUE);
  g_hash_table_insert (writing->added_rows, g_steal_pointer (&key), GINT_TO_POINTER (row));
  return row;
}

static void
write_cell (Writing *writing, const PlUtdfCell *cell)
{
  PlRecord record = old_record (writing->edits, cell);
  gboolean starred =
      cell->is_number && *cell->text && *pl_record_text (record, cell->column) == '*';
  g_autofree char *text = g_strconcat (starred ? "*" : "", cell->text, NULL);

  pl_patch_set (writing->patch,
                record.row != PL_NONE ? record.row : ensure_row (writing, cell->node, cell->record),
                find_column (writing, cell->column), text, cell->is_number);
}

/* A new node gets every record that real ones have, in their order. */
static void
add_new_nodes (Writing *writing, const GPtrArray *changes)
{
  g_autoptr (GHashTable) added = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < changes->len; i++) {
    int node = ((const PlUtdfCell *) changes->pdata[i])->node;
    if (!is_new_node (writing, node) || !g_hash_table_add (added, GINT_TO_POINTER (node)))
      continue;
    for (const PlRecordKind *kind = pl_section_records (writing->section); kind->name; kind++)
      if (!(kind->flags & PL_RECORD_RARE))
        ensure_row (writing, node, kind->name);
    for (guint k = i; k < changes->len; k++)
      if (((const PlUtdfCell *) changes->pdata[k])->node == node)
        write_cell (writing, changes->pdata[k]);
  }
}

static void
write_section (Writing *writing)
{
  g_autoptr (GPtrArray) changes = list_changes (writing);

  writing->header_row = writing->last_row =
      pl_utdf_table_header_row (writing->table, writing->section);
  /* A file may do without [Nodes] and [Links], but not with only a part of them. */
  if (writing->header_row == PL_NONE &&
      (changes->len == 0 || writing->section < PL_SECTION_TIMEPLANS))
    return;
  if (writing->header_row == PL_NONE)
    add_section (writing);
  else
    writing->n_columns = pl_sheet_row_length (writing->edits->network->sheet, writing->header_row);
  for (guint i = 0; i < changes->len; i++) {
    ensure_column (writing, ((const PlUtdfCell *) changes->pdata[i])->column);
    if (writing->section != PL_SECTION_NODES)
      ensure_column (writing, "RECORDNAME");
  }
  visit_old_rows (writing);
  for (guint i = 0; i < changes->len; i++)
    if (!is_new_node (writing, ((const PlUtdfCell *) changes->pdata[i])->node))
      write_cell (writing, changes->pdata[i]);
  add_new_nodes (writing, changes);
}

GBytes *
pl_utdf_edits_apply (const PlUtdfEdits *edits)
{
  g_autoptr (PlPatch) patch = pl_patch_new (edits->network->sheet);

  for (int section = PL_SECTION_NODES; section < PL_N_SECTIONS; section++) {
    g_autoptr (GHashTable) columns = g_hash_table_new (NULL, NULL);
    g_autoptr (GHashTable) rows = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
    write_section (&(Writing){edits, edits->network->table, patch, section,
                              .added_columns = columns, .added_rows = rows});
  }
  return pl_patch_apply (patch, edits->network->source);
}
