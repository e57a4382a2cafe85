#include "app/cells/cell-control.h"

#include "app/widgets/hangul.h"
#include "app/widgets/support.h"

typedef struct {
  PlDocument *document;
  GtkWidget *control;
  PlInputCell cell;
  int side;
  const char *signal_id; /* whose value is shown */
  gboolean showing;      /* the control is being set, not used */
  gboolean typed;
  gboolean replaced; /* under the cursor, so that the next key starts afresh */
} Binding;

static Binding *
binding_of (gpointer control)
{
  return g_object_get_data (control, "pl-cell-binding");
}

static const char *
choice_property (const Binding *binding)
{
  return pl_field_kind (binding->cell.field) == PL_KIND_FLAG ? "active" : "selected";
}

static void
show_value (Binding *binding)
{
  const PlProject *project = pl_document_get_project (binding->document);
  const char *shown_id = binding->signal_id;

  binding->cell.signal = pl_document_get_selected (binding->document);
  binding->cell.leg = pl_document_get_leg (binding->document, binding->side);
  binding->signal_id = binding->cell.signal == PL_NONE
                           ? NULL
                           : pl_project_signal (project, binding->cell.signal)->id;
  g_auto (PlCellValue) value =
      pl_cell_store_read (pl_cell_store_of (binding->document), binding->cell);
  binding->showing = TRUE;
  if (!GTK_IS_EDITABLE (binding->control))
    g_object_set (binding->control, choice_property (binding), value.choice, NULL);
  else if (!g_str_equal (gtk_editable_get_text (GTK_EDITABLE (binding->control)), value.text))
    gtk_editable_set_text (GTK_EDITABLE (binding->control), value.text);
  if (ADW_IS_COMBO_ROW (binding->control))
    adw_action_row_set_subtitle (ADW_ACTION_ROW (binding->control), value.text);
  if (shown_id != binding->signal_id && gtk_widget_get_focus_child (binding->control))
    binding->replaced = TRUE;
  binding->showing = binding->typed = FALSE;
  gtk_widget_remove_css_class (binding->control, "error");
  pl_widget_set_class (binding->control, "warning", value.state == PL_CELL_PENDING);
  gtk_widget_set_sensitive (binding->control, value.state != PL_CELL_ABSENT);
}

static gboolean
write_text (Binding *binding, const char *text)
{
  g_autoptr (GError) error = NULL;
  PlInputCell cell = binding->cell;

  cell.signal =
      binding->signal_id
          ? pl_project_find_signal (pl_document_get_project (binding->document), binding->signal_id)
          : PL_NONE;
  binding->typed = FALSE;
  if (cell.signal == PL_NONE ||
      pl_cell_store_write (pl_cell_store_of (binding->document), cell, text, &error))
    return TRUE;
  pl_document_say (binding->document, "%s", error->message);
  return FALSE;
}

/* FALSE, after saying why, if what is typed is refused. */
static gboolean
commit_typed (gpointer control)
{
  Binding *binding = binding_of (control);

  if (!binding->typed)
    return TRUE;
  g_autofree char *text = g_strdup (gtk_editable_get_text (control));
  if (write_text (binding, text)) {
    show_value (binding);
    return TRUE;
  }
  gtk_widget_add_css_class (control, "error");
  gtk_editable_select_region (control, 0, -1);
  return FALSE;
}

static void
refresh (GtkWidget *control)
{
  Binding *binding = binding_of (control);
  int selected = pl_document_get_selected (binding->document);
  const PlProject *project = pl_document_get_project (binding->document);

  if (binding->typed && selected != PL_NONE &&
      pl_project_signal (project, selected)->id == binding->signal_id)
    return;
  show_value (binding);
}

/* Selecting at once would not do: X11 drops a selection made along with a change of text. */
static gboolean
on_key (GtkWidget *control, guint keyval, guint keycode, GdkModifierType state)
{
  if (binding_of (control)->replaced && gdk_keyval_to_unicode (keyval) != 0) {
    gtk_editable_select_region (GTK_EDITABLE (control), 0, -1);
    pl_hangul_clear_selection (GTK_EDITABLE (control), keyval, state);
  }
  if (keyval != GDK_KEY_Shift_L && keyval != GDK_KEY_Shift_R)
    binding_of (control)->replaced = FALSE;
  return FALSE;
}

/* A number is replaced far more often than corrected, so a click takes all of it. */
static void
on_number_pressed (GtkGesture *click, int n_press, double x, double y, GtkWidget *control)
{
  if (binding_of (control)->typed)
    return;
  gtk_gesture_set_state (click, GTK_EVENT_SEQUENCE_CLAIMED);
  gtk_widget_grab_focus (control);
  gtk_editable_select_region (GTK_EDITABLE (control), 0, -1);
}

static void
select_on_click (GtkWidget *control)
{
  GtkEventController *click = GTK_EVENT_CONTROLLER (gtk_gesture_click_new ());

  gtk_event_controller_set_propagation_phase (click, GTK_PHASE_CAPTURE);
  g_signal_connect (click, "pressed", G_CALLBACK (on_number_pressed), control);
  gtk_widget_add_controller (control, click);
}

static void
on_leave (GtkWidget *control)
{
  binding_of (control)->replaced = FALSE;
  if (binding_of (control)->typed || gtk_widget_has_css_class (control, "error")) {
    commit_typed (control);
    show_value (binding_of (control));
  }
}

static gboolean
on_escape (GtkWidget *control, GVariant *unused, gpointer data)
{
  gboolean had_text = binding_of (control)->typed || gtk_widget_has_css_class (control, "error");

  show_value (binding_of (control));
  binding_of (control)->replaced = TRUE;
  return had_text;
}

static void
on_typed (GtkWidget *control)
{
  binding_of (control)->typed = !binding_of (control)->showing;
}

static void
on_chosen (GtkWidget *control)
{
  Binding *binding = binding_of (control);
  int choice = 0;

  if (binding->showing)
    return;
  g_object_get (control, choice_property (binding), &choice, NULL);
  if (choice >= 0)
    write_text (binding,
                pl_field_choice (binding->cell.field,
                                 pl_document_get_project (binding->document)->practice, choice));
  show_value (binding);
}

static void
bind_text (PlDocument *document, GtkWidget *control)
{
  GtkEventController *focus = gtk_event_controller_focus_new ();
  GtkEventController *keys = gtk_shortcut_controller_new ();
  GtkEventController *typing = gtk_event_controller_key_new ();

  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_Escape, 0),
                        gtk_callback_action_new (on_escape, NULL, NULL)));
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (on_leave), control);
  g_signal_connect_swapped (typing, "key-pressed", G_CALLBACK (on_key), control);
  gtk_event_controller_set_propagation_phase (typing, GTK_PHASE_CAPTURE);
  gtk_widget_add_controller (control, typing);
  gtk_widget_add_controller (control, focus);
  gtk_widget_add_controller (control, keys);
  gtk_editable_set_enable_undo (GTK_EDITABLE (control), FALSE);
  g_signal_connect (control, "changed", G_CALLBACK (on_typed), NULL);
  g_signal_connect (control, "activate", G_CALLBACK (commit_typed), NULL);
  g_signal_connect_object (document, "flush", G_CALLBACK (on_leave), control, G_CONNECT_SWAPPED);
}

void
pl_cell_control_bind (PlDocument *document, gpointer control, PlInputCell cell)
{
  Binding *binding = g_new0 (Binding, 1);

  *binding = (Binding){.document = document, .control = control, .cell = cell, .side = cell.leg};
  g_object_set_data_full (control, "pl-cell-binding", binding, g_free);
  if (GTK_IS_EDITABLE (control)) {
    bind_text (document, control);
    if (pl_field_kind (cell.field) == PL_KIND_NUMBER)
      select_on_click (control);
  } else if (pl_field_kind (cell.field) == PL_KIND_FLAG) {
    g_signal_connect (control, "notify::active", G_CALLBACK (on_chosen), NULL);
  } else {
    g_autoptr (GtkStringList) choices = gtk_string_list_new (NULL);
    PlPractice practice = pl_document_get_project (document)->practice;
    for (int i = 0; pl_field_choice (cell.field, practice, i); i++)
      gtk_string_list_append (choices, pl_field_choice (cell.field, practice, i));
    g_object_set (control, "model", choices, NULL);
    g_signal_connect (control, "notify::selected", G_CALLBACK (on_chosen), NULL);
  }
  pl_cell_store_watch (document, control, G_CALLBACK (refresh));
}
