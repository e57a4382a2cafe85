#include "app/document/hand-edits.h"

#include "edit/plans.h"

#include <glib/gi18n-lib.h>

gboolean
pl_hand_edit_is_allowed (PlDocument *document, const PlHandEdit *edit)
{
  g_autoptr (GError) error = NULL;

  if (pl_document_get_plan_error (document))
    pl_document_say (document, "%s", pl_document_get_plan_error (document));
  else if (!pl_hand_edit_check (pl_document_get_project (document), pl_document_get_plan (document),
                                edit, &error))
    pl_document_say (document, "%s", error->message);
  else
    return TRUE;
  return FALSE;
}

PlPlan *
pl_hand_working_plan (PlDocument *document, PlProject *copy)
{
  gboolean forks = pl_project_current_plan (copy)->existing;
  g_autoptr (GError) error = NULL;
  PlPlan *plan = pl_edit_working_plan (copy, &error);

  if (!plan)
    pl_document_say (document, "%s", error->message);
  else if (forks)
    pl_document_say (document, _ ("The plan in the street is kept; your changes go into “%s”"),
                     plan->name);
  return plan;
}

void
pl_hand_edit_drag (PlDocument *document, const PlProject *base, const PlHandEdit *edit)
{
  const PlProject *shown = pl_document_get_project (document);
  const PlPlan *start = pl_project_current_plan (base);
  g_autoptr (PlPlan) edited = pl_plan_copy (start);
  int own = pl_project_signal (base, edit->signal)->controller;
  g_autoptr (GError) error = NULL;

  if (!pl_projects_share_street (base, shown) ||
      !pl_plans_share_all_but_timings (start, pl_project_current_plan (shown)))
    return;
  if (!pl_edit_by_hand (base, edited, edit, &error)) {
    pl_document_say (document, "%s", error->message);
    return;
  }
  if (pl_timing_equal (pl_plan_timing (edited, own),
                       pl_plan_timing (pl_project_current_plan (shown), own)))
    return;

  g_autoptr (PlProject) project = pl_document_edit (document);
  PlPlan *plan = pl_hand_working_plan (document, project);
  if (!plan)
    return;
  g_autofree char *key = g_strdup_printf ("hand %d %d %d", edit->kind, edit->signal, edit->phase);
  for (int index = 0; index < pl_project_n_controllers (base); index++)
    if (index == own ||
        !pl_timing_equal (pl_plan_timing (edited, index), pl_plan_timing (start, index)))
      *pl_plan_edit_timing (plan, index) = *pl_plan_timing (edited, index);
  pl_document_commit_merged (document, g_steal_pointer (&project),
                             edit->kind == PL_HAND_SWAP_LEFT ? NULL : key);
}

void
pl_hand_edit_apply (PlDocument *document, const PlHandEdit *edit)
{
  if (pl_hand_edit_is_allowed (document, edit))
    pl_hand_edit_drag (document, pl_document_get_project (document), edit);
}

void
pl_hand_set_locks (PlDocument *document, int signal, guint locks)
{
  PlProject *project = pl_document_edit (document);

  pl_project_edit_timing_at (project, pl_project_edit_current_plan (project), signal)->locks =
      locks;
  pl_document_commit (document, project);
}
