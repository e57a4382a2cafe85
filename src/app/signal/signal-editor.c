/* The window in which one signal's phases, intervals and coordination are edited. */
#include "app/signal/signal-editor.h"

#include "app/cells/cell-control.h"
#include "app/cells/cell-pane.h"
#include "app/signal/calculator.h"
#include "app/signal/movement-buttons.h"
#include "app/signal/ring-editor.h"
#include "app/widgets/notice.h"
#include "app/widgets/rows.h"
#include "app/widgets/support.h"
#include "edit/phasing/rings.h"
#include "edit/treatments.h"
#include "model/network/uncounted.h"
#include "model/street/arterial.h"

#include <glib/gi18n-lib.h>

#define PL_TYPE_SIGNAL_EDITOR (pl_signal_editor_get_type ())
G_DECLARE_FINAL_TYPE (PlSignalEditor, pl_signal_editor, PL, SIGNAL_EDITOR, AdwWindow)

struct _PlSignalEditor {
  AdwWindow parent_instance;
  PlDocument *document;
  AdwWindowTitle *title;
  GtkMenuButton *presets;
  GtkEditable *number;
  GtkLabel *trouble;
  PlRingEditor *rings;
  PlMovementButtons *movements;
  PlCellPane *pane;
  PlCellGrid *grid;
  GtkBox *settings;
  GtkWidget *rows[PL_N_FIELDS]; /* of the settings */
  PlNotice *notice;
};

G_DEFINE_FINAL_TYPE (PlSignalEditor, pl_signal_editor, ADW_TYPE_WINDOW)

static int
controller_of (PlSignalEditor *self)
{
  return pl_project_signal (pl_document_get_project (self->document),
                            pl_document_get_selected (self->document))
      ->controller;
}

/* What a change of phases can bring about, and the table below does not show. */
static const char *
find_hazard (PlSignalEditor *self, int signal)
{
  const GArray *problems = pl_document_get_problems (self->document);

  for (guint i = 0; i < problems->len; i++) {
    const PlProblem *problem = &g_array_index (problems, PlProblem, i);
    if (problem->signal == signal &&
        (problem->kind == PL_PROBLEM_CONFLICT || problem->kind == PL_PROBLEM_YELLOW_TRAP ||
         problem->kind == PL_PROBLEM_NO_SERVICE))
      return problem->message;
  }
  return "";
}

static void
refresh_settings (PlSignalEditor *self, const PlProject *project, int signal)
{
  const PlPhasing *phasing =
      pl_project_phasing_at (project, pl_project_current_plan (project), signal);
  g_autofree char *hint =
      pl_cell_dup_hint (project, pl_cell_of_signal (PL_FIELD_CROSS_PATTERNS, signal));
  g_autofree char *markup = g_markup_escape_text (hint, -1);

  adw_action_row_set_subtitle (ADW_ACTION_ROW (self->rows[PL_FIELD_CROSS_PATTERNS]), markup);
  gtk_widget_set_visible (self->rows[PL_FIELD_COORDINATED_PHASES],
                          phasing->control != PL_CONTROL_PRETIMED);
}

static void
refresh (PlSignalEditor *self)
{
  const PlProject *project = pl_document_get_project (self->document);
  int signal = pl_document_get_selected (self->document);
  GtkWidget *widget = GTK_WIDGET (self);

  if (signal == PL_NONE) {
    gtk_window_close (GTK_WINDOW (self));
    return;
  }
  int phase = pl_ring_editor_get_phase (self->rings);
  g_autofree char *subtitle = g_strdup_printf (_ ("Phasing and timing of the plan “%s”"),
                                               pl_project_current_plan (project)->name);
  g_autofree char *title =
      pl_signal_dup_marked_title (project, pl_project_current_plan (project)->period, signal,
                                  pl_project_signal (project, signal)->name);
  adw_window_title_set_title (self->title, title);
  adw_window_title_set_subtitle (self->title, subtitle);
  gtk_editable_set_text (self->number, pl_number_fixed (phase, 0).text);
  gtk_label_set_text (self->trouble, find_hazard (self, signal));
  gtk_widget_set_visible (GTK_WIDGET (self->trouble), *find_hazard (self, signal) != '\0');
  pl_movement_buttons_show (self->movements, self->document, phase);
  refresh_settings (self, project, signal);
  gtk_widget_action_set_enabled (widget, "signal.previous",
                                 pl_arterial_step (project, signal, -1) != PL_NONE);
  gtk_widget_action_set_enabled (widget, "signal.next",
                                 pl_arterial_step (project, signal, 1) != PL_NONE);
  gtk_widget_action_set_enabled (widget, "signal.undo", pl_document_can_undo (self->document));
  gtk_widget_action_set_enabled (widget, "signal.redo", pl_document_can_redo (self->document));
}

static void
on_phase_chosen (PlSignalEditor *self)
{
  PlInputCell cell;

  refresh (self);
  if (pl_cell_grid_get_cursor (self->grid, &cell) &&
      cell.phase != pl_ring_editor_get_phase (self->rings)) {
    cell.phase = pl_ring_editor_get_phase (self->rings);
    pl_cell_grid_set_cursor (self->grid, cell);
  }
}

static void
on_cursor_changed (PlSignalEditor *self)
{
  PlInputCell cell;

  if (gtk_widget_get_focus_child (GTK_WIDGET (self->grid)) &&
      pl_cell_grid_get_cursor (self->grid, &cell))
    pl_ring_editor_set_phase (self->rings, cell.phase);
}

static void
on_number_entered (PlSignalEditor *self)
{
  g_autoptr (PlProject) copy = pl_document_edit (self->document);
  g_autoptr (GError) error = NULL;
  int phase = pl_ring_editor_get_phase (self->rings);
  guint64 number = 0;

  g_ascii_string_to_unsigned (gtk_editable_get_text (self->number), 10, 1, PL_MAX_PHASES, &number,
                              NULL);
  if (!pl_edit_renumber_phase (copy, controller_of (self), phase, (int) number, &error)) {
    pl_document_say (self->document, "%s", error->message);
  } else if ((int) number != phase) {
    /* Not pl_finish_edit(), which would take splits under new numbers for new splits. */
    pl_document_commit (self->document, g_steal_pointer (&copy));
    pl_ring_editor_set_phase (self->rings, (int) number);
  }
  refresh (self);
}

static void
on_change_phases (GtkWidget *widget, const char *action, GVariant *argument)
{
  PlSignalEditor *self = PL_SIGNAL_EDITOR (widget);
  PlProject *copy = pl_document_edit (self->document);
  int controller = controller_of (self);
  int phase = pl_ring_editor_get_phase (self->rings);
  int choice = argument ? g_variant_get_int32 (argument) : 0;
  PlPlace place = pl_phase_place (copy, controller, phase);
  GError *error = NULL;

  if (g_str_equal (action, "phase.add")) {
    place.index++;
    phase = pl_edit_add_phase (copy, controller, place, &error);
  } else if (g_str_equal (action, "phase.remove")) {
    pl_edit_remove_phase (copy, controller, phase, &error);
  } else if (g_str_equal (action, "signal.preset")) {
    pl_edit_apply_preset (copy, pl_document_get_selected (self->document),
                          CLAMP (choice, 0, PL_N_PRESETS - 1), &error);
  } else if (pl_phase_step (copy, controller, phase, choice, &place)) {
    pl_edit_move_phase (copy, controller, phase, place, &error);
  }
  if (pl_finish_edit (self->document, copy, error))
    pl_ring_editor_set_phase (self->rings, phase);
}

static void
on_command (GtkWidget *widget, const char *action, GVariant *unused)
{
  PlSignalEditor *self = PL_SIGNAL_EDITOR (widget);

  pl_cell_store_settle (pl_cell_store_of (self->document));
  if (g_str_equal (action, "signal.undo"))
    pl_document_undo (self->document);
  else if (g_str_equal (action, "signal.redo"))
    pl_document_redo (self->document);
  else if (g_str_equal (action, "phase.calculate"))
    pl_calculator_present (GTK_WINDOW (self), self->document,
                           pl_ring_editor_get_phase (self->rings));
  else
    pl_document_select_station (self->document, pl_document_get_station (self->document) +
                                                    (g_str_equal (action, "signal.next") ? 1 : -1));
}

static GtkWidget *
make_row (PlSignalEditor *self, PlInputCell cell, const char *title)
{
  PlFieldKind kind = pl_field_kind (cell.field);
  const char *unit = pl_field_unit (cell.field, pl_document_get_project (self->document)->units);
  GType type = kind == PL_KIND_FLAG     ? PL_TYPE_SWITCH_ROW
               : kind == PL_KIND_CHOICE ? ADW_TYPE_COMBO_ROW
                                        : ADW_TYPE_ACTION_ROW;
  GtkWidget *row = g_object_new (type, "title", title, NULL);
  GtkWidget *control = row;

  if (type == ADW_TYPE_ACTION_ROW) {
    int width = cell.field == PL_FIELD_COORDINATES      ? 17
                : cell.field == PL_FIELD_CROSS_PATTERNS ? 9
                                                        : 5;
    control = g_object_new (GTK_TYPE_ENTRY, "valign", GTK_ALIGN_CENTER, "width-chars", width,
                            "max-width-chars", width, "xalign", 1.0F, NULL);
    pl_widget_set_name_for_readers (control, title);
    adw_action_row_add_suffix (ADW_ACTION_ROW (row), control);
    gtk_widget_set_focusable (row, FALSE);
    if (*unit)
      adw_action_row_add_suffix (ADW_ACTION_ROW (row), gtk_label_new (unit));
  }
  if (kind == PL_KIND_CHOICE)
    adw_combo_row_set_use_subtitle (ADW_COMBO_ROW (row), TRUE);
  pl_cell_control_bind (self->document, control, cell);
  return row;
}

static void
add_settings (PlSignalEditor *self)
{
  static const struct {
    const char *group; /* that begins here */
    PlField field;
    int side;
    const char *title;
  } rows[] = {{N_ ("Timing"), PL_FIELD_CYCLE, PL_NONE, NULL},
              {NULL, PL_FIELD_OFFSET, PL_NONE, NULL},
              {NULL, PL_FIELD_REFERENCE, PL_NONE, NULL},
              {NULL, PL_FIELD_REFERENCE_PHASES, PL_NONE, NULL},
              {NULL, PL_FIELD_MASTER, PL_NONE, NULL},
              {NULL, PL_FIELD_COORDINATION, PL_NONE, NULL},
              {N_ ("Phasing"), PL_FIELD_FORM, PL_SIDE_BEHIND, N_ ("Arterial")},
              {NULL, PL_FIELD_FORM, PL_SIDE_RIGHT, N_ ("Cross street")},
              {NULL, PL_FIELD_CROSS_PATTERNS, PL_NONE, NULL},
              {NULL, PL_FIELD_FLASHING_ARROW, PL_NONE, NULL},
              {N_ ("Controller"), PL_FIELD_SHARES_CONTROLLER, PL_NONE,
               N_ ("Shared with the signal before")},
              {NULL, PL_FIELD_CONTROL, PL_NONE, NULL},
              {NULL, PL_FIELD_COORDINATED_PHASES, PL_NONE, NULL},
              {N_ ("Place"), PL_FIELD_COORDINATES, PL_NONE, N_ ("Lat., long.")},
              {NULL, PL_FIELD_CITY_CENTER, PL_NONE, NULL}};
  AdwPreferencesGroup *group = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++) {
    if (rows[i].group) {
      group = g_object_new (ADW_TYPE_PREFERENCES_GROUP, "title", _ (rows[i].group), NULL);
      gtk_box_append (self->settings, GTK_WIDGET (group));
    }
    self->rows[rows[i].field] =
        make_row (self, (PlInputCell){rows[i].field, 0, rows[i].side, PL_NONE, 0},
                  rows[i].title ? _ (rows[i].title) : pl_field_title (rows[i].field));
    adw_preferences_group_add (group, self->rows[rows[i].field]);
  }
}

static void
add_presets (PlSignalEditor *self)
{
  g_autoptr (GMenu) menu = g_menu_new ();
  g_autoptr (GMenu) phasings = g_menu_new ();
  g_autoptr (GMenu) shapes = g_menu_new ();

  for (int preset = 0; preset < PL_N_PRESETS; preset++) {
    const char *title =
        pl_preset_title (preset, pl_document_get_project (self->document)->practice);
    g_autofree char *action = g_strdup_printf ("signal.preset(%d)", preset);
    if (title)
      g_menu_append (pl_preset_removes_legs (preset) ? shapes : phasings, title, action);
  }
  g_menu_append_section (menu, _ ("New Phases and Splits"), G_MENU_MODEL (phasings));
  g_menu_append_section (menu, _ ("With Fewer Legs"), G_MENU_MODEL (shapes));
  gtk_menu_button_set_menu_model (self->presets, G_MENU_MODEL (menu));
}

static void
on_message (PlSignalEditor *self, const char *text)
{
  pl_notice_show (self->notice, text, NULL, NULL);
  g_signal_stop_emission_by_name (self->document, "message");
}

static gboolean
on_close_request (PlSignalEditor *self)
{
  g_signal_handlers_disconnect_by_func (self->document, on_message, self);
  pl_document_flush (self->document);
  return FALSE;
}

void
pl_signal_editor_present (GtkWindow *parent, PlDocument *document, int signal)
{
  PlSignalEditor *self = g_object_new (PL_TYPE_SIGNAL_EDITOR, "title", _ ("Edit Signal"), NULL);

  pl_document_select (document, signal);
  self->document = document;
  self->grid = pl_cell_pane_show (self->pane, document, PL_CELLS_PHASES);
  pl_ring_editor_show (self->rings, document);
  add_settings (self);
  add_presets (self);
  refresh (self);
  pl_cell_store_watch (document, self, G_CALLBACK (refresh));
  g_signal_connect_object (self->grid, "cursor-changed", G_CALLBACK (on_cursor_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "message", G_CALLBACK (on_message), self, G_CONNECT_SWAPPED);
  pl_notice_watch (self->notice, GTK_WIDGET (self));
  g_signal_connect (self, "close-request", G_CALLBACK (on_close_request), NULL);
  gtk_window_set_focus (GTK_WINDOW (self), GTK_WIDGET (self->rings));
  pl_dialog_grow (self, parent);
  pl_dialog_present (self, parent);
}

static void
install_actions (GtkWidgetClass *widget_class)
{
  static const char *const commands[][2] = {{"signal.previous", "Page_Up"},
                                            {"signal.next", "Page_Down"},
                                            {"signal.undo", "<Control>z"},
                                            {"signal.redo", "<Control><Shift>z"},
                                            {"phase.calculate", "never"}};

  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++) {
    g_autoptr (GtkShortcut) shortcut = gtk_shortcut_new (
        gtk_shortcut_trigger_parse_string (commands[i][1]), gtk_named_action_new (commands[i][0]));
    gtk_widget_class_install_action (widget_class, commands[i][0], NULL, on_command);
    gtk_widget_class_add_shortcut (widget_class, shortcut);
  }
  gtk_widget_class_install_action (widget_class, "phase.add", NULL, on_change_phases);
  gtk_widget_class_install_action (widget_class, "phase.remove", NULL, on_change_phases);
  gtk_widget_class_install_action (widget_class, "phase.move", "i", on_change_phases);
  gtk_widget_class_install_action (widget_class, "signal.preset", "i", on_change_phases);
}

static void
pl_signal_editor_class_init (PlSignalEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (PL_TYPE_NOTICE);
  g_type_ensure (PL_TYPE_RING_EDITOR);
  g_type_ensure (PL_TYPE_MOVEMENT_BUTTONS);
  g_type_ensure (PL_TYPE_CELL_PANE);
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_DIALOG);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               PL_RESOURCE ("signal/signal-editor.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlSignalEditor, title);
  gtk_widget_class_bind_template_child (widget_class, PlSignalEditor, presets);
  gtk_widget_class_bind_template_child (widget_class, PlSignalEditor, number);
  gtk_widget_class_bind_template_child (widget_class, PlSignalEditor, trouble);
  gtk_widget_class_bind_template_child (widget_class, PlSignalEditor, rings);
  gtk_widget_class_bind_template_child (widget_class, PlSignalEditor, movements);
  gtk_widget_class_bind_template_child (widget_class, PlSignalEditor, pane);
  gtk_widget_class_bind_template_child (widget_class, PlSignalEditor, settings);
  gtk_widget_class_bind_template_child (widget_class, PlSignalEditor, notice);
  gtk_widget_class_bind_template_callback (widget_class, on_phase_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_number_entered);
  install_actions (widget_class);
}

static void
pl_signal_editor_init (PlSignalEditor *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
