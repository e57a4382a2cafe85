/* The fields of a leg. */
#include "base/error.h"
#include "edit/cells/fields.h"
#include "edit/geometry/lanes.h"
#include "edit/geometry/legs.h"
#include "edit/geometry/placement.h"
#include "edit/phasing/crosswalks.h"
#include "edit/phasing/intervals.h"
#include "edit/phasing/sides.h"
#include "edit/treatments.h"
#include "model/street/arterial.h"
#include "model/street/routes.h"
#include "model/street/titles.h"
#include "model/street/widths.h"

#include <glib/gi18n-lib.h>
#include <math.h>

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
  pl_project_edit_signal (at->project, at->cell.signal)->legs[at->cell.leg].street =
      g_intern_string (text);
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

#define OF_LEG(member) .scope = PL_SCOPE_LEG, .offset = offsetof (PlLeg, member)

/* clang-format off */
static const PlFieldSpec fields[PL_FIELD_VOLUME] = {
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
};
/* clang-format on */

const PlFieldSpec *
pl_leg_field (PlField field)
{
  return &fields[field];
}
