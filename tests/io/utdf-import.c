#include "files.h"

#include "base/error.h"
#include "io/text/file.h"
#include "model/street/routes.h"
#include "support/parts.h"
#include "support/paths.h"
#include "timing/layout.h"
#include "timing/minimums.h"
#include "timing/offsets.h"

#include <locale.h>
#include <string.h>

#define ELM "7 3 12"

static char *elm;

static void
assert_green (const PlProject *project, int signal, int leg, PlTurn turn, double from_s,
              double to_s)
{
  const PlTiming *timing = pl_project_timing_at (project, pl_project_plan (project, 0), signal);
  PlWindows windows = pl_windows_of_movement (project, pl_project_current_plan (project), timing,
                                              signal, leg, turn, PL_SERVICE_PROTECTED);

  g_assert_cmpint (windows.count, ==, 1);
  g_assert_cmpint (windows.at[0].start, ==, pl_time_from_seconds (from_s));
  g_assert_cmpint ((windows.at[0].start + windows.at[0].green) % timing->cycle, ==,
                   pl_time_from_seconds (to_s));
}

static void
test_street_follows_nodes_through_a_bend (void)
{
  g_autoptr (PlProject) project = test_import (elm, ELM);
  const PlSignal *tee = pl_project_signal (project, 1);

  g_assert_cmpstr (project->name, ==, "Elm St");
  g_assert_cmpstr (tee->name, ==, "Peña Rd");
  g_assert_cmpfloat_with_epsilon (test_read_position_m (project, 2), 3300 * 0.3048, 1e-9);
  g_assert_cmpfloat_with_epsilon (test_read_travel_s (project, 0, PL_OUTBOUND), 30, 1e-9);
  g_assert_cmpfloat_with_epsilon (test_read_travel_s (project, 1, PL_OUTBOUND), 20 + 30, 1e-9);
  g_assert_cmpfloat_with_epsilon (test_read_travel_s (project, 1, PL_INBOUND), 15 + 20, 1e-9);
  g_assert_cmpstr (tee->legs[PL_LEG_RIGHT].label, ==, "NB");
  g_assert_cmpfloat (
      pl_station_leg_angle_deg (project, pl_project_station (project, 1), PL_LEG_RIGHT), ==, 270);
  g_assert_false (tee->legs[PL_LEG_LEFT].present);
  g_assert_cmpint (tee->legs[PL_LEG_RIGHT].movements[PL_TURN_RIGHT].to_leg, ==, PL_LEG_AHEAD);
  g_assert_cmpint (pl_signal_host_turn (tee, PL_LEG_RIGHT, PL_TURN_RIGHT), ==, PL_TURN_LEFT);
}

static void
test_reversed_street_swaps_the_legs (void)
{
  g_autoptr (PlProject) project = test_import (elm, "12 3 7");
  const PlSignal *tee = pl_project_signal (project, 1);

  g_assert_cmpstr (tee->legs[PL_LEG_BEHIND].label, ==, "WB");
  g_assert_cmpstr (tee->legs[PL_LEG_LEFT].label, ==, "NB");
  g_assert_cmpfloat_with_epsilon (test_read_travel_s (project, 0, PL_OUTBOUND), 35, 1e-9);
}

static void
test_one_way_leg_and_free_turn (void)
{
  g_autoptr (PlProject) project = test_import (elm, ELM);
  const PlSignal *ash = pl_project_signal (project, 2);

  g_assert_true (ash->legs[PL_LEG_RIGHT].present);
  for (int turn = 0; turn < PL_N_TURNS; turn++)
    g_assert_false (ash->legs[PL_LEG_RIGHT].movements[turn].exists);
  g_assert_false (ash->legs[PL_LEG_BEHIND].movements[PL_TURN_LEFT].exists);
  g_assert_true (test_read_phases (project, 2, PL_LEG_LEFT, PL_TURN_RIGHT)->free_flow);
  g_assert_cmpuint (pl_plan_phasing (pl_project_current_plan (project), 2)->pedestrian_phases, ==,
                    PL_PHASE_BIT (9));
}

static void
test_timing_is_the_existing_plan (void)
{
  g_autoptr (PlProject) project = test_import (elm, ELM);
  const PlPlan *plan = pl_project_plan (project, 0);
  const PlPhasing *oak = pl_plan_phasing (plan, 0);

  g_assert_true (plan->existing);
  assert_green (project, 0, PL_LEG_BEHIND, PL_TURN_THROUGH, 20, 64.5);
  assert_green (project, 0, PL_LEG_AHEAD, PL_TURN_THROUGH, 32, 79.5);
  assert_green (project, 1, PL_LEG_AHEAD, PL_TURN_THROUGH, 40, 20);
  g_assert_cmpint (pl_offset_get (plan, 0), ==, 320);
  g_assert_cmpint (pl_offset_get (plan, 1), ==, 200);
  g_assert_true (pl_is_master (plan, 2));
  g_assert_cmpint (pl_phase_min_split (project, &oak->phases[4]), ==, 350); /* under its 37 */
  g_assert_cmpint (pl_phase_min_split (project, &oak->phases[5]), ==, 110);
  g_assert_cmpint (
      pl_project_signal (project, 0)->legs[0].movements[PL_TURN_THROUGH].lost_time_adjust, ==, -10);
}

static void
test_chain_starts_at_the_lower_id (void)
{
  g_autoptr (PlProject) found = test_import (elm, NULL);
  g_autoptr (PlProject) listed = test_import (elm, ELM);

  test_assert_same_project (found, listed);
}

static void
assert_same_as_clean (GBytes *bytes, const char *clean)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PlProject) expected = test_import (clean, ELM);
  g_autoptr (PlProject) project = test_import_bytes (bytes, ELM, NULL, &error);

  g_assert_no_error (error);
  test_assert_same_project (project, expected);
  g_bytes_unref (bytes);
}

static void
test_every_way_of_saving_reads_the_same (void)
{
  static const char *const changes[][4] = {
      {",", ";", ".", ","},
      {",", "\t"},
      {"\n", "\r\n"},
      {"\n", "\r"},
      {"\n", ",,,\n,,,\n"},
      {",", " , "},
      {",", "\",\"", "\n", "\"\n\""},
      {"[Network]", "\xEF\xBB\xBFRetiming, 2nd draft\n\n[NETWORK]"},
      {"\n", "\nremark,", "remark,[", "["},
      {"Up ID", "UP ID", "NBL", "nbl"},
      {"\nLanes,", "\nLanes.,", "\nVolume,", "\nVolume:,"},
      {",1000,", ",\"1,000\",", ",3500,", ",3 500,"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS (changes); i++) {
    g_autofree char *once = test_replace (elm, changes[i][0], changes[i][1]);
    g_autofree char *twice =
        changes[i][2] ? test_replace (once, changes[i][2], changes[i][3]) : NULL;
    g_autofree char *quoted =
        g_str_has_suffix (twice ? twice : "", "\"") ? g_strconcat ("\"", twice, "\"", NULL) : NULL;
    assert_same_as_clean (test_bytes (quoted ? quoted : twice ? twice : once), elm);
  }
}

static void
test_every_encoding_reads_the_same (void)
{
  static const char *const charsets[] = {"UTF-16", "UTF-16LE", "UTF-16BE", "WINDOWS-1252"};
  g_autofree char *korean = test_replace (elm, "Peña Rd", "똠방로");

  for (gsize i = 0; i < G_N_ELEMENTS (charsets); i++)
    assert_same_as_clean (test_encode (elm, charsets[i]), elm);
  assert_same_as_clean (test_encode (korean, "CP949"), korean);
}

static char *
without_section (const char *text, const char *section)
{
  const char *start = strstr (text, section);
  const char *next = strstr (start + 1, "\n[");

  return g_strdup_printf ("%.*s%s", (int) (start - text), text, next ? next : "");
}

static void
test_network_and_nodes_may_be_missing (void)
{
  g_autofree char *no_network = without_section (elm, "[Network]");
  g_autofree char *no_nodes = without_section (no_network, "[Nodes]");

  assert_same_as_clean (test_bytes (no_nodes), elm);
}

static void
test_missing_timing_is_assumed_and_said (void)
{
  g_autofree char *no_phases = without_section (elm, "[Phases]");
  g_autofree char *text = test_replace (no_phases, "Phase1,3,", "Unknown,3,");
  g_autofree char *unique = test_replace (text, "PermUnknown", "Other");
  g_autoptr (GBytes) bytes = test_bytes (unique);
  g_autoptr (PlNotes) notes = pl_notes_new ();
  g_autoptr (PlProject) project = test_import_bytes (bytes, ELM, notes, NULL);

  test_assert_listed (notes->assumed, "Peña Rd has no timing");
  g_assert_true (pl_plan_check (project, pl_project_plan (project, 0), NULL));
  g_assert_cmpuint (pl_plan_phasing (pl_project_current_plan (project), 1)->used, ==,
                    PL_PHASE_BIT (2) | PL_PHASE_BIT (4));
}

static void
test_blank_cells_are_computed (void)
{
  static const char *const changes[][2] = {
      {"End,12,,54,79,,,0", "End,12,,54,79,,,100"},
      {"End,3,25,40", "End,3,,"},
      {"Walk,12,,,,,,5\nDontWalk,12,,,", "Walk,12,,0.0,0.0,,,5\nDontWalk,12,,11,11"},
      {"Time,3,10.9,,30.0", "Time,3,10.9,,44.4"},
      {"MinSplit,3,15,10", "MinSplit,3,,"},
      {"Distance,20,,,880", "Distance,20,,,"},
      {"BRP,7,112,111", "BRP,7,111,112"},
      {"Volume,3,", "Growth,3,1.00,,0\nVolume,3,"},
      {"Volume,3,", "Growth,3,,,\nVolume,3,"},
      {"11,,,,\nYellow,3,4,3,,,,\nAllRed,3,1,1,,,,\nMinSplit,3,15,10,,,,\nStart,3,40,25,,,,\nEnd,3,"
       "25,40,",
       "11,0\nYellow,3,4,3,0\nAllRed,3,1,1,0\nMinSplit,3,15,10,0\nStart,3,40,25,0\nEnd,3,25,40,0"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS (changes); i++) {
    g_autofree char *text = test_replace (elm, changes[i][0], changes[i][1]);
    assert_same_as_clean (test_bytes (text), elm);
  }
}

static void
test_faults_name_the_place_and_the_cause (void)
{
  static const char *const cases[][4] = {
      {"Lanes,3,1,,0", "Lanes,x,1,,0", ELM, "“x” is not a node number"},
      {"[Lanes]", "[Other]", ELM, "no [Lanes] section"},
      {"Oak", "Oak", "7 12", "signal 3 lies between them"},
      {"Oak", "Oak", "7 20", "Node 20 is not a signal"},
      {"Oak", "Oak", "7 99", "no node “99”"},
      {"Oak", "Oak", "7 3 7", "listed twice"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *text = test_replace (elm, cases[i][0], cases[i][1]);
    g_autoptr (GBytes) bytes = test_bytes (text);
    g_autoptr (GError) error = NULL;
    g_assert_null (test_import_bytes (bytes, cases[i][2], NULL, &error));
    test_assert_contains (error->message, cases[i][3]);
  }
}

static void
test_notes_say_what_was_left_out (void)
{
  g_autofree char *idle = test_replace (elm, "Phase1,3,2,", "Phase1,3,8,");
  g_autofree char *text = test_replace (idle, "Volume,3,50,,40,,", "Volume,3,50,,40,,25");
  g_autoptr (GBytes) bytes = test_bytes (text);
  g_autoptr (PlNotes) notes = pl_notes_new ();
  g_autoptr (PlProject) project = test_import_bytes (bytes, "7 3", notes, NULL);

  g_assert_nonnull (project);
  test_assert_listed (notes->read, "2 signals over 1320 ft");
  test_assert_listed (notes->read, "Peña Rd runs a half cycle of 50 s");
  test_assert_listed (notes->left_out, "NBL names phase 8, which is not in use");
  test_assert_listed (notes->left_out, "1 other signal");
  test_assert_listed (notes->left_out, "Node 3 has a volume for SBT");
}

static PlUtdfNetwork *
load_shared (const char *name)
{
  g_autofree char *path = test_shared_path (name);
  g_autoptr (GBytes) bytes = path ? pl_file_read (path, NULL) : NULL;

  return bytes ? pl_utdf_network_parse (bytes, NULL) : NULL;
}

static PlProject *
import_between (const PlUtdfNetwork *network, const char *first, const char *last)
{
  g_autoptr (PlListedStreet) path = pl_utdf_network_find_path (network, first, last, NULL);

  return pl_utdf_network_import (network, (const char *const *) path->signal_ids, NULL, NULL);
}

static void
test_tempe (void)
{
  g_autoptr (PlUtdfNetwork) network = load_shared ("corridors/tempe.csv");
  g_autoptr (PlUtdfNetwork) resaved = load_shared ("corridors/tempe-excel.csv");

  if (!network)
    return;
  g_autoptr (PlProject) rural = import_between (network, "149", "3");
  g_autoptr (PlProject) same = import_between (resaved, "149", "3");
  int southern = pl_project_find_signal (rural, "127");
  test_assert_same_project (rural, same);
  g_assert_cmpint (pl_project_n_signals (rural), ==, 25);
  g_assert_cmpint (pl_project_n_controllers (rural), ==, 24);
  g_assert_cmpfloat_with_epsilon (test_read_travel_s (rural, southern - 1, PL_OUTBOUND), 37.6,
                                  0.05);
  assert_green (rural, southern, PL_LEG_BEHIND, PL_TURN_THROUGH, 21, 67);
  assert_green (rural, southern, PL_LEG_AHEAD, PL_TURN_LEFT, 73, 79);
  assert_green (rural, southern, PL_LEG_LEFT, PL_TURN_THROUGH, 98, 15);

  g_autoptr (GPtrArray) arterials = pl_utdf_network_find_arterials (network);
  g_autoptr (GPtrArray) lines = g_ptr_array_new_with_free_func (g_free);
  for (guint i = 0; i < arterials->len; i++) {
    const PlListedStreet *arterial = arterials->pdata[i];
    g_autofree char *ids = g_strjoinv (" ", arterial->signal_ids);
    g_ptr_array_add (lines, g_strdup_printf ("%s %s %s", arterial->name, arterial->forward, ids));
  }
  test_assert_listed (lines, "Southern Ave EB 118 119 120 121 122 123 124 125 127 128 129");
  test_assert_listed (lines, "Guadalupe EB 178 180 181 183 184 186 188");
  test_assert_listed (lines, "117 91 71 60 43 31 30 27 28");
  g_assert_null (pl_utdf_network_only_chain (network, NULL));

  /* Every arterial of the city imports, and so does a route around a corner. */
  for (guint i = 0; i < arterials->len; i++) {
    g_autoptr (GError) error = NULL;
    g_autoptr (PlProject) street = pl_utdf_network_import (
        network, (const char *const *) ((PlListedStreet *) arterials->pdata[i])->signal_ids, NULL,
        &error);
    g_assert_no_error (error);
    g_assert_nonnull (street);
  }
  g_autoptr (PlProject) corner = pl_utdf_network_import (
      network, (const char *const[]){"125", "127", "113", NULL}, NULL, NULL);
  const PlSignal *turning = pl_project_signal (corner, 1);
  g_assert_cmpstr (turning->id, ==, "127");
  g_assert_cmpint (pl_station_turn (corner, pl_project_station (corner, 1), PL_OUTBOUND), ==,
                   PL_TURN_LEFT);
  g_assert_cmpint (pl_station_turn (corner, pl_project_station (corner, 1), PL_INBOUND), ==,
                   PL_TURN_RIGHT);
}

static void
test_diamond_shares_a_controller (void)
{
  g_autoptr (PlUtdfNetwork) network = load_shared ("corridors/phoenix-i10-am.csv");

  if (!network)
    return;
  g_autoptr (PlProject) diamond = import_between (network, "10", "9");
  g_autoptr (PlProject) half =
      pl_utdf_network_import (network, (const char *const[]){"10", NULL}, NULL, NULL);
  g_assert_cmpint (pl_project_n_controllers (diamond), ==, 1);
  g_assert_false (pl_project_controller (diamond, 0)->runs_other_junctions);
  g_assert_true (pl_project_controller (half, 0)->runs_other_junctions);
  assert_green (diamond, 0, PL_LEG_BEHIND, PL_TURN_THROUGH, 118, 41.7);
  assert_green (diamond, 1, PL_LEG_BEHIND, PL_TURN_THROUGH, 118, 74.7);
}

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  elm = test_read_fixture ("elm-street.csv");
  g_test_add_func ("/utdf-import/street-follows-nodes-through-a-bend",
                   test_street_follows_nodes_through_a_bend);
  g_test_add_func ("/utdf-import/reversed-street-swaps-the-legs",
                   test_reversed_street_swaps_the_legs);
  g_test_add_func ("/utdf-import/one-way-leg-and-free-turn", test_one_way_leg_and_free_turn);
  g_test_add_func ("/utdf-import/timing-is-the-existing-plan", test_timing_is_the_existing_plan);
  g_test_add_func ("/utdf-import/chain-starts-at-the-lower-id", test_chain_starts_at_the_lower_id);
  g_test_add_func ("/utdf-import/every-way-of-saving-reads-the-same",
                   test_every_way_of_saving_reads_the_same);
  g_test_add_func ("/utdf-import/every-encoding-reads-the-same",
                   test_every_encoding_reads_the_same);
  g_test_add_func ("/utdf-import/network-and-nodes-may-be-missing",
                   test_network_and_nodes_may_be_missing);
  g_test_add_func ("/utdf-import/missing-timing-is-assumed-and-said",
                   test_missing_timing_is_assumed_and_said);
  g_test_add_func ("/utdf-import/blank-cells-are-computed", test_blank_cells_are_computed);
  g_test_add_func ("/utdf-import/faults-name-the-place-and-the-cause",
                   test_faults_name_the_place_and_the_cause);
  g_test_add_func ("/utdf-import/notes-say-what-was-left-out", test_notes_say_what_was_left_out);
  g_test_add_func ("/utdf-import/tempe", test_tempe);
  g_test_add_func ("/utdf-import/diamond-shares-a-controller", test_diamond_shares_a_controller);
  int status = g_test_run ();
  g_free (elm);
  return status;
}
