/* Zones: in each plan, the controllers that share a cycle, and their master. Only this file changes
 * who belongs to which; timing/coordination.h keeps the clock by them.
 *
 * Along a route, a cut is where two zones meet. A controller that is locked while it runs free
 * keeps its zone, so that a lock changes no offset, but no platoon is timed through it. It parts
 * the zone into sections, which are optimized one by one. An uncut street is one zone and one
 * section. */
#pragma once

#include "model/project.h"

static inline int
pl_zone_of (const PlPlan *plan, int controller)
{
  return g_array_index (plan->zone_of, int, controller);
}

/* The master of the zone of @controller, even if it runs free; or PL_NONE. */
int pl_zone_master (const PlPlan *plan, int controller);

gboolean pl_plan_has_master (const PlPlan *plan);

static inline gboolean
pl_is_master (const PlPlan *plan, int controller)
{
  return pl_zone_master (plan, controller) == controller;
}

/* Makes @controller the master of its zone, or has it cease to be. */
void pl_zone_set_master (PlPlan *plan, int controller, gboolean is_master);

/* Gives each controller the zone that @zone_of names; any numbers from 0 to below the count of
 * controllers will do. Masters stay so, and of two that meet in a zone the earlier controller. */
void pl_zones_assign (PlPlan *plan, const int *zone_of);

/* Whether the zones and their masters are the same. */
gboolean pl_zones_equal (const PlPlan *a, const PlPlan *b);

/* For the project's own use, as controllers come and go. */
void pl_zones_add_controller (PlPlan *plan, int beside);
void pl_zones_remove_controller (PlPlan *plan, int controller);

/* No cut parts a controller, or comes before the first station. */
gboolean pl_route_can_cut_before (const PlProject *project, const PlRoute *route, int station);
gboolean pl_route_is_cut_before (const PlProject *project, const PlPlan *plan, const PlRoute *route,
                                 int station);

/* A cut gives a new zone to the stations from @station to the next cut. Without it, the two zones
 * become one. Does nothing where no cut can be. */
void pl_route_set_cut_before (const PlProject *project, PlPlan *plan, const PlRoute *route,
                              int station, gboolean cut);

/* The first station before which two zones meet where no cut can be, or PL_NONE. */
int pl_route_find_parted_controller (const PlProject *project, const PlPlan *plan,
                                     const PlRoute *route);

/* Joins the zones at all such places, as is needed once a controller has taken a further signal. */
void pl_route_join_parted_zones (const PlProject *project, PlPlan *plan, const PlRoute *route);

/* Whether @signal is locked while it runs free, and so belongs to no section. */
gboolean pl_stays_free (const PlProject *project, const PlPlan *plan, int signal);

/* The first station of the section of @station, and one past its last. */
int pl_section_first (const PlProject *project, const PlPlan *plan, const PlRoute *route,
                      int station);
int pl_section_end (const PlProject *project, const PlPlan *plan, const PlRoute *route,
                    int station);

/* Whether there is more than one. */
gboolean pl_plan_has_sections (const PlProject *project, const PlPlan *plan);

/* The cycle that the controllers in the section of @signal have in common, not counting the
 * controller @left_out, which may be PL_NONE. 0 if none is left. For a signal that stays free, it
 * is the section that it would join. */
PlTime pl_section_cycle (const PlProject *project, const PlPlan *plan, int signal, int left_out);

typedef struct {
  PlTime least, most;
} PlCycleRange;

/* The shortest and the longest of the sections' cycles. */
PlCycleRange pl_plan_cycles (const PlProject *project, const PlPlan *plan);

/* The common cycle in seconds, or the range of the sections' cycles, as "110–140". */
PlText pl_plan_cycle_text (const PlProject *project, const PlPlan *plan);
