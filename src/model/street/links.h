/* The links of a project, and the roads by which traffic reaches each leg. */
#pragma once

#include "model/project.h"

static inline int
pl_project_n_links (const PlProject *project)
{
  return pl_shared_list_length (project->links);
}

static inline const PlLink *
pl_project_link (const PlProject *project, int link)
{
  return pl_shared_list_get (project->links, link);
}

/* The other end of the link on @leg of @signal, or NULL if it has none. */
const PlLinkEnd *pl_project_far_end (const PlProject *project, int signal, int leg);

/* The link on @leg of @signal, or PL_NONE. */
int pl_project_find_link (const PlProject *project, int signal, int leg);

/* For its roads and bends; its ends must stay. */
PlLink *pl_project_edit_link (PlProject *project, int link);

/* The signal at the other end, or PL_NONE. */
int pl_project_neighbor (const PlProject *project, int signal, int leg);

/* How traffic comes to @leg: over its link, or from outside the project. */
const PlRoad *pl_project_road (const PlProject *project, int signal, int leg);
PlRoad *pl_project_edit_road (PlProject *project, int signal, int leg);

static inline double
pl_road_travel_s (const PlRoad *road)
{
  return road->length_m / road->speed_mps;
}

/* Joins two legs that have no link yet. Their roads from outside become the link's. */
void pl_project_link_legs (PlProject *project, int signal, int leg, int other_signal,
                           int other_leg);

/* Removes the link on @leg, if there is one. Both its legs keep their roads. */
void pl_project_unlink (PlProject *project, int signal, int leg);

/* Sets the length of the link on @leg, both ways. No signal moves on the map. */
void pl_project_set_link_length (PlProject *project, int signal, int leg, double length_m);

/* For the project's own use, once signals have come or gone: adds @step to those from @first on. */
void pl_links_renumber_signals (PlProject *project, int first, int step);
