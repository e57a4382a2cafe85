#pragma once

#include "base/number.h"

/* A signal time in tenths of a second: sums and comparisons are exact. */
typedef gint32 PlTime;

#define PL_SECOND 10
#define PL_MAX_CYCLE (600 * PL_SECOND)

static inline double
pl_time_seconds (PlTime time)
{
  return time / (double) PL_SECOND;
}

/* Folds @time, which may be negative, into [0, @cycle). */
static inline PlTime
pl_time_wrap (PlTime time, PlTime cycle)
{
  PlTime rest = time % cycle;
  return rest < 0 ? rest + cycle : rest;
}

/* Folds @seconds into [0, @cycle_s). */
double pl_seconds_wrap (double seconds, double cycle_s);

/* To the nearest tenth. */
PlTime pl_time_from_seconds (double seconds);

/* To the nearest whole second, and up to one; @time is not negative. */
PlTime pl_time_round (PlTime time);
PlTime pl_time_round_up (PlTime time);

/* Reads seconds from 0 to PL_MAX_CYCLE ("42.5"). Leaves @out alone on failure. */
gboolean pl_time_parse (const char *text, PlTime *out, GError **error);

/* Seconds, with a decimal only where there is one: "42", "42.5". */
PlText pl_time_text (PlTime time);
