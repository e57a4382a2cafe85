#include "app/dialogs/dialogs.h"
#include "io/utdf/utdf.h"

#include <glib/gi18n-lib.h>

static void
add_list (GtkBox *box, const char *title, const GPtrArray *notes)
{
  if (notes->len == 0)
    return;
  GtkWidget *group = g_object_new (ADW_TYPE_PREFERENCES_GROUP, "title", title, NULL);
  GtkWidget *card = gtk_box_new (GTK_ORIENTATION_VERTICAL, 8);

  gtk_widget_set_css_classes (card, (const char *[]){"card", "notes", NULL});
  for (guint i = 0; i < notes->len; i++)
    gtk_box_append (GTK_BOX (card),
                    g_object_new (GTK_TYPE_LABEL, "label", notes->pdata[i], "wrap", TRUE,
                                  "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign", 0.0, NULL));
  adw_preferences_group_add (ADW_PREFERENCES_GROUP (group), card);
  gtk_box_append (box, group);
}

static void
keep_locks (GtkWidget *button, PlWorkbench *bench)
{
  gtk_widget_set_sensitive (button, FALSE);
  g_action_group_activate_action (G_ACTION_GROUP (bench->window), "keep-locks", NULL);
}

static void
offer_locks (GtkBuilder *builder, PlWorkbench *bench)
{
  g_autoptr (PlProject) trial = pl_document_edit (bench->document);
  GtkWidget *button = GTK_WIDGET (gtk_builder_get_object (builder, "keep_locks"));

  gtk_widget_set_visible (button, pl_utdf_keep_locks (trial));
  g_signal_connect (button, "clicked", G_CALLBACK (keep_locks), bench);
}

void
pl_notes_dialog_present (PlWorkbench *bench, const PlNotes *notes)
{
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource (PL_RESOURCE ("dialogs/notes-dialog.ui"));
  GtkBox *lists = GTK_BOX (gtk_builder_get_object (builder, "lists"));

  add_list (lists, _ ("Read"), notes->read);
  add_list (lists, _ ("Assumed"), notes->assumed);
  add_list (lists, _ ("Left Out"), notes->left_out);
  if (notes == bench->import_notes)
    offer_locks (builder, bench);
  pl_dialog_present (gtk_builder_get_object (builder, "dialog"), bench->window);
}
