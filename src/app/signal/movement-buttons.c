#include "app/signal/movement-buttons.h"

#include "app/cells/cell-store.h"
#include "app/widgets/picture-button.h"
#include "app/widgets/support.h"
#include "edit/geometry/legs.h"
#include "edit/phasing/rings.h"
#include "model/street/arterial.h"
#include "model/street/titles.h"
#include "render/canvas/phase-icon.h"

#include <glib/gi18n-lib.h>

#define N_BUTTONS (PL_MAX_LEGS * PL_N_TURNS)

struct _PlMovementButtons {
  AdwBin parent_instance;
  PlDocument *document;
  int phase;
  GtkWidget *legs[PL_MAX_LEGS];
  GtkWidget *buttons[N_BUTTONS]; /* by leg and turn */
  GtkLabel *captions[N_BUTTONS];
};

G_DEFINE_FINAL_TYPE (PlMovementButtons, pl_movement_buttons, ADW_TYPE_BIN)

static const PlSignal *
signal_of (PlMovementButtons *self)
{
  return pl_project_signal (pl_document_get_project (self->document),
                            pl_document_get_selected (self->document));
}

static PlRightOfWay
right_of_way (PlMovementButtons *self, int leg, PlTurn turn)
{
  return pl_right_of_way (pl_document_get_project (self->document),
                          pl_document_get_selected (self->document), leg, turn, self->phase);
}

static int
find_button (PlMovementButtons *self, GtkWidget *button)
{
  int index = 0;

  while (index < N_BUTTONS - 1 && self->buttons[index] != button)
    index++;
  return index;
}

static void
draw_arrow (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer button)
{
  PlMovementButtons *self =
      PL_MOVEMENT_BUTTONS (gtk_widget_get_ancestor (button, PL_TYPE_MOVEMENT_BUTTONS));
  int leg = pl_document_get_leg (self->document, find_button (self, button) / PL_N_TURNS);
  PlTurn turn = find_button (self, button) % PL_N_TURNS;
  PlArrow arrow = pl_arrow_of_movement (signal_of (self), leg, turn, pl_widget_ink (area));

  if (right_of_way (self, leg, turn) == PL_RIGHT_OF_WAY_PERMITTED)
    arrow.yielding = arrow.turns;
  pl_arrow_draw (cr, &arrow, width / 2.0, height / 2.0, height);
}

static void
on_clicked (PlMovementButtons *self, GtkWidget *button)
{
  int leg = pl_document_get_leg (self->document, find_button (self, button) / PL_N_TURNS);
  PlTurn turn = find_button (self, button) % PL_N_TURNS;
  PlRightOfWay next = (right_of_way (self, leg, turn) + 1) % (PL_RIGHT_OF_WAY_PERMITTED + 1);
  PlProject *copy = pl_document_edit (self->document);
  GError *error = NULL;

  if (turn == PL_TURN_THROUGH && next == PL_RIGHT_OF_WAY_PERMITTED)
    next = PL_RIGHT_OF_WAY_NONE;
  pl_edit_set_right_of_way (copy, pl_document_get_selected (self->document), leg, turn, self->phase,
                            next, &error);
  pl_finish_edit (self->document, copy, error);
}

static void
show_button (PlMovementButtons *self, const PlSignal *signal, int side, PlTurn turn)
{
  int leg = pl_document_get_leg (self->document, side);
  GtkWidget *button = self->buttons[side * PL_N_TURNS + turn];
  gboolean exists = signal->legs[leg].present && signal->legs[leg].movements[turn].exists;

  gtk_widget_set_visible (button, exists);
  if (!exists)
    return;
  PlRightOfWay right = right_of_way (self, leg, turn);
  const PlAssignment *assignment = pl_plan_assignment (pl_document_get_plan (self->document),
                                                       pl_document_get_selected (self->document));
  PlText name = pl_movement_title (signal, leg, turn);
  g_autofree char *state =
      g_strdup_printf (right == PL_RIGHT_OF_WAY_PROTECTED           ? _ ("%s is protected")
                       : right == PL_RIGHT_OF_WAY_PERMITTED         ? _ ("%s is permitted")
                       : assignment->movements[leg][turn].free_flow ? _ ("%s never stops")
                                                                    : _ ("%s is stopped"),
                       name.text);
  /* A name in words is too wide for twelve buttons, and the arrow tells the approach. */
  gtk_label_set_text (self->captions[side * PL_N_TURNS + turn],
                      g_str_is_ascii (name.text) ? name.text : pl_turn_title (turn));
  gtk_widget_set_tooltip_text (button, state);
  pl_widget_set_name_for_readers (button, state);
  pl_widget_set_class (button, "chosen", right != PL_RIGHT_OF_WAY_NONE);
  pl_picture_button_redraw (button);
}

void
pl_movement_buttons_show (PlMovementButtons *self, PlDocument *document, int phase)
{
  self->document = document;
  self->phase = phase;
  for (int side = 0; side < PL_MAX_LEGS; side++) {
    gtk_widget_set_visible (
        self->legs[side], pl_leg_arrives (signal_of (self), pl_document_get_leg (document, side)));
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      show_button (self, signal_of (self), side, turn);
  }
}

static void
pl_movement_buttons_class_init (PlMovementButtonsClass *klass)
{
}

static void
pl_movement_buttons_init (PlMovementButtons *self)
{
  GtkWidget *grid = g_object_new (GTK_TYPE_GRID, "column-spacing", 14, "row-spacing", 4, "halign",
                                  GTK_ALIGN_CENTER, NULL);

  for (int side = 0; side < PL_MAX_LEGS; side++) {
    self->legs[side] = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 2);
    gtk_grid_attach (GTK_GRID (grid), self->legs[side], side % PL_SIDE_EXTRA, side / PL_SIDE_EXTRA,
                     1, 1);
  }
  for (int i = 0; i < N_BUTTONS; i++) {
    self->buttons[i] = gtk_button_new ();
    self->captions[i] = pl_picture_button_fill (self->buttons[i], 28, 24, draw_arrow);
    g_signal_connect_swapped (self->buttons[i], "clicked", G_CALLBACK (on_clicked), self);
    gtk_box_append (GTK_BOX (self->legs[i / PL_N_TURNS]), self->buttons[i]);
  }
  adw_bin_set_child (ADW_BIN (self), g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", grid,
                                                   "vscrollbar-policy", GTK_POLICY_NEVER, NULL));
}
