/* The PDF of ten times the signals takes about ten times as long. */
#include "render/report/export.h"
#include "support/goal.h"
#include "support/timed-street.h"

#include <math.h>

#define MOST_RATIO 12
#define N_TRIES 3

/* Actuated signals under a proposal that moves them all, so that every part has its work. */
static double
time_report_s (int n_signals)
{
  g_autoptr (PlProject) project = test_timed_street (n_signals);
  double least_s = INFINITY;

  for (int signal = 0; signal < n_signals; signal++)
    test_phasing (project, signal)->control = PL_CONTROL_ACTUATED;
  test_propose (project);
  for (int signal = 0; signal < n_signals; signal++) {
    test_set_splits (project, signal, 15, 56, 14, 25);
    test_set_green_start (project, signal, 30 * signal);
  }
  for (int i = 0; i < N_TRIES; i++) {
    TestStopwatch stopwatch = test_stopwatch_start ();
    g_autoptr (GBytes) pdf =
        pl_export_format (project, pl_project_current_plan (project), NULL, "report.pdf", NULL);
    g_assert_nonnull (pdf);
    least_s = fmin (least_s, test_stopwatch_read_s (stopwatch));
  }
  g_test_message ("%d signals: %.3f s", n_signals, least_s);
  return least_s;
}

static void
test_time_grows_in_proportion (void)
{
  double short_s = time_report_s (20);

  test_goal_at_most ("the PDF of 200 signals against 20", time_report_s (200) / short_s, MOST_RATIO,
                     "times");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/report-speed/time-grows-in-proportion", test_time_grows_in_proportion);
  return g_test_run ();
}
