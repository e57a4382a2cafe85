#include "optimize/ks/study.h"

#include "base/error.h"
#include "model/street/arterial.h"
#include "model/street/routes.h"
#include "optimize/ks/ks.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Work limits for a search without a time limit. A node costs more the longer the street is. */
#define NODES_TIMES_SIGNALS_SQUARED 2000000
#define CYCLES_TIMES_SIGNALS_SQUARED 2000
#define BIG_M 2

/* a·δ + b·δ̄ within bounds, by the set of patterns that it allows. */
static const struct {
  double outbound, inbound, lower, upper;
} pattern_rows[PL_ALL_PATTERNS + 1] = {
    [0x1] = {1, -1, -1, -1},             /* I */
    [0x2] = {1, -1, 1, 1},               /* II */
    [0x3] = {1, 1, 1, 1},                /* I, II */
    [0x4] = {1, 1, 0, 0},                /* III */
    [0x5] = {BIG_M, 1, -INFINITY, 1},    /* I, III */
    [0x6] = {1, BIG_M, -INFINITY, 1},    /* II, III */
    [0x7] = {1, 1, -INFINITY, 1},        /* I, II, III */
    [0x8] = {1, 1, 2, 2},                /* IV */
    [0x9] = {1, BIG_M, BIG_M, INFINITY}, /* I, IV */
    [0xA] = {BIG_M, 1, BIG_M, INFINITY}, /* II, IV */
    [0xB] = {1, 1, 1, INFINITY},         /* I, II, IV */
    [0xC] = {1, -1, 0, 0},               /* III, IV */
    [0xD] = {1, -1, -INFINITY, 0},       /* I, III, IV */
    [0xE] = {1, -1, 0, INFINITY},        /* II, III, IV */
    [0xF] = {1, 1, 0, INFINITY},         /* all */
};

/* By δ + 2δ̄, where 1 means that the left lags. */
static const PlPattern patterns_by_lags[] = {PL_PATTERN_III, PL_PATTERN_II, PL_PATTERN_I,
                                             PL_PATTERN_IV};

typedef struct {
  int options[PL_N_PATTERNS]; /* by δ + 2δ̄; PL_NONE where that pattern is not open */
  int lags;                   /* the column of δ; that of δ̄ follows */
  double shift[3];            /* a constant, and the factors of δ and δ̄ */
  double greens[PL_N_DIRECTIONS];
  int fronts[PL_N_DIRECTIONS]; /* IF of the link to the next signal */
} Station;

typedef struct {
  const PlTask *task;
  const PlCycleOptions *options;
  const PlKsChain *chain;
  const PlLinkTraffic *traffic;
  PlMilp *milp;
  Station *stations;
} Model;

/* A constant and up to two columns. */
typedef struct {
  double constant;
  PlTerm terms[2];
} Sum;

static int
longest_green (const PlGreens *greens)
{
  int longest = 0;

  for (int i = 1; i < greens->count; i++)
    if (greens->lengths[i] > greens->lengths[longest] + 1e-9)
      longest = i;
  return longest;
}

static double
green_start (const Model *model, int station, int option, PlDirection direction)
{
  const PlGreens *greens = &model->chain->stations[station].options[option].greens[direction];
  return greens->starts[longest_green (greens)];
}

static double
shift_of (const Model *model, int station, int option)
{
  return green_start (model, station, option, PL_INBOUND) -
         green_start (model, station, option, PL_OUTBOUND);
}

/* Finds the shift as a linear function of δ and δ̄. A signal's shifts matter modulo the cycle. */
static void
fit_shift (const Model *model, int station, Station *own)
{
  double values[PL_N_PATTERNS] = {0};
  int known = 0;

  for (int lags = 0; lags < PL_N_PATTERNS; lags++)
    if (own->options[lags] != PL_NONE) {
      values[lags] = shift_of (model, station, own->options[lags]);
      values[lags] -= round (values[lags]);
      known |= 1 << lags;
    }
  for (int lags = 0; lags < PL_N_PATTERNS; lags++) {
    int others = PL_ALL_PATTERNS & ~(1 << lags);
    if (known >> lags & 1)
      continue;
    if ((known & others) == others)
      values[lags] = values[lags ^ 1] + values[lags ^ 2] - values[lags ^ 3];
    else
      values[lags] = values[g_bit_nth_lsf (known, -1)];
    known |= 1 << lags;
  }
  own->shift[0] = values[0];
  own->shift[1] = values[1] - values[0];
  own->shift[2] = values[2] - values[0];
}

static void
add_station (Model *model, int station)
{
  const PlTask *task = model->task;
  const PlControllerOptions *offered = pl_options_at_station (task, model->options, station);
  const PlTaskController *controller = &task->controllers[pl_task_controller_at (task, station)];
  int signal = pl_route_station (task->route, station).signal;
  int leg = pl_station_leg_on (pl_route_station (task->route, station), PL_SIDE_BEHIND);
  guint allowed = pl_signal_allowed_patterns (pl_project_signal (task->project, signal), leg),
        open = 0;
  /* The study has no offset reference, so a kept offset holds only with a fixed order. */
  int n_options = controller->keep & PL_KEEP_OFFSET ? 1 : offered->count;
  Station *own = &model->stations[station];

  for (int lags = 0; lags < PL_N_PATTERNS; lags++) {
    guint pattern = PL_PATTERN_BIT (patterns_by_lags[lags]);
    own->options[lags] = PL_NONE;
    for (int option = n_options - 1; option >= 0; option--)
      if (pl_order_patterns (task->project, task->start, &offered->at[option], signal, leg) &
          pattern & allowed)
        own->options[lags] = option;
    open |= own->options[lags] != PL_NONE ? pattern : 0;
  }
  fit_shift (model, station, own);
  own->lags = pl_milp_integer (model->milp, "delta", 0, 1, 0);
  pl_milp_integer (model->milp, "delta_in", 0, 1, 0);
  pl_milp_row (model->milp, pattern_rows[open].lower, pattern_rows[open].upper);
  pl_milp_term (model->milp, own->lags, pattern_rows[open].outbound);
  pl_milp_term (model->milp, own->lags + 1, pattern_rows[open].inbound);
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    const PlGreens *greens = &model->chain->stations[station].options[0].greens[direction];
    own->greens[direction] = greens->lengths[longest_green (greens)];
  }
}

static void
add_row (PlMilp *milp, double lower, double upper, int column, Sum minus)
{
  pl_milp_row (milp, lower, upper);
  pl_milp_term (milp, column, 1);
  pl_milp_constant (milp, -minus.constant);
  for (gsize i = 0; i < G_N_ELEMENTS (minus.terms); i++)
    pl_milp_term (milp, minus.terms[i].column, -minus.terms[i].factor);
}

/* The column of max(0, @sum). Each big M is as small as the columns' bounds allow. */
static int
add_positive_part (PlMilp *milp, const char *name, Sum sum, double cost)
{
  double least = sum.constant, most = sum.constant;

  for (gsize i = 0; i < G_N_ELEMENTS (sum.terms); i++)
    pl_milp_add_range (milp, sum.terms[i], &least, &most);
  least = MIN (least, 0);
  most = MAX (most, 0);
  int part = pl_milp_real (milp, name, 0, most, cost);
  int positive = pl_milp_integer (milp, "z", 0, 1, 0);
  add_row (milp, 0, INFINITY, part, (Sum){0});
  add_row (milp, 0, INFINITY, part, sum);
  add_row (milp, -INFINITY, 0, part, (Sum){0, {{positive, most}}});
  add_row (milp, -INFINITY, -least, part, sum);
  pl_milp_term (milp, positive, -least);
  return part;
}

/* @queue is the column of the time to clear the upstream queue, or PL_NONE for the formula's.
 * Returns that column for the next link. */
static int
add_direction (Model *model, int link, PlDirection direction, int queue)
{
  PlMilp *milp = model->milp;
  double green_h = model->stations[link + (direction == PL_INBOUND)].greens[direction];
  double green_i = model->stations[link + (direction == PL_OUTBOUND)].greens[direction];
  PlKsRates rates =
      pl_ks_rates (&model->traffic[2 * link + direction], green_h, 1 - green_h, 1 - green_h);
  int *front = &model->stations[link].fronts[direction];

  *front = pl_milp_real (milp, "IF", -green_i, 1 - green_i, 0);
  if (green_i <= 0)
    return PL_NONE;
  int rear = pl_milp_real (milp, "IR", green_h - 1, green_h, 0);
  add_row (milp, 0, 0, rear, (Sum){green_h - green_i, {{*front, -1}}});
  for (int i = 0; i < 4; i++)
    add_row (milp, i % 2 ? -INFINITY : -green_i, i % 2 ? 1 - green_i : INFINITY,
             i < 2 ? *front : rear, (Sum){0});
  pl_milp_column (milp, *front)->lower = MAX (-green_i, green_h - 1);
  pl_milp_column (milp, *front)->upper = MIN (1 - green_i, green_h);

  double clearance = queue == PL_NONE ? rates.clearance : 0, varies = queue != PL_NONE;
  int first = (int) milp->columns->len;
  queue = MAX (queue, 0);
  add_positive_part (milp, "IFP", (Sum){0, {{*front, 1}}}, rates.saturated - rates.on_red);
  add_positive_part (milp, "IRP", (Sum){0, {{rear, 1}}}, rates.on_green - rates.on_red);
  add_positive_part (milp, "IFFP", (Sum){-clearance, {{*front, 1}, {queue, -varies}}},
                     rates.on_green - rates.saturated);
  add_positive_part (milp, "IRRP", (Sum){clearance - green_i, {{*front, -1}, {queue, varies}}},
                     rates.saturated - rates.on_green);
  pl_milp_real (milp, "one", 1, 1, rates.on_red * (1 - green_i));
  if (model->task->settings->method != PL_METHOD_KS_ORIGINAL)
    return PL_NONE;
  double most = MAX (MAX (rates.saturated, rates.on_green), rates.on_red) * (1 - green_i);
  int next_queue = pl_milp_real (milp, "QCT", 0, most, 0);
  pl_milp_row (milp, 0, 0);
  for (int column = first; column < next_queue; column++)
    pl_milp_term (milp, column, pl_milp_column (milp, column)->cost);
  pl_milp_term (milp, next_queue, -1);
  return next_queue;
}

static double
travel (const Model *model, int link, PlDirection direction)
{
  return model->traffic[2 * link + direction].travel_s / pl_time_seconds (model->options->cycle);
}

static void
add_loop (const Model *model, int link)
{
  pl_milp_row (model->milp, 0, 0);
  for (int end = 0; end < 2; end++) {
    const Station *own = &model->stations[link + end];
    double sign = end ? 1 : -1;
    pl_milp_term (model->milp, model->stations[link].fronts[end], 1);
    pl_milp_constant (model->milp, travel (model, link, end) + sign * own->shift[0]);
    pl_milp_term (model->milp, own->lags, sign * own->shift[1]);
    pl_milp_term (model->milp, own->lags + 1, sign * own->shift[2]);
  }
  pl_milp_modulo (model->milp, 1);
}

static void
add_tie (const Model *model, const PlTie *tie)
{
  double between_greens = tie->difference + green_start (model, tie->to, 0, PL_OUTBOUND) -
                          green_start (model, tie->from, 0, PL_OUTBOUND);

  pl_milp_row (model->milp, between_greens, between_greens);
  for (int link = tie->from; link < tie->to; link++) {
    pl_milp_term (model->milp, model->stations[link].fronts[PL_OUTBOUND], 1);
    pl_milp_constant (model->milp, travel (model, link, PL_OUTBOUND));
  }
  pl_milp_modulo (model->milp, 1);
}

static void
build (Model *model)
{
  int n_links = model->task->n_stations - 1;
  g_autoptr (GArray) ties = pl_ties_list (model->task, model->options);

  for (int station = 0; station <= n_links; station++)
    add_station (model, station);
  for (int link = 0, queue = PL_NONE; link < n_links; link++)
    queue = add_direction (model, link, PL_OUTBOUND, queue);
  for (int link = n_links - 1, queue = PL_NONE; link >= 0; link--)
    queue = add_direction (model, link, PL_INBOUND, queue);
  for (int link = 0; link < n_links; link++)
    add_loop (model, link);
  for (guint i = 0; i < ties->len; i++)
    add_tie (model, &g_array_index (ties, PlTie, i));
}

/* Offers the direct search's answer to CBC, which takes it if the study's bounds allow it. */
static void
add_hints (const Model *model)
{
  g_autofree PlPick *picks = g_new (PlPick, model->task->n_stations);

  pl_ks_chain_shortest_path (model->chain, picks);
  pl_ks_chain_close_loops (model->chain, picks);
  for (int station = 0; station < model->task->n_stations; station++) {
    const Station *own = &model->stations[station];
    for (int lags = 0; lags < PL_N_PATTERNS; lags++)
      if (own->options[lags] == picks[station].option) {
        pl_milp_column (model->milp, own->lags)->hint = lags & 1;
        pl_milp_column (model->milp, own->lags + 1)->hint = lags >> 1;
      }
    if (station + 1 == model->task->n_stations)
      break;
    PlMilpColumn *front = pl_milp_column (model->milp, own->fronts[PL_OUTBOUND]);
    double between_greens =
        picks[station + 1].offset - picks[station].offset +
        green_start (model, station + 1, picks[station + 1].option, PL_OUTBOUND) -
        green_start (model, station, picks[station].option, PL_OUTBOUND);
    front->hint =
        front->lower - 1e-9 +
        pl_seconds_wrap (
            between_greens - travel (model, station, PL_OUTBOUND) - front->lower + 1e-9, 1);
  }
}

static PlPlan *
read_plan (const Model *model, const double *values)
{
  g_autofree PlPick *picks = g_new (PlPick, model->task->n_stations);
  double green = 0;

  for (int station = 0; station < model->task->n_stations; station++) {
    const Station *own = &model->stations[station];
    int option = own->options[(int) values[own->lags] + 2 * (int) values[own->lags + 1]];
    picks[station] = (PlPick){option, green - green_start (model, station, option, PL_OUTBOUND)};
    if (station + 1 < model->task->n_stations)
      green += travel (model, station, PL_OUTBOUND) + values[own->fronts[PL_OUTBOUND]];
  }
  return pl_picks_make_plan (model->task, model->options, picks);
}

static gboolean
solve_candidate (const PlTask *task, gpointer item, gpointer traffic, GError **error)
{
  PlCandidateCycle *candidate = item;
  g_autoptr (PlKsChain) chain = pl_ks_chain_new (task, candidate->options, traffic);
  g_autofree Station *stations = g_new0 (Station, task->n_stations);
  g_autoptr (PlMilp) milp = pl_milp_new ();
  Model model = {task, candidate->options, chain, traffic, milp, stations};
  PlSolveLimits limits =
      pl_task_limits (task, NODES_TIMES_SIGNALS_SQUARED / (task->n_stations * task->n_stations));

  build (&model);
  limits.cuts = TRUE;
  g_auto (PlSolution) solution = pl_milp_solve (milp, &limits);
  candidate->settled = solution.status != PL_SOLVE_STOPPED;
  if (!candidate->settled) {
    add_hints (&model);
    g_auto (PlSolution) hinted = pl_milp_complete_hints (milp, &limits);
    if (hinted.values && (!solution.values || hinted.objective < solution.objective)) {
      pl_solution_clear (&solution);
      solution = hinted;
      solution.values = g_steal_pointer (&hinted.values);
    }
  }
  PlPlan *plan = solution.values ? read_plan (&model, solution.values) : NULL;
  pl_candidate_cycle_set (task, candidate, plan ? solution.objective : NAN, plan,
                          g_steal_pointer (&milp));
  return pl_candidate_cycle_check_solve (candidate, solution.status, error);
}

/* Warns of what the study's form leaves out. Returns whether it is then still the ks model. */
static gboolean
warn_of_limits (const PlTask *task, const GPtrArray *candidates)
{
  const char *method = pl_method_name (task->settings->method);
  gboolean complete = TRUE;

  for (guint i = 0; i < candidates->len * task->n_stations; i++) {
    const PlCycleOptions *options =
        ((PlCandidateCycle *) g_ptr_array_index (candidates, i / task->n_stations))->options;
    int station = (int) i % task->n_stations;
    const PlControllerOptions *offered = pl_options_at_station (task, options, station);
    const char *name =
        pl_project_signal (task->project, pl_route_station (task->route, station).signal)->name;
    for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
      if (pl_greens_find (task->project, task->start, offered->at,
                          pl_route_station (task->route, station), direction, options->cycle,
                          PL_GREEN_EFFECTIVE)
              .count > 1) {
        pl_warn (task->warnings, _ ("%s knows one green a cycle, and uses only the longest at %s"),
                 method, name);
        complete = FALSE;
      }
    if (offered->count > 1 &&
        (task->controllers[pl_task_controller_at (task, station)].keep & PL_KEEP_OFFSET))
      pl_warn (task->warnings, _ ("%s cannot change the order at %s, whose offset is kept"), method,
               name);
  }
  return complete;
}

gboolean
pl_run_ks_study (const PlTask *task, GPtrArray *candidates, GError **error)
{
  g_autofree PlLinkTraffic *traffic = pl_link_traffic_new (task->project, task->start, task->route);
  g_autoptr (GPtrArray) open = pl_cycles_long_enough (candidates);
  /* The printed form is ks with some offsets forbidden, so ks bounds it from below. */
  gboolean bounded = warn_of_limits (task, open) && task->settings->method == PL_METHOD_KS_PRINTED;
  int most_cycles = MAX (1, CYCLES_TIMES_SIGNALS_SQUARED / (task->n_stations * task->n_stations));

  if (!pl_task_for_each (task, open, pl_ks_estimate_in_time, traffic,
                         (PlProgressSpan){0.02, 0.1, _ ("Ranking the cycles")}, error) ||
      !pl_ks_solve_by_bounds (task, open, solve_candidate, traffic, most_cycles, bounded, error))
    return FALSE;
  if (pl_cycles_best (open, FALSE))
    return TRUE;
  if (pl_task_must_stop (task))
    return pl_task_fail_for_time (task, error);
  return pl_fail (error, PL_ERROR_NO_PLAN,
                  _ ("%s found no plan within the study’s bounds on the interference, which short "
                     "greens and fixed offsets can break; the method ks has no such bounds"),
                  pl_method_name (task->settings->method));
}
