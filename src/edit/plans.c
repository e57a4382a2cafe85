#include "edit/plans.h"

#include "base/error.h"
#include "edit/street.h"
#include "edit/usual-hours.h"
#include "model/control/origin.h"
#include "model/control/zones.h"
#include "model/network/surroundings.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef int (*FindName) (const PlProject *project, const char *name);

static const char *
draft_name (void)
{
  /* Translators: the name of a new street's first plan, whose timings are placeholders. */
  return g_intern_string (C_ ("plan", "Draft"));
}

void
pl_plan_make_draft (PlPlan *plan)
{
  plan->name = draft_name ();
  plan->existing = FALSE;
}

PlProject *
pl_project_new_draft (PlPractice practice, PlUnits units)
{
  PlProject *project = pl_project_new ();

  pl_edit_set_practice (project, practice);
  project->units = units;
  project->report.page.diagram_seconds = project->report.page.diagram_phases =
      practice == PL_PRACTICE_KOREAN;
  pl_plan_make_draft (pl_project_edit_current_plan (project));
  return project;
}

int
pl_project_find_plan (const PlProject *project, const char *name)
{
  for (int plan = 0; plan < (int) project->plans->len; plan++)
    if (g_str_equal (pl_project_plan (project, plan)->name, name))
      return plan;
  return PL_NONE;
}

static int
find_period (const PlProject *project, const char *name)
{
  for (int period = 0; period < (int) project->periods->len; period++)
    if (g_str_equal (pl_project_period (project, period)->name, name))
      return period;
  return PL_NONE;
}

/* "Proposed" and "Proposed 2" both lead to the first free one of "Proposed 2", "Proposed 3"… */
static const char *
numbered_name (const PlProject *project, const char *name, FindName find)
{
  g_autoptr (GRegex) number = g_regex_new (" [0-9]{1,2}$", 0, 0, NULL);
  g_autofree char *stem = g_regex_replace_literal (number, name, -1, 0, "", 0, NULL);

  for (int count = 2;; count++) {
    g_autofree char *candidate = g_strdup_printf ("%s %d", stem, count);
    if (find (project, candidate) == PL_NONE)
      return g_intern_string (candidate);
  }
}

static gboolean
set_name (const PlProject *project, int index, FindName find, const char *text, const char **name,
          GError **error)
{
  g_autofree char *trimmed = g_strstrip (g_strdup (text));
  int holder = find (project, trimmed);

  if (*trimmed == '\0')
    return pl_fail (error, PL_ERROR_VALUE, _ ("A name cannot be empty"));
  if (holder != PL_NONE && holder != index)
    return pl_fail (error, PL_ERROR_VALUE, _ ("The name “%s” is taken"), trimmed);
  *name = g_intern_string (trimmed);
  return TRUE;
}

/* What comes before the period in a name such as "Proposed (PM)"; NULL for any other name. */
static char *
dup_stem (const char *name, const char *period_name)
{
  g_autofree char *ending = g_strdup_printf (" (%s)", period_name);

  return g_str_has_suffix (name, ending) ? g_strndup (name, strlen (name) - strlen (ending)) : NULL;
}

static int
append_copy (PlProject *project, const PlPlan *plan)
{
  g_autofree char *stem = dup_stem (plan->name, pl_project_period (project, plan->period)->name);
  PlPlan *copy = pl_plan_copy (plan);

  copy->name = stem ? pl_project_name_for_period (project, stem, plan->period)
                    : numbered_name (project, plan->name, pl_project_find_plan);
  g_ptr_array_add (project->plans, copy);
  return (int) project->plans->len - 1;
}

/* What runs at one time of day says nothing of another, so the copy is only a start. */
static int
append_draft (PlProject *project, const PlPlan *plan, int period)
{
  PlPlan *draft = pl_plan_copy (plan);

  draft->name = pl_project_name_for_period (project, draft_name (), period);
  draft->period = period;
  draft->existing = FALSE;
  draft->method = g_intern_static_string ("");
  g_clear_pointer (&draft->origin, pl_plan_origin_unref);
  g_ptr_array_add (project->plans, draft);
  return (int) project->plans->len - 1;
}

gboolean
pl_edit_duplicate_plan (PlProject *project, int plan, GError **error)
{
  const PlPlan *original = pl_project_plan (project, plan);

  if (!pl_project_check_room (project, 1, error))
    return FALSE;
  project->current_plan = plan;
  if (original->existing)
    pl_project_adopt_plan (project, pl_plan_copy (original));
  else
    project->current_plan = append_copy (project, original);
  return TRUE;
}

gboolean
pl_edit_rename_plan (PlProject *project, int plan, const char *name, GError **error)
{
  return set_name (project, plan, pl_project_find_plan, name,
                   &pl_project_edit_plan (project, plan)->name, error);
}

static void
remove_plan (PlProject *project, int plan)
{
  g_ptr_array_remove_index (project->plans, plan);
  if (project->current_plan > plan)
    project->current_plan--;
}

gboolean
pl_edit_delete_plan (PlProject *project, int plan, GError **error)
{
  int heir = pl_project_newest_plan (project, pl_project_plan (project, plan)->period, plan);

  if (heir == PL_NONE)
    return pl_fail (error, PL_ERROR_VALUE, _ ("A period needs at least one plan"));
  if (project->current_plan == plan)
    project->current_plan = heir;
  remove_plan (project, plan);
  return TRUE;
}

void
pl_edit_mark_existing (PlProject *project, int plan, gboolean existing)
{
  PlPlan *marked = pl_project_edit_plan (project, plan);

  for (int other = 0; existing && other < (int) project->plans->len; other++)
    if (pl_project_plan (project, other)->period == marked->period)
      pl_project_edit_plan (project, other)->existing = FALSE;
  marked->existing = existing;
  if (existing && marked->name == draft_name ())
    pl_edit_rename_plan (project, plan, _ ("Existing"), NULL);
  g_autofree char *stem =
      dup_stem (marked->name, pl_project_period (project, marked->period)->name);
  if (existing && g_strcmp0 (stem, draft_name ()) == 0)
    marked->name = pl_project_name_for_period (project, _ ("Existing"), marked->period);
}

PlPlan *
pl_edit_working_plan (PlProject *project, GError **error)
{
  if (pl_project_current_plan (project)->existing &&
      !pl_edit_duplicate_plan (project, project->current_plan, error))
    return NULL;
  return pl_project_edit_current_plan (project);
}

/* Takes @period. Its draft, a copy of what @model runs, becomes the current plan. */
static gboolean
append_period (PlProject *project, PlPeriod *period, int model, GError **error)
{
  g_autoptr (PlPeriod) owned = period;
  const PlPlan *plan = pl_project_existing_plan (project, model);

  /* A period without plans first gets one of its own. */
  if (!pl_project_check_room (
          project, pl_project_newest_plan (project, model, PL_NONE) == PL_NONE ? 2 : 1, error))
    return FALSE;
  if (project->periods->len >= PL_MAX_PLANS)
    return pl_fail (error, PL_ERROR_LIMIT, _ ("A project holds at most %d periods"), PL_MAX_PLANS);
  if (!plan)
    plan = pl_project_plan (project, pl_edit_plan_of_period (project, model));
  g_ptr_array_add (project->periods, g_steal_pointer (&owned));
  project->current_plan = append_draft (project, plan, (int) project->periods->len - 1);
  return TRUE;
}

const char *
pl_project_free_period_name (const PlProject *project, const char *name)
{
  return find_period (project, name) == PL_NONE ? g_intern_string (name)
                                                : numbered_name (project, name, find_period);
}

gboolean
pl_edit_duplicate_period (PlProject *project, int period, GError **error)
{
  PlPeriod *copy = pl_period_copy (pl_project_period (project, period));

  copy->name = pl_project_free_period_name (project, copy->name);
  copy->schedule = (PlSchedule){0};
  copy->pattern = 0;
  g_clear_pointer (&copy->surroundings, pl_surroundings_unref);
  return append_period (project, copy, period, error);
}

gboolean
pl_edit_add_period (PlProject *project, const char *name, GError **error)
{
  return set_name (project, PL_NONE, find_period, name, &name, error) &&
         append_period (project, pl_period_new (name, pl_project_n_signals (project)),
                        pl_project_current_plan (project)->period, error);
}

gboolean
pl_edit_rename_period (PlProject *project, int period, const char *name, GError **error)
{
  PlPeriod *renamed = pl_project_edit_period (project, period);
  const char *old_name = renamed->name;

  if (!set_name (project, period, find_period, name, &renamed->name, error))
    return FALSE;
  for (int index = 0; index < (int) project->plans->len && renamed->name != old_name; index++) {
    g_autofree char *stem = dup_stem (pl_project_plan (project, index)->name, old_name);
    if (stem && pl_project_plan (project, index)->period == period)
      pl_project_edit_plan (project, index)->name =
          pl_project_name_for_period (project, stem, period);
  }
  return TRUE;
}

gboolean
pl_edit_delete_period (PlProject *project, int period, GError **error)
{
  if (project->periods->len == 1)
    return pl_fail (error, PL_ERROR_VALUE, _ ("A project needs at least one period"));
  if (pl_project_current_plan (project)->period == period)
    project->current_plan = pl_edit_plan_of_period (project, period == 0 ? 1 : period - 1);
  for (int index = (int) project->plans->len - 1; index >= 0; index--) {
    const PlPlan *plan = pl_project_plan (project, index);
    if (plan->period == period)
      remove_plan (project, index);
    else if (plan->period > period)
      pl_project_edit_plan (project, index)->period--;
  }
  g_ptr_array_remove_index (project->periods, period);
  return TRUE;
}

gboolean
pl_edit_add_hours (PlProject *project, int period, GError **error)
{
  PlSpan span = pl_usual_hours (project, period);
  PlSchedule *schedule = &pl_project_edit_period (project, period)->schedule;

  if (schedule->count == PL_MAX_SPANS)
    return pl_fail (error, PL_ERROR_LIMIT, _ ("A period holds at most %d spans of hours"),
                    PL_MAX_SPANS);
  schedule->at[schedule->count++] = span;
  return TRUE;
}

void
pl_edit_remove_hours (PlProject *project, int period, int span)
{
  PlSchedule *schedule = &pl_project_edit_period (project, period)->schedule;

  schedule->count--;
  memmove (&schedule->at[span], &schedule->at[span + 1],
           (schedule->count - span) * sizeof (PlSpan));
}

int
pl_edit_plan_of_period (PlProject *project, int period)
{
  const PlPlan *current = pl_project_current_plan (project);
  int found = current->period == period ? project->current_plan
                                        : pl_project_newest_plan (project, period, PL_NONE);

  return found != PL_NONE ? found : append_draft (project, current, period);
}

/* Snapshots are copied byte for byte, padding included, so this errs only toward "different". */
static gboolean
same_records (GArray *a, GArray *b)
{
  return a->len == b->len &&
         (a->len == 0 ||
          memcmp (a->data, b->data, (gsize) a->len * g_array_get_element_size (a)) == 0);
}

static gboolean
same_routes (const PlProject *a, const PlProject *b)
{
  gboolean same = pl_project_n_routes (a) == pl_project_n_routes (b);

  for (int index = 0; same && index < pl_project_n_routes (a); index++)
    same =
        pl_project_route (a, index)->weight == pl_project_route (b, index)->weight &&
        same_records (pl_project_route (a, index)->stations, pl_project_route (b, index)->stations);
  return same;
}

gboolean
pl_projects_share_street (const PlProject *a, const PlProject *b)
{
  if (a->practice != b->practice || a->ped_clear_in_yellow != b->ped_clear_in_yellow ||
      a->settings.pretimed != b->settings.pretimed || a->settings.alone != b->settings.alone ||
      a->settings.drivers != b->settings.drivers || a->periods->len != b->periods->len ||
      !pl_shared_lists_equal (a->signals, b->signals) ||
      !pl_shared_lists_equal (a->links, b->links) ||
      !pl_shared_lists_equal (a->controllers, b->controllers) || !same_routes (a, b))
    return FALSE;
  for (int period = 0; period < (int) a->periods->len; period++)
    if (!pl_shared_lists_equal (pl_project_period (a, period)->demands,
                                pl_project_period (b, period)->demands))
      return FALSE;
  return TRUE;
}

gboolean
pl_plans_share_all_but_timings (const PlPlan *a, const PlPlan *b)
{
  return a->period == b->period && pl_zones_equal (a, b) &&
         pl_shared_lists_equal (a->phasings, b->phasings) &&
         pl_shared_lists_equal (a->assignments, b->assignments);
}

gboolean
pl_plans_match (const PlPlan *a, const PlPlan *b)
{
  return pl_plans_share_all_but_timings (a, b) && same_records (a->timings, b->timings);
}

gboolean
pl_plans_share_limits (const PlPlan *a, const PlPlan *b)
{
  gboolean same = pl_plans_share_all_but_timings (a, b);

  for (int index = 0; same && index < (int) a->timings->len; index++) {
    const PlTiming *one = pl_plan_timing (a, index), *other = pl_plan_timing (b, index);
    same = one->locks == other->locks &&
           (!one->locks ||
            (pl_timing_equal (one, other) && one->uncoordinated == other->uncoordinated));
  }
  return same;
}

gboolean
pl_splits_differ (const PlProject *before, const PlProject *after, int plan, int signal)
{
  int old_signal = pl_project_find_signal (before, pl_project_signal (after, signal)->id);

  if (old_signal == PL_NONE)
    return FALSE;
  const PlTiming *was = pl_project_timing_at (before, pl_project_plan (before, plan), old_signal);
  const PlTiming *is = pl_project_timing_at (after, pl_project_plan (after, plan), signal);
  return memcmp (was->splits, is->splits, sizeof is->splits) != 0;
}
