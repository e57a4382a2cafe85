#include "app/widgets/rows.h"

#include "app/widgets/support.h"

#define MAX_DIGITS 6
#define FLAGS (G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS)

static void
name_after_title (AdwPreferencesRow *row, GParamSpec *unused, GtkWidget *control)
{
  pl_widget_set_name_for_readers (control, adw_preferences_row_get_title (row));
}

static void
hold_control (gpointer row, gpointer control)
{
  gtk_widget_set_valign (control, GTK_ALIGN_CENTER);
  gtk_widget_set_focusable (row, FALSE);
  adw_action_row_add_suffix (row, control);
}

struct _PlSpinRow {
  AdwActionRow parent_instance;
  GtkSpinButton *spin;
};

G_DEFINE_FINAL_TYPE (PlSpinRow, pl_spin_row, ADW_TYPE_ACTION_ROW)

enum { PROP_VALUE = 1, PROP_LOWER, PROP_UPPER, PROP_STEP, PROP_DIGITS, PROP_WIDTH_CHARS };

static GObject *
holder_of (GObject *row, guint property)
{
  GtkSpinButton *spin = PL_SPIN_ROW (row)->spin;

  return property >= PROP_DIGITS ? G_OBJECT (spin)
                                 : G_OBJECT (gtk_spin_button_get_adjustment (spin));
}

static void
pl_spin_row_get_property (GObject *row, guint property, GValue *value, GParamSpec *spec)
{
  g_object_get_property (holder_of (row, property),
                         property == PROP_STEP ? "step-increment" : spec->name, value);
}

/* A value from a file must not be clamped or rounded just because a form has shown it. */
static void
make_room (GtkSpinButton *spin, double value)
{
  guint digits = gtk_spin_button_get_digits (spin);
  double lower, upper;

  while (digits < MAX_DIGITS && fabs (remainder (value * pow (10, digits), 1)) > 1e-6)
    digits++;
  gtk_spin_button_set_digits (spin, digits);
  gtk_spin_button_get_range (spin, &lower, &upper);
  gtk_spin_button_set_range (spin, MIN (lower, value), MAX (upper, value));
}

static void
pl_spin_row_set_property (GObject *row, guint property, const GValue *value, GParamSpec *spec)
{
  if (property == PROP_VALUE)
    make_room (PL_SPIN_ROW (row)->spin, g_value_get_double (value));
  g_object_set_property (holder_of (row, property),
                         property == PROP_STEP ? "step-increment" : spec->name, value);
}

static void
pl_spin_row_class_init (PlSpinRowClass *klass)
{
  static const char *const numbers[] = {"value", "lower", "upper", "step"};
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->get_property = pl_spin_row_get_property;
  object_class->set_property = pl_spin_row_set_property;
  for (guint i = 0; i < G_N_ELEMENTS (numbers); i++)
    g_object_class_install_property (object_class, PROP_VALUE + i,
                                     g_param_spec_double (numbers[i], NULL, NULL, -G_MAXDOUBLE,
                                                          G_MAXDOUBLE, 0,
                                                          FLAGS | G_PARAM_EXPLICIT_NOTIFY));
  g_object_class_install_property (
      object_class, PROP_DIGITS, g_param_spec_uint ("digits", NULL, NULL, 0, MAX_DIGITS, 0, FLAGS));
  g_object_class_install_property (object_class, PROP_WIDTH_CHARS,
                                   g_param_spec_int ("width-chars", NULL, NULL, 1, 100, 5, FLAGS));
}

static void
notify_value (GObject *row)
{
  g_object_notify (row, "value");
}

static void
pl_spin_row_init (PlSpinRow *self)
{
  self->spin = GTK_SPIN_BUTTON (gtk_spin_button_new_with_range (0, 100, 1));
  gtk_editable_set_width_chars (GTK_EDITABLE (self->spin), 5);
  gtk_spin_button_set_numeric (self->spin, TRUE);
  hold_control (self, self->spin);
  g_signal_connect (self, "notify::title", G_CALLBACK (name_after_title), self->spin);
  g_signal_connect_swapped (self->spin, "value-changed", G_CALLBACK (notify_value), self);
  /* A number that was typed and not yet entered counts when the form closes. */
  g_signal_connect (self->spin, "unmap", G_CALLBACK (gtk_spin_button_update), NULL);
}

struct _PlSwitchRow {
  AdwActionRow parent_instance;
  GtkSwitch *toggle;
};

G_DEFINE_FINAL_TYPE (PlSwitchRow, pl_switch_row, ADW_TYPE_ACTION_ROW)

static void
pl_switch_row_get_property (GObject *row, guint property, GValue *value, GParamSpec *spec)
{
  g_value_set_boolean (value, gtk_switch_get_active (PL_SWITCH_ROW (row)->toggle));
}

static void
pl_switch_row_set_property (GObject *row, guint property, const GValue *value, GParamSpec *spec)
{
  gtk_switch_set_active (PL_SWITCH_ROW (row)->toggle, g_value_get_boolean (value));
}

static void
pl_switch_row_class_init (PlSwitchRowClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->get_property = pl_switch_row_get_property;
  object_class->set_property = pl_switch_row_set_property;
  g_object_class_install_property (
      object_class, 1,
      g_param_spec_boolean ("active", NULL, NULL, FALSE, FLAGS | G_PARAM_EXPLICIT_NOTIFY));
}

static void
notify_active (GObject *row)
{
  g_object_notify (row, "active");
}

static void
pl_switch_row_init (PlSwitchRow *self)
{
  self->toggle = GTK_SWITCH (gtk_switch_new ());
  hold_control (self, self->toggle);
  adw_action_row_set_activatable_widget (ADW_ACTION_ROW (self), GTK_WIDGET (self->toggle));
  g_signal_connect_swapped (self->toggle, "notify::active", G_CALLBACK (notify_active), self);
}
