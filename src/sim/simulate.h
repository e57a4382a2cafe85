/* Runs plans in the SUMO traffic simulator, as a check that owes nothing to Platoon's own traffic
 * model. Calls block, and may run on any thread. */
#pragma once

#include "model/project.h"

#include <gio/gio.h>

#define PL_SIM_MAX_SEEDS 100
#define PL_SIM_MAX_SCALE 10

typedef struct {
  int seeds;                 /* runs of each plan; all plans meet the same vehicles in each */
  double warm_up_s;          /* trips that start this early are not measured */
  double duration_s;         /* of the measured arrivals after it */
  double scale;              /* a factor on all volumes */
  GCancellable *cancellable; /* may be NULL; cancelling fails with G_IO_ERROR_CANCELLED */
  /* Called on the calling thread; may be NULL. */
  void (*progress) (double fraction, const char *stage, gpointer user_data);
  gpointer user_data;
} PlSimRequest;

/* Three seeds of half an hour. */
PlSimRequest pl_sim_request_default (void);

/* A figure over the seeds. */
typedef struct {
  double mean;
  double deviation; /* standard deviation; NAN with one seed */
  double lowest;
  double highest;
} PlSpread;

/* What one signal showed while vehicles were measured. */
typedef struct {
  gboolean actuated;              /* in SUMO; if not, the greens are the programmed ones */
  double green_s[PL_PHASE_SLOTS]; /* by phase, in the time of one programmed cycle */
} PlSimGreens;

typedef struct {
  const char *plan_name;   /* interned */
  PlSpread delay_s;        /* per trip through the street, waiting to enter it included */
  PlSpread stops;          /* per trip */
  PlSpread delay_change_s; /* against the first plan, seed by seed */
  int trips;               /* measured, in all runs */
  int stuck; /* vehicles that SUMO had to lift out of a jam, or that never finished: a warning */
  PlSimGreens *greens; /* by signal; the array of outcomes owns these three */
  /* The rest is NULL for a street. A figure that no vehicle gave is NAN. */
  PlSpread (*travel_s)[PL_N_DIRECTIONS]; /* by route: from the first stop line to the last */
  PlSpread *zone_delay_s; /* by zone of the last plan: per vehicle entering a signal */
} PlSimOutcome;

/* Fails with PL_ERROR_TOOL and advice on getting SUMO if its programs are not found. */
gboolean pl_sim_check_installed (GError **error);

/* Runs @plans under the volumes of the last of them. Returns a PlSimOutcome for each. A turn
 * that one of them never serves has no traffic in any. */
GArray *pl_simulate (const PlProject *project, const PlPlan *const *plans, int n_plans,
                     const PlSimRequest *request, GError **error);

/* Adds a warning for each way in which SUMO cannot run the controllers of @plans as they are set.
 * The plans must pass pl_plan_check(). */
void pl_sim_warn (const PlProject *project, const PlPlan *const *plans, int n_plans,
                  GPtrArray *warnings);

/* Writes the street, the demand of the first seed and @plans into @folder, which is created, with a
 * plan-N.sumocfg for each plan from 1. Where SUMO is missing, the network is left for the user to
 * build: `netconvert -c street.netccfg`. */
gboolean pl_sim_write_scenario (const PlProject *project, const PlPlan *const *plans, int n_plans,
                                const PlSimRequest *request, const char *folder, GError **error);
