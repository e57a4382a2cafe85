/* What the pointer and the keys do on the street. */
#include "app/cells/cell-store.h"
#include "app/street/street-canvas-private.h"
#include "app/street/street-canvas.h"
#include "edit/street.h"
#include "model/street/arterial.h"
#include "model/street/routes.h"

#include <math.h>

#define DRAG_THRESHOLD 4

/* A round length that is a few pixels long. */
static double
step_m (const PlStreetView *view)
{
  static const double steps[] = {1, 5, 10, 20, 50, 100};
  double unit_m = pl_units_length_m (view->project->units);
  gsize i = 0;

  while (i + 1 < G_N_ELEMENTS (steps) && steps[i] * unit_m * view->scale < 2.5)
    i++;
  return steps[i] * unit_m;
}

static double
snap (const PlStreetView *view, double position_m, double from_m)
{
  return from_m + round ((position_m - from_m) / step_m (view)) * step_m (view);
}

/* At a round distance from the signal before. */
static double
snap_new_signal (const PlStreetView *view, double position_m)
{
  const PlRoute *route = pl_project_arterial (view->project);
  double before_m = 0;

  for (int link = 0; link < view->last; link++) {
    double next_m = before_m + pl_route_road (view->project, route, link, PL_OUTBOUND)->length_m;
    if (next_m > position_m)
      break;
    before_m = next_m;
  }
  return snap (view, position_m, before_m);
}

static void
on_motion (PlStreetCanvas *self, double x, double y)
{
  static const char *const cursors[] = {[PL_STREET_NOTHING] = NULL,
                                        [PL_STREET_ROAD] = "pointer",
                                        [PL_STREET_SIGNAL] = "grab",
                                        [PL_STREET_NAME] = "grab",
                                        [PL_STREET_SPACING] = "text"};
  PlStreetView view = pl_street_canvas_view (self);
  PlStreetHit hit = pl_street_view_hit (&view, x, y);
  double ghost_m =
      hit.part == PL_STREET_ROAD && !self->dragged ? snap_new_signal (&view, hit.position_m) : NAN;

  self->pointer_x = x;
  if (ghost_m != self->ghost_m && !(isnan (ghost_m) && isnan (self->ghost_m)))
    gtk_widget_queue_draw (GTK_WIDGET (self));
  self->ghost_m = ghost_m;
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self),
                                   self->dragged ? "grabbing" : cursors[hit.part]);
  gtk_widget_set_tooltip_text (
      GTK_WIDGET (self),
      hit.part == PL_STREET_SPACING ? pl_street_view_link_warning (&view, hit.signal) : NULL);
}

static void
on_leave (PlStreetCanvas *self)
{
  self->ghost_m = NAN;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static gboolean
holds_signal (PlStreetHit hit)
{
  return hit.part == PL_STREET_SIGNAL || hit.part == PL_STREET_NAME;
}

static void
on_drag_begin (PlStreetCanvas *self, double x, double y)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  pl_document_end_merge (self->document);
  PlStreetView view = pl_street_canvas_view (self);
  self->grabbed = pl_street_view_hit (&view, x, y);
  self->grab_origin_x = self->origin_x;
  if (self->grabbed.signal == PL_NONE)
    return;
  self->placed_by_hand = TRUE;
  pl_document_select (self->document, self->grabbed.signal);
}

/* Moves a signal of @base by about @shift_m, to a round distance from its neighbor. */
static void
move_signal (PlStreetCanvas *self, const PlProject *base, int signal, double shift_m,
             double origin_x)
{
  PlStreetView view = pl_street_canvas_view (self);
  PlProject *copy = pl_project_copy (base);
  int station = pl_arterial_place (base, signal);
  double from_m =
      pl_route_position_m (base, pl_project_arterial (base), station > 0 ? station - 1 : 1);

  pl_edit_move_signal (
      copy, signal,
      snap (&view, pl_route_position_m (base, pl_project_arterial (base), station) + shift_m,
            from_m),
      NULL);
  self->placed_by_hand = TRUE;
  if (station == 0)
    self->origin_x =
        origin_x +
        self->scale * (from_m - pl_route_position_m (copy, pl_project_arterial (copy), 1));
  pl_document_commit_merged (self->document, copy, "move-signal");
}

static void
on_drag_update (PlStreetCanvas *self, double dx, double dy)
{
  const PlProject *project = pl_document_get_project (self->document);

  self->dragged |= fabs (dx) > DRAG_THRESHOLD;
  if (!self->dragged)
    return;
  self->ghost_m = NAN;
  if (!holds_signal (self->grabbed) || pl_project_n_signals (project) < 2) {
    pl_street_canvas_set_origin (self, self->grab_origin_x + dx);
    return;
  }
  if (!self->base && self->grabbed.signal < pl_project_n_signals (project))
    self->base = pl_project_ref (project);
  if (self->base)
    move_signal (self, self->base, self->grabbed.signal, dx / self->scale, self->grab_origin_x);
}

static void
add_signal (PlStreetCanvas *self, double clicked_m)
{
  PlStreetView view = pl_street_canvas_view (self);
  PlProject *copy = pl_document_edit (self->document);
  GError *error = NULL;
  int signal = pl_edit_add_signal (copy, snap_new_signal (&view, clicked_m), &error);

  if (view.last < 0)
    self->origin_x += clicked_m * self->scale;
  self->placed_by_hand = TRUE;
  self->ghost_m = NAN;
  if (pl_finish_edit (self->document, copy, error))
    pl_document_select (self->document, signal);
}

static void
on_drag_end (PlStreetCanvas *self)
{
  if (!self->dragged && self->grabbed.part == PL_STREET_ROAD)
    add_signal (self, self->grabbed.position_m);
  else if (!self->dragged && self->grabbed.part == PL_STREET_SPACING)
    pl_street_canvas_ask (self, PL_STREET_SPACING);
  g_clear_pointer (&self->base, pl_project_unref);
  self->dragged = FALSE;
  self->grabbed.part = PL_STREET_NOTHING;
  pl_document_end_merge (self->document);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static gboolean
show_menu (GtkWidget *widget, GVariant *unused, gpointer data)
{
  PlStreetCanvas *self = PL_STREET_CANVAS (widget);

  if (pl_document_get_selected (self->document) != PL_NONE)
    pl_street_canvas_pop_up (self, gtk_popover_menu_new_from_model (self->menu), PL_STREET_SIGNAL);
  return TRUE;
}

static void
on_released (PlStreetCanvas *self, int n_press, double x, double y, GtkGestureSingle *click)
{
  PlStreetView view = pl_street_canvas_view (self);
  PlStreetHit hit = pl_street_view_hit (&view, x, y);

  if (!holds_signal (hit))
    return;
  if (gtk_gesture_single_get_current_button (click) == GDK_BUTTON_SECONDARY) {
    gtk_widget_grab_focus (GTK_WIDGET (self));
    pl_document_select (self->document, hit.signal);
    show_menu (GTK_WIDGET (self), NULL, NULL);
  } else if (n_press == 2) {
    gtk_widget_activate_action (GTK_WIDGET (self),
                                hit.part == PL_STREET_NAME ? "street.rename" : "street.edit", NULL);
  }
}

static gboolean
on_scroll (PlStreetCanvas *self, double dx, double dy, GtkEventController *scroll)
{
  gboolean by_wheel = gtk_event_controller_scroll_get_unit (GTK_EVENT_CONTROLLER_SCROLL (scroll)) ==
                      GDK_SCROLL_UNIT_WHEEL;
  double pixels = (dx + dy) * (by_wheel ? 70 : 2);

  self->ghost_m = NAN;
  if (gtk_event_controller_get_current_event_state (scroll) & GDK_CONTROL_MASK)
    pl_street_canvas_set_scale (self, self->scale * exp (-pixels / 400), self->pointer_x);
  else
    pl_street_canvas_set_origin (self, self->origin_x - pixels);
  return TRUE;
}

static void
on_pinch_begin (PlStreetCanvas *self)
{
  self->pinch_scale = self->scale;
}

static void
on_pinch (PlStreetCanvas *self, double factor)
{
  pl_street_canvas_set_scale (self, self->pinch_scale * factor, self->pointer_x);
}

static gboolean
nudge (GtkWidget *widget, GVariant *steps, gpointer unused)
{
  PlStreetCanvas *self = PL_STREET_CANVAS (widget);
  PlStreetView view = pl_street_canvas_view (self);

  if (view.last > 0)
    move_signal (self, view.project, view.selected, g_variant_get_int32 (steps) * step_m (&view),
                 self->origin_x);
  return TRUE;
}

static gboolean
select_end (GtkWidget *widget, GVariant *last, gpointer unused)
{
  PlDocument *document = PL_STREET_CANVAS (widget)->document;
  int count = pl_route_n_stations (pl_project_arterial (pl_document_get_project (document)));

  pl_document_select_station (document, g_variant_get_boolean (last) ? count - 1 : 0);
  return TRUE;
}

void
pl_street_canvas_add_bindings (GtkWidgetClass *widget_class)
{
  static const struct {
    guint key;
    const char *action;
  } keys[] = {{GDK_KEY_Left, "street.previous"},
              {GDK_KEY_Right, "street.next"},
              {GDK_KEY_Insert, "street.insert"},
              {GDK_KEY_Delete, "street.delete"},
              {GDK_KEY_F2, "street.rename"},
              {GDK_KEY_Return, "street.edit"},
              {GDK_KEY_plus, "street.zoom-in"},
              {GDK_KEY_equal, "street.zoom-in"},
              {GDK_KEY_KP_Add, "street.zoom-in"},
              {GDK_KEY_minus, "street.zoom-out"},
              {GDK_KEY_KP_Subtract, "street.zoom-out"},
              {GDK_KEY_0, "street.zoom-fit"}};

  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    gtk_widget_class_add_binding_action (widget_class, keys[i].key, 0, keys[i].action, NULL);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Left, GDK_SHIFT_MASK, nudge, "i", -1);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Right, GDK_SHIFT_MASK, nudge, "i", 1);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Home, 0, select_end, "b", FALSE);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_End, 0, select_end, "b", TRUE);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Menu, 0, show_menu, NULL);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_F10, GDK_SHIFT_MASK, show_menu, NULL);
}

void
pl_street_canvas_add_input (PlStreetCanvas *self)
{
  gpointer motion = gtk_event_controller_motion_new ();
  gpointer scroll = gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
  gpointer drag = gtk_gesture_drag_new ();
  gpointer click = gtk_gesture_click_new ();
  gpointer pinch = gtk_gesture_zoom_new ();
  gpointer controllers[] = {motion, scroll, drag, click, pinch};

  gtk_gesture_single_set_button (click, 0);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect_swapped (scroll, "scroll", G_CALLBACK (on_scroll), self);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  g_signal_connect_swapped (click, "released", G_CALLBACK (on_released), self);
  g_signal_connect_swapped (pinch, "begin", G_CALLBACK (on_pinch_begin), self);
  g_signal_connect_swapped (pinch, "scale-changed", G_CALLBACK (on_pinch), self);
  for (gsize i = 0; i < G_N_ELEMENTS (controllers); i++)
    gtk_widget_add_controller (GTK_WIDGET (self), controllers[i]);
}
