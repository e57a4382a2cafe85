#include "io/project/format.h"

#include "base/error.h"
#include "io/text/member-text.h"
#include "io/text/xml.h"
#include "model/member-rows.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>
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

void
pl_attributes_append (GString *out, const PlMember *members, gconstpointer record,
                      gconstpointer base)
{
  for (const PlMember *member = members; member->name; member++) {
    if (pl_member_equal (member, record, base))
      continue;
    g_string_append_printf (out, " %s=\"", member->name);
    g_autofree char *text = pl_member_dup_text (member, record);
    pl_xml_append_escaped (out, text);
    g_string_append_c (out, '"');
  }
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
    if (member->name && !pl_member_parse (member, attributes[1], record))
      return pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is not a possible value of “%s”"),
                      attributes[1], attributes[0]);
  }
  return pl_members_check (members, record, error);
}
