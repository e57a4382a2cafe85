#include "base/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <locale.h>
#include <stdio.h>
#include <unistd.h>

#ifdef G_OS_WIN32

#include <io.h>
#include <windows.h>

/* A console's code page has the letters of one language only. Files and pipes get UTF-8. */
static void
print_to (FILE *stream, const char *text)
{
  HANDLE console = (HANDLE) _get_osfhandle (_fileno (stream));
  DWORD mode = 0, written = 0;

  if (!GetConsoleMode (console, &mode)) {
    fputs (text, stream);
    fflush (stream);
    return;
  }
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  glong length = 0;
  g_autofree gunichar2 *wide = g_utf8_to_utf16 (valid, -1, NULL, &length, NULL);
  WriteConsoleW (console, wide, length, &written, NULL);
}

void
pl_platform_print_utf8 (const char *text)
{
  print_to (stdout, text);
}

static void
print_error (const char *text)
{
  print_to (stderr, text);
}

void
pl_platform_set_up (void)
{
  char language[LOCALE_NAME_MAX_LENGTH];

  /* gettext would go by the format of dates and numbers, not by the language of the menus. */
  if (GetLocaleInfoA (GetUserDefaultUILanguage (), LOCALE_SISO639LANGNAME, language,
                      sizeof language))
    g_setenv ("LANGUAGE", language, FALSE);
  /* The pages are drawn with Cairo anyway, and this needs nothing of the graphics driver. */
  g_setenv ("GSK_RENDERER", "cairo", FALSE);
  setlocale (LC_ALL, "");
  g_set_print_handler (pl_platform_print_utf8);
  g_set_printerr_handler (print_error);
}

char *
pl_platform_dup_native_path (const char *path)
{
  return g_win32_locale_filename_from_utf8 (path);
}

char **
pl_platform_dup_install_folders (const char *folder)
{
  static const char *const roots[] = {"ProgramFiles", "ProgramFiles(x86)"};
  g_autoptr (GStrvBuilder) folders = g_strv_builder_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (roots); i++)
    if (g_getenv (roots[i])) {
      g_autofree char *path = g_canonicalize_filename (folder, g_getenv (roots[i]));
      g_strv_builder_add (folders, path);
    }
  return g_strv_builder_end (folders);
}

gboolean
pl_platform_open_document (const char *path)
{
  g_autofree gunichar2 *wide = g_utf8_to_utf16 (path, -1, NULL, NULL, NULL);
  SHELLEXECUTEINFOW call = {
      .cbSize = sizeof call, .fMask = SEE_MASK_FLAG_NO_UI, .lpFile = wide, .nShow = SW_SHOWNORMAL};

  return wide && ShellExecuteExW (&call);
}

gboolean
pl_platform_fits_new_windows (void)
{
  return FALSE;
}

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

void
pl_platform_set_up (void)
{
  setlocale (LC_ALL, "");
}

void
pl_platform_print_utf8 (const char *text)
{
  fputs (text, stdout);
}

char *
pl_platform_dup_native_path (const char *path)
{
  return g_strdup (path);
}

char **
pl_platform_dup_install_folders (const char *folder)
{
  return g_new0 (char *, 1);
}

gboolean
pl_platform_open_document (const char *path)
{
  return FALSE;
}

gboolean
pl_platform_fits_new_windows (void)
{
  return TRUE;
}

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
