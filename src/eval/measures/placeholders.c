#include "eval/measures/placeholders.h"

#include <math.h>

#define TRICKLE_VPH 10
/* So many movements are never counted alike. */
#define MANY_MOVEMENTS 8

typedef struct {
  int count;
  double least_vph;
  double most_vph;
} Volumes;

static Volumes
volumes_of (const PlProject *project, int period, int index)
{
  const PlSignal *signal = pl_project_signal (project, index);
  const PlDemand *demand = pl_period_demand (pl_project_period (project, period), index);
  Volumes volumes = {0, INFINITY, 0};

  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      double vph = demand->counts[leg][turn].volume_vph;
      if (signal->legs[leg].present && signal->legs[leg].movements[turn].exists && vph > 0)
        volumes =
            (Volumes){volumes.count + 1, MIN (volumes.least_vph, vph), MAX (volumes.most_vph, vph)};
    }
  return volumes;
}

gboolean
pl_signal_has_placeholders (const PlProject *project, int period, int signal)
{
  Volumes volumes = volumes_of (project, period, signal);

  return volumes.count > 0 &&
         (volumes.most_vph <= TRICKLE_VPH ||
          (volumes.count >= MANY_MOVEMENTS && volumes.least_vph == volumes.most_vph));
}

gboolean
pl_period_has_placeholders (const PlProject *project, int period)
{
  int with_volumes = 0, with_placeholders = 0;

  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    with_volumes += volumes_of (project, period, signal).count > 0;
    with_placeholders += pl_signal_has_placeholders (project, period, signal);
  }
  return 2 * with_placeholders > with_volumes;
}
