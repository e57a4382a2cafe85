/* The parts of the report that are text: the warnings and the method. */
#include "render/report/private.h"

#include "eval/problems/problems.h"
#include "model/control/origin.h"
#include "model/network/surroundings.h"
#include "model/street/routes.h"
#include "render/canvas/wording.h"
#include "render/review/count-table.h"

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
  for (guint i = 0; i < problems->len; i++) {
    const PlProblem *problem = &g_array_index (problems, PlProblem, i);
    g_autofree char *text = g_strdup_printf (
        pl_problem_is_error (problem) ? _ ("Error at %s") : "%s", problem->message);
    pl_report_add_bullet (report, text);
  }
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
  case PL_METHOD_BAND_HILL_CLIMB:
    return _ ("The orders and offsets of the widest bands were taken as a start, and offsets and "
              "splits were then improved step by step on the traffic model. The result is the best "
              "found, not a proved optimum.");
  case PL_N_METHODS:
    break;
  }
  g_assert_not_reached ();
}

static void
add_network_method (PlReport *report, PlMethod method)
{
  if (method == PL_METHOD_AUTO) {
    pl_report_add_paragraph (
        report,
        _ ("The network was timed zone by zone, the largest first, and each against those that "
           "were done. For each cycle, splits were set by equal saturation, and left-turn orders "
           "and offsets by the KS-SIGNAL program, route by route: first those with least bands, "
           "then the heaviest. All three were then refined on the traffic model of every link, to "
           "lower delay and stops. The result is the best found, not a proved optimum."));
    if (report->pair->project->settings.choose_zones)
      pl_report_add_paragraph (report,
                               _ ("The method may part a network that is one zone, where cycles of "
                                  "their own save more than the lost progression costs."));
    return;
  }
  const PlPlanOrigin *origin = report->pair->after->origin;
  pl_report_add_paragraph (report, method_text (method));
  if (origin && *origin->route) {
    g_autofree char *text = g_strdup_printf (
        _ ("This method timed the route “%s”, and held all other signals as they were."),
        origin->route);
    pl_report_add_paragraph (report, text);
    return;
  }
  pl_report_add_paragraph (report,
                           method == PL_METHOD_HILL_CLIMB
                               ? _ ("The network was timed zone by zone, the largest first, and "
                                    "each against those that were done.")
                               : _ ("This method times one route, the one that was chosen when it "
                                    "ran, and holds all other signals as they were."));
}

static void
add_limit (PlReport *report, char *text)
{
  pl_report_add_bullet (report, text);
  g_free (text);
}

/* A plan does not record the settings that it was made under, so these are the project's. */
static void
add_limits (PlReport *report)
{
  const PlSettings *settings = &report->pair->project->settings;
  gboolean seeks_band =
      settings->band_worth_pct > 0 && pl_project_n_routes (report->pair->project) == 1;

  if (settings->max_v_c == 0 && settings->max_delay_s == 0 && !seeks_band &&
      settings->order_gain_pct == 0 && settings->orders_by_period && !settings->choose_force_offs)
    return;
  pl_report_add_paragraph (report, _ ("By the project’s settings the method aims at the following, "
                                      "which heavy traffic may rule out:"));
  if (settings->max_v_c > 0)
    add_limit (report, g_strdup_printf (_ ("A v/c of at most %s in every lane group"),
                                        pl_number_text (settings->max_v_c).text));
  if (settings->max_delay_s > 0)
    add_limit (report, g_strdup_printf (_ ("A delay of at most %s s in every lane group"),
                                        pl_number_text (settings->max_delay_s).text));
  if (seeks_band)
    add_limit (report,
               g_strdup_printf (_ ("A band both ways, if it adds at most %s %% to delay and stops"),
                                pl_number_text (settings->band_worth_pct).text));
  if (settings->order_gain_pct > 0)
    add_limit (report,
               g_strdup_printf (_ ("No new lead or lag that saves less than %s %% at its signal"),
                                pl_number_text (settings->order_gain_pct).text));
  if (!settings->orders_by_period)
    pl_report_add_bullet (report, _ ("The same leads and lags in all periods"));
  if (settings->choose_force_offs)
    pl_report_add_bullet (report,
                          _ ("Fixed force-offs in place of floating ones, where they help"));
  report->y += report->theme.font_size / 2;
}

static void
add_origin (PlReport *report)
{
  const PlPlan *plan = report->pair->after;
  PlMethod method = PL_METHOD_AUTO;

  if (!pl_method_parse (plan->method, &method, NULL)) {
    pl_report_add_paragraph (report, plan->existing
                                         ? _ ("This is the plan that runs in the street.")
                                         : _ ("This plan was set by hand."));
    return;
  }
  if (pl_project_is_one_street (report->pair->project))
    pl_report_add_paragraph (report, method_text (method));
  else
    add_network_method (report, method);
  if (method == PL_METHOD_AUTO)
    add_limits (report);
  pl_report_add_paragraph (report, _ ("The method leaves alone whatever was kept or locked. Every "
                                      "figure is computed from the plan as it is printed here, "
                                      "after rounding and any changes by hand."));
}

static void
add_extent (PlReport *report)
{
  const PlProject *project = report->pair->project;
  g_autoptr (GString) weights = g_string_new (NULL);

  if (!pl_project_is_one_street (project))
    pl_report_add_paragraph (
        report,
        _ ("Platoons are followed along every link, around loops and one-way streets, and turn in "
           "the counted shares. Drivers do not change their ways when the plan changes."));
  if (pl_project_surroundings (project, report->pair->after))
    pl_report_add_paragraph (
        report,
        _ ("The next signals on the cross streets are modeled as fixed neighbors: they keep their "
           "timing, and send platoons. Their delay is in only those figures that say so."));
  for (int index = 0; index < pl_project_n_routes (project); index++) {
    const PlRoute *route = pl_project_route (project, index);
    if (route->weight != 1)
      g_string_append_printf (weights, "%s%s ×%s", weights->len ? ", " : "",
                              pl_route_label (project, route), pl_number_text (route->weight).text);
  }
  g_autofree char *text = g_strdup_printf (
      _ ("Where plans are ranked, the traffic that follows these routes is weighted: %s."),
      weights->str);
  if (weights->len > 0)
    pl_report_add_paragraph (report, text);
}

static void
add_model (PlReport *report)
{
  const PlSettings *settings = &report->pair->project->settings;
  g_autofree char *weights = g_strdup_printf (_ ("Where plans are ranked, a stop counts as %s s of "
                                                 "delay, and a second’s wait on foot as %s s."),
                                              pl_number_text (settings->stop_weight_s).text,
                                              pl_number_text (settings->pedestrian_weight).text);

  pl_report_add_paragraph (
      report,
      _ ("Delay, stops and queues come from cyclic flow profiles in steps of one second, with "
         "Robertson’s platoon dispersion, gap acceptance for permitted left turns, and a term "
         "for random and overflow delay. They are estimates for the peak 15 minutes."));
  pl_report_add_paragraph (
      report, settings->pretimed
                  ? _ ("Every signal is evaluated as fixed-time, so actuated signals will differ "
                       "in the street.")
                  : _ ("Actuated signals are evaluated as they run: a phase ends early or is "
                       "skipped when its traffic allows, and the coordinated phases get that time. "
                       "Their splits are maximums."));
  pl_report_add_paragraph (
      report, settings->drivers == PL_DRIVERS_HCM
                  ? _ ("Drivers’ gaps and lost times are those of the US Highway Capacity Manual.")
                  : _ ("Drivers’ gaps and lost times are Platoon’s own. Permitted left turns wait "
                       "for longer gaps than in the US Highway Capacity Manual."));
  pl_report_add_paragraph (report, weights);
  add_extent (report);
  if (report->pair->before)
    pl_report_add_paragraph (
        report, _ ("Both plans are evaluated by the same model under the same volumes. In "
                   "the tables, ▲ and ▼ mark figures that rose and fell: green for the "
                   "better and red for the worse. Small changes are not marked."));
  pl_report_add_paragraph (
      report, _ ("A band is the longest span of time in which a vehicle at the links’ speeds meets "
                 "programmed green at every signal; yellow and early returns do not count. "
                 "Efficiency is both bands over "
                 "twice the cycle, and attainability is both bands over the shortest greens."));
}

/* What timing/saturation.c, eval/flow/delay.c and edit/phasing/calculators.c take from each manual.
 */
static const char *const manuals[][4] = {
    [PL_PRACTICE_US] =
        {N_ ("Saturation flows that were not typed or imported use factors of the Highway Capacity "
             "Manual (HCM), 7th edition: lane width, heavy vehicles, grade, city center, lane use, "
             "turns and, simplified, pedestrians. Parking, buses and bicycles are left out."),
         N_ ("Delay is the wait in the modeled queue, the HCM’s incremental delay d2, and the "
             "hold-up from full bays and short links. No queue is carried over from an earlier "
             "period."),
         N_ ("Levels of service (LOS) follow the HCM’s thresholds for signals: A to E end at 10, "
             "20, 35, 55 and 80 s of delay, and a lane group over capacity is F. Arterial LOS goes "
             "by "
             "the HCM’s thresholds for travel speed."),
         N_ ("Yellow, all-red and pedestrian times are printed as they were entered. Where "
             "Platoon’s calculator for US practice supplied them, they follow the ITE kinematic "
             "formulas and the Manual on Uniform Traffic Control Devices (MUTCD), 11th edition, "
             "section 4I.06: a walk of at least 7 s, and walking speeds of 3.5 and 3 ft/s. These "
             "figures were checked against quotations of that section, and not the manual "
             "itself.")},
    [PL_PRACTICE_KOREAN] =
        {N_ ("Saturation flows that were not typed or imported use factors of the Korean Highway "
             "Capacity Manual (KHCM) of 2013: lane width, grade, heavy vehicles, lane use and "
             "turns, with left turns at a radius of 15 m. U-turn shares, curbside friction and the "
             "manual’s own lane groups are left out."),
         N_ ("Delay is the wait in the modeled queue, the incremental delay d2, and the hold-up "
             "from full bays and short links. The KHCM’s progression factors are not used, and no "
             "queue is carried over from an earlier period. The term d2 and, simplified, the "
             "effect of pedestrians follow the US Highway Capacity Manual, 7th edition."),
         N_ ("Levels of service (LOS) follow the KHCM’s thresholds for signals: A to FF end at 15, "
             "30, 50, 70, 100, 220 and 340 s of delay. Arterial LOS goes by the "
             "thresholds for travel speed of the same edition."),
         N_ ("Yellow, all-red and pedestrian times are printed as they were entered. Where "
             "Platoon’s calculator for Korean practice supplied them, the change interval follows "
             "the National Police Agency’s manual for installing and managing traffic signals of "
             "2008, and pedestrians get 7 s and the time to cross.")},
};

/* Without a summary, the lines to sign on follow, and stay on one page with all of this. */
static void
add_manuals (PlReport *report)
{
  const char *const *texts = manuals[report->pair->project->practice];
  const char *limits = _ ("Platoon implements only these parts and claims no "
                          "conformance with any manual. Its figures will differ from "
                          "those of a manual’s worksheets.");
  gboolean signed_here = !(report->options.parts & PL_PART_SUMMARY);
  double ending = pl_report_paragraph_height (report, limits) +
                  (signed_here ? pl_report_approval_height (report) : 0);
  double height = ending;

  for (gsize i = 0; i < G_N_ELEMENTS (manuals[0]); i++)
    height += pl_report_paragraph_height (report, _ (texts[i]));
  pl_report_add_heading (report, _ ("Manuals"), height);
  for (gsize i = 0; i < G_N_ELEMENTS (manuals[0]); i++)
    pl_report_add_paragraph (report, _ (texts[i]));
  /* Small paper cannot hold it all. */
  pl_report_need (report, ending);
  pl_report_add_paragraph (report, limits);
  if (signed_here)
    pl_report_add_approval (report);
}

void
pl_report_add_method (PlReport *report)
{
  add_heading (report, _ ("Method"));
  add_origin (report);
  add_model (report);
  report->y += 0.8 * report->theme.font_size;
  pl_report_add_table (report, pl_table_of_counts (report->pair->project));
  add_manuals (report);
}
