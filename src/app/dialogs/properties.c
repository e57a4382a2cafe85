/* A project's name and conventions, when it is made and later. */
#include "app/dialogs/dialogs.h"
#include "app/widgets/form.h"
#include "edit/plans.h"
#include "edit/street.h"

#include <glib/gi18n-lib.h>

static void
follow_practice (PlProject *project, const PlProject *before)
{
  PlPractice chosen = project->practice;

  project->practice = before->practice;
  pl_edit_set_practice (project, chosen);
}

/* A row that holds a text of one period. */
typedef struct {
  PlDocument *document;
  int period;
  gsize offset; /* in PlPeriod */
} CountRow;

static void
store_count_text (GtkEditable *entry, const CountRow *row)
{
  if (row->period >= (int) pl_document_get_project (row->document)->periods->len)
    return;
  PlProject *project = pl_document_edit (row->document);

  G_STRUCT_MEMBER (const char *, pl_project_edit_period (project, row->period), row->offset) =
      g_intern_string (gtk_editable_get_text (entry));
  pl_document_commit_merged (row->document, project, "counts");
}

static void
add_count_row (AdwPreferencesGroup *group, CountRow row, const char *caption)
{
  const PlPeriod *period = pl_project_period (pl_document_get_project (row.document), row.period);
  g_autofree char *title = g_strdup_printf (C_ ("column", "%s: %s"), period->name, caption);
  g_autofree char *markup = g_markup_escape_text (title, -1);
  GtkWidget *entry = g_object_new (ADW_TYPE_ENTRY_ROW, "title", markup, "text",
                                   G_STRUCT_MEMBER (const char *, period, row.offset), NULL);
  CountRow *kept = g_memdup2 (&row, sizeof row);

  g_object_set_data_full (G_OBJECT (entry), "count-row", kept, g_free);
  g_signal_connect (entry, "changed", G_CALLBACK (store_count_text), kept);
  adw_preferences_group_add (group, entry);
}

static void
add_count_rows (PlDocument *document, AdwPreferencesGroup *group)
{
  for (int period = 0; period < (int) pl_document_get_project (document)->periods->len; period++) {
    add_count_row (group, (CountRow){document, period, G_STRUCT_OFFSET (PlPeriod, count_dates)},
                   _ ("Dates counted"));
    add_count_row (group, (CountRow){document, period, G_STRUCT_OFFSET (PlPeriod, peak_hour)},
                   _ ("Peak hour"));
  }
}

void
pl_command_properties (PlWorkbench *bench, const char *unused)
{
  static const PlFormField fields[] = {
      {"name", PL_FORM_TEXT, PL_MEMBER (name), 0, NULL},
      {"agency", PL_FORM_TEXT, PL_MEMBER (agency), 0, NULL},
      {"prepared_by", PL_FORM_TEXT, PL_MEMBER (prepared_by), 0, NULL},
      {"notes", PL_FORM_TEXT, PL_MEMBER (notes), 0, NULL},
      {"units", PL_FORM_CHOICE, PL_MEMBER (units), 0, NULL},
      {"practice", PL_FORM_CHOICE, PL_MEMBER (practice), 0, follow_practice},
      {"ped_clear", PL_FORM_SWITCH, PL_MEMBER (ped_clear_in_yellow), 0, NULL},
  };
  g_autoptr (GtkBuilder) builder = pl_form_load (PL_RESOURCE ("dialogs/properties-dialog.ui"));

  pl_document_end_merge (bench->document);
  pl_form_bind_all (bench->document, builder, fields, G_N_ELEMENTS (fields));
  add_count_rows (bench->document,
                  ADW_PREFERENCES_GROUP (gtk_builder_get_object (builder, "counts")));
  pl_dialog_present (gtk_builder_get_object (builder, "dialog"), bench->window);
}

static void
on_create (GObject *dialog, const char *response, PlWorkbench *bench)
{
  PlProject *project =
      pl_project_new_draft (adw_combo_row_get_selected (g_object_get_data (dialog, "practice")),
                            adw_combo_row_get_selected (g_object_get_data (dialog, "units")));
  g_autofree char *name = g_strdup (gtk_editable_get_text (g_object_get_data (dialog, "name")));

  project->name = g_intern_string (g_strstrip (name));
  pl_workbench_load (bench, project, NULL, FALSE);
}

static void
suggest_units (AdwComboRow *practice, GParamSpec *unused, AdwComboRow *units)
{
  adw_combo_row_set_selected (units, pl_practice_units (adw_combo_row_get_selected (practice)));
}

static void
create_by_key (GtkWindow *dialog)
{
  gtk_widget_activate (gtk_window_get_default_widget (dialog));
}

void
pl_new_dialog_present (PlWorkbench *bench)
{
  static const char *const rows[] = {"name", "practice", "units"};
  g_autoptr (GtkBuilder) builder = pl_form_load (PL_RESOURCE ("dialogs/new-dialog.ui"));
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (gtk_builder_get_object (builder, "dialog"));
  GObject *name = gtk_builder_get_object (builder, "name");
  GObject *practice = gtk_builder_get_object (builder, "practice");
  GObject *units = gtk_builder_get_object (builder, "units");

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++)
    g_object_set_data (G_OBJECT (dialog), rows[i], gtk_builder_get_object (builder, rows[i]));
  g_object_set (practice, "selected", pl_practice_of_locale (), NULL);
  g_object_set (units, "selected", pl_practice_units (pl_practice_of_locale ()), NULL);
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "create", _ ("C_reate"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "create", ADW_RESPONSE_SUGGESTED);
  g_signal_connect (dialog, "response::create", G_CALLBACK (on_create), bench);
  g_signal_connect (practice, "notify::selected", G_CALLBACK (suggest_units), units);
  g_signal_connect_swapped (name, "entry-activated", G_CALLBACK (create_by_key), dialog);
  pl_dialog_present (dialog, bench->window);
  gtk_widget_grab_focus (GTK_WIDGET (name));
}
