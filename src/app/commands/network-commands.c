#include "app/commands/network-commands.h"

#include "app/cells/cell-store.h"
#include "app/map/network-edits.h"
#include "base/error.h"
#include "edit/network/links.h"
#include "edit/routes.h"
#include "model/network/listing.h"
#include "model/street/arterial.h"
#include "model/street/bound.h"

#include <glib/gi18n-lib.h>

/* Shows an error if there is none. */
static int
find_signal (PlWorkbench *bench, const char *text)
{
  const PlProject *project = pl_document_get_project (bench->document);
  int found = pl_project_find_signal (project, text);

  for (int signal = 0; found == PL_NONE && signal < pl_project_n_signals (project); signal++)
    if (g_str_equal (pl_project_signal (project, signal)->name, text))
      found = signal;
  if (found == PL_NONE)
    pl_workbench_fail (bench, _ ("No Such Signal"), text);
  return found;
}

void
pl_command_select_signal (PlWorkbench *bench, const char *signal)
{
  pl_document_select (bench->document, find_signal (bench, signal));
}

void
pl_command_choose_route (PlWorkbench *bench, const char *name)
{
  int route = pl_project_find_route (pl_document_get_project (bench->document), name);

  if (route != PL_NONE)
    pl_document_choose_route (bench->document, route);
  else
    pl_workbench_fail (bench, _ ("No Such Route"), name);
}

void
pl_command_crossing_route (PlWorkbench *bench, const char *unused)
{
  pl_document_choose_crossing_route (bench->document);
}

void
pl_command_add_cross_street (PlWorkbench *bench, const char *unused)
{
  const PlProject *project = pl_document_get_project (bench->document);
  int signal = pl_document_get_selected (bench->document);
  int left = pl_document_get_leg (bench->document, PL_SIDE_LEFT);
  int right = pl_document_get_leg (bench->document, PL_SIDE_RIGHT);
  const PlLeg *legs = pl_project_signal (project, signal)->legs;
  gboolean goes_right =
      pl_project_far_end (project, signal, left) ||
      (!legs[left].present && legs[right].present && !pl_project_far_end (project, signal, right));

  pl_network_draw_street (bench->document,
                          pl_leg_next_place (project, signal, goes_right ? right : left));
}

void
pl_command_draw_street (PlWorkbench *bench, const char *direction)
{
  g_autofree char *message =
      g_strdup_printf (_ ("“%s” is not a direction such as EB or NB"), direction);

  if (pl_bound_parse (direction) != PL_NONE)
    pl_network_draw_toward (bench->document,
                            pl_degrees_swap_compass (pl_compass_heading_deg (direction)));
  else
    pl_workbench_fail (bench, _ ("No Such Direction"), message);
}

void
pl_command_join_signal (PlWorkbench *bench, const char *signal)
{
  int other = find_signal (bench, signal);

  if (other != PL_NONE)
    pl_network_join (bench->document, other);
}

/* PL_LEG_USE_NONE removes the link. */
static void
change_link (PlWorkbench *bench, const char *neighbor, PlLegUse use)
{
  int signal = pl_document_get_selected (bench->document), other = find_signal (bench, neighbor);
  GError *error = NULL;

  if (other == PL_NONE)
    return;
  PlProject *copy = pl_document_edit (bench->document);
  int leg = pl_signal_leg_to (copy, signal, other);
  if (leg == PL_NONE)
    pl_fail (&error, PL_ERROR_VALUE, _ ("No link joins %s and %s"),
             pl_project_signal (copy, signal)->name, pl_project_signal (copy, other)->name);
  else if (use == PL_LEG_USE_NONE)
    pl_edit_remove_link (copy, signal, leg, &error);
  else if (pl_edit_set_link_use (copy, signal, leg, use, &error))
    pl_document_say (bench->document, "%s",
                     use == PL_LEG_USE_TWO_WAY
                         ? _ ("Turns that are new have no traffic yet")
                         : _ ("The turns against it are gone, with their traffic. Ctrl+Z brings "
                              "them back."));
  pl_finish_edit (bench->document, copy, error);
}

void
pl_command_remove_link (PlWorkbench *bench, const char *signal)
{
  change_link (bench, signal, PL_LEG_USE_NONE);
}

void
pl_command_two_way (PlWorkbench *bench, const char *signal)
{
  change_link (bench, signal, PL_LEG_USE_TWO_WAY);
}

void
pl_command_one_way_to (PlWorkbench *bench, const char *signal)
{
  change_link (bench, signal, PL_LEG_USE_LEAVING);
}

void
pl_command_one_way_from (PlWorkbench *bench, const char *signal)
{
  change_link (bench, signal, PL_LEG_USE_ARRIVING);
}

void
pl_command_start_route (PlWorkbench *bench, const char *signal)
{
  int ends[2] = {pl_document_get_selected (bench->document), find_signal (bench, signal)};

  if (ends[1] != PL_NONE)
    pl_network_add_route (bench->document, ends, 2);
}

void
pl_command_extend_route (PlWorkbench *bench, const char *signal)
{
  int end = find_signal (bench, signal);

  if (end != PL_NONE)
    pl_network_extend_route (bench->document, end);
}

static void
shorten_route (PlDocument *document, gboolean at_end)
{
  PlProject *copy = pl_document_edit (document);
  GError *error = NULL;

  pl_edit_shorten_route (copy, copy->current_route, pl_document_get_selected (document), at_end,
                         &error);
  pl_finish_edit (document, copy, error);
}

void
pl_command_start_route_here (PlWorkbench *bench, const char *unused)
{
  shorten_route (bench->document, FALSE);
}

void
pl_command_end_route_here (PlWorkbench *bench, const char *unused)
{
  shorten_route (bench->document, TRUE);
}

void
pl_command_rename_route (PlWorkbench *bench, const char *name)
{
  g_autoptr (PlProject) copy = pl_document_edit (bench->document);
  g_autoptr (GError) error = NULL;

  if (pl_edit_rename_route (copy, copy->current_route, name, &error))
    pl_document_commit (bench->document, g_steal_pointer (&copy));
  else
    pl_document_say (bench->document, "%s", error->message);
}

void
pl_command_reverse_route (PlWorkbench *bench, const char *unused)
{
  PlProject *copy = pl_document_edit (bench->document);

  pl_edit_reverse_route (copy, copy->current_route);
  pl_finish_edit (bench->document, copy, NULL);
}

void
pl_command_delete_route (PlWorkbench *bench, const char *unused)
{
  PlProject *copy = pl_document_edit (bench->document);
  const char *title = pl_route_title (copy, pl_project_arterial (copy));
  GError *error = NULL;

  if (pl_edit_delete_route (copy, copy->current_route, &error))
    pl_document_say (bench->document, _ ("Deleted “%s”. Ctrl+Z brings it back."), title);
  pl_finish_edit (bench->document, copy, error);
}

static void
set_zone (PlWorkbench *bench, const int *signals, int n_signals, const char *zone)
{
  g_autoptr (GArray) zones = pl_plan_list_zones (pl_document_get_project (bench->document),
                                                 pl_document_get_plan (bench->document));
  guint64 number = 0;

  if (g_str_equal (zone, "new"))
    pl_network_set_zone (bench->document, signals, n_signals, PL_NONE);
  else if (g_ascii_string_to_unsigned (zone, 10, 1, zones->len, &number, NULL))
    pl_network_set_zone (bench->document, signals, n_signals,
                         g_array_index (zones, int, number - 1));
  else
    pl_workbench_fail (bench, _ ("No Such Zone"), zone);
}

void
pl_command_set_zone (PlWorkbench *bench, const char *zone)
{
  set_zone (bench, (int[]){pl_document_get_selected (bench->document)}, 1, zone);
}

void
pl_command_set_route_zone (PlWorkbench *bench, const char *zone)
{
  const PlProject *project = pl_document_get_project (bench->document);
  int count = pl_route_n_stations (pl_project_arterial (project));
  g_autofree int *signals = g_new (int, count);

  for (int station = 0; station < count; station++)
    signals[station] = pl_arterial_signal (project, station);
  set_zone (bench, signals, count, zone);
}
