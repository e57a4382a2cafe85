#include "io/osm/import.h"

#include "base/error.h"
#include "edit/controllers.h"
#include "edit/phasing/crosswalks.h"
#include "edit/plans.h"
#include "edit/routes.h"
#include "edit/treatments.h"
#include "model/street/links.h"
#include "model/validate.h"
#include "timing/adjust.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
  const PlOsmMap *map;
  const GPtrArray *junctions; /* one for each signal */
  const GPtrArray *routes;    /* GArrays of PlOsmStop */
  gboolean is_network;
  int *signals; /* by the number of a junction: its signal, or PL_NONE */
  PlOsmSource *sources;
  PlProject *project;
} Import;

static const PlOsmWay *
way_of_stop (const PlOsmStop *stop)
{
  const PlOsmLeg *legs = stop->junction->legs;
  int behind = stop->legs[PL_OUTBOUND], ahead = stop->legs[PL_INBOUND];

  return legs[behind == PL_NONE ||
                      (ahead != PL_NONE && !legs[behind].neighbor && legs[ahead].neighbor)
                  ? ahead
                  : behind]
      .way;
}

static int
rank_of_stop (const PlOsmStop *stop)
{
  return way_of_stop (stop) ? (int) way_of_stop (stop)->rank : PL_NONE;
}

/* The main street of a signal is the greatest road among its routes. */
static void
choose_main_streets (Import *import)
{
  for (guint route = 0; route < import->routes->len; route++) {
    const GArray *stops = import->routes->pdata[route];
    for (guint i = 0; i < stops->len; i++) {
      const PlOsmStop *stop = &g_array_index (stops, PlOsmStop, i);
      PlOsmSource *source = &import->sources[import->signals[stop->junction->number]];
      if (!source->stop || rank_of_stop (stop) > rank_of_stop (source->stop))
        *source = (PlOsmSource){.junction = stop->junction, .stop = stop};
    }
  }
}

/* On one street a signal goes by its cross street alone. Namesakes are told apart by their IDs. */
static const char *
choose_name (const Import *import, const PlOsmSource *source)
{
  g_autofree char *name = pl_osm_dup_junction_name (
      source->junction, import->routes->len > 1 ? NULL : way_of_stop (source->stop));
  g_autofree char *numbered = g_strdup_printf ("%s (%d)", name, source->junction->number);

  for (int other = 0; other < pl_project_n_signals (import->project); other++)
    if (g_str_equal (pl_project_signal (import->project, other)->name, name))
      return g_intern_string (numbered);
  return g_intern_string (name);
}

/* To the decimeter, and from the first signal. */
static PlBend
place_in_project (const Import *import, PlBend at)
{
  PlBend origin = import->sources[0].junction->at;

  return (PlBend){round (10 * (at.east_m - origin.east_m)) / 10,
                  round (10 * (at.north_m - origin.north_m)) / 10};
}

static gboolean
add_signal (Import *import, int index, GError **error)
{
  PlProject *project = import->project;
  PlOsmSource *source = &import->sources[index];
  PlSignal signal = pl_osm_shape_signal (project, source);
  PlBend place = place_in_project (import, source->junction->at);
  PlDemand demand;

  signal.name = choose_name (import, source);
  signal.east_m = place.east_m;
  signal.north_m = place.north_m;
  signal.controller = pl_edit_add_empty_controller (project, signal.id, PL_NONE);
  pl_demand_init (&demand);
  pl_project_insert_signal (project, index, &signal, &demand);
  for (int leg = 0; leg < source->junction->n_legs; leg++)
    if (!pl_osm_import_lanes (project, index, source, leg, error))
      return FALSE;
  pl_osm_measure_crosswalks (project, index, source);
  return TRUE;
}

static void
add_link (Import *import, int signal, int index)
{
  const PlOsmSource *source = &import->sources[signal];
  const PlOsmLeg *leg = &source->junction->legs[index];
  int other = leg->neighbor ? import->signals[leg->neighbor->number] : PL_NONE;

  if (other == PL_NONE || pl_project_far_end (import->project, signal, source->legs[index]))
    return;
  PlCourse course = pl_osm_link_course (source->junction, index);
  for (int point = 0; point < course.n_points; point++)
    course.points[point] = place_in_project (import, course.points[point]);
  pl_project_link_legs (import->project, signal, source->legs[index], other,
                        import->sources[other].legs[leg->far_leg]);
  pl_link_set_course (import->project, signal, source->legs[index], &course);
}

static void
add_route (Import *import, const GArray *stops)
{
  g_autofree char *name = pl_osm_dup_street_name (stops);
  PlRoute *route =
      pl_route_new (import->routes->len > 1 ? pl_route_unused_name (import->project, name) : "");

  for (guint i = 0; i < stops->len; i++) {
    const PlOsmStop *stop = &g_array_index (stops, PlOsmStop, i);
    PlStation station = {.signal = import->signals[stop->junction->number]};
    const int *legs = import->sources[station.signal].legs;
    for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
      station.legs[direction] = stop->legs[direction] != PL_NONE
                                    ? legs[stop->legs[direction]]
                                    : pl_leg_facing (legs[stop->legs[1 - direction]]);
    g_array_append_val (route->stations, station);
    if (i + 1 < stops->len)
      add_link (import, station.signal, stop->legs[PL_INBOUND]);
  }
  g_ptr_array_add (import->project->routes, route);
}

static void
name_project (const Import *import)
{
  g_autofree char *street = pl_osm_dup_street_name (import->routes->pdata[0]);
  g_autofree char *network = g_strdup_printf (_ ("Network around %s"), street);

  import->project->name = g_intern_string (import->routes->len > 1 ? network : street);
}

/* All run the cycle of the signal that needs the longest. */
static gboolean
draft_plan (PlProject *project, GError **error)
{
  PlTime cycle = 0;

  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    if (!pl_edit_apply_preset (project, signal, pl_usual_preset (project->practice), error))
      return FALSE;
    /* The map does not tell if that crosswalk is there, so the pedestrian times allow for it. */
    pl_crosswalks_clear_stem_left (pl_project_edit_signal (project, signal));
    cycle = MAX (cycle,
                 pl_project_timing_at (project, pl_project_current_plan (project), signal)->cycle);
  }
  PlPlan *plan = pl_project_edit_current_plan (project);
  for (int controller = 0; controller < pl_project_n_controllers (project); controller++) {
    PlTiming timing = *pl_plan_timing (plan, controller);
    if (timing.cycle < cycle && !pl_adjust_cycle (project, plan, controller, &timing, cycle, error))
      return FALSE;
    *pl_plan_edit_timing (plan, controller) = timing;
  }
  return TRUE;
}

static gboolean
build_project (Import *import, GError **error)
{
  PlProject *project = import->project;
  int count = (int) import->junctions->len;

  project->map_credit = g_intern_static_string (PL_OSM_CREDIT);
  name_project (import);
  choose_main_streets (import);
  for (int signal = 0; signal < count; signal++)
    if (!add_signal (import, signal, error))
      return FALSE;
  g_ptr_array_set_size (project->routes, 0);
  for (guint route = 0; route < import->routes->len; route++)
    add_route (import, import->routes->pdata[route]);
  for (int signal = 0; import->is_network && signal < count; signal++)
    for (int leg = 0; leg < import->sources[signal].junction->n_legs; leg++)
      add_link (import, signal, leg);
  return draft_plan (project, error) && pl_project_validate (project, error);
}

/* The signal that each junction becomes, by its number. */
static int *
index_signals (const PlOsmMap *map, const GPtrArray *junctions)
{
  int *signals = g_new (int, map->junctions->len + 1);

  for (guint number = 0; number <= map->junctions->len; number++)
    signals[number] = PL_NONE;
  for (guint i = 0; i < junctions->len; i++)
    signals[((PlOsmJunction *) junctions->pdata[i])->number] = (int) i;
  return signals;
}

static PlProject *
run (const PlOsmMap *map, const GPtrArray *junctions, const GPtrArray *routes, gboolean is_network,
     PlNotes *notes, GError **error)
{
  if (junctions->len > PL_MAX_SIGNALS || routes->len > PL_MAX_ROUTES) {
    pl_fail (
        error, PL_ERROR_LIMIT,
        _ ("These are %u signals on %u routes, and a project may hold %d of each. Choose fewer"),
        junctions->len, routes->len, MIN (PL_MAX_SIGNALS, PL_MAX_ROUTES));
    return NULL;
  }
  g_autoptr (PlProject) project = pl_project_new_draft (map->practice, map->units);
  g_autofree PlOsmSource *sources = g_new0 (PlOsmSource, junctions->len);
  g_autofree int *signals = index_signals (map, junctions);

  if (!build_project (&(Import){map, junctions, routes, is_network, signals, sources, project},
                      error))
    return NULL;
  if (notes)
    pl_osm_write_notes (map, project, sources, notes);
  return g_steal_pointer (&project);
}

/* The junctions with @ids, or with NULL all. */
static GPtrArray *
look_up (const PlOsmMap *map, const char *const *ids, GError **error)
{
  g_autoptr (GPtrArray) junctions = ids ? g_ptr_array_new () : g_ptr_array_ref (map->junctions);
  g_autoptr (GHashTable) listed = g_hash_table_new (NULL, NULL);

  for (; ids && *ids; ids++) {
    PlOsmJunction *junction = pl_osm_lookup_junction (map, *ids, error);
    if (!junction)
      return NULL;
    if (!g_hash_table_add (listed, junction)) {
      pl_fail (error, PL_ERROR_VALUE, _ ("Signal %s is listed twice"), *ids);
      return NULL;
    }
    g_ptr_array_add (junctions, junction);
  }
  if (junctions->len > 0)
    return g_steal_pointer (&junctions);
  pl_fail (error, PL_ERROR_VALUE, _ ("No signals are listed"));
  return NULL;
}

PlProject *
pl_osm_map_import (const PlOsmMap *map, const char *const *signal_ids, PlNotes *notes,
                   GError **error)
{
  g_autoptr (GPtrArray) routes = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  guint n_on_first = map->streets->len ? ((GArray *) map->streets->pdata[0])->len : 1;

  /* The first street has the first numbers. */
  if (!signal_ids && (map->streets->len > 1 || n_on_first < map->junctions->len)) {
    pl_fail (error, PL_ERROR_VALUE,
             _ ("The map holds more than one street. List them with “platoon-cli corridors”, and "
                "choose one with --signals, or take them all with --network"));
    return NULL;
  }
  g_autoptr (GPtrArray) junctions = look_up (map, signal_ids, error);
  GArray *stops = junctions ? pl_osm_stops_through (junctions, error) : NULL;
  if (!stops)
    return NULL;
  g_ptr_array_add (routes, stops);
  return run (map, junctions, routes, FALSE, notes, error);
}

/* Adds each stretch of @street that has two or more of the @signals, and marks those as @passed. */
static void
add_stretches (GPtrArray *routes, const GArray *street, const int *signals, gboolean *passed)
{
  const PlOsmStop *stops = &g_array_index (street, PlOsmStop, 0);

  for (guint first = 0, end = 0; first < street->len; first = ++end) {
    while (end < street->len && signals[stops[end].junction->number] != PL_NONE)
      end++;
    if (end - first < 2)
      continue;
    g_ptr_array_add (routes, g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (PlOsmStop)),
                                                  stops + first, end - first));
    for (guint i = first; i < end; i++)
      passed[signals[stops[i].junction->number]] = TRUE;
  }
}

PlProject *
pl_osm_map_import_set (const PlOsmMap *map, const char *const *signal_ids, PlNotes *notes,
                       GError **error)
{
  g_autoptr (GPtrArray) junctions = look_up (map, signal_ids, error);

  if (!junctions)
    return NULL;
  g_autoptr (GPtrArray) routes = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autofree int *signals = index_signals (map, junctions);
  g_autofree gboolean *passed = g_new0 (gboolean, junctions->len);
  for (guint i = 0; i < map->streets->len; i++)
    add_stretches (routes, map->streets->pdata[i], signals, passed);
  g_ptr_array_sort (routes, pl_osm_compare_streets);
  for (guint i = 0; i < junctions->len; i++) {
    g_autoptr (GPtrArray) alone = g_ptr_array_new ();
    g_ptr_array_add (alone, junctions->pdata[i]);
    if (!passed[i])
      g_ptr_array_add (routes, pl_osm_stops_through (alone, NULL));
  }
  return run (map, junctions, routes, TRUE, notes, error);
}
