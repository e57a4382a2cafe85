#include "app/diagram/split-area.h"

#include "app/document/hand-edits.h"
#include "app/document/watch.h"
#include "app/widgets/support.h"
#include "render/charts/ring-view.h"

#include <glib/gi18n-lib.h>

struct _PlSplitArea {
  GtkDrawingArea parent_instance;
  PlDocument *document;
  PlTheme theme;
  int phase;       /* the chosen one, or 0 */
  PlProject *base; /* during a drag, the snapshot that it began on */
};

G_DEFINE_FINAL_TYPE (PlSplitArea, pl_split_area, GTK_TYPE_DRAWING_AREA)

/* FALSE if there is no sound timing to show. */
static gboolean
get_view (PlSplitArea *self, PlRingView *view)
{
  const PlProject *project = pl_document_get_project (self->document);
  int signal = pl_document_get_selected (self->document);

  if (!pl_document_get_evaluation (self->document))
    return FALSE;
  if (!pl_phase_set_has (
          pl_project_phasing_at (project, pl_project_current_plan (project), signal)->used,
          self->phase))
    self->phase = 0;
  self->theme = pl_widget_theme (GTK_WIDGET (self));
  *view = (PlRingView){
      .project = project,
      .plan = pl_document_get_plan (self->document),
      .timing = pl_project_timing_at (project, pl_document_get_plan (self->document), signal),
      .signal = signal,
      .selected = self->phase,
      .theme = &self->theme,
      .area = pl_widget_area (GTK_WIDGET (self))};
  return TRUE;
}

static void
refresh (PlSplitArea *self)
{
  PlRingView view;

  gtk_widget_queue_draw (GTK_WIDGET (self));
  if (!get_view (self, &view))
    return;
  gtk_drawing_area_set_content_height (GTK_DRAWING_AREA (self),
                                       (int) ceil (pl_ring_view_height (&view)));
  g_autofree char *text =
      self->phase ? g_strdup_printf (_ ("Phase %d, %s s"), self->phase,
                                     pl_time_text (view.timing->splits[self->phase]).text)
                  : g_strdup ("");
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text,
                                  -1);
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused)
{
  PlRingView view;

  if (get_view (PL_SPLIT_AREA (area), &view))
    pl_ring_view_draw (&view, cr);
}

static PlHandEdit
move_end (PlSplitArea *self, int seconds)
{
  return (PlHandEdit){PL_HAND_PHASE_END, pl_document_get_selected (self->document), self->phase,
                      PL_NONE, seconds * PL_SECOND};
}

static void
on_motion (PlSplitArea *self, double x, double y)
{
  PlRingView view;
  gboolean at_end = self->base || (get_view (self, &view) && pl_ring_view_hit (&view, x, y).at_end);

  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), at_end ? "col-resize" : NULL);
}

static void
on_drag_begin (PlSplitArea *self, double x, double y)
{
  PlRingView view;

  if (!get_view (self, &view))
    return;
  PlRingHit hit = pl_ring_view_hit (&view, x, y);
  self->phase = hit.phase;
  PlHandEdit edit = move_end (self, 0);
  gtk_widget_grab_focus (GTK_WIDGET (self));
  pl_document_end_merge (self->document);
  if (hit.at_end && pl_hand_edit_is_allowed (self->document, &edit))
    self->base = pl_project_ref (view.project);
  refresh (self);
}

static void
on_drag_update (PlSplitArea *self, double dx, double dy)
{
  PlRingView view;

  if (!self->base || !get_view (self, &view) || !self->phase)
    return;
  PlHandEdit edit = move_end (self, (int) lround (pl_ring_view_drag_s (&view, dx)));
  pl_hand_edit_drag (self->document, self->base, &edit);
}

static void
on_drag_end (PlSplitArea *self)
{
  g_clear_pointer (&self->base, pl_project_unref);
  pl_document_end_merge (self->document);
}

static gboolean
choose_phase (GtkWidget *widget, GVariant *step, gpointer unused)
{
  PlSplitArea *self = PL_SPLIT_AREA (widget);
  PlRingView view;

  if (!get_view (self, &view))
    return FALSE;
  PlPhaseSet used = pl_project_phasing_at (view.project, view.plan, view.signal)->used;
  for (int tries = 0; tries < PL_PHASE_SLOTS; tries++) {
    self->phase = (self->phase + g_variant_get_int32 (step) + PL_PHASE_SLOTS) % PL_PHASE_SLOTS;
    if (pl_phase_set_has (used, self->phase))
      break;
  }
  refresh (self);
  return TRUE;
}

static gboolean
nudge_end (GtkWidget *widget, GVariant *seconds, gpointer unused)
{
  PlSplitArea *self = PL_SPLIT_AREA (widget);
  PlHandEdit edit = move_end (self, g_variant_get_int32 (seconds));

  if (!self->phase)
    return choose_phase (widget, seconds, NULL);
  pl_hand_edit_apply (self->document, &edit);
  return TRUE;
}

static void
on_selection_changed (PlSplitArea *self)
{
  self->phase = 0;
  refresh (self);
}

GtkWidget *
pl_split_area_new (PlDocument *document)
{
  PlSplitArea *self = g_object_new (PL_TYPE_SPLIT_AREA, "focusable", TRUE, NULL);

  self->document = document;
  pl_watch_document (document, self, G_CALLBACK (refresh));
  g_signal_connect_object (document, "selection-changed", G_CALLBACK (on_selection_changed), self,
                           G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}

static void
pl_split_area_finalize (GObject *object)
{
  g_clear_pointer (&PL_SPLIT_AREA (object)->base, pl_project_unref);
  G_OBJECT_CLASS (pl_split_area_parent_class)->finalize (object);
}

static void
pl_split_area_class_init (PlSplitAreaClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = pl_split_area_finalize;
  gtk_widget_class_set_css_name (widget_class, "picture-area");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Up, 0, choose_phase, "i", -1);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Down, 0, choose_phase, "i", 1);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Left, 0, nudge_end, "i", -1);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Right, 0, nudge_end, "i", 1);
}

static void
pl_split_area_init (PlSplitArea *self)
{
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkGesture *drag = gtk_gesture_drag_new ();

  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self), draw, NULL, NULL);
  pl_widget_set_name_for_readers (self, _ ("Splits of the signal"));
  pl_widget_follow_theme (GTK_WIDGET (self));
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  gtk_widget_add_controller (GTK_WIDGET (self), motion);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drag));
}
