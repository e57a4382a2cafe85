#include "app/widgets/table-card.h"

#include "app/widgets/support.h"

struct _PlTableCard {
  GtkBox parent_instance;
  GtkLabel *title;
  PlTableWidget *view;
  GtkLabel *note;
};

G_DEFINE_FINAL_TYPE (PlTableCard, pl_table_card, GTK_TYPE_BOX)

void
pl_table_card_show (PlTableCard *self, PlTable *table)
{
  pl_table_widget_show (self->view, table);
  gtk_widget_set_visible (GTK_WIDGET (self), table && pl_table_n_rows (table) > 0);
  if (!table)
    return;
  gtk_label_set_text (self->title, table->title);
  gtk_label_set_text (self->note, table->note ? table->note : "");
  gtk_widget_set_visible (GTK_WIDGET (self->note), table->note != NULL);
}

static void
pl_table_card_class_init (PlTableCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (PL_TYPE_TABLE_WIDGET);
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCE ("widgets/table-card.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlTableCard, title);
  gtk_widget_class_bind_template_child (widget_class, PlTableCard, view);
  gtk_widget_class_bind_template_child (widget_class, PlTableCard, note);
}

static void
pl_table_card_init (PlTableCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
