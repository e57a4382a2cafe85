/* A message that floats over a page for a while; the next one takes its place at once.
 * AdwToast would do, but libadwaita 1.2 crashes when toasts replace each other quickly. */
#pragma once

#include <adwaita.h>

#define PL_TYPE_NOTICE (pl_notice_get_type ())
G_DECLARE_FINAL_TYPE (PlNotice, pl_notice, PL, NOTICE, AdwBin)

/* After a few seconds, a key or a move of the pointer in @window takes the message away. */
void pl_notice_watch (PlNotice *self, GtkWidget *window);

/* @text is plain. @button and its @action may both be NULL. */
void pl_notice_show (PlNotice *self, const char *text, const char *button, const char *action);
