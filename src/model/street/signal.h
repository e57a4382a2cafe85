/* One signalized junction: its legs and lanes. Which phases serve them is a plan's matter. */
#pragma once

#include "base/clock.h"

/* Legs 2n and 2n + 1 face each other, and are named as a driver on the signal's main street sees
 * them. Legs from PL_LEG_EXTRA on are fifth and further ones. The main street decides phase numbers
 * and defaults; a route may come and go by any legs. */
enum { PL_LEG_BEHIND, PL_LEG_AHEAD, PL_LEG_RIGHT, PL_LEG_LEFT, PL_LEG_EXTRA, PL_MAX_LEGS = 8 };

/* The main street and the cross street. */
#define PL_N_STREETS (PL_LEG_EXTRA / 2)

/* A presence zone of 50 ft. */
#define PL_DEFAULT_DETECTOR_M 15.24

/* On one side of an approach. */
#define PL_MAX_BUS_LANES 2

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

/* The lefts of two legs that face each other, as the traffic from one of them sees them.
 * I: its own leads and the oncoming one lags. II: the reverse. III: both lead. IV: both lag. */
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
  int bay_lanes;         /* how many of the lanes are the bay; 0 for all */
  double lane_width_m;
  double bay_length_m; /* 0 where the lanes run the whole link */
  double detector_m;   /* how far back from the stop line traffic is detected; 0 if it is not */
  double ideal_flow_vphpl;
  double sat_flow_vph;     /* of the whole lane group; 0 to compute it */
  PlTime lost_time_adjust; /* lost time = yellow + all-red + this */
  gboolean turn_on_red;    /* rights only */
} PlMovement;

/* The way that traffic comes to a stop line. */
typedef struct {
  double length_m;
  double speed_mps;
} PlRoad;

typedef struct {
  gboolean present;   /* a one-way leg that only leaves is present and has no movements */
  const char *label;  /* interned; the direction of arriving traffic: NB SB EB WB NE NW SE SW */
  const char *street; /* interned, may be empty */
  double bearing_deg; /* from the center along the leg, clockwise from north */
  PlRoad outside;     /* of a leg without a link; pl_project_road() answers for every leg */
  double grade_pct;   /* uphill toward the stop line is positive */
  double crosswalk_m; /* length of the crosswalk over this leg; 0 if none or not known */
  gboolean crosswalk_follows_lanes; /* its length was never typed or imported */
  int median_bus_lanes; /* arriving lanes for buses only, which are no part of any movement */
  int curb_bus_lanes;
  const char *imported_label; /* interned, or NULL or empty: its approach in the UTDF file */
  PlMovement movements[PL_N_TURNS];
} PlLeg;

/* Who chose a signal's ID. Ask pl_signal_id_is_made_up(), which also answers for older files. */
typedef enum { PL_ID_UNSTATED, PL_ID_GIVEN, PL_ID_MADE_UP } PlIdSource;

typedef struct {
  const char *id;   /* interned, unique in the project; the UTDF INTID if imported */
  const char *name; /* interned */
  PlIdSource id_source;
  const char *counted_as; /* interned, or NULL; what count files have called it, one on each line */
  int controller;         /* index into the project's controllers */
  double east_m; /* on the map, from any origin; distances come from the links, which may bend */
  double north_m;
  PlLeg legs[PL_MAX_LEGS];
  /* Of the main and the cross street: PL_PATTERN_BIT()s as seen from its even leg; never empty. */
  guint allowed_orders[PL_N_STREETS];
  gboolean city_center;
  gboolean has_location;
  double latitude_deg;
  double longitude_deg;
  const char *imported_id; /* interned, or NULL or empty: its INTID in the project's UTDF file */
  const char *fault;       /* likewise: what could not be read of its roads, lanes or volumes */
} PlSignal;

static inline gboolean
pl_leg_is_main (int leg)
{
  return leg <= PL_LEG_AHEAD;
}

/* The leg across the junction from @leg. */
static inline int
pl_leg_facing (int leg)
{
  return leg ^ 1;
}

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

/* An existing movement of standard lane width, detection and ideal flow. */
PlMovement pl_movement_make (int to_leg, int lanes);

/* Where @turn from @leg leads at a square junction of the first four legs. */
int pl_leg_square_exit (int leg, PlTurn turn);

/* "U", "L2", "L", "T", "R" or "R2". */
const char *pl_turn_code (PlTurn turn);

/* "EBL" and the like. */
PlText pl_signal_movement_name (const PlSignal *signal, int leg, PlTurn turn);

/* The turn that leads from one leg to another, which at a corner is not the through. Where none
 * does, as at the end of a street, it is the turn with the most lanes. PL_NONE if nothing arrives.
 */
int pl_signal_turn_between (const PlSignal *signal, int from_leg, int to_leg);

/* The direction of @leg, counterclockwise from that in which traffic from @from_leg leaves by
 * @to_leg, and from 0 to below 360. One of those two must be present. */
double pl_signal_leg_angle_deg (const PlSignal *signal, int from_leg, int to_leg, int leg);

/* Gives @leg the bearing that has it at that angle to the main street. */
void pl_signal_set_leg_angle (PlSignal *signal, int leg, double angle_deg);

/* Turns all legs counterclockwise, and leaves their labels. */
void pl_signal_rotate (PlSignal *signal, double angle_deg);

/* The patterns that may run on the street of @leg, as its traffic sees them. */
guint pl_signal_allowed_patterns (const PlSignal *signal, int leg);
void pl_signal_allow_patterns (PlSignal *signal, int leg, guint patterns);

/* The leg whose traffic meets that of @leg head on, or PL_NONE. */
int pl_signal_opposing_leg (const PlSignal *signal, int leg);

/* The turn whose lanes carry @turn: itself if it has lanes, PL_NONE if no neighbor shares. */
int pl_signal_host_turn (const PlSignal *signal, int leg, PlTurn turn);

/* "I" to "IV". */
const char *pl_pattern_name (PlPattern pattern);

/* Reads a list such as "I,III" into PL_PATTERN_BIT()s. */
gboolean pl_patterns_parse (const char *text, guint *out, GError **error);
