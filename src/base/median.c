#include "base/median.h"

#include <math.h>

static int
compare_values (gconstpointer first, gconstpointer second)
{
  double a = *(const double *) first, b = *(const double *) second;

  return (a > b) - (a < b);
}

double
pl_median (GArray *values)
{
  if (values->len == 0)
    return NAN;
  g_array_sort (values, compare_values);
  return (g_array_index (values, double, (values->len - 1) / 2) +
          g_array_index (values, double, values->len / 2)) /
         2;
}
