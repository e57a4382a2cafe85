#include "app/dialogs/search-rows.h"

#include "app/widgets/support.h"
#include "model/network/route-list.h"
#include "model/street/routes.h"
#include "optimize/optimize.h"
#include "optimize/range.h"

#include <glib/gi18n-lib.h>

/* In the order of the list. */
static const struct {
  PlMethod method;
  const char *summary;
} methods[PL_N_METHODS] = {
    {PL_METHOD_AUTO, N_ ("The usual choice. Starts from KS-SIGNAL, then seeks the least delay and "
                         "stops for all traffic")},
    {PL_METHOD_KS, N_ ("Least waiting on red along the arterial, proved optimal")},
    {PL_METHOD_MAXBAND, N_ ("The widest two-way band")},
    {PL_METHOD_MULTIBAND, N_ ("A band for each link, weighted by its traffic")},
    {PL_METHOD_HILL_CLIMB, N_ ("Offsets and splits in small steps, in a fixed phase order")},
    {PL_METHOD_BAND_HILL_CLIMB, N_ ("The widest band, then small steps")},
    {PL_METHOD_KS_PRINTED,
     N_ ("Only to repeat the study: its final model, which may find no plan")},
    {PL_METHOD_KS_ORIGINAL, N_ ("Only to repeat the study: its first model, which is slow")},
};

/* Those before the study's two forms. */
#define N_USUAL_METHODS (PL_N_METHODS - 2)

typedef struct {
  PlDocument *document;
  gboolean busy;
  PlSettings settings; /* for which the range was found */
  PlCycleRange range;
  GObject *method, *study_forms, *bands, *cycles, *cycle_min, *cycle_max;
} Rows;

static guint
find_position (PlMethod method)
{
  guint position = 0;

  while (methods[position].method != method)
    position++;
  return position;
}

static char *
describe_method (const PlProject *project, guint position)
{
  const char *summary = _ (methods[position].summary);

  if (pl_project_is_one_street (project))
    return g_strdup (summary);
  g_autofree char *scope =
      pl_method_knows_networks (methods[position].method)
          ? g_strdup (_ ("Times the whole network"))
          : g_strdup_printf (_ ("Times only “%s”, with the rest held"),
                             pl_route_title (project, pl_project_arterial (project)));
  return g_strjoin ("\n", summary, scope, NULL);
}

static void
show_method (Rows *rows, const PlProject *project)
{
  PlMethod method = project->settings.method;
  guint position = find_position (method);
  const char *titles[PL_N_METHODS + 1] = {NULL};
  g_autofree char *description = describe_method (project, position);
  g_autofree char *markup = g_markup_escape_text (description, -1);
  gboolean with_study = FALSE;

  if (position >= N_USUAL_METHODS)
    g_object_set (rows->study_forms, "active", TRUE, NULL);
  g_object_set (rows->study_forms, "sensitive", position < N_USUAL_METHODS, NULL);
  g_object_get (rows->study_forms, "active", &with_study, NULL);
  for (int i = 0; i < (with_study ? PL_N_METHODS : N_USUAL_METHODS); i++)
    titles[i] = pl_method_title (methods[i].method);
  pl_string_list_assign (GTK_STRING_LIST (adw_combo_row_get_model (ADW_COMBO_ROW (rows->method))),
                         titles);
  g_object_set (rows->method, "selected", position, "subtitle", markup, NULL);
  gtk_widget_set_sensitive (GTK_WIDGET (rows->bands), method == PL_METHOD_MAXBAND ||
                                                          method == PL_METHOD_MULTIBAND ||
                                                          method == PL_METHOD_BAND_HILL_CLIMB);
}

static gboolean
has_locked_cycle (const PlPlan *plan)
{
  for (int controller = 0; controller < pl_plan_n_controllers (plan); controller++)
    if (pl_plan_timing (plan, controller)->locks & PL_KEEP_CYCLE &&
        !pl_plan_timing (plan, controller)->uncoordinated)
      return TRUE;
  return FALSE;
}

static gboolean
ask_same_range (const PlSettings *a, const PlSettings *b)
{
  return a->cycle_min == b->cycle_min && a->cycle_max == b->cycle_max &&
         a->cycle_step == b->cycle_step && a->widen_cycles == b->widen_cycles &&
         a->method == b->method && a->keep == b->keep;
}

static void
show_range (Rows *rows, const PlProject *project)
{
  const PlSettings *settings = &project->settings;
  const char *remark = NULL;

  if (!ask_same_range (&rows->settings, settings))
    rows->range = pl_cycle_range_to_search (project);
  rows->settings = *settings;
  if (has_locked_cycle (pl_project_current_plan (project)))
    remark = _ ("Where a signal’s cycle is locked, only that cycle is tried");
  else if (rows->range.least != settings->cycle_min || rows->range.most != settings->cycle_max)
    remark = _ ("Widened to reach the plan’s cycle, and the shortest that the signals can run");
  g_object_set (rows->cycles, "description", remark, NULL);
  g_object_set (rows->cycle_min, "value", pl_time_seconds (rows->range.least), NULL);
  g_object_set (rows->cycle_max, "value", pl_time_seconds (rows->range.most), NULL);
}

static void
show (GObject *dialog)
{
  Rows *rows = g_object_get_data (dialog, "search-rows");

  if (rows->busy)
    return;
  rows->busy = TRUE;
  show_method (rows, pl_document_get_project (rows->document));
  show_range (rows, pl_document_get_project (rows->document));
  rows->busy = FALSE;
}

static void
on_method_chosen (AdwComboRow *row, GParamSpec *unused, GObject *dialog)
{
  Rows *rows = g_object_get_data (dialog, "search-rows");
  guint position = adw_combo_row_get_selected (row);

  if (rows->busy || position >= PL_N_METHODS ||
      methods[position].method == pl_document_get_project (rows->document)->settings.method)
    return;
  PlProject *project = pl_document_edit (rows->document);
  project->settings.method = methods[position].method;
  pl_document_commit_merged (rows->document, project, "method");
}

/* Both ends as they are shown become the user's own. */
static void
on_range_typed (GObject *row, GParamSpec *unused, GObject *dialog)
{
  Rows *rows = g_object_get_data (dialog, "search-rows");
  gboolean is_least = row == rows->cycle_min;
  double seconds = 0;

  g_object_get (row, "value", &seconds, NULL);
  PlTime cycle = pl_time_from_seconds (seconds);
  if (rows->busy || cycle == (is_least ? rows->range.least : rows->range.most))
    return;
  PlProject *project = pl_document_edit (rows->document);
  project->settings.widen_cycles = FALSE;
  project->settings.cycle_min = is_least ? cycle : MIN (rows->range.least, cycle);
  project->settings.cycle_max = is_least ? MAX (rows->range.most, cycle) : cycle;
  pl_document_commit_merged (rows->document, project, is_least ? "cycle_min" : "cycle_max");
}

static void
show_in_list (GtkListItemFactory *factory, GtkListItem *item, gpointer unused)
{
  guint position = gtk_list_item_get_position (item);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 2);

  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_LABEL, "label", pl_method_title (methods[position].method),
                                "xalign", 0.0, NULL));
  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_LABEL, "label", _ (methods[position].summary), "xalign",
                                0.0, "wrap", TRUE, "width-chars", 52, "max-width-chars", 52,
                                "css-classes", (const char *[]){"dim-label", "caption", NULL},
                                NULL));
  gtk_list_item_set_child (item, box);
}

static void
free_rows (gpointer data)
{
  g_object_unref (((Rows *) data)->document);
  g_free (data);
}

void
pl_search_rows_bind (PlDocument *document, GtkBuilder *builder)
{
  GObject *dialog = gtk_builder_get_object (builder, "dialog");
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
  Rows *rows = g_new (Rows, 1);

  *rows = (Rows){.document = g_object_ref (document),
                 .method = gtk_builder_get_object (builder, "method"),
                 .study_forms = gtk_builder_get_object (builder, "study_forms"),
                 .bands = gtk_builder_get_object (builder, "bands"),
                 .cycles = gtk_builder_get_object (builder, "cycles"),
                 .cycle_min = gtk_builder_get_object (builder, "cycle_min"),
                 .cycle_max = gtk_builder_get_object (builder, "cycle_max")};
  g_object_set_data_full (dialog, "search-rows", rows, free_rows);
  g_signal_connect (factory, "bind", G_CALLBACK (show_in_list), NULL);
  adw_combo_row_set_list_factory (ADW_COMBO_ROW (rows->method), factory);
  show (dialog);
  g_signal_connect_object (document, "changed", G_CALLBACK (show), dialog, G_CONNECT_SWAPPED);
  g_signal_connect_object (rows->study_forms, "notify::active", G_CALLBACK (show), dialog,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (rows->method, "notify::selected", G_CALLBACK (on_method_chosen), dialog,
                           0);
  g_signal_connect_object (rows->cycle_min, "notify::value", G_CALLBACK (on_range_typed), dialog,
                           0);
  g_signal_connect_object (rows->cycle_max, "notify::value", G_CALLBACK (on_range_typed), dialog,
                           0);
}
