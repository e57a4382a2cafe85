/* Lets the C tests under Wine read their PDFs with Linux's pdftotext, called as they call it:
 * pdftotext -layout FILE - */
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <windows.h>

typedef char *(*UnixName) (const WCHAR *path);
typedef LONG (*UnixSpawn) (const char *const argv[], int wait);

static void *
wine_function (const char *module, const char *name)
{
  return (void *) GetProcAddress (GetModuleHandleA (module), name);
}

int
wmain (int argc, WCHAR **argv)
{
  UnixName unix_name = wine_function ("kernel32", "wine_get_unix_file_name");
  UnixSpawn spawn = wine_function ("ntdll", "__wine_unix_spawnvp");
  WCHAR folder[MAX_PATH], text_path[MAX_PATH];

  if (argc != 4)
    return 2;
  /* A Linux program cannot write to a pipe of Wine's. */
  GetTempPathW (MAX_PATH, folder);
  GetTempFileNameW (folder, L"pdf", 0, text_path);
  int status = spawn (
      (const char *[]){"pdftotext", "-layout", unix_name (argv[2]), unix_name (text_path), NULL},
      TRUE);
  FILE *text = _wfopen (text_path, L"rb");
  _setmode (_fileno (stdout), _O_BINARY);
  for (int byte; (byte = getc (text)) != EOF;)
    putchar (byte);
  fclose (text);
  return status;
}
