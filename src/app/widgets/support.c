#include "app/widgets/support.h"

#include <glib/gi18n-lib.h>

/* GTK counts dots per inch in 1024ths. */
#define PLAIN_XFT_DPI (96 * 1024)

PlTheme
pl_widget_theme (GtkWidget *widget)
{
  gboolean dark = adw_style_manager_get_dark (adw_style_manager_get_default ());
  PlTheme theme = *pl_theme_get (dark ? PL_THEME_DARK : PL_THEME_LIGHT);
  int dpi = 0;

  g_object_get (gtk_widget_get_settings (widget), "gtk-xft-dpi", &dpi, NULL);
  if (dpi > PLAIN_XFT_DPI)
    theme.font_size *= dpi / (double) PLAIN_XFT_DPI;
  return theme;
}

void
pl_widget_follow_theme (GtkWidget *widget)
{
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark",
                           G_CALLBACK (gtk_widget_queue_draw), widget, G_CONNECT_SWAPPED);
}

PlRect
pl_widget_area (GtkWidget *widget)
{
  return (PlRect){0, 0, gtk_widget_get_width (widget), gtk_widget_get_height (widget)};
}

void
pl_widget_set_name_for_readers (gpointer widget, const char *name)
{
  gtk_accessible_update_property (widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  /* It takes the focus in a button inside it. */
  if (GTK_IS_DROP_DOWN (widget))
    pl_widget_set_name_for_readers (gtk_widget_get_first_child (widget), name);
}

void
pl_widget_set_class (gpointer widget, const char *css_class, gboolean set)
{
  if (set)
    gtk_widget_add_css_class (widget, css_class);
  else
    gtk_widget_remove_css_class (widget, css_class);
}

void
pl_widget_name_by_tooltips (gpointer root)
{
  const char *tooltip = gtk_widget_get_tooltip_text (root);

  if (tooltip && !GTK_IS_LABEL (root) && !GTK_IS_DRAWING_AREA (root) &&
      !(GTK_IS_BUTTON (root) && gtk_button_get_label (root)))
    pl_widget_set_name_for_readers (root, tooltip);
  for (GtkWidget *child = gtk_widget_get_first_child (root); child;
       child = gtk_widget_get_next_sibling (child))
    pl_widget_name_by_tooltips (child);
}

GtkWidget *
pl_icon_button_new (const char *icon_name, const char *tooltip)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "icon-name", icon_name, "tooltip-text",
                                    tooltip, "valign", GTK_ALIGN_CENTER, "has-frame", FALSE, NULL);

  pl_widget_set_name_for_readers (button, tooltip);
  return button;
}

GtkWidget *
pl_plain_row_new (const char *title, const char *subtitle)
{
  GtkWidget *row = g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, NULL);

  g_object_set (row, "title", title, "subtitle", subtitle ? subtitle : "", NULL);
  return row;
}

void
pl_list_box_clear (GtkListBox *list)
{
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (list, 0));)
    gtk_list_box_remove (list, GTK_WIDGET (row));
}

void
pl_box_clear (GtkBox *box)
{
  for (GtkWidget *child; (child = gtk_widget_get_first_child (GTK_WIDGET (box)));)
    gtk_box_remove (box, child);
}

void
pl_string_list_assign (GtkStringList *model, const char *const *strings)
{
  guint count = g_list_model_get_n_items (G_LIST_MODEL (model));
  gboolean same = count == g_strv_length ((char **) strings);

  for (guint i = 0; same && i < count; i++)
    same = g_str_equal (gtk_string_list_get_string (model, i), strings[i]);
  if (!same)
    gtk_string_list_splice (model, 0, count, strings);
}

static void
mark_hidden_pages (AdwViewStack *stack)
{
  for (GtkWidget *page = gtk_widget_get_first_child (GTK_WIDGET (stack)); page;
       page = gtk_widget_get_next_sibling (page))
    gtk_accessible_update_state (GTK_ACCESSIBLE (page), GTK_ACCESSIBLE_STATE_HIDDEN,
                                 page != adw_view_stack_get_visible_child (stack), -1);
}

void
pl_view_stack_hide_others (AdwViewStack *stack)
{
  g_signal_connect (stack, "notify::visible-child", G_CALLBACK (mark_hidden_pages), NULL);
  mark_hidden_pages (stack);
}

void
pl_dialog_present (gpointer dialog, GtkWindow *parent)
{
  GtkEventController *keys = gtk_shortcut_controller_new ();

  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys), gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_Escape, 0),
                                                        gtk_named_action_new ("window.close")));
  gtk_widget_add_controller (dialog, keys);
  pl_widget_name_by_tooltips (dialog);
  gtk_window_set_transient_for (dialog, parent);
  gtk_window_set_destroy_with_parent (dialog, TRUE);
  gtk_window_present (dialog);
}

AdwMessageDialog *
pl_question_new (GtkWindow *parent, const char *heading, const char *body)
{
  return g_object_new (ADW_TYPE_MESSAGE_DIALOG, "transient-for", parent, "destroy-with-parent",
                       TRUE, "title", heading, "heading", heading, "body", body, "close-response",
                       "cancel", NULL);
}

void
pl_show_message (GtkWindow *parent, const char *heading, const char *body)
{
  AdwMessageDialog *dialog = pl_question_new (parent, heading, body);

  adw_message_dialog_add_response (dialog, "cancel", _ ("_Close"));
  adw_message_dialog_set_default_response (dialog, "cancel");
  gtk_window_present (GTK_WINDOW (dialog));
}

GSimpleActionGroup *
pl_widget_add_actions (gpointer widget, const char *prefix, const GActionEntry *entries,
                       int n_entries)
{
  g_autoptr (GSimpleActionGroup) group = g_simple_action_group_new ();

  g_action_map_add_action_entries (G_ACTION_MAP (group), entries, n_entries, widget);
  gtk_widget_insert_action_group (widget, prefix, G_ACTION_GROUP (group));
  return group;
}
