#include "model/network/surroundings.h"

PlSurroundings *
pl_surroundings_new (const PlProject *around, const GArray *neighbors)
{
  PlSurroundings *surroundings = g_atomic_rc_box_new (PlSurroundings);

  *surroundings = (PlSurroundings){pl_project_ref (around), g_array_copy ((GArray *) neighbors)};
  return surroundings;
}

PlSurroundings *
pl_surroundings_ref (const PlSurroundings *surroundings)
{
  return surroundings ? g_atomic_rc_box_acquire ((PlSurroundings *) surroundings) : NULL;
}

static void
clear_surroundings (gpointer data)
{
  PlSurroundings *surroundings = data;

  pl_project_unref (surroundings->project);
  g_array_unref (surroundings->neighbors);
}

void
pl_surroundings_unref (PlSurroundings *surroundings)
{
  if (surroundings)
    g_atomic_rc_box_release_full (surroundings, clear_surroundings);
}

const PlSurroundings *
pl_project_surroundings (const PlProject *project, const PlPlan *plan)
{
  return project->settings.alone ? NULL : pl_project_period (project, plan->period)->surroundings;
}

gboolean
pl_surroundings_find_join (const PlSurroundings *surroundings, int signal, int leg,
                           const PlProject *project, PlLinkEnd *end)
{
  const PlLinkEnd *far_end = pl_project_far_end (surroundings->project, signal, leg);

  if (!far_end)
    return FALSE;
  const PlSignal *was = pl_project_signal (surroundings->project, far_end->signal);
  end->signal = pl_project_find_signal (project, was->id);
  for (end->leg = 0; end->signal != PL_NONE && end->leg < PL_MAX_LEGS; end->leg++) {
    const PlLeg *own = &pl_project_signal (project, end->signal)->legs[end->leg];
    if (own->present && g_str_equal (own->label, was->legs[far_end->leg].label)) {
      end->road = *pl_project_road (project, end->signal, end->leg);
      return !pl_project_far_end (project, end->signal, end->leg);
    }
  }
  return FALSE;
}
