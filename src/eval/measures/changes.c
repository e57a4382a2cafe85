#include "eval/measures/changes.h"

#include "model/control/zones.h"
#include "model/members.h"
#include "model/network/listing.h"
#include "model/street/arterial.h"
#include "timing/layout.h"
#include "timing/offsets.h"
#include "timing/orders.h"

/* A setting of a phase has the name of its row in pl_phase_members. */
static const char *const kind_names[PL_N_CHANGE_KINDS + 1] = {
    [PL_CHANGED_CYCLE] = "cycle",
    [PL_CHANGED_COORDINATED] = "coordinated",
    [PL_CHANGED_ZONE] = "zone",
    [PL_CHANGED_MASTER] = "master",
    [PL_CHANGED_OFFSET] = "offset",
    [PL_CHANGED_REFERENCE] = "reference",
    [PL_CHANGED_REFERENCE_PHASES] = "reference-phases",
    [PL_CHANGED_COORDINATED_PHASES] = "coordinated-phases",
    [PL_CHANGED_CONTROL] = "control",
    [PL_CHANGED_RING_ORDER] = "ring-order",
    [PL_CHANGED_PHASE_ADDED] = "phase-added",
    [PL_CHANGED_PHASE_REMOVED] = "phase-removed",
    [PL_CHANGED_PHASE_MOVED] = "phase-moved",
    [PL_CHANGED_SPLIT] = "split",
    [PL_CHANGED_MIN_GREEN] = "min-green",
    [PL_CHANGED_YELLOW] = "yellow",
    [PL_CHANGED_ALL_RED] = "all-red",
    [PL_CHANGED_WALK] = "walk",
    [PL_CHANGED_PED_CLEAR] = "ped-clear",
    [PL_CHANGED_PED_LEAD] = "ped-lead",
    [PL_CHANGED_MIN_SPLIT] = "min-split",
    [PL_CHANGED_PED_MAY_EXCEED] = "ped-may-exceed",
    [PL_CHANGED_RECALL] = "recall",
    [PL_CHANGED_PASSAGE] = "passage",
    [PL_CHANGED_PED_CALLS] = "ped-calls",
    [PL_CHANGED_DUAL_ENTRY] = "dual-entry",
    [PL_CHANGED_FORCE_OFF] = "force-off",
    [PL_CHANGED_PEDESTRIAN_PHASE] = "pedestrian-phase",
    [PL_CHANGED_HOLD_PHASE] = "hold-phase",
    [PL_CHANGED_LEFT_ORDER] = "left-order",
    [PL_CHANGED_SERVICE] = "service",
    [PL_CHANGED_CALLED_PHASES] = "called-phases",
    [PL_CHANGED_CROSSWALK_PHASE] = "crosswalk-phase",
    [PL_CHANGED_FLASHING_YELLOW_ARROW] = "flashing-yellow-arrow",
};

const char *
pl_change_kind_name (PlChangeKind kind)
{
  return kind_names[kind];
}

typedef struct {
  const PlProject *project;
  const PlPlan *before;
  const PlPlan *after;
  GPtrArray *zones_before; /* of list_zones() */
  GPtrArray *zones_after;
  GArray *changes;
} Comparison;

/* The floating value that @plan has for the kind and the place of @at, or NULL. */
typedef GVariant *(*Reader) (const PlProject *project, const PlPlan *plan, const PlPlanChange *at);

static GVariant *
new_seconds (PlTime time)
{
  return g_variant_new_double (pl_time_seconds (time));
}

static GVariant *
new_phases (PlPhaseSet phases)
{
  int numbers[PL_MAX_PHASES], count = 0;

  for (int phase = 0; (phase = pl_phase_set_next (phases, phase));)
    numbers[count++] = phase;
  return g_variant_new_fixed_array (G_VARIANT_TYPE_INT32, numbers, count, sizeof (int));
}

/* For each zone of @plan, the IDs of its controllers. */
static GPtrArray *
list_zones (const PlProject *project, const PlPlan *plan, const GArray *first_sharers)
{
  GPtrArray *zones = g_ptr_array_new_with_free_func ((GDestroyNotify) g_variant_unref);
  g_autofree GVariantBuilder *ids = g_new (GVariantBuilder, plan->zones->len + 1);

  for (guint zone = 0; zone < plan->zones->len; zone++)
    g_variant_builder_init (&ids[zone], G_VARIANT_TYPE_STRING_ARRAY);
  for (guint i = 0; i < first_sharers->len; i++) {
    int controller = pl_project_signal (project, g_array_index (first_sharers, int, i))->controller;
    g_variant_builder_add (&ids[pl_zone_of (plan, controller)], "s",
                           pl_project_controller (project, controller)->id);
  }
  for (guint zone = 0; zone < plan->zones->len; zone++) {
    GVariant *value = g_variant_ref_sink (g_variant_builder_end (&ids[zone]));
    /* In this form, two are compared as plain bytes. */
    g_variant_get_data (value);
    g_ptr_array_add (zones, value);
  }
  return zones;
}

static GVariant *
read_controller (const PlProject *project, const PlPlan *plan, const PlPlanChange *at)
{
  const PlPhasing *phasing = pl_plan_phasing (plan, at->controller);
  const PlTiming *timing = pl_plan_timing (plan, at->controller);
  int master = pl_offset_master (plan, at->controller);

  switch (at->kind) {
  case PL_CHANGED_CYCLE:
    return new_seconds (timing->cycle);
  case PL_CHANGED_COORDINATED:
    return g_variant_new_boolean (!timing->uncoordinated);
  case PL_CHANGED_MASTER:
    return master == PL_NONE ? NULL
                             : g_variant_new_string (pl_project_controller (project, master)->id);
  case PL_CHANGED_OFFSET:
    return timing->uncoordinated ? NULL : new_seconds (pl_offset_get (plan, at->controller));
  case PL_CHANGED_REFERENCE:
    return g_variant_new_string (
        pl_choice_names (pl_phasing_members, "reference")[phasing->reference]);
  case PL_CHANGED_REFERENCE_PHASES:
    return new_phases (phasing->reference_phases & phasing->used);
  case PL_CHANGED_COORDINATED_PHASES:
    return new_phases (pl_phasing_coordinated (phasing));
  default:
    return g_variant_new_string (pl_choice_names (pl_phasing_members, "control")[phasing->control]);
  }
}

static gboolean
uses_barrier (const PlPhasing *phasing, int barrier)
{
  for (int phase = 0; (phase = pl_phase_set_next (phasing->used, phase));)
    if (phasing->phases[phase].barrier == barrier)
      return TRUE;
  return FALSE;
}

static GVariant *
new_ring (const PlPhasing *phasing, const PlTiming *timing, int ring)
{
  g_auto (GVariantBuilder) barriers = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("aai"));
  int phases[PL_MAX_PHASES], total = 0;

  for (int barrier = 1; barrier <= PL_MAX_BARRIERS; barrier++) {
    if (!uses_barrier (phasing, barrier))
      continue;
    int count = pl_ring_phases (phasing, timing, barrier, ring, phases);
    g_variant_builder_add_value (
        &barriers, g_variant_new_fixed_array (G_VARIANT_TYPE_INT32, phases, count, sizeof (int)));
    total += count;
  }
  return total > 0 ? g_variant_builder_end (&barriers) : NULL;
}

static GVariant *
read_ring (const PlProject *project, const PlPlan *plan, const PlPlanChange *at)
{
  return new_ring (pl_plan_phasing (plan, at->controller), pl_plan_timing (plan, at->controller),
                   at->ring);
}

static GVariant *
read_phase_member (const PlPhase *phase, const char *name)
{
  const PlMember *member = pl_members_find (pl_phase_members, name);
  int value = PL_MEMBER_AT (const int, phase, member);

  switch (member->type) {
  case PL_MEMBER_TIME:
    return new_seconds (value);
  case PL_MEMBER_BOOLEAN:
    return g_variant_new_boolean (value);
  case PL_MEMBER_CHOICE:
    return g_variant_new_string (member->names[value]);
  default:
    return g_variant_new_int32 (value);
  }
}

static GVariant *
read_phase (const PlProject *project, const PlPlan *plan, const PlPlanChange *at)
{
  const PlPhasing *phasing = pl_plan_phasing (plan, at->controller);
  const PlPhase *phase = &phasing->phases[at->phase];

  if (!pl_phase_set_has (phasing->used, at->phase))
    return NULL;
  switch (at->kind) {
  case PL_CHANGED_PHASE_ADDED:
  case PL_CHANGED_PHASE_REMOVED:
  case PL_CHANGED_PHASE_MOVED:
    return g_variant_new_parsed ("{'ring': %i, 'barrier': %i}", phase->ring, phase->barrier);
  case PL_CHANGED_SPLIT:
    return new_seconds (pl_plan_timing (plan, at->controller)->splits[at->phase]);
  case PL_CHANGED_PEDESTRIAN_PHASE:
    return g_variant_new_boolean (pl_phase_set_has (phasing->pedestrian_phases, at->phase));
  case PL_CHANGED_HOLD_PHASE:
    return g_variant_new_boolean (pl_phase_set_has (phasing->hold_phases, at->phase));
  default:
    return read_phase_member (phase, kind_names[at->kind]);
  }
}

static GVariant *
read_left_order (const PlProject *project, const PlPlan *plan, const PlPlanChange *at)
{
  PlLeftOrder order =
      pl_order_of_left (project, plan, pl_plan_timing (plan, at->controller), at->signal, at->leg);

  return order == PL_LEFT_FIXED ? NULL
                                : g_variant_new_string (order == PL_LEFT_LEADS ? "lead" : "lag");
}

static GVariant *
read_service (const PlProject *project, const PlPlan *plan, const PlPlanChange *at)
{
  const PlMovementPhases *ruling =
      pl_assignment_ruling (pl_plan_assignment (plan, at->signal),
                            pl_project_signal (project, at->signal), at->leg, at->turn);

  return g_variant_new_parsed ("{'protected': %v, 'permitted': %v, 'free': <%b>}",
                               new_phases (pl_movement_phases (project, plan, at->signal, at->leg,
                                                               at->turn, PL_SERVICE_PROTECTED)),
                               new_phases (pl_movement_phases (project, plan, at->signal, at->leg,
                                                               at->turn, PL_SERVICE_PERMITTED)),
                               ruling->free_flow);
}

static const PlMovementPhases *
phases_at (const PlPlan *plan, const PlPlanChange *at)
{
  return &pl_plan_assignment (plan, at->signal)->movements[at->leg][at->turn];
}

static GVariant *
read_called_phases (const PlProject *project, const PlPlan *plan, const PlPlanChange *at)
{
  return new_phases (pl_phases_called (phases_at (plan, at)));
}

static GVariant *
read_crosswalk (const PlProject *project, const PlPlan *plan, const PlPlanChange *at)
{
  int phase = pl_plan_assignment (plan, at->signal)->crosswalk_phases[at->leg];

  return phase ? g_variant_new_int32 (phase) : NULL;
}

static GVariant *
read_arrow (const PlProject *project, const PlPlan *plan, const PlPlanChange *at)
{
  return g_variant_new_boolean (pl_plan_assignment (plan, at->signal)->flashing_yellow_arrow);
}

static void
clear_change (gpointer data)
{
  PlPlanChange *change = data;

  g_clear_pointer (&change->before, g_variant_unref);
  g_clear_pointer (&change->after, g_variant_unref);
}

static GVariant *
sink (GVariant *value)
{
  return value ? g_variant_ref_sink (value) : NULL;
}

static gboolean
values_equal (GVariant *a, GVariant *b)
{
  return a && b ? g_variant_equal (a, b) : a == b;
}

/* Lists a change of @kind at the place of @change if the plans differ there, and says so. */
static gboolean
compare (const Comparison *plans, PlPlanChange change, PlChangeKind kind, Reader read)
{
  change.kind = kind;
  change.before = sink (read (plans->project, plans->before, &change));
  change.after = sink (read (plans->project, plans->after, &change));
  if (values_equal (change.before, change.after)) {
    clear_change (&change);
    return FALSE;
  }
  g_array_append_val (plans->changes, change);
  return TRUE;
}

static void
compare_zone (const Comparison *plans, PlPlanChange change)
{
  GVariant *before = plans->zones_before->pdata[pl_zone_of (plans->before, change.controller)];
  GVariant *after = plans->zones_after->pdata[pl_zone_of (plans->after, change.controller)];

  if (g_variant_equal (before, after))
    return;
  change.kind = PL_CHANGED_ZONE;
  change.before = g_variant_ref (before);
  change.after = g_variant_ref (after);
  g_array_append_val (plans->changes, change);
}

/* Whether @phase lacks a feature that most phases lack, which for a new one goes without saying. */
static gboolean
is_unused_feature (const PlPhasing *phasing, int number, PlChangeKind kind)
{
  const PlPhase *phase = &phasing->phases[number];

  switch (kind) {
  case PL_CHANGED_WALK:
  case PL_CHANGED_PED_CLEAR:
  case PL_CHANGED_PED_LEAD:
  case PL_CHANGED_PED_MAY_EXCEED:
  case PL_CHANGED_PED_CALLS:
    return phase->walk + phase->ped_clear + phase->ped_lead == 0;
  case PL_CHANGED_MIN_SPLIT:
    return phase->min_split == 0;
  case PL_CHANGED_PEDESTRIAN_PHASE:
    return !pl_phase_set_has (phasing->pedestrian_phases, number);
  case PL_CHANGED_HOLD_PHASE:
    return !pl_phase_set_has (phasing->hold_phases, number);
  default:
    return FALSE;
  }
}

static void
compare_phase (const Comparison *plans, PlPlanChange at)
{
  const PlPhasing *phasing = pl_plan_phasing (plans->after, at.controller);
  gboolean added =
      !pl_phase_set_has (pl_plan_phasing (plans->before, at.controller)->used, at.phase);

  if (!pl_phase_set_has (phasing->used, at.phase)) {
    compare (plans, at, PL_CHANGED_PHASE_REMOVED, read_phase);
    return;
  }
  compare (plans, at, added ? PL_CHANGED_PHASE_ADDED : PL_CHANGED_PHASE_MOVED, read_phase);
  for (PlChangeKind kind = PL_CHANGED_SPLIT; kind <= PL_CHANGED_HOLD_PHASE; kind++)
    if (!added || !is_unused_feature (phasing, at.phase, kind))
      compare (plans, at, kind, read_phase);
}

/* Calls that merely follow the movement's phases matter only where a detector is heeded. */
static gboolean
has_calls (const PlProject *project, const PlPlan *plan, const PlPlanChange *at)
{
  const PlMovement *movement =
      &pl_project_signal (project, at->signal)->legs[at->leg].movements[at->turn];

  return phases_at (plan, at)->called_phases ||
         (movement->lanes > 0 && movement->detector_m > 0 &&
          pl_plan_phasing (plan, at->controller)->control != PL_CONTROL_PRETIMED);
}

static void
compare_leg (const Comparison *plans, PlPlanChange at)
{
  const PlLeg *leg = &pl_project_signal (plans->project, at.signal)->legs[at.leg];

  for (at.turn = 0; at.turn < PL_N_TURNS; at.turn++) {
    if (!leg->movements[at.turn].exists)
      continue;
    compare (plans, at, PL_CHANGED_SERVICE, read_service);
    if (has_calls (plans->project, plans->before, &at) ||
        has_calls (plans->project, plans->after, &at))
      compare (plans, at, PL_CHANGED_CALLED_PHASES, read_called_phases);
  }
  at.turn = PL_NONE;
  compare (plans, at, PL_CHANGED_CROSSWALK_PHASE, read_crosswalk);
}

/* Also makes each change of lead and lag in @swapped, a timing of the earlier plan. */
static void
compare_signal (const Comparison *plans, PlPlanChange at, PlStation station, PlTiming *swapped)
{
  const PlSignal *signal = pl_project_signal (plans->project, at.signal);

  for (int side = 0; side < PL_MAX_LEGS; side++) {
    PlPlanChange left = at;
    left.leg = pl_station_leg_on (station, side);
    left.turn = PL_TURN_LEFT;
    if (signal->legs[left.leg].present &&
        compare (plans, left, PL_CHANGED_LEFT_ORDER, read_left_order))
      pl_order_swap_left (plans->project, plans->before, swapped, at.signal, left.leg);
  }
  compare (plans, at, PL_CHANGED_FLASHING_YELLOW_ARROW, read_arrow);
  for (int side = 0; side < PL_MAX_LEGS; side++) {
    at.leg = pl_station_leg_on (station, side);
    if (signal->legs[at.leg].present)
      compare_leg (plans, at);
  }
}

static gboolean
swaps_explain_ring (const Comparison *plans, const PlPlanChange *at, const PlTiming *swapped)
{
  g_autoptr (GVariant) explained =
      sink (new_ring (pl_plan_phasing (plans->before, at->controller), swapped, at->ring));
  g_autoptr (GVariant) actual = sink (read_ring (plans->project, plans->after, at));

  return values_equal (explained, actual);
}

static void
compare_controller (const Comparison *plans, int controller)
{
  const PlProject *project = plans->project;
  const PlPlanChange whole = {
      .controller = controller, .signal = PL_NONE, .leg = PL_NONE, .turn = PL_NONE};
  PlTiming swapped = *pl_plan_timing (plans->before, controller);
  g_autoptr (GArray) stations = pl_controller_list_stations (project, controller);
  PlPlanChange at = whole;

  for (PlChangeKind kind = PL_CHANGED_CYCLE; kind <= PL_CHANGED_CONTROL; kind++)
    if (kind == PL_CHANGED_ZONE)
      compare_zone (plans, whole);
    else
      compare (plans, whole, kind, read_controller);
  for (at.phase = 1; at.phase <= PL_MAX_PHASES; at.phase++)
    compare_phase (plans, at);
  at = whole;
  for (guint i = 0; i < stations->len; i++) {
    at.signal = g_array_index (stations, PlStation, i).signal;
    compare_signal (plans, at, g_array_index (stations, PlStation, i), &swapped);
  }
  at = whole;
  for (at.ring = 1; at.ring <= PL_MAX_RINGS; at.ring++)
    if (!swaps_explain_ring (plans, &at, &swapped))
      compare (plans, at, PL_CHANGED_RING_ORDER, read_ring);
}

GArray *
pl_changes_find (const PlProject *project, const PlPlan *before, const PlPlan *after)
{
  g_autoptr (GArray) signals = pl_project_list_first_sharers (project);
  g_autoptr (GPtrArray) zones_before = list_zones (project, before, signals);
  g_autoptr (GPtrArray) zones_after = list_zones (project, after, signals);
  Comparison plans = {project,      before,      after,
                      zones_before, zones_after, g_array_new (FALSE, FALSE, sizeof (PlPlanChange))};

  g_array_set_clear_func (plans.changes, clear_change);
  for (guint i = 0; i < signals->len; i++)
    compare_controller (&plans,
                        pl_project_signal (project, g_array_index (signals, int, i))->controller);
  return plans.changes;
}
