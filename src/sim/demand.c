/* Vehicles that arrive at random and turn as the counts say. Where the counts at the two ends of a
 * link differ, the difference joins or leaves mid-block. */
#include "sim/scenario.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_VEHICLES 1000000
#define USUAL_FLOW_VPHPL 1900

typedef struct {
  const PlSimStreet *street;
  const PlPlan *plan;
  GRand *random;
} Traffic;

typedef struct {
  double time_s;
  int station, side;
} Entry;

static const PlCount *
count_of (const Traffic *traffic, int station, int side, PlTurn turn)
{
  const PlSimJunction *junction = &traffic->street->junctions[station];

  return &pl_project_demand (traffic->street->project, traffic->plan, junction->signal)
              ->counts[junction->legs[side].leg][turn];
}

/* The hour's volume: a run lasts too long for the peak rate. */
static double
turn_vph (const Traffic *traffic, int station, int side, PlTurn turn)
{
  const PlCount *count = count_of (traffic, station, side, turn);

  if (traffic->street->junctions[station].legs[side].exits[turn] == PL_NONE)
    return 0;
  return pl_count_hourly_vph (count);
}

static double
arriving_vph (const Traffic *traffic, int station, int side)
{
  double total_vph = 0;

  for (int turn = 0; turn < PL_N_TURNS; turn++)
    total_vph += turn_vph (traffic, station, side, turn);
  return total_vph;
}

static double
leaving_vph (const Traffic *traffic, int station, int way_out)
{
  double total_vph = 0;

  for (int side = 0; side < PL_MAX_LEGS; side++)
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      if (traffic->street->junctions[station].legs[side].exits[turn] == way_out)
        total_vph += turn_vph (traffic, station, side, turn);
  return total_vph;
}

static double
entering_vph (const Traffic *traffic, int station, int side)
{
  const PlSimLeg *leg = &traffic->street->junctions[station].legs[side];

  return fmax (
      0, arriving_vph (traffic, station, side) -
             (leg->neighbor == PL_NONE ? 0 : leaving_vph (traffic, leg->neighbor, leg->far_side)));
}

/* The approach must have traffic. */
static PlTurn
draw_turn (const Traffic *traffic, int station, int side)
{
  double rest_vph = g_rand_double (traffic->random) * arriving_vph (traffic, station, side);
  PlTurn drawn = PL_TURN_THROUGH;

  for (int turn = 0; turn < PL_N_TURNS && rest_vph >= 0; turn++)
    if (turn_vph (traffic, station, side, turn) > 0) {
      drawn = turn;
      rest_vph -= turn_vph (traffic, station, side, turn);
    }
  return drawn;
}

static void
append_trip (GString *xml, const Traffic *traffic, int station, int side, PlTurn turn)
{
  /* Only U-turns, or going around a block again and again, could keep a vehicle on the street for
   * longer. */
  int signals_left = 3 * traffic->street->n_junctions;

  for (;;) {
    const PlSimLeg *road = &traffic->street->junctions[station].legs[side];
    int way_out = road->exits[turn];
    const PlSimLeg *onward = &traffic->street->junctions[station].legs[way_out];
    int next = onward->neighbor;
    for (int segment = road->n_segments - 1; segment >= 0; segment--)
      g_string_append_printf (xml, "%s ", pl_sim_approach_id (station, side, segment).text);
    g_string_append (xml, pl_sim_exit_id (station, way_out).text);
    if (next == PL_NONE || --signals_left == 0 ||
        g_rand_double (traffic->random) * leaving_vph (traffic, station, way_out) >=
            arriving_vph (traffic, next, onward->far_side))
      return;
    g_string_append_c (xml, ' ');
    station = next;
    side = onward->far_side;
    turn = draw_turn (traffic, station, side);
  }
}

static int
compare_entries (gconstpointer a, gconstpointer b)
{
  double a_s = ((const Entry *) a)->time_s;
  double b_s = ((const Entry *) b)->time_s;

  return (a_s > b_s) - (a_s < b_s);
}

/* By rising time; NULL if there would be too many. */
static GArray *
draw_entries (const Traffic *traffic, const PlSimRequest *request)
{
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (Entry));

  for (int station = 0; station < traffic->street->n_junctions; station++)
    for (int side = 0; side < PL_MAX_LEGS; side++) {
      double per_s = entering_vph (traffic, station, side) * request->scale / 3600;
      Entry entry = {0, station, side};
      while (per_s > 0) {
        entry.time_s -= log (1 - g_rand_double (traffic->random)) / per_s;
        if (entry.time_s >= request->warm_up_s + request->duration_s)
          break;
        if (entries->len == MAX_VEHICLES)
          return NULL;
        g_array_append_val (entries, entry);
      }
    }
  g_array_sort (entries, compare_entries);
  return g_steal_pointer (&entries);
}

/* The time gap that SUMO's drivers must keep for a queue of cars to leave at the street's ideal
 * saturation flow. The line was fitted to saturated runs from 1850 to 2250 vehicles an hour. */
static double
time_gap_s (const PlProject *project)
{
  double sum_vphpl = 0;
  int count = 0;

  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
      const PlLeg *approach = &pl_project_signal (project, signal)->legs[leg];
      if (approach->present && approach->movements[PL_TURN_THROUGH].exists) {
        sum_vphpl += approach->movements[PL_TURN_THROUGH].ideal_flow_vphpl;
        count++;
      }
    }
  double headway_s = 3600 / (sum_vphpl > 0 ? sum_vphpl / count : USUAL_FLOW_VPHPL);
  return CLAMP ((headway_s - 0.84) / 0.86, 0.7, 3);
}

static void
append_vehicle_types (GString *xml, const PlProject *project)
{
  double gap_s = time_gap_s (project);

  g_string_append_printf (xml, "  <vType id=\"car\" tau=\"%s\" speedDev=\"0.1\"/>\n",
                          pl_number_fixed (gap_s, 2).text);
  g_string_append_printf (xml,
                          "  <vType id=\"heavy\" vClass=\"truck\" length=\"11\" tau=\"%s\"/>\n",
                          pl_number_fixed (gap_s + 0.3, 2).text);
}

char *
pl_sim_format_vehicles (const PlSimStreet *street, const PlPlan *plan, const PlSimRequest *request,
                        int seed, int *n_measured, GError **error)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  Traffic traffic = {street, plan, random};
  g_autoptr (GArray) entries = draw_entries (&traffic, request);

  if (!entries) {
    pl_fail (error, PL_ERROR_LIMIT, _ ("A run would have more than %d vehicles; check the volumes"),
             MAX_VEHICLES);
    return NULL;
  }
  GString *xml = g_string_new ("<routes>\n");
  append_vehicle_types (xml, street->project);
  *n_measured = 0;
  for (guint i = 0; i < entries->len; i++) {
    const Entry *entry = &g_array_index (entries, Entry, i);
    PlTurn turn = draw_turn (&traffic, entry->station, entry->side);
    gboolean heavy = 100 * g_rand_double (random) <
                     count_of (&traffic, entry->station, entry->side, turn)->heavy_pct;
    gboolean measured = entry->time_s >= request->warm_up_s;
    g_string_append_printf (xml,
                            "  <vehicle id=\"%s%u\" type=\"%s\" depart=\"%s\" departLane=\"best\" "
                            "departSpeed=\"max\"><route edges=\"",
                            measured ? PL_SIM_MEASURED : "early", i, heavy ? "heavy" : "car",
                            pl_number_fixed (entry->time_s, 1).text);
    append_trip (xml, &traffic, entry->station, entry->side, turn);
    g_string_append (xml, "\"/></vehicle>\n");
    *n_measured += measured;
  }
  return g_string_free (g_string_append (xml, "</routes>\n"), FALSE);
}
