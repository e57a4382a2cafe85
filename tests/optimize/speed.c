/* The benchmark of the optimizers and the evaluator. Each figure is the best of a few runs. */
#include "eval/measures/evaluator.h"
#include "io/input.h"
#include "optimize/optimize.h"
#include "support/goal.h"
#include "support/paths.h"

#include <math.h>

#define SOUTHERN "120,121,122,123,124,125,127,128,129"
#define RURAL "149,165,150,147,342,142,127,113,106,94,93,82,76,64,63,517,49,33,18,224,17,10,7,225,3"

typedef struct {
  TestStopwatch stopwatch;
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

static void
note_first_plan (const PlPlan *plan, gpointer data)
{
  Timing *timing = data;
  timing->first_plan_s = fmin (timing->first_plan_s, test_stopwatch_read_s (timing->stopwatch));
}

static Timing
time_method (const PlProject *project, PlMethod method, guint keep, int runs)
{
  Timing timing = {.first_plan_s = INFINITY, .solve_s = INFINITY};
  PlRequest request = {project->settings, .preview = note_first_plan, .user_data = &timing};

  request.settings.method = method;
  request.settings.keep = keep;
  for (int run = 0; run < runs; run++) {
    timing.stopwatch = test_stopwatch_start ();
    g_autoptr (PlResult) result =
        pl_optimize (project, pl_project_current_plan (project), &request, NULL);
    g_assert_nonnull (result);
    timing.solve_s = MIN (timing.solve_s, test_stopwatch_read_s (timing.stopwatch));
  }
  return timing;
}

static void
time_chains (void)
{
  const guint kept = PL_KEEP_CYCLE | PL_KEEP_SPLITS;
  g_autoptr (PlProject) twenty = load ("cases/chain-020.csv", NULL);
  g_autoptr (PlProject) two_hundred = load ("cases/chain-200.csv", NULL);

  if (!twenty || !two_hundred)
    return;
  double short_s = time_method (twenty, PL_METHOD_KS, kept, 25).solve_s;
  double long_s = time_method (two_hundred, PL_METHOD_KS, kept, 25).solve_s;
  g_test_message ("ks, 20 signals: %.2f ms; 200 signals: %.1f ms", 1000 * short_s, 1000 * long_s);
  test_goal_at_most ("ks, 200 signals against 20", long_s / short_s, 15, "times as long");
  test_goal_at_most ("ks, 200 signals", test_peak_memory_mb (), 100, "MB");
  double printed_s = time_method (twenty, PL_METHOD_KS_PRINTED, kept, 1).solve_s;
  g_test_message ("ks-printed, 20 signals: %.2f s", printed_s);
  test_goal_at_least ("ks-printed against ks", printed_s / short_s, 100, "times as long");
}

static void
time_searching_chains (void)
{
  g_autoptr (PlProject) twenty = load ("cases/chain-020.csv", NULL);
  g_autoptr (PlProject) two_hundred = load ("cases/chain-200.csv", NULL);

  if (!twenty || !two_hundred)
    return;
  double short_s = time_method (twenty, PL_METHOD_AUTO, PL_KEEP_CYCLE, 3).solve_s;
  double long_s = time_method (two_hundred, PL_METHOD_AUTO, PL_KEEP_CYCLE, 1).solve_s;
  g_test_message ("auto, cycle kept, 20 signals: %.2f s; 200 signals: %.2f s", short_s, long_s);
  test_goal_at_most ("auto, 200 signals against 20", long_s / short_s, 15, "times as long");
}

static void
time_cycle_searches (void)
{
  g_autoptr (PlProject) southern = load ("corridors/tempe.csv", SOUTHERN);
  g_autoptr (PlProject) rural = load ("corridors/tempe.csv", RURAL);

  if (!southern || !rural)
    return;
  /* Half as much again as a search that takes every signal as pretimed, in steps of 1 s. */
  test_goal_at_most ("auto, all free, Southern Ave",
                     time_method (southern, PL_METHOD_AUTO, 0, 3).solve_s, 0.9, "s");
  Timing timing = time_method (rural, PL_METHOD_AUTO, 0, 2);
  test_goal_at_most ("auto, all free, Rural Rd", timing.solve_s, 2.55, "s");
  test_goal_at_most ("its first plan", timing.first_plan_s, 0.2, "s");
  test_goal_at_most ("auto, Rural Rd, splits kept, so that no cycle is left out",
                     time_method (rural, PL_METHOD_AUTO, PL_KEEP_SPLITS, 1).solve_s, 10, "s");
  rural->settings.cycle_max = 180 * PL_SECOND;
  test_goal_at_most ("ks, 60 to 180 s, Rural Rd", time_method (rural, PL_METHOD_KS, 0, 5).solve_s,
                     0.1, "s");
}

static double
evaluate_ms (const PlProject *project)
{
  double least_s = INFINITY;

  for (int run = 0; run < 200; run++) {
    TestStopwatch stopwatch = test_stopwatch_start ();
    pl_evaluation_free (pl_evaluate (project, pl_project_current_plan (project)));
    least_s = fmin (least_s, test_stopwatch_read_s (stopwatch));
  }
  return 1000 * least_s;
}

static void
time_evaluation (void)
{
  g_autoptr (PlProject) rural = load ("corridors/tempe.csv", RURAL);

  if (!rural)
    return;
  test_goal_at_most ("evaluating Rural Rd, with its controllers run", evaluate_ms (rural), 3, "ms");
  rural->settings.pretimed = TRUE;
  test_goal_at_most ("evaluating Rural Rd as pretimed", evaluate_ms (rural), 1, "ms");
}

typedef struct {
  GCancellable *cancellable;
  gulong wait_us;
  TestStopwatch since_cancel;
} Canceller;

static gpointer
cancel_later (gpointer data)
{
  Canceller *canceller = data;

  g_usleep (canceller->wait_us);
  canceller->since_cancel = test_stopwatch_start ();
  g_cancellable_cancel (canceller->cancellable);
  return NULL;
}

/* Next to nothing if the method ends before it is cancelled. */
static double
time_to_cancel_s (const PlProject *project, PlMethod method, gulong wait_ms)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  Canceller canceller = {.cancellable = cancellable, .wait_us = 1000 * wait_ms};
  PlRequest request = {project->settings, .cancellable = cancellable};

  request.settings.method = method;
  request.settings.keep = PL_KEEP_SPLITS;
  GThread *thread = g_thread_new ("cancel", cancel_later, &canceller);
  pl_result_free (pl_optimize (project, pl_project_current_plan (project), &request, NULL));
  g_thread_join (thread);
  return test_stopwatch_read_s (canceller.since_cancel);
}

static void
time_cancelling (void)
{
  g_autoptr (PlProject) rural = load ("corridors/tempe.csv", RURAL);

  for (PlMethod method = 0; method < PL_N_METHODS && rural; method++) {
    g_autofree char *what = g_strconcat ("cancelling ", pl_method_name (method), NULL);
    double longest_s = 0;
    for (gulong wait_ms = 10; wait_ms < 1000; wait_ms *= 3)
      longest_s = fmax (longest_s, time_to_cancel_s (rural, method, wait_ms));
    test_goal_at_most (what, longest_s, 0.1, "s");
  }
}

static double
drag_ms (const PlProject *project)
{
  g_autoptr (PlEvaluator) evaluator = pl_evaluator_new ();
  g_autoptr (PlPlan) plan = pl_plan_copy (pl_project_current_plan (project));
  int count = pl_plan_n_controllers (plan);

  pl_evaluation_free (pl_evaluator_run (evaluator, project, plan));
  TestStopwatch stopwatch = test_stopwatch_start ();
  for (int controller = 0; controller < count; controller++) {
    PlTiming *timing = pl_plan_edit_timing (plan, controller);
    timing->start = (timing->start + 2 * PL_SECOND) % timing->cycle;
    pl_evaluation_free (pl_evaluator_run (evaluator, project, plan));
  }
  return 1000 * test_stopwatch_read_s (stopwatch) / count;
}

static void
time_city (void)
{
  g_autofree char *path = test_shared_path ("corridors/tempe.csv");
  g_autoptr (PlProject) city = path ? pl_input_load_choice (path, NULL, (PlChoice){.network = TRUE},
                                                            PL_PRACTICE_US, NULL, NULL)
                                    : NULL;
  double longest_s = 0;

  if (!city)
    return;
  test_goal_at_most ("evaluating all of Tempe", evaluate_ms (city), 20, "ms");
  test_goal_at_most ("the same after a change of one offset", drag_ms (city), 8, "ms");
  test_goal_at_most ("auto, all free, all of Tempe",
                     time_method (city, PL_METHOD_AUTO, 0, 1).solve_s, 60, "s");
  test_goal_at_most ("its memory", test_peak_memory_mb (), 500, "MB");
  for (gulong wait_ms = 30; wait_ms < 10000; wait_ms *= 3)
    longest_s = fmax (longest_s, time_to_cancel_s (city, PL_METHOD_AUTO, wait_ms));
  test_goal_at_most ("cancelling it", longest_s, 0.5, "s");
}

/* Past its time limit a method still finishes one plan. */
static void
time_overruns (void)
{
  g_autoptr (PlProject) rural = load ("corridors/tempe.csv", RURAL);

  for (PlMethod method = 0; method < PL_N_METHODS && rural; method++) {
    g_autofree char *what = g_strconcat ("past a time limit, ", pl_method_name (method), NULL);
    PlRequest request = {rural->settings, .time_limit_s = 0.05};
    request.settings.method = method;
    TestStopwatch stopwatch = test_stopwatch_start ();
    pl_result_free (pl_optimize (rural, pl_project_current_plan (rural), &request, NULL));
    test_goal_at_most (what, fmax (0, test_stopwatch_read_s (stopwatch) - request.time_limit_s),
                       method == PL_METHOD_MULTIBAND ? 10 : 2, "s");
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_set_nonfatal_assertions (); /* go on past a missed goal */
  g_test_add_func ("/speed/chains", time_chains);
  g_test_add_func ("/speed/searching-chains", time_searching_chains);
  g_test_add_func ("/speed/cycle-searches", time_cycle_searches);
  g_test_add_func ("/speed/evaluation", time_evaluation);
  g_test_add_func ("/speed/cancelling", time_cancelling);
  g_test_add_func ("/speed/overruns", time_overruns);
  g_test_add_func ("/speed/city", time_city);
  return g_test_run ();
}
