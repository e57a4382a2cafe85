/* The legend lists only what the diagram shows, and says why a band is missing. */
#include "render/diagram/private.h"

#include "model/control/faults.h"
#include "model/control/zones.h"
#include "model/street/routes.h"
#include "model/street/titles.h"
#include "render/canvas/wording.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In font sizes. */
#define SIZE 0.88
#define SWATCH 1.6
#define LINE 1.45

static void
clear_key (gpointer key)
{
  g_free (((PlLegendKey *) key)->text);
}

static void
add_key (PlDiagram *diagram, PlKeyKind kind, PlDirection direction, const char *text)
{
  PlLegendKey key = {kind, direction, g_strdup (text), 0, 0};

  g_array_append_val (diagram->legend, key);
}

static void
add_band_key (PlDiagram *diagram, PlDirection direction, gboolean fullest)
{
  g_autofree char *title = pl_direction_title (diagram->project, direction);
  g_autofree char *text = NULL;
  double narrowest_s = INFINITY, widest_s = -1;

  for (guint i = 0; i < diagram->bands->len; i++) {
    const PlDrawnBand *band = &g_array_index (diagram->bands, PlDrawnBand, i);
    if (band->direction == direction && !band->minor) {
      narrowest_s = fmin (narrowest_s, band->band.width_s);
      widest_s = fmax (widest_s, band->band.width_s);
    }
  }
  if (widest_s < 0)
    return;
  /* TRANSLATORS: in these three, the first is a direction such as "Outbound (EB)". */
  if (widest_s == 0 || fullest)
    text = g_strdup_printf (_ ("%s: no through band"), title);
  else if (widest_s - narrowest_s < 0.05)
    text = g_strdup_printf (_ ("%s band %s s"), title, pl_seconds_text (widest_s).text);
  else
    text = g_strdup_printf (_ ("%s bands %s to %s s"), title, pl_seconds_text (narrowest_s).text,
                            pl_seconds_text (widest_s).text);
  add_key (diagram, widest_s > 0 ? PL_KEY_BAND : PL_KEY_LINK_BAND, direction, text);
}

static void
add_light_keys (PlDiagram *diagram)
{
  gboolean lefts = FALSE;

  for (const PlBar *bar = diagram->bars; bar < diagram->bars + diagram->n_bars; bar++)
    lefts |= bar->left[PL_OUTBOUND].count > 0 || bar->left[PL_INBOUND].count > 0;
  if (pl_diagram_has_early_returns (diagram)) {
    add_key (diagram, PL_KEY_EARLY_GREEN, 0, _ ("Early return"));
    add_key (diagram, PL_KEY_GREEN, 0, _ ("Programmed green"));
  } else {
    add_key (diagram, PL_KEY_GREEN, 0, _ ("Green"));
  }
  add_key (diagram, PL_KEY_YELLOW, 0, _ ("Yellow"));
  add_key (diagram, PL_KEY_RED, 0, _ ("Red"));
  if (lefts)
    add_key (diagram, PL_KEY_LEFT, 0, _ ("Protected left"));
}

static void
add_interference_keys (PlDiagram *diagram, PlDirection shown)
{
  add_key (diagram, PL_KEY_DENSE_HEAD, shown, _ ("Arrival rate: dense head"));
  add_key (diagram, PL_KEY_THIN_TAIL, shown, _ ("Thin tail"));
  add_key (diagram, PL_KEY_TURNING_IN, shown, _ ("Turning in"));
  add_key (diagram, PL_KEY_PLATOON_END, shown, _ ("Ends of the platoon"));
  add_key (diagram, PL_KEY_FRONT_INTERFERENCE, shown, _ ("Front interference: the head waits"));
  add_key (diagram, PL_KEY_REAR_INTERFERENCE, shown, _ ("Rear interference: the tail is cut off"));
}

static void
add_layer_keys (PlDiagram *diagram)
{
  PlDirection shown = diagram->view.hidden[PL_OUTBOUND] ? PL_INBOUND : PL_OUTBOUND;
  gboolean whole_locks = FALSE, part_locks = FALSE;

  for (int station = 0; station < diagram->n_bars; station++) {
    guint locks = pl_diagram_timing (diagram, station)->locks;
    whole_locks |= locks == PL_KEEP_ALL;
    part_locks |= locks != 0 && locks != PL_KEEP_ALL;
  }
  if (pl_diagram_shows (diagram, PL_LAYER_PLATOONS))
    add_key (diagram, PL_KEY_PLATOON, shown, _ ("Flow, up to saturation"));
  if (pl_diagram_shows (diagram, PL_LAYER_QUEUES))
    add_key (diagram, PL_KEY_QUEUE, shown, _ ("Mean queue"));
  if (pl_diagram_shows (diagram, PL_LAYER_TRAJECTORIES))
    add_key (diagram, PL_KEY_TRAJECTORY, shown, _ ("Vehicle"));
  if (pl_diagram_shows (diagram, PL_LAYER_INTERFERENCE))
    add_interference_keys (diagram, shown);
  if (diagram->runs && diagram->runs->len > 0)
    add_key (diagram, PL_KEY_DRIVE, shown, _ ("Recorded drive"));
  if (pl_diagram_shows (diagram, PL_LAYER_LOCKS) && whole_locks)
    add_key (diagram, PL_KEY_LOCK, shown, _ ("Locked"));
  if (pl_diagram_shows (diagram, PL_LAYER_LOCKS) && part_locks)
    add_key (diagram, PL_KEY_PART_LOCK, shown, _ ("Partly locked"));
}

/* Elsewhere a bar is the light of through traffic. */
static void
add_corner_note (PlDiagram *diagram, PlStation station)
{
  const PlSignal *signal = pl_project_signal (diagram->project, station.signal);
  g_autoptr (GString) turns = g_string_new (NULL);

  for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    int turn = pl_station_turn (diagram->project, station, direction);
    if (turn != PL_NONE)
      g_string_append_printf (turns, "%s%s", turns->len ? ", " : "",
                              pl_movement_title (signal, station.legs[direction], turn).text);
  }
  /* TRANSLATORS: a signal's name, and movements such as "EBL, SBR". */
  g_autofree char *text =
      g_strdup_printf (_ ("The route turns at %s, whose bar shows %s."),
                       pl_signal_title (diagram->project, station.signal), turns->str);
  if (turns->len > 0)
    add_key (diagram, PL_KEY_NOTE, 0, text);
}

static void
add_notes (PlDiagram *diagram, gboolean fullest)
{
  gboolean uncoordinated = FALSE, needs_repair = FALSE, minor_bands = FALSE;

  for (guint i = 0; i < diagram->bands->len; i++)
    minor_bands |= g_array_index (diagram->bands, PlDrawnBand, i).minor;
  for (int station = 0; station < diagram->n_bars; station++)
    needs_repair |= pl_signal_needs_repair (diagram->project, diagram->plan,
                                            diagram->bars[station].station.signal);
  for (guint i = 1; i < diagram->stretches->len; i++)
    uncoordinated |=
        !pl_route_is_cut_before (diagram->project, diagram->plan, diagram->route,
                                 g_array_index (diagram->stretches, PlStretch, i).first);
  add_key (diagram, PL_KEY_NOTE, 0,
           diagram->view.swap_axes
               ? _ ("Each bar shows outbound on its left, inbound on its right.")
               : _ ("Each bar shows outbound below, inbound above."));
  for (int station = diagram->first_measured; station <= diagram->last_measured; station++)
    if (pl_station_is_corner (diagram->bars[station].station))
      add_corner_note (diagram, diagram->bars[station].station);
  if (pl_diagram_shows (diagram, PL_LAYER_SECONDS))
    add_key (diagram, PL_KEY_NOTE, 0, _ ("On the bars: programmed seconds of green and red."));
  if (pl_diagram_phases_depth (diagram) > 0)
    add_key (diagram, PL_KEY_NOTE, 0,
             _ ("Beside them: both rings’ splits in order, with north up."));
  if (minor_bands || (fullest && diagram->bands->len > 0))
    add_key (diagram, PL_KEY_NOTE, 0, _ ("Pale bands join neighbors only."));
  if (needs_repair)
    add_key (diagram, PL_KEY_NOTE, 0, _ ("No band runs through a signal that needs repair."));
  else if (uncoordinated)
    add_key (diagram, PL_KEY_NOTE, 0,
             _ ("Signals that share no cycle are not coordinated, and no band joins them."));
  if (diagram->stretched)
    add_key (diagram, PL_KEY_NOTE, 0, _ ("The shortest links are drawn longer than to scale."));
}

static PlLabelStyle
key_style (const PlDiagram *diagram, const PlLegendKey *key)
{
  double em = diagram->theme->font_size;

  return (PlLabelStyle){.size = SIZE * em,
                        .color =
                            key->kind == PL_KEY_NOTE ? diagram->theme->muted : diagram->theme->ink,
                        .valign = PL_ALIGN_CENTER,
                        .max_width = fmax (em, diagram->area.width - (SWATCH + 2) * em)};
}

static double
swatch_room (const PlDiagram *diagram, const PlLegendKey *key)
{
  return key->kind == PL_KEY_NOTE ? 0 : (SWATCH + 0.4) * diagram->theme->font_size;
}

/* Sets the keys in lines, and returns where the last line is. */
static double
flow_keys (PlDiagram *diagram)
{
  double em = diagram->theme->font_size;
  double x = 0, y = 0;

  for (guint i = 0; i < diagram->legend->len; i++) {
    PlLegendKey *key = &g_array_index (diagram->legend, PlLegendKey, i);
    PlLabelStyle style = key_style (diagram, key);
    double width = swatch_room (diagram, key) + pl_label_width (&style, key->text);
    if (x > 0 && x + width > diagram->area.width - 2 * em) {
      x = 0;
      y += LINE * em;
    }
    key->x = x;
    key->y = y;
    x += width + 1.1 * em;
  }
  return y;
}

/* With @fullest, the keys are as long as any offsets could make them. */
static void
fill_legend (PlDiagram *diagram, gboolean fullest)
{
  g_array_set_size (diagram->legend, 0);
  add_light_keys (diagram);
  add_band_key (diagram, PL_OUTBOUND, fullest);
  add_band_key (diagram, PL_INBOUND, fullest);
  add_layer_keys (diagram);
  add_notes (diagram, fullest);
}

void
pl_diagram_make_legend (PlDiagram *diagram)
{
  double last_line = 0;

  g_clear_pointer (&diagram->legend, g_array_unref);
  diagram->legend = g_array_new (FALSE, FALSE, sizeof (PlLegendKey));
  g_array_set_clear_func (diagram->legend, clear_key);
  if (!pl_diagram_shows (diagram, PL_LAYER_LEGEND))
    return;
  /* Bands come and go in a drag, which must not make the plot jump. */
  for (int fullest = TRUE; fullest >= FALSE; fullest--) {
    fill_legend (diagram, fullest);
    last_line = fmax (last_line, flow_keys (diagram));
  }
  diagram->legend_height = last_line + (LINE + 0.2) * diagram->theme->font_size;
}

static void
draw_fade (cairo_t *cr, PlRect box, PlColor color)
{
  const int n_steps = 5;

  for (int step = 0; step < n_steps; step++)
    pl_fill_rect (
        cr, (PlRect){box.x + step * box.width / n_steps, box.y, box.width / n_steps, box.height},
        pl_color_fade (color, 0.66 * (step + 1) / n_steps));
}

static void
draw_swatch (const PlTheme *theme, cairo_t *cr, const PlLegendKey *key, PlRect box)
{
  const PlColor lights[] = {theme->green, theme->yellow, theme->red, theme->early_green};
  PlRect strip = {box.x, box.y + box.height / 5, box.width, box.height * 3 / 5};
  double right = box.x + box.width;
  double bottom = box.y + box.height;

  switch (key->kind) {
  case PL_KEY_GREEN:
  case PL_KEY_YELLOW:
  case PL_KEY_RED:
  case PL_KEY_EARLY_GREEN:
    pl_fill_rect (cr, strip, lights[key->kind - PL_KEY_GREEN]);
    break;
  case PL_KEY_LEFT:
    pl_paint_left (cr, theme, strip);
    break;
  case PL_KEY_BAND:
  case PL_KEY_LINK_BAND:
    cairo_rectangle (cr, box.x, box.y, box.width, box.height);
    pl_paint_band (cr, theme, key->direction, key->kind == PL_KEY_LINK_BAND);
    break;
  case PL_KEY_PLATOON:
    draw_fade (cr, box, theme->directions[key->direction]);
    break;
  case PL_KEY_QUEUE:
    cairo_move_to (cr, box.x, box.y);
    cairo_line_to (cr, box.x + 0.7 * box.width, bottom);
    cairo_line_to (cr, right, box.y);
    pl_paint_queue (cr, theme, key->direction);
    break;
  case PL_KEY_TRAJECTORY:
    pl_stroke_line (cr, box.x, bottom, right, box.y, theme->directions[key->direction],
                    theme->line_width);
    break;
  case PL_KEY_DENSE_HEAD:
  case PL_KEY_THIN_TAIL:
  case PL_KEY_TURNING_IN:
    cairo_rectangle (cr, box.x, bottom, box.width,
                     -box.height / (1 + key->kind - PL_KEY_DENSE_HEAD));
    pl_paint_arrivals (cr, theme, key->direction, (int) key->kind - PL_KEY_DENSE_HEAD);
    break;
  case PL_KEY_PLATOON_END:
    cairo_move_to (cr, box.x, bottom);
    cairo_line_to (cr, right, box.y);
    pl_paint_platoon_end (cr, theme, key->direction);
    break;
  case PL_KEY_FRONT_INTERFERENCE:
  case PL_KEY_REAR_INTERFERENCE:
    cairo_rectangle (cr, strip.x, strip.y, strip.width, strip.height);
    pl_paint_interference (cr, theme, key->kind == PL_KEY_FRONT_INTERFERENCE);
    break;
  case PL_KEY_DRIVE:
    pl_stroke_line (cr, box.x, bottom, right, box.y, theme->drive, 2.2 * theme->line_width);
    break;
  case PL_KEY_LOCK:
  case PL_KEY_PART_LOCK:
    pl_paint_lock (cr, theme, right - box.width / 4, box.y + box.height / 2,
                   key->kind == PL_KEY_LOCK);
    break;
  case PL_KEY_NOTE:
    break;
  }
}

void
pl_diagram_draw_legend (const PlDiagram *diagram, cairo_t *cr)
{
  double em = diagram->theme->font_size;
  double top = diagram->area.y + diagram->area.height - diagram->legend_height + 0.4 * em;

  for (guint i = 0; i < diagram->legend->len; i++) {
    const PlLegendKey *key = &g_array_index (diagram->legend, PlLegendKey, i);
    PlLabelStyle style = key_style (diagram, key);
    double x = diagram->area.x + em + key->x;
    draw_swatch (diagram->theme, cr, key,
                 (PlRect){x, top + key->y - 0.4 * em, SWATCH * em, 0.8 * em});
    pl_label_draw (cr, &style, x + swatch_room (diagram, key), top + key->y, key->text);
  }
}
