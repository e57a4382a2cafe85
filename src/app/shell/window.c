#include "app/shell/window.h"

#include "app/cells/problem-cells.h"
#include "app/commands/commands.h"
#include "app/commands/files.h"
#include "app/shell/editors.h"
#include "app/shell/plan-bar.h"
#include "app/shell/problem-list.h"
#include "app/shell/recovery.h"
#include "app/shell/welcome.h"
#include "app/shell/window-state.h"
#include "app/widgets/notice.h"

#include <glib/gi18n-lib.h>

struct _PlMainWindow {
  AdwApplicationWindow parent_instance;
  PlWorkbench bench;
  PlRecovery *recovery;
  GtkWidget *tables;
  GtkWidget *header, *project_start, *project_end, *switcher, *optimize;
  GtkLabel *title;
  PlNotice *notice;
  AdwViewStack *screens, *pages;
  GtkBox *workbench;
  GtkPaned *problems_divider;
};

G_DEFINE_FINAL_TYPE (PlMainWindow, pl_main_window, ADW_TYPE_APPLICATION_WINDOW)

static void
on_message (PlMainWindow *self, const char *text)
{
  pl_notice_show (self->notice, text, NULL, NULL);
}

void
pl_workbench_offer (PlWorkbench *bench, const char *text, const char *button, const char *action)
{
  pl_notice_show (PL_MAIN_WINDOW (bench->window)->notice, text, button, action);
}

void
pl_workbench_fail (PlWorkbench *bench, const char *heading, const char *message)
{
  g_printerr ("%s: %s: %s\n", g_get_prgname (), heading, message);
  pl_show_message (bench->window, heading, message);
}

gboolean
pl_workbench_has_project (PlWorkbench *bench)
{
  return pl_document_get_generation (bench->document) > 0;
}

gboolean
pl_workbench_show_page (PlWorkbench *bench, const char *name)
{
  PlMainWindow *self = PL_MAIN_WINDOW (bench->window);
  GtkWidget *page = adw_view_stack_get_child_by_name (self->pages, name);

  if (!page)
    return FALSE;
  adw_view_stack_set_visible_child (self->pages, page);
  pl_page_focus (page);
  return TRUE;
}

void
pl_workbench_show_cell (PlWorkbench *bench, PlCellTableKind kind, PlInputCell cell)
{
  PlMainWindow *self = PL_MAIN_WINDOW (bench->window);

  pl_document_select (bench->document, cell.signal);
  adw_view_stack_set_visible_child (self->pages, self->tables);
  pl_tables_page_show_cell (self->tables, kind, cell);
}

void
pl_workbench_load (PlWorkbench *bench, PlProject *project, GFile *file, gboolean modified)
{
  PlMainWindow *self = PL_MAIN_WINDOW (bench->window);
  const char *page = pl_project_n_signals (project) > 1 ? "diagram" : "street";

  pl_runner_let_go (bench->runner);
  gtk_widget_hide (GTK_WIDGET (self->notice));
  g_object_set_data (G_OBJECT (self), PL_IMPORT_NOTES_KEY, NULL);
  adw_view_stack_set_visible_child_name (self->pages, page);
  pl_document_reset (bench->document, project, file, modified);
  adw_view_stack_set_visible_child_name (self->screens, "project");
  pl_workbench_show_page (bench, page);
}

static void
show_state (PlMainWindow *self)
{
  PlDocument *document = self->bench.document;
  gboolean has_project = pl_workbench_has_project (&self->bench);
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
  pl_commands_update (&self->bench);
}

static void
on_applied (PlMainWindow *self)
{
  /* From the pages of input, go and look at the result. */
  if (g_strv_contains ((const char *[]){"street", "tables", NULL},
                       adw_view_stack_get_visible_child_name (self->pages)))
    pl_workbench_show_page (&self->bench, "diagram");
}

static void
on_outdated (PlMainWindow *self)
{
  pl_notice_show (self->notice,
                  _ ("You edited the project during the search, so its result was set aside"),
                  _ ("Optimize Again"), "win.optimize");
}

static void
on_problem_chosen (PlMainWindow *self, const PlProblem *problem)
{
  PlCellTableKind kind;
  PlInputCell cell =
      pl_problem_cell (pl_document_get_project (self->bench.document), problem, &kind);

  pl_workbench_show_cell (&self->bench, kind, cell);
}

static void
add_problem_list (PlMainWindow *self)
{
  GtkWidget *list = pl_problem_list_new (self->bench.document, self->bench.optimizer);
  g_autoptr (GPropertyAction) toggle = g_property_action_new ("problems", list, "visible");

  gtk_paned_set_end_child (self->problems_divider, list);
  g_action_map_add_action (G_ACTION_MAP (self), G_ACTION (toggle));
  g_signal_connect_swapped (list, "problem-chosen", G_CALLBACK (on_problem_chosen), self);
}

static void
add_page (PlMainWindow *self, gpointer page, const char *name, const char *title)
{
  g_autofree char *icon_name = g_strdup_printf ("platoon-%s-symbolic", name);

  adw_view_stack_add_titled_with_icon (self->pages, page, name, title, icon_name);
}

static void
on_page_turned (AdwViewStack *pages)
{
  if (gtk_widget_get_mapped (GTK_WIDGET (pages)))
    pl_page_focus (adw_view_stack_get_visible_child (pages));
}

static void
add_pages (PlMainWindow *self)
{
  PlWorkbench *bench = &self->bench;

  self->tables = pl_tables_page_new (bench->document);
  bench->diagram = pl_diagram_page_new (bench->document, bench->runner, bench->optimizer);
  bench->results = pl_results_page_new (bench->document, bench->runner,
                                        pl_diagram_page_get_area (bench->diagram));
  bench->compare = pl_compare_page_new (bench->document, bench->runner,
                                        pl_diagram_page_get_area (bench->diagram));
  add_page (self, pl_street_page_new (bench->document), "street", _ ("Street"));
  add_page (self, self->tables, "tables", _ ("Tables"));
  add_page (self, bench->diagram, "diagram", _ ("Diagram"));
  add_page (self, bench->results, "results", _ ("Results"));
  add_page (self, bench->compare, "compare", _ ("Compare"));
  pl_view_stack_hide_others (self->pages);
  g_signal_connect (self->pages, "notify::visible-child", G_CALLBACK (on_page_turned), NULL);
  gtk_box_append (self->workbench, pl_plan_bar_new (bench->document, bench->runner));

  adw_view_stack_add_named (self->screens, g_object_new (PL_TYPE_WELCOME, NULL), "welcome");
  adw_view_stack_set_visible_child_name (self->screens, "welcome");
  pl_view_stack_hide_others (self->screens);
}

static void
destroy_window (PlWorkbench *bench, const char *unused)
{
  gtk_window_destroy (bench->window);
}

static gboolean
pl_main_window_close_request (GtkWindow *window)
{
  pl_files_confirm_discard (&PL_MAIN_WINDOW (window)->bench, destroy_window, NULL);
  return TRUE;
}

static gboolean
on_drop (PlMainWindow *self, const GValue *value)
{
  const char *path = g_file_peek_path (g_value_get_object (value));

  if (path)
    pl_files_confirm_discard (&self->bench, pl_command_open, path);
  return path != NULL;
}

PlMainWindow *
pl_main_window_new (GtkApplication *application)
{
  PlMainWindow *self = g_object_new (PL_TYPE_MAIN_WINDOW, "application", application, NULL);

  /* No sooner, as constructing a window resets "maximized". */
  pl_window_state_attach (GTK_WINDOW (self), gtk_paned_get_end_child (self->problems_divider));
  return self;
}

PlWorkbench *
pl_main_window_get_workbench (PlMainWindow *self)
{
  return &self->bench;
}

static void
pl_main_window_dispose (GObject *object)
{
  PlMainWindow *self = PL_MAIN_WINDOW (object);

  g_signal_handlers_disconnect_by_data (self->bench.document, self);
  g_signal_handlers_disconnect_by_data (self->bench.runner, &self->bench);
  pl_runner_let_go (self->bench.runner);
  g_clear_pointer (&self->recovery, pl_recovery_stop);
  G_OBJECT_CLASS (pl_main_window_parent_class)->dispose (object);
}

static void
pl_main_window_finalize (GObject *object)
{
  PlWorkbench *bench = &PL_MAIN_WINDOW (object)->bench;

  g_object_unref (bench->optimizer);
  g_object_unref (bench->runner);
  g_object_unref (bench->document);
  G_OBJECT_CLASS (pl_main_window_parent_class)->finalize (object);
}

static void
pl_main_window_class_init (PlMainWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (PL_TYPE_NOTICE);
  G_OBJECT_CLASS (klass)->dispose = pl_main_window_dispose;
  G_OBJECT_CLASS (klass)->finalize = pl_main_window_finalize;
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
  PlWorkbench *bench = &self->bench;
  GtkDropTarget *drop = gtk_drop_target_new (G_TYPE_FILE, GDK_ACTION_COPY);

  bench->window = GTK_WINDOW (self);
  bench->document = pl_document_new ();
  bench->runner = pl_runner_new ();
  bench->optimizer = pl_optimizer_new (bench->document, bench->runner);
  self->recovery = pl_recovery_start (bench->document);
  pl_commands_install (bench);
  gtk_widget_init_template (GTK_WIDGET (self));
  pl_notice_watch (self->notice, GTK_WIDGET (self));
  add_pages (self);
  add_problem_list (self);
  gtk_widget_set_tooltip_text (gtk_widget_get_last_child (self->optimize),
                               _ ("More Ways to Optimize"));
  pl_widget_name_controls (self);
  show_state (self);

  /* Last, so that a dialog in front can take the message. */
  g_signal_connect_data (bench->document, "message", G_CALLBACK (on_message), self, NULL,
                         G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_swapped (bench->document, "state-changed", G_CALLBACK (show_state), self);
  g_signal_connect_swapped (bench->runner, "changed", G_CALLBACK (pl_commands_update), bench);
  g_signal_connect_swapped (bench->runner, "failed", G_CALLBACK (pl_workbench_fail), bench);
  g_signal_connect_swapped (bench->optimizer, "applied", G_CALLBACK (on_applied), self);
  g_signal_connect_swapped (bench->optimizer, "outdated", G_CALLBACK (on_outdated), self);
  g_signal_connect_swapped (drop, "drop", G_CALLBACK (on_drop), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drop));
}
