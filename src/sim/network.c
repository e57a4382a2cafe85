/* The nodes, edges and connections from which netconvert builds the network. */
#include "sim/scenario.h"

#include "io/text/xml.h"
#include "model/street/links.h"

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
append_node (GString *xml, const PlSimJunction *junction, int leg, const char *edge,
             double distance_m)
{
  double angle_rad = junction->legs[leg].angle_rad;

  g_string_append_printf (xml, "  <node id=\"%s.node\" x=\"%s\" y=\"%s\"/>\n", edge,
                          pl_number_fixed (junction->x_m + distance_m * cos (angle_rad), 2).text,
                          pl_number_fixed (junction->y_m + distance_m * sin (angle_rad), 2).text);
}

/* The approach that traffic leaving by @leg runs into, or NULL. */
static const PlSimLeg *
next_approach (const PlSimStreet *street, int signal, int leg)
{
  int neighbor = pl_project_neighbor (street->project, signal, leg);

  if (neighbor == PL_NONE || street->junctions[neighbor].legs[leg ^ 1].n_lanes == 0)
    return NULL;
  return &street->junctions[neighbor].legs[leg ^ 1];
}

char *
pl_sim_format_nodes (const PlSimStreet *street)
{
  GString *xml = g_string_new ("<nodes>\n");

  for (int signal = 0; signal < street->n_junctions; signal++) {
    const PlSimJunction *junction = &street->junctions[signal];
    g_autofree char *name = name_attribute (pl_project_signal (street->project, signal)->name);
    g_autoptr (GArray) links = pl_sim_links (street, signal);
    g_string_append_printf (xml, "  <node id=\"s%d\" x=\"%s\" y=\"%s\"%s%s/>\n", signal + 1,
                            pl_number_fixed (junction->x_m, 2).text,
                            pl_number_fixed (junction->y_m, 2).text, name,
                            links->len ? " type=\"traffic_light\"" : "");
    for (int index = 0; index < PL_MAX_LEGS; index++) {
      const PlSimLeg *leg = &junction->legs[index];
      for (int segment = 0; segment < leg->n_segments; segment++)
        append_node (xml, junction, index, pl_sim_approach_id (signal, index, segment).text,
                     leg->backs_m[segment]);
      if (leg->exit_lanes > 0 && !next_approach (street, signal, index))
        append_node (xml, junction, index, pl_sim_exit_id (signal, index).text, OUTER_EXIT_M);
    }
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

static void
append_edge (GString *xml, const char *id, const char *from, const char *to, int n_lanes,
             const PlProject *project, int signal, int side, int index)
{
  const PlLeg *leg = &pl_project_signal (project, signal)->legs[side];
  const PlRoad *road = pl_project_road (project, signal, side);
  g_autofree char *name = name_attribute (leg->present ? leg->street : "");
  double speed_mps = leg->present && road->speed_mps > 0 ? road->speed_mps : FALLBACK_SPEED_MPS;

  g_string_append_printf (xml,
                          "  <edge id=\"%s\" from=\"%s\" to=\"%s\" numLanes=\"%d\" speed=\"%s\" "
                          "priority=\"%d\"%s/>\n",
                          id, from, to, n_lanes, pl_number_fixed (speed_mps, 2).text,
                          index <= PL_LEG_AHEAD ? 2 : 1, name);
}

static char *
node_behind (int signal, int leg, int segment)
{
  if (segment < 0)
    return g_strdup_printf ("s%d", signal + 1);
  return g_strconcat (pl_sim_approach_id (signal, leg, segment).text, ".node", NULL);
}

static void
append_leg_edges (GString *xml, const PlSimStreet *street, int signal, int index)
{
  const PlSimLeg *leg = &street->junctions[signal].legs[index];
  const PlSimLeg *next = next_approach (street, signal, index);
  int neighbor = pl_project_neighbor (street->project, signal, index);

  for (int segment = 0; segment < leg->n_segments; segment++) {
    g_autofree char *from = node_behind (signal, index, segment);
    g_autofree char *to = node_behind (signal, index, segment - 1);
    append_edge (xml, pl_sim_approach_id (signal, index, segment).text, from, to,
                 count_lanes (leg, segment, leg->n_lanes), street->project, signal, index, index);
  }
  if (leg->exit_lanes == 0)
    return;
  PlText id = pl_sim_exit_id (signal, index);
  g_autofree char *from = node_behind (signal, index, -1);
  g_autofree char *to = next ? node_behind (neighbor, index ^ 1, next->n_segments - 1)
                             : g_strconcat (id.text, ".node", NULL);
  append_edge (xml, id.text, from, to, leg->exit_lanes, street->project, next ? neighbor : signal,
               next ? index ^ 1 : index, index);
}

char *
pl_sim_format_edges (const PlSimStreet *street)
{
  GString *xml = g_string_new ("<edges>\n");

  for (int signal = 0; signal < street->n_junctions; signal++)
    for (int leg = 0; leg < PL_MAX_LEGS; leg++)
      append_leg_edges (xml, street, signal, leg);
  return g_string_free (g_string_append (xml, "</edges>\n"), FALSE);
}

static void
append_connection (GString *xml, const char *from, const char *to, int from_lane, int to_lane)
{
  g_string_append_printf (xml, "  <connection from=\"%s\" to=\"%s\" fromLane=\"%d\" toLane=\"%d\"",
                          from, to, from_lane, to_lane);
}

void
pl_sim_append_link (GString *xml, const PlSimStreet *street, int signal, const PlSimLink *link)
{
  int exit_leg = street->junctions[signal].legs[link->leg].exits[link->turn];

  append_connection (xml, pl_sim_approach_id (signal, link->leg, 0).text,
                     pl_sim_exit_id (signal, exit_leg).text, link->from_lane, link->to_lane);
}

/* Each lane of @segment is fed by itself, or where it begins by the nearest lane upstream. */
static void
append_widening (GString *xml, const PlSimLeg *leg, int signal, int index, int segment)
{
  for (int lane = 0; lane < leg->n_lanes; lane++) {
    int feeder = PL_NONE;
    if (leg->reach[lane] <= segment)
      continue;
    for (int other = 0; other < leg->n_lanes; other++)
      if (leg->reach[other] > segment + 1 &&
          (feeder == PL_NONE || abs (other - lane) < abs (feeder - lane)))
        feeder = other;
    append_connection (xml, pl_sim_approach_id (signal, index, segment + 1).text,
                       pl_sim_approach_id (signal, index, segment).text,
                       count_lanes (leg, segment + 1, feeder), count_lanes (leg, segment, lane));
    g_string_append (xml, "/>\n");
  }
}

char *
pl_sim_format_connections (const PlSimStreet *street)
{
  GString *xml = g_string_new ("<connections>\n");

  for (int signal = 0; signal < street->n_junctions; signal++) {
    g_autoptr (GArray) links = pl_sim_links (street, signal);
    for (guint i = 0; i < links->len; i++) {
      pl_sim_append_link (xml, street, signal, &g_array_index (links, PlSimLink, i));
      g_string_append (xml, "/>\n");
    }
    for (int index = 0; index < PL_MAX_LEGS; index++) {
      const PlSimLeg *leg = &street->junctions[signal].legs[index];
      for (int segment = 0; segment + 1 < leg->n_segments; segment++)
        append_widening (xml, leg, signal, index, segment);
    }
  }
  return g_string_free (g_string_append (xml, "</connections>\n"), FALSE);
}
