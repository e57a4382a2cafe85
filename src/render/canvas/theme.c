#include "render/canvas/theme.h"

#include <math.h>

#define RGB(hex)                                                                                   \
  {                                                                                                \
    ((hex) >> 16) / 255.0, (((hex) >> 8) & 0xFF) / 255.0, (0xFF & (hex)) / 255.0, 1                \
  }

#define ON_WHITE                                                                                   \
  .background = RGB (0xFFFFFF), .surface = RGB (0xF1F3F5), .ink = RGB (0x1E2429),                  \
  .muted = RGB (0x5C6670), .grid = RGB (0xDADEE3), .accent = RGB (0x1C71D8),                       \
  .better = RGB (0x0B7350), .worse = RGB (0xB3261E), .road = RGB (0x646C75),                       \
  .road_marking = RGB (0xFFFFFF), .green = RGB (0x4CC79A), .early_green = RGB (0xBDEBD9),          \
  .yellow = RGB (0xFFE14D), .red = RGB (0xA81E24), .directions = {RGB (0x1565C0), RGB (0xC2620A)}, \
  .drive = RGB (0x7B2D9E)

static const PlTheme themes[] = {
    [PL_THEME_LIGHT] = {.font_size = 13, .line_width = 1, ON_WHITE},
    [PL_THEME_PRINT] = {.font_size = 8, .line_width = 0.5, ON_WHITE},
    [PL_THEME_DARK] = {.font_size = 13,
                       .line_width = 1,
                       .background = RGB (0x1E1E1E),
                       .surface = RGB (0x2D2F32),
                       .ink = RGB (0xF0F1F2),
                       .muted = RGB (0xA5ACB3),
                       .grid = RGB (0x3A3D41),
                       .accent = RGB (0x78AEED),
                       .better = RGB (0x6FDCAA),
                       .worse = RGB (0xFF8A80),
                       .road = RGB (0x4A5057),
                       .road_marking = RGB (0xF0F1F2),
                       .green = RGB (0x4CC79A),
                       .early_green = RGB (0xC8F2E1),
                       .yellow = RGB (0xFFE96E),
                       .red = RGB (0xC0303A),
                       .directions = {RGB (0x6FB1FA), RGB (0xF5A54A)},
                       .drive = RGB (0xDDA0F5)},
};

const PlTheme *
pl_theme_get (PlThemeKind kind)
{
  return &themes[kind];
}

PlColor
pl_color_fade (PlColor color, double alpha)
{
  color.alpha *= alpha;
  return color;
}

PlColor
pl_color_mix (PlColor from, PlColor to, double share)
{
  return (PlColor){
      from.red + share * (to.red - from.red), from.green + share * (to.green - from.green),
      from.blue + share * (to.blue - from.blue), from.alpha + share * (to.alpha - from.alpha)};
}

void
pl_set_color (cairo_t *cr, PlColor color)
{
  cairo_set_source_rgba (cr, color.red, color.green, color.blue, color.alpha);
}

void
pl_fill_rect (cairo_t *cr, PlRect rect, PlColor color)
{
  pl_set_color (cr, color);
  cairo_rectangle (cr, rect.x, rect.y, rect.width, rect.height);
  cairo_fill (cr);
}

void
pl_stroke_rect (cairo_t *cr, PlRect rect, PlColor color, double width)
{
  pl_set_color (cr, color);
  cairo_set_line_width (cr, width);
  cairo_rectangle (cr, rect.x, rect.y, rect.width, rect.height);
  cairo_stroke (cr);
}

void
pl_stroke_line (cairo_t *cr, double x0, double y0, double x1, double y1, PlColor color,
                double width)
{
  pl_set_color (cr, color);
  cairo_set_line_width (cr, width);
  cairo_move_to (cr, x0, y0);
  cairo_line_to (cr, x1, y1);
  cairo_stroke (cr);
}

void
pl_path_rounded_rect (cairo_t *cr, PlRect rect, double radius)
{
  double r = fmax (0, fmin (radius, fmin (rect.width, rect.height) / 2));
  double right = rect.x + rect.width;
  double bottom = rect.y + rect.height;

  cairo_new_sub_path (cr);
  cairo_arc (cr, right - r, rect.y + r, r, -G_PI_2, 0);
  cairo_arc (cr, right - r, bottom - r, r, 0, G_PI_2);
  cairo_arc (cr, rect.x + r, bottom - r, r, G_PI_2, G_PI);
  cairo_arc (cr, rect.x + r, rect.y + r, r, G_PI, 3 * G_PI_2);
  cairo_close_path (cr);
}

gboolean
pl_rect_contains (PlRect rect, double x, double y)
{
  return x >= rect.x && x <= rect.x + rect.width && y >= rect.y && y <= rect.y + rect.height;
}

gboolean
pl_rects_overlap (PlRect a, PlRect b)
{
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

PlRect
pl_rect_inset (PlRect rect, double margin)
{
  return (PlRect){rect.x + margin, rect.y + margin, rect.width - 2 * margin,
                  rect.height - 2 * margin};
}
