/* How long a city's network takes to read, and ten of them in one file. */
#include "io/project/project-file.h"
#include "io/utdf/utdf.h"
#include "support/goal.h"
#include "support/paths.h"

#include <math.h>

#define ID_STEP 100000

static gboolean
holds_node_ids (const char *record)
{
  return g_str_equal (record, "Up ID") || g_str_has_suffix (record, " Node") ||
         g_str_has_prefix (record, "Node ");
}

/* The row for another copy of the city, whose nodes have other IDs. */
static void
append_copy (GString *out, char **cells, int copy)
{
  int id_column = g_ascii_isdigit (*cells[0]) ? 0 : 1;

  for (int column = 0; cells[column]; column++) {
    gint64 id = column == id_column || (column > 1 && holds_node_ids (cells[0]))
                    ? g_ascii_strtoll (cells[column], NULL, 10)
                    : 0;
    if (id > 0)
      g_string_append_printf (out, "%d", (int) id + copy * ID_STEP);
    else
      g_string_append (out, cells[column]);
    g_string_append_c (out, cells[column + 1] ? ',' : '\n');
  }
}

static GBytes *
multiply (const char *text, int copies)
{
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  GString *out = g_string_new ("");

  for (char **line = lines; *line; line++) {
    g_auto (GStrv) cells = g_strsplit (*line, ",", -1);
    gboolean of_node = g_strv_length (cells) > 2 && g_ascii_isdigit (*cells[1]);
    for (int copy = 0; of_node && copy < copies; copy++)
      append_copy (out, cells, copy);
    if (!of_node)
      g_string_append_printf (out, "%s\n", *line);
  }
  return g_string_free_to_bytes (out);
}

/* Keeps in @best_s the shortest lap so far. */
static void
lap (TestStopwatch *stopwatch, double *best_s)
{
  *best_s = fmin (*best_s, test_stopwatch_read_s (*stopwatch));
  *stopwatch = test_stopwatch_start ();
}

/* The goals grow with the file, so that a step that is worse than linear misses them. */
static void
time_reading (gconstpointer data)
{
  int copies = GPOINTER_TO_INT (data);
  g_autofree char *path = test_shared_path ("corridors/tempe.csv");
  g_autofree char *text = NULL;
  double import_s = INFINITY, save_s = INFINITY, open_s = INFINITY;
  double memory_mb = 0;

  if (!path)
    return;
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  g_autoptr (GBytes) bytes = multiply (text, copies);
  for (int run = 0; run < 3; run++) {
    TestStopwatch stopwatch = test_stopwatch_start ();
    g_autoptr (PlUtdfNetwork) network = pl_utdf_network_parse (bytes, NULL);
    g_autoptr (GPtrArray) arterials = pl_utdf_network_find_arterials (network);
    g_autoptr (PlProject) project = pl_utdf_network_import (
        network, (const char *const *) ((PlListedStreet *) arterials->pdata[0])->signal_ids, NULL,
        NULL);
    lap (&stopwatch, &import_s);
    if (run == 0)
      memory_mb = test_peak_memory_mb ();
    g_autoptr (GBytes) saved = pl_project_file_format (project);
    lap (&stopwatch, &save_s);
    g_autoptr (PlProject) opened = pl_project_file_parse (saved, NULL);
    lap (&stopwatch, &open_s);
    g_assert_nonnull (opened);
  }
  g_test_message ("%.1f MB", (double) g_bytes_get_size (bytes) / 1e6);
  test_goal_at_most ("import", import_s, 0.2 * copies, "s");
  test_goal_at_most ("peak memory", memory_mb, 30 + 12 * copies, "MB");
  test_goal_at_most ("save", save_s, 0.05 + 0.05 * copies, "s");
  test_goal_at_most ("open", open_s, 0.05 + 0.02 * copies, "s");
}

/* The shortest time to import all of @network, and to export it retimed. */
static void
time_network (const PlUtdfNetwork *network, double *import_s, double *export_s)
{
  *import_s = *export_s = INFINITY;
  for (int run = 0; run < 3; run++) {
    TestStopwatch stopwatch = test_stopwatch_start ();
    g_autoptr (PlProject) project = pl_utdf_network_import_set (network, NULL, NULL, NULL);
    lap (&stopwatch, import_s);
    for (int controller = 0; controller < pl_project_n_controllers (project); controller++)
      pl_plan_edit_timing (pl_project_edit_plan (project, 0), controller)->start = PL_SECOND;
    g_autoptr (GBytes) bytes = pl_utdf_format (project, pl_project_plan (project, 0), NULL, NULL);
    lap (&stopwatch, export_s);
    g_assert_nonnull (bytes);
  }
}

static void
time_whole_networks (void)
{
  g_autofree char *path = test_shared_path ("corridors/tempe.csv");
  g_autofree char *text = NULL;
  double import_s[2], export_s[2];

  if (!path)
    return;
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  for (int i = 0; i < 2; i++) {
    g_autoptr (GBytes) bytes = multiply (text, i + 1);
    g_autoptr (PlUtdfNetwork) network = pl_utdf_network_parse (bytes, NULL);
    time_network (network, &import_s[i], &export_s[i]);
  }
  test_goal_at_most ("import 243 signals", import_s[0], 0.3, "s");
  test_goal_at_most ("export 243 signals", export_s[0], 1, "s");
  test_goal_at_most ("import twice as many", import_s[1] / import_s[0], 3, "times");
  test_goal_at_most ("export twice as many", export_s[1] / export_s[0], 3, "times");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_set_nonfatal_assertions (); /* go on past a missed goal */
  g_test_add_data_func ("/reading/one-city", GINT_TO_POINTER (1), time_reading);
  g_test_add_data_func ("/reading/ten-cities", GINT_TO_POINTER (10), time_reading);
  g_test_add_func ("/reading/whole-networks", time_whole_networks);
  return g_test_run ();
}
