/* The map of a network: its scale, and which color lies where. */
#include "edit/geometry/course.h"
#include "edit/streets.h"
#include "render/map/network-legend.h"
#include "render/map/network-words.h"

#include <math.h>
#include <string.h>

#define WIDTH 800
#define HEIGHT 600

static const PlRect area = {0, 0, WIDTH, HEIGHT};

static cairo_surface_t *
paint (const PlNetworkView *view)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
  cairo_t *cr = cairo_create (surface);

  pl_network_view_draw (view, cr);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy (cr);
  cairo_surface_flush (surface);
  return surface;
}

static void
assert_grade_at (cairo_surface_t *surface, double x, double y, int grade)
{
  PlColor color = pl_map_grade_color (pl_theme_get (PL_THEME_LIGHT), grade);
  guint32 pixel = ((const guint32 *) (const void *) cairo_image_surface_get_data (
      surface))[(int) y * WIDTH + (int) x];

  g_assert_cmpuint (pixel >> 16 & 0xFF, ==, lround (255 * color.red));
  g_assert_cmpuint (pixel >> 8 & 0xFF, ==, lround (255 * color.green));
}

static void
test_it_is_to_scale_with_north_up (void)
{
  g_autoptr (PlProject) project = test_ladder_new (PL_PRACTICE_US);
  PlNetworkView view = pl_network_view_make (project, pl_project_current_plan (project), NULL,
                                             pl_theme_get (PL_THEME_LIGHT), area);
  PlMapPoint southwest = pl_network_view_point (&view, (PlBend){0, 0});
  PlMapPoint northeast = pl_network_view_point (&view, (PlBend){800, 300});

  g_assert_cmpfloat_with_epsilon ((northeast.x - southwest.x) / (southwest.y - northeast.y),
                                  8.0 / 3, 1e-9);
  g_assert_cmpfloat (southwest.x, >, 0);
  g_assert_cmpfloat (northeast.x, <, WIDTH);
  g_assert_cmpfloat (northeast.x - southwest.x, >, WIDTH / 2.0);
  g_assert_cmpint (pl_network_view_find_signal (&view, northeast.x - 3, northeast.y + 3), ==, 5);
  g_assert_cmpint (pl_network_view_find_signal (&view, northeast.x - 40, northeast.y), ==, PL_NONE);
  g_assert_cmpfloat_with_epsilon (pl_network_view_place (&view, northeast.x, northeast.y).north_m,
                                  300, 1e-9);
}

static void
test_a_link_follows_its_bends (void)
{
  g_autoptr (PlProject) project = test_ladder_new (PL_PRACTICE_US);

  pl_link_set_course (project, 0, PL_LEG_AHEAD, &(PlCourse){3, {{0, 0}, {200, -900}, {400, 0}}});
  PlNetworkView view = pl_network_view_make (project, pl_project_current_plan (project), NULL,
                                             pl_theme_get (PL_THEME_LIGHT), area);
  PlMapPoint bend = pl_network_view_point (&view, (PlBend){200, -900});
  PlMapPoint chord = pl_network_view_point (&view, (PlBend){200, 0});

  g_assert_cmpint (pl_network_view_find_link (&view, bend.x, bend.y), ==, 0);
  g_assert_cmpint (pl_network_view_find_link (&view, chord.x, chord.y), ==, PL_NONE);
}

/* Eastbound traffic keeps to the south side, and has the color of the approach that it reaches. */
static void
test_each_direction_has_its_own_color (void)
{
  g_autoptr (PlProject) project = test_ladder_new (PL_PRACTICE_US);
  g_autoptr (PlEvaluation) evaluation = pl_evaluate (project, pl_project_current_plan (project));
  PlNetworkView view = pl_network_view_make (project, pl_project_current_plan (project), evaluation,
                                             pl_theme_get (PL_THEME_LIGHT), area);
  PlSignalResult *results = &g_array_index (evaluation->signals, PlSignalResult, 0);
  PlMapPoint middle = pl_network_view_point (&view, (PlBend){200, 0});
  PlMapPoint signal = pl_network_view_point (&view, (PlBend){400, 0});

  results[1].approaches[PL_LEG_BEHIND] = (PlMeasures){.flow_vph = 1, .v_c = 0.65, .los = "FF"};
  results[0].approaches[PL_LEG_AHEAD] = (PlMeasures){.flow_vph = 1, .v_c = 0.95, .los = "A"};
  results[1].all.los = "D";
  for (view.coloring = PL_MAP_DELAY; view.coloring <= PL_MAP_V_C; view.coloring++) {
    cairo_surface_t *surface = paint (&view);
    assert_grade_at (surface, middle.x, middle.y + 2.7, view.coloring == PL_MAP_DELAY ? 5 : 1);
    assert_grade_at (surface, middle.x, middle.y - 2.7, view.coloring == PL_MAP_DELAY ? 0 : 4);
    assert_grade_at (surface, signal.x - 8, signal.y, 3);
    cairo_surface_destroy (surface);
  }
}

static void
test_a_signal_without_a_count_is_marked (void)
{
  g_autoptr (PlProject) project = test_ladder_new (PL_PRACTICE_US);
  int ink[2] = {0};

  for (int marked = FALSE; marked <= TRUE; marked++) {
    pl_project_edit_period (project, 0)->has_counts = marked;
    PlNetworkView view = pl_network_view_make (project, pl_project_current_plan (project), NULL,
                                               pl_theme_get (PL_THEME_LIGHT), area);
    g_autofree char *words = pl_map_describe_signal (&view, 0);
    PlMapPoint at = pl_network_view_point (&view, (PlBend){0, 0});
    cairo_surface_t *surface = paint (&view);
    const guint32 *pixels = (const guint32 *) (const void *) cairo_image_surface_get_data (surface);
    /* To the southwest, away from its name. */
    for (int y = (int) at.y; y < (int) at.y + 20; y++)
      for (int x = (int) at.x - 20; x < (int) at.x; x++)
        ink[marked] += pixels[y * WIDTH + x] >> 24 == 0xFF && (pixels[y * WIDTH + x] & 0xFF) < 0x50;
    g_assert_cmpint (strstr (words, "(no count)") != NULL, ==, marked);
    cairo_surface_destroy (surface);
  }
  g_assert_cmpint (ink[TRUE], >, ink[FALSE] + 5);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/map/is-to-scale-with-north-up", test_it_is_to_scale_with_north_up);
  g_test_add_func ("/map/a-link-follows-its-bends", test_a_link_follows_its_bends);
  g_test_add_func ("/map/each-direction-has-its-own-color", test_each_direction_has_its_own_color);
  g_test_add_func ("/map/a-signal-without-a-count-is-marked",
                   test_a_signal_without_a_count_is_marked);
  return g_test_run ();
}
