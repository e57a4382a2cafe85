#include "base/error.h"
#include "cli/command.h"
#include "cli/count-results.h"
#include "cli/options/count-options.h"
#include "cli/outputs.h"
#include "cli/volumes/count-use.h"

#include <glib/gi18n.h>

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PlCliCountUse, pl_cli_count_use_clear)

gboolean
pl_command_counts (char ***argv, GError **error)
{
  g_auto (PlCliCountOptions) options = {0};
  g_auto (PlCliCountUse) use = {0};
  g_auto (PlCliInput) input = {0};
  g_auto (PlCliOutputs) outputs = {0};

  pl_cli_count_options_init (&options);
  pl_cli_count_use_init (&use);
  pl_cli_input_init (&input);
  pl_cli_outputs_init (&outputs);
  if (!pl_cli_parse (argv, _ ("FILE…"),
                     _ ("Finds the peak hour, the volumes and the PHF in turning-movement counts."),
                     (const GOptionEntry *const[]){use.entries, options.entries, input.entries,
                                                   outputs.entries, NULL},
                     error))
    return FALSE;
  outputs.mapping_path = options.save_path;
  if (!pl_cli_outputs_check (&outputs, error))
    return FALSE;
  if (use.into ? use.separately : pl_cli_outputs_any (&outputs))
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("To write a street, name it with --into, and leave out --separately"));
  char **paths = pl_cli_operands (*argv, error);
  if (paths && options.show_sheet)
    return pl_cli_counts_show (&options, paths, input.encoding, error);
  if (!paths || (use.into && !pl_cli_input_load_path (&input, use.into, error)))
    return FALSE;
  for (char **path = paths; *path; path++)
    pl_sources_add_survey (input.sources, *path);
  if (options.mapping_path)
    pl_sources_add_survey (input.sources, options.mapping_path);
  if (!pl_cli_outputs_spare (&outputs, input.sources, error))
    return FALSE;
  g_autoptr (PlCounts) counts = pl_cli_counts_read (&options, paths, input.encoding, error);
  for (guint i = 0; counts && input.verbose && !input.json && i < counts->sites->len; i++)
    pl_count_site_print_columns (counts->sites->pdata[i]);
  return counts && pl_cli_use_counts (counts, &use, &input, &outputs, error) &&
         pl_cli_counts_save_mapping (&options, error);
}
