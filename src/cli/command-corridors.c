#include "base/error.h"
#include "cli/command.h"
#include "cli/json.h"
#include "io/input.h"
#include "io/text/file.h"
#include "model/street/routes.h"

#include <glib/gi18n.h>
#include <math.h>

static void
print_json (const GPtrArray *arterials)
{
  PlJson *json = pl_json_new ();

  pl_json_array (json, "corridors");
  for (guint i = 0; i < arterials->len; i++) {
    const PlListedStreet *arterial = arterials->pdata[i];
    pl_json_object (json, NULL);
    pl_json_string (json, "name", arterial->name);
    pl_json_string (json, "forward", arterial->forward);
    pl_json_number (json, "length_m", arterial->length_m, 1);
    pl_json_number (json, "cycle_s", arterial->cycle ? pl_time_seconds (arterial->cycle) : NAN, 1);
    pl_json_array (json, "signals");
    for (char **id = arterial->signal_ids; *id; id++)
      pl_json_string (json, NULL, *id);
    pl_json_close (json);
    pl_json_close (json);
  }
  pl_json_print (json);
}

static void
print_table (const GPtrArray *arterials, PlUnits units)
{
  g_autoptr (PlTable) table = pl_table_new (_ ("Arterials"));
  g_autofree char *length = g_strdup_printf (_ ("Length (%s)"), pl_units_length_name (units));

  pl_table_add_column (table, NULL, _ ("Street"), FALSE);
  pl_table_add_column (table, NULL, _ ("Outbound"), FALSE);
  pl_table_add_column (table, NULL, _ ("Signals"), TRUE);
  pl_table_add_column (table, NULL, length, TRUE);
  pl_table_add_column (table, NULL, _ ("Cycle (s)"), TRUE);
  pl_table_add_column (table, NULL, "--signals", FALSE);
  for (guint i = 0; i < arterials->len; i++) {
    const PlListedStreet *arterial = arterials->pdata[i];
    g_autofree char *ids = g_strjoinv (",", arterial->signal_ids);
    pl_table_add_row (table, PL_NONE);
    pl_table_add_text (table, arterial->name);
    pl_table_add_text (table, arterial->forward);
    pl_table_add_number (table, arterial->n_signals, 0);
    pl_table_add_number (table, arterial->length_m / pl_units_length_m (units), 0);
    if (arterial->cycle)
      pl_table_add_time (table, arterial->cycle);
    else
      pl_table_add_number (table, NAN, 0);
    pl_table_add_text (table, ids);
  }
  if (arterials->len == 0)
    table->note = g_strdup (_ ("No street of this network has two signals."));
  pl_cli_print_table (table);
}

/* The one street from the first of @ids to the last. */
static GPtrArray *
find_between (const PlInput *input, const char *ids, GError **error)
{
  g_auto (GStrv) ends = g_strsplit (ids, ",", -1);
  guint count = g_strv_length (ends);
  PlListedStreet *path =
      pl_input_find_path (input, count ? ends[0] : "", count ? ends[count - 1] : "", error);

  if (!path)
    return NULL;
  GPtrArray *arterials = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_listed_street_free);
  g_ptr_array_add (arterials, path);
  return arterials;
}

/* The routes that the other commands would work on, in their order. */
static gboolean
list_routes (const PlInput *input, const char *signals, const PlCliRoutes *options, gboolean json,
             GError **error)
{
  g_auto (GStrv) ids = pl_cli_split_ids (signals);
  g_autoptr (GPtrArray) routes =
      g_ptr_array_new_with_free_func ((GDestroyNotify) pl_listed_street_free);
  g_autoptr (PlProject) project =
      pl_input_choose (input, (PlChoice){(const char *const *) ids, .network = TRUE}, NULL, error);

  if (!project || !pl_cli_routes_read (options, project, error))
    return FALSE;
  for (int route = 0; route < pl_project_n_routes (project); route++)
    if (pl_route_n_stations (pl_project_route (project, route)) > 0)
      g_ptr_array_add (routes,
                       pl_utdf_street_of_route (project, pl_project_route (project, route)));
  if (json)
    print_json (routes);
  else
    print_table (routes, project->units);
  return TRUE;
}

gboolean
pl_command_corridors (char ***argv, GError **error)
{
  g_autofree char *signals = NULL;
  g_autofree char *encoding = NULL;
  gboolean json = FALSE;
  g_auto (PlCliRoutes) routes = {0};
  GOptionEntry route_entries[PL_CLI_ROUTE_ENTRIES + 1] = {0};
  const GOptionEntry entries[] = {{"signals", 0, 0, G_OPTION_ARG_FILENAME, &signals,
                                   N_ ("List only the street between these two signals"),
                                   N_ ("FIRST,LAST")},
                                  pl_cli_encoding_entry (&encoding),
                                  {"json", 0, 0, G_OPTION_ARG_NONE, &json,
                                   N_ ("Print one JSON object instead of tables"), NULL},
                                  G_OPTION_ENTRY_NULL};

  pl_cli_routes_init (&routes, route_entries);
  if (!pl_cli_parse (argv, _ ("INPUT"),
                     _ ("Lists the arterials in a UTDF network or on an OpenStreetMap extract."),
                     (const GOptionEntry *const[]){entries, route_entries, NULL}, error))
    return FALSE;
  const char *path = pl_cli_only_operand (*argv, error);
  g_autoptr (PlInput) input =
      path ? pl_input_load (path, encoding, PL_PRACTICE_US, NULL, error) : NULL;
  if (!input)
    return FALSE;
  if (pl_cli_routes_want_network (&routes) ||
      (input->project && !pl_project_is_one_street (input->project)))
    return list_routes (input, signals, &routes, json, error);
  if (input->project) {
    pl_fail (error, PL_ERROR_VALUE, _ ("This holds a single street, and is not a UTDF network"));
    pl_file_prefix_error (error, path);
    return FALSE;
  }
  g_autoptr (GPtrArray) arterials =
      signals ? find_between (input, signals, error) : pl_input_list_streets (input);
  if (arterials && json)
    print_json (arterials);
  else if (arterials)
    print_table (arterials, pl_input_units (input));
  return arterials != NULL;
}
