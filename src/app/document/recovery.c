#include "app/document/recovery.h"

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

void
pl_recovery_remove (const char *path)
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
    pl_recovery_remove (recovery->path);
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
  pl_recovery_remove (recovery->path);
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

GQueue *
pl_recovery_list (void)
{
  g_autofree char *folder = folder_path ();
  g_autoptr (GDir) entries = g_dir_open (folder, 0, NULL);
  GQueue *paths = g_queue_new ();

  for (const char *name; entries && (name = g_dir_read_name (entries));)
    if (g_str_has_suffix (name, PL_PROJECT_EXTENSION))
      g_queue_push_tail (paths, g_build_filename (folder, name, NULL));
  return paths;
}

char *
pl_recovery_dup_name (const char *path)
{
  return read_origin (path, "name");
}

GFile *
pl_recovery_dup_file (const char *path)
{
  g_autofree char *uri = read_origin (path, "uri");

  return uri && g_str_has_prefix (uri, "file:") ? g_file_new_for_uri (uri) : NULL;
}

void
pl_recovery_take_over (PlDocument *document, const char *path)
{
  g_autofree char *stamp = read_origin (path, "stamp");

  pl_document_set_stamp (document, stamp);
  if (write_copy (g_object_get_data (G_OBJECT (document), "recovery"), NULL))
    pl_recovery_remove (path);
}
