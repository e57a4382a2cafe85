#include "app/counts/count-sites.h"

#include "app/widgets/support.h"
#include "model/street/arterial.h"

#include <glib/gi18n-lib.h>

/* The first choice stands for PL_NONE, and the others follow the arterial. */
static void
on_signal_chosen (GtkWidget *choice, GParamSpec *unused, PlCountSite *site)
{
  GtkListBoxRow *row = GTK_LIST_BOX_ROW (gtk_widget_get_ancestor (choice, GTK_TYPE_LIST_BOX_ROW));
  GtkListBox *list = GTK_LIST_BOX (gtk_widget_get_parent (GTK_WIDGET (row)));

  site->signal = pl_arterial_signal (g_object_get_data (G_OBJECT (choice), "project"),
                                     (int) gtk_drop_down_get_selected (GTK_DROP_DOWN (choice)) - 1);
  if (gtk_list_box_row_is_selected (row))
    g_signal_emit_by_name (list, "row-selected", row);
  else
    gtk_list_box_select_row (list, row);
}

/* The user's choices for the sites before @first stand. */
static void
match_from (PlCounts *counts, guint first, const PlProject *project)
{
  g_autofree int *chosen = g_new (int, first + 1);

  for (guint i = 0; i < first; i++)
    chosen[i] = ((PlCountSite *) counts->sites->pdata[i])->signal;
  pl_counts_match (counts, project);
  for (guint i = 0; i < first; i++)
    ((PlCountSite *) counts->sites->pdata[i])->signal = chosen[i];
}

void
pl_count_sites_append (GtkListBox *list, PlCounts *counts, guint first, const PlProject *project)
{
  g_autoptr (GtkStringList) names = gtk_string_list_new ((const char *[]){_ ("Leave out"), NULL});

  match_from (counts, first, project);
  for (int station = 0; station < pl_route_n_stations (pl_project_arterial (project)); station++)
    gtk_string_list_append (
        names, pl_project_signal (project, pl_arterial_signal (project, station))->name);
  for (guint i = first; i < counts->sites->len; i++) {
    PlCountSite *site = counts->sites->pdata[i];
    GtkWidget *row = pl_plain_row_new (site->id, site->source);
    GtkWidget *choice = g_object_new (GTK_TYPE_DROP_DOWN, "model", names, "selected",
                                      pl_arterial_place (project, site->signal) + 1, "valign",
                                      GTK_ALIGN_CENTER, NULL);
    g_autofree char *name = g_strdup_printf (_ ("Signal of %s"), site->id);
    pl_widget_set_name_for_readers (choice, name);
    g_object_set_data_full (G_OBJECT (choice), "project", pl_project_ref (project),
                            (GDestroyNotify) pl_project_unref);
    g_signal_connect (choice, "notify::selected", G_CALLBACK (on_signal_chosen), site);
    adw_action_row_add_suffix (ADW_ACTION_ROW (row), choice);
    gtk_list_box_append (list, row);
  }
  gtk_list_box_select_row (list, gtk_list_box_get_row_at_index (list, (int) first));
}
