#include "app/diagram/diagram-area.h"

#include "app/widgets/support.h"
#include "eval/measures/evaluator.h"
#include "timing/layout.h"

#define TRAFFIC_LAYERS (PL_LAYER_PLATOONS | PL_LAYER_QUEUES | PL_LAYER_TRAJECTORIES)
#define ZOOM_PER_NOTCH 1.15
#define PAN_PER_NOTCH 40

struct _PlDiagramArea {
  GtkDrawingArea parent_instance;
  PlProject *project;
  PlPlan *plan;
  PlEvaluation *evaluation; /* only for the layers that need one */
  PlEvaluator *evaluator;   /* while the view is moving */
  PlDiagramView view;
  PlTheme theme;
  PlDiagram *diagram;
  PlDiagram *outdated; /* the one before it, which spares work in a drag */
  graphene_point_t pointer;
  graphene_point_t panned; /* how much of the present drag is in the view already */
  double pinched;
};

G_DEFINE_FINAL_TYPE (PlDiagramArea, pl_diagram_area, GTK_TYPE_DRAWING_AREA)

static guint view_changed_signal;

static void
outdate_diagram (PlDiagramArea *self)
{
  if (!self->diagram)
    return;
  pl_diagram_free (self->outdated);
  self->outdated = g_steal_pointer (&self->diagram);
}

static void
invalidate (PlDiagramArea *self)
{
  outdate_diagram (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
drop_plan (PlDiagramArea *self)
{
  outdate_diagram (self);
  g_clear_pointer (&self->evaluation, pl_evaluation_free);
  g_clear_pointer (&self->plan, pl_plan_unref);
  g_clear_pointer (&self->project, pl_project_unref);
}

void
pl_diagram_area_show (PlDiagramArea *self, const PlProject *project, const PlPlan *plan)
{
  drop_plan (self);
  self->project = project ? pl_project_ref (project) : NULL;
  self->plan = project ? pl_plan_copy (plan) : NULL;
  invalidate (self);
}

const PlDiagramView *
pl_diagram_area_get_view (PlDiagramArea *self)
{
  return &self->view;
}

void
pl_diagram_area_set_view (PlDiagramArea *self, const PlDiagramView *view)
{
  self->view = *view;
  invalidate (self);
  g_signal_emit (self, view_changed_signal, 0);
}

static void
take_layers (PlDiagramArea *self, PlDiagramArea *leader)
{
  PlDiagramView view = self->view;

  if (view.layers == leader->view.layers && view.swap_axes == leader->view.swap_axes &&
      memcmp (view.hidden, leader->view.hidden, sizeof view.hidden) == 0)
    return;
  view.layers = leader->view.layers;
  view.swap_axes = leader->view.swap_axes;
  memcpy (view.hidden, leader->view.hidden, sizeof view.hidden);
  pl_diagram_area_set_view (self, &view);
}

void
pl_diagram_area_follow (PlDiagramArea *self, PlDiagramArea *leader)
{
  g_signal_connect_object (leader, "view-changed", G_CALLBACK (take_layers), self,
                           G_CONNECT_SWAPPED);
}

void
pl_diagram_area_set_moving (PlDiagramArea *self, gboolean moving)
{
  PlDiagramView view = self->view;

  if (moving == view.moving)
    return;
  view.moving = moving;
  pl_evaluator_free (self->evaluator);
  self->evaluator = moving ? pl_evaluator_new () : NULL;
  gtk_widget_set_has_tooltip (GTK_WIDGET (self), !moving);
  pl_diagram_area_set_view (self, &view);
}

const PlDiagram *
pl_diagram_area_get_diagram (PlDiagramArea *self)
{
  PlRect area = pl_widget_area (GTK_WIDGET (self));

  if (self->diagram || !self->project || area.width < 1 || area.height < 1)
    return self->diagram;
  if (!self->evaluation && (self->view.layers & TRAFFIC_LAYERS) &&
      pl_project_n_signals (self->project) > 0 && pl_plan_check (self->project, self->plan, NULL))
    self->evaluation = self->evaluator
                           ? pl_evaluator_run (self->evaluator, self->project, self->plan)
                           : pl_evaluate (self->project, self->plan);
  self->theme = pl_widget_theme (GTK_WIDGET (self));
  self->diagram =
      pl_diagram_new_after (self->view.moving ? self->outdated : NULL, self->project, self->plan,
                            self->evaluation, &self->view, &self->theme, area);
  return self->diagram;
}

static void
zoom_about (PlDiagramArea *self, double x, double y, double time_factor, double street_factor)
{
  if (!pl_diagram_area_get_diagram (self))
    return;
  PlDiagramView view = pl_diagram_zoomed (self->diagram, x, y, time_factor, street_factor);
  pl_diagram_area_set_view (self, &view);
}

static void
pan_by (PlDiagramArea *self, double dx, double dy)
{
  if (!pl_diagram_area_get_diagram (self))
    return;
  PlDiagramView view = pl_diagram_panned (self->diagram, dx, dy);
  pl_diagram_area_set_view (self, &view);
}

void
pl_diagram_area_zoom (PlDiagramArea *self, double factor)
{
  PlRect area = pl_widget_area (GTK_WIDGET (self));

  zoom_about (self, area.width / 2, area.height / 2, factor, factor);
}

void
pl_diagram_area_fit (PlDiagramArea *self)
{
  PlDiagramView view = self->view;
  PlDiagramView whole = pl_diagram_view_default ();

  view.cycles = whole.cycles;
  view.start_s = whole.start_s;
  view.street_from = whole.street_from;
  view.street_to = whole.street_to;
  pl_diagram_area_set_view (self, &view);
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused)
{
  const PlDiagram *diagram = pl_diagram_area_get_diagram (PL_DIAGRAM_AREA (area));

  if (diagram)
    pl_diagram_draw (diagram, cr);
}

static gboolean
pl_diagram_area_query_tooltip (GtkWidget *widget, int x, int y, gboolean by_keyboard,
                               GtkTooltip *tooltip)
{
  const PlDiagram *diagram = pl_diagram_area_get_diagram (PL_DIAGRAM_AREA (widget));

  if (!diagram || by_keyboard)
    return FALSE;
  PlDiagramHit hit = pl_diagram_hit (diagram, x, y);
  g_autofree char *text = pl_diagram_describe (diagram, &hit);
  gtk_tooltip_set_text (tooltip, text);
  gtk_tooltip_set_tip_area (tooltip, &(GdkRectangle){x - 8, y - 8, 16, 16});
  return text != NULL;
}

static void
on_motion (PlDiagramArea *self, double x, double y)
{
  self->pointer = GRAPHENE_POINT_INIT (x, y);
}

/* The wheel zooms both axes; with Ctrl only time, and with Shift only the street. */
static gboolean
on_scroll (GtkEventControllerScroll *scroll, double dx, double dy, PlDiagramArea *self)
{
  GdkModifierType keys =
      gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (scroll));
  double notch =
      gtk_event_controller_scroll_get_unit (scroll) == GDK_SCROLL_UNIT_WHEEL ? 1 : PAN_PER_NOTCH;
  double factor = pow (ZOOM_PER_NOTCH, -dy / notch);

  if (fabs (dx) > fabs (dy))
    pan_by (self, -dx * PAN_PER_NOTCH / notch, 0);
  else
    zoom_about (self, self->pointer.x, self->pointer.y, keys & GDK_SHIFT_MASK ? 1 : factor,
                keys & GDK_CONTROL_MASK ? 1 : factor);
  return TRUE;
}

static void
on_gesture_begin (PlDiagramArea *self)
{
  self->panned = GRAPHENE_POINT_INIT (0, 0);
  self->pinched = 1;
  gtk_widget_grab_focus (GTK_WIDGET (self));
}

static void
on_drag_update (PlDiagramArea *self, double dx, double dy)
{
  pl_diagram_area_set_moving (self, TRUE);
  pan_by (self, dx - self->panned.x, dy - self->panned.y);
  self->panned = GRAPHENE_POINT_INIT (dx, dy);
}

static void
on_drag_end (PlDiagramArea *self)
{
  pl_diagram_area_set_moving (self, FALSE);
}

static void
on_pinch (PlDiagramArea *self, double scale)
{
  zoom_about (self, self->pointer.x, self->pointer.y, scale / self->pinched, scale / self->pinched);
  self->pinched = scale;
}

static gboolean
zoom_by_key (GtkWidget *widget, GVariant *argument, gpointer unused)
{
  int notches = g_variant_get_int32 (argument);

  if (notches == 0)
    pl_diagram_area_fit (PL_DIAGRAM_AREA (widget));
  else
    pl_diagram_area_zoom (PL_DIAGRAM_AREA (widget), pow (ZOOM_PER_NOTCH, notches));
  return TRUE;
}

static gboolean
pan_by_key (GtkWidget *widget, GVariant *argument, gpointer unused)
{
  int dx, dy;

  g_variant_get (argument, "(ii)", &dx, &dy);
  pan_by (PL_DIAGRAM_AREA (widget), dx * PAN_PER_NOTCH, dy * PAN_PER_NOTCH);
  return TRUE;
}

static void
pl_diagram_area_finalize (GObject *object)
{
  drop_plan (PL_DIAGRAM_AREA (object));
  pl_diagram_free (PL_DIAGRAM_AREA (object)->outdated);
  pl_evaluator_free (PL_DIAGRAM_AREA (object)->evaluator);
  G_OBJECT_CLASS (pl_diagram_area_parent_class)->finalize (object);
}

static void
pl_diagram_area_class_init (PlDiagramAreaClass *klass)
{
  static const int zooms[][2] = {{GDK_KEY_plus, 2},         {GDK_KEY_equal, 2},
                                 {GDK_KEY_KP_Add, 2},       {GDK_KEY_minus, -2},
                                 {GDK_KEY_KP_Subtract, -2}, {GDK_KEY_0, 0}};
  static const int pans[][3] = {
      {GDK_KEY_Left, 1, 0}, {GDK_KEY_Right, -1, 0}, {GDK_KEY_Up, 0, 1}, {GDK_KEY_Down, 0, -1}};
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = pl_diagram_area_finalize;
  widget_class->query_tooltip = pl_diagram_area_query_tooltip;
  gtk_widget_class_set_css_name (widget_class, "picture-area");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  for (guint i = 0; i < G_N_ELEMENTS (zooms); i++)
    gtk_widget_class_add_binding (widget_class, zooms[i][0], 0, zoom_by_key, "i", zooms[i][1]);
  for (guint i = 0; i < G_N_ELEMENTS (pans); i++)
    gtk_widget_class_add_binding (widget_class, pans[i][0], GDK_CONTROL_MASK, pan_by_key, "(ii)",
                                  pans[i][1], pans[i][2]);
  view_changed_signal = g_signal_new ("view-changed", PL_TYPE_DIAGRAM_AREA, G_SIGNAL_RUN_LAST, 0,
                                      NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
pl_diagram_area_init (PlDiagramArea *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *scroll =
      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
  GtkGesture *drag = gtk_gesture_drag_new ();
  GtkGesture *pinch = gtk_gesture_zoom_new ();

  self->view = pl_diagram_view_default ();
  g_object_set (self, "focusable", TRUE, "has-tooltip", TRUE, "hexpand", TRUE, "vexpand", TRUE,
                "content-width", 320, "content-height", 240, NULL);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self), draw, NULL, NULL);
  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (drag), 0);
  g_signal_connect (self, "resize", G_CALLBACK (invalidate), NULL);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark",
                           G_CALLBACK (invalidate), self, G_CONNECT_SWAPPED);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect (scroll, "scroll", G_CALLBACK (on_scroll), self);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_gesture_begin), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  g_signal_connect_swapped (pinch, "begin", G_CALLBACK (on_gesture_begin), self);
  g_signal_connect_swapped (pinch, "scale-changed", G_CALLBACK (on_pinch), self);
  gtk_widget_add_controller (widget, motion);
  gtk_widget_add_controller (widget, scroll);
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (drag));
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (pinch));
}
