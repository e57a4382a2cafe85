#include "io/text/text.h"

#include <string.h>

#define MAX_NAME_BYTES 1024 /* normalizing can take quadratic time */

int
pl_text_width (const char *text)
{
  int width = 0;

  for (; *text; text = g_utf8_next_char (text)) {
    gunichar letter = g_utf8_get_char (text);
    width += g_unichar_iszerowidth (letter) ? 0 : 1 + g_unichar_iswide (letter);
  }
  return width;
}

/* Lower case, with @gap, unless that is NUL, in place of all but letters and digits. */
static char *
simplify (const char *text, char gap)
{
  g_autofree char *start = g_utf8_make_valid (text, (gssize) strnlen (text, MAX_NAME_BYTES));
  g_autofree char *composed = g_str_is_ascii (start)
                                  ? g_steal_pointer (&start)
                                  : g_utf8_normalize (start, -1, G_NORMALIZE_ALL_COMPOSE);
  GString *key = g_string_new ("");

  for (const char *at = composed ? composed : ""; *at; at = g_utf8_next_char (at))
    if (g_unichar_isalnum (g_utf8_get_char (at)))
      g_string_append_unichar (key, g_unichar_tolower (g_utf8_get_char (at)));
    else if (gap && key->len > 0 && key->str[key->len - 1] != gap)
      g_string_append_c (key, gap);
  return g_string_free (key, FALSE);
}

char *
pl_text_key (const char *text)
{
  return simplify (text, '\0');
}

GStrv
pl_text_words (const char *text)
{
  g_autofree char *spaced = simplify (text, ' ');

  return g_strsplit (g_strchomp (spaced), " ", -1);
}

static gboolean
starts_with_one (const char *key, const char *keys, gboolean whole)
{
  while (*keys) {
    gsize length = strcspn (keys, "|");
    if (*key == *keys && strncmp (key, keys, length) == 0 && (!whole || !key[length]))
      return TRUE;
    keys += length + (keys[length] == '|');
  }
  return FALSE;
}

gboolean
pl_key_is (const char *key, const char *keys)
{
  return starts_with_one (key, keys, TRUE);
}

gboolean
pl_key_has (const char *key, const char *keys)
{
  while (*key && !starts_with_one (key, keys, FALSE))
    key++;
  return *key != '\0';
}

gboolean
pl_text_has_hangul (const char *text)
{
  for (; *text; text = g_utf8_next_char (text))
    if (g_unichar_get_script (g_utf8_get_char (text)) == G_UNICODE_SCRIPT_HANGUL)
      return TRUE;
  return FALSE;
}
