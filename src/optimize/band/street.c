#include "optimize/band/street.h"

#include "eval/measures/bands.h"
#include "model/street/routes.h"
#include "optimize/core/greens.h"

#include <math.h>

#define TOLERANCE 1e-9
#define BISECTIONS 24

static void
list_choices (const PlTask *task, const PlMenu *menu, int index, PlBandSignal *signal)
{
  const PlOptions *options = pl_menu_options (task, menu, index);
  GArray *choices = g_array_new (FALSE, FALSE, sizeof (PlBandChoice));

  for (int option = 0; option < options->count; option++) {
    PlGreens greens[PL_N_DIRECTIONS];
    for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
      greens[direction] = pl_greens_find (task->project, task->start, &options->at[option], index,
                                          direction, menu->cycle, PL_GREEN_DISPLAYED);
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
  signal->n_choices = (int) choices->len;
  signal->choices = (PlBandChoice *) g_array_free (choices, FALSE);
}

PlBandStreet *
pl_band_street_new (const PlTask *task, const PlMenu *menu)
{
  PlBandStreet *street = g_new0 (PlBandStreet, 1);

  street->n_signals = task->n_signals;
  street->signals = g_new0 (PlBandSignal, task->n_signals);
  street->ties = pl_menu_list_ties (task, menu);
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    street->runs[direction] = pl_band_can_run (task->project, direction, 0, task->n_signals - 1);
    for (int link = 0; link + 1 < task->n_signals; link++)
      street->signals[link].travels[direction] =
          pl_route_travel_s (task->project, pl_project_arterial (task->project), link, direction) /
          pl_time_seconds (menu->cycle);
  }
  for (int index = 0; index < task->n_signals; index++)
    list_choices (task, menu, index, &street->signals[index]);
  return street;
}

void
pl_band_street_free (PlBandStreet *street)
{
  for (int index = 0; index < street->n_signals; index++)
    g_free (street->signals[index].choices);
  g_array_unref (street->ties);
  g_free (street->signals);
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
best_choice (const PlBandSignal *signal, const double *widths, double gap, int *chosen,
             double *front)
{
  double most = -1;

  for (int i = 0; i < signal->n_choices; i++) {
    double room[PL_N_DIRECTIONS];
    find_room (&signal->choices[i], widths, room);
    if (MIN (room[0], room[1]) < -TOLERANCE)
      continue;
    double past = pl_seconds_wrap (gap - least_gap (&signal->choices[i], room) + TOLERANCE, 1);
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

  for (int index = 0; index < street->n_signals && least >= 0; index++) {
    const PlBandSignal *signal = &street->signals[index];
    double front = 0;
    int chosen = 0;
    double slack = best_choice (signal, widths, gap, &chosen, &front);
    least = MIN (least, slack);
    if (picks)
      picks[index] = (PlPick){signal->choices[chosen].option,
                              passing - front - signal->choices[chosen].starts[PL_OUTBOUND]};
    passing += signal->travels[PL_OUTBOUND];
    gap -= signal->travels[PL_OUTBOUND] + signal->travels[PL_INBOUND];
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
  for (int index = 0; index < street->n_signals; index++) {
    const PlBandSignal *signal = &street->signals[index];
    for (int i = 0; i < signal->n_choices; i++) {
      double room[PL_N_DIRECTIONS];
      find_room (&signal->choices[i], widths, room);
      if (try_gap (street, widths, least_gap (&signal->choices[i], room) + round_trip, picks) >= 0)
        return TRUE;
    }
    round_trip += signal->travels[PL_OUTBOUND] + signal->travels[PL_INBOUND];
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
