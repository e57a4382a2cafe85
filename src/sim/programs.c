#include "sim/programs.h"

#include "base/error.h"
#include "base/platform.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define KEPT_OUTPUT 4096
#define STEP_MARK "Step #"

typedef struct Pool Pool;

typedef struct {
  Pool *pool;
  GSubprocess *process;
  GString *output; /* its end */
  double fraction;
} Job;

struct Pool {
  const PlSumoBatch *batch;
  Job *jobs;
  int n_jobs, n_started, n_running;
  GCancellable *stop;
  GError *error; /* the first */
};

static char *
find_under (const char *home, const char *program)
{
  if (!home || !g_path_is_absolute (home))
    return NULL;
  g_autofree char *path = g_build_filename (home, "bin", program, NULL);
  return g_find_program_in_path (path);
}

char *
pl_sumo_find (const char *program)
{
  char *path = g_find_program_in_path (program);
  g_auto (GStrv) homes = pl_platform_dup_install_folders ("Eclipse/Sumo");

  if (!path)
    path = find_under (g_getenv ("SUMO_HOME"), program);
  for (char **home = homes; *home && !path; home++)
    path = find_under (*home, program);
  return path;
}

/* Takes @error. */
static void
fail (Pool *pool, GError *error)
{
  if (pool->error)
    g_error_free (error);
  else
    pool->error = error;
  g_cancellable_cancel (pool->stop);
}

static void
report_progress (const Pool *pool)
{
  double sum = 0;

  for (int i = 0; i < pool->n_jobs; i++)
    sum += pool->jobs[i].fraction;
  if (pool->batch->progress)
    pool->batch->progress (sum / pool->n_jobs, pool->batch->user_data);
}

static GError *
complaint_of (const Job *job)
{
  const char *line = strstr (job->output->str, "Error: ");
  g_autofree char *text =
      line ? g_utf8_make_valid (line + strlen ("Error: "),
                                (gssize) strcspn (line + strlen ("Error: "), "\r\n"))
           : g_strdup (_ ("it gave no reason"));

  return g_error_new (PL_ERROR, PL_ERROR_TOOL, _ ("SUMO’s program %s failed: %s"),
                      job->pool->batch->program, text);
}

static void
on_exit_of_job (GObject *process, GAsyncResult *result, gpointer data)
{
  Job *job = data;

  g_subprocess_wait_finish (job->process, result, NULL);
  job->pool->n_running--;
  if (!g_subprocess_get_successful (job->process)) {
    fail (job->pool, complaint_of (job));
    return;
  }
  job->fraction = 1;
  report_progress (job->pool);
}

static void
take_output (Job *job, GBytes *bytes)
{
  gsize size = 0;
  const char *data = g_bytes_get_data (bytes, &size);

  if (job->output->len > KEPT_OUTPUT)
    g_string_erase (job->output, 0, (gssize) (job->output->len - KEPT_OUTPUT));
  g_string_append_len (job->output, data, (gssize) size);
  const char *step = g_strrstr (job->output->str, STEP_MARK);
  if (!step)
    return;
  double fraction =
      g_ascii_strtod (step + strlen (STEP_MARK), NULL) / job->pool->batch->last_step_s;
  job->fraction = fmax (job->fraction, fmin (fraction, 1));
  report_progress (job->pool);
}

static void read_output (Job *job);

static void
on_output (GObject *stream, GAsyncResult *result, gpointer data)
{
  Job *job = data;
  GError *error = NULL;
  g_autoptr (GBytes) bytes =
      g_input_stream_read_bytes_finish (G_INPUT_STREAM (stream), result, &error);

  if (bytes && g_bytes_get_size (bytes) > 0) {
    take_output (job, bytes);
    read_output (job);
    return;
  }
  if (!bytes) {
    fail (job->pool, error);
    g_subprocess_force_exit (job->process);
  }
  g_subprocess_wait_async (job->process, NULL, on_exit_of_job, job);
}

static void
read_output (Job *job)
{
  g_input_stream_read_bytes_async (g_subprocess_get_stdout_pipe (job->process), KEPT_OUTPUT,
                                   G_PRIORITY_DEFAULT, job->pool->stop, on_output, job);
}

static void
start_job (Pool *pool, const char *path, const char *configuration)
{
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_MERGE);
  Job *job = &pool->jobs[pool->n_started++];
  GError *error = NULL;

  *job = (Job){.pool = pool, .output = g_string_new (NULL)};
  g_subprocess_launcher_set_cwd (launcher, pool->batch->folder);
  job->process = g_subprocess_launcher_spawn (launcher, &error, path, "-c", configuration,
                                              "--no-warnings", NULL);
  if (!job->process) {
    fail (pool, error);
    return;
  }
  pool->n_running++;
  read_output (job);
}

static void
pass_on_cancel (GCancellable *cancellable, gpointer stop)
{
  g_cancellable_cancel (stop);
}

gboolean
pl_sumo_run (const PlSumoBatch *batch, const char *const *configurations, GError **error)
{
  g_autofree char *path = pl_sumo_find (batch->program);
  g_autoptr (GMainContext) context = g_main_context_new ();
  g_autoptr (GCancellable) stop = g_cancellable_new ();
  int n_jobs = (int) g_strv_length ((char **) configurations);
  g_autofree Job *jobs = g_new0 (Job, n_jobs);
  Pool pool = {.batch = batch, .jobs = jobs, .n_jobs = n_jobs, .stop = stop};
  gulong handler =
      batch->cancellable
          ? g_cancellable_connect (batch->cancellable, G_CALLBACK (pass_on_cancel), stop, NULL)
          : 0;

  g_main_context_push_thread_default (context);
  for (;;) {
    while (pool.n_started < n_jobs && pool.n_running < (int) g_get_num_processors () &&
           !g_cancellable_is_cancelled (stop))
      start_job (&pool, path ? path : batch->program, configurations[pool.n_started]);
    if (pool.n_running == 0)
      break;
    g_main_context_iteration (context, TRUE);
  }
  g_main_context_pop_thread_default (context);
  g_cancellable_disconnect (batch->cancellable, handler);
  for (int i = 0; i < pool.n_started; i++) {
    g_clear_object (&jobs[i].process);
    g_string_free (jobs[i].output, TRUE);
  }
  if (g_cancellable_set_error_if_cancelled (batch->cancellable, error)) {
    g_clear_error (&pool.error);
    return FALSE;
  }
  if (pool.error)
    g_propagate_error (error, pool.error);
  return pool.error == NULL;
}
