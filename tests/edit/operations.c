#include "base/error.h"
#include "edit/controllers.h"
#include "edit/geometry/lanes.h"
#include "edit/geometry/legs.h"
#include "edit/phasing/rings.h"
#include "edit/street.h"
#include "edit/treatments.h"
#include "streets.h"
#include "timing/adjust.h"
#include "timing/offsets.h"

#include <string.h>

#define NEMA "1 2 | 3 4 / 5 6 | 7 8"

static PlMovement *
movement (PlProject *project, int signal, int leg, PlTurn turn)
{
  return &pl_project_edit_signal (project, signal)->legs[leg].movements[turn];
}

static void
test_new_signal_is_standard_eight_phase (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 2);
  const PlSignal *signal = pl_project_signal (project, 1);

  test_assert_sound (project);
  g_assert_cmpstr (test_rings (project, 1).text, ==, NEMA);
  g_assert_cmpstr (test_lanes (project, 1, PL_LEG_BEHIND).text, ==, "L T TR");
  g_assert_cmpstr (signal->legs[PL_LEG_BEHIND].label, ==, "EB");
  g_assert_cmpstr (signal->legs[PL_LEG_RIGHT].label, ==, "NB");
  g_assert_cmpuint (test_read_phases (project, 1, PL_LEG_BEHIND, PL_TURN_LEFT)->protected_phases,
                    ==, 1 << 5);
  g_assert_cmpuint (test_read_phases (project, 1, PL_LEG_LEFT, PL_TURN_LEFT)->protected_phases, ==,
                    1 << 7);
  for (int leg = 0; leg < PL_LEG_EXTRA; leg++)
    for (int turn = PL_TURN_LEFT; turn <= PL_TURN_RIGHT; turn++)
      g_assert_cmpint (movement (project, 1, leg, turn)->to_leg, ==,
                       pl_leg_square_exit (leg, turn));
  g_assert_cmpint (test_read_timing (project, 0)->cycle, ==, test_read_timing (project, 1)->cycle);
}

static void
test_korean_signal_splits_the_cross_street (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_KOREAN, 1);

  g_assert_cmpstr (test_rings (project, 0).text, ==, "1 2 | 4 8 / 5 6 |");
  g_assert_cmpint (pl_left_treatment (project, pl_project_current_plan (project), 0, PL_LEG_RIGHT),
                   ==, PL_LEFT_SPLIT);
  g_assert_cmpfloat (movement (project, 0, 0, PL_TURN_THROUGH)->ideal_flow_vphpl, ==, 2200);
  pl_edit_set_practice (project, PL_PRACTICE_US);
  g_assert_cmpfloat (movement (project, 0, 0, PL_TURN_THROUGH)->ideal_flow_vphpl, ==, 1900);
}

static void
test_adding_and_moving_leave_the_others_in_place (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 2);

  g_assert_cmpint (pl_edit_add_signal (project, 150, NULL), ==, 1);
  g_assert_cmpfloat (test_read_position_m (project, 2), ==, 400);
  g_assert_cmpint (pl_edit_add_signal (project, -100, NULL), ==, 0);
  g_assert_cmpint (pl_edit_add_signal (project, 800, NULL), ==, 4);
  g_assert_cmpint (pl_edit_add_signal (project, 803, NULL), ==, PL_NONE);
  g_assert_true (pl_edit_move_signal (project, 2, 9000, NULL));
  g_assert_cmpfloat (test_read_position_m (project, 2), ==, 490);
  g_assert_cmpfloat (test_read_position_m (project, 4), ==, 800);
  g_assert_true (pl_edit_set_spacing (project, 1, 300, NULL));
  g_assert_cmpfloat (test_read_position_m (project, 4), ==, 1000);
  g_assert_cmpfloat (pl_project_road (project, 0, PL_LEG_AHEAD)->length_m, ==, 300);
}

static void
test_deleting_keeps_the_travel_time (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 3);

  pl_project_edit_road (project, 1, PL_LEG_BEHIND)->speed_mps = 10;
  pl_project_edit_road (project, 2, PL_LEG_BEHIND)->speed_mps = 20;
  pl_edit_delete_signal (project, 1);
  g_assert_cmpfloat (test_read_position_m (project, 1), ==, 800);
  g_assert_cmpfloat_with_epsilon (test_read_travel_s (project, 0, PL_OUTBOUND), 60, 1e-9);
}

static void
test_heading_relabels_every_approach (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 1);
  const char *expected[] = {"NB", "SB", "WB", "EB"};

  pl_edit_set_heading (project, "NB");
  pl_edit_append_signal (project, 0, NULL);
  for (int signal = 0; signal < 2; signal++)
    for (int leg = 0; leg < PL_LEG_EXTRA; leg++)
      g_assert_cmpstr (pl_project_signal (project, signal)->legs[leg].label, ==, expected[leg]);
}

static void
test_removed_leg_leaves_a_t_junction (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 1);

  g_assert_true (pl_edit_set_leg_use (project, 0, PL_LEG_RIGHT, PL_LEG_USE_NONE, NULL));
  test_assert_sound (project);
  g_assert_cmpstr (test_rings (project, 0).text, ==, "2 | 4 / 5 6 |");
  g_assert_cmpstr (test_lanes (project, 0, PL_LEG_BEHIND).text, ==, "L T T");
  g_assert_cmpstr (test_lanes (project, 0, PL_LEG_AHEAD).text, ==, "T TR");
  g_assert_cmpstr (test_lanes (project, 0, PL_LEG_LEFT).text, ==, "L R");
  g_assert_cmpfloat (movement (project, 0, PL_LEG_LEFT, PL_TURN_LEFT)->bay_length_m, ==, 0);

  g_assert_cmpint (pl_edit_add_leg (project, 0, NULL), ==, PL_LEG_RIGHT);
  test_assert_sound (project);
  for (int leg = 0; leg < PL_LEG_EXTRA; leg++)
    g_assert_cmpstr (test_lanes (project, 0, leg).text, ==, leg < 2 ? "L T TR" : "L TR");
  g_assert_cmpint (pl_left_treatment (project, pl_project_current_plan (project), 0, PL_LEG_LEFT),
                   ==, PL_LEFT_PERMITTED);
  g_assert_cmpint (pl_left_treatment (project, pl_project_current_plan (project), 0, PL_LEG_AHEAD),
                   ==, PL_LEFT_PERMITTED);
}

static void
test_fifth_leg_renames_the_sharper_turn (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 1);
  const PlCount *counts =
      pl_project_demand (project, pl_project_current_plan (project), 0)->counts[0];
  double left_vph = counts[PL_TURN_LEFT].volume_vph;

  g_assert_cmpint (pl_edit_add_leg (project, 0, NULL), ==, PL_LEG_EXTRA);
  g_assert_cmpstr (pl_project_signal (project, 0)->legs[PL_LEG_EXTRA].label, ==, "SW");
  g_assert_cmpstr (test_lanes (project, 0, PL_LEG_BEHIND).text, ==, "L2L T TR");
  g_assert_cmpint (movement (project, 0, 0, PL_TURN_HARD_LEFT)->to_leg, ==, PL_LEG_LEFT);
  g_assert_cmpfloat (counts[PL_TURN_HARD_LEFT].volume_vph, ==, left_vph);
  g_assert_cmpstr (test_rings (project, 0).text, ==, "1 2 | 3 4 | 9 / 5 6 | 7 8 |");
  g_assert_cmpint (pl_edit_add_leg (project, 0, NULL), ==, PL_LEG_EXTRA + 1);
  test_assert_sound (project);

  for (int leg = PL_LEG_EXTRA; leg < PL_LEG_EXTRA + 2; leg++)
    g_assert_true (pl_edit_set_leg_use (project, 0, leg, PL_LEG_USE_NONE, NULL));
  g_assert_cmpstr (test_rings (project, 0).text, ==, NEMA);
  g_assert_cmpfloat (counts[PL_TURN_LEFT].volume_vph, ==, left_vph);
}

static void
test_one_way_cross_street (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 2);
  const PlSignal *signal = pl_project_signal (project, 0);

  g_assert_true (pl_edit_set_leg_use (project, 0, PL_LEG_RIGHT, PL_LEG_USE_ARRIVING, NULL));
  g_assert_true (pl_edit_set_leg_use (project, 0, PL_LEG_LEFT, PL_LEG_USE_LEAVING, NULL));
  g_assert_cmpint (pl_leg_use (signal, PL_LEG_RIGHT), ==, PL_LEG_USE_ARRIVING);
  g_assert_cmpstr (test_lanes (project, 0, PL_LEG_BEHIND).text, ==, "L T T");
  g_assert_cmpstr (test_rings (project, 0).text, ==, "2 | 8 / 5 6 |");
  g_assert_false (pl_edit_set_leg_use (project, 0, PL_LEG_AHEAD, PL_LEG_USE_NONE, NULL));
}

static void
test_lanes_are_counted_as_utdf_counts_them (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 1);
  PlMovement *through = movement (project, 0, PL_LEG_RIGHT, PL_TURN_THROUGH);
  PlMovement *left = movement (project, 0, PL_LEG_RIGHT, PL_TURN_LEFT);

  through->sat_flow_vph = left->sat_flow_vph = 1700;
  test_set_lanes (project, 0, PL_LEG_RIGHT, "l, t, tr");
  g_assert_cmpint (through->lanes, ==, 2);
  g_assert_cmpfloat (through->sat_flow_vph, ==, 0);
  g_assert_cmpfloat (left->sat_flow_vph, ==, 1700);

  test_set_lanes (project, 0, PL_LEG_RIGHT, "L LTR R");
  g_assert_true (through->lanes == 1 && through->shares_left && through->shares_right);
  g_assert_cmpstr (test_lanes (project, 0, PL_LEG_RIGHT).text, ==, "L LTR R");
  g_assert_cmpint (pl_left_treatment (project, pl_project_current_plan (project), 0, PL_LEG_RIGHT),
                   ==, PL_LEFT_SPLIT);

  test_set_lanes (project, 0, PL_LEG_BEHIND, "좌직 직우");
  g_assert_cmpint (pl_left_treatment (project, pl_project_current_plan (project), 0, PL_LEG_BEHIND),
                   ==, PL_LEFT_PERMITTED);
  g_assert_true (pl_edit_set_lane_count (project, 0, PL_LEG_BEHIND, PL_TURN_THROUGH, 3, NULL));
  g_assert_true (pl_edit_set_lane_count (project, 0, PL_LEG_BEHIND, PL_TURN_RIGHT, 1, NULL));
  g_assert_cmpstr (test_lanes (project, 0, PL_LEG_BEHIND).text, ==, "LT T T R");
  test_assert_sound (project);
}

static void
test_impossible_lanes_are_refused (void)
{
  const char *texts[] = {"T L", "TR TR", "LX", "TT", "T T T T T T T T T T T T T"};
  PlLanes lanes;

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    g_assert_false (pl_lanes_parse (texts[i], &lanes, NULL));
}

static void
test_left_treatment_spares_the_other_street (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 1);
  const PlPlan *plan = pl_project_current_plan (project);
  const PlTiming before = *test_read_timing (project, 0);

  pl_offset_set (pl_project_edit_current_plan (project), 0, 370);
  g_assert_true (pl_edit_set_left_treatment (project, 0, PL_LEG_AHEAD, PL_LEFT_PERMITTED, NULL));
  g_assert_cmpstr (test_rings (project, 0).text, ==, "2 | 3 4 / 5 6 | 7 8");
  g_assert_cmpint (test_read_timing (project, 0)->splits[2], ==,
                   before.splits[1] + before.splits[2]);
  g_assert_true (pl_edit_set_left_treatment (project, 0, PL_LEG_AHEAD, PL_LEFT_BOTH, NULL));
  g_assert_cmpstr (test_rings (project, 0).text, ==, NEMA);
  g_assert_cmpuint (test_read_phases (project, 0, PL_LEG_AHEAD, PL_TURN_LEFT)->permitted_phases, ==,
                    1 << 6);
  for (int phase = 3; phase <= 8; phase++)
    g_assert_cmpint (test_read_timing (project, 0)->splits[phase], ==, before.splits[phase]);
  g_assert_cmpint (pl_offset_get (plan, 0), ==, 370);
}

static void
test_every_treatment_follows_every_other (void)
{
  for (int preset = 0; preset < PL_N_PRESETS; preset++)
    for (int pair = 0; pair < PL_N_LEFT_TREATMENTS * PL_N_LEFT_TREATMENTS; pair++) {
      g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 1);
      int steps[] = {pair / PL_N_LEFT_TREATMENTS, pair % PL_N_LEFT_TREATMENTS};
      g_assert_true (pl_edit_apply_preset (project, 0, preset, NULL));
      for (int i = 0; i < 2 && preset != PL_PRESET_PEDESTRIAN_CROSSING; i++) {
        g_assert_true (pl_edit_set_left_treatment (project, 0, PL_LEG_AHEAD, steps[i], NULL));
        g_assert_cmpint (
            pl_left_treatment (project, pl_project_current_plan (project), 0, PL_LEG_AHEAD), ==,
            steps[i]);
        test_assert_sound (project);
      }
    }
}

static void
test_presets (void)
{
  static const char *const expected[PL_N_PRESETS] = {[PL_PRESET_EIGHT_PHASE] = NEMA,
                                                     [PL_PRESET_TWO_PHASE] = "2 | 4",
                                                     [PL_PRESET_SPLIT] = "1 2 | 4 8 / 5 6 |",
                                                     [PL_PRESET_T_JUNCTION] = "1 2 | 4 / 6 |",
                                                     [PL_PRESET_PEDESTRIAN_CROSSING] = "2 | 9",
                                                     [PL_PRESET_SIMULTANEOUS] = "2 6 | 4 8",
                                                     [PL_PRESET_SEPARATE] = "1 2 | 3 4",
                                                     [PL_PRESET_OVERLAP] = NEMA,
                                                     [PL_PRESET_PERMITTED] = "2 | 4"};

  for (int preset = 0; preset < PL_N_PRESETS; preset++) {
    g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_KOREAN, 1);
    g_assert_true (pl_edit_apply_preset (project, 0, preset, NULL));
    g_assert_cmpstr (test_rings (project, 0).text, ==, expected[preset]);
    test_assert_sound (project);
    /* Seven lanes of 3.3 m at 1 m/s, or six without the left-turn lane. */
    int crossing =
        pl_plan_assignment (pl_project_current_plan (project), 0)->crosswalk_phases[PL_LEG_AHEAD];
    g_assert_cmpint (
        pl_plan_phasing (pl_project_current_plan (project), 0)->phases[crossing].ped_clear, ==,
        preset == PL_PRESET_PEDESTRIAN_CROSSING ? 200 : 230);
  }
}

static void
test_phases_move_by_hand (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 1);
  const char *expected[] = {"2 1 | 3 4 / 5 6 | 7 8", "2 | 1 | 3 4 / 5 6 | | 7 8",
                            "2 | 1 3 4 / 5 6 | 7 8"};
  PlPlace place;

  g_ptr_array_add (project->plans, pl_plan_copy (pl_project_current_plan (project)));
  for (gsize i = 0; i < G_N_ELEMENTS (expected); i++) {
    g_assert_true (pl_phase_step (project, 0, 1, PL_STEP_LATER, &place));
    g_assert_true (pl_edit_move_phase (project, 0, 1, place, NULL));
    g_assert_cmpstr (test_rings (project, 0).text, ==, expected[i]);
    test_assert_sound (project);
    if (i == 0)
      g_assert_cmpint (pl_plan_timing (pl_project_plan (project, 1), 0)->positions[1], ==, 1);
  }
  g_assert_true (pl_edit_remove_phase (project, 0, 3, NULL));
  g_assert_cmpint (pl_edit_add_phase (project, 0, (PlPlace){1, 2, 1, FALSE}, NULL), ==, 3);
  g_assert_true (pl_edit_renumber_phase (project, 0, 2, 6, NULL));
  g_assert_cmpstr (test_rings (project, 0).text, ==, "6 | 1 4 / 5 3 2 | 7 8");
  g_assert_cmpint (pl_right_of_way (project, 0, 0, PL_TURN_RIGHT, 6), ==,
                   PL_RIGHT_OF_WAY_PROTECTED);
  test_assert_sound (project);
}

static void
test_sharing_a_controller_and_parting_again (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 3);
  g_autoptr (GError) error = NULL;

  pl_edit_apply_preset (project, 2, PL_PRESET_TWO_PHASE, NULL);
  g_assert_true (pl_edit_share_controller (project, 1, 2, NULL));
  g_assert_cmpint (pl_project_n_controllers (project), ==, 2);
  g_assert_cmpuint (test_read_phases (project, 1, PL_LEG_AHEAD, PL_TURN_LEFT)->permitted_phases, ==,
                    1 << 2);
  test_assert_sound (project);
  g_assert_false (pl_edit_apply_preset (project, 1, PL_PRESET_SPLIT, &error));
  g_assert_nonnull (strstr (error->message, "Signal 2"));
  pl_edit_own_controller (project, 2);
  g_assert_cmpint (pl_project_n_controllers (project), ==, 3);
  g_assert_cmpstr (test_rings (project, 2).text, ==, "2 | 4");
  test_assert_sound (project);
}

static void
test_half_cycle (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_KOREAN, 3);
  g_autoptr (GError) error = NULL;

  g_assert_false (pl_edit_set_coordination (project, 1, PL_COORDINATION_HALF_CYCLE, &error));
  g_assert_error (error, PL_ERROR, PL_ERROR_NO_PLAN);
  pl_edit_apply_preset (project, 1, PL_PRESET_PERMITTED, NULL);
  g_assert_true (pl_edit_set_coordination (project, 1, PL_COORDINATION_HALF_CYCLE, NULL));
  g_assert_cmpint (2 * test_read_timing (project, 1)->cycle, ==,
                   test_read_timing (project, 0)->cycle);
  g_assert_cmpint (pl_controller_coordination (project, 1), ==, PL_COORDINATION_HALF_CYCLE);
  test_assert_sound (project);
}

static void
test_a_signal_follows_the_cycle_of_its_group (void)
{
  static const int cycles_s[] = {200, 200, 200, 100, 100};
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 5);

  for (int signal = 0; signal < 5; signal++)
    g_assert_true (pl_adjust_cycle (project, pl_project_current_plan (project), signal,
                                    test_timing (project, signal), cycles_s[signal] * PL_SECOND,
                                    NULL));
  test_set_cut (project, 3, TRUE);
  g_assert_cmpint (pl_controller_coordination (project, 4), ==, PL_COORDINATION_FULL);
  g_assert_true (pl_edit_set_coordination (project, 4, PL_COORDINATION_NONE, NULL));
  g_assert_true (pl_edit_set_coordination (project, 4, PL_COORDINATION_FULL, NULL));
  g_assert_cmpint (test_read_timing (project, 4)->cycle, ==, 100 * PL_SECOND);
  g_assert_cmpint (pl_edit_append_signal (project, 0, NULL), ==, 5);
  g_assert_cmpint (test_read_timing (project, 5)->cycle, ==, 100 * PL_SECOND);
  test_assert_sound (project);
}

static void
test_protected_left_inside_its_through_is_an_overlap (void)
{
  g_autoptr (PlProject) project = test_street_new (PL_PRACTICE_US, 1);

  for (int leg = PL_LEG_BEHIND; leg <= PL_LEG_AHEAD; leg++) {
    PlMovementPhases *movements = test_assignment (project, 0)->movements[leg];
    movements[PL_TURN_THROUGH].protected_phases |= movements[PL_TURN_LEFT].protected_phases;
  }
  g_assert_cmpint (pl_left_treatment (project, pl_project_current_plan (project), 0, PL_LEG_BEHIND),
                   ==, PL_LEFT_PROTECTED);
  g_assert_cmpint (pl_street_form (project, pl_project_current_plan (project), 0, PL_LEG_BEHIND),
                   ==, PL_FORM_OVERLAP);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/edit/new-signal", test_new_signal_is_standard_eight_phase);
  g_test_add_func ("/edit/new-korean-signal", test_korean_signal_splits_the_cross_street);
  g_test_add_func ("/edit/add-and-move", test_adding_and_moving_leave_the_others_in_place);
  g_test_add_func ("/edit/delete", test_deleting_keeps_the_travel_time);
  g_test_add_func ("/edit/heading", test_heading_relabels_every_approach);
  g_test_add_func ("/edit/t-junction", test_removed_leg_leaves_a_t_junction);
  g_test_add_func ("/edit/fifth-leg", test_fifth_leg_renames_the_sharper_turn);
  g_test_add_func ("/edit/one-way", test_one_way_cross_street);
  g_test_add_func ("/edit/lanes", test_lanes_are_counted_as_utdf_counts_them);
  g_test_add_func ("/edit/impossible-lanes", test_impossible_lanes_are_refused);
  g_test_add_func ("/edit/left-treatment", test_left_treatment_spares_the_other_street);
  g_test_add_func ("/edit/every-treatment", test_every_treatment_follows_every_other);
  g_test_add_func ("/edit/presets", test_presets);
  g_test_add_func ("/edit/move-phases", test_phases_move_by_hand);
  g_test_add_func ("/edit/share-controller", test_sharing_a_controller_and_parting_again);
  g_test_add_func ("/edit/half-cycle", test_half_cycle);
  g_test_add_func ("/edit/cycle-of-the-group", test_a_signal_follows_the_cycle_of_its_group);
  g_test_add_func ("/edit/left-inside-its-through",
                   test_protected_left_inside_its_through_is_an_overlap);
  return g_test_run ();
}
