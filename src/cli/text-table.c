#include "cli/command.h"

#include "io/text/text.h"

#define GAP 2

char *
pl_cli_printable (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *printable = g_string_new (NULL);

  for (const char *at = valid; *at; at = g_utf8_next_char (at))
    g_string_append_unichar (printable,
                             g_unichar_iscntrl (g_utf8_get_char (at)) ? ' ' : g_utf8_get_char (at));
  return g_string_free (printable, FALSE);
}

static void
append_padded (GString *line, const char *text, int width, gboolean at_right)
{
  g_autofree char *printable = pl_cli_printable (text);
  int padding = MAX (0, width - pl_text_width (printable));

  g_string_append_printf (line, "%*s%s%*s", at_right ? padding : 0, "", printable,
                          (at_right ? 0 : padding) + GAP, "");
}

static void
print_line (GString *line)
{
  if (*g_strchomp (line->str))
    g_print ("%s\n", line->str);
  g_string_truncate (line, 0);
}

static int
span_width (const int *widths, int first, int end)
{
  int width = -GAP;

  for (int column = first; column < end; column++)
    width += widths[column] + GAP;
  return width;
}

void
pl_cli_print_table (const PlTable *table)
{
  int n_columns = pl_table_n_columns (table);
  g_autofree int *widths = g_new0 (int, n_columns + 1);
  g_autoptr (GString) line = g_string_new (NULL);

  for (int column = 0; column < n_columns; column++) {
    widths[column] = pl_text_width (pl_table_column (table, column)->title);
    for (int row = 0; row < pl_table_n_rows (table); row++)
      widths[column] =
          MAX (widths[column], pl_text_width (pl_table_cell (table, row, column)->text));
  }
  append_padded (line, table->title, 0, FALSE);
  print_line (line);
  for (int first = 0, end = 0; first < n_columns; first = end) {
    const char *heading = pl_table_column (table, first)->heading;
    end = pl_table_heading_end (table, first);
    widths[first] += MAX (0, pl_text_width (heading) - span_width (widths, first, end));
    append_padded (line, heading, span_width (widths, first, end), TRUE);
  }
  print_line (line);
  for (int row = -1; row < pl_table_n_rows (table); row++) {
    for (int column = 0; column < n_columns; column++)
      append_padded (line,
                     row < 0 ? pl_table_column (table, column)->title
                             : pl_table_cell (table, row, column)->text,
                     widths[column], pl_table_column (table, column)->figures);
    print_line (line);
  }
  append_padded (line, table->note ? table->note : "", 0, FALSE);
  print_line (line);
  g_print ("\n");
}
