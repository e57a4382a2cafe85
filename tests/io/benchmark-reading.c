/* How long a city's network takes to read, and ten of them in one file. */
#include "io/project/project-file.h"
#include "io/utdf/utdf.h"
#include "support/paths.h"

#include <sys/resource.h>
#include <time.h>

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

static double
lap_s (clock_t *mark)
{
  clock_t before = *mark;

  *mark = clock ();
  return (double) (*mark - before) / CLOCKS_PER_SEC;
}

static void
measure (const char *text, int copies)
{
  g_autoptr (GBytes) bytes = multiply (text, copies);
  clock_t mark = clock ();
  struct rusage usage;

  g_autoptr (PlNetwork) network = pl_network_parse (bytes, NULL);
  g_autoptr (GPtrArray) arterials = pl_network_find_arterials (network);
  g_autoptr (PlProject) project = pl_network_import (
      network, (const char *const *) ((PlArterial *) arterials->pdata[0])->signal_ids, NULL, NULL);
  double import_s = lap_s (&mark);
  getrusage (RUSAGE_SELF, &usage);
  g_autoptr (GBytes) saved = pl_project_file_format (project);
  double save_s = lap_s (&mark);
  g_autoptr (PlProject) loaded = pl_project_file_parse (saved, NULL);
  double load_s = lap_s (&mark);
  g_assert_nonnull (loaded);
  g_print ("%.1f MB, %d signals: import %.3f s with a peak of %ld MB, save %.3f s, open %.3f s\n",
           (double) g_bytes_get_size (bytes) / 1e6, pl_network_n_signals (network), import_s,
           usage.ru_maxrss / 1024, save_s, load_s);
}

int
main (void)
{
  g_autofree char *path = test_source_path ("../shared/corridors/tempe.csv");
  g_autofree char *text = NULL;

  if (!g_file_get_contents (path, &text, NULL, NULL))
    return 77; /* skipped */
  measure (text, 1);
  measure (text, 10);
  return 0;
}
