#include "files.h"

#include "base/error.h"
#include "io/project/project-file.h"
#include "io/samples.h"
#include "model/members.h"
#include "model/street/routes.h"
#include "model/validate.h"
#include "support/parts.h"
#include "timing/layout.h"

#include <locale.h>
#include <math.h>
#include <string.h>

#define ROUNDS 20

static PlProject *
parse (const char *text, GError **error)
{
  g_autoptr (GBytes) bytes = test_bytes (text);

  return pl_project_file_parse (bytes, error);
}

static void
test_version_1_still_opens (void)
{
  g_autofree char *text = test_read_fixture ("version-1/elm-street.platoon");
  g_autofree char *source = test_read_fixture ("elm-street.csv");
  g_autoptr (PlProject) project = parse (text, NULL);
  const PlPlan *plan = pl_project_current_plan (project);
  const PlDrive *drive = project->drives->pdata[0];

  g_assert_cmpstr (project->notes, ==, "Two\nlines & <more>");
  g_assert_cmpint (project->settings.method, ==, PL_METHOD_MAXBAND);
  g_assert_cmpuint (project->settings.keep, ==, PL_KEEP_CYCLE | PL_KEEP_ORDER);
  g_assert_cmpint (project->report.paper, ==, PL_PAPER_TABLOID);
  g_assert_cmpfloat (project->saving.days_per_year, ==, 250);
  g_assert_cmpfloat_with_epsilon (test_read_travel_s (project, 1, PL_OUTBOUND), 50, 1e-9);
  g_assert_cmpfloat (pl_project_demand (project, plan, 0)->counts[0][PL_TURN_THROUGH].phf, ==,
                     0.92);
  g_assert_cmpfloat (pl_schedules_hours_per_week (&pl_project_period (project, 0)->schedule, 1), ==,
                     10);
  g_assert_cmpint (pl_plan_timing (plan, 0)->splits[6], ==, 530);
  g_assert_cmpint (pl_plan_phasing (plan, 0)->phases[4].accepted_split, ==, 350);
  g_assert_cmpfloat (g_array_index (drive->points, PlTrackPoint, 1).time_s, ==, 1773094501.5);
  g_assert_cmpmem (g_bytes_get_data (project->source_utdf, NULL),
                   g_bytes_get_size (project->source_utdf), source, strlen (source));
}

static void
test_samples_are_sound_and_stored_as_saved (void)
{
  for (int sample = 0; sample < PL_N_SAMPLES; sample++) {
    g_autoptr (PlProject) project = pl_sample_open (sample);
    g_autofree char *name =
        g_strdup_printf ("../../../data/samples/%s.platoon", pl_sample_name (sample));
    g_autofree char *stored = test_read_fixture (name);
    g_autofree char *saved = test_describe (project);
    g_assert_cmpstr (saved, ==, stored);
    for (int plan = 0; plan < (int) project->plans->len; plan++)
      g_assert_true (pl_plan_check (project, pl_project_plan (project, plan), NULL));
  }
}

/* Gives every member but the indices, which must point at something, a random value in its range.
 */
static void
scramble (GRand *dice, const PlMember *members, gpointer record)
{
  for (const PlMember *member = members; member->name; member++) {
    g_autofree char *text = g_strdup_printf (" =1+1 <b>&%%s \"한\"\t\n%u", g_rand_int (dice));
    if (member->type == PL_MEMBER_TEXT)
      PL_MEMBER_AT (const char *, record, member) = g_intern_string (text);
    else if (member->type == PL_MEMBER_NUMBER)
      PL_MEMBER_AT (double, record, member) =
          g_rand_double_range (dice, member->min + (member->max - member->min) / 10, member->max);
    else if (member->type == PL_MEMBER_PHASES)
      PL_MEMBER_AT (PlPhaseSet, record, member) = (PlPhaseSet) g_rand_int (dice) << 1;
    else if (member->type == PL_MEMBER_BOOLEAN)
      PL_MEMBER_AT (int, record, member) = g_rand_boolean (dice);
    else if (member->type != PL_MEMBER_INDEX)
      PL_MEMBER_AT (int, record, member) =
          g_rand_int_range (dice, (int) member->min, (int) member->max + 1);
  }
}

static void
scramble_signal (GRand *dice, PlProject *project, int index)
{
  PlSignal *signal = pl_project_edit_signal (project, index);
  PlPhasing *phasing = test_phasing (project, index);

  scramble (dice, pl_signal_members, signal);
  scramble (dice, pl_controller_members, pl_project_edit_controller (project, index));
  scramble (dice, pl_phasing_members, phasing);
  scramble (dice, pl_assignment_members, test_assignment (project, index));
  scramble (dice, pl_timing_members,
            pl_plan_edit_timing (pl_project_edit_plan (project, 0), index));
  for (int phase = 0; (phase = pl_phase_set_next (phasing->used, phase));)
    scramble (dice, pl_phase_members, &phasing->phases[phase]);
  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    scramble (dice, pl_leg_members, &signal->legs[leg]);
    signal->legs[leg].present |= leg <= PL_LEG_AHEAD;
    if (pl_project_far_end (project, index, leg)) {
      signal->legs[leg].outside = (PlRoad){0};
      scramble (dice, pl_road_members, pl_project_edit_road (project, index, leg));
    }
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      scramble (dice, pl_movement_members, &signal->legs[leg].movements[turn]);
      *test_phases (project, index, leg, turn) = (PlMovementPhases){0};
      if (signal->legs[leg].movements[turn].exists)
        scramble (dice, pl_movement_phases_members, test_phases (project, index, leg, turn));
      scramble (
          dice, pl_count_members,
          &pl_period_edit_demand (pl_project_edit_period (project, 0), index)->counts[leg][turn]);
    }
  }
}

static void
assert_same_array (const GArray *a, const GArray *b)
{
  g_assert_cmpmem (a->data, a->len * g_array_get_element_size ((GArray *) a), b->data,
                   b->len * g_array_get_element_size ((GArray *) b));
}

static void
assert_same_list (const PlSharedList *a, const PlSharedList *b)
{
  g_assert_cmpint (pl_shared_list_length (a), ==, pl_shared_list_length (b));
  for (int i = 0; i < pl_shared_list_length (a); i++)
    g_assert_cmpmem (pl_shared_list_get (a, i), a->record_size, pl_shared_list_get (b, i),
                     b->record_size);
}

static void
test_random_projects_come_back_bit_for_bit (void)
{
  g_autoptr (GRand) dice = g_rand_new_with_seed (1);

  for (int round = 0; round < ROUNDS; round++) {
    g_autoptr (PlProject) project = pl_sample_open (PL_SAMPLE_STUDY);
    g_autoptr (GError) error = NULL;
    scramble (dice, pl_project_members, project);
    scramble (dice, pl_settings_members, &project->settings);
    scramble (dice, pl_saving_members, &project->saving);
    scramble (dice, pl_route_members, pl_project_edit_route (project, 0));
    scramble_signal (dice, project, round % pl_project_n_signals (project));
    g_autoptr (GBytes) bytes = pl_project_file_format (project);
    g_autoptr (PlProject) loaded = pl_project_file_parse (bytes, &error);
    g_assert_no_error (error);
    g_assert_true (pl_members_equal (pl_project_members, project, loaded));
    g_assert_true (pl_members_equal (pl_settings_members, &project->settings, &loaded->settings));
    g_assert_true (pl_members_equal (pl_saving_members, &project->saving, &loaded->saving));
    g_assert_true (pl_members_equal (pl_route_members, pl_project_arterial (project),
                                     pl_project_arterial (loaded)));
    assert_same_list (project->signals, loaded->signals);
    assert_same_list (project->links, loaded->links);
    assert_same_list (project->controllers, loaded->controllers);
    assert_same_list (pl_project_period (project, 0)->demands,
                      pl_project_period (loaded, 0)->demands);
    assert_same_list (pl_project_current_plan (project)->phasings,
                      pl_project_current_plan (loaded)->phasings);
    assert_same_list (pl_project_current_plan (project)->assignments,
                      pl_project_current_plan (loaded)->assignments);
    assert_same_array (pl_project_plan (project, 0)->timings, pl_project_plan (loaded, 0)->timings);
  }
}

static void
test_file_is_the_same_in_a_german_locale (void)
{
  g_autofree char *text = test_read_fixture ("version-1/elm-street.platoon");
  g_autoptr (PlProject) plain = parse (text, NULL);
  g_autofree char *expected = test_describe (plain);

  if (!test_enter_german_locale ())
    return;
  g_autoptr (PlProject) project = parse (text, NULL);
  g_autofree char *saved = test_describe (project);
  setlocale (LC_ALL, "");
  g_assert_cmpstr (saved, ==, expected);
}

static void
test_resaved_in_an_editor (void)
{
  static const char *const charsets[] = {"UTF-16", "WINDOWS-1252"};
  g_autofree char *text = test_read_fixture ("version-1/elm-street.platoon");
  g_autofree char *windows = test_replace (text, "\n", "\r\n");
  g_autoptr (PlProject) expected = parse (text, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (charsets); i++) {
    g_autoptr (GBytes) bytes = test_encode (windows, charsets[i]);
    g_autoptr (PlInput) input = pl_input_parse (bytes, PL_PRACTICE_US, NULL, NULL);
    test_assert_same_project (input->project, expected);
  }
}

static void
test_bad_projects_are_refused_by_name (void)
{
  static const struct {
    const char *from, *to, *message;
    PlError code;
  } cases[] = {
      {"<platoon version=\"1\"", "<platoon future=\"x\" version=\"3\"", "format version 3",
       PL_ERROR_VERSION},
      {"<platoon ", "<!DOCTYPE platoon [<!ENTITY a \"b\">]><platoon ", "DOCTYPE", PL_ERROR_FORMAT},
      {"</platoon>", "", "cut short", PL_ERROR_FORMAT},
      {"<report ", "<extra/><report ", "Line 4: the element “extra” is unknown", PL_ERROR_FORMAT},
      {"<split ", "<split green='5' ", "attribute “green” is unknown", PL_ERROR_FORMAT},
      {"<demand ", "<demand phf='1' ", "attribute “phf” is unknown", PL_ERROR_FORMAT},
      {"paper=", "papper=", "attribute “papper” is unknown", PL_ERROR_FORMAT},
      {"volume=\"1000\"", "volume=\"nan\"", "“nan” is not a possible value of “volume”",
       PL_ERROR_VALUE},
      {"length-m=\"402", "length-m=\"-402", "length-m is -402", PL_ERROR_VALUE},
      {"speed-mps=\"11.176\"", "speed-mps=\"0\"", "Oak St: NB: the speed must be above 0",
       PL_ERROR_VALUE},
      {"phf=\"0.9\"", "phf=\"0\"", "phf is 0", PL_ERROR_VALUE},
      {"Ash Ave\" controller=\"3\"", "Ash Ave\" controller=\"4\"", "no controller 4",
       PL_ERROR_VALUE},
      {"<timing controller=\"3\"", "<timing controller=\"2\"", "Ash Ave: cycle is 0",
       PL_ERROR_VALUE},
      {"existing=\"true\"", "volumes=\"2\"", "no period 2", PL_ERROR_VALUE},
      {"<source-utdf>\n", "<source-utdf>\nAAAA", "imported file is damaged", PL_ERROR_FORMAT},
  };
  g_autofree char *text = test_read_fixture ("version-1/elm-street.platoon");

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *changed = test_replace (text, cases[i].from, cases[i].to);
    g_autoptr (GError) error = NULL;
    g_assert_null (parse (changed, &error));
    test_assert_contains (error->message, cases[i].message);
    g_assert_error (error, PL_ERROR, (int) cases[i].code);
  }
}

static void
test_too_many_signals (void)
{
  g_autoptr (GString) text = g_string_new ("<platoon version='1'>");
  g_autoptr (GError) error = NULL;

  for (int signal = 0; signal <= PL_MAX_SIGNALS; signal++)
    g_string_append_printf (text, "<signal id='%d' controller='1'/>", signal);
  g_assert_null (parse (text->str, &error));
  g_assert_error (error, PL_ERROR, PL_ERROR_LIMIT);
}

static void
test_unsound_project_does_not_replace_a_good_file (void)
{
  g_autoptr (PlProject) project = pl_sample_open (PL_SAMPLE_STUDY);
  g_autofree char *path = test_scratch_path ("street.platoon");

  g_assert_true (pl_project_file_save (project, path, NULL));
  pl_project_edit_road (project, 1, 0)->length_m = NAN;
  g_assert_false (pl_project_file_save (project, path, NULL));
  g_autoptr (PlProject) kept = pl_project_file_load (path, NULL);
  g_assert_cmpfloat (test_read_position_m (kept, 1), ==, 700);
}

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/project-file/version-1-still-opens", test_version_1_still_opens);
  g_test_add_func ("/project-file/samples-are-sound-and-stored-as-saved",
                   test_samples_are_sound_and_stored_as_saved);
  g_test_add_func ("/project-file/random-projects-come-back-bit-for-bit",
                   test_random_projects_come_back_bit_for_bit);
  g_test_add_func ("/project-file/file-is-the-same-in-a-german-locale",
                   test_file_is_the_same_in_a_german_locale);
  g_test_add_func ("/project-file/resaved-in-an-editor", test_resaved_in_an_editor);
  g_test_add_func ("/project-file/bad-projects-are-refused-by-name",
                   test_bad_projects_are_refused_by_name);
  g_test_add_func ("/project-file/too-many-signals", test_too_many_signals);
  g_test_add_func ("/project-file/unsound-project-does-not-replace-a-good-file",
                   test_unsound_project_does_not_replace_a_good_file);
  return g_test_run ();
}
