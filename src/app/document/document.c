#include "app/document/document.h"

#include "edit/plans.h"
#include "eval/measures/evaluator.h"
#include "io/project/project-file.h"
#include "io/text/file.h"
#include "model/control/plan-list.h"
#include "model/network/route-list.h"
#include "model/street/arterial.h"
#include "model/street/routes.h"
#include "timing/layout.h"

#include <glib/gi18n-lib.h>

/* A step takes only the memory of what it changed. */
#define MAX_UNDO_STEPS 200

/* Among more signals, an evaluation at each step would slow a drag down. Their figures follow it no
 * faster than they can be read. */
#define MOST_SIGNALS_AT_EACH_STEP 50
#define FIGURES_EVERY_MS 200

struct _PlDocument {
  GObject parent_instance;
  PlProject *project;
  PlProject *saved; /* NULL if no snapshot matches the file */
  GPtrArray *undo;
  GPtrArray *redo;
  char *merge_key;
  GFile *file;
  char *stamp;
  guint generation;
  int selected;
  gboolean evaluated;
  PlEvaluation *evaluation;
  GError *plan_error;
  GArray *problems;
  PlDrag drag;
  PlEvaluator *evaluator;
  PlProject *before_drag;
  gint64 figures_due_us;
  guint catch_up_id;
  /* The plan in the street is scored once, not at each step of a drag. */
  PlProject *scored;
  PlPlan *existing;
  PlEvaluation *existing_evaluation;
};

G_DEFINE_FINAL_TYPE (PlDocument, pl_document, G_TYPE_OBJECT)

enum { CHANGED, SELECTION_CHANGED, STATE_CHANGED, FLUSH, MESSAGE, N_SIGNALS };
static guint signals[N_SIGNALS];

static void
forget_evaluation (PlDocument *self)
{
  self->evaluated = FALSE;
  g_clear_pointer (&self->evaluation, pl_evaluation_free);
  g_clear_error (&self->plan_error);
}

static void
forget_results (PlDocument *self)
{
  forget_evaluation (self);
  g_clear_pointer (&self->problems, g_array_unref);
}

static void
forget_drag (PlDocument *self)
{
  self->drag = PL_DRAG_NONE;
  g_clear_handle_id (&self->catch_up_id, g_source_remove);
  g_clear_pointer (&self->evaluator, pl_evaluator_free);
  g_clear_pointer (&self->before_drag, pl_project_unref);
}

static void
forget_existing (PlDocument *self)
{
  g_clear_pointer (&self->scored, pl_project_unref);
  g_clear_pointer (&self->existing, pl_plan_unref);
  g_clear_pointer (&self->existing_evaluation, pl_evaluation_free);
}

/* The selection stays with its signal when others come and go, but never leaves the chosen route.
 */
static int
selection_in (PlDocument *self, const PlProject *project)
{
  if (self->selected == PL_NONE)
    return pl_arterial_signal (project, 0);
  int found =
      pl_project_find_signal (project, pl_project_signal (self->project, self->selected)->id);
  int last = pl_route_n_stations (pl_project_arterial (project)) - 1;
  int station = project->current_route == self->project->current_route
                    ? pl_arterial_place (self->project, self->selected)
                    : 0;
  return pl_arterial_place (project, found) != PL_NONE
             ? found
             : pl_arterial_signal (project, MIN (station, last));
}

/* Takes @project, for which the results that are kept must hold. */
static void
swap_snapshot (PlDocument *self, PlProject *project, int selected)
{
  PlProject *before = self->project;
  int selected_before = self->selected;

  self->selected = selected;
  self->project = project;
  g_signal_emit (self, signals[CHANGED], 0);
  if (self->selected != selected_before)
    g_signal_emit (self, signals[SELECTION_CHANGED], 0);
  g_signal_emit (self, signals[STATE_CHANGED], 0);
  pl_project_unref (before);
}

static void
show_snapshot (PlDocument *self, PlProject *project)
{
  forget_drag (self);
  forget_results (self);
  swap_snapshot (self, project, selection_in (self, project));
}

/* An evaluation has the figures of every route, so choosing another needs no new one. */
static const PlEvaluation *
follow_route (PlEvaluation *evaluation, const PlProject *project)
{
  if (!evaluation)
    return NULL;
  const PlRouteResult *route =
      &g_array_index (evaluation->routes, PlRouteResult, project->current_route);
  memcpy (evaluation->directions, route->directions, sizeof route->directions);
  memcpy (evaluation->bands, route->bands, sizeof route->bands);
  return evaluation;
}

static void
set_file (PlDocument *self, GFile *file)
{
  g_set_object (&self->file, file);
  g_free (self->stamp);
  self->stamp = file ? pl_file_stamp (g_file_peek_path (file)) : NULL;
}

PlDocument *
pl_document_new (void)
{
  return g_object_new (PL_TYPE_DOCUMENT, NULL);
}

void
pl_document_reset (PlDocument *self, PlProject *project, GFile *file, gboolean modified)
{
  g_ptr_array_set_size (self->undo, 0);
  g_ptr_array_set_size (self->redo, 0);
  pl_document_end_merge (self);
  set_file (self, file);
  g_clear_pointer (&self->saved, pl_project_unref);
  self->saved = modified ? NULL : pl_project_ref (project);
  self->selected = PL_NONE;
  self->generation++;
  show_snapshot (self, project);
}

guint
pl_document_get_generation (PlDocument *self)
{
  return self->generation;
}

const PlProject *
pl_document_get_project (PlDocument *self)
{
  return self->project;
}

const PlPlan *
pl_document_get_plan (PlDocument *self)
{
  return pl_project_current_plan (self->project);
}

const PlEvaluation *
pl_document_get_evaluation (PlDocument *self)
{
  const PlPlan *plan = pl_document_get_plan (self);

  if (!self->evaluated && self->evaluator)
    self->evaluation = pl_evaluator_run (self->evaluator, self->project, plan);
  else if (!self->evaluated && pl_project_n_signals (self->project) > 0 &&
           pl_plan_check (self->project, plan, &self->plan_error))
    self->evaluation = pl_evaluate (self->project, plan);
  self->evaluated = TRUE;
  return follow_route (self->evaluation, self->project);
}

const PlEvaluation *
pl_document_get_existing_evaluation (PlDocument *self)
{
  const PlPlan *plan = pl_document_get_plan (self);
  const PlPlan *existing = pl_project_existing_plan (self->project, plan->period);

  if (!existing || existing == plan || pl_project_n_signals (self->project) == 0)
    return NULL;
  const PlProject *street = self->drag == PL_DRAG_PLACE ? self->before_drag : self->project;
  if (self->scored && pl_projects_share_street (self->scored, street) &&
      pl_plans_match (self->existing, existing))
    return follow_route (self->existing_evaluation, self->project);
  if (!pl_plan_check (self->project, existing, NULL))
    return NULL;
  forget_existing (self);
  self->scored = pl_project_ref (self->project);
  self->existing = pl_plan_copy (existing);
  self->existing_evaluation = pl_evaluate (self->project, existing);
  return self->existing_evaluation;
}

const GArray *
pl_document_get_problems (PlDocument *self)
{
  const PlEvaluation *evaluation = pl_document_get_evaluation (self);

  if (!self->problems)
    self->problems =
        evaluation
            ? pl_problems_find_against (self->project, pl_document_get_plan (self), evaluation,
                                        pl_document_get_existing_evaluation (self))
            : g_array_new (FALSE, FALSE, sizeof (PlProblem));
  return self->problems;
}

const char *
pl_document_get_plan_error (PlDocument *self)
{
  pl_document_get_evaluation (self);
  return self->plan_error ? self->plan_error->message : NULL;
}

PlProject *
pl_document_edit (PlDocument *self)
{
  return pl_project_copy (self->project);
}

void
pl_document_commit (PlDocument *self, PlProject *project)
{
  pl_document_commit_merged (self, project, NULL);
}

/* The problems of a network take too long to find. */
static void
forget_figures (PlDocument *self)
{
  if (pl_project_is_one_street (self->project))
    forget_results (self);
  else
    forget_evaluation (self);
}

static gboolean
on_drag_rested (gpointer data)
{
  PlDocument *self = data;

  self->catch_up_id = 0;
  forget_figures (self);
  swap_snapshot (self, pl_project_ref (self->project), self->selected);
  return G_SOURCE_REMOVE;
}

static void
renew_figures (PlDocument *self)
{
  gint64 now_us = g_get_monotonic_time ();

  g_clear_handle_id (&self->catch_up_id, g_source_remove);
  if (pl_project_n_signals (self->project) > MOST_SIGNALS_AT_EACH_STEP &&
      now_us < self->figures_due_us) {
    self->catch_up_id = g_timeout_add (FIGURES_EVERY_MS, on_drag_rested, self);
    return;
  }
  self->figures_due_us = now_us + FIGURES_EVERY_MS * G_TIME_SPAN_MILLISECOND;
  forget_figures (self);
}

void
pl_document_commit_merged (PlDocument *self, PlProject *project, const char *key)
{
  if (!key || g_strcmp0 (key, self->merge_key) != 0) {
    g_ptr_array_add (self->undo, pl_project_ref (self->project));
    g_free (self->merge_key);
    self->merge_key = g_strdup (key);
  }
  if (self->undo->len > MAX_UNDO_STEPS)
    g_ptr_array_remove_range (self->undo, 0, self->undo->len - MAX_UNDO_STEPS);
  g_ptr_array_set_size (self->redo, 0);
  if (!key || self->drag == PL_DRAG_NONE) {
    show_snapshot (self, project);
    return;
  }
  if (self->drag == PL_DRAG_TIMING)
    renew_figures (self);
  swap_snapshot (self, project, self->selected);
}

void
pl_document_set_drag (PlDocument *self, PlDrag drag)
{
  gboolean has_moved = self->before_drag && self->before_drag != self->project;

  forget_drag (self);
  if (has_moved)
    show_snapshot (self, pl_project_ref (self->project));
  if (drag == PL_DRAG_NONE || !pl_document_get_evaluation (self))
    return;
  self->drag = drag;
  self->before_drag = pl_project_ref (self->project);
  self->evaluator = drag == PL_DRAG_TIMING ? pl_evaluator_new () : NULL;
}

void
pl_document_end_merge (PlDocument *self)
{
  g_clear_pointer (&self->merge_key, g_free);
}

void
pl_document_choose_plan (PlDocument *self, int plan)
{
  if (plan == self->project->current_plan || plan < 0 || plan >= (int) self->project->plans->len)
    return;
  PlProject *project = pl_document_edit (self);
  project->current_plan = plan;
  pl_document_commit_merged (self, project, "choose plan");
}

static void
choose_route (PlDocument *self, int route, int selected)
{
  PlProject *project = pl_document_edit (self);

  project->current_route = route;
  pl_document_end_merge (self);
  if (self->saved == self->project) {
    pl_project_unref (self->saved);
    self->saved = pl_project_ref (project);
  }
  swap_snapshot (self, project, selected != PL_NONE ? selected : selection_in (self, project));
}

void
pl_document_choose_route (PlDocument *self, int route)
{
  if (route != self->project->current_route && route >= 0 &&
      route < pl_project_n_routes (self->project))
    choose_route (self, route, PL_NONE);
}

void
pl_document_choose_crossing_route (PlDocument *self)
{
  int route =
      pl_project_route_through (self->project, self->selected, self->project->current_route);

  if (route == self->project->current_route)
    pl_document_say (self, _ ("No other route passes %s"),
                     pl_project_signal (self->project, self->selected)->name);
  pl_document_choose_route (self, route);
}

gboolean
pl_document_can_undo (PlDocument *self)
{
  return self->undo->len > 0;
}

gboolean
pl_document_can_redo (PlDocument *self)
{
  return self->redo->len > 0;
}

static void
step (PlDocument *self, GPtrArray *from, GPtrArray *to)
{
  if (from->len == 0)
    return;
  pl_document_end_merge (self);
  g_ptr_array_add (to, pl_project_ref (self->project));
  int route = self->project->current_route;
  show_snapshot (self, g_ptr_array_steal_index (from, from->len - 1));
  /* The route on which the change was made comes back with it. */
  if (self->project->current_route != route && pl_project_n_routes (self->project) > 1)
    pl_document_say (self, _ ("Now on the route “%s”"),
                     pl_route_title (self->project, pl_project_arterial (self->project)));
}

void
pl_document_undo (PlDocument *self)
{
  step (self, self->undo, self->redo);
}

void
pl_document_redo (PlDocument *self)
{
  step (self, self->redo, self->undo);
}

int
pl_document_get_selected (PlDocument *self)
{
  return self->selected;
}

int
pl_document_get_station (PlDocument *self)
{
  return pl_arterial_place (self->project, self->selected);
}

int
pl_document_get_leg (PlDocument *self, int side)
{
  return self->selected == PL_NONE ? side : pl_arterial_leg (self->project, self->selected, side);
}

void
pl_document_select_station (PlDocument *self, int station)
{
  pl_document_select (self, pl_arterial_signal (self->project, station));
}

/* A route through @signal; if there is one, that which also passes the selected signal. */
static int
find_route_to (PlDocument *self, int signal)
{
  int first = pl_project_route_through (self->project, signal, PL_NONE), route = first;

  while (route != PL_NONE &&
         pl_route_find_signal (pl_project_route (self->project, route), self->selected) == PL_NONE)
    if ((route = pl_project_route_through (self->project, signal, route)) == first)
      break;
  return route;
}

void
pl_document_select (PlDocument *self, int signal)
{
  if (signal == self->selected || signal < 0 || signal >= pl_project_n_signals (self->project))
    return;
  if (pl_arterial_place (self->project, signal) == PL_NONE) {
    int route = find_route_to (self, signal);
    if (route != PL_NONE)
      choose_route (self, route, signal);
    return;
  }
  self->selected = signal;
  g_signal_emit (self, signals[SELECTION_CHANGED], 0);
}

GFile *
pl_document_get_file (PlDocument *self)
{
  return self->file;
}

gboolean
pl_document_is_modified (PlDocument *self)
{
  return self->project != self->saved;
}

void
pl_document_mark_saved (PlDocument *self, GFile *file)
{
  pl_document_end_merge (self);
  set_file (self, file);
  g_clear_pointer (&self->saved, pl_project_unref);
  self->saved = pl_project_ref (self->project);
  g_signal_emit (self, signals[STATE_CHANGED], 0);
}

const char *
pl_document_get_stamp (PlDocument *self)
{
  return self->stamp;
}

void
pl_document_set_stamp (PlDocument *self, const char *stamp)
{
  g_free (self->stamp);
  self->stamp = g_strdup (stamp);
}

char *
pl_document_dup_name (PlDocument *self)
{
  if (!self->file)
    return g_strdup (*self->project->name ? self->project->name : _ ("Untitled"));
  char *name = g_filename_display_basename (g_file_peek_path (self->file));
  if (pl_file_has_extension (name, PL_PROJECT_EXTENSION))
    name[strlen (name) - strlen (PL_PROJECT_EXTENSION)] = '\0';
  return name;
}

void
pl_document_flush (PlDocument *self)
{
  g_signal_emit (self, signals[FLUSH], 0);
}

void
pl_document_say (PlDocument *self, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_signal_emit (self, signals[MESSAGE], 0, text);
}

static void
pl_document_finalize (GObject *object)
{
  PlDocument *self = PL_DOCUMENT (object);

  forget_results (self);
  forget_existing (self);
  forget_drag (self);
  pl_project_unref (self->project);
  g_clear_pointer (&self->saved, pl_project_unref);
  g_ptr_array_unref (self->undo);
  g_ptr_array_unref (self->redo);
  g_free (self->merge_key);
  set_file (self, NULL);
  G_OBJECT_CLASS (pl_document_parent_class)->finalize (object);
}

static void
pl_document_class_init (PlDocumentClass *klass)
{
  static const char *const plain[] = {"changed", "selection-changed", "state-changed", "flush"};

  G_OBJECT_CLASS (klass)->finalize = pl_document_finalize;
  for (guint i = 0; i < G_N_ELEMENTS (plain); i++)
    signals[i] = g_signal_new (plain[i], PL_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
  signals[MESSAGE] = g_signal_new ("message", PL_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
pl_document_init (PlDocument *self)
{
  self->project = pl_project_new ();
  self->saved = pl_project_ref (self->project);
  self->undo = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_project_unref);
  self->redo = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_project_unref);
  self->selected = PL_NONE;
}
