#include "app/commands/table-commands.h"

#include "app/cells/cell-store.h"
#include "app/dialogs/dialogs.h"
#include "app/workbench/chooser.h"
#include "app/workbench/files.h"
#include "base/error.h"
#include "edit/phasing/numbering.h"
#include "edit/street.h"
#include "io/signal-table/signal-table.h"

#include <glib/gi18n-lib.h>

void
pl_command_import_table (PlWorkbench *bench, const char *path)
{
  static const PlChooserKind kind = {
      N_ ("Import Table of Signals"), N_ ("Tables"), {"xlsx", "xls", "csv", "txt"}, .saves = FALSE};
  g_autoptr (PlNotes) notes = pl_notes_new ();
  g_autoptr (GError) error = NULL;

  if (!path) {
    pl_choose_file (bench, &kind, pl_command_import_table);
    return;
  }
  PlProject *project =
      pl_signal_table_load (path, pl_document_get_project (bench->document), notes, &error);
  if (!project) {
    pl_workbench_fail (bench, _ ("The Table Could Not Be Read"), error->message);
    return;
  }
  pl_sources_add (pl_workbench_sources (bench), path);
  pl_finish_edit (bench->document, project, NULL);
  pl_notes_dialog_present (bench, notes);
}

void
pl_command_export_table (PlWorkbench *bench, const char *path)
{
  static const PlChooserKind kind = {
      N_ ("Export Table of Signals"), N_ ("Tables"), {"xlsx", "csv"}, .saves = TRUE};
  g_autoptr (GError) error = NULL;

  if (!path) {
    pl_choose_file (bench, &kind, pl_command_export_table);
    return;
  }
  if (!pl_workbench_may_write (bench, path, PL_FILE_SIGNAL_TABLE))
    return;
  g_autoptr (GPtrArray) warnings = pl_warnings_new ();
  if (pl_signal_table_save (pl_document_get_project (bench->document), path, warnings, &error))
    pl_workbench_announce_export (bench, path, warnings);
  else
    pl_workbench_fail (bench, _ ("Nothing Was Saved"), error->message);
}

static void
on_growth_applied (AdwMessageDialog *dialog, const char *response, PlDocument *document)
{
  GtkSpinButton *factor = GTK_SPIN_BUTTON (adw_message_dialog_get_extra_child (dialog));
  PlProject *copy = pl_document_edit (document);
  GError *error = NULL;

  gtk_spin_button_update (factor);
  pl_edit_set_growth (copy, pl_project_current_plan (copy)->period,
                      gtk_spin_button_get_value (factor), &error);
  pl_finish_edit (document, copy, error);
}

static void
on_growth_entered (AdwMessageDialog *dialog)
{
  g_signal_emit_by_name (dialog, "response::apply", "apply");
  gtk_window_destroy (GTK_WINDOW (dialog));
}

void
pl_command_growth (PlWorkbench *bench, const char *unused)
{
  const PlProject *project = pl_document_get_project (bench->document);
  const PlPlan *plan = pl_project_current_plan (project);
  g_autofree char *body = g_strdup_printf (
      _ ("Every volume of the period “%s” is multiplied by this factor. The counts are kept, so a "
         "factor of 1 brings them back."),
      pl_project_period (project, plan->period)->name);
  AdwMessageDialog *dialog = pl_question_new (bench->window, _ ("Growth Factor"), body);
  PlStation first = pl_project_station (project, 0);
  GtkWidget *factor = gtk_spin_button_new_with_range (PL_MIN_GROWTH, PL_MAX_GROWTH, 0.01);

  gtk_spin_button_set_digits (GTK_SPIN_BUTTON (factor), 3);
  gtk_spin_button_set_value (GTK_SPIN_BUTTON (factor),
                             pl_project_demand (project, plan, first.signal)
                                 ->counts[first.legs[PL_OUTBOUND]][PL_TURN_THROUGH]
                                 .growth);
  pl_widget_set_name_for_readers (factor, _ ("Growth factor"));
  adw_message_dialog_set_extra_child (dialog, factor);
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "apply", _ ("_Apply"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "apply", ADW_RESPONSE_SUGGESTED);
  g_signal_connect_object (dialog, "response::apply", G_CALLBACK (on_growth_applied),
                           bench->document, 0);
  g_signal_connect_swapped (gtk_editable_get_delegate (GTK_EDITABLE (factor)), "activate",
                            G_CALLBACK (on_growth_entered), dialog);
  pl_dialog_present (dialog, bench->window);
  gtk_widget_grab_focus (factor);
}

static void
on_numbering_chosen (AdwMessageDialog *dialog, const char *response, PlDocument *document)
{
  PlProject *copy = pl_document_edit (document);

  copy->numbering =
      gtk_drop_down_get_selected (GTK_DROP_DOWN (adw_message_dialog_get_extra_child (dialog)));
  int n_kept = g_str_equal (response, "all") ? pl_edit_renumber_all (copy) : 0;
  /* Not pl_finish_edit(), which would take splits under new numbers for new splits. */
  pl_document_commit (document, copy);
  if (n_kept > 0)
    pl_document_say (
        document,
        ngettext ("%d controller keeps its numbers, since it also runs other junctions",
                  "%d controllers keep their numbers, since they also run other junctions", n_kept),
        n_kept);
}

void
pl_command_phase_numbering (PlWorkbench *bench, const char *unused)
{
  AdwMessageDialog *dialog = pl_question_new (
      bench->window, _ ("Phase Numbering"),
      _ ("Ø6 and Ø8 come the other way, and lefts have the odd numbers. Renumbering changes every "
         "plan, the one in the street too, and moves no green."));
  GtkStringList *titles = gtk_string_list_new (NULL);
  GtkWidget *templates = gtk_drop_down_new (G_LIST_MODEL (titles), NULL);

  for (int numbering = 0; numbering < PL_N_NUMBERINGS; numbering++)
    gtk_string_list_take (titles, pl_numbering_dup_title (numbering));
  gtk_drop_down_set_selected (GTK_DROP_DOWN (templates),
                              pl_document_get_project (bench->document)->numbering);
  pl_widget_set_name_for_readers (templates, _ ("Phase Numbering"));
  adw_message_dialog_set_extra_child (dialog, templates);
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "new", _ ("_New Signals Only"),
                                    "all", _ ("_Renumber All"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "all", ADW_RESPONSE_SUGGESTED);
  g_signal_connect_object (dialog, "response::new", G_CALLBACK (on_numbering_chosen),
                           bench->document, 0);
  g_signal_connect_object (dialog, "response::all", G_CALLBACK (on_numbering_chosen),
                           bench->document, 0);
  pl_dialog_present (dialog, bench->window);
  gtk_widget_grab_focus (templates);
}
