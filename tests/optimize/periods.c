/* A signal's order is the same in all periods, unless the settings let it differ. */
#include "optimize/periods.h"

#include "optimize/range.h"
#include "support/bare-street.h"

#include <string.h>

#define N_SIGNALS 3

enum { QUIET, BUSY, N_PERIODS };

/* All lefts lead. A link takes a quarter of the cycle, so only lead-lag serves both ways. */
static PlProject *
make_day (void)
{
  static const double splits_s[] = {20, 40, 16, 24, 20, 40, 16, 24};
  static const double volumes_vph[] = {60, 300, 30, 60, 60, 300, 30, 60};
  PlProject *project = test_bare_street (N_SIGNALS, 375, 15, 100);

  for (int signal = 0; signal < N_SIGNALS; signal++) {
    test_eight_phase (project, signal, splits_s, volumes_vph);
    test_set_clearance (project, signal, 3, 1);
  }
  pl_project_edit_current_plan (project)->existing = TRUE;
  PlPeriod *period = pl_period_copy (pl_project_period (project, QUIET));
  period->name = "Evening";
  g_ptr_array_add (project->periods, period);
  PlPlan *plan = pl_plan_copy (pl_project_current_plan (project));
  plan->period = BUSY;
  g_ptr_array_add (project->plans, plan);
  /* With traffic one way alone, the quiet period has no use for another order. */
  for (int signal = 0; signal < N_SIGNALS; signal++)
    test_count (project, signal, PL_INBOUND, PL_TURN_THROUGH)->volume_vph = 0;
  project->settings.method = PL_METHOD_KS;
  project->settings.keep = PL_KEEP_CYCLE | PL_KEEP_SPLITS;
  project->settings.orders_by_period = FALSE;
  return project;
}

/* The street runs on 100 s. */
static void
test_the_range_to_search_reaches_the_existing_cycle (void)
{
  g_autoptr (PlProject) project = make_day ();

  project->settings.keep = PL_KEEP_NOTHING;
  project->settings.cycle_min = 60 * PL_SECOND;
  project->settings.cycle_max = 90 * PL_SECOND;
  project->settings.cycle_step = 15 * PL_SECOND;
  project->settings.widen_cycles = TRUE;
  g_assert_cmpint (pl_cycle_range_to_search (project).least, ==, 60 * PL_SECOND);
  g_assert_cmpint (pl_cycle_range_to_search (project).most, ==, 105 * PL_SECOND);
  project->settings.widen_cycles = FALSE;
  g_assert_cmpint (pl_cycle_range_to_search (project).most, ==, 90 * PL_SECOND);
}

static GPtrArray *
optimize (const PlProject *project, int first_plan, int count)
{
  PlRequest request = {.settings = project->settings};
  g_autoptr (GError) error = NULL;
  GPtrArray *results = pl_optimize_periods (
      project, (const PlPlan *const *) project->plans->pdata + first_plan, count, &request, &error);

  g_assert_no_error (error);
  return results;
}

static PlPlan *
plan_of (const GPtrArray *results, int index)
{
  return ((PlResult *) results->pdata[index])->plan;
}

static gboolean
same_order_at (const PlPlan *a, const PlPlan *b, int controller)
{
  return memcmp (pl_plan_timing (a, controller)->positions,
                 pl_plan_timing (b, controller)->positions, PL_PHASE_SLOTS) == 0;
}

static gboolean
same_orders (const PlPlan *a, const PlPlan *b)
{
  for (int controller = 0; controller < N_SIGNALS; controller++)
    if (!same_order_at (a, b, controller))
      return FALSE;
  return TRUE;
}

static int
count_warnings (const GPtrArray *results, const char *part)
{
  int count = 0;

  for (guint i = 0; i < results->len; i++) {
    const GPtrArray *warnings = ((const PlResult *) results->pdata[i])->warnings;
    for (guint k = 0; k < warnings->len; k++)
      count += strstr (warnings->pdata[k], part) != NULL;
  }
  return count;
}

static void
test_one_period_keeps_its_orders (void)
{
  g_autoptr (PlProject) project = make_day ();
  g_autoptr (GPtrArray) held = optimize (project, BUSY, 1);

  g_assert_true (same_orders (plan_of (held, 0), pl_project_plan (project, QUIET)));
  g_assert_cmpint (count_warnings (held, "Leads and lags"), ==, 1);
  project->settings.orders_by_period = TRUE;
  g_autoptr (GPtrArray) own = optimize (project, BUSY, 1);
  g_assert_false (same_orders (plan_of (own, 0), pl_project_plan (project, QUIET)));
  g_assert_cmpint (count_warnings (own, "Leads and lags"), ==, 0);
}

static void
test_all_periods_follow_the_busiest (void)
{
  g_autoptr (PlProject) project = make_day ();
  g_autoptr (GPtrArray) shared = optimize (project, QUIET, N_PERIODS);

  g_assert_false (same_orders (plan_of (shared, BUSY), pl_project_plan (project, BUSY)));
  g_assert_true (same_orders (plan_of (shared, QUIET), plan_of (shared, BUSY)));
  g_assert_cmpint (plan_of (shared, QUIET)->period, ==, QUIET);
  g_assert_cmpint (count_warnings (shared, "Leads and lags"), ==, 1);
  g_assert_cmpint (count_warnings (shared, "Evening"), ==, 1);
  project->settings.orders_by_period = TRUE;
  g_autoptr (GPtrArray) own = optimize (project, QUIET, N_PERIODS);
  g_assert_false (same_orders (plan_of (own, QUIET), plan_of (own, BUSY)));
}

static void
test_a_period_follows_the_proposal_of_another (void)
{
  g_autoptr (PlProject) project = make_day ();
  g_autoptr (GPtrArray) day = optimize (project, QUIET, N_PERIODS);

  g_ptr_array_add (project->plans, pl_plan_copy (plan_of (day, BUSY)));
  g_autoptr (GPtrArray) again = optimize (project, QUIET, 1);
  g_assert_true (same_orders (plan_of (again, 0), plan_of (day, BUSY)));
}

/* The quiet period permits its lefts, so lead-lag would trap them; or it has its orders locked. */
static void
test_an_order_that_one_period_cannot_run_is_chosen_in_none (void)
{
  for (int locked = 0; locked < 2; locked++) {
    g_autoptr (PlProject) project = make_day ();
    for (int signal = 0; signal < N_SIGNALS; signal++)
      for (int leg = 0; leg < 2; leg++)
        if (locked)
          test_timing (project, signal)->locks = PL_KEEP_ORDER;
        else
          test_phases (project, signal, leg, PL_TURN_LEFT)->permitted_phases =
              test_phases (project, signal, leg, PL_TURN_THROUGH)->protected_phases;
    g_autoptr (GPtrArray) results = optimize (project, QUIET, N_PERIODS);
    g_assert_true (same_orders (plan_of (results, QUIET), plan_of (results, BUSY)));
  }
}

static void
test_an_order_that_is_not_allowed_still_changes (void)
{
  g_autoptr (PlProject) project = make_day ();

  pl_project_edit_signal (project, 1)->allowed_orders[0] = PL_PATTERN_BIT (PL_PATTERN_IV);
  g_autoptr (GPtrArray) results = optimize (project, BUSY, 1);
  g_assert_false (same_order_at (plan_of (results, 0), pl_project_plan (project, BUSY), 1));
  g_assert_true (same_order_at (plan_of (results, 0), pl_project_plan (project, BUSY), 0));
  g_assert_cmpint (count_warnings (results, "Street 2 cannot keep"), ==, 1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/optimize/periods/one", test_one_period_keeps_its_orders);
  g_test_add_func ("/optimize/periods/all", test_all_periods_follow_the_busiest);
  g_test_add_func ("/optimize/periods/proposal", test_a_period_follows_the_proposal_of_another);
  g_test_add_func ("/optimize/periods/unfollowed",
                   test_an_order_that_one_period_cannot_run_is_chosen_in_none);
  g_test_add_func ("/optimize/periods/not-allowed",
                   test_an_order_that_is_not_allowed_still_changes);
  g_test_add_func ("/optimize/periods/range", test_the_range_to_search_reaches_the_existing_cycle);
  return g_test_run ();
}
