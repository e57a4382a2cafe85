/* Mappers put a signal on the node where roads cross, on each stop line before it, or only on its
 * crosswalks, and a divided road crosses another at two nodes or four. All of those are gathered
 * here into junctions. */
#include "io/osm/map.h"

#include "model/street/bound.h"

#include <math.h>

#define STOP_LINE_REACH_M 40.0
/* A single stop line any farther from a crossroads is that of a crosswalk between junctions. */
#define LONE_STOP_LINE_REACH_M 20.0
#define CROSSWALK_REACH_M 25.0
#define SAME_JUNCTION_M 35.0
#define MEDIAN_M 50.0
#define OUTSKIRTS_M 45.0
#define SLIP_LANE_REACH_M 70.0
#define MAX_JUNCTION_SPAN_M 100.0
#define MAX_CROSSWALK_SPAN_M 60.0
#define OPPOSITE_DEG 135

/* These keep the time in proportion where a file heaps its nodes on one spot. */
#define MAX_NEIGHBORS_IN_CELL 40
#define MAX_CORNERS 24
#define MAX_SEARCHED_NODES 150

/* What meets at a node. */
typedef enum { PLACE_ALONG_ROAD, PLACE_DRIVEWAY, PLACE_SLIP_LANE, PLACE_CROSSROADS } Place;

/* A signal node. Marks that are found to be of one junction lead to one root. */
typedef struct Mark Mark;
struct Mark {
  PlOsmNode *signal;
  PlOsmNode *anchor; /* the node that it controls, which may be itself */
  Place place;       /* of the anchor */
  Mark *parent;
  gboolean has_crossroads; /* these three are a root's, of all its marks */
  PlBend least, most;
  GPtrArray *marks;
};

typedef struct {
  Mark *a, *b;
  int turn; /* pairs of crossroads are joined first, and what lies around them last */
  double distance_m;
} Pair;

static Place
place_of (const PlOsmNode *node)
{
  const PlOsmWay *street = NULL;
  int n_streets = 0, n_links = 0, n_arcs = 0;
  gboolean all_one_street = TRUE;

  for (const PlOsmArc *arc = node->arcs; arc; arc = arc->next) {
    n_arcs++;
    n_links += arc->way->is_link;
    if (!pl_osm_is_street (arc->way))
      continue;
    n_streets++;
    all_one_street &= !street || pl_osm_same_street (street, arc->way);
    street = arc->way;
  }
  if (n_streets >= 3 && !all_one_street)
    return PLACE_CROSSROADS;
  if (n_links > 0 && n_streets + n_links >= 3)
    return PLACE_SLIP_LANE;
  return n_arcs >= 3 && n_streets > 0 && n_streets + n_links < n_arcs ? PLACE_DRIVEWAY
                                                                      : PLACE_ALONG_ROAD;
}

/* The nearest node along @arc and within @reach_m that is at least such a @place, or NULL. */
static PlOsmNode *
look_along (const PlOsmArc *arc, PlOsmFlow flow, Place place, double *reach_m)
{
  g_autoptr (GPtrArray) walk = pl_osm_walk (arc, flow, *reach_m);
  double distance_m = 0;

  for (guint i = 0; i < walk->len; i++) {
    distance_m += pl_osm_walk_arc (walk, i)->length_m;
    if (distance_m <= *reach_m && place_of (pl_osm_walk_arc (walk, i)->to) >= place) {
      *reach_m = distance_m;
      return pl_osm_walk_arc (walk, i)->to;
    }
  }
  return NULL;
}

static PlOsmNode *
look_ahead (const PlOsmNode *signal, Place place, double reach_m)
{
  gboolean is_crosswalk = signal->control == PL_OSM_CROSSWALK;
  PlOsmNode *nearest = NULL;

  for (const PlOsmArc *arc = signal->arcs; arc; arc = arc->next) {
    if (!is_crosswalk && (!pl_osm_arc_is_open (arc, PL_DOWNSTREAM) ||
                          (signal->faced_side == 1 - arc->side && !pl_osm_is_one_way (arc->way))))
      continue;
    PlOsmNode *found =
        look_along (arc, is_crosswalk ? PL_EITHER_WAY : PL_DOWNSTREAM, place, &reach_m);
    nearest = found ? found : nearest;
  }
  return nearest;
}

/* How many of the streets at @node have a crosswalk with a signal close by. */
static int
count_crosswalks (const PlOsmNode *node)
{
  int count = 0;

  for (const PlOsmArc *arc = node->arcs; arc; arc = arc->next) {
    g_autoptr (GPtrArray) walk = pl_osm_walk (arc, PL_EITHER_WAY, CROSSWALK_REACH_M);
    gboolean found = FALSE;
    for (guint i = 0; i < walk->len; i++) {
      const PlOsmNode *passed = pl_osm_walk_arc (walk, i)->to;
      found |= passed->control == PL_OSM_CROSSWALK &&
               pl_places_distance_m (node->at, passed->at) <= CROSSWALK_REACH_M;
    }
    count += found && pl_osm_is_street (arc->way);
  }
  return count;
}

static PlOsmNode *
find_anchor (PlOsmNode *signal)
{
  Place place = place_of (signal);
  PlOsmNode *ahead = NULL;

  if (place == PLACE_CROSSROADS)
    return signal;
  if (signal->control == PL_OSM_CROSSWALK) {
    ahead = look_ahead (signal, PLACE_CROSSROADS, CROSSWALK_REACH_M);
    return ahead && count_crosswalks (ahead) >= 2 ? ahead : signal;
  }
  if (place == PLACE_ALONG_ROAD || signal->faced_side != PL_NONE)
    ahead = look_ahead (signal, PLACE_CROSSROADS, STOP_LINE_REACH_M);
  /* A driveway is served only if the signal stands on it, or at its mouth. */
  if (!ahead && place == PLACE_ALONG_ROAD)
    ahead = look_ahead (
        signal, signal->arcs->way->rank == PL_OSM_SERVICE ? PLACE_DRIVEWAY : PLACE_SLIP_LANE,
        STOP_LINE_REACH_M);
  return ahead ? ahead : signal;
}

static GPtrArray *
list_marks (PlOsmRoads *roads)
{
  GPtrArray *marks = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < roads->nodes->len; i++) {
    PlOsmNode *node = &g_array_index (roads->nodes, PlOsmNode, i);
    if (!node->arcs || node->control < PL_OSM_CROSSWALK)
      continue;
    Mark *mark = g_new (Mark, 1);
    PlOsmNode *anchor = find_anchor (node);
    Place place = place_of (anchor);
    *mark =
        (Mark){node, anchor, place, mark, place == PLACE_CROSSROADS, anchor->at, anchor->at, NULL};
    g_ptr_array_add (marks, mark);
  }
  return marks;
}

/* The bearing in which the traffic of a one-way arc moves. */
static double
flow_bearing_deg (const PlOsmArc *arc)
{
  return pl_osm_arc_bearing_deg (pl_osm_arc_is_open (arc, PL_DOWNSTREAM) ? arc : arc->reverse);
}

/* The way at @a that is one half of a divided street whose other half passes @b, or NULL. */
static const PlOsmWay *
find_divided_street (const PlOsmNode *a, const PlOsmNode *b)
{
  for (const PlOsmArc *ours = a->arcs; ours; ours = ours->next)
    for (const PlOsmArc *theirs = b->arcs; theirs; theirs = theirs->next)
      if (pl_osm_is_one_way (ours->way) && pl_osm_is_one_way (theirs->way) &&
          pl_osm_is_street (ours->way) && pl_osm_is_street (theirs->way) &&
          pl_osm_same_street (ours->way, theirs->way) &&
          pl_heading_difference_deg (flow_bearing_deg (ours), flow_bearing_deg (theirs)) >
              OPPOSITE_DEG)
        return ours->way;
  return NULL;
}

static gboolean
is_on_slip_lane (const Mark *mark)
{
  return mark->place != PLACE_CROSSROADS && mark->signal->arcs->way->is_link;
}

static void
consider_pair (GArray *pairs, Mark *a, Mark *b)
{
  int n_crossroads = (a->place == PLACE_CROSSROADS) + (b->place == PLACE_CROSSROADS);
  Pair pair = {a, b, n_crossroads == 1 ? 2 : n_crossroads == 0,
               pl_places_distance_m (a->anchor->at, b->anchor->at)};
  double reach_m = SAME_JUNCTION_M;

  if (n_crossroads == 1)
    reach_m = is_on_slip_lane (a) || is_on_slip_lane (b) ? SLIP_LANE_REACH_M : OUTSKIRTS_M;
  else if (pair.distance_m <= MEDIAN_M && find_divided_street (a->anchor, b->anchor))
    reach_m = MEDIAN_M;
  if (pair.distance_m <= reach_m)
    g_array_append_val (pairs, pair);
}

static int
compare_pairs (gconstpointer first, gconstpointer second)
{
  const Pair *a = first, *b = second;

  return a->turn != b->turn ? a->turn - b->turn
                            : (a->distance_m > b->distance_m) - (a->distance_m < b->distance_m);
}

/* Cells far apart may share a key, which costs only a few more comparisons. */
static gpointer
cell_key (PlBend at, int east_step, int north_step)
{
  guint column = (guint) ((int) floor (at.east_m / SLIP_LANE_REACH_M) + east_step);
  guint row = (guint) ((int) floor (at.north_m / SLIP_LANE_REACH_M) + north_step);

  return GUINT_TO_POINTER (column * 65599 + row);
}

static GArray *
list_pairs (const GPtrArray *marks)
{
  g_autoptr (GHashTable) cells =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);
  GArray *pairs = g_array_new (FALSE, FALSE, sizeof (Pair));

  for (guint i = 0; i < marks->len; i++) {
    Mark *mark = marks->pdata[i];
    for (int around = 0; around < 9; around++) {
      const GPtrArray *cell =
          g_hash_table_lookup (cells, cell_key (mark->anchor->at, around % 3 - 1, around / 3 - 1));
      for (guint other = 0; cell && other < MIN (cell->len, MAX_NEIGHBORS_IN_CELL); other++)
        consider_pair (pairs, cell->pdata[other], mark);
    }
    gpointer key = cell_key (mark->anchor->at, 0, 0);
    if (!g_hash_table_contains (cells, key))
      g_hash_table_insert (cells, key, g_ptr_array_new ());
    g_ptr_array_add (g_hash_table_lookup (cells, key), mark);
  }
  g_array_sort (pairs, compare_pairs);
  return pairs;
}

static Mark *
root_of (Mark *mark)
{
  while (mark->parent != mark)
    mark = mark->parent = mark->parent->parent;
  return mark;
}

/* The spans keep a row of close signals from becoming one junction. */
static void
join_pair (const Pair *pair)
{
  Mark *a = root_of (pair->a), *b = root_of (pair->b);
  PlBend least = {MIN (a->least.east_m, b->least.east_m), MIN (a->least.north_m, b->least.north_m)};
  PlBend most = {MAX (a->most.east_m, b->most.east_m), MAX (a->most.north_m, b->most.north_m)};
  double span_m = pl_places_distance_m (least, most);

  if (a == b || (pair->turn == 0 && span_m > MAX_JUNCTION_SPAN_M) ||
      (pair->turn == 1 && span_m > MAX_CROSSWALK_SPAN_M) ||
      (pair->turn == 2 && a->has_crossroads && b->has_crossroads))
    return;
  b->parent = a;
  a->has_crossroads |= b->has_crossroads;
  a->least = least;
  a->most = most;
}

static gboolean
claim (PlOsmJunction *junction, PlOsmNode *node)
{
  if (node->junction)
    return FALSE;
  node->junction = junction;
  g_ptr_array_add (junction->nodes, node);
  return TRUE;
}

static void
claim_corner (PlOsmJunction *junction, PlOsmNode *node)
{
  if (junction->nodes->len < MAX_CORNERS)
    claim (junction, node);
}

static gboolean
is_lone_stop_line (const GPtrArray *marks)
{
  const Mark *only = NULL;

  for (guint i = 0; i < marks->len; i++) {
    const Mark *mark = marks->pdata[i];
    if (mark->place == PLACE_ALONG_ROAD)
      continue;
    if (only)
      return FALSE;
    only = mark;
  }
  return only && pl_places_distance_m (only->signal->at, only->anchor->at) > LONE_STOP_LINE_REACH_M;
}

static gboolean
lies_near (const PlOsmJunction *junction, const PlOsmNode *node, double reach_m)
{
  for (guint i = 0; i < junction->nodes->len; i++)
    if (pl_places_distance_m (((PlOsmNode *) junction->nodes->pdata[i])->at, node->at) <= reach_m)
      return TRUE;
  return FALSE;
}

/* The corners are the nodes that its signals control. The ends of its slip lanes are none. */
static void
claim_corners (PlOsmJunction *junction, const Mark *root)
{
  const GPtrArray *marks = root->marks;
  gboolean is_lone = is_lone_stop_line (marks);

  for (Place place = PLACE_CROSSROADS; !is_lone && place > PLACE_ALONG_ROAD; place--)
    for (guint i = 0; i < marks->len; i++) {
      const Mark *mark = marks->pdata[i];
      gboolean is_beside = mark->signal->control == PL_OSM_SIGNAL &&
                           (place == PLACE_DRIVEWAY || mark->anchor == mark->signal) &&
                           lies_near (junction, mark->anchor, SAME_JUNCTION_M);
      if (mark->place == place && (place == PLACE_CROSSROADS || !root->has_crossroads || is_beside))
        claim_corner (junction, mark->anchor);
    }
  /* Between junctions, the signals themselves. */
  for (guint i = 0, found = junction->nodes->len; !found && i < marks->len; i++)
    claim_corner (junction, ((Mark *) marks->pdata[i])->signal);
}

/* Where a road crosses a divided street, only one half may have been given its signal. */
static void
claim_far_halves (PlOsmJunction *junction)
{
  for (guint i = 0; i < junction->nodes->len; i++) {
    const PlOsmNode *corner = junction->nodes->pdata[i];
    for (const PlOsmArc *arc = corner->arcs; arc; arc = arc->next) {
      double reach_m = MEDIAN_M;
      PlOsmNode *far = look_along (arc, PL_EITHER_WAY, PLACE_DRIVEWAY, &reach_m);
      const PlOsmWay *divided = far ? find_divided_street (corner, far) : NULL;
      if (divided && !pl_osm_same_street (divided, arc->way))
        claim_corner (junction, far);
    }
  }
}

typedef struct {
  PlOsmNode *node;
  double distance_m;
  int before;
} Visit;

static int
find_visit (const GArray *visits, const PlOsmNode *node)
{
  for (guint i = 0; i < visits->len; i++)
    if (g_array_index (visits, Visit, i).node == node)
      return (int) i;
  return PL_NONE;
}

/* The nodes around @corner, each with the shortest way there that enters no other junction. */
static GArray *
search_around (PlOsmNode *corner)
{
  GArray *visits = g_array_new (FALSE, FALSE, sizeof (Visit));

  g_array_append_vals (visits, &(Visit){corner, 0, PL_NONE}, 1);
  for (guint i = 0; i < visits->len; i++) {
    Visit here = g_array_index (visits, Visit, i);
    for (const PlOsmArc *arc = here.node->arcs; arc; arc = arc->next) {
      Visit next = {arc->to, here.distance_m + arc->length_m, (int) i};
      int known = find_visit (visits, arc->to);
      if (next.distance_m > SLIP_LANE_REACH_M ||
          (arc->to->junction && arc->to->junction != corner->junction))
        continue;
      if (known == PL_NONE && visits->len < MAX_SEARCHED_NODES)
        g_array_append_val (visits, next);
      else if (known != PL_NONE &&
               next.distance_m < g_array_index (visits, Visit, known).distance_m)
        g_array_index (visits, Visit, known) = next;
    }
  }
  return visits;
}

static gboolean
is_joined_to (const PlOsmJunction *junction, const PlOsmNode *node)
{
  gboolean found = FALSE;

  for (const PlOsmArc *arc = node->arcs; !found && arc; arc = arc->next) {
    g_autoptr (GPtrArray) walk = pl_osm_walk (arc, PL_EITHER_WAY, MAX_JUNCTION_SPAN_M);
    found = pl_osm_is_street (arc->way) && pl_osm_walk_end (walk)->junction == junction;
  }
  return found;
}

/* Signals whose street passes no corner: across a median, or where the extract ends. */
static void
claim_strays (PlOsmJunction *junction, const GPtrArray *marks)
{
  for (guint i = 0; i < MIN (marks->len, 2 * MAX_CORNERS); i++) {
    PlOsmNode *stray = ((Mark *) marks->pdata[i])->anchor;
    gboolean belongs = FALSE;
    for (guint corner = 0; !stray->junction && corner < junction->nodes->len; corner++)
      belongs |= find_divided_street (junction->nodes->pdata[corner], stray) != NULL;
    if (belongs && !is_joined_to (junction, stray))
      claim_corner (junction, stray);
  }
}

static gboolean
ends_at (const PlOsmNode *node)
{
  gboolean arrives = FALSE, leaves = FALSE;

  for (const PlOsmArc *arc = node->arcs; arc; arc = arc->next) {
    arrives |= pl_osm_arc_is_open (arc, PL_UPSTREAM);
    leaves |= pl_osm_arc_is_open (arc, PL_DOWNSTREAM);
  }
  return !arrives || !leaves || !node->arcs->next || node->is_clipped;
}

/* From its corners, before it has other nodes. */
static void
describe (PlOsmJunction *junction, const GPtrArray *marks)
{
  const PlOsmNode *first = junction->nodes->pdata[0];
  double share = 1.0 / junction->nodes->len, east_deg = 0;

  junction->has_only_crosswalks = TRUE;
  for (guint i = 0; i < marks->len; i++) {
    const PlOsmNode *signal = ((Mark *) marks->pdata[i])->signal;
    junction->has_only_crosswalks &= signal->control == PL_OSM_CROSSWALK;
    if (*signal->name)
      junction->name = signal->name;
  }
  for (guint i = 0; i < junction->nodes->len; i++) {
    const PlOsmNode *node = junction->nodes->pdata[i];
    junction->at.east_m += share * node->at.east_m;
    junction->at.north_m += share * node->at.north_m;
    junction->latitude_deg += share * node->latitude_deg;
    east_deg += share * remainder (node->longitude_deg - first->longitude_deg, 360);
    junction->is_cut |= ends_at (node);
    if (node->name && *node->name)
      junction->name = node->name;
  }
  junction->latitude_deg = CLAMP (junction->latitude_deg, -90, 90);
  junction->longitude_deg = remainder (first->longitude_deg + east_deg, 360);
}

/* The nodes on the roads that run more or less straight from one corner to another. */
static void
claim_between_corners (PlOsmJunction *junction)
{
  guint n_corners = junction->nodes->len;

  for (guint from = 0; from + 1 < n_corners; from++) {
    PlOsmNode *corner = junction->nodes->pdata[from];
    g_autoptr (GArray) visits = search_around (corner);
    for (guint to = from + 1; to < n_corners; to++) {
      const PlOsmNode *other = junction->nodes->pdata[to];
      int at = find_visit (visits, other);
      if (at != PL_NONE && g_array_index (visits, Visit, at).distance_m <
                               1.5 * pl_places_distance_m (corner->at, other->at) + 10)
        for (; at != PL_NONE; at = g_array_index (visits, Visit, at).before)
          claim (junction, g_array_index (visits, Visit, at).node);
    }
  }
}

/* A road that leads out of the junction and straight back into it is a part of it. */
static void
claim_loops (PlOsmJunction *junction)
{
  for (guint i = 0, count = junction->nodes->len; i < count; i++)
    for (const PlOsmArc *arc = ((PlOsmNode *) junction->nodes->pdata[i])->arcs; arc;
         arc = arc->next) {
      g_autoptr (GPtrArray) walk = pl_osm_walk (arc, PL_EITHER_WAY, SLIP_LANE_REACH_M);
      for (guint step = 0; pl_osm_walk_end (walk)->junction == junction &&
                           arc->way->rank > PL_OSM_SERVICE && step < walk->len;
           step++)
        claim (junction, pl_osm_walk_arc (walk, step)->to);
    }
}

static void
free_junction (gpointer data)
{
  PlOsmJunction *junction = data;

  g_ptr_array_unref (junction->nodes);
  g_free (junction);
}

/* The roots, each with its marks, in the order of their first nodes' IDs. */
static GPtrArray *
gather_marks (const GPtrArray *marks)
{
  g_autoptr (GArray) pairs = list_pairs (marks);
  GPtrArray *roots = g_ptr_array_new ();

  for (guint i = 0; i < pairs->len; i++)
    join_pair (&g_array_index (pairs, Pair, i));
  for (guint i = 0; i < marks->len; i++) {
    Mark *root = root_of (marks->pdata[i]);
    if (!root->marks) {
      root->marks = g_ptr_array_new ();
      g_ptr_array_add (roots, root);
    }
    g_ptr_array_add (root->marks, marks->pdata[i]);
  }
  return roots;
}

GPtrArray *
pl_osm_find_junctions (PlOsmRoads *roads)
{
  g_autoptr (GPtrArray) marks = list_marks (roads);
  g_autoptr (GPtrArray) roots = gather_marks (marks);
  GPtrArray *junctions = g_ptr_array_new_with_free_func (free_junction);

  /* All take their own corners before any reaches out for more. */
  for (guint i = 0; i < roots->len; i++) {
    PlOsmJunction *junction = g_new (PlOsmJunction, 1);
    *junction = (PlOsmJunction){.nodes = g_ptr_array_new (), .name = ""};
    claim_corners (junction, roots->pdata[i]);
    g_ptr_array_add (junctions, junction);
  }
  for (guint i = 0; i < roots->len; i++) {
    g_autoptr (GPtrArray) own = ((Mark *) roots->pdata[i])->marks;
    PlOsmJunction *junction = junctions->pdata[i];
    if (junction->nodes->len == 0)
      continue;
    claim_far_halves (junction);
    claim_strays (junction, own);
    describe (junction, own);
    claim_between_corners (junction);
    claim_loops (junction);
  }
  return junctions;
}
