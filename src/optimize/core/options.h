/* What each controller can run on one cycle. A method picks an option and an offset for each. */
#pragma once

#include "optimize/core/task.h"

typedef struct {
  int count;
  PlTiming *at; /* safe, each with its offset at 0; the preferred one first */
  double saturation;
} PlControllerOptions;

/* The options of every controller on one common cycle. */
typedef struct {
  PlTime cycle;
  int n_controllers;
  PlControllerOptions *controllers;
} PlCycleOptions;

/* What a method picked at one station. */
typedef struct {
  int option;
  double offset; /* a share of the cycle, from any common zero */
} PlPick;

/* Gives @timing, whose order is set, a cycle and the splits that @own may have on it. */
gboolean pl_options_split_cycle (const PlTaskController *own, PlTime cycle, PlTiming *timing);

/* Writes the options of @controller on the common cycle @cycle, and returns how many. */
int pl_options_list (const PlTask *task, int controller, PlTime cycle,
                     PlTiming timings[PL_MAX_ORDERS]);

/* Whether @controller has any option on the common cycle @cycle. */
gboolean pl_options_exist (const PlTask *task, int controller, PlTime cycle);

/* NULL if some controller cannot run on @cycle. */
PlCycleOptions *pl_cycle_options_new (const PlTask *task, PlTime cycle);
void pl_cycle_options_free (PlCycleOptions *options);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlCycleOptions, pl_cycle_options_free)

static inline const PlControllerOptions *
pl_options_at_station (const PlTask *task, const PlCycleOptions *options, int station)
{
  return &options->controllers[pl_task_controller_at (task, station)];
}

/* The plan of @picks, one for each station, with offsets rounded to whole seconds. A controller
 * off the route, and with NULL every one, gets its first option and the offset that it has. */
PlPlan *pl_picks_make_plan (const PlTask *task, const PlCycleOptions *options, const PlPick *picks);

/* Station @to's offset must exceed station @from's by @difference of the cycle: both are kept, or
 * one controller runs both. */
typedef struct {
  int from;
  int to;
  double difference;
} PlTie;

GArray *pl_ties_list (const PlTask *task, const PlCycleOptions *options);

/* Adds a row for each tie. @offsets has, for each link, the column of the difference between its
 * signals' offsets, as a share of the cycle. */
void pl_ties_add_rows (PlMilp *milp, const GArray *ties, const int *offsets);
