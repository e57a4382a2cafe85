#include "io/osm/map.h"

#include "base/error.h"
#include "io/text/encoding.h"
#include "io/text/text.h"
#include "io/text/xml.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* A PBF file names its first block after four bytes of length and two of framing. */
#define PBF_NAME "OSMHeader"
#define PBF_NAME_OFFSET 6

static gboolean
is_binary_map (GBytes *bytes)
{
  gsize size = 0;
  const char *data = g_bytes_get_data (bytes, &size);

  return (size >= PBF_NAME_OFFSET + strlen (PBF_NAME) &&
          memcmp (data + PBF_NAME_OFFSET, PBF_NAME, strlen (PBF_NAME)) == 0) ||
         pl_bytes_have_prefix (bytes, "\xFF\xE0\x04o5m2");
}

static gboolean
is_compressed (GBytes *bytes)
{
  return pl_bytes_have_prefix (bytes, "\x1F\x8B") || pl_bytes_have_prefix (bytes, "BZh91AY") ||
         pl_bytes_have_prefix (bytes, "\xFD\x37zXZ");
}

static gboolean
stop_at_root (gpointer data, const char *name, const char *const *attributes, GError **error)
{
  *(gboolean *) data = g_str_has_prefix (name, "osm");
  return pl_fail (error, PL_ERROR_FORMAT, "%s", name);
}

gboolean
pl_osm_recognize (GBytes *bytes)
{
  gboolean is_map = FALSE;

  if (pl_xml_recognize (bytes))
    pl_xml_walk (bytes, &(PlXmlHandler){stop_at_root, NULL}, &is_map, NULL);
  return is_map || is_binary_map (bytes) || is_compressed (bytes);
}

/* By what most roads have. */
static void
choose_conventions (PlOsmMap *map)
{
  const PlOsmNode *node = g_array_index (map->roads->arcs, PlOsmArc, 0).from;
  gboolean in_america = node->longitude_deg < -50 && node->latitude_deg > 15;
  int hangul_lead = 0, mph_lead = 0;

  for (guint i = 0; i < map->roads->ways->len; i++) {
    const PlOsmWay *way = &g_array_index (map->roads->ways, PlOsmWay, i);
    const PlOsmSide *side = &way->sides[!way->sides[0].open];
    if (*way->name && way->name != way->ref)
      hangul_lead += pl_text_has_hangul (way->name) ? 1 : -1;
    if (side->speed_mps > 0)
      mph_lead += side->in_mph ? 1 : -1;
  }
  if (hangul_lead > 0)
    map->practice = PL_PRACTICE_KOREAN;
  else if (in_america || mph_lead > 0)
    map->practice = PL_PRACTICE_US;
  map->units = mph_lead > 0 || (mph_lead == 0 && in_america) ? PL_UNITS_US : PL_UNITS_METRIC;
}

static void
list_signals (PlOsmMap *map)
{
  for (guint i = 0; i < map->junctions->len; i++) {
    const PlOsmJunction *junction = map->junctions->pdata[i];
    g_autofree char *name = pl_osm_dup_junction_name (junction, NULL);
    PlListedSignal signal = {
        g_string_chunk_insert (map->roads->texts, pl_number_text (junction->number).text),
        g_string_chunk_insert (map->roads->texts, name), junction->at.east_m, junction->at.north_m};
    g_array_append_val (map->signals, signal);
  }
}

static gboolean
check_form (GBytes *bytes, GError **error)
{
  if (is_binary_map (bytes))
    return pl_fail (error, PL_ERROR_FORMAT,
                    _ ("This map is in a binary format, and Platoon reads only XML. Convert the "
                       "part that you need, as with “osmium cat part.osm.pbf -o part.osm”"));
  if (is_compressed (bytes))
    return pl_fail (error, PL_ERROR_FORMAT,
                    _ ("This file is compressed. Unpack it, and open the file that is inside"));
  return TRUE;
}

PlOsmMap *
pl_osm_map_parse (GBytes *bytes, PlPractice practice, GError **error)
{
  PlOsmRoads *roads = check_form (bytes, error) ? pl_osm_roads_parse (bytes, error) : NULL;

  if (!roads)
    return NULL;
  g_autoptr (PlOsmMap) map = g_new (PlOsmMap, 1);
  *map = (PlOsmMap){.roads = roads,
                    .practice = practice,
                    .all_junctions = pl_osm_find_junctions (roads),
                    .junctions = g_ptr_array_new (),
                    .streets = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref),
                    .signals = g_array_new (FALSE, FALSE, sizeof (PlListedSignal))};
  choose_conventions (map);
  for (guint i = 0; i < map->all_junctions->len; i++)
    pl_osm_find_legs (roads, map->all_junctions->pdata[i]);
  pl_osm_find_links (map);
  pl_osm_find_streets (map);
  list_signals (map);
  if (map->junctions->len > 0)
    return g_steal_pointer (&map);
  pl_fail (error, PL_ERROR_FORMAT,
           _ ("No street of this extract has a signal. It needs the nodes that are tagged "
              "“highway=traffic_signals”, with their tags"));
  return NULL;
}

void
pl_osm_map_free (PlOsmMap *map)
{
  if (!map)
    return;
  g_array_unref (map->signals);
  g_ptr_array_unref (map->streets);
  g_ptr_array_unref (map->junctions);
  g_ptr_array_unref (map->all_junctions);
  pl_osm_roads_free (map->roads);
  g_free (map);
}

PlUnits
pl_osm_map_units (const PlOsmMap *map)
{
  return map->units;
}

const GArray *
pl_osm_map_signals (const PlOsmMap *map)
{
  return map->signals;
}

GArray *
pl_osm_map_list_roads (const PlOsmMap *map)
{
  GArray *ends = g_array_new (FALSE, FALSE, sizeof (PlBend));

  for (guint i = 0; i < map->roads->arcs->len; i++) {
    const PlOsmArc *arc = &g_array_index (map->roads->arcs, PlOsmArc, i);
    if (arc->side == 0 && arc->way->rank > PL_OSM_SERVICE)
      g_array_append_vals (ends, ((PlBend[]){arc->from->at, arc->to->at}), 2);
  }
  return ends;
}

PlOsmJunction *
pl_osm_lookup_junction (const PlOsmMap *map, const char *id, GError **error)
{
  guint64 number = 0;

  if (g_ascii_string_to_unsigned (id, 10, 1, map->junctions->len, &number, NULL))
    return map->junctions->pdata[number - 1];
  g_autofree char *valid = g_utf8_make_valid (id, -1);
  pl_fail (error, PL_ERROR_VALUE,
           _ ("The map has no signal “%s”. Its signals are numbered from 1 to %u, as “platoon-cli "
              "corridors” lists them"),
           valid, map->junctions->len);
  return NULL;
}

static PlListedStreet *
describe_street (const GArray *stops)
{
  PlListedStreet *street = g_new0 (PlListedStreet, 1);
  const PlOsmStop *first = &g_array_index (stops, PlOsmStop, 0);

  street->name = pl_osm_dup_street_name (stops);
  street->n_signals = (int) stops->len;
  street->signal_ids = g_new0 (char *, stops->len + 1);
  street->forward = pl_osm_outbound_label (first);
  for (guint i = 0; i < stops->len; i++) {
    const PlOsmJunction *junction = first[i].junction;
    street->signal_ids[i] = g_strdup (pl_number_text (junction->number).text);
    street->length_m += i > 0 ? junction->legs[first[i].legs[PL_OUTBOUND]].road.length_m : 0;
  }
  return street;
}

GPtrArray *
pl_osm_map_list_streets (const PlOsmMap *map)
{
  GPtrArray *streets = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_listed_street_free);

  for (guint i = 0; i < map->streets->len; i++)
    g_ptr_array_add (streets, describe_street (map->streets->pdata[i]));
  return streets;
}

PlListedStreet *
pl_osm_map_find_path (const PlOsmMap *map, const char *first_id, const char *last_id,
                      GError **error)
{
  PlOsmJunction *first = pl_osm_lookup_junction (map, first_id, error);
  PlOsmJunction *last = first ? pl_osm_lookup_junction (map, last_id, error) : NULL;
  g_autoptr (GPtrArray) path = last ? pl_osm_search_path (map, first, last) : NULL;
  g_autoptr (GArray) stops = path ? pl_osm_stops_through (path, error) : NULL;

  if (last && !path)
    pl_fail (error, PL_ERROR_VALUE, _ ("No street of the map leads from signal %d to signal %d"),
             first->number, last->number);
  return stops ? describe_street (stops) : NULL;
}
