#include "eval/actuation/draws.h"

#include <math.h>

/* Tukey's lambda distribution, which is this close to the normal one. */
static double
normal_quantile (double share)
{
  return 4.91 * (pow (share, 0.14) - pow (1 - share, 0.14));
}

static gpointer
list_quantiles (gpointer unused)
{
  static PlDraw quantiles[PL_RUN_CYCLES];

  for (int i = 0; i < PL_RUN_CYCLES; i++) {
    double share = (i + 0.5) / PL_RUN_CYCLES;
    quantiles[i] = (PlDraw){(float) -log (share), (float) normal_quantile (share)};
  }
  return quantiles;
}

void
pl_draws_shuffle (GRand *order, PlDraw draws[PL_RUN_CYCLES])
{
  static GOnce once = G_ONCE_INIT;
  const PlDraw *quantiles = g_once (&once, list_quantiles, NULL);

  for (int i = 0; i < PL_RUN_CYCLES; i++) {
    int other = g_rand_int_range (order, 0, i + 1);
    draws[i] = quantiles[i];
    draws[i] = draws[other];
    draws[other] = quantiles[i];
  }
}

/* The Cornish-Fisher quantile of a Poisson count. */
double
pl_draw_arrivals (PlDraw draw, double expected)
{
  double z = draw.deviation;

  if (expected <= draw.until_first)
    return 0;
  return MAX (1, expected + z * sqrt (expected) + (z * z - 1) / 6);
}
