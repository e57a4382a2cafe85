#include "files.h"

#include "edit/street.h"
#include "io/samples.h"
#include "io/text/file.h"
#include "support/parts.h"
#include "support/paths.h"
#include "timing/offsets.h"
#include "timing/orders.h"

#include <locale.h>
#include <string.h>

#define ELM "7 3 12"

static char *elm;

static void
move_offset (PlProject *project, int controller, PlTime offset)
{
  pl_offset_set_on_clock (pl_plan_phasing (pl_project_current_plan (project), controller),
                          pl_plan_edit_timing (pl_project_edit_plan (project, 0), controller),
                          offset);
}

static void
test_unchanged_plan_is_byte_for_byte (void)
{
  static const char *const charsets[] = {"UTF-8", "UTF-16", "WINDOWS-1252"};
  g_autofree char *padded = test_replace (elm, "\n", ",,\r\n");

  for (gsize i = 0; i < G_N_ELEMENTS (charsets); i++) {
    g_autoptr (GBytes) source = test_encode (padded, charsets[i]);
    g_autoptr (PlProject) project = test_import_bytes (source, ELM, NULL, NULL);
    g_autoptr (GBytes) result = pl_utdf_format (project, pl_project_plan (project, 0), NULL, NULL);
    g_assert_true (g_bytes_equal (source, result));
  }
}

static void
test_volume_changes_only_its_cells (void)
{
  g_autoptr (PlProject) project = test_import (elm, ELM);
  g_autofree char *volume = test_replace (elm, "90,1000,80", "90,1000,196");
  g_autofree char *expected = test_replace (volume, "98,1174", "98,1300");

  test_count (project, 0, 0, PL_TURN_RIGHT)->volume_vph = 196;
  g_autofree char *text = test_export (project, NULL);
  g_assert_cmpstr (text, ==, expected);
}

static void
test_new_offset_and_order (void)
{
  g_autoptr (PlProject) project = test_import (elm, ELM);

  g_assert_true (pl_order_swap_left (project, pl_project_current_plan (project),
                                     test_timing (project, 0), 0, PL_LEG_AHEAD));
  move_offset (project, 0, 500);
  g_autofree char *text = test_export (project, NULL);
  test_assert_contains (text, "\nOffset,7,50.0\n");
  test_assert_contains (text, "\nBRP,7,111,112,212,121,122,\n");
  test_assert_contains (
      text, "\nStart,7,35,50,0,35,47,\nEnd,7,50,0,35,47,0,\nYield,7,46,94.5,30,43,94.5,\n");
  test_assert_contains (text, "\nYield170,7,46,82.5,30,43,82.5,\n");
  test_assert_contains (text, "\nLocalStart,7,85,0,50,85,97,\n");
  test_assert_contains (text, strstr (elm, "\nBRP,3,"));
}

static void
test_dialect_and_encoding_are_kept (void)
{
  g_autofree char *semicolons = test_replace (elm, ",", ";");
  g_autofree char *commas = test_replace (semicolons, ".", ",");
  g_autoptr (GBytes) source = test_encode (commas, "WINDOWS-1252");
  g_autoptr (PlProject) project = test_import_bytes (source, ELM, NULL, NULL);

  move_offset (project, 0, 335);
  g_autofree char *text = test_export (project, NULL);
  test_assert_contains (text, "\nOffset;7;33,5\n");
  test_assert_contains (text, ";Pe\xF1"
                              "a Rd;");
}

static void
test_edits_come_back (void)
{
  g_autoptr (PlProject) project = test_import (elm, ELM);
  PlSignal *oak = pl_project_edit_signal (project, 0);

  test_phasing (project, 0)->phases[1].yellow = 45;
  test_phases (project, 0, PL_LEG_BEHIND, PL_TURN_LEFT)->permitted_phases = PL_PHASE_BIT (2);
  oak->legs[PL_LEG_BEHIND].movements[PL_TURN_THROUGH].lanes = 3;
  test_phases (project, 0, PL_LEG_RIGHT, PL_TURN_THROUGH)->protected_phases |= PL_PHASE_BIT (5);
  pl_project_set_link_length (project, 0, PL_LEG_AHEAD, 1500 * 0.3048);
  g_autofree char *text = test_export (project, NULL);
  test_assert_contains (text, "\nLostTime,7,5,5,,5,5,,4,4.5,,5.5,5.5,,,\n");
  test_assert_contains (text, "\nMinSplit,7,10.5,");
  test_assert_contains (text, "\nDistance,3,400,,*1500,880\n");
  g_autoptr (PlProject) again = test_import (text, ELM);
  test_phases (project, 0, PL_LEG_BEHIND, PL_TURN_LEFT)->sat_flow_permitted_vph = 0;
  test_assert_same_project (again, project);
}

static void
test_master_stays_at_zero (void)
{
  g_autoptr (PlProject) project = test_import (elm, ELM);

  move_offset (project, 2, 100);
  g_autofree char *shifted = test_export (project, NULL);
  test_assert_contains (shifted, "Offset,12,0.0\nMaster,12,1\n");
  test_assert_contains (shifted, "Offset,7,22.0\n");
  pl_plan_edit_timing (pl_project_edit_plan (project, 0), 0)->locks = PL_KEEP_ALL;
  g_autofree char *locked = test_export (project, NULL);
  test_assert_contains (locked, "Offset,12,10.0\nMaster,12,0\n");
  test_assert_contains (locked, "Offset,7,32.0\n");
}

static void
test_group_without_the_master_keeps_its_offsets (void)
{
  g_autoptr (PlProject) project = test_import (elm, ELM);

  move_offset (project, 2, 100);
  test_set_cut (project, 1, TRUE);
  g_autofree char *text = test_export (project, NULL);
  test_assert_contains (text, "Offset,7,32.0\n");
  test_assert_contains (text, "Offset,3,10.0\n");
  test_assert_contains (text, "Offset,12,0.0\nMaster,12,1\n");
}

static void
test_force_offs_come_in_and_go_back (void)
{
  g_autofree char *stated = test_replace (
      elm, "\nStart,7,", "\nInhibitMax,7,0,1,0,0,1,\nInhibitMax,12,,1,0,,,1\nStart,7,");
  g_autoptr (GBytes) bytes = test_bytes (stated);
  g_autoptr (PlProject) project = test_import_bytes (bytes, ELM, NULL, NULL);
  g_autofree char *same = test_export (project, NULL);

  g_assert_cmpuint (pl_phasing_forced_off (test_read_phasing (project, 0), PL_FORCE_OFF_FLOATING),
                    ==, PL_PHASE_BIT (1) | PL_PHASE_BIT (4) | PL_PHASE_BIT (5));
  g_assert_cmpuint (pl_phasing_forced_off (test_read_phasing (project, 1), PL_FORCE_OFF_FLOATING),
                    ==, 0);
  g_assert_cmpuint (pl_phasing_forced_off (test_read_phasing (project, 2), PL_FORCE_OFF_FLOATING),
                    ==, PL_PHASE_BIT (4));
  g_assert_cmpint (test_read_phasing (project, 2)->phases[9].force_off, ==, PL_FORCE_OFF_FIXED);
  g_assert_cmpstr (same, ==, stated);
  test_set_force_offs (project, 0, PL_FORCE_OFF_FIXED);
  g_autofree char *fixed = test_export (project, NULL);
  test_assert_contains (fixed, "InhibitMax,7,1,1,1,1,1,\n");
}

/* Compares what a new file holds: it has no crosswalks or schedules, and fills in saturation flows.
 */
static void
assert_same_street (const PlProject *a, const PlProject *b)
{
  const PlPlan *first = pl_project_current_plan (a), *second = pl_project_current_plan (b);

  g_assert_cmpint (pl_project_n_signals (a), ==, pl_project_n_signals (b));
  for (int index = 0; index < pl_project_n_signals (a); index++) {
    const PlSignal *signal = pl_project_signal (a, index);
    g_assert_true (pl_timing_equal (pl_project_timing_at (a, first, index),
                                    pl_project_timing_at (b, second, index)));
    g_assert_cmpfloat_with_epsilon (test_read_position_m (a, index),
                                    test_read_position_m (b, index), 0.5);
    for (int leg = 0; leg < PL_MAX_LEGS; leg++)
      for (int turn = 0; turn < PL_N_TURNS; turn++) {
        const PlMovement *was = &signal->legs[leg].movements[turn];
        const PlMovement *now = &pl_project_signal (b, index)->legs[leg].movements[turn];
        const PlMovementPhases *had = test_read_phases (a, index, leg, turn);
        const PlMovementPhases *has = test_read_phases (b, index, leg, turn);
        g_assert_cmpint (was->lanes, ==, now->lanes);
        g_assert_cmpint (was->to_leg, ==, now->to_leg);
        g_assert_cmpuint (had->protected_phases, ==, has->protected_phases);
        g_assert_cmpuint (had->permitted_phases, ==, has->permitted_phases);
        g_assert_cmpint (had->free_flow, ==, has->free_flow);
        g_assert_cmpfloat (
            pl_count_flow_vph (&pl_project_demand (a, first, index)->counts[leg][turn]), ==,
            pl_count_flow_vph (&pl_project_demand (b, second, index)->counts[leg][turn]));
      }
  }
}

static void
test_drawn_street_is_a_complete_file (void)
{
  for (int sample = 0; sample <= PL_SAMPLE_KOREAN; sample++) {
    g_autoptr (PlProject) project = pl_sample_open (sample);
    PlSignal *first = pl_project_edit_signal (project, 0);
    first->name = first->legs[2].street = first->legs[3].street =
        g_intern_string ("=1+1 <b>&%s, \"A\"");
    g_autofree char *text = test_export (project, NULL);
    g_autoptr (PlProject) again = test_import (text, NULL);
    test_assert_contains (text, ",\"'=1+1 <b>&%s, \"\"A\"\"\",");
    test_assert_contains (text, "\r\nVehExt,1,3,3,3,3,3,3,3,3\r\n");
    g_assert_cmpstr (pl_project_signal (again, 0)->name, ==, first->name);
    g_assert_cmpstr (again->name, ==, project->name);
    assert_same_street (project, again);
  }
}

static void
test_deleted_signal_leaves_its_junction (void)
{
  g_autoptr (PlProject) project = test_import (elm, ELM);
  g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);

  pl_edit_delete_signal (project, 1);
  g_autofree char *text = test_export (project, warnings);
  g_autoptr (PlProject) again = test_import (text, "7 12");
  test_assert_listed (warnings, "no signal at node 3");
  test_assert_contains (text, "\n3,3,1320,0,0,\n");
  test_assert_contains (text, "\nVolume,3,50,,40,");
  assert_same_street (project, again);
}

static void
test_real_files (void)
{
  static const char *const streets[][2] = {
      {"corridors/grand-ave-2011.csv", "1 2 3 4 5 6 7 8 9 10 11 12 13"},
      {"corridors/bullhead.csv", "87 98 84 82 80 78 75 39"},
      {"corridors/tempe-excel.csv", "127 113 106 94 93 82 76 64 63 517"}};

  for (gsize i = 0; i < G_N_ELEMENTS (streets); i++) {
    g_autofree char *path = test_shared_path (streets[i][0]);
    if (!path)
      return;
    g_autoptr (GBytes) source = pl_file_read (path, NULL);
    g_autoptr (PlProject) project = test_import_bytes (source, streets[i][1], NULL, NULL);
    g_autoptr (GBytes) unchanged =
        pl_utdf_format (project, pl_project_plan (project, 0), NULL, NULL);
    g_assert_true (g_bytes_equal (source, unchanged));
    if (g_str_equal (pl_project_signal (project, 0)->id, "127")) {
      move_offset (project, 0, 1080);
      g_autofree char *moved = test_export (project, NULL);
      test_assert_contains (moved, "\nStart,127,94,108,");
      test_assert_contains (moved, "\nEnd,127,108,31,");
      test_assert_contains (moved, "\nYield,127,104,25,");
      test_assert_contains (moved, "\nYield170,127,104,4,");
      test_assert_contains (moved, "\nLocalStart,127,96,0,");
    }
    g_clear_pointer (&project->source_utdf, g_bytes_unref);
    g_autofree char *text = test_export (project, NULL);
    g_autoptr (PlProject) again = test_import (text, streets[i][1]);
    assert_same_street (project, again);
  }
}

static void
test_a_locked_free_signal_does_not_hold_the_master (void)
{
  g_autoptr (PlProject) project = test_import (elm, ELM);
  PlTiming *free_running = pl_plan_edit_timing (pl_project_edit_plan (project, 0), 1);

  move_offset (project, 2, 100);
  free_running->uncoordinated = TRUE;
  free_running->locks = PL_KEEP_ALL;
  g_autofree char *text = test_export (project, NULL);
  test_assert_contains (text, "Offset,12,0.0\nMaster,12,1\n");
  test_assert_contains (text, "Offset,7,22.0\n");
}

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  elm = test_read_fixture ("elm-street.csv");
  g_test_add_func ("/utdf-export/unchanged-plan-is-byte-for-byte",
                   test_unchanged_plan_is_byte_for_byte);
  g_test_add_func ("/utdf-export/volume-changes-only-its-cells",
                   test_volume_changes_only_its_cells);
  g_test_add_func ("/utdf-export/new-offset-and-order", test_new_offset_and_order);
  g_test_add_func ("/utdf-export/dialect-and-encoding-are-kept",
                   test_dialect_and_encoding_are_kept);
  g_test_add_func ("/utdf-export/edits-come-back", test_edits_come_back);
  g_test_add_func ("/utdf-export/master-stays-at-zero", test_master_stays_at_zero);
  g_test_add_func ("/utdf-export/group-without-the-master-keeps-its-offsets",
                   test_group_without_the_master_keeps_its_offsets);
  g_test_add_func ("/utdf-export/force-offs-come-in-and-go-back",
                   test_force_offs_come_in_and_go_back);
  g_test_add_func ("/utdf-export/drawn-street-is-a-complete-file",
                   test_drawn_street_is_a_complete_file);
  g_test_add_func ("/utdf-export/deleted-signal-leaves-its-junction",
                   test_deleted_signal_leaves_its_junction);
  g_test_add_func ("/utdf-export/real-files", test_real_files);
  g_test_add_func ("/utdf-export/a-locked-free-signal-does-not-hold-the-master",
                   test_a_locked_free_signal_does_not_hold_the_master);
  int status = g_test_run ();
  g_free (elm);
  return status;
}
