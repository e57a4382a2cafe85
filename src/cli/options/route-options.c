#include "cli/options/route-options.h"

#include "base/error.h"
#include "model/members.h"
#include "model/network/route-list.h"
#include "model/validate.h"

#include <glib/gi18n.h>
#include <string.h>

void
pl_cli_routes_init (PlCliRoutes *options, GOptionEntry *entries)
{
  const GOptionEntry own[PL_CLI_ROUTE_ENTRIES] = {
      {"network", 0, 0, G_OPTION_ARG_NONE, &options->network,
       N_ ("Take the signals, or else the whole file, with all the links between them"), NULL},
      {"route", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options->routes,
       N_ ("A route of your own in that network, which may turn corners"), N_ ("NAME=ID,ID,…")},
      {"route-weight", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options->weights,
       N_ ("How many times a route’s through traffic counts"), N_ ("NAME=WEIGHT")},
      {"along", 0, 0, G_OPTION_ARG_FILENAME, &options->along,
       N_ ("The route that is drawn, and that the methods for one street time"), N_ ("NAME")}};

  *options = (PlCliRoutes){0};
  while (entries->long_name)
    entries++;
  memcpy (entries, own, sizeof own);
}

void
pl_cli_routes_clear (PlCliRoutes *options)
{
  g_strfreev (options->routes);
  g_strfreev (options->weights);
  g_free (options->along);
}

gboolean
pl_cli_routes_want_network (const PlCliRoutes *options)
{
  return options->network || options->routes;
}

/* Cuts @text at its last "=", as a name may have one too. Returns what follows; NULL if it or the
 * name is missing. */
static const char *
cut_name (char *text)
{
  char *sign = strrchr (text, '=');

  if (!sign)
    return NULL;
  *sign = '\0';
  return *g_strstrip (text) && sign[1] ? sign + 1 : NULL;
}

static PlRoute *
parse_route (const PlProject *project, const char *text, GError **error)
{
  g_autofree char *name = g_utf8_make_valid (text, -1);
  const char *list = cut_name (name);

  if (!list) {
    pl_fail (error, PL_ERROR_VALUE, _ ("this is not a name and signals, such as Main=1,2,3"));
    return NULL;
  }
  g_auto (GStrv) ids = g_strsplit (list, ",", -1);
  int count = (int) g_strv_length (ids);
  g_autofree int *signals = g_new (int, count);
  for (int i = 0; i < count; i++) {
    signals[i] = pl_project_find_signal (project, g_strstrip (ids[i]));
    if (signals[i] == PL_NONE) {
      pl_fail (error, PL_ERROR_VALUE, _ ("the network has no signal with the ID “%s”"), ids[i]);
      return NULL;
    }
  }
  if (count > 1)
    return pl_route_new_through (project, name, signals, count, error);
  pl_fail (error, PL_ERROR_VALUE, _ ("a route needs two signals or more"));
  return NULL;
}

static gboolean
has_same_signals (const PlRoute *a, const PlRoute *b, gboolean reversed)
{
  int count = pl_route_n_stations (a);

  if (count != pl_route_n_stations (b))
    return FALSE;
  for (int i = 0; i < count; i++)
    if (pl_route_station (a, i).signal != pl_route_station (b, reversed ? count - 1 - i : i).signal)
      return FALSE;
  return TRUE;
}

/* Removes the routes after @index that have its signals or its name. It takes over the weight and
 * the least bands of one with its signals. */
static void
replace_namesakes (PlProject *project, int index)
{
  PlRoute *route = pl_project_edit_route (project, index);

  for (int other = pl_project_n_routes (project) - 1; other > index; other--) {
    const PlRoute *old = pl_project_route (project, other);
    gboolean reversed = has_same_signals (route, old, TRUE);
    gboolean same = reversed || has_same_signals (route, old, FALSE);
    if (same) {
      route->weight = old->weight;
      route->min_band_s[PL_OUTBOUND] = old->min_band_s[reversed ? PL_INBOUND : PL_OUTBOUND];
      route->min_band_s[PL_INBOUND] = old->min_band_s[reversed ? PL_OUTBOUND : PL_INBOUND];
    }
    if (same || g_str_equal (route->name, pl_route_title (project, old)))
      pl_project_remove_route (project, other);
  }
}

static gboolean
add_route (PlProject *project, int index, const char *text, GError **error)
{
  g_autoptr (PlRoute) route = parse_route (project, text, error);

  if (!route)
    return FALSE;
  int namesake = pl_project_find_route (project, route->name);
  if (namesake != PL_NONE && namesake < index)
    return pl_fail (error, PL_ERROR_VALUE, _ ("another route has that name"));
  if (pl_project_n_routes (project) >= PL_MAX_ROUTES)
    return pl_fail (error, PL_ERROR_LIMIT, _ ("there are more of these than the limit of %d"),
                    PL_MAX_ROUTES);
  g_ptr_array_insert (project->routes, index, g_steal_pointer (&route));
  replace_namesakes (project, index);
  project->current_route = 0;
  return TRUE;
}

static int
find_route (const PlProject *project, const char *title, GError **error)
{
  g_autoptr (GString) titles = g_string_new (NULL);
  int found = pl_project_find_route (project, title);

  if (found != PL_NONE)
    return found;
  for (int route = 0; route < pl_project_n_routes (project); route++)
    g_string_append_printf (titles, route ? ", %s" : "%s",
                            pl_route_title (project, pl_project_route (project, route)));
  pl_fail (error, PL_ERROR_VALUE, _ ("there is no such route; the project has: %s"), titles->str);
  return PL_NONE;
}

static gboolean
set_weight (PlProject *project, const char *text, GError **error)
{
  g_autofree char *name = g_strdup (text);
  const char *number = cut_name (name);
  double weight = 0;

  if (!number || !pl_number_parse (number, &weight))
    return pl_fail (error, PL_ERROR_VALUE, _ ("this is not a name and a weight, such as Main=2"));
  int index = find_route (project, name, error);
  if (index == PL_NONE)
    return FALSE;
  pl_project_edit_route (project, index)->weight = weight;
  return pl_members_check (pl_route_members, pl_project_route (project, index), error);
}

static gboolean
fail_at (const char *option, const char *text, GError **error)
{
  g_prefix_error (error, "%s %s: ", option, text);
  return FALSE;
}

gboolean
pl_cli_routes_read (const PlCliRoutes *options, PlProject *project, GError **error)
{
  for (int i = 0; options->routes && options->routes[i]; i++)
    if (!add_route (project, i, options->routes[i], error))
      return fail_at ("--route", options->routes[i], error);
  if (options->routes)
    pl_project_mend_routes (project);
  for (char **text = options->weights; text && *text; text++)
    if (!set_weight (project, *text, error))
      return fail_at ("--route-weight", *text, error);
  int along = options->along ? find_route (project, options->along, error) : project->current_route;
  if (along == PL_NONE)
    return fail_at ("--along", options->along, error);
  project->current_route = along;
  return TRUE;
}
