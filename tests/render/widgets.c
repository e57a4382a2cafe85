/* The plots, the ring diagram and text. */
#include "render/canvas/label.h"
#include "render/charts/plot.h"
#include "render/charts/ring-view.h"
#include "support/timed-street.h"

#include <locale.h>
#include <math.h>

static const PlRect area = {10, 20, 400, 240};

static cairo_t *
new_canvas (void)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, 420, 280);
  cairo_t *cr = cairo_create (surface);

  cairo_surface_destroy (surface);
  return cr;
}

static void
test_click_picks_the_nearest_cycle (void)
{
  const PlTheme *theme = pl_theme_get (PL_THEME_LIGHT);
  const PlPlotPoint points[] = {{60, 9, TRUE}, {80, 5, FALSE}, {90, NAN, FALSE}, {120, 7, FALSE}};
  PlCurve curve = {"Cycle", "Delay", points, 4, .chosen = 1, .hovered = 2};
  double x[4], y[4];

  for (int i = 0; i < 4; i++)
    pl_curve_locate (theme, area, &curve, i, &x[i], &y[i]);
  g_assert_cmpfloat_with_epsilon ((x[1] - x[0]) / (x[3] - x[0]), 1 / 3.0, 1e-9);
  g_assert_cmpfloat_with_epsilon (y[3], (y[0] + y[1]) / 2, 1e-9);
  g_assert_cmpfloat (y[0], <, y[1]);
  g_assert_cmpint (pl_curve_hit (theme, area, &curve, x[1] + 5, y[0]), ==, 1);
  g_assert_cmpint (pl_curve_hit (theme, area, &curve, (x[0] + x[3]) / 2, y[1]), ==, 1);
  g_assert_cmpint (pl_curve_hit (theme, area, &curve, x[3], y[1]), ==, 3);
  g_assert_cmpint (pl_curve_hit (theme, area, &curve, x[3], area.y), ==, PL_NONE);
}

static void
test_flat_and_empty_curves_draw (void)
{
  const PlTheme *theme = pl_theme_get (PL_THEME_DARK);
  const PlPlotPoint points[] = {{100, 0, FALSE}, {110, 0, FALSE}};
  cairo_t *cr = new_canvas ();

  for (int count = 0; count <= 2; count++) {
    PlCurve curve = {"Cycle", "Band", points, count, .chosen = 0, .hovered = PL_NONE};
    double x = 0, y = 0;
    pl_curve_draw (cr, theme, area, &curve);
    pl_curve_locate (theme, area, &curve, 0, &x, &y);
    g_assert_cmpint (pl_rect_contains (area, x, y), ==, count > 0);
    g_assert_cmpint (pl_curve_hit (theme, area, &curve, x, y), ==, count > 0 ? 0 : PL_NONE);
  }
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy (cr);
}

/* The columns in which row @y of the picture has the light theme's accent. */
static int
count_accent (cairo_t *cr, int y)
{
  const guint32 *pixels = (const guint32 *) cairo_image_surface_get_data (cairo_get_target (cr));
  int count = 0;

  for (int x = 0; x < 420; x++)
    count += (pixels[y * 420 + x] & 0xFFFFFF) == 0x1C71D8;
  return count;
}

static void
test_day_marks_the_peak_hour (void)
{
  const int starts_min[] = {420, 435, 450, 465, 480, 495, 510, 525};
  const double vehicles[] = {80, 90, 100, 100, 100, 100, 90, 80};
  PlDayCounts counts = {starts_min, vehicles, 8, 15, 450, NULL};
  cairo_t *cr = new_canvas ();

  /* Four of eight bars, less their gaps, on an axis some 340 wide. */
  pl_day_counts_draw (cr, pl_theme_get (PL_THEME_LIGHT), area, &counts);
  g_assert_cmpfloat_with_epsilon (count_accent (cr, 200), 140, 15);
  counts.peak_start_min = PL_NONE;
  pl_day_counts_draw (cr, pl_theme_get (PL_THEME_LIGHT), area, &counts);
  g_assert_cmpint (count_accent (cr, 200), ==, 0);
  cairo_destroy (cr);
}

static void
test_rings_are_to_scale (void)
{
  g_autoptr (PlProject) project = test_timed_street (1);
  PlRingView view = {project,
                     pl_project_current_plan (project),
                     test_timing (project, 0),
                     0,
                     2,
                     pl_theme_get (PL_THEME_LIGHT),
                     area};

  test_timing (project, 0)->positions[5] = 3;
  PlRect first = pl_ring_view_phase_box (&view, 1);
  PlRect through = pl_ring_view_phase_box (&view, 6);
  PlRect lagging = pl_ring_view_phase_box (&view, 5);
  g_assert_cmpfloat_with_epsilon (pl_ring_view_drag_s (&view, through.width), 46, 1e-9);
  g_assert_cmpfloat_with_epsilon (pl_ring_view_drag_s (&view, lagging.x - first.x), 46, 1e-9);
  g_assert_cmpfloat (through.y, >=, first.y + first.height);
  PlRingHit inside = pl_ring_view_hit (&view, lagging.x + lagging.width / 2, lagging.y + 10);
  PlRingHit edge = pl_ring_view_hit (&view, lagging.x + 1, lagging.y + 10);
  g_assert_true (inside.phase == 5 && !inside.at_end);
  g_assert_true (edge.phase == 6 && edge.at_end);
  g_assert_cmpint (pl_ring_view_hit (&view, 0, 0).phase, ==, 0);
}

static void
test_labels_keep_to_their_width (void)
{
  PlLabelStyle style = pl_label_style (pl_theme_get (PL_THEME_LIGHT));
  const char *text = "세종대로 사거리 and a long way beyond";

  g_assert_cmpfloat (pl_label_width (&style, "<b>a</b>"), >, 4 * pl_label_width (&style, "a"));
  style.max_width = 80;
  PlRect cut = pl_label_measure (&style, 0, 0, text);
  style.wrap = TRUE;
  PlRect wrapped = pl_label_measure (&style, 0, 0, text);
  g_assert_cmpfloat (cut.width, <=, 80);
  g_assert_cmpfloat (wrapped.width, <=, 80);
  g_assert_cmpfloat (wrapped.height, >, 2.5 * cut.height);
}

/* Three words of three syllables. Broken anywhere they would fill two lines five syllables wide. */
static void
test_korean_breaks_between_words (void)
{
  PlLabelStyle style = {.size = 10, .wrap = TRUE};
  double syllable = pl_label_width (&style, "신");

  style.max_width = 5.9 * syllable;
  g_assert_cmpfloat (pl_label_measure (&style, 0, 0, "신호등 교차로 통과폭").height, ==,
                     3 * PL_LINE_HEIGHT * 10);
  g_assert_cmpfloat (pl_label_width (&style, "포화교통류율보정계수"), <=, style.max_width);
}

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/widgets/click-picks-the-nearest-cycle", test_click_picks_the_nearest_cycle);
  g_test_add_func ("/widgets/flat-and-empty-curves-draw", test_flat_and_empty_curves_draw);
  g_test_add_func ("/widgets/day-marks-the-peak-hour", test_day_marks_the_peak_hour);
  g_test_add_func ("/widgets/rings-are-to-scale", test_rings_are_to_scale);
  g_test_add_func ("/widgets/labels-keep-to-their-width", test_labels_keep_to_their_width);
  g_test_add_func ("/widgets/korean-breaks-between-words", test_korean_breaks_between_words);
  return g_test_run ();
}
