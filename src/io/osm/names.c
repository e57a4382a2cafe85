/* What streets, junctions and approaches are called. */
#include "io/osm/map.h"

#include "base/units.h"
#include "model/street/bound.h"

#include <glib/gi18n-lib.h>

/* A grid that is turned by less still has a north and a south. */
#define CARDINAL_WITHIN_DEG 38

char *
pl_osm_dup_street_name (const GArray *stops)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autoptr (GPtrArray) streets = g_ptr_array_new ();
  const PlOsmStop *all = &g_array_index (stops, PlOsmStop, 0);
  gboolean one_name = TRUE;

  for (guint i = 0; i < stops->len; i++)
    for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
      int leg = all[i].legs[direction];
      const PlOsmWay *way = leg == PL_NONE ? NULL : all[i].junction->legs[leg].way;
      if (!way || !*way->name)
        continue;
      g_ptr_array_add (names, (gpointer) way->name);
      g_ptr_array_add (streets, (gpointer) way->street);
      one_name &= way->name == names->pdata[0];
    }
  const char *name = pl_commonest_name (one_name ? names : streets);
  return name ? g_strdup (name)
              : g_strdup_printf (_ ("Signals %s to %s"),
                                 pl_number_text (all[0].junction->number).text,
                                 pl_number_text (all[stops->len - 1].junction->number).text);
}

/* The name of the road of @leg, without its “East” if that is “West” across the junction. */
static const char *
road_name (const PlOsmJunction *junction, int leg)
{
  const PlOsmWay *way = junction->legs[leg].way;
  int facing = junction->legs[leg].facing;
  const PlOsmWay *across = facing == PL_NONE ? way : junction->legs[facing].way;

  return across && across->street == way->street && across->name != way->name ? way->street
                                                                              : way->name;
}

static gboolean
has_new_name (const PlOsmJunction *junction, int leg, const PlOsmWay *street)
{
  const PlOsmWay *way = junction->legs[leg].way;

  if (!way || !*way->name || (street && pl_osm_same_street (street, way)))
    return FALSE;
  /* Legs are in the order of their rank, so a road that changes its name goes by the greater. */
  for (int other = 0; other < leg; other++) {
    const PlOsmWay *before = junction->legs[other].way;
    if (before && *before->name &&
        (pl_osm_same_street (before, way) || junction->legs[other].facing == leg))
      return FALSE;
  }
  return TRUE;
}

char *
pl_osm_dup_junction_name (const PlOsmJunction *junction, const PlOsmWay *street)
{
  g_autoptr (GString) name = g_string_new (junction->name);
  int n_named = 0;

  for (int leg = 0; !*junction->name && leg < junction->n_legs && n_named < 2; leg++) {
    int facing = junction->legs[leg].facing;
    gboolean is_street = street && facing != PL_NONE && junction->legs[facing].way == street;
    if (!is_street && has_new_name (junction, leg, street))
      g_string_append_printf (name, n_named++ ? " & %s" : "%s", road_name (junction, leg));
  }
  if (*junction->name || n_named > (street ? 0 : 1))
    return g_strdup (name->str);
  if (junction->n_legs == 2)
    return n_named ? g_strdup_printf (_ ("Crosswalk %d on %s"), junction->number, name->str)
                   : g_strdup_printf (_ ("Crosswalk %d"), junction->number);
  return n_named ? g_strdup_printf (_ ("Signal %d on %s"), junction->number, name->str)
                 : g_strdup_printf (_ ("Signal %d"), junction->number);
}

static double
arriving_heading_deg (const PlOsmLeg *leg)
{
  return pl_degrees_swap_compass (leg->bearing_deg + 180);
}

static PlBound
nearest_of_four (double heading_deg, PlBound first)
{
  PlBound best = first;

  for (PlBound bound = first; bound < first + 4; bound++)
    if (pl_heading_difference_deg (heading_deg, pl_bound_heading_deg (bound)) <
        pl_heading_difference_deg (heading_deg, pl_bound_heading_deg (best)))
      best = bound;
  return best;
}

void
pl_osm_label_legs (const PlOsmJunction *junction, const char *labels[PL_MAX_LEGS])
{
  double main_deg = arriving_heading_deg (&junction->legs[0]);
  double off_deg = pl_heading_difference_deg (
      main_deg, pl_bound_heading_deg (nearest_of_four (main_deg, PL_BOUND_NB)));
  PlSignal signal = {0};
  int bounds[PL_MAX_LEGS] = {0};
  gboolean has_own[PL_MAX_LEGS] = {0};
  guint taken = 0;

  /* The greater roads take the four names of one cross, and the rest what is nearest. */
  for (int index = 0; index < junction->n_legs; index++) {
    const PlOsmLeg *leg = &junction->legs[index];
    PlBound bound = nearest_of_four (arriving_heading_deg (leg),
                                     off_deg < CARDINAL_WITHIN_DEG ? PL_BOUND_NB : PL_BOUND_NE);
    if (leg->facing != PL_NONE && leg->facing < index && has_own[leg->facing])
      bound = pl_bound_opposite (bounds[leg->facing]);
    else if (taken >> bound & 1)
      bound = nearest_of_four (arriving_heading_deg (leg),
                               off_deg < CARDINAL_WITHIN_DEG ? PL_BOUND_NE : PL_BOUND_NB);
    bounds[index] = (int) bound;
    has_own[index] = !(taken >> bound & 1);
    signal.legs[index] = (PlLeg){.present = TRUE,
                                 .bearing_deg = leg->bearing_deg,
                                 .label = has_own[index] ? pl_bound_name (bound) : ""};
    taken |= 1U << bound;
  }
  pl_bounds_of_signal (&signal, bounds);
  for (int leg = 0; leg < junction->n_legs; leg++)
    labels[leg] = g_intern_static_string (pl_bound_name (bounds[leg]));
}

const char *
pl_osm_outbound_label (const PlOsmStop *stop)
{
  const char *labels[PL_MAX_LEGS];

  pl_osm_label_legs (stop->junction, labels);
  if (stop->legs[PL_OUTBOUND] != PL_NONE)
    return labels[stop->legs[PL_OUTBOUND]];
  return pl_bound_name (pl_bound_opposite (pl_bound_parse (labels[stop->legs[PL_INBOUND]])));
}
