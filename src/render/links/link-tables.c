#include "render/links/link-tables.h"

#include "eval/measures/interference.h"
#include "model/street/routes.h"
#include "model/street/titles.h"
#include "render/canvas/wording.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef void (*AddFigures) (PlTable *table, const PlInterference *link);

static PlTable *
start_table (const PlProject *project, const char *title)
{
  PlTable *table = pl_table_new (title);

  if (!pl_project_is_one_street (project))
    pl_table_add_column (table, NULL, _ ("Route"), FALSE);
  pl_table_add_column (table, NULL, C_ ("link", "From"), FALSE);
  pl_table_add_column (table, NULL, C_ ("link", "To"), FALSE);
  pl_table_add_column (table, NULL, _ ("Direction"), FALSE);
  return table;
}

/* In the order in which the direction's traffic meets the links. */
static void
add_direction (PlTable *table, const PlProject *project, const PlRoute *route, const GArray *links,
               PlDirection direction, AddFigures add_figures)
{
  int n_links = (int) links->len / PL_N_DIRECTIONS;

  for (int met = 0; met < n_links; met++) {
    int index = direction == PL_OUTBOUND ? met : n_links - 1 - met;
    const PlInterference *link =
        &g_array_index (links, PlInterference, PL_N_DIRECTIONS * index + direction);
    PlStation station = pl_route_downstream (route, index, direction);
    if (pl_station_turn (project, station, direction) == PL_NONE)
      continue;
    pl_table_add_row (table, PL_NONE);
    if (!pl_project_is_one_street (project))
      pl_table_add_text (table, pl_route_label (project, route));
    pl_table_add_text (table, pl_signal_title (project, link->from));
    pl_table_add_text (table, pl_signal_title (project, link->to));
    pl_table_add_text (
        table, pl_approach_title (
                   pl_project_signal (project, link->to)->legs[station.legs[direction]].label));
    add_figures (table, link);
  }
}

static void
add_rows (PlTable *table, const PlBeforeAfter *pair, AddFigures add_figures)
{
  for (int index = 0; index < pl_project_n_routes (pair->project); index++) {
    const PlRoute *route = pl_project_route (pair->project, index);
    g_autoptr (GArray) links = pl_interferences_find (pair->project, pair->after, route);
    for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++)
      add_direction (table, pair->project, route, links, direction, add_figures);
  }
}

static void
add_interference (PlTable *table, const PlInterference *link)
{
  g_autofree char *cases = g_strdup_printf ("%s, %s", pl_queue_case_name (link->front_case),
                                            pl_queue_case_name (link->rear_case));

  pl_table_add_number (table, link->travel_s, 1);
  pl_table_add_number (table, link->relative_offset_s, 1);
  pl_table_add_number (table, link->front * link->cycle_s, 1);
  pl_table_add_number (table, link->front, 3);
  pl_table_add_number (table, link->rear * link->cycle_s, 1);
  pl_table_add_number (table, link->rear, 3);
  pl_table_add_text (table, isnan (link->front) ? "–" : cases);
}

PlTable *
pl_table_of_interference (const PlBeforeAfter *pair)
{
  const char *const headings[] = {_ ("Front interference"), _ ("Rear interference")};
  PlTable *table = start_table (pair->project, _ ("Interference by link"));

  pl_table_add_column (table, NULL, _ ("Travel (s)"), TRUE);
  pl_table_add_column (table, NULL, _ ("Rel. offset (s)"), TRUE);
  for (gsize i = 0; i < G_N_ELEMENTS (headings); i++) {
    pl_table_add_column (table, headings[i], C_ ("unit", "s"), TRUE);
    pl_table_add_column (table, headings[i], C_ ("unit", "cycles"), TRUE);
  }
  pl_table_add_column (table, NULL, _ ("Queue case"), FALSE);
  add_rows (table, pair, add_interference);
  table->note = g_strdup (_ (
      "The relative offset runs from the start of green at one signal to that at the next. Front "
      "interference is how long the head of the platoon waits for the green, and rear "
      "interference how long after the green its tail arrives; below zero there is time to spare. "
      "The red holds all of the dense head in case I, part of it in II, and none in III. It cuts "
      "off nothing in case IV, the thin tail in V, and some of the dense head too in VI. As in "
      "KS-SIGNAL, greens are the programmed effective ones, and platoons do not spread. A dash: "
      "the two signals share no cycle, or one has no green or no red for this traffic."));
  return table;
}

static void
add_rates (PlTable *table, const PlInterference *link)
{
  pl_table_add_number (table, link->dense_vph, 0);
  pl_table_add_number (table, link->dense_s, 1);
  pl_table_add_number (table, link->thin_vph, 0);
  pl_table_add_number (table, link->thin_s, 1);
  pl_table_add_number (table, link->joining_vph, 0);
  pl_table_add_number (table, link->clearing * link->cycle_s, 1);
}

PlTable *
pl_table_of_arrival_rates (const PlBeforeAfter *pair)
{
  const char *const headings[] = {_ ("Dense head"), _ ("Thin tail")};
  PlTable *table = start_table (pair->project, _ ("Arrivals by link"));

  for (gsize i = 0; i < G_N_ELEMENTS (headings); i++) {
    pl_table_add_column (table, headings[i], C_ ("unit", "veh/h"), TRUE);
    pl_table_add_column (table, headings[i], C_ ("unit", "s"), TRUE);
  }
  pl_table_add_column (table, _ ("Turning in"), C_ ("unit", "veh/h"), TRUE);
  pl_table_add_column (table, NULL, _ ("Clearing time (s)"), TRUE);
  add_rows (table, pair, add_rates);
  table->note = g_strdup (
      _ ("The dense head is the queue that leaves the signal before, the thin tail comes in the "
         "rest of its green, and traffic turns in during its red. The clearing time is what the "
         "arrivals on red take to leave. KS-SIGNAL makes its sum, in cycles, as small as it can."));
  return table;
}
