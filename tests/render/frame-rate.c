/* What one frame of a drag costs with 25 signals: an evaluation, a layout and the painting. */
#include "render/diagram/diagram.h"
#include "support/timed-street.h"

#include <stdio.h>
#include <time.h>

#define N_FRAMES 100

static void
measure (const char *name, guint layers, gboolean cut, gboolean moving, int width, int height)
{
  g_autoptr (PlProject) project = test_timed_street (25);
  const PlPlan *plan = pl_project_current_plan (project);
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
  PlDiagramView view = pl_diagram_view_default ();
  clock_t evaluating = 0, drawing = 0;

  view.layers |= layers;
  view.moving = moving;
  /* Signals 50 s apart have wide bands both ways, which are the most work to paint. */
  for (int signal = 1; signal < 25; signal++) {
    test_set_link (project, signal, 750);
    test_set_green_start (project, signal, 50 * signal);
  }
  /* With two cycles, less of the picture repeats. */
  for (int signal = 15; cut && signal < 25; signal++) {
    test_set_splits (project, signal, 15, 56, 14, 25);
    test_set_green_start (project, signal, 50 * signal);
  }
  test_timing (project, 15)->starts_group = cut;
  /* The first frame loads the fonts, and is not counted. */
  for (int frame = -1; frame < N_FRAMES; frame++) {
    test_set_green_start (project, 12, frame % 10);
    clock_t start = clock ();
    g_autoptr (PlEvaluation) evaluation = pl_evaluate (project, plan);
    clock_t evaluated = clock ();
    g_autoptr (PlDiagram) diagram =
        pl_diagram_new (project, plan, evaluation, &view, pl_theme_get (PL_THEME_LIGHT),
                        (PlRect){0, 0, width, height});
    cairo_t *cr = cairo_create (surface);
    pl_diagram_draw (diagram, cr);
    cairo_destroy (cr);
    evaluating += frame < 0 ? 0 : evaluated - start;
    drawing += frame < 0 ? 0 : clock () - evaluated;
  }
  double ms_per_tick = 1000.0 / CLOCKS_PER_SEC / N_FRAMES;
  printf ("%-13s %4d × %4d: evaluate %5.1f ms, draw %5.1f ms, %4.0f frames a second\n", name, width,
          height, evaluating * ms_per_tick, drawing * ms_per_tick,
          1000 / ((evaluating + drawing) * ms_per_tick));
  cairo_surface_destroy (surface);
}

int
main (void)
{
  for (int moving = TRUE; moving >= FALSE; moving--) {
    puts (moving ? "In a drag" : "At rest");
    measure ("bands", 0, FALSE, moving, 1000, 600);
    measure ("bands", 0, FALSE, moving, 1500, 900);
    measure ("all layers", ~0U, FALSE, moving, 1000, 600);
    measure ("all layers", ~0U, FALSE, moving, 1500, 900);
    measure ("all, 2 groups", ~0U, TRUE, moving, 1500, 900);
  }
  return 0;
}
