#include "optimize/ks/chain.h"

#include <math.h>

static void
fill_options (const PlTask *task, const PlCycleOptions *options, const PlLinkTraffic *traffic,
              int station, PlKsStation *own)
{
  const PlControllerOptions *offered = pl_options_at_station (task, options, station);

  own->n_options = offered->count;
  own->options = g_new (PlKsOption, offered->count);
  own->tied_offset = NAN;
  for (int i = 0; i < offered->count; i++)
    for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
      PlKsOption *option = &own->options[i];
      int link = direction == PL_OUTBOUND ? station : station - 1;
      option->greens[direction] = pl_greens_find (task->project, task->start, &offered->at[i],
                                                  pl_route_station (task->route, station),
                                                  direction, options->cycle, PL_GREEN_EFFECTIVE);
      if (link >= 0 && link + 1 < task->n_stations)
        option->platoons[direction] =
            pl_ks_platoon (&traffic[2 * link + direction], &option->greens[direction],
                           pl_time_seconds (options->cycle));
    }
}

static void
fill_arcs (PlKsChain *chain, int link)
{
  PlKsStation *own = &chain->stations[link];
  int n_next = own[1].n_options;

  own->arcs = g_new (PlKsArc, (gsize) own->n_options * n_next);
  for (int i = 0; i < own->n_options * n_next; i++) {
    PlKsPair pair = pl_ks_chain_pair (chain, link, i / n_next, i % n_next);
    PlKsArc *arc = &own->arcs[i];
    arc->onward = FALSE;
    arc->offset = own->tied_offset;
    arc->cost =
        isnan (arc->offset) ? pl_ks_best (&pair, &arc->offset) : pl_ks_cost (&pair, arc->offset);
  }
}

PlKsChain *
pl_ks_chain_new (const PlTask *task, const PlCycleOptions *options, const PlLinkTraffic *traffic)
{
  PlKsChain *chain = g_new (PlKsChain, 1);

  *chain = (PlKsChain){task->n_stations, g_new0 (PlKsStation, task->n_stations),
                       pl_ties_list (task, options)};
  for (int station = 0; station < chain->n_stations; station++)
    fill_options (task, options, traffic, station, &chain->stations[station]);
  for (guint i = chain->loops->len; i-- > 0;) {
    PlTie tie = g_array_index (chain->loops, PlTie, i);
    for (int link = tie.from; link < tie.to && tie.to > tie.from + 1; link++)
      chain->stations[link].in_loop = TRUE;
    if (tie.to == tie.from + 1) {
      chain->stations[tie.from].tied_offset = pl_seconds_wrap (tie.difference, 1);
      g_array_remove_index (chain->loops, i);
    }
  }
  for (int link = 0; link + 1 < chain->n_stations; link++)
    fill_arcs (chain, link);
  return chain;
}

void
pl_ks_chain_free (PlKsChain *chain)
{
  for (int station = 0; station < chain->n_stations; station++) {
    g_free (chain->stations[station].options);
    g_free (chain->stations[station].arcs);
  }
  g_array_unref (chain->loops);
  g_free (chain->stations);
  g_free (chain);
}

PlKsPair
pl_ks_chain_pair (const PlKsChain *chain, int link, int option, int next_option)
{
  const PlKsOption *here = &chain->stations[link].options[option];
  const PlKsOption *next = &chain->stations[link + 1].options[next_option];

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
  g_autofree Onward *onward = g_new0 (Onward, chain->n_stations);
  int last = chain->n_stations - 1;

  for (int station = last; station >= 0; station--)
    for (int option = 0; option < chain->stations[station].n_options; option++) {
      double least = station == last ? 0 : INFINITY;
      for (int next = 0; station < last && next < chain->stations[station + 1].n_options; next++) {
        double cost =
            pl_ks_chain_arc (chain, station, option, next)->cost + onward[station + 1].costs[next];
        if (cost < least) {
          least = cost;
          onward[station].next[option] = next;
        }
      }
      onward[station].costs[option] = least + PL_KS_PREFERENCE * MIN (option, 2);
    }
  picks[0] = (PlPick){0, 0};
  for (int option = 1; option < chain->stations[0].n_options; option++)
    if (onward[0].costs[option] < onward[0].costs[picks[0].option])
      picks[0].option = option;
  for (int link = 0; link < last; link++) {
    int next = onward[link].next[picks[link].option];
    for (int option = 0; option < chain->stations[link].n_options; option++)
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

  for (int link = 0; link + 1 < chain->n_stations; link++) {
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
    for (int station = tie->to; station < chain->n_stations; station++)
      picks[station].offset += move;
  }
}
