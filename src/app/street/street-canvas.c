#include "app/street/street-canvas.h"

#include "app/cells/cell-control.h"
#include "app/street/street-canvas-private.h"
#include "app/widgets/support.h"
#include "model/defaults.h"
#include "model/street/arterial.h"
#include "model/street/routes.h"
#include "render/canvas/label.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define LEAST_SCALE 0.002
#define MOST_SCALE 12.0

/* In font sizes: how far apart signals at the usual spacing are drawn on a short street. */
#define DRAWING_ROOM 17.0
#define MARGIN 7.5

G_DEFINE_FINAL_TYPE (PlStreetCanvas, pl_street_canvas, GTK_TYPE_DRAWING_AREA)

PlStreetView
pl_street_canvas_view (PlStreetCanvas *self)
{
  const PlProject *project = pl_document_get_project (self->document);

  self->theme = pl_widget_theme (GTK_WIDGET (self));
  PlStreetView view = {.project = project,
                       .period = pl_project_current_plan (project)->period,
                       .last = pl_route_n_stations (pl_project_arterial (project)) - 1,
                       .selected = pl_document_get_selected (self->document),
                       .problems = self->base ? NULL : pl_document_get_problems (self->document),
                       .theme = &self->theme,
                       .area = pl_widget_area (GTK_WIDGET (self)),
                       .origin_x = self->origin_x,
                       .scale = self->scale};
  view.area.height -= 0.8 * self->theme.font_size; /* for the scrollbar */
  if (*project->map_credit)
    view.area.height -= 0.6 * self->theme.font_size; /* the credit shares that strip */
  return view;
}

static double
street_length_m (const PlStreetView *view)
{
  return pl_route_position_m (view->project, pl_project_arterial (view->project),
                              MAX (view->last, 0));
}

/* The adjustment covers the street, and whatever else is in sight. */
static void
update_adjustment (PlStreetCanvas *self)
{
  PlStreetView view = pl_street_canvas_view (self);
  double margin = (MARGIN - 0.5) * self->theme.font_size;
  double value = -self->origin_x;

  self->scrolling = TRUE;
  gtk_adjustment_configure (
      self->adjustment, value, fmin (-margin, value),
      fmax (street_length_m (&view) * self->scale + margin, value + view.area.width), 40,
      0.8 * view.area.width, view.area.width);
  self->scrolling = FALSE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
pl_street_canvas_set_origin (PlStreetCanvas *self, double origin_x)
{
  PlStreetView view = pl_street_canvas_view (self);
  double margin = 3 * self->theme.font_size;

  self->origin_x = fmin (fmax (origin_x, margin - street_length_m (&view) * self->scale),
                         view.area.width - margin);
  self->placed_by_hand = TRUE;
  update_adjustment (self);
}

void
pl_street_canvas_set_scale (PlStreetCanvas *self, double scale, double x)
{
  double position_m = (x - self->origin_x) / self->scale;

  self->scale = CLAMP (scale, LEAST_SCALE, MOST_SCALE);
  pl_street_canvas_set_origin (self, x - position_m * self->scale);
}

void
pl_street_canvas_zoom (PlStreetCanvas *self, double factor)
{
  PlStreetView view = pl_street_canvas_view (self);
  double x =
      view.origin_x + pl_route_position_m (view.project, pl_project_arterial (view.project),
                                           MAX (pl_document_get_station (self->document), 0)) *
                          view.scale;

  pl_street_canvas_set_scale (self, self->scale * factor,
                              x > 0 && x < view.area.width ? x : view.area.width / 2);
}

void
pl_street_canvas_fit (PlStreetCanvas *self)
{
  PlStreetView view = pl_street_canvas_view (self);

  pl_street_view_fit (&view);
  self->scale = view.scale;
  pl_street_canvas_set_origin (self, view.origin_x);
}

static double
shortest_link_m (const PlStreetView *view)
{
  const PlRoute *route = pl_project_arterial (view->project);
  double shortest_m = INFINITY;

  for (int link = 0; link < view->last; link++)
    shortest_m =
        fmin (shortest_m, pl_route_road (view->project, route, link, PL_OUTBOUND)->length_m);
  return shortest_m;
}

/* A short street leaves room to draw on, and a long one is not shrunk until its lanes vanish. */
static void
place_by_itself (PlStreetCanvas *self)
{
  PlStreetView view = pl_street_canvas_view (self);
  double em = self->theme.font_size;
  double link_m =
      view.last > 0 ? street_length_m (&view) / view.last : pl_default_spacing_m (view.project);
  double least = PL_STREET_VIEW_ROOMY * em / link_m;
  double most =
      (view.last > 3 ? 2 : 1) * DRAWING_ROOM * em / fmin (link_m, shortest_link_m (&view));

  pl_street_view_fit (&view);
  self->scale = view.last > 0 ? fmin (view.scale, most) : most;
  /* Once it has to scroll, its shorter links may as well have room too. */
  if (self->scale < 0.85 * least)
    self->scale = least * fmin (link_m / shortest_link_m (&view), 2.2);
  self->origin_x = self->scale == view.scale ? view.origin_x : MARGIN * em;
}

static void
reveal_selected (PlStreetCanvas *self)
{
  PlStreetView view = pl_street_canvas_view (self);
  double margin = fmin ((MARGIN - 0.5) * self->theme.font_size, view.area.width / 2);
  double x =
      view.origin_x + pl_route_position_m (view.project, pl_project_arterial (view.project),
                                           MAX (pl_document_get_station (self->document), 0)) *
                          view.scale;

  self->origin_x += CLAMP (x, margin, view.area.width - margin) - x;
  update_adjustment (self);
}

/* Positions count from the first signal, so the others stay put only if the origin follows it. */
static void
follow_first_signal (PlStreetCanvas *self, const PlProject *project)
{
  int count = pl_route_n_stations (pl_project_arterial (project));
  int old_first =
      self->first_id ? pl_arterial_place (project, pl_project_find_signal (project, self->first_id))
                     : 0;

  if (count > 0)
    self->origin_x +=
        self->scale *
        (old_first == PL_NONE
             ? self->second_m
             : -pl_route_position_m (project, pl_project_arterial (project), old_first));
  self->first_id =
      count > 0 ? pl_project_signal (project, pl_arterial_signal (project, 0))->id : NULL;
  self->second_m = count > 1 ? pl_route_position_m (project, pl_project_arterial (project), 1) : 0;
}

static void
refresh (PlStreetCanvas *self)
{
  const PlProject *project = pl_document_get_project (self->document);
  int selected = pl_document_get_selected (self->document);

  if (self->generation != pl_document_get_generation (self->document) || selected == PL_NONE)
    self->placed_by_hand = FALSE;
  self->generation = pl_document_get_generation (self->document);
  follow_first_signal (self, project);
  if (!self->placed_by_hand)
    place_by_itself (self);
  if (self->grabbed.part == PL_STREET_NOTHING)
    reveal_selected (self);
  update_adjustment (self);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  selected == PL_NONE ? _ ("Press Insert to add a signal")
                                                      : pl_project_signal (project, selected)->name,
                                  -1);
}

static void
draw_credit (const PlStreetView *view, cairo_t *cr)
{
  PlLabelStyle style = pl_label_style (view->theme);

  style.size *= 0.8;
  style.color = view->theme->muted;
  style.align = PL_ALIGN_END;
  style.valign = PL_ALIGN_START;
  pl_label_draw (cr, &style, view->area.width - 0.5 * style.size, view->area.height,
                 view->project->map_credit);
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused)
{
  PlStreetCanvas *self = PL_STREET_CANVAS (area);
  PlStreetView view = pl_street_canvas_view (self);
  double y = round (view.area.height / 2);

  pl_fill_rect (cr, pl_widget_area (GTK_WIDGET (self)), self->theme.background);
  cairo_set_dash (cr, (double[]){8, 6}, 2, -self->origin_x);
  pl_stroke_line (cr, 0, y, width, y, pl_color_fade (self->theme.muted, 0.45), 2);
  cairo_set_dash (cr, NULL, 0, 0);
  pl_street_view_draw (&view, cr);
  if (*view.project->map_credit)
    draw_credit (&view, cr);
  if (!isnan (self->ghost_m))
    pl_street_view_draw_preview (&view, cr, self->ghost_m);
}

static void
on_resize (PlStreetCanvas *self)
{
  if (!self->placed_by_hand)
    refresh (self);
  update_adjustment (self);
  if (self->popover)
    gtk_popover_present (GTK_POPOVER (self->popover));
}

static void
on_scrolled (PlStreetCanvas *self)
{
  if (self->scrolling)
    return;
  self->origin_x = -gtk_adjustment_get_value (self->adjustment);
  self->placed_by_hand = TRUE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
pl_street_canvas_pop_up (PlStreetCanvas *self, GtkWidget *popover, PlStreetPart part)
{
  reveal_selected (self);
  PlStreetView view = pl_street_canvas_view (self);
  PlRect box = pl_street_view_box (&view, part, view.selected);
  double x = CLAMP (box.x + box.width / 2, 0, view.area.width);

  g_clear_pointer (&self->popover, gtk_widget_unparent);
  self->popover = popover;
  gtk_widget_set_parent (popover, GTK_WIDGET (self));
  gtk_popover_set_pointing_to (GTK_POPOVER (popover),
                               &(GdkRectangle){(int) x, (int) (box.y + box.height / 2), 1, 10});
  gtk_popover_popup (GTK_POPOVER (popover));
}

static void
on_answer (GtkWidget *entry, PlStreetCanvas *self)
{
  if (gtk_widget_has_css_class (entry, "error"))
    return;
  gtk_popover_popdown (GTK_POPOVER (self->popover));
  gtk_widget_grab_focus (GTK_WIDGET (self));
}

void
pl_street_canvas_ask (PlStreetCanvas *self, PlStreetPart part)
{
  PlField field = part == PL_STREET_NAME ? PL_FIELD_NAME : PL_FIELD_SPACING;
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *entry =
      g_object_new (GTK_TYPE_ENTRY, "max-width-chars", field == PL_FIELD_NAME ? 24 : 8, NULL);
  const char *unit = pl_field_unit (field, pl_document_get_project (self->document)->units);

  gtk_box_append (GTK_BOX (box), entry);
  if (*unit)
    gtk_box_append (GTK_BOX (box), gtk_label_new (unit));
  pl_widget_set_name_for_readers (entry, pl_field_title (field));
  pl_cell_control_bind (self->document, entry, pl_cell_of_signal (field, 0));
  g_signal_connect (entry, "activate", G_CALLBACK (on_answer), self);
  pl_street_canvas_pop_up (self, g_object_new (GTK_TYPE_POPOVER, "child", box, NULL), part);
  gtk_widget_grab_focus (entry);
}

GtkAdjustment *
pl_street_canvas_get_adjustment (PlStreetCanvas *self)
{
  return self->adjustment;
}

void
pl_street_canvas_show (PlStreetCanvas *self, PlDocument *document, GMenuModel *menu)
{
  self->document = document;
  self->menu = g_object_ref (menu);
  gtk_drawing_area_set_content_height (GTK_DRAWING_AREA (self),
                                       (int) (15 * pl_widget_theme (GTK_WIDGET (self)).font_size));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self), draw, NULL, NULL);
  g_signal_connect (self, "resize", G_CALLBACK (on_resize), NULL);
  pl_cell_store_watch (document, self, G_CALLBACK (refresh));
  pl_street_canvas_add_input (self);
}

static void
pl_street_canvas_dispose (GObject *object)
{
  PlStreetCanvas *self = PL_STREET_CANVAS (object);

  g_clear_pointer (&self->popover, gtk_widget_unparent);
  g_clear_pointer (&self->base, pl_project_unref);
  g_clear_object (&self->menu);
  g_clear_object (&self->adjustment);
  G_OBJECT_CLASS (pl_street_canvas_parent_class)->dispose (object);
}

static void
pl_street_canvas_class_init (PlStreetCanvasClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = pl_street_canvas_dispose;
  gtk_widget_class_set_css_name (widget_class, "picture-area");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  pl_street_canvas_add_bindings (widget_class);
}

static void
pl_street_canvas_init (PlStreetCanvas *self)
{
  self->scale = 1;
  self->ghost_m = NAN;
  self->adjustment = g_object_ref_sink (gtk_adjustment_new (0, 0, 0, 0, 0, 0));
  g_signal_connect_object (self->adjustment, "value-changed", G_CALLBACK (on_scrolled), self,
                           G_CONNECT_SWAPPED);
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  pl_widget_set_name_for_readers (self, _ ("Plan of the street"));
  pl_widget_follow_theme (GTK_WIDGET (self));
}
