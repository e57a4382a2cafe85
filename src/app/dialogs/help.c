#include "app/dialogs/dialogs.h"
#include "base/installation.h"
#include "base/platform.h"
#include "config.h"

#include <glib/gi18n-lib.h>

static void
on_manual_shown (GObject *window, GAsyncResult *result, gpointer data)
{
  g_autofree char *shown_path = data;
  g_autoptr (GError) error = NULL;

  if (gtk_show_uri_full_finish (GTK_WINDOW (window), result, &error) ||
      !gtk_widget_get_realized (GTK_WIDGET (window)))
    return;
  g_autofree char *message = g_strdup_printf (
      _ ("The manual is “%s”, which a web browser shows.\n\n%s"), shown_path, error->message);
  pl_workbench_fail (pl_workbench_of (GTK_WINDOW (window)), _ ("The Manual Could Not Be Opened"),
                     message);
}

void
pl_command_help (PlWorkbench *bench, const char *unused)
{
  g_autofree char *path = pl_installation_dup_manual_path ();
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);

  if (!pl_platform_open_document (path))
    gtk_show_uri_full (bench->window, uri, GDK_CURRENT_TIME, NULL, on_manual_shown,
                       g_filename_display_name (path));
}

void
pl_command_shortcuts (PlWorkbench *bench, const char *unused)
{
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource (PL_RESOURCE ("dialogs/shortcuts.ui"));

  pl_dialog_present (gtk_builder_get_object (builder, "dialog"), bench->window);
}

void
pl_command_about (PlWorkbench *bench, const char *unused)
{
  AdwAboutWindow *about = g_object_new (
      ADW_TYPE_ABOUT_WINDOW, "application-name", "Platoon", "application-icon", PL_APP_ID,
      "version", PL_VERSION, "developer-name", _ ("The Platoon contributors"), "license-type",
      GTK_LICENSE_MIT_X11, "comments",
      _ ("Platoon times the traffic signals along an arterial. Its figures come from a traffic "
         "model: a qualified engineer should check a plan before it goes into the "
         "street."),
      "translator-credits", _ ("translator-credits"), "modal", TRUE, NULL);

  adw_about_window_add_legal_section (about, "COIN-OR CBC", NULL, GTK_LICENSE_CUSTOM,
                                      _ ("The solver is under the Eclipse Public License."));
  pl_dialog_present (about, bench->window);
}
