#include "app/cells/cell-store.h"

#include "app/document/watch.h"
#include "edit/plans.h"
#include "model/network/listing.h"

#include <glib/gi18n-lib.h>

struct _PlCellStore {
  GObject parent_instance;
  PlDocument *document;
  guint generation;
  PlPendingTimings *pending;
  gboolean settling;
};

G_DEFINE_FINAL_TYPE (PlCellStore, pl_cell_store, G_TYPE_OBJECT)

static guint pending_changed;

static void
on_document_changed (PlCellStore *self)
{
  if (self->generation != pl_document_get_generation (self->document))
    g_array_set_size (self->pending, 0);
  self->generation = pl_document_get_generation (self->document);
  pl_pending_drop_lapsed (self->pending, pl_document_get_project (self->document));
}

static void
on_flush (PlCellStore *self)
{
  g_autofree char *error = pl_cell_store_dup_pending_error (self);

  if (error && !self->settling)
    pl_document_say (self->document, _ ("A timing that does not add up is left out. %s"), error);
}

PlCellStore *
pl_cell_store_of (PlDocument *document)
{
  PlCellStore *self = g_object_get_data (G_OBJECT (document), "pl-cell-store");

  if (self)
    return self;
  self = g_object_new (PL_TYPE_CELL_STORE, NULL);
  self->document = document;
  self->generation = pl_document_get_generation (document);
  g_object_set_data_full (G_OBJECT (document), "pl-cell-store", self, g_object_unref);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (on_document_changed), self);
  g_signal_connect_data (document, "flush", G_CALLBACK (on_flush), self, NULL,
                         G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  return self;
}

void
pl_cell_store_settle (PlCellStore *self)
{
  self->settling = TRUE;
  pl_document_flush (self->document);
  self->settling = FALSE;
}

const PlPendingTimings *
pl_cell_store_get_pending (PlCellStore *self)
{
  return self->pending;
}

PlCellValue
pl_cell_store_read (PlCellStore *self, PlInputCell cell)
{
  return pl_cell_read (pl_document_get_project (self->document), self->pending, cell);
}

/* In all that an editor can change. */
static gboolean
same_street (const PlProject *a, const PlProject *b)
{
  gboolean same = pl_projects_share_street (a, b);

  for (int plan = 0; same && plan < (int) a->plans->len; plan++)
    same = pl_plans_match (pl_project_plan (a, plan), pl_project_plan (b, plan));
  return same;
}

/* A change of phases or lanes reaches plans that are out of sight, and the one in the street. */
static void
warn_of_new_splits (PlDocument *document, const PlProject *after)
{
  const PlProject *before = pl_document_get_project (document);
  g_autoptr (GArray) stations = pl_project_list_stations (after);

  for (guint i = 0; i < stations->len; i++) {
    int signal = g_array_index (stations, PlStation, i).signal;
    g_autoptr (GString) names = g_string_new (NULL);
    gboolean unforeseen = FALSE;
    for (int index = 0; index < (int) after->plans->len; index++) {
      const PlPlan *plan = pl_project_plan (after, index);
      if (!pl_splits_differ (before, after, index, signal))
        continue;
      unforeseen |= plan->existing || index != after->current_plan;
      g_string_append_printf (names, "%s%s", names->len ? ", " : "", plan->name);
    }
    if (unforeseen) {
      /* Translators: a signal, and a list of plans. */
      pl_document_say (document, _ ("This changed the splits of %s in: %s. Ctrl+Z takes it back."),
                       pl_project_signal (after, signal)->name, names->str);
      return;
    }
  }
}

static gboolean
is_timing (PlInputCell cell)
{
  return cell.field == PL_FIELD_SPLIT || cell.field == PL_FIELD_CYCLE ||
         cell.field == PL_FIELD_COORDINATION || cell.field == PL_FIELD_OFFSET ||
         cell.field == PL_FIELD_LEFT_ORDER;
}

/* Takes @copy. An edit that changed nothing is no undo step. */
static void
commit_if_changed (PlDocument *document, PlProject *copy)
{
  if (same_street (pl_document_get_project (document), copy))
    pl_project_unref (copy);
  else
    pl_document_commit (document, copy);
}

/* Takes both. */
static void
commit (PlCellStore *self, PlProject *copy, PlPendingTimings *pending)
{
  gboolean had_pending = self->pending->len > 0;

  g_array_unref (self->pending);
  self->pending = pending;
  commit_if_changed (self->document, copy);
  if (had_pending || pending->len > 0)
    g_signal_emit (self, pending_changed, 0);
}

gboolean
pl_cell_store_write (PlCellStore *self, PlInputCell cell, const char *text, GError **error)
{
  g_autoptr (PlProject) copy = pl_document_edit (self->document);
  g_autoptr (PlPendingTimings) pending = g_array_copy (self->pending);

  if (!pl_cell_write (copy, pending, cell, text, error))
    return FALSE;
  if (!is_timing (cell))
    warn_of_new_splits (self->document, copy);
  commit (self, g_steal_pointer (&copy), g_steal_pointer (&pending));
  return TRUE;
}

gboolean
pl_cell_store_paste (PlCellStore *self, const PlCellTable *table, const char *const *texts,
                     int n_rows, int n_columns, PlCellRange *range, GError **error)
{
  g_autoptr (PlProject) copy = pl_document_edit (self->document);
  g_autoptr (PlPendingTimings) pending = g_array_copy (self->pending);

  if (!pl_cell_table_paste (table, copy, pending, texts, n_rows, n_columns, range, error))
    return FALSE;
  if (!is_timing (pl_cell_table_at (table, range->top, range->left)))
    warn_of_new_splits (self->document, copy);
  commit (self, g_steal_pointer (&copy), g_steal_pointer (&pending));
  return TRUE;
}

char *
pl_cell_store_dup_pending_error (PlCellStore *self)
{
  const PlProject *project = pl_document_get_project (self->document);
  int controller = pl_pending_latest (self->pending, project);
  g_autoptr (GError) error = NULL;

  if (controller == PL_NONE)
    return NULL;
  PlTypedTiming sheet = pl_pending_read (self->pending, project, controller);
  if (pl_typed_timing_check (project, controller, &sheet, &error))
    return g_strdup (_ ("The typed timing adds up now."));
  return g_strdup (error->message);
}

void
pl_cell_store_balance_pending (PlCellStore *self)
{
  int controller = pl_pending_latest (self->pending, pl_document_get_project (self->document));

  if (controller == PL_NONE)
    return;
  PlProject *copy = pl_document_edit (self->document);
  PlPendingTimings *pending = g_array_copy (self->pending);
  PlTypedTiming sheet = pl_pending_read (pending, copy, controller);
  pl_typed_timing_balance (copy, controller, &sheet);
  pl_pending_write (pending, copy, controller, &sheet);
  commit (self, copy, pending);
}

void
pl_cell_store_discard_pending (PlCellStore *self)
{
  const PlProject *project = pl_document_get_project (self->document);
  int controller = pl_pending_latest (self->pending, project);

  if (controller != PL_NONE)
    pl_pending_discard (self->pending, project, controller);
  g_signal_emit (self, pending_changed, 0);
}

void
pl_cell_store_watch (PlDocument *document, gpointer widget, GCallback refresh)
{
  /* The store comes first, as it must drop lapsed timings before the widget reads them. */
  PlCellStore *self = pl_cell_store_of (document);
  PlWatch *watch = pl_watch_document (document, widget, refresh);

  pl_watch_add (watch, document, "selection-changed");
  pl_watch_add (watch, self, "pending-changed");
}

gboolean
pl_finish_edit (PlDocument *document, PlProject *copy, GError *error)
{
  if (!error) {
    warn_of_new_splits (document, copy);
    commit_if_changed (document, copy);
    return TRUE;
  }
  pl_document_say (document, "%s", error->message);
  pl_project_unref (copy);
  g_error_free (error);
  return FALSE;
}

static void
pl_cell_store_finalize (GObject *object)
{
  g_array_unref (PL_CELL_STORE (object)->pending);
  G_OBJECT_CLASS (pl_cell_store_parent_class)->finalize (object);
}

static void
pl_cell_store_class_init (PlCellStoreClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pl_cell_store_finalize;
  pending_changed = g_signal_new ("pending-changed", PL_TYPE_CELL_STORE, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
}

static void
pl_cell_store_init (PlCellStore *self)
{
  self->pending = pl_pending_new ();
}
