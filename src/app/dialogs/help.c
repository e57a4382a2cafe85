#include "app/dialogs/dialogs.h"
#include "config.h"

#include <glib/gi18n-lib.h>

void
pl_command_shortcuts (PlWorkbench *bench, const char *unused)
{
  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_resource (PL_RESOURCE ("shortcuts.ui"));

  pl_dialog_present (gtk_builder_get_object (builder, "dialog"), bench->window);
}

void
pl_command_about (PlWorkbench *bench, const char *unused)
{
  AdwAboutWindow *about = g_object_new (
      ADW_TYPE_ABOUT_WINDOW, "application-name", "Platoon", "application-icon", PL_APP_ID,
      "version", PL_VERSION, "developer-name", _ ("The Platoon contributors"), "license-type",
      GTK_LICENSE_MIT_X11, "comments",
      _ ("Platoon times the traffic signals along an arterial. Its figures come from a model of "
         "fixed-time signals: a qualified engineer should check a plan before it goes into the "
         "street."),
      "translator-credits", _ ("translator-credits"), "modal", TRUE, NULL);

  adw_about_window_add_legal_section (about, "COIN-OR CBC", NULL, GTK_LICENSE_CUSTOM,
                                      _ ("The solver is under the Eclipse Public License."));
  pl_dialog_present (about, bench->window);
}
