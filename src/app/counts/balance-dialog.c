#include "app/counts/balance-dialog.h"

#include "app/widgets/rows.h"
#include "app/widgets/support.h"
#include "app/widgets/table-widget.h"
#include "base/error.h"
#include "edit/network/balance.h"
#include "render/review/count-table.h"

#include <glib/gi18n-lib.h>

#define PL_TYPE_BALANCE_DIALOG (pl_balance_dialog_get_type ())
G_DECLARE_FINAL_TYPE (PlBalanceDialog, pl_balance_dialog, PL, BALANCE_DIALOG, AdwWindow)

struct _PlBalanceDialog {
  AdwWindow parent_instance;
  PlDocument *document;
  GtkWidget *apply;
  GtkWidget *allowed;
  GtkWidget *most;
  GtkLabel *summary;
  PlTableWidget *changes;
  GtkLabel *notes;
};

G_DEFINE_FINAL_TYPE (PlBalanceDialog, pl_balance_dialog, ADW_TYPE_WINDOW)

/* Returns how many movements of @copy changed. */
static int
balance (PlBalanceDialog *self, PlProject *copy, GPtrArray *notes)
{
  PlBalanceLimits limits = PL_FULL_BALANCE;

  g_object_get (self->allowed, "value", &limits.allowed_pct, NULL);
  g_object_get (self->most, "value", &limits.most_pct, NULL);
  return pl_edit_balance_volumes (copy, pl_project_current_plan (copy)->period, limits, notes);
}

static void
update (PlBalanceDialog *self)
{
  if (!self->document)
    return;
  const PlProject *project = pl_document_get_project (self->document);
  int period = pl_project_current_plan (project)->period;
  g_autoptr (PlProject) trial = pl_project_copy (project);
  g_autoptr (GPtrArray) notes = pl_warnings_new ();
  int n_changed = balance (self, trial, notes);
  g_autofree char *summary =
      n_changed == 0
          ? g_strdup (_ ("No volume needs to change."))
          : g_strdup_printf (ngettext ("%d volume of the period “%s” will change.",
                                       "%d volumes of the period “%s” will change.", n_changed),
                             n_changed, pl_project_period (project, period)->name);
  gtk_label_set_text (self->summary, summary);
  gtk_widget_set_sensitive (self->apply, n_changed > 0);
  pl_table_widget_show (self->changes,
                        n_changed > 0 ? pl_table_of_volume_changes (project, trial, period) : NULL);
  g_ptr_array_add (notes, NULL);
  g_autofree char *lines = g_strjoinv ("\n", (char **) notes->pdata);
  gtk_label_set_text (self->notes, lines);
}

static void
on_apply (PlBalanceDialog *self)
{
  PlProject *copy = pl_document_edit (self->document);

  balance (self, copy, NULL);
  pl_document_commit (self->document, copy);
  gtk_window_destroy (GTK_WINDOW (self));
}

void
pl_command_balance_volumes (PlWorkbench *bench, const char *unused)
{
  PlBalanceDialog *self = g_object_new (PL_TYPE_BALANCE_DIALOG, NULL);

  self->document = bench->document;
  g_object_set (self->allowed, "upper", (double) PL_MOST_ALLOWED_PCT, NULL);
  update (self);
  pl_dialog_present (self, bench->window);
}

static void
pl_balance_dialog_class_init (PlBalanceDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (PL_TYPE_SPIN_ROW);
  g_type_ensure (PL_TYPE_TABLE_WIDGET);
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_DIALOG);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               PL_RESOURCE ("counts/balance-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlBalanceDialog, apply);
  gtk_widget_class_bind_template_child (widget_class, PlBalanceDialog, allowed);
  gtk_widget_class_bind_template_child (widget_class, PlBalanceDialog, most);
  gtk_widget_class_bind_template_child (widget_class, PlBalanceDialog, summary);
  gtk_widget_class_bind_template_child (widget_class, PlBalanceDialog, changes);
  gtk_widget_class_bind_template_child (widget_class, PlBalanceDialog, notes);
  gtk_widget_class_bind_template_callback (widget_class, update);
  gtk_widget_class_bind_template_callback (widget_class, on_apply);
}

static void
pl_balance_dialog_init (PlBalanceDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
