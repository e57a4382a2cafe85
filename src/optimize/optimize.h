/* The one way in to every method. Calls block, and may run on any thread. */
#pragma once

#include "model/project.h"

#include <gio/gio.h>

/* Both are called on worker threads, one call at a time. @plan is lent for the call. */
typedef void (*PlProgressFunc) (double fraction, const char *stage, gpointer user_data);
typedef void (*PlPreviewFunc) (const PlPlan *plan, gpointer user_data);

typedef enum { PL_MODEL_NONE, PL_MODEL_LP, PL_MODEL_MPS } PlModelFormat;

/* The format that @path's extension names, or PL_MODEL_NONE. */
PlModelFormat pl_model_format_of_path (const char *path);

typedef struct {
  PlSettings settings;
  double min_band_s[PL_N_DIRECTIONS]; /* of the route; 0 for no demand */
  double time_limit_s;                /* then stop with the best plan so far; 0 for none */
  int threads;                        /* 0 for every core; the result is the same for any number */
  PlModelFormat model_format;         /* in which to hand back the chosen cycle's MILP */
  GCancellable *cancellable;          /* may be NULL; cancelling fails with G_IO_ERROR_CANCELLED */
  PlProgressFunc progress;            /* may be NULL */
  PlPreviewFunc preview; /* an early plan to show while the search goes on; may be NULL */
  gpointer user_data;
} PlRequest;

/* Sets the settings and the least bands to those that @project is saved with. */
void pl_request_read_project (PlRequest *request, const PlProject *project);

typedef struct {
  double cycle_s;
  double objective;
  gboolean too_short; /* for the demand, so it was passed over for a longer cycle */
} PlSweepPoint;

typedef struct {
  PlMethod method;
  PlPlan *plan;        /* rounded; NULL only in a comparison's row for a method that failed */
  gboolean optimal;    /* proved; otherwise "best found" */
  double objective;    /* the method's own, before rounding */
  double solve_s;      /* wall time */
  GArray *sweep;       /* PlSweepPoint for each feasible cycle tried, rising */
  GPtrArray *warnings; /* about the search; pl_problems_find() has those about the plan */
  gboolean ks_optimal; /* the default method: its KS-SIGNAL stage was proved at the chosen cycle */
  char *model;         /* the MILP as text, if asked for and the method has one */
} PlResult;

/* Without a plan yet. */
PlResult *pl_result_new (PlMethod method);
void pl_result_free (PlResult *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlResult, pl_result_free)

/* What the objective measures, with its unit, translated: for the axis of the cycle curve. */
const char *pl_method_objective_title (PlMethod method);

/* Makes a plan for the period of @start, which supplies whatever is kept or locked. Fails with
 * PL_ERROR_NO_PLAN, naming the signal and the limit, when no plan is possible. */
PlResult *pl_optimize (const PlProject *project, const PlPlan *start, const PlRequest *request,
                       GError **error);
