#include "app/shell/window.h"

#include "app/cells/problem-cells.h"
#include "app/commands/commands.h"
#include "app/commands/files.h"
#include "app/document/recovery.h"
#include "app/shell/plan-bar.h"
#include "app/shell/problem-list.h"
#include "app/shell/welcome.h"
#include "app/shell/window-state.h"

#include <glib/gi18n-lib.h>

/* Under this width the pages' names go beneath their icons, to leave room for the title. */
#define NARROW_PX 1200

struct _PlMainWindow {
  AdwApplicationWindow parent_instance;
  PlWorkbench *bench;
  PlRecovery *recovery;
  GtkWidget *header, *project_start, *project_end, *switcher, *optimize;
  GtkLabel *title;
  PlNotice *notice;
  AdwViewStack *screens, *pages;
  GtkBox *workbench;
  GtkPaned *problems_divider;
};

G_DEFINE_FINAL_TYPE (PlMainWindow, pl_main_window, ADW_TYPE_APPLICATION_WINDOW)

static void
show_state (PlMainWindow *self)
{
  PlDocument *document = self->bench->document;
  gboolean has_project = pl_workbench_has_project (self->bench);
  g_autofree char *name = pl_document_dup_name (document);
  g_autofree char *marked =
      g_strconcat (pl_document_is_modified (document) ? "• " : "", name, NULL);
  g_autofree char *title = g_strdup_printf ("%s – Platoon", marked);
  GFile *file = pl_document_get_file (document);
  g_autofree char *path = file ? g_file_get_parse_name (file) : NULL;

  if (g_strcmp0 (gtk_window_get_title (GTK_WINDOW (self)), title) != 0)
    gtk_window_set_title (GTK_WINDOW (self), has_project ? title : "Platoon");
  if (!g_str_equal (gtk_label_get_text (self->title), marked))
    gtk_label_set_text (self->title, marked);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->title), path);
  gtk_widget_set_visible (self->project_start, has_project);
  gtk_widget_set_visible (self->project_end, has_project);
  gtk_widget_set_visible (self->switcher, has_project);
  pl_widget_set_class (self->header, "flat", !has_project);
  adw_view_stack_set_visible_child_name (self->screens, has_project ? "project" : "welcome");
}

static void
on_problem_chosen (PlMainWindow *self, const PlProblem *problem)
{
  PlCellTableKind kind;

  /* First, as the cell is one of the route that this chooses. */
  pl_document_select (self->bench->document, problem->signal);
  PlInputCell cell =
      pl_problem_cell (pl_document_get_project (self->bench->document), problem, &kind);
  pl_workbench_show_cell (self->bench, kind, cell);
  if (problem->kind == PL_PROBLEM_NEEDS_REPAIR)
    pl_workbench_offer (self->bench, _ ("Type the right values, and then mark the signal"),
                        _ ("Mark as Repaired"), "win.mark-repaired");
}

static void
add_problem_list (PlMainWindow *self)
{
  GtkWidget *list = pl_problem_list_new (self->bench->document, self->bench->optimizer);
  g_autoptr (GPropertyAction) toggle = g_property_action_new ("problems", list, "visible");

  gtk_paned_set_end_child (self->problems_divider, list);
  g_action_map_add_action (G_ACTION_MAP (self), G_ACTION (toggle));
  g_signal_connect_swapped (list, "problem-chosen", G_CALLBACK (on_problem_chosen), self);
}

static void
destroy_window (PlWorkbench *bench, const char *unused)
{
  gtk_window_destroy (bench->window);
}

static gboolean
pl_main_window_close_request (GtkWindow *window)
{
  pl_files_confirm_discard (PL_MAIN_WINDOW (window)->bench, destroy_window, NULL);
  return TRUE;
}

static gboolean
on_drop (PlMainWindow *self, const GValue *value)
{
  const char *path = g_file_peek_path (g_value_get_object (value));

  if (path)
    pl_files_confirm_discard (self->bench, pl_command_open, path);
  return path != NULL;
}

PlWorkbench *
pl_main_window_open (GtkApplication *application)
{
  PlMainWindow *self = g_object_new (PL_TYPE_MAIN_WINDOW, "application", application, NULL);

  /* No sooner, as constructing a window resets "maximized". */
  pl_window_state_attach (GTK_WINDOW (self), gtk_paned_get_end_child (self->problems_divider));
  return self->bench;
}

static void
fit_switcher (PlMainWindow *self, GParamSpec *unused, GdkSurface *surface)
{
  adw_view_switcher_set_policy (ADW_VIEW_SWITCHER (self->switcher),
                                gdk_surface_get_width (surface) < NARROW_PX
                                    ? ADW_VIEW_SWITCHER_POLICY_NARROW
                                    : ADW_VIEW_SWITCHER_POLICY_WIDE);
}

static void
pl_main_window_realize (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (pl_main_window_parent_class)->realize (widget);
  GdkSurface *surface = gtk_native_get_surface (GTK_NATIVE (widget));
  g_signal_connect_object (surface, "notify::width", G_CALLBACK (fit_switcher), widget,
                           G_CONNECT_SWAPPED);
  fit_switcher (PL_MAIN_WINDOW (widget), NULL, surface);
}

static void
pl_main_window_dispose (GObject *object)
{
  PlMainWindow *self = PL_MAIN_WINDOW (object);

  g_signal_handlers_disconnect_by_data (self->bench->document, self);
  pl_workbench_close (self->bench);
  g_clear_pointer (&self->recovery, pl_recovery_stop);
  G_OBJECT_CLASS (pl_main_window_parent_class)->dispose (object);
}

static void
pl_main_window_class_init (PlMainWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (PL_TYPE_NOTICE);
  G_OBJECT_CLASS (klass)->dispose = pl_main_window_dispose;
  widget_class->realize = pl_main_window_realize;
  GTK_WINDOW_CLASS (klass)->close_request = pl_main_window_close_request;
  /* Not an accelerator, which would take the key from cells and menus. */
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "win.cancel", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCE ("shell/window.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlMainWindow, header);
  gtk_widget_class_bind_template_child (widget_class, PlMainWindow, project_start);
  gtk_widget_class_bind_template_child (widget_class, PlMainWindow, project_end);
  gtk_widget_class_bind_template_child (widget_class, PlMainWindow, switcher);
  gtk_widget_class_bind_template_child (widget_class, PlMainWindow, optimize);
  gtk_widget_class_bind_template_child (widget_class, PlMainWindow, title);
  gtk_widget_class_bind_template_child (widget_class, PlMainWindow, notice);
  gtk_widget_class_bind_template_child (widget_class, PlMainWindow, screens);
  gtk_widget_class_bind_template_child (widget_class, PlMainWindow, pages);
  gtk_widget_class_bind_template_child (widget_class, PlMainWindow, workbench);
  gtk_widget_class_bind_template_child (widget_class, PlMainWindow, problems_divider);
}

static void
pl_main_window_init (PlMainWindow *self)
{
  GtkDropTarget *drop = gtk_drop_target_new (G_TYPE_FILE, GDK_ACTION_COPY);

  gtk_widget_init_template (GTK_WIDGET (self));
  self->bench = pl_workbench_new (GTK_WINDOW (self), self->pages, self->notice);
  self->recovery = pl_recovery_start (self->bench->document);
  pl_commands_install (self->bench);
  pl_notice_watch (self->notice, GTK_WIDGET (self));
  gtk_box_append (self->workbench, pl_plan_bar_new (self->bench->document, self->bench->runner));
  adw_view_stack_add_named (self->screens, g_object_new (PL_TYPE_WELCOME, NULL), "welcome");
  pl_view_stack_hide_others (self->screens);
  add_problem_list (self);
  gtk_widget_set_tooltip_text (gtk_widget_get_last_child (self->optimize),
                               _ ("More Ways to Optimize"));
  pl_widget_name_controls (self);
  show_state (self);

  g_signal_connect_swapped (self->bench->document, "state-changed", G_CALLBACK (show_state), self);
  g_signal_connect_swapped (drop, "drop", G_CALLBACK (on_drop), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drop));
}
