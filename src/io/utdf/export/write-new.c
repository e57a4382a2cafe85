/* Writes a complete UTDF file for a project that has no source to go back into. */
#include "io/sheet/csv.h"
#include "io/text/encoding.h"
#include "io/utdf/export/cells.h"
#include "io/utdf/import.h"

#define STANDARD_PHASES 8

typedef struct {
  const char *title;
  const char *records; /* in the order in which Synchro writes them; optional ones begin with ? */
} Layout;

static const Layout layouts[PL_N_SECTIONS] = {
    {"Network Settings", "UTDFVERSION,Metric,yellowTime,allRedTime,Walk,DontWalk,HV,PHF,DefWidth,"
                         "DefFlow,growth,LostTimeAdjust"},
    {"Node Data", "?"},
    {"Link Data", "Up ID,Lanes,Name,Distance,Speed,Time,Grade"},
    {"Lane Group Data",
     "Up Node,Dest Node,Lanes,Shared,Width,Storage,StLanes,Speed,Phase1,?Phase2,?Phase3,?Phase4,"
     "?PermPhase1,?PermPhase2,?PermPhase3,?PermPhase4,LostTime,Lost Time Adjust,IdealFlow,SatFlow,"
     "SatFlowPerm,Allow RTOR,Volume,Peds,PHF,Growth,HeavyVehicles,Distance,TravelTime,FirstDetect,"
     "DetectPhase1,?DetectPhase2,?DetectPhase3,?DetectPhase4,CBD,numDetects,"
     "?Traffic in shared lane,Lane Group Flow"},
    {"Timing Plan Settings",
     "Control Type,Cycle Length,Lock Timings,Referenced To,Reference Phase,Offset,Master,Yield"},
    {"Phasing Data",
     "BRP,MinGreen,MaxGreen,VehExt,TimeBeforeReduce,TimeToReduce,MinGap,Yellow,AllRed,Recall,Walk,"
     "DontWalk,PedCalls,MinSplit,DualEntry,InhibitMax,Start,End,Yield,Yield170,LocalStart,"
     "LocalYield,"
     "LocalYield170,ActGreen"},
};

static void
add_settings (PlUtdfCells *cells, const PlProject *project)
{
  PlUtdfCellWriter writer = {cells, PL_SECTION_NETWORK, 0, "DATA"};
  gboolean metric = project->units == PL_UNITS_METRIC;
  const char *const settings[][2] = {{"UTDFVERSION", "8"},  {"Metric", metric ? "1" : "0"},
                                     {"yellowTime", "3.5"}, {"allRedTime", "1.0"},
                                     {"Walk", "7.0"},       {"DontWalk", "11.0"},
                                     {"HV", "0.02"},        {"PHF", "0.92"},
                                     {"DefFlow", "1900"},   {"DefWidth", metric ? "3.6" : "12"},
                                     {"growth", "1.00"},    {"LostTimeAdjust", "0.0"}};

  for (gsize i = 0; i < G_N_ELEMENTS (settings); i++)
    pl_utdf_cell_set_text (writer, settings[i][0], settings[i][1]);
}

/* What Platoon has no use for, but other programs expect to find filled. */
static void
add_controller_extras (PlUtdfCells *cells, const PlUtdfExport *export, int index)
{
  static const char *const usual[][2] = {{"TimeBeforeReduce", "0"}, {"TimeToReduce", "0"}};
  const PlPhasing *phasing = pl_plan_phasing (export->plan, index);
  int id = export->places[pl_project_first_signal (export->project, index)].node;
  PlUtdfCellWriter plan = {cells, PL_SECTION_TIMEPLANS, id, "DATA"};

  pl_utdf_cell_set_number (plan, "Lock Timings", 0, 0);
  pl_utdf_cell_set_number (plan, "Yield", 0, 0);
  for (int number = 1; number <= PL_MAX_PHASES; number++) {
    const PlPhase *phase = &phasing->phases[number];
    PlText column = pl_utdf_phase_column (number);
    PlUtdfCellWriter writer = {cells, PL_SECTION_PHASES, id, column.text};
    if (!pl_phase_set_has (phasing->used, number)) {
      if (number <= STANDARD_PHASES)
        pl_utdf_cell_set_number (writer, "BRP", pl_utdf_standard_place (number), 0);
      continue;
    }
    for (gsize i = 0; i < G_N_ELEMENTS (usual); i++)
      pl_utdf_cell_set_text (writer, usual[i][0], usual[i][1]);
    pl_utdf_cell_set_time (writer, "MinGap", phase->passage);
    pl_utdf_cell_set_time (writer, "ActGreen",
                           pl_plan_timing (export->plan, index)->splits[number] - phase->yellow -
                               phase->all_red);
  }
}

static void
add_column (GPtrArray *columns, GHashTable *used, const char *name, gboolean always)
{
  if (always || g_hash_table_contains (used, g_intern_string (name)))
    g_ptr_array_add (columns, (gpointer) g_intern_string (name));
}

static GPtrArray *
list_columns (PlSection section, GHashTable *used)
{
  static const char *const plain[] = {"DATA", "TYPE", "X", "Y", "Z", "DESCRIPTION"};
  GPtrArray *columns = g_ptr_array_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (plain); i++)
    add_column (columns, used, plain[i], FALSE);
  for (int bound = 0; bound < PL_N_BOUNDS; bound++) {
    gboolean square = bound <= PL_BOUND_WB;
    add_column (columns, used, pl_bound_name (bound), section == PL_SECTION_LINKS && square);
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      add_column (columns, used, pl_bound_movement_name (bound, turn).text,
                  section == PL_SECTION_LANES && square && turn >= PL_TURN_LEFT &&
                      turn <= PL_TURN_RIGHT);
  }
  add_column (columns, used, "PED", section == PL_SECTION_LANES);
  add_column (columns, used, "HOLD", section == PL_SECTION_LANES);
  for (int phase = 1; phase <= PL_MAX_PHASES; phase++)
    add_column (columns, used, pl_utdf_phase_column (phase).text, FALSE);
  return columns;
}

static void
write_record (GString *out, const PlUtdfCells *cells, PlUtdfCell place, const GPtrArray *columns)
{
  gboolean wanted = *place.record != '?';
  gsize start = out->len;

  place.record = g_intern_string (place.record + !wanted);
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
  g_auto (GStrv) records = g_strsplit (layouts[section].records, ",", -1);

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
                          layouts[section].title,
                          section == PL_SECTION_NETWORK ? "RECORDNAME"
                          : section == PL_SECTION_NODES ? "INTID"
                                                        : "RECORDNAME,INTID");
  for (guint i = 0; i < columns->len; i++)
    g_string_append_printf (out, ",%s", (const char *) columns->pdata[i]);
  g_string_append (out, "\r\n");
  for (GList *item = nodes; item; item = item->next) {
    int node = GPOINTER_TO_INT (item->data);
    for (char **record = records; *record; record++)
      write_record (out, cells, (PlUtdfCell){.section = section, .node = node, .record = *record},
                    columns);
    if (section == PL_SECTION_TIMEPLANS)
      write_node_list (out, export, node);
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

  add_settings (cells, project);
  pl_utdf_cells_add_signals (cells, &export);
  pl_utdf_cells_add_roads (cells, &export);
  for (int controller = 0; controller < pl_project_n_controllers (project); controller++)
    add_controller_extras (cells, &export, controller);
  for (int section = 0; section < PL_N_SECTIONS; section++)
    write_section (out, cells, &export, section);
  /* Windows programs take a file without a byte-order mark for their own code page. */
  if (!g_str_is_ascii (out->str))
    g_string_prepend (out, PL_UTF8_BOM);
  return g_string_free_to_bytes (out);
}
