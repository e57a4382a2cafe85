/* One optimization of one coordinated street: what all methods share, and none changes. */
#pragma once

#include "milp/solve.h"
#include "optimize/optimize.h"
#include "timing/orders.h"
#include "timing/splits.h"

/* A unit is one controller, with what may be done to it. Both go by the same index. */
typedef struct {
  int signal; /* its first */
  guint keep; /* PlKeep flags, from the settings and its own locks */
  PlTiming start;
  PlTime offset; /* of that timing, on the system clock */
  gboolean on_half_cycle;
  PlGuard *guard;
  PlLoads *loads;
  PlSplitRules rules;
  int n_orders; /* on the arterial; the preferred one first */
  PlTiming *orders;
} PlUnit;

typedef struct {
  const PlProject *project;
  const PlPlan *start;
  const PlRequest *request;
  const PlSettings *settings;
  int n_signals;
  int n_units;
  PlUnit *units; /* one for each controller */
  gint64 deadline_us;
  GPtrArray *warnings; /* for the calling thread alone */
  GMutex *callback_lock;
} PlTask;

/* Lends all its arguments. Fails where what is kept contradicts what is allowed. */
PlTask *pl_task_new (const PlProject *project, const PlPlan *start, const PlRequest *request,
                     gint64 deadline_us, GPtrArray *warnings, GError **error);
void pl_task_free (PlTask *task);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlTask, pl_task_free)

static inline int
pl_task_unit_index (const PlTask *task, int signal)
{
  return pl_project_signal (task->project, signal)->controller;
}

const char *pl_task_unit_name (const PlTask *task, int unit);

/* Cancelled, or out of time. */
gboolean pl_task_must_stop (const PlTask *task);

gboolean pl_task_wants_band (const PlTask *task);

/* Whether @plan has the least bands that the settings ask for. */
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
