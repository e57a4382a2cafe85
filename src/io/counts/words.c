#include "io/counts/words.h"

#include "io/text/text.h"

#include <string.h>

#define MAX_HEADING_BYTES 60
#define MAX_CLASS_WORDS 8

#define HEAVY_WORDS "truck|trucks|heavy|heavies|hv|hgv|bus|buses|articulated|semi|semis|mediums"
#define LIGHT_WORDS "car|cars|light|lights|passenger|auto|autos|motorcycle|motorcycles|lgv|van|vans"
#define HEAVY_KOREAN "대형|버스|화물|트럭|특수|중차량"
#define LIGHT_KOREAN "소형|중형|승용|승합|택시|이륜"

/* Diagonals come first, since "northeastbound" contains "eastbound". */
static const struct {
  PlBound bound; /* of traffic that goes this way */
  const char *english;
  const char *korean;
  const char *codes;
} points[] = {
    {PL_BOUND_NE, "northeast", "북동", "ne|neb"},
    {PL_BOUND_NW, "northwest", "북서", "nw|nwb"},
    {PL_BOUND_SE, "southeast", "남동", "se|seb"},
    {PL_BOUND_SW, "southwest", "남서", "sw|swb"},
    {PL_BOUND_NB, "north", "북", "nb"},
    {PL_BOUND_SB, "south", "남", "sb"},
    {PL_BOUND_EB, "east", "동", "eb"},
    {PL_BOUND_WB, "west", "서", "wb"},
};

/* Whether @word occurs in @key directly after @before and directly before one of @afters. */
static gboolean
has_phrase (const char *key, const char *before, const char *word, const char *afters)
{
  g_autofree char *start = g_strconcat (before, word, NULL);
  const char *at = strstr (key, start);
  g_auto (GStrv) endings = at ? g_strsplit (afters, "|", -1) : NULL;

  for (int i = 0; at && endings[i]; i++)
    if (g_str_has_prefix (at + strlen (start), endings[i]))
      return TRUE;
  return at && !*afters;
}

/* 남→북 and the like, whose key is 남북. */
static gboolean
is_korean_arrow (const char *key, gsize to)
{
  for (gsize from = 0; from < G_N_ELEMENTS (points); from++)
    if (points[from].bound == pl_bound_opposite (points[to].bound) &&
        g_str_has_prefix (key, points[from].korean))
      return g_str_equal (key + strlen (points[from].korean), points[to].korean);
  return FALSE;
}

PlSureness
pl_words_approach (const char *text, int *bound)
{
  g_autofree char *key = pl_text_key (text);
  g_auto (GStrv) words = pl_text_words (text);
  guint n_words = g_strv_length (words);

  for (gsize i = 0; n_words > 0 && i < G_N_ELEMENTS (points); i++) {
    const char *english = points[i].english, *korean = points[i].korean;
    /* NE and its like are also parts of addresses, and so count only alone. */
    gboolean coded =
        pl_key_is (key, points[i].codes) ||
        (points[i].bound <= PL_BOUND_WB && (pl_key_is (words[0], points[i].codes) ||
                                            pl_key_is (words[n_words - 1], points[i].codes)));
    if (coded || has_phrase (key, "", english, "bound") || has_phrase (key, "", korean, "행|향") ||
        is_korean_arrow (key, i)) {
      *bound = points[i].bound;
      return PL_SURE_CERTAIN;
    }
    gboolean bare = g_str_equal (key, english);
    if (bare || g_str_equal (key, korean) || has_phrase (key, "from", english, "") ||
        has_phrase (key, "fromthe", english, "") ||
        has_phrase (key, "", english, "leg|approach|arm") ||
        has_phrase (key, "", korean, "측|쪽")) {
      *bound = pl_bound_opposite (points[i].bound);
      return bare ? PL_SURE_GUESS : PL_SURE_CERTAIN;
    }
  }
  return PL_SURE_NOT;
}

gboolean
pl_words_total (const char *text)
{
  g_autofree char *key = pl_text_key (text);

  return pl_key_has (key, "total|phf|percent|합계|소계|누계|총계") ||
         pl_key_is (key,
                    "sum|tot|all|app|int|hourly|hour|peak|peakhour|rollinghour|계|합|전체|pcu") ||
         strchr (text, '%');
}

static int
parse_plain_turn (const char *key)
{
  static const char *const keys[] = {
      [PL_TURN_U] = "u|ut|uturn|uturns|유턴|u턴",
      [PL_TURN_HARD_LEFT] = "l2|hardleft|sharpleft",
      [PL_TURN_LEFT] = "l|lt|left|lefts|leftturn|leftturns|bearleft|좌|좌회전",
      [PL_TURN_THROUGH] = "t|th|thr|thru|through|straight|ahead|직|직진",
      [PL_TURN_RIGHT] =
          "r|rt|right|rights|rightturn|rightturns|bearright|rtor|rightonred|우|우회전",
      [PL_TURN_HARD_RIGHT] = "r2|hardright|sharpright",
      [PL_COUNT_PEDESTRIANS] = "ped|peds|pedestrian|pedestrians|pedscw|pedsccw|보행|보행자|보행량",
  };

  for (gsize turn = 0; turn < G_N_ELEMENTS (keys); turn++)
    if (pl_key_is (key, keys[turn]))
      return (int) turn;
  return PL_NONE;
}

/* The approach before a turn in one heading, where N alone is northbound. */
static gboolean
parse_prefix (const char *key, int *bound)
{
  char label[] = {key[0], 'b', '\0'};

  if (!key[1] && pl_bound_parse (label) != PL_NONE) {
    *bound = pl_bound_parse (label);
    return TRUE;
  }
  return pl_words_approach (key, bound) != PL_SURE_NOT;
}

/* @text without the words that name a class or a unit, as a key. */
static char *
strip_qualifiers (const char *text)
{
  g_auto (GStrv) words = pl_text_words (text);
  GString *key = g_string_new ("");

  for (char **word = words; *word; word++)
    if (!pl_key_is (*word, HEAVY_WORDS "|" LIGHT_WORDS "|" HEAVY_KOREAN "|" LIGHT_KOREAN
                                       "|veh|vph|volume|대|pcu"))
      g_string_append (key, *word);
  return g_string_free (key, FALSE);
}

int
pl_words_turn (const char *text, int *bound)
{
  if (!*text || g_ascii_isdigit (*text) || strlen (text) > MAX_HEADING_BYTES)
    return PL_NONE;
  if (pl_words_total (text))
    return PL_COUNT_TOTAL;
  g_autofree char *key = strip_qualifiers (text);
  int turn = parse_plain_turn (key);
  for (const char *cut = key; turn == PL_NONE && *cut && *(cut = g_utf8_next_char (cut));) {
    int ending = parse_plain_turn (cut);
    g_autofree char *start = ending == PL_NONE ? NULL : g_strndup (key, cut - key);
    if (start && parse_prefix (start, bound))
      turn = ending;
  }
  return turn;
}

PlVehicleClass
pl_words_class (const char *text)
{
  g_auto (GStrv) words = pl_text_words (text);
  g_autofree char *key = pl_text_key (text);
  gboolean heavy = pl_key_has (key, HEAVY_KOREAN), light = pl_key_has (key, LIGHT_KOREAN);
  gboolean other = pl_key_has (key, "자전거|보행");

  if (g_strv_length (words) > MAX_CLASS_WORDS)
    return PL_CLASS_UNSTATED;
  for (char **word = words; *word; word++) {
    if (pl_key_is (*word, "st|street|ave|avenue|rd|road|blvd|dr|hwy|route|weather|stop|station"))
      return PL_CLASS_UNSTATED;
    heavy |= pl_key_is (*word, HEAVY_WORDS);
    light |= pl_key_is (*word, LIGHT_WORDS);
    other |= pl_key_is (*word, "bike|bikes|bicycle|bicycles|cyclists|peds|pedestrians");
  }
  if (pl_key_has (key, "사거리|삼거리|교차로|터미널|정류"))
    return PL_CLASS_UNSTATED;
  if ((heavy && light) || pl_key_has (key, "allvehicles|totalvehicles|allclasses|combined|전차종"))
    return PL_CLASS_ALL;
  if (heavy || light)
    return heavy ? PL_CLASS_HEAVY : PL_CLASS_LIGHT;
  return other && !pl_key_has (key, "vehicle|turning|차량") ? PL_CLASS_NOT_VEHICLES
                                                            : PL_CLASS_UNSTATED;
}
