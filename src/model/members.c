#include "model/members.h"

#include "base/error.h"
#include "model/member-rows.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>

const char *const pl_leg_names[] = {LEG_NAMES, NULL};

#define RECORD PlProject
const PlMember pl_project_members[] = {
    TEXT ("name", name),
    TEXT ("agency", agency),
    TEXT ("prepared-by", prepared_by),
    TEXT ("notes", notes),
    TEXT ("map-credit", map_credit),
    CHOICE ("units", units, "metric", "us"),
    CHOICE ("practice", practice, "us", "korean"),
    CHOICE ("numbering", numbering, "outbound", "nb-eb", "nb-wb", "sb-wb", "sb-eb", "eb-sb",
            "eb-nb", "wb-nb", "wb-sb"),
    BOOLEAN ("ped-clear-in-yellow", ped_clear_in_yellow),
    INDEX ("current-plan", current_plan, PL_MAX_PLANS),
    INDEX ("current-route", current_route, PL_MAX_ROUTES),
    {0},
};
#undef RECORD

#define RECORD PlSettings
const PlMember pl_settings_members[] = {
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
    NUMBER ("band-ratio", band_ratio, 0, 1e4),
    NUMBER ("speed-range-pct", speed_range_pct, 0, 99),
    BOOLEAN ("clear-queues", clear_queues),
    BOOLEAN ("pretimed", pretimed),
    BOOLEAN ("alone", alone),
    CHOICE ("drivers", drivers, "usual", "hcm"),
    NUMBER ("pedestrian-weight", pedestrian_weight, 0, 100),
    NUMBER ("max-v-c", max_v_c, 0, 10),
    NUMBER ("max-delay-s", max_delay_s, 0, 3600),
    NUMBER ("band-worth-pct", band_worth_pct, 0, 100),
    NUMBER ("order-gain-pct", order_gain_pct, 0, 100),
    BOOLEAN ("orders-by-period", orders_by_period),
    BOOLEAN ("choose-force-offs", choose_force_offs),
    BOOLEAN ("choose-zones", choose_zones),
    {0},
};
#undef RECORD

#define RECORD PlReportChoices
const PlMember pl_report_members[] = {
    CHOICE ("paper", paper, "auto", "a4", "letter", "a3", "tabloid"),
    NUMBER ("margin-mm", page.margin_mm, 5, 40),
    NUMBER ("scale-pct", page.scale_pct, 50, 150),
    BOOLEAN ("diagram-seconds", page.diagram_seconds),
    BOOLEAN ("diagram-phases", page.diagram_phases),
    FLAGS ("parts", parts, 0, "summary", "plan-view", "diagram", "comparison", "timing-sheets",
           "warnings", "method", "worksheets"),
    {0},
};
#undef RECORD

#define RECORD PlSavingAssumptions
const PlMember pl_saving_members[] = {
    NUMBER ("hours-per-day", hours_per_day, 0, 24),
    NUMBER ("days-per-year", days_per_year, 0, 366),
    NUMBER ("persons-per-vehicle", persons_per_vehicle, 0, 1000),
    NUMBER ("value-per-person-hour", value_per_person_h, 0, 1e12),
    NUMBER ("fuel-per-delay-hour-l", fuel_per_delay_h_l, PL_FACTOR_USUAL, 1000),
    NUMBER ("fuel-per-stop-l", fuel_per_stop_l, PL_FACTOR_USUAL, 100),
    NUMBER ("co2-kg-per-l", co2_kg_per_l, PL_FACTOR_USUAL, 100),
    NUMBER ("fuel-price-per-l", fuel_price_per_l, PL_FACTOR_USUAL, 1e12),
    NUMBER ("co2-value-per-t", co2_value_per_t, PL_FACTOR_USUAL, 1e12),
    NUMBER ("life-years", life_years, PL_FACTOR_USUAL, 100),
    NUMBER ("discount-pct", discount_pct, PL_FACTOR_USUAL, 100),
    NUMBER ("cost", cost, 0, 1e15),
    {0},
};
#undef RECORD

#define RECORD PlController
const PlMember pl_controller_members[] = {
    TEXT ("id", id),
    BOOLEAN ("runs-other-junctions", runs_other_junctions),
    {0},
};
#undef RECORD

#define RECORD PlPhasing
const PlMember pl_phasing_members[] = {
    CHOICE ("control", control, "pretimed", "actuated", "semi-actuated"),
    CHOICE ("reference", reference, "first-green", "both-green", "yellow", "red", "dont-walk"),
    PHASES ("reference-phases", reference_phases),
    PHASES ("coordinated-phases", coordinated_phases),
    PHASES ("pedestrian-phases", pedestrian_phases),
    PHASES ("hold-phases", hold_phases),
    TEXT ("fault", fault),
    {0},
};
#undef RECORD

#define RECORD PlAssignment
const PlMember pl_assignment_members[] = {
    BOOLEAN ("flashing-yellow-arrow", flashing_yellow_arrow),
    {0},
};
#undef RECORD

#define RECORD PlMovementPhases
const PlMember pl_movement_phases_members[] = {
    PHASES ("protected", protected_phases),
    PHASES ("permitted", permitted_phases),
    PHASES ("calls", called_phases),
    BOOLEAN ("free", free_flow),
    NUMBER ("sat-flow-permitted", sat_flow_permitted_vph, 0, PL_MAX_FLOW_VPH),
    {0},
};
#undef RECORD

#define RECORD PlRoad
const PlMember pl_road_members[] = {
    NUMBER ("length-m", length_m, 0, PL_MAX_LENGTH_M),
    NUMBER ("speed-mps", speed_mps, 0, PL_MAX_SPEED_MPS),
    {0},
};
#undef RECORD

#define RECORD PlRoute
const PlMember pl_route_members[] = {
    TEXT ("name", name),
    NUMBER ("min-band-outbound-s", min_band_s[PL_OUTBOUND], 0, 600),
    NUMBER ("min-band-inbound-s", min_band_s[PL_INBOUND], 0, 600),
    TEXT ("outbound-toward", toward[PL_OUTBOUND]),
    TEXT ("inbound-toward", toward[PL_INBOUND]),
    NUMBER ("weight", weight, 0.1, 10),
    {0},
};
#undef RECORD

#define RECORD PlPhase
const PlMember pl_phase_members[] = {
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
    TIME ("passage", passage, 0),
    WHOLE ("ped-calls", ped_calls_per_h, 0, PL_MAX_FLOW_VPH),
    BOOLEAN ("dual-entry", dual_entry),
    CHOICE ("force-off", force_off, "fixed", "floating"),
    {0},
};
#undef RECORD

#define RECORD PlSignal
const PlMember pl_signal_members[] = {
    TEXT ("id", id),
    TEXT ("name", name),
    CHOICE ("id-source", id_source, "unstated", "given", "made-up"),
    TEXT ("counted-as", counted_as),
    NUMBER ("east-m", east_m, -PL_MAX_POSITION_M, PL_MAX_POSITION_M),
    NUMBER ("north-m", north_m, -PL_MAX_POSITION_M, PL_MAX_POSITION_M),
    FLAGS ("patterns", allowed_orders[0], 1, "I", "II", "III", "IV"),
    FLAGS ("cross-patterns", allowed_orders[1], 1, "I", "II", "III", "IV"),
    BOOLEAN ("city-center", city_center),
    BOOLEAN ("located", has_location),
    NUMBER ("latitude", latitude_deg, -90, 90),
    NUMBER ("longitude", longitude_deg, -180, 180),
    TEXT ("imported-id", imported_id),
    TEXT ("fault", fault),
    {0},
};
#undef RECORD

#define RECORD PlLeg
const PlMember pl_leg_members[] = {
    BOOLEAN ("present", present),
    TEXT ("label", label),
    TEXT ("street", street),
    NUMBER ("bearing-deg", bearing_deg, 0, 360),
    NUMBER ("length-m", outside.length_m, 0, PL_MAX_LENGTH_M),
    NUMBER ("speed-mps", outside.speed_mps, 0, PL_MAX_SPEED_MPS),
    NUMBER ("grade-pct", grade_pct, -50, 50),
    NUMBER ("crosswalk-m", crosswalk_m, 0, 1000),
    BOOLEAN ("crosswalk-follows-lanes", crosswalk_follows_lanes),
    WHOLE ("median-bus-lanes", median_bus_lanes, 0, PL_MAX_BUS_LANES),
    WHOLE ("curb-bus-lanes", curb_bus_lanes, 0, PL_MAX_BUS_LANES),
    TEXT ("imported-label", imported_label),
    {0},
};
#undef RECORD

#define RECORD PlMovement
const PlMember pl_movement_members[] = {
    BOOLEAN ("exists", exists),
    EXIT ("to", to_leg),
    WHOLE ("lanes", lanes, 0, PL_MAX_LANES),
    BOOLEAN ("shares-left", shares_left),
    BOOLEAN ("shares-right", shares_right),
    BOOLEAN ("turn-on-red", turn_on_red),
    NUMBER ("lane-width-m", lane_width_m, 0, 100),
    NUMBER ("bay-m", bay_length_m, 0, PL_MAX_LENGTH_M),
    WHOLE ("bay-lanes", bay_lanes, 0, PL_MAX_LANES),
    NUMBER ("detector-m", detector_m, 0, PL_MAX_LENGTH_M),
    NUMBER ("ideal-flow", ideal_flow_vphpl, 0, PL_MAX_FLOW_VPH),
    NUMBER ("sat-flow", sat_flow_vph, 0, PL_MAX_FLOW_VPH),
    MEMBER ("lost-time-adjust", TIME, lost_time_adjust, -PL_MAX_LOST_TIME_ADJUST,
            PL_MAX_LOST_TIME_ADJUST, NULL),
    {0},
};
#undef RECORD

#define RECORD PlPeriod
const PlMember pl_period_members[] = {
    TEXT ("name", name),
    TEXT ("count-dates", count_dates),
    TEXT ("peak-hour", peak_hour),
    BOOLEAN ("has-counts", has_counts),
    WHOLE ("pattern", pattern, 0, PL_MAX_PATTERN),
    {0},
};
#undef RECORD

#define RECORD PlSpan
const PlMember pl_span_members[] = {
    FLAGS ("days", days, 1, "mon", "tue", "wed", "thu", "fri", "sat", "sun"),
    WHOLE ("start-minute", start_minute, 0, PL_MINUTES_PER_DAY),
    WHOLE ("end-minute", end_minute, 0, PL_MINUTES_PER_DAY),
    {0},
};
#undef RECORD

#define RECORD PlDemand
const PlMember pl_demand_members[] = {
    BOOLEAN ("counted", counted),
    BOOLEAN ("balanced", balanced),
    {0},
};
#undef RECORD

#define RECORD PlCount
const PlMember pl_count_members[] = {
    NUMBER ("volume", volume_vph, 0, PL_MAX_FLOW_VPH),
    NUMBER ("phf", phf, PL_MIN_PHF, 1),
    NUMBER ("growth", growth, 0, PL_MAX_GROWTH_FACTOR),
    NUMBER ("heavy-pct", heavy_pct, 0, 100),
    NUMBER ("pedestrians", pedestrians_per_h, 0, PL_MAX_FLOW_VPH),
    CHOICE ("share-rule", share_rule, "balanced", "fixed", "imported"),
    NUMBER ("shared-lane-pct", shared_lane_pct, 0, 100),
    NUMBER ("share-basis", share_basis_vph, 0, 1e9),
    {0},
};
#undef RECORD

#define RECORD PlPlan
const PlMember pl_plan_members[] = {
    TEXT ("name", name),
    TEXT ("method", method),
    INDEX ("volumes", period, PL_MAX_PLANS),
    BOOLEAN ("existing", existing),
    {0},
};
#undef RECORD

#define RECORD PlTiming
const PlMember pl_timing_members[] = {
    TIME ("cycle", cycle, 1),
    TIME ("start", start, -PL_MAX_CYCLE),
    BOOLEAN ("uncoordinated", uncoordinated),
    FLAGS ("locks", locks, 0, KEEP_NAMES),
    TEXT ("fault", fault),
    {0},
};
#undef RECORD

#define RECORD PlDrive
const PlMember pl_drive_members[] = {
    TEXT ("name", name),
    WHOLE ("utc-offset-s", utc_offset_s, -PL_SECONDS_PER_DAY, PL_SECONDS_PER_DAY),
    NUMBER ("clock-shift-s", clock_shift_s, -1e6, 1e6),
    BOOLEAN ("hidden", hidden),
    {0},
};
#undef RECORD

int
pl_names_find (const char *const *names, const char *name)
{
  for (int index = 0; names[index]; index++)
    if (g_ascii_strcasecmp (names[index], name) == 0)
      return index;
  return PL_NONE;
}

const PlMember *
pl_members_find (const PlMember *members, const char *name)
{
  while (!g_str_equal (members->name, name))
    members++;
  return members;
}

const char *const *
pl_choice_names (const PlMember *members, const char *member)
{
  return pl_members_find (members, member)->names;
}

gboolean
pl_choice_parse (const PlMember *members, const char *member, const char *name, int *out,
                 GError **error)
{
  const char *const *names = pl_choice_names (members, member);
  int index = pl_names_find (names, name);

  if (index != PL_NONE) {
    *out = index;
    return TRUE;
  }
  g_autofree char *choices = g_strjoinv (", ", (char **) names);
  return pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is not one of: %s"), name, choices);
}

gboolean
pl_member_equal (const PlMember *member, gconstpointer a, gconstpointer b)
{
  switch (member->type) {
  case PL_MEMBER_TEXT: {
    const char *first = PL_MEMBER_AT (const char *, a, member);
    const char *second = PL_MEMBER_AT (const char *, b, member);
    return g_str_equal (first ? first : "", second ? second : "");
  }
  case PL_MEMBER_NUMBER:
    return PL_MEMBER_AT (double, a, member) == PL_MEMBER_AT (double, b, member);
  case PL_MEMBER_PHASES:
    return PL_MEMBER_AT (PlPhaseSet, a, member) == PL_MEMBER_AT (PlPhaseSet, b, member);
  case PL_MEMBER_BOOLEAN:
    return !PL_MEMBER_AT (gboolean, a, member) == !PL_MEMBER_AT (gboolean, b, member);
  default:
    return PL_MEMBER_AT (int, a, member) == PL_MEMBER_AT (int, b, member);
  }
}

gboolean
pl_members_equal (const PlMember *members, gconstpointer a, gconstpointer b)
{
  while (members->name && pl_member_equal (members, a, b))
    members++;
  return !members->name;
}

void
pl_member_copy (const PlMember *member, gpointer record, gconstpointer source)
{
  if (member->type == PL_MEMBER_TEXT) {
    const char *text = PL_MEMBER_AT (const char *, source, member);
    PL_MEMBER_AT (const char *, record, member) = text ? text : g_intern_static_string ("");
  } else if (member->type == PL_MEMBER_NUMBER) {
    PL_MEMBER_AT (double, record, member) = PL_MEMBER_AT (double, source, member);
  } else if (member->type == PL_MEMBER_PHASES) {
    PL_MEMBER_AT (PlPhaseSet, record, member) = PL_MEMBER_AT (PlPhaseSet, source, member);
  } else {
    PL_MEMBER_AT (int, record, member) = PL_MEMBER_AT (int, source, member);
  }
}

void
pl_members_take_changes (const PlMember *members, gpointer record, gconstpointer before,
                         gconstpointer after)
{
  for (const PlMember *member = members; member->name; member++)
    if (pl_member_equal (member, record, before))
      pl_member_copy (member, record, after);
}

gboolean
pl_members_check (const PlMember *members, gconstpointer record, GError **error)
{
  for (const PlMember *member = members; member->name; member++) {
    if (member->type == PL_MEMBER_TEXT || member->type == PL_MEMBER_PHASES)
      continue;
    double value = member->type == PL_MEMBER_NUMBER ? PL_MEMBER_AT (double, record, member)
                                                    : PL_MEMBER_AT (int, record, member);
    double unit = member->type == PL_MEMBER_TIME ? PL_SECOND : 1;
    double base = member->type == PL_MEMBER_INDEX;
    if (!(value >= member->min && value <= member->max))
      return pl_fail (error, PL_ERROR_VALUE, _ ("%s is %s, but must be from %s to %s"),
                      member->name, pl_number_text (value / unit + base).text,
                      pl_number_text (member->min / unit + base).text,
                      pl_number_text (member->max / unit + base).text);
  }
  return TRUE;
}
