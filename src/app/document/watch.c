#include "app/document/watch.h"

struct PlWatch {
  GtkWidget *widget;
  void (*refresh) (GtkWidget *widget);
  gboolean stale;
};

static void
refresh_if_due (PlWatch *watch)
{
  if (!watch->stale || !gtk_widget_get_mapped (watch->widget))
    return;
  watch->stale = FALSE;
  watch->refresh (watch->widget);
}

static void
on_changed (PlWatch *watch)
{
  watch->stale = TRUE;
  refresh_if_due (watch);
}

static void
free_watch (gpointer watch, GClosure *closure)
{
  g_free (watch);
}

void
pl_watch_add (PlWatch *watch, gpointer source, const char *signal)
{
  GClosure *closure = g_cclosure_new_swap (G_CALLBACK (on_changed), watch, NULL);

  g_object_watch_closure (G_OBJECT (watch->widget), closure);
  g_signal_connect_closure (source, signal, closure, FALSE);
}

PlWatch *
pl_watch_document (PlDocument *document, gpointer widget, GCallback refresh)
{
  PlWatch *watch = g_new0 (PlWatch, 1);

  *watch = (PlWatch){widget, (void (*) (GtkWidget *)) refresh, TRUE};
  pl_watch_add (watch, document, "changed");
  g_signal_connect_data (widget, "map", G_CALLBACK (refresh_if_due), watch, free_watch,
                         G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  refresh_if_due (watch);
  return watch;
}
