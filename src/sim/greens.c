/* Mean greens, from the lamps in SUMO's record of its lights. */
#include "sim/results.h"
#include "sim/scenario.h"
#include "timing/layout.h"

#include <math.h>
#include <string.h>

typedef struct {
  int first; /* the place of the lamps in the state */
  double since_s;
  gboolean green[PL_NEMA_PHASES];
  double sums_s[PL_NEMA_PHASES];
} Lamps;

typedef struct {
  double from_s, to_s;
  int n_junctions;
  Lamps *lamps;
} Record;

static void
advance (const Record *record, Lamps *lamps, double time_s)
{
  double span_s = fmin (time_s, record->to_s) - fmax (lamps->since_s, record->from_s);

  for (int lamp = 0; lamp < PL_NEMA_PHASES; lamp++)
    lamps->sums_s[lamp] += lamps->green[lamp] ? fmax (0, span_s) : 0;
  lamps->since_s = time_s;
}

static void
on_element (GMarkupParseContext *context, const char *element, const char **names,
            const char **values, gpointer data, GError **error)
{
  const Record *record = data;
  const char *id = pl_sim_attribute (names, values, "id");
  const char *state = pl_sim_attribute (names, values, "state");
  int station = pl_sim_station_in_id (id, record->n_junctions, NULL);

  if (!g_str_equal (element, "tlsState") || station == PL_NONE)
    return;
  Lamps *lamps = &record->lamps[station];
  if ((int) strlen (state) < lamps->first + PL_NEMA_PHASES)
    return;
  advance (record, lamps, pl_sim_number (names, values, "time"));
  for (int lamp = 0; lamp < PL_NEMA_PHASES; lamp++)
    lamps->green[lamp] = state[lamps->first + lamp] == 'G';
}

gboolean
pl_sim_add_greens (const char *path, const PlSimStreet *street, const PlPlan *plan,
                   const PlSimRequest *request, PlSimGreens *greens, GError **error)
{
  g_autofree Lamps *lamps = g_new0 (Lamps, street->n_junctions);
  Record record = {request->warm_up_s, request->warm_up_s + request->duration_s,
                   street->n_junctions, lamps};

  for (int station = 0; station < street->n_junctions; station++) {
    g_autoptr (GArray) connections = pl_sim_connections (street, station);
    lamps[station].first = (int) connections->len;
  }
  /* Without an actuated controller there is no record. */
  if (g_file_test (path, G_FILE_TEST_EXISTS) &&
      !pl_sim_parse (path, &(GMarkupParser){.start_element = on_element}, &record, error))
    return FALSE;
  for (int station = 0; station < street->n_junctions; station++) {
    int signal = street->junctions[station].signal;
    int controller = pl_project_signal (street->project, signal)->controller;
    const PlPhasing *phasing = pl_plan_phasing (plan, controller);
    const PlTiming *timing = pl_plan_timing (plan, controller);
    double cycles = request->duration_s / pl_time_seconds (timing->cycle);
    greens[signal].actuated = street->junctions[station].has_rack &&
                              pl_nema_of (street->project, plan, controller).actuated;
    advance (&record, &lamps[station], record.to_s);
    for (int number = 0; (number = pl_phase_set_next (phasing->used, number));)
      greens[signal].green_s[number] +=
          (greens[signal].actuated
               ? lamps[station].sums_s[pl_nema_rank (phasing, number)] / cycles
               : pl_time_seconds (pl_programmed_green (phasing, timing, number))) /
          request->seeds;
  }
  return TRUE;
}
