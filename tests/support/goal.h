/* Timing for the benchmarks, which fail where they miss a goal. */
#pragma once

#include <glib.h>

typedef struct {
  gint64 wall_us;
  double processor_s;
} TestStopwatch;

TestStopwatch test_stopwatch_start (void);

/* The lesser of the wall time and the processor time of all threads. Other work on the machine
 * inflates the one, and threads the other, so neither is under the wall time on an idle machine. */
double test_stopwatch_read_s (TestStopwatch stopwatch);

/* The most memory that this process has held so far. */
double test_peak_memory_mb (void);

/* Each reports the figure, and fails the test if it is on the wrong side of @goal. */
void test_goal_at_most (const char *what, double measured, double goal, const char *unit);
void test_goal_at_least (const char *what, double measured, double goal, const char *unit);
