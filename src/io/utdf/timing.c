/* Reads the [Timeplans] and [Phases] sections. */
#include "io/utdf/import.h"

#include "base/error.h"
#include "model/control/faults.h"
#include "model/control/zones.h"
#include "timing/adjust.h"
#include "timing/layout.h"
#include "timing/minimums.h"
#include "timing/offsets.h"
#include "timing/splits.h"

#include <glib/gi18n-lib.h>

#define USUAL_CYCLE (90 * PL_SECOND)
#define USUAL_MIN_GREEN (5 * PL_SECOND)
#define USUAL_YELLOW 35
#define USUAL_ALL_RED 10

const PlReference pl_utdf_references[PL_N_REFERENCE_CODES] = {
    PL_REFERENCE_BOTH_GREEN, PL_REFERENCE_YELLOW, PL_REFERENCE_RED, PL_REFERENCE_FIRST_GREEN,
    PL_REFERENCE_DONT_WALK};

typedef struct {
  PlImport *import;
  PlPlan *plan;
  int controller;
  int id;
  const char *name; /* of its first signal */
  PlPhasing *phasing;
  PlTiming *timing;
  PlPhaseSet dropped;            /* named for traffic or pedestrians, but without times */
  PlTime starts[PL_PHASE_SLOTS]; /* on the system clock, as the file has them */
} Reading;

static PlRecord
plan_record (const Reading *reading, const char *name)
{
  return pl_import_record (reading->import, PL_SECTION_TIMEPLANS, reading->id, name);
}

static PlRecord
phase_record (const Reading *reading, const char *name)
{
  return pl_import_record (reading->import, PL_SECTION_PHASES, reading->id, name);
}

static PlTime
phase_time (const Reading *reading, const char *name, int phase, PlTime blank)
{
  return pl_record_time (phase_record (reading, name), pl_utdf_phase_column (phase).text, blank);
}

static gboolean
has_cell (const Reading *reading, const char *name, int phase)
{
  return *pl_record_text (phase_record (reading, name), pl_utdf_phase_column (phase).text) != 0;
}

/* A file of volumes alone claims no timing, so nothing in it is missing. */
static void
flag_missing (const Reading *reading, const char **fault, const char *cause)
{
  if (pl_utdf_table_has_section (reading->import->network->table, PL_SECTION_PHASES))
    pl_fault_add (fault, cause);
}

int
pl_utdf_standard_place (int phase)
{
  int index = phase - 1;

  return 100 * (1 + 2 * (index / 8) + index % 4 / 2) + 10 * (1 + index % 8 / 4) + 1 + index % 2;
}

static PlTime
read_clearance (const Reading *reading, const char *name, int phase, const char *setting,
                PlTime usual)
{
  PlTime time = phase_time (reading, name, phase, -1);

  if (time >= 0)
    return time;
  time = pl_record_time (pl_import_setting (reading->import, setting), "DATA", usual);
  pl_warn (reading->import->notes->assumed, _ ("%s: where a phase has no %s time, %s s is used."),
           reading->name, name, pl_time_text (time).text);
  if (!has_cell (reading, name, phase)) {
    g_autofree char *cause = g_strdup_printf (_ ("a phase has no %s time"), name);
    flag_missing (reading, &reading->phasing->fault, cause);
  }
  return time;
}

static void
read_phase (Reading *reading, int number)
{
  PlPhase *phase = &reading->phasing->phases[number];
  PlText column = pl_utdf_phase_column (number);
  int place = pl_record_int (phase_record (reading, "BRP"), column.text, 111, 999,
                             pl_utdf_standard_place (number));

  if (place / 10 % 10 == 0) {
    pl_record_fail (phase_record (reading, "BRP"), column.text, _ ("rings are numbered from 1"));
    place = pl_utdf_standard_place (number);
  }
  phase->passage = PL_DEFAULT_PASSAGE;
  phase->barrier = place / 100;
  phase->ring = place / 10 % 10;
  reading->timing->positions[number] = place % 10;
  phase->min_green = phase_time (reading, "MinGreen", number, USUAL_MIN_GREEN);
  phase->yellow = read_clearance (reading, "Yellow", number, "yellowTime", USUAL_YELLOW);
  phase->all_red = read_clearance (reading, "AllRed", number, "allRedTime", USUAL_ALL_RED);
  phase->walk = phase_time (reading, "Walk", number, 0);
  phase->ped_clear = phase->walk > 0 ? phase_time (reading, "DontWalk", number, 0) : 0;
  phase->recall = pl_record_int (phase_record (reading, "Recall"), column.text, PL_RECALL_NONE,
                                 PL_RECALL_REST_IN_WALK, PL_RECALL_NONE);
  /* Mostly MinSplit only repeats the rule, and then it should follow when the times are edited. */
  PlTime min_split = phase_time (reading, "MinSplit", number, 0);
  if (min_split > pl_phase_required_split (reading->import->project, phase))
    phase->min_split = min_split;
  pl_import_catch (reading->import, &reading->phasing->fault);
}

static void
read_split (Reading *reading, int number)
{
  const PlPhase *phase = &reading->phasing->phases[number];
  PlTime cycle = reading->timing->cycle;
  PlTime start = phase_time (reading, "Start", number, 0);
  PlTime end = phase_time (reading, "End", number, -1);

  if (!has_cell (reading, "Start", number))
    pl_record_fail (phase_record (reading, "End"), pl_utdf_phase_column (number).text,
                    _ ("the phase has an end, but no start"));
  if (end < 0)
    end = start + phase_time (reading, "MaxGreen", number, 0) + phase->yellow + phase->all_red;
  reading->starts[number] = pl_time_wrap (start, cycle);
  reading->timing->splits[number] = pl_time_wrap (end - start - 1, cycle) + 1;
}

/* The one of @phases that starts when @before ends, or that follows none of them if that is 0. */
static int
find_successor (const Reading *reading, const int *phases, int count, int before)
{
  for (int i = 0; i < count; i++) {
    int follows = 0;
    for (int j = 0; j < count; j++)
      if (j != i && reading->starts[phases[i]] ==
                        (reading->starts[phases[j]] + reading->timing->splits[phases[j]]) %
                            reading->timing->cycle)
        follows = phases[j];
    if (follows == before)
      return phases[i];
  }
  return 0;
}

/* Where the times show another order than BRP does, the times are what runs. */
static void
order_ring_by_times (Reading *reading, int barrier, int ring)
{
  int phases[PL_MAX_PHASES], order[PL_MAX_PHASES];
  int count = pl_ring_phases (reading->phasing, reading->timing, barrier, ring, phases);
  gboolean differs = FALSE;

  for (int i = 0; i < count; i++) {
    order[i] = find_successor (reading, phases, count, i ? order[i - 1] : 0);
    if (!order[i])
      return;
    differs |= order[i] != phases[i];
  }
  if (!differs)
    return;
  for (int i = 0; i < count; i++)
    reading->timing->positions[order[i]] = i + 1;
  pl_warn (reading->import->notes->assumed,
           _ ("%s: the phase order (BRP) disagrees with the start times, so the times are used."),
           reading->name);
}

static void
place_on_clock (Reading *reading)
{
  const PlPhasing *phasing = reading->phasing;
  PlTiming *timing = reading->timing;
  int first = pl_phase_set_next (phasing->used, 0);
  PlLayout layout;

  for (int barrier = 1; barrier <= PL_MAX_BARRIERS; barrier++)
    for (int ring = 1; ring <= PL_MAX_RINGS; ring++)
      order_ring_by_times (reading, barrier, ring);
  if (!pl_timing_check (phasing, timing, &reading->import->error))
    return;
  pl_layout_compute (phasing, timing, &layout);
  timing->start = pl_time_wrap (reading->starts[first] - layout.starts[first], timing->cycle);
  for (int phase = first; phase; phase = pl_phase_set_next (phasing->used, phase)) {
    PlTime expected = pl_time_wrap (timing->start + layout.starts[phase], timing->cycle);
    if (expected != reading->starts[phase])
      pl_record_fail (phase_record (reading, "Start"), pl_utdf_phase_column (phase).text,
                      _ ("the phase starts at %s s, but its ring and barrier put it at %s s"),
                      pl_time_text (reading->starts[phase]).text, pl_time_text (expected).text);
  }
}

/* Calls @visit on every movement that the controller runs. */
static void
visit_movements (Reading *reading, void (*visit) (Reading *, int signal, int leg, PlTurn))
{
  const PlProject *project = reading->import->project;

  for (int index = 0; index < pl_project_n_signals (project); index++) {
    const PlSignal *signal = pl_project_signal (project, index);
    for (int leg = 0; signal->controller == reading->controller && leg < PL_MAX_LEGS; leg++)
      for (int turn = 0; turn < PL_N_TURNS; turn++)
        if (signal->legs[leg].movements[turn].exists)
          visit (reading, index, leg, turn);
  }
}

static PlMovementPhases *
phases_of (const Reading *reading, int signal, int leg, PlTurn turn)
{
  return &pl_plan_edit_assignment (reading->plan, signal)->movements[leg][turn];
}

static void
use_named_phases (Reading *reading, int signal, int leg, PlTurn turn)
{
  reading->phasing->used |= pl_phases_serving (phases_of (reading, signal, leg, turn));
}

/* One phase for each road, with permitted turns. */
static void
assign_simple_phase (Reading *reading, int signal, int leg, PlTurn turn)
{
  static const int phases[PL_MAX_LEGS / 2] = {2, 4, 10, 12};
  PlMovementPhases *movement = phases_of (reading, signal, leg, turn);

  *(turn == PL_TURN_THROUGH ? &movement->protected_phases : &movement->permitted_phases) =
      PL_PHASE_BIT (phases[leg / 2]);
  reading->phasing->used |= PL_PHASE_BIT (phases[leg / 2]);
}

static void
drop_idle_phases (Reading *reading, int signal, int leg, PlTurn turn)
{
  PlMovementPhases *movement = phases_of (reading, signal, leg, turn);
  const PlSignal *junction = pl_project_signal (reading->import->project, signal);
  PlPhaseSet used = reading->phasing->used;
  PlPhaseSet idle = pl_phases_serving (movement) & ~used;

  if (idle)
    pl_warn (reading->import->notes->left_out, _ ("%s: %s names phase %d, which is not in use."),
             junction->name, pl_signal_movement_name (junction, leg, turn).text,
             pl_phase_set_next (idle, 0));
  reading->dropped |= idle;
  movement->protected_phases &= used;
  movement->permitted_phases &= used;
}

/* For phases whose times no cycle can hold. */
static void
give_usual_times (PlPhasing *phasing)
{
  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));) {
    PlPhase *phase = &phasing->phases[number];
    phase->min_green = USUAL_MIN_GREEN;
    phase->yellow = USUAL_YELLOW;
    phase->all_red = USUAL_ALL_RED;
    phase->walk = phase->ped_clear = phase->min_split = 0;
  }
  pl_fault_add (&phasing->fault, _ ("its phases’ times fit no cycle"));
}

static void
make_up_splits (Reading *reading)
{
  const PlProject *project = reading->import->project;
  PlTiming *timing = reading->timing;

  if (timing->cycle == 0)
    timing->cycle = USUAL_CYCLE;
  if (pl_controller_min_cycle (project, reading->plan, reading->controller) > PL_MAX_CYCLE)
    give_usual_times (reading->phasing);
  pl_adjust_fresh_splits (project, reading->plan, reading->controller, timing);
}

static void
assume_timing (Reading *reading)
{
  PlPhasing *phasing = reading->phasing;

  visit_movements (reading, use_named_phases);
  if (!phasing->used) {
    visit_movements (reading, assign_simple_phase);
    flag_missing (reading, &phasing->fault, _ ("the file has no phases for it"));
  }
  if (!phasing->used)
    phasing->used = PL_PHASE_BIT (2);
  for (int phase = 0; (phase = pl_phase_set_next (phasing->used, phase));)
    read_phase (reading, phase);
  reading->timing->uncoordinated = TRUE;
  make_up_splits (reading);
  pl_warn (reading->import->notes->assumed,
           _ ("%s has no timing in the file, so it was given one that suits its volumes. Check its "
              "phases and clearances."),
           reading->name);
  flag_missing (reading, &reading->timing->fault, _ ("the file has no timing for it"));
}

/* Keeps as near to the file's splits as a sound timing can, so that little is left to retype. */
static void
stand_in (Reading *reading)
{
  PlTiming *timing = reading->timing;
  PlSplitRules rules =
      pl_split_rules (reading->import->project, reading->plan, reading->controller, timing, NULL);
  PlTiming scaled = *timing;
  int first = pl_phase_set_next (reading->phasing->used, 0);
  PlLayout layout;

  if (timing->cycle > 0 && pl_splits_scale (&rules, timing, &scaled) &&
      pl_timing_check (reading->phasing, &scaled, NULL))
    *timing = scaled;
  else
    make_up_splits (reading);
  pl_layout_compute (reading->phasing, timing, &layout);
  timing->start = pl_time_wrap (reading->starts[first] - layout.starts[first], timing->cycle);
}

static void
read_timing (Reading *reading)
{
  PlPhasing *phasing = reading->phasing;
  PlTiming *timing = reading->timing;

  for (int phase = 0; (phase = pl_phase_set_next (phasing->used, phase));)
    read_phase (reading, phase);
  visit_movements (reading, drop_idle_phases);
  if (timing->cycle == 0 && !timing->fault)
    pl_record_fail (plan_record (reading, "Cycle Length"), "DATA",
                    _ ("the phases have times, but there is no cycle length"));
  for (int phase = 0; timing->cycle > 0 && (phase = pl_phase_set_next (phasing->used, phase));)
    read_split (reading, phase);
  if (timing->cycle > 0 && !reading->import->error)
    place_on_clock (reading);
  pl_import_catch (reading->import, &timing->fault);
  if (!pl_timing_check (phasing, timing, NULL))
    stand_in (reading);
}

static void
read_reference (Reading *reading)
{
  PlPhasing *phasing = reading->phasing;
  int phases = pl_record_int (plan_record (reading, "Reference Phase"), "DATA", 0, 9999, 0);
  PlTime offset = pl_record_time (plan_record (reading, "Offset"), "DATA", -1);

  phasing->reference = pl_utdf_references[pl_record_int (plan_record (reading, "Referenced To"),
                                                         "DATA", 0, PL_N_REFERENCE_CODES - 1, 0)];
  for (; phases > 0; phases /= 100)
    if (phases % 100 <= PL_MAX_PHASES)
      phasing->reference_phases |= PL_PHASE_BIT (phases % 100) & phasing->used;
  PlTime actual = pl_offset_on_clock (phasing, reading->timing);
  if (offset >= 0 && !reading->timing->fault &&
      pl_time_wrap (offset, reading->timing->cycle) != actual)
    pl_warn (reading->import->notes->assumed,
             _ ("%s: the file states an offset of %s s, but its phase times give %s s. The phase "
                "times are used."),
             reading->name, pl_time_text (offset).text, pl_time_text (actual).text);
  if (pl_record_flag (plan_record (reading, "Master"), "DATA", FALSE) && actual == 0 &&
      !pl_plan_has_master (reading->plan))
    pl_zone_set_master (reading->plan, reading->controller, TRUE);
}

/* Looks at every node that the controller runs, on this street or not. */
static void
read_nodes (Reading *reading)
{
  PlImport *import = reading->import;
  PlPhasing *phasing = reading->phasing;

  for (int i = 0; i < pl_utdf_network_n_signals (import->network); i++) {
    const PlNode *node = import->network->signal_nodes->pdata[i];
    if (node->controller != reading->id)
      continue;
    PlPhaseSet walks =
        pl_utdf_phase_set (import->network->table, node->id, "Phase", "PED", NULL, &import->error);
    PlPhaseSet holds =
        pl_utdf_phase_set (import->network->table, node->id, "Phase", "HOLD", NULL, &import->error);
    phasing->pedestrian_phases |= walks & phasing->used;
    phasing->hold_phases |= holds & phasing->used;
    reading->dropped |= (walks | holds) & ~phasing->used;
    if (pl_project_find_signal (import->project, pl_utdf_network_signal (import->network, i)->id) !=
        PL_NONE)
      continue;
    pl_project_edit_controller (import->project, reading->controller)->runs_other_junctions = TRUE;
    pl_warn (import->notes->left_out,
             _ ("%s: its controller also runs node %d, which is not on this street. A new cycle or "
                "offset applies there too."),
             reading->name, node->id);
  }
}

/* Some programs fill an unused phase with zeros, and do not leave it blank. */
static gboolean
is_in_use (const Reading *reading, int phase)
{
  gboolean has_start = has_cell (reading, "Start", phase);
  PlTime start = has_start ? phase_time (reading, "Start", phase, -1) : 0;

  /* A time that cannot be read still shows that the phase is in use. */
  return (has_start || has_cell (reading, "End", phase)) &&
         (start != phase_time (reading, "End", phase, -1) ||
          phase_time (reading, "MaxGreen", phase, -1) != 0);
}

void
pl_import_controller (PlImport *import, int controller)
{
  const PlProject *project = import->project;
  PlPlan *plan = pl_project_edit_plan (import->project, 0);
  int signal = pl_project_first_signal (project, controller);
  const PlNode *node = pl_import_origin (import, signal)->node;
  Reading reading = {.import = import,
                     .plan = plan,
                     .controller = controller,
                     .id = node->controller ? node->controller : node->id,
                     .name = pl_project_signal (project, signal)->name,
                     .phasing = pl_plan_edit_phasing (plan, controller),
                     .timing = pl_plan_edit_timing (plan, controller)};
  int type = pl_record_int (plan_record (&reading, "Control Type"), "DATA", 0, 9, 0);

  pl_import_catch (import, &reading.phasing->fault);
  reading.phasing->control = type == PL_UTDF_PRETIMED ? PL_CONTROL_PRETIMED : PL_CONTROL_ACTUATED;
  reading.timing->uncoordinated =
      type == PL_UTDF_ACTUATED_FREE || type == PL_UTDF_SEMI_ACTUATED_FREE;
  reading.timing->cycle = pl_record_time (plan_record (&reading, "Cycle Length"), "DATA", 0);
  for (int phase = 1; phase <= PL_MAX_PHASES; phase++)
    if (is_in_use (&reading, phase))
      reading.phasing->used |= PL_PHASE_BIT (phase);
  pl_import_catch (import, &reading.timing->fault);
  if (reading.phasing->used)
    read_timing (&reading);
  else
    assume_timing (&reading);
  read_reference (&reading);
  read_nodes (&reading);
  pl_import_catch (import, &reading.phasing->fault);
  /* New splits would not bring the phase back. */
  if (reading.dropped && pl_fault_is_set (reading.timing->fault)) {
    g_autofree char *cause = g_strdup_printf (_ ("phase %d is named, but has no times"),
                                              pl_phase_set_next (reading.dropped, 0));
    pl_fault_add (&reading.phasing->fault, cause);
  }
}
