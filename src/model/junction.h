/* One signalized junction: its legs, its lanes and the phases that serve them. */
#pragma once

#include "model/controller.h"

typedef enum { PL_OUTBOUND, PL_INBOUND, PL_N_DIRECTIONS } PlDirection;

/* Legs as an outbound driver sees them. A direction's traffic arrives on the leg with its number,
 * and legs 2n and 2n + 1 face each other. Legs from PL_LEG_EXTRA on are fifth and further ones. */
enum { PL_LEG_BEHIND, PL_LEG_AHEAD, PL_LEG_RIGHT, PL_LEG_LEFT, PL_LEG_EXTRA, PL_MAX_LEGS = 8 };

/* No such leg, turn, plan or other index. */
#define PL_NONE (-1)

/* From the median to the curb. */
typedef enum {
  PL_TURN_U,
  PL_TURN_HARD_LEFT,
  PL_TURN_LEFT,
  PL_TURN_THROUGH,
  PL_TURN_RIGHT,
  PL_TURN_HARD_RIGHT,
  PL_N_TURNS,
} PlTurn;

/* The arterial's lefts. I: outbound leads, inbound lags. II: the reverse. III: both lead.
 * IV: both lag. */
typedef enum {
  PL_PATTERN_I,
  PL_PATTERN_II,
  PL_PATTERN_III,
  PL_PATTERN_IV,
  PL_N_PATTERNS
} PlPattern;
#define PL_PATTERN_BIT(pattern) (1U << (pattern))
#define PL_ALL_PATTERNS 0xFU

typedef struct {
  gboolean exists;
  int to_leg;            /* the leg it leaves by, or PL_NONE */
  int lanes;             /* a shared lane counts once; 0 for a turn made from a neighbor's lanes */
  gboolean shares_left;  /* these lanes also carry the next movement toward the median */
  gboolean shares_right; /* and toward the curb */
  double lane_width_m;
  double bay_length_m; /* 0 where the lanes run the whole link */
  int bay_lanes;       /* how many of the lanes are the bay; 0 for all */
  double ideal_flow_vphpl;
  double sat_flow_vph;           /* of the whole lane group; 0 to compute it */
  double sat_flow_permitted_vph; /* as imported, or 0; for lefts it suits the imported plan only */
  PlTime lost_time_adjust;       /* lost time = yellow + all-red + this */
  PlPhaseSet protected_phases;   /* with no phases and no lanes, it runs with its lane group */
  PlPhaseSet permitted_phases;
  gboolean free_flow;   /* the signal never stops it */
  gboolean turn_on_red; /* rights only */
} PlMovement;

typedef struct {
  gboolean present;   /* a one-way leg that only leaves is present and has no movements */
  const char *label;  /* interned; the direction of arriving traffic: NB SB EB WB NE NW SE SW */
  const char *street; /* interned, may be empty */
  double angle_deg;   /* from the center along the leg, counterclockwise; 0 is outbound */
  double length_m;    /* on the arterial, from the signal upstream */
  double speed_mps;   /* of arriving traffic, over that length */
  double grade_pct;   /* uphill toward the stop line is positive */
  double crosswalk_m; /* length of the crosswalk over this leg; 0 if none or not known */
  PlMovement movements[PL_N_TURNS];
} PlLeg;

typedef struct {
  const char *id;   /* interned, unique in the project; the UTDF INTID if imported */
  const char *name; /* interned */
  int controller;   /* index into the project's controllers */
  PlLeg legs[PL_MAX_LEGS];
  guint allowed_patterns;         /* PL_PATTERN_BIT()s; never empty */
  gboolean flashing_yellow_arrow; /* its permitted lefts cannot be trapped */
  gboolean city_center;
  gboolean has_location;
  double latitude_deg;
  double longitude_deg;
} PlSignal;

static inline gboolean
pl_turn_is_left (PlTurn turn)
{
  return turn < PL_TURN_THROUGH;
}

static inline gboolean
pl_turn_is_right (PlTurn turn)
{
  return turn > PL_TURN_THROUGH;
}

/* An existing movement with no phases, of standard lane width and ideal flow. */
PlMovement pl_movement_make (int to_leg, int lanes);

/* Where @turn from @leg leads at a square junction of the first four legs. */
int pl_leg_square_exit (int leg, PlTurn turn);

/* "U", "L2", "L", "T", "R" or "R2". */
const char *pl_turn_code (PlTurn turn);

/* "EBL" and the like. */
PlText pl_signal_movement_name (const PlSignal *signal, int leg, PlTurn turn);

/* The turn that follows the arterial in @direction, which at a corner is not the through.
 * Where the street ends at a T it is the turn with the most lanes. PL_NONE if nothing arrives. */
int pl_signal_arterial_turn (const PlSignal *signal, PlDirection direction);

/* The leg whose traffic meets that of @leg head on, or PL_NONE. */
int pl_signal_opposing_leg (const PlSignal *signal, int leg);

/* The turn whose lanes carry @turn: itself if it has lanes, PL_NONE if no neighbor shares. */
int pl_signal_host_turn (const PlSignal *signal, int leg, PlTurn turn);

/* The movement whose phases rule @turn: itself, or its host if it names no phase. */
const PlMovement *pl_signal_ruling_movement (const PlSignal *signal, int leg, PlTurn turn);

/* "I" to "IV". */
const char *pl_pattern_name (PlPattern pattern);

/* Reads a list such as "I,III" into PL_PATTERN_BIT()s. */
gboolean pl_patterns_parse (const char *text, guint *out, GError **error);
