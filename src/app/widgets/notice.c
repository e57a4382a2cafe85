#include "app/widgets/notice.h"

#include "app/widgets/support.h"

#define LINE_CHARS 90
#define SHOWN_S 5
#define SHOWN_WITH_BUTTON_S 15

struct _PlNotice {
  AdwBin parent_instance;
  gint64 shown_us;
  GtkLabel *text;
  GtkButton *button;
};

G_DEFINE_FINAL_TYPE (PlNotice, pl_notice, ADW_TYPE_BIN)

static void
dismiss (PlNotice *self)
{
  gtk_widget_hide (GTK_WIDGET (self));
}

/* It waits for someone who has looked away. */
static gboolean
on_input (PlNotice *self, GdkEvent *event)
{
  GdkEventType type = event ? gdk_event_get_event_type (event) : GDK_DELETE;
  int least_s = gtk_widget_get_visible (GTK_WIDGET (self->button)) ? SHOWN_WITH_BUTTON_S : SHOWN_S;

  if ((type == GDK_KEY_PRESS || type == GDK_MOTION_NOTIFY) &&
      g_get_monotonic_time () - self->shown_us > (gint64) least_s * G_USEC_PER_SEC)
    dismiss (self);
  return GDK_EVENT_PROPAGATE;
}

void
pl_notice_watch (PlNotice *self, GtkWidget *window)
{
  GtkEventController *input = gtk_event_controller_legacy_new ();

  gtk_event_controller_set_propagation_phase (input, GTK_PHASE_CAPTURE);
  g_signal_connect_object (input, "event", G_CALLBACK (on_input), self, G_CONNECT_SWAPPED);
  gtk_widget_add_controller (window, input);
}

void
pl_notice_show (PlNotice *self, const char *text, const char *button, const char *action)
{
  gboolean is_long = g_utf8_strlen (text, -1) > LINE_CHARS;

  /* A label that may wrap does so even where one line would fit. */
  g_object_set (self->text, "label", text, "wrap", is_long, "width-chars",
                is_long ? LINE_CHARS : -1, "max-width-chars", is_long ? LINE_CHARS : -1, NULL);
  g_object_set (self->button, "label", button ? button : "", "action-name", action, "visible",
                button != NULL, NULL);
  gtk_widget_show (GTK_WIDGET (self));
  self->shown_us = g_get_monotonic_time ();
}

static void
pl_notice_class_init (PlNoticeClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_ALERT);
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCE ("widgets/notice.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlNotice, text);
  gtk_widget_class_bind_template_child (widget_class, PlNotice, button);
  gtk_widget_class_bind_template_callback (widget_class, dismiss);
}

static void
pl_notice_init (PlNotice *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
