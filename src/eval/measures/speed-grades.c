#include "eval/measures/speed-grades.h"

#include "model/street/routes.h"

#include <math.h>

static const char *const grades[] = {"A", "B", "C", "D", "E", "F", "FF", "FFF"};

/* Both are graded as printed, so that a figure on a threshold never stands beside the wrong grade.
 */
static const char *
hcm_grade (double speed_mps, double free_speed_mps, double v_c)
{
  static const double above_pct[] = {80, 67, 50, 40, 30, -1};
  double percent = round (1000 * speed_mps / free_speed_mps) / 10;
  int grade = 0;

  while (percent <= above_pct[grade])
    grade++;
  return v_c > 1 ? "F" : grades[grade];
}

static const char *
khcm_grade (double speed_mps, int road_type)
{
  static const double least_kmh[3][G_N_ELEMENTS (grades)] = {{67, 51, 37, 28, 21, 10, 6, 0},
                                                             {60, 46, 33, 25, 18, 10, 6, 0},
                                                             {49, 39, 29, 20, 12, 8, 5, 0}};
  double speed_kmh = round (10 * speed_mps / PL_MPS_PER_KMH) / 10;
  int grade = 0;

  while (speed_kmh < least_kmh[road_type - 1][grade])
    grade++;
  return grades[grade];
}

PlSpeedGrade
pl_speed_grade (PlPractice practice, double speed_mps, double free_speed_mps, double v_c)
{
  PlSpeedGrade grade = {free_speed_mps, 0, "–"};
  double free_kmh = round (free_speed_mps / PL_MPS_PER_KMH);

  if (practice == PL_PRACTICE_KOREAN && isfinite (free_kmh))
    grade.road_type = free_kmh > 75 ? 1 : free_kmh > 65 ? 2 : 3;
  if (speed_mps >= 0 && free_speed_mps > 0)
    grade.los = grade.road_type ? khcm_grade (speed_mps, grade.road_type)
                                : hcm_grade (speed_mps, free_speed_mps, v_c);
  return grade;
}

PlSpeedGrade
pl_route_speed_grade (const PlProject *project, const PlEvaluation *evaluation, int index,
                      PlDirection direction)
{
  const PlRoute *route = pl_project_route (project, index);
  double speed_mps =
      g_array_index (evaluation->routes, PlRouteResult, index).directions[direction].speed_mps;
  double length_m = 0, running_s = 0, v_c = 0;

  if (!isfinite (speed_mps))
    return pl_speed_grade (project->practice, NAN, NAN, 0);
  for (int link = 0; link + 1 < pl_route_n_stations (route); link++) {
    PlStation station = pl_route_downstream (route, link, direction);
    int turn = pl_station_turn (project, station, direction);
    const PlGroupResult *group = turn == PL_NONE
                                     ? NULL
                                     : pl_evaluation_group (evaluation, project, station.signal,
                                                            station.legs[direction], turn);
    length_m += pl_route_road (project, route, link, direction)->length_m;
    running_s += pl_route_travel_s (project, route, link, direction);
    v_c = group ? fmax (v_c, group->measures.v_c) : v_c;
  }
  return pl_speed_grade (project->practice, speed_mps, length_m / running_s, v_c);
}
