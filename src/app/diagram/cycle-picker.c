#include "app/diagram/cycle-picker.h"

#include "render/charts/cycle-curve.h"

static void
on_picked (PlCurveView *view, int index, PlOptimizer *optimizer)
{
  pl_optimizer_run_at_cycle (optimizer, pl_time_from_seconds (pl_curve_view_get_x (view, index)));
}

void
pl_cycle_picker_attach (PlCurveView *view, PlOptimizer *optimizer)
{
  g_signal_connect_object (view, "picked", G_CALLBACK (on_picked), optimizer, 0);
}

gboolean
pl_cycle_picker_show (PlCurveView *view, PlDocument *document)
{
  g_autoptr (PlCycleCurve) shown =
      pl_cycle_curve_new (pl_document_get_project (document), pl_document_get_plan (document));

  if (shown)
    pl_curve_view_show (view, &shown->curve);
  gtk_widget_set_visible (GTK_WIDGET (view), shown != NULL);
  return shown != NULL;
}
