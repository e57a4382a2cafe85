#include "optimize/optimize.h"

#include "base/error.h"
#include "eval/measures/evaluate.h"
#include "optimize/cuts.h"
#include "support/bare-street.h"
#include "support/plan-oracle.h"

#include <string.h>

static PlResult *
optimize (const PlProject *project, PlMethod method, GError **error)
{
  PlRequest request = {0};

  pl_request_read_project (&request, project);
  request.settings.method = method;
  return pl_optimize (project, pl_project_current_plan (project), &request, error);
}

static void
set_cycles (PlProject *project, int least_s, int most_s, int step_s)
{
  project->settings.cycle_min = least_s * PL_SECOND;
  project->settings.cycle_max = most_s * PL_SECOND;
  project->settings.cycle_step = step_s * PL_SECOND;
  project->settings.widen_cycles = FALSE;
}

static void
assert_signal_obeys (const PlProject *project, const PlPlan *plan, int signal)
{
  const PlTiming *before = test_read_timing (project, signal),
                 *after = pl_project_timing_at (project, plan, signal);
  guint keep = project->settings.keep | before->locks;
  PlTime offset = test_clock_offset (project, plan, signal);
  PlTime longest = test_longest_cycle_near (project, plan, signal);

  g_assert_false (after->uncoordinated);
  g_assert_true (after->cycle == longest || 2 * after->cycle == longest);
  test_assert_timing_is_safe (project, plan, signal);
  if (keep & PL_KEEP_CYCLE)
    g_assert_cmpint (after->cycle, ==, before->cycle);
  if ((keep & PL_KEEP_SPLITS) && after->cycle == before->cycle)
    g_assert_cmpmem (after->splits, sizeof after->splits, before->splits, sizeof before->splits);
  if (keep & PL_KEEP_ORDER)
    g_assert_cmpmem (after->positions, sizeof after->positions, before->positions,
                     sizeof before->positions);
  if (keep & PL_KEEP_OFFSET)
    g_assert_cmpint (offset, ==,
                     test_clock_offset (project, pl_project_current_plan (project), signal) %
                         after->cycle);
  else
    g_assert_cmpint (offset % PL_SECOND, ==, 0);
}

static void
add_random_limits (PlProject *project, GRand *random)
{
  project->settings.keep = g_rand_boolean (random) ? g_rand_int_range (random, 0, 16) : 0;
  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    if (g_rand_int_range (random, 0, 4) == 0)
      test_timing (project, signal)->locks =
          g_rand_boolean (random) ? PL_KEEP_ALL : 2U << g_rand_int_range (random, 0, 3);
    pl_project_edit_signal (project, signal)->allowed_orders[0] =
        g_rand_int_range (random, 0, 16) | PL_PATTERN_BIT (PL_PATTERN_III);
  }
}

static void
test_every_method_obeys_every_limit (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (int round = 0; round < 20; round++) {
    g_autoptr (PlProject) project = test_random_street (random, 1 + round % 4);
    set_cycles (project, 85, 130, 15);
    add_random_limits (project, random);
    for (PlMethod method = 0; method < PL_N_METHODS; method++) {
      g_autoptr (GError) error = NULL;
      g_autoptr (PlResult) result = optimize (project, method, &error);
      g_test_message ("round %d, %s", round, pl_method_name (method));
      if (!result && (method == PL_METHOD_KS_PRINTED || method == PL_METHOD_KS_ORIGINAL)) {
        g_assert_nonnull (strstr (error->message, "study’s bounds"));
        continue;
      }
      g_assert_no_error (error);
      g_assert (result);
      for (int signal = 0; signal < pl_project_n_signals (project); signal++)
        assert_signal_obeys (project, result->plan, signal);
    }
  }
}

static void
test_auto_never_loses_to_its_start_on_any_threads (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (4);
  g_autoptr (PlProject) project = test_random_street (random, 4);

  set_cycles (project, 80, 120, 10);
  g_autoptr (PlResult) first = pl_optimize (project, pl_project_current_plan (project),
                                            &(PlRequest){project->settings, .threads = 1}, NULL);
  g_autoptr (PlResult) second = pl_optimize (project, pl_project_current_plan (project),
                                             &(PlRequest){project->settings, .threads = 3}, NULL);
  for (int signal = 0; signal < 4; signal++)
    g_assert_true (pl_timing_equal (pl_plan_timing (first->plan, signal),
                                    pl_plan_timing (second->plan, signal)));
  g_assert_false (first->optimal);
  g_assert_true (first->ks_optimal);
  g_autoptr (PlEvaluation) before = pl_evaluate (project, pl_project_current_plan (project));
  g_autoptr (PlEvaluation) after = pl_evaluate (project, first->plan);
  g_assert_cmpfloat_with_epsilon (after->index, first->objective, 1e-4);
  g_assert_cmpfloat (after->index, <, before->index);
  g_autoptr (PlResult) again =
      pl_optimize (project, first->plan, &(PlRequest){.settings = project->settings}, NULL);
  g_assert_cmpfloat (again->objective, <=, first->objective + 1e-6);
}

static void
test_favored_direction_gains (void)
{
  g_autoptr (PlProject) project = test_bare_street (2, 250, 10, 100);

  test_two_phase (project, 0, 0, 40, 500);
  test_two_phase (project, 1, 0, 40, 500);
  project->settings.keep = PL_KEEP_CYCLE | PL_KEEP_SPLITS;
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    project->settings.favor = PL_FAVOR_OUTBOUND + direction;
    g_autoptr (PlResult) result = optimize (project, PL_METHOD_AUTO, NULL);
    g_assert_cmpfloat (test_driven_band_s (project, result->plan, direction, 1), >, 30);
  }
}

static void
test_refusals_name_the_signal_and_the_remedy (void)
{
  g_autoptr (PlProject) project = test_bare_street (2, 300, 15, 100);
  g_autoptr (GError) error = NULL;

  test_two_phase (project, 0, 0, 50, 100);
  test_eight_phase (project, 1, (double[]){15, 40, 15, 30, 15, 40, 15, 30}, NULL);
  for (int number = 1; number <= 8; number++)
    test_phasing (project, 1)->phases[number].min_split = number % 2 ? 120 : number % 4 ? 200 : 300;
  set_cycles (project, 70, 70, 1);
  g_assert_null (optimize (project, PL_METHOD_AUTO, &error));
  g_assert_error (error, PL_ERROR, PL_ERROR_NO_PLAN);
  g_assert_true (g_str_has_prefix (error->message, "Street 2 needs a cycle of at least 74 s"));
  g_clear_error (&error);

  set_cycles (project, 80, 100, 1);
  test_phases (project, 1, PL_OUTBOUND, PL_TURN_LEFT)->permitted_phases = PL_PHASE_BIT (2);
  pl_project_edit_signal (project, 1)->allowed_orders[0] = PL_PATTERN_BIT (PL_PATTERN_I);
  g_assert_null (optimize (project, PL_METHOD_KS, &error));
  g_assert_true (g_str_has_prefix (error->message, "Street 2 would get a yellow trap"));
}

static void
test_range_widens_to_the_shortest_possible_cycle (void)
{
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 100);

  test_two_phase (project, 0, 0, 50, 100);
  test_phasing (project, 0)->phases[4].min_split = 1700;
  g_autoptr (PlResult) result = optimize (project, PL_METHOD_KS, NULL);
  g_assert_cmpint (pl_plan_common_cycle (result->plan), ==, 1750);
  project->settings.cycle_step = PL_SECOND;
  g_autoptr (PlResult) finer = optimize (project, PL_METHOD_KS, NULL);
  g_assert_cmpint (pl_plan_common_cycle (finer->plan), ==, 1710);
}

static void
test_demand_rules_out_short_cycles (void)
{
  g_autoptr (PlProject) project = test_bare_street (2, 300, 10, 100);

  /* The flow ratios add up to 0.9 and 10 s are lost: under 100 s no cycle serves. */
  for (int signal = 0; signal < 2; signal++) {
    test_two_phase (project, signal, 0, 50, 810);
    test_set_clearance (project, signal, 4, 1);
    test_count (project, signal, PL_LEG_LEFT, PL_TURN_THROUGH)->volume_vph = 810;
  }
  g_autoptr (PlResult) served = optimize (project, PL_METHOD_KS, NULL);
  g_assert_cmpint (pl_plan_common_cycle (served->plan), >=, 1000);
  test_count (project, 1, PL_LEG_LEFT, PL_TURN_THROUGH)->volume_vph = 1080; /* now 1.05 */
  for (PlMethod method = PL_METHOD_AUTO; method <= PL_METHOD_KS; method++) {
    g_autoptr (PlResult) overloaded = optimize (project, method, NULL);
    g_assert_cmpint (pl_plan_common_cycle (overloaded->plan), >=,
                     method == PL_METHOD_KS ? 1500 : 1400);
    if (method == PL_METHOD_KS)
      g_assert_true (g_pattern_match_simple ("No cycle*Street 2*longest*",
                                             g_ptr_array_index (overloaded->warnings, 0)));
  }
}

static void
test_half_cycles_are_kept_offered_and_whole (void)
{
  g_autoptr (PlProject) project = test_bare_street (2, 300, 10, 120);

  test_two_phase (project, 0, 0, 60, 600);
  test_count (project, 0, PL_LEG_LEFT, PL_TURN_THROUGH)->volume_vph = 600;
  test_timing (project, 1)->cycle = 600;
  test_two_phase (project, 1, 0, 40, 100);
  test_count (project, 1, PL_LEG_LEFT, PL_TURN_THROUGH)->volume_vph = 400;
  for (int cycle_s = 124; cycle_s <= 125; cycle_s++) {
    set_cycles (project, cycle_s, cycle_s, 1);
    g_autoptr (PlResult) result = optimize (project, PL_METHOD_KS, NULL);
    g_assert_cmpint (pl_plan_timing (result->plan, 1)->cycle, ==, cycle_s == 124 ? 620 : 1250);
  }
  test_timing (project, 1)->cycle = 1200;
  test_timing (project, 1)->splits[2] += 600;
  set_cycles (project, 120, 120, 1);
  for (int offered = 0; offered < 2; offered++) {
    project->settings.half_cycles = offered;
    g_autoptr (PlResult) result = optimize (project, PL_METHOD_AUTO, NULL);
    g_assert_cmpint (pl_plan_timing (result->plan, 0)->cycle +
                         pl_plan_timing (result->plan, 1)->cycle,
                     ==, offered ? 1800 : 2400);
  }
}

/* A copy of the second signal, on the same controller, joins the street at @twin. */
static PlProject *
street_with_twin (GRand *random, int n_others, int twin)
{
  PlProject *project = test_random_street (random, n_others);
  PlSignal copy = *pl_project_signal (project, 1);
  PlDemand demand = *pl_project_demand (project, pl_project_current_plan (project), 1);

  PlAssignment assignment = *test_assignment (project, 1);

  copy.id = "twin";
  for (int leg = PL_LEG_BEHIND; leg <= PL_LEG_AHEAD; leg++)
    copy.legs[leg].outside = *pl_project_road (project, 1, leg);
  pl_project_unlink (project, twin - 1, PL_LEG_AHEAD);
  pl_project_insert_signal (project, twin, &copy, &demand);
  *test_assignment (project, twin) = assignment;
  g_array_set_size (pl_project_edit_route (project, 0)->stations, twin);
  for (int signal = twin; signal <= n_others; signal++)
    pl_route_append (project, 0, pl_station_on_main_street (signal));
  project->settings.keep = PL_KEEP_CYCLE | PL_KEEP_SPLITS;
  return project;
}

static void
test_cars_drive_the_band_that_maxband_claims (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (6);
  int n_two_way = 0;

  for (int round = 0; round < 20; round++) {
    g_autoptr (PlProject) project = street_with_twin (random, 3, 2 + round % 2);
    project->settings.band_ratio = 1;
    g_autoptr (PlResult) result = optimize (project, PL_METHOD_MAXBAND, NULL);
    double outbound_s = test_driven_band_s (project, result->plan, PL_OUTBOUND, 3);
    double inbound_s = test_driven_band_s (project, result->plan, PL_INBOUND, 3);
    gboolean one_way = result->warnings->len > 0 && strstr (result->warnings->pdata[0], "two-way");
    double both_s = outbound_s + inbound_s;
    double claimed_s = 100 * result->objective; /* the sum of the bands, equal if two-way */
    /* No plan beats the optimum, and whole-second offsets cost each band up to a second. */
    g_assert_cmpfloat (one_way ? both_s : 2 * MIN (outbound_s, inbound_s), <=, claimed_s + 0.2);
    g_assert_cmpfloat (both_s, >=, claimed_s - 2);
    n_two_way += !one_way;
  }
  g_assert_cmpint (n_two_way, >=, 5);
}

static void
test_shared_controller_moves_as_one (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (6);

  for (int twin = 2; twin <= 3; twin++) {
    g_autoptr (PlProject) project = street_with_twin (random, 4, twin);
    for (PlMethod method = 0; method < PL_N_METHODS; method++) {
      g_autoptr (PlResult) result = optimize (project, method, NULL);
      if (!result && (method == PL_METHOD_KS_PRINTED || method == PL_METHOD_KS_ORIGINAL))
        continue;
      g_assert (result);
      g_assert_cmpmem (pl_plan_timing (result->plan, 1)->positions, PL_PHASE_SLOTS,
                       test_timing (project, 1)->positions, PL_PHASE_SLOTS);
    }
  }
}

static void
test_groups_get_cycles_of_their_own (void)
{
  g_autoptr (PlProject) project = test_bare_street (4, 500, 15, 140);

  for (int signal = 0; signal < 4; signal++) {
    test_two_phase (project, signal, 0, 70, 300);
    test_set_clearance (project, signal, 4, 1);
    test_phasing (project, signal)->phases[4].min_split = signal < 2 ? 150 : 1000;
  }
  g_autoptr (GArray) cuts =
      pl_cuts_suggest (project, pl_project_current_plan (project), pl_project_arterial (project));
  g_assert_cmpuint (cuts->len, ==, 1);
  g_assert_cmpint (g_array_index (cuts, PlCut, 0).station, ==, 2);
  test_set_cut (project, 2, TRUE);
  g_autoptr (PlResult) result = optimize (project, PL_METHOD_KS, NULL);
  /* Half of the 67 s round trip is the offset that serves both directions. */
  g_assert_cmpint (ABS (pl_plan_timing (result->plan, 1)->cycle - 667), <=, 70);
  g_assert_cmpint (pl_plan_timing (result->plan, 2)->cycle, >, 1050);
  g_assert_true (pl_route_is_cut_before (project, result->plan, pl_project_arterial (project), 2));
}

static void
test_kept_offsets_count_from_the_master_of_their_group (void)
{
  static const PlTime shown[] = {0, 400, 700, 100};
  g_autoptr (PlProject) project = test_bare_street (4, 300, 15, 100);

  for (int signal = 0; signal < 4; signal++)
    test_two_phase (project, signal, (80 + shown[signal] / 10) % 100, 50, 300);
  test_set_master (project, 0);
  project->settings.keep = PL_KEEP_OFFSET;
  set_cycles (project, 120, 120, 1);
  for (PlMethod method = PL_METHOD_AUTO; method <= PL_METHOD_KS; method++) {
    g_autoptr (PlResult) result = optimize (project, method, NULL);
    for (int signal = 0; signal < 4; signal++)
      g_assert_cmpint (test_shown_offset (project, result->plan, signal), ==, shown[signal]);
  }
  test_set_cut (project, 2, TRUE);
  g_assert_cmpint (test_shown_offset (project, pl_project_current_plan (project), 2), ==, 500);
}

static void
test_locked_free_signal_binds_nobody (void)
{
  g_autoptr (PlProject) project = test_bare_street (3, 300, 15, 100);

  for (int signal = 0; signal < 3; signal++)
    test_two_phase (project, signal, 0, 50, 300);
  test_timing (project, 2)->uncoordinated = TRUE;
  test_timing (project, 2)->locks = PL_KEEP_ALL;
  pl_project_edit_route (project, 0)->min_band_s[PL_OUTBOUND] = 20;
  set_cycles (project, 80, 80, 1);
  g_autoptr (PlResult) result = optimize (project, PL_METHOD_AUTO, NULL);
  g_assert_true (pl_timing_equal (pl_plan_timing (result->plan, 2), test_timing (project, 2)));
  g_assert_true (pl_plan_timing (result->plan, 2)->uncoordinated);
  g_assert_cmpfloat (test_driven_band_s (project, result->plan, PL_OUTBOUND, 1), >=, 20);
  g_assert_nonnull (strstr (g_ptr_array_index (result->warnings, 0), "within each zone"));
}

static void
test_kept_offsets_hold_past_a_locked_free_signal (void)
{
  static const PlTime shown[] = {0, 400, 0, 300, 100};
  static const int cycles_s[] = {70, 120};
  g_autoptr (PlProject) project = test_bare_street (5, 300, 15, 100);

  for (int signal = 0; signal < 5; signal++)
    test_two_phase (project, signal, (80 + shown[signal] / 10) % 100, 50, 300);
  test_set_master (project, 0);
  test_timing (project, 2)->uncoordinated = TRUE;
  test_timing (project, 2)->locks = PL_KEEP_ALL;
  project->settings.keep = PL_KEEP_OFFSET;
  for (guint i = 0; i < G_N_ELEMENTS (cycles_s); i++) {
    set_cycles (project, cycles_s[i], cycles_s[i], 1);
    g_autoptr (PlResult) result = optimize (project, PL_METHOD_AUTO, NULL);
    for (int signal = 0; signal < 5; signal++)
      if (signal != 2)
        g_assert_cmpint (test_shown_offset (project, result->plan, signal), ==, shown[signal]);
  }
}

static void
add_random_groups (PlProject *project, GRand *random)
{
  int n_signals = pl_project_n_signals (project);

  for (int signal = 0; signal < n_signals; signal++) {
    PlTiming *timing = test_timing (project, signal);
    test_set_cut (project, signal, g_rand_int_range (random, 0, 5) == 0);
    timing->uncoordinated = g_rand_int_range (random, 0, 4) == 0;
    if (g_rand_int_range (random, 0, 3) > 0)
      timing->locks = timing->uncoordinated || g_rand_int_range (random, 0, 4) == 0
                          ? PL_KEEP_ALL
                          : PL_KEEP_OFFSET;
    test_phasing (project, signal)->reference = g_rand_int_range (random, 0, 4);
  }
  test_set_master (project, g_rand_int_range (random, 0, n_signals));
}

static void
assert_offset_obeys (const PlProject *project, const PlPlan *plan, int signal)
{
  const PlPlan *start = pl_project_current_plan (project);
  const PlTiming *before = pl_plan_timing (start, signal), *after = pl_plan_timing (plan, signal);
  gboolean left_master = test_master_of (project, start, signal) != PL_NONE &&
                         test_master_of (project, plan, signal) == PL_NONE;

  if (!after->locks)
    g_assert_cmpint (test_shown_offset (project, plan, signal) % PL_SECOND, ==, 0);
  else if (after->uncoordinated ||
           (left_master && test_longest_cycle_near (project, plan, signal) == before->cycle))
    g_assert_cmpint (test_clock_offset (project, plan, signal), ==,
                     test_clock_offset (project, start, signal) % after->cycle);
  else
    g_assert_cmpint (test_shown_offset (project, plan, signal), ==,
                     test_shown_offset (project, start, signal) % after->cycle);
}

static void
test_kept_offsets_hold_in_any_grouping (void)
{
  static const PlMethod methods[] = {PL_METHOD_AUTO, PL_METHOD_KS, PL_METHOD_MAXBAND,
                                     PL_METHOD_HILL_CLIMB};
  g_autoptr (GRand) random = g_rand_new_with_seed (6);

  for (int round = 0; round < 40; round++) {
    g_autoptr (PlProject) project = test_random_street (random, 5);
    set_cycles (project, 85, 130, 45);
    add_random_groups (project, random);
    g_autoptr (PlResult) result = optimize (project, methods[round % 4], NULL);
    g_assert (result);
    for (int signal = 0; signal < 5; signal++)
      if (!test_timing (project, signal)->uncoordinated || test_timing (project, signal)->locks)
        assert_offset_obeys (project, result->plan, signal);
  }
}

static void
test_band_in_the_street_can_be_asked_for (void)
{
  g_autoptr (PlProject) project = test_bare_street (2, 300, 15, 100);

  for (int signal = 0; signal < 2; signal++) {
    test_two_phase (project, signal, 20 * signal, 70, 300);
    test_count (project, signal, PL_LEG_LEFT, PL_TURN_THROUGH)->volume_vph = 300;
  }
  project->settings.keep = PL_KEEP_CYCLE;
  pl_project_edit_route (project, 0)->min_band_s[PL_OUTBOUND] =
      65; /* equal saturation gives greens of 50 s */
  g_autoptr (PlResult) result = optimize (project, PL_METHOD_AUTO, NULL);
  g_assert_cmpfloat (test_driven_band_s (project, result->plan, PL_OUTBOUND, 1), >=, 65);
}

static void
test_offset_rounds_to_the_start_of_the_cycle (void)
{
  g_autoptr (PlProject) project = test_bare_street (2, 996, 10, 100);

  for (int signal = 0; signal < 2; signal++) {
    test_two_phase (project, signal, 0, 40, 0);
    test_count (project, signal, PL_OUTBOUND, PL_TURN_THROUGH)->volume_vph = 300;
  }
  project->settings.keep = PL_KEEP_CYCLE | PL_KEEP_SPLITS;
  g_autoptr (PlResult) result = optimize (project, PL_METHOD_KS, NULL);
  g_assert_cmpint (pl_plan_timing (result->plan, 1)->start, ==, 0); /* from 99.6 s */
}

static void
cancel_on_progress (double fraction, const char *stage, gpointer cancellable)
{
  if (fraction > 0.02)
    g_cancellable_cancel (cancellable);
}

static void
test_cancel_and_time_limit_stop_every_method (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (8);
  g_autoptr (PlProject) project = test_random_street (random, 4);

  set_cycles (project, 90, 120, 5);
  for (PlMethod method = 0; method < PL_N_METHODS; method++) {
    g_autoptr (GCancellable) cancellable = g_cancellable_new ();
    g_autoptr (GError) error = NULL;
    PlRequest request = {project->settings, .cancellable = cancellable,
                         .progress = cancel_on_progress, .user_data = cancellable};
    request.settings.method = method;
    g_assert_null (pl_optimize (project, pl_project_current_plan (project), &request, &error));
    g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    request = (PlRequest){request.settings, .time_limit_s = 1e-6};
    g_autoptr (PlResult) result =
        pl_optimize (project, pl_project_current_plan (project), &request, NULL);
    g_assert_true (!result->optimal || method == PL_METHOD_KS);
    for (int signal = 0; signal < 4; signal++)
      assert_signal_obeys (project, result->plan, signal);
  }
}

static void
test_kept_offsets_hold_from_a_master_on_half_the_cycle (void)
{
  g_autoptr (PlProject) project = test_bare_street (3, 300, 15, 120);

  for (int signal = 0; signal < 3; signal++)
    test_two_phase (project, signal, 55 + 20 * signal, 60, 300);
  test_timing (project, 0)->cycle = 60 * PL_SECOND;
  for (int phase = 1; phase <= PL_MAX_PHASES; phase++)
    test_timing (project, 0)->splits[phase] /= 2;
  test_set_master (project, 0);
  project->settings.keep = PL_KEEP_SPLITS | PL_KEEP_OFFSET;
  set_cycles (project, 100, 100, 1);
  g_autoptr (PlResult) result = optimize (project, PL_METHOD_AUTO, NULL);
  g_assert_cmpint (pl_plan_timing (result->plan, 0)->cycle, ==, 50 * PL_SECOND);
  g_assert_cmpint (test_shown_offset (project, result->plan, 1), ==, 20 * PL_SECOND);
  g_assert_cmpint (test_shown_offset (project, result->plan, 2), ==, 40 * PL_SECOND);
}

static void
test_group_on_another_cycle_leaves_the_master (void)
{
  g_autoptr (PlProject) project = test_bare_street (4, 525, 15, 100); /* 70 s there and back */

  for (int signal = 0; signal < 4; signal++)
    test_two_phase (project, signal, signal == 0 ? 90 : 30, 50, 300);
  test_set_master (project, 0);
  test_timing (project, 2)->uncoordinated = TRUE;
  test_timing (project, 2)->locks = test_timing (project, 3)->locks = PL_KEEP_ALL;
  set_cycles (project, 70, 100, 30);
  g_autoptr (PlResult) result = optimize (project, PL_METHOD_KS, NULL);
  g_assert_cmpint (pl_plan_timing (result->plan, 0)->cycle, ==, 70 * PL_SECOND);
  g_assert_true (pl_timing_equal (pl_plan_timing (result->plan, 3), test_timing (project, 3)));
  g_assert_cmpint (test_shown_offset (project, result->plan, 3), ==, 30 * PL_SECOND);
  g_assert_nonnull (strstr (result->warnings->pdata[result->warnings->len - 1], "system clock"));
}

static void
test_short_split_of_one_period_is_no_minimum_in_another (void)
{
  g_autoptr (PlProject) project = test_bare_street (1, 300, 15, 100);
  PlPhase *cross = &test_phasing (project, 0)->phases[4];

  test_two_phase (project, 0, 0, 60, 900);
  cross->min_split = 38 * PL_SECOND;
  cross->accepted_split = 25 * PL_SECOND;
  project->settings.keep = PL_KEEP_CYCLE;
  g_autoptr (PlResult) result = optimize (project, PL_METHOD_KS, NULL);
  g_assert_cmpint (pl_plan_timing (result->plan, 0)->splits[4], ==, 38 * PL_SECOND);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/optimize/rules/every-method-obeys-every-limit",
                   test_every_method_obeys_every_limit);
  g_test_add_func ("/optimize/rules/auto-never-loses-to-its-start-on-any-threads",
                   test_auto_never_loses_to_its_start_on_any_threads);
  g_test_add_func ("/optimize/rules/favored-direction-gains", test_favored_direction_gains);
  g_test_add_func ("/optimize/rules/refusals-name-the-signal-and-the-remedy",
                   test_refusals_name_the_signal_and_the_remedy);
  g_test_add_func ("/optimize/rules/range-widens-to-the-shortest-possible-cycle",
                   test_range_widens_to_the_shortest_possible_cycle);
  g_test_add_func ("/optimize/rules/demand-rules-out-short-cycles",
                   test_demand_rules_out_short_cycles);
  g_test_add_func ("/optimize/rules/half-cycles-are-kept-offered-and-whole",
                   test_half_cycles_are_kept_offered_and_whole);
  g_test_add_func ("/optimize/rules/cars-drive-the-band-that-maxband-claims",
                   test_cars_drive_the_band_that_maxband_claims);
  g_test_add_func ("/optimize/rules/shared-controller-moves-as-one",
                   test_shared_controller_moves_as_one);
  g_test_add_func ("/optimize/rules/groups-get-cycles-of-their-own",
                   test_groups_get_cycles_of_their_own);
  g_test_add_func ("/optimize/rules/cancel-and-time-limit-stop-every-method",
                   test_cancel_and_time_limit_stop_every_method);
  g_test_add_func ("/optimize/rules/kept-offsets-count-from-the-master-of-their-group",
                   test_kept_offsets_count_from_the_master_of_their_group);
  g_test_add_func ("/optimize/rules/locked-free-signal-binds-nobody",
                   test_locked_free_signal_binds_nobody);
  g_test_add_func ("/optimize/rules/kept-offsets-hold-past-a-locked-free-signal",
                   test_kept_offsets_hold_past_a_locked_free_signal);
  g_test_add_func ("/optimize/rules/kept-offsets-hold-in-any-grouping",
                   test_kept_offsets_hold_in_any_grouping);
  g_test_add_func ("/optimize/rules/band-in-the-street-can-be-asked-for",
                   test_band_in_the_street_can_be_asked_for);
  g_test_add_func ("/optimize/rules/offset-rounds-to-the-start-of-the-cycle",
                   test_offset_rounds_to_the_start_of_the_cycle);
  g_test_add_func ("/optimize/rules/kept-offsets-hold-from-a-master-on-half-the-cycle",
                   test_kept_offsets_hold_from_a_master_on_half_the_cycle);
  g_test_add_func ("/optimize/rules/group-on-another-cycle-leaves-the-master",
                   test_group_on_another_cycle_leaves_the_master);
  g_test_add_func ("/optimize/rules/short-split-of-one-period-is-no-minimum-in-another",
                   test_short_split_of_one_period_is_no_minimum_in_another);
  return g_test_run ();
}
