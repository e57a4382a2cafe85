#include "sim/nema.h"

#include "timing/layout.h"

#include <math.h>
#include <stdlib.h>

/* Coordinated phases that yield this close together are taken to yield at once. */
#define SAME_YIELD (2 * PL_SECOND)
#define LAST (PL_NEMA_SLOTS - 1)

typedef struct {
  const PlPhasing *phasing;
  const PlTiming *timing;
  PlLayout layout;
  PlPhaseSet held; /* never skipped, and green up to their force-offs */
  PlNema nema;
} Fitting;

static void
note (Fitting *fitting, PlCaveat caveat)
{
  fitting->nema.caveats |= 1U << caveat;
}

static gboolean
has_consecutive (const Fitting *fitting, PlPhaseSet phases)
{
  for (int a = 0; (a = pl_phase_set_next (phases, a));)
    for (int b = 0; (b = pl_phase_set_next (phases, b));)
      if (a != b && fitting->layout.ends[a] % fitting->timing->cycle == fitting->layout.starts[b])
        return TRUE;
  return FALSE;
}

/* Notes what the movements of @signal need, and adds to the phases that are @wanted by one of them
 * and to those that are @detected. */
static void
survey_signal (Fitting *fitting, const PlProject *project, const PlPlan *plan, int signal,
               PlPhaseSet *wanted, PlPhaseSet *detected)
{
  const PlSignal *junction = pl_project_signal (project, signal);

  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    for (int turn = 0; junction->legs[leg].present && turn < PL_N_TURNS; turn++) {
      const PlMovement *movement = &junction->legs[leg].movements[turn];
      const PlMovementPhases *own = &pl_plan_assignment (plan, signal)->movements[leg][turn];
      if (!movement->exists || movement->lanes == 0)
        continue;
      if (own->free_flow) {
        note (fitting, turn == PL_TURN_THROUGH ? PL_CAVEAT_OVERLAP : PL_CAVEAT_FREE_TURN);
        continue;
      }
      *wanted |= pl_phases_called (own);
      *detected |= movement->detector_m > 0 ? pl_phases_called (own) : 0;
      /* A turn loses little by stopping between two phases, but a through loses its platoon. */
      if (turn == PL_TURN_THROUGH &&
          has_consecutive (fitting, pl_phases_serving (own) & fitting->phasing->used))
        note (fitting, PL_CAVEAT_OVERLAP);
    }
}

/* SUMO has no buttons, so a crossing is served in every cycle or in none: whichever is nearer. */
static gboolean
always_walks (Fitting *fitting, const PlPhase *phase, gboolean held)
{
  double pushes = phase->ped_calls_per_h * pl_time_seconds (fitting->timing->cycle) / 3600;
  gboolean mostly = exp (-pushes) < 0.5;

  if (phase->recall == PL_RECALL_PEDESTRIAN || phase->recall == PL_RECALL_REST_IN_WALK)
    return TRUE;
  if (held || phase->recall == PL_RECALL_MAXIMUM || phase->walk == 0 || pushes == 0)
    return FALSE;
  note (fitting, mostly ? PL_CAVEAT_FREQUENT_PEDESTRIANS : PL_CAVEAT_RARE_PEDESTRIANS);
  return mostly;
}

static void
set_recalls (Fitting *fitting)
{
  const PlPhasing *phasing = fitting->phasing;
  PlNema *nema = &fitting->nema;

  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));) {
    const PlPhase *phase = &phasing->phases[number];
    gboolean held = pl_phase_set_has (fitting->held, number);
    gboolean walks = always_walks (fitting, phase, held);
    nema->times[number].min_green =
        MAX (phase->min_green, walks ? phase->walk + phase->ped_clear - phase->ped_lead : 0);
    if (held || walks || phase->recall != PL_RECALL_NONE)
      nema->recalled |= PL_PHASE_BIT (number);
    if (held || phase->recall == PL_RECALL_MAXIMUM)
      nema->max_recalled |= PL_PHASE_BIT (number);
    if (held || phase->force_off == PL_FORCE_OFF_FIXED)
      nema->fixed |= PL_PHASE_BIT (number);
    if (phase->ped_lead > 0)
      note (fitting, PL_CAVEAT_LEADING_WALK);
  }
}

static PlTime
on_step (PlTime time)
{
  return (time + PL_SIM_STEP / 2) / PL_SIM_STEP * PL_SIM_STEP;
}

static PlTime
green_start (const Fitting *fitting, int number)
{
  return on_step (fitting->layout.starts[number] + fitting->phasing->phases[number].ped_lead);
}

static PlTime
yellow_start (const Fitting *fitting, int number)
{
  const PlPhase *phase = &fitting->phasing->phases[number];

  return on_step (fitting->layout.ends[number] - phase->yellow - phase->all_red);
}

static int
first_of (const int slots[PL_NEMA_SLOTS])
{
  return slots[0] ? slots[0] : slots[LAST];
}

static PlTime
barrier_start (const Fitting *fitting, int barrier)
{
  return MIN (green_start (fitting, first_of (fitting->nema.slots[barrier][0])),
              green_start (fitting, first_of (fitting->nema.slots[barrier][1])));
}

/* SUMO's coordinated phases can only end together. Where the real ones do not, the last phases of
 * their barrier stand in, and the real ones are held by a recall and a fixed force-off. */
static void
choose_yielding_slot (Fitting *fitting)
{
  PlNema *nema = &fitting->nema;
  int first = nema->slots[PL_NEMA_MAIN][0][0], other = nema->slots[PL_NEMA_MAIN][1][0];
  PlPhaseSet lasts = PL_PHASE_BIT (nema->slots[PL_NEMA_MAIN][0][LAST]) |
                     PL_PHASE_BIT (nema->slots[PL_NEMA_MAIN][1][LAST]);

  if (pl_phase_set_has (fitting->held, first) && pl_phase_set_has (fitting->held, other) &&
      !(fitting->held & lasts) &&
      abs (yellow_start (fitting, first) - yellow_start (fitting, other)) <= SAME_YIELD) {
    nema->yielding_slot = 0;
    return;
  }
  nema->yielding_slot = LAST;
  for (int ring = 0; ring < PL_NEMA_RINGS; ring++) {
    const int *slots = nema->slots[PL_NEMA_MAIN][ring];
    if (pl_phase_set_has (fitting->held, slots[0]) &&
        !pl_phase_set_has (nema->max_recalled, slots[LAST]))
      note (fitting, PL_CAVEAT_LAGGING_PHASE);
  }
  nema->recalled |= lasts;
}

/* A phase lasts until the next one's green, so a leading walk becomes part of the red before it. */
static void
set_times (Fitting *fitting, int barrier, int ring, int slot)
{
  PlNema *nema = &fitting->nema;
  const int *slots = nema->slots[barrier][ring];
  int number = slots[slot];
  PlTime cycle = fitting->timing->cycle;
  PlTime start =
      number == first_of (slots) ? barrier_start (fitting, barrier) : green_start (fitting, number);
  PlTime end =
      slot == LAST ? barrier_start (fitting, !barrier) : green_start (fitting, slots[LAST]);
  PlTime yield = yellow_start (fitting, number);
  PlNemaTimes *times = &nema->times[number];

  /* The ring with the longer clearance would wait for the other, and the cycle would run late. */
  if (slot == LAST || (nema->coordinated && barrier == PL_NEMA_MAIN && slot == nema->yielding_slot))
    yield = MIN (yield, yellow_start (fitting, nema->slots[barrier][!ring][slot]));
  if (yield < yellow_start (fitting, number) - PL_SIM_STEP)
    note (fitting, PL_CAVEAT_EARLY_YELLOW);
  PlTime split = pl_time_wrap (end - start, cycle);
  times->max_green = MAX (PL_SIM_STEP, MIN (yield - start, split - PL_SIM_STEP));
  times->min_green = CLAMP (on_step (times->min_green), PL_SIM_STEP, times->max_green);
  PlTime clearance = MAX (0, split - times->max_green);
  times->yellow = MIN (on_step (fitting->phasing->phases[number].yellow), clearance);
  times->red = clearance - times->yellow;
}

/* Type TS2 may leave a resting main street for as long as that phase's minimum after its yield
 * point. It suits two phases only: with more it holds a called phase back for an uncalled one, and
 * serves phases after their force-offs. Type 170 yields during one clearance time, and no later. */
static void
set_yielding (Fitting *fitting)
{
  PlNema *nema = &fitting->nema;
  PlTime cycle = fitting->timing->cycle;
  PlTime zero = G_MAXINT32;

  nema->yields_late = cycle % PL_SIM_STEP == 0;
  for (int ring = 0; ring < PL_NEMA_RINGS; ring++)
    nema->yields_late &= !nema->slots[PL_NEMA_MAIN][ring][0] && !nema->slots[PL_NEMA_SIDE][ring][0];
  for (int ring = 0; ring < PL_NEMA_RINGS; ring++) {
    const int *slots = nema->slots[PL_NEMA_MAIN][ring];
    PlNemaTimes *times = &nema->times[slots[nema->yielding_slot]];
    if (nema->yields_late)
      times->min_green =
          times->yellow + times->red + nema->times[nema->slots[PL_NEMA_SIDE][ring][LAST]].max_green;
    zero = MIN (zero, nema->yielding_slot == LAST ? barrier_start (fitting, PL_NEMA_SIDE)
                                                  : green_start (fitting, slots[LAST]));
  }
  if (nema->yields_late)
    zero = barrier_start (fitting, PL_NEMA_MAIN);
  nema->offset =
      pl_time_wrap (on_step (pl_time_wrap (fitting->timing->start, cycle)) + zero, cycle);
}

static PlNema
fixed_time (PlCaveat cause)
{
  return (PlNema){.caveats = 1U << cause};
}

PlNema
pl_nema_of (const PlProject *project, const PlPlan *plan, int controller)
{
  const PlPhasing *phasing = pl_plan_phasing (plan, controller);
  Fitting fitting = {.phasing = phasing, .timing = pl_plan_timing (plan, controller)};
  PlNema *nema = &fitting.nema;
  PlPhaseSet wanted = 0, detected = 0;

  /* One phase has nothing to yield to. */
  if (project->settings.pretimed || phasing->control == PL_CONTROL_PRETIMED ||
      __builtin_popcountll (phasing->used) < 2)
    return *nema;
  nema->coordinated = !fitting.timing->uncoordinated;
  fitting.held = pl_timing_held_phases (phasing, fitting.timing);
  if (nema->coordinated && !fitting.held)
    return fixed_time (PL_CAVEAT_NO_COORDINATED_PHASE);
  if (!pl_nema_fill_slots (nema, phasing, fitting.timing, fitting.held))
    return fixed_time (PL_CAVEAT_RINGS);
  pl_layout_compute (phasing, fitting.timing, &fitting.layout);
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (pl_project_signal (project, signal)->controller == controller)
      survey_signal (&fitting, project, plan, signal, &wanted, &detected);
  if (nema->caveats & 1U << PL_CAVEAT_OVERLAP)
    return fixed_time (PL_CAVEAT_OVERLAP);

  set_recalls (&fitting);
  if (nema->coordinated)
    choose_yielding_slot (&fitting);
  nema->undetected = wanted & phasing->used & ~detected & ~nema->recalled;
  if (nema->undetected)
    note (&fitting, PL_CAVEAT_NO_DETECTOR);
  for (int barrier = 0; barrier < PL_NEMA_BARRIERS; barrier++)
    for (int ring = 0; ring < PL_NEMA_RINGS; ring++)
      for (int slot = 0; slot < PL_NEMA_SLOTS; slot++)
        if (nema->slots[barrier][ring][slot])
          set_times (&fitting, barrier, ring, slot);
  if (nema->coordinated)
    set_yielding (&fitting);
  nema->actuated = TRUE;
  return *nema;
}
