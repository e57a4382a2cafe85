#include "app/window.h"

#include <glib/gi18n-lib.h>

struct _PlMainWindow {
  AdwApplicationWindow parent_instance;
  PlDocument *document;
  AdwViewStack *pages;
  AdwToastOverlay *toasts;
};

G_DEFINE_FINAL_TYPE (PlMainWindow, pl_main_window, ADW_TYPE_APPLICATION_WINDOW)

static void
add_pages (PlMainWindow *self)
{
  GtkWidget *street = adw_bin_new ();
  GtkWidget *tables = adw_bin_new ();

  adw_view_stack_add_titled (self->pages, street, "street", _ ("Street"));
  adw_view_stack_add_titled (self->pages, tables, "tables", _ ("Tables"));
}

static void
on_message (PlMainWindow *self, const char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);

  adw_toast_overlay_add_toast (self->toasts, adw_toast_new (markup));
}

static void
on_undo (GtkWidget *widget, const char *name, GVariant *parameter)
{
  pl_document_undo (PL_MAIN_WINDOW (widget)->document);
}

static void
on_redo (GtkWidget *widget, const char *name, GVariant *parameter)
{
  pl_document_redo (PL_MAIN_WINDOW (widget)->document);
}

PlMainWindow *
pl_main_window_new (GtkApplication *application)
{
  return g_object_new (PL_TYPE_MAIN_WINDOW, "application", application, NULL);
}

PlDocument *
pl_main_window_get_document (PlMainWindow *self)
{
  return self->document;
}

static void
pl_main_window_finalize (GObject *object)
{
  g_object_unref (PL_MAIN_WINDOW (object)->document);
  G_OBJECT_CLASS (pl_main_window_parent_class)->finalize (object);
}

static void
pl_main_window_class_init (PlMainWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = pl_main_window_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCE ("window.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlMainWindow, pages);
  gtk_widget_class_bind_template_child (widget_class, PlMainWindow, toasts);
  gtk_widget_class_install_action (widget_class, "win.undo", NULL, on_undo);
  gtk_widget_class_install_action (widget_class, "win.redo", NULL, on_redo);
}

static void
pl_main_window_init (PlMainWindow *self)
{
  self->document = pl_document_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
  add_pages (self);
  g_signal_connect_object (self->document, "message", G_CALLBACK (on_message), self,
                           G_CONNECT_SWAPPED);
}
