#include "app/widgets/picture-button.h"

GtkLabel *
pl_picture_button_fill (gpointer button, int width, int height, GtkDrawingAreaDrawFunc draw)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 1);
  GtkWidget *picture =
      g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", width, "content-height", height,
                    "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  GtkWidget *caption = gtk_label_new (NULL);

  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (picture), draw, button, NULL);
  gtk_widget_add_css_class (caption, "caption");
  gtk_widget_add_css_class (button, "picture");
  gtk_box_append (GTK_BOX (box), picture);
  gtk_box_append (GTK_BOX (box), caption);
  gtk_button_set_child (button, box);
  return GTK_LABEL (caption);
}

void
pl_picture_button_redraw (gpointer button)
{
  gtk_widget_queue_draw (gtk_widget_get_first_child (gtk_button_get_child (button)));
}

PlColor
pl_widget_ink (gpointer widget)
{
  GdkRGBA color;

  gtk_style_context_get_color (gtk_widget_get_style_context (widget), &color);
  return (PlColor){color.red, color.green, color.blue, color.alpha};
}
