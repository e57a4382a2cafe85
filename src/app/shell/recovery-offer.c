#include "app/shell/recovery-offer.h"

#include "app/document/recovery.h"
#include "app/shell/window.h"
#include "io/input.h"

#include <glib/gi18n-lib.h>

static void
recover (PlWorkbench *bench, const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GFile) file = pl_recovery_dup_file (path);
  PlProject *project = pl_input_load_project (path, NULL, NULL, PL_PRACTICE_US, NULL, &error);

  if (!project) {
    pl_workbench_fail (bench, _ ("Could Not Recover"), error->message);
    return;
  }
  if (pl_workbench_has_project (bench)) {
    bench = pl_main_window_open (gtk_window_get_application (bench->window));
    gtk_window_present (bench->window);
  }
  pl_workbench_load (bench, project, file, TRUE);
  pl_recovery_take_over (bench->document, path);
}

static void ask (PlWorkbench *bench, GQueue *paths);

static void
on_response (GObject *dialog, const char *response, PlWorkbench *bench)
{
  GQueue *paths = g_object_steal_data (dialog, "paths");
  g_autofree char *path = g_queue_pop_head (paths);

  if (g_str_equal (response, "recover"))
    recover (bench, path);
  else if (g_str_equal (response, "discard"))
    pl_recovery_remove (path);
  ask (bench, paths);
}

static void
free_paths (gpointer paths)
{
  g_queue_free_full (paths, g_free);
}

/* Takes @paths. */
static void
ask (PlWorkbench *bench, GQueue *paths)
{
  if (g_queue_is_empty (paths)) {
    free_paths (paths);
    return;
  }
  g_autofree char *name = pl_recovery_dup_name (g_queue_peek_head (paths));
  g_autofree char *body = g_strdup_printf (
      _ ("Platoon ended before the changes to “%s” were saved."), name ? name : _ ("Untitled"));
  AdwMessageDialog *dialog = pl_question_new (bench->window, _ ("Recover Unsaved Work?"), body);

  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Later"), "discard", _ ("_Discard"),
                                    "recover", _ ("_Recover"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance (dialog, "recover", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "recover");
  g_object_set_data_full (G_OBJECT (dialog), "paths", paths, free_paths);
  g_signal_connect (dialog, "response", G_CALLBACK (on_response), bench);
  gtk_window_present (GTK_WINDOW (dialog));
}

void
pl_recovery_offer (PlWorkbench *bench)
{
  ask (bench, pl_recovery_list ());
}
