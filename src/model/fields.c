#include "model/fields.h"

#include "model/error.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>

#define NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})
#define N_NAMES(...) (G_N_ELEMENTS (NAMES (__VA_ARGS__)) - 1)

/* Each table defines RECORD first. */
#define FIELD(name, type, member, min, max, names)                                                 \
  {                                                                                                \
    name, PL_FIELD_##type, G_STRUCT_OFFSET (RECORD, member), min, max, names                       \
  }
#define TEXT(name, member) FIELD (name, TEXT, member, 0, 0, NULL)
#define NUMBER(name, member, min, max) FIELD (name, NUMBER, member, min, max, NULL)
#define PHASES(name, member) FIELD (name, PHASES, member, 0, 0, NULL)
#define WHOLE(name, member, min, max) FIELD (name, WHOLE, member, min, max, NULL)
#define INDEX(name, member, count) FIELD (name, INDEX, member, 0, (count) -1, NULL)
#define TIME(name, member, min) FIELD (name, TIME, member, min, PL_MAX_CYCLE, NULL)
#define BOOLEAN(name, member) FIELD (name, BOOLEAN, member, G_MININT, G_MAXINT, NULL)
#define CHOICE(name, member, ...)                                                                  \
  FIELD (name, CHOICE, member, 0, N_NAMES (__VA_ARGS__) - 1, NAMES (__VA_ARGS__))
#define FLAGS(name, member, min, ...)                                                              \
  FIELD (name, FLAGS, member, min, (1 << N_NAMES (__VA_ARGS__)) - 1, NAMES (__VA_ARGS__))
#define KEEP_NAMES "cycle", "splits", "order", "offset"

static const char *const exit_names[] = {"none", "behind", "ahead", "right", "left",
                                         "5",    "6",      "7",     "8",     NULL};
const char *const *const pl_leg_names = exit_names + 1;

#define RECORD PlProject
const PlField pl_project_fields[] = {
    TEXT ("name", name),
    TEXT ("agency", agency),
    TEXT ("prepared-by", prepared_by),
    TEXT ("notes", notes),
    CHOICE ("units", units, "metric", "us"),
    CHOICE ("practice", practice, "us", "korean"),
    BOOLEAN ("ped-clear-in-yellow", ped_clear_in_yellow),
    INDEX ("current-plan", current_plan, PL_MAX_PLANS),
    {NULL},
};
#undef RECORD

#define RECORD PlSettings
const PlField pl_settings_fields[] = {
    CHOICE ("method", method, "auto", "ks", "ks-printed", "ks-original", "maxband", "multiband",
            "hill-climb", "band-hill-climb"),
    TIME ("cycle-min", cycle_min, 1),
    TIME ("cycle-max", cycle_max, 1),
    TIME ("cycle-step", cycle_step, 1),
    BOOLEAN ("widen-cycles", widen_cycles),
    BOOLEAN ("half-cycles", half_cycles),
    FLAGS ("keep", keep, 0, KEEP_NAMES),
    NUMBER ("stop-weight-s", stop_weight_s, 0, 1e4),
    CHOICE ("favor", favor, "none", "arterial", "outbound", "inbound"),
    NUMBER ("min-band-outbound-s", min_band_s[PL_OUTBOUND], 0, 600),
    NUMBER ("min-band-inbound-s", min_band_s[PL_INBOUND], 0, 600),
    NUMBER ("band-ratio", band_ratio, 0, 1e4),
    NUMBER ("speed-range-pct", speed_range_pct, 0, 99),
    BOOLEAN ("clear-queues", clear_queues),
    {NULL},
};
#undef RECORD

#define RECORD PlReportChoices
const PlField pl_report_fields[] = {
    CHOICE ("paper", paper, "auto", "a4", "letter", "a3", "tabloid"),
    FLAGS ("parts", parts, 0, "summary", "plan-view", "diagram", "comparison", "timing-sheets",
           "warnings", "method"),
    {NULL},
};
#undef RECORD

#define RECORD PlSavingAssumptions
const PlField pl_saving_fields[] = {
    NUMBER ("hours-per-day", hours_per_day, 0, 24),
    NUMBER ("days-per-year", days_per_year, 0, 366),
    NUMBER ("persons-per-vehicle", persons_per_vehicle, 0, 1000),
    NUMBER ("value-per-person-hour", value_per_person_h, 0, 1e12),
    {NULL},
};
#undef RECORD

#define RECORD PlController
const PlField pl_controller_fields[] = {
    TEXT ("id", id),
    CHOICE ("reference", reference, "first-green", "both-green", "yellow", "red", "dont-walk"),
    PHASES ("reference-phases", reference_phases),
    PHASES ("pedestrian-phases", pedestrian_phases),
    PHASES ("hold-phases", hold_phases),
    BOOLEAN ("master", master),
    BOOLEAN ("actuated", actuated),
    BOOLEAN ("floating-force-offs", floating_force_offs),
    BOOLEAN ("runs-other-junctions", runs_other_junctions),
    {NULL},
};
#undef RECORD

#define RECORD PlPhase
const PlField pl_phase_fields[] = {
    WHOLE ("barrier", barrier, 1, PL_MAX_BARRIERS),
    WHOLE ("ring", ring, 1, PL_MAX_RINGS),
    TIME ("min-green", min_green, 0),
    TIME ("yellow", yellow, 0),
    TIME ("all-red", all_red, 0),
    TIME ("walk", walk, 0),
    TIME ("ped-clear", ped_clear, 0),
    TIME ("ped-lead", ped_lead, 0),
    BOOLEAN ("ped-may-exceed", ped_may_exceed),
    TIME ("min-split", min_split, 0),
    TIME ("accepted-split", accepted_split, 0),
    CHOICE ("recall", recall, "none", "minimum", "pedestrian", "maximum", "rest-in-walk"),
    {NULL},
};
#undef RECORD

#define RECORD PlSignal
const PlField pl_signal_fields[] = {
    TEXT ("id", id),
    TEXT ("name", name),
    INDEX ("controller", controller, PL_MAX_SIGNALS),
    FLAGS ("patterns", allowed_patterns, 1, "I", "II", "III", "IV"),
    BOOLEAN ("flashing-yellow-arrow", flashing_yellow_arrow),
    BOOLEAN ("city-center", city_center),
    BOOLEAN ("located", has_location),
    NUMBER ("latitude", latitude_deg, -90, 90),
    NUMBER ("longitude", longitude_deg, -180, 180),
    {NULL},
};
#undef RECORD

#define RECORD PlLeg
const PlField pl_leg_fields[] = {
    BOOLEAN ("present", present),
    TEXT ("label", label),
    TEXT ("street", street),
    NUMBER ("angle-deg", angle_deg, -720, 720),
    NUMBER ("length-m", length_m, 0, PL_MAX_LENGTH_M),
    NUMBER ("speed-mps", speed_mps, 0, PL_MAX_SPEED_MPS),
    NUMBER ("grade-pct", grade_pct, -50, 50),
    NUMBER ("crosswalk-m", crosswalk_m, 0, 1000),
    {NULL},
};
#undef RECORD

#define RECORD PlMovement
const PlField pl_movement_fields[] = {
    BOOLEAN ("exists", exists),
    FIELD ("to", CHOICE, to_leg, PL_NONE, PL_MAX_LEGS - 1, exit_names),
    WHOLE ("lanes", lanes, 0, PL_MAX_LANES),
    BOOLEAN ("shares-left", shares_left),
    BOOLEAN ("shares-right", shares_right),
    PHASES ("protected", protected_phases),
    PHASES ("permitted", permitted_phases),
    BOOLEAN ("free", free_flow),
    BOOLEAN ("turn-on-red", turn_on_red),
    NUMBER ("lane-width-m", lane_width_m, 0, 100),
    NUMBER ("bay-m", bay_length_m, 0, PL_MAX_LENGTH_M),
    WHOLE ("bay-lanes", bay_lanes, 0, PL_MAX_LANES),
    NUMBER ("ideal-flow", ideal_flow_vphpl, 0, PL_MAX_FLOW_VPH),
    NUMBER ("sat-flow", sat_flow_vph, 0, PL_MAX_FLOW_VPH),
    NUMBER ("sat-flow-permitted", sat_flow_permitted_vph, 0, PL_MAX_FLOW_VPH),
    FIELD ("lost-time-adjust", TIME, lost_time_adjust, -PL_MAX_LOST_TIME_ADJUST,
           PL_MAX_LOST_TIME_ADJUST, NULL),
    {NULL},
};
#undef RECORD

#define RECORD PlVolumeSet
const PlField pl_volume_set_fields[] = {TEXT ("name", name), {NULL}};
#undef RECORD

#define RECORD PlSpan
const PlField pl_span_fields[] = {
    FLAGS ("days", days, 1, "mon", "tue", "wed", "thu", "fri", "sat", "sun"),
    WHOLE ("start-minute", start_minute, 0, PL_MINUTES_PER_DAY),
    WHOLE ("end-minute", end_minute, 0, PL_MINUTES_PER_DAY),
    {NULL},
};
#undef RECORD

#define RECORD PlCount
const PlField pl_count_fields[] = {
    NUMBER ("volume", volume_vph, 0, PL_MAX_FLOW_VPH),
    NUMBER ("phf", phf, PL_MIN_PHF, 1),
    NUMBER ("growth", growth, 0, PL_MAX_GROWTH_FACTOR),
    NUMBER ("heavy-pct", heavy_pct, 0, 100),
    NUMBER ("pedestrians", pedestrians_per_h, 0, PL_MAX_FLOW_VPH),
    {NULL},
};
#undef RECORD

#define RECORD PlPlan
const PlField pl_plan_fields[] = {
    TEXT ("name", name),
    TEXT ("method", method),
    INDEX ("volumes", volume_set, PL_MAX_PLANS),
    BOOLEAN ("existing", existing),
    {NULL},
};
#undef RECORD

#define RECORD PlTiming
const PlField pl_timing_fields[] = {
    TIME ("cycle", cycle, 1),
    TIME ("start", start, -PL_MAX_CYCLE),
    BOOLEAN ("uncoordinated", uncoordinated),
    BOOLEAN ("starts-group", starts_group),
    FLAGS ("locks", locks, 0, KEEP_NAMES),
    {NULL},
};
#undef RECORD

#define RECORD PlDrive
const PlField pl_drive_fields[] = {
    TEXT ("name", name),
    WHOLE ("utc-offset-s", utc_offset_s, -86400, 86400),
    NUMBER ("clock-shift-s", clock_shift_s, -1e6, 1e6),
    BOOLEAN ("hidden", hidden),
    {NULL},
};
#undef RECORD

gboolean
pl_field_equal (const PlField *field, gconstpointer a, gconstpointer b)
{
  switch (field->type) {
  case PL_FIELD_TEXT: {
    const char *first = PL_FIELD_AT (const char *, a, field);
    const char *second = PL_FIELD_AT (const char *, b, field);
    return g_str_equal (first ? first : "", second ? second : "");
  }
  case PL_FIELD_NUMBER:
    return PL_FIELD_AT (double, a, field) == PL_FIELD_AT (double, b, field);
  case PL_FIELD_PHASES:
    return PL_FIELD_AT (PlPhaseSet, a, field) == PL_FIELD_AT (PlPhaseSet, b, field);
  case PL_FIELD_BOOLEAN:
    return !PL_FIELD_AT (gboolean, a, field) == !PL_FIELD_AT (gboolean, b, field);
  default:
    return PL_FIELD_AT (int, a, field) == PL_FIELD_AT (int, b, field);
  }
}

gboolean
pl_fields_equal (const PlField *fields, gconstpointer a, gconstpointer b)
{
  while (fields->name && pl_field_equal (fields, a, b))
    fields++;
  return !fields->name;
}

gboolean
pl_fields_check (const PlField *fields, gconstpointer record, GError **error)
{
  for (const PlField *field = fields; field->name; field++) {
    if (field->type == PL_FIELD_TEXT || field->type == PL_FIELD_PHASES)
      continue;
    double value = field->type == PL_FIELD_NUMBER ? PL_FIELD_AT (double, record, field)
                                                  : PL_FIELD_AT (int, record, field);
    double unit = field->type == PL_FIELD_TIME ? PL_SECOND : 1;
    double base = field->type == PL_FIELD_INDEX;
    if (!(value >= field->min && value <= field->max))
      return pl_fail (error, PL_ERROR_VALUE, _ ("%s is %s, but must be from %s to %s"), field->name,
                      pl_number_text (value / unit + base).text,
                      pl_number_text (field->min / unit + base).text,
                      pl_number_text (field->max / unit + base).text);
  }
  return TRUE;
}
