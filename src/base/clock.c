#include "base/clock.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>

double
pl_seconds_wrap (double seconds, double cycle_s)
{
  double rest = seconds - cycle_s * floor (seconds / cycle_s);
  return rest >= 0 && rest < cycle_s ? rest : 0;
}

PlTime
pl_time_from_seconds (double seconds)
{
  return (PlTime) lround (seconds * PL_SECOND);
}

PlTime
pl_time_round (PlTime time)
{
  return (time + PL_SECOND / 2) / PL_SECOND * PL_SECOND;
}

PlTime
pl_time_round_up (PlTime time)
{
  return (time + PL_SECOND - 1) / PL_SECOND * PL_SECOND;
}

gboolean
pl_time_parse (const char *text, PlTime *out, GError **error)
{
  double seconds = 0;

  if (!pl_number_parse (text, &seconds) || seconds < 0 || seconds > pl_time_seconds (PL_MAX_CYCLE))
    return pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is not a time from 0 to %d seconds"), text,
                    PL_MAX_CYCLE / PL_SECOND);
  *out = pl_time_from_seconds (seconds);
  return TRUE;
}

PlText
pl_time_text (PlTime time)
{
  return pl_number_fixed (pl_time_seconds (time), time % PL_SECOND ? 1 : 0);
}
