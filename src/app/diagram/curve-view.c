#include "app/diagram/curve-view.h"

#include "app/widgets/support.h"

struct _PlCurveView {
  GtkDrawingArea parent_instance;
  PlCurve curve;
  PlPlotPoint *points;
};

G_DEFINE_FINAL_TYPE (PlCurveView, pl_curve_view, GTK_TYPE_DRAWING_AREA)

static guint picked_signal;

void
pl_curve_view_show (PlCurveView *self, const PlCurve *curve)
{
  int hovered = self->curve.hovered < curve->n_points ? self->curve.hovered : PL_NONE;
  gsize size = curve->n_points * sizeof *curve->points;

  /* It is shown anew at each step of a drag, and seldom differs. */
  if (curve->n_points > 0 && curve->n_points == self->curve.n_points &&
      curve->chosen == self->curve.chosen && curve->reference_y == self->curve.reference_y &&
      curve->own_title == self->curve.own_title && curve->own.y == self->curve.own.y &&
      memcmp (curve->points, self->points, size) == 0)
    return;
  g_free (self->points);
  self->points = g_memdup2 (curve->points, size);
  self->curve = *curve;
  self->curve.points = self->points;
  self->curve.hovered = hovered;
  gtk_widget_set_focusable (GTK_WIDGET (self), curve->n_points > 0);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

double
pl_curve_view_get_x (PlCurveView *self, int index)
{
  return self->points[index].x;
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused)
{
  PlTheme theme = pl_widget_theme (GTK_WIDGET (area));

  if (PL_CURVE_VIEW (area)->curve.x_title)
    pl_curve_draw (cr, &theme, (PlRect){0, 0, width, height}, &PL_CURVE_VIEW (area)->curve);
}

static void
hover (PlCurveView *self, int index)
{
  if (index == self->curve.hovered)
    return;
  self->curve.hovered = index;
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), index == PL_NONE ? NULL : "pointer");
  gtk_widget_queue_draw (GTK_WIDGET (self));
  if (index == PL_NONE)
    return;
  g_autofree char *text = g_strdup_printf (
      "%s %s; %s %s", self->curve.x_title, pl_number_fixed (self->points[index].x, 1).text,
      self->curve.y_title, pl_number_fixed (self->points[index].y, 2).text);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text,
                                  -1);
}

static void
on_motion (PlCurveView *self, double x, double y)
{
  PlTheme theme = pl_widget_theme (GTK_WIDGET (self));

  if (self->curve.n_points > 0)
    hover (self, pl_curve_hit (&theme, pl_widget_area (GTK_WIDGET (self)), &self->curve, x, y));
}

static void
on_leave (PlCurveView *self)
{
  hover (self, PL_NONE);
}

static gboolean
pick_hovered (GtkWidget *widget, GVariant *arguments, gpointer unused)
{
  if (PL_CURVE_VIEW (widget)->curve.hovered != PL_NONE)
    g_signal_emit (widget, picked_signal, 0, PL_CURVE_VIEW (widget)->curve.hovered);
  return TRUE;
}

static void
on_released (PlCurveView *self, int n_press, double x, double y)
{
  on_motion (self, x, y);
  pick_hovered (GTK_WIDGET (self), NULL, NULL);
}

static gboolean
move_hover (GtkWidget *widget, GVariant *step, gpointer unused)
{
  PlCurveView *self = PL_CURVE_VIEW (widget);
  int from = self->curve.hovered != PL_NONE ? self->curve.hovered : self->curve.chosen;

  if (self->curve.n_points > 0)
    hover (self, CLAMP (from + g_variant_get_int32 (step), 0, self->curve.n_points - 1));
  return TRUE;
}

static void
pl_curve_view_finalize (GObject *object)
{
  g_free (PL_CURVE_VIEW (object)->points);
  G_OBJECT_CLASS (pl_curve_view_parent_class)->finalize (object);
}

static void
pl_curve_view_class_init (PlCurveViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = pl_curve_view_finalize;
  gtk_widget_class_set_css_name (widget_class, "picture-area");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Left, 0, move_hover, "i", -1);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Right, 0, move_hover, "i", 1);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Return, 0, pick_hovered, NULL);
  picked_signal = g_signal_new ("picked", PL_TYPE_CURVE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_INT);
}

static void
pl_curve_view_init (PlCurveView *self)
{
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkGesture *click = gtk_gesture_click_new ();

  self->curve.chosen = self->curve.hovered = PL_NONE;
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self), draw, NULL, NULL);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect_swapped (click, "released", G_CALLBACK (on_released), self);
  gtk_widget_add_controller (GTK_WIDGET (self), motion);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (click));
  pl_widget_follow_theme (GTK_WIDGET (self));
}
