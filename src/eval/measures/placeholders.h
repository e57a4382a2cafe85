/* Volumes that are no counts, as in a model that is kept only for its timings. */
#pragma once

#include "model/project.h"

/* Whether @signal has volumes, but all are a trickle, or all the same on every turn. */
gboolean pl_signal_has_placeholders (const PlProject *project, int period, int signal);

/* Whether most signals with volumes have such, so that the street's delay means nothing. */
gboolean pl_period_has_placeholders (const PlProject *project, int period);
