/* The nodes, edges and connections from which netconvert builds the network. */
#include "sim/scenario.h"

#include "io/text/xml.h"

#include <math.h>
#include <stdlib.h>

#define OUTER_EXIT_M 200.0
#define FALLBACK_SPEED_MPS (50 * PL_MPS_PER_KMH)

/* SUMO refuses an empty name. */
static char *
name_attribute (const char *text)
{
  g_autofree char *one_line = g_strdelimit (g_strdup (text), "\t\r\n", ' ');
  g_autoptr (GString) escaped = g_string_new (NULL);

  pl_xml_append_escaped (escaped, one_line);
  return escaped->len ? g_strdup_printf (" name=\"%s\"", escaped->str) : g_strdup ("");
}

static void
append_node (GString *xml, const PlSimJunction *junction, int side, const char *edge,
             double distance_m)
{
  double angle_rad = junction->legs[side].angle_rad;

  g_string_append_printf (xml, "  <node id=\"%s.node\" x=\"%s\" y=\"%s\"/>\n", edge,
                          pl_number_fixed (junction->x_m + distance_m * cos (angle_rad), 2).text,
                          pl_number_fixed (junction->y_m + distance_m * sin (angle_rad), 2).text);
}

/* The approach that traffic leaving by @side runs into, or NULL. */
static const PlSimLeg *
next_approach (const PlSimStreet *street, int station, int side)
{
  const PlSimLeg *leg = &street->junctions[station].legs[side];
  const PlSimLeg *next =
      leg->neighbor == PL_NONE ? NULL : &street->junctions[leg->neighbor].legs[leg->far_side];

  return next && next->n_lanes > 0 ? next : NULL;
}

char *
pl_sim_format_nodes (const PlSimStreet *street)
{
  GString *xml = g_string_new ("<nodes>\n");

  for (int station = 0; station < street->n_junctions; station++) {
    const PlSimJunction *junction = &street->junctions[station];
    g_autofree char *name =
        name_attribute (pl_project_signal (street->project, junction->signal)->name);
    g_autoptr (GArray) connections = pl_sim_connections (street, station);
    g_string_append_printf (xml, "  <node id=\"s%d\" x=\"%s\" y=\"%s\"%s%s/>\n", station + 1,
                            pl_number_fixed (junction->x_m, 2).text,
                            pl_number_fixed (junction->y_m, 2).text, name,
                            connections->len ? " type=\"traffic_light\"" : "");
    for (int side = 0; side < PL_MAX_LEGS; side++) {
      const PlSimLeg *leg = &junction->legs[side];
      for (int segment = 0; segment < leg->n_segments; segment++)
        append_node (xml, junction, side, pl_sim_approach_id (station, side, segment).text,
                     leg->backs_m[segment]);
      if (leg->exit_lanes > 0 && !next_approach (street, station, side))
        append_node (xml, junction, side, pl_sim_exit_id (station, side).text, OUTER_EXIT_M);
    }
    pl_sim_append_rack_nodes (xml, street, station);
  }
  return g_string_free (g_string_append (xml, "</nodes>\n"), FALSE);
}

/* How many of the first @n_lanes of @leg are in @segment. */
static int
count_lanes (const PlSimLeg *leg, int segment, int n_lanes)
{
  int count = 0;

  for (int lane = 0; lane < n_lanes; lane++)
    count += leg->reach[lane] > segment;
  return count;
}

/* Up to and without the tag's closing. */
static void
append_edge (GString *xml, const char *id, const char *from, const char *to, int n_lanes,
             const PlSimStreet *street, int station, int side)
{
  const PlSimJunction *junction = &street->junctions[station];
  const PlLeg *leg =
      &pl_project_signal (street->project, junction->signal)->legs[junction->legs[side].leg];
  const PlRoad *road =
      pl_project_road (street->project, junction->signal, junction->legs[side].leg);
  g_autofree char *name = name_attribute (leg->present ? leg->street : "");
  double speed_mps = leg->present && road->speed_mps > 0 ? road->speed_mps : FALLBACK_SPEED_MPS;

  g_string_append_printf (xml,
                          "  <edge id=\"%s\" from=\"%s\" to=\"%s\" numLanes=\"%d\" speed=\"%s\" "
                          "priority=\"%d\"%s",
                          id, from, to, n_lanes, pl_number_fixed (speed_mps, 2).text,
                          side <= PL_SIDE_AHEAD ? 2 : 1, name);
}

static char *
node_behind (int station, int side, int segment)
{
  if (segment < 0)
    return g_strdup_printf ("s%d", station + 1);
  return g_strconcat (pl_sim_approach_id (station, side, segment).text, ".node", NULL);
}

static void
append_point (GString *xml, const PlSimJunction *junction, int side, double distance_m)
{
  double angle_rad = junction->legs[side].angle_rad;

  g_string_append_printf (xml, "%s,%s ",
                          pl_number_fixed (junction->x_m + distance_m * cos (angle_rad), 2).text,
                          pl_number_fixed (junction->y_m + distance_m * sin (angle_rad), 2).text);
}

/* The map need not agree with a link's length, nor with the bearings at its ends. So the edge from
 * an exit to the next approach is given the length that the link has left, and is drawn to leave
 * and to arrive straight. */
static void
append_course (GString *xml, const PlSimStreet *street, int station, int side)
{
  const PlSimJunction *from = &street->junctions[station];
  const PlSimLeg *leg = &from->legs[side];
  const PlSimJunction *to = &street->junctions[leg->neighbor];
  const PlSimLeg *next = &to->legs[leg->far_side];
  double approach_m = next->backs_m[next->n_segments - 1];
  double rest_m = next->link_m - approach_m;

  g_string_append_printf (xml, " length=\"%s\" shape=\"",
                          pl_number_fixed (fmax (1, rest_m - PL_SIM_STOP_LINE_M), 2).text);
  append_point (xml, from, side, 0);
  append_point (xml, from, side, 0.5 * rest_m);
  append_point (xml, to, leg->far_side, approach_m + 0.25 * rest_m);
  append_point (xml, to, leg->far_side, approach_m);
  xml->str[xml->len - 1] = '"';
}

static void
append_leg_edges (GString *xml, const PlSimStreet *street, int station, int side)
{
  const PlSimLeg *leg = &street->junctions[station].legs[side];
  const PlSimLeg *next = next_approach (street, station, side);

  for (int segment = 0; segment < leg->n_segments; segment++) {
    g_autofree char *from = node_behind (station, side, segment);
    g_autofree char *to = node_behind (station, side, segment - 1);
    append_edge (xml, pl_sim_approach_id (station, side, segment).text, from, to,
                 count_lanes (leg, segment, leg->n_lanes), street, station, side);
    g_string_append (xml, "/>\n");
  }
  if (leg->exit_lanes == 0)
    return;
  PlText id = pl_sim_exit_id (station, side);
  g_autofree char *from = node_behind (station, side, -1);
  g_autofree char *to = next ? node_behind (leg->neighbor, leg->far_side, next->n_segments - 1)
                             : g_strconcat (id.text, ".node", NULL);
  append_edge (xml, id.text, from, to, leg->exit_lanes, street, next ? leg->neighbor : station,
               next ? leg->far_side : side);
  if (next && street->is_network)
    append_course (xml, street, station, side);
  g_string_append (xml, "/>\n");
}

char *
pl_sim_format_edges (const PlSimStreet *street)
{
  GString *xml = g_string_new ("<edges>\n");

  for (int station = 0; station < street->n_junctions; station++) {
    for (int side = 0; side < PL_MAX_LEGS; side++)
      append_leg_edges (xml, street, station, side);
    pl_sim_append_rack_edges (xml, street, station);
  }
  return g_string_free (g_string_append (xml, "</edges>\n"), FALSE);
}

static void
append_connection (GString *xml, const char *from, const char *to, int from_lane, int to_lane)
{
  g_string_append_printf (xml, "  <connection from=\"%s\" to=\"%s\" fromLane=\"%d\" toLane=\"%d\"",
                          from, to, from_lane, to_lane);
}

void
pl_sim_append_connection (GString *xml, const PlSimStreet *street, int station,
                          const PlSimConnection *connection)
{
  int way_out = street->junctions[station].legs[connection->side].exits[connection->turn];

  append_connection (xml, pl_sim_approach_id (station, connection->side, 0).text,
                     pl_sim_exit_id (station, way_out).text, connection->from_lane,
                     connection->to_lane);
}

/* Each lane of @segment is fed by itself, or where it begins by the nearest lane upstream. */
static void
append_widening (GString *xml, const PlSimLeg *leg, int station, int side, int segment)
{
  for (int lane = 0; lane < leg->n_lanes; lane++) {
    int feeder = PL_NONE;
    if (leg->reach[lane] <= segment)
      continue;
    for (int other = 0; other < leg->n_lanes; other++)
      if (leg->reach[other] > segment + 1 &&
          (feeder == PL_NONE || abs (other - lane) < abs (feeder - lane)))
        feeder = other;
    append_connection (xml, pl_sim_approach_id (station, side, segment + 1).text,
                       pl_sim_approach_id (station, side, segment).text,
                       count_lanes (leg, segment + 1, feeder), count_lanes (leg, segment, lane));
    g_string_append (xml, "/>\n");
  }
}

char *
pl_sim_format_connections (const PlSimStreet *street)
{
  GString *xml = g_string_new ("<connections>\n");

  for (int station = 0; station < street->n_junctions; station++) {
    g_autoptr (GArray) connections = pl_sim_connections (street, station);
    for (guint i = 0; i < connections->len; i++) {
      pl_sim_append_connection (xml, street, station,
                                &g_array_index (connections, PlSimConnection, i));
      g_string_append (xml, "/>\n");
    }
    for (int side = 0; side < PL_MAX_LEGS; side++) {
      const PlSimLeg *leg = &street->junctions[station].legs[side];
      for (int segment = 0; segment + 1 < leg->n_segments; segment++)
        append_widening (xml, leg, station, side, segment);
    }
    pl_sim_append_rack_connections (xml, street, station, PL_NONE);
  }
  return g_string_free (g_string_append (xml, "</connections>\n"), FALSE);
}
