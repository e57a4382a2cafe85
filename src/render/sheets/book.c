/* The timing sheets as tables of all controllers. */
#include "render/sheets/sheet.h"

#include "model/control/day-plans.h"
#include "model/network/listing.h"
#include "render/sheets/cabinet.h"

#include <glib/gi18n-lib.h>

enum { PATTERNS, PHASES, OVERLAPS, TIMES_OF_DAY, DAY_PLANS, N_TABLES };

/* Takes @part, and adds its rows to @whole under the controller's name. */
static void
stack (PlTable **whole, PlTable *part, const PlCabinet *cabinet)
{
  g_autoptr (PlTable) owned = part;
  g_autofree char *title = pl_cabinet_title (cabinet);

  if (!*whole) {
    *whole = pl_table_new (part->title);
    pl_table_add_column (*whole, NULL, _ ("Signal"), FALSE);
    pl_table_add_column (*whole, NULL, _ ("Controller"), FALSE);
    for (int index = 0; index < pl_table_n_columns (part); index++) {
      const PlColumn *column = pl_table_column (part, index);
      pl_table_add_column (*whole, column->heading, column->title, column->figures);
    }
  }
  for (int row = 0; row < pl_table_n_rows (owned); row++) {
    pl_table_add_row (*whole, pl_cabinet_signal (cabinet, 0));
    pl_table_add_text (*whole, title);
    pl_table_add_text (*whole, pl_project_controller (cabinet->project, cabinet->controller)->id);
    for (int column = 0; column < pl_table_n_columns (part); column++) {
      const PlCell *cell = pl_table_cell (part, row, column);
      PlCell *copy = pl_table_add_text (*whole, cell->text);
      copy->number = cell->number;
      copy->decimals = cell->decimals;
    }
  }
}

static void
add_sentences (PlTable *patterns, const PlCabinet *cabinet, const GArray *day_plans)
{
  g_autofree char *explanation = pl_cabinet_explanation (cabinet);
  g_autofree char *remarks = pl_cabinet_remarks (cabinet, day_plans);
  g_autofree char *errors = pl_cabinet_errors (cabinet);
  g_autofree char *notes = g_strstrip (g_strjoin (" ", remarks, explanation, NULL));
  g_autofree char *all = g_strstrip (g_strjoin (" ", errors, notes, NULL));

  pl_table_add_row (patterns, pl_cabinet_signal (cabinet, 0));
  pl_table_add_text (patterns, _ ("Notes"));
  for (int column = 1; column < pl_table_n_columns (patterns); column++)
    pl_table_add_text (patterns, column + 1 == pl_table_n_columns (patterns) ? all : "");
}

GPtrArray *
pl_sheet_tables_new (const PlBeforeAfter *pair)
{
  const PlProject *project = pair->project;
  g_autoptr (GArray) patterns = pl_sheet_patterns_list (pair);
  g_autoptr (GArray) day_plans = pl_project_list_day_plans (project);
  g_autoptr (GArray) signals = pl_project_list_first_sharers (project);
  GPtrArray *result = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_table_free);
  PlTable *tables[N_TABLES] = {0};

  for (guint i = 0; i < signals->len; i++) {
    g_auto (PlCabinet) cabinet =
        pl_cabinet_make (project, patterns,
                         pl_project_signal (project, g_array_index (signals, int, i))->controller);
    cabinet.for_workbook = TRUE;
    PlTable *own = pl_cabinet_table_of_patterns (&cabinet);
    add_sentences (own, &cabinet, day_plans);
    stack (&tables[PATTERNS], own, &cabinet);
    stack (&tables[PHASES], pl_cabinet_table_of_phases (&cabinet), &cabinet);
    stack (&tables[OVERLAPS], pl_cabinet_table_of_overlaps (&cabinet), &cabinet);
    if (cabinet.ring_form)
      stack (&tables[TIMES_OF_DAY], pl_cabinet_table_of_days (&cabinet, day_plans), &cabinet);
    else if (!tables[DAY_PLANS])
      tables[DAY_PLANS] = pl_cabinet_table_of_days (&cabinet, day_plans);
  }
  for (int kind = 0; kind < N_TABLES; kind++)
    if (tables[kind])
      g_ptr_array_add (result, tables[kind]);
  return result;
}
