/* Bytes as text: compressed by zlib, in Base64, in lines. */
#pragma once

#include <glib.h>

void pl_packed_append (GString *out, GBytes *bytes);

/* NULL if @text is damaged, or holds more than a file may. */
GBytes *pl_packed_parse (const char *text);
