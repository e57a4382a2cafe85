/* Legs and the turns between them. Phases come and go with the movements that need them. */
#pragma once

#include "model/project.h"

typedef enum {
  PL_LEG_USE_TWO_WAY,
  PL_LEG_USE_ARRIVING, /* one-way toward the junction */
  PL_LEG_USE_LEAVING,
  PL_LEG_USE_NONE,
  PL_N_LEG_USES,
} PlLegUse;

PlLegUse pl_leg_use (const PlSignal *signal, int leg);

/* Whether any traffic arrives on @leg. */
gboolean pl_leg_arrives (const PlSignal *signal, int leg);

/* Adds or removes a leg, or makes it one-way. New movements have no traffic yet. */
gboolean pl_edit_set_leg_use (PlProject *project, int signal, int leg, PlLegUse use,
                              GError **error);

/* Adds the first missing leg, and returns it or PL_NONE. */
int pl_edit_add_leg (PlProject *project, int signal, GError **error);

/* The label of @leg, or the one it would have if it were added. */
const char *pl_leg_label (const PlSignal *signal, int leg);

/* How far a driver from @from turns to leave by @to: left is positive, up to 180. */
double pl_leg_deflection_deg (const PlSignal *signal, int from, int to);
