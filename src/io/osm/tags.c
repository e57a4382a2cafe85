#include "io/osm/tags.h"

#include "base/units.h"
#include "io/text/text.h"
#include "io/text/xml.h"

#include <string.h>

#define MIN_SPEED 3
#define MAX_SPEED 150
#define MAX_NAME_LETTERS 255

#define COMPASS_WORDS                                                                              \
  "north|south|east|west|northeast|northwest|southeast|southwest|n|s|e|w|ne|nw|se|sw"

static const char *
tag (const char *const *tags, const char *key)
{
  const char *value = pl_xml_attribute (tags, key);

  return value ? value : "";
}

static gboolean
tag_is (const char *const *tags, const char *key, const char *values)
{
  return *tag (tags, key) && pl_key_is (tag (tags, key), values);
}

/* @key with ":forward" or ":backward". On a one-way road the plain key says the same. */
static const char *
side_tag (const char *const *tags, const char *key, int side, gboolean plain_will_do)
{
  g_autofree char *sided = g_strconcat (key, side == 0 ? ":forward" : ":backward", NULL);

  return *tag (tags, sided) || !plain_will_do ? tag (tags, sided) : tag (tags, key);
}

/* 0 for anything but a whole number that could count lanes. */
static int
parse_count (const char *text)
{
  guint64 count = 0;

  return g_ascii_string_to_unsigned (text, 10, 0, 2 * PL_MAX_LEG_LANES, &count, NULL) ? (int) count
                                                                                      : 0;
}

static gboolean
read_rank (PlOsmWay *way, const char *const *tags)
{
  /* A freeway has no signals, but its ramps end at some, as streets do. */
  static const char *const classes[PL_OSM_N_RANKS] = {
      "service|busway", "residential|unclassified|living_street|road",
      "tertiary|tertiary_link|motorway_link", "secondary|secondary_link",
      "primary|primary_link|trunk|trunk_link"};
  const char *class = tag (tags, "highway");

  for (int rank = 0; rank < PL_OSM_N_RANKS; rank++)
    if (tag_is (tags, "highway", classes[rank])) {
      way->rank = rank;
      way->is_link = g_str_has_suffix (class, "_link") && !g_str_equal (class, "motorway_link");
      return TRUE;
    }
  return FALSE;
}

/* The narrowest key that is given decides. */
static gboolean
bars_cars (const char *const *tags)
{
  static const char *const keys[] = {"motorcar", "motor_vehicle", "vehicle", "access"};

  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    if (*tag (tags, keys[i]))
      return tag_is (tags, keys[i], "no|emergency|psv|bus");
  return FALSE;
}

static void
read_speed (PlOsmSide *side, const char *text)
{
  char *unit = NULL;
  double speed = g_ascii_strtod (text, &unit);
  g_autofree char *key = pl_text_key (unit);

  if (!(speed >= MIN_SPEED && speed <= MAX_SPEED) || (*key && !pl_key_is (key, "mph|kmh|kph")))
    return;
  side->in_mph = g_str_equal (key, "mph");
  side->speed_mps = speed * (side->in_mph ? PL_MPS_PER_MPH : PL_MPS_PER_KMH);
}

static guint8
parse_arrows (const char *lane)
{
  static const char *const names[PL_N_ARROWS] = {"reverse", "sharp_left",   "left",  "slight_left",
                                                 "through", "slight_right", "right", "sharp_right"};
  g_auto (GStrv) words = g_strsplit (lane, ";", PL_N_ARROWS);
  guint8 arrows = 0;

  for (char **word = words; *word; word++)
    for (int arrow = 0; arrow < PL_N_ARROWS; arrow++)
      if (g_str_equal (g_strstrip (*word), names[arrow]))
        arrows |= 1U << arrow;
  return arrows;
}

/* A bit for each lane, from the left, that @key keeps for its own kind of traffic. */
static guint
reserved_lanes (const char *const *tags, const char *key, int side, gboolean one_way)
{
  g_auto (GStrv) lanes =
      g_strsplit (side_tag (tags, key, side, one_way), "|", 2 * PL_MAX_LEG_LANES);
  guint reserved = 0;

  for (int lane = 0; lanes[lane]; lane++)
    reserved |= (guint) g_str_equal (lanes[lane], "designated") << lane;
  return reserved;
}

/* Cars turn right from a bus lane, so one with that arrow stays theirs, for the turn alone. */
static void
read_arrows (PlOsmSide *side, const char *text, guint bus_lanes, guint bicycle_lanes)
{
  g_auto (GStrv) lanes = g_strsplit (text, "|", 2 * PL_MAX_LEG_LANES);
  int count = 0;

  for (int lane = 0; lanes[lane] && count < PL_MAX_LEG_LANES; lane++) {
    gboolean for_buses = (bus_lanes >> lane & 1) != 0;
    guint8 arrows = parse_arrows (lanes[lane]) & (for_buses ? 1U << PL_ARROW_RIGHT : 0xFF);
    if (for_buses ? !arrows : bicycle_lanes >> lane & 1)
      continue;
    side->arrows[count++] = arrows;
    side->has_arrows |= arrows != 0;
  }
  if (count > 0)
    side->lanes = count;
}

/* The lanes of one direction of a two-way road, if its own tags count them. */
static int
count_own_lanes (const char *const *tags, int side)
{
  const char *arrows = side_tag (tags, "turn:lanes", side, FALSE);
  int count = parse_count (side_tag (tags, "lanes", side, FALSE));

  for (const char *at = count == 0 && *arrows ? arrows : NULL; at; at = strchr (at + 1, '|'))
    count++;
  return count;
}

static void
count_two_way_lanes (PlOsmSide *side, const char *const *tags, int index)
{
  int center = MIN (parse_count (tag (tags, "lanes:both_ways")), 1);
  int both = parse_count (tag (tags, "lanes")) - center;
  int own = count_own_lanes (tags, index), other = count_own_lanes (tags, 1 - index);

  side->has_center_lane = center > 0;
  if (own > 0) {
    side->lanes = own;
  } else if (both > 0) {
    side->lanes = MAX (other > 0 ? both - other : both / 2, 1);
    side->has_center_lane |= other == 0 && both > 1 && both % 2;
  }
}

static int
count_bus_lanes (const char *const *tags, int side, gboolean one_way)
{
  int own = MAX (parse_count (side_tag (tags, "lanes:bus", side, one_way)),
                 parse_count (side_tag (tags, "lanes:psv", side, one_way)));

  return own ? own
             : MAX (parse_count (tag (tags, "lanes:bus")), parse_count (tag (tags, "lanes:psv"))) /
                   2;
}

static void
read_lanes (PlOsmSide *side, const char *const *tags, int index, gboolean one_way)
{
  guint bus_lanes = reserved_lanes (tags, "bus:lanes", index, one_way) |
                    reserved_lanes (tags, "psv:lanes", index, one_way);
  int n_bus_lanes =
      bus_lanes ? __builtin_popcount (bus_lanes) : count_bus_lanes (tags, index, one_way);

  if (one_way)
    side->lanes = parse_count (side_tag (tags, "lanes", index, TRUE));
  else
    count_two_way_lanes (side, tags, index);
  side->has_bus_lanes = n_bus_lanes > 0 && side->lanes > n_bus_lanes;
  /* Where they are only counted, they lie along the curb. */
  if (side->has_bus_lanes && !bus_lanes && side->lanes <= PL_MAX_LEG_LANES)
    bus_lanes = ((1U << n_bus_lanes) - 1) << (side->lanes - n_bus_lanes);
  side->lanes = MIN (side->lanes - (side->has_bus_lanes ? n_bus_lanes : 0), PL_MAX_LEG_LANES);
  read_arrows (side, side_tag (tags, "turn:lanes", index, one_way), bus_lanes,
               reserved_lanes (tags, "bicycle:lanes", index, one_way));
}

static const char *
keep_text (const char *text, GStringChunk *texts)
{
  g_autofree char *line =
      g_utf8_substring (text, 0, MIN (g_utf8_strlen (text, -1), MAX_NAME_LETTERS));

  return g_string_chunk_insert_const (texts, g_strstrip (g_strdelimit (line, "\t\r\n", ' ')));
}

const char *
pl_osm_name_from_tags (const char *const *tags, GStringChunk *texts)
{
  return keep_text (tag (tags, "name"), texts);
}

static gboolean
is_compass_word (const char *word)
{
  g_autofree char *key = pl_text_key (word);

  return *key && pl_key_is (key, COMPASS_WORDS);
}

/* “East Main Street” and “Main Street NW” are Main Street, but “North Avenue” is itself. */
static const char *
keep_street (const char *name, GStringChunk *texts)
{
  g_auto (GStrv) words = g_strsplit (name, " ", -1);
  guint count = g_strv_length (words);
  guint first = count > 2 && is_compass_word (words[0]);

  if (count - first > 2 && strlen (words[count - 1]) > 1 && is_compass_word (words[count - 1]))
    g_clear_pointer (&words[count - 1], g_free);
  g_autofree char *street = g_strjoinv (" ", words + first);
  return g_string_chunk_insert_const (texts, street);
}

gboolean
pl_osm_way_from_tags (PlOsmWay *way, const char *const *tags, GStringChunk *texts)
{
  gboolean for_buses = tag_is (tags, "bus", "yes|designated") ||
                       tag_is (tags, "psv", "yes|designated") || tag_is (tags, "highway", "busway");

  if (!read_rank (way, tags) || tag_is (tags, "area", "yes") ||
      tag_is (tags, "service", "emergency_access") || (bars_cars (tags) && !for_buses))
    return FALSE;
  if (bars_cars (tags))
    way->rank = PL_OSM_SERVICE;
  way->is_roundabout = tag_is (tags, "junction", "roundabout|circular");
  way->ref = keep_text (tag (tags, "ref"), texts);
  way->name = pl_osm_name_from_tags (tags, texts);
  if (!*way->name)
    way->name = way->ref;
  way->street = keep_street (way->name, texts);
  gboolean implied =
      !*tag (tags, "oneway") && (way->is_roundabout || tag_is (tags, "highway", "motorway_link"));
  way->sides[0].open = !tag_is (tags, "oneway", "-1|reverse");
  way->sides[1].open = !implied && !tag_is (tags, "oneway", "yes|true|1");
  for (int side = 0; side < 2; side++)
    if (way->sides[side].open) {
      read_speed (&way->sides[side], side_tag (tags, "maxspeed", side, TRUE));
      read_lanes (&way->sides[side], tags, side, pl_osm_is_one_way (way));
    }
  return TRUE;
}

PlOsmControl
pl_osm_control_from_tags (const char *const *tags)
{
  if (!strstr (tag (tags, "highway"), "traffic_signals"))
    return strstr (tag (tags, "crossing"), "traffic_signals") ||
                   tag_is (tags, "crossing:signals", "yes")
               ? PL_OSM_CROSSWALK
               : PL_OSM_NO_SIGNAL;
  if (tag_is (tags, "traffic_signals",
              "ramp_meter|emergency|blinker|continuous_green|bridge|level_crossing|stop|no"))
    return PL_OSM_OTHER_SIGNAL;
  return tag_is (
             tags, "traffic_signals",
             "pedestrian_crossing|crossing|crossing_only|crossing_on_demand|cyclist_crossing|hawk")
             ? PL_OSM_CROSSWALK
             : PL_OSM_SIGNAL;
}

int
pl_osm_faced_side_from_tags (const char *const *tags)
{
  const char *key =
      *tag (tags, "traffic_signals:direction") ? "traffic_signals:direction" : "direction";

  if (tag_is (tags, key, "forward"))
    return 0;
  return tag_is (tags, key, "backward") ? 1 : PL_NONE;
}

gboolean
pl_osm_same_street (const PlOsmWay *a, const PlOsmWay *b)
{
  /* Equal texts are one text in their chunk. */
  return (*a->street && a->street == b->street) || (*a->ref && a->ref == b->ref);
}
