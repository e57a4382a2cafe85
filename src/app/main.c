#include "config.h"

#include "app/window.h"

#include <glib/gi18n-lib.h>

static void
on_quit (GSimpleAction *action, GVariant *parameter, gpointer application)
{
  gtk_window_destroy (gtk_application_get_active_window (application));
}

static void
on_activate (GtkApplication *application)
{
  static const GActionEntry entries[] = {{.name = "discard-and-quit", .activate = on_quit}};

  g_action_map_add_action_entries (G_ACTION_MAP (application), entries, 1, application);
  gtk_application_set_accels_for_action (application, "win.undo",
                                         (const char *[]){"<Control>z", NULL});
  gtk_application_set_accels_for_action (application, "win.redo",
                                         (const char *[]){"<Control><Shift>z", NULL});
  gtk_window_present (GTK_WINDOW (pl_main_window_new (application)));
}

int
main (int argc, char **argv)
{
  g_autoptr (AdwApplication) application = adw_application_new (PL_APP_ID, 0);

  g_signal_connect (application, "activate", G_CALLBACK (on_activate), NULL);
  return g_application_run (G_APPLICATION (application), argc, argv);
}
