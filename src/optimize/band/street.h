/* A street as the band methods see it on one cycle. Times are shares of that cycle. */
#pragma once

#include "optimize/core/options.h"

/* The length of a green that no band can miss, however it lies. */
#define PL_BAND_UNLIMITED 2.0

/* An option of a signal, and the green of it that each direction's band would use. */
typedef struct {
  int option;
  double starts[PL_N_DIRECTIONS];
  double lengths[PL_N_DIRECTIONS];
} PlBandChoice;

typedef struct {
  int n_choices;
  PlBandChoice *choices;
  /* The link to the next signal: */
  double travels[PL_N_DIRECTIONS];
  double advances[PL_N_DIRECTIONS]; /* time allowed for the queue at its far end to clear */
  double weights[PL_N_DIRECTIONS];  /* MULTIBAND's */
} PlBandStation;

typedef struct {
  int n_stations;
  PlBandStation *stations;
  gboolean runs[PL_N_DIRECTIONS]; /* FALSE against a one-way street */
  GArray *ties;                   /* PlTie */
} PlBandStreet;

/* Advances and weights start out as 0. */
PlBandStreet *pl_band_street_new (const PlTask *task, const PlCycleOptions *options);
void pl_band_street_free (PlBandStreet *street);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlBandStreet, pl_band_street_free)

/* Whether straight bands of @widths fit, ties aside; a width of 0 asks for nothing. If so, and
 * @picks is not NULL, writes a plan that centers each green on them. No solver is needed: once the
 * time between the two bands is fixed at one signal, every signal can be set on its own. */
gboolean pl_band_street_fit (const PlBandStreet *street, const double widths[PL_N_DIRECTIONS],
                             PlPick *picks);

/* The largest factor, up to @most, by which @widths fit. */
double pl_band_street_widest (const PlBandStreet *street, const double widths[PL_N_DIRECTIONS],
                              double most);
