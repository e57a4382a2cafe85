/* The margin with each signal's name, offset and lock. Names that would collide are spread out and
 * tied to their bars by lines. */
#include "render/diagram/private.h"

#include "render/canvas/wording.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

/* In font sizes. */
#define LEADER 1.4
#define LOCK_ROOM 1.1
#define DETAIL_SIZE 0.88
#define TWO_LINES 2.65

static char *
detail_text (const PlDiagram *diagram, int station, PlNameForm form)
{
  const PlTiming *timing = pl_diagram_timing (diagram, station);
  gboolean brief = form == PL_NAMES_ONE_LINE;
  PlText cycle = pl_time_text (timing->cycle);

  if (!diagram->bars[station].valid)
    return g_strdup (brief ? "?" : _ ("Timing does not add up"));
  if (timing->uncoordinated)
    return brief ? g_strdup (_ ("free"))
                 : g_strdup_printf (_ ("Runs free, cycle %s s"), cycle.text);
  PlText offset = pl_time_text (pl_offset_get (
      diagram->plan,
      pl_project_signal (diagram->project, pl_diagram_signal (diagram, station))->controller));
  if (timing->cycle == pl_time_from_seconds (diagram->cycle_s) &&
      pl_diagram_has_one_cycle (diagram))
    return g_strdup_printf (brief ? _ ("%s s") : _ ("Offset %s s"), offset.text);
  /* TRANSLATORS: an offset, and the signal's own cycle. */
  return g_strdup_printf (brief ? _ ("%s of %s s") : _ ("Offset %s s, cycle %s s"), offset.text,
                          cycle.text);
}

static PlLabelStyle
name_style (const PlDiagram *diagram)
{
  return (PlLabelStyle){.size = diagram->names.size,
                        .color = diagram->theme->ink,
                        .bold = diagram->names.form == PL_NAMES_TWO_LINES,
                        .valign = PL_ALIGN_CENTER};
}

static PlLabelStyle
detail_style (const PlDiagram *diagram)
{
  return (PlLabelStyle){.size = DETAIL_SIZE * diagram->names.size,
                        .color = diagram->theme->muted,
                        .valign = PL_ALIGN_CENTER};
}

static gboolean
is_locked (const PlDiagram *diagram, int station)
{
  return pl_diagram_shows (diagram, PL_LAYER_LOCKS) &&
         pl_diagram_timing (diagram, station)->locks != 0;
}

static void
measure (PlDiagram *diagram, double *name_width)
{
  PlLabelStyle name = name_style (diagram);
  PlLabelStyle detail = detail_style (diagram);
  /* Room for the longest offset, or the plot would jump about while one is dragged. */
  double digits = 2 * pl_label_width (&detail, "0");

  *name_width = diagram->names.detail_width = 0;
  for (int station = diagram->first_measured; station <= diagram->last_measured; station++) {
    g_autofree char *text = detail_text (diagram, station, diagram->names.form);
    const char *number = text + strcspn (text, "0123456789");
    double spare = digits * (3 - (int) strspn (number, "0123456789")) / 2;
    diagram->names.detail_width =
        fmax (diagram->names.detail_width, pl_label_width (&detail, text) + (*number ? spare : 0));
    *name_width =
        fmax (*name_width,
              pl_label_width (
                  &name, pl_signal_title (diagram->project, pl_diagram_signal (diagram, station))) +
                  LOCK_ROOM * name.size * is_locked (diagram, station));
  }
}

/* The most room that a run of names @pitch apart would need beyond what its signals span. */
static double
crowding (const PlDiagram *diagram, double v_length, double pitch)
{
  double seen_m = diagram->bars[diagram->n_bars - 1].position_m *
                  (diagram->view.street_to - diagram->view.street_from);
  double excess = 0, most = 0;

  for (const PlBar *bar = diagram->bars + 1; bar < diagram->bars + diagram->n_bars; bar++) {
    excess = fmax (0, excess + pitch - (bar->position_m - bar[-1].position_m) * v_length / seen_m);
    most = fmax (most, excess);
  }
  return most;
}

void
pl_diagram_size_names (PlDiagram *diagram, double v_length)
{
  PlNames *names = &diagram->names;
  double em = diagram->theme->font_size;
  gboolean swapped = diagram->view.swap_axes;
  double in_sight = ceil (diagram->n_bars * (diagram->view.street_to - diagram->view.street_from));
  double room = v_length / fmax (1, in_sight);
  double name_width = 0;

  names->form =
      room >= 3.3 * em && crowding (diagram, v_length, TWO_LINES * em) < 1.1 * TWO_LINES * em
          ? PL_NAMES_TWO_LINES
          : PL_NAMES_ONE_LINE;
  names->size = CLAMP (room / 1.25, 0.75 * em, em);
  measure (diagram, &name_width);

  double width = names->form == PL_NAMES_TWO_LINES ? fmax (name_width, names->detail_width)
                                                   : name_width + em / 2 + names->detail_width;
  names->upright = swapped && names->form == PL_NAMES_TWO_LINES && width + em <= room;
  if (names->upright) {
    names->pitch = width + em;
    names->depth = (TWO_LINES - 0.3 + LEADER) * em;
    return;
  }
  double most = swapped ? 0.28 * diagram->area.height : 0.34 * diagram->area.width;
  /* Smaller names are better than names cut short, which may all begin alike. */
  double shrunk = fmax (0.8 * em, names->size * (most - (LEADER + 0.6) * em) / width);
  if (shrunk < names->size) {
    width = em / 2 + width * shrunk / names->size;
    names->size = shrunk;
    measure (diagram, &name_width);
  }
  names->pitch = names->form == PL_NAMES_TWO_LINES ? TWO_LINES * em : 1.15 * names->size;
  names->depth = fmin (width + (LEADER + 0.1) * em, fmax (most, names->detail_width + 4 * em));
}

/* Less a pitch for each one before it, this is a fit of a rising sequence: pool those that fall. */
void
pl_diagram_spread (double *wanted, int count, double pitch, double low, double high)
{
  g_autofree double *means = g_new (double, count);
  g_autofree int *sizes = g_new (int, count);
  int n_pools = 0;

  for (int i = 0; i < count; i++) {
    double mean = wanted[i] - i * pitch;
    int size = 1;
    while (n_pools > 0 && means[n_pools - 1] > mean) {
      n_pools--;
      mean = (mean * size + means[n_pools] * sizes[n_pools]) / (size + sizes[n_pools]);
      size += sizes[n_pools];
    }
    means[n_pools] = mean;
    sizes[n_pools++] = size;
  }
  for (int pool = 0, i = 0; pool < n_pools; pool++)
    for (int end = i + sizes[pool]; i < end; i++)
      wanted[i] = fmax (low, fmin (means[pool], high - (count - 1) * pitch)) + i * pitch;
}

void
pl_diagram_place_names (PlDiagram *diagram)
{
  PlNames *names = &diagram->names;
  g_autofree double *places = g_new (double, diagram->n_bars);
  double low = names->pitch / 2;
  /* One-line names have a heading above them. */
  double high = diagram->v_length - low - (names->form == PL_NAMES_ONE_LINE ? names->pitch : 0);
  int first = 0, last = diagram->n_bars - 1, count = 0;

  while (first <= last && diagram->bars[first].v < 0)
    first++;
  while (first <= last && diagram->bars[last].v > diagram->v_length)
    last--;
  int room = (int) fmax (1, (high - low) / names->pitch + 1);
  int stride = MAX (1, (last - first + room) / room);
  for (int station = first; station <= last; station += stride)
    places[count++] = diagram->bars[station].v;
  pl_diagram_spread (places, count, names->pitch, low, high);
  names->v = g_renew (double, names->v, diagram->n_bars);
  for (int station = 0; station < diagram->n_bars; station++)
    names->v[station] = NAN;
  for (int i = 0; i < count; i++)
    names->v[first + i * stride] = places[i];
}

/* Solid for a whole signal, hollow for a part of its timing. */
void
pl_paint_lock (cairo_t *cr, const PlTheme *theme, double x, double y, gboolean whole)
{
  double unit = theme->font_size / 12;
  PlRect body = {x - 3.5 * unit, y - 0.5 * unit, 7 * unit, 5 * unit};

  cairo_new_path (cr);
  cairo_move_to (cr, x - 2.2 * unit, body.y);
  cairo_arc (cr, x, y - 2.4 * unit, 2.2 * unit, G_PI, 0);
  cairo_line_to (cr, x + 2.2 * unit, body.y);
  pl_set_color (cr, theme->ink);
  cairo_set_line_width (cr, 1.1 * unit);
  cairo_stroke (cr);
  if (whole)
    pl_fill_rect (cr, body, theme->ink);
  pl_stroke_rect (cr, body, theme->ink, 1.1 * unit);
}

/* Draws a name that ends at the origin, or that is centered under it if the names are upright. */
static void
draw_name (const PlDiagram *diagram, cairo_t *cr, int station)
{
  const PlNames *names = &diagram->names;
  PlLabelStyle name = name_style (diagram);
  PlLabelStyle detail = detail_style (diagram);
  g_autofree char *text = detail_text (diagram, station, names->form);
  double lock = is_locked (diagram, station) ? LOCK_ROOM * name.size : 0;
  double em = diagram->theme->font_size;
  double x = 0, y = 0, detail_y = 0;

  name.align = detail.align = names->upright ? PL_ALIGN_CENTER : PL_ALIGN_END;
  if (names->form == PL_NAMES_TWO_LINES) {
    y = names->upright ? 0.6 * name.size : -0.55 * name.size;
    detail_y = y + 1.18 * name.size;
  } else {
    x = -names->detail_width - em / 2;
  }
  if (!names->upright)
    name.max_width = fmax (1, names->depth - LEADER * em + x - lock);
  if (pl_diagram_signal (diagram, station) == diagram->view.selected) {
    name.color = diagram->theme->accent;
    detail.color = diagram->theme->accent;
  }
  PlRect box =
      pl_label_draw (cr, &name, x + (names->upright ? lock / 2 : 0), y,
                     pl_signal_title (diagram->project, pl_diagram_signal (diagram, station)));
  pl_label_draw (cr, &detail, 0, detail_y, text);
  if (lock > 0)
    pl_paint_lock (cr, diagram->theme, box.x - 0.6 * lock, y,
                   pl_diagram_timing (diagram, station)->locks == PL_KEEP_ALL);
}

static void
enter_margin (const PlDiagram *diagram, cairo_t *cr, double v)
{
  double x = 0, y = 0;

  pl_diagram_to_area (diagram, -LEADER * diagram->theme->font_size, v, &x, &y);
  cairo_save (cr);
  cairo_translate (cr, x, y);
  if (diagram->view.swap_axes && !diagram->names.upright)
    cairo_rotate (cr, -G_PI_2);
}

void
pl_diagram_draw_names (const PlDiagram *diagram, cairo_t *cr)
{
  const PlNames *names = &diagram->names;
  const PlTheme *theme = diagram->theme;
  double heading_v = 0;

  for (int station = 0; station < diagram->n_bars; station++) {
    double x0 = 0, y0 = 0, x1 = 0, y1 = 0;
    if (isnan (names->v[station]))
      continue;
    pl_diagram_to_area (diagram, 0, diagram->bars[station].v, &x0, &y0);
    pl_diagram_to_area (diagram, (0.3 - LEADER) * theme->font_size, names->v[station], &x1, &y1);
    pl_stroke_line (cr, x0, y0, x1, y1, theme->muted, 0.7 * theme->line_width);
    enter_margin (diagram, cr, names->v[station]);
    draw_name (diagram, cr, station);
    cairo_restore (cr);
    heading_v = names->v[station] + 1.1 * names->pitch;
  }
  if (names->form == PL_NAMES_ONE_LINE && heading_v > 0) {
    PlLabelStyle heading = detail_style (diagram);
    heading.align = PL_ALIGN_END;
    heading.bold = TRUE;
    enter_margin (diagram, cr, heading_v);
    pl_label_draw (cr, &heading, 0, 0, _ ("Offset"));
    cairo_restore (cr);
  }
}
