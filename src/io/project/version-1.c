/* The elements of format version 1, read by tables of its own. */
#include "io/project/version-1.h"

#include "io/project/reader.h"
#include "model/member-rows.h"
#include "model/validate.h"

#define RECORD PlV1Settings
static const PlMember settings_members[] = {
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
    NUMBER ("min-band-outbound-s", min_band_outbound_s, 0, 600),
    NUMBER ("min-band-inbound-s", min_band_inbound_s, 0, 600),
    NUMBER ("band-ratio", band_ratio, 0, 1e4),
    NUMBER ("speed-range-pct", speed_range_pct, 0, 99),
    BOOLEAN ("clear-queues", clear_queues),
    {0},
};
#undef RECORD

#define RECORD PlV1Controller
static const PlMember controller_members[] = {
    TEXT ("id", id),
    CHOICE ("reference", reference, "first-green", "both-green", "yellow", "red", "dont-walk"),
    PHASES ("reference-phases", reference_phases),
    PHASES ("pedestrian-phases", pedestrian_phases),
    PHASES ("hold-phases", hold_phases),
    BOOLEAN ("master", master),
    BOOLEAN ("actuated", actuated),
    BOOLEAN ("floating-force-offs", floating_force_offs),
    BOOLEAN ("runs-other-junctions", runs_other_junctions),
    {0},
};
#undef RECORD

#define RECORD PlV1Phase
static const PlMember phase_members[] = {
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
    {0},
};
#undef RECORD

#define RECORD PlV1Signal
static const PlMember signal_members[] = {
    TEXT ("id", id),
    TEXT ("name", name),
    INDEX ("controller", controller, PL_MAX_SIGNALS),
    FLAGS ("patterns", allowed_patterns, 1, "I", "II", "III", "IV"),
    BOOLEAN ("flashing-yellow-arrow", flashing_yellow_arrow),
    BOOLEAN ("city-center", city_center),
    BOOLEAN ("located", has_location),
    NUMBER ("latitude", latitude_deg, -90, 90),
    NUMBER ("longitude", longitude_deg, -180, 180),
    {0},
};
#undef RECORD

#define RECORD PlV1Leg
static const PlMember leg_members[] = {
    BOOLEAN ("present", present),
    TEXT ("label", label),
    TEXT ("street", street),
    NUMBER ("angle-deg", angle_deg, -720, 720),
    NUMBER ("length-m", length_m, 0, PL_MAX_LENGTH_M),
    NUMBER ("speed-mps", speed_mps, 0, PL_MAX_SPEED_MPS),
    NUMBER ("grade-pct", grade_pct, -50, 50),
    NUMBER ("crosswalk-m", crosswalk_m, 0, 1000),
    {0},
};
#undef RECORD

#define RECORD PlV1Movement
static const PlMember movement_members[] = {
    BOOLEAN ("exists", exists),
    EXIT ("to", to_leg),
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
    MEMBER ("lost-time-adjust", TIME, lost_time_adjust, -PL_MAX_LOST_TIME_ADJUST,
            PL_MAX_LOST_TIME_ADJUST, NULL),
    {0},
};
#undef RECORD

#define RECORD PlV1Timing
static const PlMember timing_members[] = {
    TIME ("cycle", cycle, 1),
    TIME ("start", start, -PL_MAX_CYCLE),
    BOOLEAN ("uncoordinated", uncoordinated),
    BOOLEAN ("starts-group", starts_group),
    FLAGS ("locks", locks, 0, KEEP_NAMES),
    {0},
};
#undef RECORD

static const PlV1Settings unstated_settings = {.cycle_min = 60 * PL_SECOND,
                                               .cycle_max = 150 * PL_SECOND,
                                               .cycle_step = PL_SECOND,
                                               .widen_cycles = TRUE,
                                               .half_cycles = TRUE,
                                               .stop_weight_s = 5};

static gpointer
new_file (void)
{
  PlV1File file = {unstated_settings, g_array_new (FALSE, TRUE, sizeof (PlV1Controller)),
                   g_array_new (FALSE, TRUE, sizeof (PlV1Signal)),
                   g_array_new (FALSE, TRUE, sizeof (PlV1Timing))};

  return g_memdup2 (&file, sizeof file);
}

static void
free_file (gpointer data)
{
  PlV1File *file = data;

  g_array_unref (file->controllers);
  g_array_unref (file->signals);
  g_array_unref (file->timings);
  g_free (file);
}

static PlV1File *
file_of (const PlReader *reader)
{
  return reader->state;
}

static gboolean
start_settings (PlReader *reader, PlAttributes attributes, GError **error)
{
  return pl_attributes_parse (attributes, settings_members, &file_of (reader)->settings,
                              &unstated_settings, "", error);
}

static PlV1Controller *
open_controller (const PlReader *reader)
{
  return &g_array_index (file_of (reader)->controllers, PlV1Controller, reader->controller);
}

static gboolean
start_controller (PlReader *reader, PlAttributes attributes, GError **error)
{
  if (!pl_reader_check_street (reader, pl_project_n_controllers (reader->project), error))
    return FALSE;
  reader->controller = pl_project_add_controller (reader->project, "", PL_NONE);
  g_array_set_size (file_of (reader)->controllers, reader->controller + 1);
  return pl_attributes_parse (attributes, controller_members, open_controller (reader),
                              &(PlV1Controller){0}, "", error);
}

static gboolean
start_phase (PlReader *reader, PlAttributes attributes, GError **error)
{
  int phase = pl_attribute_whole (attributes, "number", 1, PL_MAX_PHASES, error);

  if (phase == PL_NONE)
    return FALSE;
  open_controller (reader)->used |= PL_PHASE_BIT (phase);
  return pl_attributes_parse (attributes, phase_members, &open_controller (reader)->phases[phase],
                              &(PlV1Phase){0}, " number ", error);
}

static PlV1Signal *
open_signal (const PlReader *reader)
{
  return &g_array_index (file_of (reader)->signals, PlV1Signal, reader->signal);
}

static gboolean
start_signal (PlReader *reader, PlAttributes attributes, GError **error)
{
  static const PlV1Signal unstated = {.controller = PL_NONE, .allowed_patterns = PL_ALL_PATTERNS};

  if (!pl_reader_check_street (reader, pl_project_n_signals (reader->project), error))
    return FALSE;
  PlSignal *signal = pl_reader_add_signal (reader);
  g_array_set_size (file_of (reader)->signals, reader->signal + 1);
  if (!pl_attributes_parse (attributes, signal_members, open_signal (reader), &unstated, "", error))
    return FALSE;
  signal->id = open_signal (reader)->id; /* by which the volumes find it */
  return TRUE;
}

static gboolean
start_leg (PlReader *reader, PlAttributes attributes, GError **error)
{
  reader->leg = pl_attribute_leg (attributes, "side", error);
  return reader->leg != PL_NONE &&
         pl_attributes_parse (attributes, leg_members, &open_signal (reader)->legs[reader->leg],
                              &(PlV1Leg){.present = TRUE}, " side ", error);
}

static gboolean
start_movement (PlReader *reader, PlAttributes attributes, GError **error)
{
  static const PlV1Movement unstated = {
      .exists = TRUE, .to_leg = PL_NONE, .lane_width_m = 3.6, .ideal_flow_vphpl = 1900};
  int turn = pl_attribute_turn (attributes, error);

  return turn != PL_NONE &&
         pl_attributes_parse (attributes, movement_members,
                              &open_signal (reader)->legs[reader->leg].movements[turn], &unstated,
                              " turn ", error);
}

static gboolean
start_plan (PlReader *reader, PlAttributes attributes, GError **error)
{
  PlV1File *file = file_of (reader);

  g_array_set_size (file->timings, file->timings->len + file->controllers->len);
  return pl_reader_start_plan (reader, attributes, error);
}

static gboolean
start_timing (PlReader *reader, PlAttributes attributes, GError **error)
{
  const PlV1File *file = file_of (reader);
  int count = (int) file->controllers->len;
  int number = pl_attribute_whole (attributes, "controller", 1, count, error);

  if (number == PL_NONE)
    return FALSE;
  reader->controller = number - 1;
  PlV1Timing *timing =
      &g_array_index (file->timings, PlV1Timing, file->timings->len - count + reader->controller);
  return pl_attributes_parse (attributes, timing_members, timing, &(PlV1Timing){0}, " controller ",
                              error);
}

static gboolean
finish (PlReader *reader, GError **error)
{
  return pl_v1_upgrade (file_of (reader), reader->project, error);
}

static const PlElement elements[] = {
    {"platoon", "settings", start_settings, NULL},
    {"platoon", "controller", start_controller, NULL},
    {"controller", "phase", start_phase, NULL},
    {"platoon", "signal", start_signal, NULL},
    {"signal", "leg", start_leg, NULL},
    {"leg", "movement", start_movement, NULL},
    {"platoon", "plan", start_plan, NULL},
    {"plan", "timing", start_timing, NULL},
    {0},
};

const PlFormatVersion pl_format_version_1 = {elements, new_file, free_file, finish};
