#include "edit/network/balance.h"

#include "base/error.h"
#include "model/control/faults.h"
#include "model/control/plan-list.h"
#include "model/street/links.h"
#include "model/street/titles.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MOST_SWEEPS 20000
#define CLOSE_VPH 0.01
#define UNCOUNTED_GIVE 2000 /* how many times more readily a signal without a count changes */
#define LEAST_SLACK_VPH 50  /* a movement that takes up a rounding error should not feel it */
#define ROUNDING_VPH 4
/* A movement that changes by both of these gets a note. */
#define DOUBTFUL_FACTOR 2
#define DOUBTFUL_VPH 100
#define MOST_MOVES (PL_MAX_LEGS * PL_N_TURNS)

enum { SENT, MET, N_ENDS };

/* A movement with traffic. */
typedef struct {
  PlCount *count;
  int signal;
  double vph;        /* with growth */
  gboolean is_bound; /* it leaves by a flow that is balanced */
} Move;

/* One direction of a link: the movements that feed it, and those that it arrives for. */
typedef struct {
  int signals[N_ENDS];
  int n_moves[N_ENDS];
  Move *moves[N_ENDS][MOST_MOVES];
  double share;   /* of a correction, which the sending end takes */
  double stretch; /* the logarithm of all its corrections so far */
} Flow;

typedef struct {
  PlProject *project;
  int period;
  PlBalanceLimits limits;
  Move *moves; /* MOST_MOVES for each signal */
  GArray *flows;
  GPtrArray *notes;
} Balance;

static double
sum_vph (const Flow *flow, int end)
{
  double sum = 0;

  for (int i = 0; i < flow->n_moves[end]; i++)
    sum += flow->moves[end][i]->vph;
  return sum;
}

static double
excess_vph (const Flow *flow, double allowed_pct)
{
  double sent = sum_vph (flow, SENT), met = sum_vph (flow, MET);

  return fabs (sent - met) - allowed_pct / 100 * MAX (sent, met);
}

static void
note_flow (const Balance *balance, const Flow *flow, const char *reason)
{
  /* TRANSLATORS: the last %s is a sentence that says why. */
  pl_warn (balance->notes, _ ("%.0f veh/h leave %s, and %.0f veh/h reach %s. %s"),
           sum_vph (flow, SENT), pl_project_signal (balance->project, flow->signals[SENT])->name,
           sum_vph (flow, MET), pl_project_signal (balance->project, flow->signals[MET])->name,
           reason);
}

static void
list_moves (Balance *balance, int signal)
{
  const PlSignal *junction = pl_project_signal (balance->project, signal);
  PlDemand *demand = pl_project_edit_demand (balance->project, balance->period, signal);

  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    for (int turn = 0; turn < PL_N_TURNS && junction->legs[leg].present; turn++) {
      PlCount *count = &demand->counts[leg][turn];
      if (junction->legs[leg].movements[turn].exists && pl_count_hourly_vph (count) > 0)
        balance->moves[signal * MOST_MOVES + leg * PL_N_TURNS + turn] =
            (Move){count, signal, pl_count_hourly_vph (count), FALSE};
    }
}

static void
add_flow (Balance *balance, const PlLinkEnd *from, const PlLinkEnd *to)
{
  const PlPeriod *period = pl_project_period (balance->project, balance->period);
  const PlSignal *sender = pl_project_signal (balance->project, from->signal);
  double sender_give = pl_period_lacks_count (period, from->signal) ? UNCOUNTED_GIVE : 1;
  double receiver_give = pl_period_lacks_count (period, to->signal) ? UNCOUNTED_GIVE : 1;
  Flow flow = {.signals = {from->signal, to->signal},
               .share = sender_give / (sender_give + receiver_give)};

  for (int i = 0; i < MOST_MOVES; i++) {
    Move *sent = &balance->moves[from->signal * MOST_MOVES + i];
    Move *met = &balance->moves[to->signal * MOST_MOVES + i];
    if (sent->count && sender->legs[i / PL_N_TURNS].movements[i % PL_N_TURNS].to_leg == from->leg)
      flow.moves[SENT][flow.n_moves[SENT]++] = sent;
    if (met->count && i / PL_N_TURNS == to->leg)
      flow.moves[MET][flow.n_moves[MET]++] = met;
  }
  if (flow.n_moves[SENT] + flow.n_moves[MET] == 0)
    return;
  if (flow.n_moves[SENT] == 0 || flow.n_moves[MET] == 0) {
    note_flow (balance, &flow, _ ("A link without volumes at one end cannot be balanced."));
  } else if (excess_vph (&flow, balance->limits.most_pct) > 0) {
    note_flow (balance, &flow, _ ("They differ by more than the limit, and are left so."));
  } else {
    for (int i = 0; i < flow.n_moves[SENT]; i++)
      flow.moves[SENT][i]->is_bound = TRUE;
    g_array_append_val (balance->flows, flow);
  }
}

/* A fault in the volumes of a later period is flagged in that period's plans. */
static gboolean
is_faulty (const Balance *balance, int signal)
{
  const PlProject *project = balance->project;
  const PlPlan *existing = pl_project_existing_plan (project, balance->period);

  for (int index = 0; index < (int) project->plans->len; index++) {
    const PlPlan *plan = pl_project_plan (project, index);
    if ((existing ? plan == existing : plan->period == balance->period) &&
        pl_signal_needs_repair (project, plan, signal))
      return TRUE;
  }
  return pl_fault_is_set (pl_project_signal (project, signal)->fault);
}

static void
add_link (Balance *balance, const PlLinkEnd ends[2])
{
  for (int end = 0; end < 2; end++)
    if (is_faulty (balance, ends[end].signal)) {
      pl_warn (balance->notes, _ ("%s needs repair, so its link with %s is not balanced."),
               pl_project_signal (balance->project, ends[end].signal)->name,
               pl_project_signal (balance->project, ends[1 - end].signal)->name);
      return;
    }
  add_flow (balance, &ends[0], &ends[1]);
  add_flow (balance, &ends[1], &ends[0]);
}

/* Scales both ends toward each other. With a difference allowed, an earlier correction is taken
 * back as far as it is no longer needed. Returns how much traffic that moved. */
static double
fit_flow (Flow *flow, double allowed_pct)
{
  double sent = sum_vph (flow, SENT), met = sum_vph (flow, MET);
  double room = -log (1 - allowed_pct / 100);
  double gap = log (met / sent) + flow->stretch;
  double step = gap - CLAMP (gap, -room, room) - flow->stretch;

  flow->stretch += step;
  for (int end = 0; end < N_ENDS; end++) {
    double factor = exp (step * (end == SENT ? flow->share : flow->share - 1));
    for (int i = 0; i < flow->n_moves[end]; i++)
      flow->moves[end][i]->vph *= factor;
  }
  return fabs (step) * MAX (sent, met);
}

static void
fit_flows (Balance *balance)
{
  double moved_vph = INFINITY;

  for (int sweep = 0; sweep < MOST_SWEEPS && moved_vph > CLOSE_VPH; sweep++) {
    moved_vph = 0;
    for (guint i = 0; i < balance->flows->len; i++)
      moved_vph = fmax (moved_vph, fit_flow (&g_array_index (balance->flows, Flow, i),
                                             balance->limits.allowed_pct));
  }
}

/* To whole vehicles before growth, unless that is no change. */
static void
set_rounded (Move *move, double vph)
{
  double volume_vph = CLAMP (round (vph / move->count->growth), 1, PL_MAX_FLOW_VPH);

  move->vph = fabs (vph - pl_count_hourly_vph (move->count)) < move->count->growth / 2
                  ? pl_count_hourly_vph (move->count)
                  : volume_vph * move->count->growth;
}

/* One that passes the error on to no other link, if there is a large enough one. */
static Move *
choose_slack (const Flow *flow)
{
  Move *best = flow->moves[MET][0];

  for (int i = 1; i < flow->n_moves[MET]; i++) {
    Move *move = flow->moves[MET][i];
    int order = (!move->is_bound && move->vph >= LEAST_SLACK_VPH) -
                (!best->is_bound && best->vph >= LEAST_SLACK_VPH);
    best = order > 0 || (order == 0 && move->vph > best->vph) ? move : best;
  }
  return best;
}

/* Rounding leaves a vehicle or two, which travel downstream until they can leave the network. */
static void
settle_rounding (Balance *balance)
{
  gboolean moved = TRUE;

  for (guint sweep = 0; moved && sweep < balance->flows->len; sweep++) {
    moved = FALSE;
    for (guint i = 0; i < balance->flows->len; i++) {
      const Flow *flow = &g_array_index (balance->flows, Flow, i);
      Move *slack = choose_slack (flow);
      double was_vph = slack->vph;
      double surplus_vph = sum_vph (flow, SENT) - sum_vph (flow, MET);
      if (fabs (surplus_vph) > 0.51 * slack->count->growth)
        set_rounded (slack, was_vph + surplus_vph);
      moved |= slack->vph != was_vph;
    }
  }
}

static void
note_doubt (const Balance *balance, int index, double volume_vph)
{
  const Move *move = &balance->moves[index];
  const PlSignal *signal = pl_project_signal (balance->project, move->signal);
  double was_vph = move->count->volume_vph;
  int place = index % MOST_MOVES;

  if (fabs (volume_vph - was_vph) > DOUBTFUL_VPH &&
      MAX (volume_vph, was_vph) > DOUBTFUL_FACTOR * MIN (volume_vph, was_vph))
    pl_warn (balance->notes, _ ("%s: %s goes from %.0f to %.0f veh/h. Check the counts around it."),
             signal->name, pl_movement_title (signal, place / PL_N_TURNS, place % PL_N_TURNS).text,
             was_vph, volume_vph);
}

static int
store_moves (Balance *balance)
{
  int n_changed = 0;

  for (int i = 0; i < pl_project_n_signals (balance->project) * MOST_MOVES; i++) {
    const Move *move = &balance->moves[i];
    if (!move->count || move->vph == pl_count_hourly_vph (move->count))
      continue;
    double volume_vph = round (move->vph / move->count->growth);
    note_doubt (balance, i, volume_vph);
    move->count->volume_vph = volume_vph;
    pl_project_edit_demand (balance->project, balance->period, move->signal)->balanced = TRUE;
    n_changed++;
  }
  return n_changed;
}

int
pl_edit_balance_volumes (PlProject *project, int period, PlBalanceLimits limits, GPtrArray *notes)
{
  int n_moves = pl_project_n_signals (project) * MOST_MOVES;
  g_autofree Move *moves = g_new0 (Move, n_moves + 1);
  g_autoptr (GArray) flows = g_array_new (FALSE, FALSE, sizeof (Flow));
  Balance balance = {project, period, limits, moves, flows, notes};

  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    list_moves (&balance, signal);
  for (int link = 0; link < pl_project_n_links (project); link++)
    add_link (&balance, pl_project_link (project, link)->ends);
  fit_flows (&balance);
  for (int i = 0; i < n_moves; i++)
    if (moves[i].count)
      set_rounded (&moves[i], moves[i].vph);
  if (limits.allowed_pct == 0)
    settle_rounding (&balance);
  for (guint i = 0; i < flows->len; i++)
    if (excess_vph (&g_array_index (flows, Flow, i), limits.allowed_pct) > ROUNDING_VPH)
      note_flow (&balance, &g_array_index (flows, Flow, i),
                 _ ("No volumes were found that agree with the links around."));
  return store_moves (&balance);
}
