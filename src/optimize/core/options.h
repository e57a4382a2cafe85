/* What each controller can run on one cycle. A method picks an option and an offset for each. */
#pragma once

#include "optimize/core/task.h"

typedef struct {
  int count;
  PlTiming *at; /* safe, each with its offset at 0; the preferred one first */
  double saturation;
} PlOptions;

typedef struct {
  PlTime cycle;
  int n_units;
  PlOptions *units;
} PlMenu;

/* What a method picked at one signal. */
typedef struct {
  int option;
  double offset; /* a share of the cycle, from any common zero */
} PlPick;

/* Gives @timing, whose order is set, a cycle and the splits that @unit may have on it. */
gboolean pl_unit_share_cycle (const PlUnit *unit, PlTime cycle, PlTiming *timing);

/* Whether controller @unit has any option on the common cycle @cycle. */
gboolean pl_unit_can_run (const PlTask *task, int unit, PlTime cycle);

/* NULL if some controller cannot run on @cycle. */
PlMenu *pl_menu_new (const PlTask *task, PlTime cycle);
void pl_menu_free (PlMenu *menu);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlMenu, pl_menu_free)

static inline const PlOptions *
pl_menu_options (const PlTask *task, const PlMenu *menu, int signal)
{
  return &menu->units[pl_task_unit_index (task, signal)];
}

/* The plan of @picks, one for each signal, with offsets rounded to whole seconds. */
PlPlan *pl_menu_make_plan (const PlTask *task, const PlMenu *menu, const PlPick *picks);

/* Signal @to's offset must exceed signal @from's by @difference of the cycle: both are kept, or
 * one controller runs both. */
typedef struct {
  int from;
  int to;
  double difference;
} PlTie;

GArray *pl_menu_list_ties (const PlTask *task, const PlMenu *menu);

/* Adds a row for each tie. @offsets has, for each link, the column of the difference between its
 * signals' offsets, as a share of the cycle. */
void pl_ties_add_rows (PlMilp *milp, const GArray *ties, const int *offsets);
