/* The periods of the day, each with its hours and its plans. */
#include "edit/plans.h"
#include "app/dialogs/dialogs.h"
#include "app/dialogs/span-row.h"
#include "app/document/watch.h"
#include "model/control/periods.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>

#define PL_TYPE_PLANS_DIALOG (pl_plans_dialog_get_type ())
G_DECLARE_FINAL_TYPE (PlPlansDialog, pl_plans_dialog, PL, PLANS_DIALOG, AdwWindow)

struct _PlPlansDialog {
  AdwWindow parent_instance;
  PlWorkbench *bench;
  gboolean typing;      /* the change comes from a control that must stay as it is */
  GtkWidget *last_name; /* of the last period */
  GtkWidget *plan_rows[PL_MAX_PLANS];
  GtkBox *periods;
  GtkLabel *trouble;
};

G_DEFINE_FINAL_TYPE (PlPlansDialog, pl_plans_dialog, ADW_TYPE_WINDOW)

typedef gboolean (*Operation) (PlProject *project, int index, GError **error);
typedef gboolean (*Renaming) (PlProject *project, int index, const char *name, GError **error);

/* What a control does, and to which plan or period. */
typedef struct {
  PlPlansDialog *dialog;
  int index;
  int span;
  Operation operation;
  Renaming renaming;
} Job;

static void
connect_job (gpointer control, const char *signal, GCallback callback, Job job)
{
  g_signal_connect_data (control, signal, callback, g_memdup2 (&job, sizeof job),
                         (GClosureNotify) (GCallback) g_free, 0);
}

static void
show_trouble (PlPlansDialog *self, const char *text)
{
  gtk_label_set_text (self->trouble, text ? text : "");
  gtk_widget_set_visible (GTK_WIDGET (self->trouble), text != NULL);
}

static void
show_overlap (PlPlansDialog *self)
{
  g_autofree char *text =
      pl_periods_describe_overlap (pl_document_get_project (self->bench->document));

  show_trouble (self, text);
}

static void
operate (PlPlansDialog *self, Operation operation, int index)
{
  g_autoptr (PlProject) project = pl_document_edit (self->bench->document);
  g_autoptr (GError) error = NULL;

  if (operation (project, index, &error))
    pl_document_commit (self->bench->document, g_steal_pointer (&project));
  else
    show_trouble (self, error->message);
}

static void
on_button (GtkButton *button, Job *job)
{
  operate (job->dialog, job->operation, job->index);
}

static void
commit_typed (PlPlansDialog *self, PlProject *project, gpointer control)
{
  g_autofree char *key = g_strdup_printf ("plans %p", control);

  self->typing = TRUE;
  pl_document_commit_merged (self->bench->document, project, key);
  self->typing = FALSE;
}

static void
on_name_changed (GtkEditable *entry, Job *job)
{
  if (job->dialog->typing)
    return;
  g_autoptr (PlProject) project = pl_document_edit (job->dialog->bench->document);
  g_autoptr (GError) error = NULL;
  if (job->renaming (project, job->index, gtk_editable_get_text (entry), &error))
    commit_typed (job->dialog, g_steal_pointer (&project), entry);
  else
    show_trouble (job->dialog, error->message);
  pl_widget_set_class (entry, "error", error != NULL);
}

static void
on_plan_chosen (GtkCheckButton *radio, Job *job)
{
  job->dialog->typing = TRUE;
  if (gtk_check_button_get_active (radio))
    pl_document_choose_plan (job->dialog->bench->document, job->index);
  job->dialog->typing = FALSE;
}

static void
on_span_edited (PlSpanRow *row, Job *job)
{
  PlProject *project = pl_document_edit (job->dialog->bench->document);

  pl_project_edit_period (project, job->index)->schedule.at[job->span] = pl_span_row_get_span (row);
  commit_typed (job->dialog, project, row);
}

static void
on_span_removed (PlSpanRow *row, Job *job)
{
  PlProject *project = pl_document_edit (job->dialog->bench->document);

  pl_edit_remove_hours (project, job->index, job->span);
  pl_document_commit (job->dialog->bench->document, project);
}

static gboolean
toggle_existing (PlProject *project, int plan, GError **error)
{
  pl_edit_mark_existing (project, plan, !pl_project_plan (project, plan)->existing);
  return TRUE;
}

static void
add_button (GtkWidget *row, const char *icon_name, const char *tooltip, gboolean sensitive, Job job)
{
  GtkWidget *button = pl_icon_button_new (icon_name, tooltip);

  gtk_widget_set_sensitive (button, sensitive);
  connect_job (button, "clicked", G_CALLBACK (on_button), job);
  adw_entry_row_add_suffix (ADW_ENTRY_ROW (row), button);
}

static GtkWidget *
name_row_new (const char *title, const char *name, Job job)
{
  GtkWidget *row = g_object_new (ADW_TYPE_ENTRY_ROW, "title", title, "text", name, NULL);

  connect_job (row, "changed", G_CALLBACK (on_name_changed), job);
  return row;
}

static GtkWidget *
plan_row_new (PlPlansDialog *self, const PlProject *project, int index, GtkCheckButton **radios)
{
  const PlPlan *plan = pl_project_plan (project, index);
  GtkWidget *row =
      name_row_new (_ ("Plan"), plan->name, (Job){self, index, .renaming = pl_edit_rename_plan});
  GtkCheckButton *radio = g_object_new (GTK_TYPE_CHECK_BUTTON, "valign", GTK_ALIGN_CENTER,
                                        "tooltip-text", _ ("Work on This Plan"), NULL);

  self->plan_rows[index] = row;
  if (*radios)
    gtk_check_button_set_group (radio, *radios);
  *radios = radio;
  /* Alone it would be a check box. */
  gtk_widget_set_visible (GTK_WIDGET (radio), project->plans->len > 1);
  gtk_check_button_set_active (radio, index == project->current_plan);
  connect_job (radio, "toggled", G_CALLBACK (on_plan_chosen), (Job){self, .index = index});
  adw_entry_row_add_prefix (ADW_ENTRY_ROW (row), GTK_WIDGET (radio));
  GtkWidget *mark = g_object_new (
      GTK_TYPE_TOGGLE_BUTTON, "label", _ ("In the Street"), "active", plan->existing, "valign",
      GTK_ALIGN_CENTER, "tooltip-text", _ ("Gains are measured against the plan in the street"),
      "css-classes", (const char *[]){"flat", "toggle", "in-street", NULL}, NULL);
  connect_job (mark, "clicked", G_CALLBACK (on_button),
               (Job){self, index, .operation = toggle_existing});
  adw_entry_row_add_suffix (ADW_ENTRY_ROW (row), mark);
  add_button (row, "edit-copy-symbolic", _ ("Duplicate Plan"), TRUE,
              (Job){self, index, .operation = pl_edit_duplicate_plan});
  add_button (row, "user-trash-symbolic", _ ("Delete Plan"), TRUE,
              (Job){self, index, .operation = pl_edit_delete_plan});
  return row;
}

static void
on_pattern_changed (GtkSpinButton *spin, Job *job)
{
  PlProject *project = pl_document_edit (job->dialog->bench->document);

  pl_project_edit_period (project, job->index)->pattern = gtk_spin_button_get_value_as_int (spin);
  commit_typed (job->dialog, project, spin);
}

static GtkWidget *
pattern_row_new (PlPlansDialog *self, const PlProject *project, int period)
{
  GtkWidget *row = pl_plain_row_new (_ ("Pattern number in the controllers"), NULL);
  GtkWidget *spin = gtk_spin_button_new_with_range (1, PL_MAX_PATTERN, 1);

  gtk_spin_button_set_value (GTK_SPIN_BUTTON (spin), pl_period_pattern (project, period));
  gtk_widget_set_valign (spin, GTK_ALIGN_CENTER);
  connect_job (spin, "value-changed", G_CALLBACK (on_pattern_changed),
               (Job){self, .index = period});
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), spin);
  adw_action_row_set_activatable_widget (ADW_ACTION_ROW (row), spin);
  return row;
}

static GtkWidget *
no_baseline_row_new (void)
{
  return pl_plain_row_new (
      _ ("No plan in the street, so no gain is quoted"),
      _ ("Type the timing that runs into the Timing table, and press “In the Street”"));
}

static GtkWidget *
period_list_new (PlPlansDialog *self, const PlProject *project, int period, GtkCheckButton **radios)
{
  const PlPeriod *set = pl_project_period (project, period);
  GtkListBox *list = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  GtkWidget *head = name_row_new (_ ("Period"), set->name,
                                  (Job){self, period, .renaming = pl_edit_rename_period});

  gtk_widget_add_css_class (GTK_WIDGET (list), "boxed-list");
  pl_widget_set_name_for_readers (list, set->name);
  gtk_widget_add_css_class (head, "period");
  add_button (head, "appointment-new-symbolic", _ ("Add Hours"), set->schedule.count < PL_MAX_SPANS,
              (Job){self, period, .operation = pl_edit_add_hours});
  add_button (head, "edit-copy-symbolic", _ ("Duplicate Period"), TRUE,
              (Job){self, period, .operation = pl_edit_duplicate_period});
  add_button (head, "user-trash-symbolic", _ ("Delete Period"), project->periods->len > 1,
              (Job){self, period, .operation = pl_edit_delete_period});
  gtk_list_box_append (list, head);
  self->last_name = head;
  for (int span = 0; span < set->schedule.count; span++) {
    GtkWidget *row = pl_span_row_new (set->schedule.at[span]);
    connect_job (row, "edited", G_CALLBACK (on_span_edited), (Job){self, period, .span = span});
    connect_job (row, "removed", G_CALLBACK (on_span_removed), (Job){self, period, .span = span});
    gtk_list_box_append (list, row);
  }
  for (int index = 0; index < (int) project->plans->len; index++)
    if (pl_project_plan (project, index)->period == period)
      gtk_list_box_append (list, plan_row_new (self, project, index, radios));
  if (!pl_project_existing_plan (project, period))
    gtk_list_box_append (list, no_baseline_row_new ());
  gtk_list_box_append (list, pattern_row_new (self, project, period));
  return GTK_WIDGET (list);
}

/* They change with their period's name. A name that is being typed stays as it is. */
static void
show_plan_names (PlPlansDialog *self, const PlProject *project)
{
  for (int index = 0; index < (int) project->plans->len; index++) {
    GtkEditable *row = GTK_EDITABLE (self->plan_rows[index]);
    g_autofree char *shown = g_strstrip (g_strdup (gtk_editable_get_text (row)));
    if (!g_str_equal (shown, pl_project_plan (project, index)->name))
      gtk_editable_set_text (row, pl_project_plan (project, index)->name);
  }
}

static void
refresh (PlPlansDialog *self)
{
  const PlProject *project = pl_document_get_project (self->bench->document);
  GtkCheckButton *radios = NULL;

  show_overlap (self);
  if (self->typing) {
    show_plan_names (self, project);
    return;
  }
  g_autoptr (GArray) focus = pl_focus_path_new (self->periods);
  if (focus->len > 0)
    gtk_window_set_focus (GTK_WINDOW (self), NULL);
  pl_box_clear (self->periods);
  for (int period = 0; period < (int) project->periods->len; period++)
    gtk_box_append (self->periods, period_list_new (self, project, period, &radios));
  pl_widget_name_controls (self->periods);
  pl_focus_path_follow (focus, self->periods);
}

static void
on_add_period (PlPlansDialog *self)
{
  operate (self, pl_edit_duplicate_period, pl_document_get_plan (self->bench->document)->period);
  gtk_widget_grab_focus (self->last_name);
}

static void
leave_for (PlPlansDialog *self, const char *action)
{
  GtkWidget *window = GTK_WIDGET (self->bench->window);

  gtk_window_destroy (GTK_WINDOW (self));
  gtk_widget_activate_action (window, action, NULL);
}

static void
on_import_period (PlPlansDialog *self)
{
  leave_for (self, "win.import-period");
}

static void
on_optimize_all (PlPlansDialog *self)
{
  leave_for (self, "win.optimize-all");
}

static gboolean
undo_by_key (GtkWidget *widget, GVariant *arguments, gpointer unused)
{
  pl_document_undo (PL_PLANS_DIALOG (widget)->bench->document);
  return TRUE;
}

void
pl_command_plans (PlWorkbench *bench, const char *unused)
{
  PlPlansDialog *self = g_object_new (PL_TYPE_PLANS_DIALOG, NULL);

  self->bench = bench;
  pl_watch_document (bench->document, self, G_CALLBACK (refresh));
  pl_dialog_present (self, bench->window);
}

static void
pl_plans_dialog_class_init (PlPlansDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_add_binding (widget_class, GDK_KEY_z, GDK_CONTROL_MASK, undo_by_key, NULL);
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_DIALOG);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               PL_RESOURCE ("dialogs/plans-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlPlansDialog, periods);
  gtk_widget_class_bind_template_child (widget_class, PlPlansDialog, trouble);
  gtk_widget_class_bind_template_callback (widget_class, on_add_period);
  gtk_widget_class_bind_template_callback (widget_class, on_import_period);
  gtk_widget_class_bind_template_callback (widget_class, on_optimize_all);
}

static void
pl_plans_dialog_init (PlPlansDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
