#include "optimize/ks/chain.h"

#include <math.h>

static void
fill_options (const PlTask *task, const PlMenu *menu, const PlKsTraffic *traffic, int index,
              PlKsSignal *signal)
{
  const PlOptions *options = pl_menu_options (task, menu, index);

  signal->n_options = options->count;
  signal->options = g_new (PlKsOption, options->count);
  signal->tied_offset = NAN;
  for (int i = 0; i < options->count; i++)
    for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
      PlKsOption *option = &signal->options[i];
      int link = direction == PL_OUTBOUND ? index : index - 1;
      option->greens[direction] =
          pl_greens_find (task->project, task->start, &options->at[i], index, direction,
                          menu->cycle, PL_GREEN_EFFECTIVE);
      if (link >= 0 && link + 1 < task->n_signals)
        option->platoons[direction] =
            pl_ks_platoon (&traffic[2 * link + direction], &option->greens[direction],
                           pl_time_seconds (menu->cycle));
    }
}

static void
fill_arcs (PlKsChain *chain, int link)
{
  PlKsSignal *signal = &chain->signals[link];
  int n_next = signal[1].n_options;

  signal->arcs = g_new (PlKsArc, (gsize) signal->n_options * n_next);
  for (int i = 0; i < signal->n_options * n_next; i++) {
    PlKsPair pair = pl_ks_chain_pair (chain, link, i / n_next, i % n_next);
    PlKsArc *arc = &signal->arcs[i];
    arc->onward = FALSE;
    arc->offset = signal->tied_offset;
    arc->cost =
        isnan (arc->offset) ? pl_ks_best (&pair, &arc->offset) : pl_ks_cost (&pair, arc->offset);
  }
}

PlKsChain *
pl_ks_chain_new (const PlTask *task, const PlMenu *menu, const PlKsTraffic *traffic)
{
  PlKsChain *chain = g_new (PlKsChain, 1);

  *chain = (PlKsChain){task->n_signals, g_new0 (PlKsSignal, task->n_signals),
                       pl_menu_list_ties (task, menu)};
  for (int index = 0; index < chain->n_signals; index++)
    fill_options (task, menu, traffic, index, &chain->signals[index]);
  for (guint i = chain->loops->len; i-- > 0;) {
    PlTie tie = g_array_index (chain->loops, PlTie, i);
    for (int link = tie.from; link < tie.to && tie.to > tie.from + 1; link++)
      chain->signals[link].in_loop = TRUE;
    if (tie.to == tie.from + 1) {
      chain->signals[tie.from].tied_offset = pl_seconds_wrap (tie.difference, 1);
      g_array_remove_index (chain->loops, i);
    }
  }
  for (int link = 0; link + 1 < chain->n_signals; link++)
    fill_arcs (chain, link);
  return chain;
}

void
pl_ks_chain_free (PlKsChain *chain)
{
  for (int index = 0; index < chain->n_signals; index++) {
    g_free (chain->signals[index].options);
    g_free (chain->signals[index].arcs);
  }
  g_array_unref (chain->loops);
  g_free (chain->signals);
  g_free (chain);
}

PlKsPair
pl_ks_chain_pair (const PlKsChain *chain, int link, int option, int next_option)
{
  const PlKsOption *here = &chain->signals[link].options[option];
  const PlKsOption *next = &chain->signals[link + 1].options[next_option];

  return (PlKsPair){.platoons = {&here->platoons[PL_OUTBOUND], &next->platoons[PL_INBOUND]},
                    .downstream = {&next->greens[PL_OUTBOUND], &here->greens[PL_INBOUND]}};
}

/* The cheapest way on from an option, and the next signal's option on that way. */
typedef struct {
  double costs[PL_MAX_ORDERS];
  int next[PL_MAX_ORDERS];
} Onward;

double
pl_ks_chain_shortest_path (const PlKsChain *chain, PlPick *picks)
{
  g_autofree Onward *onward = g_new0 (Onward, chain->n_signals);
  int last = chain->n_signals - 1;

  for (int index = last; index >= 0; index--)
    for (int option = 0; option < chain->signals[index].n_options; option++) {
      double least = index == last ? 0 : INFINITY;
      for (int next = 0; index < last && next < chain->signals[index + 1].n_options; next++) {
        double cost =
            pl_ks_chain_arc (chain, index, option, next)->cost + onward[index + 1].costs[next];
        if (cost < least) {
          least = cost;
          onward[index].next[option] = next;
        }
      }
      onward[index].costs[option] = least + PL_KS_PREFERENCE * MIN (option, 2);
    }
  picks[0] = (PlPick){0, 0};
  for (int option = 1; option < chain->signals[0].n_options; option++)
    if (onward[0].costs[option] < onward[0].costs[picks[0].option])
      picks[0].option = option;
  for (int link = 0; link < last; link++) {
    int next = onward[link].next[picks[link].option];
    for (int option = 0; option < chain->signals[link].n_options; option++)
      pl_ks_chain_arc (chain, link, option, onward[link].next[option])->onward =
          link > 0 || option == picks[0].option;
    picks[link + 1] = (PlPick){
        next, picks[link].offset + pl_ks_chain_arc (chain, link, picks[link].option, next)->offset};
  }
  return pl_ks_chain_cost (chain, picks);
}

double
pl_ks_chain_cost (const PlKsChain *chain, const PlPick *picks)
{
  double cost = 0;

  for (int link = 0; link + 1 < chain->n_signals; link++) {
    PlKsPair pair = pl_ks_chain_pair (chain, link, picks[link].option, picks[link + 1].option);
    cost += pl_ks_cost (&pair, picks[link + 1].offset - picks[link].offset);
  }
  return MAX (cost, 0);
}

void
pl_ks_chain_close_loops (const PlKsChain *chain, PlPick *picks)
{
  for (guint i = 0; i < chain->loops->len; i++) {
    const PlTie *tie = &g_array_index (chain->loops, PlTie, i);
    double move = picks[tie->from].offset + tie->difference - picks[tie->to].offset;
    for (int index = tie->to; index < chain->n_signals; index++)
      picks[index].offset += move;
  }
}
