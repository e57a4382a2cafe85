#include "app/dialogs/dialogs.h"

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

void
pl_notes_dialog_present (PlWorkbench *bench, const PlNotes *notes)
{
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource (PL_RESOURCE ("dialogs/notes-dialog.ui"));
  GtkBox *lists = GTK_BOX (gtk_builder_get_object (builder, "lists"));

  add_list (lists, _ ("Read"), notes->read);
  add_list (lists, _ ("Assumed"), notes->assumed);
  add_list (lists, _ ("Left Out"), notes->left_out);
  pl_dialog_present (gtk_builder_get_object (builder, "dialog"), bench->window);
}
