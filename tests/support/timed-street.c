#include "support/timed-street.h"

#include "edit/street.h"
#include "model/control/plan-list.h"
#include "model/network/route-list.h"

void
test_set_green_start (PlProject *project, int signal, int start_s)
{
  PlTiming *timing = test_timing (project, signal);

  timing->start = pl_time_wrap (start_s * PL_SECOND - timing->splits[1], timing->cycle);
}

void
test_set_splits (PlProject *project, int signal, int left_s, int through_s, int cross_left_s,
                 int cross_through_s)
{
  const int splits_s[] = {left_s, through_s, cross_left_s, cross_through_s};
  PlTiming *timing = test_timing (project, signal);

  timing->cycle = (left_s + through_s + cross_left_s + cross_through_s) * PL_SECOND;
  for (int phase = 1; phase <= 8; phase++) {
    timing->splits[phase] = splits_s[(phase - 1) % 4] * PL_SECOND;
    timing->positions[phase] = 1 + (phase - 1) % 2;
  }
}

static void
set_phases (PlProject *project, int index)
{
  static const int throughs[] = {2, 6, 4, 8};
  static const int lefts[] = {5, 1, 7, 3};
  PlPhasing *phasing = test_phasing (project, index);

  phasing->used = 0x1FE;
  phasing->control = PL_CONTROL_PRETIMED;
  phasing->reference = PL_REFERENCE_FIRST_GREEN;
  phasing->reference_phases = PL_PHASE_BIT (2) | PL_PHASE_BIT (6);
  for (int phase = 1; phase <= 8; phase++)
    phasing->phases[phase] = (PlPhase){.barrier = 1 + (phase - 1) % 4 / 2,
                                       .ring = 1 + (phase - 1) / 4,
                                       .min_green = 1 * PL_SECOND,
                                       .yellow = 4 * PL_SECOND,
                                       .all_red = 2 * PL_SECOND};
  for (int leg = 0; leg < PL_LEG_EXTRA; leg++) {
    PlMovementPhases *movements = test_assignment (project, index)->movements[leg];
    pl_project_edit_road (project, index, leg)->speed_mps = 15;
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      movements[turn].protected_phases = movements[turn].permitted_phases = 0;
    movements[PL_TURN_THROUGH].protected_phases = PL_PHASE_BIT (throughs[leg]);
    movements[PL_TURN_LEFT].protected_phases = PL_PHASE_BIT (lefts[leg]);
  }
}

PlProject *
test_timed_street (int count)
{
  PlProject *project = pl_project_new ();

  for (int signal = 0; signal < count; signal++)
    g_assert_cmpint (pl_edit_append_signal (project, 450, NULL), ==, signal);
  for (int signal = 0; signal < count; signal++) {
    g_autofree char *name = g_strdup_printf ("Street %d", signal + 1);
    pl_project_edit_signal (project, signal)->name = g_intern_string (name);
    set_phases (project, signal);
    test_set_splits (project, signal, 15, 46, 14, 25);
    test_set_green_start (project, signal, 30 * signal);
  }
  return project;
}

PlPlan *
test_propose (PlProject *project)
{
  pl_project_adopt_plan (project, pl_plan_copy (pl_project_plan (project, 0)));
  return pl_project_edit_current_plan (project);
}

PlProject *
test_retimed_street (int count)
{
  PlProject *project = test_timed_street (count);

  test_set_green_start (project, 1, 75);
  test_propose (project);
  test_set_green_start (project, 1, 30);
  return project;
}

void
test_add_drive (PlProject *project, double clock_s)
{
  const double degree_m = 111195;
  const double midnight_s = 20000.0 * 24 * 3600;
  PlDrive *drive = pl_drive_new ("Morning drive");

  for (int index = 0; index < pl_project_n_signals (project); index++) {
    PlSignal *signal = pl_project_edit_signal (project, index);
    signal->has_location = TRUE;
    signal->latitude_deg = 0;
    signal->longitude_deg = test_read_position_m (project, index) / degree_m;
  }
  for (int second = -2; second <= 30 * (pl_project_n_signals (project) - 1) + 2; second++) {
    PlTrackPoint point = {midnight_s + clock_s + second, 0, 15 * second / degree_m};
    g_array_append_val (drive->points, point);
  }
  g_ptr_array_add (project->drives, drive);
}

static void
add_route (PlProject *project, const char *name, const int *signals, int count)
{
  PlRoute *route = pl_route_new_through (project, name, signals, count, NULL);

  g_assert_nonnull (route);
  g_ptr_array_add (project->routes, route);
}

PlProject *
test_timed_block (void)
{
  static const char *const names[] = {"A", "B", "C", "D"};
  PlProject *project = test_timed_street (4);

  pl_project_unlink (project, TEST_B, PL_LEG_AHEAD);
  for (int signal = TEST_A; signal <= TEST_D; signal++) {
    PlSignal *junction = pl_project_edit_signal (project, signal);
    junction->name = g_intern_string (names[signal]);
    junction->east_m = signal % 2 ? 450 : 0;
    junction->north_m = signal >= TEST_C ? 300 : 0;
  }
  for (int signal = TEST_A; signal <= TEST_B; signal++) {
    pl_project_link_legs (project, signal, PL_LEG_LEFT, signal + 2, PL_LEG_RIGHT);
    pl_project_set_link_length (project, signal, PL_LEG_LEFT, 300);
    pl_project_edit_road (project, signal, PL_LEG_LEFT)->speed_mps = 15;
    pl_project_edit_road (project, signal + 2, PL_LEG_RIGHT)->speed_mps = 15;
  }
  g_ptr_array_set_size (project->routes, 0);
  add_route (project, "Main St", (int[]){TEST_A, TEST_B}, 2);
  add_route (project, "Second St", (int[]){TEST_C, TEST_D}, 2);
  add_route (project, "Oak St", (int[]){TEST_B, TEST_D}, 2);
  add_route (project, "Corner", (int[]){TEST_A, TEST_B, TEST_D}, 3);
  return project;
}
