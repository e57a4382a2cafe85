/* Stretches of a count that cannot be taken at their word. */
#pragma once

#include "io/counts/counts.h"

typedef enum {
  PL_FLAG_OUTAGE,  /* next to nothing was counted where there is always traffic */
  PL_FLAG_OUTLIER, /* a movement is far from what it is on like days, or just before and after */
} PlCountFlagKind;

typedef struct {
  PlCountFlagKind kind;
  const PlCountSite *site;
  guint32 day;
  int from_minute;
  int to_minute;
  int bound; /* PL_NONE for the whole junction */
  int turn;  /* PL_NONE for a whole approach */
  double counted_vph;
  double usual_vph;
} PlCountFlag;

/* Appends the PlCountFlags of @site, all of whose columns must be mapped, to @flags. */
void pl_count_site_flag (const PlCountSite *site, GArray *flags);

/* Turns what @site has in the outages among its @flags into "no data". */
void pl_count_site_blank_outages (PlCountSite *site, const PlCountFlag *flags, guint n_flags);

/* "NBL", "NB", or empty. */
PlText pl_count_flag_subject (const PlCountFlag *flag);

/* A sentence. */
char *pl_count_flag_describe (const PlCountFlag *flag);
