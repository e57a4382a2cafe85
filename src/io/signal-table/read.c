/* Walks down a table of signals, and matches each row to a signal. */
#include "base/error.h"
#include "edit/phasing/calculators.h"
#include "edit/phasing/crosswalks.h"
#include "edit/phasing/intervals.h"
#include "edit/phasing/rings.h"
#include "edit/plans.h"
#include "io/signal-table/row.h"
#include "io/signal-table/signal-table.h"
#include "io/text/file.h"
#include "io/text/text.h"
#include "model/control/zones.h"
#include "model/network/route-list.h"
#include "model/street/arterial.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>

/* A row that has been read, and its station, which later rows leave as it is. */
typedef struct {
  int row, station, original;
} Placed;

static int
find_original (const PlRowReader *reader)
{
  const char *id = pl_row_text (reader, reader->header->extras[PL_EXTRA_ID]);
  g_autofree char *name = pl_text_key (pl_row_text (reader, reader->header->name_column));

  if (!reader->base || *id || !*name)
    return reader->base ? pl_project_match_signal (reader->base, id) : PL_NONE;
  /* Names may come twice in a network, so those of the chosen route are tried first. */
  int n_stations = pl_route_n_stations (pl_project_arterial (reader->base));
  for (int i = 0; i < n_stations + pl_project_n_signals (reader->base); i++) {
    int index = i < n_stations ? pl_arterial_signal (reader->base, i) : i - n_stations;
    g_autofree char *key = pl_text_key (pl_project_signal (reader->base, index)->name);
    if (g_str_equal (key, name))
      return index;
  }
  return PL_NONE;
}

/* Finds or makes the row's signal. */
static gboolean
place_row (PlRowReader *reader, GError **error)
{
  reader->original = find_original (reader);
  if (!reader->base || reader->original == PL_NONE)
    return pl_row_add_signal (reader, error);
  int index = pl_project_find_signal (reader->project,
                                      pl_project_signal (reader->base, reader->original)->id);
  if (pl_arterial_place (reader->project, index) == PL_NONE)
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("%s is not on the route “%s”. Choose the table’s route first."),
                    pl_project_signal (reader->project, index)->name,
                    pl_route_title (reader->project, pl_project_arterial (reader->project)));
  if (pl_arterial_place (reader->project, index) <=
      pl_arterial_place (reader->project, reader->signal))
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("%s comes twice, or out of its order along the street"),
                    pl_project_signal (reader->project, index)->name);
  reader->signal = index;
  return TRUE;
}

static gboolean
read_location (PlRowReader *reader, GError **error)
{
  const int *extras = reader->header->extras;
  PlSignal *signal = pl_project_edit_signal (reader->project, reader->signal);

  if (pl_row_text_is_blank (pl_row_text (reader, extras[PL_EXTRA_LATITUDE])) &&
      pl_row_text_is_blank (pl_row_text (reader, extras[PL_EXTRA_LONGITUDE])))
    return TRUE;
  signal->has_location = TRUE;
  return pl_row_number (reader, extras[PL_EXTRA_LATITUDE], &signal->latitude_deg, error) &&
         pl_row_number (reader, extras[PL_EXTRA_LONGITUDE], &signal->longitude_deg, error);
}

/* The phases that @text names by their movements; 0 unless they are one or two of this signal's. */
static PlPhaseSet
parse_reference_phases (const PlProject *project, int signal, const char *text)
{
  g_auto (GStrv) names = g_strsplit_set (text, " ,+&/", -1);
  PlPhaseSet phases = 0;

  for (char **name = names; *name; name++)
    if (**name)
      phases |= PL_PHASE_BIT (pl_signal_find_named_phase (project, signal, *name));
  return pl_phase_set_has (phases, 0) || __builtin_popcountll (phases) > 2 ? 0 : phases;
}

/* A cell as it was exported changes nothing, since it may not name every reference phase. */
static gboolean
read_reference_movements (PlRowReader *reader, GError **error)
{
  const char *text = pl_row_text (reader, reader->header->extras[PL_EXTRA_REFERENCE_MOVEMENTS]);
  const PlSignal *signal = pl_project_signal (reader->project, reader->signal);
  gboolean is_new = reader->original == PL_NONE;
  g_autofree char *exported =
      is_new ? pl_signal_dup_reference_movements (reader->project, reader->signal)
             : pl_signal_dup_reference_movements (reader->base, reader->original);

  if (pl_row_text_is_blank (text) || g_strcmp0 (text, exported) == 0)
    return TRUE;
  PlPhaseSet phases = parse_reference_phases (reader->project, reader->signal, text);
  if (phases)
    pl_edit_set_reference_phases (reader->project, reader->signal, phases);
  else if (is_new)
    pl_warn (reader->notes->left_out,
             _ ("%s: “%s” does not name one or two of its phases, so the offset refers to the "
                "arterial’s."),
             signal->name, text);
  else
    return pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is not one or two of this signal’s phases"),
                    text);
  return TRUE;
}

static gboolean
read_runs_free (PlRowReader *reader, GError **error)
{
  const char *text = pl_row_text (reader, reader->header->extras[PL_EXTRA_RUNS_FREE]);
  int runs_free = pl_signal_cell_answer (text);

  if (pl_row_text_is_blank (text))
    return TRUE;
  if (runs_free == PL_NONE)
    return pl_fail (error, PL_ERROR_VALUE, _ ("“%s” in the column “%s” is not yes or no"), text,
                    pl_extra_column_title (PL_EXTRA_RUNS_FREE));
  if (reader->original == PL_NONE ||
      runs_free != pl_project_timing_at (reader->base, pl_project_current_plan (reader->base),
                                         reader->original)
                       ->uncoordinated)
    pl_project_edit_timing_at (reader->project, pl_project_edit_current_plan (reader->project),
                               reader->signal)
        ->uncoordinated = runs_free;
  return TRUE;
}

/* Splits that do not add up are an error in a known signal. A new one may have phases that the
 * table cannot express, so there they are only reported. */
static gboolean
settle_timing (PlRowReader *reader, GError **error)
{
  PlProject *project = reader->project;
  const PlSignal *signal = pl_project_signal (project, reader->signal);
  g_autoptr (GError) cause = NULL;

  if (!pl_pending_holds (reader->pending, project, signal->controller))
    return TRUE;
  PlTypedTiming typed = pl_pending_read (reader->pending, project, signal->controller);
  pl_pending_discard (reader->pending, project, signal->controller);
  if (pl_edit_apply_typed_timing (project, signal->controller, &typed,
                                  reader->original == PL_NONE ? &cause : error))
    return TRUE;
  if (reader->original != PL_NONE)
    return FALSE;
  PlTime cycle = typed.timing.cycle;
  pl_typed_timing_balance (project, signal->controller, &typed);
  if (typed.timing.cycle == cycle)
    pl_warn (reader->notes->left_out, _ ("%s. Other splits are used."), cause->message);
  else
    pl_warn (reader->notes->left_out,
             _ ("%s: its minimum splits do not fit a cycle of %s s, so %s s is used."),
             signal->name, pl_time_text (cycle).text, pl_time_text (typed.timing.cycle).text);
  pl_edit_apply_typed_timing (project, signal->controller, &typed, NULL);
  return TRUE;
}

/* Applies the cells whose fields are from @first to before @end. */
static gboolean
apply_cells (PlRowReader *reader, int first, int end, GError **error)
{
  for (guint i = 0; i < reader->header->headings->len; i++) {
    int field = pl_row_heading (reader, i)->what.spec->field;
    if (field >= first && field < end &&
        !pl_row_apply_cell (reader, pl_row_heading (reader, i), error))
      return FALSE;
  }
  return TRUE;
}

/* The turns and phases that a row spells out amend those that its lanes would give. They come
 * before the usual cells, so that a change to one of those has its usual effect. */
static gboolean
read_shape (PlRowReader *reader, GError **error)
{
  g_autoptr (PlNotes) unheard = pl_notes_new ();
  PlRowReader trial = *reader;
  gboolean is_new = reader->original == PL_NONE;

  if (!pl_row_has_details (reader, PL_STAGE_LEGS, PL_STAGE_SERVICE))
    return TRUE;
  trial.notes = unheard;
  if (is_new && (!apply_cells (reader, PL_FIELD_NAME, PL_FIELD_NAME + 1, error) ||
                 !apply_cells (&trial, PL_FIELD_LANE_USE, PL_FIELD_LEFT_TREATMENT + 1, error)))
    return FALSE;
  for (int stage = PL_STAGE_LEGS; stage <= PL_STAGE_SERVICE; stage++)
    if (!pl_row_apply_details (reader, stage, error))
      return FALSE;
  if (is_new)
    pl_row_fit_splits (reader);
  return TRUE;
}

/* A new signal's clearances follow from its street cells, and its splits from those too, before
 * the cells that may overrule them. */
static gboolean
read_row (PlRowReader *reader, GError **error)
{
  PlProject *project = reader->project;

  if (!place_row (reader, error) || !read_shape (reader, error) ||
      !apply_cells (reader, 0, PL_FIELD_MIN_GREEN, error) || !read_location (reader, error))
    return FALSE;
  int controller = pl_project_signal (project, reader->signal)->controller;
  gboolean is_new = reader->original == PL_NONE;
  if (!pl_row_apply_details (reader, PL_STAGE_STREET, error) ||
      (is_new && !pl_edit_calculate_all (project, controller, project->practice,
                                         pl_walking_speed_mps (project->practice), error)) ||
      !apply_cells (reader, PL_FIELD_MIN_GREEN, PL_FIELD_CYCLE, error) ||
      !pl_row_apply_details (reader, PL_STAGE_PHASES, error) ||
      !read_reference_movements (reader, error))
    return FALSE;
  if (is_new) {
    pl_crosswalks_clear_stem_left (pl_project_edit_signal (project, reader->signal));
    /* Again, since that may have taken away a crosswalk that the row gives. */
    if (!pl_row_apply_details (reader, PL_STAGE_STREET, error))
      return FALSE;
    pl_row_fit_splits (reader);
    pl_row_note_calculated_times (reader);
    pl_row_note_assumed_control (reader);
  }
  return read_runs_free (reader, error) && apply_cells (reader, PL_FIELD_CYCLE, G_MAXINT, error) &&
         pl_row_apply_details (reader, PL_STAGE_SPLITS, error) && settle_timing (reader, error);
}

/* Not an empty row, a repeated header, the units, a remark or a sum. */
static gboolean
is_signal_row (const PlRowReader *reader)
{
  int column = reader->header->name_column != PL_NONE ? reader->header->name_column
                                                      : reader->header->extras[PL_EXTRA_ID];
  g_autofree char *key = pl_text_key (pl_row_text (reader, column));
  int filled = 0;

  for (int other = 0; other < pl_sheet_row_length (reader->sheet, reader->row); other++)
    filled += !pl_row_text_is_blank (pl_row_text (reader, other));
  if (!*key && reader->row == reader->header->row + 1 &&
      !pl_sheet_row_has_digits (reader->sheet, reader->row))
    return FALSE;
  gboolean named = *key && (reader->signal == PL_NONE || find_original (reader) != PL_NONE);
  return (filled > 1 || named) && !pl_key_is (key, "total|sum|합계") &&
         g_ascii_strcasecmp (pl_row_text (reader, 0), "total") != 0 &&
         !g_str_equal (pl_row_text (reader, column),
                       pl_sheet_text (reader->sheet, reader->header->row, column));
}

static void
set_id (PlProject *project, int signal, const char *id)
{
  PlSignal *named = pl_project_edit_signal (project, signal);

  named->id = pl_project_edit_controller (project, named->controller)->id = id;
}

/* Only at the end, since an edit gives a new signal an ID that no other has at that moment. Beside
 * an imported network the row's ID could be that of a node off the street. */
static void
take_ids (const PlRowReader *reader, const GArray *rows)
{
  g_autoptr (GHashTable) taken = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < rows->len && !reader->project->source_utdf; i++) {
    const Placed *placed = &g_array_index (rows, Placed, i);
    const char *id = g_intern_string (
        pl_sheet_text (reader->sheet, placed->row, reader->header->extras[PL_EXTRA_ID]));
    if (placed->original != PL_NONE || !*id)
      continue;
    int signal = pl_arterial_signal (reader->project, placed->station);
    int holder = pl_project_find_signal (reader->project, id);
    /* An ID that comes twice stays so, for the check of the project to report. */
    if (g_hash_table_add (taken, (gpointer) id) && holder != PL_NONE)
      set_id (reader->project, holder, pl_project_signal (reader->project, signal)->id);
    set_id (reader->project, signal, id);
    pl_project_edit_signal (reader->project, signal)->id_source = PL_ID_GIVEN;
  }
  pl_project_mend_controller_ids (reader->project);
}

static void
return_to (PlRowReader *reader, const GArray *rows, guint index)
{
  const Placed *placed = &g_array_index (rows, Placed, index);

  reader->row = placed->row;
  reader->signal = pl_arterial_signal (reader->project, placed->station);
  reader->original = placed->original;
}

static gboolean
fail_in_row (const PlRowReader *reader, GError **error)
{
  g_prefix_error (error, _ ("Line %d: "), reader->row + 1);
  return FALSE;
}

/* The offsets again, since a later row may change the reference of their master. */
static gboolean
revisit_rows (PlRowReader *reader, const GArray *rows, GError **error)
{
  for (guint i = 0; i < rows->len; i++) {
    return_to (reader, rows, i);
    if (!apply_cells (reader, PL_FIELD_OFFSET, PL_FIELD_OFFSET + 1, error) ||
        !pl_row_apply_details (reader, PL_STAGE_WHOLE, error))
      return fail_in_row (reader, error);
    for (guint column = 0; column < reader->header->headings->len; column++)
      pl_row_note_overruled_cell (reader, pl_row_heading (reader, column));
  }
  return TRUE;
}

/* In a street that the project has already, new signals join the zones that they lie in. */
static gboolean
tie_signals (PlRowReader *reader, const GArray *rows, GError **error)
{
  int zone_of[PL_MAX_SIGNALS] = {0};

  for (guint i = 0; i < rows->len; i++) {
    return_to (reader, rows, i);
    pl_row_join_controller (reader);
  }
  if (reader->base || rows->len == 0)
    return TRUE;
  for (guint i = 0; i < rows->len; i++) {
    return_to (reader, rows, i);
    if (!pl_row_read_zone (reader, zone_of, error))
      return fail_in_row (reader, error);
  }
  pl_zones_assign (pl_project_edit_current_plan (reader->project), zone_of);
  for (guint i = 0; i < rows->len; i++) {
    return_to (reader, rows, i);
    if (!pl_row_read_master (reader, error))
      return fail_in_row (reader, error);
  }
  return TRUE;
}

/* Only the row of the street's old first signal can say how far before it the new ones are. */
static gboolean
check_new_start (const PlRowReader *reader, GError **error)
{
  int first = reader->base ? pl_row_find_old_start (reader) : PL_NONE;

  if (pl_arterial_place (reader->project, first) <= 0 ||
      pl_row_was_changed (reader, pl_cell_of_signal (PL_FIELD_SPACING, first)))
    return TRUE;
  return pl_fail (error, PL_ERROR_VALUE,
                  _ ("%s has a new signal before it, and needs a row with its “Spacing”"),
                  pl_project_signal (reader->project, first)->name);
}

static void
disown_timing (const PlRowReader *reader)
{
  PlPlan *plan = pl_project_edit_current_plan (reader->project);

  if (reader->base || !plan->existing)
    return;
  pl_plan_make_draft (plan);
  pl_warn (reader->notes->assumed,
           _ ("The table lacks the cycle, offset or splits of %s, so its plan is a draft and no "
              "gain is quoted over it."),
           pl_project_signal (reader->project, reader->signal)->name);
}

static gboolean
read_rows (PlRowReader *reader, GError **error)
{
  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (Placed));

  for (reader->row = reader->header->row + 1; reader->row < pl_sheet_n_rows (reader->sheet);
       reader->row++) {
    if (pl_sheet_row_length (reader->sheet, reader->row) == 0 || !is_signal_row (reader))
      continue;
    if (!reader->base && rows->len == 0)
      pl_row_start_street (reader);
    if (!read_row (reader, error))
      return fail_in_row (reader, error);
    if (!pl_row_gives_timing (reader))
      disown_timing (reader);
    Placed placed = {reader->row, pl_arterial_place (reader->project, reader->signal),
                     reader->original};
    g_array_append_val (rows, placed);
  }
  if (!check_new_start (reader, error))
    return FALSE;
  take_ids (reader, rows);
  if (!revisit_rows (reader, rows, error) || !tie_signals (reader, rows, error))
    return FALSE;
  pl_warn (reader->notes->read,
           g_dngettext (GETTEXT_PACKAGE, "%u signal from the table.", "%u signals from the table.",
                        rows->len),
           rows->len);
  return rows->len > 0 ||
         pl_fail (error, PL_ERROR_FORMAT, _ ("The table has no rows under its header"));
}

gboolean
pl_signal_table_recognize (const PlSheet *sheet)
{
  return pl_signal_header_find (sheet) != PL_NONE;
}

static int
first_direction (const PlProject *project)
{
  PlStation first = pl_project_station (project, 0);

  return pl_bound_parse (
      pl_project_signal (project, first.signal)->legs[first.legs[PL_OUTBOUND]].label);
}

PlProject *
pl_signal_table_parse (const PlSheet *sheet, const PlProject *base, PlNotes *notes, GError **error)
{
  g_autoptr (PlNotes) found = pl_notes_new ();
  g_autoptr (PlSignalHeader) header = pl_signal_header_read (sheet, found, error);
  g_autoptr (PlPendingTimings) pending = pl_pending_new ();
  g_autoptr (GArray) changed = g_array_new (FALSE, FALSE, sizeof (PlInputCell));
  g_autoptr (PlProject) project = pl_project_copy (base);

  if (pl_project_n_signals (base) == 0)
    base = NULL;
  int direction = base ? first_direction (base) : PL_NONE;
  PlRowReader reader = {.sheet = sheet,
                        .header = header,
                        .base = base,
                        .project = project,
                        .pending = pending,
                        .notes = found,
                        .changed = changed,
                        .direction = direction == PL_NONE ? PL_BOUND_EB : direction,
                        .signal = PL_NONE,
                        .original = PL_NONE};
  if (!header || !read_rows (&reader, error) || !pl_project_validate (project, error))
    return NULL;
  pl_notes_merge (notes, found);
  return g_steal_pointer (&project);
}

PlProject *
pl_signal_table_load (const char *path, const PlProject *base, PlNotes *notes, GError **error)
{
  g_autoptr (GBytes) bytes = pl_file_read (path, error);
  g_autoptr (GPtrArray) sheets = bytes ? pl_sheets_parse (bytes, error) : NULL;
  int index = sheets ? pl_sheets_find (sheets, pl_signal_table_recognize) : 0;
  PlProject *project =
      sheets ? pl_signal_table_parse (sheets->pdata[MAX (index, 0)], base, notes, error) : NULL;
  if (bytes && !project)
    pl_file_prefix_error (error, path);
  return project;
}
