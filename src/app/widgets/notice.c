#include "app/widgets/notice.h"

#include "app/widgets/support.h"

#define LINE_CHARS 90
#define SHOWN_S 5
#define SHOWN_WITH_BUTTON_S 15

struct _PlNotice {
  AdwBin parent_instance;
  guint timeout_id;
  GtkLabel *text;
  GtkButton *button;
};

G_DEFINE_FINAL_TYPE (PlNotice, pl_notice, ADW_TYPE_BIN)

static void
dismiss (PlNotice *self)
{
  g_clear_handle_id (&self->timeout_id, g_source_remove);
  gtk_widget_hide (GTK_WIDGET (self));
}

static void
on_timeout (gpointer self)
{
  PL_NOTICE (self)->timeout_id = 0;
  dismiss (self);
}

void
pl_notice_show (PlNotice *self, const char *text, const char *button, const char *action)
{
  gboolean is_long = g_utf8_strlen (text, -1) > LINE_CHARS;

  g_clear_handle_id (&self->timeout_id, g_source_remove);
  /* A label that may wrap does so even where one line would fit. */
  g_object_set (self->text, "label", text, "wrap", is_long, "width-chars",
                is_long ? LINE_CHARS : -1, "max-width-chars", is_long ? LINE_CHARS : -1, NULL);
  g_object_set (self->button, "label", button ? button : "", "action-name", action, "visible",
                button != NULL, NULL);
  gtk_widget_show (GTK_WIDGET (self));
  self->timeout_id =
      g_timeout_add_once ((button ? SHOWN_WITH_BUTTON_S : SHOWN_S) * 1000, on_timeout, self);
}

static void
pl_notice_dispose (GObject *object)
{
  g_clear_handle_id (&PL_NOTICE (object)->timeout_id, g_source_remove);
  G_OBJECT_CLASS (pl_notice_parent_class)->dispose (object);
}

static void
pl_notice_class_init (PlNoticeClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = pl_notice_dispose;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_ALERT);
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCE ("notice.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlNotice, text);
  gtk_widget_class_bind_template_child (widget_class, PlNotice, button);
  gtk_widget_class_bind_template_callback (widget_class, dismiss);
}

static void
pl_notice_init (PlNotice *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
