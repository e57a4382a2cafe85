/* Applies each row of the table with the same edits as typing it in would make. */
#include "edit/lanes.h"
#include "edit/legs.h"
#include "edit/street.h"
#include "io/file.h"
#include "io/signal-header.h"
#include "io/signal-table.h"
#include "io/text.h"
#include "model/error.h"
#include "model/validate.h"
#include "timing/adjust.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
  const PlSheet *sheet;
  const PlSignalHeader *header;
  const PlProject *base; /* or NULL */
  PlProject *project;
  PlDrafts *drafts;
  PlNotes *notes;
  int direction; /* where a row does not say */
  /* The row being read. */
  int row;
  int signal;
  int original; /* its index in the base, or PL_NONE for a new signal */
} Reader;

static const char *
cell_text (const Reader *reader, int column)
{
  return pl_sheet_text (reader->sheet, reader->row, column);
}

static const PlSignalHeading *
heading_at (const Reader *reader, guint index)
{
  return &g_array_index (reader->header->headings, PlSignalHeading, index);
}

static gboolean
read_number (const Reader *reader, int column, double *value, GError **error)
{
  return pl_sheet_number (reader->sheet, reader->row, column, value) ||
         pl_fail (error, PL_ERROR_VALUE, _ ("“%s” in the column “%s” is not a number"),
                  cell_text (reader, column),
                  pl_sheet_text (reader->sheet, reader->header->row, column));
}

/* In the project's units. */
static gboolean
read_quantity (const Reader *reader, const PlSignalHeading *heading, double *value, GError **error)
{
  PlUnits units = reader->project->units;

  if (!read_number (reader, heading->column, value, error))
    return FALSE;
  if (heading->unit > 0)
    *value *= heading->unit / (heading->what.spec->quantity == PL_QUANTITY_LENGTH
                                   ? pl_units_length_m (units)
                                   : pl_units_speed_mps (units));
  return TRUE;
}

static gboolean
is_nothing (const char *text)
{
  return !*text || pl_key_is (text, "-|–|—");
}

/* The text that the cell takes for a choice given in English. */
static const char *
translate_choice (const PlColumnSpec *spec, const char *text)
{
  g_auto (GStrv) choices = g_strsplit (spec->choices ? spec->choices : "", "|", -1);
  g_autofree char *key = pl_text_key (text);

  for (int index = 0; choices[index]; index++) {
    g_autofree char *choice = pl_text_key (choices[index]);
    if (g_str_equal (key, choice))
      return pl_field_choice (spec->field, index);
  }
  return text;
}

/* Several columns may show one phase. One that still holds the old value must not undo another. */
static gboolean
is_unchanged (const Reader *reader, const PlSignalColumn *column, double value)
{
  PlInputCell cell;

  return reader->base && reader->original != PL_NONE &&
         pl_signal_column_find_cell (reader->base, reader->original, column, &cell) &&
         fabs (pl_signal_column_number (reader->base, reader->drafts, cell) - value) < 1e-9;
}

/* A new signal has four square legs at most, which may not allow the lanes or the phasing of the
 * junction that the row describes. It then keeps its own, and the user is told. */
static gboolean
write_layout (Reader *reader, PlInputCell cell, const char *text, GError **error)
{
  g_autoptr (PlProject) trial = pl_project_copy (reader->project);
  g_autoptr (GError) cause = NULL;
  PlLanes lanes;

  if (cell.field == PL_FIELD_LANE_USE && !pl_lanes_parse (text, &lanes, error))
    return FALSE;
  if (pl_cell_write (trial, reader->drafts, cell, text, &cause))
    return pl_cell_write (reader->project, reader->drafts, cell, text, error);
  pl_warn (reader->notes->left_out, _ ("Line %d: “%s” is not used. %s"), reader->row + 1, text,
           cause->message);
  return TRUE;
}

static gboolean
apply_cell (Reader *reader, const PlSignalHeading *heading, GError **error)
{
  const PlColumnSpec *spec = heading->what.spec;
  const char *text = cell_text (reader, heading->column);
  gboolean numeric = pl_field_kind (spec->field) == PL_KIND_NUMBER;
  double value = 0;
  PlInputCell cell;

  if (is_nothing (text) ||
      (spec->field == PL_FIELD_LANE_USE && g_ascii_strcasecmp (text, PL_LANES_EXIT_ONLY) == 0))
    return TRUE;
  if (numeric && !read_quantity (reader, heading, &value, error))
    return FALSE;
  if (numeric && (is_unchanged (reader, &heading->what, value) ||
                  (spec->field == PL_FIELD_SPACING && reader->signal == 0)))
    return TRUE;
  gboolean found =
      pl_signal_column_find_cell (reader->project, reader->signal, &heading->what, &cell);
  /* Four decimals cannot be taken for a group of thousands. */
  PlText number = pl_number_fixed (value, 4);
  if (spec->field == PL_FIELD_SPEED && heading->what.bound == PL_NONE) {
    for (cell.leg = PL_LEG_BEHIND; cell.leg <= PL_LEG_AHEAD; cell.leg++)
      if (pl_project_signal (reader->project, reader->signal)->legs[cell.leg].present &&
          !pl_cell_write (reader->project, reader->drafts, cell, number.text, error))
        return FALSE;
    return TRUE;
  }
  g_auto (PlCellValue) shown =
      found ? pl_cell_read (reader->project, reader->drafts, cell) : (PlCellValue){0};
  const char *typed = numeric ? number.text : translate_choice (spec, text);
  gboolean is_layout =
      spec->field == PL_FIELD_LANE_USE || (spec->field == PL_FIELD_LEFT_TREATMENT && typed != text);
  if (shown.state != PL_CELL_ABSENT && is_layout && reader->original == PL_NONE &&
      !g_str_equal (typed, shown.text))
    return write_layout (reader, cell, typed, error);
  if (shown.state != PL_CELL_ABSENT)
    return pl_cell_write (reader->project, reader->drafts, cell, typed, error);
  if (!numeric || value != 0)
    pl_warn (reader->notes->left_out, _ ("%s has nothing to take “%s” of the column “%s”."),
             pl_project_signal (reader->project, reader->signal)->name, text,
             pl_sheet_text (reader->sheet, reader->header->row, heading->column));
  return TRUE;
}

/* What the row says of one approach. */
typedef enum { APPROACH_UNMENTIONED, APPROACH_BLANK, APPROACH_EXIT_ONLY, APPROACH_FILLED } Mention;

static Mention
find_mention (const Reader *reader, int bound)
{
  Mention mention = APPROACH_UNMENTIONED;

  for (guint i = 0; i < reader->header->headings->len; i++) {
    const PlSignalHeading *heading = heading_at (reader, i);
    const char *text = cell_text (reader, heading->column);
    if (heading->what.bound != bound)
      continue;
    if (heading->what.spec->field == PL_FIELD_LANE_USE &&
        g_ascii_strcasecmp (text, PL_LANES_EXIT_ONLY) == 0)
      return APPROACH_EXIT_ONLY;
    mention = MAX (mention, is_nothing (text) ? APPROACH_BLANK : APPROACH_FILLED);
  }
  return mention;
}

/* The approach with data that is nearest to a heading, or else the one that has that heading. */
static int
choose_bound (const Reader *reader, double heading_deg, guint taken)
{
  static const double turns_deg[] = {0, 45, -45};

  for (gsize i = 0; i < G_N_ELEMENTS (turns_deg); i++) {
    int bound = pl_bound_of_heading (heading_deg + turns_deg[i]);
    if (!(taken & (1U << bound)) && find_mention (reader, bound) > APPROACH_BLANK)
      return bound;
  }
  return pl_bound_of_heading (heading_deg);
}

/* Names the legs of a new signal, and takes away those of which the row says nothing. */
static gboolean
shape_new_signal (Reader *reader, GError **error)
{
  static const double headings_deg[PL_LEG_EXTRA] = {0, 180, 90, 270};
  const char *stated = cell_text (reader, reader->header->extras[PL_EXTRA_DIRECTION]);
  PlSignal *signal = pl_project_signal (reader->project, reader->signal);
  int bounds[PL_LEG_EXTRA];
  guint taken = 0;

  if (*stated && (reader->direction = pl_bound_parse (stated)) == PL_NONE)
    return pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is not a direction such as EB or NB"), stated);
  for (int leg = 0; leg < PL_LEG_EXTRA; leg++) {
    bounds[leg] =
        leg == PL_LEG_BEHIND
            ? reader->direction
            : choose_bound (reader, pl_bound_heading_deg (reader->direction) + headings_deg[leg],
                            taken);
    taken |= 1U << bounds[leg];
    signal->legs[leg].label = g_intern_static_string (pl_bound_name (bounds[leg]));
  }
  for (int leg = PL_LEG_LEFT; leg >= 0; leg--) {
    Mention mention = find_mention (reader, bounds[leg]);
    PlLegUse use = mention == APPROACH_EXIT_ONLY ? PL_LEG_USE_LEAVING : PL_LEG_USE_NONE;
    if ((mention == APPROACH_EXIT_ONLY || (mention == APPROACH_BLANK && leg > PL_LEG_AHEAD)) &&
        !pl_edit_set_leg_use (reader->project, reader->signal, leg, use, error))
      return FALSE;
  }
  for (int set = 0; set < (int) reader->project->volume_sets->len; set++)
    pl_demand_init (
        pl_volume_set_demand (pl_project_volume_set (reader->project, set), reader->signal));
  return TRUE;
}

static int
find_original (const Reader *reader)
{
  const char *id = cell_text (reader, reader->header->extras[PL_EXTRA_ID]);
  g_autofree char *name = pl_text_key (cell_text (reader, reader->header->name_column));

  for (int index = 0; reader->base && !*id && index < pl_project_n_signals (reader->base);
       index++) {
    g_autofree char *key = pl_text_key (pl_project_signal (reader->base, index)->name);
    if (*name && g_str_equal (key, name))
      return index;
  }
  return reader->base ? pl_project_find_signal (reader->base, id) : PL_NONE;
}

static gboolean
add_signal (Reader *reader, GError **error)
{
  PlProject *project = reader->project;
  const PlSignalHeading *heading = reader->header->spacing;
  int before = reader->signal;
  double spacing = PL_MIN_SPACING_M / pl_units_length_m (project->units);

  if (before != PL_NONE && (!heading || is_nothing (cell_text (reader, heading->column))))
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("a new signal needs its “Spacing” from the one before"));
  if (before != PL_NONE && !read_quantity (reader, heading, &spacing, error))
    return FALSE;
  double spacing_m = spacing * pl_units_length_m (project->units);
  reader->signal =
      before + 1 == pl_project_n_signals (project)
          ? pl_edit_append_signal (project, spacing_m, error)
          : pl_edit_add_signal (project,
                                before == PL_NONE
                                    ? -2 * spacing_m
                                    : pl_project_position_m (project, before) + spacing_m,
                                error);
  return reader->signal != PL_NONE && shape_new_signal (reader, error);
}

/* Finds or makes the row's signal. */
static gboolean
place_row (Reader *reader, GError **error)
{
  reader->original = find_original (reader);
  if (!reader->base || reader->original == PL_NONE)
    return add_signal (reader, error);
  int index = pl_project_find_signal (reader->project,
                                      pl_project_signal (reader->base, reader->original)->id);
  if (index <= reader->signal)
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("%s comes twice, or out of its order along the street"),
                    pl_project_signal (reader->project, index)->name);
  reader->signal = index;
  return TRUE;
}

static gboolean
read_location (Reader *reader, GError **error)
{
  const int *extras = reader->header->extras;
  PlSignal *signal = pl_project_signal (reader->project, reader->signal);

  if (is_nothing (cell_text (reader, extras[PL_EXTRA_LATITUDE])) &&
      is_nothing (cell_text (reader, extras[PL_EXTRA_LONGITUDE])))
    return TRUE;
  signal->has_location = TRUE;
  return read_number (reader, extras[PL_EXTRA_LATITUDE], &signal->latitude_deg, error) &&
         read_number (reader, extras[PL_EXTRA_LONGITUDE], &signal->longitude_deg, error);
}

/* Splits that do not add up are an error in a known signal. A new one may have phases that the
 * table cannot express, so there they are only reported. */
static gboolean
settle_timing (Reader *reader, GError **error)
{
  PlProject *project = reader->project;
  const PlSignal *signal = pl_project_signal (project, reader->signal);
  const PlTimingSheet *draft = pl_drafts_find (reader->drafts, project, signal->controller);
  g_autoptr (GError) cause = NULL;

  if (!draft)
    return TRUE;
  PlTimingSheet sheet = *draft;
  pl_drafts_discard (reader->drafts, project, signal->controller);
  if (pl_edit_apply_timing_sheet (project, project->current_plan, signal->controller, &sheet,
                                  reader->original == PL_NONE ? &cause : error))
    return TRUE;
  if (reader->original != PL_NONE)
    return FALSE;
  pl_warn (reader->notes->left_out, _ ("%s. Other splits are used."), cause->message);
  pl_timing_sheet_balance (project, signal->controller, &sheet);
  pl_edit_apply_timing_sheet (project, project->current_plan, signal->controller, &sheet, NULL);
  return TRUE;
}

static gboolean
apply_cells (Reader *reader, gboolean timing, GError **error)
{
  for (guint i = 0; i < reader->header->headings->len; i++)
    if ((heading_at (reader, i)->what.spec->field >= PL_FIELD_CYCLE) == timing &&
        !apply_cell (reader, heading_at (reader, i), error))
      return FALSE;
  return TRUE;
}

static gboolean
read_row (Reader *reader, GError **error)
{
  PlProject *project = reader->project;

  if (!place_row (reader, error) || !apply_cells (reader, FALSE, error) ||
      !read_location (reader, error))
    return FALSE;
  int controller = pl_project_signal (project, reader->signal)->controller;
  for (int index = 0; reader->original == PL_NONE && index < (int) project->plans->len; index++)
    pl_adjust_fresh_splits (project, pl_project_plan (project, index), controller,
                            pl_plan_timing (pl_project_plan (project, index), controller));
  return apply_cells (reader, TRUE, error) && settle_timing (reader, error);
}

/* Not an empty row, a repeated header, a remark or a sum. */
static gboolean
is_signal_row (const Reader *reader)
{
  int column = reader->header->name_column != PL_NONE ? reader->header->name_column
                                                      : reader->header->extras[PL_EXTRA_ID];
  g_autofree char *key = pl_text_key (cell_text (reader, column));
  int filled = 0;

  for (int other = 0; other < pl_sheet_row_length (reader->sheet, reader->row); other++)
    filled += !is_nothing (cell_text (reader, other));
  gboolean named = *key && (reader->signal == PL_NONE || find_original (reader) != PL_NONE);
  return (filled > 1 || named) && !pl_key_is (key, "total|sum|합계") &&
         g_ascii_strcasecmp (cell_text (reader, 0), "total") != 0 &&
         !g_str_equal (cell_text (reader, column),
                       pl_sheet_text (reader->sheet, reader->header->row, column));
}

/* Without a column that says so, the street runs east or north, whichever is busier. */
static int
guess_direction (const Reader *reader)
{
  double east_lead_vph = 0;

  for (guint i = 0; i < reader->header->headings->len; i++) {
    const PlSignalHeading *heading = heading_at (reader, i);
    for (int row = reader->header->row + 1;
         heading->what.spec->field == PL_FIELD_VOLUME && row < pl_sheet_n_rows (reader->sheet);
         row++) {
      double volume_vph = 0;
      pl_sheet_number (reader->sheet, row, heading->column, &volume_vph);
      east_lead_vph += heading->what.bound <= PL_BOUND_SB ? -volume_vph : volume_vph;
    }
  }
  return east_lead_vph >= 0 ? PL_BOUND_EB : PL_BOUND_NB;
}

/* Takes what holds for the whole street from the first row of a new one. */
static void
start_street (Reader *reader)
{
  const PlSignalHeader *header = reader->header;
  g_autofree char *practice = pl_text_key (cell_text (reader, header->extras[PL_EXTRA_PRACTICE]));
  double unit_m = header->spacing ? header->spacing->unit : 0;

  reader->project->name = g_intern_string (cell_text (reader, header->extras[PL_EXTRA_STREET]));
  reader->project->practice =
      pl_key_is (practice, "korean|korea|kr|한국") ? PL_PRACTICE_KOREAN : PL_PRACTICE_US;
  reader->project->units = unit_m == floor (unit_m) ? PL_UNITS_METRIC : PL_UNITS_US;
  reader->direction = guess_direction (reader);
  if (unit_m == 0)
    pl_warn (reader->notes->assumed, "%s",
             _ ("The heading “Spacing” names no unit, so meters and km/h are used."));
  if (!*cell_text (reader, header->extras[PL_EXTRA_DIRECTION]))
    pl_warn (reader->notes->assumed,
             _ ("The table has no “Direction”, so its rows are taken in the order of %s traffic."),
             pl_bound_name (reader->direction));
}

/* Only at the end, since an edit gives a new signal an ID that no other has at that moment. */
static void
take_ids (const Reader *reader, const GPtrArray *ids)
{
  for (guint i = 0; i < ids->len; i++)
    if (!*(const char *) ids->pdata[i])
      return;
  for (int index = 0; index < (int) ids->len; index++)
    pl_project_signal (reader->project, index)->id =
        pl_project_controller_at (reader->project, index)->id = g_intern_string (ids->pdata[index]);
}

static gboolean
read_rows (Reader *reader, GError **error)
{
  g_autoptr (GPtrArray) ids = g_ptr_array_new ();

  for (reader->row = reader->header->row + 1; reader->row < pl_sheet_n_rows (reader->sheet);
       reader->row++) {
    if (pl_sheet_row_length (reader->sheet, reader->row) == 0 || !is_signal_row (reader))
      continue;
    if (!reader->base && ids->len == 0)
      start_street (reader);
    if (!read_row (reader, error)) {
      g_prefix_error (error, _ ("Line %d: "), reader->row + 1);
      return FALSE;
    }
    g_ptr_array_add (ids, (gpointer) cell_text (reader, reader->header->extras[PL_EXTRA_ID]));
  }
  if (!reader->base)
    take_ids (reader, ids);
  pl_warn (reader->notes->read,
           g_dngettext (GETTEXT_PACKAGE, "%u signal from the table.", "%u signals from the table.",
                        ids->len),
           ids->len);
  return ids->len > 0 ||
         pl_fail (error, PL_ERROR_FORMAT, _ ("The table has no rows under its header"));
}

gboolean
pl_signal_table_recognize (const PlSheet *sheet)
{
  return pl_signal_header_find (sheet) != PL_NONE;
}

PlProject *
pl_signal_table_parse (const PlSheet *sheet, const PlProject *base, PlNotes *notes, GError **error)
{
  g_autoptr (PlNotes) found = pl_notes_new ();
  g_autoptr (PlSignalHeader) header = pl_signal_header_read (sheet, found, error);
  g_autoptr (PlDrafts) drafts = pl_drafts_new ();

  if (base && pl_project_n_signals (base) == 0)
    base = NULL;
  g_autoptr (PlProject) project = base ? pl_project_copy (base) : pl_project_new ();
  int direction =
      base ? pl_bound_parse (pl_project_signal (base, 0)->legs[PL_LEG_BEHIND].label) : PL_NONE;
  Reader reader = {sheet,
                   header,
                   base,
                   project,
                   drafts,
                   found,
                   direction == PL_NONE ? PL_BOUND_EB : direction,
                   0,
                   PL_NONE,
                   PL_NONE};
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
  guint index = 0;

  while (sheets && index + 1 < sheets->len && !pl_signal_table_recognize (sheets->pdata[index]))
    index++;
  PlProject *project =
      sheets ? pl_signal_table_parse (sheets->pdata[index], base, notes, error) : NULL;
  if (bytes && !project)
    pl_file_prefix_error (error, path);
  return project;
}
