#include "app/compare/compare-page.h"

#include "app/compare/scored-plans.h"
#include "app/diagram/curve-view.h"
#include "app/document/watch.h"
#include "app/widgets/support.h"
#include "app/widgets/table-widget.h"
#include "edit/plans.h"
#include "model/street/routes.h"
#include "render/canvas/wording.h"
#include "render/tables/measure-tables.h"

#include <glib/gi18n-lib.h>

struct _PlComparePage {
  AdwBin parent_instance;
  PlDocument *document;
  PlRunner *runner;
  PlScoredPlans *methods;
  PlScoredPlans *trade_off;
  int chosen_method; /* at most one of the two is not PL_NONE */
  int chosen_point;
  PlTableWidget *table;
  GtkLabel *invitation;
  GtkLabel *note;
  PlCurveView *curve;
  GtkLabel *title;
  GtkLabel *remarks;
  GtkWidget *adopt_button;
  PlDiagramArea *area;
};

G_DEFINE_FINAL_TYPE (PlComparePage, pl_compare_page, ADW_TYPE_BIN)

/* @plans, if they fit the project in the window; else NULL. */
static const PlScoredPlans *
if_current (PlComparePage *self, const PlScoredPlans *plans)
{
  return plans && pl_scored_plans_fit (plans, pl_document_get_project (self->document)) ? plans
                                                                                        : NULL;
}

static const PlScoredPlan *
get_chosen (PlComparePage *self)
{
  if (self->chosen_method != PL_NONE && if_current (self, self->methods))
    return pl_scored_plans_at (self->methods, self->chosen_method);
  if (self->chosen_point != PL_NONE && if_current (self, self->trade_off))
    return pl_scored_plans_at (self->trade_off, self->chosen_point);
  return NULL;
}

static void
show_curve (PlComparePage *self)
{
  const PlScoredPlans *trade_off = if_current (self, self->trade_off);
  int count = trade_off ? (int) trade_off->list->len : 0;
  g_autofree PlPlotPoint *points = g_new0 (PlPlotPoint, count);
  PlCurve curve = {.x_title = _ ("Both bands together (s)"),
                   .y_title = _ ("Delay (s)"),
                   .points = points,
                   .n_points = count,
                   .chosen = trade_off ? self->chosen_point : PL_NONE,
                   .empty_text = _ ("See what a wider band costs in delay, and pick a point")};

  for (int i = 0; i < count; i++) {
    points[i].x = pl_scored_plan_both_bands_s (pl_scored_plans_at (trade_off, i));
    points[i].y = pl_scored_plans_at (trade_off, i)->delay_s;
  }
  if (trade_off && trade_off->in_street.plan) {
    curve.reference_title = trade_off->in_street.title;
    curve.reference_y = trade_off->in_street.delay_s;
  }
  pl_curve_view_show (self->curve, &curve);
}

static void
show_chosen (PlComparePage *self)
{
  const PlProject *project = pl_document_get_project (self->document);
  const PlScoredPlan *chosen = get_chosen (self);
  const PlPlan *plan = chosen ? chosen->plan : pl_project_current_plan (project);
  const GPtrArray *warnings = chosen && chosen->result ? chosen->result->warnings : NULL;
  g_autoptr (GString) remarks = g_string_new (NULL);
  g_autofree char *title = NULL;

  if (chosen && self->chosen_point != PL_NONE)
    title =
        g_strdup_printf (_ ("Bands of %.0f s and %.0f s, delay %s s"), chosen->band_s[PL_OUTBOUND],
                         chosen->band_s[PL_INBOUND], pl_number_fixed (chosen->delay_s, 1).text);
  else
    title = g_strdup (chosen ? chosen->title : plan->name);
  for (guint i = 0; warnings && i < warnings->len; i++)
    g_string_append_printf (remarks, "%s%s", i ? " · " : "", (const char *) warnings->pdata[i]);
  g_autofree char *heading = pl_route_heading (project, title);
  gtk_label_set_text (self->title, heading);
  gtk_label_set_text (self->remarks, remarks->str);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->remarks), remarks->str);
  gtk_widget_set_visible (GTK_WIDGET (self->remarks), remarks->len > 0);
  gtk_widget_set_sensitive (self->adopt_button,
                            chosen && chosen->result && plan &&
                                !pl_plans_match (plan, pl_project_current_plan (project)));
  pl_diagram_area_show (self->area, plan ? project : NULL, plan);
  pl_table_widget_choose (self->table, self->chosen_method);
  show_curve (self);
}

static void
refresh (PlComparePage *self)
{
  const PlScoredPlans *methods = if_current (self, self->methods);
  const PlProject *project = pl_document_get_project (self->document);
  g_autofree char *note = pl_methods_note (project, pl_project_current_plan (project));

  pl_table_widget_show (self->table, methods ? pl_scored_plans_table (methods) : NULL);
  gtk_label_set_text (
      self->invitation,
      pl_project_is_one_street (project)
          ? _ ("Run every method on this street, and see the plans scored by one traffic model "
               "beside the plan in the street. Each method gets up to 20 seconds.")
          : _ ("Run every method on this network, and see the plans scored by one traffic model "
               "beside the plan in the street. Each method gets up to 20 seconds."));
  gtk_widget_set_visible (GTK_WIDGET (self->invitation), methods == NULL);
  gtk_label_set_text (self->note, note ? note : "");
  gtk_widget_set_visible (GTK_WIDGET (self->note), note && methods);
  show_chosen (self);
}

static void
on_row_chosen (PlComparePage *self, int row)
{
  self->chosen_method = row;
  self->chosen_point = PL_NONE;
  show_chosen (self);
}

static void
on_point_picked (PlComparePage *self, int point)
{
  self->chosen_method = PL_NONE;
  self->chosen_point = point;
  show_chosen (self);
}

static void
adopt (PlComparePage *self)
{
  if (!gtk_widget_get_sensitive (self->adopt_button))
    return;
  g_autoptr (GError) error = NULL;
  if (!pl_project_check_adoption (pl_document_get_project (self->document), &error)) {
    pl_document_say (self->document, "%s", error->message);
    return;
  }
  PlProject *project = pl_document_edit (self->document);
  pl_project_adopt_plan (project, pl_plan_copy (get_chosen (self)->plan));
  pl_document_say (self->document, _ ("This plan is now “%s”"),
                   pl_project_current_plan (project)->name);
  pl_document_commit (self->document, project);
}

static void
keep (PlComparePage *self, PlScoredPlans **place, PlScoredPlans *plans)
{
  g_clear_pointer (place, pl_scored_plans_unref);
  *place = pl_scored_plans_ref (plans);
  if (!if_current (self, plans))
    pl_document_say (self->document, _ ("The street changed during the run; run it again"));
  refresh (self);
}

static void
keep_methods (gpointer owner, gpointer data)
{
  PlComparePage *self = owner;
  PlScoredPlans *plans = data;

  self->chosen_method = plans->in_street.plan ? 1 : 0;
  self->chosen_point = PL_NONE;
  keep (self, &self->methods, plans);
}

static void
keep_trade_off (gpointer owner, gpointer data)
{
  PlComparePage *self = owner;

  self->chosen_point = PL_NONE;
  keep (self, &self->trade_off, data);
}

void
pl_compare_page_run_methods (PlComparePage *self)
{
  static const PlJobKind kind = {N_ ("Running every method…"), N_ ("Could Not Compare"),
                                 pl_scored_plans_compare, keep_methods, pl_scored_plans_unref};

  pl_runner_start (self->runner, &kind, self,
                   pl_scored_plans_new (pl_document_get_project (self->document)));
}

void
pl_compare_page_run_trade_off (PlComparePage *self)
{
  static const PlJobKind kind = {N_ ("Trading delay for band…"), N_ ("Could Not Compare"),
                                 pl_scored_plans_trade_off, keep_trade_off, pl_scored_plans_unref};

  pl_runner_start (self->runner, &kind, self,
                   pl_scored_plans_new (pl_document_get_project (self->document)));
}

PlComparePage *
pl_compare_page_new (PlDocument *document, PlRunner *runner, PlDiagramArea *main_diagram)
{
  PlComparePage *self = g_object_new (PL_TYPE_COMPARE_PAGE, NULL);

  self->document = document;
  self->runner = runner;
  pl_diagram_area_follow (self->area, main_diagram);
  pl_watch_document (document, self, G_CALLBACK (refresh));
  return self;
}

static void
pl_compare_page_finalize (GObject *object)
{
  g_clear_pointer (&PL_COMPARE_PAGE (object)->methods, pl_scored_plans_unref);
  g_clear_pointer (&PL_COMPARE_PAGE (object)->trade_off, pl_scored_plans_unref);
  G_OBJECT_CLASS (pl_compare_page_parent_class)->finalize (object);
}

static void
pl_compare_page_class_init (PlComparePageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (PL_TYPE_DIAGRAM_AREA);
  g_type_ensure (PL_TYPE_TABLE_WIDGET);
  g_type_ensure (PL_TYPE_CURVE_VIEW);
  G_OBJECT_CLASS (klass)->finalize = pl_compare_page_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               PL_RESOURCE ("compare/compare-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlComparePage, table);
  gtk_widget_class_bind_template_child (widget_class, PlComparePage, invitation);
  gtk_widget_class_bind_template_child (widget_class, PlComparePage, note);
  gtk_widget_class_bind_template_child (widget_class, PlComparePage, curve);
  gtk_widget_class_bind_template_child (widget_class, PlComparePage, title);
  gtk_widget_class_bind_template_child (widget_class, PlComparePage, remarks);
  gtk_widget_class_bind_template_child (widget_class, PlComparePage, adopt_button);
  gtk_widget_class_bind_template_child (widget_class, PlComparePage, area);
  gtk_widget_class_bind_template_callback (widget_class, on_row_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_point_picked);
  gtk_widget_class_bind_template_callback (widget_class, adopt);
}

static void
pl_compare_page_init (PlComparePage *self)
{
  self->chosen_method = self->chosen_point = PL_NONE;
  gtk_widget_init_template (GTK_WIDGET (self));
}
