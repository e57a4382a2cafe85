/* The cycle curve, which justifies the plan's cycle. */
#include "render/report/private.h"

#include "render/charts/cycle-curve.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In font sizes. */
#define CURVE_HEIGHT 24.0
#define CURVE_WIDTH 68.0

static void
draw_curve (const PlReport *report, const PlBlock *block, cairo_t *cr)
{
  g_autoptr (PlCycleCurve) shown = pl_cycle_curve_new (report->pair->project, report->pair->after);
  PlRect box = block->box;

  box.width = fmin (box.width, CURVE_WIDTH * report->theme.font_size);
  pl_curve_draw (cr, &report->theme, box, &shown->curve);
}

void
pl_report_add_cycle_curve (PlReport *report)
{
  const PlBeforeAfter *pair = report->pair;
  g_autoptr (PlCycleCurve) shown = pl_cycle_curve_new (pair->project, pair->after);
  double height = CURVE_HEIGHT * report->theme.font_size;

  if (!shown)
    return;
  g_autofree char *note = pl_cycle_curve_note (pair->project, pair->after);
  pl_report_add_heading (report, _ ("Cycle curve"), height + pl_report_note_height (report, note));
  pl_report_add_block (report, draw_curve, height);
  pl_report_add_note (report, note);
  pl_report_add_gap (report);
}
