#include "io/input.h"

#include "base/error.h"
#include "edit/street.h"
#include "io/project/project-file.h"
#include "io/signal-table/signal-table.h"
#include "io/text/file.h"
#include "io/text/xml.h"
#include "io/utdf/network.h"
#include "model/network/route-list.h"
#include "model/street/arterial.h"

#include <glib/gi18n-lib.h>

#define ROWS_TO_SAMPLE 20

static gboolean
has_heading (const PlSheet *sheet, const char *heading)
{
  for (int row = 0; row < ROWS_TO_SAMPLE; row++)
    for (int column = 0; column < pl_sheet_row_length (sheet, row); column++)
      if (g_ascii_strcasecmp (pl_sheet_text (sheet, row, column), heading) == 0)
        return TRUE;
  return FALSE;
}

static gboolean
explain_unknown (const PlSheet *sheet, GError **error)
{
  if (pl_sheet_n_rows (sheet) == 0)
    return pl_fail (error, PL_ERROR_FORMAT, _ ("The file is empty"));
  if (has_heading (sheet, "TIME"))
    return pl_fail (error, PL_ERROR_FORMAT,
                    _ ("This looks like a traffic count. Open the street first, and then import "
                       "this file as counts"));
  if (has_heading (sheet, "INTID"))
    return pl_fail (error, PL_ERROR_FORMAT,
                    _ ("This is a single table of an older UTDF version. Export the network from "
                       "Synchro again, as one combined CSV file"));
  return pl_fail (error, PL_ERROR_FORMAT,
                  _ ("This is not a Platoon project, a UTDF file or a table of signals"));
}

static gboolean
parse_sheets (PlInput *input, GBytes *bytes, PlPractice practice, PlNotes *notes, GError **error)
{
  g_autoptr (GPtrArray) sheets = pl_sheets_parse (bytes, error);

  if (!sheets)
    return FALSE;
  for (guint i = 0; i < sheets->len; i++) {
    if (pl_utdf_table_recognize (sheets->pdata[i])) {
      input->network = pl_utdf_network_new (g_ptr_array_steal_index (sheets, i), bytes, error);
      return input->network != NULL;
    }
    if (pl_signal_table_recognize (sheets->pdata[i])) {
      g_autoptr (PlProject) empty = pl_project_new ();
      pl_edit_set_practice (empty, practice);
      input->project = pl_signal_table_parse (sheets->pdata[i], empty, notes, error);
      return input->project != NULL;
    }
  }
  return explain_unknown (sheets->pdata[0], error);
}

static PlProject *
parse_project (GBytes *bytes, GError **error)
{
  PlProject *project = pl_project_file_parse (bytes, error);

  if (project)
    pl_project_mend_routes (project);
  return project;
}

PlInput *
pl_input_parse (GBytes *bytes, PlPractice practice, PlNotes *notes, GError **error)
{
  g_autoptr (PlInput) input = g_new0 (PlInput, 1);

  input->is_project_file = pl_xml_recognize (bytes);
  if (input->is_project_file)
    input->project = parse_project (bytes, error);
  else
    parse_sheets (input, bytes, practice, notes, error);
  return input->project || input->network ? g_steal_pointer (&input) : NULL;
}

PlInput *
pl_input_load (const char *path, const char *encoding, PlPractice practice, PlNotes *notes,
               GError **error)
{
  g_autoptr (GBytes) bytes = pl_sheets_read_file (path, encoding, error);
  PlInput *input = bytes ? pl_input_parse (bytes, practice, notes, error) : NULL;

  if (input || !bytes)
    return input;
  if (pl_file_has_extension (path, ".syn") || pl_file_has_extension (path, ".sy7")) {
    g_clear_error (error);
    pl_fail (error, PL_ERROR_FORMAT,
             _ ("This is Synchro's own project format, which only Synchro can read. In Synchro, "
                "export the network as a combined UTDF file (CSV), and open that"));
  }
  pl_file_prefix_error (error, path);
  return NULL;
}

void
pl_input_free (PlInput *input)
{
  if (!input)
    return;
  g_clear_pointer (&input->project, pl_project_unref);
  pl_utdf_network_free (input->network);
  g_free (input);
}

static gboolean
check_own_signals (const PlProject *project, const char *const *ids, GError **error)
{
  int count = 0;

  while (ids[count] &&
         pl_arterial_place (project, pl_project_find_signal (project, ids[count])) == count)
    count++;
  return (!ids[count] && count == pl_project_n_signals (project)) ||
         pl_fail (error, PL_ERROR_VALUE,
                  _ ("The file holds one street already, with other signals than those listed. "
                     "Leave the list out"));
}

static PlProject *
choose_street (const PlInput *input, const char *const *ids, PlNotes *notes, GError **error)
{
  if (input->project)
    return !ids || check_own_signals (input->project, ids, error) ? pl_project_ref (input->project)
                                                                  : NULL;
  if (ids)
    return pl_utdf_network_import (input->network, ids, notes, error);
  g_autoptr (PlUtdfStreet) chain = pl_utdf_network_only_chain (input->network, error);
  return chain ? pl_utdf_network_import (input->network, (const char *const *) chain->signal_ids,
                                         notes, error)
               : NULL;
}

PlProject *
pl_input_load_project (const char *path, const char *encoding, const char *const *signal_ids,
                       PlPractice practice, PlNotes *notes, GError **error)
{
  g_autoptr (PlInput) input = pl_input_load (path, encoding, practice, notes, error);
  PlProject *project = input ? choose_street (input, signal_ids, notes, error) : NULL;

  if (input && !project)
    pl_file_prefix_error (error, path);
  return project;
}
