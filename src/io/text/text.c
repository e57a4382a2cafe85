#include "io/text/text.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MAX_NAME_BYTES 1024 /* normalizing can take quadratic time */

const char *
pl_encoding_charset (PlEncoding encoding)
{
  static const char *const names[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "CP949", "WINDOWS-1252"};
  return names[encoding];
}

gboolean
pl_bytes_have_prefix (GBytes *bytes, const char *prefix)
{
  return g_bytes_get_size (bytes) >= strlen (prefix) &&
         memcmp (g_bytes_get_data (bytes, NULL), prefix, strlen (prefix)) == 0;
}

/* Without a byte-order mark, UTF-16 shows in the zero halves of its digits and commas. */
static PlEncoding
guess_width (GBytes *bytes)
{
  gsize size = 0;
  const char *data = g_bytes_get_data (bytes, &size);
  gsize sample = MIN (size, 4096);
  gsize zeros[2] = {0, 0};

  if (pl_bytes_have_prefix (bytes, "\xFF\xFE"))
    return PL_ENCODING_UTF16LE;
  if (pl_bytes_have_prefix (bytes, "\xFE\xFF"))
    return PL_ENCODING_UTF16BE;
  for (gsize i = 0; i < sample; i++)
    zeros[i % 2] += data[i] == '\0';
  if (zeros[1] > sample / 4 && zeros[0] < sample / 16)
    return PL_ENCODING_UTF16LE;
  if (zeros[0] > sample / 4 && zeros[1] < sample / 16)
    return PL_ENCODING_UTF16BE;
  return PL_ENCODING_UTF8;
}

/* An accented letter and the one after it often make a rare CP949 syllable by chance, but hardly
 * ever one of the common ones, whose bytes are both high. */
static gboolean
looks_korean (const guint8 *data, gsize size)
{
  gsize common = 0, other = 0;

  for (gsize i = 0; i + 1 < size; i++) {
    if (data[i] < 0x80)
      continue;
    if (data[i] >= 0xB0 && data[i] <= 0xC8 && data[i + 1] >= 0xA1)
      common++;
    else if (data[i] < 0xA1 || data[i] > 0xAF || data[i + 1] < 0xA1) /* not one of its symbols */
      other++;
    i++;
  }
  return common > 0 && common >= other;
}

/* Keeps what is valid UTF-8 and reads every other byte as Windows-1252. */
static char *
decode_stray_bytes (const char *data, gsize size)
{
  GString *text = g_string_sized_new (size);
  const char *end = data + size;
  char *letters[128] = {NULL};

  while (data < end) {
    const char *stray = NULL;
    gboolean valid = g_utf8_validate_len (data, end - data, &stray);
    g_string_append_len (text, data, stray - data);
    if (valid)
      break;
    char **letter = &letters[*stray & 0x7F];
    if (!*letter)
      *letter = g_convert (stray, 1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
    if (!*letter)
      *letter = g_strdup ("\uFFFD");
    g_string_append (text, *letter);
    data = stray + 1;
  }
  for (gsize i = 0; i < G_N_ELEMENTS (letters); i++)
    g_free (letters[i]);
  return g_string_free (text, FALSE);
}

static char *
decode_narrow (const char *data, gsize size, PlEncoding *encoding)
{
  if (g_utf8_validate_len (data, size, NULL))
    return g_strndup (data, size);
  char *text = looks_korean ((const guint8 *) data, size)
                   ? g_convert (data, (gssize) size, "UTF-8", "CP949", NULL, NULL, NULL)
                   : NULL;
  *encoding = text ? PL_ENCODING_CP949 : PL_ENCODING_WINDOWS_1252;
  return text ? text : decode_stray_bytes (data, size);
}

/* Some programs pad names with NULs. Returns a copy with spaces for them, or NULL for binary data.
 */
static char *
pad_nuls (const char *data, gsize size)
{
  g_autofree char *copy = g_memdup2 (data, size);

  for (gsize i = 0; i < size; i++)
    if (!copy[i])
      copy[i] = ' ';
    else if ((guchar) copy[i] < '\t')
      return NULL;
  return g_steal_pointer (&copy);
}

char *
pl_text_decode (GBytes *bytes, PlEncoding *encoding, GError **error)
{
  gsize size = 0, length = 0;
  const char *data = g_bytes_get_data (bytes, &size);
  PlEncoding found = guess_width (bytes);
  char *text = NULL;

  if (size == 0) {
    text = g_strdup ("");
  } else if (found != PL_ENCODING_UTF8) {
    text =
        g_convert (data, (gssize) size, "UTF-8", pl_encoding_charset (found), NULL, &length, NULL);
    if (text && strlen (text) != length)
      g_clear_pointer (&text, g_free);
  } else if (!memchr (data, '\0', size)) {
    text = decode_narrow (data, size, &found);
  } else {
    g_autofree char *padded = pad_nuls (data, size);
    text = padded ? decode_narrow (padded, size, &found) : NULL;
  }
  if (!text) {
    pl_fail (error, PL_ERROR_FORMAT, _ ("This is neither text nor an .xlsx workbook"));
    return NULL;
  }
  if (g_str_has_prefix (text, PL_UTF8_BOM))
    memmove (text, text + strlen (PL_UTF8_BOM), strlen (text) - strlen (PL_UTF8_BOM) + 1);
  if (encoding)
    *encoding = found;
  return text;
}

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
