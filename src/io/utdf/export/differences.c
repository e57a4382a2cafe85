/* Which cells of an imported file an export replaces. */
#include "io/utdf/export/edits.h"
#include "model/control/faults.h"

static void
write_cell (PlUtdfEdits *edits, const PlUtdfCell *cell, const char *text)
{
  pl_utdf_cell_set (pl_utdf_edits_writer (edits, cell->section, cell->node, cell->column),
                    cell->record, text, cell->is_number);
}

static gboolean
differs (const PlUtdfCell *cell, const PlUtdfCells *others)
{
  const PlUtdfCell *other = pl_utdf_cells_find (others, cell);

  return !g_str_equal (cell->text, other ? other->text : "");
}

/* A file may leave the phases that a movement calls unsaid, so a new list is written whole. */
static gboolean
is_in_changed_calls (const PlUtdfCell *cell, const PlUtdfCells *before, const PlUtdfCells *after)
{
  PlUtdfCell place = *cell;

  if (!g_str_has_prefix (cell->record, "DetectPhase"))
    return FALSE;
  for (int index = 1; index <= PL_UTDF_PHASE_RECORDS; index++) {
    g_autofree char *record = g_strdup_printf ("DetectPhase%d", index);
    place.record = g_intern_string (record);
    const PlUtdfCell *now = pl_utdf_cells_find (after, &place);
    if (now ? differs (now, before) : pl_utdf_cells_find (before, &place) != NULL)
      return TRUE;
  }
  return FALSE;
}

static gboolean
is_timing (const PlUtdfCell *cell)
{
  static const char *const records[] = {"Cycle Length", "Offset",     "BRP",           "MaxGreen",
                                        "Start",        "End",        "Yield",         "Yield170",
                                        "LocalStart",   "LocalYield", "LocalYield170", NULL};

  return cell->section >= PL_SECTION_TIMEPLANS && g_strv_contains (records, cell->record);
}

static gboolean
is_mended (const char *before, const char *after)
{
  return pl_fault_is_set (before) && !pl_fault_is_set (after);
}

/* The file does not hold the stand-ins of its import, so what is repaired or new is written whole.
 */
static void
find_repaired (const PlUtdfExport *was, const PlUtdfExport *is, GHashTable *nodes,
               GHashTable *controllers)
{
  for (int signal = 0; signal < pl_project_n_signals (is->project); signal++) {
    if (is_mended (pl_project_signal (was->project, signal)->fault,
                   pl_project_signal (is->project, signal)->fault))
      g_hash_table_add (nodes, GINT_TO_POINTER (is->places[signal].node));
    if (is_mended (pl_project_phasing_at (was->project, was->plan, signal)->fault,
                   pl_project_phasing_at (is->project, is->plan, signal)->fault) ||
        is_mended (pl_project_timing_at (was->project, was->plan, signal)->fault,
                   pl_project_timing_at (is->project, is->plan, signal)->fault))
      g_hash_table_add (controllers, GINT_TO_POINTER (is->places[signal].controller));
  }
}

static gboolean
has_node (GHashTable *nodes, const PlUtdfCell *cell)
{
  return g_hash_table_contains (nodes, GINT_TO_POINTER (cell->node));
}

/* Whether phase @old of the file serves just what @now does in the project, and that is something.
 */
static gboolean
is_same_phase (const PlUtdfExport *was, const PlUtdfExport *is, int controller, int old, int now)
{
  int first = pl_project_first_signal (is->project, controller);
  gboolean serves =
      pl_phase_set_has (pl_project_phasing_at (was->project, was->plan, first)->pedestrian_phases,
                        old) &&
      pl_phase_set_has (pl_plan_phasing (is->plan, controller)->pedestrian_phases, now);

  for (int signal = first; signal < pl_project_n_signals (is->project); signal++)
    for (int i = 0; pl_project_signal (is->project, signal)->controller == controller &&
                    i < PL_MAX_LEGS * PL_N_TURNS;
         i++) {
      const PlMovementPhases *had =
          &pl_plan_assignment (was->plan, signal)->movements[i / PL_N_TURNS][i % PL_N_TURNS];
      const PlMovementPhases *has =
          &pl_plan_assignment (is->plan, signal)->movements[i / PL_N_TURNS][i % PL_N_TURNS];
      if (pl_phase_set_has (had->protected_phases, old) !=
              pl_phase_set_has (has->protected_phases, now) ||
          pl_phase_set_has (had->permitted_phases, old) !=
              pl_phase_set_has (has->permitted_phases, now))
        return FALSE;
      serves |= pl_phase_set_has (pl_phases_serving (has), now);
    }
  return serves;
}

/* Gives phase @to what the file has for @from, or with 0 blanks, in the records that no edit sets.
 */
static void
copy_unused_records (PlUtdfEdits *edits, int node, int from, int to)
{
  const PlUtdfTable *table = edits->network->table;
  const GArray *rows = pl_utdf_table_rows (table, PL_SECTION_PHASES, node);
  PlText column = pl_utdf_phase_column (to);

  for (guint i = 0; rows && i < rows->len; i++) {
    const char *name =
        pl_utdf_table_record_name (table, PL_SECTION_PHASES, g_array_index (rows, int, i));
    const PlRecordKind *kind = pl_section_find_record (PL_SECTION_PHASES, name);
    if (!kind || !(kind->flags & (PL_RECORD_READ | PL_RECORD_DERIVED)))
      pl_utdf_cell_set_text (
          pl_utdf_edits_writer (edits, PL_SECTION_PHASES, node, column.text), name,
          pl_record_text (pl_utdf_record (table, PL_SECTION_PHASES, node, name, NULL),
                          pl_utdf_phase_column (from).text));
  }
}

/* A phase that has got another number takes its records along. */
static void
follow_renumbering (PlUtdfEdits *edits, const PlUtdfExport *was, const PlUtdfExport *is,
                    int controller)
{
  int first = pl_project_first_signal (is->project, controller);
  PlPhaseSet had = pl_project_phasing_at (was->project, was->plan, first)->used;
  PlPhaseSet has = pl_plan_phasing (is->plan, controller)->used;

  for (int now = 0; (now = pl_phase_set_next (has, now));) {
    if (pl_phase_set_has (had, now) && is_same_phase (was, is, controller, now, now))
      continue;
    for (int old = 0; (old = pl_phase_set_next (had, old));)
      if (is_same_phase (was, is, controller, old, now)) {
        copy_unused_records (edits, is->places[first].controller, old, now);
        if (!pl_phase_set_has (has, old))
          copy_unused_records (edits, is->places[first].controller, 0, old);
        break;
      }
  }
}

static void
move_unused_phases (PlUtdfEdits *edits, const PlUtdfCells *after, int node)
{
  PlRecord places = pl_utdf_record (edits->network->table, PL_SECTION_PHASES, node, "BRP", NULL);
  int wanted[PL_PHASE_SLOTS] = {0};

  for (int phase = 1; phase <= PL_MAX_PHASES; phase++)
    wanted[phase] = pl_record_int (places, pl_utdf_phase_column (phase).text, 111, 999, 0);
  pl_utdf_cells_place_unused_phases (edits->cells, after, node, wanted);
}

/* The import makes up the phases that a file lacks, and drops those that are not in use. Neither
 * shows as a difference, so a list that would read back as another is written whole. */
static void
match_phases (PlUtdfEdits *edits, const PlUtdfVersion *version, int signal, int leg, PlTurn turn)
{
  const PlUtdfExport *export = version->export;
  const PlUtdfPlace *place = &export->places[signal];
  const PlMovementPhases *own = &pl_plan_assignment (export->plan, signal)->movements[leg][turn];
  PlPhaseSet used = pl_project_phasing_at (export->project, export->plan, signal)->used;

  if (place->bounds[leg] == PL_NONE ||
      !pl_project_signal (export->project, signal)->legs[leg].movements[turn].exists)
    return;
  PlText column = pl_bound_movement_name (place->bounds[leg], turn);
  for (int permitted = 0; permitted < 2; permitted++) {
    const char *kind = permitted ? "PermPhase" : "Phase";
    PlPhaseSet stated =
        pl_utdf_phase_set (edits->network->table, place->node, kind, column.text, NULL, NULL);
    for (int index = 1;
         index <= PL_UTDF_PHASE_RECORDS &&
         (stated & used) != (permitted ? own->permitted_phases : own->protected_phases);
         index++) {
      g_autofree char *record = g_strdup_printf ("%s%d", kind, index);
      PlUtdfCell blank = {PL_SECTION_LANES, place->node, g_intern_string (record),
                          g_intern_string (column.text), .is_number = TRUE};
      const PlUtdfCell *cell = pl_utdf_cells_find (version->cells, &blank);
      write_cell (edits, &blank, cell ? cell->text : "");
    }
  }
}

void
pl_utdf_edits_add_differences (PlUtdfEdits *edits, const PlUtdfVersion *old_version,
                               const PlUtdfVersion *new_version)
{
  const PlUtdfCells *before = old_version->cells, *after = new_version->cells;
  const PlUtdfExport *export = new_version->export;
  g_autoptr (GHashTable) retimed = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) whole_nodes = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) whole_controllers = g_hash_table_new (NULL, NULL);

  find_repaired (old_version->export, export, whole_nodes, whole_controllers);
  for (guint i = 0; i < after->list->len; i++) {
    const PlUtdfCell *cell = after->list->pdata[i];
    if (is_timing (cell) && differs (cell, before))
      g_hash_table_add (retimed, GINT_TO_POINTER (cell->node));
  }
  for (guint i = 0; i < after->list->len; i++) {
    const PlUtdfCell *cell = after->list->pdata[i];
    gboolean of_controller = cell->section >= PL_SECTION_TIMEPLANS;
    gboolean whole = has_node (of_controller ? whole_controllers : whole_nodes, cell);
    /* A retimed controller's old cells may be blank or stale. An import heeds only one master, and
     * any other must not stay one with a new offset. */
    gboolean stale = of_controller && has_node (retimed, cell) &&
                     (is_timing (cell) || g_str_equal (cell->record, "Master") ||
                      !*pl_utdf_edits_old_text (edits, cell));
    if (whole || stale || differs (cell, before) || is_in_changed_calls (cell, before, after))
      write_cell (edits, cell, cell->text);
    if (!pl_utdf_cells_find (before, cell) || (whole && !*pl_utdf_edits_old_text (edits, cell)))
      pl_utdf_cells_add_usual (edits->usual, after, cell, export->units);
  }
  for (guint i = 0; i < before->list->len; i++) {
    const PlUtdfCell *cell = before->list->pdata[i];
    if (!pl_utdf_cells_find (after, cell) && !g_str_equal (cell->record, "BRP"))
      write_cell (edits, cell, "");
  }
  if (edits->cells->list->len == 0)
    return;
  for (int controller = 0; controller < pl_project_n_controllers (export->project); controller++) {
    int node = export->places[pl_project_first_signal (export->project, controller)].controller;
    follow_renumbering (edits, old_version->export, export, controller);
    if (g_hash_table_contains (retimed, GINT_TO_POINTER (node)))
      move_unused_phases (edits, after, node);
  }
  for (int signal = 0; signal < pl_project_n_signals (export->project); signal++)
    for (int i = 0; i < PL_MAX_LEGS * PL_N_TURNS; i++)
      match_phases (edits, new_version, signal, i / PL_N_TURNS, i % PL_N_TURNS);
}
