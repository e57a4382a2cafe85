#include "io/counts/words.h"

#include "io/text/text.h"

#include <string.h>

#define MAX_HEADING_BYTES 60
#define MAX_SHEET_NAME_BYTES 128
#define MAX_CLASS_WORDS 8

#define HEAVY_WORDS                                                                                \
  "truck|trucks|trk|heavy|heavies|hv|hvs|hgv|hgvs|ogv|ogv1|ogv2|psv|bus|buses|busses|articulated|" \
  "semi|semis|mediums"
#define LIGHT_WORDS                                                                                \
  "car|cars|light|lights|passenger|auto|autos|motorcycle|motorcycles|lgv|van|vans|taxi|taxis|pv"
#define BICYCLE_WORDS "bike|bikes|bicycle|bicycles|cyclist|cyclists|pedal|scooters"
#define WALKER_WORDS "ped|peds|pedestrian|pedestrians|crosswalk|crosswalks|xwalk"
#define UNIT_WORDS "veh|vehs|vehicle|vehicles|vph|vol|volume|volumes|count|counts|대|pcu|교통량"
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

/* "E.B. on Elm St" begins with the word "eb". */
static gboolean
has_code (GStrv words, const char *codes)
{
  guint n_words = g_strv_length (words);
  g_autofree char *first = g_strconcat (words[0], words[1], NULL);
  g_autofree char *last = g_strconcat (words[MAX (n_words, 2) - 2], words[n_words - 1], NULL);

  return pl_key_is (words[0], codes) || pl_key_is (words[n_words - 1], codes) ||
         pl_key_is (first, codes) || pl_key_is (last, codes);
}

/* "N leg", "from N" and the like, for the four main points. */
static gboolean
is_lettered_leg (const char *key, const char *english)
{
  return (*key == *english && pl_key_is (key + 1, "leg|app|appr|approach|arm")) ||
         (g_str_has_prefix (key, "from") && key[4] == *english && !key[5]);
}

PlSureness
pl_words_approach (const char *text, int *bound)
{
  g_autofree char *key = pl_text_key (text);
  g_auto (GStrv) words = pl_text_words (text);

  for (gsize i = 0; *key && i < G_N_ELEMENTS (points); i++) {
    const char *english = points[i].english, *korean = points[i].korean;
    gboolean is_main = points[i].bound <= PL_BOUND_WB;
    /* NE and its like are also parts of addresses, and so count only alone. */
    gboolean coded = pl_key_is (key, points[i].codes) ||
                     (is_main && (has_code (words, points[i].codes) ||
                                  (*key == *english && pl_key_is (key + 1, "bound|bnd|bd"))));
    if (coded || has_phrase (key, "", english, "bound|bnd") ||
        has_phrase (key, "", korean, "행|향|진") || is_korean_arrow (key, i)) {
      *bound = points[i].bound;
      return PL_SURE_CERTAIN;
    }
    gboolean bare = g_str_equal (key, english) || (is_main && *key == *english && !key[1]);
    if (bare || g_str_equal (key, korean) || has_phrase (key, "from", english, "") ||
        has_phrase (key, "fromthe", english, "") || (is_main && is_lettered_leg (key, english)) ||
        has_phrase (key, "", english, "leg|app|arm") ||
        has_phrase (key, "", korean, "측|쪽|접근")) {
      *bound = pl_bound_opposite (points[i].bound);
      return bare ? PL_SURE_GUESS : PL_SURE_CERTAIN;
    }
  }
  return PL_SURE_NOT;
}

static gboolean
is_derived (const char *text, const char *key)
{
  /* Peak, rolling and factor alone are also in the names of streets. */
  return pl_key_has (key, "phf|percent|peakhour|peakhr|peak15|peakvol|peaktotal|ampeak|pmpeak|"
                          "rollinghour|rollingone|rolling1|average|첨두|평균|비율|누계") ||
         pl_key_is (key, "peak|hourly|hour|pcu|pcus|avg|mean|max|pct|factor|60min") ||
         strchr (text, '%');
}

gboolean
pl_words_total (const char *text)
{
  g_autofree char *key = pl_text_key (text);

  return pl_key_has (key, "total|합계|소계|총계") || is_derived (text, key) ||
         pl_key_is (key, "sum|all|app|int|계|합|전체") || g_str_has_suffix (key, "tot") ||
         g_str_has_suffix (key, "ttl") || g_str_has_suffix (text, " Sum");
}

gboolean
pl_words_plain_sum (const char *text)
{
  g_autofree char *key = pl_text_key (text);

  return pl_words_total (text) && !is_derived (text, key) && !pl_key_has (key, "pcu");
}

gboolean
pl_words_unassigned (const char *text)
{
  g_autofree char *key = pl_text_key (text);

  return pl_key_has (key, "unassigned|미할당|미지정");
}

static int
parse_plain_turn (const char *key)
{
  static const char *const keys[] = {
      [PL_TURN_U] = "u|ut|utn|utrn|uturn|uturns|유턴|u턴|유",
      [PL_TURN_HARD_LEFT] = "l2|hardleft|sharpleft",
      [PL_TURN_LEFT] = "l|lt|lf|lft|left|lefts|leftturn|leftturns|lturn|turnleft|turningleft|"
                       "bearleft|slightleft|좌|좌회전",
      [PL_TURN_THROUGH] = "t|th|thr|thru|thrus|through|throughs|str|straight|straightthrough|"
                          "straightthru|straightahead|straighton|ahead|직|직진",
      [PL_TURN_RIGHT] = "r|rt|rgt|rght|right|rights|rightturn|rightturns|rturn|turnright|"
                        "turningright|bearright|slightright|rtor|ror|rightonred|rightturnonred|"
                        "rightturnsonred|우|우회전",
      [PL_TURN_HARD_RIGHT] = "r2|hardright|sharpright",
      [PL_COUNT_PEDESTRIANS] = WALKER_WORDS "|pedscw|pedsccw|pedcw|pedccw|pedxing|pedscrossing|"
                                            "보행|보행자|보행량|횡단보도",
  };

  for (gsize turn = 0; turn < G_N_ELEMENTS (keys); turn++)
    if (pl_key_is (key, keys[turn]))
      return (int) turn;
  return PL_NONE;
}

/* The approach beside a turn in one heading, where N alone is northbound. */
static PlSureness
parse_affix (const char *key, int *bound)
{
  char label[] = {key[0], 'b', '\0'};

  if (!key[1] && pl_bound_parse (label) != PL_NONE) {
    *bound = pl_bound_parse (label);
    return PL_SURE_CERTAIN;
  }
  return pl_words_approach (key, bound);
}

/* @text without the words that name a class or a unit, as a key. @starts, unless NULL, gets
 * a bit for each byte at which a word begins. */
static char *
strip_qualifiers (const char *text, guint64 *starts)
{
  g_auto (GStrv) words = pl_text_words (text);
  GString *key = g_string_new ("");

  for (char **word = words; *word; word++)
    if (!pl_key_is (*word, HEAVY_WORDS "|" LIGHT_WORDS "|" HEAVY_KOREAN "|" LIGHT_KOREAN
                                       "|" BICYCLE_WORDS "|" UNIT_WORDS "|movement|traffic")) {
      if (starts && key->len < 64)
        *starts |= (guint64) 1 << key->len;
      g_string_append (key, *word);
    }
  return g_string_free (key, FALSE);
}

/* The traffic that leaves by the leg that @text names alone, or PL_NONE. */
static int
parse_point (const char *text)
{
  g_autofree char *key = strip_qualifiers (text, NULL);
  const char *name = key + (g_str_has_prefix (key, "from") ? strlen ("from") : 0);

  for (gsize i = 0; i < G_N_ELEMENTS (points); i++)
    if (points[i].bound <= PL_BOUND_WB &&
        (g_str_equal (name, points[i].english) || g_str_equal (name, points[i].korean) ||
         (*name == *points[i].english && !name[1])))
      return points[i].bound;
  return PL_NONE;
}

/* "South to East" and 남→동 are the northbound right turn. */
static int
parse_path (const char *text, int *bound)
{
  static const char *const arrows[] = {"→", "->", ">", " to ", " To ", " TO ", "_to_"};
  static const PlTurn turns[] = {PL_TURN_THROUGH, PL_TURN_LEFT, PL_TURN_U, PL_TURN_RIGHT};

  for (gsize i = 0; i < G_N_ELEMENTS (arrows); i++) {
    const char *arrow = strstr (text, arrows[i]);
    g_autofree char *start = arrow ? g_strndup (text, arrow - text) : NULL;
    int from = arrow ? parse_point (start) : PL_NONE;
    int to = arrow ? parse_point (arrow + strlen (arrows[i])) : PL_NONE;
    if (from == PL_NONE || to == PL_NONE)
      continue;
    *bound = pl_bound_opposite (from);
    return turns[(int) (pl_bound_heading_deg (to) - pl_bound_heading_deg (*bound) + 720) / 90 % 4];
  }
  return PL_NONE;
}

/* Whether a turn may follow @key within one word. The R of "Northbound other" is no right turn. */
static gboolean
ends_approach (const char *key)
{
  static const char *const endings[] = {"bound", "leg",  "approach", "north",
                                        "south", "east", "west"};
  gboolean found = strlen (key) <= strlen ("neb") || !g_str_is_ascii (key);

  for (gsize i = 0; i < G_N_ELEMENTS (endings); i++)
    found |= g_str_has_suffix (key, endings[i]);
  return found;
}

int
pl_words_movement (const char *text, int *bound, PlSureness *sureness)
{
  *sureness = PL_SURE_NOT;
  if (!*text || strlen (text) > MAX_HEADING_BYTES || !text[strspn (text, "0123456789.,:/- ")])
    return PL_NONE;
  if (pl_words_total (text))
    return PL_COUNT_TOTAL;
  int turn = parse_path (text, bound);
  if (turn != PL_NONE) {
    *sureness = PL_SURE_CERTAIN;
    return turn;
  }
  guint64 starts = 0;
  g_autofree char *key = strip_qualifiers (text, &starts);
  /* NR and ST are movements, but Nr and St are not. */
  if (strlen (key) == 2 && starts == 1 && g_ascii_tolower (text[1]) == key[1] &&
      g_ascii_isupper (text[0]) && g_ascii_islower (text[1]))
    return parse_plain_turn (key);
  /* The number in "1L" is the approach's, which only a label above can name. */
  turn = parse_plain_turn (key + MIN (strspn (key, "0123456789"), 2));
  for (const char *cut = key; turn == PL_NONE && *cut && *(cut = g_utf8_next_char (cut));) {
    g_autofree char *start = g_strndup (key, cut - key);
    gboolean parted = (cut - key < 64 && (starts >> (cut - key) & 1)) || ends_approach (start);
    if (parted && parse_plain_turn (cut) != PL_NONE && (*sureness = parse_affix (start, bound)))
      turn = parse_plain_turn (cut);
    else if (cut - key > 2 && cut[1] && parse_plain_turn (start) != PL_NONE &&
             (*sureness = pl_words_approach (cut, bound)))
      turn = parse_plain_turn (start);
  }
  return turn;
}

int
pl_words_turn (const char *text, int *bound)
{
  PlSureness sureness = PL_SURE_NOT;

  return pl_words_movement (text, bound, &sureness);
}

PlVehicleClass
pl_words_class (const char *text)
{
  g_auto (GStrv) words = pl_text_words (text);
  g_autofree char *key = pl_text_key (text);
  gboolean heavy = pl_key_has (key, HEAVY_KOREAN "|singleunit");
  gboolean light = pl_key_has (key, LIGHT_KOREAN);
  gboolean rides = pl_key_has (key, "자전거"), walks = pl_key_has (key, "보행");
  gboolean on_crosswalk = FALSE;

  if (g_strv_length (words) > MAX_CLASS_WORDS)
    return PL_CLASS_UNSTATED;
  for (char **word = words; *word; word++) {
    /* As in "Bicycles on Road". */
    if (word > words && pl_key_is (word[-1], "on|in") && pl_key_is (*word, "road|street"))
      continue;
    if (pl_key_is (*word, "st|street|ave|avenue|rd|road|blvd|dr|hwy|route|weather|stop|station"))
      return PL_CLASS_UNSTATED;
    heavy |= pl_key_is (*word, HEAVY_WORDS);
    light |= pl_key_is (*word, LIGHT_WORDS);
    rides |= pl_key_is (*word, BICYCLE_WORDS);
    *(pl_key_has (*word, "walk") ? &on_crosswalk : &walks) |= pl_key_is (*word, WALKER_WORDS);
  }
  if (pl_key_has (key, "사거리|삼거리|교차로|터미널|정류"))
    return PL_CLASS_UNSTATED;
  if (pl_key_has (key, "lighttruck") && !pl_key_has (key, "heavy|bus"))
    return PL_CLASS_LIGHT;
  if ((heavy && light) || pl_key_has (key, "allvehicle|totalvehicle|allclasses|combined|전차종"))
    return PL_CLASS_ALL;
  if (heavy || light)
    return heavy ? PL_CLASS_HEAVY : PL_CLASS_LIGHT;
  if (pl_key_has (key, "vehicle|turning|차량") || !(rides || walks || on_crosswalk))
    return PL_CLASS_UNSTATED;
  return rides && !walks ? PL_CLASS_BICYCLES : PL_CLASS_PEDESTRIANS;
}

static gboolean
is_all_class_words (const char *text)
{
  g_auto (GStrv) words = pl_text_words (text);

  for (char **word = words; *word; word++)
    if (!pl_key_is (*word, HEAVY_WORDS "|" LIGHT_WORDS "|" BICYCLE_WORDS "|" WALKER_WORDS
                                       "|" UNIT_WORDS "|all|total|totals|combined|classes|and|on|"
                                       "in|single|unit|goods|data|only|am|pm|합계|전체") &&
        !(word > words && pl_key_is (word[-1], "on|in")) &&
        !pl_key_has (*word, HEAVY_KOREAN "|" LIGHT_KOREAN "|자전거|보행|전차종"))
      return FALSE;
  return TRUE;
}

char *
pl_words_dup_without_class (const char *name, PlVehicleClass *vehicle_class)
{
  static const char gaps[] = " -_(,";

  for (const char *at = name; *at && strlen (name) <= MAX_SHEET_NAME_BYTES; at++) {
    if ((at > name && !strchr (gaps, at[-1])) || !is_all_class_words (at))
      continue;
    *vehicle_class = pl_words_class (at);
    if (!*vehicle_class && pl_words_total (at))
      *vehicle_class = PL_CLASS_ALL;
    if (!*vehicle_class)
      break;
    while (at > name && strchr (gaps, at[-1]))
      at--;
    return g_strndup (name, at - name);
  }
  *vehicle_class = pl_words_class (name);
  return g_strdup (*vehicle_class ? "" : name);
}
