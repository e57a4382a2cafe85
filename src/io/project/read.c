/* Walks a project file, and hands each element to the reader of its format version. */
#include "base/error.h"
#include "io/project/project-file.h"
#include "io/project/reader.h"
#include "io/text/file.h"
#include "io/text/xml.h"

#include <glib/gi18n-lib.h>

typedef struct {
  PlReader reader;
  const PlFormatVersion *version;
  const PlElement *open[PL_MAX_XML_DEPTH + 1];
  int depth;
} Walk;

static gboolean
start_root (Walk *walk, const char *name, PlAttributes attributes, GError **error)
{
  static const PlFormatVersion *const versions[PL_PROJECT_FORMAT_VERSION] = {&pl_format_version_1,
                                                                             &pl_format_version_2};
  static const PlElement root = {"", "platoon", NULL, NULL};
  const char *stated = pl_attribute_text (attributes, "version");
  double version = 0;

  if (g_str_equal (name, "gpx"))
    return pl_fail (error, PL_ERROR_FORMAT,
                    _ ("This is a GPX track. Open the street first, and then add it as a drive"));
  if (!g_str_equal (name, root.name))
    return pl_fail (error, PL_ERROR_FORMAT, _ ("This is XML, but not a Platoon project"));
  if (pl_number_parse (stated, &version) && version > PL_PROJECT_FORMAT_VERSION)
    return pl_fail (error, PL_ERROR_VERSION,
                    _ ("This project has format version %s, and this Platoon reads only up to "
                       "version %d. Open it with a newer Platoon"),
                    stated, PL_PROJECT_FORMAT_VERSION);
  if (version < 1 || version != (int) version)
    return pl_attribute_fail (attributes, "version", error);
  walk->version = versions[(int) version - 1];
  walk->reader.state = walk->version->new_state ();
  walk->open[walk->depth++] = &root;
  return pl_attributes_parse (attributes, pl_project_members, walk->reader.project,
                              &pl_format_defaults.project, " version ", error);
}

static const PlElement *
find_element (const PlElement *elements, const char *parent, const char *name)
{
  for (const PlElement *element = elements; element->parent; element++)
    if (g_str_equal (element->name, name) && g_str_equal (element->parent, parent))
      return element;
  return NULL;
}

static gboolean
on_start (gpointer data, const char *name, PlAttributes attributes, GError **error)
{
  Walk *walk = data;

  if (walk->depth == 0)
    return start_root (walk, name, attributes, error);
  const char *parent = walk->open[walk->depth - 1]->name;
  const PlElement *element = find_element (walk->version->elements, parent, name);
  if (!element)
    element = find_element (pl_common_elements, parent, name);
  if (!element)
    return pl_fail (error, PL_ERROR_FORMAT, _ ("the element “%s” is unknown here"), name);
  walk->open[walk->depth++] = element;
  if (element->start (&walk->reader, attributes, error))
    return TRUE;
  g_prefix_error (error, "<%s>: ", name);
  return FALSE;
}

static gboolean
on_end (gpointer data, const char *name, const char *text, GError **error)
{
  Walk *walk = data;
  const PlElement *element = walk->open[--walk->depth];

  return !element->end || element->end (&walk->reader, text, error);
}

PlProject *
pl_reader_parse (GBytes *bytes, gboolean is_packed, GError **error)
{
  g_autoptr (PlProject) project = pl_project_new ();
  Walk walk = {.reader = {.project = project, .is_packed = is_packed}};

  g_ptr_array_set_size (project->routes, 0);
  g_ptr_array_set_size (project->periods, 0);
  g_ptr_array_set_size (project->plans, 0);
  project->settings = pl_format_defaults.project.settings;
  project->report = pl_format_defaults.project.report;
  project->saving = pl_format_defaults.project.saving;
  gboolean read = pl_xml_walk (bytes, &(PlXmlHandler){on_start, on_end}, &walk, error) &&
                  walk.version->finish (&walk.reader, error);
  if (walk.version)
    walk.version->free_state (walk.reader.state);
  return read ? g_steal_pointer (&project) : NULL;
}

PlProject *
pl_project_file_parse (GBytes *bytes, GError **error)
{
  return pl_reader_parse (bytes, FALSE, error);
}

PlProject *
pl_project_file_load (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = pl_file_read (path, error);
  PlProject *project = bytes ? pl_project_file_parse (bytes, error) : NULL;

  if (bytes && !project)
    pl_file_prefix_error (error, path);
  return project;
}
