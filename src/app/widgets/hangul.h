/* Keeps both ends of a word that is typed in Korean. */
#pragma once

#include <gtk/gtk.h>

/* An input method holds back the syllable that it is composing, and on Enter, Tab or a click it may
 * hand it over too late, or drop it. In windows made after this call, entries take it first.
 * That takes a hook on every entry, so it is done only for GTK 4.8 and for IBus before 1.5.29. */
void pl_hangul_guard_typing (void);

/* For a key handler that has just selected the text which the key is to replace. */
void pl_hangul_clear_selection (GtkEditable *text, guint keyval, GdkModifierType state);
