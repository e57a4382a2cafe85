/* What one frame of a drag costs with 25 signals: an evaluation, a layout and the painting.
 * And the same in a grid of 243, with a pan on its map. */
#include "edit/network/links.h"
#include "edit/street.h"
#include "eval/measures/evaluator.h"
#include "render/diagram/diagram.h"
#include "render/map/network-view.h"
#include "support/goal.h"
#include "support/timed-street.h"

#include <stdlib.h>

#define N_FRAMES 50
/* A drag keeps up with the screen, and the full picture follows it without a wait that is felt. */
#define DRAG_GOAL_MS (1000.0 / 60)
#define LAYERED_DRAG_GOAL_MS (1000.0 / 30)
#define REST_GOAL_MS 150

static int
compare_times (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

static void
measure (const char *name, guint layers, gboolean cut, gboolean moving, int width, int height)
{
  g_autoptr (PlProject) project = test_timed_street (25);
  const PlPlan *plan = pl_project_current_plan (project);
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
  PlDiagramView view = pl_diagram_view_default ();
  double frames_s[N_FRAMES];

  view.layers |= layers;
  view.moving = moving;
  /* Signals 50 s apart have wide bands both ways, which are the most work to paint. */
  for (int signal = 1; signal < 25; signal++) {
    test_set_link (project, signal - 1, 750);
    test_set_green_start (project, signal, 50 * signal);
  }
  /* Actuated controllers are run for the evaluation, and again for their early returns. */
  for (int signal = 0; signal < 25; signal++)
    test_phasing (project, signal)->control = PL_CONTROL_ACTUATED;
  /* With two cycles, less of the picture repeats. */
  for (int signal = 15; cut && signal < 25; signal++) {
    test_set_splits (project, signal, 15, 56, 14, 25);
    test_set_green_start (project, signal, 50 * signal);
  }
  test_set_cut (project, 15, cut);
  for (int frame = 0; frame < N_FRAMES; frame++) {
    test_set_green_start (project, 12, frame % 10);
    TestStopwatch stopwatch = test_stopwatch_start ();
    g_autoptr (PlEvaluation) evaluation = pl_evaluate (project, plan);
    g_autoptr (PlDiagram) diagram =
        pl_diagram_new (project, plan, evaluation, &view, pl_theme_get (PL_THEME_LIGHT),
                        (PlRect){0, 0, width, height});
    cairo_t *cr = cairo_create (surface);
    pl_diagram_draw (diagram, cr);
    cairo_destroy (cr);
    frames_s[frame] = test_stopwatch_read_s (stopwatch);
  }
  double drag_goal_ms = layers ? LAYERED_DRAG_GOAL_MS : DRAG_GOAL_MS;
  qsort (frames_s, N_FRAMES, sizeof *frames_s, compare_times);
  g_autofree char *what = g_strdup_printf ("median frame, %s, %d by %d", name, width, height);
  test_goal_at_most (what, 1000 * frames_s[N_FRAMES / 2], moving ? drag_goal_ms : REST_GOAL_MS,
                     "ms");
  cairo_surface_destroy (surface);
}

static void
time_frames (gconstpointer data)
{
  gboolean moving = GPOINTER_TO_INT (data);

  measure ("bands", 0, FALSE, moving, 1000, 600);
  measure ("bands", 0, FALSE, moving, 1500, 900);
  measure ("all layers", ~0U, FALSE, moving, 1000, 600);
  measure ("all layers", ~0U, FALSE, moving, 1500, 900);
  measure ("all, 2 groups", ~0U, TRUE, moving, 1500, 900);
}

/* Its routes are nine streets of 27 signals, the first of them chosen, and those across them. */
static PlProject *
make_grid (void)
{
  PlProject *project = pl_project_new ();

  for (int signal = 0; signal < 9 * 27; signal++) {
    int row = signal / 27, column = signal % 27;
    if (row == 0)
      pl_edit_append_signal (project, 400, NULL);
    else
      pl_edit_draw_street (project, signal - 27, (PlBend){400.0 * column, 600.0 * row}, NULL);
    g_assert_true (row == 0 || column == 0 ||
                   pl_edit_join_signals (project, signal - 1, signal, NULL));
  }
  project->current_route = 0;
  return project;
}

static void
report_median (const char *what, double *frames_s)
{
  qsort (frames_s, N_FRAMES, sizeof *frames_s, compare_times);
  test_goal_at_most (what, 1000 * frames_s[N_FRAMES / 2], DRAG_GOAL_MS, "ms");
}

static void
time_network_frames (void)
{
  g_autoptr (PlProject) project = make_grid ();
  g_autoptr (PlEvaluator) evaluator = pl_evaluator_new ();
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, 1500, 900);
  const PlTheme *theme = pl_theme_get (PL_THEME_LIGHT);
  PlDiagramView view = pl_diagram_view_default ();
  PlRect area = {0, 0, 1500, 900};
  cairo_t *cr = cairo_create (surface);
  double drags_s[N_FRAMES], pans_s[2][N_FRAMES];
  g_autoptr (PlDiagram) before = NULL;

  view.moving = TRUE;
  for (int frame = 0; frame < N_FRAMES; frame++) {
    g_autoptr (PlProject) moved = pl_project_copy (project);
    PlPlan *plan = pl_project_edit_current_plan (moved);
    pl_plan_edit_timing (plan, 12)->start = frame * PL_SECOND;
    TestStopwatch stopwatch = test_stopwatch_start ();
    g_autoptr (PlEvaluation) evaluation = pl_evaluator_run (evaluator, moved, plan);
    PlDiagram *diagram = pl_diagram_new_after (before, moved, plan, evaluation, &view, theme, area);
    pl_diagram_draw (diagram, cr);
    drags_s[frame] = test_stopwatch_read_s (stopwatch);
    pl_diagram_free (before);
    before = diagram;
    PlNetworkView map = pl_network_view_make (moved, plan, evaluation, theme, area);
    map.center.east_m += 10 * frame;
    for (int zoomed = 0; zoomed < 2; zoomed++) {
      map.scale *= zoomed ? 2.5 : 1;
      stopwatch = test_stopwatch_start ();
      pl_network_view_draw (&map, cr);
      pans_s[zoomed][frame] = test_stopwatch_read_s (stopwatch);
    }
  }
  report_median ("median frame, a drag among 243 signals", drags_s);
  report_median ("median frame, their whole map", pans_s[0]);
  report_median ("median frame, a part of it with names", pans_s[1]);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_set_nonfatal_assertions (); /* go on past a missed goal */
  g_test_add_data_func ("/frame-rate/in-a-drag", GINT_TO_POINTER (TRUE), time_frames);
  g_test_add_data_func ("/frame-rate/at-rest", GINT_TO_POINTER (FALSE), time_frames);
  g_test_add_func ("/frame-rate/in-a-network", time_network_frames);
  return g_test_run ();
}
