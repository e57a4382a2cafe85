/* Measures text, and compares names however they are spelled. */
#pragma once

#include <glib.h>

/* How many columns of a terminal or a spreadsheet @text takes; Hangul takes two. */
int pl_text_width (const char *text);

gboolean pl_text_has_hangul (const char *text);

/* For comparing headings and names: lower case, with only the letters and digits left. */
char *pl_text_key (const char *text);

/* The runs of letters and digits in @text, each as such a key. */
GStrv pl_text_words (const char *text);

/* Whether @key is one of @keys, which have a bar between them; and whether it contains one. */
gboolean pl_key_is (const char *key, const char *keys);
gboolean pl_key_has (const char *key, const char *keys);
