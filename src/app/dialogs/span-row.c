#include "app/dialogs/span-row.h"

#include "app/widgets/support.h"
#include "render/canvas/wording.h"

struct _PlSpanRow {
  GtkListBoxRow parent_instance;
  PlSpan span;
  GtkToggleButton *toggles[7];
  GtkBox *days;
  GtkEditable *start, *end;
};

G_DEFINE_FINAL_TYPE (PlSpanRow, pl_span_row, GTK_TYPE_LIST_BOX_ROW)

static guint edited_signal, removed_signal;

static gboolean
read_time (GtkEditable *entry, int latest, int *minute)
{
  gboolean valid = pl_minute_parse (gtk_editable_get_text (entry), minute) && *minute <= latest;

  pl_widget_set_class (entry, "error", !valid);
  return valid;
}

static void
on_changed (PlSpanRow *self)
{
  PlSpan span = {0};
  gboolean has_start = read_time (self->start, PL_MINUTES_PER_DAY - 1, &span.start_minute);
  gboolean has_end = read_time (self->end, PL_MINUTES_PER_DAY, &span.end_minute);

  for (guint day = 0; day < G_N_ELEMENTS (self->toggles); day++)
    span.days |= (guint) gtk_toggle_button_get_active (self->toggles[day]) << day;
  pl_widget_set_class (self->days, "error", span.days == 0);
  if (!has_start || !has_end || span.days == 0)
    return;
  self->span = span;
  g_signal_emit (self, edited_signal, 0);
}

static void
on_remove (PlSpanRow *self)
{
  g_signal_emit (self, removed_signal, 0);
}

GtkWidget *
pl_span_row_new (PlSpan span)
{
  PlSpanRow *self = g_object_new (PL_TYPE_SPAN_ROW, NULL);

  self->span = span;
  for (int day = 0; day < (int) G_N_ELEMENTS (self->toggles); day++) {
    self->toggles[day] = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", pl_day_title (day),
                                       "active", (span.days >> day) & 1, NULL);
    gtk_box_append (self->days, GTK_WIDGET (self->toggles[day]));
    g_signal_connect_swapped (self->toggles[day], "toggled", G_CALLBACK (on_changed), self);
  }
  gtk_editable_set_text (self->start, pl_minute_text (span.start_minute).text);
  gtk_editable_set_text (self->end, pl_minute_text (span.end_minute).text);
  g_signal_connect_swapped (self->start, "changed", G_CALLBACK (on_changed), self);
  g_signal_connect_swapped (self->end, "changed", G_CALLBACK (on_changed), self);
  return GTK_WIDGET (self);
}

PlSpan
pl_span_row_get_span (PlSpanRow *self)
{
  return self->span;
}

static void
pl_span_row_class_init (PlSpanRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCE ("dialogs/span-row.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlSpanRow, days);
  gtk_widget_class_bind_template_child (widget_class, PlSpanRow, start);
  gtk_widget_class_bind_template_child (widget_class, PlSpanRow, end);
  gtk_widget_class_bind_template_callback (widget_class, on_remove);
  edited_signal = g_signal_new ("edited", PL_TYPE_SPAN_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
  removed_signal = g_signal_new ("removed", PL_TYPE_SPAN_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
pl_span_row_init (PlSpanRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
