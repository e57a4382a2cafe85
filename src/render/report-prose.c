/* The parts of the report that are text: the warnings and the method. */
#include "render/report-private.h"

#include "eval/problems.h"

#include <glib/gi18n-lib.h>

static void
add_heading (PlReport *report, const char *text)
{
  pl_report_add_heading (report, text, 5 * report->theme.font_size);
}

void
pl_report_add_warnings (PlReport *report)
{
  const PlBeforeAfter *pair = report->pair;
  g_autoptr (GArray) problems =
      pl_problems_find (pair->project, pair->after, pair->after_evaluation);

  add_heading (report, _ ("Warnings"));
  if (problems->len == 0)
    pl_report_add_paragraph (report, _ ("The checks of clearances, minimum splits, conflicts, "
                                        "capacity and queues found nothing to report."));
  for (guint i = 0; i < problems->len; i++)
    pl_report_add_bullet (report, g_array_index (problems, PlProblem, i).message);
  pl_report_add_gap (report);
}

static const char *
method_text (PlMethod method)
{
  switch (method) {
  case PL_METHOD_AUTO:
    return _ (
        "For each cycle, splits were set by equal saturation, left-turn orders and offsets by "
        "the KS-SIGNAL program, and all three were then refined on the traffic model to lower "
        "delay and stops. The result is the best found, not a proved optimum.");
  case PL_METHOD_KS:
  case PL_METHOD_KS_PRINTED:
  case PL_METHOD_KS_ORIGINAL:
    return _ (
        "Left-turn orders and offsets were chosen by the KS-SIGNAL mixed-integer program, which "
        "minimizes the delay of platoons that arrive on red.");
  case PL_METHOD_MAXBAND:
    return _ (
        "Left-turn orders and offsets were chosen by the MAXBAND mixed-integer program, which "
        "maximizes the bands through the whole street.");
  case PL_METHOD_MULTIBAND:
    return _ (
        "Left-turn orders and offsets were chosen by the MULTIBAND mixed-integer program, which "
        "gives each link a band of its own, weighted by its volume.");
  case PL_METHOD_HILL_CLIMB:
    return _ ("Offsets and splits were improved step by step on the traffic model, with the phase "
              "orders fixed. The result is the best found, not a proved optimum.");
  default:
    return _ ("The orders and offsets of the widest bands were taken as a start, and offsets and "
              "splits were then improved step by step on the traffic model. The result is the best "
              "found, not a proved optimum.");
  }
}

static void
add_origin (PlReport *report)
{
  const PlPlan *plan = report->pair->after;
  PlMethod method = PL_METHOD_AUTO;

  if (pl_method_parse (plan->method, &method, NULL)) {
    pl_report_add_paragraph (report, method_text (method));
    pl_report_add_paragraph (report, _ ("Every figure is computed from the plan as it is printed "
                                        "here, after rounding and any changes by hand."));
  } else {
    pl_report_add_paragraph (report, plan->existing
                                         ? _ ("This is the plan that runs in the street.")
                                         : _ ("This plan was set by hand."));
  }
}

void
pl_report_add_method (PlReport *report)
{
  const PlBeforeAfter *pair = report->pair;

  add_heading (report, _ ("Method"));
  add_origin (report);
  pl_report_add_paragraph (
      report,
      _ ("Delay, stops and queues come from cyclic flow profiles in steps of one second, with "
         "Robertson’s platoon dispersion, gap acceptance for permitted left turns, and a term "
         "for random and overflow delay. They are estimates for the peak 15 minutes. Every "
         "signal is evaluated as fixed-time, so actuated signals will differ in the street."));
  if (pair->before)
    pl_report_add_paragraph (
        report, _ ("Both plans are evaluated by the same model under the same volumes. In "
                   "the tables, ▲ and ▼ mark figures that rose and fell: green for the "
                   "better and red for the worse."));
  pl_report_add_paragraph (
      report,
      pair->project->practice == PL_PRACTICE_KOREAN
          ? _ ("Levels of service (LOS) follow the delay thresholds of the Korean Highway "
               "Capacity Manual of 2013.")
          : _ ("Levels of service (LOS) follow the delay thresholds of the Highway Capacity "
               "Manual, 7th edition."));
  pl_report_add_paragraph (
      report,
      _ ("A band is the longest span of time in which a vehicle at the links’ speeds meets "
         "displayed green at every signal; yellow does not count. Efficiency is both bands over "
         "twice the cycle, and attainability is both bands over the shortest greens."));
  pl_report_add_paragraph (report, _ ("An engineer should check clearances, pedestrian times and "
                                      "offsets in the field before this plan goes into service."));
}
