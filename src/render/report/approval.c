/* The lines to sign on, and the place for an engineer's seal. */
#include "render/report/private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Seals are up to two inches across, on any paper. */
#define SEAL_PT 144.0

/* In font sizes. */
#define WIDEST 52.0
#define LINE_PITCH 3.5

double
pl_report_approval_height (const PlReport *report)
{
  return fmin (SEAL_PT, 0.4 * report->body.height);
}

static void
draw_approval (const PlReport *report, const PlBlock *block, cairo_t *cr)
{
  const char *const captions[] = {_ ("Checked by"), _ ("Approved by"), C_ ("signature", "Date")};
  const PlTheme *theme = &report->theme;
  double em = theme->font_size;
  PlRect box = block->box;
  PlRect seal = {box.x + fmin (box.width, WIDEST * em) - box.height, box.y, box.height, box.height};
  double width = seal.x - box.x - 1.5 * em, pitch = fmin (LINE_PITCH * em, box.height / 5);
  PlLabelStyle style = {.size = 0.9 * em, .color = theme->ink, .max_width = width, .wrap = TRUE};

  pl_label_draw (cr, &style, box.x, box.y,
                 _ ("An engineer should check clearances, pedestrian times and "
                    "offsets in the field before this plan goes into service."));
  style = (PlLabelStyle){.size = 0.85 * em, .color = theme->muted, .max_width = width};
  for (int i = 0; i < (int) G_N_ELEMENTS (captions); i++) {
    double y = box.y + box.height - 1.3 * em - ((int) G_N_ELEMENTS (captions) - 1 - i) * pitch;
    pl_stroke_line (cr, box.x, y, box.x + width, y, theme->ink, theme->line_width);
    pl_label_draw (cr, &style, box.x, y + 0.15 * em, captions[i]);
  }
  pl_stroke_rect (cr, seal, theme->muted, theme->line_width);
  pl_label_draw (cr, &style, seal.x + 0.5 * em, seal.y + 0.3 * em, _ ("Engineer’s seal"));
}

void
pl_report_add_approval (PlReport *report)
{
  pl_report_add_block (report, draw_approval, pl_report_approval_height (report));
}
