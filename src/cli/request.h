/* The options of the commands that optimize. */
#pragma once

#include "cli/options/setting-options.h"
#include "optimize/optimize.h"

typedef struct {
  char *cycle;
  GStrv keep;
  GStrv allow;
  GStrv allow_cross;
  GStrv lock;
  char *time_limit;
  char *stop_weight;
  char *favor;
  gboolean half_cycles;
  gboolean no_half_cycles;
  char *min_band;
  char *band_ratio;
  char *speed_range;
  gboolean clear_queues;
  char *threads;
  PlCliSettings review;
  GOptionEntry entries[16 + PL_CLI_SETTING_ENTRIES];
} PlCliRequest;

void pl_cli_request_init (PlCliRequest *options);
void pl_cli_request_clear (PlCliRequest *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PlCliRequest, pl_cli_request_clear)

/* Fills in @request from the project's settings and the options, and returns the plan to start
 * from, with the locks on it. Allowed patterns, the weights and the limits of a review go into
 * @project, since a plan is checked and scored by them, and its report states them. */
PlPlan *pl_cli_request_read (const PlCliRequest *options, PlProject *project, PlRequest *request,
                             GError **error);

/* Takes the locks of this run off @plan again. */
void pl_cli_restore_locks (const PlProject *project, PlPlan *plan);
