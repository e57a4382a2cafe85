/* CBC's C interface cannot be cancelled, is not safe on two threads and follows the locale. */
#include "milp/solve.h"

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <CglGomory.hpp>
#include <CglMixedIntegerRounding2.hpp>
#include <CglProbing.hpp>
#include <ClpEventHandler.hpp>
#include <CoinPackedMatrix.hpp>
#include <CoinWarmStartBasis.hpp>
#include <OsiClpSolverInterface.hpp>

#include <cmath>
#include <vector>

namespace
{

/* Larger numbers abort the process inside Clp. */
constexpr double largest_number = 1e12;
constexpr int hint_nodes = 2000;
/* Past the deadline: the time to check the best solution, and to complete the hints instead. */
constexpr gint64 simplex_grace_us = G_USEC_PER_SEC / 4;
constexpr gint64 hint_grace_us = G_USEC_PER_SEC / 2;

bool
must_stop (const PlSolveLimits &limits)
{
  return g_cancellable_is_cancelled (limits.cancellable) ||
         (limits.deadline_us && g_get_monotonic_time () >= limits.deadline_us);
}

struct TreeStopper : CbcEventHandler {
  PlSolveLimits limits{};
  using CbcEventHandler::event;
  CbcAction event (CbcEvent kind) override
  {
    return kind == node && must_stop (limits) ? stop : noAction;
  }
  CbcEventHandler *clone () const override { return new TreeStopper (*this); }
};

/* One linear program of a long street can outlast a patient Cancel, and any time limit. */
struct SimplexStopper : ClpEventHandler {
  PlSolveLimits limits{};
  int event (Event kind) override { return kind == endOfIteration && must_stop (limits) ? 0 : -1; }
  ClpEventHandler *clone () const override { return new SimplexStopper (*this); }
};

bool
is_sane (double number)
{
  return std::fabs (number) < largest_number;
}

/* CBC answers a NaN with a crash or with a "proven optimum". */
bool
is_finite (const PlMilp *milp)
{
  for (guint i = 0; i < milp->columns->len; i++) {
    const PlMilpColumn *column = pl_milp_column (milp, static_cast<int> (i));
    if (!is_sane (column->lower) || !is_sane (column->upper) || !is_sane (column->cost))
      return false;
  }
  for (guint i = 0; i < milp->terms->len; i++)
    if (!is_sane (g_array_index (milp->terms, PlTerm, i).factor))
      return false;
  for (guint i = 0; i < milp->rows->len; i++) {
    const PlMilpRow &row = g_array_index (milp->rows, PlMilpRow, i);
    if (!(row.lower < largest_number && row.upper > -largest_number))
      return false;
  }
  return true;
}

void
load (const PlMilp *milp, bool fix_hints, OsiClpSolverInterface &program)
{
  std::vector<double> lower, upper, costs, row_lower, row_upper, factors;
  std::vector<int> columns, lengths, integers;
  std::vector<CoinBigIndex> starts;

  for (int i = 0; i < static_cast<int> (milp->columns->len); i++) {
    const PlMilpColumn *column = pl_milp_column (milp, i);
    bool fixed = fix_hints && !std::isnan (column->hint);
    lower.push_back (fixed ? CLAMP (column->hint, column->lower, column->upper) : column->lower);
    upper.push_back (fixed ? lower.back () : column->upper);
    costs.push_back (column->cost);
    if (column->integer)
      integers.push_back (i);
  }
  for (guint i = 0; i < milp->rows->len; i++) {
    const PlMilpRow &row = g_array_index (milp->rows, PlMilpRow, i);
    row_lower.push_back (std::fmax (row.lower, -COIN_DBL_MAX));
    row_upper.push_back (std::fmin (row.upper, COIN_DBL_MAX));
    starts.push_back (row.first_term);
    lengths.push_back (row.n_terms);
  }
  starts.push_back (static_cast<CoinBigIndex> (milp->terms->len));
  for (guint i = 0; i < milp->terms->len; i++) {
    columns.push_back (g_array_index (milp->terms, PlTerm, i).column);
    factors.push_back (g_array_index (milp->terms, PlTerm, i).factor);
  }
  CoinPackedMatrix rows (false, static_cast<int> (costs.size ()),
                         static_cast<int> (lengths.size ()), starts.back (), factors.data (),
                         columns.data (), starts.data (), lengths.data ());
  program.messageHandler ()->setLogLevel (0);
  program.loadProblem (rows, lower.data (), upper.data (), costs.data (), row_lower.data (),
                       row_upper.data ());
  program.setInteger (integers.data (), static_cast<int> (integers.size ()));
}

void
offer_basis (const PlMilp *milp, OsiClpSolverInterface &program)
{
  CoinWarmStartBasis basis;

  basis.setSize (program.getNumCols (), program.getNumRows ());
  for (int i = 0; i < program.getNumCols (); i++)
    basis.setStructStatus (i, pl_milp_column (milp, i)->basic ? CoinWarmStartBasis::basic
                                                              : CoinWarmStartBasis::atLowerBound);
  for (int i = 0; i < program.getNumRows (); i++)
    basis.setArtifStatus (i, CoinWarmStartBasis::atLowerBound);
  if (basis.numberBasicStructurals () == program.getNumRows ())
    program.setWarmStart (&basis);
}

void
add_cuts (CbcModel &search)
{
  CglProbing probing;
  CglGomory gomory;
  CglMixedIntegerRounding2 rounding;

  probing.setUsingObjective (1);
  search.addCutGenerator (&probing, -1);
  search.addCutGenerator (&gomory, -1);
  search.addCutGenerator (&rounding, -1);
}

void
take_values (const PlMilp *milp, const double *values, PlSolution &solution)
{
  solution.values = g_new (double, milp->columns->len);
  for (int i = 0; i < static_cast<int> (milp->columns->len); i++) {
    const PlMilpColumn *column = pl_milp_column (milp, i);
    solution.values[i] = column->integer ? std::round (values[i]) : values[i];
    solution.objective += column->cost * solution.values[i];
  }
}

PlSolution
branch_and_bound (const PlMilp *milp, const PlSolveLimits &limits, bool fix_hints,
                  const PlSolution &start)
{
  OsiClpSolverInterface program;
  SimplexStopper simplex_stopper;
  TreeStopper tree_stopper;
  PlSolution solution{};

  load (milp, fix_hints, program);
  offer_basis (milp, program);
  simplex_stopper.limits = limits;
  if (limits.deadline_us)
    simplex_stopper.limits.deadline_us += simplex_grace_us;
  program.getModelPtr ()->passInEventHandler (&simplex_stopper);
  CbcModel search (program);
  tree_stopper.limits = limits;
  search.passInEventHandler (&tree_stopper);
  search.setLogLevel (0);
  search.setCutoffIncrement (1e-7);
  if (limits.max_nodes)
    search.setMaximumNodes (limits.max_nodes);
  /* The tree's events come only after the root, whose rounds of cuts can take seconds. */
  if (limits.deadline_us) {
    search.setUseElapsedTime (true);
    search.setMaximumSeconds (std::fmax (
        0, static_cast<double> (limits.deadline_us - g_get_monotonic_time ()) / G_USEC_PER_SEC));
  }
  if (limits.cuts)
    add_cuts (search);
  if (start.values)
    search.setBestSolution (start.values, static_cast<int> (milp->columns->len), start.objective);
  search.branchAndBound ();

  /* An interrupted simplex looks like an infeasible node, so a stopped search proves nothing. */
  solution.status = must_stop (limits)             ? PL_SOLVE_STOPPED
                    : search.isProvenOptimal ()    ? PL_SOLVE_OPTIMAL
                    : search.isProvenInfeasible () ? PL_SOLVE_INFEASIBLE
                                                   : PL_SOLVE_STOPPED;
  if (g_cancellable_is_cancelled (limits.cancellable) || solution.status == PL_SOLVE_INFEASIBLE)
    return solution;
  if (search.bestSolution () && pl_milp_is_satisfied (milp, search.bestSolution ()))
    take_values (milp, search.bestSolution (), solution);
  else if ((search.bestSolution () && !must_stop (simplex_stopper.limits)) ||
           solution.status == PL_SOLVE_OPTIMAL)
    solution.status = PL_SOLVE_FAILED;
  return solution;
}

bool
has_hints (const PlMilp *milp)
{
  for (int i = 0; i < static_cast<int> (milp->columns->len); i++)
    if (!std::isnan (pl_milp_column (milp, i)->hint))
      return true;
  return false;
}

/* No exception may reach the callers, which are C. */
PlSolution
solve_safely (const PlMilp *milp, const PlSolveLimits &limits, bool fix_hints,
              const PlSolution &start)
{
  PlSolution failed{};

  failed.status = PL_SOLVE_FAILED;
  try {
    return is_finite (milp) ? branch_and_bound (milp, limits, fix_hints, start) : failed;
  } catch (...) {
    return failed;
  }
}

} // namespace

PlSolution
pl_milp_complete_hints (const PlMilp *milp, const PlSolveLimits *limits)
{
  gint64 deadline_us = limits->deadline_us ? limits->deadline_us + hint_grace_us : 0;
  PlSolution solution =
      solve_safely (milp, {hint_nodes, deadline_us, limits->cancellable, FALSE}, true, {});

  solution.status = PL_SOLVE_STOPPED;
  return solution;
}

PlSolution
pl_milp_solve (const PlMilp *milp, const PlSolveLimits *limits)
{
  PlSolution start = has_hints (milp) ? pl_milp_complete_hints (milp, limits) : PlSolution{};
  PlSolution solution = solve_safely (milp, *limits, false, start);

  pl_solution_clear (&start);
  return solution;
}

void
pl_solution_clear (PlSolution *solution)
{
  g_free (solution->values);
  solution->values = nullptr;
}
