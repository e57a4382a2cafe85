/* Not GTK's own dialog, which in GTK 4.8 answers "portrait" whatever is chosen. */
#include "app/dialogs/printing.h"
#include "app/handover/handover.h"
#include "app/widgets/form.h"
#include "render/canvas/wording.h"

#include <glib/gi18n-lib.h>

static void
on_portrait (GObject *row, GParamSpec *unused, PlWorkbench *bench)
{
  gboolean portrait = FALSE;

  g_object_get (row, "active", &portrait, NULL);
  pl_printing_set_portrait (bench, portrait);
}

void
pl_command_page_setup (PlWorkbench *bench, const char *unused)
{
  static const PlFormField fields[] = {
      {"toward_out", PL_FORM_TEXT, PL_ARTERIAL_MEMBER (toward[PL_OUTBOUND]), 0, NULL},
      {"toward_in", PL_FORM_TEXT, PL_ARTERIAL_MEMBER (toward[PL_INBOUND]), 0, NULL},
      {"paper", PL_FORM_CHOICE, PL_MEMBER (report.paper), 0, NULL},
      {"margin", PL_FORM_NUMBER, PL_MEMBER (report.page.margin_mm), 0, NULL},
      {"scale", PL_FORM_NUMBER, PL_MEMBER (report.page.scale_pct), 0, NULL},
      {"seconds", PL_FORM_SWITCH, PL_MEMBER (report.page.diagram_seconds), 0, NULL},
      {"phases", PL_FORM_SWITCH, PL_MEMBER (report.page.diagram_phases), 0, NULL},
  };
  g_autoptr (GtkBuilder) builder = pl_form_load (PL_RESOURCE ("handover/page-setup.ui"));
  GObject *portrait = gtk_builder_get_object (builder, "portrait");
  PlReportOptions options = pl_printing_get_options (bench);

  for (PlPaper paper = 0; paper < PL_N_PAPERS; paper++)
    gtk_string_list_append (GTK_STRING_LIST (gtk_builder_get_object (builder, "papers")),
                            pl_paper_title (paper));
  for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    g_autofree char *name =
        pl_direction_title (pl_document_get_project (bench->document), direction);
    g_autofree char *title = g_strdup_printf (_ ("%s leads to"), name);
    g_object_set (gtk_builder_get_object (builder, fields[direction].id), "title", title, NULL);
  }
  g_object_set (portrait, "active", options.width_pt < options.height_pt, NULL);
  g_signal_connect (portrait, "notify::active", G_CALLBACK (on_portrait), bench);
  pl_document_end_merge (bench->document);
  pl_form_bind_all (bench->document, builder, fields, G_N_ELEMENTS (fields));
  pl_dialog_present (gtk_builder_get_object (builder, "dialog"), bench->window);
}
