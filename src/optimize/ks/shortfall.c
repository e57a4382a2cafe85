#include "optimize/ks/shortfall.h"

#include "base/error.h"
#include "eval/measures/bands.h"
#include "optimize/band/street.h"
#include "optimize/ks/ks.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Each try may need CBC, so only the cycles with the most room are tried. */
#define MOST_CYCLES 6
#define MAX_NODES 50

/* The bands that were asked for, cut in proportion until the wider is @wider_s. */
static void
scale_bands (const PlTask *task, int wider_s, double bands_s[PL_N_DIRECTIONS])
{
  const double *asked_s = task->request->min_band_s;

  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    bands_s[direction] = floor (asked_s[direction] * wider_s / MAX (asked_s[0], asked_s[1]) + 1e-6);
}

static gboolean
has_plan (const PlTask *task, const PlCandidateCycle *candidate, const PlLinkTraffic *traffic,
          int wider_s)
{
  PlRequest request = *task->request;
  PlTask narrower = *task;
  PlCandidateCycle trial = {.cycle = candidate->cycle, .options = candidate->options};

  scale_bands (task, wider_s, request.min_band_s);
  request.model_format = PL_MODEL_NONE;
  narrower.request = &request;
  pl_ks_solve (&narrower, &trial, traffic, MAX_NODES, NULL);
  gboolean holds = trial.plan && pl_task_band_holds (&narrower, trial.plan);
  pl_plan_unref (trial.plan);
  return holds;
}

/* Ranks @open by the room that its splits leave. Returns the most, as a share of the bands. */
static double
rank_by_room (const PlTask *task, GPtrArray *open)
{
  const double *asked_s = task->request->min_band_s;
  double most = 0;

  for (guint i = 0; i < open->len; i++) {
    PlCandidateCycle *candidate = g_ptr_array_index (open, i);
    g_autoptr (PlBandStreet) street = pl_band_street_new (task, candidate->options);
    double cycle_s = pl_time_seconds (candidate->cycle);
    const double widths[PL_N_DIRECTIONS] = {asked_s[0] / cycle_s, asked_s[1] / cycle_s};
    candidate->objective =
        pl_task_is_overdue (task) && i > 0 ? 0 : -pl_band_street_widest (street, widths, 2);
    most = MAX (most, -candidate->objective);
  }
  pl_cycles_rank (open);
  return most;
}

/* The wider band of the widest pair that has a plan, in seconds; 0 if none was found. */
static int
find_widest_s (const PlTask *task, const GPtrArray *open)
{
  const double *asked_s = task->request->min_band_s;
  g_autofree PlLinkTraffic *traffic = pl_link_traffic_new (task->project, task->start, task->route);
  int widest_s = 0;

  for (guint i = 0; i < MIN (open->len, MOST_CYCLES); i++) {
    int too_wide_s = (int) ceil (MAX (asked_s[0], asked_s[1]));
    while (widest_s + 1 < too_wide_s && !pl_task_must_stop (task)) {
      int tried_s = (widest_s + too_wide_s) / 2;
      if (has_plan (task, g_ptr_array_index (open, i), traffic, tried_s))
        widest_s = tried_s;
      else
        too_wide_s = tried_s;
    }
  }
  return widest_s;
}

static char *
dup_cause (const PlTask *task)
{
  int n_kept = 0;

  for (int controller = 0; controller < task->n_controllers; controller++)
    n_kept += (task->controllers[controller].keep & PL_KEEP_OFFSET) != 0;
  if (n_kept > 1)
    return g_strdup (_ ("No plan in whole seconds was found with those bands; ask for a little "
                        "less, or keep fewer offsets"));
  for (int station = 0; station < task->n_stations; station++) {
    int controller = pl_task_controller_at (task, station);
    if (task->controllers[controller].first_station != station)
      return g_strdup_printf (
          _ ("No plan was found with those bands: %s and %s share a controller, so the offset "
             "between them cannot change"),
          pl_task_controller_name (task, controller),
          pl_project_signal (task->project, pl_route_station (task->route, station).signal)->name);
  }
  return g_strdup (_ ("No plan was found with those bands once the offsets are whole seconds"));
}

gboolean
pl_ks_explain_shortfall (const PlTask *task, const GPtrArray *candidates, GError **error)
{
  const double *asked_s = task->request->min_band_s;

  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    if (asked_s[direction] > 0 && !pl_band_can_run (task->project, task->start, task->route,
                                                    direction, 0, task->n_stations - 1))
      return pl_fail (error, PL_ERROR_NO_PLAN,
                      direction == PL_OUTBOUND
                          ? _ ("No traffic can drive all the way outbound, as against a one-way "
                               "street; ask for no band that way")
                          : _ ("No traffic can drive all the way inbound, as against a one-way "
                               "street; ask for no band that way"));
  g_autoptr (GPtrArray) open = pl_cycles_long_enough (candidates);
  double room = rank_by_room (task, open);
  int widest_s = find_widest_s (task, open);
  double bands_s[PL_N_DIRECTIONS];

  if (pl_task_must_stop (task))
    return pl_task_fail_for_time (task, error);
  scale_bands (task, widest_s, bands_s);
  if (room < 1 - 1e-6)
    return pl_fail (
        error, PL_ERROR_NO_PLAN,
        _ ("The splits leave no room for bands of %s s outbound and %s s inbound on any "
           "cycle; in that proportion the widest are %s s and %s s"),
        pl_number_text (asked_s[0]).text, pl_number_text (asked_s[1]).text,
        pl_number_text (bands_s[0]).text, pl_number_text (bands_s[1]).text);
  g_autofree char *cause = dup_cause (task);
  if (widest_s == 0)
    return pl_fail (error, PL_ERROR_NO_PLAN, _ ("%s. No narrower bands were found either."), cause);
  return pl_fail (error, PL_ERROR_NO_PLAN,
                  _ ("%s. In that proportion the widest found are %s s outbound and %s s inbound."),
                  cause, pl_number_text (bands_s[PL_OUTBOUND]).text,
                  pl_number_text (bands_s[PL_INBOUND]).text);
}
