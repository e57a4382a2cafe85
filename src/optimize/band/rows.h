/* The rows that carry a band's line along the street, shared by every model that has a band. */
#pragma once

#include "optimize/band/street.h"

typedef struct {
  PlMilp *milp;
  const PlBandStreet *street;
  int *choices;                /* for each signal, the first of its choices' binaries */
  int *lines[PL_N_DIRECTIONS]; /* for each signal, how far into its green the line passes */
} PlBandRows;

/* Adds the choices and the lines' columns. */
void pl_band_rows_init (PlBandRows *rows, PlMilp *milp, const PlBandStreet *street);
void pl_band_rows_clear (PlBandRows *rows);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PlBandRows, pl_band_rows_clear)

/* Opens the equation that takes the line over @link, whose signals' offsets differ by column
 * @offset. The speed may stray by @speed_range, a share of the link's. The caller closes the row
 * with pl_milp_modulo(), unless the offset is free to take up the whole cycles. */
void pl_band_rows_link (const PlBandRows *rows, int link, PlDirection direction, int offset,
                        double speed_range);

/* Opens the row "line - green's length <= 0", to which the caller adds what lies behind the line.
 */
void pl_band_rows_green (const PlBandRows *rows, int station, PlDirection direction);

const PlBandChoice *pl_band_rows_chosen (const PlBandRows *rows, int station, const double *values);
