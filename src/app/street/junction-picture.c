#include "app/street/junction-picture.h"

#include "app/cells/cell-control.h"
#include "app/widgets/support.h"
#include "model/street/titles.h"
#include "render/map/junction-view.h"

#include <glib/gi18n-lib.h>

#define N_ENTRIES (PL_MAX_LEGS * PL_N_TURNS)

struct _PlJunctionPicture {
  GtkWidget parent_instance;
  PlDocument *document;
  PlTheme theme;
  int highlighted;
  GtkWidget *entries[N_ENTRIES]; /* by side and turn; each is made when first needed */
};

G_DEFINE_FINAL_TYPE (PlJunctionPicture, pl_junction_picture, GTK_TYPE_WIDGET)

static guint leg_clicked;

static gboolean
get_view (PlJunctionPicture *self, PlJunctionView *view)
{
  int signal = pl_document_get_selected (self->document);

  if (signal == PL_NONE)
    return FALSE;
  self->theme = pl_widget_theme (GTK_WIDGET (self));
  *view = (PlJunctionView){
      pl_document_get_project (self->document), signal, NULL, self->highlighted, &self->theme,
      pl_widget_area (GTK_WIDGET (self))};
  return TRUE;
}

static int
leg_of_entry (PlJunctionPicture *self, int index)
{
  return pl_document_get_leg (self->document, index / PL_N_TURNS);
}

static int
find_entry (PlJunctionPicture *self, GtkWidget *entry)
{
  for (int i = 0; i < N_ENTRIES && entry; i++)
    if (self->entries[i] == entry)
      return i;
  return PL_NONE;
}

static gboolean
focus_after (PlJunctionPicture *self, int index, int step)
{
  for (int i = index + step; i >= 0 && i < N_ENTRIES; i += step)
    if (self->entries[i] && gtk_widget_get_visible (self->entries[i]))
      return gtk_widget_grab_focus (self->entries[i]);
  return FALSE;
}

/* Tab follows the count sheet, not the places on the picture. */
static gboolean
pl_junction_picture_focus (GtkWidget *widget, GtkDirectionType direction)
{
  PlJunctionPicture *self = PL_JUNCTION_PICTURE (widget);
  int index = find_entry (self, gtk_widget_get_focus_child (widget));
  gboolean forward =
      direction == GTK_DIR_TAB_FORWARD || direction == GTK_DIR_DOWN || direction == GTK_DIR_RIGHT;

  return focus_after (self, index != PL_NONE || forward ? index : N_ENTRIES, forward ? 1 : -1);
}

static gboolean
pl_junction_picture_grab_focus (GtkWidget *widget)
{
  return focus_after (PL_JUNCTION_PICTURE (widget), PL_NONE, 1);
}

static void
on_activate (PlJunctionPicture *self, GtkWidget *entry)
{
  int next = pl_document_get_station (self->document) + 1;

  if (gtk_widget_has_css_class (entry, "error") || focus_after (self, find_entry (self, entry), 1))
    return;
  if (next < pl_route_n_stations (pl_project_arterial (pl_document_get_project (self->document)))) {
    pl_document_select_station (self->document, next);
    focus_after (self, PL_NONE, 1);
  }
}

static void
pl_junction_picture_set_focus_child (GtkWidget *widget, GtkWidget *child)
{
  PlJunctionPicture *self = PL_JUNCTION_PICTURE (widget);

  GTK_WIDGET_CLASS (pl_junction_picture_parent_class)->set_focus_child (widget, child);
  pl_junction_picture_highlight (self,
                                 child ? leg_of_entry (self, find_entry (self, child)) : PL_NONE);
}

static void
make_entry (PlJunctionPicture *self, int side, PlTurn turn)
{
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "width-chars", 1, "xalign", 1.0F,
                                   "input-purpose", GTK_INPUT_PURPOSE_NUMBER, NULL);

  self->entries[side * PL_N_TURNS + turn] = entry;
  pl_cell_control_bind (self->document, entry, (PlInputCell){PL_FIELD_VOLUME, 0, side, turn, 0});
  g_signal_connect_swapped (entry, "activate", G_CALLBACK (on_activate), self);
  gtk_widget_set_parent (entry, GTK_WIDGET (self));
}

static void
refresh (PlJunctionPicture *self)
{
  gboolean had_focus = gtk_widget_get_focus_child (GTK_WIDGET (self)) != NULL;
  PlJunctionView view;

  if (!get_view (self, &view))
    return;
  const PlSignal *signal = pl_project_signal (view.project, view.signal);
  for (int i = 0; i < N_ENTRIES; i++) {
    int leg = leg_of_entry (self, i);
    PlTurn turn = i % PL_N_TURNS;
    gboolean exists = signal->legs[leg].present && signal->legs[leg].movements[turn].exists;
    if (exists && !self->entries[i])
      make_entry (self, i / PL_N_TURNS, turn);
    if (self->entries[i])
      gtk_widget_set_visible (self->entries[i], exists);
    if (exists) {
      g_autofree char *name =
          g_strdup_printf (_ ("%s volume"), pl_movement_title (signal, leg, turn).text);
      pl_widget_set_name_for_readers (self->entries[i], name);
    }
  }
  GtkWidget *focused = gtk_widget_get_focus_child (GTK_WIDGET (self));
  if (had_focus && (!focused || !gtk_widget_get_visible (focused)))
    focus_after (self, PL_NONE, 1);
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

void
pl_junction_picture_highlight (PlJunctionPicture *self, int leg)
{
  self->highlighted = leg;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_released (PlJunctionPicture *self, int n_press, double x, double y)
{
  PlJunctionView view;
  int leg = get_view (self, &view) ? pl_junction_view_hit (&view, x, y) : PL_NONE;

  if (leg != PL_NONE &&
      gtk_widget_pick (GTK_WIDGET (self), x, y, GTK_PICK_DEFAULT) == GTK_WIDGET (self))
    g_signal_emit (self, leg_clicked, 0, leg);
}

static void
pl_junction_picture_measure (GtkWidget *widget, GtkOrientation orientation, int for_size,
                             int *minimum, int *natural, int *minimum_baseline,
                             int *natural_baseline)
{
  double em = pl_widget_theme (widget).font_size;

  *minimum = (int) ((orientation == GTK_ORIENTATION_HORIZONTAL ? 31 : 20) * em);
  *natural = (int) ((orientation == GTK_ORIENTATION_HORIZONTAL ? 34 : 27) * em);
}

static void
pl_junction_picture_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  PlJunctionPicture *self = PL_JUNCTION_PICTURE (widget);
  PlJunctionView view;

  for (int i = 0; i < N_ENTRIES; i++) {
    GtkRequisition least;
    if (!self->entries[i] || !gtk_widget_get_visible (self->entries[i]) || !get_view (self, &view))
      continue;
    PlRect box = pl_junction_view_box (&view, leg_of_entry (self, i), i % PL_N_TURNS);
    gtk_widget_get_preferred_size (self->entries[i], &least, NULL);
    gtk_widget_size_allocate (self->entries[i],
                              &(GtkAllocation){(int) box.x, (int) box.y,
                                               MAX ((int) box.width, least.width),
                                               MAX ((int) box.height, least.height)},
                              -1);
  }
}

static void
pl_junction_picture_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PlJunctionView view;

  if (!get_view (PL_JUNCTION_PICTURE (widget), &view))
    return;
  cairo_t *cr = gtk_snapshot_append_cairo (
      snapshot, &GRAPHENE_RECT_INIT (0, 0, view.area.width, view.area.height));
  pl_junction_view_draw (&view, cr);
  cairo_destroy (cr);
  GTK_WIDGET_CLASS (pl_junction_picture_parent_class)->snapshot (widget, snapshot);
}

void
pl_junction_picture_show (PlJunctionPicture *self, PlDocument *document)
{
  self->document = document;
  pl_cell_store_watch (document, self, G_CALLBACK (refresh));
}

static void
pl_junction_picture_dispose (GObject *object)
{
  for (int i = 0; i < N_ENTRIES; i++)
    g_clear_pointer (&PL_JUNCTION_PICTURE (object)->entries[i], gtk_widget_unparent);
  G_OBJECT_CLASS (pl_junction_picture_parent_class)->dispose (object);
}

static void
pl_junction_picture_class_init (PlJunctionPictureClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = pl_junction_picture_dispose;
  widget_class->measure = pl_junction_picture_measure;
  widget_class->size_allocate = pl_junction_picture_size_allocate;
  widget_class->snapshot = pl_junction_picture_snapshot;
  widget_class->focus = pl_junction_picture_focus;
  widget_class->grab_focus = pl_junction_picture_grab_focus;
  widget_class->set_focus_child = pl_junction_picture_set_focus_child;
  gtk_widget_class_set_css_name (widget_class, "junction-picture");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  leg_clicked = g_signal_new ("leg-clicked", PL_TYPE_JUNCTION_PICTURE, G_SIGNAL_RUN_LAST, 0, NULL,
                              NULL, NULL, G_TYPE_NONE, 1, G_TYPE_INT);
}

static void
pl_junction_picture_init (PlJunctionPicture *self)
{
  GtkGesture *click = gtk_gesture_click_new ();

  self->highlighted = PL_NONE;
  g_signal_connect_swapped (click, "released", G_CALLBACK (on_released), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (click));
  pl_widget_set_name_for_readers (self, _ ("Volumes of the junction"));
  pl_widget_follow_theme (GTK_WIDGET (self));
}
