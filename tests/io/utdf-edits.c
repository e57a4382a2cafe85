/* What an export keeps of an imported file after edits, and what a new file holds. */
#include "files.h"

#include "base/error.h"
#include "edit/cells/cells.h"
#include "edit/controllers.h"
#include "edit/geometry/legs.h"
#include "edit/network/links.h"
#include "edit/phasing/numbering.h"
#include "edit/street.h"
#include "edit/treatments.h"
#include "io/samples.h"
#include "io/text/file.h"
#include "io/utdf/network.h"
#include "model/control/faults.h"
#include "model/street/links.h"
#include "support/parts.h"
#include "support/paths.h"
#include "timing/layout.h"

#include <locale.h>
#include <string.h>

#define ELM "7 3 12"

/* Elm Street, with records that Platoon does not model, or that an export used to forget. */
static char *
dup_rich_elm (void)
{
  static const char *const additions[][2] = {
      {"\nTime,3,", "\nMedian,3,21,,22,23\nTime,3,"},
      {"\nTime,20,", "\nMedian,20,,,24,25\nTime,20,"},
      {"\nPHF,7,", "\nDetectSize1,7,31,32,,33,34,,35,36,,37,38\nPHF,7,"},
      {"\nPHF,3,", "\nBusStops,3,,,,,,,,9\nPHF,3,"},
      {"\nMaster,3,", "\nNew Setting,3,77\nMaster,3,"},
      {"\nStart,3,", "\nMinGap,3,1.1,1.2\nVehExt,3,2.1,2.2\nDualEntry,3,1,0\nStart,3,"},
      {"\nStart,7,", "\nMinGap,7,0.1,0.2,0.4,0.5,0.6\nPedCalls,7,,12,14,,16\nStart,7,"}};
  char *text = test_read_fixture ("elm-street.csv");

  for (gsize i = 0; i < G_N_ELEMENTS (additions); i++) {
    g_autofree char *before = text;
    text = test_replace (before, additions[i][0], additions[i][1]);
  }
  return text;
}

static PlUtdfNetwork *
parse (const char *text)
{
  g_autoptr (GBytes) bytes = test_bytes (text);

  return pl_utdf_network_parse (bytes, NULL);
}

static const char *
cell_text (const PlUtdfNetwork *file, PlSection section, int node, const char *record,
           const char *column)
{
  return pl_record_text (pl_utdf_record (file->table, section, node, record, NULL), column);
}

static void
assert_places_differ (const PlUtdfNetwork *file)
{
  const GArray *nodes = pl_utdf_table_nodes (file->table, PL_SECTION_PHASES);

  for (guint i = 0; i < nodes->len; i++) {
    g_autoptr (GHashTable) places = g_hash_table_new (g_str_hash, g_str_equal);
    for (int phase = 1; phase <= PL_MAX_PHASES; phase++) {
      const char *place = cell_text (file, PL_SECTION_PHASES, g_array_index (nodes, int, i), "BRP",
                                     pl_utdf_phase_column (phase).text);
      g_assert_true (!*place || g_hash_table_add (places, (gpointer) place));
    }
  }
}

static int
find_same_leg (const PlSignal *signal, const PlLeg *leg)
{
  gboolean imported = leg->imported_label && *leg->imported_label;

  return pl_bound_find_leg (signal, pl_bound_parse (imported ? leg->imported_label : leg->label));
}

/* @file gives back the signals of @project, with their roads, lanes, volumes, phases and times. */
static void
assert_reads_back (const PlUtdfNetwork *file, const PlProject *project)
{
  g_autoptr (PlProject) again = pl_utdf_network_import_set (file, NULL, NULL, NULL);
  const PlPlan *plan = pl_project_current_plan (project), *read = pl_project_current_plan (again);

  g_assert_false (pl_plan_needs_repair (again, read));
  assert_places_differ (file);
  for (int index = 0; index < pl_project_n_signals (project); index++) {
    const PlSignal *signal = pl_project_signal (project, index);
    int twin = pl_project_find_signal (again, signal->id);
    g_assert_cmpint (twin, !=, PL_NONE);
    g_assert_cmpmem (
        pl_project_timing_at (project, plan, index)->splits, sizeof (PlTime[PL_PHASE_SLOTS]),
        pl_project_timing_at (again, read, twin)->splits, sizeof (PlTime[PL_PHASE_SLOTS]));
    g_assert_cmpint (pl_controller_is_shared (project, index), ==,
                     pl_controller_is_shared (again, twin));
    for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
      if (!signal->legs[leg].present)
        continue;
      int side = find_same_leg (pl_project_signal (again, twin), &signal->legs[leg]);
      int neighbor = pl_project_neighbor (project, index, leg);
      g_assert_cmpint (side, !=, PL_NONE);
      if (neighbor != PL_NONE) {
        g_assert_cmpint (pl_project_neighbor (again, twin, side), ==,
                         pl_project_find_signal (again, pl_project_signal (project, neighbor)->id));
        g_assert_cmpfloat_with_epsilon (pl_project_road (again, twin, side)->length_m,
                                        pl_project_road (project, index, leg)->length_m, 0.2);
      }
      for (int turn = 0; turn < PL_N_TURNS; turn++) {
        g_assert_cmpint (signal->legs[leg].movements[turn].lanes, ==,
                         pl_project_signal (again, twin)->legs[side].movements[turn].lanes);
        g_assert_cmpuint (pl_phases_serving (test_read_phases (project, index, leg, turn)), ==,
                          pl_phases_serving (test_read_phases (again, twin, side, turn)));
        if (signal->legs[leg].movements[turn].exists)
          g_assert_cmpfloat (pl_project_demand (project, plan, index)->counts[leg][turn].volume_vph,
                             ==,
                             pl_project_demand (again, read, twin)->counts[side][turn].volume_vph);
      }
    }
  }
}

typedef enum {
  ADD_LEG,
  REMOVE_SIDE_LEG,
  CHANGE_LANES,
  APPLY_PRESET,
  INSERT_SIGNAL,
  INSERT_DIAMOND,
  APPEND_SIGNAL,
  PREPEND_SIGNAL,
  SHARE_CONTROLLER,
  TURN_STREET,
  DRAW_CROSS_STREET,
  RENUMBER_PHASES,
  DELETE_SIGNAL,
  N_EDITS
} Edit;

/* At the second signal. FALSE if that cannot have it. */
static gboolean
apply (PlProject *project, Edit edit)
{
  int signal = pl_project_station (project, 1).signal;
  const PlSignal *junction = pl_project_signal (project, signal);
  g_autoptr (PlPendingTimings) pending = pl_pending_new ();
  double between_m =
      (test_read_position_m (project, 1) + 3 * test_read_position_m (project, 2)) / 4;

  switch (edit) {
  case ADD_LEG:
    return pl_edit_add_leg (project, signal, NULL) != PL_NONE;
  case REMOVE_SIDE_LEG:
    return pl_edit_set_leg_use (project, signal, PL_LEG_RIGHT, PL_LEG_USE_NONE, NULL);
  case CHANGE_LANES:
    return pl_cell_write (project, pending,
                          (PlInputCell){PL_FIELD_LANE_USE, signal, PL_LEG_AHEAD, PL_NONE, 0},
                          "U L T T T", NULL);
  case APPLY_PRESET:
    return pl_edit_apply_preset (project, signal, PL_PRESET_EIGHT_PHASE, NULL);
  case INSERT_SIGNAL:
    return pl_edit_add_signal (project, between_m, NULL) != PL_NONE;
  case INSERT_DIAMOND:
    return pl_edit_add_junction (project, PL_JUNCTION_DIAMOND,
                                 test_read_position_m (project, 1) / 2, NULL) != PL_NONE;
  case APPEND_SIGNAL:
    return pl_edit_append_signal (project, 300, NULL) != PL_NONE;
  case PREPEND_SIGNAL:
    return pl_edit_add_signal (project, -100, NULL) != PL_NONE;
  case SHARE_CONTROLLER:
    return pl_edit_share_controller (project, signal, pl_project_station (project, 0).signal, NULL);
  case TURN_STREET:
    pl_edit_set_heading (project, "SW");
    return TRUE;
  case DRAW_CROSS_STREET:
    return pl_edit_draw_street (project, signal, (PlBend){junction->east_m, junction->north_m - 90},
                                NULL) != PL_NONE;
  case RENUMBER_PHASES:
    project->numbering = PL_NUMBERING_OUTBOUND + 1;
    return pl_edit_renumber_all (project) == 0;
  default:
    pl_edit_delete_signal (project, signal);
    return TRUE;
  }
}

static PlUtdfNetwork *
export_edited (const char *text, const char *ids, Edit edit, GPtrArray *warnings)
{
  g_autoptr (PlProject) project = test_import (text, ids);

  g_test_message ("edit %d", edit);
  g_assert_true (apply (project, edit));
  g_autofree char *exported = test_export (project, warnings);
  PlUtdfNetwork *file = parse (exported);
  assert_reads_back (file, project);
  return file;
}

static void
test_no_edit_loses_a_record (void)
{
  g_autofree char *elm = dup_rich_elm ();

  for (Edit edit = 0; edit < N_EDITS; edit++) {
    g_autoptr (GPtrArray) warnings = pl_warnings_new ();
    g_autoptr (PlUtdfNetwork) file = export_edited (elm, ELM, edit, warnings);
    g_assert_cmpstr (cell_text (file, PL_SECTION_LINKS, 20, "Median", "WB"), ==, "25");
    g_assert_cmpstr (cell_text (file, PL_SECTION_LINKS, 3, "Median", "EB"), ==, "22");
    g_assert_cmpstr (cell_text (file, PL_SECTION_LANES, 7, "DetectSize1", "EBT"), ==, "36");
    g_assert_cmpstr (cell_text (file, PL_SECTION_LANES, 3, "BusStops", "EBT"), ==, "9");
    if (edit == REMOVE_SIDE_LEG)
      test_assert_listed (warnings, "Peña Rd has no approach NB any more");
    else
      g_assert_cmpstr (cell_text (file, PL_SECTION_LINKS, 3, "Median", "NB"), ==, "21");
    if (edit == DELETE_SIGNAL || edit == SHARE_CONTROLLER)
      test_assert_listed (warnings, "Controller 3 runs no signal any more");
    else
      g_assert_cmpstr (cell_text (file, PL_SECTION_TIMEPLANS, 3, "New Setting", "DATA"), ==, "77");
    /* The eastbound through at Oak St, whatever its phase's number is now. */
    g_autofree char *column =
        g_strconcat ("D", cell_text (file, PL_SECTION_LANES, 7, "Phase1", "EBT"), NULL);
    g_assert_cmpint (g_str_equal (column, "D2"), ==, edit != RENUMBER_PHASES);
    g_assert_cmpstr (cell_text (file, PL_SECTION_PHASES, 7, "MinGap", column), ==, "0.2");
    g_assert_cmpstr (cell_text (file, PL_SECTION_PHASES, 7, "PedCalls", column), ==, "12");
  }
}

static void
test_added_leg_keeps_the_actuation (void)
{
  g_autofree char *elm = dup_rich_elm ();
  g_autoptr (GPtrArray) warnings = pl_warnings_new ();
  g_autoptr (PlUtdfNetwork) file = export_edited (elm, ELM, ADD_LEG, warnings);

  g_assert_cmpstr (cell_text (file, PL_SECTION_PHASES, 3, "VehExt", "D1"), ==, "2.1");
  g_assert_cmpstr (cell_text (file, PL_SECTION_PHASES, 3, "DualEntry", "D1"), ==, "1");
  g_assert_cmpstr (cell_text (file, PL_SECTION_PHASES, 3, "MinGap", "D1"), ==, "1.1");
  g_assert_cmpstr (cell_text (file, PL_SECTION_LINKS, 3, "Median", "SB"), ==, "12");
  g_assert_cmpuint (warnings->len, ==, 0);
}

/* The street is a part of the file, and its cross streets lead to other signals. */
static void
test_edits_in_a_city (void)
{
  g_autofree char *grid = test_read_fixture ("grid.csv");
  g_autoptr (PlUtdfNetwork) source = parse (grid);

  for (Edit edit = 0; edit < N_EDITS; edit++) {
    g_autoptr (PlUtdfNetwork) file = export_edited (grid, "4 5 6", edit, NULL);
    for (int node = 1; node <= 9; node += node == 3 ? 4 : 1)
      g_assert_cmpstr (cell_text (file, PL_SECTION_PHASES, node, "Start", "D2"), ==,
                       cell_text (source, PL_SECTION_PHASES, node, "Start", "D2"));
    g_assert_cmpint (pl_utdf_network_n_signals (file), >=, 9 - (edit == DELETE_SIGNAL));
  }
}

static void
test_edits_in_a_real_file (void)
{
  g_autofree char *path = test_shared_path ("corridors/sedona.csv");
  g_autofree char *text = NULL;

  for (Edit edit = 0; path && edit < N_EDITS; edit++) {
    g_assert_true (text || g_file_get_contents (path, &text, NULL, NULL));
    g_autoptr (PlUtdfNetwork) file = export_edited (text, "20 14 9 10 7 3", edit, NULL);
    g_assert_cmpstr (cell_text (file, PL_SECTION_LANES, 9, "DetectPos2", "EBT"), ==, "94");
  }
}

/* "section record" and "section column" for all that a file has. */
static GHashTable *
list_names (const PlUtdfNetwork *file)
{
  GHashTable *names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (int section = 0; section < PL_N_SECTIONS; section++) {
    const GArray *nodes = pl_utdf_table_nodes (file->table, section);
    int header = pl_utdf_table_header_row (file->table, section);
    for (int column = 0; column < pl_sheet_row_length (file->sheet, header); column++)
      g_hash_table_add (names, g_strdup_printf ("%d column %s", section,
                                                pl_sheet_text (file->sheet, header, column)));
    for (guint at = 0; at < nodes->len; at++) {
      const GArray *rows =
          pl_utdf_table_rows (file->table, section, g_array_index (nodes, int, at));
      for (guint i = 0; i < rows->len; i++)
        g_hash_table_add (
            names, g_strdup_printf ("%d record %s", section,
                                    pl_utdf_table_record_name (file->table, section,
                                                               g_array_index (rows, int, i))));
    }
  }
  return names;
}

static PlUtdfNetwork *
write_sample (PlSample sample)
{
  g_autoptr (PlProject) project = pl_sample_open (sample);
  g_autofree char *text = test_export (project, NULL);

  return parse (text);
}

static void
test_new_file_has_one_phase_in_a_slot (void)
{
  for (int sample = 0; sample < PL_N_SAMPLES; sample++) {
    g_autoptr (PlUtdfNetwork) file = write_sample (sample);
    assert_places_differ (file);
    g_assert_cmpstr (cell_text (file, PL_SECTION_PHASES, 1, "BRP", "D8"), !=, "");
  }
}

static gboolean
is_not_in (gpointer name, gpointer unused, gpointer names)
{
  return !g_hash_table_contains (names, name);
}

static void
test_new_file_has_what_all_real_ones_have (void)
{
  static const char *const files[] = {"bullhead",       "bullhead-pm",  "chattanooga",
                                      "grand-ave-2011", "grand-ave-am", "phoenix-i10-am",
                                      "sedona",         "tempe"};
  g_autoptr (PlUtdfNetwork) written = write_sample (PL_SAMPLE_KOREAN);
  g_autoptr (GHashTable) own = list_names (written);
  g_autoptr (GHashTable) common = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (files); i++) {
    g_autofree char *name = g_strdup_printf ("corridors/%s.csv", files[i]);
    g_autofree char *path = test_shared_path (name);
    if (!path)
      return;
    g_autoptr (GBytes) bytes = pl_file_read (path, NULL);
    g_autoptr (PlUtdfNetwork) file = pl_utdf_network_parse (bytes, NULL);
    g_autoptr (GHashTable) names = list_names (file);
    if (common)
      g_hash_table_foreach_remove (common, is_not_in, names);
    else
      common = g_steal_pointer (&names);
  }
  g_autoptr (GList) names = g_hash_table_get_keys (common);
  g_assert_cmpuint (g_list_length (names), >, 150);
  for (GList *name = names; name; name = name->next)
    g_assert_cmpstr (g_hash_table_lookup (own, name->data), ==, name->data);
}

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/utdf-edits/no-edit-loses-a-record", test_no_edit_loses_a_record);
  g_test_add_func ("/utdf-edits/added-leg-keeps-the-actuation", test_added_leg_keeps_the_actuation);
  g_test_add_func ("/utdf-edits/edits-in-a-city", test_edits_in_a_city);
  g_test_add_func ("/utdf-edits/edits-in-a-real-file", test_edits_in_a_real_file);
  g_test_add_func ("/utdf-edits/new-file-has-one-phase-in-a-slot",
                   test_new_file_has_one_phase_in_a_slot);
  g_test_add_func ("/utdf-edits/new-file-has-what-all-real-ones-have",
                   test_new_file_has_what_all_real_ones_have);
  return g_test_run ();
}
