#include "drives/runs.h"

#include "support/parts.h"

#include <locale.h>
#include <math.h>

#define DEGREES_PER_METER (1 / 111195.0)
#define SEVEN_AM_S (20000 * 86400.0 + 7 * 3600)

/* Signals at 0, 400 and 1000 m on a street that runs north. Only its ends have coordinates. */
static PlProject *
make_street (void)
{
  static const double positions_m[] = {0, 400, 1000};
  PlProject *project = pl_project_new ();
  PlDemand demand;

  pl_demand_init (&demand);
  for (int index = 0; index < 3; index++) {
    PlSignal signal = {.has_location = index != 1,
                       .latitude_deg = 37 + positions_m[index] * DEGREES_PER_METER,
                       .longitude_deg = 127,
                       .north_m = positions_m[index]};
    signal.legs[PL_LEG_BEHIND].bearing_deg = 180;
    pl_project_insert_signal (project, index, &signal, &demand);
    pl_route_append (project, 0, pl_station_on_main_street (index));
    if (index > 0)
      test_set_link (project, index - 1, positions_m[index] - positions_m[index - 1]);
  }
  g_ptr_array_add (project->drives, pl_drive_new ("drive"));
  return project;
}

typedef struct {
  PlDrive *drive;
  double position_m;
  double east_m;
  double noise_m;
} Car;

static void
drive (Car *car, double speed_mps, int seconds)
{
  for (int second = 0; second < seconds; second++) {
    guint step = car->drive->points->len;
    PlTrackPoint point = {SEVEN_AM_S + step,
                          37 + (car->position_m + car->noise_m * sin (step * 2.4)) *
                                   DEGREES_PER_METER,
                          127 + car->east_m * DEGREES_PER_METER / cos (37 * G_PI / 180)};
    g_array_append_val (car->drive->points, point);
    car->position_m += speed_mps;
  }
}

static void
test_there_and_back_with_one_stop (void)
{
  g_autoptr (PlProject) project = make_street ();
  Car car = {project->drives->pdata[0], -100, 10, 1};

  car.drive->clock_shift_s = 5;
  car.drive->utc_offset_s = 3600;
  drive (&car, 10, 48); /* to 380 m */
  drive (&car, 0, 30);
  drive (&car, 10, 2);
  drive (&car, 15, 46); /* to 1090 m */
  drive (&car, -20, 60);
  g_autoptr (GPtrArray) runs = pl_runs_find (project, NULL);
  g_assert_cmpuint (runs->len, ==, 2);
  const PlRun *out = runs->pdata[0], *back = runs->pdata[1];
  g_assert_cmpfloat (g_array_index (out->points, PlRunPoint, 0).clock_s, ==, 8 * 3600 + 5);
  g_assert_cmpfloat_with_epsilon (out->travel_s, 40 + 30 + 40, 0.3);
  g_assert_cmpint (out->stops, ==, 1);
  g_assert_cmpfloat_with_epsilon (out->stopped_s, 30, 2.1);
  g_assert_cmpint (back->direction, ==, PL_INBOUND);
  g_assert_cmpint (back->first_signal, ==, 2);
  g_assert_cmpint (back->stops, ==, 0);
  g_assert_cmpfloat_with_epsilon (back->speed_mps, 20, 0.1);

  /* A link's speed is the cruising speed, which the stop does not lower. */
  g_assert_cmpint (pl_runs_apply_speeds (runs, project), ==, 4);
  g_assert_cmpfloat_with_epsilon (pl_project_road (project, 1, PL_OUTBOUND)->speed_mps, 10, 0.3);
  g_assert_cmpfloat_with_epsilon (pl_project_road (project, 2, PL_OUTBOUND)->speed_mps, 15, 0.3);
  g_assert_cmpfloat_with_epsilon (pl_project_road (project, 0, PL_INBOUND)->speed_mps, 20, 0.3);
}

static void
test_runs_follow_a_reversed_route (void)
{
  g_autoptr (PlProject) project = make_street ();
  GArray *stations = pl_project_edit_route (project, 0)->stations;
  Car car = {project->drives->pdata[0], -100, 0, 0};
  int behind = PL_NONE;

  for (int station = 0; station < 3; station++)
    g_array_index (stations, PlStation, station) =
        (PlStation){2 - station, {PL_LEG_AHEAD, PL_LEG_BEHIND}};
  drive (&car, 10, 50); /* north, to the middle signal */
  drive (&car, 15, 46);
  g_autoptr (GPtrArray) runs = pl_runs_find (project, NULL);
  g_assert_cmpuint (runs->len, ==, 1);
  const PlRun *run = runs->pdata[0];
  g_assert_cmpint (run->direction, ==, PL_INBOUND);
  g_assert_cmpint (run->first_signal, ==, 0);
  g_assert_cmpint (run->last_signal, ==, 2);
  g_assert_cmpfloat_with_epsilon (g_array_index (run->points, PlRunPoint, 0).position_m, 1100, 0.1);
  g_assert_cmpfloat_with_epsilon (run->travel_s, 40 + 40, 0.1);
  g_assert_cmpfloat_with_epsilon (pl_runs_link_speed_mps (runs, 0, PL_INBOUND), 15, 0.01);

  g_assert_cmpint (pl_runs_apply_speeds (runs, project), ==, 2);
  g_assert_cmpfloat_with_epsilon (pl_project_road (project, 1, PL_LEG_BEHIND)->speed_mps, 10, 0.3);
  g_assert_cmpfloat_with_epsilon (pl_project_road (project, 2, PL_LEG_BEHIND)->speed_mps, 15, 0.3);

  pl_project_set_link_length (project, 1, PL_LEG_BEHIND, 200);
  g_assert_cmpint (pl_runs_find_misplaced_signal (project, &behind), ==, 0);
  g_assert_cmpint (behind, ==, 2);
}

static void
test_leaving_the_street_ends_the_run (void)
{
  g_autoptr (PlProject) project = make_street ();
  Car car = {project->drives->pdata[0], -50, 0, 0};

  drive (&car, 10, 60);
  car.east_m = 150;
  drive (&car, 10, 60);
  g_autoptr (GPtrArray) runs = pl_runs_find (project, NULL);
  g_assert_cmpuint (runs->len, ==, 1);
  g_assert_cmpint (((PlRun *) runs->pdata[0])->last_signal, ==, 1);
  g_assert_true (isnan (pl_runs_link_speed_mps (runs, 1, PL_OUTBOUND)));
}

static void
test_drives_need_two_located_signals (void)
{
  g_autoptr (PlProject) project = make_street ();
  g_autoptr (GError) error = NULL;

  pl_project_edit_signal (project, 0)->has_location = FALSE;
  g_assert_null (pl_runs_find (project, &error));
  g_assert_nonnull (error);
}

static void
test_cruise_speed_is_the_tracks_whatever_the_spacing (void)
{
  g_autoptr (PlProject) project = make_street ();
  Car car = {project->drives->pdata[0], -50, 0, 0};
  int behind = PL_NONE;

  drive (&car, 15, 75);
  g_assert_cmpint (pl_runs_find_misplaced_signal (project, &behind), ==, PL_NONE);
  test_set_link (project, 0, 200);
  g_autoptr (GPtrArray) runs = pl_runs_find (project, NULL);
  g_assert_cmpfloat_with_epsilon (pl_runs_link_speed_mps (runs, 1, PL_OUTBOUND), 15, 0.01);
  g_assert_cmpint (pl_runs_find_misplaced_signal (project, &behind), ==, 2);
  g_assert_cmpint (behind, ==, 0);
}

static void
test_a_bend_without_a_signal_is_no_stop (void)
{
  g_autoptr (PlProject) project = make_street ();
  Car car = {project->drives->pdata[0], -50, 0, 0};

  /* The street jogs 100 m east, at a right angle to the line between its ends, and back. */
  test_set_link (project, 1, 600 + 200);
  for (int side = 1; side >= -1; side -= 2) {
    drive (&car, 10, 40);
    for (int second = 0; second < 10; second++) {
      drive (&car, 0, 1);
      car.east_m += side * 10;
    }
  }
  drive (&car, 10, 35);
  g_autoptr (GPtrArray) runs = pl_runs_find (project, NULL);
  g_assert_cmpint (((PlRun *) runs->pdata[0])->stops, ==, 0);
  g_assert_cmpfloat_with_epsilon (pl_runs_link_speed_mps (runs, 1, PL_OUTBOUND), 10, 0.01);
}

static void
test_a_gap_in_the_track_leaves_the_stops_unknown (void)
{
  /* The car stands from the 25th second to the 55th. */
  static const struct {
    int first_lost_s, last_lost_s, stops;
  } cases[] = {{26, 54, 1}, {15, 65, PL_NONE}};

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (PlProject) project = make_street ();
    Car car = {project->drives->pdata[0], -50, 0, 0};
    drive (&car, 10, 25);
    drive (&car, 0, 30);
    drive (&car, 10, 90);
    g_array_remove_range (car.drive->points, cases[i].first_lost_s,
                          cases[i].last_lost_s - cases[i].first_lost_s + 1);
    g_autoptr (GPtrArray) runs = pl_runs_find (project, NULL);
    const PlRun *run = runs->pdata[0];
    g_assert_cmpint (run->stops, ==, cases[i].stops);
    g_assert_cmpfloat_with_epsilon (run->travel_s, 130, 0.01);
    g_assert_cmpint (isnan (pl_runs_link_speed_mps (runs, 0, PL_OUTBOUND)) != 0, ==,
                     cases[i].stops == PL_NONE);
    g_assert_cmpfloat_with_epsilon (pl_runs_link_speed_mps (runs, 1, PL_OUTBOUND), 10, 0.01);
  }
}

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/runs/there-and-back-with-one-stop", test_there_and_back_with_one_stop);
  g_test_add_func ("/runs/leaving-the-street-ends-the-run", test_leaving_the_street_ends_the_run);
  g_test_add_func ("/runs/drives-need-two-located-signals", test_drives_need_two_located_signals);
  g_test_add_func ("/runs/cruise-speed-is-the-tracks-whatever-the-spacing",
                   test_cruise_speed_is_the_tracks_whatever_the_spacing);
  g_test_add_func ("/runs/a-bend-without-a-signal-is-no-stop",
                   test_a_bend_without_a_signal_is_no_stop);
  g_test_add_func ("/runs/a-gap-in-the-track-leaves-the-stops-unknown",
                   test_a_gap_in_the_track_leaves_the_stops_unknown);
  g_test_add_func ("/runs/runs-follow-a-reversed-route", test_runs_follow_a_reversed_route);
  return g_test_run ();
}
