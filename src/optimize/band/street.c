#include "optimize/band/street.h"

#include "eval/links/greens.h"
#include "eval/measures/bands.h"
#include "model/street/routes.h"

#include <math.h>

#define TOLERANCE 1e-9
#define BISECTIONS 24

static void
list_choices (const PlTask *task, const PlCycleOptions *options, int station, PlBandStation *own)
{
  const PlControllerOptions *offered = pl_options_at_station (task, options, station);
  GArray *choices = g_array_new (FALSE, FALSE, sizeof (PlBandChoice));

  for (int option = 0; option < offered->count; option++) {
    PlGreens greens[PL_N_DIRECTIONS];
    for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
      greens[direction] = pl_greens_find (task->project, task->start, &offered->at[option],
                                          pl_route_station (task->route, station), direction,
                                          options->cycle, PL_GREEN_DISPLAYED);
      if (greens[direction].count == 0 || greens[direction].lengths[0] >= 1)
        greens[direction] = (PlGreens){1, {0}, {PL_BAND_UNLIMITED}};
    }
    for (int out = 0; out < greens[0].count; out++)
      for (int in = 0; in < greens[1].count; in++) {
        PlBandChoice choice = {option,
                               {greens[0].starts[out], greens[1].starts[in]},
                               {greens[0].lengths[out], greens[1].lengths[in]}};
        /* Starts close together keep the relaxation tight. */
        choice.starts[0] -= round (choice.starts[0]);
        choice.starts[1] -= round (choice.starts[1] - choice.starts[0]);
        g_array_append_val (choices, choice);
      }
  }
  own->n_choices = (int) choices->len;
  own->choices = (PlBandChoice *) g_array_free (choices, FALSE);
}

PlBandStreet *
pl_band_street_new (const PlTask *task, const PlCycleOptions *options)
{
  PlBandStreet *street = g_new0 (PlBandStreet, 1);

  street->n_stations = task->n_stations;
  street->stations = g_new0 (PlBandStation, task->n_stations);
  street->ties = pl_ties_list (task, options);
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    street->runs[direction] = pl_band_can_run (task->project, task->start, task->route, direction,
                                               0, task->n_stations - 1);
    for (int link = 0; link + 1 < task->n_stations; link++)
      street->stations[link].travels[direction] =
          pl_route_travel_s (task->project, task->route, link, direction) /
          pl_time_seconds (options->cycle);
  }
  for (int station = 0; station < task->n_stations; station++)
    list_choices (task, options, station, &street->stations[station]);
  return street;
}

void
pl_band_street_free (PlBandStreet *street)
{
  for (int station = 0; station < street->n_stations; station++)
    g_free (street->stations[station].choices);
  g_array_unref (street->ties);
  g_free (street->stations);
  g_free (street);
}

/* How far each band's front may lie after the start of its green; negative if it does not fit. */
static void
find_room (const PlBandChoice *choice, const double *widths, double room[PL_N_DIRECTIONS])
{
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    room[direction] =
        widths[direction] > 0 ? MIN (1, choice->lengths[direction] - widths[direction]) : 1;
}

/* The time by which the inbound front follows the outbound one at a signal may be this, and up to
 * both rooms more. */
static double
least_gap (const PlBandChoice *choice, const double room[PL_N_DIRECTIONS])
{
  return choice->starts[PL_INBOUND] - choice->starts[PL_OUTBOUND] - room[PL_OUTBOUND];
}

/* The choice that leaves the most slack at @gap, and in @front where the outbound front then lies
 * in its green. Returns that slack; negative if no choice fits. */
static double
best_choice (const PlBandStation *own, const double *widths, double gap, int *chosen, double *front)
{
  double most = -1;

  for (int i = 0; i < own->n_choices; i++) {
    double room[PL_N_DIRECTIONS];
    find_room (&own->choices[i], widths, room);
    if (MIN (room[0], room[1]) < -TOLERANCE)
      continue;
    double past = pl_seconds_wrap (gap - least_gap (&own->choices[i], room) + TOLERANCE, 1);
    if (past + 1 - room[0] - room[1] < -past)
      past += 1;
    double earliest = MAX (0, room[0] - past), latest = MIN (room[0], room[0] + room[1] - past);
    if (latest - earliest + 2 * TOLERANCE > most) {
      most = latest - earliest + 2 * TOLERANCE;
      *chosen = i;
      *front = (earliest + latest) / 2;
    }
  }
  return most;
}

/* The least slack along the street when the gap at the first signal is @gap. */
static double
try_gap (const PlBandStreet *street, const double *widths, double gap, PlPick *picks)
{
  double least = INFINITY, passing = 0;

  for (int station = 0; station < street->n_stations && least >= 0; station++) {
    const PlBandStation *own = &street->stations[station];
    double front = 0;
    int chosen = 0;
    double slack = best_choice (own, widths, gap, &chosen, &front);
    least = MIN (least, slack);
    if (picks)
      picks[station] = (PlPick){own->choices[chosen].option,
                                passing - front - own->choices[chosen].starts[PL_OUTBOUND]};
    passing += own->travels[PL_OUTBOUND];
    gap -= own->travels[PL_OUTBOUND] + own->travels[PL_INBOUND];
  }
  return least;
}

gboolean
pl_band_street_fit (const PlBandStreet *street, const double widths[PL_N_DIRECTIONS], PlPick *picks)
{
  double round_trip = 0;

  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    if (widths[direction] > (street->runs[direction] ? 1 : 0))
      return FALSE;
  /* If any gap suits every signal, so does one that is the least for some signal. */
  for (int station = 0; station < street->n_stations; station++) {
    const PlBandStation *own = &street->stations[station];
    for (int i = 0; i < own->n_choices; i++) {
      double room[PL_N_DIRECTIONS];
      find_room (&own->choices[i], widths, room);
      if (try_gap (street, widths, least_gap (&own->choices[i], room) + round_trip, picks) >= 0)
        return TRUE;
    }
    round_trip += own->travels[PL_OUTBOUND] + own->travels[PL_INBOUND];
  }
  return FALSE;
}

double
pl_band_street_widest (const PlBandStreet *street, const double widths[PL_N_DIRECTIONS],
                       double most)
{
  double fitting = 0;

  for (int i = 0; i < BISECTIONS; i++) {
    double factor = (fitting + most) / 2;
    const double tried[PL_N_DIRECTIONS] = {widths[0] * factor, widths[1] * factor};
    *(pl_band_street_fit (street, tried, NULL) ? &fitting : &most) = factor;
  }
  return fitting;
}
