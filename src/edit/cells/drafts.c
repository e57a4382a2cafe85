#include "edit/cells/drafts.h"

#include "timing/offsets.h"

#include <string.h>

typedef struct {
  const char *controller_id;
  const char *plan_name;
  PlTiming base;
  PlTimingSheet sheet;
  gboolean offset_typed; /* if not, the offset follows a new master or reference */
} Draft;

PlDrafts *
pl_drafts_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (Draft));
}

/* A new clearance may move the start, which is no reason to lose the typed splits. */
static gboolean
is_for (const Draft *draft, const PlProject *project, int controller)
{
  const PlPlan *plan = pl_project_current_plan (project);
  PlTiming now = *pl_plan_timing (plan, controller);

  now.start = draft->base.start;
  return draft->controller_id == pl_project_controller (project, controller)->id &&
         draft->plan_name == plan->name && pl_timing_equal (&draft->base, &now);
}

static int
find_draft (const PlDrafts *drafts, const PlProject *project, int controller)
{
  for (int i = 0; i < (int) drafts->len; i++)
    if (is_for (&g_array_index (drafts, Draft, i), project, controller))
      return i;
  return PL_NONE;
}

static int
find_controller (const Draft *draft, const PlProject *project)
{
  for (int controller = 0; controller < pl_project_n_controllers (project); controller++)
    if (is_for (draft, project, controller))
      return controller;
  return PL_NONE;
}

gboolean
pl_drafts_hold (const PlDrafts *drafts, const PlProject *project, int controller)
{
  return find_draft (drafts, project, controller) != PL_NONE;
}

PlTimingSheet
pl_drafts_read (const PlDrafts *drafts, const PlProject *project, int controller)
{
  int index = find_draft (drafts, project, controller);
  PlTimingSheet sheet = pl_timing_sheet_read (project, project->current_plan, controller);

  if (index != PL_NONE) {
    const PlTimingSheet *draft = &g_array_index (drafts, Draft, index).sheet;
    if (g_array_index (drafts, Draft, index).offset_typed)
      sheet.offset = draft->offset;
    sheet.timing.cycle = draft->timing.cycle;
    memcpy (sheet.timing.splits, draft->timing.splits, sizeof sheet.timing.splits);
    memcpy (sheet.timing.positions, draft->timing.positions, sizeof sheet.timing.positions);
  }
  return sheet;
}

void
pl_drafts_discard (PlDrafts *drafts, const PlProject *project, int controller)
{
  int index = find_draft (drafts, project, controller);

  if (index != PL_NONE)
    g_array_remove_index (drafts, index);
}

void
pl_drafts_write (PlDrafts *drafts, PlProject *project, int controller, const PlTimingSheet *sheet)
{
  const PlPlan *plan = pl_project_current_plan (project);
  Draft draft = {pl_project_controller (project, controller)->id, plan->name,
                 *pl_plan_timing (plan, controller), *sheet,
                 sheet->offset != pl_offset_get (plan, controller)};

  pl_drafts_discard (drafts, project, controller);
  if (!pl_edit_apply_timing_sheet (project, controller, &draft.sheet, NULL))
    g_array_append_val (drafts, draft);
}

void
pl_drafts_drop_lapsed (PlDrafts *drafts, const PlProject *project)
{
  for (int i = (int) drafts->len - 1; i >= 0; i--)
    if (find_controller (&g_array_index (drafts, Draft, i), project) == PL_NONE)
      g_array_remove_index (drafts, i);
}

int
pl_drafts_latest (const PlDrafts *drafts, const PlProject *project)
{
  int controller = PL_NONE;

  for (int i = (int) drafts->len - 1; i >= 0 && controller == PL_NONE; i--)
    controller = find_controller (&g_array_index (drafts, Draft, i), project);
  return controller;
}
