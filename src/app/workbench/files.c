#include "app/workbench/files.h"

#include <glib/gi18n-lib.h>

PlSources *
pl_workbench_sources (PlWorkbench *bench)
{
  GObject *window = G_OBJECT (bench->window);

  if (!g_object_get_data (window, "sources"))
    g_object_set_data_full (window, "sources", pl_sources_new (), (GDestroyNotify) pl_sources_free);
  return g_object_get_data (window, "sources");
}

gboolean
pl_workbench_may_write (PlWorkbench *bench, const char *path, PlFileKind kind)
{
  g_autoptr (GError) error = NULL;

  if (pl_sources_check_output (pl_workbench_sources (bench), path, kind, &error))
    return TRUE;
  pl_workbench_fail (bench, _ ("Nothing Was Saved"), error->message);
  return FALSE;
}

void
pl_workbench_announce_export (PlWorkbench *bench, const char *path, const GPtrArray *warnings)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *done = g_strdup_printf (_ ("Exported “%s”"), name);
  g_autoptr (GString) text = g_string_new ("");

  for (guint i = 0; i < warnings->len; i++)
    g_string_append_printf (text, "%s%s", i ? "\n\n" : "", (char *) warnings->pdata[i]);
  if (text->len > 0)
    pl_show_message (bench->window, done, text->str);
  else
    pl_document_say (bench->document, "%s", done);
}
