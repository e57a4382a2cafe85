#include "app/shell/application.h"

#include "app/commands/commands.h"
#include "app/commands/files.h"
#include "app/shell/recovery-offer.h"
#include "app/shell/window.h"
#include "app/widgets/hangul.h"
#include "config.h"

#include <glib/gi18n-lib.h>

struct _PlApplication {
  AdwApplication parent_instance;
  GQueue calls; /* Call: what scripts have asked for and must wait for a job to end */
  gboolean serving;
};

G_DEFINE_FINAL_TYPE (PlApplication, pl_application, ADW_TYPE_APPLICATION)

typedef struct {
  const char *name; /* interned */
  GVariant *parameter;
} Call;

static void
free_call (gpointer data)
{
  g_clear_pointer (&((Call *) data)->parameter, g_variant_unref);
  g_free (data);
}

/* Of the window used last; NULL if there is none. */
static PlWorkbench *
active_bench (PlApplication *self)
{
  for (GList *at = gtk_application_get_windows (GTK_APPLICATION (self)); at; at = at->next)
    if (PL_IS_MAIN_WINDOW (at->data))
      return pl_workbench_of (at->data);
  return NULL;
}

static void
end_windows (PlApplication *self, void (*end) (GtkWindow *))
{
  GList *windows = g_list_copy_deep (gtk_application_get_windows (GTK_APPLICATION (self)),
                                     (GCopyFunc) (GCallback) g_object_ref, NULL);

  for (GList *at = windows; at; at = at->next)
    if (PL_IS_MAIN_WINDOW (at->data))
      end (at->data);
  g_list_free_full (windows, g_object_unref);
}

static void
run_command (PlApplication *self, const PlCommand *command, GVariant *parameter)
{
  PlWorkbench *bench = active_bench (self);

  if (bench)
    pl_document_flush (bench->document);
  /* A script cannot answer a question, so unsaved work keeps its window. */
  if (!bench || ((command->flags & PL_REPLACES) && pl_document_is_modified (bench->document))) {
    bench = pl_main_window_open (GTK_APPLICATION (self));
    gtk_window_present (bench->window);
  }
  if (!pl_command_is_enabled (command, bench)) {
    g_printerr (_ ("%s: “%s” has nothing to work on\n"), g_get_prgname (), command->name);
  } else if (command->run == pl_command_import) {
    const char *path, *signal_ids;
    g_variant_get (parameter, "(&s&s)", &path, &signal_ids);
    pl_files_import (bench, path, signal_ids);
  } else {
    command->run (bench, parameter ? g_variant_get_string (parameter, NULL) : NULL);
  }
}

static gboolean
is_busy (PlApplication *self)
{
  return active_bench (self) && pl_runner_is_busy (active_bench (self)->runner);
}

static void
serve_calls (PlApplication *self)
{
  if (self->serving)
    return;
  self->serving = TRUE;
  while (!g_queue_is_empty (&self->calls) && !is_busy (self)) {
    Call *call = g_queue_pop_head (&self->calls);
    if (g_str_equal (call->name, "quit"))
      end_windows (self, gtk_window_close);
    else if (g_str_equal (call->name, "discard-and-quit"))
      end_windows (self, gtk_window_destroy);
    else
      run_command (self, pl_command_find (call->name), call->parameter);
    free_call (call);
  }
  self->serving = FALSE;
}

/* Calls run in the order they came, each after the job before it; only "cancel" cuts in. */
static void
on_call (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PlApplication *self = data;
  Call call = {g_intern_string (g_action_get_name (G_ACTION (action))),
               parameter ? g_variant_ref (parameter) : NULL};

  if (g_str_equal (call.name, "cancel")) {
    if (active_bench (self))
      pl_runner_cancel (active_bench (self)->runner);
    return;
  }
  g_queue_push_tail (&self->calls, g_memdup2 (&call, sizeof call));
  serve_calls (self);
}

/* For the key, which must not wait for a job as a script's "quit" does. */
static void
on_close_all (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  end_windows (self, gtk_window_close);
}

static void
set_accelerator (PlApplication *self, const char *action, const char *key, const char *other_key)
{
  gtk_application_set_accels_for_action (GTK_APPLICATION (self), action,
                                         (const char *[]){key, other_key, NULL});
}

static void
add_actions (PlApplication *self)
{
  static const GActionEntry entries[] = {
      {.name = "import", .activate = on_call, .parameter_type = "(ss)"},
      {.name = "quit", .activate = on_call},
      {.name = "discard-and-quit", .activate = on_call},
      {.name = "close-all", .activate = on_close_all},
  };
  static const char *const pages[] = {"street", "tables", "diagram", "results", "compare"};

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
  for (const PlCommand *command = pl_commands; command->name; command++) {
    g_autofree char *action = g_strconcat ("win.", command->name, NULL);
    GActionEntry entry = {.name = command->name,
                          .activate = on_call,
                          .parameter_type =
                              command->flags & (PL_SCRIPTED_WITH | PL_TAKES_NAME) ? "s" : NULL};
    if (command->flags & (PL_SCRIPTED | PL_SCRIPTED_WITH))
      g_action_map_add_action_entries (G_ACTION_MAP (self), &entry, 1, self);
    if (command->accelerator)
      set_accelerator (self, action, command->accelerator,
                       g_str_equal (command->name, "redo") ? "<Control>y" : NULL);
  }
  for (guint page = 0; page < G_N_ELEMENTS (pages); page++) {
    g_autofree char *action = g_strconcat ("win.show-page::", pages[page], NULL);
    g_autofree char *key = g_strdup_printf ("<Alt>%u", page + 1);
    set_accelerator (self, action, key, NULL);
  }
  set_accelerator (self, "win.problems", "F9", NULL);
  set_accelerator (self, "app.close-all", "<Control>q", NULL);
}

static void
pl_application_startup (GApplication *application)
{
  G_APPLICATION_CLASS (pl_application_parent_class)->startup (application);
  gtk_window_set_default_icon_name (PL_APP_ID);
  pl_hangul_guard_typing ();
  add_actions (PL_APPLICATION (application));
}

static void
pl_application_window_added (GtkApplication *application, GtkWindow *window)
{
  GTK_APPLICATION_CLASS (pl_application_parent_class)->window_added (application, window);
  if (PL_IS_MAIN_WINDOW (window))
    g_signal_connect_object (pl_workbench_of (window)->runner, "idle", G_CALLBACK (serve_calls),
                             application, G_CONNECT_SWAPPED);
}

static void
pl_application_window_removed (GtkApplication *application, GtkWindow *window)
{
  /* What was waiting was meant for that window's project. */
  if (PL_IS_MAIN_WINDOW (window) && pl_runner_is_busy (pl_workbench_of (window)->runner))
    g_queue_clear_full (&PL_APPLICATION (application)->calls, free_call);
  GTK_APPLICATION_CLASS (pl_application_parent_class)->window_removed (application, window);
}

/* Shows @file, or the welcome screen, in a window that holds no project. */
static void
launch (PlApplication *self, GFile *file)
{
  PlWorkbench *bench = active_bench (self);
  gboolean first = bench == NULL;

  if (first || pl_workbench_has_project (bench))
    bench = pl_main_window_open (GTK_APPLICATION (self));
  gtk_window_present (bench->window);
  if (file) {
    g_autofree char *uri = g_file_get_uri (file);
    pl_command_open (bench, g_file_peek_path (file) ? g_file_peek_path (file) : uri);
  }
  if (first)
    pl_recovery_offer (bench);
}

static void
pl_application_activate (GApplication *application)
{
  launch (PL_APPLICATION (application), NULL);
}

static void
pl_application_open (GApplication *application, GFile **files, int n_files, const char *hint)
{
  for (int i = 0; i < n_files; i++)
    launch (PL_APPLICATION (application), files[i]);
}

static int
pl_application_handle_local_options (GApplication *application, GVariantDict *options)
{
  if (!g_variant_dict_contains (options, "version"))
    return -1;
  g_print ("platoon %s\n", PL_VERSION);
  return 0;
}

static void
pl_application_finalize (GObject *object)
{
  g_queue_clear_full (&PL_APPLICATION (object)->calls, free_call);
  G_OBJECT_CLASS (pl_application_parent_class)->finalize (object);
}

PlApplication *
pl_application_new (void)
{
  return g_object_new (PL_TYPE_APPLICATION, "application-id", PL_APP_ID, "flags",
                       G_APPLICATION_HANDLES_OPEN, NULL);
}

static void
pl_application_class_init (PlApplicationClass *klass)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = pl_application_finalize;
  application_class->startup = pl_application_startup;
  application_class->activate = pl_application_activate;
  application_class->open = pl_application_open;
  application_class->handle_local_options = pl_application_handle_local_options;
  GTK_APPLICATION_CLASS (klass)->window_added = pl_application_window_added;
  GTK_APPLICATION_CLASS (klass)->window_removed = pl_application_window_removed;
}

static void
pl_application_init (PlApplication *self)
{
  GApplication *application = G_APPLICATION (self);

  g_application_set_option_context_parameter_string (application, _ ("[FILE…]"));
  g_application_set_option_context_summary (
      application,
      _ ("Opens a Platoon project, a UTDF file, an OpenStreetMap extract or a table of signals."));
  g_application_add_main_option (application, "version", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_NONE,
                                 _ ("Print the version"), NULL);
}
