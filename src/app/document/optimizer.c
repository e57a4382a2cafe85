#include "app/document/optimizer.h"

#include "base/error.h"
#include "edit/plans.h"
#include "io/text/file.h"
#include "model/control/origin.h"
#include "model/control/zones.h"
#include "model/network/route-list.h"
#include "optimize/periods.h"

#include <glib/gi18n-lib.h>

typedef struct {
  PlProject *project;
  PlSettings settings;
  GArray *starts;     /* int: the plans to start from; the one to show comes last */
  GPtrArray *results; /* a PlResult for each */
  char *model_path;
  gboolean all_periods;
  gboolean on_curve; /* at a cycle of the curve of the plan that it starts from */
} Search;

struct _PlOptimizer {
  GObject parent_instance;
  PlDocument *document;
  PlRunner *runner;
  PlProject *searched; /* the snapshot of the latest search to begin */
  PlPlan *warned_plan;
  GPtrArray *warnings;
};

G_DEFINE_FINAL_TYPE (PlOptimizer, pl_optimizer, G_TYPE_OBJECT)

enum { CHANGED, APPLIED, OUTDATED, N_SIGNALS };
static guint signals[N_SIGNALS];

static void
free_search (gpointer data)
{
  Search *search = data;

  pl_project_unref (search->project);
  g_array_unref (search->starts);
  g_clear_pointer (&search->results, g_ptr_array_unref);
  g_free (search->model_path);
  g_free (search);
}

static const PlPlan *
start_plan (const Search *search, guint index)
{
  return pl_project_plan (search->project, g_array_index (search->starts, int, index));
}

static gboolean
check_room (const Search *search, const PlProject *project, GError **error)
{
  int n_more = 0;

  for (guint i = 0; i < search->starts->len; i++)
    n_more += (search->all_periods ? pl_project_period_adoption_adds : pl_project_adoption_adds) (
        project, g_array_index (search->starts, int, i));
  return pl_project_check_room (project, n_more, error);
}

static gboolean
work (gpointer data, const PlRequest *hooks, GError **error)
{
  Search *search = data;
  PlRequest request = *hooks;
  g_autofree const PlPlan **starts = g_new (const PlPlan *, search->starts->len);

  if (!search->model_path && !check_room (search, search->project, error))
    return FALSE;
  pl_request_read_project (&request, search->project);
  request.settings = search->settings;
  if (search->model_path)
    request.model_format = pl_model_format_of_path (search->model_path);
  if (search->model_path)
    request.preview = NULL;
  for (guint i = 0; i < search->starts->len; i++)
    starts[i] = start_plan (search, i);
  search->results =
      pl_optimize_periods (search->project, starts, (int) search->starts->len, &request, error);
  return search->results != NULL;
}

/* Edits that the search never read, such as the title block or the units, do not spoil it. */
static gboolean
still_applies (const Search *search, const PlProject *project)
{
  if (!pl_projects_share_street (search->project, project))
    return FALSE;
  for (guint i = 0; i < search->starts->len; i++) {
    int index = g_array_index (search->starts, int, i);
    if (index >= (int) project->plans->len ||
        pl_project_plan (project, index)->existing != start_plan (search, i)->existing ||
        !pl_plans_match (pl_project_plan (project, index), start_plan (search, i)))
      return FALSE;
  }
  return TRUE;
}

static void
announce (PlOptimizer *self, const Search *search, const PlResult *result)
{
  PlText cycle = pl_plan_cycle_text (search->project, result->plan);
  PlText seconds = pl_number_fixed (result->solve_s, result->solve_s < 1 ? 2 : 1);
  guint n_periods = search->starts->len;

  if (n_periods > 1)
    pl_document_say (self->document,
                     ngettext ("Optimized %u period", "Optimized %u periods", n_periods),
                     n_periods);
  else if (result->optimal)
    pl_document_say (self->document, _ ("Optimal %s plan: a cycle of %s s, solved in %s s"),
                     pl_method_title (result->method), cycle.text, seconds.text);
  else
    pl_document_say (self->document, _ ("Best plan found: a cycle of %s s, searched in %s s"),
                     cycle.text, seconds.text);
}

static void
apply_results (gpointer owner, gpointer data)
{
  PlOptimizer *self = owner;
  Search *search = data;

  pl_document_flush (self->document);
  if (!still_applies (search, pl_document_get_project (self->document))) {
    g_signal_emit (self, signals[OUTDATED], 0);
    return;
  }
  /* Plans may have been added while the search ran. */
  g_autoptr (GError) error = NULL;
  if (!check_room (search, pl_document_get_project (self->document), &error)) {
    pl_document_say (self->document, "%s", error->message);
    return;
  }
  PlProject *project = pl_document_edit (self->document);
  int in_sight = project->current_plan;
  gboolean moved_on = in_sight != search->project->current_plan;
  g_ptr_array_set_size (self->warnings, 0);
  for (guint i = 0; i < search->results->len; i++) {
    const PlResult *result = g_ptr_array_index (search->results, i);
    project->current_plan = g_array_index (search->starts, int, i);
    PlPlan *plan = pl_plan_copy (result->plan);
    if (search->on_curve)
      pl_plan_take_curve (plan, start_plan (search, i));
    (search->all_periods ? pl_project_adopt_period_plan : pl_project_adopt_plan) (project, plan);
    for (guint w = 0; w < result->warnings->len; w++)
      pl_warn (self->warnings, "%s", (const char *) g_ptr_array_index (result->warnings, w));
  }
  pl_plan_unref (self->warned_plan);
  self->warned_plan = pl_plan_copy (pl_project_current_plan (project));

  const PlResult *last = g_ptr_array_index (search->results, search->results->len - 1);
  if (moved_on) {
    pl_document_say (self->document, _ ("The result is in the plan “%s”"),
                     pl_project_current_plan (project)->name);
    project->current_plan = in_sight;
  } else {
    announce (self, search, last);
  }
  pl_document_commit (self->document, project);
  g_signal_emit (self, signals[CHANGED], 0);
  if (!moved_on)
    g_signal_emit (self, signals[APPLIED], 0);
}

static gboolean
write_model (gpointer data, const PlRequest *hooks, GError **error)
{
  Search *search = data;

  if (!work (search, hooks, error))
    return FALSE;
  const PlResult *result = g_ptr_array_index (search->results, 0);
  if (!result->model)
    return pl_fail (
        error, PL_ERROR_VALUE,
        _ ("“%s” solves no linear program here. Choose another method in the optimizer settings."),
        pl_method_title (result->method));
  return pl_file_write (search->model_path, result->model, strlen (result->model), error);
}

static void
announce_model (gpointer owner, gpointer data)
{
  g_autofree char *name = g_filename_display_basename (((Search *) data)->model_path);

  pl_document_say (PL_OPTIMIZER (owner)->document, _ ("Exported “%s”"), name);
}

static const PlJobKind optimizing = {N_ ("Optimizing…"), N_ ("No Plan Was Made"), work,
                                     apply_results, free_search};
static const PlJobKind writing_model = {N_ ("Building the model…"), N_ ("Could Not Export"),
                                        write_model, announce_model, free_search};

static Search *
search_new (PlOptimizer *self)
{
  const PlProject *project = pl_document_get_project (self->document);
  Search *search = g_new0 (Search, 1);

  g_clear_pointer (&self->searched, pl_project_unref);
  self->searched = pl_project_ref (project);
  search->project = pl_project_ref (project);
  search->settings = project->settings;
  search->starts = g_array_new (FALSE, FALSE, sizeof (int));
  g_array_append_vals (search->starts, &project->current_plan, 1);
  return search;
}

void
pl_optimizer_run (PlOptimizer *self, guint keep)
{
  Search *search = search_new (self);

  search->settings.keep |= keep;
  if (keep & PL_KEEP_CYCLE)
    search->settings.keep &= ~PL_KEEP_OFFSET;
  pl_runner_start (self->runner, &optimizing, self, search);
}

gboolean
pl_optimizer_offers_cycles (PlOptimizer *self)
{
  const PlProject *project = pl_document_get_project (self->document);
  const PlPlan *plan = pl_project_current_plan (project);

  /* With zones the curve is of only one of them, and its cycle would be forced on all. */
  return plan->origin && !*plan->origin->zone_signal &&
         (!*plan->origin->route ||
          pl_project_find_route (project, plan->origin->route) == project->current_route) &&
         pl_plan_curve_state (project, plan) == PL_CURVE_HOLDS;
}

void
pl_optimizer_run_at_cycle (PlOptimizer *self, PlTime cycle)
{
  if (pl_runner_is_busy (self->runner) || !pl_optimizer_offers_cycles (self))
    return;
  Search *search = search_new (self);
  search->on_curve = TRUE;
  pl_method_parse (start_plan (search, 0)->method, &search->settings.method, NULL);
  search->settings.cycle_min = search->settings.cycle_max = cycle;
  search->settings.widen_cycles = search->settings.choose_zones = FALSE;
  search->settings.keep &= ~PL_KEEP_CYCLE;
  pl_runner_start (self->runner, &optimizing, self, search);
}

void
pl_optimizer_run_all_periods (PlOptimizer *self)
{
  g_autoptr (PlProject) project = pl_document_edit (self->document);
  g_autoptr (GArray) others = g_array_new (FALSE, FALSE, sizeof (int));

  for (int period = 0; period < (int) project->periods->len; period++) {
    int plan = pl_edit_plan_of_period (project, period);
    if (plan != project->current_plan)
      g_array_append_val (others, plan);
  }
  g_autoptr (GError) error = NULL;
  if (!pl_project_check_room (project, 0, &error)) {
    pl_document_say (self->document, "%s", error->message);
    return;
  }
  if (project->plans->len != pl_document_get_project (self->document)->plans->len)
    pl_document_commit (self->document, g_steal_pointer (&project));

  Search *search = search_new (self);
  search->all_periods = TRUE;
  g_array_prepend_vals (search->starts, others->data, others->len);
  pl_runner_start (self->runner, &optimizing, self, search);
}

void
pl_optimizer_write_model (PlOptimizer *self, const char *path)
{
  Search *search = search_new (self);

  search->model_path = g_strdup (path);
  pl_runner_start (self->runner, &writing_model, self, search);
}

const GPtrArray *
pl_optimizer_get_warnings (PlOptimizer *self)
{
  if (self->warned_plan &&
      pl_plans_match (self->warned_plan, pl_document_get_plan (self->document)))
    return self->warnings;
  return NULL;
}

static void
on_document_changed (PlOptimizer *self)
{
  const PlProject *project = pl_document_get_project (self->document);

  /* They still hold where only another route was chosen. */
  if (!self->searched || !pl_projects_share_street (self->searched, project) ||
      pl_project_current_plan (self->searched) != pl_project_current_plan (project))
    pl_runner_drop_previews (self->runner);
}

PlOptimizer *
pl_optimizer_new (PlDocument *document, PlRunner *runner)
{
  PlOptimizer *self = g_object_new (PL_TYPE_OPTIMIZER, NULL);

  self->document = g_object_ref (document);
  self->runner = g_object_ref (runner);
  g_signal_connect_object (document, "changed", G_CALLBACK (on_document_changed), self,
                           G_CONNECT_SWAPPED);
  return self;
}

static void
pl_optimizer_finalize (GObject *object)
{
  PlOptimizer *self = PL_OPTIMIZER (object);

  g_object_unref (self->document);
  g_object_unref (self->runner);
  g_clear_pointer (&self->searched, pl_project_unref);
  pl_plan_unref (self->warned_plan);
  g_ptr_array_unref (self->warnings);
  G_OBJECT_CLASS (pl_optimizer_parent_class)->finalize (object);
}

static void
pl_optimizer_class_init (PlOptimizerClass *klass)
{
  static const char *const names[N_SIGNALS] = {"changed", "applied", "outdated"};

  G_OBJECT_CLASS (klass)->finalize = pl_optimizer_finalize;
  for (int i = 0; i < N_SIGNALS; i++)
    signals[i] = g_signal_new (names[i], PL_TYPE_OPTIMIZER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
}

static void
pl_optimizer_init (PlOptimizer *self)
{
  self->warnings = pl_warnings_new ();
}
