#include "edit/geometry/course.h"

#include <math.h>
#include <string.h>

/* A bend that lengthens its link by less is none. */
#define LEAST_DETOUR_M 0.01

PlBend
pl_place_of_signal (const PlProject *project, int signal)
{
  const PlSignal *junction = pl_project_signal (project, signal);

  return (PlBend){junction->east_m, junction->north_m};
}

double
pl_places_distance_m (PlBend a, PlBend b)
{
  return hypot (b.east_m - a.east_m, b.north_m - a.north_m);
}

double
pl_places_bearing_deg (PlBend from, PlBend to)
{
  return pl_degrees_wrap (atan2 (to.east_m - from.east_m, to.north_m - from.north_m) * 180 / G_PI);
}

PlBend
pl_place_toward (PlBend from, double bearing_deg, double distance_m)
{
  return (PlBend){from.east_m + distance_m * sin (bearing_deg * G_PI / 180),
                  from.north_m + distance_m * cos (bearing_deg * G_PI / 180)};
}

PlCourse
pl_course_of_link (const PlProject *project, int signal, int leg)
{
  const PlLink *link = pl_project_link (project, pl_project_find_link (project, signal, leg));
  gboolean forward = link->ends[0].signal == signal;
  PlCourse course = {1, {pl_place_of_signal (project, signal)}};

  for (int bend = 0; bend < link->n_bends; bend++)
    course.points[course.n_points++] = link->bends[forward ? bend : link->n_bends - 1 - bend];
  course.points[course.n_points++] = pl_place_of_signal (project, link->ends[forward].signal);
  return course;
}

PlCourse
pl_course_through (const PlProject *project, int signal, int from_leg, int to_leg)
{
  const PlLinkEnd *start = pl_project_far_end (project, signal, from_leg);
  PlCourse course = pl_course_of_link (project, start->signal, start->leg);
  PlCourse onward = pl_course_of_link (project, signal, to_leg);

  for (int point = 1; point < onward.n_points; point++)
    course.points[course.n_points++] = onward.points[point];
  return course;
}

double
pl_course_length_m (const PlCourse *course)
{
  double length_m = 0;

  for (int point = 1; point < course->n_points; point++)
    length_m += pl_places_distance_m (course->points[point - 1], course->points[point]);
  return length_m;
}

PlBend
pl_course_split (const PlCourse *course, double share, PlCourse *before, PlCourse *after)
{
  const PlBend *points = course->points;
  double rest_m = share * pl_course_length_m (course);
  int next = 1;

  for (; next + 1 < course->n_points &&
         rest_m > pl_places_distance_m (points[next - 1], points[next]);
       next++)
    rest_m -= pl_places_distance_m (points[next - 1], points[next]);
  PlBend from = points[next - 1], to = points[next];
  if (course->n_points > 2)
    share = rest_m / fmax (pl_places_distance_m (from, to), 1e-9);
  PlBend place = {from.east_m + share * (to.east_m - from.east_m),
                  from.north_m + share * (to.north_m - from.north_m)};

  *before = *course;
  before->n_points = next + 1;
  before->points[next] = place;
  *after = (PlCourse){1, {place}};
  for (int point = next; point < course->n_points; point++)
    after->points[after->n_points++] = points[point];
  return place;
}

static double
detour_m (const PlBend *bend)
{
  return pl_places_distance_m (bend[-1], bend[0]) + pl_places_distance_m (bend[0], bend[1]) -
         pl_places_distance_m (bend[-1], bend[1]);
}

static void
simplify (PlCourse *course)
{
  while (course->n_points > 2) {
    int slightest = 1;
    for (int point = 2; point + 1 < course->n_points; point++)
      if (detour_m (&course->points[point]) < detour_m (&course->points[slightest]))
        slightest = point;
    if (course->n_points - 2 <= PL_MAX_BENDS &&
        detour_m (&course->points[slightest]) >= LEAST_DETOUR_M)
      return;
    course->n_points--;
    memmove (&course->points[slightest], &course->points[slightest + 1],
             (course->n_points - slightest) * sizeof (PlBend));
  }
}

void
pl_link_set_course (PlProject *project, int signal, int leg, const PlCourse *course)
{
  PlLink *link = pl_project_edit_link (project, pl_project_find_link (project, signal, leg));
  PlCourse kept = *course;

  simplify (&kept);
  link->n_bends = kept.n_points - 2;
  memset (link->bends, 0, sizeof link->bends);
  for (int bend = 0; bend < link->n_bends; bend++)
    link->bends[bend] =
        kept.points[link->ends[0].signal == signal ? bend + 1 : link->n_bends - bend];
}
