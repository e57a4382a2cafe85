/* Lays a timing's phases out along the cycle, and finds when each movement may go. */
#pragma once

#include "model/project.h"

/* Local time, from the start of the first barrier. Add the timing's start for the system clock. */
typedef struct {
  PlTime starts[PL_PHASE_SLOTS];
  PlTime ends[PL_PHASE_SLOTS]; /* of the all-red */
} PlLayout;

/* One unbroken green and its clearance, on the system clock. */
typedef struct {
  PlTime start; /* in [0, cycle) */
  PlTime green; /* the whole cycle if it never ends */
  PlTime yellow;
  PlTime all_red;
} PlWindow;

#define PL_MAX_WINDOWS 8

typedef struct {
  int count;
  PlTime cycle; /* the controller's own */
  PlWindow at[PL_MAX_WINDOWS];
} PlWindows;

typedef enum { PL_SERVICE_ANY, PL_SERVICE_PROTECTED, PL_SERVICE_PERMITTED } PlService;

/* What a phase's split leaves for the vehicles' green. */
static inline PlTime
pl_programmed_green (const PlPhasing *phasing, const PlTiming *timing, int number)
{
  const PlPhase *phase = &phasing->phases[number];

  return timing->splits[number] - phase->ped_lead - phase->yellow - phase->all_red;
}

/* Writes the phases of one ring in one barrier in running order, and returns how many. */
int pl_ring_phases (const PlPhasing *phasing, const PlTiming *timing, int barrier, int ring,
                    int phases[PL_MAX_PHASES]);

/* Writes the phases in use by barrier, ring and position, and returns how many. */
int pl_sorted_phases (const PlPhasing *phasing, const PlTiming *timing, int phases[PL_MAX_PHASES]);

void pl_layout_compute (const PlPhasing *phasing, const PlTiming *timing, PlLayout *layout);

/* Checks that the rings agree at every barrier, that the barriers add up to the cycle and that
 * every split holds its clearance. The caller prefixes the signal's name. */
gboolean pl_timing_check (const PlPhasing *phasing, const PlTiming *timing, GError **error);

/* pl_timing_check() at every controller, naming the signal. */
gboolean pl_plan_check (const PlProject *project, const PlPlan *plan, GError **error);

/* The greens of a set of phases. Phases that follow each other or overlap make one window. */
PlWindows pl_windows_of_phases (const PlPhasing *phasing, const PlTiming *timing,
                                const PlLayout *layout, PlPhaseSet phases);

/* The phases in which a movement has @service. A left that runs on its lane group's phases
 * counts as permitted if an oncoming through can run beside it. */
PlPhaseSet pl_movement_phases (const PlProject *project, const PlPlan *plan, int signal, int leg,
                               PlTurn turn, PlService service);

/* The greens of a movement. A free-flowing one has one window as long as the cycle. */
PlWindows pl_windows_of_movement (const PlProject *project, const PlPlan *plan,
                                  const PlTiming *timing, int signal, int leg, PlTurn turn,
                                  PlService service);

/* The greens of the traffic that follows a route; none against a one-way street. */
PlWindows pl_windows_of_route (const PlProject *project, const PlPlan *plan, const PlTiming *timing,
                               PlStation station, PlDirection direction);

/* The longest of @windows, or NULL. */
const PlWindow *pl_windows_longest (const PlWindows *windows);
