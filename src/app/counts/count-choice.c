#include "app/counts/count-choice.h"

#include "app/counts/count-peak.h"
#include "app/widgets/rows.h"
#include "app/widgets/support.h"
#include "edit/plans.h"
#include "io/volumes/days.h"
#include "io/volumes/periods.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The choices of the rows. */
enum { OWN_HOURS, WHOLE_DAY, FIRST_DAY_PART, OTHER_HOURS = FIRST_DAY_PART + PL_N_DAY_PARTS };
enum { TYPICAL_DAY, BUSIEST_DAY, FIRST_DATE };
enum { NEW_PERIOD, EVERY_PERIOD }; /* after the project's periods */

struct _PlCountChoiceRows {
  AdwPreferencesGroup parent_instance;
  int n_periods;
  GArray *days;
  gboolean filling;
  gboolean day_is_chosen; /* until then, it follows the counts */
  AdwComboRow *target;
  GtkStringList *target_names;
  AdwComboRow *period;
  GtkWidget *from;
  GtkWidget *to;
  AdwComboRow *day;
  GtkStringList *day_names;
};

G_DEFINE_FINAL_TYPE (PlCountChoiceRows, pl_count_choice_rows, ADW_TYPE_PREFERENCES_GROUP)

static guint changed;

static gboolean
has_target (PlCountChoiceRows *self, int target)
{
  return (int) adw_combo_row_get_selected (self->target) == self->n_periods + target;
}

static void
on_changed (PlCountChoiceRows *self)
{
  if (!self->days || self->filling)
    return;
  gboolean has_one = !has_target (self, EVERY_PERIOD);
  gboolean is_typed = has_one && adw_combo_row_get_selected (self->period) == OTHER_HOURS;
  gtk_widget_set_visible (GTK_WIDGET (self->period), has_one);
  gtk_widget_set_visible (self->from, is_typed);
  gtk_widget_set_visible (self->to, is_typed);
  g_signal_emit (self, changed, 0);
}

static void
on_day_chosen (PlCountChoiceRows *self)
{
  self->day_is_chosen |= self->days && !self->filling;
  on_changed (self);
}

void
pl_count_choice_rows_list_periods (PlCountChoiceRows *self, const PlProject *project)
{
  int current = pl_project_current_plan (project)->period;
  gboolean others_have_hours = FALSE;

  self->n_periods = (int) project->periods->len;
  for (int index = 0; index < self->n_periods; index++) {
    const PlPeriod *period = pl_project_period (project, index);
    gtk_string_list_append (self->target_names, period->name);
    others_have_hours |= index != current && pl_period_search_hours (period).count > 0;
  }
  gtk_string_list_append (self->target_names, _ ("A new period"));
  if (others_have_hours)
    gtk_string_list_append (self->target_names, _ ("Every period"));
  adw_combo_row_set_selected (self->target,
                              others_have_hours ? self->n_periods + EVERY_PERIOD : current);
}

void
pl_count_choice_rows_list_days (PlCountChoiceRows *self, const PlCounts *counts)
{
  self->filling = TRUE;
  self->day_is_chosen = FALSE;
  g_clear_pointer (&self->days, g_array_unref);
  self->days = pl_counts_list_days (counts);
  pl_string_list_assign (self->day_names,
                         (const char *[]){_ ("The typical one"), _ ("The busiest"), NULL});
  for (guint i = 0; i < self->days->len; i++)
    gtk_string_list_append (self->day_names,
                            pl_count_day_text (g_array_index (self->days, guint32, i)).text);
  gtk_widget_set_visible (GTK_WIDGET (self->day), self->days->len > 1);
  self->filling = FALSE;
  on_changed (self);
}

static guint32
read_day (PlCountChoiceRows *self)
{
  guint chosen = adw_combo_row_get_selected (self->day);

  if (!self->day_is_chosen)
    return PL_BEST_DAY;
  if (chosen >= FIRST_DATE && chosen - FIRST_DATE < self->days->len)
    return g_array_index (self->days, guint32, chosen - FIRST_DATE);
  return chosen == TYPICAL_DAY ? PL_TYPICAL_DAY : PL_BUSIEST_DAY;
}

static int
read_minute (GtkWidget *row)
{
  double hour = 0;

  g_object_get (row, "value", &hour, NULL);
  return (int) lround (60 * hour);
}

static PlSchedule
read_hours (PlCountChoiceRows *self, const PlProject *project)
{
  guint chosen = adw_combo_row_get_selected (self->period);
  guint period = adw_combo_row_get_selected (self->target);

  if (chosen == OWN_HOURS && period < project->periods->len)
    return pl_period_search_hours (pl_project_period (project, (int) period));
  if (chosen == OTHER_HOURS)
    return pl_daily_hours (read_minute (self->from), read_minute (self->to));
  return chosen >= FIRST_DAY_PART ? pl_day_part_hours (chosen - FIRST_DAY_PART) : (PlSchedule){0};
}

/* It takes its name from the peak hour, unless another period has that name. */
static void
add_period (PlProject *project, PlCountStudy *study, GError **error)
{
  int start = study->peak.start_minute;

  if (!pl_edit_duplicate_period (project, pl_project_current_plan (project)->period, error))
    return;
  g_autofree char *name = start == PL_NONE
                              ? g_strdup (_ ("Counted peak"))
                              : g_strdup_printf (_ ("Peak at %s"), pl_minute_text (start).text);
  study->period = pl_project_current_plan (project)->period;
  pl_edit_rename_period (project, study->period, name, NULL);
}

GPtrArray *
pl_count_choice_rows_study (PlCountChoiceRows *self, const PlCounts *counts, PlProject *project,
                            PlNotes *notes, GError **error)
{
  PlCountChoice choice = {read_hours (self, project), read_day (self)};
  int period =
      MIN ((int) adw_combo_row_get_selected (self->target), (int) project->periods->len - 1);
  GPtrArray *studies = has_target (self, EVERY_PERIOD)
                           ? pl_counts_study_periods (counts, project, choice.day, notes, error)
                           : pl_counts_study_period (counts, &choice, period, error);

  if (studies && has_target (self, NEW_PERIOD))
    add_period (project, studies->pdata[0], error);
  if (!studies) {
    studies = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_count_study_free);
    g_ptr_array_add (studies, pl_count_study_new (counts, &choice));
  }
  if (!self->day_is_chosen) {
    const PlCountStudy *first = studies->pdata[0];
    self->filling = TRUE;
    adw_combo_row_set_selected (self->day,
                                first->choice.day == PL_TYPICAL_DAY ? TYPICAL_DAY : BUSIEST_DAY);
    self->filling = FALSE;
  }
  return studies;
}

static void
pl_count_choice_rows_dispose (GObject *object)
{
  g_clear_pointer (&PL_COUNT_CHOICE_ROWS (object)->days, g_array_unref);
  G_OBJECT_CLASS (pl_count_choice_rows_parent_class)->dispose (object);
}

static void
pl_count_choice_rows_class_init (PlCountChoiceRowsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = pl_count_choice_rows_dispose;
  changed = g_signal_new ("changed", PL_TYPE_COUNT_CHOICE_ROWS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                          NULL, G_TYPE_NONE, 0);
  g_type_ensure (PL_TYPE_SPIN_ROW);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               PL_RESOURCE ("counts/count-choice.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlCountChoiceRows, target);
  gtk_widget_class_bind_template_child (widget_class, PlCountChoiceRows, target_names);
  gtk_widget_class_bind_template_child (widget_class, PlCountChoiceRows, period);
  gtk_widget_class_bind_template_child (widget_class, PlCountChoiceRows, from);
  gtk_widget_class_bind_template_child (widget_class, PlCountChoiceRows, to);
  gtk_widget_class_bind_template_child (widget_class, PlCountChoiceRows, day);
  gtk_widget_class_bind_template_child (widget_class, PlCountChoiceRows, day_names);
  gtk_widget_class_bind_template_callback (widget_class, on_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_day_chosen);
}

static void
pl_count_choice_rows_init (PlCountChoiceRows *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
