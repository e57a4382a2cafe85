#include "app/map/map-input.h"

#include "app/map/map-canvas-private.h"
#include "app/map/map-snap.h"
#include "app/map/network-edits.h"
#include "edit/geometry/placement.h"
#include "edit/network/links.h"
#include "edit/routes.h"
#include "model/control/zones.h"
#include "model/street/bound.h"
#include "render/map/network-layout.h"

#include <math.h>

/* In pixels. */
#define DRAG_THRESHOLD 4
#define PAN_STEP 60

#define ZOOM_PER_NOTCH 1.2

/* An arrow key passes over signals that lie further off its direction. */
#define MOST_OFF_DEG 60

static void
on_motion (PlMapCanvas *self, double x, double y)
{
  self->pointer = (PlMapPoint){x, y};
  self->has_pointer = TRUE;
  if (self->tool == PL_TOOL_DRAW)
    gtk_widget_queue_draw (GTK_WIDGET (self));
  if (self->pressed)
    return;
  PlNetworkView view = pl_map_canvas_view (self);
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self),
                                   pl_network_view_find_signal (&view, x, y) != PL_NONE ? "pointer"
                                   : self->tool == PL_TOOL_DRAW ? "crosshair"
                                                                : NULL);
}

static void
on_leave (PlMapCanvas *self)
{
  self->has_pointer = FALSE;
  if (self->tool == PL_TOOL_DRAW)
    gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_drag_begin (PlMapCanvas *self, double x, double y)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  pl_document_end_merge (self->document);
  PlNetworkView view = pl_map_canvas_view (self);
  g_auto (PlMapLayout) layout = pl_map_layout_make (&view);
  int signal = pl_network_view_find_signal (&view, x, y);

  self->pressed = TRUE;
  self->press = self->pointer = (PlMapPoint){x, y};
  self->press_center = self->center;
  self->grabbed = PL_NONE;
  if (signal == PL_NONE || self->tool > PL_TOOL_DRAW)
    return;
  /* Where signals lie dense, a drag that is meant to pan must not change a distance. */
  if (layout.is_roomy || signal == view.selected || self->tool == PL_TOOL_DRAW)
    self->grabbed = signal;
  pl_document_select (self->document, signal);
}

static void
drag_signal (PlMapCanvas *self, double dx, double dy)
{
  PlNetworkView view = pl_map_canvas_view (self);

  if (!self->base) {
    self->base = pl_project_ref (view.project);
    self->placed_by_hand = TRUE;
    pl_document_set_drag (self->document, PL_DRAG_PLACE);
  }
  /* An undo in mid-drag may have changed the signals. */
  if (pl_project_n_signals (view.project) != pl_project_n_signals (self->base))
    return;
  g_autoptr (PlProject) copy = pl_project_copy (self->base);
  PlBend start = pl_place_of_signal (copy, self->grabbed);
  PlBend place = pl_map_snap_moved (
      &view, start, (PlBend){start.east_m + dx / self->scale, start.north_m - dy / self->scale});
  g_autoptr (GError) error = NULL;

  if (pl_places_distance_m (place, pl_place_of_signal (view.project, self->grabbed)) == 0)
    return;
  if (pl_edit_place_signal (copy, self->grabbed, place, &error))
    pl_document_commit_merged (self->document, g_steal_pointer (&copy), "place-signal");
  else
    pl_document_say (self->document, "%s", error->message);
}

static void
on_drag_update (PlMapCanvas *self, double dx, double dy)
{
  self->dragged |= hypot (dx, dy) > DRAG_THRESHOLD;
  self->pointer = (PlMapPoint){self->press.x + dx, self->press.y + dy};
  if (!self->dragged)
    return;
  if (self->grabbed != pl_document_get_selected (self->document))
    self->grabbed = PL_NONE;
  if (self->grabbed == PL_NONE)
    pl_map_canvas_set_center (self, (PlBend){self->press_center.east_m - dx / self->scale,
                                             self->press_center.north_m + dy / self->scale});
  else if (self->tool == PL_TOOL_SELECT)
    drag_signal (self, dx, dy);
}

/* A new signal at the pointer, or a link to the one that is there. */
static void
draw_to_pointer (PlMapCanvas *self, const PlNetworkView *view, int target)
{
  PlBend place = pl_network_view_place (view, self->pointer.x, self->pointer.y);

  self->placed_by_hand = TRUE;
  if (target == PL_NONE)
    pl_network_draw_street (self->document, pl_map_snap_new (view, place));
  else if (target != view->selected)
    pl_network_join (self->document, target);
}

/* Selects the nearer end, on a route over the link. */
static void
choose_link (PlMapCanvas *self, const PlNetworkView *view, int link)
{
  const PlLinkEnd *ends = pl_project_link (view->project, link)->ends;
  PlBend place = pl_network_view_place (view, self->pointer.x, self->pointer.y);
  int nearer = pl_places_distance_m (place, pl_place_of_signal (view->project, ends[1].signal)) <
               pl_places_distance_m (place, pl_place_of_signal (view->project, ends[0].signal));
  int signals[2] = {ends[1 - nearer].signal, ends[nearer].signal};

  pl_document_select (self->document, signals[0]);
  pl_document_select (self->document, signals[1]);
}

static void
pick_signal (PlMapCanvas *self, const PlNetworkView *view, int signal)
{
  const PlPlan *plan = pl_document_get_plan (self->document);

  if (self->tool == PL_TOOL_ZONE) {
    pl_network_set_zone (
        self->document, &signal, 1,
        pl_zone_of (plan, pl_project_signal (view->project, view->selected)->controller));
  } else if (self->tool == PL_TOOL_ROUTE_START) {
    pl_document_select (self->document, signal);
    pl_map_canvas_set_tool (self, PL_TOOL_ROUTE_NEXT);
  } else if (self->tool == PL_TOOL_ROUTE_EXTEND) {
    pl_network_extend_route (self->document, signal);
  } else if (pl_network_add_route (self->document, (int[]){view->selected, signal}, 2)) {
    pl_map_canvas_set_tool (self, PL_TOOL_ROUTE_EXTEND);
  }
}

static void
on_drag_end (PlMapCanvas *self)
{
  PlNetworkView view = pl_map_canvas_view (self);
  int signal = pl_network_view_find_signal (&view, self->pointer.x, self->pointer.y);
  int link = pl_network_view_find_link (&view, self->pointer.x, self->pointer.y);
  gboolean is_click = !self->dragged && pl_rect_contains (pl_network_view_frame (&view),
                                                          self->press.x, self->press.y);

  if (self->tool == PL_TOOL_DRAW && (is_click || self->grabbed != PL_NONE))
    draw_to_pointer (self, &view, signal);
  else if (is_click && self->tool > PL_TOOL_DRAW && signal != PL_NONE)
    pick_signal (self, &view, signal);
  else if (is_click && self->tool == PL_TOOL_SELECT && signal == PL_NONE && link != PL_NONE)
    choose_link (self, &view, link);
  self->pressed = self->dragged = FALSE;
  g_clear_pointer (&self->base, pl_project_unref);
  pl_document_end_merge (self->document);
  pl_document_set_drag (self->document, PL_DRAG_NONE);
}

static void
on_released (PlMapCanvas *self, int n_press, double x, double y, GtkGestureSingle *click)
{
  PlNetworkView view = pl_map_canvas_view (self);
  int signal = pl_network_view_find_signal (&view, x, y);

  if (signal == PL_NONE)
    return;
  if (gtk_gesture_single_get_current_button (click) == GDK_BUTTON_SECONDARY) {
    gtk_widget_grab_focus (GTK_WIDGET (self));
    pl_document_select (self->document, signal);
    pl_map_canvas_pop_up (self);
  } else if (n_press == 2 && self->tool == PL_TOOL_SELECT) {
    gtk_widget_activate_action (GTK_WIDGET (self), "street.edit", NULL);
  }
}

static void
pan_by (PlMapCanvas *self, double dx, double dy)
{
  pl_map_canvas_set_center (self, (PlBend){self->center.east_m + dx / self->scale,
                                           self->center.north_m - dy / self->scale});
}

/* A wheel zooms. A touchpad pans, and zooms with Ctrl. */
static gboolean
on_scroll (PlMapCanvas *self, double dx, double dy, GtkEventController *scroll)
{
  gboolean by_wheel = gtk_event_controller_scroll_get_unit (GTK_EVENT_CONTROLLER_SCROLL (scroll)) ==
                      GDK_SCROLL_UNIT_WHEEL;

  if (by_wheel || gtk_event_controller_get_current_event_state (scroll) & GDK_CONTROL_MASK)
    pl_map_canvas_set_scale (self, self->scale * pow (ZOOM_PER_NOTCH, -dy / (by_wheel ? 1 : 40)),
                             self->pointer);
  else
    pan_by (self, 2 * dx, 2 * dy);
  return TRUE;
}

static void
on_pinch_begin (PlMapCanvas *self)
{
  self->pinch_scale = self->scale;
}

static void
on_pinch (PlMapCanvas *self, double factor)
{
  pl_map_canvas_set_scale (self, self->pinch_scale * factor, self->pointer);
}

/* The signal that a link in that direction leads to, or else the nearest one there. */
static int
find_signal_toward (const PlProject *project, int from, double bearing_deg)
{
  PlBend here = pl_place_of_signal (project, from);
  double least = INFINITY;
  int found = PL_NONE;

  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    PlBend there = pl_place_of_signal (project, signal);
    double off_deg = pl_heading_difference_deg (pl_places_bearing_deg (here, there), bearing_deg);
    double rank = pl_signal_leg_to (project, from, signal) != PL_NONE
                      ? off_deg - 360
                      : pl_places_distance_m (here, there) * (1 + off_deg / 30);
    if (signal != from && off_deg < MOST_OFF_DEG && rank < least) {
      least = rank;
      found = signal;
    }
  }
  return found;
}

static void
nudge (PlMapCanvas *self, const PlNetworkView *view, int east, int north)
{
  g_autoptr (PlProject) copy = pl_document_edit (self->document);
  g_autoptr (GError) error = NULL;
  PlBend place = pl_place_of_signal (copy, view->selected);

  place.east_m += east * pl_map_step_m (view);
  place.north_m += north * pl_map_step_m (view);
  self->placed_by_hand = TRUE;
  if (pl_edit_place_signal (copy, view->selected, place, &error))
    pl_document_commit_merged (self->document, g_steal_pointer (&copy), "place-signal");
  else
    pl_document_say (self->document, "%s", error->message);
}

static void
on_arrow (PlMapCanvas *self, int east, int north, GdkModifierType modifiers)
{
  PlNetworkView view = pl_map_canvas_view (self);
  double bearing_deg = pl_places_bearing_deg ((PlBend){0, 0}, (PlBend){east, north});

  if (modifiers & GDK_CONTROL_MASK)
    pan_by (self, east * PAN_STEP, -north * PAN_STEP);
  else if (modifiers & GDK_SHIFT_MASK)
    nudge (self, &view, east, north);
  else if (modifiers & GDK_ALT_MASK)
    pl_network_draw_toward (self->document, bearing_deg);
  else
    pl_document_select (self->document,
                        find_signal_toward (view.project, view.selected, bearing_deg));
}

static gboolean
on_key (PlMapCanvas *self, guint key, guint code, GdkModifierType modifiers)
{
  static const struct {
    guint key;
    const char *action;
  } keys[] = {{GDK_KEY_Insert, "street.insert"},  {GDK_KEY_Delete, "street.delete"},
              {GDK_KEY_F2, "street.rename"},      {GDK_KEY_Return, "street.edit"},
              {GDK_KEY_plus, "street.zoom-in"},   {GDK_KEY_equal, "street.zoom-in"},
              {GDK_KEY_KP_Add, "street.zoom-in"}, {GDK_KEY_minus, "street.zoom-out"},
              {GDK_KEY_0, "street.zoom-fit"},     {GDK_KEY_KP_Subtract, "street.zoom-out"},
              {GDK_KEY_x, "win.crossing-route"}};
  int east = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
  int north = (key == GDK_KEY_Up) - (key == GDK_KEY_Down);

  /* Keys in its menu come by here too. */
  if (!gtk_widget_is_focus (GTK_WIDGET (self)))
    return FALSE;
  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    if (gdk_keyval_to_lower (key) == keys[i].key &&
        !(modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)))
      return gtk_widget_activate_action (GTK_WIDGET (self), keys[i].action, NULL);
  if (east != 0 || north != 0)
    on_arrow (self, east, north, modifiers);
  else if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && modifiers & GDK_SHIFT_MASK))
    pl_map_canvas_pop_up (self);
  else if (key == GDK_KEY_Escape && self->tool != PL_TOOL_SELECT)
    pl_map_canvas_set_tool (self, PL_TOOL_SELECT);
  else
    return FALSE;
  return TRUE;
}

void
pl_map_input_attach (PlMapCanvas *canvas)
{
  static const struct {
    int controller;
    const char *signal;
    GCallback handler;
  } handlers[] = {{0, "motion", G_CALLBACK (on_motion)},
                  {0, "leave", G_CALLBACK (on_leave)},
                  {1, "scroll", G_CALLBACK (on_scroll)},
                  {2, "drag-begin", G_CALLBACK (on_drag_begin)},
                  {2, "drag-update", G_CALLBACK (on_drag_update)},
                  {2, "drag-end", G_CALLBACK (on_drag_end)},
                  {3, "released", G_CALLBACK (on_released)},
                  {4, "begin", G_CALLBACK (on_pinch_begin)},
                  {4, "scale-changed", G_CALLBACK (on_pinch)},
                  {5, "key-pressed", G_CALLBACK (on_key)}};
  gpointer controllers[] = {gtk_event_controller_motion_new (),
                            gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES),
                            gtk_gesture_drag_new (),
                            g_object_new (GTK_TYPE_GESTURE_CLICK, "button", 0, NULL),
                            gtk_gesture_zoom_new (),
                            gtk_event_controller_key_new ()};

  for (gsize i = 0; i < G_N_ELEMENTS (handlers); i++)
    g_signal_connect_swapped (controllers[handlers[i].controller], handlers[i].signal,
                              handlers[i].handler, canvas);
  for (gsize i = 0; i < G_N_ELEMENTS (controllers); i++)
    gtk_widget_add_controller (GTK_WIDGET (canvas), controllers[i]);
}
