/* The fields of signals, legs and movements. */
#include "base/error.h"
#include "base/numeral.h"
#include "edit/cells/fields.h"
#include "edit/controllers.h"
#include "edit/geometry/lanes.h"
#include "edit/geometry/legs.h"
#include "edit/phasing/crosswalks.h"
#include "edit/phasing/intervals.h"
#include "edit/phasing/patterns.h"
#include "edit/phasing/sides.h"
#include "edit/street.h"
#include "edit/treatments.h"
#include "model/street/arterial.h"
#include "model/street/bound.h"
#include "model/street/routes.h"
#include "model/street/titles.h"
#include "model/street/widths.h"
#include "timing/lane-groups.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static PlSignal *
edit_signal (const PlTarget *at)
{
  return pl_project_edit_signal (at->project, at->cell.signal);
}

/* The leg on which the arterial's outbound traffic arrives. */
static int
outbound_leg (const PlTarget *at)
{
  return pl_arterial_leg (at->project, at->cell.signal, PL_SIDE_BEHIND);
}

static int
signal_before (const PlTarget *at)
{
  return pl_arterial_step (at->project, at->cell.signal, -1);
}

static char *
dup_name (const PlTarget *at)
{
  return g_strdup (at->signal->name);
}

static gboolean
set_name (const PlTarget *at, const char *text, GError **error)
{
  return pl_edit_rename_signal (at->project, at->cell.signal, text, error);
}

static gboolean
has_signal_before (const PlTarget *at)
{
  return signal_before (at) != PL_NONE;
}

static double
get_spacing (const PlTarget *at, PlCellState *state)
{
  return pl_project_road (at->project, at->cell.signal, outbound_leg (at))->length_m;
}

static gboolean
set_spacing (const PlTarget *at, double length_m, GError **error)
{
  return pl_edit_set_spacing (at->project, at->cell.signal, length_m, error);
}

static char *
dup_coordinates (const PlTarget *at)
{
  if (!at->signal->has_location)
    return g_strdup ("");
  return g_strdup_printf ("%s, %s", pl_number_fixed (at->signal->latitude_deg, 6).text,
                          pl_number_fixed (at->signal->longitude_deg, 6).text);
}

static gboolean
set_coordinates (const PlTarget *at, const char *text, GError **error)
{
  g_auto (GStrv) parts = g_regex_split_simple ("[,;]?\\s+|;", text, 0, 0);
  double latitude = 0;
  double longitude = 0;

  if (g_strv_length (parts) == 1) {
    g_strfreev (parts);
    parts = g_strsplit (text, ",", -1);
  }
  if (*text &&
      (g_strv_length (parts) != 2 || !pl_numeral_parse (parts[0], PL_EITHER_MARK, &latitude) ||
       !pl_numeral_parse (parts[1], PL_EITHER_MARK, &longitude) || fabs (latitude) > 90 ||
       fabs (longitude) > 180))
    return pl_fail (
        error, PL_ERROR_VALUE,
        _ ("“%s” is not a latitude and a longitude in degrees, such as 37.5665, 126.978"), text);
  PlSignal *signal = edit_signal (at);
  signal->has_location = *text != '\0';
  signal->latitude_deg = latitude;
  signal->longitude_deg = longitude;
  return TRUE;
}

/* Patterns are numbered as the traffic from this leg sees them. */
static int
pattern_leg (const PlTarget *at)
{
  return pl_station_leg_on (pl_arterial_station (at->project, at->cell.signal),
                            at->cell.field == PL_FIELD_PATTERNS ? PL_SIDE_BEHIND : PL_SIDE_RIGHT);
}

/* The left that leads alone in pattern I or II. */
static PlText
leading_left (const PlTarget *at, PlPattern pattern)
{
  int leg = pattern == PL_PATTERN_I ? pattern_leg (at) : pl_leg_facing (pattern_leg (at));
  PlText name;

  g_snprintf (name.text, sizeof name.text, "%s%s", pl_leg_label (at->signal, leg),
              pl_turn_code (PL_TURN_LEFT));
  return name;
}

static char *
dup_cross_hint (const PlTarget *at)
{
  const char *limit = pl_pattern_choice_explain (
      pl_pattern_choice (at->project, at->cell.signal, pattern_leg (at)));
  /* Translators: each %s is a left turn such as NBL. */
  g_autofree char *key =
      g_strdup_printf (_ ("I: %s leads. II: %s leads. III: both lead. IV: both lag."),
                       leading_left (at, PL_PATTERN_I).text, leading_left (at, PL_PATTERN_II).text);

  return g_strjoin (" ", key, limit, NULL);
}

static gboolean
has_cross_street (const PlTarget *at)
{
  return pl_leg_arrives (at->signal, pattern_leg (at)) ||
         pl_leg_arrives (at->signal, pl_leg_facing (pattern_leg (at)));
}

static char *
dup_patterns (const PlTarget *at)
{
  GString *text = g_string_new (NULL);

  for (int pattern = 0; pattern < PL_N_PATTERNS; pattern++)
    if (pl_signal_allowed_patterns (at->signal, pattern_leg (at)) & PL_PATTERN_BIT (pattern))
      g_string_append_printf (text, "%s%s", text->len ? ", " : "", pl_pattern_name (pattern));
  return g_string_free (text, FALSE);
}

static gboolean
set_patterns (const PlTarget *at, const char *text, GError **error)
{
  guint patterns = 0;

  return pl_patterns_parse (text, &patterns, error) &&
         pl_edit_allow_patterns (at->project, at->cell.signal, pattern_leg (at), patterns, error);
}

/* The name of a left stands for the pattern in which it leads alone. */
static gboolean
set_cross_patterns (const PlTarget *at, const char *text, GError **error)
{
  g_auto (GStrv) names = g_strsplit (text, ",", -1);

  for (char **name = names; *name; name++)
    for (int pattern = PL_PATTERN_I; pattern <= PL_PATTERN_II; pattern++)
      if (g_ascii_strcasecmp (g_strstrip (*name), leading_left (at, pattern).text) == 0) {
        g_free (*name);
        *name = g_strdup (pl_pattern_name (pattern));
      }
  g_autofree char *numerals = g_strjoinv (",", names);
  return set_patterns (at, numerals, error);
}

static gboolean
period_has_counts (const PlTarget *at)
{
  return pl_project_period (at->project, at->plan->period)->has_counts;
}

static double
get_counted (const PlTarget *at, PlCellState *state)
{
  return pl_project_demand (at->project, at->plan, at->cell.signal)->counted;
}

static gboolean
set_counted (const PlTarget *at, double value, GError **error)
{
  pl_project_edit_demand (at->project, at->plan->period, at->cell.signal)->counted = value != 0;
  return TRUE;
}

static double
get_sharing (const PlTarget *at, PlCellState *state)
{
  return pl_arterial_first_sharer (at->project, at->cell.signal) != at->cell.signal;
}

static gboolean
set_sharing (const PlTarget *at, double shares, GError **error)
{
  if (shares != 0)
    return pl_edit_share_controller (at->project, at->cell.signal, signal_before (at), error);
  pl_edit_own_controller (at->project, at->cell.signal);
  return TRUE;
}

static gboolean
always (const PlTarget *at)
{
  return TRUE;
}

static gboolean
has_traffic (const PlTarget *at)
{
  return pl_leg_arrives (at->signal, at->cell.leg);
}

static double
get_leg_use (const PlTarget *at, PlCellState *state)
{
  return pl_leg_use (at->signal, at->cell.leg);
}

static gboolean
set_leg_use (const PlTarget *at, double use, GError **error)
{
  return pl_edit_set_leg_use (at->project, at->cell.signal, at->cell.leg, (int) use, error);
}

static char *
dup_street (const PlTarget *at)
{
  return g_strdup (at->leg->street);
}

static gboolean
set_street (const PlTarget *at, const char *text, GError **error)
{
  edit_signal (at)->legs[at->cell.leg].street = g_intern_string (text);
  return TRUE;
}

static char *
dup_lane_use (const PlTarget *at)
{
  PlLanes lanes = pl_lanes_of_leg (at->signal, at->cell.leg);
  g_autofree char *codes = pl_lanes_dup_text (&lanes);

  return pl_lanes_title (codes);
}

static gboolean
set_lane_use (const PlTarget *at, const char *text, GError **error)
{
  PlLanes lanes;

  return pl_lanes_parse (text, &lanes, error) &&
         pl_edit_set_lanes (at->project, at->cell.signal, at->cell.leg, &lanes, error);
}

static double
get_treatment (const PlTarget *at, PlCellState *state)
{
  return pl_left_treatment (at->project, at->plan, at->cell.signal, at->cell.leg);
}

static gboolean
set_treatment (const PlTarget *at, double treatment, GError **error)
{
  return pl_edit_set_left_treatment (at->project, at->cell.signal, at->cell.leg, (int) treatment,
                                     error);
}

/* Two approaches that face each other, with more to their phasing than one green for two throughs.
 */
static gboolean
has_form (const PlTarget *at)
{
  if (!has_traffic (at))
    return FALSE;
  PlSide side = pl_side_read (at->project, at->plan, at->cell.signal, at->cell.leg);
  return side.legs[1] != PL_NONE &&
         (side.form != PL_FORM_PERMITTED || side.lefts[0] != PL_LEFT_ABSENT ||
          side.lefts[1] != PL_LEFT_ABSENT);
}

static double
get_form (const PlTarget *at, PlCellState *state)
{
  return pl_street_form (at->project, at->plan, at->cell.signal, at->cell.leg);
}

static gboolean
set_form (const PlTarget *at, double form, GError **error)
{
  return pl_edit_set_form (at->project, at->cell.signal, at->cell.leg, (int) form, error);
}

static double
get_crosswalk (const PlTarget *at, PlCellState *state)
{
  if (at->leg->crosswalk_follows_lanes)
    *state = PL_CELL_DERIVED;
  return at->leg->crosswalk_m;
}

/* Deleting a length goes back to that of the lanes, and deleting that removes the crosswalk. */
static gboolean
set_crosswalk (const PlTarget *at, double length_m, GError **error)
{
  if (length_m == PL_FOLLOW_LANES && at->leg->crosswalk_follows_lanes)
    length_m = 0;
  return pl_edit_set_crosswalk (at->project, at->cell.signal, at->cell.leg, length_m, error);
}

static gboolean
may_have_crosswalk (const PlTarget *at)
{
  return pl_leg_may_have_crosswalk (at->signal, at->cell.leg);
}

static int
usual_crosswalk_phase (const PlTarget *at)
{
  return pl_crosswalk_usual_phase (at->project, at->plan, at->cell.signal, at->cell.leg);
}

static double
get_crosswalk_phase (const PlTarget *at, PlCellState *state)
{
  int phase = at->assignment->crosswalk_phases[at->cell.leg];

  if (phase == usual_crosswalk_phase (at))
    *state = PL_CELL_DERIVED;
  return phase;
}

static gboolean
set_crosswalk_phase (const PlTarget *at, double number, GError **error)
{
  int phase = number != 0 ? (int) number : usual_crosswalk_phase (at);

  if (number != floor (number))
    return pl_fail (error, PL_ERROR_VALUE, _ ("A phase has a whole number"));
  return phase == at->assignment->crosswalk_phases[at->cell.leg] ||
         pl_edit_set_crosswalk_phase (at->project, at->cell.signal, at->cell.leg, phase, error);
}

static gboolean
is_side_leg (const PlTarget *at)
{
  PlStation station = pl_arterial_station (at->project, at->cell.signal);

  return at->leg->present && pl_station_side_of (station, at->cell.leg) > PL_SIDE_AHEAD;
}

static double
get_speed (const PlTarget *at, PlCellState *state)
{
  return pl_project_road (at->project, at->cell.signal, at->cell.leg)->speed_mps;
}

static gboolean
set_speed (const PlTarget *at, double speed_mps, GError **error)
{
  pl_project_edit_road (at->project, at->cell.signal, at->cell.leg)->speed_mps = speed_mps;
  return TRUE;
}

static double
get_angle (const PlTarget *at, PlCellState *state)
{
  return pl_station_leg_angle_deg (at->project, pl_arterial_station (at->project, at->cell.signal),
                                   at->cell.leg);
}

static gboolean
set_angle (const PlTarget *at, double angle_deg, GError **error)
{
  return pl_edit_aim_leg (at->project, at->cell.signal, at->cell.leg,
                          at->leg->bearing_deg + get_angle (at, NULL) - angle_deg, error);
}

static gboolean
leg_is_present (const PlTarget *at)
{
  return at->leg->present;
}

static double
get_lanes (const PlTarget *at, PlCellState *state)
{
  if (pl_signal_host_turn (at->signal, at->cell.leg, at->cell.turn) == PL_NONE)
    return NAN;
  return at->movement->lanes;
}

static gboolean
set_lanes (const PlTarget *at, double count, GError **error)
{
  return pl_edit_set_lane_count (at->project, at->cell.signal, at->cell.leg, at->cell.turn,
                                 (int) lround (count), error);
}

static gboolean
set_lane_width (const PlTarget *at, double width_m, GError **error)
{
  edit_signal (at)->legs[at->cell.leg].movements[at->cell.turn].lane_width_m = width_m;
  return pl_edit_follow_lanes (at->project, at->cell.signal, error);
}

static gboolean
can_be_bay (const PlTarget *at)
{
  return pl_field_owns_lanes (at) &&
         (at->cell.turn != PL_TURN_THROUGH || at->movement->bay_length_m > 0);
}

static gboolean
is_right_turn (const PlTarget *at)
{
  return at->leg->present && at->movement->exists && pl_turn_is_right (at->cell.turn);
}

static double
get_free_flow (const PlTarget *at, PlCellState *state)
{
  return at->assignment->movements[at->cell.leg][at->cell.turn].free_flow;
}

static gboolean
can_flow_freely (const PlTarget *at)
{
  return pl_field_owns_lanes (at) &&
         (pl_turn_is_right (at->cell.turn) || get_free_flow (at, NULL) != 0);
}

static gboolean
set_free_flow (const PlTarget *at, double is_free, GError **error)
{
  PlRephase rephase;

  pl_rephase_begin (&rephase, at->project, at->cell.signal);
  PlMovementPhases *movement = &rephase.assignment->movements[at->cell.leg][at->cell.turn];
  movement->free_flow = is_free != 0;
  movement->protected_phases = movement->permitted_phases = movement->called_phases = 0;
  pl_side_serve_leg (&rephase, at->cell.leg);
  return pl_rephase_finish (&rephase, error);
}

static double
get_sat_flow (const PlTarget *at, PlCellState *state)
{
  PlLaneGroups groups;

  if (at->movement->sat_flow_vph > 0)
    return at->movement->sat_flow_vph;
  *state = PL_CELL_DERIVED;
  pl_lane_groups_form (at->project, at->plan, at->cell.signal, &groups);
  const PlLaneGroup *group = pl_lane_groups_find (&groups, at->signal, at->cell.leg, at->cell.turn);
  return group ? group->sat_flow_vph : NAN;
}

/* How much of the turn's traffic uses lanes that are not its own; NAN without any traffic. */
static double
get_shared_lane (const PlTarget *at, PlCellState *state)
{
  const PlCount *count = &pl_project_demand (at->project, at->plan, at->cell.signal)
                              ->counts[at->cell.leg][at->cell.turn];
  PlLaneGroups groups;

  if (count->share_rule == PL_SHARE_FIXED)
    return count->shared_lane_pct;
  *state = PL_CELL_DERIVED;
  pl_lane_groups_form (at->project, at->plan, at->cell.signal, &groups);
  const PlLaneGroup *own = pl_lane_groups_find (&groups, at->signal, at->cell.leg, at->cell.turn);
  return 100 * (1 - own->turn_flow_vph[at->cell.turn] / pl_count_flow_vph (count));
}

static gboolean
set_shared_lane (const PlTarget *at, double share_pct, GError **error)
{
  PlCount *count = &pl_project_edit_demand (at->project, at->plan->period, at->cell.signal)
                        ->counts[at->cell.leg][at->cell.turn];

  count->share_rule = share_pct < 0 ? PL_SHARE_BALANCED : PL_SHARE_FIXED;
  count->shared_lane_pct = MAX (share_pct, 0);
  count->share_basis_vph = 0;
  return TRUE;
}

static gboolean
has_own_and_shared_lanes (const PlTarget *at)
{
  PlSignal without = *at->signal;

  without.legs[at->cell.leg].movements[at->cell.turn].lanes = 0;
  return pl_field_owns_lanes (at) &&
         pl_signal_host_turn (&without, at->cell.leg, at->cell.turn) != PL_NONE;
}

static const char *const leg_uses[] = {NC_ ("choice", "Two-way"), NC_ ("choice", "In only"),
                                       NC_ ("choice", "Out only"), NC_ ("choice", "No leg"), NULL};
static const char *const treatments[] = {NC_ ("choice", "Protected"), NC_ ("choice", "Permitted"),
                                         NC_ ("choice", "Both"),      NC_ ("choice", "Split"),
                                         NC_ ("choice", "No left"),   NULL};
static const char *const forms[] = {
    NC_ ("choice", "Overlap (중첩)"), NC_ ("choice", "Separate (분리)"),
    NC_ ("choice", "Simultaneous (동시)"), NC_ ("choice", "Permitted (비보호)"), NULL};
static const char *const us_forms[] = {NC_ ("choice", "Dual ring"),
                                       NC_ ("choice", "Lefts together"), NC_ ("choice", "Split"),
                                       NC_ ("choice", "Permitted"), NULL};

#define OF_SIGNAL(member) .scope = PL_SCOPE_SIGNAL, .offset = offsetof (PlSignal, member)
#define OF_LEG(member) .scope = PL_SCOPE_LEG, .offset = offsetof (PlLeg, member)
#define OF_COUNT(member) .scope = PL_SCOPE_COUNT, .offset = offsetof (PlCount, member)

/* clang-format off */
static const PlFieldSpec fields[PL_FIELD_MIN_GREEN] = {
  [PL_FIELD_NAME] = {N_ ("Name"), .kind = PL_KIND_TEXT, .dup_text = dup_name, .set_text = set_name},
  [PL_FIELD_SPACING] = {N_ ("Spacing"), N_ ("From the signal before. Later signals move along."),
    .measure = PL_MEASURE_LENGTH, .least = PL_MIN_SPACING_M, .most = PL_MAX_SPACING_M, .decimals = 1,
    .applies = has_signal_before, .get = get_spacing, .set = set_spacing},
  [PL_FIELD_COORDINATES] = {N_ ("Coordinates"), N_ ("Latitude and longitude, for matching GPS drives."),
    .kind = PL_KIND_TEXT, .can_be_blank = TRUE, .dup_text = dup_coordinates,
    .set_text = set_coordinates},
  [PL_FIELD_CITY_CENTER] = {N_ ("City center"), N_ ("Lowers the computed saturation flow."),
    .kind = PL_KIND_FLAG, OF_SIGNAL (city_center)},
  [PL_FIELD_FLASHING_ARROW] = {N_ ("Flashing yellow arrow"),
    N_ ("Permitted lefts cannot be trapped, so any order is safe."),
    .kind = PL_KIND_FLAG, .scope = PL_SCOPE_ASSIGNMENT,
    .offset = offsetof (PlAssignment, flashing_yellow_arrow)},
  [PL_FIELD_PATTERNS] = {N_ ("Allowed patterns"),
    N_ ("I: outbound left leads. II: inbound left leads. III: both lead. IV: both lag."),
    .kind = PL_KIND_TEXT, .dup_text = dup_patterns, .set_text = set_patterns},
  [PL_FIELD_CROSS_PATTERNS] = {N_ ("Cross-street patterns"), .kind = PL_KIND_TEXT,
    .applies = has_cross_street, .dup_hint = dup_cross_hint, .dup_text = dup_patterns,
    .set_text = set_cross_patterns},
  [PL_FIELD_SHARES_CONTROLLER] = {N_ ("Shares controller"),
    N_ ("Run by the controller of the signal before, as at a diamond interchange."),
    .kind = PL_KIND_FLAG, .applies = has_signal_before, .get = get_sharing, .set = set_sharing},
  [PL_FIELD_COUNTED] = {N_ ("Has a count"),
    N_ ("In this period. A signal without one is marked; set this once you have typed its count."),
    .kind = PL_KIND_FLAG, .applies = period_has_counts, .get = get_counted, .set = set_counted},

  [PL_FIELD_LEG_USE] = {N_ ("Traffic"), N_ ("Adds or removes the leg, or makes it one-way."),
    .scope = PL_SCOPE_LEG, .kind = PL_KIND_CHOICE, .choices = leg_uses, .applies = always,
    .get = get_leg_use, .set = set_leg_use},
  [PL_FIELD_STREET] = {N_ ("Street"), .scope = PL_SCOPE_LEG, .kind = PL_KIND_TEXT,
    .can_be_blank = TRUE, .dup_text = dup_street, .set_text = set_street},
  [PL_FIELD_LANE_USE] = {N_ ("Lanes"),
    N_ ("A word for each lane from the median, as in “L T TR”. U is a U-turn, B a bus lane; L2 and R2 are hard turns."),
    .scope = PL_SCOPE_LEG, .kind = PL_KIND_TEXT, .dup_text = dup_lane_use, .set_text = set_lane_use},
  [PL_FIELD_LEFT_TREATMENT] = {N_ ("Left turn"),
    N_ ("“Both” is protected and permitted. “Split” runs one approach after the other."),
    .scope = PL_SCOPE_LEG, .kind = PL_KIND_CHOICE, .choices = treatments, .applies = has_traffic,
    .get = get_treatment, .set = set_treatment},
  [PL_FIELD_FORM] = {N_ ("Phasing"), N_ ("Of this approach and the one that faces it."),
    .scope = PL_SCOPE_LEG, .kind = PL_KIND_CHOICE, .choices = forms, .us_choices = us_forms,
    .applies = has_form, .get = get_form, .set = set_form},
  [PL_FIELD_SPEED] = {N_ ("Speed"), N_ ("Of traffic on its way to the signal."),
    .measure = PL_MEASURE_SPEED, .least = 1, .most = 45, .decimals = 1, .scope = PL_SCOPE_LEG,
    .get = get_speed, .set = set_speed},
  [PL_FIELD_GRADE] = {N_ ("Grade"), N_ ("Uphill toward the stop line is positive."), N_ ("%"),
    .least = -20, .most = 20, .decimals = 1, .can_be_blank = TRUE, OF_LEG (grade_pct)},
  [PL_FIELD_CROSSWALK] = {N_ ("Crosswalk"),
    N_ ("Its length over this leg, which sets the pedestrian times. Gray ones follow the lanes; 0 is none."),
    .measure = PL_MEASURE_LENGTH, .most = 120, .decimals = 1, .can_be_blank = TRUE,
    .blank = PL_FOLLOW_LANES, .hides_zero = TRUE, .scope = PL_SCOPE_LEG, .get = get_crosswalk,
    .set = set_crosswalk},
  [PL_FIELD_CROSSWALK_PHASE] = {N_ ("Crosswalk phase"),
    N_ ("People cross this leg in it, and it takes over their times. Delete to use the usual one."),
    .scope = PL_SCOPE_LEG, .least = 1, .most = PL_MAX_PHASES, .can_be_blank = TRUE,
    .hides_zero = TRUE, .applies = may_have_crosswalk, .get = get_crosswalk_phase,
    .set = set_crosswalk_phase},
  [PL_FIELD_ANGLE] = {N_ ("Angle"), N_ ("Counterclockwise from the outbound direction."), N_ ("°"),
    .most = 359, .scope = PL_SCOPE_LEG, .applies = is_side_leg, .get = get_angle, .set = set_angle},

  [PL_FIELD_VOLUME] = {N_ ("Volume"), N_ ("As counted, before growth and the peak hour factor."),
    N_ ("veh/h"), .most = 20000, .can_be_blank = TRUE, OF_COUNT (volume_vph)},
  [PL_FIELD_PHF] = {N_ ("Peak hour factor"), .least = 0.25, .most = 1, .decimals = 3,
    .can_be_blank = TRUE, .blank = PL_DEFAULT_PHF, OF_COUNT (phf)},
  [PL_FIELD_GROWTH] = {N_ ("Growth factor"), N_ ("Multiplies the counted volume."),
    .least = PL_MIN_GROWTH, .most = PL_MAX_GROWTH, .decimals = 3, .can_be_blank = TRUE, .blank = 1,
    OF_COUNT (growth)},
  [PL_FIELD_HEAVY] = {N_ ("Heavy vehicles"), .unit = N_ ("%"), .most = 100, .decimals = 1,
    .can_be_blank = TRUE, OF_COUNT (heavy_pct)},
  [PL_FIELD_PEDESTRIANS] = {N_ ("Pedestrians"), N_ ("People who cross the path of this turn."),
    N_ ("per h"), .most = 10000, .can_be_blank = TRUE, OF_COUNT (pedestrians_per_h)},
  [PL_FIELD_SHARED_LANE] = {N_ ("In the shared lane"),
    N_ ("Of a turn that has its own lane too. Gray values are computed: type to override, delete to compute again."),
    N_ ("%"), .most = 100, .can_be_blank = TRUE, .blank = PL_NONE, OF_COUNT (shared_lane_pct),
    .applies = has_own_and_shared_lanes, .get = get_shared_lane, .set = set_shared_lane},
  [PL_FIELD_LANES] = {N_ ("Number of lanes"),
    N_ ("0 shares the lane next to it. An empty cell means that there is no such turn."),
    .scope = PL_SCOPE_MOVEMENT, .most = PL_MAX_LEG_LANES, .can_be_blank = TRUE, .blank = PL_NONE,
    .applies = leg_is_present, .get = get_lanes, .set = set_lanes},
  [PL_FIELD_LANE_WIDTH] = {N_ ("Lane width"), .measure = PL_MEASURE_LENGTH, .least = 2, .most = 6,
    .decimals = 2, OF_MOVEMENT (lane_width_m), .applies = pl_field_owns_lanes, .set = set_lane_width},
  [PL_FIELD_BAY] = {N_ ("Turn bay"), N_ ("Empty where the lane runs the whole link."),
    .measure = PL_MEASURE_LENGTH, .most = 2000, .decimals = 1, .can_be_blank = TRUE,
    .hides_zero = TRUE, OF_MOVEMENT (bay_length_m), .applies = can_be_bay},
  [PL_FIELD_SAT_FLOW] = {N_ ("Saturation flow"),
    N_ ("Of the whole lane group. Gray values are computed: type to override, delete to compute again."),
    N_ ("veh/h"), .least = 100, .most = 30000, .can_be_blank = TRUE, OF_MOVEMENT (sat_flow_vph),
    .applies = pl_field_owns_lanes, .get = get_sat_flow},
  [PL_FIELD_IDEAL_FLOW] = {N_ ("Ideal flow"), N_ ("For each lane, before any adjustment."),
    N_ ("veh/h"), .least = 500, .most = 3000, OF_MOVEMENT (ideal_flow_vphpl),
    .applies = pl_field_owns_lanes},
  [PL_FIELD_LOST_TIME_ADJUST] = {N_ ("Extra lost time"), N_ ("Added to the yellow and the all-red."),
    .measure = PL_MEASURE_TIME, .least = -10, .most = 10, .decimals = 1, .can_be_blank = TRUE,
    OF_MOVEMENT (lost_time_adjust), .applies = pl_field_owns_lanes},
  [PL_FIELD_TURN_ON_RED] = {N_ ("Right on red"), .kind = PL_KIND_FLAG, OF_MOVEMENT (turn_on_red),
    .applies = is_right_turn},
  [PL_FIELD_FREE_FLOW] = {N_ ("Free right"), N_ ("A turn with its own lane that never stops."),
    .kind = PL_KIND_FLAG, .scope = PL_SCOPE_MOVEMENT, .applies = can_flow_freely,
    .get = get_free_flow, .set = set_free_flow},
};
/* clang-format on */

const PlFieldSpec *
pl_street_field (PlField field)
{
  return &fields[field];
}
