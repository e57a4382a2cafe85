#include "support/goal.h"

#include <time.h>

#ifdef G_OS_WIN32
#include <windows.h>

#include <psapi.h>
#else
#include <sys/resource.h>
#endif

double
test_peak_memory_mb (void)
{
#ifdef G_OS_WIN32
  PROCESS_MEMORY_COUNTERS usage;

  GetProcessMemoryInfo (GetCurrentProcess (), &usage, sizeof usage);
  return (double) usage.PeakWorkingSetSize / (1024 * 1024);
#else
  struct rusage usage;

  getrusage (RUSAGE_SELF, &usage);
  return (double) usage.ru_maxrss / 1024;
#endif
}

TestStopwatch
test_stopwatch_start (void)
{
  return (TestStopwatch){g_get_monotonic_time (), (double) clock () / CLOCKS_PER_SEC};
}

double
test_stopwatch_read_s (TestStopwatch stopwatch)
{
  TestStopwatch now = test_stopwatch_start ();

  return MIN ((double) (now.wall_us - stopwatch.wall_us) / G_USEC_PER_SEC,
              now.processor_s - stopwatch.processor_s);
}

static void
report (const char *what, double measured, double goal, const char *unit, gboolean met)
{
  g_test_message ("%s: %.4g %s (goal: %g)%s", what, measured, unit, goal, met ? "" : " MISSED");
  if (!met)
    g_test_fail ();
}

void
test_goal_at_most (const char *what, double measured, double goal, const char *unit)
{
  report (what, measured, goal, unit, measured <= goal);
}

void
test_goal_at_least (const char *what, double measured, double goal, const char *unit)
{
  report (what, measured, goal, unit, measured >= goal);
}
