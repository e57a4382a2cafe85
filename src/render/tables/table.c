#include "render/tables/table.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

static void
clear_cell (gpointer cell)
{
  g_free (((PlCell *) cell)->text);
}

static void
clear_column (gpointer data)
{
  PlColumn *column = data;

  g_free (column->heading);
  g_free (column->title);
}

static void
clear_row (gpointer row)
{
  g_array_unref (((PlRow *) row)->cells);
}

static GArray *
new_array (guint element_size, GDestroyNotify clear)
{
  GArray *array = g_array_new (FALSE, FALSE, element_size);

  g_array_set_clear_func (array, clear);
  return array;
}

PlTable *
pl_table_new (const char *title)
{
  PlTable *table = g_new0 (PlTable, 1);

  table->title = g_strdup (title);
  table->columns = new_array (sizeof (PlColumn), clear_column);
  table->rows = new_array (sizeof (PlRow), clear_row);
  return table;
}

PlTable *
pl_table_copy (const PlTable *table)
{
  PlTable *copy = pl_table_new (table->title);

  copy->note = g_strdup (table->note);
  for (int index = 0; index < pl_table_n_columns (table); index++) {
    const PlColumn *column = pl_table_column (table, index);
    pl_table_add_column (copy, column->heading, column->title, column->figures);
  }
  for (int index = 0; index < pl_table_n_rows (table); index++) {
    PlRow row = *pl_table_row (table, index);
    row.cells = new_array (sizeof (PlCell), clear_cell);
    for (int column = 0; column < pl_table_n_columns (table); column++) {
      PlCell cell = *pl_table_cell (table, index, column);
      cell.text = g_strdup (cell.text);
      g_array_append_val (row.cells, cell);
    }
    g_array_append_val (copy->rows, row);
  }
  return copy;
}

void
pl_table_free (PlTable *table)
{
  if (!table)
    return;
  g_free (table->title);
  g_free (table->note);
  g_array_unref (table->columns);
  g_array_unref (table->rows);
  g_free (table);
}

void
pl_table_add_column (PlTable *table, const char *heading, const char *title, gboolean figures)
{
  PlColumn column = {g_strdup (heading ? heading : ""), g_strdup (title), figures};

  g_array_append_val (table->columns, column);
}

PlRow *
pl_table_add_row (PlTable *table, int signal)
{
  PlRow row = {new_array (sizeof (PlCell), clear_cell), FALSE, signal, PL_NONE, PL_NONE};

  g_array_append_val (table->rows, row);
  return pl_table_row (table, pl_table_n_rows (table) - 1);
}

PlCell *
pl_table_add_text (PlTable *table, const char *text)
{
  GArray *cells = pl_table_row (table, pl_table_n_rows (table) - 1)->cells;
  PlCell cell = {.text = g_strdup (text), .number = NAN};

  g_assert (cells->len < table->columns->len);
  g_array_append_val (cells, cell);
  return &g_array_index (cells, PlCell, cells->len - 1);
}

PlCell *
pl_table_add_number (PlTable *table, double number, int decimals)
{
  PlCell *cell = pl_table_add_text (table, pl_number_fixed (number, decimals).text);

  cell->number = isfinite (number) ? number : NAN;
  cell->decimals = decimals;
  return cell;
}

PlText
pl_amount_text (double amount)
{
  PlText plain = pl_number_fixed (amount, 0);
  g_autoptr (GString) grouped = g_string_new (plain.text);

  for (int place = (int) grouped->len - 3; place > 0 && g_ascii_isdigit (plain.text[place - 1]);
       place -= 3)
    g_string_insert_c (grouped, place, ',');
  g_strlcpy (plain.text, grouped->str, sizeof plain.text);
  return plain;
}

PlCell *
pl_table_add_amount (PlTable *table, double amount)
{
  PlCell *cell = pl_table_add_text (table, pl_amount_text (amount).text);

  cell->number = isfinite (amount) ? amount : NAN;
  return cell;
}

gboolean
pl_grade_is_poor (const char *los)
{
  return *los == 'E' || *los == 'F';
}

PlCell *
pl_table_add_grade (PlTable *table, const char *los)
{
  PlCell *cell = pl_table_add_text (table, los);

  cell->poor = pl_grade_is_poor (los);
  return cell;
}

PlCell *
pl_table_add_time (PlTable *table, PlTime time)
{
  return pl_table_add_number (table, pl_time_seconds (time), time % PL_SECOND ? 1 : 0);
}

void
pl_table_add_time_if (PlTable *table, gboolean applies, PlTime time)
{
  if (applies)
    pl_table_add_time (table, time);
  else
    pl_table_add_number (table, NAN, 0);
}

void
pl_table_match_decimals (PlTable *table)
{
  for (int column = 0; column < pl_table_n_columns (table); column++) {
    int decimals = 0;
    for (int row = 0; row < pl_table_n_rows (table); row++)
      decimals = MAX (decimals, pl_table_cell (table, row, column)->decimals);
    for (int row = 0; row < pl_table_n_rows (table); row++) {
      PlCell *cell = pl_table_cell (table, row, column);
      if (isnan (cell->number))
        continue;
      cell->decimals = decimals;
      g_free (cell->text);
      cell->text = g_strdup (pl_number_fixed (cell->number, decimals).text);
    }
  }
}

void
pl_table_reverse_signals (PlTable *table)
{
  int end = pl_table_n_rows (table);

  while (end > 0 && pl_table_row (table, end - 1)->signal == PL_NONE)
    end--;
  g_autofree PlRow *rows = g_memdup2 (table->rows->data, end * sizeof *rows);
  for (int place = 0; end > 0;) {
    int first = end - 1;
    while (first > 0 && rows[first - 1].signal == rows[first].signal)
      first--;
    memcpy (pl_table_row (table, place), &rows[first], (end - first) * sizeof *rows);
    place += end - first;
    end = first;
  }
}

int
pl_table_heading_end (const PlTable *table, int first)
{
  const char *heading = pl_table_column (table, first)->heading;
  int end = first + 1;

  while (*heading && end < pl_table_n_columns (table) &&
         g_str_equal (pl_table_column (table, end)->heading, heading))
    end++;
  return end;
}

char *
pl_column_full_title (const PlColumn *column)
{
  if (!*column->heading)
    return g_strdup (column->title);
  /* TRANSLATORS: a heading and a column under it, as in "Delay (s): Before". */
  return g_strdup_printf (C_ ("column", "%s: %s"), column->heading, column->title);
}

const char *
pl_cell_mark (const PlCell *cell)
{
  if (cell->change == PL_CHANGE_NONE)
    return "";
  return cell->rose ? "▲" : "▼";
}

gboolean
pl_table_row_continues (const PlTable *table, int row)
{
  return row > 0 && row < pl_table_n_rows (table) && pl_table_row (table, row)->leg != PL_NONE &&
         pl_table_row (table, row)->signal == pl_table_row (table, row - 1)->signal;
}
