/* Text as people's programs encode it. */
#pragma once

#include <glib.h>

#define PL_UTF8_BOM "\xEF\xBB\xBF"

typedef enum {
  PL_ENCODING_UTF8,
  PL_ENCODING_UTF16LE,
  PL_ENCODING_UTF16BE,
  PL_ENCODING_CP949,
  PL_ENCODING_WINDOWS_1252, /* also UTF-8 with stray bytes */
} PlEncoding;

/* The name that g_convert() knows. */
const char *pl_encoding_charset (PlEncoding encoding);

/* Tells the encoding from the content and returns valid UTF-8 without a byte-order mark. Fails on
 * what is not text. @encoding may be NULL. */
char *pl_text_decode (GBytes *bytes, PlEncoding *encoding, GError **error);

/* Whether @bytes begin with @prefix. */
gboolean pl_bytes_have_prefix (GBytes *bytes, const char *prefix);

/* How many columns of a terminal or a spreadsheet @text takes; Hangul takes two. */
int pl_text_width (const char *text);

/* For comparing headings and names: lower case, with only the letters and digits left. */
char *pl_text_key (const char *text);

/* The runs of letters and digits in @text, each as such a key. */
GStrv pl_text_words (const char *text);

/* Whether @key is one of @keys, which have a bar between them; and whether it contains one. */
gboolean pl_key_is (const char *key, const char *keys);
gboolean pl_key_has (const char *key, const char *keys);
