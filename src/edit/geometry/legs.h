/* Legs and the turns between them. Phases come and go with the movements that need them. */
#pragma once

#include "model/project.h"
#include "model/street/lanes.h"

/* Adds or removes a leg, or makes it one-way. New movements have no traffic yet. */
gboolean pl_edit_set_leg_use (PlProject *project, int signal, int leg, PlLegUse use,
                              GError **error);

/* The use of the leg at the other end of a link. */
PlLegUse pl_leg_use_opposite (PlLegUse use);

/* Adds the first missing leg, and returns it or PL_NONE. */
int pl_edit_add_leg (PlProject *project, int signal, GError **error);
