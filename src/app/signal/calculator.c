#include "app/signal/calculator.h"

#include "app/cells/cell-store.h"
#include "app/widgets/rows.h"
#include "app/widgets/support.h"
#include "edit/phasing/calculators.h"
#include "edit/phasing/intervals.h"
#include "edit/phasing/rings.h"

#include <glib/gi18n-lib.h>

#define PL_TYPE_CALCULATOR (pl_calculator_get_type ())
G_DECLARE_FINAL_TYPE (PlCalculator, pl_calculator, PL, CALCULATOR, AdwWindow)

struct _PlCalculator {
  AdwWindow parent_instance;
  PlDocument *document;
  const char *signal_id;
  int phase;
  PlUnits units;
  GtkDropDown *rule;
  PlSpinRow *speed;
  PlSpinRow *grade;
  PlSpinRow *width;
  PlSpinRow *length;
  PlSpinRow *walking;
  GtkLabel *clearance;
  GtkLabel *clearance_note;
  GtkLabel *crossing;
  GtkLabel *crossing_note;
  GtkWidget *use_crossing;
  GtkLabel *outcome;
};

G_DEFINE_FINAL_TYPE (PlCalculator, pl_calculator, ADW_TYPE_WINDOW)

static double
value_of (PlSpinRow *row)
{
  double value = 0;

  g_object_get (row, "value", &value, NULL);
  return value;
}

static PlPractice
practice_of (PlCalculator *self)
{
  return gtk_drop_down_get_selected (self->rule);
}

static PlClearance
read_clearance (PlCalculator *self)
{
  return pl_calculate_clearance (
      practice_of (self), value_of (self->speed) * pl_units_speed_mps (self->units),
      value_of (self->grade), value_of (self->width) * pl_units_length_m (self->units));
}

static PlCrossingTimes
read_crossing (PlCalculator *self)
{
  double unit_m = pl_units_length_m (self->units);

  return pl_calculate_crossing (practice_of (self), value_of (self->length) * unit_m,
                                value_of (self->walking) * unit_m);
}

static void
update (PlCalculator *self)
{
  if (!self->document)
    return;
  gboolean korean = practice_of (self) == PL_PRACTICE_KOREAN;
  PlClearance clearance = read_clearance (self);
  PlCrossingTimes crossing = read_crossing (self);
  g_autofree char *vehicles =
      g_strdup_printf (_ ("Yellow %s s, all-red %s s"), pl_time_text (clearance.yellow).text,
                       pl_time_text (clearance.all_red).text);
  g_autofree char *people =
      g_strdup_printf (_ ("Walk %s s, clearance %s s"), pl_time_text (crossing.walk).text,
                       pl_time_text (crossing.ped_clear).text);
  g_autofree char *note = g_strdup_printf (
      korean
          ? _ ("The police formula gives %s s. Yellow is 3 to 5 s, and up to 2 s more are all-red.")
          : _ ("The ITE formulas give %s s in all. Yellow is 3 to 6 s, and all-red at most 6 s."),
      pl_number_fixed (clearance.needed_s, 2).text);

  gtk_label_set_text (self->clearance, vehicles);
  gtk_label_set_text (self->clearance_note, note);
  gtk_label_set_text (self->crossing, crossing.walk ? people : _ ("No length given"));
  gtk_label_set_text (
      self->crossing_note,
      korean
          ? _ ("7 s to step off, then the length at walking speed, which is slower near schools.")
          : _ ("MUTCD: a walk of at least 7 s, then the length at walking speed."));
  gtk_widget_set_sensitive (GTK_WIDGET (self->grade), !korean);
  gtk_widget_set_sensitive (self->use_crossing, crossing.walk > 0);
}

static void
on_rule_chosen (PlCalculator *self)
{
  g_object_set (self->walking, "value",
                pl_walking_speed_mps (practice_of (self)) / pl_units_length_m (self->units), NULL);
  update (self);
}

/* Either of @clearance and @crossing may be NULL; with both NULL, all phases are calculated. */
static void
use_times (PlCalculator *self, const PlClearance *clearance, const PlCrossingTimes *crossing)
{
  g_autoptr (PlProject) copy = pl_document_edit (self->document);
  g_autoptr (GError) error = NULL;
  int signal = pl_project_find_signal (copy, self->signal_id);

  if (signal == PL_NONE)
    return;
  int controller = pl_project_signal (copy, signal)->controller;
  gboolean done =
      clearance || crossing
          ? pl_edit_use_calculated (copy, controller, self->phase, clearance, crossing, &error)
          : pl_edit_calculate_all (copy, controller, practice_of (self),
                                   value_of (self->walking) * pl_units_length_m (self->units),
                                   &error);
  g_autofree char *one = g_strdup_printf (_ ("Phase %d has these times now."), self->phase);
  gtk_label_set_text (self->outcome, !done ? error->message
                                     : clearance || crossing
                                         ? one
                                         : _ ("All phases have calculated times now."));
  if (done)
    pl_finish_edit (self->document, g_steal_pointer (&copy), NULL);
}

static void
on_use_clearance (PlCalculator *self)
{
  PlClearance clearance = read_clearance (self);
  use_times (self, &clearance, NULL);
}

static void
on_use_crossing (PlCalculator *self)
{
  PlCrossingTimes crossing = read_crossing (self);
  use_times (self, NULL, &crossing);
}

static void
on_use_all (PlCalculator *self)
{
  use_times (self, NULL, NULL);
}

/* To a tenth of the unit, so that it fits its field; upward, so that no time comes out short. */
static double
shown_length (double length_m, double unit_m)
{
  return length_m > 0 ? ceil (10 * length_m / unit_m - 1e-6) / 10 : 0;
}

void
pl_calculator_present (GtkWindow *parent, PlDocument *document, int phase)
{
  const PlProject *project = pl_document_get_project (document);
  const PlSignal *signal = pl_project_signal (project, pl_document_get_selected (document));
  PlPhaseSite site =
      pl_phase_site (project, pl_project_current_plan (project), signal->controller, phase);
  double unit_m = pl_units_length_m (project->units);
  const char *unit = pl_units_length_name (project->units);
  g_autofree char *title = g_strdup_printf (_ ("Calculator for Phase %d"), phase);
  g_autofree char *width_note = g_strdup_printf (_ ("In %s, from the stop line"), unit);
  PlCalculator *self = g_object_new (PL_TYPE_CALCULATOR, "title", title, NULL);

  self->signal_id = signal->id;
  self->phase = phase;
  self->units = project->units;
  gtk_drop_down_set_selected (self->rule, project->practice);
  g_object_set (self->speed, "subtitle", pl_units_speed_name (project->units), "value",
                round (10 * site.speed_mps / pl_units_speed_mps (project->units)) / 10, NULL);
  g_object_set (self->grade, "value", site.grade_pct, NULL);
  g_object_set (self->width, "subtitle", width_note, "value", shown_length (site.width_m, unit_m),
                NULL);
  g_object_set (self->length, "subtitle", unit, "value", shown_length (site.crosswalk_m, unit_m),
                NULL);
  g_object_set (self->walking, "subtitle", project->units == PL_UNITS_US ? _ ("ft/s") : _ ("m/s"),
                NULL);
  self->document = document;
  on_rule_chosen (self);
  pl_dialog_present (self, parent);
}

static void
pl_calculator_class_init (PlCalculatorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (PL_TYPE_SPIN_ROW);
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_DIALOG);
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCE ("signal/calculator.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlCalculator, rule);
  gtk_widget_class_bind_template_child (widget_class, PlCalculator, speed);
  gtk_widget_class_bind_template_child (widget_class, PlCalculator, grade);
  gtk_widget_class_bind_template_child (widget_class, PlCalculator, width);
  gtk_widget_class_bind_template_child (widget_class, PlCalculator, length);
  gtk_widget_class_bind_template_child (widget_class, PlCalculator, walking);
  gtk_widget_class_bind_template_child (widget_class, PlCalculator, clearance);
  gtk_widget_class_bind_template_child (widget_class, PlCalculator, clearance_note);
  gtk_widget_class_bind_template_child (widget_class, PlCalculator, crossing);
  gtk_widget_class_bind_template_child (widget_class, PlCalculator, crossing_note);
  gtk_widget_class_bind_template_child (widget_class, PlCalculator, use_crossing);
  gtk_widget_class_bind_template_child (widget_class, PlCalculator, outcome);
  gtk_widget_class_bind_template_callback (widget_class, update);
  gtk_widget_class_bind_template_callback (widget_class, on_rule_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_use_clearance);
  gtk_widget_class_bind_template_callback (widget_class, on_use_crossing);
  gtk_widget_class_bind_template_callback (widget_class, on_use_all);
}

static void
pl_calculator_init (PlCalculator *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
