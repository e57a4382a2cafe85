#include "app/diagram/signal-panel.h"

#include "app/diagram/split-area.h"
#include "app/document/hand-edits.h"
#include "app/document/watch.h"
#include "app/widgets/support.h"
#include "model/control/zones.h"
#include "model/street/arterial.h"
#include "timing/minimums.h"
#include "timing/offsets.h"
#include "timing/orders.h"

#include <glib/gi18n-lib.h>

struct _PlSignalPanel {
  GtkBox parent_instance;
  PlDocument *document;
  GSimpleActionGroup *actions;
  gboolean refreshing;
  GtkLabel *name;
  AdwBin *rings_slot;
  GtkSpinButton *offset;
  GtkSpinButton *cycle;
};

G_DEFINE_FINAL_TYPE (PlSignalPanel, pl_signal_panel, GTK_TYPE_BOX)

static const struct {
  const char *action;
  guint flags;
} locks[] = {{"lock-offset", PL_KEEP_OFFSET},
             {"lock-splits", PL_KEEP_SPLITS},
             {"lock-order", PL_KEEP_ORDER},
             {"lock-all", PL_KEEP_ALL}};

static const char *const lag_actions[PL_N_DIRECTIONS] = {"outbound-lags", "inbound-lags"};

static const PlTiming *
selected_timing (PlSignalPanel *self)
{
  return pl_project_timing_at (pl_document_get_project (self->document),
                               pl_document_get_plan (self->document),
                               pl_document_get_selected (self->document));
}

static PlTime
selected_offset (PlSignalPanel *self)
{
  const PlProject *project = pl_document_get_project (self->document);
  const PlSignal *signal = pl_project_signal (project, pl_document_get_selected (self->document));

  return pl_offset_get (pl_document_get_plan (self->document), signal->controller);
}

static void
show_toggle (PlSignalPanel *self, const char *name, gboolean enabled, gboolean active)
{
  GSimpleAction *action =
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), name));

  g_simple_action_set_enabled (action, enabled);
  g_simple_action_set_state (action, g_variant_new_boolean (active));
}

static void
show_time (GtkSpinButton *spin, PlTime time, PlTime least, PlTime most, gboolean sensitive)
{
  gtk_spin_button_set_digits (spin, time % PL_SECOND != 0);
  gtk_spin_button_set_range (spin, pl_time_seconds (MIN (least, time)),
                             pl_time_seconds (MAX (most, time)));
  gtk_spin_button_set_value (spin, pl_time_seconds (time));
  gtk_widget_set_sensitive (GTK_WIDGET (spin), sensitive);
}

static gboolean
is_unlocked (const PlProject *project, int signal, PlHandKind kind)
{
  return pl_hand_edit_check (project, pl_project_current_plan (project),
                             &(PlHandEdit){.kind = kind, .signal = signal}, NULL);
}

static void
refresh (PlSignalPanel *self)
{
  const PlProject *project = pl_document_get_project (self->document);
  int signal = pl_document_get_selected (self->document);
  gboolean sound = pl_document_get_evaluation (self->document) != NULL;

  gtk_widget_set_sensitive (GTK_WIDGET (self), sound);
  gtk_label_set_text (self->name,
                      signal == PL_NONE ? "" : pl_project_signal (project, signal)->name);
  if (!sound)
    return;
  const PlTiming *timing = selected_timing (self);
  int controller = pl_project_signal (project, signal)->controller;
  self->refreshing = TRUE;
  show_time (self->offset, selected_offset (self), 0, timing->cycle - PL_SECOND,
             is_unlocked (project, signal, PL_HAND_OFFSET) &&
                 pl_offset_master (pl_project_current_plan (project), controller) != controller);
  show_time (self->cycle, timing->cycle,
             pl_controller_min_cycle (project, pl_project_current_plan (project), controller),
             PL_MAX_CYCLE, is_unlocked (project, signal, PL_HAND_CYCLE));
  self->refreshing = FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (locks); i++)
    show_toggle (self, locks[i].action, TRUE, (timing->locks & locks[i].flags) == locks[i].flags);
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    int leg = pl_arterial_station (project, signal).legs[direction];
    PlLeftOrder order =
        pl_order_of_left (project, pl_project_current_plan (project), timing, signal, leg);
    show_toggle (self, lag_actions[direction], order != PL_LEFT_FIXED, order == PL_LEFT_LAGS);
  }
  int station = pl_document_get_station (self->document);
  show_toggle (self, "starts-group",
               pl_route_can_cut_before (project, pl_project_arterial (project), station),
               pl_route_is_cut_before (project, pl_project_current_plan (project),
                                       pl_project_arterial (project), station));
}

static void
apply (PlSignalPanel *self, PlHandKind kind, int leg, PlTime amount)
{
  pl_hand_edit_apply (self->document, &(PlHandEdit){kind, pl_document_get_selected (self->document),
                                                    0, leg, amount});
}

static void
on_offset_changed (PlSignalPanel *self)
{
  if (!self->refreshing)
    apply (self, PL_HAND_OFFSET, PL_NONE,
           pl_time_from_seconds (gtk_spin_button_get_value (self->offset)) -
               selected_offset (self));
}

static void
on_cycle_changed (PlSignalPanel *self)
{
  if (self->refreshing)
    return;
  apply (self, PL_HAND_CYCLE, PL_NONE,
         pl_time_from_seconds (gtk_spin_button_get_value (self->cycle)));
  refresh (self);
}

static void
on_lock (GSimpleAction *action, GVariant *state, gpointer data)
{
  PlSignalPanel *self = data;
  guint held = selected_timing (self)->locks;

  for (guint i = 0; i < G_N_ELEMENTS (locks); i++)
    if (g_str_equal (g_action_get_name (G_ACTION (action)), locks[i].action))
      /* The cycle is locked only along with everything else. */
      held = g_variant_get_boolean (state) ? held | locks[i].flags
                                           : held & ~(locks[i].flags | PL_KEEP_CYCLE);
  pl_hand_set_locks (self->document, pl_document_get_selected (self->document), held);
}

static void
on_lag (GSimpleAction *action, GVariant *state, gpointer self)
{
  gboolean inbound = g_str_equal (g_action_get_name (G_ACTION (action)), lag_actions[PL_INBOUND]);

  apply (self, PL_HAND_SWAP_LEFT,
         pl_document_get_leg (PL_SIGNAL_PANEL (self)->document,
                              inbound ? PL_SIDE_AHEAD : PL_SIDE_BEHIND),
         0);
}

static void
on_starts_zone (GSimpleAction *action, GVariant *state, gpointer data)
{
  PlDocument *document = PL_SIGNAL_PANEL (data)->document;
  g_autoptr (PlProject) project = pl_document_edit (document);
  PlPlan *plan = pl_hand_working_plan (document, project);
  const PlRoute *route = pl_project_arterial (project);

  if (!plan)
    return;
  pl_route_set_cut_before (project, plan, route, pl_document_get_station (document),
                           g_variant_get_boolean (state));
  pl_document_commit (document, g_steal_pointer (&project));
}

static void
on_flush (PlSignalPanel *self)
{
  if (gtk_widget_get_focus_child (gtk_widget_get_parent (GTK_WIDGET (self->offset)))) {
    gtk_spin_button_update (self->offset);
    gtk_spin_button_update (self->cycle);
  }
}

GtkWidget *
pl_signal_panel_new (PlDocument *document)
{
  PlSignalPanel *self = g_object_new (PL_TYPE_SIGNAL_PANEL, NULL);

  self->document = document;
  adw_bin_set_child (self->rings_slot, pl_split_area_new (document));
  pl_watch_add (pl_watch_document (document, self, G_CALLBACK (refresh)), document,
                "selection-changed");
  g_signal_connect_object (document, "flush", G_CALLBACK (on_flush), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}

static void
pl_signal_panel_class_init (PlSignalPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               PL_RESOURCE ("diagram/signal-panel.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlSignalPanel, name);
  gtk_widget_class_bind_template_child (widget_class, PlSignalPanel, rings_slot);
  gtk_widget_class_bind_template_child (widget_class, PlSignalPanel, offset);
  gtk_widget_class_bind_template_child (widget_class, PlSignalPanel, cycle);
  gtk_widget_class_bind_template_callback (widget_class, on_offset_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_cycle_changed);
}

static void
pl_signal_panel_init (PlSignalPanel *self)
{
  static const GActionEntry entries[] = {
      {.name = "lock-offset", .state = "false", .change_state = on_lock},
      {.name = "lock-splits", .state = "false", .change_state = on_lock},
      {.name = "lock-order", .state = "false", .change_state = on_lock},
      {.name = "lock-all", .state = "false", .change_state = on_lock},
      {.name = "outbound-lags", .state = "false", .change_state = on_lag},
      {.name = "inbound-lags", .state = "false", .change_state = on_lag},
      {.name = "starts-group", .state = "false", .change_state = on_starts_zone},
  };

  gtk_widget_init_template (GTK_WIDGET (self));
  self->actions = pl_widget_add_actions (self, "signal", entries, G_N_ELEMENTS (entries));
}
