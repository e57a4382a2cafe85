/* Short ways to the parts of a project's current plan and of its arterial. All but those named
 * "read" are edits, and so may leave an earlier const pointer at the old record. */
#pragma once

#include "model/control/zones.h"
#include "model/street/routes.h"

static inline const PlTiming *
test_read_timing (const PlProject *project, int signal)
{
  return pl_project_timing_at (project, pl_project_current_plan (project), signal);
}

static inline const PlPhasing *
test_read_phasing (const PlProject *project, int signal)
{
  return pl_project_phasing_at (project, pl_project_current_plan (project), signal);
}

static inline const PlMovementPhases *
test_read_phases (const PlProject *project, int signal, int leg, PlTurn turn)
{
  return &pl_plan_assignment (pl_project_current_plan (project), signal)->movements[leg][turn];
}

static inline double
test_read_position_m (const PlProject *project, int station)
{
  return pl_route_position_m (project, pl_project_arterial (project), station);
}

static inline double
test_read_travel_s (const PlProject *project, int link, PlDirection direction)
{
  return pl_route_travel_s (project, pl_project_arterial (project), link, direction);
}

static inline PlTiming *
test_timing (PlProject *project, int signal)
{
  return pl_project_edit_timing_at (project, pl_project_edit_current_plan (project), signal);
}

static inline PlPhasing *
test_phasing (PlProject *project, int signal)
{
  return pl_project_edit_phasing_at (project, pl_project_edit_current_plan (project), signal);
}

static inline PlAssignment *
test_assignment (PlProject *project, int signal)
{
  return pl_plan_edit_assignment (pl_project_edit_current_plan (project), signal);
}

static inline PlMovementPhases *
test_phases (PlProject *project, int signal, int leg, PlTurn turn)
{
  return &test_assignment (project, signal)->movements[leg][turn];
}

static inline PlDemand *
test_demand (PlProject *project, int signal)
{
  return pl_project_edit_demand (project, pl_project_current_plan (project)->period, signal);
}

static inline PlCount *
test_count (PlProject *project, int signal, int leg, PlTurn turn)
{
  return &test_demand (project, signal)->counts[leg][turn];
}

static inline void
test_set_cut (PlProject *project, int before_station, gboolean cut)
{
  pl_route_set_cut_before (project, pl_project_edit_current_plan (project),
                           pl_project_arterial (project), before_station, cut);
}

static inline void
test_set_master (PlProject *project, int signal)
{
  pl_zone_set_master (pl_project_edit_current_plan (project),
                      pl_project_signal (project, signal)->controller, TRUE);
}

static inline void
test_set_force_offs (PlProject *project, int signal, PlForceOff force_off)
{
  PlPhasing *phasing = test_phasing (project, signal);

  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));)
    phasing->phases[number].force_off = force_off;
}

/* Link n joins stations n and n + 1. The signals after it move along on the map. */
static inline void
test_set_link (PlProject *project, int link, double length_m)
{
  const PlRoute *route = pl_project_arterial (project);
  PlStation from = pl_route_station (route, link);

  pl_project_set_link_length (project, from.signal, from.legs[PL_INBOUND], length_m);
  for (int station = link + 1; station < pl_route_n_stations (route); station++)
    pl_route_place_signal (project, route, station, station - 1);
}
