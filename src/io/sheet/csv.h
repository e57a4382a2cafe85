/* Delimited text, cell by cell. Unlike libcsv this tells where each cell lies and counts empty
 * lines, which an export that replaces single cells and messages with line numbers both need. */
#pragma once

#include <glib.h>

typedef struct {
  const char *next;
  const char *end;
  char delimiter;
  /* The cell last read, with its quotes and padding. */
  const char *cell;
  const char *cell_end;
  gboolean quoted;
  gboolean ends_row;
  int row;
  int column;
} PlCsvCursor;

/* Comma, semicolon, tab or bar: the one that most lines have. */
char pl_csv_guess_delimiter (const char *text);

/* @text may be in any encoding that contains ASCII. */
PlCsvCursor pl_csv_begin (const char *text, gsize size, char delimiter);
gboolean pl_csv_next (PlCsvCursor *cursor);

/* Sets @text to the cell last read, without its quotes. */
void pl_csv_get_text (const PlCsvCursor *cursor, GString *text);

/* Appends @text as one cell: quoted where needed, and guarded against being run as a formula. */
void pl_csv_append_cell (GString *out, const char *text, char delimiter);

/* Whether @text begins with the apostrophe of that guard. */
gboolean pl_csv_is_guarded (const char *text);
