#include "edit/cells/pending.h"

#include "timing/offsets.h"

#include <string.h>

typedef struct {
  const char *controller_id;
  const char *plan_name;
  PlTiming base;
  PlTypedTiming typed;
  gboolean offset_typed; /* if not, the offset follows a new master or reference */
} Entry;

PlPendingTimings *
pl_pending_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (Entry));
}

/* A new clearance may move the start, which is no reason to lose the typed splits. */
static gboolean
is_for (const Entry *entry, const PlProject *project, int controller)
{
  const PlPlan *plan = pl_project_current_plan (project);
  PlTiming now = *pl_plan_timing (plan, controller);

  now.start = entry->base.start;
  return entry->controller_id == pl_project_controller (project, controller)->id &&
         entry->plan_name == plan->name && pl_timing_equal (&entry->base, &now);
}

static int
find_pending (const PlPendingTimings *pending, const PlProject *project, int controller)
{
  for (int i = 0; i < (int) pending->len; i++)
    if (is_for (&g_array_index (pending, Entry, i), project, controller))
      return i;
  return PL_NONE;
}

static int
find_controller (const Entry *entry, const PlProject *project)
{
  for (int controller = 0; controller < pl_project_n_controllers (project); controller++)
    if (is_for (entry, project, controller))
      return controller;
  return PL_NONE;
}

gboolean
pl_pending_holds (const PlPendingTimings *pending, const PlProject *project, int controller)
{
  return find_pending (pending, project, controller) != PL_NONE;
}

PlTypedTiming
pl_pending_read (const PlPendingTimings *pending, const PlProject *project, int controller)
{
  int index = find_pending (pending, project, controller);
  PlTypedTiming typed = pl_typed_timing_read (project, project->current_plan, controller);

  if (index != PL_NONE) {
    const PlTypedTiming *kept = &g_array_index (pending, Entry, index).typed;
    if (g_array_index (pending, Entry, index).offset_typed)
      typed.offset = kept->offset;
    typed.timing.cycle = kept->timing.cycle;
    memcpy (typed.timing.splits, kept->timing.splits, sizeof typed.timing.splits);
    memcpy (typed.timing.positions, kept->timing.positions, sizeof typed.timing.positions);
  }
  return typed;
}

void
pl_pending_discard (PlPendingTimings *pending, const PlProject *project, int controller)
{
  int index = find_pending (pending, project, controller);

  if (index != PL_NONE)
    g_array_remove_index (pending, index);
}

void
pl_pending_write (PlPendingTimings *pending, PlProject *project, int controller,
                  const PlTypedTiming *typed)
{
  const PlPlan *plan = pl_project_current_plan (project);
  Entry entry = {pl_project_controller (project, controller)->id, plan->name,
                 *pl_plan_timing (plan, controller), *typed,
                 typed->offset != pl_offset_get (plan, controller)};

  pl_pending_discard (pending, project, controller);
  if (!pl_edit_apply_typed_timing (project, controller, &entry.typed, NULL))
    g_array_append_val (pending, entry);
}

void
pl_pending_drop_lapsed (PlPendingTimings *pending, const PlProject *project)
{
  for (int i = (int) pending->len - 1; i >= 0; i--)
    if (find_controller (&g_array_index (pending, Entry, i), project) == PL_NONE)
      g_array_remove_index (pending, i);
}

int
pl_pending_latest (const PlPendingTimings *pending, const PlProject *project)
{
  int controller = PL_NONE;

  for (int i = (int) pending->len - 1; i >= 0 && controller == PL_NONE; i--)
    controller = find_controller (&g_array_index (pending, Entry, i), project);
  return controller;
}
