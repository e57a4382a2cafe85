/* The .platoon format, as docs/formats.md describes it. */
#pragma once

#include "model/project.h"

#define PL_PROJECT_FORMAT_VERSION 2
#define PL_PROJECT_EXTENSION ".platoon"

/* Equal projects give equal bytes, in every locale. */
GBytes *pl_project_file_format (const PlProject *project);

/* The result has passed pl_project_validate(). */
PlProject *pl_project_file_parse (GBytes *bytes, GError **error);

PlProject *pl_project_file_load (const char *path, GError **error);

/* Atomic, as pl_file_write(). */
gboolean pl_project_file_save (const PlProject *project, const char *path, GError **error);
