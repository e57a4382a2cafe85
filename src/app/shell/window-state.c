#include "app/shell/window-state.h"

#include "base/platform.h"

#define WINDOW "Window"
#define DIVIDERS "Dividers"
#define LARGE_WIDTH 1640
#define LARGE_HEIGHT 940

static char *
folder_path (void)
{
  return g_build_filename (g_get_user_state_dir (), "platoon", NULL);
}

static char *
file_path (void)
{
  g_autofree char *folder = folder_path ();

  return g_build_filename (folder, "window.ini", NULL);
}

static GKeyFile *
state_around (gpointer widget)
{
  GtkRoot *root = gtk_widget_get_root (widget);

  return root ? g_object_get_data (G_OBJECT (root), "window-state") : NULL;
}

static GdkRectangle
largest_screen (GtkWindow *window)
{
  GListModel *monitors = gdk_display_get_monitors (gtk_widget_get_display (GTK_WIDGET (window)));
  GdkRectangle largest = {0};

  for (guint i = 0; i < g_list_model_get_n_items (monitors); i++) {
    g_autoptr (GdkMonitor) monitor = g_list_model_get_item (monitors, i);
    GdkRectangle screen;
    gdk_monitor_get_geometry (monitor, &screen);
    if (screen.width > largest.width)
      largest = screen;
  }
  return largest;
}

static void
restore_size (GtkWindow *window, GKeyFile *state)
{
  GdkRectangle screen = largest_screen (window);
  int width = g_key_file_get_integer (state, WINDOW, "width", NULL);
  int height = g_key_file_get_integer (state, WINDOW, "height", NULL);

  if (width > 0 && height > 0 && screen.width > 0)
    gtk_window_set_default_size (window, MIN (width, screen.width), MIN (height, screen.height));
  else if (screen.width > LARGE_WIDTH && screen.height > LARGE_HEIGHT)
    gtk_window_set_default_size (window, LARGE_WIDTH, LARGE_HEIGHT); /* for the diagram's sake */
  if (g_key_file_get_boolean (state, WINDOW, "maximized", NULL) ||
      (width <= 0 && !pl_platform_fits_new_windows ()))
    gtk_window_maximize (window);
}

static const char *
key_of (GtkPaned *panes)
{
  return gtk_buildable_get_buildable_id (GTK_BUILDABLE (panes));
}

/* One pane keeps its size when the window's changes. What is remembered is how much more than its
 * least size it has, which holds in a window of any size. */
static void
remember_divider (GtkPaned *panes)
{
  int position, least, most;

  if (!state_around (panes) || !gtk_widget_get_mapped (GTK_WIDGET (panes)))
    return;
  g_object_get (panes, "position", &position, "min-position", &least, "max-position", &most, NULL);
  g_key_file_set_integer (state_around (panes), DIVIDERS, key_of (panes),
                          gtk_paned_get_resize_start_child (panes) ? most - position
                                                                   : position - least);
}

static void
restore_divider (gpointer data)
{
  G_GNUC_UNUSED g_autoptr (GObject) held = data;
  GtkPaned *panes = data;
  int least, most;

  if (!state_around (panes))
    return;
  g_object_get (panes, "min-position", &least, "max-position", &most, NULL);
  int room = MIN (g_key_file_get_integer (state_around (panes), DIVIDERS, key_of (panes), NULL),
                  most - least);
  if (room > 0)
    gtk_paned_set_position (panes,
                            gtk_paned_get_resize_start_child (panes) ? most - room : least + room);
  g_signal_connect (panes, "notify::position", G_CALLBACK (remember_divider), NULL);
}

/* The limits are known only once the panes are laid out, and nothing may move during that. */
static void
on_first_layout (GtkPaned *panes)
{
  g_signal_handlers_disconnect_by_func (panes, on_first_layout, NULL);
  g_idle_add_once (restore_divider, g_object_ref (panes));
}

static void
watch_dividers (GtkWidget *widget)
{
  if (GTK_IS_PANED (widget))
    g_signal_connect (widget, "notify::max-position", G_CALLBACK (on_first_layout), NULL);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child))
    watch_dividers (child);
}

/* A failure is not worth a message, as the window is already gone. */
static void
save (GtkWindow *window, GtkWidget *problem_list)
{
  g_autofree char *folder = folder_path ();
  g_autofree char *path = file_path ();
  GKeyFile *state = state_around (window);
  int width, height;

  gtk_window_get_default_size (window, &width, &height);
  g_key_file_set_integer (state, WINDOW, "width", width);
  g_key_file_set_integer (state, WINDOW, "height", height);
  g_key_file_set_boolean (state, WINDOW, "maximized", gtk_window_is_maximized (window));
  g_key_file_set_boolean (state, WINDOW, "problems", gtk_widget_get_visible (problem_list));
  g_mkdir_with_parents (folder, 0700);
  g_key_file_save_to_file (state, path, NULL);
}

void
pl_window_state_attach (GtkWindow *window, GtkWidget *problem_list)
{
  g_autofree char *path = file_path ();
  GKeyFile *state = g_key_file_new ();

  g_key_file_load_from_file (state, path, G_KEY_FILE_NONE, NULL);
  g_object_set_data_full (G_OBJECT (window), "window-state", state,
                          (GDestroyNotify) g_key_file_unref);
  restore_size (window, state);
  gtk_widget_set_visible (problem_list, g_key_file_get_boolean (state, WINDOW, "problems", NULL));
  watch_dividers (GTK_WIDGET (window));
  g_signal_connect (window, "unmap", G_CALLBACK (save), problem_list);
}
