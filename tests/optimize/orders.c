/* The orders that the methods choose: on the cross street, and under a proposal's own phasing. */
#include "optimize/optimize.h"

#include "base/error.h"
#include "eval/problems/problems.h"
#include "support/bare-street.h"
#include "support/plan-oracle.h"

#include <string.h>

#define N_SIGNALS 3
#define MIDDLE 1

/* The first of a street's four phases. It and the phase four after it are the lefts. */
enum { ARTERIAL = 1, CROSS_STREET = 3 };

/* Whether the left from the even leg and that from the odd one lead, in patterns I to IV. */
static const gboolean leads[][2] = {{TRUE, FALSE}, {FALSE, TRUE}, {TRUE, TRUE}, {FALSE, FALSE}};

/* The phase of the left from the even (0) or the odd (1) leg. The oncoming through is the next. */
static int
left_phase (int street, int side)
{
  return street + 4 * (street == ARTERIAL ? !side : side);
}

static void
set_pattern (PlProject *project, int street, PlPattern pattern)
{
  guint8 *positions = test_timing (project, MIDDLE)->positions;

  for (int side = 0; side < 2; side++) {
    positions[left_phase (street, side)] = leads[pattern][side] ? 1 : 2;
    positions[left_phase (street, side) + 1] = leads[pattern][side] ? 2 : 1;
  }
}

static PlPattern
read_pattern (const PlPlan *plan, int street)
{
  const guint8 *positions = pl_plan_timing (plan, MIDDLE)->positions;
  int even = left_phase (street, 0), odd = left_phase (street, 1);
  PlPattern pattern = PL_PATTERN_I;

  while (leads[pattern][0] != (positions[even] < positions[even + 1]) ||
         leads[pattern][1] != (positions[odd] < positions[odd + 1]))
    pattern++;
  return pattern;
}

/* All lefts are protected and lead. Those of the cross streets send platoons along the arterial. */
static PlProject *
make_street (void)
{
  static const double splits_s[] = {14, 40, 22, 24, 14, 40, 22, 24};
  static const double volumes_vph[] = {40, 250, 130, 100, 40, 250, 130, 100};
  PlProject *project = test_bare_street (N_SIGNALS, 330, 15, 100);

  for (int signal = 0; signal < N_SIGNALS; signal++) {
    test_eight_phase (project, signal, splits_s, volumes_vph);
    test_set_clearance (project, signal, 3, 1);
  }
  pl_project_edit_current_plan (project)->existing = TRUE;
  project->settings.cycle_min = project->settings.cycle_max = 100 * PL_SECOND;
  project->settings.widen_cycles = project->settings.half_cycles = FALSE;
  return project;
}

static void
propose (PlProject *project)
{
  PlPlan *proposal = pl_plan_copy (pl_project_current_plan (project));

  proposal->existing = FALSE;
  project->current_plan = (int) project->plans->len;
  g_ptr_array_add (project->plans, proposal);
}

static void
permit_lefts (PlProject *project, int even_leg)
{
  for (int leg = even_leg; leg < even_leg + 2; leg++) {
    PlMovementPhases *movements = test_assignment (project, MIDDLE)->movements[leg];
    movements[PL_TURN_LEFT].permitted_phases = movements[PL_TURN_THROUGH].protected_phases;
  }
}

static void
allow_on_cross_street (PlProject *project, guint patterns)
{
  pl_project_edit_signal (project, MIDDLE)->allowed_orders[1] = patterns;
}

static PlResult *
optimize (const PlProject *project, PlMethod method, GError **error)
{
  PlRequest request = {.settings = project->settings};

  request.settings.method = method;
  return pl_optimize (project, pl_project_current_plan (project), &request, error);
}

static PlPattern
optimize_pattern (const PlProject *project, PlMethod method, int street)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PlResult) result = optimize (project, method, &error);

  g_test_message ("%s", pl_method_name (method));
  g_assert_no_error (error);
  g_assert (result);
  test_assert_timing_is_safe (project, result->plan, MIDDLE);
  return read_pattern (result->plan, street);
}

static void
assert_refuses (const PlProject *project, PlMethod method, const char *reason)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PlResult) result = optimize (project, method, &error);

  g_assert_null (result);
  g_assert_error (error, PL_ERROR, PL_ERROR_NO_PLAN);
  g_assert_cmpstr (error->message, ==, reason);
}

static void
assert_all_refuse (const PlProject *project, const char *reason)
{
  for (PlMethod method = 0; method < PL_N_METHODS; method++)
    assert_refuses (project, method, reason);
}

static void
test_cross_street_keeps_its_allowed_order (void)
{
  gboolean tempted = FALSE;

  for (PlPattern pattern = 0; pattern < PL_N_PATTERNS; pattern++) {
    g_autoptr (PlProject) project = make_street ();
    set_pattern (project, CROSS_STREET, pattern);
    tempted |= optimize_pattern (project, PL_METHOD_AUTO, CROSS_STREET) != pattern;
    allow_on_cross_street (project, PL_PATTERN_BIT (pattern));
    for (PlMethod method = 0; method < PL_N_METHODS; method++)
      g_assert_cmpint (optimize_pattern (project, method, CROSS_STREET), ==, pattern);
  }
  g_assert_true (tempted);
}

/* The plan in the street is the best there is, so the default method would like to keep it. */
static void
test_cross_street_reaches_an_allowed_order (void)
{
  g_autoptr (PlProject) project = make_street ();
  g_autoptr (PlResult) best = optimize (project, PL_METHOD_AUTO, NULL);

  for (int signal = 0; signal < N_SIGNALS; signal++)
    *test_timing (project, signal) = *pl_plan_timing (best->plan, signal);
  for (PlPattern pattern = 0; pattern < PL_N_PATTERNS; pattern++) {
    allow_on_cross_street (project, PL_PATTERN_BIT (pattern));
    for (PlMethod method = 0; method < PL_N_METHODS; method++)
      g_assert_cmpint (optimize_pattern (project, method, CROSS_STREET), ==, pattern);
  }
}

static void
test_cross_street_passes_over_an_allowed_order_that_traps (void)
{
  g_autoptr (PlProject) project = make_street ();

  test_set_link (project, 0, 150);
  test_set_link (project, 1, 600);
  permit_lefts (project, PL_LEG_RIGHT);
  allow_on_cross_street (project, PL_PATTERN_BIT (PL_PATTERN_I) | PL_PATTERN_BIT (PL_PATTERN_IV));
  for (PlMethod method = 0; method < PL_N_METHODS; method++)
    g_assert_cmpint (optimize_pattern (project, method, CROSS_STREET), ==, PL_PATTERN_IV);

  /* That takes nothing from the choice on the arterial. */
  g_autoptr (PlResult) led = optimize (project, PL_METHOD_KS, NULL);
  set_pattern (project, CROSS_STREET, PL_PATTERN_IV);
  g_autoptr (PlResult) lagged = optimize (project, PL_METHOD_KS, NULL);
  g_assert_cmpint (read_pattern (lagged->plan, ARTERIAL), !=, PL_PATTERN_III);
  g_assert_cmpfloat_with_epsilon (led->objective, lagged->objective, 1e-9);
}

static void
test_kept_order_that_the_cross_street_forbids_is_refused (void)
{
  static const char reason[] =
      "The cross street of Street 2 runs left-turn pattern I, which is not "
      "allowed there and cannot change; allow it, or let the order change";
  g_autoptr (PlProject) project = make_street ();

  set_pattern (project, CROSS_STREET, PL_PATTERN_I);
  allow_on_cross_street (project, PL_PATTERN_BIT (PL_PATTERN_II));
  project->settings.keep = PL_KEEP_ORDER;
  assert_all_refuse (project, reason);
  project->settings.keep = PL_KEEP_NOTHING;
  test_timing (project, MIDDLE)->locks = PL_KEEP_ORDER;
  assert_all_refuse (project, reason);

  const PlPlan *plan = pl_project_current_plan (project);
  g_autoptr (PlEvaluation) evaluation = pl_evaluate (project, plan);
  g_autoptr (GArray) problems = pl_problems_find (project, plan, evaluation);
  g_assert_cmpuint (problems->len, >, 0);
  g_assert_cmpstr (
      g_array_index (problems, PlProblem, 0).message, ==,
      "Street 2: its cross street runs left-turn pattern I, which is not allowed there");
}

/* Lead-lag is safe with protected lefts, and traps one of them once they are permitted too. */
static void
test_trap_of_a_proposed_phasing_is_not_inherited (void)
{
  for (int street = ARTERIAL; street <= CROSS_STREET; street += 2) {
    g_autoptr (PlProject) project = make_street ();
    set_pattern (project, street, PL_PATTERN_I);
    propose (project);
    permit_lefts (project, street - 1);
    for (PlMethod method = 0; method < PL_N_METHODS; method++)
      g_assert_cmpint (optimize_pattern (project, method, street), >=, PL_PATTERN_III);

    project->settings.keep = PL_KEEP_ORDER;
    assert_refuses (
        project, PL_METHOD_AUTO,
        "Street 2 would get a yellow trap in the order that it keeps. Let the order change, "
        "free its splits, protect its lefts or give it a flashing yellow arrow.");
    project->settings.keep = PL_KEEP_NOTHING;
    pl_project_edit_signal (project, MIDDLE)->allowed_orders[street / 2] =
        PL_PATTERN_BIT (PL_PATTERN_I);
    assert_refuses (
        project, PL_METHOD_AUTO,
        "Street 2 would get a yellow trap in every order that it may run. Allow another "
        "left-turn pattern, free its splits, protect its lefts or give it a flashing "
        "yellow arrow.");
  }
}

static void
test_trap_in_the_street_may_stay (void)
{
  g_autoptr (PlProject) project = make_street ();

  set_pattern (project, ARTERIAL, PL_PATTERN_I);
  permit_lefts (project, PL_LEG_BEHIND);
  propose (project);
  project->settings.keep = PL_KEEP_ORDER;
  g_autoptr (PlResult) result = optimize (project, PL_METHOD_AUTO, NULL);
  g_assert_nonnull (result);
  g_assert_cmpint (read_pattern (result->plan, ARTERIAL), ==, PL_PATTERN_I);
}

static gboolean
warns_of_existing_plan (const PlResult *result)
{
  for (guint i = 0; i < result->warnings->len; i++)
    if (strstr (g_ptr_array_index (result->warnings, i), "The existing plan has less delay"))
      return TRUE;
  return FALSE;
}

/* The splits in the street are for other phases, and mean nothing under the proposal's. */
static void
test_plan_in_the_street_is_read_by_its_own_phasing (void)
{
  g_autoptr (PlProject) project = make_street ();

  propose (project);
  /* Split phasing on the cross street, where the street's splits would add up to 146 s. */
  test_add_phase (project, MIDDLE, 3, 211, 11);
  test_add_phase (project, MIDDLE, 8, 212, 12);
  test_add_phase (project, MIDDLE, 7, 311, 11);
  test_add_phase (project, MIDDLE, 4, 312, 12);
  test_set_clearance (project, MIDDLE, 3, 1);
  g_autoptr (GError) error = NULL;
  g_autoptr (PlResult) result = optimize (project, PL_METHOD_AUTO, &error);
  g_assert_no_error (error);
  g_assert (result);
  g_assert_true (warns_of_existing_plan (result));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/optimize/orders/cross-street/kept", test_cross_street_keeps_its_allowed_order);
  g_test_add_func ("/optimize/orders/cross-street/reached",
                   test_cross_street_reaches_an_allowed_order);
  g_test_add_func ("/optimize/orders/cross-street/safe",
                   test_cross_street_passes_over_an_allowed_order_that_traps);
  g_test_add_func ("/optimize/orders/cross-street/refused",
                   test_kept_order_that_the_cross_street_forbids_is_refused);
  g_test_add_func ("/optimize/orders/trap/proposed",
                   test_trap_of_a_proposed_phasing_is_not_inherited);
  g_test_add_func ("/optimize/orders/trap/existing", test_trap_in_the_street_may_stay);
  g_test_add_func ("/optimize/orders/own-phasing",
                   test_plan_in_the_street_is_read_by_its_own_phasing);
  return g_test_run ();
}
