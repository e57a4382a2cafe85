#include "app/diagram/diagram-page.h"

#include "app/diagram/crossings.h"
#include "app/diagram/cycle-picker.h"
#include "app/diagram/diagram-editing.h"
#include "app/diagram/signal-panel.h"
#include "app/document/watch.h"
#include "app/widgets/route-chooser.h"
#include "app/widgets/support.h"
#include "app/widgets/table-widget.h"
#include "render/tables/timing-tables.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>

#define ZOOM_STEP 1.4

struct _PlDiagramPage {
  AdwBin parent_instance;
  PlDocument *document;
  PlRunner *runner;
  PlOptimizer *optimizer;
  guint generation;
  int route; /* that the view was fitted to */
  gboolean showing_cycles;
  AdwViewStack *stack;
  GtkBox *toolbar;
  GtkOverlay *overlay;
  PlDiagramArea *area;
  GtkSpinButton *cycles;
  PlTableWidget *table;
  AdwBin *panel_slot;
  PlCurveView *curve;
};

G_DEFINE_FINAL_TYPE (PlDiagramPage, pl_diagram_page, ADW_TYPE_BIN)

static const struct {
  const char *action;
  PlLayer layer;
} layers[] = {{"street-bands", PL_LAYER_STREET_BANDS},
              {"link-bands", PL_LAYER_LINK_BANDS},
              {"platoons", PL_LAYER_PLATOONS},
              {"queues", PL_LAYER_QUEUES},
              {"trajectories", PL_LAYER_TRAJECTORIES},
              {"interference", PL_LAYER_INTERFERENCE},
              {"drives", PL_LAYER_DRIVES},
              {"legend", PL_LAYER_LEGEND}};

/* Narrow enough to stand beside the diagram; the Results page has the whole timing table. */
static PlTable *
brief_timing_table (const PlProject *project, const PlPlan *plan, const PlEvaluation *evaluation)
{
  PlTable *table = pl_table_new (_ ("Timing"));

  pl_table_add_column (table, NULL, _ ("Signal"), FALSE);
  pl_table_add_column (table, NULL, _ ("Cycle"), TRUE);
  pl_table_add_column (table, NULL, _ ("Offset"), TRUE);
  pl_table_add_column (table, NULL, _ ("Lefts"), FALSE);
  pl_table_add_column (table, NULL, _ ("Delay"), TRUE);
  pl_table_add_column (table, NULL, _ ("LOS"), FALSE);
  for (int row = 0; row < pl_route_n_stations (pl_project_arterial (project)); row++) {
    PlStation station = pl_project_station (project, row);
    int index = station.signal;
    const PlSignal *signal = pl_project_signal (project, index);
    const PlTiming *timing = pl_plan_timing (plan, signal->controller);
    const PlMeasures *measures = &g_array_index (evaluation->signals, PlSignalResult, index).all;
    g_autofree char *lefts = pl_brief_lefts_text (project, plan, station);
    pl_table_add_row (table, index);
    pl_table_add_text (table, signal->name);
    pl_table_add_time (table, timing->cycle);
    if (timing->uncoordinated)
      pl_table_add_text (table, C_ ("uncoordinated", "free"));
    else
      pl_table_add_time (table, pl_offset_get (plan, signal->controller));
    pl_table_add_text (table, lefts);
    pl_table_add_number (table, measures->delay_s, 1);
    pl_table_add_text (table, measures->los);
  }
  return table;
}

static void
show_cycles (PlDiagramPage *self)
{
  const PlDiagram *diagram = pl_diagram_area_get_diagram (self->area);

  self->showing_cycles = TRUE;
  if (diagram)
    gtk_spin_button_set_value (self->cycles, round (pl_diagram_cycles (diagram)));
  self->showing_cycles = FALSE;
}

static void
show_selection (PlDiagramPage *self)
{
  PlDiagramView view = *pl_diagram_area_get_view (self->area);

  view.selected = pl_document_get_selected (self->document);
  pl_diagram_area_set_view (self->area, &view);
  pl_table_widget_choose (self->table, pl_document_get_station (self->document));
}

static void
show_plan (PlDiagramPage *self)
{
  const PlPlan *preview = pl_runner_get_preview (self->runner);

  pl_diagram_area_show (self->area, pl_document_get_project (self->document),
                        preview ? preview : pl_document_get_plan (self->document));
  pl_widget_set_class (self->area, "provisional", preview != NULL);
}

static void
refresh (PlDiagramPage *self)
{
  const PlProject *project = pl_document_get_project (self->document);
  const PlEvaluation *evaluation = pl_document_get_evaluation (self->document);

  adw_view_stack_set_visible_child_name (self->stack,
                                         pl_project_n_signals (project) ? "diagram" : "empty");
  show_plan (self);
  if (self->generation != pl_document_get_generation (self->document) ||
      self->route != project->current_route)
    pl_diagram_area_fit (self->area);
  self->route = project->current_route;
  self->generation = pl_document_get_generation (self->document);
  pl_table_widget_show (
      self->table,
      evaluation ? brief_timing_table (project, pl_document_get_plan (self->document), evaluation)
                 : NULL);
  show_selection (self);
  /* Results also shows a curve from which no cycle can be picked. */
  if (pl_optimizer_offers_cycles (self->optimizer))
    pl_cycle_picker_show (self->curve, self->document);
  else
    gtk_widget_hide (GTK_WIDGET (self->curve));
}

static void
on_selection_changed (PlDiagramPage *self)
{
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    show_selection (self);
}

static void
on_cycles_changed (PlDiagramPage *self)
{
  if (self->showing_cycles)
    return;
  PlDiagramView view = *pl_diagram_area_get_view (self->area);
  view.cycles = gtk_spin_button_get_value (self->cycles);
  pl_diagram_area_set_view (self->area, &view);
}

static void
on_row_chosen (PlDiagramPage *self, int row)
{
  pl_document_select_station (self->document, row);
}

static void
on_row_activated (PlDiagramPage *self)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "win.edit-signal", NULL);
}

static void
on_view_toggle (GSimpleAction *action, GVariant *state, gpointer data)
{
  PlDiagramPage *self = data;
  PlDiagramView view = *pl_diagram_area_get_view (self->area);
  const char *name = g_action_get_name (G_ACTION (action));
  gboolean active = g_variant_get_boolean (state);

  for (guint i = 0; i < G_N_ELEMENTS (layers); i++)
    if (g_str_equal (name, layers[i].action))
      view.layers = (view.layers & ~layers[i].layer) | (active ? layers[i].layer : 0);
  if (g_str_equal (name, "swap-axes"))
    view.swap_axes = active;
  else if (g_str_equal (name, "outbound"))
    view.hidden[PL_OUTBOUND] = !active;
  else if (g_str_equal (name, "inbound"))
    view.hidden[PL_INBOUND] = !active;
  g_simple_action_set_state (action, state);
  pl_diagram_area_set_view (self->area, &view);
}

static void
on_zoom (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  gboolean in = g_str_equal (g_action_get_name (G_ACTION (action)), "zoom-in");

  pl_diagram_area_zoom (PL_DIAGRAM_PAGE (data)->area, in ? ZOOM_STEP : 1 / ZOOM_STEP);
}

static void
on_fit (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  pl_diagram_area_fit (PL_DIAGRAM_PAGE (data)->area);
}

PlDiagramPage *
pl_diagram_page_new (PlDocument *document, PlRunner *runner, PlOptimizer *optimizer)
{
  PlDiagramPage *self = g_object_new (PL_TYPE_DIAGRAM_PAGE, NULL);

  self->document = document;
  self->runner = runner;
  self->optimizer = optimizer;
  adw_bin_set_child (self->panel_slot, pl_signal_panel_new (document));
  gtk_box_prepend (self->toolbar, pl_route_chooser_new (document));
  pl_cycle_picker_attach (self->curve, optimizer);
  pl_diagram_editing_attach (self->area, document);
  pl_crossings_attach (self->overlay, self->area, document);
  pl_watch_document (document, self, G_CALLBACK (refresh));
  g_signal_connect_after (self, "map", G_CALLBACK (show_selection), NULL);
  g_signal_connect_object (document, "selection-changed", G_CALLBACK (on_selection_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (runner, "preview", G_CALLBACK (show_plan), self, G_CONNECT_SWAPPED);
  return self;
}

PlDiagramArea *
pl_diagram_page_get_area (PlDiagramPage *self)
{
  return self->area;
}

static void
pl_diagram_page_class_init (PlDiagramPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (PL_TYPE_DIAGRAM_AREA);
  g_type_ensure (PL_TYPE_TABLE_WIDGET);
  g_type_ensure (PL_TYPE_CURVE_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               PL_RESOURCE ("diagram/diagram-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlDiagramPage, stack);
  gtk_widget_class_bind_template_child (widget_class, PlDiagramPage, toolbar);
  gtk_widget_class_bind_template_child (widget_class, PlDiagramPage, overlay);
  gtk_widget_class_bind_template_child (widget_class, PlDiagramPage, area);
  gtk_widget_class_bind_template_child (widget_class, PlDiagramPage, cycles);
  gtk_widget_class_bind_template_child (widget_class, PlDiagramPage, table);
  gtk_widget_class_bind_template_child (widget_class, PlDiagramPage, panel_slot);
  gtk_widget_class_bind_template_child (widget_class, PlDiagramPage, curve);
  gtk_widget_class_bind_template_callback (widget_class, show_cycles);
  gtk_widget_class_bind_template_callback (widget_class, on_cycles_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_row_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
}

static void
pl_diagram_page_init (PlDiagramPage *self)
{
  static const GActionEntry entries[] = {
      {.name = "swap-axes", .state = "false", .change_state = on_view_toggle},
      {.name = "outbound", .state = "true", .change_state = on_view_toggle},
      {.name = "inbound", .state = "true", .change_state = on_view_toggle},
      {.name = "zoom-in", .activate = on_zoom},
      {.name = "zoom-out", .activate = on_zoom},
      {.name = "fit", .activate = on_fit},
  };

  gtk_widget_init_template (GTK_WIDGET (self));
  pl_page_set_first_focus (self, self->area);
  pl_view_stack_hide_others (self->stack);
  g_signal_connect_object (self->area, "resize", G_CALLBACK (show_cycles), self, G_CONNECT_SWAPPED);
  GSimpleActionGroup *group =
      pl_widget_add_actions (self, "diagram", entries, G_N_ELEMENTS (entries));
  for (guint i = 0; i < G_N_ELEMENTS (layers); i++) {
    gboolean shown = (pl_diagram_area_get_view (self->area)->layers & layers[i].layer) != 0;
    GActionEntry entry = {.name = layers[i].action,
                          .state = shown ? "true" : "false",
                          .change_state = on_view_toggle};
    g_action_map_add_action_entries (G_ACTION_MAP (group), &entry, 1, self);
  }
}
