#include "app/map/map-menus.h"

#include "app/widgets/support.h"
#include "edit/network/links.h"
#include "model/network/listing.h"
#include "model/network/route-list.h"
#include "model/street/arterial.h"
#include "model/street/bound.h"
#include "render/map/network-words.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static void
add_item (GMenu *menu, const char *label, const char *action, const char *target)
{
  g_autoptr (GMenuItem) item = g_menu_item_new (label, NULL);

  g_menu_item_set_action_and_target (item, action, "s", target);
  g_menu_append_item (menu, item);
}

/* @format takes the name of @signal, and @action its ID. */
static void
add_signal_item (GMenu *menu, const char *format, const char *action, const PlSignal *signal)
{
  g_autofree char *name = pl_menu_label (signal->name);
  g_autoptr (GString) label = g_string_new (format);

  g_string_replace (label, "%s", name, 1);
  add_item (menu, label->str, action, signal->id);
}

/* Takes @inner, and leaves it out if it is empty. */
static void
add_submenu (GMenu *menu, const char *label, GMenu *inner)
{
  if (g_menu_model_get_n_items (G_MENU_MODEL (inner)) > 0)
    g_menu_append_submenu (menu, label, G_MENU_MODEL (inner));
  g_object_unref (inner);
}

static GMenu *
add_section (GMenu *menu)
{
  g_autoptr (GMenu) section = g_menu_new ();

  g_menu_append_section (menu, NULL, G_MENU_MODEL (section));
  return section;
}

static GMenu *
list_directions (const PlProject *project, int signal)
{
  static const char *const titles[PL_N_BOUNDS] = {N_ ("To the North"),     N_ ("To the South"),
                                                  N_ ("To the East"),      N_ ("To the West"),
                                                  N_ ("To the Northeast"), N_ ("To the Northwest"),
                                                  N_ ("To the Southeast"), N_ ("To the Southwest")};
  GMenu *menu = g_menu_new ();

  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    PlBound bound =
        pl_bound_of_heading (pl_degrees_swap_compass (pl_leg_bearing_deg (project, signal, leg)));
    if (pl_signal_free_leg_toward (project, signal, pl_leg_next_place (project, signal, leg)) ==
        leg)
      add_item (menu, _ (titles[bound]), "win.draw-street", pl_bound_name (bound));
  }
  return menu;
}

/* For each free leg, the nearest signal that has a free leg toward it. */
static GMenu *
list_joinable (const PlProject *project, int signal)
{
  PlBend here = pl_place_of_signal (project, signal);
  double nearest_m[PL_MAX_LEGS] = {0};
  int nearest[PL_MAX_LEGS] = {0};
  GMenu *menu = g_menu_new ();

  for (int other = 0; other < pl_project_n_signals (project); other++) {
    double distance_m = pl_places_distance_m (here, pl_place_of_signal (project, other));
    int leg = pl_signal_free_leg_toward (project, signal, pl_place_of_signal (project, other));
    if (leg != PL_NONE && distance_m > 0 && (nearest_m[leg] == 0 || distance_m < nearest_m[leg]) &&
        pl_signal_leg_to (project, signal, other) == PL_NONE &&
        pl_signal_free_leg_toward (project, other, here) != PL_NONE) {
      nearest_m[leg] = distance_m;
      nearest[leg] = other;
    }
  }
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    if (nearest_m[leg] > 0)
      add_signal_item (menu, "%s", "win.join-signal", pl_project_signal (project, nearest[leg]));
  return menu;
}

static void
add_link (GMenu *menu, const PlSignal *neighbor)
{
  GMenu *link = g_menu_new ();
  g_autofree char *name = pl_menu_label (neighbor->name);
  g_autofree char *label = g_strdup_printf (_ ("Link to %s"), name);

  add_item (link, _ ("_Two-Way"), "win.two-way", neighbor->id);
  add_signal_item (link, _ ("One-Way to %s"), "win.one-way-to", neighbor);
  add_signal_item (link, _ ("One-Way from %s"), "win.one-way-from", neighbor);
  add_item (add_section (link), _ ("Start a _New Route on It"), "win.start-route", neighbor->id);
  add_item (add_section (link), _ ("_Remove Link"), "win.remove-link", neighbor->id);
  add_submenu (menu, label, link);
}

static GMenu *
list_zones (PlDocument *document, const char *action)
{
  const PlPlan *plan = pl_document_get_plan (document);
  g_autoptr (GArray) zones = pl_plan_list_zones (pl_document_get_project (document), plan);
  GMenu *menu = g_menu_new ();

  add_item (menu, _ ("A _New Zone"), action, "new");
  for (guint number = 0; number < zones->len; number++) {
    g_autofree char *title = pl_map_zone_title (plan, zones, (int) number);
    add_item (menu, title, action, pl_number_fixed (number + 1, 0).text);
  }
  return menu;
}

GMenu *
pl_map_signal_menu_new (PlDocument *document)
{
  const PlProject *project = pl_document_get_project (document);
  int signal = pl_document_get_selected (document);
  GMenu *menu = g_menu_new ();
  GMenu *streets = add_section (menu), *links = add_section (menu), *rest = add_section (menu);

  add_submenu (streets, _ ("Draw a _Street"), list_directions (project, signal));
  add_submenu (streets, _ ("_Join To"), list_joinable (project, signal));
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    if (pl_project_far_end (project, signal, leg))
      add_link (links, pl_project_signal (project, pl_project_neighbor (project, signal, leg)));
  if (pl_project_route_through (project, signal, project->current_route) != project->current_route)
    g_menu_append (rest, _ ("Go to the _Crossing Route"), "win.crossing-route");
  add_submenu (rest, _ ("Put in _Zone"), list_zones (document, "win.set-zone"));
  g_menu_append (rest, _ ("Add _Others to Its Zone by Clicking"), "map.tool::zone");
  return menu;
}

/* The signals next to the route's ends. */
static GMenu *
list_extensions (const PlProject *project)
{
  int last = pl_route_n_stations (pl_project_arterial (project)) - 1;
  GMenu *menu = g_menu_new ();

  g_menu_append (menu, _ ("By _Clicking on Signals"), "map.tool::extend");
  for (int station = 0; station <= last; station += MAX (last, 1))
    for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
      int next = pl_project_neighbor (project, pl_arterial_signal (project, station), leg);
      if (next != PL_NONE && pl_arterial_place (project, next) == PL_NONE)
        add_signal_item (menu, _ ("To %s"), "win.extend-route", pl_project_signal (project, next));
    }
  return menu;
}

GMenu *
pl_map_route_menu_new (PlDocument *document)
{
  GMenu *menu = g_menu_new ();
  GMenu *own = add_section (menu), *shape = add_section (menu), *list = add_section (menu);

  g_menu_append (own, _ ("Name, _Weight and Bands…"), "win.route-properties");
  add_submenu (own, _ ("Put Its Signals in _Zone"), list_zones (document, "win.set-route-zone"));
  add_submenu (shape, _ ("E_xtend"), list_extensions (pl_document_get_project (document)));
  g_menu_append (shape, _ ("_Start at the Selected Signal"), "win.start-route-here");
  g_menu_append (shape, _ ("_End at the Selected Signal"), "win.end-route-here");
  g_menu_append (shape, _ ("_Reverse"), "win.reverse-route");
  g_menu_append (list, _ ("_New Route"), "map.tool::route");
  g_menu_append (list, _ ("_Delete Route"), "win.delete-route");
  return menu;
}
