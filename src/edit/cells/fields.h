/* How each field is shown, checked and stored. */
#pragma once

#include "edit/cells/cells.h"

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
  PlDrafts *drafts;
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
  /* The value lies at this offset in the record of its scope, unless a function below takes over.
   */
  gsize offset;
  gboolean (*applies) (const PlTarget *target);
  double (*get) (const PlTarget *target, PlCellState *state);
  gboolean (*set) (const PlTarget *target, double value, GError **error);
  char *(*dup_text) (const PlTarget *target);
  gboolean (*set_text) (const PlTarget *target, const char *text, GError **error);
} PlFieldSpec;

/* The fields before PL_FIELD_MIN_GREEN, and the rest. */
const PlFieldSpec *pl_street_field (PlField field);
const PlFieldSpec *pl_control_field (PlField field);

static inline const PlFieldSpec *
pl_field_spec (PlField field)
{
  return field < PL_FIELD_MIN_GREEN ? pl_street_field (field) : pl_control_field (field);
}
