#include "eval/flow/profile.h"

#include "eval/flow/delay.h"
#include "timing/saturation.h"

#include <math.h>

#define N 12

typedef struct {
  float go[PL_MAX_STEPS], red[PL_MAX_STEPS], queue[PL_MAX_STEPS + 1], departures[PL_MAX_STEPS];
  PlQueueTotals totals;
} StopLine;

static void
run_stop_line (StopLine *line, const float *arrivals, int n, int start, int length, float rate)
{
  *line = (StopLine){0};
  pl_profile_paint (line->go, n, start, length);
  for (int j = 0; j < n; j++) {
    line->red[j] = 1 - line->go[j];
    line->go[j] *= rate;
  }
  PlQueueInput input = {arrivals, 1, line->go, line->red, .full_stop_queue = 1e-3F};
  line->totals = pl_profile_queue (&input, n, line->queue + 1, line->departures);
}

static void
disperse (const float *leaving, double travel_steps, float *arriving)
{
  PlDispersion dispersion = pl_dispersion_make (travel_steps, 0.35, 0.8);
  float smoothed[N];

  pl_profile_smooth (leaving, N, dispersion.smoothing, smoothed);
  pl_profile_shift (smoothed, N, dispersion.lag, 1, 0, arriving);
}

static void
test_dispersed_platoon_delay_depends_on_the_offset (void)
{
  static const float even[N] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
  static const double queues[N] = {4.5, 3, 1.5, 0, 0, 0, 1, 2, 3, 4, 5, 6};
  static const double arrivals[N] = {0.2807, 0.1637, 0.0955, 0.0557, 1.0742, 1.6683,
                                     2.0148, 2.2170, 1.7099, 1.4141, 0.8249, 0.4812};
  /* Start of green in steps of 5 s, delay, stops and share on green. */
  static const double downstream[][4] = {{0, 20.266, 9.258, 0.278},
                                         {3, 6.923, 4.390, 0.728},
                                         {4, 4.038, 4.644, 0.842},
                                         {5, 3.801, 9.761, 0.821},
                                         {10, 22.997, 11.944, 0.158}};
  StopLine line;
  float arriving[N];

  run_stop_line (&line, even, N, 0, 6, 2.5F);
  g_assert_cmpfloat_with_epsilon (5 * line.totals.waiting / N, 12.5, 1e-4);
  g_assert_cmpfloat_with_epsilon (line.totals.stops, 10, 1e-3);
  disperse (line.departures, 5, arriving);
  for (int j = 0; j < N; j++) {
    g_assert_cmpfloat_with_epsilon (line.queue[j + 1], queues[j], 1e-5);
    g_assert_cmpfloat_with_epsilon (arriving[j], arrivals[j], 1e-4);
  }
  for (gsize i = 0; i < G_N_ELEMENTS (downstream); i++) {
    run_stop_line (&line, arriving, N, (int) downstream[i][0], 6, 2.5F);
    g_assert_cmpfloat_with_epsilon (5 * line.totals.waiting / N, downstream[i][1], 2e-3);
    g_assert_cmpfloat_with_epsilon (line.totals.stops, downstream[i][2], 5e-3);
    g_assert_cmpfloat_with_epsilon (1 - line.totals.on_red / N, downstream[i][3], 1e-3);
  }
}

static void
test_dispersion_loses_no_vehicle (void)
{
  static const float leaving[N] = {2.5F, 2.5F, 2.5F, 2.5F, 1, 1};
  float arriving[N];

  for (int tenths = 0; tenths < 2000; tenths += 17) {
    disperse (leaving, tenths / 10.0, arriving);
    g_assert_cmpfloat_with_epsilon (pl_profile_sum (arriving, N), 12, 1e-3);
  }
}

static void
test_arrivals_on_green_cut_delay_and_queue (void)
{
  /* Share of arrivals on green, d1 and Q1, with 11.22 s lost in stopping and starting. */
  static const double cases[][3] = {{0.2, 36.80, 14.88}, {0.4, 27.00, 12.19}, {0.8, 8.00, 3.05}};
  const double per_cycle = 600.0 / 36;
  float arrivals[100];
  StopLine line;

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    for (int j = 0; j < 100; j++)
      arrivals[j] = (float) (per_cycle * (j < 40 ? cases[i][0] / 40 : (1 - cases[i][0]) / 60));
    run_stop_line (&line, arrivals, 100, 0, 40, 0.5F);
    g_assert_cmpfloat_with_epsilon (line.totals.waiting / per_cycle, cases[i][1], 0.01);
    g_assert_cmpfloat_with_epsilon (
        pl_profile_back_of_queue (arrivals, line.departures, line.queue + 1, 100, 11.22),
        cases[i][2], 0.05);
  }
}

static void
test_gap_series_follows_the_manual (void)
{
  static const float one = 1, never = 0, plenty = 10;

  for (int vph = 0; vph <= 3000; vph += 250) {
    float passing = (float) vph / 3600, gap = 0;
    pl_profile_gaps (&(PlQueueInput){&one, passing, &plenty, &never, .full_stop_queue = 1},
                     &passing, 1, 1, 0, 4.5, &gap);
    g_assert_cmpfloat_with_epsilon (1440 * gap, pl_gap_flow_vph (vph, 4.5), 2);
  }
}

static void
test_queue_over_capacity_has_the_manuals_term (void)
{
  /* 1 + 1.64 / sqrt (36) = 1.2733, and 0.6 * 1.1261 * 0.7391 * 0.3297 = 0.1646. */
  g_assert_cmpfloat_with_epsilon (pl_queue_95th (36, 1, 0.95, 0.4), 45.84, 0.01);
  g_assert_cmpfloat_with_epsilon (pl_queue_95th (36, 1, 1.2, 0.4), 51.77, 0.01);
  g_assert_cmpfloat_with_epsilon (pl_queue_95th (4, 1, 1.2, 0.4), 1.8 * 4, 1e-9);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/eval/profile/dispersed-platoon-delay-depends-on-the-offset",
                   test_dispersed_platoon_delay_depends_on_the_offset);
  g_test_add_func ("/eval/profile/dispersion-loses-no-vehicle", test_dispersion_loses_no_vehicle);
  g_test_add_func ("/eval/profile/arrivals-on-green-cut-delay-and-queue",
                   test_arrivals_on_green_cut_delay_and_queue);
  g_test_add_func ("/eval/profile/gap-series-follows-the-manual",
                   test_gap_series_follows_the_manual);
  g_test_add_func ("/eval/profile/queue-over-capacity-has-the-manuals-term",
                   test_queue_over_capacity_has_the_manuals_term);
  return g_test_run ();
}
