#include "io/utdf/export/cells.h"

#include "io/utdf/import.h"
#include "model/control/zones.h"
#include "timing/lane-groups.h"
#include "timing/layout.h"
#include "timing/minimums.h"
#include "timing/offsets.h"

#include <math.h>

static guint
hash_place (gconstpointer data)
{
  const PlUtdfCell *cell = data;

  return (g_direct_hash (cell->record) * 31 + g_direct_hash (cell->column)) * 31 + cell->node;
}

static gboolean
same_place (gconstpointer first, gconstpointer second)
{
  const PlUtdfCell *a = first, *b = second;

  return a->section == b->section && a->node == b->node && a->record == b->record &&
         a->column == b->column;
}

static void
free_cell (gpointer cell)
{
  g_free (((PlUtdfCell *) cell)->text);
  g_free (cell);
}

PlUtdfCells *
pl_utdf_cells_new (void)
{
  PlUtdfCells *cells = g_new (PlUtdfCells, 1);

  cells->list = g_ptr_array_new_with_free_func (free_cell);
  cells->index = g_hash_table_new (hash_place, same_place);
  return cells;
}

void
pl_utdf_cells_free (PlUtdfCells *cells)
{
  g_hash_table_unref (cells->index);
  g_ptr_array_unref (cells->list);
  g_free (cells);
}

const PlUtdfCell *
pl_utdf_cells_find (const PlUtdfCells *cells, const PlUtdfCell *cell)
{
  return g_hash_table_lookup (cells->index, cell);
}

void
pl_utdf_cell_set (PlUtdfCellWriter writer, const char *record, const char *text, gboolean is_number)
{
  PlUtdfCell place = {.section = writer.section,
                      .node = writer.node,
                      .record = g_intern_string (record),
                      .column = g_intern_string (writer.column)};
  PlUtdfCell *cell = g_hash_table_lookup (writer.cells->index, &place);

  if (!cell) {
    cell = g_memdup2 (&place, sizeof place);
    g_ptr_array_add (writer.cells->list, cell);
    g_hash_table_add (writer.cells->index, cell);
  }
  g_free (cell->text);
  cell->text = g_strdup (text);
  cell->is_number = is_number;
}

void
pl_utdf_cell_set_text (PlUtdfCellWriter writer, const char *record, const char *text)
{
  pl_utdf_cell_set (writer, record, text, FALSE);
}

void
pl_utdf_cell_set_number (PlUtdfCellWriter writer, const char *record, double value, int decimals)
{
  pl_utdf_cell_set (writer, record, isnan (value) ? "" : pl_number_rounded (value, decimals).text,
                    TRUE);
}

void
pl_utdf_cell_set_time (PlUtdfCellWriter writer, const char *record, PlTime time)
{
  pl_utdf_cell_set (writer, record, pl_time_text (time).text, TRUE);
}

static void
set_whole (PlUtdfCellWriter writer, const char *record, double value)
{
  pl_utdf_cell_set_number (writer, record, value, 0);
}

static double
or_blank (double value)
{
  return value > 0 ? value : NAN;
}

static void
set_phases (PlUtdfCellWriter writer, const char *kind, PlPhaseSet phases, gboolean free_flow)
{
  int index = 1;

  for (int phase = pl_phase_set_next (phases, 0);
       (phase || free_flow) && index <= PL_UTDF_PHASE_RECORDS; index++) {
    g_autofree char *record = g_strdup_printf ("%s%d", kind, index);
    set_whole (writer, record, free_flow ? -1 : phase);
    if (!free_flow)
      phase = pl_phase_set_next (phases, phase);
    free_flow = FALSE;
  }
}

static void
set_lanes (PlUtdfCellWriter writer, const PlMovement *movement, PlUnits units)
{
  double unit_m = pl_units_length_m (units);

  set_whole (writer, "Lanes", movement->lanes);
  set_whole (writer, "Shared", (movement->shares_left ? 1 : 0) + (movement->shares_right ? 2 : 0));
  pl_utdf_cell_set_number (writer, "Width", movement->lane_width_m / unit_m, 1);
  pl_utdf_cell_set_number (writer, "Storage", or_blank (movement->bay_length_m / unit_m), 1);
  set_whole (writer, "StLanes",
             movement->bay_length_m <= 0 ? NAN
             : movement->bay_lanes       ? movement->bay_lanes
                                         : movement->lanes);
}

static void
set_detection (PlUtdfCellWriter writer, const PlMovement *movement, const PlMovementPhases *phases,
               PlUnits units)
{
  PlPhaseSet called = movement->detector_m > 0 ? pl_phases_called (phases) : 0;

  if (movement->lanes == 0)
    return;
  pl_utdf_cell_set_number (writer, "FirstDetect", movement->detector_m / pl_units_length_m (units),
                           1);
  set_whole (writer, "numDetects", called != 0);
  set_whole (writer, "DetectPhase1", 0);
  set_phases (writer, "DetectPhase", called, FALSE);
}

static void
set_count (PlUtdfCellWriter writer, const PlCount *count)
{
  set_whole (writer, "Volume", count->volume_vph);
  set_whole (writer, "Peds", count->pedestrians_per_h);
  pl_utdf_cell_set_number (writer, "PHF", count->phf, 3);
  pl_utdf_cell_set_number (writer, "Growth", 100 * count->growth, 1);
  pl_utdf_cell_set_number (writer, "HeavyVehicles", count->heavy_pct, 1);
}

/* Synchro works out a share that has no star, or is blank. */
static void
set_share (PlUtdfCellWriter writer, const PlCount *counts, PlTurn turn)
{
  g_autofree char *text =
      g_strconcat (counts[turn].share_rule == PL_SHARE_FIXED ? "*" : "",
                   pl_number_fixed (counts[turn].shared_lane_pct, 0).text, NULL);

  if (pl_share_is_stated (counts, turn))
    pl_utdf_cell_set_text (writer, "Traffic in shared lane", text);
}

static void
add_movement (PlUtdfCells *cells, const PlUtdfExport *export, int index, int leg, PlTurn turn,
              const PlLaneGroups *groups)
{
  const PlUtdfPlace *place = &export->places[index];
  const PlSignal *signal = pl_project_signal (export->project, index);
  const PlMovement *movement = &signal->legs[leg].movements[turn];
  const PlAssignment *assignment = pl_plan_assignment (export->plan, index);
  const PlMovementPhases *phases = &assignment->movements[leg][turn];
  const PlMovementPhases *ruling = pl_assignment_ruling (assignment, signal, leg, turn);
  const PlPhase *phase =
      &pl_project_phasing_at (export->project, export->plan, index)
           ->phases[pl_phase_set_next (
               ruling->protected_phases ? ruling->protected_phases : ruling->permitted_phases, 0)];
  const PlLaneGroup *group =
      movement->lanes ? pl_lane_groups_find (groups, signal, leg, turn) : NULL;
  PlText column = pl_bound_movement_name (place->bounds[leg], turn);
  PlUtdfCellWriter writer = {cells, PL_SECTION_LANES, place->node, column.text};
  double sat_flow_vph = group ? group->sat_flow_vph : 0;

  set_whole (writer, "Up Node", place->neighbors[leg]);
  set_whole (writer, "Dest Node",
             movement->to_leg == PL_NONE ? NAN : or_blank (place->neighbors[movement->to_leg]));
  set_lanes (writer, movement, export->units);
  set_phases (writer, "Phase", phases->protected_phases, FALSE);
  set_phases (writer, "PermPhase", phases->permitted_phases, phases->free_flow);
  set_detection (writer, movement, phases, export->units);
  pl_utdf_cell_set_time (writer, "LostTime",
                         phase->yellow + phase->all_red + movement->lost_time_adjust);
  pl_utdf_cell_set_time (writer, "Lost Time Adjust", movement->lost_time_adjust);
  set_whole (writer, "IdealFlow", movement->ideal_flow_vphpl);
  set_whole (writer, "SatFlow", movement->sat_flow_vph > 0 ? movement->sat_flow_vph : sat_flow_vph);
  set_whole (writer, "SatFlowPerm",
             phases->sat_flow_permitted_vph > 0                   ? phases->sat_flow_permitted_vph
             : pl_turn_is_left (turn) && phases->permitted_phases ? NAN
                                                                  : sat_flow_vph);
  set_whole (writer, "Allow RTOR", movement->turn_on_red);
  set_count (writer, &pl_project_demand (export->project, export->plan, index)->counts[leg][turn]);
  set_share (writer, pl_project_demand (export->project, export->plan, index)->counts[leg], turn);
  if (turn == PL_TURN_THROUGH)
    set_whole (writer, "CBD", signal->city_center);
  set_whole (writer, "Lane Group Flow", group ? group->flow_vph : 0);
}

static void
add_leg (PlUtdfCells *cells, const PlUtdfExport *export, int index, int side,
         const PlLaneGroups *groups)
{
  const PlUtdfPlace *place = &export->places[index];
  const PlLeg *leg = &pl_project_signal (export->project, index)->legs[side];
  PlUtdfCellWriter writer = {cells, PL_SECTION_LINKS, place->node,
                             pl_bound_name (place->bounds[side])};
  int lanes = 0;

  for (int turn = 0; turn < PL_N_TURNS; turn++)
    if (leg->movements[turn].exists) {
      lanes += leg->movements[turn].lanes;
      add_movement (cells, export, index, side, turn, groups);
    }
  set_whole (writer, "Up ID", place->neighbors[side]);
  set_whole (writer, "Lanes", lanes);
  pl_utdf_cell_set_text (writer, "Name", leg->street);
  pl_utdf_cell_set_number (writer, "Grade", leg->grade_pct, 1);
}

static void
set_clock_times (PlUtdfCellWriter writer, const PlPhasing *phasing, const PlTiming *timing,
                 const PlLayout *layout, int number)
{
  const PlPhase *phase = &phasing->phases[number];
  PlTime offset = pl_offset_on_clock (phasing, timing);
  PlTime start = timing->start + layout->starts[number];
  PlTime end = timing->start + layout->ends[number];
  PlTime yield = end - phase->yellow - phase->all_red;
  gboolean walks_to_the_end = phase->recall >= PL_RECALL_PEDESTRIAN ||
                              (pl_phase_set_has (phasing->reference_phases, number) &&
                               phasing->control != PL_CONTROL_PRETIMED && !timing->uncoordinated);
  PlTime yield_170 = yield - (walks_to_the_end ? phase->ped_clear : 0);
  const struct {
    const char *record;
    PlTime time;
  } times[] = {{"Start", start},
               {"End", end},
               {"Yield", yield},
               {"Yield170", yield_170},
               {"LocalStart", start - offset},
               {"LocalYield", yield - offset},
               {"LocalYield170", yield_170 - offset}};

  for (gsize i = 0; i < G_N_ELEMENTS (times); i++)
    pl_utdf_cell_set_time (writer, times[i].record, pl_time_wrap (times[i].time, timing->cycle));
}

/* UTDF has one digit for a position. */
static int
find_position (const PlPhasing *phasing, const PlTiming *timing, int number)
{
  const PlPhase *phase = &phasing->phases[number];
  int phases[PL_MAX_PHASES];
  int count = pl_ring_phases (phasing, timing, phase->barrier, phase->ring, phases);
  gboolean usable = TRUE;
  int rank = 0;

  for (int i = 0, before = 0; i < count; before = timing->positions[phases[i++]]) {
    usable &= timing->positions[phases[i]] > before && timing->positions[phases[i]] <= 9;
    rank = phases[i] == number ? i + 1 : rank;
  }
  return usable ? timing->positions[number] : MIN (rank, 9);
}

static void
add_phases (PlUtdfCells *cells, const PlProject *project, const PlPhasing *phasing,
            const PlTiming *timing, int id)
{
  PlLayout layout;

  pl_layout_compute (phasing, timing, &layout);
  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));) {
    const PlPhase *phase = &phasing->phases[number];
    PlText column = pl_utdf_phase_column (number);
    PlUtdfCellWriter writer = {cells, PL_SECTION_PHASES, id, column.text};
    set_whole (writer, "BRP",
               100 * phase->barrier + 10 * phase->ring + find_position (phasing, timing, number));
    pl_utdf_cell_set_time (writer, "MinGreen", phase->min_green);
    pl_utdf_cell_set_time (writer, "MaxGreen",
                           timing->splits[number] - phase->yellow - phase->all_red);
    pl_utdf_cell_set_time (writer, "Yellow", phase->yellow);
    pl_utdf_cell_set_time (writer, "AllRed", phase->all_red);
    set_whole (writer, "Recall", phase->recall);
    if (phase->walk > 0) {
      pl_utdf_cell_set_time (writer, "Walk", phase->walk);
      pl_utdf_cell_set_time (writer, "DontWalk", phase->ped_clear);
      set_whole (writer, "PedCalls", phase->ped_calls_per_h);
    }
    pl_utdf_cell_set_time (writer, "MinSplit", pl_phase_required_split (project, phase));
    pl_utdf_cell_set_time (writer, "VehExt", phase->passage);
    set_whole (writer, "DualEntry", phase->dual_entry != 0);
    set_whole (writer, "InhibitMax", phase->force_off == PL_FORCE_OFF_FIXED);
    set_clock_times (writer, phasing, timing, &layout, number);
  }
}

/* UTDF has no pretimed controller that runs free, and no semi-actuated one that does not. */
static int
control_code (const PlPhasing *phasing, const PlTiming *timing)
{
  if (timing->uncoordinated)
    return phasing->control == PL_CONTROL_SEMI_ACTUATED ? PL_UTDF_SEMI_ACTUATED_FREE
                                                        : PL_UTDF_ACTUATED_FREE;
  return phasing->control == PL_CONTROL_PRETIMED ? PL_UTDF_PRETIMED : PL_UTDF_ACTUATED_COORDINATED;
}

static void
add_controller (PlUtdfCells *cells, const PlUtdfExport *export, int index)
{
  const PlPhasing *phasing = pl_plan_phasing (export->plan, index);
  const PlTiming *timing = pl_plan_timing (export->plan, index);
  const PlUtdfPlace *place = &export->places[pl_project_first_signal (export->project, index)];
  PlUtdfCellWriter writer = {cells, PL_SECTION_TIMEPLANS, place->controller, "DATA"};
  PlPhaseSet references = phasing->reference_phases & phasing->used;
  PlTime offset = pl_offset_on_clock (phasing, timing);
  int first = pl_phase_set_next (references, 0);
  int second = pl_phase_set_next (references, first);
  int code = 0;

  while (pl_utdf_references[code] != phasing->reference)
    code++;
  set_whole (writer, "Control Type", control_code (phasing, timing));
  pl_utdf_cell_set (writer, "Cycle Length",
                    pl_number_fixed (pl_time_seconds (timing->cycle), 1).text, TRUE);
  set_whole (writer, "Referenced To", code);
  set_whole (writer, "Reference Phase", second ? 100 * first + second : first);
  pl_utdf_cell_set (writer, "Offset", pl_number_fixed (pl_time_seconds (offset), 1).text, TRUE);
  set_whole (writer, "Master", pl_is_master (export->plan, index) && offset == 0);
  add_phases (cells, export->project, phasing, timing, place->controller);
  set_phases ((PlUtdfCellWriter){cells, PL_SECTION_LANES, place->node, "PED"}, "Phase",
              phasing->pedestrian_phases, FALSE);
  set_phases ((PlUtdfCellWriter){cells, PL_SECTION_LANES, place->node, "HOLD"}, "Phase",
              phasing->hold_phases, FALSE);
}

void
pl_utdf_cells_add_signals (PlUtdfCells *cells, const PlUtdfExport *export)
{
  const PlProject *project = export->project;
  g_autofree PlLaneGroups *groups = g_new (PlLaneGroups, 1);

  for (int index = 0; index < pl_project_n_signals (project); index++) {
    const PlSignal *signal = pl_project_signal (project, index);
    pl_lane_groups_form (project, export->plan, index, groups);
    for (int side = 0; side < PL_MAX_LEGS; side++)
      if (signal->legs[side].present)
        add_leg (cells, export, index, side, groups);
  }
  for (int index = 0; index < pl_project_n_controllers (project); index++)
    add_controller (cells, export, index);
}

void
pl_utdf_cell_set_travel (PlUtdfCellWriter writer, const char *time_record, PlRoad road,
                         PlUnits units)
{
  pl_utdf_cell_set_number (writer, "Distance", road.length_m / pl_units_length_m (units), 1);
  pl_utdf_cell_set_number (writer, "Speed", road.speed_mps / pl_units_speed_mps (units), 2);
  pl_utdf_cell_set_number (writer, time_record, road.length_m / road.speed_mps, 1);
}

void
pl_utdf_cells_add_link (PlUtdfCells *cells, int node, int bound, double length_m, double speed_mps,
                        PlUnits units)
{
  pl_utdf_cell_set_travel ((PlUtdfCellWriter){cells, PL_SECTION_LINKS, node, pl_bound_name (bound)},
                           "Time", (PlRoad){length_m, speed_mps}, units);
}

void
pl_utdf_cells_add_approach (PlUtdfCells *cells, int node, int bound, const PlLeg *leg,
                            double length_m, double speed_mps, PlUnits units)
{
  static const PlTurn preference[] = {PL_TURN_THROUGH, PL_TURN_LEFT, PL_TURN_RIGHT,
                                      PL_TURN_HARD_LEFT, PL_TURN_HARD_RIGHT};

  for (gsize i = 0; i < G_N_ELEMENTS (preference); i++)
    if (leg->movements[preference[i]].exists) {
      PlText column = pl_bound_movement_name (bound, preference[i]);
      pl_utdf_cell_set_travel ((PlUtdfCellWriter){cells, PL_SECTION_LANES, node, column.text},
                               "TravelTime", (PlRoad){length_m, speed_mps}, units);
      return;
    }
}
