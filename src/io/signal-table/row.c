#include "io/signal-table/row.h"

#include "base/error.h"
#include "edit/geometry/lanes.h"
#include "edit/phasing/service.h"
#include "io/text/text.h"
#include "model/street/arterial.h"

#include <glib/gi18n-lib.h>
#include <math.h>

const char *
pl_row_text (const PlRowReader *reader, int column)
{
  return pl_sheet_text (reader->sheet, reader->row, column);
}

const PlSignalHeading *
pl_row_heading (const PlRowReader *reader, guint index)
{
  return &g_array_index (reader->header->headings, PlSignalHeading, index);
}

gboolean
pl_row_number (const PlRowReader *reader, int column, double *value, GError **error)
{
  return pl_sheet_number (reader->sheet, reader->row, column, value) ||
         pl_fail (error, PL_ERROR_VALUE, _ ("“%s” in the column “%s” is not a number"),
                  pl_row_text (reader, column),
                  pl_sheet_text (reader->sheet, reader->header->row, column));
}

gboolean
pl_row_quantity (const PlRowReader *reader, const PlSignalHeading *heading, double *value,
                 GError **error)
{
  PlUnits units = reader->project->units;

  if (!pl_row_number (reader, heading->column, value, error))
    return FALSE;
  if (heading->what.spec->field == PL_FIELD_PHF &&
      g_str_has_suffix (pl_row_text (reader, heading->column), "%"))
    *value /= 100;
  if (heading->unit > 0)
    *value *= heading->unit / (heading->what.spec->quantity == PL_QUANTITY_LENGTH
                                   ? pl_units_length_m (units)
                                   : pl_units_speed_mps (units));
  return TRUE;
}

gboolean
pl_row_text_is_blank (const char *text)
{
  return !*text || pl_key_is (text, "-|–|—");
}

/* The text that the cell takes for a choice given in English. */
static const char *
translate_choice (const PlRowReader *reader, const PlColumnSpec *spec, const char *text)
{
  g_auto (GStrv) choices = g_strsplit (spec->choices ? spec->choices : "", "|", -1);
  g_autofree char *key = pl_text_key (text);

  for (int index = 0; choices[index]; index++) {
    g_autofree char *choice = pl_text_key (choices[index]);
    if (g_str_equal (key, choice))
      return pl_field_choice (spec->field, reader->project->practice, index);
  }
  return text;
}

static gboolean
is_unchanged (const PlRowReader *reader, const PlSignalHeading *heading)
{
  const PlColumnSpec *spec = heading->what.spec;
  double value = 0;
  PlInputCell cell;

  if (!reader->base || reader->original == PL_NONE ||
      !pl_signal_column_find_cell (reader->base, reader->original, &heading->what, &cell))
    return FALSE;
  g_autoptr (PlPendingTimings) none = pl_pending_new ();
  if (pl_field_kind (spec->field) == PL_KIND_NUMBER)
    return pl_row_quantity (reader, heading, &value, NULL) &&
           fabs (pl_signal_column_number (reader->base, none, cell) - value) < 1e-9;
  g_auto (PlCellValue) was = pl_cell_read (reader->base, none, cell);
  return g_strcmp0 (was.text,
                    translate_choice (reader, spec, pl_row_text (reader, heading->column))) == 0;
}

/* The same key for all columns and rows that show one value of one controller. It has the station
 * in place of the signal, whose index a later row's new signal may change. */
static PlInputCell
shared_cell (const PlRowReader *reader, PlInputCell cell)
{
  if (cell.field >= PL_FIELD_MIN_GREEN)
    cell.signal = pl_arterial_first_sharer (reader->project, cell.signal);
  cell.signal = pl_arterial_place (reader->project, cell.signal);
  return cell;
}

gboolean
pl_row_was_changed (const PlRowReader *reader, PlInputCell cell)
{
  PlInputCell key = shared_cell (reader, cell);

  for (guint i = 0; i < reader->changed->len; i++)
    if (pl_cell_equal (g_array_index (reader->changed, PlInputCell, i), key))
      return TRUE;
  return FALSE;
}

gboolean
pl_row_changes_a_split (const PlRowReader *reader)
{
  for (guint i = 0; i < reader->header->headings->len; i++) {
    const PlSignalHeading *heading = pl_row_heading (reader, i);
    if (heading->what.spec->field == PL_FIELD_SPLIT &&
        !pl_row_text_is_blank (pl_row_text (reader, heading->column)) &&
        !is_unchanged (reader, heading))
      return TRUE;
  }
  return pl_row_changes_a_numbered_split (reader);
}

/* Whether to write a cell that still holds its old value. It must not undo another that shows the
 * same phase or controller. But a new reference moves the offset, a new cycle the splits, and new
 * lanes may change a left. */
static gboolean
must_restore (const PlRowReader *reader, PlInputCell cell)
{
  switch (cell.field) {
  case PL_FIELD_OFFSET:
    return !pl_row_was_changed (reader, cell);
  case PL_FIELD_SPLIT:
    return !pl_row_was_changed (reader, cell) && pl_row_changes_a_split (reader);
  case PL_FIELD_LEFT_ORDER:
    return pl_arterial_first_sharer (reader->project, cell.signal) == cell.signal;
  case PL_FIELD_LEFT_TREATMENT:
    cell.leg = pl_service_oncoming_leg (pl_project_signal (reader->project, cell.signal), cell.leg);
    return !pl_row_was_changed (reader, cell);
  default:
    return FALSE;
  }
}

/* A new signal has four square legs at most, which may not allow the lanes or the phasing of the
 * junction that the row describes. It then keeps its own, and the user is told. */
static gboolean
write_layout (PlRowReader *reader, PlInputCell cell, const char *text, GError **error)
{
  g_autoptr (PlProject) trial = pl_project_copy (reader->project);
  g_autoptr (GError) cause = NULL;
  guint patterns = 0;
  PlLanes lanes;

  if ((cell.field == PL_FIELD_LANE_USE && !pl_lanes_parse (text, &lanes, error)) ||
      (cell.field == PL_FIELD_PATTERNS && !pl_patterns_parse (text, &patterns, error)))
    return FALSE;
  if (pl_cell_write (trial, reader->pending, cell, text, &cause))
    return pl_cell_write (reader->project, reader->pending, cell, text, error);
  pl_warn (reader->notes->left_out, _ ("Line %d: “%s” is not used. %s"), reader->row + 1, text,
           cause->message);
  return TRUE;
}

gboolean
pl_row_apply_cell (PlRowReader *reader, const PlSignalHeading *heading, GError **error)
{
  const PlColumnSpec *spec = heading->what.spec;
  const char *text = pl_row_text (reader, heading->column);
  gboolean numeric = pl_field_kind (spec->field) == PL_KIND_NUMBER;
  double value = 0;
  PlInputCell cell;

  if (pl_row_text_is_blank (text) ||
      (spec->field == PL_FIELD_LANE_USE && g_ascii_strcasecmp (text, PL_LANES_EXIT_ONLY) == 0))
    return TRUE;
  if (numeric && !pl_row_quantity (reader, heading, &value, error))
    return FALSE;
  gboolean found =
      pl_signal_column_find_cell (reader->project, reader->signal, &heading->what, &cell);
  gboolean unchanged = is_unchanged (reader, heading);
  if ((unchanged && !(found && must_restore (reader, cell))) ||
      (spec->field == PL_FIELD_SPACING &&
       reader->signal == pl_arterial_signal (reader->project, 0)))
    return TRUE;
  if (found && !unchanged && reader->original != PL_NONE) {
    PlInputCell shared = shared_cell (reader, cell);
    g_array_append_val (reader->changed, shared);
  }
  /* Four decimals cannot be taken for a group of thousands. */
  PlText number = pl_number_fixed (value, 4);
  if (spec->field == PL_FIELD_SPEED && heading->what.bound == PL_NONE) {
    for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
      cell.leg = pl_arterial_station (reader->project, reader->signal).legs[direction];
      if (pl_project_signal (reader->project, reader->signal)->legs[cell.leg].present &&
          !pl_cell_write (reader->project, reader->pending, cell, number.text, error))
        return FALSE;
    }
    return TRUE;
  }
  g_auto (PlCellValue) shown =
      found ? pl_cell_read (reader->project, reader->pending, cell) : (PlCellValue){0};
  const char *typed = numeric ? number.text : translate_choice (reader, spec, text);
  gboolean is_layout = spec->field == PL_FIELD_LANE_USE || spec->field == PL_FIELD_PATTERNS ||
                       (spec->field == PL_FIELD_LEFT_TREATMENT && typed != text);
  if (shown.state != PL_CELL_ABSENT && is_layout && reader->original == PL_NONE &&
      !g_str_equal (typed, shown.text))
    return write_layout (reader, cell, typed, error);
  if (shown.state != PL_CELL_ABSENT)
    return pl_cell_write (reader->project, reader->pending, cell, typed, error);
  if (!numeric || value != 0)
    pl_warn (reader->notes->left_out, _ ("%s has nothing to take “%s” of the column “%s”."),
             pl_project_signal (reader->project, reader->signal)->name, text,
             pl_sheet_text (reader->sheet, reader->header->row, heading->column));
  return TRUE;
}

void
pl_row_note_overruled_cell (const PlRowReader *reader, const PlSignalHeading *heading)
{
  PlField field = heading->what.spec->field;
  const char *text = pl_row_text (reader, heading->column);
  double value = 0;
  PlInputCell cell;

  if (reader->original == PL_NONE || pl_field_kind (field) != PL_KIND_NUMBER ||
      (field != PL_FIELD_SPACING && field < PL_FIELD_MIN_GREEN) || field == PL_FIELD_OFFSET ||
      pl_row_text_is_blank (text) || !pl_row_quantity (reader, heading, &value, NULL) ||
      !pl_signal_column_find_cell (reader->project, reader->signal, &heading->what, &cell) ||
      (is_unchanged (reader, heading) && pl_row_was_changed (reader, cell)))
    return;
  double now = pl_signal_column_number (reader->project, reader->pending, cell);
  double rounding = field == PL_FIELD_SPACING ? 0.5 : 0.05;
  if (fabs (now - value) > rounding + 1e-9)
    pl_warn (reader->notes->left_out,
             _ ("Line %d: “%s” is now %s and not %s, because of other cells in the table."),
             reader->row + 1, pl_sheet_text (reader->sheet, reader->header->row, heading->column),
             pl_number_text (now).text, pl_number_text (value).text);
}
