/* Shares a task's work among threads, which call back one at a time. */
#include "optimize/core/task.h"

void
pl_task_preview (const PlTask *task, const PlPlan *plan)
{
  if (!task->request->preview)
    return;
  g_mutex_lock (task->callback_lock);
  task->request->preview (plan, task->request->user_data);
  g_mutex_unlock (task->callback_lock);
}

typedef struct {
  const PlTask *task;
  GPtrArray *items;
  PlWorkFunc work;
  gpointer data;
  PlProgressSpan span;
  int next;
  int done;
  int failed_item;
  GError *error;
} Crew;

static void
finish_item (Crew *crew, int item, GError *error)
{
  const PlRequest *request = crew->task->request;

  g_mutex_lock (crew->task->callback_lock);
  if (error && (!crew->error || item < crew->failed_item)) {
    g_clear_error (&crew->error);
    crew->error = g_error_copy (error);
    crew->failed_item = item;
  }
  double share = ++crew->done / (double) crew->items->len;
  if (request->progress)
    request->progress (crew->span.from + share * (crew->span.to - crew->span.from),
                       crew->span.title, request->user_data);
  g_mutex_unlock (crew->task->callback_lock);
}

static gpointer
work_through_items (gpointer data)
{
  Crew *crew = data;

  for (;;) {
    int item = g_atomic_int_add (&crew->next, 1);
    g_autoptr (GError) error = NULL;
    if (item >= (int) crew->items->len ||
        g_cancellable_is_cancelled (crew->task->request->cancellable))
      return NULL;
    crew->work (crew->task, g_ptr_array_index (crew->items, item), crew->data, &error);
    finish_item (crew, item, error);
  }
}

gboolean
pl_task_for_each (const PlTask *task, GPtrArray *items, PlWorkFunc work, gpointer data,
                  PlProgressSpan span, GError **error)
{
  Crew crew = {.task = task, .items = items, .work = work, .data = data, .span = span};
  guint wanted =
      task->request->threads > 0 ? (guint) task->request->threads : g_get_num_processors ();
  g_autoptr (GPtrArray) threads = g_ptr_array_new ();

  while (threads->len + 1 < MIN (wanted, items->len)) {
    GThread *thread = g_thread_try_new ("optimize", work_through_items, &crew, NULL);
    if (!thread)
      break;
    g_ptr_array_add (threads, thread);
  }
  work_through_items (&crew);
  for (guint i = 0; i < threads->len; i++)
    g_thread_join (g_ptr_array_index (threads, i));
  if (g_cancellable_set_error_if_cancelled (task->request->cancellable, error)) {
    g_clear_error (&crew.error);
    return FALSE;
  }
  if (crew.error)
    g_propagate_error (error, crew.error);
  return crew.error == NULL;
}
