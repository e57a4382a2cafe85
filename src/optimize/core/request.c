#include "optimize/core/request.h"

PlModelFormat
pl_model_format_of_path (const char *path)
{
  g_autofree char *name = g_ascii_strdown (path, -1);

  if (g_str_has_suffix (name, ".lp"))
    return PL_MODEL_LP;
  return g_str_has_suffix (name, ".mps") ? PL_MODEL_MPS : PL_MODEL_NONE;
}

void
pl_request_read_project (PlRequest *request, const PlProject *project)
{
  request->settings = project->settings;
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    request->min_band_s[direction] = pl_project_arterial (project)->min_band_s[direction];
}
