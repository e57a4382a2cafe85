#include "io/input.h"

#include "base/error.h"
#include "edit/street.h"
#include "io/project/project-file.h"
#include "io/signal-table/signal-table.h"
#include "io/text/file.h"
#include "io/text/xml.h"
#include "io/utdf/network.h"
#include "io/utdf/period.h"
#include "model/network/route-list.h"
#include "model/street/arterial.h"
#include "model/street/routes.h"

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
holds_street (const PlSheet *sheet)
{
  return pl_utdf_table_recognize (sheet) || pl_signal_table_recognize (sheet);
}

static gboolean
parse_sheets (PlInput *input, GBytes *bytes, PlPractice practice, PlNotes *notes, GError **error)
{
  g_autoptr (GPtrArray) sheets = pl_sheets_parse (bytes, error);

  if (!sheets)
    return FALSE;
  int index = pl_sheets_find (sheets, holds_street);
  if (index < 0)
    return explain_unknown (sheets->pdata[0], error);
  if (pl_utdf_table_recognize (sheets->pdata[index])) {
    input->network = pl_utdf_network_new (g_ptr_array_steal_index (sheets, index), bytes, error);
    return input->network != NULL;
  }
  g_autoptr (PlProject) empty = pl_project_new ();
  pl_edit_set_practice (empty, practice);
  input->project = pl_signal_table_parse (sheets->pdata[index], empty, notes, error);
  return input->project != NULL;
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
  gboolean is_map = pl_osm_recognize (bytes);

  if (!is_map && !pl_sheets_check_not_markup (bytes, error))
    return NULL;
  input->is_project_file = !is_map && pl_xml_recognize (bytes);
  if (is_map)
    input->map = pl_osm_map_parse (bytes, practice, error);
  else if (input->is_project_file)
    input->project = parse_project (bytes, error);
  else
    parse_sheets (input, bytes, practice, notes, error);
  return input->project || input->network || input->map ? g_steal_pointer (&input) : NULL;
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
  pl_osm_map_free (input->map);
  g_free (input);
}

PlUnits
pl_input_units (const PlInput *input)
{
  return input->map ? pl_osm_map_units (input->map) : pl_utdf_network_units (input->network);
}

const GArray *
pl_input_signals (const PlInput *input)
{
  return input->map ? pl_osm_map_signals (input->map) : input->network->signals;
}

GPtrArray *
pl_input_list_streets (const PlInput *input)
{
  return input->map ? pl_osm_map_list_streets (input->map)
                    : pl_utdf_network_find_arterials (input->network);
}

PlListedStreet *
pl_input_find_path (const PlInput *input, const char *first_id, const char *last_id, GError **error)
{
  return input->map ? pl_osm_map_find_path (input->map, first_id, last_id, error)
                    : pl_utdf_network_find_path (input->network, first_id, last_id, error);
}

/* Whether the choice is the whole of @project: in any order, or along its one street. */
static gboolean
is_whole (const PlProject *project, PlChoice choice)
{
  g_autofree gboolean *listed = g_new0 (gboolean, pl_project_n_signals (project));
  int count = 0;

  for (; choice.signal_ids[count]; count++) {
    int signal = pl_project_find_signal (project, choice.signal_ids[count]);
    if (signal == PL_NONE || listed[signal] ||
        (!choice.network && pl_arterial_place (project, signal) != count))
      return FALSE;
    listed[signal] = TRUE;
  }
  return count == pl_project_n_signals (project);
}

static gboolean
check_own_signals (const PlProject *project, PlChoice choice, GError **error)
{
  if (!choice.signal_ids || is_whole (project, choice))
    return TRUE;
  if (pl_project_is_one_street (project))
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("The file holds one street already, with other signals than those listed. "
                       "Leave the list out"));
  return pl_fail (error, PL_ERROR_VALUE,
                  _ ("The project holds a network, which is opened whole. Leave the list of "
                     "signals out; choose a route with --along, and hold signals with --lock"));
}

static PlProject *
choose_from_utdf (const PlUtdfNetwork *network, PlChoice choice, PlNotes *notes, GError **error)
{
  const char *const *ids = choice.signal_ids;

  if (choice.network) {
    PlProject *part = pl_utdf_network_import_set (network, ids, notes, error);
    if (part)
      pl_utdf_network_note_edge (network, part, notes);
    return part;
  }
  g_autoptr (PlListedStreet) chain = ids ? NULL : pl_utdf_network_only_chain (network, error);
  if (chain)
    ids = (const char *const *) chain->signal_ids;
  PlProject *street = ids ? pl_utdf_network_import (network, ids, notes, error) : NULL;
  if (street && !choice.alone)
    pl_utdf_network_add_neighbors (network, street, notes);
  return street;
}

PlProject *
pl_input_choose (const PlInput *input, PlChoice choice, PlNotes *notes, GError **error)
{
  if (input->network)
    return choose_from_utdf (input->network, choice, notes, error);
  if (input->map)
    return (choice.network ? pl_osm_map_import_set
                           : pl_osm_map_import) (input->map, choice.signal_ids, notes, error);
  return check_own_signals (input->project, choice, error) ? pl_project_ref (input->project) : NULL;
}

PlProject *
pl_input_load_choice (const char *path, const char *encoding, PlChoice choice, PlPractice practice,
                      PlNotes *notes, GError **error)
{
  g_autoptr (PlInput) input = pl_input_load (path, encoding, practice, notes, error);
  PlProject *project = input ? pl_input_choose (input, choice, notes, error) : NULL;

  if (input && !project)
    pl_file_prefix_error (error, path);
  return project;
}

PlProject *
pl_input_load_project (const char *path, const char *encoding, const char *const *signal_ids,
                       PlPractice practice, PlNotes *notes, GError **error)
{
  return pl_input_load_choice (path, encoding, (PlChoice){signal_ids, .alone = TRUE}, practice,
                               notes, error);
}

gboolean
pl_input_add_period (PlProject *project, const char *name, const char *path, const char *encoding,
                     PlNotes *notes, GError **error)
{
  g_autoptr (PlInput) input = pl_input_load (path, encoding, project->practice, NULL, error);

  if (!input)
    return FALSE;
  if (!input->network)
    pl_fail (error, PL_ERROR_FORMAT, _ ("A period comes from a UTDF file, and this is none"));
  else if (pl_utdf_network_add_period (input->network, project, name, notes, error))
    return TRUE;
  pl_file_prefix_error (error, path);
  return FALSE;
}
