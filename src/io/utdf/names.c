/* Names the signals of an import by their streets. */
#include "io/utdf/import.h"

/* The name of the busiest of the legs from @first to @last that is not called @other; or NULL. */
static const char *
find_busiest_street (const PlProject *project, int index, int first, int last, const char *other)
{
  const PlSignal *signal = pl_project_signal (project, index);
  const PlDemand *demand = pl_period_demand (pl_project_period (project, 0), index);
  const char *name = NULL;
  double most_vph = -1;

  for (int leg = first; leg <= last; leg++) {
    const char *street = signal->legs[leg].street;
    double volume_vph = 0;
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      volume_vph += demand->counts[leg][turn].volume_vph;
    if (*street && g_ascii_strcasecmp (street, other) != 0 && volume_vph > most_vph) {
      most_vph = volume_vph;
      name = street;
    }
  }
  return name;
}

/* Interned; empty if the file has none. The node's description stands in for a missing street. */
static const char *
find_name (PlImport *import, int index, gboolean both_streets)
{
  const PlProject *project = import->project;
  const char *description =
      pl_record_text (pl_utdf_record (import->network->table, PL_SECTION_NODES,
                                      pl_import_origin (import, index)->node->id, "", NULL),
                      "DESCRIPTION");
  const char *along = both_streets
                          ? find_busiest_street (project, index, PL_LEG_BEHIND, PL_LEG_AHEAD, "")
                          : project->name;
  const char *cross =
      find_busiest_street (project, index, PL_LEG_RIGHT, PL_MAX_LEGS - 1, along ? along : "");

  if (!both_streets)
    return g_intern_string (cross ? cross : description);
  if (along && cross) {
    g_autofree char *both = g_strdup_printf ("%s & %s", along, cross);
    return g_intern_string (both);
  }
  const char *known = along ? along : cross;
  if (*description || !known)
    return g_intern_string (description);
  g_autofree char *numbered =
      g_strdup_printf ("%s (%s)", known, pl_project_signal (project, index)->id);
  return g_intern_string (numbered);
}

void
pl_import_name_signals (PlImport *import, gboolean both_streets)
{
  int count = pl_project_n_signals (import->project);
  g_autofree const char **names = g_new (const char *, count);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) repeated = g_hash_table_new (NULL, NULL);

  for (int index = 0; index < count; index++) {
    names[index] = find_name (import, index, both_streets);
    if (!g_hash_table_add (seen, (gpointer) names[index]))
      g_hash_table_add (repeated, (gpointer) names[index]);
  }
  for (int index = 0; index < count; index++) {
    PlSignal *signal = pl_project_edit_signal (import->project, index);
    g_autofree char *numbered = g_strdup_printf ("%s (%s)", names[index], signal->id);
    if (*names[index])
      signal->name = g_hash_table_contains (repeated, names[index]) ? g_intern_string (numbered)
                                                                    : names[index];
  }
}
