/* The fields of phases, controllers and timings. */
#include "base/error.h"
#include "edit/cells/fields.h"
#include "edit/common-cycle.h"
#include "edit/controllers.h"
#include "edit/phasing/rephase.h"
#include "edit/phasing/rings.h"
#include "model/control/zones.h"
#include "timing/adjust.h"
#include "timing/minimums.h"
#include "timing/offsets.h"
#include "timing/orders.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum { KIND_TRAFFIC, KIND_PEDESTRIANS, KIND_HOLD };

static const PlPhase *
phase_of (const PlTarget *at)
{
  return &at->phasing->phases[at->cell.phase];
}

static double
get_min_split (const PlTarget *at, PlCellState *state)
{
  PlTime required = pl_phase_required_split (at->project, phase_of (at));

  if (required > phase_of (at)->min_split)
    *state = PL_CELL_DERIVED;
  return pl_time_seconds (required);
}

static double
get_phase_kind (const PlTarget *at, PlCellState *state)
{
  if (pl_phase_set_has (at->phasing->pedestrian_phases, at->cell.phase))
    return KIND_PEDESTRIANS;
  return pl_phase_set_has (at->phasing->hold_phases, at->cell.phase) ? KIND_HOLD : KIND_TRAFFIC;
}

static gboolean
set_phase_kind (const PlTarget *at, double kind, GError **error)
{
  PlPhaseSet bit = PL_PHASE_BIT (at->cell.phase);
  PlRephase rephase;

  pl_rephase_begin (&rephase, at->project, at->cell.signal);
  rephase.by_hand = TRUE;
  if (kind != KIND_TRAFFIC && pl_rephase_needed (&rephase, 0) & bit)
    return pl_fail (error, PL_ERROR_VALUE, _ ("Take the traffic off phase %d first"),
                    at->cell.phase);
  rephase.phasing->pedestrian_phases =
      (rephase.phasing->pedestrian_phases & ~bit) | (kind == KIND_PEDESTRIANS ? bit : 0);
  rephase.phasing->hold_phases =
      (rephase.phasing->hold_phases & ~bit) | (kind == KIND_HOLD ? bit : 0);
  pl_phasing_recall_if_undetected (rephase.phasing, at->cell.phase);
  return pl_rephase_finish (&rephase, error);
}

static char *
dup_reference_phases (const PlTarget *at)
{
  return pl_field_dup_phases (at->phasing->reference_phases & at->phasing->used);
}

static gboolean
set_reference_phases (const PlTarget *at, const char *text, GError **error)
{
  PlPhaseSet phases = pl_field_parse_phases (at, text);

  if (!phases || __builtin_popcountll (phases) > 2)
    return pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is not one or two of this signal’s phases"),
                    text);
  pl_edit_set_reference_phases (at->project, at->cell.signal, phases);
  return TRUE;
}

static double
get_master (const PlTarget *at, PlCellState *state)
{
  return pl_is_master (at->plan, at->signal->controller);
}

static gboolean
set_master (const PlTarget *at, double is_master, GError **error)
{
  pl_edit_set_master (at->project, at->signal->controller, is_master != 0);
  return TRUE;
}

static double
get_coordination (const PlTarget *at, PlCellState *state)
{
  return pl_controller_coordination (at->project, at->signal->controller);
}

static gboolean
set_coordination (const PlTarget *at, double coordination, GError **error)
{
  return pl_edit_set_coordination (at->project, at->signal->controller, (int) coordination, error);
}

static PlTypedTiming
read_typed (const PlTarget *at, PlCellState *state)
{
  if (state && pl_pending_holds (at->pending, at->project, at->signal->controller))
    *state = PL_CELL_PENDING;
  return pl_pending_read (at->pending, at->project, at->signal->controller);
}

static gboolean
write_typed (const PlTarget *at, const PlTypedTiming *typed)
{
  pl_pending_write (at->pending, at->project, at->signal->controller, typed);
  return TRUE;
}

static double
get_cycle (const PlTarget *at, PlCellState *state)
{
  return pl_time_seconds (read_typed (at, state).timing.cycle);
}

/* The splits follow a new cycle, unless some are being typed. */
static gboolean
set_cycle (const PlTarget *at, double cycle_s, GError **error)
{
  PlCellState state = PL_CELL_ENTERED;
  PlTypedTiming typed = read_typed (at, &state);
  PlTime cycle = pl_time_from_seconds (cycle_s);

  if (state == PL_CELL_PENDING ||
      !pl_adjust_cycle (at->project, at->plan, at->signal->controller, &typed.timing, cycle, NULL))
    typed.timing.cycle = cycle;
  return write_typed (at, &typed);
}

static double
get_common_cycle (const PlTarget *at, PlCellState *state)
{
  return pl_time_seconds (pl_zone_common_cycle (at->plan, at->signal->controller));
}

static gboolean
has_common_cycle (const PlTarget *at)
{
  return get_common_cycle (at, NULL) > 0;
}

static gboolean
set_common_cycle (const PlTarget *at, double cycle_s, GError **error)
{
  return pl_edit_set_common_cycle (at->project, at->signal->controller,
                                   pl_time_from_seconds (cycle_s), error);
}

static double
get_offset (const PlTarget *at, PlCellState *state)
{
  return pl_time_seconds (read_typed (at, state).offset);
}

static gboolean
set_offset (const PlTarget *at, double offset_s, GError **error)
{
  PlTypedTiming typed = read_typed (at, NULL);

  if (offset_s != 0 &&
      pl_offset_master (at->plan, at->signal->controller) == at->signal->controller)
    return pl_fail (error, PL_ERROR_VALUE, _ ("The master’s offset is always 0"));
  typed.offset = pl_time_from_seconds (offset_s);
  return write_typed (at, &typed);
}

static double
get_split (const PlTarget *at, PlCellState *state)
{
  return pl_time_seconds (read_typed (at, state).timing.splits[at->cell.phase]);
}

static gboolean
set_split (const PlTarget *at, double split_s, GError **error)
{
  PlTypedTiming typed = read_typed (at, NULL);

  typed.timing.splits[at->cell.phase] = pl_time_from_seconds (split_s);
  return write_typed (at, &typed);
}

static PlLeftOrder
read_order (const PlTarget *at, PlCellState *state)
{
  PlTypedTiming typed = read_typed (at, state);
  return pl_order_of_left (at->project, at->plan, &typed.timing, at->cell.signal, at->cell.leg);
}

static gboolean
can_lead_or_lag (const PlTarget *at)
{
  return at->leg->present && read_order (at, NULL) != PL_LEFT_FIXED;
}

static double
get_order (const PlTarget *at, PlCellState *state)
{
  return read_order (at, state) == PL_LEFT_LAGS;
}

static gboolean
set_order (const PlTarget *at, double lags, GError **error)
{
  PlTypedTiming typed = read_typed (at, NULL);

  if (lags != get_order (at, NULL))
    pl_order_swap_left (at->project, at->plan, &typed.timing, at->cell.signal, at->cell.leg);
  return write_typed (at, &typed);
}

static const char *const recalls[] = {NC_ ("choice", "None"),         NC_ ("choice", "Minimum"),
                                      NC_ ("choice", "Pedestrian"),   NC_ ("choice", "Maximum"),
                                      NC_ ("choice", "Rest in walk"), NULL};
static const char *const kinds[] = {NC_ ("choice", "Traffic"), NC_ ("choice", "Pedestrians"),
                                    NC_ ("choice", "All held"), NULL};
static const char *const references[] = {NC_ ("choice", "First green"),
                                         NC_ ("choice", "Both green"),
                                         NC_ ("choice", "Start of yellow"),
                                         NC_ ("choice", "End of all-red"),
                                         NC_ ("choice", "Start of flashing don’t-walk"),
                                         NULL};
static const char *const coordinations[] = {NC_ ("choice", "Full cycle"),
                                            NC_ ("choice", "Half cycle"),
                                            NC_ ("choice", "Uncoordinated"), NULL};
static const char *const orders[] = {NC_ ("choice", "Lead"), NC_ ("choice", "Lag"), NULL};

#define MAY_BE_NONE .can_be_blank = TRUE, .hides_zero = TRUE
#define LONGEST_S (PL_MAX_CYCLE / (double) PL_SECOND)

/* clang-format off */
static const PlFieldSpec fields[PL_FIELD_CONTROL] = {
  [PL_FIELD_MIN_GREEN] = {N_ ("Minimum green"), SECONDS (0, 200), OF_PHASE (min_green)},
  [PL_FIELD_YELLOW] = {N_ ("Yellow"), SECONDS (0, 15), OF_PHASE (yellow)},
  [PL_FIELD_ALL_RED] = {N_ ("All-red"), SECONDS (0, 30), .can_be_blank = TRUE, OF_PHASE (all_red)},
  [PL_FIELD_WALK] = {N_ ("Walk"), N_ ("Empty where the phase has no crossing."), SECONDS (0, 200),
    MAY_BE_NONE, OF_PHASE (walk)},
  [PL_FIELD_PED_CLEAR] = {N_ ("Pedestrian clearance"), N_ ("The flashing don’t-walk."),
    SECONDS (0, 200), MAY_BE_NONE, OF_PHASE (ped_clear)},
  [PL_FIELD_PED_LEAD] = {N_ ("Leading walk"),
    N_ ("A leading pedestrian interval: the walk starts this long before the green."),
    SECONDS (0, 30), MAY_BE_NONE, OF_PHASE (ped_lead), .applies = pl_field_has_crossing},
  [PL_FIELD_PUSH_BUTTON] = {N_ ("Walk may exceed split"),
    N_ ("A push-button crossing that is seldom called does not set the minimum split."),
    .kind = PL_KIND_FLAG, OF_PHASE (ped_may_exceed), .applies = pl_field_has_crossing},
  [PL_FIELD_MIN_SPLIT] = {N_ ("Minimum split"),
    N_ ("Gray values follow from the times above. Type a longer one to set a floor of your own."),
    SECONDS (0, 300), .can_be_blank = TRUE, OF_PHASE (min_split), .get = get_min_split},
  [PL_FIELD_RECALL] = {N_ ("Recall"), .kind = PL_KIND_CHOICE, .choices = recalls, OF_PHASE (recall)},
  [PL_FIELD_PHASE_KIND] = {N_ ("Serves"), .scope = PL_SCOPE_PHASE, .kind = PL_KIND_CHOICE,
    .choices = kinds, .get = get_phase_kind, .set = set_phase_kind},

  [PL_FIELD_REFERENCE] = {N_ ("Offset reference"), N_ ("Changes the offset shown, never the timing."),
    .kind = PL_KIND_CHOICE, .choices = references, OF_CONTROLLER (reference)},
  [PL_FIELD_REFERENCE_PHASES] = {N_ ("Reference phases"), .scope = PL_SCOPE_CONTROLLER,
    .kind = PL_KIND_TEXT, .dup_text = dup_reference_phases, .set_text = set_reference_phases},
  [PL_FIELD_MASTER] = {N_ ("Master"), N_ ("The other offsets count from this signal."),
    .kind = PL_KIND_FLAG, .scope = PL_SCOPE_CONTROLLER, .get = get_master, .set = set_master},
  [PL_FIELD_COORDINATION] = {N_ ("Coordination"), .scope = PL_SCOPE_CONTROLLER,
    .kind = PL_KIND_CHOICE, .choices = coordinations, .get = get_coordination,
    .set = set_coordination},
  [PL_FIELD_CYCLE] = {N_ ("Cycle"), N_ ("The splits follow in proportion until you type them."),
    .scope = PL_SCOPE_CONTROLLER, SECONDS (10, LONGEST_S), .get = get_cycle, .set = set_cycle},
  [PL_FIELD_OFFSET] = {N_ ("Offset"), N_ ("To the signal’s offset reference."),
    .scope = PL_SCOPE_CONTROLLER, SECONDS (-LONGEST_S, LONGEST_S), .can_be_blank = TRUE,
    .get = get_offset, .set = set_offset},
  [PL_FIELD_SPLIT] = {N_ ("Split"), N_ ("Green, yellow and all-red together."),
    .scope = PL_SCOPE_PHASE, SECONDS (0.1, LONGEST_S), .get = get_split, .set = set_split},
  [PL_FIELD_LEFT_ORDER] = {N_ ("Left turn order"), N_ ("Before or after the oncoming through."),
    .scope = PL_SCOPE_LEG, .kind = PL_KIND_CHOICE, .choices = orders, .applies = can_lead_or_lag,
    .get = get_order, .set = set_order},
  [PL_FIELD_COMMON_CYCLE] = {N_ ("Common cycle"), .scope = PL_SCOPE_CONTROLLER,
    SECONDS (10, LONGEST_S), .applies = has_common_cycle, .get = get_common_cycle,
    .set = set_common_cycle},
};
/* clang-format on */

const PlFieldSpec *
pl_control_field (PlField field)
{
  return &fields[field];
}
