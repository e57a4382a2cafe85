/* Lets the window link while these are being written. The real ones win over them. */
#include "app/pending.h"

#include "io/gpx.h"
#include "model/error.h"
#include "model/runs.h"
#include "optimize/compare.h"
#include "optimize/cuts.h"

#define PENDING __attribute__ ((weak))
#define MISSING                                                                                    \
  pl_fail (error, PL_ERROR_TOOL, "%s is not written yet", G_STRFUNC);                              \
  return NULL

PENDING GtkWidget *
pl_street_page_new (PlDocument *document)
{
  return gtk_box_new (0, 0);
}
PENDING GtkWidget *
pl_tables_page_new (PlDocument *document)
{
  return gtk_box_new (0, 0);
}
PENDING void
pl_tables_page_show_problem (GtkWidget *page, const PlProblem *problem)
{
}
PENDING void
pl_signal_editor_present (GtkWindow *parent, PlDocument *document, int signal)
{
}
PENDING void
pl_counts_dialog_present (GtkWindow *parent, PlDocument *document)
{
}
PENDING GPtrArray *
pl_gpx_load (const char *path, GError **error)
{
  MISSING;
}
PENDING GPtrArray *
pl_runs_find (const PlProject *project, GError **error)
{
  MISSING;
}
PENDING double
pl_runs_link_speed_mps (const GPtrArray *runs, int link, PlDirection direction)
{
  return 0;
}
PENDING int
pl_runs_apply_speeds (const GPtrArray *runs, PlProject *project)
{
  return 0;
}
