/* Reads the nodes, ways and turn restrictions of an .osm file, in whatever order they come. */
#include "io/osm/roads.h"

#include "base/error.h"
#include "base/ground.h"
#include "base/number.h"
#include "io/text/text.h"
#include "io/text/xml.h"

#include <glib/gi18n-lib.h>
#include <stdlib.h>
#include <string.h>

typedef enum { IN_NOTHING, IN_NODE, IN_WAY, IN_RELATION } Element;

typedef struct {
  PlOsmRoads *roads;
  GArray *way_nodes;   /* the IDs of the nodes of all roads, one road after another */
  GArray *way_ends;    /* for each road, the index in those past its last */
  GHashTable *way_ids; /* an Overpass query may print a way twice */
  int depth;
  Element element;
  gint64 id;
  GPtrArray *tags;
  PlOsmNode node;
  PlOsmRestriction restriction; /* with the ways that it leads over, so far */
  GArray *from_ways;
  GArray *to_ways;
} Reader;

static gboolean
refuse_value (const char *text, const char *name, GError **error)
{
  g_autofree char *start = g_utf8_make_valid (text ? text : "", text ? MIN (strlen (text), 40) : 0);

  return pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is not a possible value of “%s”"), start, name);
}

static gboolean
read_id (const char *const *attributes, const char *name, gint64 *id, GError **error)
{
  const char *text = pl_xml_attribute (attributes, name);

  return (text && g_ascii_string_to_signed (text, 10, G_MININT64, G_MAXINT64, id, NULL)) ||
         refuse_value (text, name, error);
}

static gboolean
read_degrees (const char *const *attributes, const char *name, double limit, double *out,
              GError **error)
{
  const char *text = pl_xml_attribute (attributes, name);

  return (text && pl_number_parse (text, out) && fabs (*out) <= limit) ||
         refuse_value (text, name, error);
}

static gboolean
read_node (const char *const *attributes, gint64 id, PlOsmNode *node, GError **error)
{
  *node = (PlOsmNode){.id = id, .faced_side = PL_NONE};
  return read_degrees (attributes, "lat", 90, &node->latitude_deg, error) &&
         read_degrees (attributes, "lon", 180, &node->longitude_deg, error);
}

static gboolean
attribute_is (const char *const *attributes, const char *name, const char *value)
{
  return g_strcmp0 (pl_xml_attribute (attributes, name), value) == 0;
}

static gboolean
start_element (Reader *reader, const char *name, const char *const *attributes, GError **error)
{
  reader->element = g_str_equal (name, "node")       ? IN_NODE
                    : g_str_equal (name, "way")      ? IN_WAY
                    : g_str_equal (name, "relation") ? IN_RELATION
                                                     : IN_NOTHING;
  if (attribute_is (attributes, "action", "delete") ||
      attribute_is (attributes, "visible", "false"))
    reader->element = IN_NOTHING;
  reader->restriction = (PlOsmRestriction){.n_ways = 1};
  g_ptr_array_set_size (reader->tags, 0);
  g_array_set_size (reader->from_ways, 0);
  g_array_set_size (reader->to_ways, 0);
  return reader->element == IN_NOTHING ||
         (read_id (attributes, "id", &reader->id, error) &&
          (reader->element != IN_NODE || read_node (attributes, reader->id, &reader->node, error)));
}

static gboolean
add_way_node (Reader *reader, const char *const *attributes, GError **error)
{
  PlOsmNode node;
  gint64 id = 0;

  if (!read_id (attributes, "ref", &id, error))
    return FALSE;
  g_array_append_val (reader->way_nodes, id);
  /* Overpass's "out geom" gives the places here, and no nodes. */
  if (!pl_xml_attribute (attributes, "lat"))
    return TRUE;
  if (!read_node (attributes, id, &node, error))
    return FALSE;
  g_array_append_val (reader->roads->nodes, node);
  return TRUE;
}

static gboolean
add_member (Reader *reader, const char *const *attributes, GError **error)
{
  PlOsmRestriction *restriction = &reader->restriction;
  gboolean is_via = attribute_is (attributes, "role", "via");
  GArray *ends = attribute_is (attributes, "role", "from") ? reader->from_ways
                 : attribute_is (attributes, "role", "to") ? reader->to_ways
                                                           : NULL;
  gint64 id = 0;

  if (!read_id (attributes, "ref", &id, error))
    return FALSE;
  if (is_via && attribute_is (attributes, "type", "node"))
    restriction->via_node = id;
  else if (is_via && restriction->n_ways < PL_OSM_MAX_RESTRICTION_WAYS)
    restriction->ways[restriction->n_ways++] = id;
  else if (ends && ends->len < PL_MAX_LEGS && attribute_is (attributes, "type", "way"))
    g_array_append_val (ends, id);
  return TRUE;
}

static gboolean
on_start (gpointer data, const char *name, const char *const *attributes, GError **error)
{
  Reader *reader = data;

  if (++reader->depth == 1 && !g_str_equal (name, "osm"))
    return pl_fail (error, PL_ERROR_FORMAT,
                    _ ("This is not an OpenStreetMap extract, which begins with “osm”, but “%s”"),
                    name);
  if (reader->depth == 2)
    return start_element (reader, name, attributes, error);
  if (reader->depth != 3 || reader->element == IN_NOTHING)
    return TRUE;
  if (reader->element == IN_WAY && g_str_equal (name, "nd"))
    return add_way_node (reader, attributes, error);
  if (reader->element == IN_RELATION && g_str_equal (name, "member"))
    return add_member (reader, attributes, error);
  const char *key = pl_xml_attribute (attributes, "k"), *value = pl_xml_attribute (attributes, "v");
  if (g_str_equal (name, "tag") && key && value) {
    g_ptr_array_add (reader->tags, g_strstrip (g_strdup (key)));
    g_ptr_array_add (reader->tags, g_strstrip (g_strdup (value)));
  }
  return TRUE;
}

static void
end_node (Reader *reader, const char *const *tags)
{
  if (*tags) {
    reader->node.control = pl_osm_control_from_tags (tags);
    reader->node.faced_side = pl_osm_faced_side_from_tags (tags);
    /* Other names are those of shops and bus stops. */
    gboolean names_junction =
        reader->node.control == PL_OSM_SIGNAL || pl_xml_attribute (tags, "junction");
    reader->node.name = names_junction ? pl_osm_name_from_tags (tags, reader->roads->texts) : "";
  }
  g_array_append_val (reader->roads->nodes, reader->node);
}

static void
end_way (Reader *reader, const char *const *tags)
{
  GArray *ends = reader->way_ends;
  PlOsmWay way = {.id = reader->id};

  if (pl_osm_way_from_tags (&way, tags, reader->roads->texts) &&
      g_hash_table_add (reader->way_ids, g_memdup2 (&way.id, sizeof way.id))) {
    g_array_append_val (reader->roads->ways, way);
    g_array_append_val (ends, reader->way_nodes->len);
  } else {
    g_array_set_size (reader->way_nodes,
                      ends->len ? g_array_index (ends, guint, ends->len - 1) : 0);
  }
}

static void
add_restriction (PlOsmRoads *roads, const PlOsmRestriction *restriction)
{
  const gint64 *before = &restriction->ways[restriction->n_ways - 2];
  GArray *list = g_hash_table_lookup (roads->restrictions, before);

  if (!list) {
    list = g_array_new (FALSE, FALSE, sizeof (PlOsmRestriction));
    g_hash_table_insert (roads->restrictions, g_memdup2 (before, sizeof *before), list);
  }
  g_array_append_val (list, *restriction);
}

/* Bans for some hours, or for trucks alone, have other keys, and so leave the turn open. */
static void
end_relation (Reader *reader, const char *const *tags)
{
  const char *kind = pl_xml_attribute (tags, "restriction:motorcar");
  const char *except = pl_xml_attribute (tags, "except");
  PlOsmRestriction restriction = reader->restriction;

  if (!kind)
    kind = pl_xml_attribute (tags, "restriction");
  if (!kind || (!g_str_has_prefix (kind, "no_") && !g_str_has_prefix (kind, "only_")) ||
      g_str_has_suffix (kind, "_on_red") || (except && strstr (except, "motorcar")) ||
      pl_xml_attribute (tags, "hour_on") || restriction.n_ways == PL_OSM_MAX_RESTRICTION_WAYS)
    return;
  restriction.is_only = g_str_has_prefix (kind, "only_");
  restriction.n_ways++;
  for (guint from = 0; from < reader->from_ways->len; from++)
    for (guint to = 0; to < reader->to_ways->len; to++) {
      restriction.ways[0] = g_array_index (reader->from_ways, gint64, from);
      restriction.ways[restriction.n_ways - 1] = g_array_index (reader->to_ways, gint64, to);
      add_restriction (reader->roads, &restriction);
    }
}

static gboolean
on_end (gpointer data, const char *name, const char *text, GError **error)
{
  Reader *reader = data;

  if (reader->depth-- != 2)
    return TRUE;
  if (g_str_equal (name, "remark") && strstr (text, "runtime error"))
    return pl_fail (error, PL_ERROR_FORMAT,
                    _ ("The server broke off this extract, so roads are missing. Download a "
                       "smaller area"));
  g_ptr_array_add (reader->tags, NULL);
  const char *const *tags = (const char *const *) reader->tags->pdata;
  if (reader->element == IN_NODE)
    end_node (reader, tags);
  else if (reader->element == IN_WAY)
    end_way (reader, tags);
  else if (reader->element == IN_RELATION)
    end_relation (reader, tags);
  return TRUE;
}

static int
compare_nodes (gconstpointer first, gconstpointer second)
{
  const PlOsmNode *a = first, *b = second;

  return (a->id > b->id) - (a->id < b->id);
}

/* Overpass prints a node again, without its tags, as a part of a way. */
static void
sort_nodes (GArray *nodes)
{
  PlOsmNode *all = (PlOsmNode *) nodes->data;
  guint kept = 0;

  g_array_sort (nodes, compare_nodes);
  for (guint i = 0; i < nodes->len; i++)
    if (kept == 0 || all[kept - 1].id != all[i].id)
      all[kept++] = all[i];
    else if (all[i].name)
      all[kept - 1] = all[i];
  g_array_set_size (nodes, kept);
}

/* Around the first signal, since a stray node may lie anywhere. */
static void
place_nodes (GArray *nodes)
{
  PlOsmNode *all = (PlOsmNode *) nodes->data;
  guint origin = 0;

  while (origin + 1 < nodes->len && all[origin].control == PL_OSM_NO_SIGNAL)
    origin++;
  for (guint i = 0; i < nodes->len; i++)
    all[i].at = (PlBend){pl_ground_east_m (all[origin].latitude_deg, all[origin].longitude_deg,
                                           all[i].longitude_deg),
                         PL_METERS_PER_DEGREE * (all[i].latitude_deg - all[origin].latitude_deg)};
}

static PlOsmNode *
find_node (GArray *nodes, gint64 id)
{
  guint index = 0;

  return g_array_binary_search (nodes, &(PlOsmNode){.id = id}, compare_nodes, &index)
             ? &g_array_index (nodes, PlOsmNode, index)
             : NULL;
}

static void
add_arcs (PlOsmRoads *roads, const PlOsmWay *way, const gint64 *ids, guint count)
{
  gboolean is_clipped = FALSE;
  PlOsmNode *from = NULL;

  for (guint i = 0; i < count; i++) {
    PlOsmNode *to = find_node (roads->nodes, ids[i]);
    is_clipped |= !to;
    if (from && to && from != to) {
      double length_m = pl_ground_distance_m (from->latitude_deg, from->longitude_deg,
                                              to->latitude_deg, to->longitude_deg);
      PlOsmArc both[2] = {{.from = from, .to = to, .way = way, .side = 0, .length_m = length_m},
                          {.from = to, .to = from, .way = way, .side = 1, .length_m = length_m}};
      g_array_append_vals (roads->arcs, both, 2);
    } else if (i > 0 && !from != !to) {
      (from ? from : to)->is_clipped = TRUE;
    }
    from = to;
  }
  roads->n_clipped_ways += is_clipped;
}

static gboolean
join_arcs (GArray *arcs, GError **error)
{
  for (guint i = 0; i < arcs->len; i++) {
    PlOsmArc *arc = &g_array_index (arcs, PlOsmArc, i);
    int count = 0;
    arc->reverse = &g_array_index (arcs, PlOsmArc, i ^ 1);
    arc->next = arc->from->arcs;
    arc->from->arcs = arc;
    for (const PlOsmArc *other = arc; other; other = other->next)
      count++;
    if (count > PL_OSM_MAX_ARCS) {
      g_autofree char *id = g_strdup_printf ("%" G_GINT64_FORMAT, arc->from->id);
      return pl_fail (error, PL_ERROR_LIMIT, _ ("Node %s is past the limit of %d roads"), id,
                      PL_OSM_MAX_ARCS);
    }
  }
  return TRUE;
}

static gboolean
build_graph (const Reader *reader, GError **error)
{
  PlOsmRoads *roads = reader->roads;

  sort_nodes (roads->nodes);
  place_nodes (roads->nodes);
  for (guint i = 0, start = 0; i < roads->ways->len; i++) {
    guint end = g_array_index (reader->way_ends, guint, i);
    if (end > start)
      add_arcs (roads, &g_array_index (roads->ways, PlOsmWay, i),
                &g_array_index (reader->way_nodes, gint64, start), end - start);
    start = end;
  }
  if (roads->arcs->len == 0)
    return pl_fail (error, PL_ERROR_FORMAT,
                    _ ("The extract has no roads. It needs the ways that are tagged “highway”, "
                       "and all their nodes"));
  return join_arcs (roads->arcs, error);
}

PlOsmRoads *
pl_osm_roads_parse (GBytes *bytes, GError **error)
{
  g_autoptr (PlOsmRoads) roads = g_new (PlOsmRoads, 1);
  g_autoptr (GArray) way_nodes = g_array_new (FALSE, FALSE, sizeof (gint64));
  g_autoptr (GArray) way_ends = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GArray) from_ways = g_array_new (FALSE, FALSE, sizeof (gint64));
  g_autoptr (GArray) to_ways = g_array_new (FALSE, FALSE, sizeof (gint64));
  g_autoptr (GHashTable) way_ids =
      g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  g_autoptr (GPtrArray) tags = g_ptr_array_new_with_free_func (g_free);
  Reader reader = {roads,
                   way_nodes,
                   way_ends,
                   way_ids,
                   .tags = tags,
                   .from_ways = from_ways,
                   .to_ways = to_ways};

  *roads = (PlOsmRoads){.nodes = g_array_new (FALSE, FALSE, sizeof (PlOsmNode)),
                        .ways = g_array_new (FALSE, FALSE, sizeof (PlOsmWay)),
                        .arcs = g_array_new (FALSE, FALSE, sizeof (PlOsmArc)),
                        .restrictions = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free,
                                                               (GDestroyNotify) g_array_unref),
                        .texts = g_string_chunk_new (4096)};
  return pl_xml_walk (bytes, &(PlXmlHandler){on_start, on_end}, &reader, error) &&
                 build_graph (&reader, error)
             ? g_steal_pointer (&roads)
             : NULL;
}
