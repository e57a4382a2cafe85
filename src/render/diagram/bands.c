/* The through bands and their labels. */
#include "render/diagram/private.h"

#include "render/canvas/wording.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Less lets hardly two vehicles through. */
#define USEFUL_BAND_S 4

/* Returns the band's width; 0 also against a one-way street. */
static double
add_band (PlDiagram *diagram, PlDirection direction, int first, int last, gboolean minor)
{
  for (int station = first; station <= last; station++)
    if (diagram->bars[station].through[direction].count == 0)
      return 0;
  PlDrawnBand band = {
      direction, first, last,
      pl_band_between (diagram->project, diagram->plan, diagram->route, direction, first, last),
      minor};
  g_array_append_val (diagram->bands, band);
  return band.band.width_s;
}

static void
add_bands (PlDiagram *diagram, PlDirection direction, const PlStretch *stretch)
{
  gboolean street = pl_diagram_shows (diagram, PL_LAYER_STREET_BANDS);
  gboolean links = pl_diagram_shows (diagram, PL_LAYER_LINK_BANDS);

  if (street && g_str_equal (diagram->plan->method, pl_method_name (PL_METHOD_MULTIBAND))) {
    street = FALSE;
    links = TRUE;
  }
  /* Where no useful band goes all the way, those between neighbors show what progression there is.
   */
  if (street && add_band (diagram, direction, stretch->first, stretch->last, FALSE) < USEFUL_BAND_S)
    links = TRUE;
  if (street && stretch->last == stretch->first + 1)
    return;
  for (int link = stretch->first; links && link < stretch->last; link++)
    add_band (diagram, direction, link, link + 1, street);
}

void
pl_diagram_find_bands (PlDiagram *diagram)
{
  diagram->bands = g_array_new (FALSE, FALSE, sizeof (PlDrawnBand));
  for (guint i = 0; i < diagram->stretches->len; i++) {
    const PlStretch *stretch = &g_array_index (diagram->stretches, PlStretch, i);
    for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++)
      if (stretch->last > stretch->first && !diagram->view.hidden[direction])
        add_bands (diagram, direction, stretch);
  }
}

double
pl_drawn_band_front_s (const PlDiagram *diagram, const PlDrawnBand *band, int station)
{
  int origin = band->direction == PL_OUTBOUND ? band->first : band->last;

  return band->band.start_s + diagram->bars[station].travel_s[band->direction] -
         diagram->bars[origin].travel_s[band->direction];
}

/* The inbound band's edges are dashed, which tells the two apart without color. */
void
pl_paint_band (cairo_t *cr, const PlTheme *theme, PlDirection direction, gboolean minor)
{
  cairo_antialias_t smoothing = cairo_get_antialias (cr);
  double dashes[] = {0.45 * theme->font_size, 0.25 * theme->font_size};

  pl_set_color (cr, pl_color_fade (theme->directions[direction], minor ? 0.15 : 0.22));
  /* Smoothing is most of a fill's cost, and would not show on one so pale. */
  if (pl_theme_has_pixels (theme))
    cairo_set_antialias (cr, CAIRO_ANTIALIAS_NONE);
  cairo_fill_preserve (cr);
  cairo_set_antialias (cr, smoothing);
  if (minor) {
    cairo_new_path (cr);
    return;
  }
  pl_set_color (cr, theme->directions[direction]);
  cairo_set_line_width (cr, theme->line_width);
  cairo_set_dash (cr, dashes, direction == PL_INBOUND ? 2 : 0, 0);
  cairo_stroke (cr);
  cairo_set_dash (cr, NULL, 0, 0);
}

static void
trace_band (const PlDiagram *diagram, cairo_t *cr, const PlDrawnBand *band, double shift_s)
{
  int first = band->first;
  int last = band->last;
  double from_s = diagram->view.start_s - shift_s - band->band.width_s;
  double to_s = diagram->view.start_s - shift_s + diagram->span_s;
  double early_s = band->direction == PL_OUTBOUND ? from_s : to_s;
  double late_s = band->direction == PL_OUTBOUND ? to_s : from_s;
  int sign = pl_direction_sign (band->direction);

  /* Links out of sight would cost time all the same. */
  while (first + 1 < last &&
         sign * (pl_drawn_band_front_s (diagram, band, first + 1) - early_s) < 0)
    first++;
  while (first + 1 < last && sign * (pl_drawn_band_front_s (diagram, band, last - 1) - late_s) > 0)
    last--;
  for (int station = first; station <= last; station++)
    cairo_line_to (cr,
                   pl_diagram_u (diagram, pl_drawn_band_front_s (diagram, band, station) + shift_s),
                   diagram->bars[station].v);
  shift_s += band->band.width_s;
  for (int station = last; station >= first; station--)
    cairo_line_to (cr,
                   pl_diagram_u (diagram, pl_drawn_band_front_s (diagram, band, station) + shift_s),
                   diagram->bars[station].v);
  cairo_close_path (cr);
}

static gboolean
is_in_sight (const PlDiagram *diagram, const PlDrawnBand *band)
{
  return band->band.width_s > 0 && pl_diagram_sees (diagram, band->first, band->last);
}

void
pl_diagram_draw_bands (const PlDiagram *diagram, cairo_t *cr)
{
  for (guint i = 0; i < diagram->bands->len; i++) {
    const PlDrawnBand *band = &g_array_index (diagram->bands, PlDrawnBand, i);
    if (!is_in_sight (diagram, band))
      continue;
    double first_s = pl_drawn_band_front_s (diagram, band, band->first);
    double last_s = pl_drawn_band_front_s (diagram, band, band->last);
    double shift_s = 0;
    int repeats = pl_diagram_repeats (diagram, fmin (first_s, last_s),
                                      fmax (first_s, last_s) + band->band.width_s,
                                      band->band.cycle_s, &shift_s);
    for (int repeat = 0; repeat < repeats; repeat++) {
      cairo_new_sub_path (cr);
      trace_band (diagram, cr, band, shift_s + repeat * band->band.cycle_s);
    }
    pl_paint_band (cr, diagram->theme, band->direction, band->minor);
  }
}

/* The link of @band with the most room in sight, and the middle of that room. */
static int
roomiest_link (const PlDiagram *diagram, const PlDrawnBand *band, double *v, double *room)
{
  int best = band->first;

  *room = -G_MAXDOUBLE;
  for (int link = band->first; link < band->last; link++) {
    double low = fmax (diagram->bars[link].v + diagram->strip, 0);
    double high = fmin (diagram->bars[link + 1].v - diagram->strip, diagram->v_length);
    if (high - low > *room + 1) {
      *room = high - low;
      *v = (low + high) / 2;
      best = link;
    }
  }
  return best;
}

static char *
band_label (const PlDiagram *diagram, const PlDrawnBand *band, gboolean brief)
{
  const PlBar *first = &diagram->bars[band->first];
  const PlBar *last = &diagram->bars[band->last];
  double travel_s = fabs (last->travel_s[band->direction] - first->travel_s[band->direction]);

  if (brief)
    return g_strdup_printf (_ ("%s s"), pl_seconds_text (band->band.width_s).text);
  /* TRANSLATORS: a band's direction, width and speed, as in "EB 31 s at 50 km/h". */
  return g_strdup_printf (
      _ ("%s %s s at %s"), pl_direction_label (diagram->project, band->direction),
      pl_seconds_text (band->band.width_s).text,
      pl_speed_text (diagram->project, (last->position_m - first->position_m) / travel_s).text);
}

gboolean
pl_diagram_has_room (const PlDiagram *diagram, const GArray *taken, PlRect box)
{
  for (guint i = 0; i < taken->len; i++)
    if (pl_rects_overlap (box, g_array_index (taken, PlRect, i)))
      return FALSE;
  return pl_rect_contains (diagram->plot, box.x, box.y) &&
         pl_rect_contains (diagram->plot, box.x + box.width, box.y + box.height);
}

/* Labels one recurrence of @band: outbound an early one, inbound a late one. */
static gboolean
try_label (const PlDiagram *diagram, cairo_t *cr, const PlDrawnBand *band, const char *text,
           GArray *taken)
{
  const PlTheme *theme = diagram->theme;
  PlLabelStyle style = {.size = 0.9 * theme->font_size,
                        .color = pl_color_mix (theme->directions[band->direction], theme->ink, 0.3),
                        .bold = !band->minor,
                        .align = PL_ALIGN_CENTER,
                        .valign = PL_ALIGN_CENTER,
                        .plate = pl_color_fade (theme->background, 0.85)};
  double v = 0, room = 0, shift_s = 0;
  int link = roomiest_link (diagram, band, &v, &room);
  double along = (v - diagram->bars[link].v) / (diagram->bars[link + 1].v - diagram->bars[link].v);
  double middle_s = (1 - along) * pl_drawn_band_front_s (diagram, band, link) +
                    along * pl_drawn_band_front_s (diagram, band, link + 1) +
                    band->band.width_s / 2;
  int repeats = pl_diagram_repeats (diagram, middle_s, middle_s, band->band.cycle_s, &shift_s);

  if (room < (diagram->view.swap_axes ? pl_label_width (&style, text) : 1.2 * style.size))
    return FALSE;
  for (int i = 0; i < repeats; i++) {
    int repeat = band->direction == PL_OUTBOUND ? i : repeats - 1 - i;
    double x = 0, y = 0;
    pl_diagram_to_area (diagram,
                        pl_diagram_u (diagram, middle_s + shift_s + repeat * band->band.cycle_s), v,
                        &x, &y);
    PlRect box = pl_label_measure (&style, x, y, text);
    box = (PlRect){box.x - style.size / 2, box.y, box.width + style.size, box.height};
    if (pl_diagram_has_room (diagram, taken, box)) {
      pl_label_draw (cr, &style, x, y, text);
      g_array_append_val (taken, box);
      return TRUE;
    }
  }
  return FALSE;
}

static void
label_band (const PlDiagram *diagram, cairo_t *cr, const PlDrawnBand *band, GArray *taken)
{
  gboolean one_of_many = band->last == band->first + 1 && diagram->n_bars > 2;
  g_autofree char *full = one_of_many ? NULL : band_label (diagram, band, FALSE);
  g_autofree char *brief = band_label (diagram, band, TRUE);

  if (!full || !try_label (diagram, cr, band, full, taken))
    try_label (diagram, cr, band, brief, taken);
}

void
pl_diagram_draw_band_labels (const PlDiagram *diagram, cairo_t *cr, GArray *taken)
{
  gboolean crowded = pl_diagram_shows (diagram, PL_LAYER_INTERFERENCE);

  /* The bands of the street choose their places first. */
  for (gboolean minor = FALSE; minor <= !crowded; minor++)
    for (guint i = 0; i < diagram->bands->len; i++) {
      const PlDrawnBand *band = &g_array_index (diagram->bands, PlDrawnBand, i);
      if (band->minor == minor && is_in_sight (diagram, band))
        label_band (diagram, cr, band, taken);
    }
}
