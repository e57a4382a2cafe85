#include "app/results/worksheet-view.h"

#include "app/document/watch.h"
#include "app/widgets/support.h"
#include "app/widgets/table-card.h"
#include "model/network/listing.h"
#include "render/canvas/wording.h"
#include "render/review/worksheet-tables.h"

struct _PlWorksheetView {
  GtkBox parent_instance;
  PlDocument *document;
  gboolean busy;
  GtkDropDown *chooser;
  GtkStringList *names;
  PlTableCard *card;
};

G_DEFINE_FINAL_TYPE (PlWorksheetView, pl_worksheet_view, GTK_TYPE_BOX)

static void
refresh (PlWorksheetView *self)
{
  if (self->busy || !self->document || !pl_document_get_evaluation (self->document))
    return;
  const PlProject *project = pl_document_get_project (self->document);
  g_autoptr (GArray) stations = pl_project_list_stations (project);
  g_autofree const char **names = g_new0 (const char *, stations->len + 1);
  guint chosen = gtk_drop_down_get_selected (self->chooser);

  for (guint i = 0; i < stations->len; i++)
    names[i] = pl_signal_title (project, g_array_index (stations, PlStation, i).signal);
  chosen = chosen < stations->len ? chosen : 0;
  self->busy = TRUE;
  pl_string_list_assign (self->names, names);
  gtk_drop_down_set_selected (self->chooser, chosen);
  self->busy = FALSE;
  g_autoptr (PlWorksheets) sheets =
      pl_worksheets_new (project, pl_document_get_plan (self->document));
  pl_table_card_show (self->card,
                      pl_table_of_worksheet (sheets, g_array_index (stations, PlStation, chosen)));
}

GtkWidget *
pl_worksheet_view_new (PlDocument *document)
{
  PlWorksheetView *self = g_object_new (PL_TYPE_WORKSHEET_VIEW, NULL);

  self->document = document;
  pl_watch_document (document, self, G_CALLBACK (refresh));
  return GTK_WIDGET (self);
}

static void
pl_worksheet_view_dispose (GObject *object)
{
  PL_WORKSHEET_VIEW (object)->document = NULL;
  G_OBJECT_CLASS (pl_worksheet_view_parent_class)->dispose (object);
}

static void
pl_worksheet_view_class_init (PlWorksheetViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (PL_TYPE_TABLE_CARD);
  G_OBJECT_CLASS (klass)->dispose = pl_worksheet_view_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               PL_RESOURCE ("results/worksheet-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlWorksheetView, chooser);
  gtk_widget_class_bind_template_child (widget_class, PlWorksheetView, names);
  gtk_widget_class_bind_template_child (widget_class, PlWorksheetView, card);
  gtk_widget_class_bind_template_callback (widget_class, refresh);
}

static void
pl_worksheet_view_init (PlWorksheetView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
