#include "render/sheets/cabinet.h"

#include "eval/problems/problems.h"
#include "model/control/day-plans.h"
#include "model/control/faults.h"
#include "model/control/periods.h"
#include "model/control/plan-list.h"
#include "model/network/listing.h"
#include "render/canvas/wording.h"
#include "timing/layout.h"

#include <glib/gi18n-lib.h>

static int
compare_numbers (gconstpointer a, gconstpointer b)
{
  return ((const PlSheetPattern *) a)->number - ((const PlSheetPattern *) b)->number;
}

static void
clear_pattern (gpointer pattern)
{
  g_array_unref (((PlSheetPattern *) pattern)->problems);
}

GArray *
pl_sheet_patterns_list (const PlBeforeAfter *pair)
{
  const PlProject *project = pair->project;
  GArray *patterns = g_array_new (FALSE, FALSE, sizeof (PlSheetPattern));

  g_array_set_clear_func (patterns, clear_pattern);
  for (int period = 0; period < (int) project->periods->len; period++) {
    PlSheetPattern pattern = {period, pl_period_pattern (project, period),
                              pl_plan_counterpart (project, pair->after, period),
                              pl_project_existing_plan (project, period), NULL};
    if (!pattern.plan || !pl_plan_check (project, pattern.plan, NULL))
      continue;
    if (pattern.plan == pair->after)
      pattern.old = pair->before;
    else if (pattern.plan->existing ||
             (pattern.old && (!pl_plan_check (project, pattern.old, NULL) ||
                              pl_plan_needs_repair (project, pattern.old))))
      pattern.old = NULL;
    g_autoptr (PlEvaluation) own =
        pattern.plan == pair->after ? NULL : pl_evaluate (project, pattern.plan);
    pattern.problems =
        pl_problems_find_against (project, pattern.plan, own ? own : pair->after_evaluation, NULL);
    g_array_append_val (patterns, pattern);
  }
  g_array_sort (patterns, compare_numbers);
  return patterns;
}

static gboolean
fits_ring_form (const PlCabinet *cabinet, const PlPlan *plan)
{
  PlRingForm form;

  return !plan || pl_ring_form_make (pl_cabinet_phasing (cabinet, plan),
                                     pl_cabinet_timing (cabinet, plan), &form, NULL);
}

PlCabinet
pl_cabinet_make (const PlProject *project, const GArray *patterns, int controller)
{
  PlCabinet cabinet = {.project = project,
                       .controller = controller,
                       .stations = pl_controller_list_stations (project, controller),
                       .all = patterns,
                       .count = (int) patterns->len,
                       .ring_form = project->practice == PL_PRACTICE_KOREAN};

  for (int i = 0; i < cabinet.count && cabinet.ring_form; i++)
    cabinet.ring_form = fits_ring_form (&cabinet, pl_cabinet_pattern (&cabinet, i)->plan) &&
                        fits_ring_form (&cabinet, pl_cabinet_pattern (&cabinet, i)->old);
  return cabinet;
}

void
pl_cabinet_clear (PlCabinet *cabinet)
{
  g_clear_pointer (&cabinet->stations, g_array_unref);
}

PlRingForm
pl_cabinet_form (const PlCabinet *cabinet, const PlPlan *plan)
{
  PlRingForm form;

  pl_ring_form_make (pl_cabinet_phasing (cabinet, plan), pl_cabinet_timing (cabinet, plan), &form,
                     NULL);
  return form;
}

gboolean
pl_cabinet_is_actuated (const PlCabinet *cabinet)
{
  for (int i = 0; i < cabinet->count; i++) {
    const PlSheetPattern *pattern = pl_cabinet_pattern (cabinet, i);
    if (pl_cabinet_phasing (cabinet, pattern->plan)->control != PL_CONTROL_PRETIMED ||
        (pattern->old &&
         pl_cabinet_phasing (cabinet, pattern->old)->control != PL_CONTROL_PRETIMED))
      return TRUE;
  }
  return FALSE;
}

void
pl_cabinet_start_signal (const PlCabinet *cabinet, guint index, GString *text)
{
  if (cabinet->stations->len > 1)
    g_string_append_printf (text, "%s[%u] ", text->len ? "  " : "", index + 1);
}

char *
pl_cabinet_title (const PlCabinet *cabinet)
{
  GString *title = g_string_new (NULL);

  for (guint i = 0; i < cabinet->stations->len; i++) {
    pl_cabinet_start_signal (cabinet, i, title);
    g_string_append (title, pl_signal_title (cabinet->project, pl_cabinet_signal (cabinet, i)));
  }
  return g_string_free (title, FALSE);
}

char *
pl_sheet_pattern_title (const PlProject *project, const PlSheetPattern *pattern)
{
  return g_strdup_printf (_ ("Pattern %d: %s"), pattern->number,
                          pl_project_period (project, pattern->period)->name);
}

char *
pl_cabinet_patterns_text (const PlCabinet *cabinet, const PlPatternSet *set)
{
  GString *text = g_string_new (NULL);

  for (int i = 0; i < set->count; i++)
    g_string_append_printf (text, "%s%d", text->len ? ", " : "",
                            pl_cabinet_pattern (cabinet, set->indexes[i])->number);
  if (set->count == (int) cabinet->all->len)
    g_string_assign (text, C_ ("patterns", "All"));
  return g_string_free (text, FALSE);
}
