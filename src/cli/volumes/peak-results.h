/* The peak hours that the counts command prints. */
#pragma once

#include "cli/json.h"
#include "io/volumes/study.h"

/* Each junction is shown in its study's peak hour or, if it was not counted then or @separately, in
 * its own. */
typedef struct {
  const GPtrArray *studies; /* PlCountStudy */
  const PlProject *project; /* that they went into, or NULL */
  gboolean separately;
} PlPeakResults;

/* Notes what an import would: the flags, the estimates and the junctions without an hour. */
void pl_peak_results_explain (const PlPeakResults *results, PlNotes *notes);

void pl_peak_results_add_json (const PlPeakResults *results, PlJson *json);
void pl_peak_results_print (const PlPeakResults *results);
