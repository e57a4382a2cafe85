/* Drawings and tables as files. Any thread may call. */
#pragma once

#include "render/report/report.h"

/* Whether @path ends in .pdf, .svg, .png or .xlsx, in any letter case. */
gboolean pl_export_handles (const char *path);

/* Writes by extension: the chosen parts of the report as .pdf, the diagram's page with the whole
 * street on it as .svg or .png, or the tables as .xlsx. @options may be NULL for the defaults.
 * On failure an existing file stays as it was. */
gboolean pl_export (const PlProject *project, const PlPlan *plan, const PlReportOptions *options,
                    const char *path, GError **error);

/* What pl_export() would write to @path. */
GBytes *pl_export_format (const PlProject *project, const PlPlan *plan,
                          const PlReportOptions *options, const char *path, GError **error);

/* The diagram alone as PNG, for the clipboard: as it looks in the light theme in a window of that
 * size, at twice the resolution. */
GBytes *pl_export_diagram_png (const PlProject *project, const PlPlan *plan,
                               const PlDiagramView *view, int width, int height, GError **error);
