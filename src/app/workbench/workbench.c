#include "app/workbench/workbench.h"

#include "app/street/street-page.h"
#include "app/tables/tables-page.h"
#include "model/street/routes.h"

#include <glib/gi18n-lib.h>

static void
on_message (PlWorkbench *bench, const char *text)
{
  pl_notice_show (bench->notice, text, NULL, NULL);
}

void
pl_workbench_offer (PlWorkbench *bench, const char *text, const char *button, const char *action)
{
  pl_notice_show (bench->notice, text, button, action);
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
  GtkWidget *page = adw_view_stack_get_child_by_name (bench->pages, name);

  if (!page)
    return FALSE;
  adw_view_stack_set_visible_child (bench->pages, page);
  pl_page_focus (page);
  return TRUE;
}

void
pl_workbench_show_cell (PlWorkbench *bench, PlCellTableKind kind, PlInputCell cell)
{
  pl_document_select (bench->document, cell.signal);
  adw_view_stack_set_visible_child (bench->pages, bench->tables);
  pl_tables_page_show_cell (bench->tables, kind, cell);
}

static void
load (PlWorkbench *bench, PlProject *project, GFile *file, gboolean modified, PlNotes *notes)
{
  const char *page = pl_project_n_signals (project) > 1 && pl_project_is_one_street (project)
                         ? "diagram"
                         : "street";

  pl_runner_let_go (bench->runner);
  gtk_widget_hide (GTK_WIDGET (bench->notice));
  g_clear_pointer (&bench->import_notes, pl_notes_free);
  bench->import_notes = notes;
  adw_view_stack_set_visible_child_name (bench->pages, page);
  pl_document_reset (bench->document, project, file, modified);
  pl_workbench_show_page (bench, page);
}

void
pl_workbench_load (PlWorkbench *bench, PlProject *project, GFile *file, gboolean modified)
{
  load (bench, project, file, modified, NULL);
}

void
pl_workbench_load_import (PlWorkbench *bench, PlProject *project, PlNotes *notes)
{
  load (bench, project, NULL, FALSE, notes);
}

static void
on_applied (PlWorkbench *bench)
{
  const char *page = adw_view_stack_get_visible_child_name (bench->pages);

  /* From the pages of input, go and look at the result. A map shows it already. */
  if (g_str_equal (page, "tables") ||
      (g_str_equal (page, "street") &&
       pl_project_is_one_street (pl_document_get_project (bench->document))))
    pl_workbench_show_page (bench, "diagram");
}

static void
on_outdated (PlWorkbench *bench)
{
  pl_notice_show (bench->notice,
                  _ ("You edited the project during the search, so its result was set aside"),
                  _ ("Optimize Again"), "win.optimize");
}

static void
add_page (PlWorkbench *bench, gpointer page, const char *name, const char *title)
{
  g_autofree char *icon_name = g_strdup_printf ("platoon-%s-symbolic", name);

  adw_view_stack_add_titled_with_icon (bench->pages, page, name, title, icon_name);
}

static void
on_page_turned (AdwViewStack *pages)
{
  if (gtk_widget_get_mapped (GTK_WIDGET (pages)))
    pl_page_focus (adw_view_stack_get_visible_child (pages));
}

static void
add_pages (PlWorkbench *bench)
{
  bench->tables = pl_tables_page_new (bench->document);
  bench->diagram = pl_diagram_page_new (bench->document, bench->runner, bench->optimizer);
  bench->results = pl_results_page_new (bench->document, bench->runner, bench->optimizer,
                                        pl_diagram_page_get_area (bench->diagram));
  bench->compare = pl_compare_page_new (bench->document, bench->runner,
                                        pl_diagram_page_get_area (bench->diagram));
  add_page (bench, pl_street_page_new (bench->document), "street", C_ ("page", "Street"));
  add_page (bench, bench->tables, "tables", _ ("Tables"));
  add_page (bench, bench->diagram, "diagram", _ ("Diagram"));
  add_page (bench, bench->results, "results", _ ("Results"));
  add_page (bench, bench->compare, "compare", _ ("Compare"));
  pl_view_stack_hide_others (bench->pages);
  g_signal_connect (bench->pages, "notify::visible-child", G_CALLBACK (on_page_turned), NULL);
}

static void
free_workbench (gpointer data)
{
  PlWorkbench *bench = data;

  g_clear_pointer (&bench->import_notes, pl_notes_free);
  g_object_unref (bench->optimizer);
  g_object_unref (bench->runner);
  g_object_unref (bench->document);
  g_free (bench);
}

void
pl_workbench_close (PlWorkbench *bench)
{
  g_signal_handlers_disconnect_by_data (bench->document, bench);
  g_signal_handlers_disconnect_by_data (bench->runner, bench);
  pl_runner_let_go (bench->runner);
}

PlWorkbench *
pl_workbench_new (GtkWindow *window, AdwViewStack *pages, PlNotice *notice)
{
  PlWorkbench *bench = g_new0 (PlWorkbench, 1);

  bench->window = window;
  bench->pages = pages;
  bench->notice = notice;
  bench->document = pl_document_new ();
  bench->runner = pl_runner_new ();
  bench->optimizer = pl_optimizer_new (bench->document, bench->runner);
  g_object_set_data_full (G_OBJECT (window), "workbench", bench, free_workbench);
  add_pages (bench);

  /* Last, so that a dialog in front can take the message. */
  g_signal_connect_data (bench->document, "message", G_CALLBACK (on_message), bench, NULL,
                         G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_swapped (bench->runner, "failed", G_CALLBACK (pl_workbench_fail), bench);
  g_signal_connect_swapped (bench->optimizer, "applied", G_CALLBACK (on_applied), bench);
  g_signal_connect_swapped (bench->optimizer, "outdated", G_CALLBACK (on_outdated), bench);
  return bench;
}

PlWorkbench *
pl_workbench_of (GtkWindow *window)
{
  return g_object_get_data (G_OBJECT (window), "workbench");
}
