#include "app/widgets/hangul.h"

#include <gmodule.h>

/* One for each window. */
typedef struct {
  GtkRoot *window;
  GtkEditable *text; /* weak; the GtkText that was composed in last */
  char *composing;   /* not yet in the text */
  char *taken;       /* put there by us, so the input method must not add it again */
} Composition;

static void
free_composition (gpointer data)
{
  Composition *self = data;

  g_clear_weak_pointer (&self->text);
  g_free (self->composing);
  g_free (self->taken);
  g_free (self);
}

static Composition *
composition_of (gpointer widget)
{
  GtkRoot *root = gtk_widget_get_root (widget);

  return root ? g_object_get_data (G_OBJECT (root), "pl-composition") : NULL;
}

static void
refuse_repeat (GtkEditable *text, const char *inserted, int length, int *position, gpointer unused)
{
  Composition *self = composition_of (text);

  if (self && g_strcmp0 (inserted, self->taken) == 0)
    g_signal_stop_emission_by_name (text, "insert-text");
}

static void
take_syllable (Composition *self)
{
  g_autofree char *syllable = g_steal_pointer (&self->composing);

  gtk_editable_delete_selection (self->text);
  int position = gtk_editable_get_position (self->text);
  gtk_editable_insert_text (self->text, syllable, -1, &position);
  self->taken = g_steal_pointer (&syllable);
  gtk_editable_set_position (self->text, position); /* which resets the input method */
}

static gboolean
ends_syllable (guint keyval)
{
  static const guint keys[] = {
      GDK_KEY_Return,  GDK_KEY_KP_Enter,  GDK_KEY_Tab,       GDK_KEY_ISO_Left_Tab, GDK_KEY_Left,
      GDK_KEY_Right,   GDK_KEY_Up,        GDK_KEY_Down,      GDK_KEY_Home,         GDK_KEY_End,
      GDK_KEY_Page_Up, GDK_KEY_Page_Down, GDK_KEY_Control_L, GDK_KEY_Control_R,    GDK_KEY_Alt_L};

  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    if (keys[i] == keyval)
      return TRUE;
  return FALSE;
}

/* GTK 4.8 resets the input method as it gives up the primary selection. Left to itself it may do so
 * just after the first letter, which is then lost. */
void
pl_hangul_clear_selection (GtkEditable *text, guint keyval, GdkModifierType state)
{
  GdkClipboard *primary = gtk_widget_get_primary_clipboard (GTK_WIDGET (text));

  if (!g_unichar_isalpha (gdk_keyval_to_unicode (keyval)) ||
      state & (GDK_CONTROL_MASK | GDK_ALT_MASK) || !gtk_editable_get_editable (text))
    return;
  if (gtk_editable_get_selection_bounds (text, NULL, NULL))
    gtk_editable_delete_selection (text);
  if (gdk_clipboard_get_content (primary))
    gdk_clipboard_set_content (primary, NULL);
}

static gboolean
on_event (Composition *self, GdkEvent *event)
{
  GdkEventType type = gdk_event_get_event_type (event);
  guint keyval = type == GDK_KEY_PRESS ? gdk_key_event_get_keyval (event) : 0;
  GtkWidget *focus = gtk_root_get_focus (self->window);

  if (type != GDK_KEY_PRESS && type != GDK_BUTTON_PRESS && type != GDK_TOUCH_BEGIN)
    return FALSE;
  g_clear_pointer (&self->taken, g_free);
  if (self->text && self->composing && (type != GDK_KEY_PRESS || ends_syllable (keyval)))
    take_syllable (self);
  else if (GTK_IS_TEXT (focus))
    pl_hangul_clear_selection (GTK_EDITABLE (focus), keyval, gdk_event_get_modifier_state (event));
  return FALSE;
}

static void
watch_windows (GListModel *windows, guint first, guint n_removed, guint n_added, gpointer unused)
{
  for (guint i = first; i < first + n_added; i++) {
    g_autoptr (GObject) window = g_list_model_get_item (windows, i);
    Composition *self = g_new0 (Composition, 1);
    GtkEventController *events = gtk_event_controller_legacy_new ();

    self->window = GTK_ROOT (window);
    g_object_set_data_full (window, "pl-composition", self, free_composition);
    gtk_event_controller_set_propagation_phase (events, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped (events, "event", G_CALLBACK (on_event), self);
    gtk_widget_add_controller (GTK_WIDGET (window), events);
  }
}

/* Hangul alone is final as it stands; a dead key's accent or a reading in kana is not. */
static gboolean
on_preedit (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer unused)
{
  GtkEditable *text = g_value_get_object (&values[0]);
  const char *preedit = g_value_get_string (&values[1]);
  Composition *self = composition_of (text);
  gboolean hangul = g_unichar_get_script (g_utf8_get_char (preedit)) == G_UNICODE_SCRIPT_HANGUL;

  if (self && (hangul || text == self->text))
    g_clear_pointer (&self->composing, g_free);
  if (self && hangul) {
    self->composing = g_strdup (preedit);
    g_set_weak_pointer (&self->text, text);
    g_signal_handlers_disconnect_by_func (text, refuse_repeat, NULL);
    g_signal_connect (text, "insert-text", G_CALLBACK (refuse_repeat), NULL);
  }
  return TRUE;
}

/* From 1.5.29 on, IBus hands over its text before it lets the key through. It does not tell its
 * version, but the function that does this came with the change. */
static gboolean
uses_old_ibus (void)
{
  g_autoptr (GtkIMContext) context = gtk_im_multicontext_new ();
  gpointer symbol = NULL;

  if (g_strcmp0 (gtk_im_multicontext_get_context_id (GTK_IM_MULTICONTEXT (context)), "ibus") != 0)
    return FALSE;
  GModule *ibus = g_module_open ("libibus-1.0.so.5", G_MODULE_BIND_LAZY | G_MODULE_BIND_LOCAL);
  return ibus && !g_module_symbol (ibus, "ibus_input_context_post_process_key_event", &symbol);
}

void
pl_hangul_guard_typing (void)
{
  /* GTK 4.8 loses the first letter itself, whatever the input method. */
  if (gtk_get_minor_version () > 8 && !uses_old_ibus ())
    return;
  g_signal_connect (gtk_window_get_toplevels (), "items-changed", G_CALLBACK (watch_windows), NULL);
  g_type_class_ref (GTK_TYPE_TEXT); /* its signals exist only once the class does */
  g_signal_add_emission_hook (g_signal_lookup ("preedit-changed", GTK_TYPE_TEXT), 0, on_preedit,
                              NULL, NULL);
}
