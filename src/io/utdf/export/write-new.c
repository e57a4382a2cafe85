/* Writes a complete UTDF file for a project that has no source to go back into. */
#include "io/sheet/csv.h"
#include "io/text/encoding.h"
#include "io/utdf/export/cells.h"
#include "io/utdf/import.h"

static void
place_unused_phases (PlUtdfCells *cells, const PlUtdfExport *export, int index)
{
  int id = export->places[pl_project_first_signal (export->project, index)].node;
  int wanted[PL_PHASE_SLOTS] = {0};

  for (int phase = 1; phase <= PL_UTDF_STANDARD_PHASES; phase++)
    wanted[phase] = pl_utdf_standard_place (phase);
  pl_utdf_cells_place_unused_phases (cells, cells, id, wanted);
}

static void
fill_in_usual (PlUtdfCells *cells, PlUnits units)
{
  g_autoptr (PlUtdfCells) usual = pl_utdf_cells_new ();

  pl_utdf_cell_set_text ((PlUtdfCellWriter){cells, PL_SECTION_NETWORK, 0, "DATA"}, "UTDFVERSION",
                         "8");
  for (guint i = 0; i < cells->list->len; i++)
    pl_utdf_cells_add_usual (usual, cells, cells->list->pdata[i], units);
  for (guint i = 0; i < usual->list->len; i++) {
    const PlUtdfCell *cell = usual->list->pdata[i];
    if (!pl_utdf_cells_find (cells, cell))
      pl_utdf_cell_set_text ((PlUtdfCellWriter){cells, cell->section, cell->node, cell->column},
                             cell->record, cell->text);
  }
}

/* Those that every real file has, and any others that are @used. */
static GPtrArray *
list_columns (PlSection section, GHashTable *used)
{
  g_autoptr (GPtrArray) standard = pl_section_list_columns (section, FALSE);
  GPtrArray *columns = pl_section_list_columns (section, TRUE);

  for (guint i = columns->len; i-- > 0;)
    if (!g_hash_table_contains (used, columns->pdata[i]) &&
        !g_ptr_array_find (standard, columns->pdata[i], NULL))
      g_ptr_array_remove_index (columns, i);
  return columns;
}

static void
write_record (GString *out, const PlUtdfCells *cells, PlUtdfCell place, const PlRecordKind *kind,
              const GPtrArray *columns)
{
  gboolean wanted = !(kind->flags & PL_RECORD_RARE);
  gsize start = out->len;

  place.record = g_intern_string (kind->name);
  g_string_append (out, place.record);
  if (place.section != PL_SECTION_NETWORK)
    g_string_append_printf (out, "%s%d", *place.record ? "," : "", place.node);
  for (guint i = 0; i < columns->len; i++) {
    place.column = columns->pdata[i];
    const PlUtdfCell *cell = pl_utdf_cells_find (cells, &place);
    pl_csv_append_cell (g_string_append_c (out, ','), cell ? cell->text : "", ',');
    wanted |= cell != NULL;
  }
  g_string_append (out, "\r\n");
  if (!wanted)
    g_string_truncate (out, start);
}

static void
write_node_list (GString *out, const PlUtdfExport *export, int controller)
{
  int count = 0;

  for (int signal = 0; signal < pl_project_n_signals (export->project); signal++)
    if (export->places[signal].controller == controller)
      g_string_append_printf (out, "Node %d,%d,%d\r\n", count++, controller,
                              export->places[signal].node);
  g_string_append_printf (out, "Node %d,%d,0\r\n", count, controller);
}

static int
compare_nodes (gconstpointer a, gconstpointer b)
{
  return GPOINTER_TO_INT (a) - GPOINTER_TO_INT (b);
}

static void
write_section (GString *out, const PlUtdfCells *cells, const PlUtdfExport *export,
               PlSection section)
{
  g_autoptr (GHashTable) used_columns = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) used_nodes = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < cells->list->len; i++) {
    const PlUtdfCell *cell = cells->list->pdata[i];
    if (cell->section != section)
      continue;
    g_hash_table_add (used_columns, (gpointer) cell->column);
    g_hash_table_add (used_nodes, GINT_TO_POINTER (cell->node));
  }
  g_autoptr (GPtrArray) columns = list_columns (section, used_columns);
  g_autoptr (GList) nodes = g_list_sort (g_hash_table_get_keys (used_nodes), compare_nodes);
  g_string_append_printf (out, "[%s]\r\n%s\r\n%s", pl_section_name (section),
                          pl_section_title (section),
                          section == PL_SECTION_NETWORK ? "RECORDNAME"
                          : section == PL_SECTION_NODES ? "INTID"
                                                        : "RECORDNAME,INTID");
  for (guint i = 0; i < columns->len; i++)
    g_string_append_printf (out, ",%s", (const char *) columns->pdata[i]);
  g_string_append (out, "\r\n");
  for (GList *item = nodes; item; item = item->next) {
    int node = GPOINTER_TO_INT (item->data);
    for (const PlRecordKind *kind = pl_section_records (section); kind->name; kind++)
      if (g_str_equal (kind->name, "Node 0"))
        write_node_list (out, export, node);
      else
        write_record (out, cells, (PlUtdfCell){.section = section, .node = node}, kind, columns);
  }
  g_string_append (out, "\r\n");
}

GBytes *
pl_utdf_write_new (const PlProject *project, const PlPlan *plan)
{
  g_autofree PlUtdfPlace *places = pl_utdf_places_new (project);
  g_autoptr (PlUtdfCells) cells = pl_utdf_cells_new ();
  PlUtdfExport export = {project, plan, places, project->units};
  GString *out = g_string_new ("");

  pl_utdf_cells_add_signals (cells, &export);
  pl_utdf_cells_add_roads (cells, &export);
  for (int controller = 0; controller < pl_project_n_controllers (project); controller++)
    place_unused_phases (cells, &export, controller);
  fill_in_usual (cells, project->units);
  for (int section = 0; section < PL_N_SECTIONS; section++)
    write_section (out, cells, &export, section);
  /* Windows programs take a file without a byte-order mark for their own code page. */
  if (!g_str_is_ascii (out->str))
    g_string_prepend (out, PL_UTF8_BOM);
  return g_string_free_to_bytes (out);
}
