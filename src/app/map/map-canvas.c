#include "app/map/map-canvas.h"

#include "app/document/watch.h"
#include "app/map/map-canvas-private.h"
#include "app/map/map-menus.h"
#include "app/map/map-snap.h"
#include "app/widgets/support.h"
#include "edit/network/links.h"
#include "model/control/plan-list.h"
#include "model/control/zones.h"
#include "render/canvas/label.h"
#include "render/canvas/wording.h"
#include "render/map/network-words.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define LEAST_SCALE 0.0005
#define MOST_SCALE 8.0

G_DEFINE_FINAL_TYPE (PlMapCanvas, pl_map_canvas, GTK_TYPE_DRAWING_AREA)

static guint tool_changed;

static gboolean
shows_existing (PlMapCanvas *self)
{
  return self->look.shows_existing && pl_document_get_existing_evaluation (self->document);
}

const PlPlan *
pl_map_canvas_get_plan (PlMapCanvas *self)
{
  const PlPlan *plan = pl_document_get_plan (self->document);

  return shows_existing (self)
             ? pl_project_existing_plan (pl_document_get_project (self->document), plan->period)
             : plan;
}

PlNetworkView
pl_map_canvas_view (PlMapCanvas *self)
{
  const PlProject *project = pl_document_get_project (self->document);
  const PlPlan *plan = pl_map_canvas_get_plan (self);
  int selected = pl_document_get_selected (self->document);
  gboolean shows_zone =
      selected != PL_NONE && (self->look.shows_zone || self->tool == PL_TOOL_ZONE);

  self->theme = pl_widget_theme (GTK_WIDGET (self));
  return (PlNetworkView){
      .project = project,
      .plan = plan,
      .evaluation = shows_existing (self) ? pl_document_get_existing_evaluation (self->document)
                                          : pl_document_get_evaluation (self->document),
      .coloring = self->look.coloring,
      .route = shows_zone ? PL_NONE : project->current_route,
      .zone = shows_zone ? pl_zone_of (plan, pl_project_signal (project, selected)->controller)
                         : PL_NONE,
      .selected = selected,
      .theme = &self->theme,
      .area = pl_widget_area (GTK_WIDGET (self)),
      .center = self->center,
      .scale = self->scale};
}

void
pl_map_canvas_set_center (PlMapCanvas *self, PlBend center)
{
  self->center = center;
  self->placed_by_hand = TRUE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
pl_map_canvas_set_scale (PlMapCanvas *self, double scale, PlMapPoint point)
{
  PlNetworkView view = pl_map_canvas_view (self);
  PlBend fixed = pl_network_view_place (&view, point.x, point.y);

  self->scale = CLAMP (scale, LEAST_SCALE, MOST_SCALE);
  double share = view.scale / self->scale;
  pl_map_canvas_set_center (
      self, (PlBend){fixed.east_m + share * (view.center.east_m - fixed.east_m),
                     fixed.north_m + share * (view.center.north_m - fixed.north_m)});
}

static PlMapPoint
selected_point (const PlNetworkView *view)
{
  return pl_network_view_point (view, pl_place_of_signal (view->project, view->selected));
}

void
pl_map_canvas_zoom (PlMapCanvas *self, double factor)
{
  PlNetworkView view = pl_map_canvas_view (self);
  PlMapPoint point = selected_point (&view);

  pl_map_canvas_set_scale (self, self->scale * factor,
                           pl_rect_contains (pl_network_view_frame (&view), point.x, point.y)
                               ? point
                               : pl_network_view_point (&view, view.center));
}

void
pl_map_canvas_fit (PlMapCanvas *self)
{
  PlNetworkView view = pl_map_canvas_view (self);

  pl_network_view_fit (&view);
  self->scale = view.scale;
  pl_map_canvas_set_center (self, view.center);
  self->placed_by_hand = FALSE;
}

static void
reveal_selected (PlMapCanvas *self)
{
  PlNetworkView view = pl_map_canvas_view (self);
  PlRect inner = pl_rect_inset (pl_network_view_frame (&view), 2 * self->theme.font_size);
  PlMapPoint point = selected_point (&view);

  self->center.east_m += (point.x - CLAMP (point.x, inner.x, inner.x + inner.width)) / self->scale;
  self->center.north_m -=
      (point.y - CLAMP (point.y, inner.y, inner.y + inner.height)) / self->scale;
}

static void
refresh (PlMapCanvas *self)
{
  int selected = pl_document_get_selected (self->document);

  if (self->generation != pl_document_get_generation (self->document)) {
    self->generation = pl_document_get_generation (self->document);
    self->placed_by_hand = FALSE;
    pl_map_canvas_set_tool (self, PL_TOOL_SELECT);
  }
  if (selected == PL_NONE)
    return;
  if (!self->placed_by_hand)
    pl_map_canvas_fit (self);
  else if (!self->pressed && selected != self->revealed)
    reveal_selected (self);
  self->revealed = selected;
  gtk_widget_queue_draw (GTK_WIDGET (self));
  if (self->base)
    return;
  PlNetworkView view = pl_map_canvas_view (self);
  g_autofree char *description = pl_map_describe_signal (&view, selected);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  description, -1);
}

/* The link that letting go would draw, with its length. It is gray if there is no leg for it. */
static void
draw_preview (PlMapCanvas *self, const PlNetworkView *view, cairo_t *cr)
{
  int target = pl_network_view_find_signal (view, self->pointer.x, self->pointer.y);

  if (target == view->selected || (self->dragged ? self->grabbed == PL_NONE : target != PL_NONE))
    return;
  PlBend place =
      target != PL_NONE
          ? pl_place_of_signal (view->project, target)
          : pl_map_snap_new (view, pl_network_view_place (view, self->pointer.x, self->pointer.y));
  PlMapPoint from = selected_point (view), to = pl_network_view_point (view, place);
  double length_m =
      pl_places_distance_m (pl_place_of_signal (view->project, view->selected), place);
  PlLabelStyle style = pl_label_style (view->theme);

  style.color = pl_signal_free_leg_toward (view->project, view->selected, place) != PL_NONE
                    ? view->theme->accent
                    : pl_color_fade (view->theme->muted, 0.6);
  style.plate = view->theme->background;
  style.align = style.valign = PL_ALIGN_CENTER;
  cairo_set_dash (cr, (double[]){8, 5}, 2, 0);
  pl_stroke_line (cr, from.x, from.y, to.x, to.y, style.color, 3);
  cairo_arc (cr, to.x, to.y, 0.6 * style.size, 0, 2 * G_PI);
  cairo_fill (cr);
  pl_label_draw (cr, &style, (from.x + to.x) / 2, (from.y + to.y) / 2,
                 pl_length_text (view->project, length_m).text);
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused)
{
  PlMapCanvas *self = PL_MAP_CANVAS (area);
  PlNetworkView view = pl_map_canvas_view (self);

  pl_network_view_draw (&view, cr);
  if (self->tool == PL_TOOL_DRAW && self->has_pointer && view.selected != PL_NONE)
    draw_preview (self, &view, cr);
}

static void
on_resize (PlMapCanvas *self)
{
  if (!self->placed_by_hand)
    pl_map_canvas_fit (self);
  if (self->popover)
    gtk_popover_present (GTK_POPOVER (self->popover));
}

static gboolean
pl_map_canvas_query_tooltip (GtkWidget *widget, int x, int y, gboolean by_keyboard,
                             GtkTooltip *tooltip)
{
  PlMapCanvas *self = PL_MAP_CANVAS (widget);

  if (by_keyboard || self->pressed || self->tool == PL_TOOL_DRAW)
    return FALSE;
  PlNetworkView view = pl_map_canvas_view (self);
  int signal = pl_network_view_find_signal (&view, x, y);
  int link = pl_network_view_find_link (&view, x, y);
  g_autofree char *text = signal != PL_NONE ? pl_map_describe_signal (&view, signal)
                          : link != PL_NONE ? pl_map_describe_link (&view, link)
                                            : NULL;
  gtk_tooltip_set_text (tooltip, text);
  gtk_tooltip_set_tip_area (tooltip, &(GdkRectangle){x - 8, y - 8, 16, 16});
  return text != NULL;
}

void
pl_map_canvas_pop_up (PlMapCanvas *self)
{
  g_autoptr (GMenu) menu = pl_map_signal_menu_new (self->document);

  reveal_selected (self);
  PlNetworkView view = pl_map_canvas_view (self);
  PlMapPoint point = selected_point (&view);
  g_menu_append_section (menu, NULL, self->menu);
  g_clear_pointer (&self->popover, gtk_widget_unparent);
  self->popover = gtk_popover_menu_new_from_model (G_MENU_MODEL (menu));
  gtk_widget_set_parent (self->popover, GTK_WIDGET (self));
  g_signal_connect_swapped (self->popover, "closed", G_CALLBACK (gtk_widget_grab_focus), self);
  gtk_popover_set_position (GTK_POPOVER (self->popover), GTK_POS_RIGHT);
  gtk_popover_set_pointing_to (GTK_POPOVER (self->popover),
                               &(GdkRectangle){(int) point.x - 8, (int) point.y - 8, 16, 16});
  gtk_popover_popup (GTK_POPOVER (self->popover));
}

void
pl_map_canvas_set_look (PlMapCanvas *self, PlMapLook look)
{
  self->look = look;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

PlMapTool
pl_map_canvas_get_tool (PlMapCanvas *self)
{
  return self->tool;
}

void
pl_map_canvas_set_tool (PlMapCanvas *self, PlMapTool tool)
{
  if (tool == self->tool)
    return;
  self->tool = tool;
  gtk_widget_queue_draw (GTK_WIDGET (self));
  g_signal_emit (self, tool_changed, 0);
}

void
pl_map_canvas_show (PlMapCanvas *self, PlDocument *document, GMenuModel *menu)
{
  self->document = document;
  self->menu = g_object_ref (menu);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self), draw, NULL, NULL);
  g_signal_connect (self, "resize", G_CALLBACK (on_resize), NULL);
  pl_watch_add (pl_watch_document (document, self, G_CALLBACK (refresh)), document,
                "selection-changed");
}

static void
pl_map_canvas_dispose (GObject *object)
{
  PlMapCanvas *self = PL_MAP_CANVAS (object);

  g_clear_pointer (&self->popover, gtk_widget_unparent);
  g_clear_pointer (&self->base, pl_project_unref);
  g_clear_object (&self->menu);
  G_OBJECT_CLASS (pl_map_canvas_parent_class)->dispose (object);
}

static void
pl_map_canvas_class_init (PlMapCanvasClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = pl_map_canvas_dispose;
  widget_class->query_tooltip = pl_map_canvas_query_tooltip;
  gtk_widget_class_set_css_name (widget_class, "picture-area");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  tool_changed = g_signal_new ("tool-changed", PL_TYPE_MAP_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                               NULL, G_TYPE_NONE, 0);
}

static void
pl_map_canvas_init (PlMapCanvas *self)
{
  self->scale = 1;
  g_object_set (self, "focusable", TRUE, "has-tooltip", TRUE, "hexpand", TRUE, "vexpand", TRUE,
                "content-width", 320, "content-height", 240, NULL);
  pl_widget_set_name_for_readers (self, _ ("Map of the network"));
  pl_widget_follow_theme (GTK_WIDGET (self));
}
