#include "app/commands/files.h"
#include "app/workbench/chooser.h"
#include "app/workbench/files.h"
#include "io/project/project-file.h"
#include "io/text/file.h"

#include <glib/gi18n-lib.h>

/* What is to follow a save. It waits in the window's data, as dialogs may come in between. */
typedef struct {
  PlCommandFunc run;
  char *argument;
} PendingCommand;

static void
free_pending (gpointer data)
{
  g_free (((PendingCommand *) data)->argument);
  g_free (data);
}

static void
drop_pending (PlWorkbench *bench)
{
  g_object_set_data (G_OBJECT (bench->window), "pending-command", NULL);
}

static void
run_pending (PlWorkbench *bench)
{
  PendingCommand *pending = g_object_steal_data (G_OBJECT (bench->window), "pending-command");

  if (!pending)
    return;
  pending->run (bench, pending->argument);
  free_pending (pending);
}

static void
on_idle (gpointer data)
{
  g_autoptr (GtkWindow) window = data;

  run_pending (pl_workbench_of (window));
}

/* A dialog must finish its response before the window under it may close. */
static void
run_pending_soon (PlWorkbench *bench)
{
  g_idle_add_once (on_idle, g_object_ref (bench->window));
}

static void
write_project (PlWorkbench *bench, const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autofree char *uri = g_file_get_uri (file);
  g_autoptr (GError) error = NULL;
  GFile *own = pl_document_get_file (bench->document);
  PlSources *sources = pl_workbench_sources (bench);

  if ((!(own && g_file_equal (own, file)) &&
       !pl_sources_check_output (sources, path, PL_FILE_PROJECT, &error)) ||
      !pl_project_file_save (pl_document_get_project (bench->document), path, &error)) {
    drop_pending (bench);
    pl_workbench_fail (bench, _ ("Could Not Save"), error->message);
    return;
  }
  pl_sources_add (sources, path);
  pl_document_mark_saved (bench->document, file);
  gtk_recent_manager_add_item (gtk_recent_manager_get_default (), uri);
  run_pending_soon (bench);
}

static void
choose_and_write (PlWorkbench *bench)
{
  static const PlChooserKind kind = {.title = N_ ("Save As"),
                                     .filter_title = N_ ("Platoon Projects"),
                                     .suffixes = {"platoon"},
                                     .saves = TRUE};

  pl_choose_file (bench, &kind, write_project);
}

static void
on_overwrite_response (PlWorkbench *bench, const char *response)
{
  if (g_str_equal (response, "overwrite"))
    write_project (bench, g_file_peek_path (pl_document_get_file (bench->document)));
  else if (g_str_equal (response, "save-as"))
    choose_and_write (bench);
}

static void
ask_to_overwrite (PlWorkbench *bench)
{
  g_autofree char *name = pl_document_dup_name (bench->document);
  g_autofree char *body = g_strdup_printf (_ ("Something else has changed “%s” since it was opened "
                                              "here. Overwriting loses those changes."),
                                           name);
  AdwMessageDialog *dialog = pl_question_new (bench->window, _ ("The File Has Changed"), body);

  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "overwrite", _ ("_Overwrite"),
                                    "save-as", _ ("Save _As…"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "overwrite", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response (dialog, "save-as");
  g_signal_connect_swapped (dialog, "response", G_CALLBACK (on_overwrite_response), bench);
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
save (PlWorkbench *bench)
{
  GFile *file = pl_document_get_file (bench->document);
  g_autofree char *stamp = file ? pl_file_stamp (g_file_peek_path (file)) : NULL;

  if (!file)
    choose_and_write (bench);
  else if (stamp && g_strcmp0 (stamp, pl_document_get_stamp (bench->document)) != 0)
    ask_to_overwrite (bench);
  else
    write_project (bench, g_file_peek_path (file));
}

void
pl_command_save (PlWorkbench *bench, const char *unused)
{
  drop_pending (bench);
  save (bench);
}

void
pl_command_save_as (PlWorkbench *bench, const char *path)
{
  drop_pending (bench);
  if (path)
    write_project (bench, path);
  else
    choose_and_write (bench);
}

static void
on_unsaved_response (PlWorkbench *bench, const char *response)
{
  g_object_set_data (G_OBJECT (bench->window), "asking-to-save", NULL);
  if (g_str_equal (response, "cancel"))
    drop_pending (bench);
  else if (g_str_equal (response, "save"))
    save (bench);
  else
    run_pending_soon (bench);
}

static void
ask_to_save (PlWorkbench *bench)
{
  g_autofree char *name = pl_document_dup_name (bench->document);
  g_autofree char *body =
      g_strdup_printf (_ ("“%s” has changes that will be lost unless you save them."), name);
  AdwMessageDialog *dialog = pl_question_new (bench->window, _ ("Save Changes?"), body);

  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "discard", _ ("_Discard"),
                                    "save", _ ("_Save"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance (dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "save");
  g_object_set_data (G_OBJECT (bench->window), "asking-to-save", dialog);
  g_signal_connect_swapped (dialog, "response", G_CALLBACK (on_unsaved_response), bench);
  gtk_window_present (GTK_WINDOW (dialog));
}

void
pl_files_confirm_discard (PlWorkbench *bench, PlCommandFunc then, const char *argument)
{
  PendingCommand pending = {then, g_strdup (argument)};

  g_object_set_data_full (G_OBJECT (bench->window), "pending-command",
                          g_memdup2 (&pending, sizeof pending), free_pending);
  pl_document_flush (bench->document);
  if (!pl_document_is_modified (bench->document))
    run_pending (bench);
  else if (!g_object_get_data (G_OBJECT (bench->window), "asking-to-save"))
    ask_to_save (bench);
}
