#include "render/charts/ring-view.h"

#include "model/network/listing.h"
#include "render/canvas/compass.h"
#include "render/canvas/label.h"
#include "render/canvas/phase-icon.h"
#include "timing/layout.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In font sizes. */
#define RING_HEIGHT 3.9
#define AXIS_HEIGHT 1.5
#define SIDE_MARGIN 0.9
#define LIGHTS_HEIGHT 0.5
#define SMALLEST_ICON 1.2
#define REACH 0.45

static const PlPhasing *
phasing_of (const PlRingView *view)
{
  return pl_project_phasing_at (view->project, view->plan, view->signal);
}

/* How many rings below @ring have phases. */
static int
count_rings_below (const PlPhasing *phasing, int ring)
{
  guint rings = 0;

  for (int phase = 0; (phase = pl_phase_set_next (phasing->used, phase));)
    if (phasing->phases[phase].ring < ring)
      rings |= 1U << phasing->phases[phase].ring;
  return __builtin_popcount (rings);
}

static int
count_rings (const PlRingView *view)
{
  return MAX (1, count_rings_below (phasing_of (view), PL_MAX_RINGS + 1));
}

double
pl_ring_view_height (const PlRingView *view)
{
  return (count_rings (view) * RING_HEIGHT + AXIS_HEIGHT) * view->theme->font_size;
}

typedef struct {
  const PlRingView *view;
  const PlPhasing *phasing;
  PlLayout layout;
  PlRect rings;
  double per_time; /* user units in one PlTime */
} Geometry;

static Geometry
measure (const PlRingView *view)
{
  double em = view->theme->font_size;
  Geometry geometry = {.view = view, .phasing = phasing_of (view), .rings = view->area};
  PlTime length = MAX (view->timing->cycle, 1);

  pl_layout_compute (geometry.phasing, view->timing, &geometry.layout);
  /* Splits that are being typed may outrun the cycle. */
  for (int phase = 0; (phase = pl_phase_set_next (geometry.phasing->used, phase));)
    length = MAX (length, geometry.layout.ends[phase]);
  geometry.rings.x += SIDE_MARGIN * em;
  geometry.rings.width = fmax (1, view->area.width - 2 * SIDE_MARGIN * em);
  geometry.rings.height = fmax (1, view->area.height - AXIS_HEIGHT * em);
  geometry.per_time = geometry.rings.width / length;
  return geometry;
}

static double
x_of (const Geometry *geometry, PlTime time)
{
  return geometry->rings.x + time * geometry->per_time;
}

static PlRect
box_of (const Geometry *geometry, int phase)
{
  double height = geometry->rings.height / count_rings (geometry->view);
  int row = count_rings_below (geometry->phasing, geometry->phasing->phases[phase].ring);
  double x = x_of (geometry, geometry->layout.starts[phase]);

  return (PlRect){x, geometry->rings.y + row * height,
                  x_of (geometry, geometry->layout.ends[phase]) - x, height};
}

PlRect
pl_ring_view_phase_box (const PlRingView *view, int phase)
{
  Geometry geometry = measure (view);

  return box_of (&geometry, phase);
}

double
pl_ring_view_drag_s (const PlRingView *view, double dx)
{
  return dx / measure (view).per_time / PL_SECOND;
}

PlRingHit
pl_ring_view_hit (const PlRingView *view, double x, double y)
{
  Geometry geometry = measure (view);
  PlRingHit hit = {0};

  for (int phase = 0; (phase = pl_phase_set_next (geometry.phasing->used, phase));) {
    PlRect box = box_of (&geometry, phase);
    double reach = fmin (REACH * view->theme->font_size, box.width / 3);
    if (pl_rect_contains ((PlRect){box.x + box.width - reach, box.y, 2 * reach, box.height}, x, y))
      return (PlRingHit){phase, TRUE};
    if (pl_rect_contains (box, x, y))
      hit.phase = phase;
  }
  return hit;
}

static void
draw_lights (const Geometry *geometry, cairo_t *cr, const PlPhase *phase, PlRect box)
{
  const PlTheme *theme = geometry->view->theme;
  double height = LIGHTS_HEIGHT * theme->font_size;
  PlRect strip = {box.x, box.y + box.height - height, box.width, height};
  double lead = fmin (phase->ped_lead * geometry->per_time, box.width);

  pl_fill_rect (cr, strip, theme->red);
  strip.x += lead;
  strip.width = fmax (0, strip.width - lead - phase->all_red * geometry->per_time);
  pl_fill_rect (cr, strip, theme->yellow);
  strip.width = fmax (0, strip.width - phase->yellow * geometry->per_time);
  pl_fill_rect (cr, strip, theme->green);
}

/* Each junction gets the room of the one with the most. */
static int
count_arrows (const PlRingView *view, const GArray *stations, int phase)
{
  int most = 1;

  for (guint i = 0; i < stations->len; i++)
    most = MAX (most, pl_phase_icon_count_approaches (view->project, view->plan,
                                                      g_array_index (stations, PlStation, i).signal,
                                                      phase));
  return most * (int) stations->len;
}

static void
draw_phase (const Geometry *geometry, cairo_t *cr, int number)
{
  const PlRingView *view = geometry->view;
  const PlTheme *theme = view->theme;
  double em = theme->font_size;
  PlRect box = box_of (geometry, number);
  PlLabelStyle style = pl_label_style (theme);
  g_autofree char *name = g_strdup_printf ("Ø%d", number);
  g_autofree char *split =
      g_strdup_printf (_ ("%s s"), pl_time_text (view->timing->splits[number]).text);

  box.height -= 0.25 * em;
  pl_fill_rect (cr, box,
                pl_color_mix (theme->surface, theme->accent, number == view->selected ? 0.25 : 0));
  draw_lights (geometry, cr, &geometry->phasing->phases[number], box);
  pl_stroke_rect (cr, box, theme->muted, theme->line_width);

  PlRect face = pl_rect_inset (box, fmin (0.25 * em, box.width / 10));
  face.height -= LIGHTS_HEIGHT * em;
  double text_width = fmax (pl_label_width (&style, split), pl_label_width (&style, name) * 1.1);
  style.size *= CLAMP (face.width / text_width, 0.6, 1);
  style.max_width = fmax (face.width, 1);
  style.valign = PL_ALIGN_CENTER;
  double middle = face.y + face.height / 2;
  double icon = fmin (face.height, face.width - text_width);
  g_autoptr (GArray) stations = pl_controller_list_stations (
      view->project, pl_project_signal (view->project, view->signal)->controller);
  double icon_width = fmin (icon * count_arrows (view, stations, number),
                            fmax (icon, face.width - text_width - 0.3 * em));
  double gap = CLAMP (face.width - text_width - icon_width, 0, 0.5 * em);
  double x =
      face.x +
      fmax (0, (face.width - text_width - (icon >= SMALLEST_ICON * em ? icon_width + gap : 0)) / 2);
  pl_label_draw (cr, &style, x, middle + 0.6 * style.size, split);
  style.bold = TRUE;
  pl_label_draw (cr, &style, x, middle - 0.6 * style.size, name);
  if (icon >= SMALLEST_ICON * em)
    pl_controller_icon_draw (cr,
                             (PlRect){x + text_width + gap, middle - icon / 2, icon_width, icon},
                             view->project, view->plan, stations, number, theme->ink);
}

static void
draw_barriers (const Geometry *geometry, cairo_t *cr)
{
  const PlTheme *theme = geometry->view->theme;
  PlTime ends[PL_MAX_BARRIERS + 1] = {0};

  for (int phase = 0; (phase = pl_phase_set_next (geometry->phasing->used, phase));) {
    PlTime *end = &ends[geometry->phasing->phases[phase].barrier];
    *end = MAX (*end, geometry->layout.ends[phase]);
  }
  for (int barrier = 0; barrier <= PL_MAX_BARRIERS; barrier++) {
    double x = x_of (geometry, ends[barrier]);
    if (barrier == 0 || ends[barrier] > 0)
      pl_stroke_line (cr, x, geometry->rings.y, x, geometry->rings.y + geometry->rings.height,
                      theme->ink, 2.6 * theme->line_width);
  }
}

/* Marks the point that the offset refers to. */
static void
draw_reference (const Geometry *geometry, cairo_t *cr)
{
  const PlRingView *view = geometry->view;
  double em = view->theme->font_size;
  double x = x_of (geometry, pl_offset_reference_point (geometry->phasing, view->timing));
  double y = geometry->rings.y + geometry->rings.height;
  gboolean at_right = x > geometry->rings.x + geometry->rings.width / 2;
  PlLabelStyle style = {.size = 0.9 * em,
                        .color = view->theme->muted,
                        .align = at_right ? PL_ALIGN_END : PL_ALIGN_START,
                        .valign = PL_ALIGN_CENTER};

  cairo_move_to (cr, x, y + 0.1 * em);
  cairo_rel_line_to (cr, 0.45 * em, 0.9 * em);
  cairo_rel_line_to (cr, -0.9 * em, 0);
  pl_set_color (cr, view->theme->accent);
  cairo_fill (cr);
  pl_label_draw (cr, &style, x + (at_right ? -0.8 : 0.8) * em, y + 0.7 * em,
                 _ ("Offset reference"));
}

static void
draw_north (const Geometry *geometry, cairo_t *cr)
{
  const PlRingView *view = geometry->view;
  PlRect rings = geometry->rings;
  double em = view->theme->font_size;
  gboolean reference_at_right =
      x_of (geometry, pl_offset_reference_point (geometry->phasing, view->timing)) >
      rings.x + rings.width / 2;
  PlTheme small = *view->theme;

  small.font_size *= 0.7;
  pl_compass_draw (cr, &small, 90, reference_at_right ? rings.x + em : rings.x + rings.width - em,
                   rings.y + rings.height + AXIS_HEIGHT * em / 2);
}

void
pl_ring_view_draw (const PlRingView *view, cairo_t *cr)
{
  Geometry geometry = measure (view);

  cairo_save (cr);
  for (int phase = 0; (phase = pl_phase_set_next (geometry.phasing->used, phase));)
    if (view->timing->splits[phase] > 0)
      draw_phase (&geometry, cr, phase);
  draw_barriers (&geometry, cr);
  if (!view->timing->uncoordinated && view->timing->cycle > 0)
    draw_reference (&geometry, cr);
  draw_north (&geometry, cr);
  cairo_restore (cr);
}
