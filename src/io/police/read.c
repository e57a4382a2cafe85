/* Finds each period its rows, and puts them into its plan in the street. */
#include "io/police/police.h"

#include "base/error.h"
#include "edit/cells/typed-timing.h"
#include "edit/plans.h"
#include "io/police/rows.h"
#include "io/text/file.h"
#include "model/control/day-plans.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MOST_ROWS_NAMED 10

typedef struct {
  PlProject *project;
  PlNotes *notes;
  GArray *day_plans;
  GPtrArray *rows_of; /* for each controller, a GPtrArray of its rows by day plan and time */
  GPtrArray *used;    /* likewise, those that a period has taken */
} Import;

static gboolean
time_alike (const PlPoliceRow *a, const PlPoliceRow *b)
{
  return a->cycle == b->cycle && a->offset == b->offset && g_str_equal (a->order, b->order) &&
         memcmp (a->times, b->times, sizeof a->times) == 0;
}

/* The longest stretch of a period in the first day plan that has it. */
typedef struct {
  int day_plan; /* 0 if there is none */
  int from, until;
} Hours;

static Hours
find_hours (const GArray *day_plans, int period)
{
  Hours hours = {0};

  for (guint i = 0; i < day_plans->len && !hours.day_plan; i++) {
    const PlDayPlan *day_plan = &g_array_index (day_plans, PlDayPlan, i);
    for (guint k = 0; k < day_plan->events->len; k++) {
      PlDayEvent event = g_array_index (day_plan->events, PlDayEvent, k);
      int until = pl_day_plan_event_end (day_plan, k);
      if (event.period == period && until - event.minute > hours.until - hours.from)
        hours = (Hours){(int) i + 1, event.minute, until};
    }
  }
  return hours;
}

static int
overlap_minutes (Hours hours, int from, int until)
{
  return MAX (0, MIN (until, hours.until) - MAX (from, hours.from));
}

/* The row that is in force for most of @hours. The last of a day holds until the first. */
static const PlPoliceRow *
find_row_in_force (const GPtrArray *rows, Hours hours)
{
  const PlPoliceRow *first = NULL, *best = NULL;
  int most = 0;

  for (guint i = 0; i < rows->len; i++) {
    const PlPoliceRow *row = rows->pdata[i], *next = i + 1 < rows->len ? rows->pdata[i + 1] : NULL;
    if (row->day_plan != hours.day_plan || row->minute == PL_NONE)
      continue;
    first = first ? first : row;
    int minutes = next && next->day_plan == row->day_plan
                      ? overlap_minutes (hours, row->minute, next->minute)
                      : overlap_minutes (hours, row->minute, PL_MINUTES_PER_DAY) +
                            overlap_minutes (hours, 0, first->minute);
    if (minutes > most) {
      most = minutes;
      best = row;
    }
  }
  return best;
}

/* Periods without hours take the rows without a time in turn, or the junction's only timing. */
static const PlPoliceRow *
find_row_without_hours (const PlProject *project, const GPtrArray *rows, int period)
{
  gboolean all_alike = TRUE;
  int place = 0;

  for (int earlier = 0; earlier < period; earlier++)
    place += pl_project_period (project, earlier)->schedule.count == 0;
  for (guint i = 0; i < rows->len; i++) {
    const PlPoliceRow *row = rows->pdata[i];
    if (row->minute == PL_NONE && place-- == 0)
      return row;
    all_alike &= time_alike (row, rows->pdata[0]);
  }
  return all_alike && project->periods->len == 1 ? rows->pdata[0] : NULL;
}

static const PlPoliceRow *
find_row (const Import *import, int controller, int period)
{
  const GPtrArray *rows = import->rows_of->pdata[controller];

  if (rows->len == 0)
    return NULL;
  return pl_project_period (import->project, period)->schedule.count > 0
             ? find_row_in_force (rows, find_hours (import->day_plans, period))
             : find_row_without_hours (import->project, rows, period);
}

static gboolean
take_times (const PlPoliceRow *row, PlRingForm *form, GError **error)
{
  for (int ring = 0; ring < PL_FORM_RINGS; ring++) {
    int count = PL_FORM_STEPS;
    while (count > 0 && row->times[ring][count - 1] == 0)
      count--;
    if (count != form->n_steps)
      return pl_fail (error, PL_ERROR_VALUE,
                      _ ("the %s has times for %d phases, but the signal runs %d"),
                      pl_ring_form_ring_title (ring), count, form->n_steps);
  }
  memcpy (form->times, row->times, sizeof form->times);
  return TRUE;
}

static gboolean
apply_row (PlProject *project, int controller, const PlPoliceRow *row, GError **error)
{
  const PlPlan *plan = pl_project_current_plan (project);
  const PlPhasing *phasing = pl_plan_phasing (plan, controller);
  PlTypedTiming typed = {*pl_plan_timing (plan, controller), MAX (row->offset, 0)};
  PlRingForm form;

  typed.timing.cycle = row->cycle;
  typed.timing.uncoordinated = row->offset == PL_NONE;
  if ((*row->order && !pl_ring_form_parse_order (row->order, phasing, &typed.timing, error)) ||
      !pl_ring_form_make (phasing, &typed.timing, &form, error) ||
      !take_times (row, &form, error) ||
      !pl_ring_form_take_times (&form, phasing, &typed.timing, error))
    return FALSE;
  return pl_typed_offset_check (plan, controller, &typed, error) &&
         pl_edit_apply_typed_timing (project, controller, &typed, error);
}

/* Makes the period's plan in the street current. Without one a new plan is made, which counts as
 * that only if the table times every controller. */
static gboolean
choose_plan (const Import *import, int period, gboolean complete, GError **error)
{
  PlProject *project = import->project;
  const PlPlan *existing = pl_project_existing_plan (project, period);
  const char *name = pl_project_period (project, period)->name;
  guint index = 0;

  if (existing && g_ptr_array_find (project->plans, existing, &index)) {
    project->current_plan = (int) index;
    return TRUE;
  }
  if (!pl_edit_duplicate_plan (project, pl_edit_plan_of_period (project, period), error))
    return FALSE;
  g_autofree char *title = g_strdup_printf (_ ("Police table, %s"), name);
  pl_edit_rename_plan (project, project->current_plan, title, NULL);
  pl_project_edit_current_plan (project)->method = g_intern_static_string ("");
  pl_edit_mark_existing (project, project->current_plan, complete);
  if (!complete)
    pl_warn (
        import->notes->assumed,
        _ ("“%s” is not marked as the plan in the street, since the table lacks some signals."),
        pl_project_current_plan (project)->name);
  return TRUE;
}

static gboolean
apply_period (const Import *import, int period, gboolean *applied, GError **error)
{
  PlProject *project = import->project;
  const char *name = pl_project_period (project, period)->name;
  int n_controllers = pl_project_n_controllers (project), n_found = 0;

  for (int controller = 0; controller < n_controllers; controller++)
    n_found += find_row (import, controller, period) != NULL;
  if (n_found == 0) {
    pl_warn (import->notes->assumed, _ ("No row fits the hours of “%s”, which keeps its timing."),
             name);
    return TRUE;
  }
  if (!choose_plan (import, period, n_found == n_controllers, error))
    return FALSE;
  for (int controller = 0; controller < n_controllers; controller++) {
    const PlPoliceRow *row = find_row (import, controller, period);
    const char *signal = pl_project_controller_name (project, controller);
    if (!row && ((GPtrArray *) import->rows_of->pdata[controller])->len > 0)
      pl_warn (import->notes->assumed, _ ("%s has no row for “%s”, and keeps its timing."), signal,
               name);
    if (!row)
      continue;
    if (!apply_row (project, controller, row, error)) {
      g_prefix_error (error, "%s: ", signal);
      g_prefix_error (error, _ ("row %d: "), row->number);
      return FALSE;
    }
    g_ptr_array_add (import->used->pdata[controller], (gpointer) row);
    pl_warn (import->notes->read, _ ("%s, “%s”: row %d"), signal, name, row->number);
  }
  *applied = TRUE;
  return TRUE;
}

static void
note_unused_rows (const Import *import, int controller)
{
  const GPtrArray *rows = import->rows_of->pdata[controller];
  g_autoptr (GString) numbers = g_string_new (NULL);
  int count = 0;

  for (guint i = 0; i < rows->len && count <= MOST_ROWS_NAMED; i++) {
    const PlPoliceRow *row = rows->pdata[i];
    if (g_ptr_array_find_with_equal_func (import->used->pdata[controller], row,
                                          (GEqualFunc) time_alike, NULL))
      continue;
    g_string_append_printf (numbers, "%s%s", count ? ", " : "",
                            count < MOST_ROWS_NAMED ? pl_number_text (row->number).text : "…");
    count++;
  }
  if (count > 0)
    pl_warn (import->notes->left_out, _ ("%s: rows that no period takes: %s"),
             pl_project_controller_name (import->project, controller), numbers->str);
}

static GPtrArray *
new_lists (int count)
{
  GPtrArray *lists = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);

  for (int i = 0; i < count; i++)
    g_ptr_array_add (lists, g_ptr_array_new ());
  return lists;
}

PlProject *
pl_police_table_parse (GBytes *bytes, const PlProject *project, PlNotes *notes, GError **error)
{
  g_autoptr (GPtrArray) sheets = pl_sheets_parse (bytes, error);
  g_autoptr (GArray) rows = sheets ? pl_police_rows_read (sheets, error) : NULL;
  g_autoptr (PlProject) copy = pl_project_copy (project);
  g_autoptr (GArray) day_plans = pl_project_list_day_plans (project);
  g_autoptr (GPtrArray) rows_of = new_lists (pl_project_n_controllers (project));
  g_autoptr (GPtrArray) used = new_lists (pl_project_n_controllers (project));
  Import import = {copy, notes, day_plans, rows_of, used};
  int shown = project->current_plan;
  gboolean applied = FALSE;

  if (!rows || !pl_police_rows_sort (rows, project, rows_of, notes, error))
    return NULL;
  for (int period = 0; period < (int) project->periods->len; period++) {
    copy->current_plan = shown;
    if (!apply_period (&import, period, &applied, error))
      return NULL;
    if (period == pl_project_current_plan (project)->period)
      shown = copy->current_plan;
  }
  if (!applied) {
    pl_fail (error, PL_ERROR_VALUE,
             _ ("no row fits the hours of a period; first give each period its days and hours"));
    return NULL;
  }
  copy->current_plan = shown;
  for (int controller = 0; controller < pl_project_n_controllers (project); controller++)
    note_unused_rows (&import, controller);
  pl_warn (notes->assumed,
           _ ("The table holds no movements. Its phases are taken to be those of the plan in the "
              "street, and its offsets to refer to that plan’s main phases."));
  return g_steal_pointer (&copy);
}

PlProject *
pl_police_table_load (const char *path, const char *encoding, const PlProject *project,
                      PlNotes *notes, GError **error)
{
  g_autoptr (GBytes) bytes = pl_sheets_read_file (path, encoding, error);

  if (!bytes)
    return NULL;
  PlProject *result = pl_police_table_parse (bytes, project, notes, error);
  pl_file_prefix_error (error, path);
  return result;
}
