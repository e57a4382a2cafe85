#include "milp/format.h"

#include <math.h>

#define TERMS_PER_LINE 5

static void
append_number (GString *text, double value)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  g_string_append_printf (text, " %s",
                          g_ascii_formatd (digits, sizeof digits, "%.15g", value + 0.0));
}

static void
append_name (GString *text, const PlMilp *milp, int column)
{
  g_string_append_printf (text, " %s_%d", pl_milp_column (milp, column)->name, column);
}

static void
append_term (GString *text, const PlMilp *milp, PlTerm term, int position)
{
  g_string_append (text, position > 0 && position % TERMS_PER_LINE == 0 ? "\n " : "");
  g_string_append (text, term.factor < 0 ? " -" : " +");
  append_number (text, fabs (term.factor));
  append_name (text, milp, term.column);
}

static void
append_lp_row (GString *text, const PlMilp *milp, guint index, const char *relation, double bound)
{
  const PlMilpRow *row = &g_array_index (milp->rows, PlMilpRow, index);

  if (!isfinite (bound))
    return;
  g_string_append_printf (text, " row_%u%s:", index, relation[0] == '>' ? "_least" : "");
  if (row->n_terms == 0)
    append_term (text, milp, (PlTerm){0, 0}, 0);
  for (int i = 0; i < row->n_terms; i++)
    append_term (text, milp, pl_milp_row_terms (milp, row)[i], i);
  g_string_append_printf (text, " %s", relation);
  append_number (text, bound);
  g_string_append_c (text, '\n');
}

char *
pl_milp_to_lp (const PlMilp *milp)
{
  GString *text = g_string_new ("Minimize\n objective:");
  int n_columns = (int) milp->columns->len;

  for (int i = 0; i < n_columns; i++)
    append_term (text, milp, (PlTerm){i, pl_milp_column (milp, i)->cost}, i);
  g_string_append (text, "\nSubject To\n");
  for (guint i = 0; i < milp->rows->len; i++) {
    const PlMilpRow *row = &g_array_index (milp->rows, PlMilpRow, i);
    if (row->lower != row->upper)
      append_lp_row (text, milp, i, ">=", row->lower);
    append_lp_row (text, milp, i, row->lower == row->upper ? "=" : "<=", row->upper);
  }
  g_string_append (text, "Bounds\n");
  for (int i = 0; i < n_columns; i++) {
    append_number (text, pl_milp_column (milp, i)->lower);
    g_string_append (text, " <=");
    append_name (text, milp, i);
    g_string_append (text, " <=");
    append_number (text, pl_milp_column (milp, i)->upper);
    g_string_append_c (text, '\n');
  }
  g_string_append (text, "General\n");
  for (int i = 0; i < n_columns; i++)
    if (pl_milp_column (milp, i)->integer) {
      append_name (text, milp, i);
      g_string_append_c (text, '\n');
    }
  return g_string_free (g_string_append (text, "End\n"), FALSE);
}

static void
append_mps_entry (GString *text, const PlMilp *milp, int column, int row, double value)
{
  append_name (text, milp, column);
  if (row < 0)
    g_string_append (text, " objective");
  else
    g_string_append_printf (text, " row_%d", row);
  append_number (text, value);
  g_string_append_c (text, '\n');
}

/* MPS lists the matrix column by column. */
static void
append_mps_columns (GString *text, const PlMilp *milp)
{
  int n_columns = (int) milp->columns->len;
  g_autofree GString **entries = g_new (GString *, n_columns + 1);

  for (int i = 0; i < n_columns; i++) {
    entries[i] = g_string_new (NULL);
    append_mps_entry (entries[i], milp, i, -1, pl_milp_column (milp, i)->cost);
  }
  for (int i = 0; i < (int) milp->rows->len; i++) {
    const PlMilpRow *row = &g_array_index (milp->rows, PlMilpRow, i);
    const PlTerm *terms = pl_milp_row_terms (milp, row);
    for (int k = 0; k < row->n_terms; k++)
      if (terms[k].column < n_columns)
        append_mps_entry (entries[terms[k].column], milp, terms[k].column, i, terms[k].factor);
  }
  for (int i = 0; i < n_columns; i++) {
    g_string_append_printf (text,
                            pl_milp_column (milp, i)->integer
                                ? " marker 'MARKER' 'INTORG'\n%s marker 'MARKER' 'INTEND'\n"
                                : "%s",
                            entries[i]->str);
    g_string_free (entries[i], TRUE);
  }
}

static void
append_mps_value (GString *text, const char *set, guint row, double value)
{
  g_string_append_printf (text, " %s row_%u", set, row);
  append_number (text, value);
  g_string_append_c (text, '\n');
}

char *
pl_milp_to_mps (const PlMilp *milp)
{
  GString *text = g_string_new ("NAME platoon FREE\nROWS\n N objective\n");
  g_autoptr (GString) sides = g_string_new ("RHS\n");
  g_autoptr (GString) ranges = g_string_new ("RANGES\n");

  for (guint i = 0; i < milp->rows->len; i++) {
    const PlMilpRow *row = &g_array_index (milp->rows, PlMilpRow, i);
    gboolean from_below = isfinite (row->lower);
    g_string_append_printf (text, " %s row_%u\n",
                            row->lower == row->upper ? "E" : (from_below ? "G" : "L"), i);
    append_mps_value (sides, "side", i, from_below ? row->lower : row->upper);
    if (from_below && isfinite (row->upper) && row->lower != row->upper)
      append_mps_value (ranges, "range", i, row->upper - row->lower);
  }
  g_string_append (text, "COLUMNS\n");
  append_mps_columns (text, milp);
  g_string_append_printf (text, "%s%sBOUNDS\n", sides->str, ranges->str);
  for (int i = 0; i < 2 * (int) milp->columns->len; i++) {
    const PlMilpColumn *column = pl_milp_column (milp, i / 2);
    g_string_append (text, i % 2 ? " UP bound" : " LO bound");
    append_name (text, milp, i / 2);
    append_number (text, i % 2 ? column->upper : column->lower);
    g_string_append_c (text, '\n');
  }
  return g_string_free (g_string_append (text, "ENDATA\n"), FALSE);
}
