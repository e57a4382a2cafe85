/* Which lanes each turn's traffic uses, and whether that gives the flows that the file states. */
#include "base/error.h"
#include "io/utdf/import.h"
#include "timing/lane-groups.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Synchro rounds each turn's flow before it adds them. */
#define ROUNDING_VPH 2.0

/* The nearest turn with lanes, looked for toward the through lanes first; or PL_NONE. */
static int
find_nearest_lanes (const PlLeg *leg, int turn)
{
  int step = pl_turn_is_right (turn) ? -1 : 1;

  for (int side = 0; side < 2; side++, step = -step)
    for (int other = turn + step; other >= 0 && other < PL_N_TURNS; other += step)
      if (leg->movements[other].lanes > 0)
        return other;
  return PL_NONE;
}

static void
seat_turn (PlImport *import, int index, int leg, int turn)
{
  PlSignal *signal = pl_project_edit_signal (import->project, index);
  int host = find_nearest_lanes (&signal->legs[leg], turn);

  if (host == PL_NONE)
    return;
  PlMovement *lanes = &signal->legs[leg].movements[host];
  *(host < turn ? &lanes->shares_right : &lanes->shares_left) = TRUE;
  pl_warn (import->notes->assumed,
           _ ("Node %s: %s has traffic but no lane of its own or shared, so it uses those of %s."),
           signal->id, pl_signal_movement_name (signal, leg, turn).text,
           pl_signal_movement_name (signal, leg, host).text);
}

static void
read_share (PlImport *import, int index, int leg, PlTurn turn)
{
  const PlSignal *signal = pl_project_signal (import->project, index);
  PlDemand *demand = pl_project_edit_demand (import->project, 0, index);
  PlCount *count = &demand->counts[leg][turn];
  PlText column = pl_signal_movement_name (signal, leg, turn);
  PlRecord record =
      pl_import_record (import, PL_SECTION_LANES, pl_import_origin (import, index)->node->id,
                        "Traffic in shared lane");
  double share_pct = pl_record_number (record, column.text, 0, 100, NAN);

  if (isnan (share_pct))
    return;
  count->shared_lane_pct = share_pct;
  count->share_rule =
      *pl_record_text (record, column.text) == '*' ? PL_SHARE_FIXED : PL_SHARE_IMPORTED;
  if (count->share_rule == PL_SHARE_IMPORTED)
    count->share_basis_vph = round (pl_approach_flow_vph (demand->counts[leg]));
}

void
pl_import_lane_choice (PlImport *import, int index)
{
  const PlSignal *signal = pl_project_edit_signal (import->project, index);
  const PlDemand *demand = pl_project_edit_demand (import->project, 0, index);

  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      if (signal->legs[leg].movements[turn].lanes > 0)
        read_share (import, index, leg, turn);
      else if (demand->counts[leg][turn].volume_vph > 0 &&
               pl_signal_host_turn (signal, leg, turn) == PL_NONE)
        seat_turn (import, index, leg, turn);
}

static const char *
explain (const PlLeg *leg, double flow_vph, double stated_vph, gboolean stated_without_lanes)
{
  if (find_nearest_lanes (leg, PL_TURN_THROUGH) == PL_NONE &&
      leg->movements[PL_TURN_THROUGH].lanes == 0)
    return _ ("The approach has no lanes.");
  if (stated_without_lanes)
    return _ ("The file gives a flow to a movement without lanes.");
  if (fabs (flow_vph - stated_vph) > 2 * ROUNDING_VPH)
    return _ (
        "The file’s flows do not follow from its volumes, growth and peak hour factors, which "
        "are used.");
  return _ ("The file’s flows do not follow from its shared lanes, which are used.");
}

static void
check_approach (PlImport *import, int index, int leg, const PlLaneGroups *groups)
{
  const PlSignal *signal = pl_project_signal (import->project, index);
  PlRecord record =
      pl_utdf_record (import->network->table, PL_SECTION_LANES,
                      pl_import_origin (import, index)->node->id, "Lane Group Flow", NULL);
  g_autoptr (GString) differences = g_string_new (NULL);
  double flow_vph = 0, all_stated_vph = 0;
  gboolean stated_without_lanes = FALSE;

  for (int turn = 0; turn < PL_N_TURNS; turn++) {
    PlText name = pl_signal_movement_name (signal, leg, turn);
    double stated_vph = pl_record_number (record, name.text, 0, INFINITY, NAN);
    gboolean has_lanes = signal->legs[leg].movements[turn].lanes > 0;
    double own_vph = has_lanes ? pl_lane_groups_find (groups, signal, leg, turn)->flow_vph : 0;
    if (isnan (stated_vph))
      continue;
    flow_vph += own_vph;
    all_stated_vph += stated_vph;
    if (fabs (own_vph - stated_vph) <= ROUNDING_VPH)
      continue;
    stated_without_lanes |= !has_lanes;
    g_string_append (differences, differences->len ? ", " : "");
    /* Translators: a lane group, its flow here, and its flow in the file. */
    g_string_append_printf (differences, _ ("%s has %s veh/h and not %s"), name.text,
                            pl_number_fixed (own_vph, 0).text, pl_number_text (stated_vph).text);
  }
  if (differences->len > 0)
    pl_warn (import->notes->assumed, _ ("Node %s differs from the file’s Lane Group Flow: %s. %s"),
             signal->id, differences->str,
             explain (&signal->legs[leg], flow_vph, all_stated_vph, stated_without_lanes));
}

void
pl_import_check_flows (PlImport *import, int index)
{
  g_autofree PlLaneGroups *groups = g_new (PlLaneGroups, 1);

  pl_lane_groups_form (import->project, pl_project_plan (import->project, 0), index, groups);
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    if (pl_project_signal (import->project, index)->legs[leg].present)
      check_approach (import, index, leg, groups);
}
