#include "io/utdf/actuation.h"

#include "base/error.h"
#include "io/utdf/network.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
  const PlUtdfNetwork *network;
  PlSection section;
  int node;
  GError **fault;
} Rows;

static PlRecord
record (Rows rows, const char *name)
{
  return pl_utdf_record (rows.network->table, rows.section, rows.node, name, rows.fault);
}

/* 0 for an ID that is no node's number. */
static int
node_number (const char *id)
{
  guint64 number = 0;

  g_ascii_string_to_unsigned (id, 10, 1, PL_MAX_NODE_ID, &number, NULL);
  return (int) number;
}

/* The file's phases for a movement, of the kind that @permitted says. */
static PlPhaseSet
stated_phases (Rows lanes, const char *column, gboolean permitted)
{
  return pl_utdf_phase_set (lanes.network->table, lanes.node, permitted ? "PermPhase" : "Phase",
                            column, NULL, NULL);
}

/* The number that the file has for @phase, which in an older project may have been given another
 * since; 0 if the file has no phase for its movements. */
static int
number_in_file (const PlUtdfNetwork *network, const PlProject *project, const PlPlan *plan,
                int controller, int phase)
{
  PlPhaseSet stated = 0;
  gboolean serves = FALSE;

  for (int index = 0; index < pl_project_n_signals (project); index++) {
    const PlSignal *signal = pl_project_signal (project, index);
    Rows lanes = {network, PL_SECTION_LANES, node_number (signal->id), NULL};
    for (int i = 0; signal->controller == controller && i < PL_MAX_LEGS * PL_N_TURNS; i++) {
      const PlMovementPhases *own =
          &pl_plan_assignment (plan, index)->movements[i / PL_N_TURNS][i % PL_N_TURNS];
      if (!pl_phase_set_has (pl_phases_serving (own), phase))
        continue;
      serves = TRUE;
      stated |= stated_phases (
          lanes, pl_signal_movement_name (signal, i / PL_N_TURNS, i % PL_N_TURNS).text,
          !pl_phase_set_has (own->protected_phases, phase));
    }
  }
  return !serves || pl_phase_set_has (stated, phase) ? phase : pl_phase_set_next (stated, 0);
}

static void
read_phase (Rows rows, const char *column, PlPhase *phase)
{
  double calls_per_h = pl_record_number (record (rows, "PedCalls"), column, 0, PL_MAX_FLOW_VPH, 0);
  /* Without InhibitMax a phase cannot use the time that an earlier one leaves. */
  gboolean fixed =
      pl_record_flag (record (rows, "InhibitMax"), column, phase->force_off == PL_FORCE_OFF_FIXED);

  phase->passage = pl_record_time (record (rows, "VehExt"), column, phase->passage);
  phase->ped_calls_per_h = phase->walk > 0 ? (int) lround (calls_per_h) : 0;
  phase->dual_entry = pl_record_flag (record (rows, "DualEntry"), column, FALSE);
  phase->force_off = fixed ? PL_FORCE_OFF_FIXED : PL_FORCE_OFF_FLOATING;
}

/* Where the file says nothing of detection, the movement keeps the usual. */
static void
read_detection (Rows rows, const char *column, PlPhaseSet used, PlMovement *movement,
                PlMovementPhases *phases)
{
  double unit_m = pl_units_length_m (rows.network->units);
  double reach_m =
      unit_m * pl_record_number (record (rows, "FirstDetect"), column, 0, PL_MAX_LENGTH_M, 0);
  PlPhaseSet called =
      pl_utdf_phase_set (rows.network->table, rows.node, "DetectPhase", column, NULL, rows.fault);
  gboolean calls_nothing = !called && *pl_record_text (record (rows, "DetectPhase1"), column);

  if (calls_nothing || pl_record_int (record (rows, "numDetects"), column, 0, 99, 1) == 0)
    movement->detector_m = 0;
  else if (reach_m > 0)
    movement->detector_m = reach_m;
  /* Calls are by number, so they hold only while the movement has the file's phases. */
  if (called != pl_phases_called (phases) &&
      phases->protected_phases == (stated_phases (rows, column, FALSE) & used) &&
      phases->permitted_phases == (stated_phases (rows, column, TRUE) & used))
    phases->called_phases = called & used;
}

static void
read_signal (Rows rows, PlProject *project, PlPlan *plan, int index)
{
  PlSignal *signal = pl_project_edit_signal (project, index);
  PlAssignment *assignment = pl_plan_edit_assignment (plan, index);

  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      if (signal->legs[leg].movements[turn].lanes > 0)
        read_detection (rows, pl_signal_movement_name (signal, leg, turn).text,
                        pl_plan_phasing (plan, signal->controller)->used,
                        &signal->legs[leg].movements[turn], &assignment->movements[leg][turn]);
}

void
pl_utdf_read_actuation (const PlUtdfNetwork *network, PlProject *project, PlPlan *plan,
                        GPtrArray *warnings)
{
  g_autoptr (GError) fault = NULL;

  for (int index = 0; index < pl_project_n_controllers (project); index++) {
    int node = node_number (pl_project_controller (project, index)->id);
    PlPhasing *phasing = pl_plan_edit_phasing (plan, index);
    PlRecord type = record ((Rows){network, PL_SECTION_TIMEPLANS, node, &fault}, "Control Type");
    if (phasing->control == PL_CONTROL_ACTUATED &&
        pl_record_int (type, "DATA", 0, 9, 0) == PL_UTDF_SEMI_ACTUATED_FREE)
      phasing->control = PL_CONTROL_SEMI_ACTUATED;
    for (int phase = 0; (phase = pl_phase_set_next (phasing->used, phase));) {
      int number = number_in_file (network, project, plan, index, phase);
      if (number)
        read_phase ((Rows){network, PL_SECTION_PHASES, node, &fault},
                    pl_utdf_phase_column (number).text, &phasing->phases[phase]);
    }
  }
  for (int index = 0; index < pl_project_n_signals (project); index++)
    read_signal ((Rows){network, PL_SECTION_LANES,
                        node_number (pl_project_signal (project, index)->id), &fault},
                 project, plan, index);
  if (fault)
    pl_warn (warnings, _ ("%s. The usual setting is used for that, and for any others like it."),
             fault->message);
}
