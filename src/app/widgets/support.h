/* Small things that many widgets need. */
#pragma once

#include "render/theme.h"

#include <adwaita.h>

#define PL_RESOURCE(name) "/io/github/platoon_timing/Platoon/" name

/* The light or dark theme for drawings, at the desktop's text size. */
PlTheme pl_widget_theme (GtkWidget *widget);

/* Redraws @widget when the desktop turns light or dark. */
void pl_widget_follow_theme (GtkWidget *widget);

PlRect pl_widget_area (GtkWidget *widget);

void pl_widget_set_name_for_readers (gpointer widget, const char *name);
void pl_widget_set_class (gpointer widget, const char *css_class, gboolean set);

/* Gives each control under @root that has a tooltip and no label that tooltip as its name. */
void pl_widget_name_by_tooltips (gpointer root);

/* A flat button with an icon. */
GtkWidget *pl_icon_button_new (const char *icon_name, const char *tooltip);

/* A row whose texts are plain, never markup. @subtitle may be NULL. */
GtkWidget *pl_plain_row_new (const char *title, const char *subtitle);

void pl_list_box_clear (GtkListBox *list);
void pl_box_clear (GtkBox *box);

/* Makes @model hold @strings, and leaves it alone if it does already. */
void pl_string_list_assign (GtkStringList *model, const char *const *strings);

/* Takes the pages that are out of sight away from screen readers, as AdwViewStack does not. */
void pl_view_stack_hide_others (AdwViewStack *stack);

/* Shows a dialog over @parent. Escape closes it. */
void pl_dialog_present (gpointer dialog, GtkWindow *parent);

/* Both texts are plain. Closing the dialog answers "cancel". */
AdwMessageDialog *pl_question_new (GtkWindow *parent, const char *heading, const char *body);
void pl_show_message (GtkWindow *parent, const char *heading, const char *body);

/* The callbacks get @widget, which owns the group that is returned. */
GSimpleActionGroup *pl_widget_add_actions (gpointer widget, const char *prefix,
                                           const GActionEntry *entries, int n_entries);
