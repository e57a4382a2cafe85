#include "optimize/core/limits.h"

#include "eval/flow/delay.h"
#include "optimize/core/options.h"

#define BUSY_V_C 0.9
/* About that of a protected left, which waits the longest at a given v/c. */
#define SMALL_CAPACITY_VPH 200

/* At a signal that is too busy for any splits to meet the limits on its present cycle, holding to
 * them would lengthen the cycle of the whole street. What equal saturation gives is held instead.
 */
static PlLimits
find_limits (const PlTask *task, const PlTaskController *own)
{
  PlLimits limits = {task->settings->max_v_c, task->settings->max_delay_s};
  PlTiming even = own->start;
  double v_c =
      pl_options_split_cycle (own, even.cycle, &even) ? pl_loads_saturation (own->loads, &even) : 0;

  if (limits.v_c > 0)
    limits.v_c = MAX (limits.v_c, v_c);
  if (limits.delay_s > 0 && v_c > BUSY_V_C)
    limits.delay_s =
        MAX (limits.delay_s, pl_time_seconds (even.cycle) / 2 +
                                 pl_overflow_delay_s (v_c, SMALL_CAPACITY_VPH, PL_FIXED_TIME_K));
  return limits;
}

void
pl_limits_impose (const PlTask *task, PlTrafficModel *model)
{
  for (PlJunction *junction = model->junctions; junction < model->junctions + model->n_own;
       junction++)
    junction->limits = find_limits (task, &task->controllers[junction->controller]);
}

void
pl_limits_lift (PlTrafficModel *model)
{
  for (int junction = 0; junction < model->n_own; junction++)
    model->junctions[junction].limits = (PlLimits){0};
}
