#include "app/cells/problem-cells.h"

#include "model/control/faults.h"
#include "model/street/arterial.h"

PlInputCell
pl_problem_cell (const PlProject *project, const PlProblem *problem, PlCellTableKind *kind)
{
  int signal = problem->signal;
  int leg =
      problem->leg == PL_NONE ? pl_arterial_leg (project, signal, PL_SIDE_BEHIND) : problem->leg;
  int turn = problem->turn == PL_NONE ? PL_TURN_THROUGH : problem->turn;

  switch (problem->kind) {
  case PL_PROBLEM_SHORT_SPLIT:
  case PL_PROBLEM_SHORT_PEDESTRIAN_TIME:
  case PL_PROBLEM_UNPROTECTED_CROSSING:
    *kind = PL_CELLS_TIMING;
    return (PlInputCell){PL_FIELD_SPLIT, signal, PL_NONE, PL_NONE, problem->phase};
  case PL_PROBLEM_NEEDS_REPAIR:
    if (pl_fault_is_set (pl_project_signal (project, signal)->fault)) {
      *kind = PL_CELLS_LANES;
      return (PlInputCell){PL_FIELD_LANE_USE, signal, leg, PL_NONE, 0};
    }
    G_GNUC_FALLTHROUGH;
  case PL_PROBLEM_NO_COMPARISON:
  case PL_PROBLEM_NOT_COORDINATED:
    *kind = PL_CELLS_TIMING;
    return pl_cell_of_signal (PL_FIELD_CYCLE, signal);
  case PL_PROBLEM_SHORT_YELLOW:
    *kind = PL_CELLS_CLEARANCES;
    return (PlInputCell){PL_FIELD_YELLOW, signal, PL_NONE, PL_NONE, problem->phase};
  case PL_PROBLEM_PATTERN_NOT_ALLOWED:
    *kind = PL_CELLS_CONTROLLERS;
    return pl_cell_of_signal (pl_station_side_of (pl_arterial_station (project, signal), leg) >
                                      PL_SIDE_AHEAD
                                  ? PL_FIELD_CROSS_PATTERNS
                                  : PL_FIELD_PATTERNS,
                              signal);
  case PL_PROBLEM_CONFLICT:
  case PL_PROBLEM_YELLOW_TRAP:
    *kind = PL_CELLS_LANES;
    return (PlInputCell){PL_FIELD_LEFT_TREATMENT, signal, leg, PL_NONE, 0};
  case PL_PROBLEM_NO_SERVICE:
    *kind = PL_CELLS_LANES;
    return (PlInputCell){PL_FIELD_LANE_USE, signal, leg, PL_NONE, 0};
  case PL_PROBLEM_UNEVEN_LANES:
    *kind = PL_CELLS_LANE_FACTORS;
    return (PlInputCell){PL_FIELD_SHARED_LANE, signal, leg, turn, 0};
  case PL_PROBLEM_LONG_QUEUE:
    if (turn != PL_TURN_THROUGH &&
        pl_project_signal (project, signal)->legs[leg].movements[turn].bay_length_m > 0) {
      *kind = PL_CELLS_BAYS;
      return (PlInputCell){PL_FIELD_BAY, signal, leg, turn, 0};
    }
    G_GNUC_FALLTHROUGH;
  default:
    *kind = PL_CELLS_VOLUMES;
    return (PlInputCell){PL_FIELD_VOLUME, signal, leg, turn, 0};
  }
}
