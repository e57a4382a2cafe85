#include "app/dialogs/dialogs.h"
#include "app/dialogs/search-rows.h"
#include "app/widgets/form.h"
#include "app/widgets/support.h"
#include "model/network/route-list.h"
#include "model/street/routes.h"

#define SETTING(member) PL_MEMBER (settings.member)

static const PlFormField fields[] = {
    {"cycle_step", PL_FORM_TIME, SETTING (cycle_step), 0, NULL},
    {"half_cycles", PL_FORM_SWITCH, SETTING (half_cycles), 0, NULL},
    {"choose_zones", PL_FORM_SWITCH, SETTING (choose_zones), 0, NULL},
    {"keep_cycle", PL_FORM_FLAG, SETTING (keep), PL_KEEP_CYCLE, NULL},
    {"keep_splits", PL_FORM_FLAG, SETTING (keep), PL_KEEP_SPLITS, NULL},
    {"keep_order", PL_FORM_FLAG, SETTING (keep), PL_KEEP_ORDER, NULL},
    {"keep_offsets", PL_FORM_FLAG, SETTING (keep), PL_KEEP_OFFSET, NULL},
    {"favor", PL_FORM_CHOICE, SETTING (favor), 0, NULL},
    {"stop_weight", PL_FORM_NUMBER, SETTING (stop_weight_s), 0, NULL},
    {"band_out", PL_FORM_NUMBER, PL_ARTERIAL_MEMBER (min_band_s[PL_OUTBOUND]), 0, NULL},
    {"band_in", PL_FORM_NUMBER, PL_ARTERIAL_MEMBER (min_band_s[PL_INBOUND]), 0, NULL},
    {"band_ratio", PL_FORM_NUMBER, SETTING (band_ratio), 0, NULL},
    {"speed_range", PL_FORM_NUMBER, SETTING (speed_range_pct), 0, NULL},
    {"clear_queues", PL_FORM_SWITCH, SETTING (clear_queues), 0, NULL},
    {"max_v_c", PL_FORM_NUMBER, SETTING (max_v_c), 0, NULL},
    {"max_delay", PL_FORM_NUMBER, SETTING (max_delay_s), 0, NULL},
    {"band_worth", PL_FORM_NUMBER, SETTING (band_worth_pct), 0, NULL},
    {"order_gain", PL_FORM_NUMBER, SETTING (order_gain_pct), 0, NULL},
    {"orders_by_period", PL_FORM_SWITCH, SETTING (orders_by_period), 0, NULL},
    {"choose_force_offs", PL_FORM_SWITCH, SETTING (choose_force_offs), 0, NULL},
    {"pretimed", PL_FORM_SWITCH, SETTING (pretimed), 0, NULL},
    {"alone", PL_FORM_SWITCH, SETTING (alone), 0, NULL},
    {"drivers", PL_FORM_CHOICE, SETTING (drivers), 0, NULL},
    {"pedestrian_weight", PL_FORM_NUMBER, SETTING (pedestrian_weight), 0, NULL},
};

/* Shows the rows that mean something for @project, and says which are of the chosen route. */
static void
suit_project (GtkBuilder *builder, const PlProject *project)
{
  const char *route = pl_route_title (project, pl_project_arterial (project));
  gboolean is_network = !pl_project_is_one_street (project);
  gboolean has_neighbors = FALSE;

  for (int period = 0; period < (int) project->periods->len; period++)
    has_neighbors |= pl_project_period (project, period)->surroundings != NULL;
  g_object_set (gtk_builder_get_object (builder, "alone"), "visible", has_neighbors, NULL);
  g_object_set (gtk_builder_get_object (builder, "choose_zones"), "visible", is_network, NULL);
  if (!is_network)
    return;
  g_autofree char *escaped = g_markup_escape_text (route, -1);
  g_object_set (gtk_builder_get_object (builder, "band_out"), "subtitle", escaped, NULL);
  g_object_set (gtk_builder_get_object (builder, "band_in"), "subtitle", escaped, NULL);
}

static void
on_run (GtkWidget *button, GtkWidget *window)
{
  gtk_window_destroy (GTK_WINDOW (gtk_widget_get_root (button)));
  gtk_widget_activate_action (window, "win.optimize", NULL);
}

void
pl_command_settings (PlWorkbench *bench, const char *unused)
{
  static const char *const range_rows[] = {"cycle_min", "cycle_max", "cycle_step"};
  g_autoptr (GtkBuilder) builder = pl_form_load (PL_RESOURCE ("dialogs/settings-dialog.ui"));
  GObject *run = gtk_builder_get_object (builder, "run");

  pl_view_stack_hide_others (ADW_VIEW_STACK (gtk_builder_get_object (builder, "pages")));
  suit_project (builder, pl_document_get_project (bench->document));
  pl_document_end_merge (bench->document);
  pl_search_rows_bind (bench->document, builder);
  pl_form_bind_all (bench->document, builder, fields, G_N_ELEMENTS (fields));
  for (guint i = 0; i < G_N_ELEMENTS (range_rows); i++)
    g_object_bind_property (gtk_builder_get_object (builder, "keep_cycle"), "active",
                            gtk_builder_get_object (builder, range_rows[i]), "sensitive",
                            G_BINDING_SYNC_CREATE | G_BINDING_INVERT_BOOLEAN);
  g_object_bind_property (g_action_map_lookup_action (G_ACTION_MAP (bench->window), "optimize"),
                          "enabled", run, "sensitive", G_BINDING_SYNC_CREATE);
  g_signal_connect (run, "clicked", G_CALLBACK (on_run), bench->window);
  pl_dialog_present (gtk_builder_get_object (builder, "dialog"), bench->window);
}
