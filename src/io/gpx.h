/* GPX tracks of drives along the street. drives/runs.h lays them onto it. */
#pragma once

#include "model/street/drive.h"

/* One PlDrive for each track that has times. The array owns them. */
GPtrArray *pl_gpx_load (const char *path, GError **error);

/* @name is for tracks without one. */
GPtrArray *pl_gpx_parse (GBytes *bytes, const char *name, GError **error);
