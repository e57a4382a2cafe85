#include "support/scratch.h"

#include <glib/gstdio.h>
#include <stdlib.h>

static char *folder;

static void
remove_tree (const char *path)
{
  GDir *files = g_file_test (path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open (path, 0, NULL);

  for (const char *name; files && (name = g_dir_read_name (files));) {
    g_autofree char *inner = g_build_filename (path, name, NULL);
    remove_tree (inner);
  }
  g_clear_pointer (&files, g_dir_close);
  g_remove (path);
}

static void
remove_folder (void)
{
  remove_tree (folder);
  g_free (folder);
}

char *
test_scratch_path (const char *name)
{
  if (!folder) {
    folder = g_dir_make_tmp ("platoon-test-XXXXXX", NULL);
    g_assert_nonnull (folder);
    atexit (remove_folder);
  }
  return g_build_filename (folder, name, NULL);
}
