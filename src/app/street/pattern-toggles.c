#include "app/street/pattern-toggles.h"

#include "app/cells/cell-store.h"
#include "app/widgets/picture-button.h"
#include "app/widgets/support.h"
#include "edit/phasing/patterns.h"
#include "model/street/arterial.h"
#include "model/street/bound.h"
#include "model/street/titles.h"
#include "render/canvas/phase-icon.h"

#include <glib/gi18n-lib.h>

struct _PlPatternToggles {
  GtkGrid parent_instance;
  PlDocument *document;
  gboolean showing;
  GtkToggleButton *toggles[PL_N_PATTERNS];
  GtkLabel *captions[PL_N_PATTERNS];
};

G_DEFINE_FINAL_TYPE (PlPatternToggles, pl_pattern_toggles, GTK_TYPE_GRID)

static char *
dup_summary (const PlSignal *signal, PlStation station, PlPattern pattern)
{
  if (pattern == PL_PATTERN_III || pattern == PL_PATTERN_IV)
    return g_strdup (pattern == PL_PATTERN_III ? _ ("Both lead") : _ ("Both lag"));
  /* Translators: %s is a direction such as EB. */
  return g_strdup_printf (
      _ ("%s leads"),
      pl_approach_title (
          pl_leg_label (signal, station.legs[pattern == PL_PATTERN_I ? PL_OUTBOUND : PL_INBOUND])));
}

static void
refresh (PlPatternToggles *self)
{
  int selected = pl_document_get_selected (self->document);

  if (selected == PL_NONE)
    return;
  const PlProject *project = pl_document_get_project (self->document);
  const PlSignal *signal = pl_project_signal (project, selected);
  PlStation station = pl_arterial_station (project, selected);
  guint allowed = pl_signal_allowed_patterns (signal, station.legs[PL_OUTBOUND]);
  PlPatternChoice choice = pl_pattern_choice (project, selected, station.legs[PL_OUTBOUND]);
  self->showing = TRUE;
  for (int pattern = 0; pattern < PL_N_PATTERNS; pattern++) {
    g_autofree char *summary = dup_summary (signal, station, pattern);
    g_autofree char *caption = g_strdup_printf ("%s · %s", pl_pattern_name (pattern), summary);
    g_autofree char *name =
        g_strdup_printf (_ ("Pattern %s: %s"), pl_pattern_name (pattern), summary);
    gtk_label_set_text (self->captions[pattern], caption);
    pl_widget_set_name_for_readers (self->toggles[pattern], name);
    gboolean is_possible = (choice.possible & PL_PATTERN_BIT (pattern)) != 0;
    gtk_widget_set_sensitive (GTK_WIDGET (self->toggles[pattern]), is_possible);
    gtk_widget_set_tooltip_text (GTK_WIDGET (self->toggles[pattern]),
                                 is_possible ? NULL : pl_pattern_choice_explain (choice));
    gtk_toggle_button_set_active (self->toggles[pattern],
                                  is_possible && (allowed & PL_PATTERN_BIT (pattern)));
  }
  self->showing = FALSE;
}

static void
on_toggled (PlPatternToggles *self)
{
  int selected = pl_document_get_selected (self->document);
  guint allowed = 0;

  if (self->showing || selected == PL_NONE)
    return;
  for (int pattern = 0; pattern < PL_N_PATTERNS; pattern++)
    allowed |= gtk_toggle_button_get_active (self->toggles[pattern]) ? PL_PATTERN_BIT (pattern) : 0;
  if (!allowed) {
    pl_document_say (self->document, _ ("At least one left-turn pattern must be allowed"));
    refresh (self);
    return;
  }
  PlProject *copy = pl_document_edit (self->document);
  PlSignal *signal = pl_project_edit_signal (copy, selected);
  int leg = pl_arterial_leg (copy, selected, PL_SIDE_BEHIND);
  /* Another plan's phasing may be able to run those that are grayed out. */
  allowed |=
      pl_signal_allowed_patterns (signal, leg) & ~pl_pattern_choice (copy, selected, leg).possible;
  pl_signal_allow_patterns (signal, leg, allowed);
  pl_document_commit (self->document, copy);
}

static void
draw_pattern (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer toggle)
{
  PlPatternToggles *self = PL_PATTERN_TOGGLES (gtk_widget_get_parent (toggle));

  for (int pattern = 0; pattern < PL_N_PATTERNS; pattern++)
    if (self->toggles[pattern] == toggle)
      pl_pattern_icon_draw (cr, (PlRect){0, 0, width, height}, pattern, pl_widget_ink (area));
}

void
pl_pattern_toggles_show (PlPatternToggles *self, PlDocument *document)
{
  self->document = document;
  pl_cell_store_watch (document, self, G_CALLBACK (refresh));
}

static void
pl_pattern_toggles_class_init (PlPatternTogglesClass *klass)
{
}

static void
pl_pattern_toggles_init (PlPatternToggles *self)
{
  g_object_set (self, "row-spacing", 6, "column-spacing", 6, "column-homogeneous", TRUE, NULL);
  for (int pattern = 0; pattern < PL_N_PATTERNS; pattern++) {
    GtkWidget *toggle = gtk_toggle_button_new ();
    self->toggles[pattern] = GTK_TOGGLE_BUTTON (toggle);
    self->captions[pattern] = pl_picture_button_fill (toggle, 84, 44, draw_pattern);
    g_signal_connect_swapped (toggle, "toggled", G_CALLBACK (on_toggled), self);
    gtk_grid_attach (GTK_GRID (self), toggle, pattern % 2, pattern / 2, 1, 1);
  }
}
