#include "app/results/results-page.h"

#include "app/diagram/cycle-picker.h"
#include "app/document/watch.h"
#include "app/results/benefits-view.h"
#include "app/results/simulation-view.h"
#include "app/results/worksheet-view.h"
#include "app/widgets/drop-down.h"
#include "app/widgets/route-chooser.h"
#include "app/widgets/support.h"
#include "app/widgets/table-card.h"
#include "model/control/origin.h"
#include "model/control/plan-list.h"
#include "model/network/surroundings.h"
#include "model/street/routes.h"
#include "render/canvas/wording.h"
#include "render/charts/cycle-curve.h"
#include "render/links/link-tables.h"
#include "render/review/speed-table.h"
#include "render/tables/change-tables.h"
#include "render/tables/measure-tables.h"
#include "render/tables/timing-tables.h"
#include "timing/layout.h"

#include <glib/gi18n-lib.h>

struct _PlResultsPage {
  GtkBox parent_instance;
  PlDocument *document;
  PlOptimizer *optimizer;
  const char *before_name; /* interned; NULL for the plan in the street */
  guint generation;
  gboolean busy;
  int section;
  PlSimulationView *simulation;
  GtkListBox *sections;
  GtkDropDown *before;
  GtkStringList *before_names;
  AdwViewStack *stack;
  AdwStatusPage *empty;
  GtkScrolledWindow *scroller;
  PlTableCard *first, *second, *speeds;
  GtkWidget *no_changes;
  GtkWidget *before_box, *route_bar;
  GtkLabel *before_title, *after_title;
  PlDiagramArea *before_area, *after_area;
  PlCurveView *curve;
  GtkLabel *curve_note;
};

G_DEFINE_FINAL_TYPE (PlResultsPage, pl_results_page, GTK_TYPE_BOX)

static PlTable *
timing_table (const PlBeforeAfter *pair)
{
  return pl_table_of_timing (pair->project, pair->after);
}

static PlTable *
schedule_table (const PlBeforeAfter *pair)
{
  return pl_table_of_schedule (pair->project);
}

static PlTable *
phase_table (const PlBeforeAfter *pair)
{
  return pl_table_of_all_phases (pair->project, pair->after);
}

static gboolean
is_network (const PlProject *project)
{
  return !pl_project_is_one_street (project);
}

static gboolean
has_zones (const PlProject *project)
{
  return is_network (project) || pl_project_current_plan (project)->zones->len > 1;
}

static gboolean
has_links (const PlProject *project)
{
  return pl_project_n_links (project) > 0;
}

static gboolean
has_neighbors (const PlProject *project)
{
  return pl_project_surroundings (project, pl_project_current_plan (project)) != NULL;
}

static const struct {
  const char *title;
  const char *view;
  PlTable *(*first) (const PlBeforeAfter *pair);
  PlTable *(*second) (const PlBeforeAfter *pair);
  gboolean (*applies) (const PlProject *project); /* NULL for always */
} sections[] = {
    {N_ ("Summary"), "tables", pl_table_of_street, pl_table_of_directions, NULL},
    {N_ ("Diagrams"), "diagrams", NULL, NULL, NULL},
    {N_ ("Routes"), "tables", pl_table_of_routes, NULL, is_network},
    {N_ ("Zones"), "tables", pl_table_of_zones, NULL, has_zones},
    {N_ ("Cross Streets"), "tables", pl_table_of_neighbors, NULL, has_neighbors},
    {N_ ("Signals"), "tables", pl_table_of_signals, NULL, NULL},
    {N_ ("Approaches"), "tables", pl_table_of_approaches, NULL, NULL},
    {N_ ("Movements"), "tables", pl_table_of_movements, NULL, NULL},
    {N_ ("Worksheets"), "worksheets", NULL, NULL, NULL},
    {N_ ("Interference"), "tables", pl_table_of_interference, pl_table_of_arrival_rates, has_links},
    {N_ ("Cycle Curve"), "curve", NULL, NULL, NULL},
    {N_ ("Timing"), "tables", timing_table, schedule_table, NULL},
    {N_ ("Phases"), "tables", phase_table, NULL, NULL},
    {N_ ("Changes"), "tables", pl_table_of_timing_changes, pl_table_of_other_changes, NULL},
    {N_ ("Yearly Saving"), "benefits", NULL, NULL, NULL},
    {N_ ("Simulation"), "simulation", NULL, NULL, NULL},
};

const PlPlan *
pl_results_page_get_before (PlResultsPage *self)
{
  const PlProject *project = pl_document_get_project (self->document);
  const PlPlan *current = pl_project_current_plan (project);
  const PlPlan *before = pl_project_existing_plan (project, current->period);

  for (int index = 0; index < (int) project->plans->len; index++)
    if (pl_project_plan (project, index)->name == self->before_name)
      before = pl_project_plan (project, index);
  return before && before != current && pl_plan_check (project, before, NULL) ? before : NULL;
}

static void
show_choices (PlResultsPage *self)
{
  const PlProject *project = pl_document_get_project (self->document);
  g_autofree const char **names = g_new0 (const char *, project->plans->len + 2);
  guint chosen = 0;

  names[0] = pl_project_existing_plan (project, pl_project_current_plan (project)->period)
                 ? _ ("The plan in the street")
                 : _ ("No other plan");
  for (guint index = 0; index < project->plans->len; index++) {
    names[index + 1] = pl_project_plan (project, (int) index)->name;
    if (names[index + 1] == self->before_name)
      chosen = index + 1;
  }
  self->busy = TRUE;
  pl_string_list_assign (self->before_names, names);
  gtk_drop_down_set_selected (self->before, chosen);
  self->busy = FALSE;
}

static void
show_tables (PlResultsPage *self)
{
  g_autoptr (PlBeforeAfter) pair = pl_before_after_new (pl_document_get_project (self->document),
                                                        pl_results_page_get_before (self),
                                                        pl_document_get_plan (self->document));
  gboolean changes = sections[self->section].first == pl_table_of_timing_changes;

  pl_table_card_show (self->first, sections[self->section].first (pair));
  pl_table_card_show (
      self->second, sections[self->section].second ? sections[self->section].second (pair) : NULL);
  pl_table_card_show (self->speeds, sections[self->section].first == pl_table_of_street
                                        ? pl_table_of_speeds (pair)
                                        : NULL);
  gtk_widget_set_visible (self->no_changes, changes && !pair->before);
}

static void
show_title (GtkLabel *label, const PlProject *project, const char *plan_name)
{
  g_autofree char *title = pl_route_heading (project, plan_name);

  gtk_label_set_text (label, title);
}

static void
show_diagrams (PlResultsPage *self)
{
  const PlProject *project = pl_document_get_project (self->document);
  const PlPlan *chosen = pl_results_page_get_before (self);
  g_autoptr (PlPlan) before = chosen ? pl_plan_copy (chosen) : NULL;
  const PlPlan *after = pl_document_get_plan (self->document);

  gtk_widget_set_visible (self->route_bar, pl_project_n_routes (project) > 1);
  gtk_widget_set_visible (self->before_box, before != NULL);
  show_title (self->before_title, project, before ? before->name : "");
  show_title (self->after_title, project, after->name);
  /* Its platoons and queues are those of the same traffic, as in the tables. */
  if (before)
    before->period = after->period;
  pl_diagram_area_show (self->before_area, before ? project : NULL, before);
  pl_diagram_area_show (self->after_area, project, after);
}

static void
show_curve (PlResultsPage *self)
{
  const PlProject *project = pl_document_get_project (self->document);
  const PlPlan *plan = pl_project_current_plan (project);

  if (!pl_cycle_picker_show (self->curve, self->document)) {
    gtk_label_set_text (
        self->curve_note,
        pl_plan_curve_state (project, plan) == PL_CURVE_OUTDATED
            ? _ ("This plan’s cycle curve no longer holds: the street, its traffic, the phasing or "
                 "the optimizer’s goals have changed. Optimize again for a new one.")
            : _ ("This plan has no cycle curve. Optimize makes one when it tries several cycles."));
    return;
  }
  g_autofree char *note = pl_cycle_curve_note (project, plan);
  g_autofree char *text = g_strjoin (" ", note,
                                     pl_optimizer_offers_cycles (self->optimizer)
                                         ? _ ("Click a point to get the plan for that cycle.")
                                         : NULL,
                                     NULL);
  gtk_label_set_text (self->curve_note, text);
}

static void
show_sections (PlResultsPage *self)
{
  const PlProject *project = pl_document_get_project (self->document);

  for (int i = 0; i < (int) G_N_ELEMENTS (sections); i++)
    gtk_widget_set_visible (GTK_WIDGET (gtk_list_box_get_row_at_index (self->sections, i)),
                            !sections[i].applies || sections[i].applies (project));
}

static void
refresh (PlResultsPage *self)
{
  /* The list reports a change as it is torn down, when the other children may be gone. */
  GtkListBoxRow *row = self->document ? gtk_list_box_get_selected_row (self->sections) : NULL;

  if (!row)
    return;
  show_sections (self);
  if (!gtk_widget_get_visible (GTK_WIDGET (row))) {
    gtk_list_box_select_row (self->sections, gtk_list_box_get_row_at_index (self->sections, 0));
    return;
  }
  if (self->section != gtk_list_box_row_get_index (row))
    gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
  self->section = gtk_list_box_row_get_index (row);
  show_choices (self);
  if (!pl_document_get_evaluation (self->document)) {
    const char *reason = pl_document_get_plan_error (self->document);
    g_autofree char *markup =
        g_markup_escape_text (reason ? reason : _ ("The street has no signals yet."), -1);
    adw_status_page_set_description (self->empty, markup);
    adw_view_stack_set_visible_child_name (self->stack, "empty");
    return;
  }
  adw_view_stack_set_visible_child_name (self->stack, sections[self->section].view);
  if (sections[self->section].first)
    show_tables (self);
  else if (g_str_equal (sections[self->section].view, "curve"))
    show_curve (self);
  else if (g_str_equal (sections[self->section].view, "diagrams"))
    show_diagrams (self);
}

static void
on_before_chosen (PlResultsPage *self)
{
  guint chosen = gtk_drop_down_get_selected (self->before);

  if (self->busy || !self->document || chosen == GTK_INVALID_LIST_POSITION)
    return;
  self->before_name =
      chosen == 0 ? NULL
                  : g_intern_string (gtk_string_list_get_string (self->before_names, chosen));
  refresh (self);
}

static void
share_view (PlDiagramArea *moved, PlResultsPage *self)
{
  if (self->busy)
    return;
  self->busy = TRUE;
  pl_diagram_area_set_view (moved == self->after_area ? self->before_area : self->after_area,
                            pl_diagram_area_get_view (moved));
  self->busy = FALSE;
}

/* A plan of the same name in another project is not the one that was chosen. */
static void
on_document_changed (PlResultsPage *self, PlDocument *document)
{
  if (self->generation == pl_document_get_generation (document))
    return;
  self->generation = pl_document_get_generation (document);
  self->before_name = NULL;
  pl_diagram_area_fit (self->after_area);
}

PlResultsPage *
pl_results_page_new (PlDocument *document, PlRunner *runner, PlOptimizer *optimizer,
                     PlDiagramArea *main_diagram)
{
  PlResultsPage *self = g_object_new (PL_TYPE_RESULTS_PAGE, NULL);

  self->document = document;
  self->optimizer = optimizer;
  pl_cycle_picker_attach (self->curve, optimizer);
  self->simulation = pl_simulation_view_new (document, runner);
  adw_view_stack_add_named (self->stack, GTK_WIDGET (self->simulation), "simulation");
  adw_view_stack_add_named (self->stack, pl_worksheet_view_new (document), "worksheets");
  adw_view_stack_add_named (self->stack, pl_benefits_view_new (document), "benefits");
  gtk_box_append (GTK_BOX (self->route_bar), pl_route_chooser_new (document));
  pl_view_stack_hide_others (self->stack);
  pl_diagram_area_follow (self->after_area, main_diagram);
  g_signal_connect_object (document, "changed", G_CALLBACK (on_document_changed), self,
                           G_CONNECT_SWAPPED);
  pl_watch_document (document, self, G_CALLBACK (refresh));
  return self;
}

GPtrArray *
pl_results_page_get_simulation (PlResultsPage *self)
{
  return is_network (pl_document_get_project (self->document))
             ? pl_simulation_view_get_tables (self->simulation)
             : NULL;
}

void
pl_results_page_export_scenario (PlResultsPage *self, const char *folder)
{
  pl_simulation_view_export (self->simulation, pl_results_page_get_before (self), folder);
}

void
pl_results_page_simulate (PlResultsPage *self)
{
  gtk_list_box_select_row (
      self->sections, gtk_list_box_get_row_at_index (self->sections, G_N_ELEMENTS (sections) - 1));
  pl_simulation_view_run (self->simulation, pl_results_page_get_before (self));
}

static void
pl_results_page_dispose (GObject *object)
{
  PL_RESULTS_PAGE (object)->document = NULL;
  G_OBJECT_CLASS (pl_results_page_parent_class)->dispose (object);
}

static void
pl_results_page_class_init (PlResultsPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (PL_TYPE_CURVE_VIEW);
  g_type_ensure (PL_TYPE_DIAGRAM_AREA);
  g_type_ensure (PL_TYPE_TABLE_CARD);
  G_OBJECT_CLASS (klass)->dispose = pl_results_page_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               PL_RESOURCE ("results/results-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlResultsPage, sections);
  gtk_widget_class_bind_template_child (widget_class, PlResultsPage, before);
  gtk_widget_class_bind_template_child (widget_class, PlResultsPage, before_names);
  gtk_widget_class_bind_template_child (widget_class, PlResultsPage, stack);
  gtk_widget_class_bind_template_child (widget_class, PlResultsPage, empty);
  gtk_widget_class_bind_template_child (widget_class, PlResultsPage, scroller);
  gtk_widget_class_bind_template_child (widget_class, PlResultsPage, first);
  gtk_widget_class_bind_template_child (widget_class, PlResultsPage, second);
  gtk_widget_class_bind_template_child (widget_class, PlResultsPage, speeds);
  gtk_widget_class_bind_template_child (widget_class, PlResultsPage, no_changes);
  gtk_widget_class_bind_template_child (widget_class, PlResultsPage, before_box);
  gtk_widget_class_bind_template_child (widget_class, PlResultsPage, route_bar);
  gtk_widget_class_bind_template_child (widget_class, PlResultsPage, before_title);
  gtk_widget_class_bind_template_child (widget_class, PlResultsPage, after_title);
  gtk_widget_class_bind_template_child (widget_class, PlResultsPage, before_area);
  gtk_widget_class_bind_template_child (widget_class, PlResultsPage, after_area);
  gtk_widget_class_bind_template_child (widget_class, PlResultsPage, curve);
  gtk_widget_class_bind_template_child (widget_class, PlResultsPage, curve_note);
  gtk_widget_class_bind_template_callback (widget_class, refresh);
  gtk_widget_class_bind_template_callback (widget_class, on_before_chosen);
}

static void
pl_results_page_init (PlResultsPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  pl_drop_down_let_shrink (self->before);
  pl_list_box_make_one_stop (self->sections);
  for (guint i = 0; i < G_N_ELEMENTS (sections); i++) {
    GtkWidget *label =
        g_object_new (GTK_TYPE_LABEL, "label", _ (sections[i].title), "xalign", 0.0, NULL);
    gtk_list_box_append (self->sections, label);
    pl_widget_set_name_for_readers (gtk_widget_get_parent (label), _ (sections[i].title));
  }
  gtk_list_box_select_row (self->sections, gtk_list_box_get_row_at_index (self->sections, 0));
  g_signal_connect (self->before_area, "view-changed", G_CALLBACK (share_view), self);
  g_signal_connect (self->after_area, "view-changed", G_CALLBACK (share_view), self);
}
