/* The arterial as the texts of SUMO's input files. Junctions go by station and their legs by
 * side, so the files do not depend on how the project is stored. IDs are made of these
 * indices, so no name can break them. */
#pragma once

#include "model/street/arterial.h"
#include "model/street/lanes.h"
#include "model/street/routes.h"
#include "sim/simulate.h"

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
} PlSimLeg;

typedef struct {
  int signal;
  double x_m, y_m;
  PlSimLeg legs[PL_MAX_LEGS];
} PlSimJunction;

/* A lane's way through a junction. Its place in the junction's list is its place in the lights. */
typedef struct {
  int side;
  PlTurn turn;
  int from_lane, to_lane;
} PlSimConnection;

typedef struct {
  const PlProject *project;
  const PlRoute *route;
  int n_junctions;
  PlSimJunction *junctions;
} PlSimStreet;

/* Borrows @project. All @plans meet the same vehicles, so the street has only the turns that each
 * of them serves: under a light that stays red, the others' traffic would block the lanes. */
PlSimStreet *pl_sim_street_new (const PlProject *project, const PlPlan *const *plans, int n_plans);
void pl_sim_street_free (PlSimStreet *street);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSimStreet, pl_sim_street_free)

/* The station that the leg of @side leads to, or PL_NONE. Traffic that leaves by that leg
 * arrives there as pl_direction_opposite (@side). */
int pl_sim_neighbor (const PlSimStreet *street, int station, int side);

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

/* The lights of @plan for a run. Signals that run free get another offset for each @seed. */
char *pl_sim_format_programs (const PlSimStreet *street, const PlPlan *plan, int seed);

/* The vehicles of one seed under the volumes of @plan. The IDs of those that are measured, which
 * there are @n_measured of, begin with PL_SIM_MEASURED. */
char *pl_sim_format_vehicles (const PlSimStreet *street, const PlPlan *plan,
                              const PlSimRequest *request, int seed, int *n_measured,
                              GError **error);
#define PL_SIM_MEASURED "trip"
