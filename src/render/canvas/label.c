#include "render/canvas/label.h"

#include "io/text/text.h"

#include <math.h>
#include <pango/pangocairo.h>
#include <string.h>

/* Named, because the default is a serif and gives Hangul the Japanese face. Windows has no Noto,
 * but the other three in every language. */
#define FONT_FAMILY "Noto Sans CJK KR,Segoe UI,Malgun Gothic,Segoe UI Symbol,Sans"

/* Text is shaped at this one size and scaled, so its width is exactly in proportion to its size. */
#define SHAPING_SIZE 64.0

/* From the top of a line, in font sizes. Centers digits and capitals in the line. */
#define BASELINE 1.01
#define EXTRA_SPACE 0.08

#define MAX_CACHED_LAYOUTS 2000

/* Shaping takes longer than painting, and a diagram shows the same texts frame after frame. */
typedef struct {
  PangoContext *context;
  GHashTable *layouts;
} Shaper;

static void
free_shaper (gpointer data)
{
  Shaper *shaper = data;

  g_hash_table_unref (shaper->layouts);
  g_object_unref (shaper->context);
  g_free (shaper);
}

static Shaper *
get_shaper (void)
{
  static GPrivate key = G_PRIVATE_INIT (free_shaper);
  Shaper *shaper = g_private_get (&key);

  if (shaper)
    return shaper;
  cairo_font_options_t *options = cairo_font_options_create ();
  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  shaper = g_new (Shaper, 1);
  shaper->context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  pango_cairo_context_set_font_options (shaper->context, options);
  pango_context_set_round_glyph_positions (shaper->context, FALSE);
  shaper->layouts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_object_unref);
  cairo_font_options_destroy (options);
  g_private_set (&key, shaper);
  return shaper;
}

/* The font's spaces are so narrow that they vanish where glyphs are moved to whole pixels. */
static void
widen_spaces (PangoAttrList *attributes, const char *text)
{
  for (const char *space = strchr (text, ' '); space; space = strchr (space + 1, ' ')) {
    PangoAttribute *spacing =
        pango_attr_letter_spacing_new ((int) (EXTRA_SPACE * SHAPING_SIZE * PANGO_SCALE));
    spacing->start_index = space - text;
    spacing->end_index = spacing->start_index + 1;
    pango_attr_list_insert (attributes, spacing);
  }
}

static PangoLayout *shape (const char *text, gboolean bold, gboolean wrap, int width);

/* Pango would break Korean between any two syllables. A word wider than the line still must. */
static void
keep_words_whole (PangoAttrList *attributes, const char *text, gboolean bold, int width)
{
  for (const char *at = text; *at; at += strspn (at, " \n")) {
    g_autofree char *word = g_strndup (at, strcspn (at, " \n"));
    int word_width = G_MAXINT;
    if (pl_text_has_hangul (word))
      pango_layout_get_size (shape (word, bold, FALSE, -1), &word_width, NULL);
    if (word_width <= width) {
      PangoAttribute *whole = pango_attr_allow_breaks_new (FALSE);
      whole->start_index = at - text;
      whole->end_index = whole->start_index + strlen (word);
      pango_attr_list_insert (attributes, whole);
    }
    at += strlen (word);
  }
}

/* The layout may be used until the next call. @width is in Pango units, or -1. */
static PangoLayout *
shape (const char *text, gboolean bold, gboolean wrap, int width)
{
  Shaper *shaper = get_shaper ();
  g_autofree char *key = g_strdup_printf ("%d %d %d %s", bold, wrap, width, text);
  PangoLayout *layout = g_hash_table_lookup (shaper->layouts, key);

  if (layout)
    return layout;
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  PangoFontDescription *font = pango_font_description_new ();
  pango_font_description_set_family_static (font, FONT_FAMILY);
  pango_font_description_set_weight (font, bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_font_description_set_absolute_size (font, SHAPING_SIZE * PANGO_SCALE);
  layout = pango_layout_new (shaper->context);
  pango_layout_set_font_description (layout, font);
  pango_font_description_free (font);
  pango_layout_set_auto_dir (layout, FALSE);
  pango_layout_set_width (layout, width);
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_ellipsize (layout, wrap ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END);
  pango_layout_set_text (layout, wrap ? valid : g_strdelimit (valid, "\r\n\t", ' '), -1);
  PangoAttrList *attributes = pango_attr_list_new ();
  widen_spaces (attributes, valid);
  if (wrap && width > 0)
    keep_words_whole (attributes, valid, bold, width);
  pango_layout_set_attributes (layout, attributes);
  pango_attr_list_unref (attributes);
  if (g_hash_table_size (shaper->layouts) >= MAX_CACHED_LAYOUTS)
    g_hash_table_remove_all (shaper->layouts);
  g_hash_table_insert (shaper->layouts, g_steal_pointer (&key), layout);
  return layout;
}

static double
user_units (const PlLabelStyle *style, int pango_units)
{
  return pango_units * style->size / (SHAPING_SIZE * PANGO_SCALE);
}

static double
layout_width (const PlLabelStyle *style, PangoLayout *layout)
{
  int width = 0;

  pango_layout_get_size (layout, &width, NULL);
  return user_units (style, width);
}

static PangoLayout *
fit (const PlLabelStyle *style, const char *text)
{
  PangoLayout *whole = shape (text, style->bold, style->wrap, -1);

  if (style->max_width <= 0 || layout_width (style, whole) <= style->max_width + 1e-6)
    return whole;
  return shape (text, style->bold, style->wrap, (int) (style->max_width / user_units (style, 1)));
}

static PlRect
box_of (const PlLabelStyle *style, PangoLayout *layout, double x, double y)
{
  double width = layout_width (style, layout);
  double height = pango_layout_get_line_count (layout) * PL_LINE_HEIGHT * style->size;

  return (PlRect){x - width * style->align / 2, y - height * style->valign / 2, width, height};
}

PlLabelStyle
pl_label_style (const PlTheme *theme)
{
  return (PlLabelStyle){.size = theme->font_size, .color = theme->ink};
}

PlRect
pl_label_measure (const PlLabelStyle *style, double x, double y, const char *text)
{
  return box_of (style, fit (style, text), x, y);
}

double
pl_label_width (const PlLabelStyle *style, const char *text)
{
  return layout_width (style, fit (style, text));
}

double
pl_label_longest_word (const PlLabelStyle *style, const char *text)
{
  g_auto (GStrv) words = g_strsplit (text, " ", -1);
  double width = 0;

  for (char **word = words; *word; word++)
    width = fmax (width, pl_label_width (style, *word));
  return width;
}

PlRect
pl_label_draw (cairo_t *cr, const PlLabelStyle *style, double x, double y, const char *text)
{
  if (!(style->size > 0))
    return (PlRect){x, y, 0, 0};
  PangoLayout *layout = fit (style, text);
  PlRect box = box_of (style, layout, 0, 0);
  double scale = style->size / SHAPING_SIZE;

  cairo_save (cr);
  cairo_new_path (cr);
  cairo_translate (cr, x, y);
  cairo_rotate (cr, style->angle_rad);
  if (style->plate.alpha > 0) {
    double pad = style->size / 4;
    pl_path_rounded_rect (cr, (PlRect){box.x - pad, box.y, box.width + 2 * pad, box.height}, pad);
    pl_set_color (cr, style->plate);
    cairo_fill (cr);
  }
  pl_set_color (cr, style->color);
  cairo_scale (cr, scale, scale);
  double baseline = box.y + BASELINE * style->size;
  for (GSList *line = pango_layout_get_lines_readonly (layout); line; line = line->next) {
    PangoRectangle extent;
    pango_layout_line_get_extents (line->data, NULL, &extent);
    cairo_move_to (cr, -user_units (style, extent.width) * style->align / 2 / scale,
                   baseline / scale);
    pango_cairo_show_layout_line (cr, line->data);
    baseline += PL_LINE_HEIGHT * style->size;
  }
  cairo_new_path (cr);
  cairo_restore (cr);
  box.x += x;
  box.y += y;
  return box;
}
