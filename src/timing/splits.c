#include "timing/splits.h"

#include "timing/minimums.h"

#include <string.h>

#define MAX_PRECEDENCES 12
#define MAX_LOADS 192

typedef struct {
  const PlSplitRules *rules;
  const PlLoads *loads;  /* the need is a degree of saturation, */
  const PlTiming *model; /* or else a shortfall from these proportions */
  PlTime cycle;
  int n_phases;
  int phases[PL_MAX_PHASES]; /* by barrier, ring and position */
  int before[PL_MAX_PHASES]; /* the phase before it in its ring and barrier, or 0 */
  gboolean opens_barrier[PL_MAX_PHASES];
  int n_precedences;
  PlPrecedence precedences[MAX_PRECEDENCES];
  PlTime splits[PL_PHASE_SLOTS];
  PlTime ends[PL_PHASE_SLOTS];
  int n_loads;
  double saturations[MAX_LOADS];
} Sharing;

PlSplitRules
pl_split_rules (const PlProject *project, const PlPlan *plan, int controller,
                const PlTiming *timing, const PlGuard *guard)
{
  PlSplitRules rules = {.phasing = pl_plan_phasing (plan, controller), .guard = guard};

  for (int number = 0; (number = pl_phase_set_next (rules.phasing->used, number));) {
    PlTime least = pl_phase_min_split (project, &rules.phasing->phases[number]);
    if (pl_phase_set_has (rules.phasing->hold_phases, number))
      least = MAX (least, timing->splits[number]);
    rules.minimums[number] = pl_time_round_up (least);
  }
  return rules;
}

/* One pass that ends each phase as early as it can. Returns the length of the cycle. */
static PlTime
lay_out (Sharing *sharing)
{
  PlTime barrier_start = 0, length = 0;

  for (int i = 0; i < sharing->n_phases; i++) {
    int number = sharing->phases[i];
    if (sharing->opens_barrier[i])
      barrier_start = length;
    PlTime end = (sharing->before[i] ? sharing->ends[sharing->before[i]] : barrier_start) +
                 sharing->splits[number];
    for (int k = 0; k < sharing->n_precedences; k++) {
      const PlPrecedence *rule = &sharing->precedences[k];
      if (rule->later == number)
        end = MAX (end, sharing->ends[rule->earlier] +
                            (rule->must_follow ? sharing->splits[number] : 0));
    }
    sharing->ends[number] = end;
    length = MAX (length, end);
  }
  return length;
}

static gboolean
fits (Sharing *sharing)
{
  PlTime ends[PL_PHASE_SLOTS];

  if (sharing->n_precedences == 0)
    return lay_out (sharing) <= sharing->cycle;
  /* Precedences reach across rings, so pass again until nothing moves. Ends only ever grow. */
  memset (sharing->ends, 0, sizeof sharing->ends);
  do {
    memcpy (ends, sharing->ends, sizeof ends);
    if (lay_out (sharing) > sharing->cycle)
      return FALSE;
  } while (memcmp (ends, sharing->ends, sizeof ends) != 0);
  return TRUE;
}

static int
shortest_phase (const Sharing *sharing, PlPhaseSet phases)
{
  int shortest = 0;

  for (int number = 0; (number = pl_phase_set_next (phases, number));)
    if (!shortest || sharing->splits[number] < sharing->splits[shortest])
      shortest = number;
  return shortest;
}

static int
most_saturated_phase (const Sharing *sharing, PlPhaseSet open)
{
  const PlLoads *loads = sharing->loads;
  PlPhaseSet wanted = 0;
  double highest = 0;

  for (int index = 0; index < sharing->n_loads; index++) {
    PlPhaseSet phases = g_array_index (loads->loads, PlLoad, index).helped_by & open;
    if (!phases || sharing->saturations[index] <= 0 || sharing->saturations[index] < highest)
      continue;
    wanted = sharing->saturations[index] > highest ? phases : wanted | phases;
    highest = sharing->saturations[index];
  }
  wanted = wanted ? wanted : open;
  if (wanted & loads->arterial_phases)
    wanted &= loads->arterial_phases;
  else if (wanted & loads->through_phases)
    wanted &= loads->through_phases;
  return shortest_phase (sharing, wanted);
}

/* Sainte-Laguë's rule, which rounds each share to the nearest step. */
static int
furthest_behind_phase (const Sharing *sharing, PlPhaseSet open, PlTime step)
{
  double highest = -1;
  int neediest = 0;

  for (int number = 0; (number = pl_phase_set_next (open, number));) {
    double need = sharing->model->splits[number] / (sharing->splits[number] + step / 2.0);
    if (need > highest) {
      highest = need;
      neediest = number;
    }
  }
  return neediest;
}

static void
update_saturations (Sharing *sharing, PlPhaseSet changed)
{
  for (int index = 0; index < sharing->n_loads; index++)
    if (g_array_index (sharing->loads->loads, PlLoad, index).depends & changed)
      sharing->saturations[index] =
          pl_load_saturation (sharing->loads, index, sharing->splits, sharing->cycle);
}

static void
hand_out (Sharing *sharing, PlTime step)
{
  PlPhaseSet open = sharing->rules->phasing->used;

  while (open) {
    int number = sharing->loads ? most_saturated_phase (sharing, open)
                                : furthest_behind_phase (sharing, open, step);
    sharing->splits[number] += step;
    if (fits (sharing)) {
      update_saturations (sharing, PL_PHASE_BIT (number));
    } else {
      sharing->splits[number] -= step;
      open &= ~PL_PHASE_BIT (number);
    }
  }
}

static gboolean
share_once (Sharing *sharing)
{
  memcpy (sharing->splits, sharing->rules->minimums, sizeof sharing->splits);
  if (!fits (sharing))
    return FALSE;
  update_saturations (sharing, sharing->rules->phasing->used);
  hand_out (sharing, PL_SECOND);
  if (sharing->cycle % PL_SECOND)
    hand_out (sharing, 1);
  return TRUE;
}

static gboolean
share (Sharing *sharing, PlTiming *timing)
{
  const PlPhasing *phasing = sharing->rules->phasing;
  PlTiming shared = *timing;

  sharing->cycle = timing->cycle;
  sharing->n_phases = pl_sorted_phases (phasing, timing, sharing->phases);
  for (int i = 1; i < sharing->n_phases; i++) {
    const PlPhase *phase = &phasing->phases[sharing->phases[i]];
    const PlPhase *before = &phasing->phases[sharing->phases[i - 1]];
    sharing->opens_barrier[i] = phase->barrier != before->barrier;
    if (phase->barrier == before->barrier && phase->ring == before->ring)
      sharing->before[i] = sharing->phases[i - 1];
  }
  while (share_once (sharing)) {
    PlPrecedence remedy;
    memcpy (shared.splits, sharing->splits, sizeof shared.splits);
    /* A precedence can leave a gap in a ring, which no phase is able to fill. */
    if (sharing->n_precedences > 0 && !pl_timing_check (phasing, &shared, NULL))
      return FALSE;
    if (!sharing->rules->guard || pl_guard_allows (sharing->rules->guard, &shared, &remedy)) {
      *timing = shared;
      return TRUE;
    }
    if (!remedy.later || sharing->n_precedences == MAX_PRECEDENCES)
      return FALSE;
    sharing->precedences[sharing->n_precedences++] = remedy;
  }
  return FALSE;
}

gboolean
pl_splits_equalize (const PlSplitRules *rules, const PlLoads *loads, PlTiming *timing)
{
  Sharing sharing = {
      .rules = rules, .loads = loads, .n_loads = MIN ((int) loads->loads->len, MAX_LOADS)};
  return share (&sharing, timing);
}

gboolean
pl_splits_scale (const PlSplitRules *rules, const PlTiming *model, PlTiming *timing)
{
  Sharing sharing = {.rules = rules, .model = model};
  return share (&sharing, timing);
}
