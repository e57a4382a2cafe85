#include "files.h"

#include "io/project/project-file.h"
#include "support/paths.h"

#include <locale.h>
#include <string.h>

GBytes *
test_bytes (const char *text)
{
  return g_bytes_new (text, strlen (text));
}

char *
test_read_fixture (const char *name)
{
  g_autofree char *relative = g_build_filename ("tests", "io", "data", name, NULL);
  g_autofree char *path = test_source_path (relative);
  char *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  return text;
}

char *
test_replace (const char *text, const char *from, const char *to)
{
  g_auto (GStrv) parts = g_strsplit (text, from, -1);

  test_assert_contains (text, from);
  return g_strjoinv (to, parts);
}

GBytes *
test_encode (const char *text, const char *charset)
{
  gsize size = 0;
  char *encoded = g_convert (text, -1, charset, "UTF-8", NULL, &size, NULL);

  g_assert_nonnull (encoded);
  return g_bytes_new_take (encoded, size);
}

PlProject *
test_import_bytes (GBytes *bytes, const char *ids, PlNotes *notes, GError **error)
{
  g_autoptr (PlUtdfNetwork) network = pl_utdf_network_parse (bytes, error);
  g_autoptr (PlListedStreet) chain =
      network && !ids ? pl_utdf_network_only_chain (network, error) : NULL;
  g_auto (GStrv) listed = ids ? g_strsplit (ids, " ", -1) : NULL;

  if (!network || (!ids && !chain))
    return NULL;
  return pl_utdf_network_import (network, (const char *const *) (ids ? listed : chain->signal_ids),
                                 notes, error);
}

PlProject *
test_import (const char *text, const char *ids)
{
  g_autoptr (GBytes) bytes = test_bytes (text);
  g_autoptr (GError) error = NULL;
  PlProject *project = test_import_bytes (bytes, ids, NULL, &error);

  g_assert_no_error (error);
  return project;
}

char *
test_export (const PlProject *project, GPtrArray *warnings)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes =
      pl_utdf_format (project, pl_project_current_plan (project), warnings, &error);

  g_assert_no_error (error);
  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

char *
test_describe (const PlProject *project)
{
  g_autoptr (PlProject) copy = pl_project_copy (project);

  g_clear_pointer (&copy->source_utdf, g_bytes_unref);
  g_autoptr (GBytes) bytes = pl_project_file_format (copy);
  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

void
test_assert_same_project (const PlProject *a, const PlProject *b)
{
  g_autofree char *first = test_describe (a);
  g_autofree char *second = test_describe (b);
  g_auto (GStrv) first_lines = g_strsplit (first, "\n", -1);
  g_auto (GStrv) second_lines = g_strsplit (second, "\n", -1);

  for (int line = 0; first_lines[line]; line++)
    g_assert_cmpstr (first_lines[line], ==, second_lines[line]);
}

void
test_assert_contains (const char *text, const char *part)
{
  if (!strstr (text, part))
    g_error ("“%s” is not in: %s", part, text);
}

void
test_assert_listed (const GPtrArray *sentences, const char *part)
{
  g_autoptr (GString) all = g_string_new ("");

  for (guint i = 0; i < sentences->len; i++)
    g_string_append_printf (all, "%s\n", (const char *) sentences->pdata[i]);
  test_assert_contains (all->str, part);
}

gboolean
test_enter_german_locale (void)
{
#ifdef G_OS_WIN32
  g_assert_nonnull (setlocale (LC_NUMERIC, "German_Germany"));
  return TRUE;
#else
  const char *build = g_getenv ("PLATOON_BUILD_DIR");
  g_autofree char *name = g_path_get_basename (g_get_prgname ());
  g_autofree char *folder = g_build_filename (build ? build : ".", "tests", "io", name, NULL);
  g_autofree char *locale = g_build_filename (folder, "de_DE.ISO-8859-1", NULL);
  const char *command[] = {"localedef", "-i", "de_DE", "-f", "ISO-8859-1", locale, NULL};

  g_mkdir_with_parents (folder, 0777);
  if (!g_file_test (locale, G_FILE_TEST_EXISTS))
    g_spawn_sync (NULL, (char **) command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, NULL,
                  NULL);
  g_setenv ("LOCPATH", folder, TRUE);
  gboolean entered = setlocale (LC_NUMERIC, "de_DE.ISO-8859-1") != NULL;
  g_unsetenv ("LOCPATH");
  if (!entered)
    g_test_skip ("no German locale can be made");
  return entered;
#endif
}
