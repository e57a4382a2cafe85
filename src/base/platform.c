#include "base/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <locale.h>
#include <unistd.h>

#ifdef G_OS_WIN32

char *
pl_platform_dup_program_folder (void)
{
  g_autofree char *prefix = g_win32_get_package_installation_directory_of_module (NULL);

  return prefix ? g_build_filename (prefix, "bin", NULL) : NULL;
}

char **
pl_platform_dup_arguments (char **argv)
{
  return g_win32_get_command_line ();
}

void
pl_platform_call_with_plain_numbers (void (*func) (gpointer data), gpointer data)
{
  int sharing = _configthreadlocale (_ENABLE_PER_THREAD_LOCALE);
  g_autofree char *before = g_strdup (setlocale (LC_NUMERIC, NULL));

  setlocale (LC_NUMERIC, "C");
  func (data);
  setlocale (LC_NUMERIC, before);
  _configthreadlocale (sharing);
}

#else

#define O_BINARY 0

char *
pl_platform_dup_program_folder (void)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);

  return program ? g_path_get_dirname (program) : NULL;
}

char **
pl_platform_dup_arguments (char **argv)
{
  return g_strdupv (argv);
}

void
pl_platform_call_with_plain_numbers (void (*func) (gpointer data), gpointer data)
{
  locale_t plain = newlocale (LC_ALL_MASK, "C", NULL);
  locale_t before = uselocale (plain);

  func (data);
  uselocale (before);
  freelocale (plain);
}

#endif

static int
write_and_close (int descriptor, const char *data, gsize size)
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
  /* A pipe, for one, cannot be flushed. */
  if (!code && g_fsync (descriptor) != 0 && errno != EINVAL && errno != ENOTSUP)
    code = errno;
  if (close (descriptor) != 0 && !code)
    code = errno;
  return code;
}

int
pl_platform_write_new_file (char *pattern, int mode, gconstpointer data, gsize size)
{
  int descriptor = g_mkstemp_full (pattern, O_WRONLY | O_BINARY, mode);

  if (descriptor < 0)
    return errno;
  int code = write_and_close (descriptor, data, size);
  if (code)
    g_unlink (pattern);
  return code;
}

int
pl_platform_write_in_place (const char *path, gconstpointer data, gsize size)
{
  int descriptor = g_open (path, O_WRONLY | O_BINARY, 0);

  return descriptor < 0 ? errno : write_and_close (descriptor, data, size);
}

int
pl_platform_check_writable (const char *path)
{
  return g_access (path, W_OK) == 0 ? 0 : errno;
}
