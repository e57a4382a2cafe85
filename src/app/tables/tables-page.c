#include "app/tables/tables-page.h"

#include "app/cells/cell-control.h"
#include "app/cells/cell-pane.h"
#include "app/widgets/route-chooser.h"
#include "app/widgets/support.h"
#include "edit/street.h"
#include "model/control/plan-list.h"

#include <glib/gi18n-lib.h>

#define PL_TYPE_TABLES_PAGE (pl_tables_page_get_type ())
G_DECLARE_FINAL_TYPE (PlTablesPage, pl_tables_page, PL, TABLES_PAGE, GtkBox)

struct _PlTablesPage {
  GtkBox parent_instance;
  PlDocument *document;
  PlCellTableKind kind;
  GtkListBox *list;
  GtkBox *toolbar;
  GtkLabel *title;
  GtkLabel *scope;
  GtkWidget *mark;
  GtkWidget *cycle_bar;
  GtkWidget *cycle;
  GtkLabel *cycle_scope;
  PlCellPane *pane;
  PlCellGrid *grid;
  GtkWidget *empty;
};

G_DEFINE_FINAL_TYPE (PlTablesPage, pl_tables_page, GTK_TYPE_BOX)

/* Which period or plan the table belongs to. */
static char *
dup_scope (const PlProject *project, PlCellTableKind kind)
{
  const PlPlan *plan = pl_project_current_plan (project);

  if (kind >= PL_CELLS_VOLUMES && kind <= PL_CELLS_GROWTH)
    return g_strdup_printf (_ ("of the period “%s”"),
                            pl_project_period (project, plan->period)->name);
  if (kind == PL_CELLS_LANES || kind == PL_CELLS_BAYS || kind == PL_CELLS_CONTROLLERS ||
      kind == PL_CELLS_DETECTORS)
    return g_strdup_printf (_ ("with the phasing of the plan “%s”"), plan->name);
  if (kind >= PL_CELLS_CLEARANCES)
    return g_strdup_printf (plan->existing ? _ ("of the plan “%s”, which runs in the street")
                                           : _ ("of the plan “%s”"),
                            plan->name);
  return g_strdup ("");
}

static void
refresh_cycle_bar (PlTablesPage *self, const PlProject *project)
{
  int selected = pl_document_get_selected (self->document);

  gtk_widget_set_visible (self->cycle_bar, self->kind == PL_CELLS_TIMING && selected != PL_NONE);
  if (selected == PL_NONE)
    return;
  g_autofree char *scope =
      pl_project_current_plan (project)->zones->len > 1
          ? g_strdup_printf (_ ("of every coordinated signal in the zone of %s"),
                             pl_project_signal (project, selected)->name)
          : g_strdup (_ ("of every coordinated signal"));
  gtk_label_set_text (self->cycle_scope, scope);
}

static void
refresh (PlTablesPage *self)
{
  const PlProject *project = pl_document_get_project (self->document);
  g_autofree char *scope = dup_scope (project, self->kind);

  gtk_label_set_text (self->title, pl_cell_table_title (self->kind));
  gtk_label_set_text (self->scope, scope);
  refresh_cycle_bar (self, project);
  gtk_widget_set_visible (self->mark, self->kind == PL_CELLS_TIMING &&
                                          !pl_project_existing_plan (
                                              project, pl_project_current_plan (project)->period));
  gtk_widget_set_visible (GTK_WIDGET (self->pane), pl_project_n_signals (project) > 0);
  gtk_widget_set_visible (self->empty, pl_project_n_signals (project) == 0);
}

static void
on_table_chosen (PlTablesPage *self, GtkListBoxRow *row)
{
  if (!row || !self->grid)
    return;
  self->kind = gtk_list_box_row_get_index (row);
  pl_cell_grid_set_kind (self->grid, self->kind);
  refresh (self);
}

static void
on_table_activated (PlTablesPage *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->grid));
}

static void
choose_table (PlTablesPage *self, int kind)
{
  GtkListBoxRow *row = gtk_list_box_get_row_at_index (self->list, kind);
  GtkAllocation place;

  gtk_list_box_select_row (self->list, row);
  /* The list scrolls by itself only to a row that takes the focus. */
  gtk_widget_get_allocation (GTK_WIDGET (row), &place);
  gtk_adjustment_clamp_page (gtk_list_box_get_adjustment (self->list), place.y,
                             place.y + place.height);
}

void
pl_tables_page_show_cell (GtkWidget *page, PlCellTableKind kind, PlInputCell cell)
{
  PlTablesPage *self = PL_TABLES_PAGE (page);

  choose_table (self, kind);
  pl_cell_grid_set_cursor (self->grid, cell);
  gtk_widget_grab_focus (GTK_WIDGET (self->grid));
}

static void
on_add_signal (PlTablesPage *self)
{
  PlProject *copy = pl_document_edit (self->document);
  GError *error = NULL;
  int added = pl_edit_append_signal (copy, 0, &error);

  if (pl_finish_edit (self->document, copy, error))
    pl_tables_page_show_cell (GTK_WIDGET (self), PL_CELLS_LINKS,
                              pl_cell_of_signal (PL_FIELD_NAME, added));
}

static gboolean
turn_table (GtkWidget *widget, GVariant *step, gpointer unused)
{
  PlTablesPage *self = PL_TABLES_PAGE (widget);

  choose_table (self, ((int) self->kind + g_variant_get_int32 (step) + PL_N_STREET_TABLES) %
                          PL_N_STREET_TABLES);
  gtk_widget_grab_focus (GTK_WIDGET (self->grid));
  return TRUE;
}

static void
add_page_keys (PlTablesPage *self)
{
  GtkEventController *shortcuts = gtk_shortcut_controller_new ();

  gtk_event_controller_set_propagation_phase (shortcuts, GTK_PHASE_CAPTURE);
  for (int step = -1; step <= 1; step += 2)
    gtk_shortcut_controller_add_shortcut (
        GTK_SHORTCUT_CONTROLLER (shortcuts),
        gtk_shortcut_new_with_arguments (
            gtk_keyval_trigger_new (step < 0 ? GDK_KEY_Page_Up : GDK_KEY_Page_Down,
                                    GDK_CONTROL_MASK),
            gtk_callback_action_new (turn_table, NULL, NULL), "i", step));
  gtk_widget_add_controller (GTK_WIDGET (self), shortcuts);
}

static void
separate_topics (GtkListBoxRow *row, GtkListBoxRow *before, gpointer unused)
{
  int kind = gtk_list_box_row_get_index (row);

  if (kind == PL_CELLS_VOLUMES || kind == PL_CELLS_LEGS || kind == PL_CELLS_CLEARANCES)
    gtk_list_box_row_set_header (row, gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
}

static void
list_tables (PlTablesPage *self)
{
  for (int kind = 0; kind < PL_N_STREET_TABLES; kind++) {
    GtkListBoxRow *row = GTK_LIST_BOX_ROW (gtk_list_box_row_new ());
    gtk_list_box_row_set_child (
        row,
        g_object_new (GTK_TYPE_LABEL, "label", pl_cell_table_title (kind), "xalign", 0.0F, NULL));
    pl_widget_set_name_for_readers (row, pl_cell_table_title (kind));
    gtk_list_box_append (self->list, GTK_WIDGET (row));
  }
  gtk_list_box_set_header_func (self->list, separate_topics, NULL, NULL);
}

GtkWidget *
pl_tables_page_new (PlDocument *document)
{
  PlTablesPage *self = g_object_new (PL_TYPE_TABLES_PAGE, NULL);

  self->document = document;
  self->kind = PL_CELLS_VOLUMES;
  gtk_box_prepend (self->toolbar, pl_route_chooser_new (document));
  choose_table (self, self->kind);
  self->grid = pl_cell_pane_show (self->pane, document, self->kind);
  pl_cell_control_bind (document, self->cycle, pl_cell_of_signal (PL_FIELD_COMMON_CYCLE, 0));
  pl_widget_set_name_for_readers (self->cycle, pl_field_title (PL_FIELD_COMMON_CYCLE));
  pl_cell_store_watch (document, self, G_CALLBACK (refresh));
  pl_page_set_first_focus (self, self->grid);
  return GTK_WIDGET (self);
}

static void
pl_tables_page_class_init (PlTablesPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (PL_TYPE_CELL_PANE);
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCE ("tables/tables-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlTablesPage, list);
  gtk_widget_class_bind_template_child (widget_class, PlTablesPage, toolbar);
  gtk_widget_class_bind_template_child (widget_class, PlTablesPage, title);
  gtk_widget_class_bind_template_child (widget_class, PlTablesPage, scope);
  gtk_widget_class_bind_template_child (widget_class, PlTablesPage, mark);
  gtk_widget_class_bind_template_child (widget_class, PlTablesPage, cycle_bar);
  gtk_widget_class_bind_template_child (widget_class, PlTablesPage, cycle);
  gtk_widget_class_bind_template_child (widget_class, PlTablesPage, cycle_scope);
  gtk_widget_class_bind_template_child (widget_class, PlTablesPage, pane);
  gtk_widget_class_bind_template_child (widget_class, PlTablesPage, empty);
  gtk_widget_class_bind_template_callback (widget_class, on_table_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_table_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_add_signal);
}

static void
pl_tables_page_init (PlTablesPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  pl_list_box_make_one_stop (self->list);
  list_tables (self);
  add_page_keys (self);
}
