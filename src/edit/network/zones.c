#include "edit/network/zones.h"

#include "base/error.h"
#include "model/control/zones.h"
#include "model/street/routes.h"

#include <glib/gi18n-lib.h>

gboolean
pl_edit_set_zone (const PlProject *project, PlPlan *plan, const int *signals, int n_signals,
                  int zone, GError **error)
{
  g_autofree int *zone_of = g_memdup2 (plan->zone_of->data, plan->zone_of->len * sizeof (int));
  gboolean has_master =
      zone != PL_NONE && g_array_index (plan->zones, PlZone, zone).master != PL_NONE;

  for (int i = 0; i < n_signals; i++) {
    int controller = pl_project_signal (project, signals[i])->controller;
    if (has_master && pl_zone_of (plan, controller) != zone)
      pl_zone_set_master (plan, controller, FALSE);
    zone_of[controller] = zone == PL_NONE ? (int) plan->zones->len : zone;
  }
  pl_zones_assign (plan, zone_of);
  const PlRoute *route = pl_project_arterial (project);
  int parted = pl_project_is_one_street (project)
                   ? pl_route_find_parted_controller (project, plan, route)
                   : PL_NONE;
  return parted == PL_NONE ||
         pl_fail (error, PL_ERROR_VALUE,
                  _ ("the cut before %s lies between two signals of one controller"),
                  pl_project_signal (project, pl_route_station (route, parted).signal)->name);
}
