/* What a caller asks of one optimization. */
#pragma once

#include "model/project.h"

#include <gio/gio.h>

/* Both are called on worker threads, one call at a time. They borrow @plan. */
typedef void (*PlProgressFunc) (double fraction, const char *stage, gpointer user_data);
typedef void (*PlPreviewFunc) (const PlPlan *plan, gpointer user_data);

typedef enum { PL_MODEL_NONE, PL_MODEL_LP, PL_MODEL_MPS } PlModelFormat;

/* The format that @path's extension names, or PL_MODEL_NONE. */
PlModelFormat pl_model_format_of_path (const char *path);

typedef struct {
  PlSettings settings;
  double min_band_s[PL_N_DIRECTIONS]; /* of the chosen route; 0 for no demand */
  PlTime kept_cycle;   /* what keeping the cycle holds to; 0 for the commonest of the start */
  double time_limit_s; /* then stop with the best plan so far; 0 for none */
  int threads;         /* 0 for every core; the result is the same for any number */
  PlModelFormat model_format; /* in which to hand back the chosen cycle's MILP */
  GHashTable *held_orders;    /* IDs of controllers; NULL to go by orders_by_period */
  GCancellable *cancellable;  /* may be NULL; cancelling fails with G_IO_ERROR_CANCELLED */
  PlProgressFunc progress;    /* may be NULL */
  PlPreviewFunc preview;      /* an early plan to show while the search goes on; may be NULL */
  gpointer user_data;
} PlRequest;

static inline gboolean
pl_bands_are_asked (const double least_s[PL_N_DIRECTIONS])
{
  return least_s[PL_OUTBOUND] > 0 || least_s[PL_INBOUND] > 0;
}

/* Sets the settings and the least bands to those that @project is saved with. */
void pl_request_read_project (PlRequest *request, const PlProject *project);
