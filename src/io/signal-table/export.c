/* An export reads its own table back. Where that gives another street it adds details, and what
 * still differs in the end it names. */
#include "base/error.h"
#include "edit/street.h"
#include "eval/measures/evaluate.h"
#include "io/signal-table/signal-table.h"
#include "io/signal-table/write.h"
#include "model/members.h"
#include "model/network/surroundings.h"
#include "model/network/uncounted.h"
#include "model/street/arterial.h"
#include "timing/layout.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_ROUNDS (2 * PL_N_STAGES)
#define MAX_NAMED_COLUMNS 6
/* Speeds and spacings are rounded, which may move the delay by so much. */
#define DELAY_TOLERANCE 0.005

static int
n_stations (const PlProject *project)
{
  return pl_route_n_stations (pl_project_arterial (project));
}

static PlSheet *
make_sheet (const PlProject *project, const PlProject *model, const PlDetailChoice *choice,
            GError **error)
{
  g_autoptr (PlWorkbook) workbook = pl_signal_table_lay_out (project, model, choice);
  g_autoptr (GBytes) bytes = pl_workbook_format_csv (workbook);
  g_autoptr (GPtrArray) sheets = pl_sheets_parse (bytes, error);

  return sheets ? g_ptr_array_steal_index (sheets, 0) : NULL;
}

static PlProject *
read_back (const PlProject *project, const PlDetailChoice *choice, GError **error)
{
  g_autoptr (PlSheet) sheet = make_sheet (project, project, choice, error);
  g_autoptr (PlProject) empty = pl_project_new ();

  pl_edit_set_practice (empty, project->practice);
  g_autoptr (PlProject) again = sheet ? pl_signal_table_parse (sheet, empty, NULL, error) : NULL;
  if (!again || n_stations (again) == n_stations (project))
    return g_steal_pointer (&again);
  pl_fail (error, PL_ERROR_FORMAT, _ ("A signal’s name is taken for a heading or a total"));
  return NULL;
}

/* A cell that the table could hold. */
typedef struct {
  guint detail;
  char *text;
} Candidate;

static void
clear_candidate (gpointer candidate)
{
  g_free (((Candidate *) candidate)->text);
}

/* A split that a movement's column shows needs no second one. */
static GArray *
list_candidates (const PlProject *project, int signal, const GArray *details)
{
  GArray *candidates = g_array_new (FALSE, FALSE, sizeof (Candidate));
  gboolean has_bound[PL_N_BOUNDS];

  g_array_set_clear_func (candidates, clear_candidate);
  for (int bound = 0; bound < PL_N_BOUNDS; bound++)
    has_bound[bound] = pl_bound_find_leg (pl_project_signal (project, signal), bound) != PL_NONE;
  for (guint i = 0; i < details->len; i++) {
    const PlDetail *detail = &g_array_index (details, PlDetail, i);
    if ((detail->bound != PL_NONE && !has_bound[detail->bound]) ||
        (detail->spec->kind == PL_DETAIL_SPLIT &&
         pl_signal_names_phase (project, signal, detail->phase)))
      continue;
    Candidate candidate = {i, pl_detail_dup_text (project, signal, detail)};
    if (candidate.text)
      g_array_append_val (candidates, candidate);
  }
  return candidates;
}

/* A split is always needed, since without it the others would not add up. */
static gboolean
is_needed (const PlProject *again, int station, const PlDetail *detail, const char *text)
{
  g_autofree char *found =
      again && detail->spec->kind != PL_DETAIL_SPLIT
          ? pl_detail_dup_text (again, pl_arterial_signal (again, station), detail)
          : NULL;

  return g_strcmp0 (text, found) != 0;
}

/* Adds what differs, up to the first stage that may set later ones right. Without a street to
 * compare with, adds all that gives the signal its shape. Returns whether it added any. */
static gboolean
add_details (const GArray *candidates, const PlProject *again, int station, PlDetailChoice *choice)
{
  guint8 *is_given = choice->is_given + (gsize) station * choice->details->len;
  PlDetailStage last = again ? PL_N_STAGES : PL_STAGE_SERVICE;
  gboolean added = FALSE;

  for (guint i = 0; i < candidates->len; i++) {
    const Candidate *candidate = &g_array_index (candidates, Candidate, i);
    const PlDetail *detail = &g_array_index (choice->details, PlDetail, candidate->detail);
    if (detail->spec->stage > last)
      break;
    if (is_given[candidate->detail] || !is_needed (again, station, detail, candidate->text))
      continue;
    is_given[candidate->detail] = added = TRUE;
    if (again)
      last = detail->spec->stage == PL_STAGE_PHASES ? PL_STAGE_SPLITS : detail->spec->stage;
  }
  return added;
}

static PlProject *
choose_details (const PlProject *project, PlDetailChoice *choice, GError **error)
{
  g_autoptr (GPtrArray) candidates =
      g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  for (int station = 0; station < n_stations (project); station++)
    g_ptr_array_add (candidates, list_candidates (project, pl_arterial_signal (project, station),
                                                  choice->details));
  for (int round = 1;; round++) {
    g_autoptr (GError) cause = NULL;
    g_autoptr (PlProject) again = read_back (project, choice, &cause);
    gboolean added = FALSE;
    for (int station = 0; station < n_stations (project) && round < MAX_ROUNDS; station++)
      added |= add_details (candidates->pdata[station], again, station, choice);
    if (added)
      continue;
    if (cause)
      g_propagate_error (error, g_steal_pointer (&cause));
    return g_steal_pointer (&again);
  }
}

static void
warn_of_cells (const PlProject *project, const PlProject *again, const PlDetailChoice *choice,
               GPtrArray *warnings)
{
  g_autoptr (PlSheet) wanted = make_sheet (project, project, choice, NULL);
  g_autoptr (PlSheet) found = make_sheet (again, project, choice, NULL);

  for (int row = 1; wanted && found && row < pl_sheet_n_rows (wanted); row++) {
    g_autoptr (GString) columns = g_string_new ("");
    for (int column = 0, count = 0; column < pl_sheet_n_columns (wanted); column++) {
      const char *text = pl_sheet_text (wanted, row, column);
      if (*text && !g_str_equal (text, pl_sheet_text (found, row, column)) &&
          count++ <= MAX_NAMED_COLUMNS)
        g_string_append_printf (columns, "%s%s", count > 1 ? ", " : "",
                                count > MAX_NAMED_COLUMNS ? "…"
                                                          : pl_sheet_text (wanted, 0, column));
    }
    if (columns->len > 0)
      pl_warn (warnings, _ ("Opened as a new street, the table gives %s other values of: %s"),
               pl_project_signal (project, pl_arterial_signal (project, row - 1))->name,
               columns->str);
  }
}

static void
warn_of_delay (const PlProject *project, const PlProject *again, GPtrArray *warnings)
{
  const PlPlan *plan = pl_project_current_plan (project);

  if (!pl_plan_check (project, plan, NULL) ||
      !pl_plan_check (again, pl_project_current_plan (again), NULL))
    return;
  g_autoptr (PlEvaluation) was = pl_evaluate (project, plan);
  g_autoptr (PlEvaluation) is = pl_evaluate (again, pl_project_current_plan (again));
  if (fabs (is->street.delay_s - was->street.delay_s) >
      MAX (0.05, DELAY_TOLERANCE * was->street.delay_s))
    pl_warn (warnings,
             _ ("Opened as a new street, the table gives a delay of %s s and not %s s. Save a "
                "project to keep everything."),
             pl_number_fixed (is->street.delay_s, 1).text,
             pl_number_fixed (was->street.delay_s, 1).text);
}

static gboolean
have_same_settings (const PlProject *project, const PlProject *again)
{
  PlSettings settings = project->settings;

  settings.alone = again->settings.alone; /* it has no neighbors to leave out */
  return project->ped_clear_in_yellow == again->ped_clear_in_yellow &&
         pl_members_equal (pl_settings_members, &settings, &again->settings);
}

/* What no column is for. @again may be NULL. */
static void
warn_of_the_rest (const PlProject *project, const PlProject *again, GPtrArray *warnings)
{
  const PlPlan *plan = pl_project_current_plan (project);
  g_autofree char *uncounted = pl_project_dup_uncounted (project, plan->period);
  g_autofree char *balanced = pl_project_dup_balanced (project, plan->period);
  const struct {
    gboolean lost;
    const char *title;
  } parts[] = {
      {pl_project_n_signals (project) > n_stations (project), _ ("the signals off this route")},
      {pl_project_surroundings (project, plan) != NULL, _ ("the street’s neighbors")},
      {project->periods->len > 1, _ ("the other periods")},
      {project->plans->len > 1, _ ("the other plans")},
      {!plan->existing, _ ("that this plan does not run in the street")},
      {project->drives->len > 0, _ ("the drives")},
      {uncounted || balanced, _ ("the marks on volumes that were balanced or not counted")},
      {again && !have_same_settings (project, again), _ ("the settings")},
  };
  g_autoptr (GString) titles = g_string_new ("");

  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    if (parts[i].lost)
      g_string_append_printf (titles, "%s%s", titles->len ? ", " : "", parts[i].title);
  if (titles->len > 0)
    pl_warn (warnings, _ ("The table of signals does not hold: %s"), titles->str);
}

gboolean
pl_signal_table_save (const PlProject *project, const char *path, GPtrArray *warnings,
                      GError **error)
{
  g_autoptr (GArray) details = pl_details_list ();
  g_autofree guint8 *is_given = g_new0 (guint8, (gsize) n_stations (project) * details->len);
  PlDetailChoice choice = {details, is_given};
  g_autoptr (GError) cause = NULL;
  g_autoptr (PlProject) again = choose_details (project, &choice, &cause);
  g_autoptr (PlWorkbook) workbook = pl_signal_table_lay_out (project, project, &choice);

  if (!pl_workbook_save (workbook, path, error))
    return FALSE;
  if (!warnings)
    return TRUE;
  warn_of_the_rest (project, again, warnings);
  if (again) {
    warn_of_cells (project, again, &choice, warnings);
    warn_of_delay (project, again, warnings);
  } else {
    pl_warn (warnings, _ ("The table cannot be opened as a new street. %s"), cause->message);
  }
  return TRUE;
}
