/* The fields that an engineer types, and the address of one value. */
#pragma once

typedef enum {
  /* Of a signal */
  PL_FIELD_NAME,
  PL_FIELD_SPACING,
  PL_FIELD_COORDINATES,
  PL_FIELD_CITY_CENTER,
  PL_FIELD_FLASHING_ARROW,
  PL_FIELD_PATTERNS,
  PL_FIELD_CROSS_PATTERNS,
  PL_FIELD_SHARES_CONTROLLER,
  PL_FIELD_COUNTED,
  /* Of a leg */
  PL_FIELD_LEG_USE,
  PL_FIELD_STREET,
  PL_FIELD_LANE_USE,
  PL_FIELD_LEFT_TREATMENT,
  PL_FIELD_FORM,
  PL_FIELD_SPEED,
  PL_FIELD_GRADE,
  PL_FIELD_CROSSWALK,
  PL_FIELD_CROSSWALK_PHASE,
  PL_FIELD_ANGLE,
  /* Of a movement */
  PL_FIELD_VOLUME,
  PL_FIELD_PHF,
  PL_FIELD_GROWTH,
  PL_FIELD_HEAVY,
  PL_FIELD_PEDESTRIANS,
  PL_FIELD_SHARED_LANE,
  PL_FIELD_LANES,
  PL_FIELD_LANE_WIDTH,
  PL_FIELD_BAY,
  PL_FIELD_SAT_FLOW,
  PL_FIELD_IDEAL_FLOW,
  PL_FIELD_LOST_TIME_ADJUST,
  PL_FIELD_TURN_ON_RED,
  PL_FIELD_FREE_FLOW,
  /* Of a phase */
  PL_FIELD_MIN_GREEN,
  PL_FIELD_YELLOW,
  PL_FIELD_ALL_RED,
  PL_FIELD_WALK,
  PL_FIELD_PED_CLEAR,
  PL_FIELD_PED_LEAD,
  PL_FIELD_PUSH_BUTTON,
  PL_FIELD_MIN_SPLIT,
  PL_FIELD_RECALL,
  PL_FIELD_PHASE_KIND,
  /* Of a controller, and of its timing in the current plan */
  PL_FIELD_REFERENCE,
  PL_FIELD_REFERENCE_PHASES,
  PL_FIELD_MASTER,
  PL_FIELD_COORDINATION,
  PL_FIELD_CYCLE,
  PL_FIELD_OFFSET,
  PL_FIELD_SPLIT,
  PL_FIELD_LEFT_ORDER,
  PL_FIELD_COMMON_CYCLE, /* of its zone */
  /* Of actuation: two of a controller, four of a phase and two of a movement */
  PL_FIELD_CONTROL,
  PL_FIELD_COORDINATED_PHASES,
  PL_FIELD_PASSAGE,
  PL_FIELD_PED_CALLS,
  PL_FIELD_DUAL_ENTRY,
  PL_FIELD_FORCE_OFF,
  PL_FIELD_DETECTOR,
  PL_FIELD_CALLED_PHASES,
  PL_N_FIELDS,
} PlField;

typedef enum { PL_KIND_NUMBER, PL_KIND_TEXT, PL_KIND_CHOICE, PL_KIND_FLAG } PlFieldKind;

/* A movement's field with PL_NONE for its turn, or for its leg too, stands for all of them. */
typedef struct {
  PlField field;
  int signal;
  int leg;   /* or PL_NONE */
  int turn;  /* or PL_NONE */
  int phase; /* or 0 */
} PlInputCell;

typedef enum {
  PL_CELL_ABSENT, /* there is no such leg, movement or phase */
  PL_CELL_ENTERED,
  PL_CELL_DERIVED, /* computed, or a summary of values that differ */
  PL_CELL_PENDING, /* typed into a timing that does not add up yet */
} PlCellState;
