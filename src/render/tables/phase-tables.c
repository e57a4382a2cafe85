/* What goes into a controller, phase by phase. */
#include "render/tables/timing-tables.h"

#include "render/canvas/wording.h"
#include "timing/layout.h"
#include "timing/minimums.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>

static void
append_movements (GString *text, const PlProject *project, const PlPlan *plan, int signal,
                  int phase)
{
  const PlSignal *junction = pl_project_signal (project, signal);
  gsize start = text->len;

  for (int permitted = 0; permitted <= 1; permitted++)
    for (int leg = 0; leg < PL_MAX_LEGS; leg++)
      for (int turn = 0; turn < PL_N_TURNS; turn++) {
        PlPhaseSet phases =
            pl_movement_phases (project, plan, signal, leg, turn,
                                permitted ? PL_SERVICE_PERMITTED : PL_SERVICE_PROTECTED);
        if (pl_signal_host_turn (junction, leg, turn) != PL_NONE &&
            pl_phase_set_has (phases, phase))
          g_string_append_printf (text, permitted ? "%s(%s)" : "%s%s", text->len > start ? " " : "",
                                  pl_signal_movement_name (junction, leg, turn).text);
      }
}

static char *
movements_text (const PlProject *project, const PlPlan *plan, int index, int phase)
{
  const PlPhasing *phasing = pl_plan_phasing (plan, index);
  GString *text = g_string_new (NULL);
  gboolean any = FALSE, first = TRUE;

  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    if (pl_project_signal (project, signal)->controller != index)
      continue;
    if (!first)
      g_string_append (text, " / ");
    gsize before = text->len;
    append_movements (text, project, plan, signal, phase);
    any |= text->len > before;
    if (text->len == before)
      g_string_append (text, "–");
    first = FALSE;
  }
  if (!any && pl_phase_set_has (phasing->pedestrian_phases, phase))
    g_string_assign (text, _ ("Pedestrians"));
  else if (!any && pl_phase_set_has (phasing->hold_phases, phase))
    g_string_assign (text, _ ("All held"));
  return g_string_free (text, FALSE);
}

static const char *
recall_text (PlRecall recall)
{
  static const char *const titles[] = {
      [PL_RECALL_NONE] = NC_ ("recall", "None"),
      [PL_RECALL_MINIMUM] = NC_ ("recall", "Minimum"),
      [PL_RECALL_PEDESTRIAN] = NC_ ("recall", "Pedestrian"),
      [PL_RECALL_MAXIMUM] = NC_ ("recall", "Maximum"),
      [PL_RECALL_REST_IN_WALK] = NC_ ("recall", "Rest in walk"),
  };

  return g_dpgettext2 (GETTEXT_PACKAGE, "recall", titles[recall]);
}

static PlTable *
new_phase_table (const PlProject *project, const char *title, gboolean with_signals)
{
  PlTable *table = pl_table_new (title);

  if (with_signals)
    pl_table_add_column (table, NULL, _ ("Signal"), FALSE);
  pl_table_add_column (table, NULL, _ ("Phase"), TRUE);
  pl_table_add_column (table, NULL, _ ("Movements"), FALSE);
  pl_table_add_column (table, NULL, _ ("Ring"), TRUE);
  pl_table_add_column (table, _ ("Split"), _ ("s"), TRUE);
  pl_table_add_column (table, _ ("Split"), "%", TRUE);
  pl_table_add_column (table, _ ("Split"), C_ ("split", "Min. (s)"), TRUE);
  pl_table_add_column (table, _ ("Vehicles (s)"), _ ("Min. green"), TRUE);
  pl_table_add_column (table, _ ("Vehicles (s)"), _ ("Green"), TRUE);
  pl_table_add_column (table, _ ("Vehicles (s)"), _ ("Yellow"), TRUE);
  pl_table_add_column (table, _ ("Vehicles (s)"), _ ("All-red"), TRUE);
  pl_table_add_column (table, _ ("Pedestrians (s)"), _ ("Lead"), TRUE);
  pl_table_add_column (table, _ ("Pedestrians (s)"), _ ("Walk"), TRUE);
  pl_table_add_column (table, _ ("Pedestrians (s)"), C_ ("pedestrian time", "Clear"), TRUE);
  pl_table_add_column (table, _ ("Local time (s)"), _ ("Start"), TRUE);
  pl_table_add_column (table, _ ("Local time (s)"), _ ("Force-off"), TRUE);
  pl_table_add_column (table, NULL, _ ("Recall"), FALSE);
  table->note = g_strjoin (
      " ",
      _ ("Movements in parentheses must yield. Local time counts from the "
         "offset’s reference point; the force-off is the start of yellow."),
      project->ped_clear_in_yellow
          ? _ ("Minimum splits let pedestrian clearance run on through yellow and all-red.")
          : _ ("Minimum splits let pedestrian clearance end before the yellow."),
      NULL);
  return table;
}

static void
add_phase_rows (PlTable *table, const PlProject *project, const PlPlan *plan, int index,
                gboolean with_signals)
{
  const PlPhasing *phasing = pl_plan_phasing (plan, index);
  const PlTiming *timing = pl_plan_timing (plan, index);
  int signal = pl_project_first_signal (project, index);
  PlTime zero = pl_offset_reference_point (phasing, timing);
  PlLayout layout;

  pl_layout_compute (phasing, timing, &layout);
  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));) {
    const PlPhase *phase = &phasing->phases[number];
    PlTime clearance = phase->yellow + phase->all_red;
    g_autofree char *movements = movements_text (project, plan, index, number);
    pl_table_add_row (table, signal);
    if (with_signals)
      pl_table_add_text (table, pl_signal_title (project, signal));
    pl_table_add_number (table, number, 0);
    pl_table_add_text (table, movements);
    pl_table_add_number (table, phase->ring, 0);
    pl_table_add_time (table, timing->splits[number]);
    pl_table_add_number (table, 100.0 * timing->splits[number] / timing->cycle, 1);
    pl_table_add_time (table, pl_phase_required_split (project, phase));
    pl_table_add_time (table, phase->min_green);
    pl_table_add_time (table, MAX (0, timing->splits[number] - clearance - phase->ped_lead));
    pl_table_add_number (table, pl_time_seconds (phase->yellow), 1);
    pl_table_add_number (table, pl_time_seconds (phase->all_red), 1);
    pl_table_add_time_if (table, phase->ped_lead > 0, phase->ped_lead);
    pl_table_add_time_if (table, phase->walk > 0, phase->walk);
    pl_table_add_time_if (table, phase->ped_clear > 0, phase->ped_clear);
    pl_table_add_time_if (table, !timing->uncoordinated,
                          pl_time_wrap (layout.starts[number] - zero, timing->cycle));
    pl_table_add_time_if (table, !timing->uncoordinated,
                          pl_time_wrap (layout.ends[number] - clearance - zero, timing->cycle));
    pl_table_add_text (table, recall_text (phase->recall));
  }
}

PlTable *
pl_table_of_phases (const PlProject *project, const PlPlan *plan, int controller)
{
  g_autoptr (GString) title = g_string_new (NULL);

  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (pl_project_signal (project, signal)->controller == controller)
      g_string_append_printf (title, "%s%s", title->len ? " / " : "",
                              pl_signal_title (project, signal));
  PlTable *table = new_phase_table (project, title->str, FALSE);
  add_phase_rows (table, project, plan, controller, FALSE);
  pl_table_match_decimals (table);
  return table;
}

PlTable *
pl_table_of_all_phases (const PlProject *project, const PlPlan *plan)
{
  PlTable *table = new_phase_table (project, _ ("Phases"), TRUE);

  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    int controller = pl_project_signal (project, signal)->controller;
    if (pl_project_first_signal (project, controller) == signal)
      add_phase_rows (table, project, plan, controller, TRUE);
  }
  pl_table_match_decimals (table);
  return table;
}

static void
add_offset_remark (GPtrArray *remarks, const PlProject *project, const PlPlan *plan, int index)
{
  PlTime alternative = pl_offset_get_alternative (project, plan, index);

  if (pl_plan_timing (plan, index)->uncoordinated || alternative == pl_offset_get (plan, index))
    return;
  g_ptr_array_add (
      remarks,
      g_strdup_printf (
          pl_plan_phasing (plan, index)->reference == PL_REFERENCE_DONT_WALK
              ? _ ("The offset takes the flashing don’t-walk to end as the yellow starts. If the "
                   "controller runs it to the end of the all-red, the offset is %s s.")
              : _ ("The offset counts to the start of the leading walk. If the controller counts "
                   "to the vehicles’ green, the offset is %s s."),
          pl_time_text (alternative).text));
}

GPtrArray *
pl_controller_remarks (const PlProject *project, const PlPlan *plan, int index)
{
  const PlPhasing *phasing = pl_plan_phasing (plan, index);
  GPtrArray *remarks = g_ptr_array_new_with_free_func (g_free);

  add_offset_remark (remarks, project, plan, index);
  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));) {
    const PlPhase *phase = &phasing->phases[number];
    PlTime split = pl_plan_timing (plan, index)->splits[number];
    PlTime for_vehicles = pl_phase_split_for_green (phase, phase->min_green);
    PlTime needed = pl_phase_pedestrian_split (project, phase);
    if (split < for_vehicles)
      g_ptr_array_add (
          remarks,
          g_strdup_printf (
              _ ("Phase %d is too short for its minimum green, which needs a split of %s s."),
              number, pl_time_text (for_vehicles).text));
    if (needed <= split)
      continue;
    g_ptr_array_add (
        remarks,
        g_strdup_printf (phase->ped_may_exceed
                             ? _ ("A pedestrian call holds phase %d for %s s, which is "
                                  "allowed to exceed its split.")
                             : _ ("Phase %d is too short for its pedestrians, who need %s s."),
                         number, pl_time_text (needed).text));
  }
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (pl_project_signal (project, signal)->controller == index &&
        pl_plan_assignment (plan, signal)->flashing_yellow_arrow)
      g_ptr_array_add (remarks,
                       g_strdup_printf (_ ("The plan assumes flashing yellow arrows at %s."),
                                        pl_signal_title (project, signal)));
  if (pl_project_controller (project, index)->runs_other_junctions)
    g_ptr_array_add (remarks,
                     g_strdup (_ ("This controller also runs a junction off this street.")));
  return remarks;
}
