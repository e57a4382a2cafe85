/* Lists what a file says of the imported signals, and Platoon does not use. */
#include "base/error.h"
#include "io/utdf/import.h"

#include <glib/gi18n-lib.h>

/* A file of anything else would give a note as long as itself. */
#define MOST_UNKNOWN_NAMES 30

typedef struct {
  const PlUtdfTable *table;
  const PlSheet *sheet;
  GPtrArray *unknown; /* of names */
  GPtrArray *unused;
} Listing;

static void
add_unknown (Listing *listing, const char *name, const char *section)
{
  if (listing->unknown->len < MOST_UNKNOWN_NAMES)
    pl_warn (listing->unknown, section ? "“%s” [%s]" : "%s", name, section);
  else
    pl_warn (listing->unknown, "…");
}

static void
list_records (Listing *listing, PlSection section, int node, GHashTable *seen)
{
  const GArray *rows = pl_utdf_table_rows (listing->table, section, node);

  for (guint i = 0; rows && i < rows->len; i++) {
    int row = g_array_index (rows, int, i);
    const char *name = pl_utdf_table_record_name (listing->table, section, row);
    /* A row of one cell is a remark. */
    if (!*name || *name == '#' || pl_sheet_row_length (listing->sheet, row) < 2 ||
        !g_hash_table_add (seen, (gpointer) name))
      continue;
    const PlRecordKind *kind = pl_section_find_record (section, name);
    if (!kind)
      add_unknown (listing, name, pl_section_name (section));
    else if (!(kind->flags & (PL_RECORD_READ | PL_RECORD_DERIVED)) && section != PL_SECTION_NETWORK)
      pl_warn (listing->unused, "%s", kind->name);
  }
}

static gboolean
has_values (const Listing *listing, PlSection section, const GArray *nodes, int column)
{
  for (guint at = 0; at < nodes->len; at++) {
    const GArray *rows =
        pl_utdf_table_rows (listing->table, section, g_array_index (nodes, int, at));
    for (guint i = 0; rows && i < rows->len; i++)
      if (*pl_sheet_text (listing->sheet, g_array_index (rows, int, i), column))
        return TRUE;
  }
  return FALSE;
}

static void
list_columns (Listing *listing, PlSection section, const GArray *nodes)
{
  g_autoptr (GPtrArray) known = pl_section_list_columns (section, TRUE);
  int header = pl_utdf_table_header_row (listing->table, section);

  g_ptr_array_add (known, (gpointer) "RECORDNAME");
  g_ptr_array_add (known, (gpointer) "INTID");
  for (int column = 0; header != PL_NONE && column < pl_sheet_row_length (listing->sheet, header);
       column++) {
    const char *name = pl_sheet_text (listing->sheet, header, column);
    if (*name && !g_ptr_array_find_with_equal_func (known, name, pl_utdf_names_equal, NULL) &&
        has_values (listing, section, nodes, column))
      add_unknown (listing, name, pl_section_name (section));
  }
}

static GArray *
list_nodes (const PlImport *import, PlSection section)
{
  GArray *nodes = g_array_new (FALSE, TRUE, sizeof (int));

  if (section == PL_SECTION_NETWORK)
    return g_array_set_size (nodes, 1);
  for (int signal = 0; signal < (int) import->origins->len; signal++) {
    const PlNode *node = pl_import_origin (import, signal)->node;
    g_array_append_vals (nodes, section >= PL_SECTION_TIMEPLANS ? &node->controller : &node->id, 1);
  }
  return nodes;
}

static char *
dup_list (GPtrArray *names)
{
  g_ptr_array_add (names, NULL);
  return names->len > 1 ? g_strjoinv (", ", (char **) names->pdata) : NULL;
}

void
pl_import_note_unused (PlImport *import)
{
  g_autoptr (GPtrArray) unknown = pl_warnings_new ();
  g_autoptr (GPtrArray) unused = pl_warnings_new ();
  Listing listing = {import->network->table, import->network->sheet, unknown, unused};
  const GPtrArray *sections = pl_utdf_table_other_sections (listing.table);

  for (int section = 0; section < PL_N_SECTIONS; section++) {
    g_autoptr (GArray) nodes = list_nodes (import, section);
    g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
    for (guint i = 0; i < nodes->len; i++)
      list_records (&listing, section, g_array_index (nodes, int, i), seen);
    list_columns (&listing, section, nodes);
  }
  for (guint i = 0; i < sections->len; i++)
    add_unknown (&listing, sections->pdata[i], NULL);
  g_autofree char *unknown_names = dup_list (unknown);
  g_autofree char *unused_names = dup_list (unused);
  if (unknown_names)
    pl_warn (import->notes->left_out,
             _ ("These are unknown to Platoon and not used, but kept for the export: %s."),
             unknown_names);
  if (unused_names)
    pl_warn (import->notes->read, _ ("These records are not used, but kept for the export: %s."),
             unused_names);
}
