#include "app/shell/recovery.h"

#include "io/project/project-file.h"
#include "io/text/file.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

/* The copy is written in a pause, but steady work does not put it off for long. */
#define PAUSE_S 2
#define LONGEST_WAIT_S 30

/* Beside each copy lies a key file that tells where the project came from. */
#define ORIGIN_SUFFIX ".origin"
#define GROUP "Origin"

struct PlRecovery {
  PlDocument *document;
  char *path;
  guint timeout_id;
  gint64 waiting_since_us;
  gboolean complained;
};

static char *
folder_path (void)
{
  return g_build_filename (g_get_user_state_dir (), "platoon", "recovery", NULL);
}

static void
remove_copy (const char *path)
{
  g_autofree char *origin_path = g_strconcat (path, ORIGIN_SUFFIX, NULL);

  g_remove (path);
  g_remove (origin_path);
}

static gboolean
write_copy (PlRecovery *recovery, GError **error)
{
  g_autofree char *folder = folder_path ();
  g_autofree char *origin_path = g_strconcat (recovery->path, ORIGIN_SUFFIX, NULL);
  g_autofree char *name = pl_document_dup_name (recovery->document);
  g_autoptr (GKeyFile) origin = g_key_file_new ();
  GFile *file = pl_document_get_file (recovery->document);
  const char *stamp = pl_document_get_stamp (recovery->document);

  g_key_file_set_string (origin, GROUP, "name", name);
  if (file && stamp) {
    g_autofree char *uri = g_file_get_uri (file);
    g_key_file_set_string (origin, GROUP, "uri", uri);
    g_key_file_set_string (origin, GROUP, "stamp", stamp);
  }
  g_mkdir_with_parents (folder, 0700);
  return g_key_file_save_to_file (origin, origin_path, error) &&
         pl_project_file_save (pl_document_get_project (recovery->document), recovery->path, error);
}

static gboolean
on_pause (gpointer data)
{
  PlRecovery *recovery = data;
  g_autoptr (GError) error = NULL;

  recovery->timeout_id = 0;
  if (!write_copy (recovery, &error) && !recovery->complained) {
    recovery->complained = TRUE;
    pl_document_say (recovery->document, _ ("No copy can be kept against a crash: %s"),
                     error->message);
  }
  return G_SOURCE_REMOVE;
}

static void
on_state_changed (PlRecovery *recovery)
{
  gint64 now_us = g_get_monotonic_time ();

  if (!recovery->timeout_id)
    recovery->waiting_since_us = now_us;
  if (!pl_document_is_modified (recovery->document)) {
    g_clear_handle_id (&recovery->timeout_id, g_source_remove);
    remove_copy (recovery->path);
  } else if (now_us - recovery->waiting_since_us < LONGEST_WAIT_S * G_USEC_PER_SEC) {
    g_clear_handle_id (&recovery->timeout_id, g_source_remove);
    recovery->timeout_id = g_timeout_add (PAUSE_S * 1000, on_pause, recovery);
  }
}

PlRecovery *
pl_recovery_start (PlDocument *document)
{
  PlRecovery *recovery = g_new0 (PlRecovery, 1);
  g_autofree char *folder = folder_path ();
  g_autofree char *id = g_uuid_string_random ();

  recovery->document = document;
  recovery->path = g_strconcat (folder, G_DIR_SEPARATOR_S, id, PL_PROJECT_EXTENSION, NULL);
  g_signal_connect_swapped (document, "state-changed", G_CALLBACK (on_state_changed), recovery);
  g_object_set_data (G_OBJECT (document), "recovery", recovery);
  return recovery;
}

void
pl_recovery_stop (PlRecovery *recovery)
{
  g_object_set_data (G_OBJECT (recovery->document), "recovery", NULL);
  g_signal_handlers_disconnect_by_data (recovery->document, recovery);
  g_clear_handle_id (&recovery->timeout_id, g_source_remove);
  remove_copy (recovery->path);
  g_free (recovery->path);
  g_free (recovery);
}

/* NULL if it is not known. */
static char *
read_origin (const char *path, const char *key)
{
  g_autofree char *origin_path = g_strconcat (path, ORIGIN_SUFFIX, NULL);
  g_autoptr (GKeyFile) origin = g_key_file_new ();

  g_key_file_load_from_file (origin, origin_path, G_KEY_FILE_NONE, NULL);
  return g_key_file_get_string (origin, GROUP, key, NULL);
}

static void
recover (PlWorkbench *bench, const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *uri = read_origin (path, "uri");
  g_autofree char *stamp = read_origin (path, "stamp");
  g_autoptr (GFile) file = uri && g_str_has_prefix (uri, "file:") ? g_file_new_for_uri (uri) : NULL;
  PlProject *project = pl_project_file_load (path, &error);

  if (!project) {
    pl_workbench_fail (bench, _ ("Could Not Recover"), error->message);
    return;
  }
  if (pl_workbench_has_project (bench)) {
    bench = pl_main_window_get_workbench (
        pl_main_window_new (gtk_window_get_application (bench->window)));
    gtk_window_present (bench->window);
  }
  pl_workbench_load (bench, project, file, TRUE);
  pl_document_set_stamp (bench->document, stamp);
  /* The old copy goes only once the window has one of its own. */
  if (write_copy (g_object_get_data (G_OBJECT (bench->document), "recovery"), NULL))
    remove_copy (path);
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
    remove_copy (path);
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
  g_autofree char *name = read_origin (g_queue_peek_head (paths), "name");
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
  g_autofree char *folder = folder_path ();
  g_autoptr (GDir) entries = g_dir_open (folder, 0, NULL);
  GQueue *paths = g_queue_new ();

  for (const char *name; entries && (name = g_dir_read_name (entries));)
    if (g_str_has_suffix (name, PL_PROJECT_EXTENSION))
      g_queue_push_tail (paths, g_build_filename (folder, name, NULL));
  ask (bench, paths);
}
