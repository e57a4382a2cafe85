#include "render/review/speed-table.h"

#include "eval/measures/speed-grades.h"
#include "model/street/routes.h"
#include "render/canvas/wording.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static double
trip_speed_mps (const PlEvaluation *evaluation, int route, PlDirection direction)
{
  return g_array_index (evaluation->routes, PlRouteResult, route).directions[direction].speed_mps;
}

static void
add_row (const PlPairedTable *builder, const PlBeforeAfter *pair, int index, PlDirection direction)
{
  static const char *const road_types[] = {"–", "I", "II", "III"};
  const PlProject *project = pair->project;
  const PlRoute *route = pl_project_route (project, index);
  double unit_mps = pl_units_speed_mps (project->units);
  double before_mps = trip_speed_mps (pl_before_after_earlier (pair), index, direction);
  double after_mps = trip_speed_mps (pair->after_evaluation, index, direction);
  PlSpeedGrade before =
      pl_route_speed_grade (project, pl_before_after_earlier (pair), index, direction);
  PlSpeedGrade after = pl_route_speed_grade (project, pair->after_evaluation, index, direction);

  pl_table_add_row (builder->table, PL_NONE);
  if (!pl_project_is_one_street (project))
    pl_table_add_text (builder->table, pl_route_label (project, route));
  pl_table_add_text (builder->table, pl_route_direction_label (project, route, direction));
  pl_table_add_number (builder->table, after.free_speed_mps / unit_mps, 1);
  if (project->practice == PL_PRACTICE_KOREAN)
    pl_table_add_text (builder->table, road_types[after.road_type]);
  PlChange change = pl_paired_add_figures (builder, before_mps / unit_mps, after_mps / unit_mps, 1,
                                           PL_MORE_IS_BETTER)
                        ->change;
  if (project->practice == PL_PRACTICE_US)
    pl_paired_add_figures (builder, 100 * before_mps / after.free_speed_mps,
                           100 * after_mps / after.free_speed_mps, 1, PL_MORE_IS_BETTER);
  pl_paired_add_grades (builder, before.los, after.los, change);
}

PlTable *
pl_table_of_speeds (const PlBeforeAfter *pair)
{
  const PlProject *project = pair->project;
  gboolean korean = project->practice == PL_PRACTICE_KOREAN;
  PlPairedTable builder = pl_paired_start (pair, _ ("Arterial LOS by speed"));
  const char *unit = pl_units_speed_name (project->units);
  g_autofree char *free_speed = g_strdup_printf (_ ("Free speed (%s)"), unit);
  g_autofree char *speed = g_strdup_printf (_ ("Speed (%s)"), unit);

  if (!pl_project_is_one_street (project))
    pl_table_add_column (builder.table, NULL, _ ("Route"), FALSE);
  pl_table_add_column (builder.table, NULL, _ ("Direction"), FALSE);
  pl_table_add_column (builder.table, NULL, free_speed, TRUE);
  if (korean)
    pl_table_add_column (builder.table, NULL, _ ("Road type"), TRUE);
  pl_paired_add_column (&builder, speed);
  if (!korean)
    pl_paired_add_column (&builder, _ ("Of the free speed (%)"));
  pl_paired_add_column (&builder, _ ("LOS"));
  for (int route = 0; route < pl_project_n_routes (project); route++)
    for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++)
      if (isfinite (trip_speed_mps (pair->after_evaluation, route, direction)))
        add_row (&builder, pair, route, direction);
  builder.table->note = g_strdup (
      korean
          ? _ ("By the KHCM of 2013. The free speed is that of the links, and Platoon takes the "
               "type of road from it: I above 75 km/h, II above 65, and else III. A to FF need "
               "at least 67, 51, 37, 28, 21, 10 and 6 km/h on type I; 60, 46, 33, 25, 18, 10 and "
               "6 on type II; and 49, 39, 29, 20, 12, 8 and 5 on type III.")
          : _ ("By the HCM, 7th edition, with the links’ speeds as the base free-flow speed. A "
               "to E need more than 80, 67, 50, 40 and 30 percent of it. A direction is F if its "
               "through lanes are over capacity at the end of any link."));
  return builder.table;
}
