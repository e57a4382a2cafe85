#include "base/numeral.h"

#include "base/number.h"

#include <string.h>

#define DIGITS "0123456789"
#define MAX_LENGTH 64

static const char *
skip_spaces (const char *text)
{
  while (g_unichar_isspace (g_utf8_get_char (text)))
    text = g_utf8_next_char (text);
  return text;
}

static gboolean
is_separator (gunichar letter, char mark)
{
  return letter != (gunichar) mark && (letter == ',' || letter == '.' || letter == '\'' ||
                                       letter == u'’' || g_unichar_isspace (letter));
}

static gboolean
parse_with_mark (const char *text, char mark, double *out)
{
  char plain[MAX_LENGTH + 1];
  gsize length = 0;

  if (strlen (text) > MAX_LENGTH)
    return FALSE;
  text = skip_spaces (text);
  if (*text == '-' || *text == '+' || g_str_has_prefix (text, "−")) {
    plain[length++] = *text == '+' ? '+' : '-';
    text = skip_spaces (g_utf8_next_char (text));
  }
  gsize run = strspn (text, DIGITS);
  gunichar separator = g_utf8_get_char (text + run);
  gboolean may_group = run >= 1 && run <= 3 && *text != '0' && is_separator (separator, mark);
  for (;;) {
    memcpy (plain + length, text, run);
    length += run;
    text += run;
    if (!may_group || g_utf8_get_char (text) != separator ||
        (run = strspn (g_utf8_next_char (text), DIGITS)) != 3)
      break;
    text = g_utf8_next_char (text);
  }
  if (*text == mark) {
    plain[length++] = '.';
    text++;
  }
  while (*text && strchr (DIGITS "eE+-", *text))
    plain[length++] = *text++;
  plain[length] = '\0';
  text = skip_spaces (text);
  return !*skip_spaces (text + (*text == '%')) && pl_number_parse (plain, out);
}

gboolean
pl_numeral_parse (const char *text, char mark, double *out)
{
  if (!g_utf8_validate (text, -1, NULL))
    return FALSE;
  if (mark == PL_EITHER_MARK)
    mark = strchr (text, '.') ? '.' : ',';
  else if (!mark)
    mark = strchr (text, '.') ? ',' : '.';
  return parse_with_mark (text, mark, out) || parse_with_mark (text, mark == '.' ? ',' : '.', out);
}

char
pl_numeral_evident_mark (const char *text)
{
  double unused = 0;

  if (!g_ascii_isdigit (*text) || !strpbrk (text, ".,"))
    return 0;
  gboolean point = parse_with_mark (text, '.', &unused);
  gboolean comma = parse_with_mark (text, ',', &unused);
  if (point == comma)
    return 0;
  return point ? '.' : ',';
}
