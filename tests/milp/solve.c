#include "milp/solve.h"

#include <math.h>

/* Maximize 5x + 4y with 6x + 4y <= 24 and 1 <= x + 2y <= 6: 21 when relaxed, 20 in integers. */
static PlMilp *
textbook_model (void)
{
  PlMilp *milp = pl_milp_new ();
  int x = pl_milp_integer (milp, "x", -2, 10, -5), y = pl_milp_integer (milp, "y", 0, 10, -4);

  pl_milp_row (milp, -INFINITY, 24);
  pl_milp_term (milp, y, 4);
  pl_milp_term (milp, x, 2.5);
  pl_milp_term (milp, x, 3.5);
  pl_milp_row (milp, 1, 6);
  pl_milp_term (milp, x, 1);
  pl_milp_term (milp, y, 2);
  return milp;
}

static void
test_finds_the_integer_optimum (void)
{
  g_autoptr (PlMilp) milp = textbook_model ();
  g_auto (PlSolution) solution = pl_milp_solve (milp, &(PlSolveLimits){0});

  g_assert_cmpint (solution.status, ==, PL_SOLVE_OPTIMAL);
  g_assert_cmpfloat (solution.objective, ==, -20);
  g_assert_cmpfloat (solution.values[0], ==, 4);
  g_assert_true (pl_milp_is_satisfied (milp, (double[]){3.9999999, 0}));
  g_assert_false (pl_milp_is_satisfied (milp, (double[]){3, 1.5}));
  g_assert_false (pl_milp_is_satisfied (milp, (double[]){4, 1}));
}

static void
test_poor_hint_does_not_hide_the_optimum (void)
{
  g_autoptr (PlMilp) milp = textbook_model ();

  pl_milp_column (milp, 0)->hint = 1;
  g_auto (PlSolution) solution = pl_milp_solve (milp, &(PlSolveLimits){0});
  g_assert_cmpfloat (solution.objective, ==, -20);
}

static void
test_infeasible_model_gives_no_numbers (void)
{
  g_autoptr (PlMilp) milp = pl_milp_new ();

  pl_milp_row (milp, 0.5, 0.5);
  pl_milp_term (milp, pl_milp_real (milp, "w", -2.4, -1.6, 1), 1);
  pl_milp_modulo (milp, 1);
  g_auto (PlSolution) solution = pl_milp_solve (milp, &(PlSolveLimits){0});
  g_assert_cmpint (solution.status, ==, PL_SOLVE_INFEASIBLE);
  g_assert_null (solution.values);
}

static void
test_modulo_reaches_below_zero (void)
{
  g_autoptr (PlMilp) milp = pl_milp_new ();

  pl_milp_row (milp, 0.25, 0.25);
  pl_milp_term (milp, pl_milp_real (milp, "w", -3, 3, 1), 1);
  pl_milp_modulo (milp, 1);
  g_auto (PlSolution) solution = pl_milp_solve (milp, &(PlSolveLimits){0});
  g_assert_cmpfloat_with_epsilon (solution.objective, -2.75, 1e-9);
}

static void
test_nan_never_reaches_the_solver (void)
{
  g_autoptr (PlMilp) milp = textbook_model ();

  pl_milp_column (milp, 0)->cost = NAN;
  g_assert_cmpint (pl_milp_solve (milp, &(PlSolveLimits){0}).status, ==, PL_SOLVE_FAILED);
  pl_milp_column (milp, 0)->cost = 1;
  pl_milp_constant (milp, NAN);
  g_assert_cmpint (pl_milp_solve (milp, &(PlSolveLimits){0}).status, ==, PL_SOLVE_FAILED);
}

static void
test_cancelled_solve_proves_nothing (void)
{
  g_autoptr (PlMilp) milp = textbook_model ();
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();

  g_cancellable_cancel (cancellable);
  g_assert_cmpint (pl_milp_solve (milp, &(PlSolveLimits){.cancellable = cancellable}).status, ==,
                   PL_SOLVE_STOPPED);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/milp/solve/finds-the-integer-optimum", test_finds_the_integer_optimum);
  g_test_add_func ("/milp/solve/poor-hint-does-not-hide-the-optimum",
                   test_poor_hint_does_not_hide_the_optimum);
  g_test_add_func ("/milp/solve/infeasible-model-gives-no-numbers",
                   test_infeasible_model_gives_no_numbers);
  g_test_add_func ("/milp/solve/modulo-reaches-below-zero", test_modulo_reaches_below_zero);
  g_test_add_func ("/milp/solve/nan-never-reaches-the-solver", test_nan_never_reaches_the_solver);
  g_test_add_func ("/milp/solve/cancelled-solve-proves-nothing",
                   test_cancelled_solve_proves_nothing);
  return g_test_run ();
}
