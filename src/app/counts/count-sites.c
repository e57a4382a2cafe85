#include "app/counts/count-sites.h"

#include "app/widgets/support.h"
#include "io/volumes/match.h"
#include "model/network/listing.h"

#include <glib/gi18n-lib.h>

/* The first choice stands for PL_NONE, and the others are the listed stations. */
static void
on_signal_chosen (GtkWidget *choice, GParamSpec *unused, PlCountSite *site)
{
  GtkListBoxRow *row = GTK_LIST_BOX_ROW (gtk_widget_get_ancestor (choice, GTK_TYPE_LIST_BOX_ROW));
  GtkListBox *list = GTK_LIST_BOX (gtk_widget_get_parent (GTK_WIDGET (row)));
  const GArray *stations = g_object_get_data (G_OBJECT (choice), "stations");
  guint chosen = gtk_drop_down_get_selected (GTK_DROP_DOWN (choice));

  site->signal = chosen == 0 ? PL_NONE : g_array_index (stations, PlStation, chosen - 1).signal;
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
  g_autoptr (GArray) stations = pl_project_list_stations (project);
  g_autofree guint *choices = g_new0 (guint, stations->len + 1); /* by signal, from PL_NONE on */

  match_from (counts, first, project);
  for (guint i = 0; i < stations->len; i++) {
    int signal = g_array_index (stations, PlStation, i).signal;
    choices[signal + 1] = i + 1;
    gtk_string_list_append (names, pl_project_signal (project, signal)->name);
  }
  for (guint i = first; i < counts->sites->len; i++) {
    PlCountSite *site = counts->sites->pdata[i];
    GtkWidget *row = pl_plain_row_new (site->id, site->source);
    GtkWidget *choice = g_object_new (GTK_TYPE_DROP_DOWN, "model", names, "selected",
                                      choices[site->signal + 1], "valign", GTK_ALIGN_CENTER, NULL);
    g_autofree char *name = g_strdup_printf (_ ("Signal of %s"), site->id);
    pl_widget_set_name_for_readers (choice, name);
    g_object_set_data_full (G_OBJECT (choice), "stations", g_array_ref (stations),
                            (GDestroyNotify) g_array_unref);
    g_signal_connect (choice, "notify::selected", G_CALLBACK (on_signal_chosen), site);
    adw_action_row_add_suffix (ADW_ACTION_ROW (row), choice);
    gtk_list_box_append (list, row);
  }
  gtk_list_box_select_row (list, gtk_list_box_get_row_at_index (list, (int) first));
}
