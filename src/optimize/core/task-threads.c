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
} WorkQueue;

static void
finish_item (WorkQueue *queue, int item, GError *error)
{
  const PlRequest *request = queue->task->request;

  g_mutex_lock (queue->task->callback_lock);
  if (error && (!queue->error || item < queue->failed_item)) {
    g_clear_error (&queue->error);
    queue->error = g_error_copy (error);
    queue->failed_item = item;
  }
  double share = ++queue->done / (double) queue->items->len;
  if (request->progress)
    request->progress (queue->span.from + share * (queue->span.to - queue->span.from),
                       queue->span.title, request->user_data);
  g_mutex_unlock (queue->task->callback_lock);
}

static gpointer
work_through_items (gpointer data)
{
  WorkQueue *queue = data;

  for (;;) {
    int item = g_atomic_int_add (&queue->next, 1);
    g_autoptr (GError) error = NULL;
    if (item >= (int) queue->items->len ||
        g_cancellable_is_cancelled (queue->task->request->cancellable))
      return NULL;
    queue->work (queue->task, g_ptr_array_index (queue->items, item), queue->data, &error);
    finish_item (queue, item, error);
  }
}

gboolean
pl_task_for_each (const PlTask *task, GPtrArray *items, PlWorkFunc work, gpointer data,
                  PlProgressSpan span, GError **error)
{
  WorkQueue queue = {.task = task, .items = items, .work = work, .data = data, .span = span};
  guint wanted =
      task->request->threads > 0 ? (guint) task->request->threads : g_get_num_processors ();
  g_autoptr (GPtrArray) threads = g_ptr_array_new ();

  while (threads->len + 1 < MIN (wanted, items->len)) {
    GThread *thread = g_thread_try_new ("optimize", work_through_items, &queue, NULL);
    if (!thread)
      break;
    g_ptr_array_add (threads, thread);
  }
  work_through_items (&queue);
  for (guint i = 0; i < threads->len; i++)
    g_thread_join (g_ptr_array_index (threads, i));
  if (g_cancellable_set_error_if_cancelled (task->request->cancellable, error)) {
    g_clear_error (&queue.error);
    return FALSE;
  }
  if (queue.error)
    g_propagate_error (error, queue.error);
  return queue.error == NULL;
}
