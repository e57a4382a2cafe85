#include "base/error.h"
#include "cli/command.h"
#include "cli/count-results.h"
#include "cli/outputs.h"
#include "cli/volumes/count-use.h"
#include "io/counts/counts.h"
#include "io/counts/words.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct {
  GStrv maps;
  PlCliCountUse use;
} Options;

static void
clear_options (Options *options)
{
  g_strfreev (options->maps);
  pl_cli_count_use_clear (&options->use);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Options, clear_options)

/* A heading is named whole, or by one of its parts: an approach keeps its columns' own turns. */
static gboolean
has_heading (const PlCountColumn *column, const char *name)
{
  g_auto (GStrv) parts = g_strsplit (column->heading, " / ", -1);

  return g_str_equal (column->heading, name) || g_strv_contains ((const char *const *) parts, name);
}

static gboolean
apply_map (PlCounts *counts, const char *map, GError **error)
{
  const char *equals = strrchr (map, '=');
  g_autofree char *name = g_strndup (map, equals ? equals - map : 0);
  int bound = equals ? pl_bound_parse (equals + 1) : PL_NONE;
  int turn = equals && bound == PL_NONE ? pl_words_turn (equals + 1, &bound) : PL_NONE;
  gboolean found = FALSE;

  if (!equals || turn >= PL_N_TURNS || (bound == PL_NONE && !g_str_equal (equals + 1, "none")))
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("--map: “%s” is not like HEADING=NBL, HEADING=NB or HEADING=none"), map);
  for (guint i = 0; i < counts->sites->len; i++) {
    const GArray *columns = ((PlCountSite *) counts->sites->pdata[i])->columns;
    for (guint index = 0; index < columns->len; index++) {
      PlCountColumn *column = &g_array_index (columns, PlCountColumn, index);
      if (!has_heading (column, name))
        continue;
      found = TRUE;
      column->bound = bound;
      column->turn = turn == PL_NONE ? column->turn : turn;
    }
  }
  return found || pl_fail (error, PL_ERROR_VALUE, _ ("--map: no column is called “%s”"), name);
}

static PlCounts *
read_counts (char **paths, const Options *options, const PlCliInput *input, GError **error)
{
  g_autoptr (PlCounts) counts = pl_counts_new ();

  for (; *paths; paths++)
    if (!pl_counts_add_file (counts, *paths, input->encoding, error))
      return NULL;
  for (char **map = options->maps; map && *map; map++)
    if (!apply_map (counts, *map, error))
      return NULL;
  return g_steal_pointer (&counts);
}

gboolean
pl_command_counts (char ***argv, GError **error)
{
  g_auto (Options) options = {0};
  g_auto (PlCliInput) input = {0};
  g_auto (PlCliOutputs) outputs = {0};
  const GOptionEntry entries[] = {
      {"map", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options.maps,
       N_ ("Say what a column holds; --verbose lists them; may be repeated"), N_ ("HEADING=NBL")},
      G_OPTION_ENTRY_NULL};

  pl_cli_count_use_init (&options.use);
  pl_cli_input_init (&input);
  pl_cli_outputs_init (&outputs);
  if (!pl_cli_parse (argv, _ ("FILE…"),
                     _ ("Finds the peak hour, the volumes and the PHF in turning-movement counts."),
                     (const GOptionEntry *const[]){options.use.entries, entries, input.entries,
                                                   outputs.entries, NULL},
                     error) ||
      !pl_cli_outputs_check (&outputs, error))
    return FALSE;
  if (options.use.into ? options.use.separately : pl_cli_outputs_any (&outputs))
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("To write a street, name it with --into, and leave out --separately"));
  char **paths = pl_cli_operands (*argv, error);
  if (!paths || (options.use.into && !pl_cli_input_load_path (&input, options.use.into, error)))
    return FALSE;
  for (char **path = paths; *path; path++)
    pl_sources_add_survey (input.sources, *path);
  if (!pl_cli_outputs_spare (&outputs, input.sources, error))
    return FALSE;
  g_autoptr (PlCounts) counts = read_counts (paths, &options, &input, error);
  for (guint i = 0; counts && input.verbose && !input.json && i < counts->sites->len; i++)
    pl_count_site_print_columns (counts->sites->pdata[i]);
  return counts && pl_cli_use_counts (counts, &options.use, &input, &outputs, error);
}
