/* The traffic of each lane group, against what UTDF files state. */
#include "files.h"

#include "eval/problems/problems.h"
#include "io/text/file.h"
#include "io/utdf/network.h"
#include "support/parts.h"
#include "support/paths.h"
#include "timing/lane-groups.h"

#include <locale.h>
#include <math.h>

static double
group_flow_vph (const PlProject *project, int index, const char *name)
{
  const PlSignal *signal = pl_project_signal (project, index);
  g_autofree PlLaneGroups *groups = g_new (PlLaneGroups, 1);

  pl_lane_groups_form (project, pl_project_current_plan (project), index, groups);
  for (const PlLaneGroup *group = groups->at; group < groups->at + groups->count; group++)
    if (g_str_equal (pl_signal_movement_name (signal, group->leg, group->turn).text, name))
      return group->flow_vph;
  return 0;
}

static PlProject *
import_with_notes (const char *text, PlNotes *notes)
{
  g_autoptr (GBytes) bytes = test_bytes (text);

  return test_import_bytes (bytes, NULL, notes, NULL);
}

static void
test_turn_without_a_shared_flag (void)
{
  g_autofree char *text = test_read_fixture ("turn-without-shared-flag.csv");
  g_autoptr (PlNotes) notes = pl_notes_new ();
  g_autoptr (PlProject) project = import_with_notes (text, notes);
  g_autoptr (PlEvaluation) evaluation = pl_evaluate (project, pl_project_current_plan (project));
  const PlGroupResult *group =
      pl_evaluation_group (evaluation, project, 0, PL_LEG_BEHIND, PL_TURN_RIGHT);
  g_autofree char *unchanged = test_export (project, NULL);

  g_assert_cmpfloat (group->measures.flow_vph, ==, 1200);
  g_assert_cmpfloat_with_epsilon (group->measures.v_c, 0.686, 0.001);
  test_assert_listed (notes->assumed, "EBR has traffic but no lane");
  g_assert_cmpstr (unchanged, ==, text);
}

/* At Ash Ave, 110 veh/h turn right from a lane of their own, and here from the through lane too. */
static char *
elm_with_share (const char *share)
{
  g_autofree char *elm = test_read_fixture ("elm-street.csv");
  g_autofree char *rows =
      g_strdup_printf ("Traffic in shared lane,12,,,,,,%s\nShared,12,0,0,,0,3,", share);
  g_autofree char *shared = test_replace (elm, "Shared,12,0,0,,0,1,", rows);

  return test_replace (shared, "PermPhase1,12,,,,4,,-1", "PermPhase1,12,,,,4,,4");
}

static void
test_starred_share_outlasts_new_volumes (void)
{
  g_autofree char *text = elm_with_share ("*40");
  g_autoptr (PlProject) project = test_import (text, NULL);

  g_assert_cmpfloat_with_epsilon (group_flow_vph (project, 2, "SBR"), 0.6 * 110 / 0.92, 0.01);
  test_count (project, 2, PL_LEG_LEFT, PL_TURN_RIGHT)->volume_vph = 50;
  g_assert_cmpfloat_with_epsilon (group_flow_vph (project, 2, "SBR"), 0.6 * 50 / 0.92, 0.01);
  g_clear_pointer (&project->source_utdf, g_bytes_unref);
  g_autofree char *written = test_export (project, NULL);
  test_assert_contains (written, "\nTraffic in shared lane,12,,,,,,*40,");
}

static int
count_uneven_lanes (const char *share, double volume_vph)
{
  g_autofree char *text = elm_with_share (share);
  g_autoptr (PlProject) project = test_import (text, NULL);
  int count = 0;

  test_count (project, 2, PL_LEG_LEFT, PL_TURN_THROUGH)->volume_vph = 10;
  test_count (project, 2, PL_LEG_LEFT, PL_TURN_RIGHT)->volume_vph = volume_vph;
  g_autoptr (PlEvaluation) evaluation = pl_evaluate (project, pl_project_current_plan (project));
  g_autoptr (GArray) problems =
      pl_problems_find (project, pl_project_current_plan (project), evaluation);
  for (guint i = 0; i < problems->len; i++)
    count += g_array_index (problems, PlProblem, i).kind == PL_PROBLEM_UNEVEN_LANES;
  return count;
}

static void
test_share_that_crowds_a_lane_is_doubted (void)
{
  g_assert_cmpint (count_uneven_lanes ("*0", 1200), ==, 1);
  g_assert_cmpint (count_uneven_lanes ("*100", 1200), ==, 1);
  g_assert_cmpint (count_uneven_lanes ("*0", 50), ==, 0);
  g_assert_cmpint (count_uneven_lanes ("", 1200), ==, 0);
}

static void
test_computed_share_ends_with_its_volumes (void)
{
  g_autofree char *text = elm_with_share ("40");
  g_autoptr (PlProject) project = test_import (text, NULL);

  g_assert_cmpfloat_with_epsilon (group_flow_vph (project, 2, "SBR"), 0.6 * 110 / 0.92, 0.01);
  /* So few keep to their own lane, as the other is the busier. */
  test_count (project, 2, PL_LEG_LEFT, PL_TURN_RIGHT)->volume_vph = 50;
  g_assert_cmpfloat_with_epsilon (group_flow_vph (project, 2, "SBR"), 50 / 0.92, 0.01);
}

static void
test_stale_flows_are_named (void)
{
  g_autofree char *elm = test_read_fixture ("elm-street.csv");
  g_autofree char *text = test_replace (elm, "90,1000,80", "90,1092,80");
  g_autoptr (PlNotes) notes = pl_notes_new ();
  g_autoptr (PlProject) project = import_with_notes (text, notes);

  g_assert_nonnull (project);
  test_assert_listed (notes->assumed, "EBT has 1274 veh/h and not 1174. The file’s flows do not "
                                      "follow from its volumes");
}

/* The expected flows are Synchro's, for such lanes in real files. */
static void
test_lane_use_of_wide_roads (void)
{
  static const double synchro_vph[] = {[4] = 6408, [5] = 7544};
  g_autofree char *elm = test_read_fixture ("elm-street.csv");
  g_autoptr (PlProject) project = test_import (elm, NULL);
  PlSignal *signal = pl_project_edit_signal (project, 1);
  PlMovement *through = &signal->legs[PL_LEG_AHEAD].movements[PL_TURN_THROUGH];
  g_autofree PlLaneGroups *groups = g_new (PlLaneGroups, 1);

  through->sat_flow_vph = 0;
  for (through->lanes = 4; through->lanes <= 5; through->lanes++) {
    pl_lane_groups_form (project, pl_project_current_plan (project), 1, groups);
    g_assert_cmpfloat_with_epsilon (
        pl_lane_groups_find (groups, signal, PL_LEG_AHEAD, PL_TURN_THROUGH)->sat_flow_vph /
            synchro_vph[through->lanes],
        1, 0.01);
  }
}

/* Returns how many of the lane groups differ, each of which must have a note. */
static int
compare_flows (const PlUtdfNetwork *network, int *n_groups)
{
  g_autoptr (PlNotes) notes = pl_notes_new ();
  g_autoptr (PlProject) project = pl_utdf_network_import_set (network, NULL, notes, NULL);
  int n_different = 0;

  for (int index = 0; index < pl_project_n_signals (project); index++) {
    const char *id = pl_project_signal (project, index)->id;
    PlRecord record = pl_utdf_record (network->table, PL_SECTION_LANES,
                                      pl_utdf_network_lookup_signal (network, id, NULL)->id,
                                      "Lane Group Flow", NULL);
    for (int column = 0; column < PL_N_BOUNDS * PL_N_TURNS; column++) {
      PlText name = pl_bound_movement_name (column / PL_N_TURNS, column % PL_N_TURNS);
      double stated_vph = pl_record_number (record, name.text, 0, INFINITY, NAN);
      if (isnan (stated_vph))
        continue;
      *n_groups += stated_vph > 0;
      if (fabs (group_flow_vph (project, index, name.text) - stated_vph) <= 2)
        continue;
      g_autofree char *note = g_strdup_printf ("Node %s differs from the file’s Lane Group", id);
      g_test_message ("%s %s", id, name.text);
      test_assert_listed (notes->assumed, note);
      n_different++;
    }
  }
  return n_different;
}

static void
test_real_files_agree (void)
{
  /* Tempe's node 68 has through traffic, and only turn lanes. */
  static const struct {
    const char *name;
    int n_different;
  } files[] = {{"bullhead", 0},       {"bullhead-pm", 0},  {"chattanooga", 0},
               {"grand-ave-2011", 0}, {"grand-ave-am", 0}, {"phoenix-i10-am", 0},
               {"sedona", 0},         {"tempe", 2},        {"tempe-excel", 2}};

  for (gsize i = 0; i < G_N_ELEMENTS (files); i++) {
    g_autofree char *name = g_strdup_printf ("corridors/%s.csv", files[i].name);
    g_autofree char *path = test_shared_path (name);
    int n_groups = 0;
    if (!path)
      return;
    g_autoptr (GBytes) bytes = pl_file_read (path, NULL);
    g_autoptr (PlUtdfNetwork) network = pl_utdf_network_parse (bytes, NULL);
    g_assert_cmpint (compare_flows (network, &n_groups), ==, files[i].n_different);
    g_assert_cmpint (n_groups, >, 0);
    g_test_message ("%s: %d lane groups", name, n_groups);
  }
}

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/utdf-flows/turn-without-a-shared-flag", test_turn_without_a_shared_flag);
  g_test_add_func ("/utdf-flows/share-that-crowds-a-lane-is-doubted",
                   test_share_that_crowds_a_lane_is_doubted);
  g_test_add_func ("/utdf-flows/starred-share-outlasts-new-volumes",
                   test_starred_share_outlasts_new_volumes);
  g_test_add_func ("/utdf-flows/computed-share-ends-with-its-volumes",
                   test_computed_share_ends_with_its_volumes);
  g_test_add_func ("/utdf-flows/stale-flows-are-named", test_stale_flows_are_named);
  g_test_add_func ("/utdf-flows/lane-use-of-wide-roads", test_lane_use_of_wide_roads);
  g_test_add_func ("/utdf-flows/real-files-agree", test_real_files_agree);
  return g_test_run ();
}
