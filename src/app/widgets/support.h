/* Small things that many widgets need. */
#pragma once

#include "render/canvas/theme.h"

#include <adwaita.h>

#define PL_RESOURCE(name) "/io/github/platoon_timing/Platoon/" name

/* The light or dark theme for drawings, at the desktop's text size. */
PlTheme pl_widget_theme (GtkWidget *widget);

/* Redraws @widget when the desktop turns light or dark. */
void pl_widget_follow_theme (GtkWidget *widget);

PlRect pl_widget_area (GtkWidget *widget);

void pl_widget_set_name_for_readers (gpointer widget, const char *name);
void pl_widget_set_class (gpointer widget, const char *css_class, gboolean set);

/* Gives each control under @root one name for screen readers: its label, or else its tooltip. */
void pl_widget_name_controls (gpointer root);

/* Doubles each underscore, which in a menu would mark a mnemonic. */
char *pl_menu_label (const char *text);

/* A flat button with an icon. */
GtkWidget *pl_icon_button_new (const char *icon_name, const char *tooltip);

/* A row whose texts are plain, never markup. @subtitle may be NULL. */
GtkWidget *pl_plain_row_new (const char *title, const char *subtitle);

/* Tab leaves @list, which is alone in a scrolled window, instead of choosing each row in turn. */
void pl_list_box_make_one_stop (GtkListBox *list);

void pl_list_box_clear (GtkListBox *list);
void pl_box_clear (GtkBox *box);

/* Gives the focus to the control set here, or else to the first of @page if none has it. */
void pl_page_focus (GtkWidget *page);
void pl_page_set_first_focus (gpointer page, gpointer control);

/* The way from @root down to the focus, to give it to the control in that place, or one near it,
 * after the contents have been made anew. */
GArray *pl_focus_path_new (gpointer root);
void pl_focus_path_follow (const GArray *path, gpointer root);

/* Makes @model hold @strings, and leaves it alone if it does already. */
void pl_string_list_assign (GtkStringList *model, const char *const *strings);

/* Takes the pages that are out of sight away from screen readers, as AdwViewStack does not. */
void pl_view_stack_hide_others (AdwViewStack *stack);

/* Lets a dialog that gains from room cover most of a large @parent. */
void pl_dialog_grow (gpointer dialog, GtkWindow *parent);

/* Shows a dialog over @parent. Escape closes it. */
void pl_dialog_present (gpointer dialog, GtkWindow *parent);

/* Both texts are plain. Closing the dialog answers "cancel". */
AdwMessageDialog *pl_question_new (GtkWindow *parent, const char *heading, const char *body);
void pl_show_message (GtkWindow *parent, const char *heading, const char *body);

/* The callbacks get @widget, which owns the group that is returned. */
GSimpleActionGroup *pl_widget_add_actions (gpointer widget, const char *prefix,
                                           const GActionEntry *entries, int n_entries);
