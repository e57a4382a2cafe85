/* A street or a network as the texts of SUMO's input files. Junctions go by their place in the
 * listing, here called station, and their legs by side, so the files do not depend on how the
 * project is stored. IDs are made of these indices, so no name can break them. */
#pragma once

#include "model/street/arterial.h"
#include "model/street/lanes.h"
#include "model/street/routes.h"
#include "sim/nema.h"
#include "sim/simulate.h"

/* Bays are measured from the stop line, which lies about this far from the junction's center. */
#define PL_SIM_STOP_LINE_M 12.0

/* An approach is cut into edges where bays begin. */
#define PL_MAX_SEGMENTS (PL_N_TURNS + 1)

typedef struct {
  int leg;                         /* of the signal */
  int n_lanes;                     /* at the stop line; 0 if nothing arrives */
  guint turns[PL_MAX_LEG_LANES];   /* PL_TURN_BIT()s of each lane, from the curb as in SUMO */
  int reach[PL_MAX_LEG_LANES];     /* how many segments have the lane */
  int n_segments;                  /* from the stop line back */
  double backs_m[PL_MAX_SEGMENTS]; /* where each begins */
  int exits[PL_N_TURNS]; /* the side that a turn leaves by; PL_NONE if it cannot be made */
  int exit_lanes;        /* of the edge that leaves by this leg; 0 if there is none */
  double angle_rad;      /* on the map */
  int neighbor;          /* the station that its link leads to, or PL_NONE */
  int far_side;          /* on which the link arrives there */
  double link_m;         /* the length of the link, as traffic comes from there */
} PlSimLeg;

typedef struct {
  int signal;
  double x_m, y_m;
  PlSimLeg legs[PL_MAX_LEGS];
  gboolean has_rack; /* it is actuated in one of the plans; see sim/rack.c */
} PlSimJunction;

/* A lane's way through a junction. Its place in the junction's list is its place in the lights. */
typedef struct {
  int side;
  PlTurn turn;
  int from_lane, to_lane;
} PlSimConnection;

/* A lane at a stop line. */
typedef struct {
  int station, side, lane;
} PlSimLane;

typedef struct {
  const PlProject *project;
  gboolean is_network;
  GArray *stations; /* PlStation */
  int *station_of;  /* by signal */
  int n_junctions;
  PlSimJunction *junctions;
} PlSimStreet;

/* Borrows @project. All @plans meet the same vehicles, so the street has only the turns that each
 * of them serves: under a light that stays red, the others' traffic would block the lanes. */
PlSimStreet *pl_sim_street_new (const PlProject *project, const PlPlan *const *plans, int n_plans);
void pl_sim_street_free (PlSimStreet *street);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSimStreet, pl_sim_street_free)

/* The PlSimConnections of a junction. */
GArray *pl_sim_connections (const PlSimStreet *street, int station);

PlText pl_sim_approach_id (int station, int side, int segment);
PlText pl_sim_exit_id (int station, int side);

/* Appends a connection's tag, up to and without its closing. */
void pl_sim_append_connection (GString *xml, const PlSimStreet *street, int station,
                               const PlSimConnection *connection);

char *pl_sim_format_nodes (const PlSimStreet *street);
char *pl_sim_format_edges (const PlSimStreet *street);
char *pl_sim_format_connections (const PlSimStreet *street);

/* The lights of @plans for the network's builder, with the order of their connections. */
char *pl_sim_format_lights (const PlSimStreet *street, const PlPlan *const *plans, int n_plans);

/* The lights of @plan for a run. Fixed-time signals that run free get another offset for each
 * @seed. Actuated ones are recorded in the file @run_name with PL_SIM_LIGHTS_SUFFIX. */
char *pl_sim_format_programs (const PlSimStreet *street, const PlPlan *plan, int seed,
                              const char *run_name);
#define PL_SIM_LIGHTS_SUFFIX ".lights.xml"

/* The program of an actuated junction, with its detectors. */
void pl_sim_append_actuated (GString *xml, const PlSimStreet *street, const PlPlan *plan,
                             int station, const PlNema *nema, const char *run_name);

/* What phase @number shows to each of the junction's connections. */
void pl_sim_append_phase_state (GString *xml, const PlSimStreet *street, const PlPlan *plan,
                                int station, int number);

/* The PlSimLanes of all junctions on the controller of @station. */
GArray *pl_sim_rack_lanes (const PlSimStreet *street, int station);

/* The lanes of a junction's rack, which follow its connections in the lights; 0 without one. */
int pl_sim_rack_size (const PlSimStreet *street, int station);

/* These append nothing without a rack. @first_link is its place in the lights, or PL_NONE. */
void pl_sim_append_rack_nodes (GString *xml, const PlSimStreet *street, int station);
void pl_sim_append_rack_edges (GString *xml, const PlSimStreet *street, int station);
void pl_sim_append_rack_connections (GString *xml, const PlSimStreet *street, int station,
                                     int first_link);

/* The phases that a vehicle on @lane calls and extends, once it is within @detector_m. */
PlPhaseSet pl_sim_lane_calls (const PlSimStreet *street, const PlPlan *plan, const PlNema *nema,
                              PlSimLane lane, double *detector_m);

/* The vehicles of one seed under the volumes of @plan. The IDs of those that are measured, which
 * there are @n_measured of, begin with PL_SIM_MEASURED. */
char *pl_sim_format_vehicles (const PlSimStreet *street, const PlPlan *plan,
                              const PlSimRequest *request, int seed, int *n_measured,
                              GError **error);
#define PL_SIM_MEASURED "trip"
