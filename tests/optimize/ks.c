#include "eval/links/ks-cost.h"

#include "base/error.h"
#include "io/input.h"
#include "optimize/optimize.h"
#include "support/bare-street.h"
#include "support/paths.h"
#include "timing/layout.h"
#include "timing/offsets.h"
#include "timing/orders.h"

#include <math.h>
#include <string.h>

static PlResult *
optimize (const PlProject *project, PlMethod method, GError **error)
{
  PlRequest request = {.settings = project->settings, .model_format = PL_MODEL_MPS};

  request.settings.method = method;
  return pl_optimize (project, pl_project_current_plan (project), &request, error);
}

static PlProject *
load_case (const char *name)
{
  g_autofree char *relative = g_build_filename ("cases", name, NULL);
  g_autofree char *path = test_shared_path (relative);
  g_autoptr (GError) error = NULL;
  PlProject *project =
      path ? pl_input_load_project (path, NULL, NULL, PL_PRACTICE_US, NULL, &error) : NULL;

  g_assert_no_error (error);
  return project;
}

/* @row is file, cycle, allow and one value for each form; the allow cell may be quoted. */
static void
check_expected_row (const char *row)
{
  static const PlMethod forms[] = {PL_METHOD_KS, PL_METHOD_KS_PRINTED, PL_METHOD_KS_ORIGINAL};
  g_auto (GStrv) quoted = g_strsplit (row, "\"", -1);
  g_auto (GStrv) cells = g_strsplit (row, ",", -1);
  g_auto (GStrv) allowed = g_strsplit (quoted[1] ? quoted[1] : "", " ", -1);
  g_autoptr (PlProject) project = load_case (cells[0]);

  project->settings.keep = PL_KEEP_CYCLE | PL_KEEP_SPLITS;
  for (char **rule = allowed; *rule; rule++) {
    char *patterns = strchr (*rule, '=');
    *patterns++ = '\0';
    PlSignal *signal = pl_project_edit_signal (project, pl_project_find_signal (project, *rule));
    g_assert_true (pl_patterns_parse (patterns, &signal->allowed_orders[0], NULL));
  }
  for (int form = 0; form < 3; form++) {
    double expected = 0;
    /* The study's forms take too long on the long chains, except under -m slow. */
    if (!pl_number_parse (cells[g_strv_length (cells) - 3 + form], &expected) ||
        (form > 0 && pl_project_n_signals (project) > 6 && !g_test_slow ()))
      continue;
    g_autoptr (PlResult) result = optimize (project, forms[form], NULL);
    g_assert_cmpfloat_with_epsilon (result->objective, expected, 1e-5);
    g_assert_true (result->optimal || (form > 0 && pl_project_n_signals (project) > 20));
  }
}

static void
test_known_optima (void)
{
  g_autofree char *path = test_shared_path ("cases/expected.csv");
  g_autofree char *text = NULL;

  if (!path)
    return;
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  g_auto (GStrv) rows = g_strsplit (g_strstrip (text), "\n", -1);
  g_assert_cmpuint (g_strv_length (rows), >, 10);
  for (char **row = rows + 1; *row; row++)
    check_expected_row (g_strstrip (*row));
}

static PlTime
green_after (const PlProject *project, const PlPlan *plan, int link)
{
  PlWindows near = pl_windows_of_route (project, plan, pl_plan_timing (plan, link),
                                        pl_project_station (project, link), PL_OUTBOUND);
  PlWindows far = pl_windows_of_route (project, plan, pl_plan_timing (plan, link + 1),
                                       pl_project_station (project, link + 1), PL_OUTBOUND);
  return pl_time_wrap (far.at[0].start - near.at[0].start, near.cycle);
}

static void
test_rows_of_the_study (void)
{
  static const struct {
    const char *file;
    int cycle_s, least_s[3], most_s[3], patterns[4];
  } rows[] = {{"study-500-vc50.csv",
               60,
               {30, 30, 30},
               {30, 30, 30},
               {PL_PATTERN_III, PL_PATTERN_III, PL_PATTERN_III, PL_PATTERN_III}},
              {"study-700-vc50.csv",
               84,
               {42, 42, 42},
               {42, 42, 42},
               {PL_PATTERN_III, PL_PATTERN_III, PL_PATTERN_III, PL_PATTERN_III}},
              {"study-mixed-vc50.csv",
               94,
               {35, 16, 30},
               {42, 18, 30},
               {PL_PATTERN_III, PL_PATTERN_I, PL_PATTERN_II, PL_PATTERN_I}}};

  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_autoptr (PlProject) project = load_case (rows[i].file);
    if (!project)
      return;
    project->settings =
        (PlSettings){.cycle_min = 500, .cycle_max = 1200, .cycle_step = 10, .keep = PL_KEEP_SPLITS};
    g_autoptr (PlResult) result = optimize (project, PL_METHOD_KS, NULL);
    g_assert_cmpint (pl_plan_common_cycle (result->plan), ==, rows[i].cycle_s * PL_SECOND);
    for (int signal = 0; signal < 4; signal++)
      g_assert_cmpint (pl_order_pattern (project, pl_project_current_plan (project),
                                         pl_plan_timing (result->plan, signal), signal,
                                         PL_LEG_BEHIND),
                       ==, rows[i].patterns[signal]);
    for (int link = 0; link < 3; link++) {
      g_assert_cmpint (green_after (project, result->plan, link), >=,
                       rows[i].least_s[link] * PL_SECOND);
      g_assert_cmpint (green_after (project, result->plan, link), <=,
                       rows[i].most_s[link] * PL_SECOND);
    }
  }
}

static void
test_worked_link_cost (void)
{
  static const double costs[][2] = {
      {-0.2, 0.023663}, {0, 0.014868}, {0.1, 0.112192}, {0.3, 0.157309}};
  const PlLinkTraffic traffic = {.through_vph = 851,
                                 .queued_vph = 851,
                                 .sat_flow_vph = 5250,
                                 .joining_vph = 221,
                                 .gained_vph = -191,
                                 .discharge_vph = 5250};
  const PlGreens upstream = {1, {0}, {30 / 90.0}}, downstream = {1, {0}, {40 / 90.0}}, none = {0};
  PlKsPlatoon platoon = pl_ks_platoon (&traffic, &upstream, 90);
  PlKsPair pair = {{&platoon, &platoon}, {&downstream, &none}};

  for (gsize i = 0; i < G_N_ELEMENTS (costs); i++)
    g_assert_cmpfloat_with_epsilon (pl_ks_cost (&pair, costs[i][0]), costs[i][1], 1e-6);
}

#define GRID 100

/* The cost of a link at each whole second of offset, by adding up arrivals in small steps. */
static void
add_brute_costs (const PlProject *project, const PlLinkTraffic *traffic, const PlTiming *timings[2],
                 int link, PlDirection direction, double costs[GRID])
{
  PlWindow from =
      pl_windows_of_route (project, pl_project_current_plan (project), timings[direction],
                           pl_project_station (project, link + (int) direction), direction)
          .at[0];
  PlWindow to =
      pl_windows_of_route (project, pl_project_current_plan (project), timings[!direction],
                           pl_project_station (project, link + !direction), direction)
          .at[0];
  double green = from.green / 1000.0, red = 1 - green;
  double clearance =
      MIN (green, traffic->queued_vph * red / (traffic->sat_flow_vph - traffic->queued_vph));

  for (int step = 0; step < 2000; step++) {
    double time = (step + 0.5) / 2000;
    double rate_vph =
        time < clearance
            ? traffic->sat_flow_vph
            : MAX (0, traffic->gained_vph +
                          (time < green ? traffic->through_vph : traffic->joining_vph / red));
    for (int offset = 0; offset < GRID; offset++) {
      double arrival_s = 100 * time + traffic->travel_s + (from.start - to.start) / 10.0 +
                         (direction == PL_OUTBOUND ? -offset : offset);
      if (pl_seconds_wrap (arrival_s, 100) >= to.green / 10.0)
        costs[offset] += rate_vph / traffic->discharge_vph / 2000;
    }
  }
}

/* The least cost of three signals whose first and last offsets are fixed. */
static double
brute_force (const PlProject *project, PlTime last_offset)
{
  g_autofree PlLinkTraffic *traffic = pl_link_traffic_new (
      project, pl_project_current_plan (project), pl_project_arterial (project));
  PlTiming ends[] = {*test_read_timing (project, 0), *test_read_timing (project, 2)},
           orders[PL_MAX_ORDERS];
  int n_orders =
      pl_orders_list (project, pl_project_current_plan (project), test_read_timing (project, 1),
                      pl_project_station (project, 1), PL_ROUTE_SIDES, orders);
  double least = INFINITY;

  pl_offset_set_on_clock (pl_plan_phasing (pl_project_current_plan (project), 0), &ends[0], 0);
  pl_offset_set_on_clock (pl_plan_phasing (pl_project_current_plan (project), 2), &ends[1],
                          last_offset);
  for (int i = 0; i < n_orders; i++) {
    double costs[2][GRID] = {{0}};
    for (int k = 0; k < 4; k++) {
      const PlTiming *timings[] = {k < 2 ? &ends[0] : &orders[i], k < 2 ? &orders[i] : &ends[1]};
      add_brute_costs (project, &traffic[k], timings, k / 2, k % 2, costs[k / 2]);
    }
    for (int offset = 0; offset < GRID; offset++)
      least = MIN (least, costs[0][offset] + costs[1][(GRID - offset) % GRID]);
  }
  return least;
}

static void
test_locked_ends_match_brute_force (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (11);

  for (int round = 0; round < 12; round++) {
    g_autoptr (PlProject) project = test_random_street (random, 3);
    PlTime last_offset = g_rand_int_range (random, 0, 1000);
    project->settings.keep = PL_KEEP_CYCLE | PL_KEEP_SPLITS;
    test_assignment (project, 1)->flashing_yellow_arrow = TRUE;
    pl_project_edit_signal (project, 1)->allowed_orders[0] = g_rand_int_range (random, 1, 16);
    test_timing (project, 0)->locks = test_timing (project, 2)->locks = PL_KEEP_ALL;
    pl_offset_set (pl_project_edit_current_plan (project), 0, 0);
    pl_offset_set (pl_project_edit_current_plan (project), 2, last_offset);
    g_autoptr (PlResult) result = optimize (project, PL_METHOD_KS, NULL);
    double on_grid = brute_force (project, last_offset);
    g_assert_true (result->optimal);
    g_assert_cmpfloat (result->objective, <=, on_grid + 1e-3);
    g_assert_cmpfloat (result->objective, >=,
                       on_grid - 0.012); /* half a second on the steepest slope */
  }
}

static void
test_printed_form_agrees_with_ks_for_all_pattern_sets (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  int n_equal = 0;

  for (guint allowed = 1; allowed <= PL_ALL_PATTERNS; allowed++) {
    g_autoptr (PlProject) project = test_random_street (random, 4);
    project->settings.keep = PL_KEEP_CYCLE | PL_KEEP_SPLITS;
    for (int signal = 0; signal < 4; signal++) {
      test_assignment (project, signal)->flashing_yellow_arrow = TRUE;
      pl_project_edit_signal (project, signal)->allowed_orders[0] = allowed;
    }
    g_autoptr (PlResult) ks = optimize (project, PL_METHOD_KS, NULL);
    g_autoptr (PlResult) printed = optimize (project, PL_METHOD_KS_PRINTED, NULL);
    g_assert_true (ks->optimal && printed->optimal);
    g_assert_cmpfloat (printed->objective, >, ks->objective - 1e-6);
    n_equal += printed->objective < ks->objective + 1e-6;
    for (int signal = 0; signal < 4; signal++)
      g_assert_true (pl_order_patterns (project, pl_project_current_plan (project),
                                        pl_plan_timing (printed->plan, signal), signal,
                                        PL_LEG_BEHIND) &
                     allowed);
    /* The study counts 44 N - 43 rows. */
    g_assert_nonnull (strstr (printed->model, " row_132\n"));
    g_assert_null (strstr (printed->model, " row_133\n"));
  }
  /* The printed bounds forbid the best offset only now and then. */
  g_assert_cmpint (n_equal, >=, 12);
}

static void
test_printed_bounds_can_be_infeasible (void)
{
  g_autoptr (PlProject) project = test_bare_street (2, 250, 10, 100);
  g_autoptr (GError) error = NULL;

  test_two_phase (project, 0, 0, 20, 200);
  test_two_phase (project, 1, 0, 20, 200);
  project->settings.keep = PL_KEEP_CYCLE | PL_KEEP_SPLITS;
  g_assert_null (optimize (project, PL_METHOD_KS_PRINTED, &error));
  g_assert_error (error, PL_ERROR, PL_ERROR_NO_PLAN);
  g_autoptr (PlResult) result = optimize (project, PL_METHOD_KS, NULL);
  g_assert_true (result->optimal);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/optimize/ks/known-optima", test_known_optima);
  g_test_add_func ("/optimize/ks/rows-of-the-study", test_rows_of_the_study);
  g_test_add_func ("/optimize/ks/worked-link-cost", test_worked_link_cost);
  g_test_add_func ("/optimize/ks/locked-ends-match-brute-force",
                   test_locked_ends_match_brute_force);
  g_test_add_func ("/optimize/ks/printed-form-agrees-with-ks-for-all-pattern-sets",
                   test_printed_form_agrees_with_ks_for_all_pattern_sets);
  g_test_add_func ("/optimize/ks/printed-bounds-can-be-infeasible",
                   test_printed_bounds_can_be_infeasible);
  return g_test_run ();
}
