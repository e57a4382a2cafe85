/* Counts made ready for one period: joined, flagged, and narrowed to its days and hours. */
#pragma once

#include "io/volumes/flags.h"
#include "io/volumes/peak.h"

/* Beside PL_TYPICAL_DAY and the Julian days. */
#define PL_BEST_DAY 0U /* the typical one if there are enough days for it, or else the busiest */
#define PL_BUSIEST_DAY (PL_TYPICAL_DAY - 1)

typedef struct {
  PlSchedule hours; /* none for the whole of any day */
  guint32 day;
} PlCountChoice;

typedef struct {
  PlCountChoice choice; /* its day is never PL_BEST_DAY */
  PlCounts *counts; /* of the days in use, with no data in the outages: for the hour's figures */
  /* The same sites as they were counted, or their median day: for the plot and the search, so that
   * no estimate can make an hour the peak. */
  PlCounts *profile;
  GArray *flags;    /* PlCountFlag, of all the days */
  gboolean on_days; /* some junction was counted on the days of the chosen hours, or has no dates */
  PlPeakHour peak;  /* once found */
  int period;       /* that it is meant for, or PL_NONE; for the caller to set */
} PlCountStudy;

PlCountStudy *pl_count_study_new (const PlCounts *counts, const PlCountChoice *choice);
void pl_count_study_free (PlCountStudy *study);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlCountStudy, pl_count_study_free)

/* Finds the hour that the junctions share. */
gboolean pl_count_study_find_peak (PlCountStudy *study, GError **error);

/* The peak of one of the study's sites alone. */
gboolean pl_count_study_find_own_peak (const PlCountStudy *study, guint site, PlPeakHour *peak);

/* The study's site that @site, one of the counts that it was made from, went into. */
const PlCountSite *pl_count_study_find_site (const PlCountStudy *study, const PlCountSite *site);

/* Whether the chosen hours include the bin that starts at @minute. */
gboolean pl_count_study_includes (const PlCountStudy *study, int minute);

/* Whether @flag is of a day that the peak's figures come from. */
gboolean pl_count_study_uses_flag (const PlCountStudy *study, const PlCountFlag *flag);

/* Notes days that were used for want of better, and the flags; of many, those that bear most on the
 * peak. */
void pl_count_study_explain (const PlCountStudy *study, PlNotes *notes);
