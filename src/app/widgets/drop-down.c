#include "app/widgets/drop-down.h"

#define LEAST_CHARS 7
#define MOST_CHARS 22

static void
show_choice (GtkListItemFactory *factory, GtkListItem *item, gpointer unused)
{
  const char *text = gtk_string_object_get_string (gtk_list_item_get_item (item));

  gtk_list_item_set_child (item, g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0,
                                               "ellipsize", PANGO_ELLIPSIZE_END, "width-chars",
                                               LEAST_CHARS, "max-width-chars", MOST_CHARS, NULL));
}

void
pl_drop_down_let_shrink (GtkDropDown *drop_down)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "bind", G_CALLBACK (show_choice), NULL);
  gtk_drop_down_set_list_factory (drop_down, gtk_drop_down_get_factory (drop_down));
  gtk_drop_down_set_factory (drop_down, factory);
}
