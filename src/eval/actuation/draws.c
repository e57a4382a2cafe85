#include "eval/actuation/draws.h"

#include <math.h>

#define SEED 1
/* More than the lane groups and phases of nearly any controller take. */
#define N_ORDERS 96

/* Tukey's lambda distribution, which is this close to the normal one. */
static double
normal_quantile (double share)
{
  return 4.91 * (pow (share, 0.14) - pow (1 - share, 0.14));
}

static gpointer
shuffle_quantiles (gpointer unused)
{
  static PlDraw orders[N_ORDERS][PL_RUN_CYCLES];
  g_autoptr (GRand) random = g_rand_new_with_seed (SEED);
  PlDraw quantiles[PL_RUN_CYCLES];

  for (int i = 0; i < PL_RUN_CYCLES; i++) {
    double share = (i + 0.5) / PL_RUN_CYCLES;
    quantiles[i] = (PlDraw){(float) -log (share), (float) normal_quantile (share)};
  }
  for (int order = 0; order < N_ORDERS; order++)
    for (int i = 0; i < PL_RUN_CYCLES; i++) {
      int other = g_rand_int_range (random, 0, i + 1);
      orders[order][i] = orders[order][other];
      orders[order][other] = quantiles[i];
    }
  return orders;
}

const PlDraw *
pl_draws (int order)
{
  static GOnce once = G_ONCE_INIT;
  const PlDraw *orders = g_once (&once, shuffle_quantiles, NULL);

  return orders + order % N_ORDERS * PL_RUN_CYCLES;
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
