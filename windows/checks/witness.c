/* Stands in for a program that Platoon starts. It writes down how it was called, in a file beside
 * itself, and then fails as SUMO does. */
#include <stdio.h>
#include <windows.h>

int
wmain (int argc, WCHAR **argv)
{
  WCHAR path[MAX_PATH + 8];

  GetModuleFileNameW (NULL, path, MAX_PATH);
  FILE *record = _wfopen (wcscat (path, L".txt"), L"wb");
  fputws (GetCommandLineW (), record);
  fputws (GetConsoleWindow () ? L"\nconsole window\n" : L"\nunseen\n", record);
  fclose (record);
  puts ("Error: only a stand-in");
  return 1;
}
