#include "model/street/links.h"

/* The index holds, for each leg of each signal, twice its link plus its end; or PL_NONE. */
static int
find_end (const PlProject *project, int signal, int leg)
{
  return g_array_index (project->link_ends, int, signal *PL_MAX_LEGS + leg);
}

/* Other snapshots may hold the old index, so it is replaced and not changed. */
static void
index_links (PlProject *project)
{
  int n_legs = pl_project_n_signals (project) * PL_MAX_LEGS;
  GArray *index = g_array_set_size (g_array_new (FALSE, FALSE, sizeof (int)), n_legs);

  for (int i = 0; i < n_legs; i++)
    g_array_index (index, int, i) = PL_NONE;
  for (int i = 0; i < 2 * pl_project_n_links (project); i++) {
    const PlLinkEnd *end = &pl_project_link (project, i / 2)->ends[i % 2];
    g_array_index (index, int, end->signal *PL_MAX_LEGS + end->leg) = i;
  }
  g_array_unref (project->link_ends);
  project->link_ends = index;
}

int
pl_project_find_link (const PlProject *project, int signal, int leg)
{
  int end = find_end (project, signal, leg);

  return end == PL_NONE ? PL_NONE : end / 2;
}

PlLink *
pl_project_edit_link (PlProject *project, int link)
{
  return pl_shared_list_edit (&project->links, link);
}

const PlLinkEnd *
pl_project_far_end (const PlProject *project, int signal, int leg)
{
  int end = find_end (project, signal, leg);

  return end == PL_NONE ? NULL : &pl_project_link (project, end / 2)->ends[1 - end % 2];
}

int
pl_project_neighbor (const PlProject *project, int signal, int leg)
{
  const PlLinkEnd *far_end = pl_project_far_end (project, signal, leg);

  return far_end ? far_end->signal : PL_NONE;
}

const PlRoad *
pl_project_road (const PlProject *project, int signal, int leg)
{
  int end = find_end (project, signal, leg);

  return end == PL_NONE ? &pl_project_signal (project, signal)->legs[leg].outside
                        : &pl_project_link (project, end / 2)->ends[end % 2].road;
}

PlRoad *
pl_project_edit_road (PlProject *project, int signal, int leg)
{
  int end = find_end (project, signal, leg);

  return end == PL_NONE ? &pl_project_edit_signal (project, signal)->legs[leg].outside
                        : &pl_project_edit_link (project, end / 2)->ends[end % 2].road;
}

void
pl_project_link_legs (PlProject *project, int signal, int leg, int other_signal, int other_leg)
{
  PlLink link = {
      .ends = {{.signal = signal, .leg = leg}, {.signal = other_signal, .leg = other_leg}}};

  g_assert (signal != other_signal);
  for (int i = 0; i < 2; i++) {
    PlLinkEnd *end = &link.ends[i];
    g_assert (find_end (project, end->signal, end->leg) == PL_NONE);
    PlRoad *outside = pl_project_edit_road (project, end->signal, end->leg);
    end->road = *outside;
    *outside = (PlRoad){0};
  }
  pl_shared_list_insert (&project->links, pl_project_n_links (project), &link);
  index_links (project);
}

void
pl_project_unlink (PlProject *project, int signal, int leg)
{
  int found = find_end (project, signal, leg);

  if (found == PL_NONE)
    return;
  for (int i = 0; i < 2; i++) {
    const PlLinkEnd *end = &pl_project_link (project, found / 2)->ends[i];
    pl_project_edit_signal (project, end->signal)->legs[end->leg].outside = end->road;
  }
  pl_shared_list_remove (&project->links, found / 2);
  index_links (project);
}

void
pl_project_set_link_length (PlProject *project, int signal, int leg, double length_m)
{
  int end = find_end (project, signal, leg);

  g_assert (end != PL_NONE);
  PlLink *link = pl_project_edit_link (project, end / 2);
  link->ends[0].road.length_m = link->ends[1].road.length_m = length_m;
}

void
pl_links_renumber_signals (PlProject *project, int first, int step)
{
  for (int link = 0; link < pl_project_n_links (project); link++)
    for (int end = 0; end < 2; end++)
      if (pl_project_link (project, link)->ends[end].signal >= first)
        pl_project_edit_link (project, link)->ends[end].signal += step;
  index_links (project);
}
