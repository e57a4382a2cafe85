#include "support/paths.h"

char *
test_source_path (const char *relative)
{
  const char *root = g_getenv ("PLATOON_SOURCE_DIR");
  return g_build_filename (root ? root : ".", relative, NULL);
}

char *
test_shared_path (const char *relative)
{
  g_autofree char *shared = test_source_path ("../shared");
  g_autofree char *path = g_build_filename (shared, relative, NULL);

  if (g_file_test (path, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&path);
  g_test_skip ("the reference material is absent");
  return NULL;
}
