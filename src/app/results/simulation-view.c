#include "app/results/simulation-view.h"

#include "app/document/watch.h"
#include "app/widgets/rows.h"
#include "app/widgets/support.h"
#include "app/widgets/table-card.h"
#include "base/error.h"
#include "edit/plans.h"
#include "render/tables/simulation-table.h"

#include <glib/gi18n-lib.h>

struct _PlSimulationView {
  AdwBin parent_instance;
  PlDocument *document;
  PlRunner *runner;
  PlProject *simulated; /* the snapshot that the tables are about */
  PlPlan *before;       /* that ran beside its current plan, or NULL */
  GObject *seeds;
  GObject *minutes;
  GObject *traffic;
  GtkLabel *advice;
  GPtrArray *tables; /* PlTable */
  GtkWidget *cards;
  PlTableCard *trips, *routes, *zones;
};

G_DEFINE_FINAL_TYPE (PlSimulationView, pl_simulation_view, ADW_TYPE_BIN)

typedef struct {
  PlProject *project;
  PlPlan *before;
  PlSimRequest request;
  char *folder; /* to export to; NULL to run */
  GArray *outcomes;
  GPtrArray *warnings;
} Simulation;

static void
free_simulation (gpointer data)
{
  Simulation *simulation = data;

  pl_project_unref (simulation->project);
  pl_plan_unref (simulation->before);
  g_clear_pointer (&simulation->outcomes, g_array_unref);
  g_ptr_array_unref (simulation->warnings);
  g_free (simulation->folder);
  g_free (simulation);
}

static gboolean
work (gpointer data, const PlRequest *hooks, GError **error)
{
  Simulation *simulation = data;
  const PlPlan *plans[] = {simulation->before, pl_project_current_plan (simulation->project)};
  int first = simulation->before ? 0 : 1;

  simulation->request.cancellable = hooks->cancellable;
  simulation->request.progress = hooks->progress;
  simulation->request.user_data = hooks->user_data;
  if (simulation->folder)
    return pl_sim_write_scenario (simulation->project, plans + first, 2 - first,
                                  &simulation->request, simulation->folder, error);
  simulation->outcomes =
      pl_simulate (simulation->project, plans + first, 2 - first, &simulation->request, error);
  if (simulation->outcomes)
    pl_sim_warn (simulation->project, plans + first, 2 - first, simulation->warnings);
  return simulation->outcomes != NULL;
}

/* A plan that was set beside the current one may be renamed, but must still be there. */
static gboolean
still_holds (PlSimulationView *self, const PlProject *project)
{
  gboolean has_before = !self->before;

  for (int index = 0; !has_before && index < (int) project->plans->len; index++)
    has_before = pl_plans_match (self->before, pl_project_plan (project, index));
  return has_before && self->simulated && pl_projects_share_street (self->simulated, project) &&
         pl_plans_match (pl_project_current_plan (self->simulated),
                         pl_project_current_plan (project));
}

static void
refresh (PlSimulationView *self)
{
  const PlProject *project = pl_document_get_project (self->document);
  g_autoptr (GError) error = NULL;

  gtk_widget_set_visible (GTK_WIDGET (self->advice), !pl_sim_check_installed (&error));
  gtk_label_set_text (self->advice, error ? error->message : "");
  gtk_widget_set_visible (self->cards, still_holds (self, project));
}

GPtrArray *
pl_simulation_view_get_tables (PlSimulationView *self)
{
  return still_holds (self, pl_document_get_project (self->document)) ? self->tables : NULL;
}

static void
show_tables (PlSimulationView *self)
{
  PlTableCard *const cards[] = {self->trips, self->routes, self->zones};

  for (guint i = 0; i < G_N_ELEMENTS (cards); i++)
    pl_table_card_show (cards[i],
                        i < self->tables->len ? pl_table_copy (self->tables->pdata[i]) : NULL);
}

static void
finish (gpointer owner, gpointer data)
{
  PlSimulationView *self = owner;
  Simulation *simulation = data;

  g_clear_pointer (&self->simulated, pl_project_unref);
  self->simulated = pl_project_ref (simulation->project);
  pl_plan_unref (self->before);
  self->before = g_steal_pointer (&simulation->before);
  g_clear_pointer (&self->tables, g_ptr_array_unref);
  self->tables =
      pl_tables_of_simulation (simulation->project, simulation->outcomes, simulation->warnings);
  show_tables (self);
  refresh (self);
  if (!gtk_widget_get_visible (self->cards))
    pl_document_say (self->document, _ ("The plan changed during the simulation; run it again"));
  else if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    pl_document_say (self->document, _ ("The simulation is done; see the Results page"));
}

static PlSimRequest
read_request (PlSimulationView *self)
{
  PlSimRequest request = pl_sim_request_default ();
  double seeds, minutes, percent;

  g_object_get (self->seeds, "value", &seeds, NULL);
  g_object_get (self->minutes, "value", &minutes, NULL);
  g_object_get (self->traffic, "value", &percent, NULL);
  request.seeds = (int) seeds;
  request.duration_s = minutes * 60;
  request.scale = percent / 100;
  return request;
}

static void
start (PlSimulationView *self, const PlJobKind *kind, const PlPlan *before, const char *folder)
{
  Simulation *simulation = g_new0 (Simulation, 1);

  simulation->project = pl_project_ref (pl_document_get_project (self->document));
  simulation->before = before ? pl_plan_copy (before) : NULL;
  simulation->request = read_request (self);
  simulation->folder = g_strdup (folder);
  simulation->warnings = pl_warnings_new ();
  pl_runner_start (self->runner, kind, self, simulation);
}

void
pl_simulation_view_run (PlSimulationView *self, const PlPlan *before)
{
  static const PlJobKind kind = {N_ ("Simulating…"), N_ ("Could Not Simulate"), work, finish,
                                 free_simulation};

  start (self, &kind, before, NULL);
}

static void
announce_export (gpointer owner, gpointer data)
{
  g_autofree char *name = g_filename_display_basename (((Simulation *) data)->folder);

  pl_document_say (PL_SIMULATION_VIEW (owner)->document, _ ("Exported “%s”"), name);
}

void
pl_simulation_view_export (PlSimulationView *self, const PlPlan *before, const char *folder)
{
  static const PlJobKind kind = {N_ ("Writing the scenario…"), N_ ("Could Not Export"), work,
                                 announce_export, free_simulation};

  start (self, &kind, before, folder);
}

PlSimulationView *
pl_simulation_view_new (PlDocument *document, PlRunner *runner)
{
  PlSimulationView *self = g_object_new (PL_TYPE_SIMULATION_VIEW, NULL);

  self->document = document;
  self->runner = runner;
  pl_watch_document (document, self, G_CALLBACK (refresh));
  return self;
}

static void
pl_simulation_view_finalize (GObject *object)
{
  g_clear_pointer (&PL_SIMULATION_VIEW (object)->simulated, pl_project_unref);
  g_clear_pointer (&PL_SIMULATION_VIEW (object)->tables, g_ptr_array_unref);
  pl_plan_unref (PL_SIMULATION_VIEW (object)->before);
  G_OBJECT_CLASS (pl_simulation_view_parent_class)->finalize (object);
}

static void
pl_simulation_view_class_init (PlSimulationViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (PL_TYPE_SPIN_ROW);
  g_type_ensure (PL_TYPE_TABLE_CARD);
  G_OBJECT_CLASS (klass)->finalize = pl_simulation_view_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               PL_RESOURCE ("results/simulation-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlSimulationView, seeds);
  gtk_widget_class_bind_template_child (widget_class, PlSimulationView, minutes);
  gtk_widget_class_bind_template_child (widget_class, PlSimulationView, traffic);
  gtk_widget_class_bind_template_child (widget_class, PlSimulationView, advice);
  gtk_widget_class_bind_template_child (widget_class, PlSimulationView, cards);
  gtk_widget_class_bind_template_child (widget_class, PlSimulationView, trips);
  gtk_widget_class_bind_template_child (widget_class, PlSimulationView, routes);
  gtk_widget_class_bind_template_child (widget_class, PlSimulationView, zones);
}

static void
pl_simulation_view_init (PlSimulationView *self)
{
  PlSimRequest usual = pl_sim_request_default ();

  gtk_widget_init_template (GTK_WIDGET (self));
  g_object_set (self->seeds, "value", (double) usual.seeds, NULL);
  g_object_set (self->minutes, "value", usual.duration_s / 60, NULL);
  g_object_set (self->traffic, "value", usual.scale * 100, NULL);
}
