/* Runs one long job at a time on a worker thread.
 *
 * Signals:
 *   "changed"           a job began, made progress or ended
 *   "preview"           pl_runner_get_preview() is different
 *   "failed" (heading, message)
 *   "idle"              the job is over, and its result has been taken */
#pragma once

#include "optimize/optimize.h"

#define PL_TYPE_RUNNER (pl_runner_get_type ())
G_DECLARE_FINAL_TYPE (PlRunner, pl_runner, PL, RUNNER, GObject)

typedef struct {
  const char *title;   /* marked with N_(), as is the next */
  const char *failure; /* the heading over an error */
  /* On the worker. @hooks has the cancellable and the callbacks for progress and preview. */
  gboolean (*work) (gpointer data, const PlRequest *hooks, GError **error);
  /* On the main thread, unless the job failed or was cancelled. */
  void (*finish) (gpointer owner, gpointer data);
  GDestroyNotify free; /* on either thread */
} PlJobKind;

PlRunner *pl_runner_new (void);

/* Takes @data, and lets go of any job before it. Let go before @owner goes away. */
void pl_runner_start (PlRunner *self, const PlJobKind *kind, gpointer owner, gpointer data);

/* For a job that only pl_runner_cancel() stops. It may outlive the window, so it has no owner and
 * reports its own failure. */
void pl_runner_start_lasting (PlRunner *self, const PlJobKind *kind, gpointer data);

/* Cancels the job, or leaves a lasting one to finish unwatched. */
void pl_runner_let_go (PlRunner *self);

/* Returns at once; the worker winds down unseen. */
void pl_runner_cancel (PlRunner *self);

gboolean pl_runner_is_busy (PlRunner *self);
double pl_runner_get_fraction (PlRunner *self);
const char *pl_runner_get_stage (PlRunner *self);

/* The best plan of the running job so far, or NULL. */
const PlPlan *pl_runner_get_preview (PlRunner *self);

/* Shows no more previews of the running job, whose street is no longer the one in the window. */
void pl_runner_drop_previews (PlRunner *self);
