#include "io/file.h"

#include "model/error.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

#ifndef O_BINARY
#define O_BINARY 0
#endif

#define MAX_LINK_DEPTH 40

static gboolean
fail_with_errno (GError **error, int code, const char *path, gboolean writing)
{
  g_autofree char *shown = g_filename_display_name (path);

  g_set_error (error, G_IO_ERROR, (int) g_io_error_from_errno (code),
               writing ? _ ("Cannot write “%s”: %s") : _ ("Cannot read “%s”: %s"), shown,
               g_strerror (code));
  return FALSE;
}

/* Reads on past the size that the file claims, since a pipe claims none. Returns an errno. */
static int
read_all (int descriptor, GByteArray *content)
{
  guint8 block[1 << 16];

  while (content->len <= PL_MAX_INPUT_BYTES) {
    gssize count = read (descriptor, block, sizeof block);
    if (count == 0)
      return 0;
    if (count > 0)
      g_byte_array_append (content, block, count);
    else if (errno != EINTR)
      return errno;
  }
  return EFBIG;
}

GBytes *
pl_file_read (const char *path, GError **error)
{
  g_autoptr (GByteArray) content = g_byte_array_sized_new (1);
  GStatBuf status;
  int code = EFBIG;

  if (g_stat (path, &status) != 0 || (gsize) status.st_size <= PL_MAX_INPUT_BYTES) {
    int descriptor = g_open (path, O_RDONLY | O_BINARY, 0);
    code = descriptor < 0 ? errno : read_all (descriptor, content);
    if (descriptor >= 0)
      close (descriptor);
  }
  if (code == EFBIG) {
    pl_fail (error, PL_ERROR_LIMIT, _ ("The file is larger than the limit of %d MB"),
             (int) (PL_MAX_INPUT_BYTES >> 20));
    pl_file_prefix_error (error, path);
  } else if (code)
    fail_with_errno (error, code, path, FALSE);
  return code ? NULL : g_byte_array_free_to_bytes (g_steal_pointer (&content));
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

/* Writes, flushes to the disk and closes. Returns an errno. */
static int
write_all (int descriptor, const char *data, gsize size)
{
  int code = 0;

  while (size > 0 && !code) {
    gssize count = write (descriptor, data, size);
    if (count >= 0) {
      data += count;
      size -= count;
    } else if (errno != EINTR)
      code = errno;
  }
  if (!code && g_fsync (descriptor) != 0 && errno != EINVAL && errno != ENOTSUP)
    code = errno;
  if (close (descriptor) != 0 && !code)
    code = errno;
  return code;
}

/* GLib's own functions fall back on writing in place, where the folder is read-only or the file has
 * a second name, and then a full disk costs the old file. Returns an errno. */
static int
replace (const char *path, gconstpointer data, gsize size, const GStatBuf *old)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *draft = g_build_filename (folder, ".platoon-XXXXXX", NULL);
  int descriptor = g_mkstemp_full (draft, O_WRONLY | O_BINARY, old ? 0600 : 0666);

  if (descriptor < 0)
    return errno;
  int code = write_all (descriptor, data, size);
  if (!code && old)
    g_chmod (draft, (int) old->st_mode & 0777); /* some file systems have no modes */
  if (!code && g_rename (draft, path) != 0)
    code = errno;
  if (code)
    g_unlink (draft);
  return code;
}

gboolean
pl_file_write (const char *path, gconstpointer data, gsize size, GError **error)
{
  GStatBuf old;
  gboolean exists = g_stat (path, &old) == 0;
  int code = 0;

  if (exists && !S_ISREG (old.st_mode)) {
    /* A pipe or a device is written to, never replaced. */
    int descriptor = g_open (path, O_WRONLY | O_BINARY, 0);
    code = descriptor < 0 ? errno : write_all (descriptor, data, size);
  } else if (exists && g_access (path, W_OK) != 0) {
    code = errno;
  } else {
    g_autofree char *target = follow_links (path);
    code = replace (target, data, size, exists ? &old : NULL);
  }
  return !code || fail_with_errno (error, code, path, TRUE);
}

gboolean
pl_file_write_bytes (const char *path, GBytes *bytes, GError **error)
{
  return pl_file_write (path, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), error);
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
