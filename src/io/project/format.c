#include "io/project/format.h"

#include "base/error.h"
#include "io/text/xml.h"
#include "model/member-rows.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define RECORD PlBend
const PlMember pl_bend_members[] = {
    NUMBER ("east-m", east_m, -PL_MAX_POSITION_M, PL_MAX_POSITION_M),
    NUMBER ("north-m", north_m, -PL_MAX_POSITION_M, PL_MAX_POSITION_M),
    {0},
};
#undef RECORD

const PlFormatDefaults pl_format_defaults = {
    .project = {.settings = {.cycle_min = 60 * PL_SECOND,
                             .cycle_max = 150 * PL_SECOND,
                             .cycle_step = PL_SECOND,
                             .widen_cycles = TRUE,
                             .half_cycles = TRUE,
                             .stop_weight_s = 5,
                             .orders_by_period = TRUE},
                .report = {.page = {.margin_mm = 11.3, .scale_pct = 100}, .parts = 0xFF},
                .saving = {.hours_per_day = 2,
                           .days_per_year = 250,
                           .persons_per_vehicle = 1.25,
                           .fuel_per_delay_h_l = PL_FACTOR_USUAL,
                           .fuel_per_stop_l = PL_FACTOR_USUAL,
                           .co2_kg_per_l = PL_FACTOR_USUAL,
                           .fuel_price_per_l = PL_FACTOR_USUAL,
                           .co2_value_per_t = PL_FACTOR_USUAL,
                           .life_years = PL_FACTOR_USUAL,
                           .discount_pct = PL_FACTOR_USUAL}},
    .route = {.weight = 1},
    .phase = {.passage = 3 * PL_SECOND},
    .signal = {.controller = PL_NONE, .allowed_orders = {PL_ALL_PATTERNS, PL_ALL_PATTERNS}},
    .leg = {.present = TRUE},
    .movement = {.exists = TRUE,
                 .to_leg = PL_NONE,
                 .lane_width_m = 3.6,
                 .detector_m = 15.24,
                 .ideal_flow_vphpl = 1900},
    .count = {.phf = 0.92, .growth = 1, .heavy_pct = 2},
};

static void
append_word (GString *out, const char *word)
{
  if (out->str[out->len - 1] != '"')
    g_string_append_c (out, ' ');
  g_string_append (out, word);
}

static void
append_whole (GString *out, const PlMember *member, int value)
{
  if (member->type == PL_MEMBER_TIME)
    g_string_append (out, pl_time_text (value).text);
  else if (member->type == PL_MEMBER_BOOLEAN)
    g_string_append (out, value ? "true" : "false");
  else if (member->type == PL_MEMBER_CHOICE && value >= member->min && value <= member->max)
    g_string_append (out, member->names[value - (int) member->min]);
  else if (member->type != PL_MEMBER_FLAGS)
    g_string_append_printf (out, "%d", value + (member->type == PL_MEMBER_INDEX));
  for (int bit = 0; member->type == PL_MEMBER_FLAGS && member->names[bit]; bit++)
    if (value & (1 << bit))
      append_word (out, member->names[bit]);
}

void
pl_attributes_append (GString *out, const PlMember *members, gconstpointer record,
                      gconstpointer base)
{
  for (const PlMember *member = members; member->name; member++) {
    if (pl_member_equal (member, record, base))
      continue;
    g_string_append_printf (out, " %s=\"", member->name);
    if (member->type == PL_MEMBER_TEXT)
      pl_xml_append_escaped (out, PL_MEMBER_AT (const char *, record, member));
    else if (member->type == PL_MEMBER_NUMBER)
      g_string_append (out, pl_number_text (PL_MEMBER_AT (double, record, member)).text);
    else if (member->type == PL_MEMBER_PHASES)
      for (int phase = 0;
           (phase = pl_phase_set_next (PL_MEMBER_AT (PlPhaseSet, record, member), phase));)
        append_word (out, pl_number_text (phase).text);
    else
      append_whole (out, member, PL_MEMBER_AT (int, record, member));
    g_string_append_c (out, '"');
  }
}

/* Phase numbers, or with @names the bits that they stand for. */
static gboolean
parse_set (const char *text, const char *const *names, guint64 *set)
{
  g_auto (GStrv) words = g_strsplit (text, " ", 100);

  *set = 0;
  for (char **word = words; *word; word++) {
    gint64 bit = names ? pl_names_find (names, *word) : PL_NONE;
    if (!**word)
      continue;
    if (names ? bit < 0 : !g_ascii_string_to_signed (*word, 10, 1, PL_MAX_PHASES, &bit, NULL))
      return FALSE;
    *set |= PL_PHASE_BIT (bit);
  }
  return TRUE;
}

static gboolean
parse_whole (const PlMember *member, const char *text, int *out)
{
  static const char *const truths[] = {"false", "true", "0", "1", NULL};
  guint64 flags = 0;
  double number = 0;

  if (member->type == PL_MEMBER_FLAGS) {
    gboolean known = parse_set (text, member->names, &flags);
    *out = (int) flags;
    return known;
  }
  if (member->type == PL_MEMBER_BOOLEAN || member->type == PL_MEMBER_CHOICE) {
    int index = pl_names_find (member->names ? member->names : truths, text);
    *out = member->names ? index + (int) member->min : index % 2;
    return index != PL_NONE;
  }
  if (!pl_number_parse (text, &number) || fabs (number) > 1e8)
    return FALSE;
  *out = member->type == PL_MEMBER_TIME ? pl_time_from_seconds (number)
                                        : (int) number - (member->type == PL_MEMBER_INDEX);
  return member->type == PL_MEMBER_TIME || number == floor (number);
}

static gboolean
parse_member (const PlMember *member, const char *text, gpointer record)
{
  g_autofree char *bare = g_strstrip (g_strdup (text));

  if (member->type == PL_MEMBER_NUMBER)
    return pl_number_parse (bare, &PL_MEMBER_AT (double, record, member));
  if (member->type == PL_MEMBER_PHASES)
    return parse_set (bare, NULL, &PL_MEMBER_AT (PlPhaseSet, record, member));
  if (member->type != PL_MEMBER_TEXT)
    return parse_whole (member, bare, &PL_MEMBER_AT (int, record, member));
  PL_MEMBER_AT (const char *, record, member) = g_intern_string (text);
  return TRUE;
}

static gboolean
is_listed (const char *list, const char *name)
{
  g_autofree char *word = g_strconcat (" ", name, " ", NULL);

  return strstr (list, word) != NULL;
}

gboolean
pl_attributes_parse (const char *const *attributes, const PlMember *members, gpointer record,
                     gconstpointer base, const char *others, GError **error)
{
  for (const PlMember *member = members; member->name; member++)
    pl_member_copy (member, record, base);
  for (; *attributes; attributes += 2) {
    const PlMember *member = members;
    while (member->name && !g_str_equal (member->name, attributes[0]))
      member++;
    if (!member->name && !is_listed (others, attributes[0]))
      return pl_fail (error, PL_ERROR_FORMAT, _ ("the attribute “%s” is unknown here"),
                      attributes[0]);
    if (member->name && !parse_member (member, attributes[1], record))
      return pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is not a possible value of “%s”"),
                      attributes[1], attributes[0]);
  }
  return pl_members_check (members, record, error);
}
