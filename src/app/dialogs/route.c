/* The name, the weight and the least bands of the chosen route. */
#include "app/dialogs/dialogs.h"
#include "app/widgets/form.h"
#include "edit/routes.h"
#include "render/canvas/wording.h"

/* A name that cannot be is marked, and the last good one stays. */
static void
on_name_typed (GtkEditable *row, PlDocument *document)
{
  g_autoptr (PlProject) copy = pl_document_edit (document);
  g_autoptr (GError) error = NULL;

  if (pl_edit_rename_route (copy, copy->current_route, gtk_editable_get_text (row), &error))
    pl_document_commit_merged (document, g_steal_pointer (&copy), "route-name");
  pl_widget_set_class (row, "error", error != NULL);
  adw_preferences_group_set_description (ADW_PREFERENCES_GROUP (gtk_widget_get_ancestor (
                                             GTK_WIDGET (row), ADW_TYPE_PREFERENCES_GROUP)),
                                         error ? error->message : NULL);
}

void
pl_command_route_properties (PlWorkbench *bench, const char *unused)
{
  static const PlFormField fields[] = {
      {"weight", PL_FORM_NUMBER, PL_ARTERIAL_MEMBER (weight), 0, NULL},
      {"band_out", PL_FORM_NUMBER, PL_ARTERIAL_MEMBER (min_band_s[PL_OUTBOUND]), 0, NULL},
      {"band_in", PL_FORM_NUMBER, PL_ARTERIAL_MEMBER (min_band_s[PL_INBOUND]), 0, NULL},
  };
  const PlProject *project = pl_document_get_project (bench->document);
  g_autoptr (GtkBuilder) builder = pl_form_load (PL_RESOURCE ("dialogs/route-dialog.ui"));
  GObject *name = gtk_builder_get_object (builder, "name");

  gtk_editable_set_text (GTK_EDITABLE (name),
                         pl_route_title (project, pl_project_arterial (project)));
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    g_object_set (gtk_builder_get_object (builder, fields[1 + direction].id), "subtitle",
                  pl_direction_label (project, direction), NULL);
  g_signal_connect_object (name, "changed", G_CALLBACK (on_name_typed), bench->document, 0);
  pl_document_end_merge (bench->document);
  pl_form_bind_all (bench->document, builder, fields, G_N_ELEMENTS (fields));
  pl_dialog_present (gtk_builder_get_object (builder, "dialog"), bench->window);
  gtk_widget_grab_focus (GTK_WIDGET (name));
}
