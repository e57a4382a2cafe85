/* A controller's phases in one cell: "[1 2] [3 4] / [5 6] [7 8]". A slash parts the rings, and each
 * bracket is a barrier, with its phases in running order. */
#pragma once

#include "model/project.h"

char *pl_rings_dup_text (const PlPhasing *phasing, const PlTiming *timing);

/* Replaces the phases, and their order in @timing. They serve nothing yet, and have no splits. */
gboolean pl_rings_parse (const char *text, PlPhasing *phasing, PlTiming *timing, GError **error);
