/* Chance without noise. A run of a controller meets each quantile of each arrival process once, in
 * a shuffled order, so that a few cycles stand for very many. */
#pragma once

#include <glib.h>

#define PL_RUN_CYCLES 32

/* How busy one cycle is for one stream of random arrivals. */
typedef struct {
  float until_first; /* the arrivals that would be expected by the time that the first one comes */
  float deviation;   /* of their number, as a quantile of the standard normal distribution */
} PlDraw;

/* A draw for each cycle of a run. Streams that take different values of @order are independent. */
const PlDraw *pl_draws (int order);

/* How many arrive in such a cycle where @expected do on average. */
double pl_draw_arrivals (PlDraw draw, double expected);
