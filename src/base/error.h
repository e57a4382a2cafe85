/* Errors stop a job; warnings go along with its result. Both are translated sentences. */
#pragma once

#include <glib.h>

#define PL_ERROR (pl_error_quark ())

typedef enum {
  PL_ERROR_VALUE,   /* a number or a name that cannot be */
  PL_ERROR_FORMAT,  /* a file that cannot be understood */
  PL_ERROR_VERSION, /* a project from a newer Platoon */
  PL_ERROR_LIMIT,   /* input past a stated size limit */
  PL_ERROR_NO_PLAN, /* sound input, but no plan satisfies its limits */
  PL_ERROR_SOLVER,  /* the solver failed, or its answer did not pass the check */
  PL_ERROR_TOOL,    /* an outside program is missing or failed */
} PlError;

GQuark pl_error_quark (void);

/* Sets @error and returns FALSE, for `return pl_fail (...)`. */
gboolean pl_fail (GError **error, PlError code, const char *format, ...) G_GNUC_PRINTF (3, 4);

/* An empty list of warnings, which owns its strings. */
GPtrArray *pl_warnings_new (void);

/* Appends a warning unless it is there already. @warnings may be NULL. */
void pl_warn (GPtrArray *warnings, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* pl_warn() for each of @more. */
void pl_warn_all (GPtrArray *warnings, const GPtrArray *more);
