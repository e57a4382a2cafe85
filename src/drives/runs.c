#include "drives/runs.h"

#include "base/error.h"
#include "base/ground.h"
#include "model/street/routes.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define HALF_WIDTH_M 45.0 /* of a wide street, with a receiver's error */
#define APPROACH_M 200.0  /* kept beyond the end signals, where queues stand */
#define MOST_WINDING 1.2  /* a bend's length over its gain; a way around the block is longer */
#define LEAST_STEP_M 10.0 /* shorter ones are a standing receiver's noise */
#define TURNAROUND_M 50.0 /* going back less than this is noise */
#define MAX_GAP_S 300.0   /* some receivers pause while the car stands */
/* A stop begins under 5 mph, and ends only once the car is clearly moving, so creeping is one. */
#define STOPPED_MPS 2.2
#define MOVING_MPS 4.5
#define MIN_SAMPLE_S 2.0  /* over less, noise looks like motion */
#define MAX_SAMPLE_S 20.0 /* over more, a whole stop can hide in the mean */

/* A signal with coordinates. */
typedef struct {
  double latitude_deg;
  double longitude_deg;
  double position_m;
} Anchor;

typedef struct {
  const PlRoute *route;
  GArray *anchors;
  double *positions_m; /* of each station */
  GPtrArray *runs;
  int drive;
} Street;

typedef struct {
  double value;
  double weight;
} Sample;

/* A few seconds of a run. */
typedef struct {
  double duration_s; /* of the part that was asked for */
  double along_mps;  /* down the street, by its spacings; half of a receiver's noise is across it */
  double ground_mps; /* by the track alone, whatever the spacings and bends */
  gboolean blind;    /* the car moved, but the track does not tell how */
} Step;

static int
compare_samples (gconstpointer first, gconstpointer second)
{
  const Sample *a = first, *b = second;

  return (a->value > b->value) - (a->value < b->value);
}

static double
weighted_median (GArray *samples)
{
  const Sample *at = (const Sample *) (gconstpointer) samples->data;
  double rest = 0;

  g_array_sort (samples, compare_samples);
  for (guint i = 0; i < samples->len; i++)
    rest += at[i].weight / 2;
  for (guint i = 0; i < samples->len; i++) {
    rest -= at[i].weight;
    if (rest <= 0)
      return rest == 0 && i + 1 < samples->len ? (at[i].value + at[i + 1].value) / 2 : at[i].value;
  }
  return NAN;
}

/* The position along the street, or NAN for a point off it. */
static double
project_point (const Street *street, const PlTrackPoint *point)
{
  double east_m_per_deg = PL_METERS_PER_DEGREE * cos (point->latitude_deg * G_PI / 180);
  double end_m = street->positions_m[pl_route_n_stations (street->route) - 1];
  double nearest_m = INFINITY, position_m = NAN;

  for (guint i = 0; i + 1 < street->anchors->len; i++) {
    const Anchor *from = &g_array_index (street->anchors, Anchor, i), *to = from + 1;
    double dx = remainder (to->longitude_deg - from->longitude_deg, 360) * east_m_per_deg;
    double dy = (to->latitude_deg - from->latitude_deg) * PL_METERS_PER_DEGREE;
    double x = remainder (point->longitude_deg - from->longitude_deg, 360) * east_m_per_deg;
    double y = (point->latitude_deg - from->latitude_deg) * PL_METERS_PER_DEGREE;
    double chord_m = hypot (dx, dy), length_m = to->position_m - from->position_m;
    if (chord_m < 1)
      continue;
    double least = i == 0 ? -(from->position_m + APPROACH_M) / length_m : 0;
    double most =
        i + 2 == street->anchors->len ? (end_m + APPROACH_M - from->position_m) / length_m : 1;
    double share = (x * dx + y * dy) / (chord_m * chord_m);
    share = CLAMP (share, least, most);
    double off_m = hypot (x - share * dx, y - share * dy);
    /* A link longer than its chord is curved, and may stray so far from it. */
    double bulge_m = sqrt (MAX (0, length_m * length_m - chord_m * chord_m)) / 2;
    if (off_m < nearest_m && off_m < HALF_WIDTH_M + bulge_m) {
      nearest_m = off_m;
      position_m = from->position_m + share * length_m;
    }
  }
  return position_m;
}

static double
forward (const PlRun *run)
{
  return run->direction == PL_OUTBOUND ? 1 : -1;
}

/* When the run passes @position_m, or NAN. */
static double
find_crossing_s (const PlRun *run, double position_m)
{
  for (guint i = 0; i + 1 < run->points->len; i++) {
    const PlRunPoint *from = &g_array_index (run->points, PlRunPoint, i), *to = from + 1;
    double gone_m = forward (run) * (position_m - from->position_m);
    double step_m = forward (run) * (to->position_m - from->position_m);
    if (gone_m >= 0 && gone_m <= step_m && step_m > 0)
      return from->clock_s + (to->clock_s - from->clock_s) * gone_m / step_m;
  }
  return NAN;
}

static GArray *
list_steps (const PlRun *run, double from_s, double to_s)
{
  GArray *steps = g_array_new (FALSE, FALSE, sizeof (Step));
  const PlRunPoint *from = &g_array_index (run->points, PlRunPoint, 0);

  for (guint i = 1; i < run->points->len; i++) {
    const PlRunPoint *to = &g_array_index (run->points, PlRunPoint, i);
    double whole_s = to->clock_s - from->clock_s;
    if (whole_s < MIN_SAMPLE_S)
      continue;
    Step step = {.duration_s = MIN (to->clock_s, to_s) - MAX (from->clock_s, from_s),
                 .along_mps = forward (run) * (to->position_m - from->position_m) / whole_s,
                 .ground_mps = pl_ground_distance_m (from->latitude_deg, from->longitude_deg,
                                                     to->latitude_deg, to->longitude_deg) /
                               whole_s};
    step.blind = whole_s > MAX_SAMPLE_S && step.ground_mps * whole_s > TURNAROUND_M;
    if (step.duration_s > 0)
      g_array_append_val (steps, step);
    from = to;
  }
  return steps;
}

static gboolean
is_slower (const Step *step, double speed_mps)
{
  /* Around a bend a car can drive fast and get no farther along the line between two signals. */
  return step->along_mps < speed_mps && step->ground_mps < 2 * MOVING_MPS;
}

static void
count_stops (PlRun *run, double from_s, double to_s)
{
  g_autoptr (GArray) steps = list_steps (run, from_s, to_s);
  gboolean in_stop = FALSE;

  for (guint i = 0; i < steps->len; i++) {
    const Step *step = &g_array_index (steps, Step, i);
    if (step->blind) {
      run->stops = PL_NONE;
      run->stopped_s = NAN;
      return;
    }
    if (is_slower (step, STOPPED_MPS)) {
      run->stops += !in_stop;
      run->stopped_s += step->duration_s;
    }
    in_stop = is_slower (step, in_stop ? MOVING_MPS : STOPPED_MPS);
  }
}

/* The median over distance, on which standing and braking have little hold. */
static double
find_cruise_mps (const PlRun *run, double from_s, double to_s)
{
  g_autoptr (GArray) steps = list_steps (run, from_s, to_s);
  g_autoptr (GArray) samples = g_array_new (FALSE, FALSE, sizeof (Sample));

  for (guint i = 0; i < steps->len; i++) {
    const Step *step = &g_array_index (steps, Step, i);
    Sample sample = {step->ground_mps, step->ground_mps * step->duration_s};
    if (step->blind)
      return NAN;
    if (!is_slower (step, STOPPED_MPS))
      g_array_append_val (samples, sample);
  }
  return weighted_median (samples);
}

static void
free_run (gpointer data)
{
  PlRun *run = data;

  g_array_unref (run->points);
  g_array_unref (run->cruise_mps);
  g_free (run);
}

/* Keeps @count points as a run, if they pass two signals. */
static void
add_run (Street *street, const PlRunPoint *points, int count)
{
  int n_stations = pl_route_n_stations (street->route);
  g_autofree double *times_s = g_new (double, n_stations);
  PlRun *run = g_new0 (PlRun, 1);
  int low = PL_NONE, high = PL_NONE;

  run->drive = street->drive;
  run->direction = points[count - 1].position_m > points[0].position_m ? PL_OUTBOUND : PL_INBOUND;
  run->points =
      g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (PlRunPoint)), points, count);
  run->cruise_mps = g_array_new (FALSE, FALSE, sizeof (double));
  for (int station = 0; station < n_stations; station++) {
    times_s[station] = find_crossing_s (run, street->positions_m[station]);
    if (!isnan (times_s[station]))
      high = station;
    low = low == PL_NONE ? high : low;
  }
  if (low == high) {
    free_run (run);
    return;
  }
  int first = run->direction == PL_OUTBOUND ? low : high;
  int last = low + high - first;
  run->first_signal = pl_route_station (street->route, first).signal;
  run->last_signal = pl_route_station (street->route, last).signal;
  run->travel_s = times_s[last] - times_s[first];
  run->speed_mps = (street->positions_m[high] - street->positions_m[low]) / run->travel_s;
  count_stops (run, times_s[first], times_s[last]);
  for (int link = 0; link + 1 < n_stations; link++) {
    double cruise_mps = link < low || link >= high
                            ? NAN
                            : find_cruise_mps (run, MIN (times_s[link], times_s[link + 1]),
                                               MAX (times_s[link], times_s[link + 1]));
    g_array_append_val (run->cruise_mps, cruise_mps);
  }
  g_ptr_array_add (street->runs, run);
}

/* Cuts an unbroken stay on the street wherever the car turned around. */
static void
add_stretch (Street *street, const GArray *stretch)
{
  const PlRunPoint *points = (const PlRunPoint *) (gconstpointer) stretch->data;
  int count = (int) stretch->len;
  int start = 0, farthest = 0;
  double heading = 0;

  for (int i = 1; i < count; i++) {
    double beyond_m = points[i].position_m - points[farthest].position_m;
    if (heading * beyond_m > 0) {
      farthest = i;
    } else if (fabs (beyond_m) > TURNAROUND_M) {
      if (heading != 0) {
        add_run (street, points + start, farthest - start + 1);
        start = farthest;
      }
      heading = beyond_m;
      farthest = i;
    }
  }
  if (heading != 0)
    add_run (street, points + start, farthest - start + 1);
}

static gboolean
has_station_between (const Street *street, double from_m, double to_m)
{
  for (int station = 0; station < pl_route_n_stations (street->route); station++)
    if ((street->positions_m[station] - from_m) * (street->positions_m[station] - to_m) < 0)
      return TRUE;
  return FALSE;
}

/* A spacing may be the straight line where the road bends. So a track that strays between the
 * points
 * @from and @to is still on the street, if it misses no signal and comes back by a direct way. */
static void
bridge_bend (const Street *street, const PlTrackPoint *points, double *positions_m, guint from,
             guint to)
{
  g_autofree double *gone_m = g_new0 (double, to - from + 1);
  double gain_m = positions_m[to] - positions_m[from];
  guint last = from;

  for (guint i = from + 1; i <= to; i++) {
    double step_m = pl_ground_distance_m (points[last].latitude_deg, points[last].longitude_deg,
                                          points[i].latitude_deg, points[i].longitude_deg);
    gone_m[i - from] = gone_m[last - from] + step_m;
    last = step_m < LEAST_STEP_M ? last : i;
  }
  double length_m = gone_m[to - from];
  if (length_m == 0 || length_m > MOST_WINDING * fabs (gain_m) ||
      has_station_between (street, positions_m[from], positions_m[to]))
    return;
  for (guint i = from + 1; i < to; i++)
    positions_m[i] = positions_m[from] + gain_m * gone_m[i - from] / length_m;
}

/* Of each point along the street, or NAN for one off it. */
static double *
find_positions_m (const Street *street, const PlDrive *drive)
{
  const PlTrackPoint *points = (const PlTrackPoint *) (gconstpointer) drive->points->data;
  double *positions_m = g_new0 (double, drive->points->len + 1);
  int last_on = PL_NONE;

  for (int i = 0; i < (int) drive->points->len; i++) {
    positions_m[i] = project_point (street, &points[i]);
    if (isnan (positions_m[i]))
      continue;
    if (last_on != PL_NONE && last_on + 1 < i)
      bridge_bend (street, points, positions_m, last_on, i);
    last_on = i;
  }
  return positions_m;
}

static void
add_drive (Street *street, const PlDrive *drive)
{
  g_autoptr (GArray) stretch = g_array_new (FALSE, FALSE, sizeof (PlRunPoint));
  g_autofree double *positions_m = find_positions_m (street, drive);
  double midnight_s = 0;

  for (guint i = 0; i < drive->points->len; i++) {
    const PlTrackPoint *point = &g_array_index (drive->points, PlTrackPoint, i);
    double local_s = point->time_s + drive->utc_offset_s + drive->clock_shift_s;
    double position_m = positions_m[i];
    if (stretch->len > 0 && (isnan (position_m) || point->time_s - point[-1].time_s > MAX_GAP_S)) {
      add_stretch (street, stretch);
      g_array_set_size (stretch, 0);
    }
    if (stretch->len == 0)
      midnight_s = PL_SECONDS_PER_DAY * floor (local_s / PL_SECONDS_PER_DAY);
    PlRunPoint placed = {local_s - midnight_s, position_m, point->latitude_deg,
                         point->longitude_deg};
    if (!isnan (position_m))
      g_array_append_val (stretch, placed);
  }
  add_stretch (street, stretch);
}

GPtrArray *
pl_runs_find (const PlProject *project, GError **error)
{
  const PlRoute *route = pl_project_arterial (project);
  g_autoptr (GArray) anchors = g_array_new (FALSE, FALSE, sizeof (Anchor));
  g_autofree double *positions_m = g_new0 (double, pl_route_n_stations (route) + 1);

  for (int station = 0; station < pl_route_n_stations (route); station++) {
    const PlSignal *signal = pl_project_signal (project, pl_route_station (route, station).signal);
    positions_m[station] = pl_route_position_m (project, route, station);
    Anchor anchor = {signal->latitude_deg, signal->longitude_deg, positions_m[station]};
    if (signal->has_location)
      g_array_append_val (anchors, anchor);
  }
  if (project->drives->len > 0 && anchors->len < 2) {
    pl_fail (error, PL_ERROR_VALUE,
             _ ("To place drives on the street, give at least two signals their coordinates: those "
                "at the ends, and any where the street bends"));
    return NULL;
  }
  Street street = {route, anchors, positions_m, g_ptr_array_new_with_free_func (free_run), 0};
  for (; street.drive < (int) project->drives->len; street.drive++) {
    const PlDrive *drive = project->drives->pdata[street.drive];
    if (!drive->hidden)
      add_drive (&street, drive);
  }
  return street.runs;
}

int
pl_runs_find_misplaced_signal (const PlProject *project, int *behind)
{
  const PlRoute *route = pl_project_arterial (project);
  double behind_m = 0;

  *behind = PL_NONE;
  for (int station = 0; station < pl_route_n_stations (route); station++) {
    int signal = pl_route_station (route, station).signal;
    const PlSignal *to = pl_project_signal (project, signal);
    if (!to->has_location)
      continue;
    double position_m = pl_route_position_m (project, route, station);
    if (*behind != PL_NONE) {
      const PlSignal *from = pl_project_signal (project, *behind);
      if (pl_ground_distance_m (from->latitude_deg, from->longitude_deg, to->latitude_deg,
                                to->longitude_deg) > position_m - behind_m + HALF_WIDTH_M)
        return signal;
    }
    *behind = signal;
    behind_m = position_m;
  }
  return PL_NONE;
}

double
pl_runs_link_speed_mps (const GPtrArray *runs, int link, PlDirection direction)
{
  g_autoptr (GArray) samples = g_array_new (FALSE, FALSE, sizeof (Sample));

  for (guint i = 0; i < runs->len; i++) {
    const PlRun *run = runs->pdata[i];
    Sample sample = {g_array_index (run->cruise_mps, double, link), 1};
    if (run->direction == direction && !isnan (sample.value))
      g_array_append_val (samples, sample);
  }
  return weighted_median (samples);
}

int
pl_runs_apply_speeds (const GPtrArray *runs, PlProject *project)
{
  const PlRoute *route = pl_project_arterial (project);
  double unit_mps = pl_units_speed_mps (project->units);
  int count = 0;

  for (int link = 0; link + 1 < pl_route_n_stations (route); link++)
    for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
      double speed_mps =
          round (pl_runs_link_speed_mps (runs, link, direction) / unit_mps) * unit_mps;
      if (!(speed_mps <= PL_MAX_SPEED_MPS))
        continue;
      PlStation to = pl_route_downstream (route, link, direction);
      pl_project_edit_road (project, to.signal, to.legs[direction])->speed_mps = speed_mps;
      count++;
    }
  return count;
}
