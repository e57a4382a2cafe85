/* The sample streets. They are compiled in, so they open without an installation. */
#pragma once

#include "model/project.h"

typedef enum { PL_SAMPLE_STUDY, PL_SAMPLE_KOREAN, PL_SAMPLE_GRID, PL_N_SAMPLES } PlSample;

/* "study", "korean" or "grid". */
const char *pl_sample_name (PlSample sample);

/* Translated, for a menu. */
const char *pl_sample_title (PlSample sample);

PlProject *pl_sample_open (PlSample sample);
