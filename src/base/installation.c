#include "base/installation.h"

#include "base/platform.h"
#include "config.h"

#include <libintl.h>

/* @installed is relative to the prefix, and @built to the build tree. */
static char *
locate (const char *installed, const char *built)
{
  g_autofree char *programs = pl_platform_dup_program_folder ();
  const struct {
    const char *root, *path;
  } places[] = {{"..", installed}, {"../..", built}};

  for (gsize i = 0; programs && i < G_N_ELEMENTS (places); i++) {
    g_autofree char *root = g_canonicalize_filename (places[i].root, programs);
    g_autofree char *path = g_canonicalize_filename (places[i].path, root);
    if (g_file_test (path, G_FILE_TEST_EXISTS))
      return g_steal_pointer (&path);
  }
  return g_canonicalize_filename (installed, PL_PREFIX);
}

void
pl_installation_set_language (void)
{
  const char *chosen = g_getenv ("PLATOON_LOCALE_DIR");
  g_autofree char *catalogs = chosen ? g_strdup (chosen) : locate (PL_LOCALE_DIR, "po");
  g_autofree char *native = pl_platform_dup_native_path (catalogs);

  pl_platform_set_up ();
  bindtextdomain (GETTEXT_PACKAGE, native);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}

char *
pl_installation_dup_manual_path (void)
{
  return locate (PL_DOC_DIR "/manual.html", "docs/manual.html");
}
