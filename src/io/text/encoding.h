/* Turns the bytes of a text file into UTF-8. Encodings go by the names that g_convert() knows. */
#pragma once

#include <glib.h>

#define PL_UTF8_BOM "\xEF\xBB\xBF"

/* Also stands for UTF-8 with stray bytes. */
#define PL_WESTERN_ENCODING "WINDOWS-1252"

/* Tells the encoding from the content and returns valid UTF-8 without a byte-order mark. Fails on
 * what is not text. @encoding, which may be NULL, gets a name that is never freed. */
char *pl_text_decode (GBytes *bytes, const char **encoding, GError **error);

/* Bytes that pl_text_decode() reads as @bytes read in @encoding: the same ones where it would
 * guess right or a byte-order mark tells, and otherwise UTF-8. */
GBytes *pl_text_recode (GBytes *bytes, const char *encoding, GError **error);

/* Whether @bytes begin with @prefix. */
gboolean pl_bytes_have_prefix (GBytes *bytes, const char *prefix);
