/* The nodes and links that an imported file gains and loses. */
#include "base/error.h"
#include "io/utdf/export/fit.h"
#include "model/street/links.h"
#include "model/street/widths.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define LEAST_LINK_M 10.0
#define MOST_HOPS 1000

/* One end of a road: a node, and the approach by which that road enters it. */
typedef struct {
  int node;
  int bound;
} End;

static const PlNode *
old_node (const PlFit *fit, int node)
{
  return g_hash_table_lookup (fit->network->nodes, GINT_TO_POINTER (node));
}

static End
end_of_link (PlUtdfLink link)
{
  return (End){link.node->id, link.bound};
}

static End
end_of_leg (const PlFit *fit, int signal, int leg)
{
  return (End){fit->signals[signal].node, fit->signals[signal].bounds[leg]};
}

static PlUtdfCellWriter
link_writer (PlFit *fit, End end)
{
  return pl_utdf_edits_writer (fit->edits, PL_SECTION_LINKS, end.node, pl_bound_name (end.bound));
}

static const PlUtdfCell *
find_new_origin (const PlFit *fit, End end)
{
  return pl_utdf_cells_find (fit->edits->cells,
                             &(PlUtdfCell){PL_SECTION_LINKS, end.node, g_intern_string ("Up ID"),
                                           .column = g_intern_string (pl_bound_name (end.bound))});
}

static gboolean
is_dead_end (const PlNode *node)
{
  return node->type == PL_NODE_EDGE && pl_node_n_legs (node) == 1;
}

/* [Lanes] names a leg by the node at its far end, and repeats its length. */
static void
rename_in_lanes (PlFit *fit, End end, int old, int new, PlRoad road)
{
  static const char *const records[] = {"Up Node", "Dest Node"};

  for (int i = 0; i < PL_N_BOUNDS * PL_N_TURNS; i++) {
    PlText column = pl_bound_movement_name (i / PL_N_TURNS, i % PL_N_TURNS);
    PlUtdfCellWriter writer =
        pl_utdf_edits_writer (fit->edits, PL_SECTION_LANES, end.node, column.text);
    for (gsize k = 0; k < G_N_ELEMENTS (records); k++)
      if (pl_record_number (
              pl_utdf_record (fit->network->table, PL_SECTION_LANES, end.node, records[k], NULL),
              column.text, 0, PL_MAX_NODE_ID, 0) == old)
        pl_utdf_cell_set_number (writer, records[k], new, 0);
    if (i / PL_N_TURNS == end.bound &&
        *pl_record_text (
            pl_utdf_record (fit->network->table, PL_SECTION_LANES, end.node, "Distance", NULL),
            column.text))
      pl_utdf_cell_set_travel (writer, "TravelTime", road, fit->network->units);
  }
}

/* Has the road into @end come from the node @from. An approach of the file keeps all else. */
static void
lead_into (PlFit *fit, End end, int from, PlRoad road, const char *street)
{
  const PlNode *node = old_node (fit, end.node);
  const PlNode *old = node ? node->up[end.bound] : NULL;
  PlUtdfCellWriter writer = link_writer (fit, end);

  pl_utdf_cell_set_number (writer, "Up ID", from, 0);
  if (old) {
    double speed_mps = pl_utdf_link_speed_mps (fit->network, (PlUtdfLink){node, end.bound}, NULL);
    road.speed_mps = isnan (speed_mps) ? road.speed_mps : speed_mps;
    rename_in_lanes (fit, end, old->id, from, road);
    if (*pl_record_text (
            pl_utdf_record (fit->network->table, PL_SECTION_LINKS, end.node, "Curve Pt X", NULL),
            writer.column))
      pl_warn (fit->warnings, _ ("The link into node %d has changed, so check its curve (%s)."),
               end.node, writer.column);
  } else {
    pl_utdf_cell_set_text (writer, "Name", street);
    pl_utdf_cell_set_number (writer, "Lanes", 0, 0);
    pl_utdf_cell_set_number (writer, "Grade", 0, 0);
    pl_utdf_cells_add_usual (fit->edits->usual, fit->edits->cells, find_new_origin (fit, end),
                             fit->network->units);
  }
  pl_utdf_cell_set_travel (writer, "Time", road, fit->network->units);
}

static void
connect_ends (PlFit *fit, End first, End second, PlRoad road, const char *street)
{
  road.length_m = MAX (road.length_m, LEAST_LINK_M);
  lead_into (fit, first, second.node, road, street);
  lead_into (fit, second, first.node, road, street);
}

static void
put_node (PlFit *fit, int node, PlNodeType type, double x_m, double y_m)
{
  pl_utdf_cells_add_node (fit->edits->cells, node, type, x_m, y_m, fit->network->units);
}

/* Ends the road into @end at a new node, which @lanes lead to. */
static void
add_dead_end (PlFit *fit, End end, double x_m, double y_m, PlRoad road, const char *street,
              int lanes)
{
  End outer = {pl_fit_new_node_id (fit), pl_bound_opposite (end.bound)};

  put_node (fit, outer.node, PL_NODE_EDGE, x_m, y_m);
  connect_ends (fit, end, outer, road, street);
  pl_utdf_cell_set_number (link_writer (fit, outer), "Lanes", lanes, 0);
}

/* The new signals that follow @leg of @signal straight on, each with the leg that it is entered by.
 * Returns where the row ends at a signal of the file, if it does. */
static const PlLinkEnd *
list_new_signals (const PlFit *fit, int signal, int leg, GArray *row)
{
  const PlLinkEnd *far = pl_project_far_end (fit->project, signal, leg);

  while (far && !fit->signals[far->signal].origin) {
    g_array_append_vals (row, far, 1);
    far = pl_project_far_end (fit->project, far->signal, pl_leg_facing (far->leg));
  }
  return far;
}

/* The links by which the file's road goes on from @start, in that order, as far as a signal of the
 * project, or with @to_any_signal the next one. */
static GArray *
follow_road (const PlFit *fit, PlUtdfLink start, gboolean to_any_signal)
{
  GArray *hops = g_array_new (FALSE, FALSE, sizeof (PlUtdfLink));

  while (start.bound != PL_NONE && hops->len < MOST_HOPS) {
    PlUtdfLink hop = pl_utdf_link_reverse (start);
    g_array_append_val (hops, hop);
    if (pl_fit_find (fit, hop.node->id) != PL_NONE ||
        (to_any_signal && hop.node->type == PL_NODE_SIGNAL))
      break;
    start = (PlUtdfLink){hop.node, hop.node->across[hop.bound]};
  }
  return hops;
}

static gboolean
runs_between (const GArray *hops, PlUtdfLink from, PlUtdfLink to)
{
  PlUtdfLink first = pl_utdf_link_reverse (g_array_index (hops, PlUtdfLink, 0));
  PlUtdfLink last = g_array_index (hops, PlUtdfLink, hops->len - 1);

  return first.node == from.node && first.bound == from.bound && last.node == to.node &&
         last.bound == to.bound;
}

/* The file's road between two approaches, or NULL. A street may turn where there is no signal. */
static GArray *
find_road (const PlFit *fit, PlUtdfLink from, PlUtdfLink to)
{
  g_autoptr (GArray) hops = follow_road (fit, from, FALSE);

  if (runs_between (hops, from, to))
    return g_steal_pointer (&hops);
  g_autoptr (GArray) path = pl_path_between (fit->network, from.node, to.node, NULL);
  g_array_set_size (hops, 0);
  for (guint i = path ? path->len : 0; i-- > 0;)
    g_array_append_val (hops, g_array_index (path, PlUtdfLink, i));
  return path && runs_between (hops, from, to) ? g_steal_pointer (&hops) : NULL;
}

static double
hop_length_m (const PlFit *fit, PlUtdfLink hop)
{
  return fmax (pl_utdf_link_length_m (fit->network, hop, NULL), LEAST_LINK_M);
}

static void
place_on_hop (PlFitSignal *signal, PlUtdfLink hop, double share)
{
  const PlNode *from = hop.node->up[hop.bound];

  signal->placed = from->placed && hop.node->placed;
  signal->x_m = from->x_m + share * (hop.node->x_m - from->x_m);
  signal->y_m = from->y_m + share * (hop.node->y_m - from->y_m);
}

/* The road goes on past the last new signal, which is @at_m along @hop. A dead end makes room for
 * it, but another junction stays where it is. Returns the length that is left of the hop. */
static double
finish_open_road (PlFit *fit, const PlLinkEnd *last, PlUtdfLink hop, double at_m, double beyond_m)
{
  PlRoad *outer = pl_project_edit_road (fit->project, last->signal, pl_leg_facing (last->leg));
  double length_m = hop_length_m (fit, hop), rest_m = MAX (length_m - at_m, LEAST_LINK_M);
  PlFitSignal moved = {0};

  if (beyond_m == 0 && is_dead_end (hop.node)) {
    place_on_hop (&moved, hop, (at_m + outer->length_m) / length_m);
    if (moved.placed)
      put_node (fit, hop.node->id, PL_NODE_EDGE, moved.x_m, moved.y_m);
    return outer->length_m;
  }
  outer->length_m = rest_m + beyond_m;
  pl_warn (fit->warnings,
           _ ("%s is put on the file’s link from node %d to node %d. Check the distances there."),
           pl_project_signal (fit->project, last->signal)->name, hop.node->up[hop.bound]->id,
           hop.node->id);
  return rest_m;
}

/* Puts the new signals of @row into the road of @hops, whose lengths count @scale times. */
static void
splice (PlFit *fit, const GArray *hops, const GArray *row, double scale, gboolean is_open)
{
  double left_m = pl_path_length_m (fit->network, hops), passed_m = 0;
  guint next = 0;

  for (guint i = 0; i < hops->len && next < row->len; i++) {
    PlUtdfLink hop = g_array_index (hops, PlUtdfLink, i);
    End tail = end_of_link (pl_utdf_link_reverse (hop));
    double length_m = scale * hop_length_m (fit, hop), at_m = 0;
    const PlLinkEnd *entry = NULL;
    left_m -= hop_length_m (fit, hop);
    while (next < row->len) {
      double step_m = g_array_index (row, PlLinkEnd, next).road.length_m - passed_m;
      if (i + 1 < hops->len && at_m + step_m >= length_m)
        break;
      entry = &g_array_index (row, PlLinkEnd, next++);
      at_m += step_m;
      passed_m = 0;
      place_on_hop (&fit->signals[entry->signal], hop, at_m / length_m);
      connect_ends (fit, tail, end_of_leg (fit, entry->signal, entry->leg),
                    (PlRoad){step_m, entry->road.speed_mps}, pl_utdf_link_name (fit->network, hop));
      tail = end_of_leg (fit, entry->signal, pl_leg_facing (entry->leg));
      fit->signals[entry->signal].settled |= 1U << entry->leg | 1U << pl_leg_facing (entry->leg);
    }
    double rest_m =
        entry && is_open && next == row->len
            ? finish_open_road (fit, entry, hop, at_m, i + 1 < hops->len ? MAX (left_m, 1) : 0)
            : length_m - at_m;
    passed_m += rest_m;
    if (entry)
      connect_ends (fit, tail, end_of_link (hop), (PlRoad){rest_m, entry->road.speed_mps},
                    pl_utdf_link_name (fit->network, hop));
  }
}

/* The junctions stay, with their roads and volumes. */
static void
take_out_signals (PlFit *fit, const GArray *hops)
{
  for (guint i = 0; i + 1 < hops->len; i++) {
    const PlNode *node = g_array_index (hops, PlUtdfLink, i).node;
    if (node->type != PL_NODE_SIGNAL || !g_hash_table_add (fit->unsignaled, (gpointer) node))
      continue;
    pl_utdf_cell_set_number (pl_utdf_edits_writer (fit->edits, PL_SECTION_NODES, node->id, "TYPE"),
                             "", PL_NODE_UNSIGNALIZED, 0);
    pl_warn (fit->warnings,
             _ ("The project has no signal at node %d, so the UTDF file has none there either. It "
                "keeps the junction’s lanes and volumes."),
             node->id);
  }
}

static PlUtdfLink
old_link (const PlFit *fit, int signal, int leg)
{
  return (PlUtdfLink){fit->signals[signal].origin, fit->signals[signal].bounds[leg]};
}

/* Lays the links from @leg of @signal along the file's road there, if they run where it does. */
static void
follow_leg (PlFit *fit, int signal, int leg)
{
  g_autoptr (GArray) row = g_array_new (FALSE, FALSE, sizeof (PlLinkEnd));
  const PlLinkEnd *far = list_new_signals (fit, signal, leg, row);
  const PlLinkEnd *last = row->len ? &g_array_index (row, PlLinkEnd, row->len - 1) : NULL;
  g_autoptr (GArray) hops = NULL;

  if (far && pl_fit_has_leg (&fit->signals[far->signal], far->leg))
    hops = find_road (fit, old_link (fit, signal, leg), old_link (fit, far->signal, far->leg));
  else if (!far && last && fit->signals[last->signal].bounds[pl_leg_facing (last->leg)] != PL_NONE)
    hops = follow_road (fit, old_link (fit, signal, leg), TRUE);
  if (!hops ||
      (!far &&
       pl_fit_find (fit, g_array_index (hops, PlUtdfLink, hops->len - 1).node->id) != PL_NONE))
    return;
  double own_m = far ? far->road.length_m : 0, old_m = 0;
  for (guint i = 0; i < row->len; i++)
    own_m += g_array_index (row, PlLinkEnd, i).road.length_m;
  for (guint i = 0; i < hops->len; i++)
    old_m += hop_length_m (fit, g_array_index (hops, PlUtdfLink, i));
  fit->signals[signal].settled |= 1U << leg;
  if (far)
    fit->signals[far->signal].settled |= 1U << far->leg;
  take_out_signals (fit, hops);
  splice (fit, hops, row, far ? own_m / old_m : 1, !far);
}

/* Whether another leg, or a link of the file, joins the same two signals. */
static gboolean
is_second_link (const PlFit *fit, int index, int side, int other)
{
  const PlFitSignal *own = &fit->signals[index];

  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    if (leg != side && (pl_project_neighbor (fit->project, index, leg) == other ||
                        (pl_fit_has_leg (own, leg) &&
                         own->origin->up[own->bounds[leg]]->id == fit->signals[other].node)))
      return TRUE;
  return FALSE;
}

/* UTDF holds only one link between two nodes, so a second gets a bend on its way. */
static void
link_over_bend (PlFit *fit, int index, int side, double x_m, double y_m, PlRoad road)
{
  const PlLinkEnd *far = pl_project_far_end (fit->project, index, side);
  const char *street = pl_project_signal (fit->project, index)->legs[side].street;
  End own = end_of_leg (fit, index, side);
  int bend = pl_fit_new_node_id (fit);

  road.length_m /= 2;
  put_node (fit, bend, PL_NODE_BEND, x_m, y_m);
  connect_ends (fit, own, (End){bend, pl_bound_opposite (own.bound)}, road, street);
  connect_ends (fit, end_of_leg (fit, far->signal, far->leg), (End){bend, own.bound}, road, street);
}

/* A leg that the file's roads do not serve gets a link straight to its neighbor, or a dead end. */
static void
lay_leg (PlFit *fit, int index, int side)
{
  const PlSignal *signal = pl_project_signal (fit->project, index);
  const PlLinkEnd *far = pl_project_far_end (fit->project, index, side);
  const PlFitSignal *own = &fit->signals[index];
  PlRoad road = *pl_project_road (fit->project, index, side);
  double bearing = signal->legs[side].bearing_deg * G_PI / 180;
  double reach_m = !own->placed ? NAN : far ? road.length_m / 2 : road.length_m;
  double x_m = own->x_m + reach_m * sin (bearing), y_m = own->y_m + reach_m * cos (bearing);

  if (far && is_second_link (fit, index, side, far->signal))
    link_over_bend (fit, index, side, x_m, y_m, road);
  else if (far)
    connect_ends (fit, end_of_leg (fit, index, side), end_of_leg (fit, far->signal, far->leg), road,
                  signal->legs[side].street);
  else if (!pl_fit_has_leg (own, side))
    add_dead_end (fit, end_of_leg (fit, index, side), x_m, y_m, road, signal->legs[side].street,
                  pl_leg_count_exit_lanes (signal, side));
  if (far)
    fit->signals[far->signal].settled |= 1U << far->leg;
}

static int
find_leg (const PlFitSignal *signal, int bound)
{
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    if (signal->bounds[leg] == bound)
      return leg;
  return PL_NONE;
}

/* With the turns from it and into it. */
static void
remove_approach (PlFit *fit, int index, int bound)
{
  const PlNode *node = fit->signals[index].origin;
  const PlSignal *signal = pl_project_signal (fit->project, index);

  for (int from = 0; from < PL_N_BOUNDS; from++)
    for (int turn = 0, leg = find_leg (&fit->signals[index], from); turn < PL_N_TURNS; turn++)
      if (from == bound ||
          (node->up[from] &&
           pl_utdf_network_exit (fit->network, (PlUtdfLink){node, from}, turn) == bound &&
           (leg == PL_NONE || !signal->legs[leg].movements[turn].exists)))
        pl_utdf_edits_clear_column (fit->edits, PL_SECTION_LANES, node->id,
                                    pl_bound_movement_name (from, turn).text);
  pl_utdf_edits_clear_column (fit->edits, PL_SECTION_LINKS, node->id, pl_bound_name (bound));
  pl_utdf_cell_set_text (link_writer (fit, (End){node->id, bound}), "Up ID", "");
  pl_warn (fit->warnings,
           _ ("%s has no approach %s any more, so the records of that leg and of its turns are "
              "dropped."),
           signal->name, pl_bound_name (bound));
}

/* The road into @link came from a signal that it no longer reaches. */
static void
mend_far_end (PlFit *fit, PlUtdfLink link)
{
  PlFitSignal halfway = {0};
  PlRoad road = {hop_length_m (fit, link) / 2,
                 fmax (pl_utdf_link_speed_mps (fit->network, link, NULL), 1)};

  if (is_dead_end (link.node)) {
    for (int section = PL_SECTION_NODES; section <= PL_SECTION_LANES; section++)
      pl_utdf_edits_remove_node (fit->edits, section, link.node->id);
    return;
  }
  place_on_hop (&halfway, link, 0.5);
  add_dead_end (fit, end_of_link (link), halfway.placed ? halfway.x_m : NAN,
                halfway.placed ? halfway.y_m : NAN, road, pl_utdf_link_name (fit->network, link),
                1);
  pl_warn (fit->warnings, _ ("The road from node %d no longer reaches node %d, and ends halfway."),
           link.node->id, link.node->up[link.bound]->id);
}

static void
visit_legs (PlFit *fit, gboolean only_old, void (*visit) (PlFit *, int signal, int leg))
{
  for (int signal = 0; signal < pl_project_n_signals (fit->project); signal++)
    for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
      const PlFitSignal *own = &fit->signals[signal];
      if (own->bounds[leg] != PL_NONE && !(own->settled & 1U << leg) &&
          (!only_old || pl_fit_has_leg (own, leg)))
        visit (fit, signal, leg);
    }
}

void
pl_fit_roads (PlFit *fit)
{
  int count = pl_project_n_signals (fit->project);

  visit_legs (fit, TRUE, follow_leg);
  visit_legs (fit, FALSE, lay_leg);
  for (int index = 0; index < count; index++) {
    const PlFitSignal *own = &fit->signals[index];
    if (!own->origin) {
      put_node (fit, own->node, PL_NODE_SIGNAL, own->placed ? own->x_m : NAN,
                own->placed ? own->y_m : NAN);
      pl_utdf_cell_set_text (
          pl_utdf_edits_writer (fit->edits, PL_SECTION_NODES, own->node, "DESCRIPTION"), "",
          pl_project_signal (fit->project, index)->name);
    }
    for (int bound = 0; own->origin && bound < PL_N_BOUNDS; bound++)
      if (own->origin->up[bound] && find_leg (own, bound) == PL_NONE)
        remove_approach (fit, index, bound);
  }
  for (int index = 0; index < count; index++)
    for (int bound = 0; fit->signals[index].origin && bound < PL_N_BOUNDS; bound++) {
      PlUtdfLink link = {fit->signals[index].origin, bound};
      if (link.node->up[bound] && find_new_origin (fit, end_of_link (link)) &&
          !find_new_origin (fit, end_of_link (pl_utdf_link_reverse (link))))
        mend_far_end (fit, pl_utdf_link_reverse (link));
    }
}
