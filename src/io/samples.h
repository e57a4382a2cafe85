/* The sample streets. They are compiled in, so they open without an installation. */
#pragma once

#include "model/project.h"

typedef enum {
  PL_SAMPLE_STUDY,
  PL_SAMPLE_KOREAN,
  PL_SAMPLE_GRID,
  /* The street of the first at each of the study's spacings, with KS-SIGNAL as the method. */
  PL_SAMPLE_STUDY_300,
  PL_SAMPLE_STUDY_500,
  PL_SAMPLE_STUDY_700,
  PL_SAMPLE_STUDY_MIXED,
  PL_N_SAMPLES
} PlSample;

/* That of its file, such as "study-500". */
const char *pl_sample_name (PlSample sample);

/* Translated, for a menu. */
const char *pl_sample_title (PlSample sample);

PlProject *pl_sample_open (PlSample sample);
