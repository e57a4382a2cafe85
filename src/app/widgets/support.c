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

static gboolean
has_mnemonic (GtkWidget *widget)
{
  GList *labels = gtk_widget_list_mnemonic_labels (widget);

  g_list_free (labels);
  return labels != NULL;
}

void
pl_widget_name_controls (gpointer root)
{
  const char *tooltip = gtk_widget_get_tooltip_text (root);
  GtkWidget *parent = gtk_widget_get_parent (root);

  /* GTK 4.8 would read out both names, one after the other. */
  if (has_mnemonic (root))
    gtk_accessible_reset_property (root, GTK_ACCESSIBLE_PROPERTY_LABEL);
  else if (tooltip && !GTK_IS_LABEL (root) && !GTK_IS_DRAWING_AREA (root) &&
           !(GTK_IS_BUTTON (root) && gtk_button_get_label (root)))
    pl_widget_set_name_for_readers (root, tooltip);
  /* With no control inside, a scrolled window is a stop for Tab itself. It must stay focusable, or
   * GTK 4.8 gets no further. */
  if (GTK_IS_SCROLLED_WINDOW (root) && ADW_IS_STATUS_PAGE (parent))
    pl_widget_set_name_for_readers (root, adw_status_page_get_title (ADW_STATUS_PAGE (parent)));
  if (GTK_IS_LIST_BOX (root))
    gtk_widget_set_focusable (root, FALSE);
  for (GtkWidget *child = gtk_widget_get_first_child (root); child;
       child = gtk_widget_get_next_sibling (child))
    pl_widget_name_controls (child);
}

char *
pl_menu_label (const char *text)
{
  GString *label = g_string_new (text);

  g_string_replace (label, "_", "__", 0);
  return g_string_free (label, FALSE);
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

static gboolean
leave_list (GtkWidget *list, GVariant *direction, gpointer unused)
{
  g_signal_emit_by_name (gtk_widget_get_ancestor (list, GTK_TYPE_SCROLLED_WINDOW), "move-focus-out",
                         g_variant_get_int32 (direction));
  return TRUE;
}

void
pl_list_box_make_one_stop (GtkListBox *list)
{
  GtkEventController *keys = gtk_shortcut_controller_new ();

  for (int back = 0; back < 2; back++)
    gtk_shortcut_controller_add_shortcut (
        GTK_SHORTCUT_CONTROLLER (keys),
        gtk_shortcut_new_with_arguments (
            gtk_keyval_trigger_new (GDK_KEY_Tab, back ? GDK_SHIFT_MASK : 0),
            gtk_callback_action_new (leave_list, NULL, NULL), "i",
            back ? GTK_DIR_TAB_BACKWARD : GTK_DIR_TAB_FORWARD));
  gtk_widget_add_controller (GTK_WIDGET (list), keys);
}

void
pl_box_clear (GtkBox *box)
{
  for (GtkWidget *child; (child = gtk_widget_get_first_child (GTK_WIDGET (box)));)
    gtk_box_remove (box, child);
}

/* Overriding the page's grab_focus would do, but Tab then never gets past that control. */
void
pl_page_set_first_focus (gpointer page, gpointer control)
{
  g_object_set_data (page, "first-focus", control);
}

void
pl_page_focus (GtkWidget *page)
{
  GtkWidget *first = g_object_get_data (G_OBJECT (page), "first-focus");

  if (!(first && gtk_widget_grab_focus (first)) && !gtk_widget_get_focus_child (page))
    gtk_widget_child_focus (page, GTK_DIR_TAB_FORWARD);
}

GArray *
pl_focus_path_new (gpointer root)
{
  GArray *path = g_array_new (FALSE, FALSE, sizeof (int));

  for (GtkWidget *at = root; (at = gtk_widget_get_focus_child (at));) {
    int index = 0;
    for (GtkWidget *before = at; (before = gtk_widget_get_prev_sibling (before));)
      index++;
    g_array_append_val (path, index);
  }
  return path;
}

void
pl_focus_path_follow (const GArray *path, gpointer root)
{
  GtkWidget *at = root;

  for (guint depth = 0; depth < path->len && gtk_widget_get_first_child (at); depth++) {
    at = gtk_widget_get_first_child (at);
    for (int i = 0; i < g_array_index (path, int, depth) && gtk_widget_get_next_sibling (at); i++)
      at = gtk_widget_get_next_sibling (at);
  }
  while (at != root && !gtk_widget_grab_focus (at))
    at = gtk_widget_get_parent (at);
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
pl_dialog_grow (gpointer dialog, GtkWindow *parent)
{
  int width, height;

  gtk_window_get_default_size (dialog, &width, &height);
  gtk_window_set_default_size (dialog,
                               MAX (width, gtk_widget_get_width (GTK_WIDGET (parent)) * 4 / 5),
                               MAX (height, gtk_widget_get_height (GTK_WIDGET (parent)) * 9 / 10));
}

void
pl_dialog_present (gpointer dialog, GtkWindow *parent)
{
  GtkEventController *keys = gtk_shortcut_controller_new ();

  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys), gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_Escape, 0),
                                                        gtk_named_action_new ("window.close")));
  gtk_widget_add_controller (dialog, keys);
  pl_widget_name_controls (dialog);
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
