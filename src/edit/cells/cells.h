/* Every value that an engineer types, read and written as text in the project's units. The tables,
 * the junction picture and the signal editor are all views of these cells. */
#pragma once

#include "edit/cells/input-cell.h"
#include "edit/cells/pending.h"

typedef struct {
  PlCellState state;
  int choice; /* the index of a choice, or whether a flag is set */
  char *text;
} PlCellValue;

void pl_cell_value_clear (PlCellValue *value);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PlCellValue, pl_cell_value_clear)

PlFieldKind pl_field_kind (PlField field);

/* These are translated. The unit may be empty. */
const char *pl_field_title (PlField field);
const char *pl_field_unit (PlField field, PlUnits units);

/* The name of a choice or of a flag's state; NULL past the last. */
const char *pl_field_choice (PlField field, PlPractice practice, int index);

/* Whether an empty cell means something, such as no traffic or a computed value. */
gboolean pl_field_can_be_blank (PlField field);

static inline PlInputCell
pl_cell_of_signal (PlField field, int signal)
{
  return (PlInputCell){field, signal, PL_NONE, PL_NONE, 0};
}

gboolean pl_cell_equal (PlInputCell a, PlInputCell b);

/* "Oak St, EBL, Volume" */
char *pl_cell_dup_name (const PlProject *project, PlInputCell cell);

/* Translated; may be empty. */
char *pl_cell_dup_hint (const PlProject *project, PlInputCell cell);

PlCellValue pl_cell_read (const PlProject *project, const PlPendingTimings *pending,
                          PlInputCell cell);

/* Numbers may have a decimal comma or thousands separators, and choices may be cut short. The text
 * that a cell already shows changes nothing, so a rounded or computed value stays as it is. */
gboolean pl_cell_write (PlProject *project, PlPendingTimings *pending, PlInputCell cell,
                        const char *text, GError **error);
