/* The signals around a project, whose timing is fixed. Their platoons reach the project's signals,
 * and what a plan does to their traffic is counted, but they are never timed, edited or listed with
 * the project's own. They belong to a period, since their volumes and timing do. */
#pragma once

#include "model/street/links.h"

/* Never changed once made. */
struct PlSurroundings {
  /* The neighbors and the signals that they adjoin. Its current plan is what they run. */
  PlProject *project;
  GArray *neighbors; /* int: those of its signals that are the neighbors */
};

/* Takes a reference to @around, and copies @neighbors. */
PlSurroundings *pl_surroundings_new (const PlProject *around, const GArray *neighbors);

/* Both accept NULL. */
PlSurroundings *pl_surroundings_ref (const PlSurroundings *surroundings);
void pl_surroundings_unref (PlSurroundings *surroundings);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSurroundings, pl_surroundings_unref)

/* Those that count in the period of @plan, or NULL. */
const PlSurroundings *pl_project_surroundings (const PlProject *project, const PlPlan *plan);

/* Where the link on @leg of the neighbor @signal meets @project, which is found by the signal's ID
 * and the leg's label. FALSE if it does not, or if that leg has since got a link of its own. */
gboolean pl_surroundings_find_join (const PlSurroundings *surroundings, int signal, int leg,
                                    const PlProject *project, PlLinkEnd *end);
