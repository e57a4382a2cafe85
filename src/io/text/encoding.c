#include "io/text/encoding.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>
#include <uchardet.h>

/* Western text never has so many different accents and signs in a row. */
#define NON_LATIN_RUN 6

gboolean
pl_bytes_have_prefix (GBytes *bytes, const char *prefix)
{
  return g_bytes_get_size (bytes) >= strlen (prefix) &&
         memcmp (g_bytes_get_data (bytes, NULL), prefix, strlen (prefix)) == 0;
}

/* uchardet knows UTF-16 only by its byte-order mark. Without one, it shows in the zero halves of
 * its digits and commas. */
static const char *
find_utf16 (GBytes *bytes)
{
  const char *data = g_bytes_get_data (bytes, NULL);
  gsize sample = MIN (g_bytes_get_size (bytes), 4096);
  gsize zeros[2] = {0, 0};

  for (gsize i = 0; i < sample; i++)
    zeros[i % 2] += data[i] == '\0';
  if (pl_bytes_have_prefix (bytes, "\xFF\xFE") || (zeros[1] > sample / 4 && zeros[0] < sample / 16))
    return "UTF-16LE";
  if (pl_bytes_have_prefix (bytes, "\xFE\xFF") || (zeros[0] > sample / 4 && zeros[1] < sample / 16))
    return "UTF-16BE";
  return NULL;
}

/* uchardet takes a few Korean street names for Western, Greek or Chinese. An accented letter and
 * the one after it often make a rare CP949 syllable by chance, but hardly ever a common one. */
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

static const char *
ask_uchardet (const char *data, gsize size)
{
  uchardet_t detector = uchardet_new ();

  uchardet_handle_data (detector, data, size);
  uchardet_data_end (detector);
  const char *verdict = g_intern_string (uchardet_get_charset (detector));
  uchardet_delete (detector);
  return verdict;
}

/* Keeps what is valid UTF-8 and reads every other byte as Windows-1252. */
static char *
decode_western (const char *data, gsize size, gboolean *is_latin)
{
  GIConv western = g_iconv_open ("UTF-8", PL_WESTERN_ENCODING);
  GString *text = g_string_sized_new (size);
  const char *end = data + size;
  const char *stray = NULL;

  for (int run = 0; !g_utf8_validate_len (data, end - data, &stray); data = stray + 1) {
    g_autofree char *letter = g_convert_with_iconv (stray, 1, western, NULL, NULL, NULL);
    g_string_append_len (text, data, stray - data);
    /* Windows gives a control character for a byte that has no letter. */
    gboolean known = letter && !g_unichar_iscntrl (g_utf8_get_char (letter));
    g_string_append (text, known ? letter : "\uFFFD");
    run = run > 0 && stray == data && *stray != stray[-1] ? run + 1 : 1;
    *is_latin &= run < NON_LATIN_RUN;
  }
  g_iconv_close (western);
  return g_string_free (g_string_append_len (text, data, end - data), FALSE);
}

/* NULL unless the result is all text. */
static char *
convert (const char *data, gsize size, const char *encoding)
{
  gsize length = 0;
  g_autofree char *text =
      *encoding ? g_convert (data, (gssize) size, "UTF-8", encoding, NULL, &length, NULL) : NULL;

  return text && g_utf8_validate_len (text, length, NULL) ? g_steal_pointer (&text) : NULL;
}

static char *
decode_narrow (const char *data, gsize size, const char **encoding)
{
  gboolean is_latin = TRUE;
  char *text = NULL;

  *encoding = "UTF-8";
  if (g_utf8_validate_len (data, size, NULL))
    return g_strndup (data, size);
  *encoding = "CP949";
  if (looks_korean ((const guint8 *) data, size) && (text = convert (data, size, *encoding)))
    return text;
  /* For lone accents and apostrophes, uchardet names a chance code page, even a Japanese one. */
  g_autofree char *western = decode_western (data, size, &is_latin);
  if (!is_latin && (text = convert (data, size, *encoding = ask_uchardet (data, size))))
    return text;
  *encoding = PL_WESTERN_ENCODING;
  return g_steal_pointer (&western);
}

/* Some programs pad names with NULs. Returns a copy with spaces for them; NULL for binary data. */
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
pl_text_decode (GBytes *bytes, const char **encoding, GError **error)
{
  gsize size = g_bytes_get_size (bytes);
  const char *data = size ? g_bytes_get_data (bytes, NULL) : "";
  const char *found = find_utf16 (bytes);
  char *text = NULL;

  if (found) {
    text = convert (data, size, found);
  } else if (!memchr (data, '\0', size)) {
    text = decode_narrow (data, size, &found);
  } else {
    g_autofree char *padded = pad_nuls (data, size);
    text = padded ? decode_narrow (padded, size, &found) : NULL;
  }
  if (!text) {
    pl_fail (error, PL_ERROR_FORMAT, _ ("This is neither text nor a workbook"));
    return NULL;
  }
  if (g_str_has_prefix (text, PL_UTF8_BOM))
    memmove (text, text + strlen (PL_UTF8_BOM), strlen (text) - strlen (PL_UTF8_BOM) + 1);
  if (encoding)
    *encoding = found;
  return text;
}

GBytes *
pl_text_recode (GBytes *bytes, const char *encoding, GError **error)
{
  gsize size = g_bytes_get_size (bytes), read = 0, length = 0;
  const char *data = size ? g_bytes_get_data (bytes, NULL) : "";
  g_autoptr (GError) cause = NULL;
  g_autofree char *text =
      g_convert (data, (gssize) size, "UTF-8", encoding, &read, &length, &cause);

  if (!*encoding || g_error_matches (cause, G_CONVERT_ERROR, G_CONVERT_ERROR_NO_CONVERSION)) {
    pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is not an encoding such as CP949 or WINDOWS-1250"),
             encoding);
    return NULL;
  }
  if (pl_bytes_have_prefix (bytes, PL_UTF8_BOM) || pl_bytes_have_prefix (bytes, "\xFF\xFE") ||
      pl_bytes_have_prefix (bytes, "\xFE\xFF"))
    return g_bytes_ref (bytes);
  if (!text || read < size) {
    int line = 1;
    for (gsize i = 0; i < read; i++)
      line += data[i] == '\n';
    pl_fail (error, PL_ERROR_FORMAT, _ ("Line %d is not in the encoding “%s”"), line, encoding);
    return NULL;
  }
  g_autofree char *guessed = pl_text_decode (bytes, NULL, NULL);
  if (g_strcmp0 (guessed, text) == 0)
    return g_bytes_ref (bytes);
  GString *marked = g_string_new (PL_UTF8_BOM);
  return g_string_free_to_bytes (g_string_append_len (marked, text, (gssize) length));
}
