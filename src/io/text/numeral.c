#include "io/text/numeral.h"

#include "base/number.h"

#include <string.h>

#define DIGITS "0123456789"
#define MAX_LENGTH 64

/* The length of the thousands separator at @text, or 0. */
static gsize
separator_length (const char *text, char mark)
{
  static const char *const separators[] = {",", ".", " ", "'", "\u00A0", "\u202F", "\u2009", "’"};

  for (gsize i = 0; *text != mark && i < G_N_ELEMENTS (separators); i++)
    if (g_str_has_prefix (text, separators[i]))
      return strlen (separators[i]);
  return 0;
}

static gboolean
parse_with_mark (const char *text, char mark, double *out)
{
  char plain[MAX_LENGTH + 1];
  gsize length = 0;

  if (strlen (text) > MAX_LENGTH)
    return FALSE;
  if (g_str_has_prefix (text, "−")) {
    plain[length++] = '-';
    text += strlen ("−");
  } else if (*text == '-' || *text == '+') {
    plain[length++] = *text++;
  }
  gsize run = strspn (text, DIGITS);
  gboolean may_group = run >= 1 && run <= 3 && *text != '0';
  for (;;) {
    memcpy (plain + length, text, run);
    length += run;
    text += run;
    gsize separator = may_group && *text ? separator_length (text, mark) : 0;
    if (!separator || (run = strspn (text + separator, DIGITS)) != 3)
      break;
    text += separator;
  }
  if (*text == mark) {
    plain[length++] = '.';
    text++;
  }
  while (*text && strchr (DIGITS "eE+-", *text))
    plain[length++] = *text++;
  plain[length] = '\0';
  return (!*text || g_str_equal (text, "%") || g_str_equal (text, " %")) &&
         pl_number_parse (plain, out);
}

gboolean
pl_numeral_parse (const char *text, char mark, double *out)
{
  if (!mark)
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
