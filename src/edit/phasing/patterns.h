/* Which left-turn patterns a street's phasing can run at all. */
#pragma once

#include "model/project.h"

/* PL_PATTERN_BIT()s, as the traffic from @leg sees them. */
typedef struct {
  guint possible; /* empty if no left can lead or lag */
  guint trapping; /* the rings could run these, but an optimizer would not, for a yellow trap */
} PlPatternChoice;

/* In the current plan. */
PlPatternChoice pl_pattern_choice (const PlProject *project, int signal, int leg);

/* A translated sentence on why some patterns are not possible, or NULL if all are. */
const char *pl_pattern_choice_explain (PlPatternChoice choice);

/* Fails with PL_ERROR_NO_PLAN if the street has patterns, and can run none of these. */
gboolean pl_edit_allow_patterns (PlProject *project, int signal, int leg, guint patterns,
                                 GError **error);
