/* The signals and streets that a file of a whole town offers to choose from. */
#pragma once

#include "base/clock.h"

typedef struct {
  const char *id;
  const char *name; /* of its streets: "Southern Ave & Mill Ave"; empty if they have none */
  double x_m;       /* east and north of an arbitrary origin; both 0 if the file does not say */
  double y_m;
} PlListedSignal;

/* A chain of signals that can be imported. */
typedef struct {
  char *name;       /* the commonest street name along it; never empty */
  GStrv signal_ids; /* in outbound order */
  int n_signals;
  const char *forward; /* the outbound approach at the first signal: "EB" */
  double length_m;
  PlTime cycle; /* the commonest; 0 if there is no common one */
} PlListedStreet;

void pl_listed_street_free (PlListedStreet *street);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlListedStreet, pl_listed_street_free)

/* The commonest of @names, whatever their letter case; NULL if all are empty. */
const char *pl_commonest_name (const GPtrArray *names);
