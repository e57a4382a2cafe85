/* The columns that tie new signals together: their controllers, zones and masters. */
#include "io/signal-table/row.h"

#include "base/error.h"
#include "model/control/zones.h"
#include "model/street/arterial.h"

#include <glib/gi18n-lib.h>

static gboolean
run_alike (const PlProject *project, int controller, int other)
{
  for (int index = 0; index < (int) project->plans->len; index++) {
    const PlPlan *plan = pl_project_plan (project, index);
    if (!pl_phasings_share_rings (pl_plan_phasing (plan, controller),
                                  pl_plan_phasing (plan, other)))
      return FALSE;
  }
  const PlPlan *plan = pl_project_current_plan (project);
  return pl_phasings_equal (pl_plan_phasing (plan, controller), pl_plan_phasing (plan, other)) &&
         pl_timing_equal (pl_plan_timing (plan, controller), pl_plan_timing (plan, other));
}

void
pl_row_join_controller (PlRowReader *reader)
{
  PlProject *project = reader->project;
  const char *id = pl_row_detail_text (reader, PL_DETAIL_CONTROLLER);
  int own = pl_project_signal (project, reader->signal)->controller;
  int named = id ? pl_project_find_controller (project, id) : own;

  if (reader->original != PL_NONE || named == own)
    return;
  if (named == PL_NONE) {
    pl_project_edit_controller (project, own)->id = g_intern_string (id);
  } else if (run_alike (project, own, named)) {
    pl_project_set_controller (project, reader->signal, named);
    for (int plan = 0; plan < (int) project->plans->len; plan++)
      pl_route_join_parted_zones (project, pl_project_edit_plan (project, plan),
                                  pl_project_arterial (project));
  } else {
    pl_warn (reader->notes->left_out,
             _ ("%s gets a controller of its own, since its phases or times are not those of %s."),
             pl_project_signal (project, reader->signal)->name,
             pl_project_controller_name (project, named));
  }
}

gboolean
pl_row_read_zone (PlRowReader *reader, int *zone_of, GError **error)
{
  const char *text = pl_row_detail_text (reader, PL_DETAIL_ZONE);
  guint64 zone = 1;

  if (text && !g_ascii_string_to_unsigned (text, 10, 1, pl_project_n_controllers (reader->project),
                                           &zone, NULL))
    return pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is not a number from %s to %s"), text, "1",
                    pl_number_text (pl_project_n_controllers (reader->project)).text);
  int controller = pl_project_signal (reader->project, reader->signal)->controller;
  zone_of[controller] = MAX (zone_of[controller], (int) zone - 1);
  return TRUE;
}

gboolean
pl_row_read_master (PlRowReader *reader, GError **error)
{
  const char *text = pl_row_detail_text (reader, PL_DETAIL_MASTER);
  int answer = text ? pl_signal_cell_answer (text) : FALSE;

  if (answer == PL_NONE)
    return pl_fail (error, PL_ERROR_VALUE, _ ("“%s” in the column “%s” is not yes or no"), text,
                    "Master");
  if (answer)
    pl_zone_set_master (pl_project_edit_current_plan (reader->project),
                        pl_project_signal (reader->project, reader->signal)->controller, TRUE);
  return TRUE;
}
