#include "eval/measures/bands.h"

#include "support/bare-street.h"
#include "timing/offsets.h"

#include <math.h>

typedef struct {
  double cycle_s, start_s, green_s;
} Green;

static PlProject *
two_signals (Green first, Green second, double travel_s)
{
  PlProject *project = test_bare_street (2, 10 * travel_s, 10, first.cycle_s);

  test_timing (project, 1)->cycle = pl_time_from_seconds (second.cycle_s);
  test_two_phase (project, 0, first.start_s, first.green_s, 0);
  test_two_phase (project, 1, second.start_s, second.green_s, 0);
  return project;
}

static PlBand
band (const PlProject *project, PlDirection direction)
{
  return pl_band_of_route (project, pl_project_current_plan (project),
                           pl_project_arterial (project), direction);
}

static void
test_known_bands_of_two_signals (void)
{
  static const struct {
    Green first, second;
    double travel_s, outbound_s;
  } cases[] = {
      {{100, 0, 40}, {100, 30, 40}, 30, 40},  /* the second green starts later */
      {{100, 0, 40}, {100, 70, 40}, 30, 0},   /* and not earlier */
      {{100, 80, 40}, {100, 10, 40}, 30, 40}, /* through the end of the cycle */
      {{100, 0, 70}, {100, 80, 70}, 20, 30},  /* the longer of two pieces */
      {{60, 0, 30}, {60, 30, 30}, 150, 30},   /* a trip longer than the cycle */
      {{120, 30, 50}, {60, 0, 25}, 30, 25},   /* a half cycle's second green */
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (PlProject) project =
        two_signals (cases[i].first, cases[i].second, cases[i].travel_s);
    g_assert_cmpfloat_with_epsilon (band (project, PL_OUTBOUND).width_s, cases[i].outbound_s, 1e-6);
    if (cases[i].travel_s > cases[i].first.cycle_s)
      g_assert_cmpfloat_with_epsilon (band (project, PL_INBOUND).width_s, 30, 1e-6);
  }
}

static void
test_unrelated_cycles_have_no_band (void)
{
  g_autoptr (PlProject) project = two_signals ((Green){90, 0, 40}, (Green){100, 30, 40}, 30);
  PlBand bands[] = {band (project, PL_OUTBOUND), band (project, PL_INBOUND)};

  g_assert_false (bands[0].coordinated);
  g_assert_cmpfloat (bands[0].width_s + bands[1].width_s, ==, 0);
  g_assert_true (isnan (pl_bands_efficiency (bands)));
}

static void
test_band_widths_follow_the_offsets (void)
{
  static const double cases[][6] = {
      {0, 31, 36, 66, 23, 23}, {0, 30, 48, 8, 36, 6}, {0, 0, 0, 0, 0, 0}, {0, 43, 56, 6, 31, 15}};
  g_autoptr (PlProject) project = test_band_example ();

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    for (int signal = 0; signal < 4; signal++)
      pl_offset_set (pl_project_edit_current_plan (project), signal,
                     pl_time_from_seconds (cases[i][signal]));
    PlBand bands[] = {band (project, PL_OUTBOUND), band (project, PL_INBOUND)};
    g_assert_cmpfloat_with_epsilon (bands[0].width_s, cases[i][4], 1e-6);
    g_assert_cmpfloat_with_epsilon (bands[1].width_s, cases[i][5], 1e-6);
    if (i > 0)
      continue;
    g_assert_cmpfloat_with_epsilon (pl_bands_efficiency (bands), 0.2875, 1e-6);
    g_assert_cmpfloat_with_epsilon (pl_bands_attainability (bands), 0.605, 1e-3);
  }
}

/* With a master the offsets are 0 and 50 s, which no longer put the greens 30 s apart. */
static void
test_no_band_joins_groups_with_different_zeros (void)
{
  g_autoptr (PlProject) project = two_signals ((Green){100, 20, 40}, (Green){100, 50, 40}, 30);

  test_set_cut (project, 1, TRUE);
  g_assert_cmpfloat_with_epsilon (band (project, PL_OUTBOUND).width_s, 40, 1e-6);
  test_set_master (project, 0);
  g_assert_false (band (project, PL_OUTBOUND).coordinated);
}

/* A second route runs north along the cross streets, from the last signal to the first. Its greens
 * are 50–80 s and 85–115 s, and 20 s apart. */
static void
test_band_follows_any_route (void)
{
  g_autoptr (PlProject) project = test_bare_street (3, 300, 15, 80);

  for (int signal = 0; signal < 3; signal++)
    test_two_phase (project, signal, signal == 0 ? 35 : 0, 50, 0);
  test_timing (project, 1)->uncoordinated = TRUE;
  g_ptr_array_add (project->routes, pl_route_new ("North"));
  pl_route_append (project, 1, (PlStation){2, {PL_LEG_RIGHT, PL_LEG_LEFT}});
  pl_route_append (project, 1, (PlStation){0, {PL_LEG_RIGHT, PL_LEG_LEFT}});

  const PlPlan *plan = pl_project_current_plan (project);
  PlBand north = pl_band_of_route (project, plan, pl_project_route (project, 1), PL_OUTBOUND);
  PlBand south = pl_band_of_route (project, plan, pl_project_route (project, 1), PL_INBOUND);
  g_assert_cmpfloat_with_epsilon (north.width_s, 15, 1e-6);
  g_assert_cmpfloat_with_epsilon (north.start_s, 65, 1e-6);
  g_assert_cmpfloat_with_epsilon (south.width_s, 5, 1e-6);
  g_assert_cmpfloat_with_epsilon (south.start_s, 30, 1e-6);
  g_assert_false (
      pl_band_of_route (project, plan, pl_project_arterial (project), PL_OUTBOUND).coordinated);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/eval/bands/known-bands-of-two-signals", test_known_bands_of_two_signals);
  g_test_add_func ("/eval/bands/unrelated-cycles-have-no-band", test_unrelated_cycles_have_no_band);
  g_test_add_func ("/eval/bands/band-widths-follow-the-offsets",
                   test_band_widths_follow_the_offsets);
  g_test_add_func ("/eval/bands/no-band-joins-groups-with-different-zeros",
                   test_no_band_joins_groups_with_different_zeros);
  g_test_add_func ("/eval/bands/band-follows-any-route", test_band_follows_any_route);
  return g_test_run ();
}
