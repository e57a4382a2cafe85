/* Typing a controller's timing as its A ring and B ring. */
#include "app/handover/handover.h"

#include "app/widgets/support.h"
#include "edit/cells/typed-rings.h"
#include "model/network/listing.h"
#include "render/canvas/phase-icon.h"
#include "render/canvas/wording.h"
#include "render/sheets/cabinet.h"

#include <glib/gi18n-lib.h>

#define ICON_SIZE 44

/* The rows of the grid that each ring has. */
enum { ICON, TIME, YELLOW, ALL_RED, N_ROWS };

#define PL_TYPE_RING_TIMING (pl_ring_timing_get_type ())
G_DECLARE_FINAL_TYPE (PlRingTiming, pl_ring_timing, PL, RING_TIMING, AdwWindow)

struct _PlRingTiming {
  AdwWindow parent_instance;
  PlDocument *document;
  GArray *signals; /* int: the first of each controller */
  guint place;     /* among those */
  PlTypedRings rings;
  gboolean loading;
  gboolean committing;
  gboolean typed; /* something is not yet in the plan */
  GtkWidget *entries[PL_FORM_RINGS][N_ROWS][PL_FORM_STEPS];
  GtkDropDown *signal, *plan, *main_phase;
  GtkStringList *signal_names, *plan_names, *main_phases;
  GtkEditable *cycle, *offset;
  GtkWidget *form;
  GtkGrid *grid;
  GtkLabel *status;
};

G_DEFINE_FINAL_TYPE (PlRingTiming, pl_ring_timing, ADW_TYPE_WINDOW)

static int
controller_of (PlRingTiming *self)
{
  return pl_project_signal (pl_document_get_project (self->document),
                            g_array_index (self->signals, int, self->place))
      ->controller;
}

static const PlPhasing *
phasing_of (PlRingTiming *self)
{
  return pl_plan_phasing (pl_document_get_plan (self->document), controller_of (self));
}

static void
show_status (PlRingTiming *self, const char *text, gboolean is_error)
{
  gtk_label_set_text (self->status, text);
  pl_widget_set_class (self->status, "error", is_error);
}

static PlTime *
value_of (PlTypedRings *rings, int ring, int row, int step)
{
  if (row == TIME)
    return &rings->form.times[ring][step];
  return &(row == YELLOW ? rings->yellows : rings->all_reds)[rings->form.phases[ring][step]];
}

/* Keeps the first error. */
static void
read_time (gpointer entry, PlTime *time, GError **error)
{
  g_autofree char *text = g_strstrip (g_strdup (gtk_editable_get_text (entry)));

  pl_widget_set_class (entry, "error", !pl_time_parse (text, time, *error ? NULL : error));
}

/* After "as it is", the main phases are listed by step: in both rings, and in each. */
static void
read_entries (PlRingTiming *self, GError **error)
{
  PlTypedRings *rings = &self->rings;
  int choice = (int) gtk_drop_down_get_selected (self->main_phase) - 1;

  read_time (self->cycle, &rings->typed.timing.cycle, error);
  rings->typed.offset = 0;
  rings->typed.timing.uncoordinated = !*gtk_editable_get_text (self->offset);
  if (!rings->typed.timing.uncoordinated)
    read_time (self->offset, &rings->typed.offset, error);
  rings->main_step =
      choice < 0 ? (PlMainStep){PL_NONE, PL_NONE}
                 : (PlMainStep){choice % rings->form.n_steps, choice / rings->form.n_steps - 1};
  for (int ring = 0; ring < PL_FORM_RINGS; ring++)
    for (int row = TIME; row < N_ROWS; row++)
      for (int step = 0; step < rings->form.n_steps; step++)
        if (self->entries[ring][row][step])
          read_time (self->entries[ring][row][step], value_of (rings, ring, row, step), error);
}

/* The project with what is typed, or NULL. Either way the status tells. */
static PlProject *
try_typed (PlRingTiming *self)
{
  g_autoptr (PlProject) project = pl_document_edit (self->document);
  g_autoptr (GError) error = NULL;
  int controller = controller_of (self);

  read_entries (self, &error);
  if (error ||
      (self->typed && !pl_edit_apply_typed_rings (project, controller, &self->rings, &error))) {
    show_status (self, error->message, TRUE);
    return NULL;
  }
  const PlPlan *plan = pl_project_current_plan (project);
  const PlTiming *timing = pl_plan_timing (plan, controller);
  g_autofree char *reference =
      pl_main_phase_text (&self->rings.form, pl_plan_phasing (plan, controller), timing);
  g_autofree char *offset =
      g_strdup_printf (_ ("Main phase: %s. Offset counts from: %s."), reference,
                       pl_offset_origin_text (project, plan, controller));
  g_autofree char *text = g_strdup_printf (
      "%s %s",
      self->typed ? _ ("The rings add up. Press Apply to keep them.")
                  : _ ("This is what the plan holds."),
      timing->uncoordinated ? _ ("Without an offset, the signal runs free.") : offset);
  show_status (self, text, FALSE);
  return g_steal_pointer (&project);
}

static void
update_status (PlRingTiming *self)
{
  PlProject *tried = try_typed (self);

  g_clear_pointer (&tried, pl_project_unref);
}

static void
on_typed (PlRingTiming *self)
{
  if (self->loading)
    return;
  self->typed = TRUE;
  update_status (self);
}

typedef struct {
  PlRingTiming *self;
  int ring, step;
} Place;

static Place *
place_new (PlRingTiming *self, int ring, int step)
{
  return g_memdup2 (&(Place){self, ring, step}, sizeof (Place));
}

static void
draw_icon (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  const Place *place = data;
  const PlProject *project = pl_document_get_project (place->self->document);
  g_autoptr (GArray) stations = pl_controller_list_stations (project, controller_of (place->self));

  pl_controller_icon_draw (cr, (PlRect){0, 0, width, height}, project,
                           pl_project_current_plan (project), stations,
                           place->self->rings.form.phases[place->ring][place->step],
                           pl_widget_theme (GTK_WIDGET (area)).ink);
}

static void fill_grid (PlRingTiming *self);

static void
on_swap (GtkButton *button, const Place *data)
{
  Place place = *data;
  PlRingTiming *self = place.self;
  g_autoptr (GError) error = NULL;

  read_entries (self, &error);
  pl_typed_rings_swap (&self->rings, phasing_of (self), place.ring, place.step);
  fill_grid (self);
  on_typed (self);
  gtk_widget_grab_focus (
      gtk_grid_get_child_at (self->grid, 2 * place.step + 2, 1 + place.ring * N_ROWS));
}

static void
add_icon (PlRingTiming *self, int ring, int step)
{
  GtkWidget *box =
      g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "margin-top", 8, NULL);
  GtkWidget *area = g_object_new (GTK_TYPE_DRAWING_AREA, "content-height", ICON_SIZE, NULL);
  g_autofree char *name = pl_phases_text (PL_PHASE_BIT (self->rings.form.phases[ring][step]));

  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (area), draw_icon, place_new (self, ring, step),
                                  g_free);
  pl_widget_follow_theme (area);
  gtk_box_append (GTK_BOX (box), area);
  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_LABEL, "label", name, "css-classes",
                                (const char *[]){"caption", "dim-label", NULL}, NULL));
  gtk_grid_attach (self->grid, box, 2 * step + 1, 1 + ring * N_ROWS, 1, 1);
  if (!pl_typed_rings_can_swap (&self->rings, phasing_of (self), ring, step))
    return;
  g_autofree char *tooltip = g_strdup_printf (_ ("Swap phases %d and %d of the %s"), step + 1,
                                              step + 2, pl_ring_form_ring_title (ring));
  GtkWidget *button = pl_icon_button_new ("object-flip-horizontal-symbolic", tooltip);
  g_signal_connect_data (button, "clicked", G_CALLBACK (on_swap), place_new (self, ring, step),
                         (GClosureNotify) (GCallback) g_free, 0);
  gtk_grid_attach (self->grid, button, 2 * step + 2, 1 + ring * N_ROWS, 1, 1);
}

static void
add_entry (PlRingTiming *self, int ring, int row, int step, const char *title)
{
  const PlRingForm *form = &self->rings.form;
  g_autofree char *phase = pl_step_title (step, ring);
  g_autofree char *name = g_strdup_printf ("%s: %s", phase, title);

  self->entries[ring][row][step] = NULL;
  /* A phase has one clearance, which is typed where it ends, and in the A ring if it is in both. */
  if (row != TIME && (pl_ring_form_runs_on (form, ring, step) ||
                      (ring > 0 && form->phases[0][step] == form->phases[1][step])))
    return;
  GtkWidget *entry = g_object_new (
      GTK_TYPE_ENTRY, "text", pl_time_text (*value_of (&self->rings, ring, row, step)).text,
      "width-chars", 5, "max-width-chars", 5, "xalign", 0.5, "activates-default", TRUE, NULL);
  pl_widget_set_name_for_readers (entry, name);
  pl_widget_set_class (entry, "heading", row == TIME);
  g_signal_connect_swapped (entry, "changed", G_CALLBACK (on_typed), self);
  gtk_grid_attach (self->grid, entry, 2 * step + 1, 1 + ring * N_ROWS + row, 1, 1);
  self->entries[ring][row][step] = entry;
}

static void
add_label (PlRingTiming *self, const char *text, int column, int row, gboolean bold)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", column ? 0.5 : 0.0,
                                   "margin-end", column ? 0 : 8, NULL);

  pl_widget_set_class (label, "heading", bold);
  gtk_grid_attach (self->grid, label, column, row, 1, 1);
}

static void
fill_grid (PlRingTiming *self)
{
  const char *const titles[N_ROWS] = {NULL, _ ("Split (s)"), _ ("Yellow (s)"), _ ("All-red (s)")};
  int n_steps = self->rings.form.n_steps;

  if (gtk_widget_get_focus_child (GTK_WIDGET (self->grid)))
    gtk_window_set_focus (GTK_WINDOW (self), NULL);
  for (GtkWidget *child; (child = gtk_widget_get_first_child (GTK_WIDGET (self->grid)));)
    gtk_grid_remove (self->grid, child);
  for (int step = 0; step < n_steps; step++) {
    g_autofree char *title = pl_step_title (step, PL_NONE);
    add_label (self, title, 2 * step + 1, 0, TRUE);
    gtk_grid_attach (self->grid, g_object_new (GTK_TYPE_BOX, "width-request", 34, NULL),
                     2 * step + 2, 0, 1, 1);
  }
  for (int ring = 0; ring < PL_FORM_RINGS; ring++)
    for (int row = 0; row < N_ROWS; row++) {
      add_label (self, row == ICON ? pl_ring_form_ring_title (ring) : titles[row], 0,
                 1 + ring * N_ROWS + row, row == ICON);
      for (int step = 0; step < n_steps; step++)
        if (row == ICON)
          add_icon (self, ring, step);
        else
          add_entry (self, ring, row, step, titles[row]);
    }
}

static void
list_main_phases (PlRingTiming *self)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);

  g_ptr_array_add (names, g_strdup (_ ("As it is")));
  for (int ring = PL_NONE; ring < PL_FORM_RINGS; ring++)
    for (int step = 0; step < self->rings.form.n_steps; step++)
      g_ptr_array_add (names, pl_step_title (step, ring));
  g_ptr_array_add (names, NULL);
  pl_string_list_assign (self->main_phases, (const char *const *) names->pdata);
  gtk_drop_down_set_selected (self->main_phase, 0);
}

static void
load (PlRingTiming *self)
{
  const PlProject *project = pl_document_get_project (self->document);
  const PlTypedTiming *typed = &self->rings.typed;
  g_autoptr (GError) error = NULL;
  gboolean fits = pl_typed_rings_read (project, controller_of (self), &self->rings, &error);

  self->loading = TRUE;
  self->typed = FALSE;
  self->rings.form.n_steps *= fits;
  gtk_drop_down_set_selected (self->signal, self->place);
  gtk_drop_down_set_selected (self->plan, project->current_plan);
  gtk_editable_set_text (self->cycle, pl_time_text (typed->timing.cycle).text);
  gtk_editable_set_text (self->offset,
                         typed->timing.uncoordinated ? "" : pl_time_text (typed->offset).text);
  list_main_phases (self);
  fill_grid (self);
  gtk_widget_set_sensitive (self->form, fits);
  self->loading = FALSE;
  if (fits)
    update_status (self);
  else
    show_status (self, error->message, TRUE);
}

/* Whether nothing typed is left over. */
static gboolean
commit (PlRingTiming *self)
{
  PlProject *project = self->typed ? try_typed (self) : NULL;

  self->committing = TRUE;
  if (project)
    pl_document_commit (self->document, project);
  self->committing = FALSE;
  return project || !self->typed;
}

static void
on_apply (PlRingTiming *self)
{
  if (!commit (self))
    return;
  load (self);
  gtk_widget_grab_focus (GTK_WIDGET (self->signal));
}

/* What is typed goes into the plan first, and holds the choice back if it cannot. */
static void
on_chosen (PlRingTiming *self)
{
  guint place = gtk_drop_down_get_selected (self->signal);
  int plan = (int) gtk_drop_down_get_selected (self->plan);

  if (self->loading)
    return;
  if (commit (self)) {
    self->place = place;
    self->committing = TRUE;
    pl_document_choose_plan (self->document, plan);
    self->committing = FALSE;
    load (self);
    return;
  }
  self->loading = TRUE;
  gtk_drop_down_set_selected (self->signal, self->place);
  gtk_drop_down_set_selected (self->plan, pl_document_get_project (self->document)->current_plan);
  self->loading = FALSE;
}

/* A script or a finished job has changed the project underneath. */
static void
on_document_changed (PlRingTiming *self)
{
  if (!self->committing)
    gtk_window_destroy (GTK_WINDOW (self));
}

void
pl_command_ring_timing (PlWorkbench *bench, const char *unused)
{
  PlRingTiming *self = g_object_new (PL_TYPE_RING_TIMING, NULL);
  const PlProject *project = pl_document_get_project (bench->document);
  int selected = pl_first_sharer (project, pl_document_get_selected (bench->document));

  self->document = bench->document;
  self->signals = pl_project_list_first_sharers (project);
  self->loading = TRUE;
  for (guint i = 0; i < self->signals->len; i++) {
    int signal = g_array_index (self->signals, int, i);
    gtk_string_list_append (self->signal_names, pl_signal_title (project, signal));
    self->place = signal == selected ? i : self->place;
  }
  for (int index = 0; index < (int) project->plans->len; index++) {
    const PlPlan *plan = pl_project_plan (project, index);
    g_autofree char *name =
        g_strdup_printf ("%s · %s", pl_project_period (project, plan->period)->name, plan->name);
    gtk_string_list_append (self->plan_names, name);
  }
  load (self);
  g_signal_connect_object (self->document, "changed", G_CALLBACK (on_document_changed), self,
                           G_CONNECT_SWAPPED);
  pl_dialog_present (self, bench->window);
  gtk_widget_grab_focus (GTK_WIDGET (self->cycle));
}

static void
pl_ring_timing_finalize (GObject *object)
{
  g_array_unref (PL_RING_TIMING (object)->signals);
  G_OBJECT_CLASS (pl_ring_timing_parent_class)->finalize (object);
}

static void
pl_ring_timing_class_init (PlRingTimingClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = pl_ring_timing_finalize;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_DIALOG);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               PL_RESOURCE ("handover/ring-timing.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlRingTiming, signal);
  gtk_widget_class_bind_template_child (widget_class, PlRingTiming, plan);
  gtk_widget_class_bind_template_child (widget_class, PlRingTiming, main_phase);
  gtk_widget_class_bind_template_child (widget_class, PlRingTiming, signal_names);
  gtk_widget_class_bind_template_child (widget_class, PlRingTiming, plan_names);
  gtk_widget_class_bind_template_child (widget_class, PlRingTiming, main_phases);
  gtk_widget_class_bind_template_child (widget_class, PlRingTiming, cycle);
  gtk_widget_class_bind_template_child (widget_class, PlRingTiming, offset);
  gtk_widget_class_bind_template_child (widget_class, PlRingTiming, form);
  gtk_widget_class_bind_template_child (widget_class, PlRingTiming, grid);
  gtk_widget_class_bind_template_child (widget_class, PlRingTiming, status);
  gtk_widget_class_bind_template_callback (widget_class, on_typed);
  gtk_widget_class_bind_template_callback (widget_class, on_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_apply);
}

static void
pl_ring_timing_init (PlRingTiming *self)
{
  self->loading = TRUE;
  gtk_widget_init_template (GTK_WIDGET (self));
}
