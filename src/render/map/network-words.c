#include "render/map/network-words.h"

#include "model/control/zones.h"
#include "model/network/listing.h"
#include "model/network/uncounted.h"
#include "model/street/links.h"
#include "model/street/titles.h"
#include "render/canvas/wording.h"

#include <glib/gi18n-lib.h>

char *
pl_map_zone_title (const PlPlan *plan, const GArray *zones, int number)
{
  return g_strdup_printf (
      _ ("Zone %d, %s s"), number + 1,
      pl_time_text (pl_zone_cycle (plan, g_array_index (zones, int, number))).text);
}

static void
append_measures (GString *text, const PlMeasures *measures)
{
  g_string_append_printf (text, _ ("LOS %s, delay %s s, v/c %s"), measures->los,
                          pl_number_fixed (measures->delay_s, 1).text,
                          pl_number_fixed (measures->v_c, 2).text);
}

char *
pl_map_describe_signal (const PlNetworkView *view, int signal)
{
  g_autofree char *title = pl_signal_dup_marked_title (view->project, view->plan->period, signal,
                                                       pl_signal_title (view->project, signal));
  GString *text = g_string_new (title);
  g_autoptr (GArray) zones = pl_plan_list_zones (view->project, view->plan);
  int controller = pl_project_signal (view->project, signal)->controller;
  const PlTiming *timing = pl_plan_timing (view->plan, controller);
  int number = 0;

  if (view->evaluation) {
    g_string_append_c (text, '\n');
    append_measures (text, &g_array_index (view->evaluation->signals, PlSignalResult, signal).all);
  }
  while (g_array_index (zones, int, number) != pl_zone_of (view->plan, controller))
    number++;
  g_string_append_c (text, '\n');
  g_string_append_printf (text,
                          timing->uncoordinated ? _ ("Zone %d; runs free, cycle %s s")
                                                : _ ("Zone %d; cycle %s s"),
                          number + 1, pl_time_text (timing->cycle).text);
  return g_string_free (text, FALSE);
}

char *
pl_map_describe_link (const PlNetworkView *view, int link)
{
  const PlLinkEnd *ends = pl_project_link (view->project, link)->ends;
  GString *text = g_string_new (pl_length_text (view->project, ends[1].road.length_m).text);

  for (const PlLinkEnd *end = ends; view->evaluation && end < ends + 2; end++) {
    const PlMeasures *measures =
        &g_array_index (view->evaluation->signals, PlSignalResult, end->signal)
             .approaches[end->leg];
    if (!(measures->flow_vph > 0))
      continue;
    g_string_append_printf (
        text, "\n%s, %s: ", pl_signal_title (view->project, end->signal),
        pl_approach_title (pl_project_signal (view->project, end->signal)->legs[end->leg].label));
    append_measures (text, measures);
  }
  return g_string_free (text, FALSE);
}
