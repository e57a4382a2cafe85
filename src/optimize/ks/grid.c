#include "optimize/ks/grid.h"

#include <math.h>

#define PLACES_PER_SECOND 2
#define MOST_PLACEMENTS 10
#define TOLERANCE 1e-9

/* An option and an offset in seconds, with the cheapest way to get there. */
typedef struct {
  int option;
  int offset;
  int before;
  float cost;
} State;

typedef struct {
  const PlKsChain *chain;
  const PlBandStreet *street;
  const double *widths;
  int n;         /* seconds in the cycle */
  float **costs; /* for each link: by pair of options, then by offset */
  GArray *states;
  int *firsts; /* of each signal's states, and one past the last */
} Grid;

static State *
state_at (const Grid *grid, int index)
{
  return &g_array_index (grid->states, State, index);
}

static float *
tabulate_link (const Grid *grid, int link)
{
  const PlKsStation *own = &grid->chain->stations[link];
  int n_next = own[1].n_options, count = own->n_options * n_next * grid->n;
  float *costs = g_new (float, count);

  for (int i = 0; i < count; i++) {
    PlKsPair pair =
        pl_ks_chain_pair (grid->chain, link, i / grid->n / n_next, i / grid->n % n_next);
    double offset = i % grid->n / (double) grid->n;
    costs[i] = fabs (offset - own->tied_offset) > TOLERANCE ? INFINITY
                                                            : (float) pl_ks_cost (&pair, offset);
  }
  return costs;
}

static gboolean
lets_through (const Grid *grid, const PlBandChoice *choice, const double *fronts, int offset)
{
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    double late =
        fronts[direction] - offset / (double) grid->n - choice->starts[direction] + TOLERANCE;
    if (grid->widths[direction] > 0 &&
        late - floor (late) + grid->widths[direction] > choice->lengths[direction] + 2 * TOLERANCE)
      return FALSE;
  }
  return TRUE;
}

/* Lists each signal's states for the bands' @place. FALSE if some signal has none. */
static gboolean
list_states (Grid *grid, int place)
{
  double fronts[PL_N_DIRECTIONS] = {place % PLACES_PER_SECOND, (place - place % PLACES_PER_SECOND) /
                                                                   (double) PLACES_PER_SECOND};

  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    fronts[direction] /= PLACES_PER_SECOND * grid->n;
  g_array_set_size (grid->states, 0);
  for (int station = 0; station < grid->street->n_stations; station++) {
    const PlBandStation *own = &grid->street->stations[station];
    for (const PlBandChoice *choice = own->choices; choice < own->choices + own->n_choices;
         choice++)
      for (int offset = 0; offset < grid->n; offset++) {
        State state = {choice->option, offset, PL_NONE, 0};
        if (lets_through (grid, choice, fronts, offset))
          g_array_append_val (grid->states, state);
      }
    grid->firsts[station + 1] = (int) grid->states->len;
    if (grid->firsts[station + 1] == grid->firsts[station])
      return FALSE;
    fronts[PL_OUTBOUND] += own->travels[PL_OUTBOUND];
    fronts[PL_INBOUND] -= own->travels[PL_INBOUND];
  }
  return TRUE;
}

static void
reach_state (const Grid *grid, int link, State *state)
{
  int n_next = grid->chain->stations[link + 1].n_options;

  state->cost = INFINITY;
  for (int i = grid->firsts[link]; i < grid->firsts[link + 1]; i++) {
    const State *before = state_at (grid, i);
    int offset = state->offset - before->offset + (state->offset < before->offset ? grid->n : 0);
    float cost = before->cost +
                 grid->costs[link][(before->option * n_next + state->option) * grid->n + offset];
    if (cost < state->cost) {
      state->cost = cost;
      state->before = i;
    }
  }
}

/* Replaces @picks and @least if the listed states hold a cheaper path. */
static void
follow_shortest_path (const Grid *grid, float *least, PlPick *picks)
{
  int last = grid->chain->n_stations - 1, best = PL_NONE;

  for (int link = 0; link < last; link++)
    for (int i = grid->firsts[link + 1]; i < grid->firsts[link + 2]; i++)
      reach_state (grid, link, state_at (grid, i));
  for (int i = grid->firsts[last]; i < grid->firsts[last + 1]; i++)
    if (state_at (grid, i)->cost < *least) {
      *least = state_at (grid, i)->cost;
      best = i;
    }
  for (int station = last; best != PL_NONE; station--, best = state_at (grid, best)->before)
    picks[station] =
        (PlPick){state_at (grid, best)->option, state_at (grid, best)->offset / (double) grid->n};
}

gboolean
pl_ks_grid_search (const PlKsChain *chain, const PlBandStreet *street,
                   const double widths[PL_N_DIRECTIONS], PlTime cycle, PlPick *picks)
{
  if (chain->loops->len > 0 || cycle % PL_SECOND)
    return FALSE;
  g_autoptr (GPtrArray) costs = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GArray) states = g_array_new (FALSE, FALSE, sizeof (State));
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (int));
  g_autofree int *firsts = g_new0 (int, chain->n_stations + 1);
  Grid grid = {chain, street, widths, cycle / PL_SECOND, NULL, states, firsts};
  /* A place is where the outbound front lies within a second, and the inbound within the cycle. */
  int n_places =
      PLACES_PER_SECOND * PLACES_PER_SECOND * (widths[0] > 0 && widths[1] > 0 ? grid.n : 1);
  float least = INFINITY;

  for (int place = 0; place < n_places; place++)
    if (list_states (&grid, place))
      g_array_append_val (places, place);
  for (int link = 0; link + 1 < chain->n_stations && places->len > 0; link++)
    g_ptr_array_add (costs, tabulate_link (&grid, link));
  grid.costs = (float **) costs->pdata;
  guint n_tried = MIN (places->len, MOST_PLACEMENTS);
  for (guint i = 0; i < n_tried; i++) {
    list_states (&grid, g_array_index (places, int, (2 * i + 1) * places->len / (2 * n_tried)));
    follow_shortest_path (&grid, &least, picks);
  }
  return isfinite (least);
}
