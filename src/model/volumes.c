#include "model/volumes.h"

#include "model/network/surroundings.h"

void
pl_demand_init (PlDemand *demand)
{
  *demand = (PlDemand){0};
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      demand->counts[leg][turn] =
          (PlCount){.phf = PL_DEFAULT_PHF, .growth = 1, .heavy_pct = PL_DEFAULT_HEAVY_PCT};
}

PlPeriod *
pl_period_new (const char *name, int n_signals)
{
  PlPeriod *period = g_new0 (PlPeriod, 1);
  PlDemand none;

  period->name = g_intern_string (name);
  period->count_dates = period->peak_hour = g_intern_static_string ("");
  pl_demand_init (&none);
  period->demands = pl_shared_list_new_filled (sizeof none, &none, n_signals);
  return period;
}

PlPeriod *
pl_period_copy (const PlPeriod *period)
{
  PlPeriod *copy = g_memdup2 (period, sizeof *period);

  copy->demands = pl_shared_list_ref (period->demands);
  copy->surroundings = pl_surroundings_ref (period->surroundings);
  if (copy->source_utdf)
    g_bytes_ref (copy->source_utdf);
  return copy;
}

void
pl_period_free (PlPeriod *period)
{
  pl_shared_list_unref (period->demands);
  pl_surroundings_unref (period->surroundings);
  g_bytes_unref (period->source_utdf);
  g_free (period);
}
