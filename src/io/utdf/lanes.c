/* Reads the [Lanes] section. */
#include "io/utdf/import.h"

#include "base/error.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_STATED_FACTOR 3

/* One column of one node. */
typedef struct {
  PlImport *import;
  int node;
  PlText name;
} Column;

static PlRecord
record (const Column *column, const char *name)
{
  return pl_import_record (column->import, PL_SECTION_LANES, column->node, name);
}

static double
number (const Column *column, const char *name, double max, double blank)
{
  return pl_record_number (record (column, name), column->name.text, 0, max, blank);
}

static int
whole (const Column *column, const char *name, int max, int blank)
{
  return pl_record_int (record (column, name), column->name.text, 0, max, blank);
}

/* For what cannot be 0: the cell, or else the network's default, or else @usual. */
static double
positive (const Column *column, const char *name, const char *setting, double max, double usual)
{
  double value = number (column, name, max, 0);

  if (value == 0)
    value = pl_record_number (pl_import_setting (column->import, setting), "DATA", 0, max, 0);
  return value > 0 ? value : usual;
}

static PlAssignment *
assignment_of (const PlImport *import, int signal)
{
  return pl_plan_edit_assignment (pl_project_edit_plan (import->project, 0), signal);
}

static void
read_lane_group (const Column *column, PlMovement *movement, PlMovementPhases *phases)
{
  double unit_m = pl_units_length_m (column->import->project->units);
  int shared = whole (column, "Shared", 3, 0);
  int bay_lanes = whole (column, "StLanes", PL_MAX_LANES, movement->lanes);
  double width = positive (column, "Width", "DefWidth", 100, 0);

  movement->shares_left = (shared & 1) != 0;
  movement->shares_right = (shared & 2) != 0;
  if (width > 0)
    movement->lane_width_m = width * unit_m;
  if (bay_lanes > 0)
    movement->bay_length_m = number (column, "Storage", PL_MAX_LENGTH_M, 0) * unit_m;
  if (movement->bay_length_m > 0 && bay_lanes < movement->lanes)
    movement->bay_lanes = bay_lanes;
  movement->ideal_flow_vphpl =
      positive (column, "IdealFlow", "DefFlow", PL_MAX_FLOW_VPH, movement->ideal_flow_vphpl);
  movement->sat_flow_vph = number (column, "SatFlow", PL_MAX_FLOW_VPH, 0);
  phases->sat_flow_permitted_vph = number (column, "SatFlowPerm", PL_MAX_FLOW_VPH, 0);
  if (movement->ideal_flow_vphpl < 1 ||
      (movement->sat_flow_vph > 0 && movement->sat_flow_vph < 1)) {
    pl_record_fail (record (column, movement->ideal_flow_vphpl < 1 ? "IdealFlow" : "SatFlow"),
                    column->name.text, _ ("no lane carries less than 1 veh/h"));
    movement->ideal_flow_vphpl = pl_movement_make (PL_NONE, 1).ideal_flow_vphpl;
    movement->sat_flow_vph = 0;
  }
  if (movement->sat_flow_vph == 0)
    pl_warn (column->import->notes->assumed,
             _ ("Where the file gives no saturation flow, it is computed from the lanes."));
}

/* Growth is in percent, but some programs write the factor, or 0 for none. */
static double
read_growth (const Column *column)
{
  double stated = number (column, "Growth", 100 * PL_MAX_GROWTH_FACTOR, 100);

  if (stated > MAX_STATED_FACTOR)
    return stated / 100;
  double factor = stated > 0 ? stated : 1;
  pl_warn (column->import->notes->assumed,
           _ ("A Growth of %s is taken to mean %s %% of the volume."), pl_number_text (stated).text,
           pl_number_fixed (100 * factor, 0).text);
  return factor;
}

static void
read_count (const Column *column, PlCount *count)
{
  PlImport *import = column->import;
  double usual_heavy = pl_record_number (pl_import_setting (import, "HV"), "DATA", 0, 1, NAN);

  count->volume_vph = number (column, "Volume", PL_MAX_FLOW_VPH, 0);
  count->phf = positive (column, "PHF", "PHF", 1, PL_DEFAULT_PHF);
  count->growth = read_growth (column);
  count->heavy_pct = number (column, "HeavyVehicles", 100,
                             isnan (usual_heavy) ? PL_DEFAULT_HEAVY_PCT : 100 * usual_heavy);
  count->pedestrians_per_h = number (column, "Peds", PL_MAX_FLOW_VPH, 0);
  if (count->phf < PL_MIN_PHF && count->volume_vph > 0)
    pl_warn (import->notes->assumed,
             _ ("Node %d: a peak hour factor cannot be under 0.25, so that is used for %s."),
             column->node, column->name.text);
  count->phf = MAX (count->phf, PL_MIN_PHF);
  if (count->volume_vph > 0 && number (column, "PHF", 1, 0) == 0)
    pl_warn (import->notes->assumed, _ ("Where the file gives no peak hour factor, %s is used."),
             pl_number_text (count->phf).text);
}

static void
read_movement (PlImport *import, int signal, int leg, PlTurn turn)
{
  const PlOrigin *origin = pl_import_origin (import, signal);
  PlUtdfLink link = {origin->node, origin->bounds[leg]};
  Column column = {import, link.node->id, pl_bound_movement_name (link.bound, turn)};
  PlSignal *junction = pl_project_edit_signal (import->project, signal);
  PlMovement *movement = &junction->legs[leg].movements[turn];
  PlDemand *demand = pl_project_edit_demand (import->project, 0, signal);
  PlMovementPhases *phases = &assignment_of (import, signal)->movements[leg][turn];
  const char *name = column.name.text;
  int lanes = whole (&column, "Lanes", PL_MAX_LANES, 0);

  if (!*pl_record_text (record (&column, "Up Node"), name) && lanes == 0 &&
      number (&column, "Volume", PL_MAX_FLOW_VPH, 0) == 0)
    return;
  *movement = pl_movement_make (
      pl_origin_leg (origin, pl_utdf_network_exit (import->network, link, turn)), lanes);
  if (lanes > 0)
    read_lane_group (&column, movement, phases);
  phases->protected_phases = pl_utdf_phase_set (import->network->table, column.node, "Phase", name,
                                                &phases->free_flow, &import->error);
  phases->permitted_phases = pl_utdf_phase_set (import->network->table, column.node, "PermPhase",
                                                name, &phases->free_flow, &import->error);
  movement->turn_on_red =
      pl_turn_is_right (turn) && pl_record_flag (record (&column, "Allow RTOR"), name, TRUE);
  junction->city_center |= pl_record_flag (record (&column, "CBD"), name, FALSE);
  read_count (&column, &demand->counts[leg][turn]);
  if (number (&column, "BusStops", PL_MAX_FLOW_VPH, 0) > 0 ||
      number (&column, "Bicycles", PL_MAX_FLOW_VPH, 0) > 0)
    pl_warn (import->notes->left_out,
             _ ("Bus stops and bicycles count only as far as the file's saturation flows allow for "
                "them."));
}

/* UTDF lists every turn between two legs, even into a one-way street. */
static void
drop_unused_movements (PlSignal *signal, PlAssignment *assignment, PlDemand *demand)
{
  PlDemand empty;

  pl_demand_init (&empty);
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      if (demand->counts[leg][turn].volume_vph == 0 &&
          pl_signal_host_turn (signal, leg, turn) == PL_NONE) {
        signal->legs[leg].movements[turn] = (PlMovement){0};
        assignment->movements[leg][turn] = (PlMovementPhases){0};
        demand->counts[leg][turn] = empty.counts[leg][turn];
      }
}

static void
note_stray_volumes (PlImport *import, const PlNode *node)
{
  for (int bound = 0; bound < PL_N_BOUNDS; bound++)
    for (int turn = 0; !node->up[bound] && turn < PL_N_TURNS; turn++) {
      Column column = {import, node->id, pl_bound_movement_name (bound, turn)};
      if (number (&column, "Volume", PL_MAX_FLOW_VPH, 0) > 0)
        pl_warn (import->notes->left_out,
                 _ ("Node %d has a volume for %s, but no link of its own for that approach."),
                 node->id, column.name.text);
    }
}

void
pl_import_lanes (PlImport *import, int signal)
{
  PlSignal *junction = pl_project_edit_signal (import->project, signal);
  int node = pl_import_origin (import, signal)->node->id;

  if (pl_import_record (import, PL_SECTION_LANES, node, "Lanes").row == PL_NONE && !import->error)
    pl_fail (&import->error, PL_ERROR_FORMAT, _ ("The [Lanes] section has no lanes for signal %d"),
             node);
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    for (int turn = 0; junction->legs[leg].present && turn < PL_N_TURNS; turn++) {
      read_movement (import, signal, leg, turn);
      pl_import_catch (import, &junction->fault);
    }
  note_stray_volumes (import, pl_import_origin (import, signal)->node);
  pl_import_lane_choice (import, signal);
  pl_import_catch (import, &junction->fault);
  drop_unused_movements (junction, assignment_of (import, signal),
                         pl_project_edit_demand (import->project, 0, signal));
}

static PlTime
read_lost_time_adjust (const Column *column, const PlPhasing *phasing,
                       const PlMovementPhases *movement)
{
  PlPhaseSet phases = pl_phases_serving (movement);
  double limit_s = pl_time_seconds (PL_MAX_LOST_TIME_ADJUST);
  double stated_s = pl_record_number (record (column, "Lost Time Adjust"), column->name.text,
                                      -limit_s, limit_s, NAN);
  double lost_s =
      pl_record_number (record (column, "LostTime"), column->name.text, -limit_s, limit_s, NAN);
  int first =
      pl_phase_set_next (movement->protected_phases ? movement->protected_phases : phases, 0);

  /* With several phases, LostTime does not say whose clearance it includes. */
  if (!first || isnan (lost_s) || (phases != PL_PHASE_BIT (first) && !isnan (stated_s)))
    return isnan (stated_s) ? 0 : pl_time_from_seconds (stated_s);
  PlTime adjust = pl_time_from_seconds (lost_s) - phasing->phases[first].yellow -
                  phasing->phases[first].all_red;
  if (ABS (adjust) <= PL_MAX_LOST_TIME_ADJUST)
    return adjust;
  pl_record_fail (record (column, "LostTime"), column->name.text,
                  _ ("it is nowhere near the phase’s yellow and all-red"));
  return 0;
}

void
pl_import_lost_times (PlImport *import, int signal)
{
  const PlOrigin *origin = pl_import_origin (import, signal);

  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      PlMovement *movement =
          &pl_project_edit_signal (import->project, signal)->legs[leg].movements[turn];
      if (movement->lanes == 0)
        continue;
      Column column = {import, origin->node->id,
                       pl_bound_movement_name (origin->bounds[leg], turn)};
      movement->lost_time_adjust = read_lost_time_adjust (
          &column,
          pl_project_phasing_at (import->project, pl_project_current_plan (import->project),
                                 signal),
          &assignment_of (import, signal)->movements[leg][turn]);
      pl_import_catch (import, &pl_project_edit_signal (import->project, signal)->fault);
    }
}
