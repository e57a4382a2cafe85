#include "optimize/band/rows.h"

#include <math.h>

void
pl_band_rows_init (PlBandRows *rows, PlMilp *milp, const PlBandStreet *street)
{
  int n_stations = street->n_stations;

  *rows = (PlBandRows){
      milp, street, g_new (int, n_stations), {g_new (int, n_stations), g_new (int, n_stations)}};
  for (int station = 0; station < n_stations; station++) {
    const PlBandStation *own = &street->stations[station];
    double longest[PL_N_DIRECTIONS] = {0, 0};
    rows->choices[station] = (int) milp->columns->len;
    pl_milp_row (milp, 1, 1);
    for (int i = 0; i < own->n_choices; i++) {
      pl_milp_term (milp, pl_milp_integer (milp, "order", own->n_choices == 1, 1, 0), 1);
      for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
        longest[direction] = MAX (longest[direction], own->choices[i].lengths[direction]);
    }
    for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
      rows->lines[direction][station] = pl_milp_real (milp, "w", 0, MIN (longest[direction], 1), 0);
  }
}

void
pl_band_rows_clear (PlBandRows *rows)
{
  g_free (rows->choices);
  g_free (rows->lines[PL_OUTBOUND]);
  g_free (rows->lines[PL_INBOUND]);
}

/* Adds when the line passes @station, in that signal's own time. */
static void
add_passing (const PlBandRows *rows, int station, PlDirection direction, double sign)
{
  const PlBandStation *own = &rows->street->stations[station];

  pl_milp_term (rows->milp, rows->lines[direction][station], sign);
  for (int i = 0; i < own->n_choices; i++)
    pl_milp_term (rows->milp, rows->choices[station] + i, sign * own->choices[i].starts[direction]);
}

void
pl_band_rows_link (const PlBandRows *rows, int link, PlDirection direction, int offset,
                   double speed_range)
{
  const PlBandStation *own = &rows->street->stations[link];
  double sign = direction == PL_OUTBOUND ? 1 : -1;
  double travel = own->travels[direction];

  pl_milp_row (rows->milp, 0, 0);
  pl_milp_term (rows->milp, offset, sign);
  add_passing (rows, link, direction, -sign);
  add_passing (rows, link + 1, direction, sign);
  pl_milp_constant (rows->milp, own->advances[direction]);
  if (speed_range > 0)
    pl_milp_term (
        rows->milp,
        pl_milp_real (rows->milp, "t", travel / (1 + speed_range), travel / (1 - speed_range), 0),
        -1);
  else
    pl_milp_constant (rows->milp, -travel);
}

void
pl_band_rows_green (const PlBandRows *rows, int station, PlDirection direction)
{
  const PlBandStation *own = &rows->street->stations[station];

  pl_milp_row (rows->milp, -INFINITY, 0);
  pl_milp_term (rows->milp, rows->lines[direction][station], 1);
  for (int i = 0; i < own->n_choices; i++)
    pl_milp_term (rows->milp, rows->choices[station] + i, -own->choices[i].lengths[direction]);
}

const PlBandChoice *
pl_band_rows_chosen (const PlBandRows *rows, int station, const double *values)
{
  const PlBandStation *own = &rows->street->stations[station];
  int chosen = 0;

  while (chosen + 1 < own->n_choices && values[rows->choices[station] + chosen] < 0.5)
    chosen++;
  return &own->choices[chosen];
}
