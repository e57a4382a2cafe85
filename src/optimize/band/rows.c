#include "optimize/band/rows.h"

#include <math.h>

void
pl_band_rows_init (PlBandRows *rows, PlMilp *milp, const PlBandStreet *street)
{
  int n_signals = street->n_signals;

  *rows = (PlBandRows){
      milp, street, g_new (int, n_signals), {g_new (int, n_signals), g_new (int, n_signals)}};
  for (int index = 0; index < n_signals; index++) {
    const PlBandSignal *signal = &street->signals[index];
    double longest[PL_N_DIRECTIONS] = {0, 0};
    rows->choices[index] = (int) milp->columns->len;
    pl_milp_row (milp, 1, 1);
    for (int i = 0; i < signal->n_choices; i++) {
      pl_milp_term (milp, pl_milp_integer (milp, "order", signal->n_choices == 1, 1, 0), 1);
      for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
        longest[direction] = MAX (longest[direction], signal->choices[i].lengths[direction]);
    }
    for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
      rows->lines[direction][index] = pl_milp_real (milp, "w", 0, MIN (longest[direction], 1), 0);
  }
}

void
pl_band_rows_clear (PlBandRows *rows)
{
  g_free (rows->choices);
  g_free (rows->lines[PL_OUTBOUND]);
  g_free (rows->lines[PL_INBOUND]);
}

/* Adds when the line passes @index, in that signal's own time. */
static void
add_passing (const PlBandRows *rows, int index, PlDirection direction, double sign)
{
  const PlBandSignal *signal = &rows->street->signals[index];

  pl_milp_term (rows->milp, rows->lines[direction][index], sign);
  for (int i = 0; i < signal->n_choices; i++)
    pl_milp_term (rows->milp, rows->choices[index] + i,
                  sign * signal->choices[i].starts[direction]);
}

void
pl_band_rows_link (const PlBandRows *rows, int link, PlDirection direction, int offset,
                   double speed_range)
{
  const PlBandSignal *signal = &rows->street->signals[link];
  double sign = direction == PL_OUTBOUND ? 1 : -1;
  double travel = signal->travels[direction];

  pl_milp_row (rows->milp, 0, 0);
  pl_milp_term (rows->milp, offset, sign);
  add_passing (rows, link, direction, -sign);
  add_passing (rows, link + 1, direction, sign);
  pl_milp_constant (rows->milp, signal->advances[direction]);
  if (speed_range > 0)
    pl_milp_term (
        rows->milp,
        pl_milp_real (rows->milp, "t", travel / (1 + speed_range), travel / (1 - speed_range), 0),
        -1);
  else
    pl_milp_constant (rows->milp, -travel);
}

void
pl_band_rows_green (const PlBandRows *rows, int signal, PlDirection direction)
{
  const PlBandSignal *own = &rows->street->signals[signal];

  pl_milp_row (rows->milp, -INFINITY, 0);
  pl_milp_term (rows->milp, rows->lines[direction][signal], 1);
  for (int i = 0; i < own->n_choices; i++)
    pl_milp_term (rows->milp, rows->choices[signal] + i, -own->choices[i].lengths[direction]);
}

const PlBandChoice *
pl_band_rows_chosen (const PlBandRows *rows, int signal, const double *values)
{
  const PlBandSignal *own = &rows->street->signals[signal];
  int chosen = 0;

  while (chosen + 1 < own->n_choices && values[rows->choices[signal] + chosen] < 0.5)
    chosen++;
  return &own->choices[chosen];
}
