#include "app/street/street-page.h"

#include "app/cells/cell-control.h"
#include "app/cells/cell-pane.h"
#include "app/map/map-pane.h"
#include "app/signal/signal-editor.h"
#include "app/street/junction-picture.h"
#include "app/street/pattern-toggles.h"
#include "app/street/street-canvas.h"
#include "app/widgets/support.h"
#include "edit/geometry/legs.h"
#include "edit/phasing/patterns.h"
#include "edit/street.h"
#include "model/street/arterial.h"
#include "model/street/bound.h"
#include "model/street/routes.h"
#include "model/street/titles.h"

#include <glib/gi18n-lib.h>

#define ZOOM_STEP 1.4

#define PL_TYPE_STREET_PAGE (pl_street_page_get_type ())
G_DECLARE_FINAL_TYPE (PlStreetPage, pl_street_page, PL, STREET_PAGE, GtkBox)

struct _PlStreetPage {
  GtkBox parent_instance;
  PlDocument *document;
  gboolean showing;
  GtkWidget *signal_bar;
  GtkWidget *name;
  GtkWidget *spacing;
  GtkLabel *length_unit;
  GtkDropDown *heading;
  GtkWidget *body;
  GtkWidget *street_pane;
  PlStreetCanvas *canvas;
  PlMapPane *map_pane;
  PlMapCanvas *map;
  GtkScrollbar *scrollbar;
  GtkStack *lower;
  GtkWidget *empty;
  GtkWidget *details;
  PlJunctionPicture *picture;
  GtkWidget *detail_tabs;
  GtkToggleButton *approaches_tab;
  PlCellPane *approaches;
  PlCellGrid *grid;
  GtkWidget *patterns_line;
  GtkWidget *patterns_pane;
  GtkLabel *patterns_note;
  PlPatternToggles *patterns;
  GtkWidget *flashing_arrow;
  GMenuModel *signal_menu;
  GMenu *leg_menu;
  GMenu *append_menu;
  GMenu *insert_menu;
};

G_DEFINE_FINAL_TYPE (PlStreetPage, pl_street_page, GTK_TYPE_BOX)

static void
list_legs (PlStreetPage *self, const PlSignal *signal)
{
  g_menu_remove_all (self->leg_menu);
  for (int side = PL_SIDE_RIGHT; side < PL_MAX_LEGS; side++) {
    int leg = pl_document_get_leg (self->document, side);
    if (!signal->legs[leg].present)
      continue;
    g_autofree char *label =
        g_strdup_printf (_ ("%s Approach"), pl_approach_title (signal->legs[leg].label));
    g_autofree char *action = g_strdup_printf ("street.remove-leg(%d)", leg);
    g_menu_append (self->leg_menu, label, action);
  }
}

static void
list_kinds (GMenu *menu, const char *action)
{
  static const char *const titles[PL_N_JUNCTION_KINDS] = {
      N_ ("Four Legs"), N_ ("T Junction, Stem on the Right"), N_ ("T Junction, Stem on the Left"),
      N_ ("Mid-Block Crosswalk"), N_ ("Diamond Interchange")};

  for (int kind = 0; kind < PL_N_JUNCTION_KINDS; kind++) {
    g_autofree char *detailed = g_strdup_printf ("%s(%d)", action, kind);
    g_menu_append (menu, _ (titles[kind]), detailed);
  }
}

static gboolean
shows_map (PlStreetPage *self)
{
  return gtk_widget_get_visible (GTK_WIDGET (self->map_pane));
}

/* Beside a map there is room for either the approaches or the patterns. */
static void
arrange_details (PlStreetPage *self)
{
  gboolean beside = shows_map (self);
  gboolean approaches = gtk_toggle_button_get_active (self->approaches_tab);

  gtk_widget_set_visible (self->detail_tabs, beside);
  gtk_widget_set_visible (self->patterns_line, !beside);
  gtk_widget_set_visible (GTK_WIDGET (self->approaches), !beside || approaches);
  gtk_widget_set_visible (self->patterns_pane, !beside || !approaches);
}

/* A street is long, and has the junction below it. A network needs the height. */
static void
arrange (PlStreetPage *self)
{
  gboolean is_network = !pl_project_is_one_street (pl_document_get_project (self->document));
  GtkWidget *picture = is_network ? GTK_WIDGET (self->map) : GTK_WIDGET (self->canvas);

  if (is_network == shows_map (self))
    return;
  gtk_widget_set_visible (GTK_WIDGET (self->map_pane), is_network);
  gtk_widget_set_visible (self->street_pane, !is_network);
  gtk_widget_set_visible (GTK_WIDGET (self->heading), !is_network);
  gtk_orientable_set_orientation (GTK_ORIENTABLE (self->body), is_network
                                                                   ? GTK_ORIENTATION_HORIZONTAL
                                                                   : GTK_ORIENTATION_VERTICAL);
  gtk_orientable_set_orientation (GTK_ORIENTABLE (self->details), is_network
                                                                      ? GTK_ORIENTATION_VERTICAL
                                                                      : GTK_ORIENTATION_HORIZONTAL);
  gtk_widget_set_hexpand (GTK_WIDGET (self->lower), !is_network);
  pl_widget_set_class (self->lower, "beside", is_network);
  arrange_details (self);
  pl_page_set_first_focus (self, picture);
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    gtk_widget_grab_focus (picture);
}

static void
refresh (PlStreetPage *self)
{
  const PlProject *project = pl_document_get_project (self->document);
  int selected = pl_document_get_selected (self->document);
  GtkWidget *widget = GTK_WIDGET (self);

  /* A stack would leave the other page to screen readers. */
  gtk_widget_set_visible (self->empty, selected == PL_NONE);
  gtk_widget_set_visible (self->details, selected != PL_NONE);
  gtk_stack_set_visible_child (self->lower, selected == PL_NONE ? self->empty : self->details);
  gtk_widget_set_visible (self->signal_bar, selected != PL_NONE);
  if (selected == PL_NONE) {
    gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
    return;
  }
  PlPatternChoice choice =
      pl_pattern_choice (project, selected, pl_document_get_leg (self->document, PL_SIDE_BEHIND));
  const char *limit = pl_pattern_choice_explain (choice);
  gtk_label_set_text (
      self->patterns_note,
      limit ? limit : _ ("The orders of the arterial’s left arrows that the optimizer may use."));
  gtk_label_set_text (self->length_unit, pl_units_length_name (project->units));
  gtk_widget_action_set_enabled (widget, "street.patterns-to-all",
                                 pl_project_n_signals (project) > 1 && choice.possible);
  list_legs (self, pl_project_signal (project, selected));
  PlStation first = pl_project_station (project, 0);
  self->showing = TRUE;
  gtk_drop_down_set_selected (
      self->heading,
      (guint) (pl_compass_heading_deg (pl_leg_label (pl_project_signal (project, first.signal),
                                                     first.legs[PL_OUTBOUND])) /
               45));
  self->showing = FALSE;
}

static void
on_heading_chosen (PlStreetPage *self)
{
  if (self->showing || !self->document)
    return;
  PlProject *copy = pl_document_edit (self->document);
  pl_edit_set_heading (copy,
                       pl_compass_label ("WB", 45.0 * gtk_drop_down_get_selected (self->heading)));
  pl_finish_edit (self->document, copy, NULL);
}

static void
on_range_changed (PlStreetPage *self, GtkAdjustment *adjustment)
{
  gboolean overflows =
      gtk_adjustment_get_upper (adjustment) - gtk_adjustment_get_lower (adjustment) >
      gtk_adjustment_get_page_size (adjustment) + 1;

  gtk_widget_set_child_visible (GTK_WIDGET (self->scrollbar), overflows);
}

/* Commits what is being typed, for a command that takes the page elsewhere. */
static int
settle (PlStreetPage *self)
{
  pl_cell_store_settle (pl_cell_store_of (self->document));
  return pl_document_get_selected (self->document);
}

static void
on_step (GtkWidget *widget, const char *action, GVariant *unused)
{
  PlStreetPage *self = PL_STREET_PAGE (widget);
  int step = g_str_equal (action, "street.next") ? 1 : -1;

  settle (self);
  pl_document_select_station (self->document, pl_document_get_station (self->document) + step);
}

static void
on_add (GtkWidget *widget, const char *action, GVariant *choice)
{
  PlStreetPage *self = PL_STREET_PAGE (widget);
  int selected = settle (self);
  PlProject *copy = pl_document_edit (self->document);
  int station = pl_arterial_place (copy, selected);
  gboolean appends = g_str_has_prefix (action, "street.append");
  PlJunctionKind kind = choice ? CLAMP (g_variant_get_int32 (choice), 0, PL_N_JUNCTION_KINDS - 1)
                               : PL_JUNCTION_FOUR_LEGS;
  GError *error = NULL;
  int added = appends || pl_arterial_signal (copy, station + 1) == PL_NONE
                  ? pl_edit_append_junction (copy, kind, 0, &error)
                  : pl_edit_add_junction (
                        copy, kind,
                        (pl_route_position_m (copy, pl_project_arterial (copy), station) +
                         pl_route_position_m (copy, pl_project_arterial (copy), station + 1)) /
                            2,
                        &error);

  if (!pl_finish_edit (self->document, copy, error))
    return;
  pl_document_select (self->document, added);
  if (appends)
    gtk_widget_grab_focus (self->name);
}

/* A button waits for its animation, by which time the name is being typed. */
static gboolean
on_append_key (PlStreetPage *self)
{
  return gtk_widget_activate_action (GTK_WIDGET (self), "street.append", NULL);
}

static void
on_change_signal (GtkWidget *widget, const char *action, GVariant *leg)
{
  PlStreetPage *self = PL_STREET_PAGE (widget);
  int selected = settle (self);
  GError *error = NULL;

  if (selected == PL_NONE)
    return;
  PlProject *copy = pl_document_edit (self->document);
  if (g_str_equal (action, "street.delete")) {
    pl_document_say (self->document, _ ("Deleted “%s”. Ctrl+Z brings it back."),
                     pl_project_signal (copy, selected)->name);
    pl_edit_delete_signal (copy, selected);
  } else if (g_str_equal (action, "street.add-leg")) {
    pl_edit_add_leg (copy, selected, &error);
  } else {
    pl_edit_set_leg_use (copy, selected, CLAMP (g_variant_get_int32 (leg), 0, PL_MAX_LEGS - 1),
                         PL_LEG_USE_NONE, &error);
  }
  pl_finish_edit (self->document, copy, error);
}

static void
on_patterns_to_all (GtkWidget *widget, const char *action, GVariant *unused)
{
  PlStreetPage *self = PL_STREET_PAGE (widget);
  int selected = settle (self);
  PlProject *copy = pl_document_edit (self->document);
  int count = pl_route_n_stations (pl_project_arterial (copy));
  int n_refused = 0;
  guint patterns = pl_signal_allowed_patterns (pl_project_signal (copy, selected),
                                               pl_arterial_leg (copy, selected, PL_SIDE_BEHIND));

  for (int index = 0; index < count; index++) {
    PlStation station = pl_project_station (copy, index);
    n_refused +=
        !pl_edit_allow_patterns (copy, station.signal, station.legs[PL_OUTBOUND], patterns, NULL);
  }
  pl_finish_edit (self->document, copy, NULL);
  if (n_refused > 0)
    pl_document_say (self->document,
                     ngettext ("%d signal can run none of these patterns, and keeps its own",
                               "%d signals can run none of these patterns, and keep their own",
                               n_refused),
                     n_refused);
  else
    pl_document_say (self->document,
                     ngettext ("These patterns now hold at %d signal",
                               "These patterns now hold at all %d signals", count),
                     count);
}

static void
on_open (GtkWidget *widget, const char *action, GVariant *unused)
{
  PlStreetPage *self = PL_STREET_PAGE (widget);
  int selected = settle (self);

  if (g_str_equal (action, "street.rename") && shows_map (self))
    gtk_widget_grab_focus (self->name);
  else if (selected != PL_NONE && g_str_equal (action, "street.rename"))
    pl_street_canvas_ask (self->canvas, PL_STREET_NAME);
  else if (selected != PL_NONE)
    pl_signal_editor_present (GTK_WINDOW (gtk_widget_get_root (widget)), self->document, selected);
}

static void
on_zoom (GtkWidget *widget, const char *action, GVariant *unused)
{
  PlStreetPage *self = PL_STREET_PAGE (widget);
  gboolean fits = g_str_equal (action, "street.zoom-fit");
  double factor = g_str_equal (action, "street.zoom-in") ? ZOOM_STEP : 1 / ZOOM_STEP;

  if (shows_map (self) && fits)
    pl_map_canvas_fit (self->map);
  else if (shows_map (self))
    pl_map_canvas_zoom (self->map, factor);
  else if (fits)
    pl_street_canvas_fit (self->canvas);
  else
    pl_street_canvas_zoom (self->canvas, factor);
}

/* Enter leads from the name through the spacing to the volumes. */
static void
on_entered (PlStreetPage *self, GtkWidget *entry)
{
  if (gtk_widget_has_css_class (entry, "error"))
    return;
  if (entry != self->name || !gtk_widget_get_sensitive (self->spacing) ||
      !gtk_widget_grab_focus (self->spacing))
    gtk_widget_grab_focus (GTK_WIDGET (self->picture));
}

static void
on_leg_clicked (PlStreetPage *self, int leg)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->grid));
  pl_cell_grid_set_cursor (
      self->grid,
      (PlInputCell){PL_FIELD_LANE_USE, pl_document_get_selected (self->document), leg, PL_NONE, 0});
}

static void
on_cursor_changed (PlStreetPage *self)
{
  PlInputCell cell;

  if (gtk_widget_get_focus_child (GTK_WIDGET (self->grid)) &&
      pl_cell_grid_get_cursor (self->grid, &cell))
    pl_junction_picture_highlight (self->picture, cell.leg);
}

/* These keys turn the page wherever the focus is. */
static void
add_page_keys (PlStreetPage *self)
{
  static const char *const keys[][2] = {{"Page_Up", "street.previous"},
                                        {"Page_Down", "street.next"}};
  GtkEventController *shortcuts = gtk_shortcut_controller_new ();

  gtk_event_controller_set_propagation_phase (shortcuts, GTK_PHASE_CAPTURE);
  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    gtk_shortcut_controller_add_shortcut (
        GTK_SHORTCUT_CONTROLLER (shortcuts),
        gtk_shortcut_new (gtk_shortcut_trigger_parse_string (keys[i][0]),
                          gtk_named_action_new (keys[i][1])));
  gtk_widget_add_controller (GTK_WIDGET (self), shortcuts);
}

GtkWidget *
pl_street_page_new (PlDocument *document)
{
  PlStreetPage *self = g_object_new (PL_TYPE_STREET_PAGE, NULL);
  GtkAdjustment *adjustment = pl_street_canvas_get_adjustment (self->canvas);

  self->document = document;
  self->grid = pl_cell_pane_show (self->approaches, document, PL_CELLS_APPROACHES);
  pl_street_canvas_show (self->canvas, document, self->signal_menu);
  self->map = pl_map_pane_show (self->map_pane, document, self->signal_menu);
  pl_junction_picture_show (self->picture, document);
  pl_pattern_toggles_show (self->patterns, document);
  pl_cell_control_bind (document, self->name, pl_cell_of_signal (PL_FIELD_NAME, 0));
  pl_cell_control_bind (document, self->spacing, pl_cell_of_signal (PL_FIELD_SPACING, 0));
  pl_cell_control_bind (document, self->flashing_arrow,
                        pl_cell_of_signal (PL_FIELD_FLASHING_ARROW, 0));
  pl_cell_store_watch (document, self, G_CALLBACK (refresh));
  g_signal_connect_object (document, "changed", G_CALLBACK (arrange), self, G_CONNECT_SWAPPED);
  gtk_scrollbar_set_adjustment (self->scrollbar, adjustment);
  g_signal_connect_object (adjustment, "changed", G_CALLBACK (on_range_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_swapped (self->name, "activate", G_CALLBACK (on_entered), self);
  g_signal_connect_swapped (self->spacing, "activate", G_CALLBACK (on_entered), self);
  g_signal_connect_swapped (self->picture, "leg-clicked", G_CALLBACK (on_leg_clicked), self);
  g_signal_connect_swapped (self->grid, "cursor-changed", G_CALLBACK (on_cursor_changed), self);
  return GTK_WIDGET (self);
}

static void
install_actions (GtkWidgetClass *widget_class)
{
  static const struct {
    const char *name;
    GtkWidgetActionActivateFunc run;
  } actions[] = {
      {"street.previous", on_step},        {"street.next", on_step},
      {"street.append", on_add},           {"street.insert", on_add},
      {"street.delete", on_change_signal}, {"street.add-leg", on_change_signal},
      {"street.rename", on_open},          {"street.edit", on_open},
      {"street.zoom-in", on_zoom},         {"street.zoom-out", on_zoom},
      {"street.zoom-fit", on_zoom},        {"street.patterns-to-all", on_patterns_to_all}};

  for (gsize i = 0; i < G_N_ELEMENTS (actions); i++)
    gtk_widget_class_install_action (widget_class, actions[i].name, NULL, actions[i].run);
  gtk_widget_class_install_action (widget_class, "street.remove-leg", "i", on_change_signal);
  gtk_widget_class_install_action (widget_class, "street.append-kind", "i", on_add);
  gtk_widget_class_install_action (widget_class, "street.insert-kind", "i", on_add);
}

static void
pl_street_page_class_init (PlStreetPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (PL_TYPE_STREET_CANVAS);
  g_type_ensure (PL_TYPE_MAP_PANE);
  g_type_ensure (PL_TYPE_JUNCTION_PICTURE);
  g_type_ensure (PL_TYPE_CELL_PANE);
  g_type_ensure (PL_TYPE_PATTERN_TOGGLES);
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCE ("street/street-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlStreetPage, signal_bar);
  gtk_widget_class_bind_template_child (widget_class, PlStreetPage, name);
  gtk_widget_class_bind_template_child (widget_class, PlStreetPage, spacing);
  gtk_widget_class_bind_template_child (widget_class, PlStreetPage, length_unit);
  gtk_widget_class_bind_template_child (widget_class, PlStreetPage, heading);
  gtk_widget_class_bind_template_child (widget_class, PlStreetPage, canvas);
  gtk_widget_class_bind_template_child (widget_class, PlStreetPage, scrollbar);
  gtk_widget_class_bind_template_child (widget_class, PlStreetPage, lower);
  gtk_widget_class_bind_template_child (widget_class, PlStreetPage, empty);
  gtk_widget_class_bind_template_child (widget_class, PlStreetPage, details);
  gtk_widget_class_bind_template_child (widget_class, PlStreetPage, picture);
  gtk_widget_class_bind_template_child (widget_class, PlStreetPage, approaches);
  gtk_widget_class_bind_template_child (widget_class, PlStreetPage, patterns_note);
  gtk_widget_class_bind_template_child (widget_class, PlStreetPage, patterns);
  gtk_widget_class_bind_template_child (widget_class, PlStreetPage, flashing_arrow);
  gtk_widget_class_bind_template_child (widget_class, PlStreetPage, signal_menu);
  gtk_widget_class_bind_template_child (widget_class, PlStreetPage, leg_menu);
  gtk_widget_class_bind_template_child (widget_class, PlStreetPage, append_menu);
  gtk_widget_class_bind_template_child (widget_class, PlStreetPage, insert_menu);
  gtk_widget_class_bind_template_child (widget_class, PlStreetPage, body);
  gtk_widget_class_bind_template_child (widget_class, PlStreetPage, street_pane);
  gtk_widget_class_bind_template_child (widget_class, PlStreetPage, map_pane);
  gtk_widget_class_bind_template_child (widget_class, PlStreetPage, detail_tabs);
  gtk_widget_class_bind_template_child (widget_class, PlStreetPage, approaches_tab);
  gtk_widget_class_bind_template_child (widget_class, PlStreetPage, patterns_line);
  gtk_widget_class_bind_template_child (widget_class, PlStreetPage, patterns_pane);
  gtk_widget_class_bind_template_callback (widget_class, arrange_details);
  gtk_widget_class_bind_template_callback (widget_class, on_heading_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_append_key);
  install_actions (widget_class);
}

static void
pl_street_page_init (PlStreetPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  pl_page_set_first_focus (self, self->canvas);
  add_page_keys (self);
  list_kinds (self->append_menu, "street.append-kind");
  list_kinds (self->insert_menu, "street.insert-kind");
}
