/* One optimization of signals on one cycle: what all methods share, and none changes. */
#pragma once

#include "milp/solve.h"
#include "optimize/core/request.h"
#include "timing/orders.h"
#include "timing/splits.h"

/* A controller, with what may be done to it. */
typedef struct {
  int first_station; /* on the task's route; PL_NONE if that does not pass it */
  PlStation station; /* the first listed, whose lefts are the ones to change places */
  guint keep;        /* PlKeep flags, from the settings and its own locks */
  PlTiming start;
  PlTime offset; /* of that timing, on the system clock */
  gboolean on_half_cycle;
  PlGuard *guard;
  PlLoads *loads;
  PlSplitRules rules;
  int n_orders; /* on the arterial; the preferred one first */
  PlTiming *orders;
} PlTaskController;

typedef struct {
  const PlProject *project;
  const PlPlan *start;
  const PlRequest *request;
  const PlSettings *settings;
  const PlRoute *route;     /* the first; the methods for one street need it to pass every signal */
  GPtrArray *banded_routes; /* the other routes that have least bands */
  PlTime common_cycle;      /* of the start, or the one that is kept */
  int n_stations;
  int *station_controllers; /* the controller of each station */
  int n_controllers;
  PlTaskController *controllers; /* by the project's index */
  int *listed_controllers; /* those indices as the project lists them, for the order of messages */
  gint64 deadline_us;
  GPtrArray *warnings; /* for the calling thread alone */
  GMutex *callback_lock;
} PlTask;

/* Borrows all its arguments. Fails where what is kept contradicts what is allowed. */
PlTask *pl_task_new (const PlProject *project, const PlPlan *start, const PlRequest *request,
                     gint64 deadline_us, GPtrArray *warnings, GError **error);
void pl_task_free (PlTask *task);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlTask, pl_task_free)

/* What a task from @start must not bring about at @controller. It borrows @start. */
PlGuard *pl_task_guard_new (const PlProject *project, const PlPlan *start, int controller);

static inline int
pl_task_controller_at (const PlTask *task, int station)
{
  return task->station_controllers[station];
}

const char *pl_task_controller_name (const PlTask *task, int controller);

/* Cancelled, or out of time. */
gboolean pl_task_must_stop (const PlTask *task);

/* Cancelled, or so far out of time that even the work for a first plan must be cut to the least. */
gboolean pl_task_is_overdue (const PlTask *task);

/* Says that the time limit came before any plan, and returns FALSE. */
gboolean pl_task_fail_for_time (const PlTask *task, GError **error);

/* Whether its route must have a band, and whether any must. */
gboolean pl_task_wants_band (const PlTask *task);
gboolean pl_task_wants_any_band (const PlTask *task);

/* Notes where the task's route passes which controller. */
void pl_task_follow_route (PlTask *task);

/* Whether @plan has all the least bands that are asked for. */
gboolean pl_task_band_holds (const PlTask *task, const PlPlan *plan);

/* A time limit replaces @max_nodes: the user has said how long a proof may take. */
PlSolveLimits pl_task_limits (const PlTask *task, int max_nodes);

/* Turns the whole of @plan in time so that a kept offset, or else the master's or the first
 * signal's, is what it was. */
void pl_task_anchor (const PlTask *task, PlPlan *plan);

void pl_task_preview (const PlTask *task, const PlPlan *plan);

/* A part of the progress bar. */
typedef struct {
  double from;
  double to;
  const char *title;
} PlProgressSpan;

typedef gboolean (*PlWorkFunc) (const PlTask *task, gpointer item, gpointer data, GError **error);

/* Calls @work for each of @items, on all threads. Past the time limit it still calls it, for work
 * that cannot be left out. Fails on cancelling, or with the error of the first item that failed. */
gboolean pl_task_for_each (const PlTask *task, GPtrArray *items, PlWorkFunc work, gpointer data,
                           PlProgressSpan span, GError **error);
