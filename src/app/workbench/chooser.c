#include "app/workbench/chooser.h"

#include "io/text/file.h"

#include <glib/gi18n-lib.h>

typedef struct {
  PlWorkbench *bench;
  const PlChooserKind *kind;
  PlCommandFunc then;
} Choice;

gboolean
pl_chooser_kind_matches (const PlChooserKind *kind, const char *path)
{
  for (const char *const *suffix = kind->suffixes; *suffix; suffix++) {
    g_autofree char *extension = g_strconcat (".", *suffix, NULL);
    if (pl_file_has_extension (path, extension))
      return TRUE;
  }
  return kind->suffixes[0] == NULL;
}

static void show_chooser (const Choice *choice, const char *name);

/* A sandbox's portal lends each chosen file in a folder of its own. It would keep any other name
 * in that folder as a hidden, temporary file. */
static gboolean
is_lent_by_portal (GFile *file)
{
  g_autoptr (GFile) documents = g_file_new_build_filename (g_get_user_runtime_dir (), "doc", NULL);

  return g_file_has_prefix (file, documents);
}

static void
use_file (const Choice *choice, GFile *file)
{
  const char *path = g_file_peek_path (file);

  if (!path) {
    pl_workbench_fail (choice->bench, _ (choice->kind->title),
                       _ ("Only files on this computer or on a mounted drive can be used."));
    return;
  }
  g_object_set_data_full (G_OBJECT (choice->bench->window), "last-folder", g_file_get_parent (file),
                          g_object_unref);
  if (!choice->kind->saves || pl_chooser_kind_matches (choice->kind, path)) {
    choice->then (choice->bench, path);
    return;
  }
  g_autofree char *full_path = g_strconcat (path, ".", choice->kind->suffixes[0], NULL);
  g_autofree char *name = g_filename_display_basename (full_path);
  g_autofree char *refusal =
      g_strdup_printf (_ ("“%s” exists already. To replace it, choose it by its full name."), name);
  if (is_lent_by_portal (file))
    show_chooser (choice, name);
  /* The chooser asked about replacing the name as typed, not this one. */
  else if (g_file_test (full_path, G_FILE_TEST_EXISTS))
    pl_workbench_fail (choice->bench, _ ("Nothing Was Saved"), refusal);
  else
    choice->then (choice->bench, full_path);
}

static void
on_response (GtkFileChooser *chooser, int response, Choice *choice)
{
  g_autoptr (GtkWindow) window = g_object_ref (choice->bench->window);
  G_GNUC_UNUSED g_autoptr (GObject) held = g_object_steal_data (G_OBJECT (window), "chooser");
  g_autoptr (GListModel) files = gtk_file_chooser_get_files (chooser);

  for (guint i = 0; response == GTK_RESPONSE_ACCEPT && i < g_list_model_get_n_items (files); i++) {
    g_autoptr (GFile) file = g_list_model_get_item (files, i);
    use_file (choice, file);
  }
}

static void
add_filters (GtkFileChooser *chooser, const PlChooserKind *kind)
{
  g_autoptr (GtkFileFilter) own = gtk_file_filter_new ();
  g_autoptr (GtkFileFilter) all = gtk_file_filter_new ();

  gtk_file_filter_set_name (own, _ (kind->filter_title));
  for (const char *const *suffix = kind->suffixes; *suffix; suffix++)
    gtk_file_filter_add_suffix (own, *suffix);
  gtk_file_filter_set_name (all, _ ("All Files"));
  gtk_file_filter_add_pattern (all, "*");
  gtk_file_chooser_add_filter (chooser, own);
  gtk_file_chooser_add_filter (chooser, all);
}

char *
pl_dup_file_stem (PlWorkbench *bench)
{
  return g_strdelimit (pl_document_dup_name (bench->document), "/\\:*?\"<>|", '-');
}

static void
suggest_place (GtkFileChooser *chooser, PlWorkbench *bench)
{
  GFile *file = pl_document_get_file (bench->document);
  GFile *last_folder = g_object_get_data (G_OBJECT (bench->window), "last-folder");
  g_autoptr (GFile) own_folder = file ? g_file_get_parent (file) : NULL;

  if (last_folder || own_folder)
    gtk_file_chooser_set_current_folder (chooser, last_folder ? last_folder : own_folder, NULL);
}

/* @name is offered for a file to be saved. */
static void
show_chooser (const Choice *choice, const char *name)
{
  PlWorkbench *bench = choice->bench;
  const PlChooserKind *kind = choice->kind;
  GtkFileChooserAction action = kind->saves          ? GTK_FILE_CHOOSER_ACTION_SAVE
                                : kind->filter_title ? GTK_FILE_CHOOSER_ACTION_OPEN
                                                     : GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER;
  GtkFileChooserNative *native =
      gtk_file_chooser_native_new (_ (kind->title), bench->window, action, NULL, NULL);
  GtkFileChooser *chooser = GTK_FILE_CHOOSER (native);
  Choice *kept = g_memdup2 (choice, sizeof *choice);

  if (kind->filter_title)
    add_filters (chooser, kind);
  suggest_place (chooser, bench);
  if (kind->saves)
    gtk_file_chooser_set_current_name (chooser, name);
  gtk_file_chooser_set_select_multiple (chooser, kind->several);
  g_object_set_data_full (G_OBJECT (native), "choice", kept, g_free);
  g_object_set_data_full (G_OBJECT (bench->window), "chooser", native, g_object_unref);
  g_signal_connect (native, "response", G_CALLBACK (on_response), kept);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (native), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (native));
}

void
pl_choose_file (PlWorkbench *bench, const PlChooserKind *kind, PlCommandFunc then)
{
  g_autofree char *stem = pl_dup_file_stem (bench);
  g_autofree char *name = g_strjoin (".", stem, kind->suffixes[0], NULL);

  show_chooser (&(Choice){bench, kind, then}, name);
}
