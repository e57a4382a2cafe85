/* Finds and runs SUMO's programs. */
#pragma once

#include <gio/gio.h>

/* On the search path, under SUMO_HOME or where its installer puts it; otherwise NULL. */
char *pl_sumo_find (const char *program);

typedef struct {
  const char *program; /* "sumo" or "netconvert" */
  const char *folder;  /* to run in */
  GCancellable *cancellable;
  double last_step_s; /* the simulated time at which a run counts as done, for its progress */
  void (*progress) (double fraction, gpointer user_data); /* may be NULL */
  gpointer user_data;
} PlSumoBatch;

/* Runs the program once for each of the NULL-terminated @configurations, as many at a time as there
 * are cores. If one fails or the batch is cancelled, the others are stopped and waited for. */
gboolean pl_sumo_run (const PlSumoBatch *batch, const char *const *configurations, GError **error);
