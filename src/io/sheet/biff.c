#include "io/sheet/biff.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>
#include <gsf/gsf-msole-utils.h>
#include <gsf/gsf-utils.h>

#define HEADER_BYTES 4
#define RECORD_CONTINUE 0x3C
#define TEXT_IS_WIDE 0x01
#define TEXT_HAS_PHONETICS 0x04
#define TEXT_HAS_FONTS 0x08

gboolean
pl_biff_seek (PlBiff *biff, gsize offset)
{
  if (offset > biff->size || biff->size - offset < HEADER_BYTES ||
      biff->size - offset - HEADER_BYTES < GSF_LE_GET_GUINT16 (biff->data + offset + 2))
    biff->damaged = TRUE;
  if (biff->damaged)
    return FALSE;
  biff->type = GSF_LE_GET_GUINT16 (biff->data + offset);
  biff->at = offset + HEADER_BYTES;
  biff->record_end = biff->at + GSF_LE_GET_GUINT16 (biff->data + offset + 2);
  return TRUE;
}

gboolean
pl_biff_next (PlBiff *biff)
{
  return pl_biff_seek (biff, biff->record_end);
}

gboolean
pl_biff_is_spent (PlBiff *biff)
{
  while (biff->at == biff->record_end)
    if (biff->size - biff->at < HEADER_BYTES ||
        GSF_LE_GET_GUINT16 (biff->data + biff->at) != RECORD_CONTINUE || !pl_biff_next (biff))
      return TRUE;
  return biff->damaged;
}

guint32
pl_biff_integer (PlBiff *biff, int n_bytes)
{
  guint32 value = 0;

  for (int i = 0; i < n_bytes; i++) {
    biff->damaged = pl_biff_is_spent (biff);
    if (biff->damaged)
      return 0;
    value |= (guint32) biff->data[biff->at++] << 8 * i;
  }
  return value;
}

double
pl_biff_double (PlBiff *biff)
{
  guint8 bytes[8];

  for (gsize i = 0; i < sizeof bytes; i++)
    bytes[i] = pl_biff_integer (biff, 1);
  return gsf_le_get_double (bytes);
}

void
pl_biff_skip (PlBiff *biff, gsize n_bytes)
{
  for (; n_bytes > 0 && !biff->damaged; n_bytes--)
    pl_biff_integer (biff, 1);
}

gboolean
pl_biff_set_code_page (PlBiff *biff, guint code_page, GError **error)
{
  GIConv converter = gsf_msole_iconv_open_for_import ((int) code_page);

  if ((gintptr) converter == -1)
    return pl_fail (error, PL_ERROR_FORMAT,
                    _ ("The workbook’s text is in the unknown code page %u"), code_page);
  g_iconv_close (converter);
  biff->code_page = code_page;
  return TRUE;
}

static char *
dup_narrow_text (PlBiff *biff, guint length)
{
  g_autoptr (GString) bytes = g_string_new ("");
  gboolean is_ascii = TRUE;

  while (bytes->len < length && !biff->damaged) {
    guint8 byte = pl_biff_integer (biff, 1);
    is_ascii &= byte < 0x80;
    g_string_append_c (bytes, byte ? (char) byte : ' ');
  }
  GIConv converter = is_ascii ? NULL : gsf_msole_iconv_open_for_import ((int) biff->code_page);
  g_autofree char *text = NULL;
  if (converter && (gintptr) converter != -1) {
    text = g_convert_with_iconv (bytes->str, -1, converter, NULL, NULL, NULL);
    g_iconv_close (converter);
  }
  return g_utf8_make_valid (text ? text : bytes->str, -1);
}

/* Letters take one byte or two, and each CONTINUE record among them says anew which. */
static char *
dup_letters (PlBiff *biff, guint length, gboolean wide)
{
  GString *text = g_string_new ("");
  gunichar high = 0;

  for (guint i = 0; i < length && !biff->damaged; i++) {
    while (biff->at == biff->record_end && !biff->damaged)
      wide = (pl_biff_integer (biff, 1) & TEXT_IS_WIDE) != 0;
    gunichar unit = pl_biff_integer (biff, wide ? 2 : 1);
    if (unit < 0xD800 || unit > 0xDFFF)
      g_string_append_unichar (text, unit ? unit : ' ');
    else if (unit >= 0xDC00 && high)
      g_string_append_unichar (text, 0x10000 + ((high - 0xD800) << 10) + unit - 0xDC00);
    high = unit >= 0xD800 && unit < 0xDC00 ? unit : 0;
  }
  return g_string_free (text, FALSE);
}

char *
pl_biff_dup_text (PlBiff *biff, int length_bytes)
{
  guint length = pl_biff_integer (biff, length_bytes);

  if (biff->code_page)
    return dup_narrow_text (biff, length);
  /* Some programs leave out the flags of an empty text. */
  guint flags = length || !pl_biff_is_spent (biff) ? pl_biff_integer (biff, 1) : 0;
  gsize font_bytes = flags & TEXT_HAS_FONTS ? 4 * (gsize) pl_biff_integer (biff, 2) : 0;
  gsize phonetic_bytes = flags & TEXT_HAS_PHONETICS ? pl_biff_integer (biff, 4) : 0;
  char *text = dup_letters (biff, length, (flags & TEXT_IS_WIDE) != 0);

  pl_biff_skip (biff, font_bytes);
  pl_biff_skip (biff, phonetic_bytes);
  return text;
}
