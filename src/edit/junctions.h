/* The kinds of junction that can be added, with their legs, lanes, crosswalks and first phases. */
#pragma once

#include "model/project.h"

typedef enum {
  PL_JUNCTION_FOUR_LEGS,
  PL_JUNCTION_T_RIGHT, /* with the stem on the right of outbound traffic */
  PL_JUNCTION_T_LEFT,
  PL_JUNCTION_MID_BLOCK,
  PL_JUNCTION_DIAMOND, /* two signals on one controller */
  PL_N_JUNCTION_KINDS,
} PlJunctionKind;

/* Bits of the first four legs. */
typedef struct {
  guint arriving;
  guint leaving;
} PlJunctionShape;

/* @part is 1 for the second signal of a diamond, and otherwise 0. */
PlJunctionShape pl_junction_shape (PlJunctionKind kind, int part);

/* From one ramp to the other. */
double pl_diamond_length_m (const PlProject *project);

/* Gives a new signal, which has the legs of @shape, the lanes that are usual for those. */
gboolean pl_junction_lay_lanes (PlProject *project, int signal, PlJunctionShape shape,
                                GError **error);

/* Once its lanes are final, gives it crosswalks, and phases and a timing in every plan. The second
 * signal of a diamond comes after the first. */
gboolean pl_junction_finish (PlProject *project, int signal, PlJunctionKind kind, int part,
                             GError **error);
