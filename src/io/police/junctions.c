/* Finds each controller its rows. */
#include "io/police/rows.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>

typedef struct {
  const PlProject *project;
  PlNotes *notes;
  GPtrArray *rows_of;
} Sorting;

/* What the rows of one junction have in common. */
static const char *
key_of (const PlPoliceRow *row)
{
  return *row->id ? row->id : row->name;
}

/* From a name to its controller, counted from 1; to 0 if several have it. */
static GHashTable *
index_names (const PlProject *project)
{
  GHashTable *by_name = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (int index = 0; index < pl_project_n_signals (project); index++) {
    const PlSignal *signal = pl_project_signal (project, index);
    if (!*signal->name)
      continue;
    char *name = g_utf8_normalize (signal->name, -1, G_NORMALIZE_NFC);
    gpointer own = GINT_TO_POINTER (signal->controller + 1), known = NULL;
    gboolean clashes = g_hash_table_lookup_extended (by_name, name, NULL, &known) && known != own;
    g_hash_table_insert (by_name, name, clashes ? NULL : own);
  }
  return by_name;
}

static int
find_by_number (const PlProject *project, const PlPoliceRow *row)
{
  int controller = pl_project_find_controller (project, row->id);
  int signal = controller == PL_NONE ? pl_project_match_signal (project, row->id) : PL_NONE;

  return signal == PL_NONE ? controller : pl_project_signal (project, signal)->controller;
}

/* A drawn street's IDs are made up, and may be the numbers of other junctions. So a number alone
 * counts only where there is no name to contradict it. */
typedef enum { NO_MATCH, BY_NUMBER, BY_NAME, BY_BOTH } Strength;

typedef struct {
  const PlPoliceRow *row;
  const PlPoliceRow *rival; /* of another junction, which matches as well */
  Strength strength;
} Match;

static void
offer_row (const PlProject *project, GHashTable *by_name, const PlPoliceRow *row, Match *matches)
{
  g_autofree char *name = g_utf8_normalize (row->name, -1, G_NORMALIZE_NFC);
  gpointer found = NULL;
  gboolean known = g_hash_table_lookup_extended (by_name, name, NULL, &found);
  int named = GPOINTER_TO_INT (found) - 1, numbered = find_by_number (project, row);
  Strength strength = named == numbered ? BY_BOTH : named != PL_NONE ? BY_NAME : BY_NUMBER;

  if (named == PL_NONE &&
      (numbered == PL_NONE || (*name && !known && *pl_project_controller_name (project, numbered))))
    return;
  Match *match = &matches[named != PL_NONE ? named : numbered];
  if (strength > match->strength)
    *match = (Match){row, NULL, strength};
  else if (strength == match->strength && !g_str_equal (key_of (row), key_of (match->row)))
    match->rival = row;
}

/* From a junction's key to the list for its rows. */
static GHashTable *
match_junctions (const Sorting *sorting, const GArray *rows, GError **error)
{
  g_autoptr (GHashTable) by_name = index_names (sorting->project);
  g_autoptr (GHashTable) lists = g_hash_table_new (g_str_hash, g_str_equal);
  g_autofree Match *matches = g_new0 (Match, sorting->rows_of->len + 1);

  for (guint i = 0; i < rows->len; i++)
    offer_row (sorting->project, by_name, &g_array_index (rows, PlPoliceRow, i), matches);
  for (guint controller = 0; controller < sorting->rows_of->len; controller++) {
    const Match *match = &matches[controller];
    const char *name = pl_project_controller_name (sorting->project, (int) controller);
    if (!match->row) {
      pl_warn (sorting->notes->assumed, _ ("%s is not in the table, and keeps its timing."), name);
    } else if (match->rival) {
      pl_fail (error, PL_ERROR_VALUE,
               _ ("rows %d and %d have different numbers (INT_NO), and either could be %s; remove "
                  "the other junction’s rows"),
               match->row->number, match->rival->number, name);
      return NULL;
    } else if (!g_hash_table_insert (lists, (gpointer) key_of (match->row),
                                     sorting->rows_of->pdata[controller])) {
      pl_fail (error, PL_ERROR_VALUE,
               _ ("row %d: %s has the number (INT_NO) of another of the signals"),
               match->row->number, name);
      return NULL;
    }
  }
  return g_steal_pointer (&lists);
}

static int
compare_rows (gconstpointer first, gconstpointer second)
{
  const PlPoliceRow *a = *(const PlPoliceRow *const *) first;
  const PlPoliceRow *b = *(const PlPoliceRow *const *) second;

  if (a->day_plan != b->day_plan)
    return a->day_plan - b->day_plan;
  return a->minute != b->minute ? a->minute - b->minute : a->number - b->number;
}

static gboolean
order_rows (const Sorting *sorting, int controller, GError **error)
{
  GPtrArray *rows = sorting->rows_of->pdata[controller];
  const char *name = pl_project_controller_name (sorting->project, controller);

  g_ptr_array_sort (rows, compare_rows);
  for (guint i = 1; i < rows->len; i++) {
    const PlPoliceRow *a = rows->pdata[i - 1], *b = rows->pdata[i];
    if (a->day_plan == b->day_plan && a->minute == b->minute && a->minute != PL_NONE)
      return pl_fail (error, PL_ERROR_VALUE, _ ("rows %d and %d both start at %s for %s"),
                      a->number, b->number, pl_minute_text (a->minute).text, name);
  }
  return TRUE;
}

gboolean
pl_police_rows_sort (GArray *rows, const PlProject *project, GPtrArray *rows_of, PlNotes *notes,
                     GError **error)
{
  const Sorting *sorting = &(Sorting){project, notes, rows_of};
  g_autoptr (GHashTable) lists = match_junctions (sorting, rows, error);
  guint n_matched = 0;

  if (!lists)
    return FALSE;
  for (guint i = 0; i < rows->len; i++) {
    PlPoliceRow *row = &g_array_index (rows, PlPoliceRow, i);
    GPtrArray *list = g_hash_table_lookup (lists, key_of (row));
    if (list)
      g_ptr_array_add (list, row);
    n_matched += list != NULL;
  }
  for (guint controller = 0; controller < sorting->rows_of->len; controller++)
    if (!order_rows (sorting, (int) controller, error))
      return FALSE;
  if (n_matched == 0)
    return pl_fail (
        error, PL_ERROR_VALUE,
        _ ("no row has the name (INT_NM) of one of the signals; give them the table’s names"));
  if (n_matched < rows->len)
    pl_warn (sorting->notes->left_out, _ ("Rows of other junctions: %u"), rows->len - n_matched);
  return TRUE;
}
