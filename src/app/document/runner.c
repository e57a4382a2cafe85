#include "app/document/runner.h"

#include <glib/gi18n-lib.h>

#define POLL_MS 40

typedef struct {
  const PlJobKind *kind;
  gpointer owner;
  gpointer data;
  gboolean lasts; /* finishes even when it is no longer watched */
  GMutex lock;    /* guards the news below, which the worker writes and the main thread collects */
  double fraction;
  char *stage;
  PlPlan *preview;
} Job;

struct _PlRunner {
  GObject parent_instance;
  GTask *task; /* NULL while idle */
  guint poll_id;
  double fraction;
  char *stage;
  PlPlan *preview;
  gboolean shows_previews;
};

G_DEFINE_FINAL_TYPE (PlRunner, pl_runner, G_TYPE_OBJECT)

enum { CHANGED, PREVIEW, IDLE, FAILED, N_SIGNALS };
static guint signals[N_SIGNALS];

static void
free_job (gpointer data)
{
  Job *job = data;

  job->kind->free (job->data);
  g_mutex_clear (&job->lock);
  g_free (job->stage);
  pl_plan_unref (job->preview);
  g_free (job);
}

static void
post_progress (double fraction, const char *stage, gpointer data)
{
  Job *job = data;

  g_mutex_lock (&job->lock);
  job->fraction = fraction;
  g_free (job->stage);
  job->stage = g_strdup (stage);
  g_mutex_unlock (&job->lock);
}

static void
post_preview (const PlPlan *plan, gpointer data)
{
  Job *job = data;

  g_mutex_lock (&job->lock);
  pl_plan_unref (job->preview);
  job->preview = pl_plan_copy (plan);
  g_mutex_unlock (&job->lock);
}

static void
work (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Job *job = data;
  GError *error = NULL;
  PlRequest hooks = {.cancellable = cancellable,
                     .progress = post_progress,
                     .preview = post_preview,
                     .user_data = job};

  if (job->kind->work (job->data, &hooks, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static gboolean
collect_news (gpointer data)
{
  PlRunner *self = data;
  Job *job = g_task_get_task_data (self->task);

  g_mutex_lock (&job->lock);
  g_autoptr (PlPlan) preview = g_steal_pointer (&job->preview);
  self->fraction = job->fraction;
  if (job->stage) {
    g_free (self->stage);
    self->stage = g_steal_pointer (&job->stage);
  }
  g_mutex_unlock (&job->lock);

  if (preview && self->shows_previews) {
    pl_plan_unref (self->preview);
    self->preview = g_steal_pointer (&preview);
    g_signal_emit (self, signals[PREVIEW], 0);
  }
  g_signal_emit (self, signals[CHANGED], 0);
  return G_SOURCE_CONTINUE;
}

static void
stop_watching (PlRunner *self)
{
  g_clear_handle_id (&self->poll_id, g_source_remove);
  g_clear_object (&self->task);
  pl_runner_drop_previews (self);
  g_signal_emit (self, signals[CHANGED], 0);
}

static void
on_done (GObject *source, GAsyncResult *result, gpointer application)
{
  PlRunner *self = PL_RUNNER (source);
  Job *job = g_task_get_task_data (G_TASK (result));
  g_autoptr (GError) error = NULL;

  if (G_TASK (result) == self->task) {
    stop_watching (self);
    if (g_task_propagate_boolean (G_TASK (result), &error))
      job->kind->finish (job->owner, job->data);
    else
      g_signal_emit (self, signals[FAILED], 0, _ (job->kind->failure), error->message);
    g_signal_emit (self, signals[IDLE], 0);
  } else if (job->lasts && g_task_propagate_boolean (G_TASK (result), NULL)) {
    job->kind->finish (job->owner, job->data);
  }
  g_application_release (application);
}

PlRunner *
pl_runner_new (void)
{
  return g_object_new (PL_TYPE_RUNNER, NULL);
}

static void
abandon (PlRunner *self)
{
  const Job *job = g_task_get_task_data (self->task);

  if (!job->lasts)
    g_cancellable_cancel (g_task_get_cancellable (self->task));
  stop_watching (self);
}

static void
start (PlRunner *self, const PlJobKind *kind, gpointer owner, gpointer data, gboolean lasts)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  GApplication *application = g_application_get_default ();
  Job *job = g_new0 (Job, 1);

  if (self->task)
    abandon (self);
  *job = (Job){.kind = kind, .owner = owner, .data = data, .lasts = lasts};
  g_mutex_init (&job->lock);
  /* The process must not end under a worker that is inside the solver. */
  g_application_hold (application);
  self->task = g_task_new (self, cancellable, on_done, application);
  self->fraction = 0;
  self->shows_previews = TRUE;
  g_free (self->stage);
  self->stage = g_strdup (_ (kind->title));
  self->poll_id = g_timeout_add (POLL_MS, collect_news, self);
  g_task_set_task_data (self->task, job, free_job);
  g_task_run_in_thread (self->task, work);
  g_signal_emit (self, signals[CHANGED], 0);
}

void
pl_runner_start (PlRunner *self, const PlJobKind *kind, gpointer owner, gpointer data)
{
  start (self, kind, owner, data, FALSE);
}

void
pl_runner_start_lasting (PlRunner *self, const PlJobKind *kind, gpointer data)
{
  start (self, kind, NULL, data, TRUE);
}

void
pl_runner_let_go (PlRunner *self)
{
  if (!self->task)
    return;
  abandon (self);
  g_signal_emit (self, signals[IDLE], 0);
}

void
pl_runner_cancel (PlRunner *self)
{
  if (self->task)
    g_cancellable_cancel (g_task_get_cancellable (self->task));
  pl_runner_let_go (self);
}

gboolean
pl_runner_is_busy (PlRunner *self)
{
  return self->task != NULL;
}

double
pl_runner_get_fraction (PlRunner *self)
{
  return self->fraction;
}

const char *
pl_runner_get_stage (PlRunner *self)
{
  return self->stage;
}

const PlPlan *
pl_runner_get_preview (PlRunner *self)
{
  return self->preview;
}

void
pl_runner_drop_previews (PlRunner *self)
{
  self->shows_previews = FALSE;
  if (!self->preview)
    return;
  g_clear_pointer (&self->preview, pl_plan_unref);
  g_signal_emit (self, signals[PREVIEW], 0);
}

static void
pl_runner_finalize (GObject *object)
{
  g_free (PL_RUNNER (object)->stage);
  G_OBJECT_CLASS (pl_runner_parent_class)->finalize (object);
}

static void
pl_runner_class_init (PlRunnerClass *klass)
{
  static const char *const plain[] = {"changed", "preview", "idle"};

  G_OBJECT_CLASS (klass)->finalize = pl_runner_finalize;
  for (guint i = 0; i < G_N_ELEMENTS (plain); i++)
    signals[i] = g_signal_new (plain[i], PL_TYPE_RUNNER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
  signals[FAILED] = g_signal_new ("failed", PL_TYPE_RUNNER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 2, G_TYPE_STRING, G_TYPE_STRING);
}

static void
pl_runner_init (PlRunner *self)
{
}
