/* Which signals one optimization times, and in which sections. A section runs one cycle, and is
 * optimized as a project of its own.
 *
 * On a street the sections are those of model/control/zones.h. A method for one street times those
 * of a network's chosen route, with all else held. The other methods time a network zone by zone,
 * the largest first, and each against those that are done. */
#pragma once

#include "optimize/core/request.h"

typedef enum { PL_SCOPE_STREET, PL_SCOPE_ROUTE, PL_SCOPE_NETWORK } PlScopeKind;

typedef struct {
  gboolean *taken; /* by signal */
  int n_signals;
  int first, end;    /* its stations on the chosen route, unless the scope is a network */
  PlTime kept_cycle; /* that it has to run; 0 to go by the request */
} PlSection;

typedef struct {
  PlScopeKind kind;
  PlProject *project;  /* with the request's least bands on its chosen route */
  const PlPlan *start; /* borrowed */
  GArray *sections;    /* PlSection */
  gboolean *timed;     /* by signal: it is in one of them */
  int *new_zones;      /* by controller, if the zones are the optimizer's choice; or NULL */
} PlScope;

/* Any one of its signals, and always the same. */
int pl_section_first_signal (const PlSection *section);

/* Where the request asks for it, this is what parts a network into zones. */
PlScope *pl_scope_new (const PlProject *project, const PlPlan *start, const PlRequest *request,
                       gboolean knows_networks, GError **error);
void pl_scope_free (PlScope *scope);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlScope, pl_scope_free)

/* The one that a result's sweep and model are about; NULL if nothing is timed. */
const PlSection *pl_scope_largest_section (const PlScope *scope);

/* The project of section @index, whose current plan is that part of @plan. */
PlProject *pl_scope_extract (const PlScope *scope, guint index, const PlPlan *plan);

/* Makes the zones of @plan fit the cycles that the sections have got, and says what the
 * plan means for the signals and routes that were not timed. */
void pl_scope_conclude (const PlScope *scope, PlPlan *plan, GPtrArray *warnings);
