#include "app/shell/plan-bar.h"

#include "app/document/watch.h"
#include "app/shell/problem-list.h"
#include "app/widgets/support.h"
#include "edit/plans.h"
#include "eval/measures/placeholders.h"
#include "model/control/zones.h"
#include "render/canvas/wording.h"

#include <glib/gi18n-lib.h>

struct _PlPlanBar {
  GtkBox parent_instance;
  PlDocument *document;
  PlRunner *runner;
  GSimpleActionGroup *actions;
  char *outline; /* of the plans in the menu */
  GtkMenuButton *picker;
  GtkLabel *plan_name, *period_name, *figures, *stage, *problems_count;
  GtkWidget *work, *problems_button;
  GtkProgressBar *progress;
  GtkImage *problems_icon;
};

G_DEFINE_FINAL_TYPE (PlPlanBar, pl_plan_bar, GTK_TYPE_BOX)

static void
append_figure (GString *markup, const char *title, const char *value)
{
  g_autofree char *part = g_markup_printf_escaped ("%s<span alpha='60%%'>%s</span>  <b>%s</b>",
                                                   markup->len ? "       " : "", title, value);

  g_string_append (markup, part);
}

static void
append_change (GString *markup, const PlTheme *theme, double before, double after)
{
  double percent = round (100 * (after - before) / before);

  if (!isfinite (percent) || percent == 0)
    return;
  PlColor color = percent < 0 ? theme->better : theme->worse;
  g_string_append_printf (markup, "  <span foreground='#%02x%02x%02x'>%s%.0f%%</span>",
                          (int) (color.red * 255), (int) (color.green * 255),
                          (int) (color.blue * 255), percent < 0 ? "−" : "+", fabs (percent));
}

static void
show_figures (PlPlanBar *self)
{
  const PlEvaluation *evaluation = pl_document_get_evaluation (self->document);
  g_autoptr (GString) markup = g_string_new (NULL);

  if (evaluation) {
    const PlEvaluation *existing = pl_document_get_existing_evaluation (self->document);
    gboolean counted = !pl_period_has_placeholders (pl_document_get_project (self->document),
                                                    pl_document_get_plan (self->document)->period);
    const PlMeasures *before = existing && counted ? &existing->street : NULL;
    const PlBand *bands = evaluation->bands;
    PlTheme theme = pl_widget_theme (GTK_WIDGET (self));
    PlText cycle = pl_plan_cycle_text (pl_document_get_project (self->document),
                                       pl_document_get_plan (self->document));
    g_autofree char *cycle_text = g_strdup_printf (_ ("%s s"), cycle.text);
    g_autofree char *delay_text =
        g_strdup_printf (_ ("%s s"), pl_number_fixed (evaluation->street.delay_s, 1).text);
    /* Translators: the outbound and the inbound band. */
    g_autofree char *bands_text =
        g_strdup_printf (_ ("%s / %s s"), pl_number_fixed (bands[PL_OUTBOUND].width_s, 0).text,
                         pl_number_fixed (bands[PL_INBOUND].width_s, 0).text);
    append_figure (markup, _ ("Cycle"), cycle_text);
    g_autofree char *bands_title =
        pl_route_heading (pl_document_get_project (self->document), _ ("Bands"));
    append_figure (markup, bands_title,
                   bands[PL_OUTBOUND].coordinated || bands[PL_INBOUND].coordinated ? bands_text
                                                                                   : "–");
    append_figure (markup, _ ("Delay"), delay_text);
    append_change (markup, &theme, before ? before->delay_s : NAN, evaluation->street.delay_s);
    append_figure (markup, _ ("Stops"), pl_number_fixed (evaluation->street.stops, 2).text);
    append_change (markup, &theme, before ? before->stops : NAN, evaluation->street.stops);
  }
  gtk_label_set_markup (self->figures, markup->str);
}

static void
show_problems (PlPlanBar *self)
{
  guint count = pl_document_get_problems (self->document)->len +
                (pl_document_get_plan_error (self->document) != NULL);
  g_autofree char *text =
      count ? g_strdup_printf (ngettext ("%u Problem", "%u Problems", count), count)
            : g_strdup (_ ("No Problems"));
  const char *tooltip = pl_problems_show_worst (self->document, self->problems_icon)
                            ? _ ("Some must be checked before the plan runs")
                            : NULL;

  if (g_strcmp0 (tooltip, gtk_widget_get_tooltip_text (self->problems_button)) != 0)
    gtk_widget_set_tooltip_text (self->problems_button, tooltip);
  if (g_str_equal (text, gtk_label_get_text (self->problems_count)))
    return;
  gtk_label_set_text (self->problems_count, text);
  pl_widget_set_name_for_readers (self->problems_button, text);
}

/* Text that differs whenever the menu would. */
static char *
outline_plans (const PlProject *project)
{
  GString *outline = g_string_new (NULL);

  for (int index = 0; index < (int) project->plans->len; index++) {
    const PlPlan *plan = pl_project_plan (project, index);
    g_string_append_printf (outline, "%s\t%d\t%s\n", plan->name, plan->period,
                            pl_project_period (project, plan->period)->name);
  }
  return g_string_free (outline, FALSE);
}

static void
build_menu (GtkMenuButton *picker, const PlProject *project)
{
  g_autoptr (GMenu) menu = g_menu_new ();
  g_autoptr (GMenu) last = g_menu_new ();

  for (int period = 0; period < (int) project->periods->len; period++) {
    g_autoptr (GMenu) section = g_menu_new ();
    for (int index = 0; index < (int) project->plans->len; index++) {
      g_autofree char *label = pl_menu_label (pl_project_plan (project, index)->name);
      g_autofree char *action = g_strdup_printf ("bar.plan(%d)", index);
      if (pl_project_plan (project, index)->period == period)
        g_menu_append (section, label, action);
    }
    g_menu_append_section (menu, pl_project_period (project, period)->name, G_MENU_MODEL (section));
  }
  g_menu_append (last, _ ("_Duplicate This Plan"), "win.duplicate-plan");
  g_menu_append (last, _ ("P_lans and Periods"), "win.plans");
  g_menu_append_section (menu, NULL, G_MENU_MODEL (last));
  gtk_menu_button_set_menu_model (picker, G_MENU_MODEL (menu));
}

static void
refresh (PlPlanBar *self)
{
  const PlProject *project = pl_document_get_project (self->document);
  const PlPlan *plan = pl_project_current_plan (project);

  g_autofree char *outline = outline_plans (project);
  if (g_strcmp0 (outline, self->outline) != 0) {
    g_free (self->outline);
    self->outline = g_steal_pointer (&outline);
    build_menu (self->picker, project);
  }
  gtk_label_set_text (self->plan_name, plan->name);
  gtk_label_set_text (self->period_name, pl_project_period (project, plan->period)->name);
  g_simple_action_set_state (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), "plan")),
      g_variant_new_int32 (project->current_plan));
  show_figures (self);
  show_problems (self);
}

static void
show_work (PlPlanBar *self)
{
  gboolean busy = pl_runner_is_busy (self->runner);

  gtk_widget_set_visible (self->work, busy);
  gtk_widget_set_visible (GTK_WIDGET (self->figures), !busy);
  gtk_progress_bar_set_fraction (self->progress, pl_runner_get_fraction (self->runner));
  gtk_label_set_text (self->stage, pl_runner_get_stage (self->runner));
}

static void
on_plan_chosen (GSimpleAction *action, GVariant *state, gpointer data)
{
  PlDocument *document = PL_PLAN_BAR (data)->document;

  pl_document_flush (document);
  pl_document_choose_plan (document, g_variant_get_int32 (state));
}

GtkWidget *
pl_plan_bar_new (PlDocument *document, PlRunner *runner)
{
  PlPlanBar *self = g_object_new (PL_TYPE_PLAN_BAR, NULL);

  self->document = document;
  self->runner = runner;
  pl_watch_document (document, self, G_CALLBACK (refresh));
  g_signal_connect_object (runner, "changed", G_CALLBACK (show_work), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark",
                           G_CALLBACK (show_figures), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}

static void
pl_plan_bar_finalize (GObject *object)
{
  g_free (PL_PLAN_BAR (object)->outline);
  G_OBJECT_CLASS (pl_plan_bar_parent_class)->finalize (object);
}

static void
pl_plan_bar_class_init (PlPlanBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = pl_plan_bar_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCE ("shell/plan-bar.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlPlanBar, picker);
  gtk_widget_class_bind_template_child (widget_class, PlPlanBar, plan_name);
  gtk_widget_class_bind_template_child (widget_class, PlPlanBar, period_name);
  gtk_widget_class_bind_template_child (widget_class, PlPlanBar, figures);
  gtk_widget_class_bind_template_child (widget_class, PlPlanBar, stage);
  gtk_widget_class_bind_template_child (widget_class, PlPlanBar, problems_count);
  gtk_widget_class_bind_template_child (widget_class, PlPlanBar, work);
  gtk_widget_class_bind_template_child (widget_class, PlPlanBar, problems_button);
  gtk_widget_class_bind_template_child (widget_class, PlPlanBar, progress);
  gtk_widget_class_bind_template_child (widget_class, PlPlanBar, problems_icon);
}

static void
pl_plan_bar_init (PlPlanBar *self)
{
  static const GActionEntry entry = {
      .name = "plan", .parameter_type = "i", .state = "0", .change_state = on_plan_chosen};

  gtk_widget_init_template (GTK_WIDGET (self));
  self->actions = pl_widget_add_actions (self, "bar", &entry, 1);
}
