/* What goes into a controller, phase by phase. */
#include "render/tables/timing-tables.h"

#include "eval/actuation/mean-greens.h"
#include "model/network/listing.h"
#include "model/street/arterial.h"
#include "model/street/routes.h"
#include "model/street/titles.h"
#include "render/canvas/wording.h"
#include "timing/layout.h"
#include "timing/minimums.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static void
append_movements (GString *text, const PlProject *project, const PlPlan *plan, PlStation station,
                  int phase)
{
  int signal = station.signal;
  const PlSignal *junction = pl_project_signal (project, signal);
  gsize start = text->len;

  for (int permitted = 0; permitted <= 1; permitted++)
    for (int side = 0; side < PL_MAX_LEGS; side++)
      for (int turn = 0; turn < PL_N_TURNS; turn++) {
        int leg = pl_station_leg_on (station, side);
        PlPhaseSet phases =
            pl_movement_phases (project, plan, signal, leg, turn,
                                permitted ? PL_SERVICE_PERMITTED : PL_SERVICE_PROTECTED);
        if (pl_signal_host_turn (junction, leg, turn) != PL_NONE &&
            pl_phase_set_has (phases, phase))
          g_string_append_printf (text, permitted ? "%s(%s)" : "%s%s", text->len > start ? " " : "",
                                  pl_movement_title (junction, leg, turn).text);
      }
}

static char *
movements_text (const PlProject *project, const PlPlan *plan, const PlPhasing *phasing,
                const GArray *stations, int phase)
{
  GString *text = g_string_new (NULL);
  gboolean any = FALSE;

  for (guint i = 0; i < stations->len; i++) {
    if (i > 0)
      g_string_append (text, " / ");
    gsize before = text->len;
    append_movements (text, project, plan, g_array_index (stations, PlStation, i), phase);
    any |= text->len > before;
    if (text->len == before)
      g_string_append (text, "–");
  }
  if (!any && pl_phase_set_has (phasing->pedestrian_phases, phase))
    g_string_assign (text, _ ("Pedestrians"));
  else if (!any && pl_phase_set_has (phasing->hold_phases, phase))
    g_string_assign (text, _ ("All held"));
  return g_string_free (text, FALSE);
}

/* The columns of actuation end with the mean green, where scripts find it in a workbook. */
typedef enum { WITH_ACTUATION = 1 << 0, WITH_MEAN_GREEN = 1 << 1 } Columns;

static const char *
force_off_mode_text (const PlPhasing *phasing, const PlTiming *timing, int number)
{
  if (timing->uncoordinated)
    return "–";
  if (pl_phase_set_has (pl_phasing_coordinated (phasing), number))
    return C_ ("force-off", "Coordinated");
  return phasing->phases[number].force_off == PL_FORCE_OFF_FLOATING ? _ ("Floating") : _ ("Fixed");
}

static void
add_actuation (PlTable *table, const PlPhasing *phasing, const PlTiming *timing, int number)
{
  const PlPhase *phase = &phasing->phases[number];
  gboolean actuated = phasing->control != PL_CONTROL_PRETIMED;
  const char *dual_entry = phase->dual_entry ? C_ ("choice", "Yes") : C_ ("choice", "No");

  pl_table_add_number (table, actuated ? pl_time_seconds (phase->passage) : NAN, 1);
  pl_table_add_number (table, actuated && phase->walk > 0 ? (double) phase->ped_calls_per_h : NAN,
                       0);
  pl_table_add_text (table, actuated ? dual_entry : "–");
  pl_table_add_text (table, actuated ? force_off_mode_text (phasing, timing, number) : "–");
}

static PlTable *
new_phase_table (const PlProject *project, const char *title, Columns columns)
{
  PlTable *table = pl_table_new (title);

  pl_table_add_column (table, NULL, _ ("Signal"), FALSE);
  pl_table_add_column (table, NULL, _ ("Phase"), TRUE);
  pl_table_add_column (table, NULL, _ ("Movements"), FALSE);
  pl_table_add_column (table, NULL, _ ("Ring"), TRUE);
  pl_table_add_column (table, _ ("Split"), _ ("s"), TRUE);
  pl_table_add_column (table, _ ("Split"), "%", TRUE);
  pl_table_add_column (table, _ ("Split"), C_ ("split", "Min. (s)"), TRUE);
  pl_table_add_column (table, _ ("Vehicles (s)"), _ ("Min. green"), TRUE);
  pl_table_add_column (table, _ ("Vehicles (s)"), _ ("Green"), TRUE);
  if (columns & WITH_MEAN_GREEN)
    pl_table_add_column (table, _ ("Vehicles (s)"), C_ ("green", "Mean"), TRUE);
  pl_table_add_column (table, _ ("Vehicles (s)"), _ ("Yellow"), TRUE);
  pl_table_add_column (table, _ ("Vehicles (s)"), _ ("All-red"), TRUE);
  pl_table_add_column (table, _ ("Pedestrians (s)"), _ ("Lead"), TRUE);
  pl_table_add_column (table, _ ("Pedestrians (s)"), _ ("Walk"), TRUE);
  pl_table_add_column (table, _ ("Pedestrians (s)"), C_ ("pedestrian time", "Clear"), TRUE);
  pl_table_add_column (table, _ ("Local time (s)"), _ ("Start"), TRUE);
  pl_table_add_column (table, _ ("Local time (s)"), _ ("Force-off"), TRUE);
  pl_table_add_column (table, NULL, _ ("Recall"), FALSE);
  if (columns & WITH_ACTUATION) {
    pl_table_add_column (table, NULL, _ ("Passage time (s)"), TRUE);
    pl_table_add_column (table, NULL, _ ("Pedestrian calls per hour"), TRUE);
    pl_table_add_column (table, NULL, _ ("Dual entry"), FALSE);
    pl_table_add_column (table, NULL, _ ("Force-off mode"), FALSE);
    pl_table_add_column (table, NULL, _ ("Mean green (s)"), TRUE);
  }
  table->note =
      g_strjoin (" ",
                 _ ("Movements in parentheses must yield. Local time counts from the "
                    "offset’s reference point; the force-off is the start of yellow."),
                 project->ped_clear_in_yellow
                     ? _ ("Minimum splits let pedestrian clearance run on into yellow and all-red, "
                          "until 3 s before the phase ends.")
                     : _ ("Minimum splits let pedestrian clearance end before the yellow."),
                 NULL);
  return table;
}

PlLocalTimes
pl_phase_local_times (const PlPhasing *phasing, const PlTiming *timing, int number)
{
  PlTime zero = pl_offset_reference_point (phasing, timing);
  PlTime clearance = phasing->phases[number].yellow + phasing->phases[number].all_red;
  PlLayout layout;

  pl_layout_compute (phasing, timing, &layout);
  return (PlLocalTimes){pl_time_wrap (layout.starts[number] - zero, timing->cycle),
                        pl_time_wrap (layout.ends[number] - clearance - zero, timing->cycle)};
}

static void
add_phase_rows (PlTable *table, const PlProject *project, const PlPlan *plan, int controller,
                Columns columns)
{
  PlMeanGreens means = columns & (WITH_ACTUATION | WITH_MEAN_GREEN)
                           ? pl_mean_greens (project, plan, controller)
                           : (PlMeanGreens){0};
  const PlPhasing *phasing = pl_plan_phasing (plan, controller);
  const PlTiming *timing = pl_plan_timing (plan, controller);
  g_autoptr (GArray) stations = pl_controller_list_stations (project, controller);
  int signal = g_array_index (stations, PlStation, 0).signal;

  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));) {
    const PlPhase *phase = &phasing->phases[number];
    PlLocalTimes local = pl_phase_local_times (phasing, timing, number);
    g_autofree char *movements = movements_text (project, plan, phasing, stations, number);
    pl_table_add_row (table, signal);
    pl_table_add_text (table, pl_signal_title (project, signal));
    pl_table_add_number (table, number, 0);
    pl_table_add_text (table, movements);
    pl_table_add_number (table, phase->ring, 0);
    pl_table_add_time (table, timing->splits[number]);
    pl_table_add_number (table, 100.0 * timing->splits[number] / timing->cycle, 1);
    pl_table_add_time (table, pl_phase_required_split (project, phase));
    pl_table_add_time (table, phase->min_green);
    pl_table_add_time (table, MAX (0, pl_programmed_green (phasing, timing, number)));
    if (columns & WITH_MEAN_GREEN)
      pl_table_add_number (table, means.green_s[number], 1);
    pl_table_add_number (table, pl_time_seconds (phase->yellow), 1);
    pl_table_add_number (table, pl_time_seconds (phase->all_red), 1);
    pl_table_add_time_if (table, phase->ped_lead > 0, phase->ped_lead);
    pl_table_add_time_if (table, phase->walk > 0, phase->walk);
    pl_table_add_time_if (table, phase->ped_clear > 0, phase->ped_clear);
    pl_table_add_time_if (table, !timing->uncoordinated, local.start);
    pl_table_add_time_if (table, !timing->uncoordinated, local.force_off);
    pl_table_add_text (table, pl_recall_text (phase->recall));
    if (columns & WITH_ACTUATION) {
      add_actuation (table, phasing, timing, number);
      pl_table_add_number (table, means.green_s[number], 1);
    }
  }
}

/* Where every phase runs its full split, the mean green would only repeat the green. */
static Columns
mean_green_column (const PlProject *project, const PlPlan *plan, int controller)
{
  return project->settings.pretimed ||
                 pl_plan_phasing (plan, controller)->control == PL_CONTROL_PRETIMED
             ? 0
             : WITH_MEAN_GREEN;
}

static PlTable *
table_of_all_phases (const PlProject *project, const PlPlan *plan, Columns columns)
{
  g_autoptr (GArray) signals = pl_project_list_first_sharers (project);
  PlTable *table = new_phase_table (project, _ ("Phases"), columns);

  for (guint i = 0; i < signals->len; i++)
    add_phase_rows (table, project, plan,
                    pl_project_signal (project, g_array_index (signals, int, i))->controller,
                    columns);
  pl_table_match_decimals (table);
  return table;
}

PlTable *
pl_table_of_all_phases (const PlProject *project, const PlPlan *plan)
{
  Columns columns = 0;

  for (int controller = 0; controller < pl_plan_n_controllers (plan); controller++)
    columns |= mean_green_column (project, plan, controller);
  return table_of_all_phases (project, plan, columns);
}

PlTable *
pl_table_of_phases_with_actuation (const PlProject *project, const PlPlan *plan)
{
  for (int controller = 0; controller < pl_plan_n_controllers (plan); controller++)
    if (pl_plan_phasing (plan, controller)->control != PL_CONTROL_PRETIMED)
      return table_of_all_phases (project, plan, WITH_ACTUATION);
  return pl_table_of_all_phases (project, plan);
}

/* Without this remark, a reader would take the reference phases for the coordinated ones. */
static void
add_coordinated_remark (GPtrArray *remarks, const PlPhasing *phasing, const PlTiming *timing)
{
  PlPhaseSet coordinated = pl_phasing_coordinated (phasing);

  if (timing->uncoordinated || coordinated == (phasing->reference_phases & phasing->used))
    return;
  g_autofree char *phases = pl_phases_text (coordinated);
  g_ptr_array_add (
      remarks,
      g_strdup_printf (
          _ ("The coordinated phases are %s, and their force-offs are the yield points."), phases));
}

static void
add_offset_remark (GPtrArray *remarks, const PlProject *project, const PlPlan *plan, int controller)
{
  PlTime alternative = pl_offset_get_alternative (project, plan, controller);

  if (pl_plan_timing (plan, controller)->uncoordinated ||
      alternative == pl_offset_get (plan, controller))
    return;
  g_ptr_array_add (
      remarks,
      g_strdup_printf (
          pl_plan_phasing (plan, controller)->reference == PL_REFERENCE_DONT_WALK
              ? _ ("The offset takes the flashing don’t-walk to end as the yellow starts. If the "
                   "controller runs it until 3 s before the end of the all-red, the offset is %s "
                   "s.")
              : _ ("The offset counts to the start of the leading walk. If the controller counts "
                   "to the vehicles’ green, the offset is %s s."),
          pl_time_text (alternative).text));
}

GPtrArray *
pl_controller_remarks (const PlProject *project, const PlPlan *plan, int controller)
{
  const PlPhasing *phasing = pl_plan_phasing (plan, controller);
  g_autoptr (GArray) stations = pl_controller_list_stations (project, controller);
  GPtrArray *remarks = g_ptr_array_new_with_free_func (g_free);

  add_offset_remark (remarks, project, plan, controller);
  add_coordinated_remark (remarks, phasing, pl_plan_timing (plan, controller));
  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));) {
    const PlPhase *phase = &phasing->phases[number];
    PlTime split = pl_plan_timing (plan, controller)->splits[number];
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
  for (guint i = 0; i < stations->len; i++)
    if (pl_plan_assignment (plan, g_array_index (stations, PlStation, i).signal)
            ->flashing_yellow_arrow)
      g_ptr_array_add (
          remarks, g_strdup_printf (
                       _ ("The plan assumes flashing yellow arrows at %s."),
                       pl_signal_title (project, g_array_index (stations, PlStation, i).signal)));
  if (pl_project_controller (project, controller)->runs_other_junctions)
    g_ptr_array_add (
        remarks, g_strdup (pl_project_is_one_street (project)
                               ? _ ("This controller also runs a junction off this street.")
                               : _ ("This controller also runs a junction outside this network.")));
  return remarks;
}
