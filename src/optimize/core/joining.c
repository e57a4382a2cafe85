#include "optimize/core/joining.h"

#include "base/error.h"
#include "model/network/listing.h"
#include "model/street/routes.h"
#include "timing/coordination.h"
#include "timing/layout.h"

#include <glib/gi18n-lib.h>

/* 0 if @phases is empty. */
static int
longest_of (const PlTiming *timing, PlPhaseSet phases)
{
  int longest = 0;

  for (int number = 0; (number = pl_phase_set_next (phases, number));)
    if (!longest || timing->splits[number] > timing->splits[longest])
      longest = number;
  return longest;
}

/* The longest phase that carries the route, and the longest such beside it in another ring. */
static PlPhaseSet
choose_coordinated (const PlProject *project, const PlPlan *plan, PlStation station)
{
  const PlPhasing *phasing = pl_project_phasing_at (project, plan, station.signal);
  const PlTiming *timing = pl_project_timing_at (project, plan, station.signal);
  PlPhaseSet along = 0, beside = 0;

  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    int turn = pl_station_turn (project, station, direction);
    if (turn != PL_NONE)
      along |= pl_movement_phases (project, plan, station.signal, station.legs[direction], turn,
                                   PL_SERVICE_ANY);
  }
  int first = longest_of (timing, along ? along : phasing->used);
  for (int number = 0; (number = pl_phase_set_next (along, number));)
    if (phasing->phases[number].barrier == phasing->phases[first].barrier &&
        phasing->phases[number].ring != phasing->phases[first].ring)
      beside |= PL_PHASE_BIT (number);
  return PL_PHASE_BIT (first) | (beside ? PL_PHASE_BIT (longest_of (timing, beside)) : 0);
}

static char *
phases_text (PlPhaseSet phases)
{
  GString *text = g_string_new (NULL);

  for (int number = 0; (number = pl_phase_set_next (phases, number));)
    g_string_append_printf (text, "%s%d", text->len ? "+" : "Ø", number);
  return g_string_free (text, FALSE);
}

static void
make_ready (const PlProject *project, PlPlan *plan, PlStation station, GPtrArray *warnings)
{
  const PlSignal *signal = pl_project_signal (project, station.signal);
  PlPhasing *phasing = pl_plan_edit_phasing (plan, signal->controller);

  if (!(phasing->reference_phases & phasing->used)) {
    phasing->reference_phases = choose_coordinated (project, plan, station);
    g_autofree char *named = phases_text (phasing->reference_phases);
    pl_warn (warnings, _ ("%s joins the coordination, and its offset now refers to %s"),
             signal->name, named);
  }
  PlPhaseSet lacking = pl_coordination_lacking_recall (phasing);
  g_autofree char *recalled = phases_text (lacking);
  for (int number = 0; (number = pl_phase_set_next (lacking, number));)
    phasing->phases[number].recall = PL_RECALL_MAXIMUM;
  if (lacking)
    pl_warn (warnings,
             _ ("%s joins the coordination, so this plan sets a maximum recall on its coordinated "
                "%s"),
             signal->name, recalled);
}

PlPlan *
pl_plan_ready_to_coordinate (const PlProject *project, const PlPlan *start, const gboolean *timed,
                             GPtrArray *warnings)
{
  g_autoptr (GArray) stations = pl_project_list_stations (project);
  PlPlan *plan = pl_plan_copy (start);

  for (guint i = 0; i < stations->len; i++) {
    PlStation at = g_array_index (stations, PlStation, i);
    if (timed[at.signal] && pl_project_timing_at (project, plan, at.signal)->uncoordinated &&
        !pl_coordination_is_ready (pl_project_phasing_at (project, plan, at.signal)))
      make_ready (project, plan, at, warnings);
  }
  return plan;
}
