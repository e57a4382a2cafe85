#include "app/diagram/diagram-editing.h"

#include "app/document/hand-edits.h"

#define DRAG_THRESHOLD 3
#define LARGE_STEP_S 5

typedef struct {
  PlDiagramArea *area;
  PlDocument *document;
  PlDiagramHit grabbed;
  PlProject *base; /* the snapshot that the drag began on; NULL if it is refused */
  gboolean moved;
} Editing;

static void
free_editing (gpointer data)
{
  Editing *editing = data;

  g_object_unref (editing->document);
  g_clear_pointer (&editing->base, pl_project_unref);
  g_free (editing);
}

static PlDiagramHit
hit_at (const Editing *editing, double x, double y)
{
  const PlDiagram *diagram = pl_diagram_area_get_diagram (editing->area);

  return diagram ? pl_diagram_hit (diagram, x, y) : (PlDiagramHit){.signal = PL_NONE};
}

static gboolean
is_on_bar (const PlDiagramHit *hit)
{
  return hit->kind == PL_HIT_BAR || hit->kind == PL_HIT_BOUNDARY || hit->kind == PL_HIT_LEFT;
}

static void
on_motion (Editing *editing, double x, double y)
{
  gboolean swapped = pl_diagram_area_get_view (editing->area)->swap_axes;
  const char *const cursors[] = {[PL_HIT_BAR] = "grab",
                                 [PL_HIT_BOUNDARY] = swapped ? "row-resize" : "col-resize",
                                 [PL_HIT_LEFT] = "pointer"};

  if (!is_on_bar (&editing->grabbed))
    gtk_widget_set_cursor_from_name (GTK_WIDGET (editing->area),
                                     cursors[hit_at (editing, x, y).kind]);
}

static void
on_drag_begin (GtkGesture *gesture, double x, double y, Editing *editing)
{
  editing->grabbed = hit_at (editing, x, y);
  editing->moved = FALSE;
  gtk_widget_grab_focus (GTK_WIDGET (editing->area));
  pl_document_end_merge (editing->document);
  if (is_on_bar (&editing->grabbed) || editing->grabbed.kind == PL_HIT_NAME)
    pl_document_select (editing->document, editing->grabbed.signal);
  /* A drag that is not claimed here pans the view. */
  gtk_gesture_set_state (gesture, is_on_bar (&editing->grabbed) ? GTK_EVENT_SEQUENCE_CLAIMED
                                                                : GTK_EVENT_SEQUENCE_DENIED);
}

static void
on_drag_update (Editing *editing, double dx, double dy)
{
  PlHandEdit edit = {editing->grabbed.kind == PL_HIT_BOUNDARY ? PL_HAND_PHASE_END : PL_HAND_OFFSET,
                     editing->grabbed.signal, editing->grabbed.phase, PL_NONE, 0};

  if (!is_on_bar (&editing->grabbed))
    return;
  if (!editing->moved && hypot (dx, dy) >= DRAG_THRESHOLD) {
    editing->moved = TRUE;
    pl_diagram_area_set_moving (editing->area, TRUE);
    pl_document_set_drag (editing->document, PL_DRAG_TIMING);
    if (pl_hand_edit_is_allowed (editing->document, &edit))
      editing->base = pl_project_ref (pl_document_get_project (editing->document));
  }
  const PlDiagram *diagram = pl_diagram_area_get_diagram (editing->area);
  if (!diagram || !editing->base)
    return;
  edit.amount = (PlTime) lround (pl_diagram_drag_s (diagram, dx, dy)) * PL_SECOND;
  pl_hand_edit_drag (editing->document, editing->base, &edit);
}

static void
on_drag_end (Editing *editing)
{
  PlHandEdit swap = {PL_HAND_SWAP_LEFT, editing->grabbed.signal, 0, editing->grabbed.leg, 0};

  if (!editing->moved && editing->grabbed.kind == PL_HIT_LEFT)
    pl_hand_edit_apply (editing->document, &swap);
  editing->grabbed.kind = PL_HIT_NOTHING;
  g_clear_pointer (&editing->base, pl_project_unref);
  pl_document_end_merge (editing->document);
  pl_diagram_area_set_moving (editing->area, FALSE);
  pl_document_set_drag (editing->document, PL_DRAG_NONE);
}

static void
on_released (Editing *editing, int n_press, double x, double y)
{
  if (n_press == 2 && hit_at (editing, x, y).kind == PL_HIT_NAME)
    gtk_widget_activate_action (GTK_WIDGET (editing->area), "win.edit-signal", NULL);
}

static gboolean
on_key (Editing *editing, guint key, guint code, GdkModifierType modifiers)
{
  PlDocument *document = editing->document;
  int signal = pl_document_get_selected (document);
  gboolean swapped = pl_diagram_area_get_view (editing->area)->swap_axes;
  int across = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
  int up = (key == GDK_KEY_Up) - (key == GDK_KEY_Down);
  int seconds = (swapped ? up : across) * (modifiers & GDK_SHIFT_MASK ? LARGE_STEP_S : 1);

  if (signal == PL_NONE || (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)))
    return FALSE;
  guint locks = pl_project_timing_at (pl_document_get_project (document),
                                      pl_document_get_plan (document), signal)
                    ->locks;
  if (seconds != 0)
    pl_hand_edit_apply (document,
                        &(PlHandEdit){PL_HAND_OFFSET, signal, 0, PL_NONE, seconds * PL_SECOND});
  else if (across != 0 || up != 0)
    pl_document_select_station (document, pl_document_get_station (document) + across + up);
  else if (gdk_keyval_to_lower (key) == GDK_KEY_l)
    pl_hand_set_locks (document, signal, locks ^ PL_KEEP_OFFSET);
  else if (gdk_keyval_to_lower (key) == GDK_KEY_x)
    pl_document_choose_crossing_route (document);
  else if (key == GDK_KEY_Return)
    gtk_widget_activate_action (GTK_WIDGET (editing->area), "win.edit-signal", NULL);
  else
    return FALSE;
  return TRUE;
}

void
pl_diagram_editing_attach (PlDiagramArea *area, PlDocument *document)
{
  Editing *editing = g_new0 (Editing, 1);
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkGesture *drag = gtk_gesture_drag_new ();
  GtkGesture *click = gtk_gesture_click_new ();

  editing->area = area;
  editing->document = g_object_ref (document);
  g_object_set_data_full (G_OBJECT (area), "editing", editing, free_editing);
  gtk_event_controller_set_propagation_phase (GTK_EVENT_CONTROLLER (drag), GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), editing);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), editing);
  g_signal_connect (drag, "drag-begin", G_CALLBACK (on_drag_begin), editing);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), editing);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), editing);
  g_signal_connect_swapped (click, "released", G_CALLBACK (on_released), editing);
  gtk_widget_add_controller (GTK_WIDGET (area), motion);
  gtk_widget_add_controller (GTK_WIDGET (area), keys);
  gtk_widget_add_controller (GTK_WIDGET (area), GTK_EVENT_CONTROLLER (drag));
  gtk_widget_add_controller (GTK_WIDGET (area), GTK_EVENT_CONTROLLER (click));
}
