#include "app/map/network-edits.h"

#include "app/cells/cell-store.h"
#include "app/document/hand-edits.h"
#include "edit/network/links.h"
#include "edit/network/zones.h"
#include "edit/routes.h"
#include "model/control/zones.h"
#include "model/defaults.h"
#include "model/network/route-list.h"
#include "model/street/routes.h"

#include <glib/gi18n-lib.h>
#include <math.h>

void
pl_network_draw_street (PlDocument *document, PlBend place)
{
  PlProject *copy = pl_document_edit (document);
  GError *error = NULL;
  gboolean was_one_street = pl_project_is_one_street (copy);
  int added = pl_edit_draw_street (copy, pl_document_get_selected (document), place, &error);

  if (!pl_finish_edit (document, copy, error))
    return;
  pl_document_select (document, added);
  const PlProject *project = pl_document_get_project (document);
  if (was_one_street && !pl_project_is_one_street (project))
    pl_document_say (document, _ ("Now a network, shown as a map. The new street is “%s”."),
                     pl_route_title (project, pl_project_arterial (project)));
}

void
pl_network_draw_toward (PlDocument *document, double bearing_deg)
{
  const PlProject *project = pl_document_get_project (document);
  int signal = pl_document_get_selected (document);
  PlBend place = pl_place_toward (pl_place_of_signal (project, signal), bearing_deg,
                                  pl_default_spacing_m (project));
  int leg = pl_signal_free_leg_toward (project, signal, place);

  pl_network_draw_street (document,
                          leg == PL_NONE ? place : pl_leg_next_place (project, signal, leg));
}

void
pl_network_join (PlDocument *document, int other)
{
  PlProject *copy = pl_document_edit (document);
  GError *error = NULL;

  pl_edit_join_signals (copy, pl_document_get_selected (document), other, &error);
  if (pl_finish_edit (document, copy, error))
    pl_document_select (document, other);
}

gboolean
pl_network_add_route (PlDocument *document, const int *signals, int n_signals)
{
  PlProject *copy = pl_document_edit (document);
  GError *error = NULL;

  pl_edit_add_route (copy, "", signals, n_signals, &error);
  if (!pl_finish_edit (document, copy, error))
    return FALSE;
  pl_document_select (document, signals[n_signals - 1]);
  return TRUE;
}

void
pl_network_extend_route (PlDocument *document, int signal)
{
  PlProject *copy = pl_document_edit (document);
  GError *error = NULL;

  pl_edit_extend_route (copy, copy->current_route, signal, &error);
  if (pl_finish_edit (document, copy, error))
    pl_document_select (document, signal);
}

void
pl_network_set_zone (PlDocument *document, const int *signals, int n_signals, int zone)
{
  g_autoptr (PlProject) copy = pl_document_edit (document);
  g_autoptr (PlPlan) zoned = pl_plan_copy (pl_project_current_plan (copy));
  g_autoptr (GError) error = NULL;

  if (!pl_edit_set_zone (copy, zoned, signals, n_signals, zone, &error)) {
    pl_document_say (document, "%s", error->message);
    return;
  }
  PlPlan *plan = pl_zones_equal (zoned, pl_project_current_plan (copy))
                     ? NULL
                     : pl_hand_working_plan (document, copy);
  if (plan && pl_edit_set_zone (copy, plan, signals, n_signals, zone, NULL))
    pl_document_commit (document, g_steal_pointer (&copy));
}
