#include "app/signal/ring-editor.h"

#include "app/cells/cell-store.h"
#include "app/document/hand-edits.h"
#include "app/widgets/support.h"
#include "edit/phasing/rings.h"
#include "render/charts/ring-view.h"
#include "timing/layout.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define DRAG_THRESHOLD 6

struct _PlRingEditor {
  GtkDrawingArea parent_instance;
  PlDocument *document;
  PlTheme theme;
  PlTypedTiming typed;
  int phase;
  PlProject *base; /* while a phase's end is dragged, the snapshot that the drag began on */
  gboolean holds_phase;
  gboolean has_drop;
  PlPlace drop;
  PlRect drop_mark;
};

G_DEFINE_FINAL_TYPE (PlRingEditor, pl_ring_editor, GTK_TYPE_DRAWING_AREA)

static guint phase_chosen;

/* Shows splits as they are typed, so that a ring that is too short can be seen. */
static gboolean
get_view (PlRingEditor *self, PlRingView *view)
{
  const PlProject *project = pl_document_get_project (self->document);
  int signal = pl_document_get_selected (self->document);

  if (signal == PL_NONE)
    return FALSE;
  self->theme = pl_widget_theme (GTK_WIDGET (self));
  self->typed = pl_pending_read (pl_cell_store_get_pending (pl_cell_store_of (self->document)),
                                 project, pl_project_signal (project, signal)->controller);
  *view = (PlRingView){project,
                       pl_project_current_plan (project),
                       &self->typed.timing,
                       signal,
                       pl_ring_editor_get_phase (self),
                       &self->theme,
                       pl_widget_area (GTK_WIDGET (self))};
  return TRUE;
}

static int
controller_of (const PlRingView *view)
{
  return pl_project_signal (view->project, view->signal)->controller;
}

int
pl_ring_editor_get_phase (PlRingEditor *self)
{
  int signal = pl_document_get_selected (self->document);

  if (signal == PL_NONE)
    return 0;
  PlPhaseSet used = pl_project_phasing_at (
                        pl_document_get_project (self->document),
                        pl_project_current_plan (pl_document_get_project (self->document)), signal)
                        ->used;
  return pl_phase_set_has (used, self->phase) ? self->phase : pl_phase_set_next (used, 0);
}

static void
refresh (PlRingEditor *self)
{
  PlRingView view;

  if (!get_view (self, &view))
    return;
  PlPlace place = pl_phase_place (view.project, controller_of (&view), view.selected);
  g_autofree char *text =
      g_strdup_printf (_ ("Phase %d in ring %d, barrier %d, place %d"), view.selected, place.ring,
                       place.barrier, place.index + 1);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text,
                                  -1);
  gtk_drawing_area_set_content_height (
      GTK_DRAWING_AREA (self),
      (int) fmin (ceil (pl_ring_view_height (&view)), 16 * self->theme.font_size));
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
pl_ring_editor_set_phase (PlRingEditor *self, int phase)
{
  if (phase == self->phase)
    return;
  self->phase = phase;
  refresh (self);
  g_signal_emit (self, phase_chosen, 0);
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused)
{
  PlRingEditor *self = PL_RING_EDITOR (area);
  PlRingView view;

  if (!get_view (self, &view))
    return;
  pl_ring_view_draw (&view, cr);
  if (self->has_drop)
    pl_fill_rect (cr, self->drop_mark, self->theme.accent);
}

/* The barrier is the one at @x and the ring the one at @y, which may be empty there. */
static gboolean
find_drop (PlRingEditor *self, const PlRingView *view, double x, double y)
{
  const PlPhasing *phasing = pl_project_phasing_at (view->project, view->plan, view->signal);
  PlPlace place = {0};
  PlRect mark = {.x = INFINITY, .width = 6};
  int phases[PL_MAX_PHASES];

  for (int phase = 0; (phase = pl_phase_set_next (phasing->used, phase));) {
    PlRect box = pl_ring_view_phase_box (view, phase);
    if (x >= box.x && x < box.x + box.width)
      place.barrier = phasing->phases[phase].barrier;
    if (y >= box.y && y < box.y + box.height) {
      place.ring = phasing->phases[phase].ring;
      mark.y = box.y;
      mark.height = box.height;
    }
  }
  for (int phase = 0; (phase = pl_phase_set_next (phasing->used, phase));)
    if (phasing->phases[phase].barrier == place.barrier)
      mark.x = fmin (mark.x, pl_ring_view_phase_box (view, phase).x);
  int count = pl_ring_phases (phasing, view->timing, place.barrier, place.ring, phases);
  for (int i = 0; i < count; i++) {
    PlRect box = pl_ring_view_phase_box (view, phases[i]);
    if (x > box.x + box.width / 2) {
      mark.x = box.x + box.width;
      place.index += phases[i] != view->selected;
    }
  }
  mark.x -= mark.width / 2;
  self->drop = place;
  self->drop_mark = mark;
  return place.barrier && place.ring;
}

static void
on_motion (PlRingEditor *self, double x, double y)
{
  PlRingView view;
  PlRingHit hit = get_view (self, &view) ? pl_ring_view_hit (&view, x, y) : (PlRingHit){0};
  const char *idle = hit.at_end ? "col-resize" : hit.phase ? "grab" : NULL;

  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), self->base       ? "col-resize"
                                                      : self->has_drop ? "grabbing"
                                                                       : idle);
}

static void
on_drag_begin (PlRingEditor *self, double x, double y)
{
  PlRingView view;

  gtk_widget_grab_focus (GTK_WIDGET (self));
  PlRingHit hit = get_view (self, &view) ? pl_ring_view_hit (&view, x, y) : (PlRingHit){0};
  if (!hit.phase)
    return;
  pl_ring_editor_set_phase (self, hit.phase);
  self->holds_phase = !hit.at_end;
  if (hit.at_end &&
      pl_hand_edit_is_allowed (self->document,
                               &(PlHandEdit){.kind = PL_HAND_PHASE_END, .signal = view.signal}))
    self->base = pl_project_ref (view.project);
}

static void
on_drag_update (PlRingEditor *self, double dx, double dy, GtkGestureDrag *drag)
{
  PlRingView view;
  double x = 0;
  double y = 0;

  if (!get_view (self, &view) || (hypot (dx, dy) < DRAG_THRESHOLD && !self->base))
    return;
  gtk_gesture_drag_get_start_point (drag, &x, &y);
  self->has_drop = self->holds_phase && find_drop (self, &view, x + dx, y + dy);
  gtk_widget_queue_draw (GTK_WIDGET (self));
  if (!self->base)
    return;
  g_autoptr (PlProject) copy = pl_project_copy (self->base);
  PlTiming *timing =
      pl_project_edit_timing_at (copy, pl_project_edit_current_plan (copy), view.signal);
  PlHandEdit edit = {PL_HAND_PHASE_END, view.signal, view.selected, PL_NONE,
                     (PlTime) lround (pl_ring_view_drag_s (&view, dx)) * PL_SECOND};
  pl_edit_by_hand (copy, pl_project_edit_current_plan (copy), &edit, NULL);
  if (!pl_timing_equal (
          timing,
          pl_project_timing_at (view.project, pl_project_current_plan (view.project), view.signal)))
    pl_document_commit_merged (self->document, g_steal_pointer (&copy), "drag-split");
}

static void
on_drag_end (PlRingEditor *self)
{
  PlRingView view;

  if (self->has_drop && get_view (self, &view)) {
    PlProject *copy = pl_document_edit (self->document);
    GError *error = NULL;
    pl_edit_move_phase (copy, controller_of (&view), view.selected, self->drop, &error);
    pl_finish_edit (self->document, copy, error);
  }
  self->has_drop = self->holds_phase = FALSE;
  g_clear_pointer (&self->base, pl_project_unref);
  pl_document_end_merge (self->document);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

/* Chooses the nearest phase in the direction of a PlStep. */
static gboolean
choose_neighbor (GtkWidget *widget, GVariant *argument, gpointer unused)
{
  PlRingEditor *self = PL_RING_EDITOR (widget);
  PlStep step = g_variant_get_int32 (argument);
  double least = INFINITY;
  int nearest = 0;
  PlRingView view;

  if (!get_view (self, &view))
    return FALSE;
  PlRect from = pl_ring_view_phase_box (&view, view.selected);
  for (int phase = 0;
       (phase = pl_phase_set_next (
            pl_project_phasing_at (view.project, view.plan, view.signal)->used, phase));) {
    PlRect to = pl_ring_view_phase_box (&view, phase);
    double dx = to.x + to.width / 2 - from.x - from.width / 2;
    double dy = to.y - from.y;
    const gboolean ahead[] = {dx < 0 && dy == 0, dx > 0 && dy == 0, dy<0, dy> 0};
    double distance = fabs (dx) + 100 * fabs (dy);
    if (ahead[step] && distance < least) {
      least = distance;
      nearest = phase;
    }
  }
  if (nearest)
    pl_ring_editor_set_phase (self, nearest);
  return TRUE;
}

void
pl_ring_editor_show (PlRingEditor *self, PlDocument *document)
{
  self->document = document;
  pl_cell_store_watch (document, self, G_CALLBACK (refresh));
}

static void
pl_ring_editor_finalize (GObject *object)
{
  g_clear_pointer (&PL_RING_EDITOR (object)->base, pl_project_unref);
  G_OBJECT_CLASS (pl_ring_editor_parent_class)->finalize (object);
}

static void
pl_ring_editor_class_init (PlRingEditorClass *klass)
{
  static const guint arrows[] = {GDK_KEY_Left, GDK_KEY_Right, GDK_KEY_Up, GDK_KEY_Down};
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = pl_ring_editor_finalize;
  gtk_widget_class_set_css_name (widget_class, "picture-area");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  for (int step = PL_STEP_EARLIER; step <= PL_STEP_RING_DOWN; step++) {
    gtk_widget_class_add_binding (widget_class, arrows[step], 0, choose_neighbor, "i", step);
    gtk_widget_class_add_binding_action (widget_class, arrows[step], GDK_SHIFT_MASK, "phase.move",
                                         "i", step);
  }
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Insert, 0, "phase.add", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Delete, 0, "phase.remove", NULL);
  phase_chosen = g_signal_new ("phase-chosen", PL_TYPE_RING_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL,
                               NULL, NULL, G_TYPE_NONE, 0);
}

static void
pl_ring_editor_init (PlRingEditor *self)
{
  gpointer motion = gtk_event_controller_motion_new ();
  gpointer drag = gtk_gesture_drag_new ();

  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  gtk_widget_add_controller (GTK_WIDGET (self), motion);
  gtk_widget_add_controller (GTK_WIDGET (self), drag);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self), draw, NULL, NULL);
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  pl_widget_set_name_for_readers (self, _ ("Rings and barriers"));
  pl_widget_follow_theme (GTK_WIDGET (self));
}
