/* The fields that say how a controller answers to traffic. */
#include "base/error.h"
#include "edit/cells/fields.h"
#include "edit/phasing/intervals.h"
#include "edit/phasing/rephase.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* An empty text, or the @usual phases, give the empty set, which goes on following those. */
static gboolean
parse_unusual_phases (const PlTarget *at, const char *text, PlPhaseSet usual, PlPhaseSet *phases,
                      GError **error)
{
  *phases = pl_field_parse_phases (at, text);
  if (*text && !*phases)
    return pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is not a list of this signal’s phases"), text);
  if (*phases == usual)
    *phases = 0;
  return TRUE;
}

static char *
dup_coordinated (const PlTarget *at)
{
  return pl_field_dup_phases (pl_phasing_coordinated (at->phasing));
}

static gboolean
coordinates_references (const PlTarget *at)
{
  return !(at->phasing->coordinated_phases & at->phasing->used);
}

static gboolean
set_coordinated (const PlTarget *at, const char *text, GError **error)
{
  PlPhaseSet phases = 0;
  PlRephase rephase;

  if (!parse_unusual_phases (at, text, at->phasing->reference_phases & at->phasing->used, &phases,
                             error))
    return FALSE;
  pl_rephase_begin (&rephase, at->project, at->cell.signal);
  rephase.phasing->coordinated_phases = phases;
  pl_rephase_share (&rephase);
  return TRUE;
}

static double
get_ped_calls (const PlTarget *at, PlCellState *state)
{
  return at->phasing->phases[at->cell.phase].ped_calls_per_h;
}

static gboolean
set_ped_calls (const PlTarget *at, double calls_per_h, GError **error)
{
  PlPhase phase = at->phasing->phases[at->cell.phase];

  phase.ped_calls_per_h = (int) lround (calls_per_h);
  return pl_edit_set_phase (at->project, at->signal->controller, at->cell.phase, &phase, error);
}

static gboolean
is_forced_off (const PlTarget *at)
{
  return pl_phase_set_has (at->phasing->used & ~pl_phasing_coordinated (at->phasing),
                           at->cell.phase);
}

static gboolean
is_detected (const PlTarget *at)
{
  return pl_field_owns_lanes (at) && at->movement->detector_m > 0;
}

static const PlMovementPhases *
phases_of (const PlTarget *at)
{
  return &at->assignment->movements[at->cell.leg][at->cell.turn];
}

static char *
dup_called (const PlTarget *at)
{
  return pl_field_dup_phases (pl_phases_called (phases_of (at)));
}

static gboolean
calls_own_phases (const PlTarget *at)
{
  return !phases_of (at)->called_phases;
}

static gboolean
set_called (const PlTarget *at, const char *text, GError **error)
{
  PlMovementPhases usual = *phases_of (at);
  PlPhaseSet phases = 0;
  PlRephase rephase;

  usual.called_phases = 0;
  if (!parse_unusual_phases (at, text, pl_phases_called (&usual), &phases, error))
    return FALSE;
  pl_rephase_begin (&rephase, at->project, at->cell.signal);
  rephase.assignment->movements[at->cell.leg][at->cell.turn].called_phases = phases;
  pl_rephase_share (&rephase);
  return TRUE;
}

static const char *const controls[] = {NC_ ("choice", "Pretimed"), NC_ ("choice", "Actuated"),
                                       NC_ ("choice", "Semi-actuated"), NULL};
static const char *const force_offs[] = {NC_ ("choice", "Fixed"), NC_ ("choice", "Floating"), NULL};

/* clang-format off */
static const PlFieldSpec fields[PL_N_FIELDS] = {
  [PL_FIELD_CONTROL] = {N_ ("Control type"),
    N_ ("An actuated controller ends phases early, or skips them, when traffic allows."),
    .kind = PL_KIND_CHOICE, .choices = controls, OF_CONTROLLER (control)},
  [PL_FIELD_COORDINATED_PHASES] = {N_ ("Coordinated phases"),
    N_ ("They are never skipped. Delete to use the reference phases."),
    .scope = PL_SCOPE_CONTROLLER, .kind = PL_KIND_TEXT, .can_be_blank = TRUE,
    .is_derived = coordinates_references, .dup_text = dup_coordinated, .set_text = set_coordinated},
  [PL_FIELD_PASSAGE] = {N_ ("Passage time"),
    N_ ("The green ends after a gap this long."),
    SECONDS (0, 30), .can_be_blank = TRUE, .blank = PL_DEFAULT_PASSAGE / (double) PL_SECOND,
    OF_PHASE (passage)},
  [PL_FIELD_PED_CALLS] = {N_ ("Pedestrian calls"),
    N_ ("Pushes of the crossing’s button."), N_ ("calls/h"),
    .scope = PL_SCOPE_PHASE, .most = 10000, .can_be_blank = TRUE, .applies = pl_field_has_crossing,
    .get = get_ped_calls, .set = set_ped_calls},
  [PL_FIELD_DUAL_ENTRY] = {N_ ("Dual entry"),
    N_ ("It runs without a call when the other ring enters its barrier."),
    .kind = PL_KIND_FLAG, OF_PHASE (dual_entry)},
  [PL_FIELD_FORCE_OFF] = {N_ ("Force-off mode"),
    N_ ("With a fixed one, the phase may use time that earlier phases leave."),
    .kind = PL_KIND_CHOICE, .choices = force_offs, OF_PHASE (force_off), .applies = is_forced_off},
  [PL_FIELD_DETECTOR] = {N_ ("Detector reach"),
    N_ ("Back from the stop line; empty where there is no detector."),
    .measure = PL_MEASURE_LENGTH, .most = 500, .decimals = 1, .can_be_blank = TRUE,
    .hides_zero = TRUE, OF_MOVEMENT (detector_m), .applies = pl_field_owns_lanes},
  [PL_FIELD_CALLED_PHASES] = {N_ ("Called phases"),
    N_ ("Delete to have the detector call the movement’s own phases."),
    .scope = PL_SCOPE_MOVEMENT, .kind = PL_KIND_TEXT, .can_be_blank = TRUE, .applies = is_detected,
    .is_derived = calls_own_phases, .dup_text = dup_called, .set_text = set_called},
};
/* clang-format on */

const PlFieldSpec *
pl_actuation_field (PlField field)
{
  return &fields[field];
}
