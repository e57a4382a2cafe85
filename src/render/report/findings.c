/* The list on the summary: what is gained, what stays poor, and what the figures rest on. */
#include "render/report/private.h"

#include "eval/measures/speed-grades.h"
#include "eval/problems/problems.h"
#include "model/network/uncounted.h"
#include "model/street/routes.h"
#include "render/canvas/wording.h"
#include "render/review/benefit-tables.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The tables have the rest. */
#define MOST_NAMED 3

/* Takes @text. */
static void
add_finding (PlReport *report, char *text)
{
  pl_report_add_bullet (report, text);
  g_free (text);
}

/* To three digits, as an estimate deserves. */
static PlText
rough_text (double amount)
{
  double unit = pow (10, fmax (0, floor (log10 (fmax (1, fabs (amount)))) - 2));

  return pl_amount_text (round (amount / unit) * unit);
}

static void
add_assumptions (PlReport *report)
{
  int count = 0;

  for (PlFactor factor = 0; factor < PL_N_FACTORS; factor++)
    count += pl_factor_is_assumed (report->pair->project, factor);
  if (count > 0)
    add_finding (
        report,
        g_strdup_printf (
            g_dngettext (GETTEXT_PACKAGE, "The benefits rest on %d factor that is only assumed.",
                         "The benefits rest on %d factors that are only assumed.", count),
            count));
}

/* Each amount is told as saved or as lost, so that none has a minus sign. */
static void
describe_net (GString *text, const PlProject *project, const PlSaved *net)
{
  double amounts[] = {net->vehicle_h, net->fuel, net->co2_t};
  char *names[] = {
      g_strdup_printf (_ ("%s vehicle-hours"), rough_text (fabs (net->vehicle_h)).text),
      g_strdup_printf (_ ("%s %s of fuel"), rough_text (fabs (net->fuel)).text,
                       pl_fuel_unit_name (project->units)),
      g_strdup_printf (_ ("%s t of CO₂"), pl_number_fixed (fabs (net->co2_t), 1).text)};
  g_autoptr (GString) saved = g_string_new (NULL);
  g_autoptr (GString) lost = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++) {
    GString *list = amounts[i] < 0 ? lost : saved;
    g_string_append_printf (list, "%s%s", list->len ? ", " : "", names[i]);
    g_free (names[i]);
  }
  if (saved->len > 0) {
    g_string_append_printf (text, _ ("Saved in a year: about %s."), saved->str);
    g_string_append_c (text, ' ');
  }
  if (lost->len > 0) {
    g_string_append_printf (text, _ ("Each year adds about %s, which is a loss."), lost->str);
    g_string_append_c (text, ' ');
  }
  g_string_append_printf (
      text, net->value < 0 ? _ ("In all, that costs %s %s.") : _ ("In all, that is worth %s %s."),
      rough_text (fabs (net->value)).text, pl_currency_code (project->practice));
}

static void
add_benefits (PlReport *report, const PlBenefits *benefits)
{
  const PlProject *project = benefits->project;
  double around_h = benefits->at_neighbors.vehicle_h;
  g_autoptr (GString) text = g_string_new (NULL);

  describe_net (text, project, &benefits->net);
  if (benefits->has_neighbors) {
    g_string_append_c (text, ' ');
    g_string_append_printf (
        text,
        around_h < 0
            ? _ ("That is after a loss of %s vehicle-hours at the neighbors on the cross streets.")
            : _ ("That includes %s vehicle-hours saved at the neighbors on the cross streets."),
        rough_text (fabs (around_h)).text);
  }
  pl_report_add_bullet (report, text->str);
  if (isfinite (benefits->ratio))
    add_finding (
        report,
        g_strdup_printf (
            _ ("Benefit-cost ratio: %s, at a cost of %s %s and a service life of %s years."),
            pl_number_fixed (benefits->ratio, pl_ratio_decimals (benefits->ratio)).text,
            pl_amount_text (pl_factor_get (project, PL_FACTOR_COST)).text,
            pl_currency_code (project->practice),
            pl_number_text (pl_factor_get (project, PL_FACTOR_LIFE)).text));
}

static const PlMeasures *
signal_measures (const PlEvaluation *evaluation, int signal)
{
  return &g_array_index (evaluation->signals, PlSignalResult, signal).all;
}

double
pl_count_poor_signals (const PlEvaluation *evaluation)
{
  int count = 0;

  if (!evaluation || !isfinite (evaluation->street.delay_s))
    return NAN;
  for (int signal = 0; signal < (int) evaluation->signals->len; signal++)
    count += pl_grade_is_poor (signal_measures (evaluation, signal)->los);
  return count;
}

static double
count_poor_groups (const PlEvaluation *evaluation)
{
  int count = 0;

  if (!evaluation || !isfinite (evaluation->street.delay_s))
    return NAN;
  for (guint i = 0; i < evaluation->groups->len; i++)
    count += pl_grade_is_poor (g_array_index (evaluation->groups, PlGroupResult, i).measures.los);
  return count;
}

/* "C", or "C (before: D)". @before may be a dash. */
static char *
compared_text (const char *before, const char *after)
{
  return g_ascii_isalnum (*before) ? g_strdup_printf (_ ("%s (before: %s)"), after, before)
                                   : g_strdup (after);
}

static char *
compared_count (double before, double after)
{
  return compared_text (pl_number_fixed (before, 0).text, pl_number_fixed (after, 0).text);
}

static void
add_poor_places (PlReport *report)
{
  const PlEvaluation *before = report->pair->before_evaluation,
                     *after = report->pair->after_evaluation;
  g_autofree char *signals =
      compared_count (pl_count_poor_signals (before), pl_count_poor_signals (after));
  g_autofree char *groups = compared_count (count_poor_groups (before), count_poor_groups (after));
  g_autoptr (GString) text = g_string_new (NULL);
  int n_named = 0;

  g_string_printf (text, _ ("Signals at LOS E or F: %s"), signals);
  for (guint i = 0; i < report->stations->len && n_named <= MOST_NAMED; i++) {
    int signal = g_array_index (report->stations, PlStation, i).signal;
    if (pl_grade_is_poor (signal_measures (after, signal)->los)) {
      g_string_append (text, n_named > 0 ? ", " : " – ");
      g_string_append (
          text, n_named++ < MOST_NAMED ? pl_signal_title (report->pair->project, signal) : "…");
    }
  }
  pl_report_add_bullet (report, text->str);
  add_finding (report, g_strdup_printf (_ ("Lane groups at LOS E or F: %s"), groups));
}

static void
add_arterial_grades (PlReport *report)
{
  const PlBeforeAfter *pair = report->pair;
  const PlProject *project = pair->project;
  g_autoptr (GString) grades = g_string_new (NULL);

  for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    PlSpeedGrade after = pl_route_speed_grade (project, pair->after_evaluation, 0, direction);
    g_autofree char *text = compared_text (
        pair->before ? pl_route_speed_grade (project, pair->before_evaluation, 0, direction).los
                     : "",
        after.los);
    if (isfinite (after.free_speed_mps))
      g_string_append_printf (grades, "%s%s %s", grades->len ? ", " : "",
                              pl_direction_label (project, direction), text);
  }
  if (grades->len > 0)
    add_finding (report, g_strdup_printf (_ ("Arterial LOS by speed: %s"), grades->str));
}

/* So that a reader of this page alone does not take the plan for safe. The gravest is quoted. */
static void
add_errors (PlReport *report, const GArray *problems, guint count)
{
  g_autoptr (GString) text = g_string_new (NULL);

  g_string_printf (
      text,
      g_dngettext (GETTEXT_PACKAGE, "This plan has %u safety error, to be checked before it runs.",
                   "This plan has %u safety errors, to be checked before it runs.", count),
      count);
  g_string_append_printf (text, " %s%s", g_array_index (problems, PlProblem, 0).message,
                          count > 1 ? "; …" : ".");
  pl_report_add_bullet (report, text->str);
}

static void
add_count_dates (PlReport *report)
{
  const PlPeriod *period = pl_project_period (report->pair->project, report->pair->after->period);
  g_autofree char *uncounted =
      pl_project_dup_uncounted (report->pair->project, report->pair->after->period);
  g_autofree char *balanced =
      pl_project_dup_balanced (report->pair->project, report->pair->after->period);

  if (uncounted)
    add_finding (report, g_strdup_printf (_ ("Signals without a count: %s."), uncounted));
  if (balanced)
    add_finding (report, g_strdup (_ ("The volumes were balanced between signals.")));
  add_finding (report,
               g_strdup_printf (_ ("Dates counted: %s. Peak hour: %s."),
                                *period->count_dates ? period->count_dates : _ ("not recorded"),
                                *period->peak_hour ? period->peak_hour : _ ("not recorded")));
}

void
pl_report_add_findings (PlReport *report, const PlBenefits *benefits)
{
  g_autofree char *omissions = pl_benefits_describe_omissions (benefits);
  const PlBeforeAfter *pair = report->pair;
  g_autoptr (GArray) problems =
      pl_problems_find (pair->project, pair->after, pair->after_evaluation);
  guint n_errors = 0;

  for (guint i = 0; i < problems->len; i++)
    n_errors += pl_problem_is_error (&g_array_index (problems, PlProblem, i));
  guint n_warnings = problems->len - n_errors;
  pl_report_add_heading (report, _ ("Findings"), 0);
  if (n_errors > 0)
    add_errors (report, problems, n_errors);
  /* A report on the street as it is claims no saving. */
  if (benefits->n_counting > 0 && !report->pair->after->existing) {
    add_benefits (report, benefits);
    add_assumptions (report);
  }
  if (omissions && !report->pair->after->existing)
    add_finding (report, g_strdup_printf (_ ("Yearly saving: %s"), omissions));
  if (isfinite (report->pair->after_evaluation->street.delay_s))
    add_poor_places (report);
  if (pl_project_is_one_street (report->pair->project))
    add_arterial_grades (report);
  if (n_warnings > 0)
    add_finding (report, g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "This plan has %u warning.",
                                                       "This plan has %u warnings.", n_warnings),
                                          n_warnings));
  add_count_dates (report);
}
