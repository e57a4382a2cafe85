/* A street as the texts of SUMO's input files. IDs are made of indices, so no name can break them.
 */
#pragma once

#include "model/street/lanes.h"
#include "model/street/links.h"
#include "sim/simulate.h"

/* An approach is cut into edges where bays begin. */
#define PL_MAX_SEGMENTS (PL_N_TURNS + 1)

typedef struct {
  int n_lanes;                     /* at the stop line; 0 if nothing arrives */
  guint turns[PL_MAX_LEG_LANES];   /* PL_TURN_BIT()s of each lane, from the curb as in SUMO */
  int reach[PL_MAX_LEG_LANES];     /* how many segments have the lane */
  int n_segments;                  /* from the stop line back */
  double backs_m[PL_MAX_SEGMENTS]; /* where each begins */
  int exits[PL_N_TURNS];           /* the leg that a turn leaves by; PL_NONE if it cannot be made */
  int exit_lanes;                  /* of the edge that leaves by this leg; 0 if there is none */
  double angle_rad;                /* on the map */
} PlSimLeg;

typedef struct {
  double x_m, y_m;
  PlSimLeg legs[PL_MAX_LEGS];
} PlSimJunction;

/* A lane's way through a junction. Its place in the junction's list is its place in the lights. */
typedef struct {
  int leg;
  PlTurn turn;
  int from_lane, to_lane;
} PlSimLink;

typedef struct {
  const PlProject *project;
  int n_junctions;
  PlSimJunction *junctions;
} PlSimStreet;

/* Borrows @project. */
PlSimStreet *pl_sim_street_new (const PlProject *project);
void pl_sim_street_free (PlSimStreet *street);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSimStreet, pl_sim_street_free)

/* The PlSimLinks of a junction. */
GArray *pl_sim_links (const PlSimStreet *street, int signal);

PlText pl_sim_approach_id (int signal, int leg, int segment);
PlText pl_sim_exit_id (int signal, int leg);

/* Appends a connection's tag, up to and without its closing. */
void pl_sim_append_link (GString *xml, const PlSimStreet *street, int signal,
                         const PlSimLink *link);

char *pl_sim_format_nodes (const PlSimStreet *street);
char *pl_sim_format_edges (const PlSimStreet *street);
char *pl_sim_format_connections (const PlSimStreet *street);

/* The lights of @plan for the network's builder, with the order of their links. */
char *pl_sim_format_lights (const PlSimStreet *street, const PlPlan *plan);

/* The lights of @plan for a run. Signals that run free get another offset for each @seed. */
char *pl_sim_format_programs (const PlSimStreet *street, const PlPlan *plan, int seed);

/* The vehicles of one seed under the volumes of @plan. The IDs of those that are measured, which
 * there are @n_measured of, begin with PL_SIM_MEASURED. */
char *pl_sim_format_routes (const PlSimStreet *street, const PlPlan *plan,
                            const PlSimRequest *request, int seed, int *n_measured, GError **error);
#define PL_SIM_MEASURED "trip"
