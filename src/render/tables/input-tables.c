#include "render/tables/input-tables.h"

#include "drives/runs.h"
#include "model/network/listing.h"
#include "model/network/uncounted.h"
#include "model/street/arterial.h"
#include "model/street/titles.h"
#include "render/canvas/wording.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static const char *
turn_title (PlTurn turn)
{
  static const char *const titles[PL_N_TURNS] = {
      NC_ ("turn", "U-turn"),  NC_ ("turn", "Hard left"), NC_ ("turn", "Left"),
      NC_ ("turn", "Through"), NC_ ("turn", "Right"),     NC_ ("turn", "Hard right")};

  return g_dpgettext2 (GETTEXT_PACKAGE, "turn", titles[turn]);
}

/* A bit for each turn that can be made from @leg. */
static guint
turns_of (const PlSignal *signal, int leg)
{
  guint turns = 0;

  for (int turn = 0; turn < PL_N_TURNS && signal->legs[leg].present; turn++)
    turns |= signal->legs[leg].movements[turn].exists ? 1U << turn : 0;
  return turns;
}

static void
add_approach (PlTable *table, const PlLeg *leg, const PlCount *counts, guint shown)
{
  for (int lanes = 0; lanes <= 1; lanes++)
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      double value =
          lanes ? leg->movements[turn].lanes : counts[turn].volume_vph * counts[turn].growth;
      if (shown & (1U << turn))
        pl_table_add_number (table, leg->movements[turn].exists ? value : NAN, 0);
    }
}

PlTable *
pl_table_of_volumes (const PlProject *project, const PlPlan *plan)
{
  g_autoptr (GArray) stations = pl_project_list_stations (project);
  PlTable *table = pl_table_new (_ ("Volumes"));
  guint shown = 0;

  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    for (int leg = 0; leg < PL_MAX_LEGS; leg++)
      shown |= turns_of (pl_project_signal (project, signal), leg);
  pl_table_add_column (table, NULL, _ ("Signal"), FALSE);
  pl_table_add_column (table, NULL, _ ("Approach"), FALSE);
  for (int lanes = 0; lanes <= 1; lanes++)
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      if (shown & (1U << turn))
        pl_table_add_column (table, lanes ? _ ("Lanes") : _ ("Volume (veh/h)"), turn_title (turn),
                             TRUE);
  for (guint i = 0; i < stations->len; i++) {
    PlStation station = g_array_index (stations, PlStation, i);
    int signal = station.signal;
    const PlSignal *junction = pl_project_signal (project, signal);
    g_autofree char *title = pl_signal_dup_marked_title (project, plan->period, signal,
                                                         pl_signal_title (project, signal));
    for (int side = 0; side < PL_MAX_LEGS; side++) {
      int leg = pl_station_leg_on (station, side);
      if (!turns_of (junction, leg))
        continue;
      pl_table_add_row (table, signal)->leg = leg;
      pl_table_add_text (table, title);
      pl_table_add_text (table, pl_approach_title (junction->legs[leg].label));
      add_approach (table, &junction->legs[leg],
                    pl_project_demand (project, plan, signal)->counts[leg], shown);
    }
  }
  table->note = g_strdup (_ ("Volumes include growth. A turn with 0 lanes shares its neighbor’s."));
  return table;
}

static void
add_run (PlTable *table, const PlProject *project, const PlRun *run)
{
  const PlDrive *drive = g_ptr_array_index (project->drives, run->drive);
  int minute = (int) (g_array_index (run->points, PlRunPoint, 0).clock_s / 60);

  pl_table_add_row (table, PL_NONE);
  pl_table_add_text (table, drive->name);
  pl_table_add_text (table, pl_minute_text (minute % PL_MINUTES_PER_DAY).text);
  pl_table_add_text (table, pl_direction_label (project, run->direction));
  pl_table_add_text (table, pl_signal_title (project, run->first_signal));
  pl_table_add_text (table, pl_signal_title (project, run->last_signal));
  pl_table_add_number (table, run->travel_s, 0);
  pl_table_add_number (table, run->stops == PL_NONE ? NAN : (double) run->stops, 0);
  pl_table_add_number (table, run->stopped_s, 0);
  pl_table_add_number (table, run->speed_mps / pl_units_speed_mps (project->units), 1);
}

static void
add_runs (PlTable *table, const PlProject *whole, int route)
{
  g_autoptr (PlProject) project = pl_project_copy (whole);
  int behind = PL_NONE;

  project->current_route = route;
  g_autoptr (GPtrArray) runs = pl_runs_find (project, NULL);
  for (guint i = 0; runs && i < runs->len; i++)
    add_run (table, project, g_ptr_array_index (runs, i));
  int misplaced = pl_runs_find_misplaced_signal (project, &behind);
  if (misplaced != PL_NONE && !table->note)
    table->note =
        g_strdup_printf (_ ("By their coordinates, %s and %s are farther apart than the street "
                            "between them is long. Check the coordinates and the spacing."),
                         pl_signal_title (project, behind), pl_signal_title (project, misplaced));
}

PlTable *
pl_table_of_drives (const PlProject *project)
{
  PlTable *table = pl_table_new (_ ("Recorded drives"));
  g_autofree char *speed = g_strdup_printf (_ ("Speed (%s)"), pl_units_speed_name (project->units));

  pl_table_add_column (table, NULL, _ ("Drive"), FALSE);
  pl_table_add_column (table, NULL, _ ("Start"), FALSE);
  pl_table_add_column (table, NULL, _ ("Direction"), FALSE);
  pl_table_add_column (table, NULL, _ ("From"), FALSE);
  pl_table_add_column (table, NULL, _ ("To"), FALSE);
  pl_table_add_column (table, NULL, _ ("Travel time (s)"), TRUE);
  pl_table_add_column (table, NULL, _ ("Stops"), TRUE);
  pl_table_add_column (table, NULL, _ ("Stopped (s)"), TRUE);
  pl_table_add_column (table, NULL, speed, TRUE);
  for (int route = 0; route < pl_project_n_routes (project); route++)
    add_runs (table, project, route);
  return table;
}
