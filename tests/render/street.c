/* The plan view, the junction picture and the arrows. */
#include "edit/street.h"
#include "edit/geometry/legs.h"
#include "model/street/bound.h"
#include "render/canvas/compass.h"
#include "render/canvas/phase-icon.h"
#include "render/map/junction-view.h"
#include "render/map/street-view.h"
#include "support/parts.h"

#define WIDTH 1000
#define HEIGHT 400

static PlProject *
new_street (int count)
{
  PlProject *project = pl_project_new ();

  for (int signal = 0; signal < count; signal++)
    g_assert_cmpint (pl_edit_append_signal (project, signal % 2 ? 300 : 600, NULL), ==, signal);
  return project;
}

static cairo_t *
new_canvas (void)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_A8, WIDTH, HEIGHT);
  cairo_t *cr = cairo_create (surface);

  cairo_surface_destroy (surface);
  return cr;
}

static int
count_ink (cairo_t *cr, int left, int top, int right, int bottom)
{
  cairo_surface_t *surface = cairo_get_target (cr);
  int count = 0;

  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_surface_flush (surface);
  for (int y = top; y < bottom; y++)
    for (int x = left; x < right; x++)
      count += cairo_image_surface_get_data (
                   surface)[y * cairo_image_surface_get_stride (surface) + x] > 0;
  return count;
}

static PlStreetView
fitted_view (const PlProject *project)
{
  PlStreetView view = {project, .last = pl_project_n_signals (project) - 1, .selected = 0,
                       .theme = pl_theme_get (PL_THEME_LIGHT), .area = {0, 0, WIDTH, 230}};

  pl_street_view_fit (&view);
  return view;
}

static PlStreetHit
hit_middle (const PlStreetView *view, PlStreetPart part, int signal)
{
  PlRect box = pl_street_view_box (view, part, signal);
  return pl_street_view_hit (view, box.x + box.width / 2, box.y + box.height / 2);
}

static void
test_street_is_to_scale_and_can_be_hit (void)
{
  g_autoptr (PlProject) project = new_street (3);
  PlStreetView view = fitted_view (project);
  PlRect second_link = pl_street_view_box (&view, PL_STREET_SPACING, 2);

  g_assert_cmpfloat_with_epsilon (
      second_link.width / pl_street_view_box (&view, PL_STREET_SPACING, 1).width, 2, 1e-9);
  for (PlStreetPart part = PL_STREET_SIGNAL; part <= PL_STREET_SPACING; part++)
    for (int signal = 1; signal < 3; signal++) {
      g_assert_cmpint (hit_middle (&view, part, signal).part, ==, part);
      g_assert_cmpint (hit_middle (&view, part, signal).signal, ==, signal);
    }
  PlStreetHit road = pl_street_view_hit (&view, second_link.x + second_link.width / 2, 115);
  g_assert_cmpint (road.part, ==, PL_STREET_ROAD);
  g_assert_cmpfloat_with_epsilon (road.position_m, 600, 1e-6);
}

static void
test_any_street_stays_in_its_area (void)
{
  const int counts[] = {1, 2, 25, 200};

  for (gsize i = 0; i < G_N_ELEMENTS (counts); i++) {
    g_autoptr (PlProject) project = new_street (counts[i]);
    cairo_t *cr = new_canvas ();
    pl_edit_add_leg (project, 0, NULL);
    PlStreetView view = fitted_view (project);
    pl_street_view_draw (&view, cr);
    g_assert_cmpint (count_ink (cr, WIDTH / 2, 115, WIDTH / 2 + 50, 116), ==, 50);
    g_assert_cmpint (count_ink (cr, 0, 230, WIDTH, HEIGHT), ==, 0);
    cairo_destroy (cr);
  }
}

static void
assert_boxes_apart (const PlJunctionView *view)
{
  for (int i = 0; i < PL_MAX_LEGS * PL_N_TURNS; i++) {
    PlRect box = pl_junction_view_box (view, i / PL_N_TURNS, i % PL_N_TURNS);
    g_assert_true ((box.width > 0) == pl_project_signal (view->project, view->signal)
                                          ->legs[i / PL_N_TURNS]
                                          .movements[i % PL_N_TURNS]
                                          .exists);
    if (box.width <= 0)
      continue;
    g_assert_true (pl_rect_contains (view->area, box.x, box.y));
    g_assert_true (pl_rect_contains (view->area, box.x + box.width, box.y + box.height));
    g_assert_cmpint (pl_junction_view_hit (view, box.x + 1, box.y + 1), ==, i / PL_N_TURNS);
    for (int other = 0; other < i; other++)
      g_assert_false (pl_rects_overlap (
          box, pl_junction_view_box (view, other / PL_N_TURNS, other % PL_N_TURNS)));
  }
}

static void
test_volume_boxes_never_overlap (void)
{
  g_autoptr (PlProject) project = new_street (1);
  PlJunctionView view = {project,         0, NULL, PL_NONE, pl_theme_get (PL_THEME_LIGHT),
                         {0, 0, 440, 380}};

  pl_edit_set_leg_use (project, 0, PL_LEG_LEFT, PL_LEG_USE_NONE, NULL);
  for (int legs = 3; legs <= 6; legs++) {
    assert_boxes_apart (&view);
    pl_edit_add_leg (project, 0, NULL);
  }
}

static void
test_six_legs_fit_their_least_height (void)
{
  g_autoptr (PlProject) project = new_street (1);
  PlJunctionView view = {project, 0, .selected_leg = PL_NONE,
                         .theme = pl_theme_get (PL_THEME_LIGHT), .area = {0, 0, 440, 1}};

  pl_edit_add_leg (project, 0, NULL);
  pl_edit_add_leg (project, 0, NULL);
  view.area.height = pl_junction_view_least_height (&view);
  assert_boxes_apart (&view);
}

/* Traffic bound north arrives from the bottom, whichever way the street runs. */
static void
test_north_is_up (void)
{
  static const char *const headings[] = {"EB", "NB", "WB", "SB", "NE"};

  for (gsize i = 0; i < G_N_ELEMENTS (headings); i++) {
    g_autoptr (PlProject) project = new_street (1);
    PlJunctionView view = {project,         0, NULL, PL_NONE, pl_theme_get (PL_THEME_LIGHT),
                           {0, 0, 440, 380}};
    pl_edit_set_heading (project, headings[i]);
    assert_boxes_apart (&view);
    for (int leg = 0; leg < PL_LEG_EXTRA; leg++) {
      const char *label = pl_project_signal (project, 0)->legs[leg].label;
      PlRect box = pl_junction_view_box (&view, leg, PL_TURN_THROUGH);
      g_assert_cmpint (box.y > 250, ==, label[0] == 'N');
      g_assert_cmpint (box.x < 110, ==, strchr (label, 'E') != NULL);
    }
  }
}

/* In phase 2 both ways move; a wide icon gives each a half, with nothing across the middle. */
static void
test_approaches_stand_side_by_side (void)
{
  g_autoptr (PlProject) project = new_street (1);
  const PlPlan *plan = pl_project_current_plan (project);
  cairo_t *cr = new_canvas ();

  test_phases (project, 0, PL_LEG_AHEAD, PL_TURN_THROUGH)->protected_phases =
      test_phases (project, 0, PL_LEG_BEHIND, PL_TURN_THROUGH)->protected_phases;
  g_assert_cmpint (pl_phase_icon_count_approaches (project, plan, 0, 2), ==, 2);
  pl_phase_icon_draw (cr, (PlRect){0, 0, 200, 100}, project, plan, 0, 2, (PlColor){0, 0, 0, 1});
  g_assert_cmpint (count_ink (cr, 0, 0, 30, 100), >, 50);
  g_assert_cmpint (count_ink (cr, 170, 0, 200, 100), >, 50);
  g_assert_cmpint (count_ink (cr, 99, 0, 101, 100), ==, 0);
  cairo_destroy (cr);
}

/* Phase 5 is the outbound left: it comes from the left of the picture and ends at its top. */
static void
test_left_arrow_bends_to_the_left (void)
{
  g_autoptr (PlProject) project = new_street (1);
  cairo_t *cr = new_canvas ();

  pl_phase_icon_draw (cr, (PlRect){0, 0, 100, 100}, project, pl_project_current_plan (project), 0,
                      5, (PlColor){0, 0, 0, 1});
  g_assert_cmpint (count_ink (cr, 0, 50, 30, 100), >, 50);
  g_assert_cmpint (count_ink (cr, 50, 0, 100, 40), >, 50);
  g_assert_cmpint (count_ink (cr, 0, 0, 50, 40) + count_ink (cr, 50, 75, 100, 100), ==, 0);
  cairo_destroy (cr);
}

static void
name_approaches (PlProject *project, int signal, const char *outbound)
{
  PlLeg *legs = pl_project_edit_signal (project, signal)->legs;

  for (int leg = 0; leg < PL_LEG_EXTRA; leg++)
    legs[leg].label = pl_compass_label (
        outbound, pl_station_leg_angle_deg (project, pl_project_station (project, signal), leg));
}

/* Driving northwest, north lies an eighth of a turn to the right. */
static void
test_north_changes_only_where_the_street_turns (void)
{
  static const char *const names[] = {"NW", "NB", "WB", "NW", "WB", "NW", "EB"};
  g_autoptr (PlProject) project = new_street (G_N_ELEMENTS (names));

  for (int signal = 0; signal < (int) G_N_ELEMENTS (names); signal++)
    name_approaches (project, signal, names[signal]);
  for (int signal = 0; signal < 6; signal++)
    g_assert_cmpfloat (pl_compass_north_deg (project, signal), ==, -45);
  g_assert_cmpfloat (pl_compass_north_deg (project, 6), ==, 90);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/street/to-scale", test_street_is_to_scale_and_can_be_hit);
  g_test_add_func ("/street/stays-in-area", test_any_street_stays_in_its_area);
  g_test_add_func ("/street/volume-boxes", test_volume_boxes_never_overlap);
  g_test_add_func ("/street/six-legs", test_six_legs_fit_their_least_height);
  g_test_add_func ("/street/side-by-side", test_approaches_stand_side_by_side);
  g_test_add_func ("/street/left-arrow", test_left_arrow_bends_to_the_left);
  g_test_add_func ("/street/north-changes-only-where-the-street-turns",
                   test_north_changes_only_where_the_street_turns);
  g_test_add_func ("/street/north-is-up", test_north_is_up);
  return g_test_run ();
}
