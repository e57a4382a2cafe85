/* Picks from a network or a map one street, by its name or its two ends, or else any set of
 * signals. */
#include "app/dialogs/dialogs.h"
#include "app/dialogs/network-map.h"
#include "app/dialogs/signal-set.h"

#include <glib/gi18n-lib.h>

#define PL_TYPE_IMPORT_DIALOG (pl_import_dialog_get_type ())
G_DECLARE_FINAL_TYPE (PlImportDialog, pl_import_dialog, PL, IMPORT_DIALOG, AdwWindow)

struct _PlImportDialog {
  AdwWindow parent_instance;
  PlWorkbench *bench;
  PlImportFunc import;
  PlInput *input;
  const GArray *signals; /* all that it has */
  GPtrArray *arterials;
  PlListedStreet *path;         /* between two ends that the user chose */
  const PlListedStreet *chosen; /* that, or one of the arterials, or NULL */
  GArray *offered;              /* int: the signals of the network, as the two ends list them */
  GHashTable *set;              /* the signals chosen as a network */
  GPtrArray *checks;            /* the GtkCheckButton of each arterial */
  PlPickMap *map;
  gboolean busy;
  GtkToggleButton *as_network;
  GtkCheckButton *neighbors;
  GtkEditable *search;
  GtkListBox *list;
  GtkDrawingArea *map_area;
  GtkDropDown *first, *last;
  GtkLabel *summary;
  GtkWidget *import_button;
};

G_DEFINE_FINAL_TYPE (PlImportDialog, pl_import_dialog, ADW_TYPE_WINDOW)

static char *
describe (PlImportDialog *self, const PlListedStreet *arterial)
{
  gboolean us = pl_input_units (self->input) == PL_UNITS_US;
  g_autofree char *signals = g_strdup_printf (
      ngettext ("%d signal", "%d signals", arterial->n_signals), arterial->n_signals);
  g_autofree char *length = g_strdup_printf (
      us ? _ ("%s mi") : _ ("%s km"),
      pl_number_fixed (arterial->length_m / (us ? 5280 * PL_METERS_PER_FOOT : 1000), 1).text);
  g_autofree char *cycle = g_strdup_printf (_ ("cycle %s s"), pl_time_text (arterial->cycle).text);

  return g_strjoin (" · ", signals, length, arterial->forward, arterial->cycle ? cycle : NULL,
                    NULL);
}

static const PlListedSignal *
signal_of (PlImportDialog *self, int index)
{
  return &g_array_index (self->signals, PlListedSignal, index);
}

/* Where the ends list a signal of the network. */
static guint
position_of (PlImportDialog *self, const char *id)
{
  for (guint i = 0; i < self->offered->len; i++)
    if (g_str_equal (signal_of (self, g_array_index (self->offered, int, i))->id, id))
      return i;
  return 0;
}

static const PlListedSignal *
signal_at (PlImportDialog *self, guint position)
{
  return signal_of (self, g_array_index (self->offered, int, position));
}

/* The signals of @street, if any, come first and in order, as most often a part of it is wanted. */
static void
offer_ends (PlImportDialog *self, const PlListedStreet *street)
{
  const char *const *ids =
      street ? (const char *const *) street->signal_ids : (const char *[]){NULL};
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);
  int count = (int) self->signals->len;

  g_array_set_size (self->offered, 0);
  for (const char *const *id = ids; *id; id++)
    for (int index = 0; index < count; index++)
      if (g_str_equal (signal_of (self, index)->id, *id))
        g_array_append_val (self->offered, index);
  for (int index = 0; index < count; index++)
    if (!g_strv_contains (ids, signal_of (self, index)->id))
      g_array_append_val (self->offered, index);
  for (guint i = 0; i < self->offered->len; i++)
    gtk_string_list_take (names, pl_listed_signal_title (signal_at (self, i)));
  self->busy = TRUE;
  gtk_drop_down_set_model (self->first, G_LIST_MODEL (names));
  gtk_drop_down_set_model (self->last, G_LIST_MODEL (names));
  self->busy = FALSE;
}

static void
choose (PlImportDialog *self, const PlListedStreet *arterial, const char *trouble)
{
  self->chosen = arterial;
  gtk_widget_set_sensitive (self->import_button, arterial != NULL);
  pl_pick_map_mark (self->map, arterial, NULL);
  pl_widget_set_class (self->summary, "error", arterial == NULL);
  if (!arterial) {
    gtk_label_set_text (self->summary, trouble);
    return;
  }
  g_autofree char *facts = describe (self, arterial);
  g_autofree char *text = g_strjoin (" · ", arterial->name, facts, NULL);
  gtk_label_set_text (self->summary, text);
  self->busy = TRUE;
  gtk_drop_down_set_selected (self->first, position_of (self, arterial->signal_ids[0]));
  gtk_drop_down_set_selected (self->last,
                              position_of (self, arterial->signal_ids[arterial->n_signals - 1]));
  self->busy = FALSE;
}

static gboolean
wants_network (PlImportDialog *self)
{
  return gtk_toggle_button_get_active (self->as_network);
}

static void
show_set (PlImportDialog *self)
{
  int count = (int) g_hash_table_size (self->set);
  int all = (int) self->signals->len;
  g_autofree char *text =
      count > PL_MAX_SIGNALS
          ? g_strdup_printf (_ ("%d signals are chosen, but a project holds at most %d"), count,
                             PL_MAX_SIGNALS)
          : g_strdup_printf (_ ("%d of %d signals, with all the links between them"), count, all);

  gtk_widget_set_sensitive (self->import_button, count > 0 && count <= PL_MAX_SIGNALS);
  pl_widget_set_class (self->summary, "error", count > PL_MAX_SIGNALS);
  gtk_label_set_text (self->summary, text);
  pl_pick_map_mark (self->map, NULL, self->set);
  for (guint i = 0; i < self->arterials->len; i++) {
    const PlListedStreet *arterial = self->arterials->pdata[i];
    gtk_check_button_set_active (
        self->checks->pdata[i],
        pl_signal_set_has_all (self->set, (const char *const *) arterial->signal_ids));
  }
}

static void
on_choose_none (PlImportDialog *self)
{
  g_hash_table_remove_all (self->set);
  show_set (self);
}

static void
on_choose_all (PlImportDialog *self)
{
  for (int index = 0; index < (int) self->signals->len; index++)
    g_hash_table_add (self->set, (gpointer) signal_of (self, index)->id);
  show_set (self);
}

static void
on_row_selected (PlImportDialog *self, GtkListBoxRow *row)
{
  if (!row || self->busy || wants_network (self))
    return;
  const PlListedStreet *arterial = self->arterials->pdata[gtk_list_box_row_get_index (row)];
  offer_ends (self, arterial);
  choose (self, arterial, NULL);
}

static void
choose_ends (PlImportDialog *self, guint first, guint last)
{
  g_autoptr (GError) error = NULL;

  if (self->busy || first == GTK_INVALID_LIST_POSITION || last == GTK_INVALID_LIST_POSITION)
    return;
  gtk_list_box_unselect_all (self->list);
  g_clear_pointer (&self->path, pl_listed_street_free);
  self->path = pl_input_find_path (self->input, signal_at (self, first)->id,
                                   signal_at (self, last)->id, &error);
  choose (self, self->path, error ? error->message : NULL);
}

static void
on_end_chosen (PlImportDialog *self)
{
  choose_ends (self, gtk_drop_down_get_selected (self->first),
               gtk_drop_down_get_selected (self->last));
}

static void
on_reverse (PlImportDialog *self)
{
  choose_ends (self, gtk_drop_down_get_selected (self->last),
               gtk_drop_down_get_selected (self->first));
}

static double
distance_m (PlImportDialog *self, const char *id, GtkDropDown *end)
{
  const PlListedSignal *a = pl_pick_map_find (self->map, id);
  const PlListedSignal *b = signal_at (self, gtk_drop_down_get_selected (end));

  return hypot (a->x_m - b->x_m, a->y_m - b->y_m);
}

static void
on_map_picked (gpointer data, const char *const *ids, gboolean by_box)
{
  PlImportDialog *self = data;

  if (by_box && !wants_network (self)) {
    gtk_toggle_button_set_active (self->as_network, TRUE);
    g_hash_table_remove_all (self->set);
  }
  if (wants_network (self)) {
    pl_signal_set_toggle (self->set, ids);
    show_set (self);
    return;
  }
  gboolean nearer_first =
      distance_m (self, *ids, self->first) < distance_m (self, *ids, self->last);
  gtk_drop_down_set_selected (nearer_first ? self->first : self->last, position_of (self, *ids));
}

/* Hides the streets that the search rules out, and returns the first of the rest, or NULL. */
static GtkListBoxRow *
filter_rows (PlImportDialog *self)
{
  GtkListBoxRow *first_match = NULL;

  for (guint i = 0; i < self->arterials->len; i++) {
    const PlListedStreet *arterial = self->arterials->pdata[i];
    GtkListBoxRow *row = gtk_list_box_get_row_at_index (self->list, (int) i);
    gboolean matches =
        g_str_match_string (gtk_editable_get_text (self->search), arterial->name, TRUE);
    gtk_widget_set_visible (GTK_WIDGET (row), matches);
    first_match = first_match || !matches ? first_match : row;
  }
  return first_match;
}

static void
on_search_changed (PlImportDialog *self)
{
  GtkListBoxRow *first_match = filter_rows (self);

  if (wants_network (self))
    return;
  gtk_list_box_select_row (self->list, first_match);
  if (!first_match)
    choose (self, NULL, "");
}

/* A network starts as the street that was chosen, and that is chosen again on the way back. */
static void
on_kind_chosen (PlImportDialog *self)
{
  gboolean network = wants_network (self);

  if (self->busy)
    return;
  gtk_list_box_set_selection_mode (self->list, network ? GTK_SELECTION_NONE : GTK_SELECTION_SINGLE);
  gtk_list_box_set_activate_on_single_click (self->list, network);
  if (!network) {
    choose (self, self->chosen, "");
    return;
  }
  if (g_hash_table_size (self->set) == 0 && self->chosen)
    for (char **id = self->chosen->signal_ids; *id; id++)
      g_hash_table_add (self->set, (gpointer) pl_pick_map_find (self->map, *id)->id);
  show_set (self);
}

static void
import_chosen (PlImportDialog *self)
{
  g_autofree gpointer *set = g_hash_table_get_keys_as_array (self->set, NULL);
  PlChoice choice = {(const char *const *) set, wants_network (self),
                     !gtk_check_button_get_active (self->neighbors)};

  if (!gtk_widget_get_sensitive (self->import_button))
    return;
  if (!choice.network)
    choice.signal_ids = (const char *const *) self->chosen->signal_ids;
  gtk_widget_hide (GTK_WIDGET (self));
  self->import (self->bench, self->input, choice);
  gtk_window_destroy (GTK_WINDOW (self));
}

static void
on_row_activated (PlImportDialog *self, GtkListBoxRow *row)
{
  if (!wants_network (self)) {
    import_chosen (self);
  } else if (row) {
    pl_signal_set_toggle_street (
        self->set, self->arterials->pdata[gtk_list_box_row_get_index (row)], self->arterials);
    show_set (self);
  }
}

static void
on_search_activated (PlImportDialog *self)
{
  on_row_activated (self, filter_rows (self));
}

/* GTK 4.8 opens the list with the focus past its search box, so that typing would be lost. */
static void
capture_typing (GtkWidget *widget)
{
  if (GTK_IS_SEARCH_ENTRY (widget))
    gtk_search_entry_set_key_capture_widget (GTK_SEARCH_ENTRY (widget),
                                             gtk_widget_get_ancestor (widget, GTK_TYPE_POPOVER));
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child))
    capture_typing (child);
}

static void
make_searchable (GtkDropDown *end)
{
  g_autoptr (GtkExpression) text =
      gtk_property_expression_new (GTK_TYPE_STRING_OBJECT, NULL, "string");

  gtk_drop_down_set_expression (end, text);
  capture_typing (GTK_WIDGET (end));
}

/* The row takes the clicks and keys, and its check mark only shows the outcome. */
static void
add_row (PlImportDialog *self, const PlListedStreet *arterial)
{
  g_autofree char *facts = describe (self, arterial);
  GtkWidget *row = pl_plain_row_new (arterial->name, facts);
  GtkWidget *check = g_object_new (GTK_TYPE_CHECK_BUTTON, "can-target", FALSE, "focusable", FALSE,
                                   "valign", GTK_ALIGN_CENTER, NULL);

  gtk_accessible_update_property (GTK_ACCESSIBLE (check), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  arterial->name, -1);
  g_object_bind_property (self->as_network, "active", check, "visible", G_BINDING_SYNC_CREATE);
  gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (row), TRUE);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), check);
  g_ptr_array_add (self->checks, check);
  gtk_list_box_append (self->list, row);
}

void
pl_import_dialog_present (PlWorkbench *bench, PlInput *input, PlImportFunc import)
{
  PlImportDialog *self = g_object_new (PL_TYPE_IMPORT_DIALOG, NULL);

  self->bench = bench;
  self->import = import;
  self->input = input;
  self->signals = pl_input_signals (input);
  self->arterials = pl_input_list_streets (input);
  self->map = pl_pick_map_attach (self->map_area, input, self->arterials, on_map_picked, self);
  for (guint i = 0; i < self->arterials->len; i++)
    add_row (self, self->arterials->pdata[i]);
  gtk_widget_set_visible (GTK_WIDGET (self->neighbors), input->network != NULL);
  offer_ends (self, NULL);
  on_search_changed (self);
  pl_dialog_grow (self, bench->window);
  pl_dialog_present (self, bench->window);
  gtk_widget_grab_focus (GTK_WIDGET (self->search));
}

static void
pl_import_dialog_dispose (GObject *object)
{
  PL_IMPORT_DIALOG (object)->busy = TRUE;
  G_OBJECT_CLASS (pl_import_dialog_parent_class)->dispose (object);
}

static void
pl_import_dialog_finalize (GObject *object)
{
  PlImportDialog *self = PL_IMPORT_DIALOG (object);

  g_clear_pointer (&self->path, pl_listed_street_free);
  g_ptr_array_unref (self->arterials);
  g_array_unref (self->offered);
  g_hash_table_unref (self->set);
  g_ptr_array_unref (self->checks);
  pl_input_free (self->input);
  G_OBJECT_CLASS (pl_import_dialog_parent_class)->finalize (object);
}

static void
pl_import_dialog_class_init (PlImportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = pl_import_dialog_dispose;
  G_OBJECT_CLASS (klass)->finalize = pl_import_dialog_finalize;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_DIALOG);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               PL_RESOURCE ("dialogs/import-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlImportDialog, search);
  gtk_widget_class_bind_template_child (widget_class, PlImportDialog, list);
  gtk_widget_class_bind_template_child (widget_class, PlImportDialog, map_area);
  gtk_widget_class_bind_template_child (widget_class, PlImportDialog, as_network);
  gtk_widget_class_bind_template_child (widget_class, PlImportDialog, neighbors);
  gtk_widget_class_bind_template_child (widget_class, PlImportDialog, first);
  gtk_widget_class_bind_template_child (widget_class, PlImportDialog, last);
  gtk_widget_class_bind_template_child (widget_class, PlImportDialog, summary);
  gtk_widget_class_bind_template_child (widget_class, PlImportDialog, import_button);
  gtk_widget_class_bind_template_callback (widget_class, on_row_selected);
  gtk_widget_class_bind_template_callback (widget_class, on_end_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_reverse);
  gtk_widget_class_bind_template_callback (widget_class, on_kind_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_choose_all);
  gtk_widget_class_bind_template_callback (widget_class, on_choose_none);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_search_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_search_changed);
  gtk_widget_class_bind_template_callback (widget_class, import_chosen);
  gtk_widget_class_bind_template_callback (widget_class, gtk_window_close);
}

static void
pl_import_dialog_init (PlImportDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  pl_list_box_make_one_stop (self->list);
  self->offered = g_array_new (FALSE, FALSE, sizeof (int));
  self->set = g_hash_table_new (g_str_hash, g_str_equal);
  self->checks = g_ptr_array_new ();
  make_searchable (self->first);
  make_searchable (self->last);
}
