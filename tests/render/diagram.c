#include "render/diagram/private.h"
#include "support/timed-street.h"

#include <locale.h>
#include <math.h>
#include <string.h>

#define WIDTH 1000
#define HEIGHT 700

/* A diagram of a project's current plan, drawn on a picture. */
typedef struct {
  PlEvaluation *evaluation;
  PlDiagram *diagram;
  cairo_surface_t *surface;
} Picture;

static void
picture_clear (Picture *picture)
{
  pl_diagram_free (picture->diagram);
  g_clear_pointer (&picture->evaluation, pl_evaluation_free);
  cairo_surface_destroy (picture->surface);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Picture, picture_clear)

static const PlTheme *
light (void)
{
  return pl_theme_get (PL_THEME_LIGHT);
}

static Picture
draw_sized (const PlProject *project, const PlDiagramView *view, int width, int height)
{
  const PlPlan *plan = pl_project_current_plan (project);
  gboolean sound = pl_project_n_signals (project) > 0 && pl_plan_check (project, plan, NULL);
  Picture picture = {sound ? pl_evaluate (project, plan) : NULL, NULL,
                     cairo_image_surface_create (CAIRO_FORMAT_RGB24, width, height)};
  cairo_t *cr = cairo_create (picture.surface);

  picture.diagram = pl_diagram_new (project, plan, picture.evaluation, view, light (),
                                    (PlRect){0, 0, width, height});
  pl_diagram_draw (picture.diagram, cr);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy (cr);
  cairo_surface_flush (picture.surface);
  return picture;
}

static Picture
draw (const PlProject *project, const PlDiagramView *view)
{
  return draw_sized (project, view, WIDTH, HEIGHT);
}

static PlDiagramView
outbound_view (guint layers)
{
  PlDiagramView view = pl_diagram_view_default ();

  view.layers = layers;
  view.hidden[PL_INBOUND] = TRUE;
  view.cycles = 4;
  return view;
}

static gboolean
has_color (const Picture *picture, double x, double y, PlColor color)
{
  const guint32 *pixels = (const guint32 *) cairo_image_surface_get_data (picture->surface);
  guint32 pixel = pixels[(int) y * cairo_image_surface_get_width (picture->surface) + (int) x];

  return fabs (((pixel >> 16) & 0xFF) / 255.0 - color.red) < 0.03 &&
         fabs (((pixel >> 8) & 0xFF) / 255.0 - color.green) < 0.03 &&
         fabs ((pixel & 0xFF) / 255.0 - color.blue) < 0.03;
}

static gboolean
shows_light (const Picture *picture, int signal, PlDirection direction, double time_s,
             PlColor color)
{
  double x = 0, y = 0;

  pl_diagram_locate (picture->diagram, signal, direction, time_s, &x, &y);
  return has_color (picture, x, y, color);
}

/* Whether anything is drawn at @time_s, @share of the way from the first signal to the second. */
static gboolean
is_inked (const Picture *picture, double share, double time_s)
{
  double x0 = 0, y0 = 0, x1 = 0, y1 = 0;

  pl_diagram_locate (picture->diagram, 0, PL_INBOUND, time_s, &x0, &y0);
  pl_diagram_locate (picture->diagram, 1, PL_OUTBOUND, time_s, &x1, &y1);
  return !has_color (picture, x0 + share * (x1 - x0), y0 + share * (y1 - y0), light ()->background);
}

static gboolean
legend_says (const Picture *picture, const char *part)
{
  for (guint i = 0; i < picture->diagram->legend->len; i++)
    if (strstr (g_array_index (picture->diagram->legend, PlLegendKey, i).text, part))
      return TRUE;
  return FALSE;
}

/* On the side of the second signal from which outbound traffic comes, @ems away from its bar. */
static gboolean
shows_before_bar (const Picture *picture, double time_s, double ems, PlColor color)
{
  const PlDiagram *diagram = picture->diagram;
  double x = 0, y = 0;

  pl_diagram_to_area (diagram, pl_diagram_u (diagram, time_s),
                      diagram->bars[1].v - diagram->strip - diagram->left_strip -
                          ems * light ()->font_size,
                      &x, &y);
  return has_color (picture, x, y, color);
}

/* The head comes at 30 s, and with a green from 42 s waits until then. */
static void
test_front_interference_lasts_until_the_green (gconstpointer swapped)
{
  g_autoptr (PlProject) project = test_timed_street (2);
  PlDiagramView view = outbound_view (PL_LAYER_INTERFERENCE | PL_LAYER_LEGEND);
  PlColor dense = pl_color_mix (light ()->background, light ()->directions[PL_OUTBOUND], 0.9);

  view.swap_axes = GPOINTER_TO_INT (swapped);
  test_set_green_start (project, 1, 42);
  g_auto (Picture) picture = draw (project, &view);
  g_assert_false (shows_before_bar (&picture, 127, 0.2, light ()->drive));
  g_assert_true (shows_before_bar (&picture, 132, 0.2, light ()->drive));
  g_assert_true (shows_before_bar (&picture, 140, 0.2, light ()->drive));
  g_assert_false (shows_before_bar (&picture, 145, 0.2, light ()->drive));
  g_assert_false (shows_before_bar (&picture, 227, 2, dense));
  g_assert_true (shows_before_bar (&picture, 233, 2, dense));
  g_assert_true (legend_says (&picture, "Front interference"));
}

static void
test_lights_are_at_their_times (gconstpointer swapped)
{
  g_autoptr (PlProject) project = test_timed_street (2);
  PlDiagramView view = outbound_view (0);

  view.swap_axes = GPOINTER_TO_INT (swapped);
  /* The outbound left lags, so inbound runs 15 s before outbound. */
  test_timing (project, 1)->positions[5] = 3;
  g_auto (Picture) picture = draw (project, &view);
  g_assert_true (shows_light (&picture, 1, PL_OUTBOUND, 28, light ()->red));
  g_assert_true (shows_light (&picture, 1, PL_OUTBOUND, 32, light ()->green));
  g_assert_true (shows_light (&picture, 1, PL_OUTBOUND, 168, light ()->green));
  g_assert_true (shows_light (&picture, 1, PL_OUTBOUND, 72, light ()->yellow));
  g_assert_true (shows_light (&picture, 1, PL_OUTBOUND, 75.5, light ()->red));
  g_assert_true (shows_light (&picture, 1, PL_INBOUND, 17, light ()->green));
  g_assert_true (shows_light (&picture, 1, PL_INBOUND, 65, light ()->red));
}

static void
test_band_crosses_the_cycle_boundary_whole (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);
  PlDiagramView view = outbound_view (PL_LAYER_STREET_BANDS | PL_LAYER_LEGEND);

  test_set_green_start (project, 0, 80);
  test_set_green_start (project, 1, 10);
  g_auto (Picture) picture = draw (project, &view);
  /* A tenth of the way along, it runs from 83 to 123 s. */
  for (int time_s = 85; time_s <= 121; time_s++)
    g_assert_true (is_inked (&picture, 0.1, time_s));
  g_assert_false (is_inked (&picture, 0.1, 80));
  g_assert_false (is_inked (&picture, 0.1, 126));
  g_assert_true (legend_says (&picture, "band 40 s"));
}

static void
test_band_keeps_its_slope_over_a_long_link (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);
  PlDiagramView view = outbound_view (PL_LAYER_STREET_BANDS);

  test_set_link (project, 0, 150 * 15);
  for (int signal = 0; signal < 2; signal++) {
    test_set_splits (project, signal, 8, 36, 8, 8);
    test_set_green_start (project, signal, 30 * signal);
  }
  g_auto (Picture) picture = draw (project, &view);
  /* After 45 of the 150 s it runs from 45 to 75 s; with the travel folded it would be 9 to 39. */
  g_assert_true (is_inked (&picture, 0.3, 50));
  g_assert_true (is_inked (&picture, 0.3, 70));
  g_assert_false (is_inked (&picture, 0.3, 30));
}

static void
test_half_cycle_shows_both_greens (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);
  PlDiagramView view = outbound_view (PL_LAYER_STREET_BANDS | PL_LAYER_LEGEND);

  test_set_splits (project, 0, 15, 56, 14, 35);
  test_set_green_start (project, 0, 30);
  test_set_splits (project, 1, 9, 31, 9, 11);
  test_set_green_start (project, 1, 0);
  g_auto (Picture) picture = draw (project, &view);
  g_assert_true (shows_light (&picture, 1, PL_OUTBOUND, 10, light ()->green));
  g_assert_true (shows_light (&picture, 1, PL_OUTBOUND, 45, light ()->red));
  g_assert_true (shows_light (&picture, 1, PL_OUTBOUND, 70, light ()->green));
  g_assert_true (legend_says (&picture, "band 25 s"));
  g_assert_true (is_inked (&picture, 0.9, 70));
  g_assert_false (is_inked (&picture, 0.9, 130));
}

static void
test_unrelated_cycles_have_no_band (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);
  PlDiagramView view = outbound_view (PL_LAYER_STREET_BANDS | PL_LAYER_LEGEND);

  test_set_splits (project, 1, 15, 46, 14, 15);
  g_auto (Picture) picture = draw (project, &view);
  for (int time_s = 5; time_s < 85; time_s += 5)
    g_assert_false (is_inked (&picture, 0.3, time_s));
  g_assert_true (legend_says (&picture, "not coordinated"));
}

static void
test_groups_have_their_own_bands (void)
{
  g_autoptr (PlProject) project = test_timed_street (4);
  PlDiagramView view = outbound_view (PL_LAYER_STREET_BANDS | PL_LAYER_LEGEND);

  for (int signal = 2; signal < 4; signal++) {
    test_set_splits (project, signal, 15, 36, 14, 15);
    test_set_green_start (project, signal, 30 * signal);
  }
  test_set_cut (project, 2, TRUE);
  g_auto (Picture) picture = draw (project, &view);
  g_assert_true (legend_says (&picture, "bands 30 to 40 s"));
  g_assert_false (legend_says (&picture, "not coordinated"));
}

static void
test_multiband_plan_has_a_band_per_link (void)
{
  g_autoptr (PlProject) project = test_timed_street (3);
  PlDiagramView view = outbound_view (PL_LAYER_STREET_BANDS | PL_LAYER_LEGEND);

  test_set_green_start (project, 2, 85);
  g_auto (Picture) through = draw (project, &view);
  pl_project_edit_current_plan (project)->method = "multiband";
  g_auto (Picture) per_link = draw (project, &view);
  g_assert_true (legend_says (&through, "band 15 s"));
  g_assert_true (legend_says (&per_link, "bands 15 to 40 s"));
  g_assert_false (is_inked (&through, 0.2, 15));
  g_assert_true (is_inked (&per_link, 0.2, 15));
}

static void
test_neighbors_stand_in_for_a_missing_band (void)
{
  g_autoptr (PlProject) project = test_timed_street (3);
  PlDiagramView view = outbound_view (PL_LAYER_STREET_BANDS | PL_LAYER_LEGEND);

  g_auto (Picture) wave = draw_sized (project, &view, 760, HEIGHT);
  test_set_green_start (project, 2, 10);
  g_auto (Picture) broken = draw_sized (project, &view, 760, HEIGHT);
  g_assert_true (legend_says (&broken, "no through band"));
  g_assert_true (is_inked (&broken, 0.2, 20));
  /* The longer legend must not move the bars under a drag. */
  g_assert_cmpmem (&wave.diagram->plot, sizeof (PlRect), &broken.diagram->plot, sizeof (PlRect));
}

static void
test_reference_leaves_the_lights_alone (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);
  PlDiagramView view = outbound_view (0);

  test_phasing (project, 1)->reference = PL_REFERENCE_YELLOW;
  g_auto (Picture) picture = draw (project, &view);
  PlDiagramHit hit = {.kind = PL_HIT_NAME, .signal = 1};
  g_autofree char *text = pl_diagram_describe (picture.diagram, &hit);
  g_assert_true (shows_light (&picture, 1, PL_OUTBOUND, 32, light ()->green));
  g_assert_nonnull (strstr (text, "Offset 70 s"));
  g_assert_nonnull (strstr (text, "EBT: green from 30 to 70 s (40 s), yellow until 74 s"));
}

static void
test_traffic_follows_the_lights (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);
  PlDiagramView queues = outbound_view (PL_LAYER_QUEUES);
  PlDiagramView platoons = outbound_view (PL_LAYER_PLATOONS);
  PlDiagramView vehicles = outbound_view (PL_LAYER_TRAJECTORIES);
  int in_green = 0, in_red = 0;

  /* The platoon arrives from 30 s on, and waits until 75 s. */
  test_set_green_start (project, 1, 75);
  g_auto (Picture) queued = draw (project, &queues);
  g_assert_true (is_inked (&queued, 0.94, 73));
  g_assert_false (is_inked (&queued, 0.94, 114));
  g_assert_false (is_inked (&queued, 0.3, 73));
  g_auto (Picture) shaded = draw (project, &platoons);
  g_assert_true (is_inked (&shaded, 0.05, 110));
  g_assert_false (is_inked (&shaded, 0.05, 194));
  g_auto (Picture) traced = draw (project, &vehicles);
  for (int tenth = 0; tenth < 400; tenth++) {
    in_green += is_inked (&traced, 0.05, 103 + tenth / 10.0);
    in_red += is_inked (&traced, 0.05, 152 + tenth / 10.0);
  }
  g_assert_cmpint (in_green, >, 0);
  g_assert_cmpint (in_red, ==, 0);
}

static void
test_drive_keeps_its_place_in_the_cycle (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);
  PlDiagramView view = outbound_view (PL_LAYER_DRIVES);

  /* 07:30:20 is 20 s into a cycle of 100 s. */
  test_add_drive (project, 7.5 * 3600 + 20);
  g_auto (Picture) picture = draw (project, &view);
  g_assert_true (is_inked (&picture, 0.5, 35));
  g_assert_false (is_inked (&picture, 0.5, 45));
  ((PlDrive *) g_ptr_array_index (project->drives, 0))->clock_shift_s = 10;
  g_auto (Picture) shifted = draw (project, &view);
  g_assert_true (is_inked (&shifted, 0.5, 45));
}

static PlDiagramHit
hit_at (const Picture *picture, int signal, PlDirection direction, double time_s, double outward)
{
  double x = 0, y = 0;

  pl_diagram_locate (picture->diagram, signal, direction, time_s, &x, &y);
  outward *= pl_direction_sign (direction);
  if (picture->diagram->view.swap_axes)
    return pl_diagram_hit (picture->diagram, x - outward, y);
  return pl_diagram_hit (picture->diagram, x, y + outward);
}

static void
test_hits (gconstpointer swapped)
{
  g_autoptr (PlProject) project = test_timed_street (3);
  PlDiagramView view = outbound_view (0);
  static const struct {
    PlDirection direction;
    double time_s, outward;
    PlHitKind kind;
    int phase;
  } cases[] = {
      {PL_OUTBOUND, 150, 0, PL_HIT_BAR, 0},      {PL_OUTBOUND, 130, 0, PL_HIT_BOUNDARY, 1},
      {PL_OUTBOUND, 172, 0, PL_HIT_BOUNDARY, 2}, {PL_INBOUND, 130, 0, PL_HIT_BOUNDARY, 5},
      {PL_INBOUND, 172, 0, PL_HIT_BOUNDARY, 6},  {PL_OUTBOUND, 115, 0, PL_HIT_BOUNDARY, 8},
      {PL_OUTBOUND, 120, 7, PL_HIT_LEFT, 0},     {PL_INBOUND, 120, 7, PL_HIT_LEFT, 0},
      {PL_INBOUND, 195, 7, PL_HIT_BAR, 0},
  };

  view.swap_axes = GPOINTER_TO_INT (swapped);
  g_auto (Picture) picture = draw (project, &view);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    PlDiagramHit hit = hit_at (&picture, 1, cases[i].direction, cases[i].time_s, cases[i].outward);
    g_assert_cmpint (hit.kind, ==, cases[i].kind);
    g_assert_cmpint (hit.signal, ==, 1);
    g_assert_cmpint (hit.direction, ==, cases[i].direction);
    g_assert_cmpint (hit.phase, ==, cases[i].phase);
    g_assert_cmpfloat_with_epsilon (hit.time_s, cases[i].time_s, 1e-6);
  }
  g_assert_cmpint (hit_at (&picture, 1, PL_OUTBOUND, 150, 60).kind, ==, PL_HIT_STREET);
  g_assert_cmpint (hit_at (&picture, 1, PL_OUTBOUND, -15, 0).kind, ==, PL_HIT_NAME);
  g_assert_cmpint (pl_diagram_hit (picture.diagram, -5, -5).kind, ==, PL_HIT_NOTHING);
}

static void
test_hits_on_a_reversed_route_name_signal_and_leg (void)
{
  g_autoptr (PlProject) project = test_timed_street (3);
  GArray *stations = pl_project_edit_route (project, 0)->stations;
  PlDiagramView view = outbound_view (0);

  for (int station = 0; station < 3; station++)
    g_array_index (stations, PlStation, station) =
        (PlStation){2 - station, {PL_LEG_AHEAD, PL_LEG_BEHIND}};
  g_auto (Picture) picture = draw (project, &view);
  /* The third signal's green runs from 60 to 100 s, and phase 6 now serves outbound traffic. */
  PlDiagramHit hit = hit_at (&picture, 2, PL_OUTBOUND, 202, 0);
  g_assert_cmpfloat (hit.position_m, <, 50);
  g_assert_cmpint (hit.signal, ==, 2);
  g_assert_cmpint (hit.leg, ==, PL_LEG_AHEAD);
  g_assert_cmpint (hit.phase, ==, 6);
  g_autofree char *text = pl_diagram_describe (picture.diagram, &hit);
  g_assert_nonnull (strstr (text, "WBT: green from 60 to 0 s"));
}

static void
test_zoom_and_pan_follow_the_pointer (gconstpointer swapped)
{
  g_autoptr (PlProject) project = test_timed_street (4);
  PlDiagramView view = outbound_view (0);

  view.swap_axes = GPOINTER_TO_INT (swapped);
  g_auto (Picture) whole = draw (project, &view);
  PlDiagramHit before = pl_diagram_hit (whole.diagram, 600, 300);
  view = pl_diagram_zoomed (whole.diagram, 600, 300, 2, 2);
  g_auto (Picture) zoomed = draw (project, &view);
  view = pl_diagram_panned (zoomed.diagram, 40, -30);
  g_auto (Picture) panned = draw (project, &view);
  PlDiagramHit after[] = {pl_diagram_hit (zoomed.diagram, 600, 300),
                          pl_diagram_hit (panned.diagram, 640, 270)};

  g_assert_cmpfloat_with_epsilon (pl_diagram_cycles (zoomed.diagram), 2, 1e-9);
  for (gsize i = 0; i < G_N_ELEMENTS (after); i++) {
    g_assert_cmpfloat_with_epsilon (after[i].time_s, before.time_s, 0.01);
    g_assert_cmpfloat_with_epsilon (after[i].position_m, before.position_m, 2);
  }
  g_assert_cmpfloat_with_epsilon (pl_diagram_hit (whole.diagram, 650, 250).time_s - before.time_s,
                                  pl_diagram_drag_s (whole.diagram, 50, -50), 1e-6);
}

/* The mean red of a square of 8 pixels, which evens out the smoothing of lines. */
static double
patch_red (const Picture *picture, int left, int top)
{
  const guint32 *pixels = (const guint32 *) cairo_image_surface_get_data (picture->surface);
  double sum = 0;

  for (int y = top; y < top + 8; y++)
    for (int x = left; x < left + 8; x++)
      sum += (pixels[y * WIDTH + x] >> 16) & 0xFF;
  return sum / 64;
}

static void
test_drag_shows_the_same_picture (gconstpointer swapped)
{
  g_autoptr (PlProject) project = test_timed_street (5);
  PlDiagramView view = pl_diagram_view_default ();

  view.layers = ~0U;
  view.swap_axes = swapped != NULL;
  view.cycles = 3.7;
  view.start_s = -42;
  for (int cycles = 1; cycles <= 2; cycles++) {
    view.moving = FALSE;
    g_auto (Picture) resting = draw (project, &view);
    view.moving = TRUE;
    g_auto (Picture) moving = draw (project, &view);
    double most = 0;
    for (int top = 0; top + 8 <= HEIGHT; top += 8)
      for (int left = 0; left + 8 <= WIDTH; left += 8)
        most = fmax (most, fabs (patch_red (&resting, left, top) - patch_red (&moving, left, top)));
    /* Copies that lie 2 % off make over 100. */
    g_assert_cmpfloat (most, <, 60);
    test_set_splits (project, 3, 15, 66, 14, 25);
    test_set_splits (project, 4, 15, 66, 14, 25);
  }
}

static void
test_crowded_signals_stay_apart (void)
{
  g_autoptr (PlProject) project = test_timed_street (25);
  PlDiagramView view = pl_diagram_view_default ();

  for (int signal = 1; signal < 25; signal++)
    test_set_link (project, signal - 1, signal % 4 ? 91 : 1600);
  g_auto (Picture) picture = draw (project, &view);
  const PlNames *names = &picture.diagram->names;
  for (int signal = 0; signal < 25; signal++) {
    g_assert_true (
        shows_light (&picture, signal, PL_OUTBOUND, 30 * signal % 100 + 20, light ()->green));
    g_assert_cmpint (hit_at (&picture, signal, PL_INBOUND, 50, 0).signal, ==, signal);
    if (signal > 0)
      g_assert_cmpfloat (names->v[signal] - names->v[signal - 1], >=, names->size);
  }
  g_assert_true (legend_says (&picture, "longer than to scale"));
}

static void
test_odd_streets_and_sizes_draw (void)
{
  static const int sizes[][2] = {{1, 1}, {60, 400}, {400, 60}, {500, 400}};
  static const int counts[] = {0, 1, 3};

  for (gsize count = 0; count < G_N_ELEMENTS (counts); count++)
    for (gsize size = 0; size < 2 * G_N_ELEMENTS (sizes); size++) {
      g_autoptr (PlProject) project = test_timed_street (counts[count]);
      PlDiagramView view = pl_diagram_view_default ();
      view.layers = ~0U;
      view.swap_axes = size % 2;
      if (counts[count] == 3) {
        pl_project_edit_signal (project, 0)->name = "=1+1 <b>&%s 세종대로\n\xFF";
        test_set_link (project, 1, 100000);
        test_timing (project, 1)->splits[2] += size % 4 == 0;
      }
      g_auto (Picture) picture =
          draw_sized (project, &view, sizes[size / 2][0], sizes[size / 2][1]);
      PlDiagramHit hit = pl_diagram_hit (picture.diagram, 250, 200);
      g_autofree char *text = pl_diagram_describe (picture.diagram, &hit);
      g_assert_cmpint (text == NULL, ==, hit.kind == PL_HIT_NOTHING);
    }
}

/* Relative luminance and contrast as WCAG defines them. */
static double
luminance (PlColor color)
{
  return 0.2126 * pow ((color.red + 0.055) / 1.055, 2.4) +
         0.7152 * pow ((color.green + 0.055) / 1.055, 2.4) +
         0.0722 * pow ((color.blue + 0.055) / 1.055, 2.4);
}

static double
contrast (PlColor a, PlColor b)
{
  return (fmax (luminance (a), luminance (b)) + 0.05) /
         (fmin (luminance (a), luminance (b)) + 0.05);
}

static void
test_themes_need_no_hue (void)
{
  for (PlThemeKind kind = PL_THEME_LIGHT; kind <= PL_THEME_PRINT; kind++) {
    const PlTheme *theme = pl_theme_get (kind);
    g_assert_cmpfloat (contrast (theme->green, theme->red), >, 2.5);
    g_assert_cmpfloat (contrast (theme->green, theme->yellow), >, 1.5);
    g_assert_cmpfloat (contrast (theme->red, theme->background), >, 2.5);
    g_assert_cmpfloat (contrast (theme->muted, theme->background), >, 4.5);
  }
}

static void
add_both_ways (const char *path, GTestDataFunc test)
{
  g_autofree char *swapped = g_strconcat (path, "-with-swapped-axes", NULL);

  g_test_add_data_func (path, GINT_TO_POINTER (FALSE), test);
  g_test_add_data_func (swapped, GINT_TO_POINTER (TRUE), test);
}

/* Nobody calls the leading lefts of 15 s, so the green that is due at 30 s begins at 15 s. */
static void
test_early_return_comes_before_the_programmed_green (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);
  PlDiagramView view = outbound_view (PL_LAYER_LEGEND);
  PlDemand *demand = pl_project_edit_demand (project, 0, 1);

  test_phasing (project, 1)->control = PL_CONTROL_ACTUATED;
  for (int phase = 1; phase <= 8; phase++)
    test_phasing (project, 1)->phases[phase].recall =
        phase % 4 == 1 ? PL_RECALL_NONE : PL_RECALL_MAXIMUM;
  for (int leg = PL_LEG_BEHIND; leg <= PL_LEG_AHEAD; leg++)
    demand->counts[leg][PL_TURN_LEFT].volume_vph = 0;
  g_auto (Picture) actuated = draw (project, &view);
  g_assert_true (shows_light (&actuated, 1, PL_OUTBOUND, 113, light ()->red));
  g_assert_true (shows_light (&actuated, 1, PL_OUTBOUND, 117, light ()->early_green));
  g_assert_true (shows_light (&actuated, 1, PL_INBOUND, 128, light ()->early_green));
  g_assert_true (shows_light (&actuated, 1, PL_OUTBOUND, 132, light ()->green));
  g_assert_true (shows_light (&actuated, 0, PL_OUTBOUND, 98, light ()->red));
  g_assert_true (legend_says (&actuated, "Early return"));
  g_autofree char *text =
      pl_diagram_describe (actuated.diagram, &(PlDiagramHit){.kind = PL_HIT_NAME, .signal = 1});
  g_assert_nonnull (strstr (text, "EBT: returns 15.0 s early on average, at 15.0 s"));

  /* In a drag it stays as the offset moves, and follows the splits. */
  for (int left_s = 15; left_s <= 20; left_s += 5) {
    g_autoptr (PlProject) dragged = pl_project_copy (project);
    test_set_splits (dragged, 1, left_s, 61 - left_s, 14, 25);
    test_set_green_start (dragged, 1, 60);
    g_autoptr (PlDiagram) next =
        pl_diagram_new_after (actuated.diagram, dragged, pl_project_current_plan (dragged), NULL,
                              &view, light (), actuated.diagram->area);
    g_assert_cmpfloat_with_epsilon (next->bars[1].early_s[PL_OUTBOUND][0], left_s, 0.05);
  }

  project->settings.pretimed = TRUE;
  g_auto (Picture) pretimed = draw (project, &view);
  g_assert_true (shows_light (&pretimed, 1, PL_OUTBOUND, 128, light ()->red));
  g_assert_false (legend_says (&pretimed, "Early return"));
}

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  add_both_ways ("/diagram/lights-are-at-their-times", test_lights_are_at_their_times);
  add_both_ways ("/diagram/drag-shows-the-same-picture", test_drag_shows_the_same_picture);
  add_both_ways ("/diagram/hits", test_hits);
  add_both_ways ("/diagram/zoom-and-pan-follow-the-pointer", test_zoom_and_pan_follow_the_pointer);
  g_test_add_func ("/diagram/band-crosses-the-cycle-boundary-whole",
                   test_band_crosses_the_cycle_boundary_whole);
  g_test_add_func ("/diagram/band-keeps-its-slope-over-a-long-link",
                   test_band_keeps_its_slope_over_a_long_link);
  g_test_add_func ("/diagram/half-cycle-shows-both-greens", test_half_cycle_shows_both_greens);
  g_test_add_func ("/diagram/unrelated-cycles-have-no-band", test_unrelated_cycles_have_no_band);
  g_test_add_func ("/diagram/groups-have-their-own-bands", test_groups_have_their_own_bands);
  g_test_add_func ("/diagram/multiband-plan-has-a-band-per-link",
                   test_multiband_plan_has_a_band_per_link);
  g_test_add_func ("/diagram/reference-leaves-the-lights-alone",
                   test_reference_leaves_the_lights_alone);
  g_test_add_func ("/diagram/traffic-follows-the-lights", test_traffic_follows_the_lights);
  g_test_add_func ("/diagram/crowded-signals-stay-apart", test_crowded_signals_stay_apart);
  g_test_add_func ("/diagram/odd-streets-and-sizes-draw", test_odd_streets_and_sizes_draw);
  g_test_add_func ("/diagram/themes-need-no-hue", test_themes_need_no_hue);
  g_test_add_func ("/diagram/drive-keeps-its-place-in-the-cycle",
                   test_drive_keeps_its_place_in_the_cycle);
  g_test_add_func ("/diagram/neighbors-stand-in-for-a-missing-band",
                   test_neighbors_stand_in_for_a_missing_band);
  g_test_add_func ("/diagram/hits-on-a-reversed-route-name-signal-and-leg",
                   test_hits_on_a_reversed_route_name_signal_and_leg);
  g_test_add_func ("/diagram/early-return-comes-before-the-programmed-green",
                   test_early_return_comes_before_the_programmed_green);
  g_test_add_data_func ("/diagram/front-interference/time-across", GINT_TO_POINTER (FALSE),
                        test_front_interference_lasts_until_the_green);
  g_test_add_data_func ("/diagram/front-interference/time-up", GINT_TO_POINTER (TRUE),
                        test_front_interference_lasts_until_the_green);
  return g_test_run ();
}
