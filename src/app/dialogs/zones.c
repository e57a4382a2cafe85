/* Offers the places where a long street might be cut into zones, or to have a network's chosen. */
#include "model/control/zones.h"
#include "app/dialogs/dialogs.h"
#include "app/document/hand-edits.h"
#include "app/widgets/rows.h"
#include "edit/plans.h"
#include "model/street/routes.h"
#include "optimize/cuts.h"

#include <glib/gi18n-lib.h>

static void
on_cut (AdwMessageDialog *dialog, const char *response, PlWorkbench *bench)
{
  GtkListBox *list = g_object_get_data (G_OBJECT (dialog), "list");
  g_autoptr (PlProject) project = pl_document_edit (bench->document);
  g_autoptr (GError) error = NULL;
  PlPlan *plan = pl_edit_working_plan (project, &error);
  const PlRoute *route = pl_project_arterial (project);
  GtkListBoxRow *row;

  if (!plan) {
    pl_document_say (bench->document, "%s", error->message);
    return;
  }
  for (int i = 0; (row = gtk_list_box_get_row_at_index (list, i)); i++) {
    int signal = pl_project_find_signal (project, g_object_get_data (G_OBJECT (row), "signal-id"));
    gboolean cut = FALSE;
    g_object_get (row, "active", &cut, NULL);
    if (signal != PL_NONE)
      pl_route_set_cut_before (project, plan, route, pl_route_find_signal (route, signal), cut);
  }
  pl_document_commit (bench->document, g_steal_pointer (&project));
  gtk_widget_activate_action (GTK_WIDGET (bench->window), "win.optimize", NULL);
}

static void
add_cut (GtkListBox *list, const PlSignal *signal, const char *reason)
{
  g_autofree char *title = g_strdup_printf (_ ("Before %s"), signal->name);
  GtkWidget *row = g_object_new (PL_TYPE_SWITCH_ROW, "use-markup", FALSE, "active", TRUE, NULL);

  g_object_set (row, "title", title, "subtitle", reason, NULL);
  g_object_set_data (G_OBJECT (row), "signal-id", (gpointer) signal->id);
  gtk_list_box_append (list, row);
}

/* The default method parts a network only while that is one zone. */
static void
on_choose (AdwMessageDialog *dialog, const char *response, PlWorkbench *bench)
{
  g_autoptr (PlProject) project = pl_document_edit (bench->document);
  g_autofree int *one_zone = g_new0 (int, pl_project_n_controllers (project));
  PlPlan *plan = pl_hand_working_plan (bench->document, project);

  if (!plan)
    return;
  pl_zones_assign (plan, one_zone);
  project->settings.method = PL_METHOD_AUTO;
  project->settings.choose_zones = TRUE;
  pl_document_commit (bench->document, g_steal_pointer (&project));
  gtk_widget_activate_action (GTK_WIDGET (bench->window), "win.optimize", NULL);
}

static void
offer_to_choose (PlWorkbench *bench)
{
  AdwMessageDialog *dialog = pl_question_new (
      bench->window, _ ("Choose Zones Anew?"),
      _ ("All signals go into one zone. The default method then parts it where cycles of their own "
         "do better."));

  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "choose",
                                    _ ("Choose and _Optimize"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "choose", ADW_RESPONSE_SUGGESTED);
  g_signal_connect (dialog, "response::choose", G_CALLBACK (on_choose), bench);
  pl_dialog_present (dialog, bench->window);
}

void
pl_command_suggest_zones (PlWorkbench *bench, const char *unused)
{
  const PlProject *project = pl_document_get_project (bench->document);

  if (pl_document_get_plan_error (bench->document)) {
    pl_document_say (bench->document, "%s", pl_document_get_plan_error (bench->document));
    return;
  }
  if (!pl_project_is_one_street (project)) {
    offer_to_choose (bench);
    return;
  }
  g_autoptr (GArray) cuts =
      pl_cuts_suggest (project, pl_project_current_plan (project), pl_project_arterial (project));
  if (cuts->len == 0) {
    pl_document_say (bench->document, _ ("There is no good place to cut this street"));
    return;
  }
  AdwMessageDialog *dialog = pl_question_new (bench->window, _ ("Cut the Street into Zones?"),
                                              _ ("Each zone gets a cycle of its own."));
  GtkListBox *list =
      g_object_new (GTK_TYPE_LIST_BOX, "valign", GTK_ALIGN_START, "selection-mode",
                    GTK_SELECTION_NONE, "css-classes", (const char *[]){"boxed-list", NULL}, NULL);
  for (guint i = 0; i < cuts->len; i++) {
    const PlCut *cut = &g_array_index (cuts, PlCut, i);
    add_cut (list, pl_project_signal (project, pl_project_station (project, cut->station).signal),
             cut->reason);
  }
  adw_message_dialog_set_extra_child (
      dialog, g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", list, "width-request", 460,
                            "hscrollbar-policy", GTK_POLICY_NEVER, "propagate-natural-height", TRUE,
                            "min-content-height", 90 * MIN (cuts->len, 4), "max-content-height",
                            360, NULL));
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "cut", _ ("Cut and _Optimize"),
                                    NULL);
  adw_message_dialog_set_response_appearance (dialog, "cut", ADW_RESPONSE_SUGGESTED);
  g_object_set_data (G_OBJECT (dialog), "list", list);
  g_signal_connect (dialog, "response::cut", G_CALLBACK (on_cut), bench);
  pl_dialog_present (dialog, bench->window);
}
