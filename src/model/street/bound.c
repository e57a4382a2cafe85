#include "model/street/bound.h"

#include "base/units.h"

#include <math.h>

static const struct {
  const char *name;
  double heading_deg;
} compass[PL_N_BOUNDS] = {{"NB", 90}, {"SB", 270}, {"EB", 0},   {"WB", 180},
                          {"NE", 45}, {"NW", 135}, {"SE", 315}, {"SW", 225}};

const char *
pl_bound_name (PlBound bound)
{
  return compass[bound].name;
}

int
pl_bound_parse (const char *label)
{
  for (int bound = 0; bound < PL_N_BOUNDS; bound++)
    if (g_ascii_strcasecmp (label, compass[bound].name) == 0)
      return bound;
  return PL_NONE;
}

PlBound
pl_bound_opposite (PlBound bound)
{
  return pl_bound_of_heading (compass[bound].heading_deg + 180);
}

double
pl_bound_heading_deg (PlBound bound)
{
  return compass[bound].heading_deg;
}

double
pl_heading_difference_deg (double a_deg, double b_deg)
{
  return fabs (remainder (a_deg - b_deg, 360));
}

static PlBound
nearest_free (double heading_deg, guint taken)
{
  int best = 0;
  double least_deg = INFINITY;

  for (int bound = 0; bound < PL_N_BOUNDS; bound++) {
    double off_deg = pl_heading_difference_deg (heading_deg, compass[bound].heading_deg);
    if (!(taken & (1U << bound)) && off_deg < least_deg) {
      least_deg = off_deg;
      best = bound;
    }
  }
  return best;
}

PlBound
pl_bound_of_heading (double heading_deg)
{
  return nearest_free (heading_deg, 0);
}

PlText
pl_bound_movement_name (PlBound bound, PlTurn turn)
{
  PlText name;

  g_strlcpy (name.text, compass[bound].name, sizeof name.text);
  g_strlcat (name.text, pl_turn_code (turn), sizeof name.text);
  return name;
}

void
pl_bounds_of_signal (const PlSignal *signal, int bounds[PL_MAX_LEGS])
{
  guint taken = 0;

  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    bounds[leg] = PL_NONE;
    if (!signal->legs[leg].present)
      continue;
    int own = pl_bound_parse (signal->legs[leg].label);
    bounds[leg] =
        nearest_free (own == PL_NONE ? pl_degrees_swap_compass (signal->legs[leg].bearing_deg + 180)
                                     : compass[own].heading_deg,
                      taken);
    taken |= 1U << bounds[leg];
  }
}

int
pl_bound_find_leg (const PlSignal *signal, int bound)
{
  int bounds[PL_MAX_LEGS];

  pl_bounds_of_signal (signal, bounds);
  for (int leg = 0; bound != PL_NONE && leg < PL_MAX_LEGS; leg++)
    if (bounds[leg] == bound)
      return leg;
  return PL_NONE;
}

double
pl_compass_heading_deg (const char *label)
{
  int bound = label ? pl_bound_parse (label) : PL_NONE;

  return bound == PL_NONE ? 0 : pl_bound_heading_deg (bound);
}

const char *
pl_compass_label (const char *outbound, double angle_deg)
{
  return g_intern_static_string (
      pl_bound_name (pl_bound_of_heading (pl_compass_heading_deg (outbound) + angle_deg + 180)));
}

double
pl_leg_square_angle_deg (int leg)
{
  static const double angles_deg[PL_MAX_LEGS] = {180, 0, 270, 90, 45, 225, 135, 315};
  return angles_deg[leg];
}

static gboolean
label_is_taken (const PlSignal *signal, const char *label)
{
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    if (signal->legs[leg].present && g_str_equal (signal->legs[leg].label, label))
      return TRUE;
  return FALSE;
}

const char *
pl_leg_label (const PlSignal *signal, int leg)
{
  double angle_deg = pl_leg_square_angle_deg (leg);

  if (signal->legs[leg].present)
    return signal->legs[leg].label;
  const char *outbound = signal->legs[PL_LEG_BEHIND].present
                             ? signal->legs[PL_LEG_BEHIND].label
                             : pl_compass_label (signal->legs[PL_LEG_AHEAD].label, 0);
  int eighths = 0;
  while (eighths < PL_MAX_LEGS &&
         label_is_taken (signal, pl_compass_label (outbound, angle_deg + 45 * eighths)))
    eighths++;
  return pl_compass_label (outbound, angle_deg + 45 * eighths);
}
