#include "app/widgets/route-chooser.h"

#include "app/widgets/drop-down.h"
#include "app/widgets/support.h"
#include "model/network/route-list.h"

#include <glib/gi18n-lib.h>

/* A longer list gets a search entry. */
#define MOST_ROUTES_AT_A_GLANCE 12

#define END_LETTERS 14

/* A long name would widen the window. Names of streets differ at both ends. */
static char *
shorten (const char *title)
{
  glong length = g_utf8_strlen (title, -1);

  if (length <= 2 * END_LETTERS + 1)
    return g_strdup (title);
  g_autofree char *start = g_utf8_substring (title, 0, END_LETTERS);
  return g_strconcat (start, "…", g_utf8_offset_to_pointer (title, length - END_LETTERS), NULL);
}

static void
on_chosen (GtkDropDown *chooser, GParamSpec *unused, PlDocument *document)
{
  int route = (int) gtk_drop_down_get_selected (chooser);

  pl_document_flush (document);
  pl_document_choose_route (document, route);
}

static void
refresh (GtkDropDown *chooser, PlDocument *document)
{
  const PlProject *project = pl_document_get_project (document);
  int n_routes = pl_project_n_routes (project);
  g_auto (GStrv) titles = g_new0 (char *, n_routes + 1);

  for (int route = 0; route < n_routes; route++)
    titles[route] = shorten (pl_route_title (project, pl_project_route (project, route)));
  g_signal_handlers_block_by_func (chooser, on_chosen, document);
  pl_string_list_assign (GTK_STRING_LIST (gtk_drop_down_get_model (chooser)),
                         (const char *const *) titles);
  gtk_drop_down_set_selected (chooser, project->current_route);
  gtk_drop_down_set_enable_search (chooser, n_routes > MOST_ROUTES_AT_A_GLANCE);
  g_signal_handlers_unblock_by_func (chooser, on_chosen, document);
  gtk_widget_set_visible (GTK_WIDGET (chooser), n_routes > 1);
}

GtkWidget *
pl_route_chooser_new (PlDocument *document)
{
  GtkWidget *chooser =
      gtk_drop_down_new (G_LIST_MODEL (gtk_string_list_new (NULL)),
                         gtk_property_expression_new (GTK_TYPE_STRING_OBJECT, NULL, "string"));

  pl_drop_down_let_shrink (GTK_DROP_DOWN (chooser));
  gtk_widget_set_tooltip_text (chooser, _ ("Route"));
  g_signal_connect_object (chooser, "notify::selected", G_CALLBACK (on_chosen), document, 0);
  g_signal_connect_object (document, "changed", G_CALLBACK (refresh), chooser, G_CONNECT_SWAPPED);
  refresh (GTK_DROP_DOWN (chooser), document);
  return chooser;
}
