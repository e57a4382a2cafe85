#include "streets.h"

#include "edit/geometry/lanes.h"
#include "edit/network/links.h"
#include "edit/phasing/rephase.h"
#include "edit/street.h"
#include "timing/layout.h"
#include "timing/offsets.h"

PlProject *
test_street_new (PlPractice practice, int count)
{
  PlProject *project = pl_project_new ();
  GError *error = NULL;

  project->practice = practice;
  for (int signal = 0; signal < count; signal++) {
    int added = pl_edit_append_signal (project, 400, &error);
    g_assert_no_error (error);
    g_assert_cmpint (added, ==, signal);
  }
  return project;
}

PlProject *
test_ladder_new (PlPractice practice)
{
  PlProject *project = test_street_new (practice, 3);

  for (int signal = 0; signal < 3; signal++)
    g_assert_cmpint (pl_edit_draw_street (project, signal, (PlBend){400.0 * signal, 300}, NULL), ==,
                     signal + 3);
  for (int signal = 3; signal < 5; signal++)
    g_assert_true (pl_edit_join_signals (project, signal, signal + 1, NULL));
  return project;
}

PlText
test_rings (const PlProject *project, int signal)
{
  const PlPhasing *phasing = test_read_phasing (project, signal);
  const PlTiming *timing =
      pl_project_timing_at (project, pl_project_current_plan (project), signal);
  g_autoptr (GString) all = g_string_new (NULL);
  PlText result;

  for (int ring = 1; ring <= PL_MAX_RINGS; ring++) {
    g_autoptr (GString) line = g_string_new (all->len ? " /" : "");
    int total = 0;
    for (int barrier = 1; barrier <= pl_phasing_last_barrier (phasing); barrier++) {
      int phases[PL_MAX_PHASES];
      int count = pl_ring_phases (phasing, timing, barrier, ring, phases);
      g_string_append (line, barrier > 1 ? " |" : "");
      for (int i = 0; i < count; i++)
        g_string_append_printf (line, " %d", phases[i]);
      total += count;
    }
    g_string_append (all, total ? line->str : "");
  }
  g_strlcpy (result.text, g_strstrip (all->str), sizeof result.text);
  return result;
}

PlText
test_lanes (const PlProject *project, int signal, int leg)
{
  PlLanes lanes = pl_lanes_of_leg (pl_project_signal (project, signal), leg);
  g_autofree char *text = pl_lanes_dup_text (&lanes);
  PlText result;

  g_strlcpy (result.text, text, sizeof result.text);
  return result;
}

void
test_set_lanes (PlProject *project, int signal, int leg, const char *text)
{
  GError *error = NULL;
  PlLanes lanes;

  if (pl_lanes_parse (text, &lanes, &error))
    pl_edit_set_lanes (project, signal, leg, &lanes, &error);
  g_assert_no_error (error);
}

void
test_assert_sound (const PlProject *project)
{
  GError *error = NULL;

  pl_project_validate (project, &error);
  g_assert_no_error (error);
  for (int plan = 0; plan < (int) project->plans->len; plan++) {
    pl_plan_check (project, pl_project_plan (project, plan), &error);
    g_assert_no_error (error);
  }
}

/* Of a turn, or with PL_N_TURNS of the crosswalk's phase. */
static PlWindows
windows_at (const PlProject *project, int number, int signal, int leg, int turn)
{
  const PlPlan *plan = pl_project_plan (project, number);
  const PlTiming *timing = pl_project_timing_at (project, plan, signal);
  const PlPhasing *phasing = pl_project_phasing_at (project, plan, signal);
  PlPhaseSet walk = PL_PHASE_BIT (pl_plan_assignment (plan, signal)->crosswalk_phases[leg]);
  PlLayout layout;

  if (turn < PL_N_TURNS)
    return pl_windows_of_movement (project, plan, timing, signal, leg, turn, PL_SERVICE_ANY);
  pl_layout_compute (phasing, timing, &layout);
  return pl_windows_of_phases (phasing, timing, &layout, walk & phasing->used);
}

void
test_assert_same_greens (const PlProject *a, const PlProject *b)
{
  for (int plan = 0; plan < (int) a->plans->len; plan++)
    for (int signal = 0; signal < pl_project_n_signals (a); signal++) {
      const PlSignal *junction = pl_project_signal (a, signal);
      g_assert_cmpint (pl_offset_get (pl_project_plan (a, plan), junction->controller), ==,
                       pl_offset_get (pl_project_plan (b, plan), junction->controller));
      for (int leg = 0; leg < PL_MAX_LEGS; leg++)
        for (int turn = 0; turn <= PL_N_TURNS && junction->legs[leg].present; turn++) {
          PlWindows was = windows_at (a, plan, signal, leg, turn);
          PlWindows is = windows_at (b, plan, signal, leg, turn);
          g_assert_cmpmem (was.at, was.count * sizeof *was.at, is.at, is.count * sizeof *is.at);
        }
    }
}
