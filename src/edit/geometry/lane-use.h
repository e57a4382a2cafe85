/* Changes to the movements and lanes of an approach, which leave its phases to the caller. */
#pragma once

#include "model/project.h"
#include "model/street/lanes.h"

/* Makes the movements match @lanes. Fails if a new turn would lead nowhere. */
gboolean pl_lane_use_apply (PlProject *project, int signal, int leg, const PlLanes *lanes,
                            GError **error);

/* Opens the turn from @from into @to, if a turn is left to name it by. */
void pl_lane_use_connect (PlProject *project, int signal, int from, int to);

/* Removes a movement with its traffic, and the lanes that only it used. */
void pl_lane_use_remove (PlProject *project, int signal, int leg, PlTurn turn);

/* Takes @turn off every lane. */
void pl_lanes_remove_turn (PlLanes *lanes, PlTurn turn);

/* Inserts a lane for @turn alone at its place, if there is room. */
void pl_lanes_insert (PlLanes *lanes, PlTurn turn);

/* Has the lane next to the place of @turn carry it too. */
void pl_lanes_share (PlLanes *lanes, PlTurn turn);

/* A hard turn that is the only one to its side becomes the plain turn. */
void pl_lane_use_soften_turns (PlProject *project, int signal, int leg);
