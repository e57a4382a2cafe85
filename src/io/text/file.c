#include "io/text/file.h"

#include "base/error.h"
#include "base/platform.h"

#include <errno.h>
#include <gio/gio.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <string.h>

#define MAX_LINK_DEPTH 40

/* Reads on past the size that the file claims, since a pipe claims none, and stops past the limit.
 */
static gboolean
read_all (const char *path, GByteArray *content, GError **error)
{
  g_autoptr (GIOChannel) channel = g_io_channel_new_file (path, "r", error);
  GIOStatus status = channel ? g_io_channel_set_encoding (channel, NULL, error) : G_IO_STATUS_ERROR;
  char block[1 << 16];

  if (channel)
    g_io_channel_set_buffered (channel, FALSE);
  while (status == G_IO_STATUS_NORMAL && content->len <= PL_MAX_INPUT_BYTES) {
    gsize count = 0;
    status = g_io_channel_read_chars (channel, block, sizeof block, &count, error);
    g_byte_array_append (content, (guint8 *) block, count);
  }
  return status != G_IO_STATUS_ERROR;
}

GBytes *
pl_file_read (const char *path, GError **error)
{
  g_autoptr (GByteArray) content = g_byte_array_sized_new (1);
  g_autoptr (GError) cause = NULL;
  GStatBuf status;
  gboolean too_large = g_stat (path, &status) == 0 && (gsize) status.st_size > PL_MAX_INPUT_BYTES;

  if (!too_large && !read_all (path, content, &cause)) {
    g_autofree char *shown = g_filename_display_name (path);
    g_set_error (error, cause->domain, cause->code, _ ("Cannot read “%s”: %s"), shown,
                 cause->message);
    return NULL;
  }
  if (too_large || content->len > PL_MAX_INPUT_BYTES) {
    pl_fail (error, PL_ERROR_LIMIT, _ ("The file is larger than the limit of %d MB"),
             (int) (PL_MAX_INPUT_BYTES >> 20));
    pl_file_prefix_error (error, path);
    return NULL;
  }
  return g_byte_array_free_to_bytes (g_steal_pointer (&content));
}

static char *
follow_links (const char *path)
{
  char *current = g_strdup (path);

  for (int depth = 0; depth < MAX_LINK_DEPTH; depth++) {
    g_autofree char *target = g_file_read_link (current, NULL);
    if (!target)
      break;
    g_autofree char *folder = g_path_get_dirname (current);
    g_free (current);
    current =
        g_path_is_absolute (target) ? g_strdup (target) : g_build_filename (folder, target, NULL);
  }
  return current;
}

static void
take_owner (const char *path, const char *attribute, guint32 id)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);

  g_file_set_attribute_uint32 (file, attribute, id, G_FILE_QUERY_INFO_NOFOLLOW_SYMLINKS, NULL,
                               NULL);
}

/* GLib's own functions fall back on writing in place, where the folder is read-only or the file has
 * a second name, and then a full disk costs the old file. Returns an errno. */
static int
replace (const char *path, gconstpointer data, gsize size, const GStatBuf *old)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *draft = g_build_filename (folder, ".platoon-XXXXXX", NULL);
  int code = pl_platform_write_new_file (draft, old ? 0600 : 0666, data, size);

  if (code)
    return code;
  /* Either may fail: some file systems have neither, and only root may give a file away. */
  if (old) {
    g_chmod (draft, (int) old->st_mode & 0777);
    take_owner (draft, G_FILE_ATTRIBUTE_UNIX_GID, old->st_gid);
    take_owner (draft, G_FILE_ATTRIBUTE_UNIX_UID, old->st_uid);
  }
  if (g_rename (draft, path) != 0) {
    code = errno;
    g_unlink (draft);
  }
  return code;
}

gboolean
pl_file_write (const char *path, gconstpointer data, gsize size, GError **error)
{
  GStatBuf old;
  gboolean exists = g_stat (path, &old) == 0;
  int code = exists ? pl_platform_check_writable (path) : 0;

  if (!code && exists && !g_file_test (path, G_FILE_TEST_IS_REGULAR)) {
    /* A pipe or a device is written to, never replaced. */
    code = pl_platform_write_in_place (path, data, size);
  } else if (!code) {
    g_autofree char *target = follow_links (path);
    code = replace (target, data, size, exists ? &old : NULL);
  }
  if (code) {
    g_autofree char *shown = g_filename_display_name (path);
    g_set_error (error, G_FILE_ERROR, (int) g_file_error_from_errno (code),
                 _ ("Cannot write “%s”: %s"), shown, g_strerror (code));
  }
  return !code;
}

gboolean
pl_file_write_bytes (const char *path, GBytes *bytes, GError **error)
{
  return pl_file_write (path, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), error);
}

/* The system's ID of a file, or for one that is still to be made its folder's and its name. */
static char *
dup_identity (const char *path)
{
  g_autofree char *target = follow_links (path);
  gboolean exists = g_file_test (target, G_FILE_TEST_EXISTS);
  g_autofree char *known = exists ? g_strdup (target) : g_path_get_dirname (target);
  g_autofree char *name = exists ? NULL : g_path_get_basename (target);
  GStatBuf status;

  if (g_stat (known, &status) == 0 && status.st_ino != 0)
    return g_strdup_printf ("%" G_GUINT64_FORMAT ":%" G_GUINT64_FORMAT "/%s",
                            (guint64) status.st_dev, (guint64) status.st_ino, name ? name : "");
  /* Only GIO has the IDs of Windows, but it takes "link/.." for the folder of the link. */
  g_autoptr (GFile) file = g_file_new_for_path (known);
  g_autoptr (GFileInfo) info =
      g_file_query_info (file, G_FILE_ATTRIBUTE_ID_FILE, G_FILE_QUERY_INFO_NONE, NULL, NULL);
  const char *id = info ? g_file_info_get_attribute_string (info, G_FILE_ATTRIBUTE_ID_FILE) : NULL;
  return g_strconcat (id ? id : g_file_peek_path (file), "/", name, NULL);
}

gboolean
pl_file_is_same (const char *path, const char *other)
{
  g_autofree char *first = dup_identity (path);
  g_autofree char *second = dup_identity (other);

  return g_str_equal (first, second);
}

char *
pl_file_stamp (const char *path)
{
  g_autoptr (GBytes) content = pl_file_read (path, NULL);

  return content ? g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, content) : NULL;
}

gboolean
pl_file_has_extension (const char *path, const char *extension)
{
  gsize length = strlen (path);

  return length >= strlen (extension) &&
         g_ascii_strcasecmp (path + length - strlen (extension), extension) == 0;
}

void
pl_file_prefix_error (GError **error, const char *path)
{
  g_autofree char *shown = g_filename_display_basename (path);

  g_prefix_error (error, "%s: ", shown);
}

char *
pl_file_dup_stem (const char *name)
{
  const char *dot = strrchr (name, '.');

  return dot && dot != name ? g_strndup (name, dot - name) : g_strdup (name);
}
