#include "app/watch.h"

typedef struct {
  GtkWidget *widget;
  void (*refresh) (GtkWidget *widget);
  gboolean stale;
} Watch;

static void
refresh_if_due (Watch *watch)
{
  if (!watch->stale || !gtk_widget_get_mapped (watch->widget))
    return;
  watch->stale = FALSE;
  watch->refresh (watch->widget);
}

static void
on_changed (Watch *watch)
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
pl_watch_document (PlDocument *document, gpointer widget, GCallback refresh)
{
  Watch *watch = g_new0 (Watch, 1);
  GClosure *closure = g_cclosure_new_swap (G_CALLBACK (on_changed), watch, NULL);

  *watch = (Watch){widget, (void (*) (GtkWidget *)) refresh, TRUE};
  g_object_watch_closure (widget, closure);
  g_signal_connect_closure (document, "changed", closure, FALSE);
  g_signal_connect_data (widget, "map", G_CALLBACK (refresh_if_due), watch, free_watch,
                         G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  refresh_if_due (watch);
}
