#include "io/sheet/csv.h"

#include <string.h>

#define LINES_TO_SAMPLE 200

static gboolean
ends_cell (const PlCsvCursor *cursor, const char *at)
{
  return at == cursor->end || *at == cursor->delimiter || *at == '\n' || *at == '\r';
}

static const char *
skip_spaces (const char *at, const char *end)
{
  while (at < end && *at == ' ')
    at++;
  return at;
}

/* The end of the quoted cell at the cursor. NULL if it has no quotes, or just a stray one, which
 * must not swallow the lines after it. */
static const char *
find_quoted_end (const PlCsvCursor *cursor)
{
  const char *at = skip_spaces (cursor->next, cursor->end);

  if (at == cursor->end || *at != '"')
    return NULL;
  while ((at = memchr (at + 1, '"', cursor->end - at - 1))) {
    if (at + 1 == cursor->end || at[1] != '"') {
      at = skip_spaces (at + 1, cursor->end);
      return ends_cell (cursor, at) ? at : NULL;
    }
    at++;
  }
  return NULL;
}

PlCsvCursor
pl_csv_begin (const char *text, gsize size, char delimiter)
{
  return (PlCsvCursor){
      .next = text, .end = text + size, .delimiter = delimiter, .ends_row = TRUE, .row = -1};
}

gboolean
pl_csv_next (PlCsvCursor *cursor)
{
  if (cursor->ends_row && cursor->next == cursor->end)
    return FALSE;
  cursor->row += cursor->ends_row;
  cursor->column = cursor->ends_row ? 0 : cursor->column + 1;

  const char *at = find_quoted_end (cursor);
  cursor->quoted = at != NULL;
  if (!at)
    for (at = cursor->next; !ends_cell (cursor, at);)
      at++;
  cursor->cell = cursor->next;
  cursor->cell_end = at;
  cursor->ends_row = at == cursor->end || *at != cursor->delimiter;
  if (at + 1 < cursor->end && at[0] == '\r' && at[1] == '\n')
    at++;
  cursor->next = at < cursor->end ? at + 1 : at;
  return TRUE;
}

void
pl_csv_get_text (const PlCsvCursor *cursor, GString *text)
{
  g_string_truncate (text, 0);
  if (!cursor->quoted) {
    g_string_append_len (text, cursor->cell, cursor->cell_end - cursor->cell);
    return;
  }
  for (const char *at = skip_spaces (cursor->cell, cursor->end) + 1;; at++) {
    if (*at == '"' && (++at == cursor->cell_end || *at != '"'))
      return;
    g_string_append_c (text, *at);
  }
}

char
pl_csv_guess_delimiter (const char *text)
{
  /* The comma comes last and so loses a tie: it may be the decimal mark. */
  static const char candidates[] = "\t;|,";
  gsize size = strlen (text);
  char best = ',';
  int most = 0;

  for (const char *candidate = candidates; *candidate; candidate++) {
    PlCsvCursor cursor = pl_csv_begin (text, MIN (size, 1 << 18), *candidate);
    int lines = 0;
    while (pl_csv_next (&cursor) && cursor.row < LINES_TO_SAMPLE)
      lines += cursor.column == 1;
    if (lines > most) {
      most = lines;
      best = *candidate;
    }
  }
  return best;
}

/* Apostrophes before a formula count with it, so that taking one guard off restores any text. */
static gboolean
is_formula (const char *text)
{
  text += strspn (text, "' \t\r\n");
  if (*text == '-' || *text == '+')
    return text[1 + strspn (text + 1, "0123456789.,")] != '\0';
  return *text == '=' || *text == '@';
}

gboolean
pl_csv_is_guarded (const char *text)
{
  return *text == '\'' && is_formula (text);
}

void
pl_csv_append_cell (GString *out, const char *text, char delimiter)
{
  gboolean quoted = strchr (text, delimiter) || strpbrk (text, "\"\r\n");

  if (quoted)
    g_string_append_c (out, '"');
  if (is_formula (text))
    g_string_append_c (out, '\'');
  for (; *text; text++) {
    if (*text == '"')
      g_string_append_c (out, '"');
    g_string_append_c (out, *text);
  }
  if (quoted)
    g_string_append_c (out, '"');
}
