/* Chains links into streets, by their names or numbers. */
#include "io/osm/map.h"

#include "base/error.h"
#include "model/street/bound.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_CORNER_DEG 110
/* In the search for a path, a turn counts as so long a way. */
#define TURN_COST_M 2000.0

/* The leg on which the street of @from goes on: by its name, or straight on if it has none. */
static int
find_onward_leg (const PlOsmJunction *junction, int from)
{
  const PlOsmLeg *leg = &junction->legs[from];
  const PlOsmWay *across = leg->facing == PL_NONE ? NULL : junction->legs[leg->facing].way;
  double least_deg = MAX_CORNER_DEG;
  int found = PL_NONE;

  for (int to = 0; to < junction->n_legs; to++) {
    const PlOsmWay *way = junction->legs[to].way;
    double bend_deg = to == leg->facing ? 0 : fabs (pl_osm_deflection_deg (junction, from, to));
    if (to != from && way && pl_osm_same_street (leg->way, way) && bend_deg < least_deg) {
      least_deg = bend_deg;
      found = to;
    }
  }
  return found == PL_NONE && across && (!*across->name || !*leg->way->name) ? leg->facing : found;
}

/* Whether the street runs on over both legs as a driver could follow it. */
static gboolean
goes_on (const PlOsmJunction *junction, int from, int to)
{
  return to != PL_NONE && junction->legs[to].neighbor && find_onward_leg (junction, to) == from &&
         (junction->legs[from].exits >> to & 1 || junction->legs[to].exits >> from & 1);
}

typedef struct {
  GHashTable *used_legs; /* those of the links that belong to a street */
  GHashTable *passed;    /* the junctions of the street in hand */
} Chaining;

/* Adds to @junctions those from the link on @leg onward. */
static void
extend (Chaining *chaining, PlOsmJunction *junction, int leg, GPtrArray *junctions)
{
  while (!g_hash_table_contains (chaining->used_legs, &junction->legs[leg]) &&
         g_hash_table_add (chaining->passed, junction->legs[leg].neighbor)) {
    PlOsmJunction *next = junction->legs[leg].neighbor;
    int entry = junction->legs[leg].far_leg;
    g_hash_table_add (chaining->used_legs, &junction->legs[leg]);
    g_hash_table_add (chaining->used_legs, &next->legs[entry]);
    g_ptr_array_add (junctions, next);
    junction = next;
    leg = find_onward_leg (next, entry);
    if (!goes_on (next, entry, leg))
      break;
  }
}

static void
reverse (GPtrArray *junctions)
{
  for (guint i = 0, j = junctions->len - 1; i < j; i++, j--) {
    gpointer held = junctions->pdata[i];
    junctions->pdata[i] = junctions->pdata[j];
    junctions->pdata[j] = held;
  }
}

static gboolean
runs_backward (const GArray *stops)
{
  const PlOsmStop *all = &g_array_index (stops, PlOsmStop, 0);
  PlBend first = all[0].junction->at, last = all[stops->len - 1].junction->at;
  int outbound_lead = 0;

  for (guint i = 1; i < stops->len; i++) {
    const PlOsmLeg *leg = &all[i].junction->legs[all[i].legs[PL_OUTBOUND]];
    outbound_lead += leg->arrives - leg->leaves;
  }
  if (2 * abs (outbound_lead) >= (int) stops->len)
    return outbound_lead < 0;
  return last.east_m - first.east_m + last.north_m - first.north_m < 0;
}

static GArray *
chain_street (Chaining *chaining, PlOsmJunction *junction, int leg)
{
  g_autoptr (GPtrArray) junctions = g_ptr_array_new ();
  int behind = find_onward_leg (junction, leg);

  g_hash_table_remove_all (chaining->passed);
  g_hash_table_add (chaining->passed, junction);
  g_ptr_array_add (junctions, junction);
  extend (chaining, junction, leg, junctions);
  reverse (junctions);
  if (goes_on (junction, leg, behind))
    extend (chaining, junction, behind, junctions);
  g_autoptr (GArray) stops = pl_osm_stops_through (junctions, NULL);
  if (!runs_backward (stops))
    return g_steal_pointer (&stops);
  reverse (junctions);
  return pl_osm_stops_through (junctions, NULL);
}

int
pl_osm_compare_streets (gconstpointer first, gconstpointer second)
{
  const GArray *a = *(GArray *const *) first, *b = *(GArray *const *) second;

  return (int) b->len - (int) a->len;
}

static void
give_number (PlOsmMap *map, PlOsmJunction *junction)
{
  if (junction->number)
    return;
  g_ptr_array_add (map->junctions, junction);
  junction->number = (int) map->junctions->len;
}

/* Of one that the extract cuts and joins to no other, too little is known. */
static gboolean
stands_alone (const PlOsmJunction *junction)
{
  gboolean has_traffic = FALSE;

  for (int leg = 0; leg < junction->n_legs; leg++)
    has_traffic |= junction->legs[leg].exits && junction->legs[leg].way &&
                   pl_osm_is_street (junction->legs[leg].way);
  return has_traffic && !junction->is_cut;
}

void
pl_osm_find_streets (PlOsmMap *map)
{
  g_autoptr (GHashTable) used_legs = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) passed = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < map->all_junctions->len; i++) {
    PlOsmJunction *junction = map->all_junctions->pdata[i];
    for (int leg = 0; leg < junction->n_legs; leg++)
      if (junction->legs[leg].neighbor && !g_hash_table_contains (used_legs, &junction->legs[leg]))
        g_ptr_array_add (map->streets,
                         chain_street (&(Chaining){used_legs, passed}, junction, leg));
  }
  g_ptr_array_sort (map->streets, pl_osm_compare_streets);
  for (guint i = 0; i < map->streets->len; i++) {
    const GArray *stops = map->streets->pdata[i];
    for (guint stop = 0; stop < stops->len; stop++)
      give_number (map, g_array_index (stops, PlOsmStop, stop).junction);
  }
  for (guint i = 0; i < map->all_junctions->len; i++)
    if (stands_alone (map->all_junctions->pdata[i]))
      give_number (map, map->all_junctions->pdata[i]);
}

/* Of two links to one junction, that of the street of @entry, or else of the greater road. */
static int
find_leg_toward (const PlOsmJunction *junction, int entry, const PlOsmJunction *next)
{
  int onward = entry == PL_NONE ? PL_NONE : find_onward_leg (junction, entry);

  if (onward != PL_NONE && junction->legs[onward].neighbor == next)
    return onward;
  for (int leg = 0; leg < junction->n_legs; leg++)
    if (leg != entry && junction->legs[leg].neighbor == next)
      return leg;
  return PL_NONE;
}

/* The leg of a junction by itself on which its greatest road arrives from the west or the south. */
static int
find_main_leg (const PlOsmJunction *junction)
{
  int leg = 0;

  while (leg + 1 < junction->n_legs && !junction->legs[leg].exits)
    leg++;
  int facing = junction->legs[leg].facing;
  return facing != PL_NONE && junction->legs[facing].exits &&
                 pl_heading_difference_deg (junction->legs[leg].bearing_deg, 45) < 90
             ? facing
             : leg;
}

GArray *
pl_osm_stops_through (const GPtrArray *junctions, GError **error)
{
  g_autoptr (GArray) stops = g_array_new (FALSE, FALSE, sizeof (PlOsmStop));
  int entry = junctions->len == 1 ? find_main_leg (junctions->pdata[0]) : PL_NONE;

  for (guint i = 0; i < junctions->len; i++) {
    PlOsmJunction *junction = junctions->pdata[i];
    gboolean is_last = i + 1 == junctions->len;
    const PlOsmJunction *next = junctions->pdata[is_last ? i : i + 1];
    int exit = is_last ? junction->legs[entry].facing : find_leg_toward (junction, entry, next);
    if (!is_last && exit == PL_NONE) {
      pl_fail (error, PL_ERROR_VALUE,
               _ ("Signals %d and %d are not neighbors. List every signal along the street, "
                  "crosswalks too, or take them as a network"),
               junction->number, next->number);
      return NULL;
    }
    PlOsmStop stop = {junction, {entry == PL_NONE ? junction->legs[exit].facing : entry, exit}};
    g_array_append_val (stops, stop);
    entry = is_last ? PL_NONE : junction->legs[exit].far_leg;
  }
  return g_steal_pointer (&stops);
}

typedef struct {
  double cost_m;
  int entry; /* the leg by which the best path comes; PL_NONE at the start and where none does */
  gboolean is_queued;
} Label;

GPtrArray *
pl_osm_search_path (const PlOsmMap *map, PlOsmJunction *first, PlOsmJunction *last)
{
  g_autofree Label *labels = g_new (Label, map->junctions->len + 1);
  GQueue queue = G_QUEUE_INIT;

  for (guint i = 0; i <= map->junctions->len; i++)
    labels[i] = (Label){(int) i == first->number ? 0 : INFINITY, PL_NONE, FALSE};
  for (PlOsmJunction *here = first; here; here = g_queue_pop_head (&queue)) {
    Label *label = &labels[here->number];
    label->is_queued = FALSE;
    for (int index = 0; index < here->n_legs; index++) {
      const PlOsmLeg *leg = &here->legs[index];
      gboolean turns = label->entry != PL_NONE && find_onward_leg (here, label->entry) != index;
      double cost_m = label->cost_m + leg->road.length_m + (turns ? TURN_COST_M : 0);
      if (!leg->neighbor || cost_m >= labels[leg->neighbor->number].cost_m)
        continue;
      if (!labels[leg->neighbor->number].is_queued)
        g_queue_push_tail (&queue, leg->neighbor);
      labels[leg->neighbor->number] = (Label){cost_m, leg->far_leg, TRUE};
    }
  }
  if (isinf (labels[last->number].cost_m))
    return NULL;
  GPtrArray *path = g_ptr_array_new ();
  for (PlOsmJunction *here = last; here != first;
       here = here->legs[labels[here->number].entry].neighbor)
    g_ptr_array_add (path, here);
  g_ptr_array_add (path, first);
  reverse (path);
  return path;
}
