#include "model/control/plan-list.h"

#include "base/error.h"
#include "model/control/origin.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>
#include <string.h>

const PlPlan *
pl_project_existing_plan (const PlProject *project, int period)
{
  for (int index = 0; index < (int) project->plans->len; index++) {
    const PlPlan *plan = pl_project_plan (project, index);
    if (plan->existing && plan->period == period)
      return plan;
  }
  return NULL;
}

int
pl_project_newest_plan (const PlProject *project, int period, int except)
{
  for (int index = (int) project->plans->len - 1; index >= 0; index--)
    if (index != except && pl_project_plan (project, index)->period == period)
      return index;
  return PL_NONE;
}

static gboolean
has_name (gconstpointer plan, gconstpointer name)
{
  return g_str_equal (((const PlPlan *) plan)->name, name);
}

/* A period's first plan that no method made may be the street's timing, typed in and not marked. */
static gboolean
must_be_kept (const PlProject *project, const PlPlan *plan)
{
  int first = 0;

  while (pl_project_plan (project, first)->period != plan->period)
    first++;
  return plan->existing || (pl_project_plan (project, first) == plan && *plan->method == '\0');
}

gboolean
pl_project_check_room (const PlProject *project, int n_more, GError **error)
{
  return (int) project->plans->len + n_more <= PL_MAX_PLANS ||
         pl_fail (error, PL_ERROR_LIMIT,
                  _ ("A project holds at most %d plans; delete some to make room"), PL_MAX_PLANS);
}

gboolean
pl_project_adoption_adds (const PlProject *project, int current)
{
  return must_be_kept (project, pl_project_plan (project, current));
}

gboolean
pl_project_check_adoption (const PlProject *project, GError **error)
{
  return !pl_project_adoption_adds (project, project->current_plan) ||
         pl_project_check_room (project, 1, error);
}

static gboolean
is_taken (const PlProject *project, const char *name)
{
  return g_ptr_array_find_with_equal_func (project->plans, name, has_name, NULL);
}

const char *
pl_project_name_for_period (const PlProject *project, const char *stem, int period)
{
  const char *period_name = pl_project_period (project, period)->name;

  for (int number = 1;; number++) {
    g_autofree char *name = number == 1 ? g_strdup_printf ("%s (%s)", stem, period_name)
                                        : g_strdup_printf ("%s %d (%s)", stem, number, period_name);
    if (!is_taken (project, name))
      return g_intern_string (name);
  }
}

static const char *
name_proposal (const PlProject *project, int period)
{
  if (!is_taken (project, _ ("Proposed")))
    return g_intern_string (_ ("Proposed"));
  if (project->periods->len > 1)
    return pl_project_name_for_period (project, _ ("Proposed"), period);
  for (int number = 2;; number++) {
    g_autofree char *name = g_strdup_printf (_ ("Proposed %d"), number);
    if (!is_taken (project, name))
      return g_intern_string (name);
  }
}

static void
adopt (PlProject *project, PlPlan *plan, gboolean adds)
{
  PlPlan *current = g_ptr_array_index (project->plans, project->current_plan);

  plan->existing = FALSE;
  if (adds) {
    plan->name = name_proposal (project, plan->period);
    project->current_plan = (int) project->plans->len;
    g_ptr_array_add (project->plans, plan);
    return;
  }
  plan->name = current->name;
  project->plans->pdata[project->current_plan] = plan;
  pl_plan_unref (current);
}

void
pl_project_adopt_plan (PlProject *project, PlPlan *plan)
{
  adopt (project, plan, pl_project_adoption_adds (project, project->current_plan));
}

gboolean
pl_project_period_adoption_adds (const PlProject *project, int current)
{
  return pl_project_adoption_adds (project, current) ||
         pl_plan_is_hand_made (project, pl_project_plan (project, current));
}

/* "Proposed" or "Proposed 2", which nobody typed. */
static gboolean
is_plain_proposal (const char *name)
{
  if (!g_str_has_prefix (name, _ ("Proposed")))
    return FALSE;
  const char *rest = name + strlen (_ ("Proposed"));
  return rest[strspn (rest, " 0123456789")] == '\0';
}

void
pl_project_adopt_period_plan (PlProject *project, PlPlan *plan)
{
  adopt (project, plan, pl_project_period_adoption_adds (project, project->current_plan));
  if (project->periods->len > 1 && is_plain_proposal (plan->name))
    plan->name = pl_project_name_for_period (project, _ ("Proposed"), plan->period);
}

gboolean
pl_project_plan_follows (const PlProject *project, int plan)
{
  const PlPlan *current = pl_project_current_plan (project);
  const PlPlan *other = pl_project_plan (project, plan);

  /* A period's draft says nothing about another period whose plan in the street is known. */
  return plan == project->current_plan || current->existing ||
         (must_be_kept (project, current) && !other->existing &&
          (other->period == current->period || !pl_project_existing_plan (project, other->period)));
}

gboolean
pl_plans_share_phasing (const PlProject *project, const PlPlan *a, const PlPlan *b, int controller)
{
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (pl_project_signal (project, signal)->controller == controller &&
        !pl_assignments_equal (pl_plan_assignment (a, signal), pl_plan_assignment (b, signal)))
      return FALSE;
  return pl_phasings_equal (pl_plan_phasing (a, controller), pl_plan_phasing (b, controller));
}

void
pl_plan_take_phasing (const PlProject *project, PlPlan *plan, const PlPlan *source, int controller)
{
  pl_shared_list_share (&plan->phasings, source->phasings, controller);
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (pl_project_signal (project, signal)->controller == controller)
      pl_shared_list_share (&plan->assignments, source->assignments, signal);
}
