#include "model/volumes.h"

void
pl_demand_init (PlDemand *demand)
{
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      demand->counts[leg][turn] =
          (PlCount){.phf = PL_DEFAULT_PHF, .growth = 1, .heavy_pct = PL_DEFAULT_HEAVY_PCT};
}

PlVolumeSet *
pl_volume_set_new (const char *name, int n_signals)
{
  PlVolumeSet *set = g_new0 (PlVolumeSet, 1);

  set->name = g_intern_string (name);
  set->demands = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (PlDemand)), n_signals);
  for (int signal = 0; signal < n_signals; signal++)
    pl_demand_init (pl_volume_set_demand (set, signal));
  return set;
}

PlVolumeSet *
pl_volume_set_copy (const PlVolumeSet *set)
{
  PlVolumeSet *copy = g_memdup2 (set, sizeof *set);

  copy->demands = g_array_copy (set->demands);
  return copy;
}

void
pl_volume_set_free (PlVolumeSet *set)
{
  g_array_unref (set->demands);
  g_free (set);
}
