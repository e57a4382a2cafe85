/* SUMO lets a lane call just the phases that give it the right of way, and reports colors only for
 * lanes. So an actuated junction gets a rack: a stub of road beside it that no vehicle uses, under
 * the same light. Its first lanes are lamps, one for each phase. Each further one stands for a lane
 * of the controller, has that lane's detector, and is green in the phases that this calls. */
#include "sim/scenario.h"

#include <math.h>

#define BESIDE_M 40.0
#define HALF_LENGTH_M 10.0

/* A shorter zone could miss a standing queue. A longer reach is that of advance detectors, and as
 * one zone would never see a gap. */
#define SHORTEST_DETECTOR_M 6.0
#define LONGEST_DETECTOR_M 30.0

static int
controller_at (const PlSimStreet *street, int station)
{
  return pl_project_signal (street->project, street->junctions[station].signal)->controller;
}

GArray *
pl_sim_rack_lanes (const PlSimStreet *street, int station)
{
  GArray *lanes = g_array_new (FALSE, FALSE, sizeof (PlSimLane));

  for (int other = 0; other < street->n_junctions; other++)
    for (int side = 0; side < PL_MAX_LEGS; side++)
      for (int lane = 0; controller_at (street, other) == controller_at (street, station) &&
                         lane < street->junctions[other].legs[side].n_lanes;
           lane++)
        g_array_append_vals (lanes, &(PlSimLane){other, side, lane}, 1);
  return lanes;
}

int
pl_sim_rack_size (const PlSimStreet *street, int station)
{
  if (!street->junctions[station].has_rack)
    return 0;
  g_autoptr (GArray) lanes = pl_sim_rack_lanes (street, station);
  return PL_NEMA_PHASES + (int) lanes->len;
}

void
pl_sim_append_rack_nodes (GString *xml, const PlSimStreet *street, int station)
{
  static const char *const ends[] = {".from", "", ".to"};
  const PlSimJunction *junction = &street->junctions[station];
  double angle_rad = junction->legs[PL_SIDE_AHEAD].angle_rad + G_PI / 4;

  for (int i = 0; junction->has_rack && i < 3; i++) {
    double distance_m = BESIDE_M + i * HALF_LENGTH_M;
    g_string_append_printf (xml, "  <node id=\"s%d.rack%s\" x=\"%s\" y=\"%s\"", station + 1,
                            ends[i],
                            pl_number_fixed (junction->x_m + distance_m * cos (angle_rad), 2).text,
                            pl_number_fixed (junction->y_m + distance_m * sin (angle_rad), 2).text);
    if (!*ends[i])
      g_string_append_printf (xml, " type=\"traffic_light\" tl=\"s%d\"", station + 1);
    g_string_append (xml, "/>\n");
  }
}

void
pl_sim_append_rack_edges (GString *xml, const PlSimStreet *street, int station)
{
  int size = pl_sim_rack_size (street, station), id = station + 1;

  if (size > 0)
    g_string_append_printf (xml,
                            "  <edge id=\"s%d.rack.in\" from=\"s%d.rack.from\" to=\"s%d.rack\" "
                            "numLanes=\"%d\" width=\"0.3\"/>\n"
                            "  <edge id=\"s%d.rack.out\" from=\"s%d.rack\" to=\"s%d.rack.to\" "
                            "numLanes=\"%d\" width=\"0.3\"/>\n",
                            id, id, id, size, id, id, id, size);
}

void
pl_sim_append_rack_connections (GString *xml, const PlSimStreet *street, int station,
                                int first_link)
{
  int size = pl_sim_rack_size (street, station), id = station + 1;

  for (int lane = 0; lane < size; lane++) {
    g_string_append_printf (
        xml, "  <connection from=\"s%d.rack.in\" to=\"s%d.rack.out\" fromLane=\"%d\" toLane=\"%d\"",
        id, id, lane, lane);
    if (first_link != PL_NONE)
      g_string_append_printf (xml, " tl=\"s%d\" linkIndex=\"%d\"", id, first_link + lane);
    g_string_append (xml, "/>\n");
  }
}

PlPhaseSet
pl_sim_lane_calls (const PlSimStreet *street, const PlPlan *plan, const PlNema *nema,
                   PlSimLane lane, double *detector_m)
{
  const PlSimJunction *junction = &street->junctions[lane.station];
  const PlSimLeg *road = &junction->legs[lane.side];
  const PlSignal *signal = pl_project_signal (street->project, junction->signal);
  PlPhaseSet calls = 0;

  *detector_m = SHORTEST_DETECTOR_M;
  for (int turn = 0; turn < PL_N_TURNS; turn++) {
    if (!(road->turns[lane.lane] & PL_TURN_BIT (turn)))
      continue;
    int host = pl_signal_host_turn (signal, road->leg, turn);
    /* A right without lanes must not call the left that it overlaps with every through vehicle. */
    const PlMovementPhases *phases =
        pl_assignment_ruling (pl_plan_assignment (plan, junction->signal), signal, road->leg,
                              pl_turn_is_right (turn) ? host : turn);
    double reach_m = signal->legs[road->leg].movements[host].detector_m;
    PlPhaseSet called = pl_phases_called (phases) & (reach_m > 0 ? G_MAXUINT64 : nema->undetected);
    if (!called || phases->free_flow)
      continue;
    calls |= called;
    *detector_m = fmax (*detector_m,
                        reach_m > 0 ? fmin (reach_m, LONGEST_DETECTOR_M) : PL_DEFAULT_DETECTOR_M);
  }
  return calls;
}
