/* The benchmark of the optimizers and the evaluator. Each figure is the best of a few runs. */
#include "eval/measures/evaluate.h"
#include "io/input.h"
#include "optimize/optimize.h"
#include "support/paths.h"

#include <math.h>
#include <sys/resource.h>

#define SOUTHERN "120,121,122,123,124,125,127,128,129"
#define RURAL "149,165,150,147,342,142,127,113,106,94,93,82,76,64,63,517,49,33,18,224,17,10,7,225,3"

typedef struct {
  gint64 started_us;
  double first_plan_s;
  double solve_s;
} Timing;

static PlProject *
load (const char *relative, const char *signals)
{
  g_autofree char *path = test_shared_path (relative);
  g_auto (GStrv) ids = signals ? g_strsplit (signals, ",", -1) : NULL;

  return path ? pl_input_load_project (path, NULL, (const char *const *) ids, PL_PRACTICE_US, NULL,
                                       NULL)
              : NULL;
}

static double
seconds_since (gint64 started_us)
{
  return (double) (g_get_monotonic_time () - started_us) / G_USEC_PER_SEC;
}

static void
note_first_plan (const PlPlan *plan, gpointer data)
{
  Timing *timing = data;
  timing->first_plan_s = fmin (timing->first_plan_s, seconds_since (timing->started_us));
}

static Timing
time_method (const PlProject *project, PlMethod method, guint keep, int runs)
{
  Timing timing = {0, INFINITY, INFINITY};
  PlRequest request = {project->settings, .preview = note_first_plan, .user_data = &timing};

  request.settings.method = method;
  request.settings.keep = keep;
  for (int run = 0; run < runs; run++) {
    timing.started_us = g_get_monotonic_time ();
    g_autoptr (PlResult) result =
        pl_optimize (project, pl_project_current_plan (project), &request, NULL);
    g_assert_nonnull (result);
    timing.solve_s = MIN (timing.solve_s, result->solve_s);
  }
  return timing;
}

static void
time_chains (void)
{
  const guint kept = PL_KEEP_CYCLE | PL_KEEP_SPLITS;
  g_autoptr (PlProject) twenty = load ("cases/chain-020.csv", NULL);
  g_autoptr (PlProject) two_hundred = load ("cases/chain-200.csv", NULL);
  struct rusage usage;

  if (!twenty || !two_hundred)
    return;
  double short_s = time_method (twenty, PL_METHOD_KS, kept, 9).solve_s;
  double long_s = time_method (two_hundred, PL_METHOD_KS, kept, 9).solve_s;
  getrusage (RUSAGE_SELF, &usage);
  g_test_message ("ks, 20 signals: %.2f ms; 200 signals: %.1f ms, %.1f times as long, %ld MB",
                  1000 * short_s, 1000 * long_s, long_s / short_s, usage.ru_maxrss / 1024);
  double printed_s = time_method (twenty, PL_METHOD_KS_PRINTED, kept, 1).solve_s;
  g_test_message ("ks-printed, 20 signals: %.2f s, %.0f times ks", printed_s, printed_s / short_s);
}

static void
time_cycle_searches (void)
{
  g_autoptr (PlProject) southern = load ("corridors/tempe.csv", SOUTHERN);
  g_autoptr (PlProject) rural = load ("corridors/tempe.csv", RURAL);

  if (!southern || !rural)
    return;
  for (int i = 0; i < 2; i++) {
    Timing timing = time_method (i ? rural : southern, PL_METHOD_AUTO, 0, 2);
    g_test_message ("auto, all free, %s: %.2f s; first plan after %.3f s",
                    i ? "Rural Rd" : "Southern Ave", timing.solve_s, timing.first_plan_s);
  }
  g_test_message ("auto, Rural Rd, splits kept, so that no cycle is left out: %.2f s",
                  time_method (rural, PL_METHOD_AUTO, PL_KEEP_SPLITS, 1).solve_s);
  rural->settings.cycle_max = 180 * PL_SECOND;
  g_test_message ("ks, 60 to 180 s, Rural Rd: %.3f s",
                  time_method (rural, PL_METHOD_KS, 0, 5).solve_s);
}

static void
time_evaluation (void)
{
  g_autoptr (PlProject) rural = load ("corridors/tempe.csv", RURAL);
  double least_s = INFINITY;

  if (!rural)
    return;
  for (int run = 0; run < 200; run++) {
    gint64 started_us = g_get_monotonic_time ();
    pl_evaluation_free (pl_evaluate (rural, pl_project_current_plan (rural)));
    least_s = fmin (least_s, seconds_since (started_us));
  }
  g_test_message ("evaluating Rural Rd: %.2f ms", 1000 * least_s);
}

typedef struct {
  GCancellable *cancellable;
  gulong wait_us;
  gint64 cancelled_us;
} Canceller;

static gpointer
cancel_later (gpointer data)
{
  Canceller *canceller = data;

  g_usleep (canceller->wait_us);
  canceller->cancelled_us = g_get_monotonic_time ();
  g_cancellable_cancel (canceller->cancellable);
  return NULL;
}

static void
time_cancelling (void)
{
  g_autoptr (PlProject) rural = load ("corridors/tempe.csv", RURAL);

  for (PlMethod method = 0; method < PL_N_METHODS && rural; method++) {
    double longest_s = 0;
    for (gulong wait_ms = 10; wait_ms < 1000; wait_ms *= 3) {
      g_autoptr (GCancellable) cancellable = g_cancellable_new ();
      Canceller canceller = {cancellable, 1000 * wait_ms, 0};
      PlRequest request = {rural->settings, .cancellable = cancellable};
      request.settings.method = method;
      request.settings.keep = PL_KEEP_SPLITS;
      GThread *thread = g_thread_new ("cancel", cancel_later, &canceller);
      pl_result_free (pl_optimize (rural, pl_project_current_plan (rural), &request, NULL));
      gint64 ended_us = g_get_monotonic_time ();
      g_thread_join (thread);
      longest_s = fmax (longest_s, (double) (ended_us - canceller.cancelled_us) / G_USEC_PER_SEC);
    }
    g_test_message ("cancelling %s: %.0f ms at most", pl_method_name (method), 1000 * longest_s);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/speed/chains", time_chains);
  g_test_add_func ("/speed/cycle-searches", time_cycle_searches);
  g_test_add_func ("/speed/evaluation", time_evaluation);
  g_test_add_func ("/speed/cancelling", time_cancelling);
  return g_test_run ();
}
