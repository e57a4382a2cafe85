/* Signals that an import could not read whole. What was faulty has a stand-in, so the street can be
 * worked on, but no figure is given for the signal until it is repaired. */
#pragma once

#include "model/project.h"

static inline gboolean
pl_fault_is_set (const char *fault)
{
  return fault && *fault;
}

/* Adds @cause to the interned text at @fault, as far as that stays short enough to read. */
void pl_fault_add (const char **fault, const char *cause);

gboolean pl_signal_needs_repair (const PlProject *project, const PlPlan *plan, int signal);

/* Whether any signal does, so that @plan cannot be compared with another. */
gboolean pl_plan_needs_repair (const PlProject *project, const PlPlan *plan);

/* Says what is wrong, to follow the signal's name; NULL if nothing is. */
char *pl_signal_dup_fault (const PlProject *project, const PlPlan *plan, int signal);

/* pl_warn() of that for each signal. */
void pl_plan_warn_of_faults (const PlProject *project, const PlPlan *plan, GPtrArray *warnings);

/* The user vouches for @signal as it is in the current plan. */
void pl_project_mark_repaired (PlProject *project, int signal);
