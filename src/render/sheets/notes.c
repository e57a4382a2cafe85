/* The sentences under a timing sheet. */
#include "render/sheets/cabinet.h"

#include "base/error.h"
#include "eval/problems/problems.h"
#include "model/control/day-plans.h"
#include "model/control/periods.h"
#include "model/control/zones.h"
#include "model/network/listing.h"
#include "model/street/titles.h"
#include "render/canvas/wording.h"
#include "render/tables/timing-tables.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>

/* Takes @sentences. */
static char *
join (GPtrArray *sentences)
{
  g_autoptr (GPtrArray) owned = sentences;

  g_ptr_array_add (owned, NULL);
  return g_strjoinv (" ", (char **) owned->pdata);
}

static void
remark_on_movements (GPtrArray *remarks, const PlCabinet *cabinet, const PlPlan *plan, guint index)
{
  const PlSignal *signal = pl_project_signal (cabinet->project, pl_cabinet_signal (cabinet, index));
  const PlAssignment *assignment = pl_plan_assignment (plan, pl_cabinet_signal (cabinet, index));

  for (int side = 0; side < PL_MAX_LEGS; side++)
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      int leg = pl_cabinet_leg (cabinet, index, side);
      const PlMovementPhases *phases = &assignment->movements[leg][turn];
      if (!signal->legs[leg].present || !signal->legs[leg].movements[turn].exists)
        continue;
      g_autoptr (GString) name = g_string_new (NULL);
      g_autofree char *called = pl_phases_text (phases->called_phases);
      pl_cabinet_start_signal (cabinet, index, name);
      g_string_append (name, pl_movement_title (signal, leg, turn).text);
      if (phases->free_flow)
        pl_warn (remarks, _ ("%s is never stopped."), name->str);
      else if (*called && pl_cabinet_phasing (cabinet, plan)->control != PL_CONTROL_PRETIMED)
        pl_warn (remarks, _ ("The detectors of %s call %s."), name->str, called);
    }
}

static GPtrArray *
list_errors (const PlCabinet *cabinet, const PlSheetPattern *pattern)
{
  GPtrArray *errors = pl_warnings_new ();

  for (guint i = 0; i < pattern->problems->len; i++) {
    const PlProblem *problem = &g_array_index (pattern->problems, PlProblem, i);
    if (!pl_problem_is_error (problem) ||
        pl_project_signal (cabinet->project, problem->signal)->controller != cabinet->controller)
      continue;
    g_autofree char *text = g_strdup_printf (_ ("Error at %s"), problem->message);
    pl_warn (errors, "%s%s", text, g_str_has_suffix (text, ".") ? "" : ".");
    if (cabinet->ring_form && problem->phase)
      pl_warn (errors, _ ("These remarks call phases by their Ø numbers."));
  }
  return errors;
}

static GPtrArray *
list_remarks (const PlCabinet *cabinet, const PlSheetPattern *pattern)
{
  const PlPlan *plan = pattern->plan;
  GPtrArray *remarks = pl_controller_remarks (cabinet->project, plan, cabinet->controller);
  const PlTiming *timing = pl_cabinet_timing (cabinet, plan);
  PlTime common = pl_zone_cycle (plan, pl_zone_of (plan, cabinet->controller));

  if (cabinet->ring_form && remarks->len > 0)
    g_ptr_array_insert (remarks, 0, g_strdup (_ ("These remarks call phases by their Ø numbers.")));
  if (!timing->uncoordinated && 2 * timing->cycle == common)
    pl_warn (remarks, _ ("This is a half cycle: it runs twice in its neighbors’ %s s."),
             pl_time_text (common).text);
  for (guint i = 0; i < cabinet->stations->len; i++)
    remark_on_movements (remarks, cabinet, plan, i);
  return remarks;
}

static void
remark_on_patterns (GPtrArray *remarks, const PlCabinet *cabinet,
                    GPtrArray *(*list) (const PlCabinet *cabinet, const PlSheetPattern *pattern))
{
  g_autoptr (GPtrArray) lists = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);

  for (int i = 0; i < cabinet->count; i++)
    g_ptr_array_add (lists, list (cabinet, pl_cabinet_pattern (cabinet, i)));
  for (int i = 0; i < cabinet->count; i++)
    for (guint k = 0; k < ((GPtrArray *) lists->pdata[i])->len; k++) {
      const char *remark = ((GPtrArray *) lists->pdata[i])->pdata[k];
      PlPatternSet alike = {0};
      for (int other = 0; other < cabinet->count; other++)
        if (g_ptr_array_find_with_equal_func (lists->pdata[other], remark, g_str_equal, NULL))
          pl_pattern_set_add (&alike, other);
      g_autofree char *patterns = pl_cabinet_patterns_text (cabinet, &alike);
      if (alike.count == (int) cabinet->all->len)
        pl_warn (remarks, "%s", remark);
      else
        pl_warn (remarks, _ ("In pattern %s: %s"), patterns, remark);
    }
}

static void
remark_on_periods (GPtrArray *remarks, const PlCabinet *cabinet)
{
  const PlProject *project = cabinet->project;

  for (int index = 0; index < (int) project->periods->len; index++) {
    const PlPeriod *period = pl_project_period (project, index);
    int number = pl_period_pattern (project, index);
    gboolean listed = FALSE;
    for (guint i = 0; i < cabinet->all->len; i++) {
      const PlSheetPattern *pattern = &g_array_index (cabinet->all, PlSheetPattern, i);
      listed |= pattern->period == index;
      if (pattern->number == number && pattern->period != index)
        pl_warn (remarks, _ ("Two periods have the pattern number %d; give one another."), number);
    }
    if (!listed)
      pl_warn (remarks, _ ("Pattern %d is not printed, since “%s” has no plan that adds up."),
               number, period->name);
    else if (period->schedule.count == 0)
      pl_warn (remarks, _ ("No day plan calls pattern %d, since “%s” has no hours."), number,
               period->name);
  }
}

char *
pl_cabinet_errors (const PlCabinet *cabinet)
{
  GPtrArray *errors = pl_warnings_new ();

  remark_on_patterns (errors, cabinet, list_errors);
  return join (errors);
}

char *
pl_cabinet_remarks (const PlCabinet *cabinet, const GArray *day_plans)
{
  GPtrArray *remarks = pl_warnings_new ();
  g_autofree char *overlap = pl_periods_describe_overlap (cabinet->project);

  remark_on_patterns (remarks, cabinet, list_remarks);
  remark_on_periods (remarks, cabinet);
  if (overlap)
    pl_warn (remarks, "%s", overlap);
  for (guint i = 0; i < day_plans->len; i++) {
    const GArray *events = g_array_index (day_plans, PlDayPlan, i).events;
    for (guint k = 0; k < events->len; k++)
      if (g_array_index (events, PlDayEvent, k).period == PL_NONE)
        pl_warn (remarks, _ ("“As now” marks hours that were not timed: leave what runs then."));
  }
  return join (remarks);
}

static void
explain_offset (GPtrArray *sentences, const PlCabinet *cabinet, const PlPlan *plan)
{
  const PlPhasing *phasing = pl_cabinet_phasing (cabinet, plan);

  if (pl_cabinet_timing (cabinet, plan)->uncoordinated)
    return;
  if (pl_offset_master (plan, cabinet->controller) == PL_NONE)
    pl_warn (sentences, _ ("The offset is how long after each zero of the system clock the point "
                           "that it refers to comes. All controllers must share that zero."));
  else
    pl_warn (sentences,
             _ ("The offset is how long after the master’s reference point this controller’s own "
                "comes; if it counts from the system clock, key in the value on that clock."));
  if (cabinet->ring_form || __builtin_popcountll (phasing->reference_phases & phasing->used) < 2)
    return;
  pl_warn (sentences,
           phasing->reference == PL_REFERENCE_BOTH_GREEN
               ? _ ("Of the two reference phases, the one that starts later counts.")
               : _ ("Of the two reference phases, the one that gets there first counts."));
}

static void
explain_pictures (GPtrArray *sentences, const PlCabinet *cabinet, const PlPlan *plan)
{
  const PlPhasing *phasing = pl_cabinet_phasing (cabinet, plan);

  if (cabinet->ring_form)
    pl_warn (sentences, _ ("The pictures are not to scale; a thick line is a barrier, which both "
                           "rings cross together."));
  else
    for (int phase = 0; (phase = pl_phase_set_next (phasing->used, phase));)
      if (phasing->phases[phase].ped_lead > 0)
        pl_warn (sentences, _ ("Red at the start of a phase’s bar is its leading walk."));
}

char *
pl_cabinet_explanation (const PlCabinet *cabinet)
{
  GPtrArray *sentences = pl_warnings_new ();

  for (int i = 0; i < cabinet->count && !cabinet->for_workbook; i++)
    if (pl_cabinet_pattern (cabinet, i)->old)
      pl_warn (sentences, _ ("Key in the new values; those that change are framed."));
  pl_warn (sentences,
           cabinet->ring_form
               ? _ ("Phases are numbered in running order, and their times include yellow and "
                    "all-red. One that takes two numbers has its yellow only at its end. ★ marks "
                    "the main phase. Ø is a "
                    "phase’s number in Platoon and in the rest of this report.")
               : _ ("Splits include yellow, all-red and any leading walk. In an order, | is a "
                    "barrier."));
  for (int i = 0; i < cabinet->count; i++)
    explain_offset (sentences, cabinet, pl_cabinet_pattern (cabinet, i)->plan);
  for (int i = 0; i < cabinet->count && !cabinet->for_workbook; i++)
    explain_pictures (sentences, cabinet, pl_cabinet_pattern (cabinet, i)->plan);
  if (!cabinet->ring_form && !cabinet->for_workbook)
    pl_warn (sentences, _ ("Start and force-off (the start of yellow) count from the reference "
                           "point; they and the percentages follow from the splits."));
  if (pl_cabinet_is_actuated (cabinet))
    pl_warn (sentences, _ ("Platoon sets no maximum greens: inhibit them during coordination, or "
                           "raise any that would cut a split short."));
  if (pl_cabinet_is_actuated (cabinet) && !cabinet->ring_form && !cabinet->for_workbook &&
      !cabinet->project->settings.pretimed)
    pl_warn (sentences, _ ("Mean is the green to expect, and no setting."));
  pl_warn (sentences, _ ("Permitted movements yield. A crosswalk is named for the leg that it "
                         "crosses."));
  pl_warn (sentences, cabinet->project->ped_clear_in_yellow
                          ? _ ("Pedestrian clearance may run on until 3 s before the phase ends.")
                          : _ ("Pedestrian clearance ends before the yellow."));
  return join (sentences);
}
