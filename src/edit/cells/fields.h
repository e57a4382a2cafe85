/* How each field is shown, checked and stored. */
#pragma once

#include "edit/cells/input-cell.h"
#include "edit/cells/pending.h"

typedef enum {
  PL_SCOPE_SIGNAL,
  PL_SCOPE_LEG,
  PL_SCOPE_MOVEMENT,
  PL_SCOPE_COUNT, /* of a movement, in the current plan's period */
  /* The rest are of the current plan. */
  PL_SCOPE_ASSIGNMENT,
  PL_SCOPE_PHASE,
  PL_SCOPE_CONTROLLER,
} PlScope;

/* Numbers pass through here in meters, meters per second and seconds. */
typedef enum {
  PL_MEASURE_PLAIN,
  PL_MEASURE_LENGTH,
  PL_MEASURE_SPEED,
  PL_MEASURE_TIME,
} PlMeasureKind;

/* A cell together with all that it points at. A writer's first change may leave the const pointers
 * at the old records. */
typedef struct {
  PlProject *project;
  PlPendingTimings *pending;
  PlInputCell cell;
  const PlPlan *plan;
  const PlSignal *signal;
  const PlPhasing *phasing;
  const PlAssignment *assignment;
  const PlLeg *leg;
  const PlMovement *movement;
} PlTarget;

typedef struct {
  const char *title;
  const char *hint;
  const char *unit; /* of a plain measure */
  PlScope scope;
  PlFieldKind kind;
  PlMeasureKind measure;
  int decimals; /* at most */
  gboolean can_be_blank;
  gboolean hides_zero; /* 0 is shown as an empty cell */
  double least, most;
  double blank; /* what an empty cell means */
  const char *const *choices;
  const char *const *us_choices; /* where US practice has other names for them */
  /* The value lies at this offset in the record of its scope, unless a function below takes over.
   */
  gsize offset;
  gboolean (*applies) (const PlTarget *target);
  double (*get) (const PlTarget *target, PlCellState *state);
  gboolean (*set) (const PlTarget *target, double value, GError **error);
  gboolean (*is_derived) (const PlTarget *target); /* of a text */
  char *(*dup_hint) (const PlTarget *target);      /* for one that names the signal's approaches */
  char *(*dup_text) (const PlTarget *target);
  gboolean (*set_text) (const PlTarget *target, const char *text, GError **error);
} PlFieldSpec;

/* For the tables of specs. */
#define OF_MOVEMENT(member) .scope = PL_SCOPE_MOVEMENT, .offset = offsetof (PlMovement, member)
#define OF_PHASE(member) .scope = PL_SCOPE_PHASE, .offset = offsetof (PlPhase, member)
#define OF_CONTROLLER(member) .scope = PL_SCOPE_CONTROLLER, .offset = offsetof (PlPhasing, member)
#define SECONDS(from, to) .measure = PL_MEASURE_TIME, .least = (from), .most = (to), .decimals = 1

/* Each knows one stretch of the fields, in this order. */
const PlFieldSpec *pl_signal_field (PlField field);
const PlFieldSpec *pl_leg_field (PlField field);
const PlFieldSpec *pl_movement_field (PlField field);
const PlFieldSpec *pl_control_field (PlField field);
const PlFieldSpec *pl_actuation_field (PlField field);

const PlFieldSpec *pl_field_spec (PlField field);

gboolean pl_field_owns_lanes (const PlTarget *target);
gboolean pl_field_has_crossing (const PlTarget *target);

/* "2, 6" */
char *pl_field_dup_phases (PlPhaseSet phases);

/* Reads such a list. Empty unless it holds only phases that the target's controller has. */
PlPhaseSet pl_field_parse_phases (const PlTarget *target, const char *text);
