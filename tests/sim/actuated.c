/* Actuated controllers, by what SUMO's own record says of their lights. */
#include "base/error.h"
#include "sim/programs.h"
#include "sim/scenario.h"
#include "support/scratch.h"
#include "support/timed-street.h"

#include <math.h>
#include <string.h>

#define NEED_SUMO()                                                                                \
  if (!pl_sim_check_installed (NULL)) {                                                            \
    g_test_skip ("SUMO is not installed");                                                         \
    return;                                                                                        \
  }

/* Two cycles to settle, and three that are measured. */
static const PlSimRequest request = {.seeds = 1, .warm_up_s = 200, .duration_s = 300, .scale = 1};

/* One signal whose arterial turns green at 37 s, with traffic in its outbound through alone. */
static PlProject *
quiet_signal (PlForceOff force_off)
{
  PlProject *project = test_timed_street (1);
  PlPhasing *phasing = test_phasing (project, 0);

  test_set_green_start (project, 0, 37);
  phasing->control = PL_CONTROL_ACTUATED;
  for (int number = 1; number <= 8; number++) {
    phasing->phases[number].min_green = 5 * PL_SECOND;
    phasing->phases[number].passage = 3 * PL_SECOND;
    phasing->phases[number].force_off = force_off;
  }
  pl_demand_init (test_demand (project, 0));
  test_count (project, 0, PL_OUTBOUND, PL_TURN_THROUGH)->volume_vph = 100;
  return project;
}

static void
recall (PlProject *project, const char *phases, PlRecall kind)
{
  for (; *phases; phases++)
    test_phasing (project, 0)->phases[*phases - '0'].recall = kind;
}

static void
lag (PlProject *project, const char *lefts)
{
  for (; *lefts; lefts++)
    test_timing (project, 0)->positions[*lefts - '0'] = 3;
}

/* The greens that begin from 300 to 400 s, in cycle time and by phase: "1:22-31 2:37-77". */
static char *
read_greens (const char *record, const PlPhasing *phasing, guint first_lamp)
{
  g_autoptr (GRegex) regex = g_regex_new ("time=\"(.+?)\".* state=\"(.+?)\"", 0, 0, NULL);
  GString *text = g_string_new (NULL);

  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));) {
    g_autoptr (GMatchInfo) match = NULL;
    double since_s = NAN;
    for (g_regex_match (regex, record, 0, &match); g_match_info_matches (match);
         g_match_info_next (match, NULL)) {
      g_autofree char *time = g_match_info_fetch (match, 1);
      g_autofree char *state = g_match_info_fetch (match, 2);
      double time_s = g_ascii_strtod (time, NULL);
      gboolean green = state[first_lamp + pl_nema_rank (phasing, number)] == 'G';
      if (!green && since_s >= 300 && since_s < 400)
        g_string_append_printf (text, "%s%d:%g-%g", text->len ? " " : "", number, since_s - 300,
                                fmod (time_s, 100));
      since_s = !green ? NAN : isnan (since_s) ? time_s : since_s;
    }
  }
  return g_string_free (text, FALSE);
}

static void
assert_greens (const PlProject *project, const char *expected)
{
  const PlPlan *plan = pl_project_current_plan (project);
  g_autofree char *folder = test_scratch_path (".");
  g_autofree char *path = test_scratch_path ("plan-1" PL_SIM_LIGHTS_SUFFIX);
  g_autoptr (PlSimStreet) street = pl_sim_street_new (project, &plan, 1);
  g_autoptr (GArray) connections = pl_sim_connections (street, 0);
  PlSumoBatch batch = {.program = "sumo", .folder = folder, .last_step_s = 1};
  g_autoptr (GError) error = NULL;
  g_autofree char *record = NULL;

  g_assert_true (pl_sim_write_scenario (project, &plan, 1, &request, folder, &error));
  g_assert_true (pl_sumo_run (&batch, (const char *const[]){"plan-1.sumocfg", NULL}, &error));
  g_assert_true (g_file_get_contents (path, &record, NULL, &error));
  g_autofree char *greens = read_greens (record, pl_plan_phasing (plan, 0), connections->len);
  g_assert_cmpstr (greens, ==, expected);
}

static PlSimGreens
mean_greens (const PlProject *project)
{
  const PlPlan *plan = pl_project_current_plan (project);
  g_autoptr (GError) error = NULL;
  g_autoptr (GArray) outcomes = pl_simulate (project, &plan, 1, &request, &error);

  g_assert_no_error (error);
  g_assert_cmpint (g_array_index (outcomes, PlSimOutcome, 0).stuck, ==, 0);
  return g_array_index (outcomes, PlSimOutcome, 0).greens[0];
}

/* The splits of 15, 46, 14 and 25 s start at 22 s, and each ends with 6 s of clearance. */
static void
test_maximum_recall_is_the_fixed_time_program (void)
{
  static const struct {
    const char *lagging, *greens;
  } orders[] = {
      {"", "1:22-31 2:37-77 3:83-91 4:97-16 5:22-31 6:37-77 7:83-91 8:97-16"},
      {"53", "1:22-31 2:37-77 3:8-16 4:83-2 5:68-77 6:22-62 7:83-91 8:97-16"},
      {"15", "1:68-77 2:22-62 3:83-91 4:97-16 5:68-77 6:22-62 7:83-91 8:97-16"},
  };

  NEED_SUMO ();
  for (gsize i = 0; i < G_N_ELEMENTS (orders); i++) {
    g_autoptr (PlProject) project = quiet_signal (PL_FORCE_OFF_FLOATING);
    recall (project, "134578", PL_RECALL_MAXIMUM);
    lag (project, orders[i].lagging);
    assert_greens (project, orders[i].greens);
  }
}

static void
test_one_ring_runs_too (void)
{
  g_autoptr (PlProject) project = quiet_signal (PL_FORCE_OFF_FLOATING);
  PlPhasing *phasing = test_phasing (project, 0);

  NEED_SUMO ();
  phasing->used = PL_PHASE_BIT (2) | PL_PHASE_BIT (4);
  phasing->phases[4].barrier = 1;
  test_timing (project, 0)->splits[2] = 61 * PL_SECOND;
  test_timing (project, 0)->splits[4] = 39 * PL_SECOND;
  test_timing (project, 0)->positions[4] = 3;
  for (int leg = 0; leg < PL_LEG_EXTRA; leg++) {
    PlPhaseSet phases = PL_PHASE_BIT (pl_leg_is_main (leg) ? 2 : 4);
    *test_phases (project, 0, leg, PL_TURN_THROUGH) =
        (PlMovementPhases){.protected_phases = phases};
    *test_phases (project, 0, leg, PL_TURN_LEFT) = (PlMovementPhases){.permitted_phases = phases};
  }
  recall (project, "4", PL_RECALL_MAXIMUM);
  assert_greens (project, "2:22-77 4:83-16");
}

/* With the lefts skipped, the side street starts at 83 s. */
static void
test_force_offs_decide_who_gets_the_time_of_skipped_phases (void)
{
  g_autoptr (PlProject) floating = quiet_signal (PL_FORCE_OFF_FLOATING);
  g_autoptr (PlProject) mixed = quiet_signal (PL_FORCE_OFF_FLOATING);

  NEED_SUMO ();
  recall (floating, "48", PL_RECALL_MAXIMUM);
  assert_greens (floating, "2:8-77 4:83-2 6:8-77 8:83-2");
  recall (mixed, "48", PL_RECALL_MAXIMUM);
  test_phasing (mixed, 0)->phases[4].force_off = PL_FORCE_OFF_FIXED;
  assert_greens (mixed, "2:22-77 4:83-16 6:22-77 8:83-16");
}

static void
test_recalls_give_the_minimum_or_the_crossing (void)
{
  g_autoptr (PlProject) project = quiet_signal (PL_FORCE_OFF_FIXED);

  NEED_SUMO ();
  recall (project, "37", PL_RECALL_MINIMUM);
  recall (project, "48", PL_RECALL_PEDESTRIAN);
  test_phasing (project, 0)->phases[4].walk = 4 * PL_SECOND;
  test_phasing (project, 0)->phases[4].ped_clear = 8 * PL_SECOND;
  assert_greens (project, "2:12-77 3:83-88 4:94-6 6:12-77 7:83-88 8:94-6");
}

static void
test_a_permitted_left_calls_its_phase (void)
{
  g_autoptr (PlProject) project = quiet_signal (PL_FORCE_OFF_FLOATING);

  NEED_SUMO ();
  g_assert_cmpfloat (mean_greens (project).green_s[2], ==, 100);
  *test_phases (project, 0, PL_LEG_RIGHT, PL_TURN_LEFT) =
      (PlMovementPhases){.permitted_phases = PL_PHASE_BIT (4)};
  test_count (project, 0, PL_LEG_RIGHT, PL_TURN_LEFT)->volume_vph = 120;
  PlSimGreens greens = mean_greens (project);
  g_assert_true (greens.actuated);
  /* Three vehicles a cycle need more than the minimum, and less than the split's 19 s. */
  g_assert_cmpfloat (greens.green_s[4], >, 5);
  g_assert_cmpfloat (greens.green_s[4], <, 17);
  g_assert_cmpfloat (greens.green_s[7], ==, 0);
  project->settings.pretimed = TRUE;
  greens = mean_greens (project);
  g_assert_false (greens.actuated);
  g_assert_cmpfloat (greens.green_s[4], ==, 19);
}

/* 40 s and 5 s of green with their clearances make a cycle of 57 s. */
static void
test_a_free_controller_makes_its_own_cycle (void)
{
  g_autoptr (PlProject) project = quiet_signal (PL_FORCE_OFF_FLOATING);

  NEED_SUMO ();
  test_timing (project, 0)->uncoordinated = TRUE;
  test_phasing (project, 0)->control = PL_CONTROL_SEMI_ACTUATED;
  recall (project, "48", PL_RECALL_MINIMUM);
  PlSimGreens greens = mean_greens (project);
  g_assert_cmpfloat_with_epsilon (greens.green_s[2], 100 * 40 / 57.0, 2);
  g_assert_cmpfloat_with_epsilon (greens.green_s[4], 100 * 5 / 57.0, 1.5);
}

/* @cause is part of the only warning, or NULL for none. */
static void
assert_warning (const PlProject *project, gboolean actuated, const char *cause)
{
  const PlPlan *plan = pl_project_current_plan (project);
  g_autoptr (GPtrArray) warnings = pl_warnings_new ();

  pl_sim_warn (project, (const PlPlan *[]){plan, plan}, 2, warnings);
  g_assert_cmpint (pl_nema_of (project, plan, 0).actuated, ==, actuated);
  g_assert_cmpint (warnings->len, ==, cause != NULL);
  if (cause) {
    g_assert_true (g_str_has_prefix (warnings->pdata[0], pl_project_signal (project, 0)->name));
    g_assert_nonnull (strstr (warnings->pdata[0], cause));
  }
}

static void
test_what_sumo_cannot_run_is_named (void)
{
  g_autoptr (PlProject) project = quiet_signal (PL_FORCE_OFF_FLOATING);
  PlPhase *side = &test_phasing (project, 0)->phases[4];

  assert_warning (project, TRUE, NULL);
  side->walk = 7 * PL_SECOND;
  side->ped_calls_per_h = 10;
  assert_warning (project, TRUE, "never served");
  side->ped_calls_per_h = 60;
  assert_warning (project, TRUE, "served in all");
  side->ped_calls_per_h = 0;
  side->all_red += 2 * PL_SECOND;
  assert_warning (project, TRUE, "longer clearance");
  side->all_red -= 2 * PL_SECOND;
  lag (project, "5");
  assert_warning (project, TRUE, "never skipped");
  test_phases (project, 0, PL_OUTBOUND, PL_TURN_THROUGH)->protected_phases |= PL_PHASE_BIT (1);
  assert_warning (project, FALSE, "through green");
  side->barrier = test_phasing (project, 0)->phases[8].barrier = 3;
  assert_warning (project, FALSE, "two barriers");
  project->settings.pretimed = TRUE;
  assert_warning (project, FALSE, NULL);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/actuated/maximum-recall-is-the-fixed-time-program",
                   test_maximum_recall_is_the_fixed_time_program);
  g_test_add_func ("/actuated/one-ring-runs-too", test_one_ring_runs_too);
  g_test_add_func ("/actuated/force-offs-decide-who-gets-the-time-of-skipped-phases",
                   test_force_offs_decide_who_gets_the_time_of_skipped_phases);
  g_test_add_func ("/actuated/recalls-give-the-minimum-or-the-crossing",
                   test_recalls_give_the_minimum_or_the_crossing);
  g_test_add_func ("/actuated/a-permitted-left-calls-its-phase",
                   test_a_permitted_left_calls_its_phase);
  g_test_add_func ("/actuated/a-free-controller-makes-its-own-cycle",
                   test_a_free_controller_makes_its_own_cycle);
  g_test_add_func ("/actuated/what-sumo-cannot-run-is-named", test_what_sumo_cannot_run_is_named);
  return g_test_run ();
}
