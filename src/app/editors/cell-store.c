#include "app/editors/cell-store.h"

#include "app/widgets/notice.h"

#include <glib/gi18n-lib.h>
#include <string.h>

struct _PlCellStore {
  GObject parent_instance;
  PlDocument *document;
  guint generation;
  PlDrafts *drafts;
  gboolean settling;
};

G_DEFINE_FINAL_TYPE (PlCellStore, pl_cell_store, G_TYPE_OBJECT)

static guint drafts_changed;

static void
on_document_changed (PlCellStore *self)
{
  if (self->generation != pl_document_get_generation (self->document))
    g_array_set_size (self->drafts, 0);
  self->generation = pl_document_get_generation (self->document);
  pl_drafts_drop_lapsed (self->drafts, pl_document_get_project (self->document));
}

static void
on_flush (PlCellStore *self)
{
  g_autofree char *error = pl_cell_store_dup_draft_error (self);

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

const PlDrafts *
pl_cell_store_get_drafts (PlCellStore *self)
{
  return self->drafts;
}

PlCellValue
pl_cell_store_read (PlCellStore *self, PlInputCell cell)
{
  return pl_cell_read (pl_document_get_project (self->document), self->drafts, cell);
}

static gboolean
same_array (GArray *a, GArray *b)
{
  return a->len == b->len &&
         (a->len == 0 || memcmp (a->data, b->data, a->len * g_array_get_element_size (a)) == 0);
}

/* In all that an editor can change. */
static gboolean
same_street (const PlProject *a, const PlProject *b)
{
  gboolean same =
      same_array (a->signals, b->signals) && same_array (a->controllers, b->controllers);

  for (int set = 0; same && set < (int) a->volume_sets->len; set++)
    same = same_array (pl_project_volume_set (a, set)->demands,
                       pl_project_volume_set (b, set)->demands);
  for (int plan = 0; same && plan < (int) a->plans->len; plan++)
    same = same_array (pl_project_plan (a, plan)->timings, pl_project_plan (b, plan)->timings);
  return same;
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
commit (PlCellStore *self, PlProject *copy, PlDrafts *drafts)
{
  gboolean had_drafts = self->drafts->len > 0;

  g_array_unref (self->drafts);
  self->drafts = drafts;
  commit_if_changed (self->document, copy);
  if (had_drafts || drafts->len > 0)
    g_signal_emit (self, drafts_changed, 0);
}

gboolean
pl_cell_store_write (PlCellStore *self, PlInputCell cell, const char *text, GError **error)
{
  g_autoptr (PlProject) copy = pl_document_edit (self->document);
  g_autoptr (PlDrafts) drafts = g_array_copy (self->drafts);

  if (!pl_cell_write (copy, drafts, cell, text, error))
    return FALSE;
  commit (self, g_steal_pointer (&copy), g_steal_pointer (&drafts));
  return TRUE;
}

gboolean
pl_cell_store_paste (PlCellStore *self, const PlCellTable *table, const char *const *texts,
                     int n_rows, int n_columns, PlCellRange *range, GError **error)
{
  g_autoptr (PlProject) copy = pl_document_edit (self->document);
  g_autoptr (PlDrafts) drafts = g_array_copy (self->drafts);

  if (!pl_cell_table_paste (table, copy, drafts, texts, n_rows, n_columns, range, error))
    return FALSE;
  commit (self, g_steal_pointer (&copy), g_steal_pointer (&drafts));
  return TRUE;
}

char *
pl_cell_store_dup_draft_error (PlCellStore *self)
{
  const PlProject *project = pl_document_get_project (self->document);
  int controller = pl_drafts_latest (self->drafts, project);
  g_autoptr (GError) error = NULL;

  if (controller == PL_NONE)
    return NULL;
  PlTimingSheet sheet = pl_drafts_read (self->drafts, project, controller);
  if (pl_timing_sheet_check (project, controller, &sheet, &error))
    return g_strdup (_ ("The typed timing adds up now."));
  return g_strdup (error->message);
}

void
pl_cell_store_balance_draft (PlCellStore *self)
{
  int controller = pl_drafts_latest (self->drafts, pl_document_get_project (self->document));

  if (controller == PL_NONE)
    return;
  PlProject *copy = pl_document_edit (self->document);
  PlDrafts *drafts = g_array_copy (self->drafts);
  PlTimingSheet sheet = pl_drafts_read (drafts, copy, controller);
  pl_timing_sheet_balance (copy, controller, &sheet);
  pl_drafts_write (drafts, copy, controller, &sheet);
  commit (self, copy, drafts);
}

void
pl_cell_store_discard_draft (PlCellStore *self)
{
  const PlProject *project = pl_document_get_project (self->document);
  int controller = pl_drafts_latest (self->drafts, project);

  if (controller != PL_NONE)
    pl_drafts_discard (self->drafts, project, controller);
  g_signal_emit (self, drafts_changed, 0);
}

static void
refresh_if_mapped (GtkWidget *widget)
{
  GClosure *refresh = g_object_get_data (G_OBJECT (widget), "pl-cell-refresh");

  if (gtk_widget_get_mapped (widget))
    ((void (*) (GtkWidget *)) ((GCClosure *) refresh)->callback) (widget);
}

void
pl_cell_store_watch (PlDocument *document, gpointer widget, GCallback refresh)
{
  PlCellStore *self = pl_cell_store_of (document);
  GClosure *closure = g_closure_ref (g_cclosure_new (refresh, NULL, NULL));

  g_closure_sink (closure);
  g_object_set_data_full (widget, "pl-cell-refresh", closure, (GDestroyNotify) g_closure_unref);
  g_signal_connect_object (document, "changed", G_CALLBACK (refresh_if_mapped), widget,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "selection-changed", G_CALLBACK (refresh_if_mapped), widget,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self, "drafts-changed", G_CALLBACK (refresh_if_mapped), widget,
                           G_CONNECT_SWAPPED);
  g_signal_connect_after (widget, "map", G_CALLBACK (refresh_if_mapped), NULL);
  refresh_if_mapped (widget);
}

void
pl_tell (gpointer widget, const char *text)
{
  for (GtkWidget *holder = widget; holder; holder = gtk_widget_get_parent (holder))
    for (GtkWidget *child = gtk_widget_get_first_child (holder); child;
         child = gtk_widget_get_next_sibling (child))
      if (PL_IS_NOTICE (child)) {
        pl_notice_show (PL_NOTICE (child), text, NULL, NULL);
        return;
      }
}

gboolean
pl_finish_edit (PlDocument *document, gpointer widget, PlProject *copy, GError *error)
{
  if (!error) {
    commit_if_changed (document, copy);
    return TRUE;
  }
  pl_tell (widget, error->message);
  pl_project_unref (copy);
  g_error_free (error);
  return FALSE;
}

static void
pl_cell_store_finalize (GObject *object)
{
  g_array_unref (PL_CELL_STORE (object)->drafts);
  G_OBJECT_CLASS (pl_cell_store_parent_class)->finalize (object);
}

static void
pl_cell_store_class_init (PlCellStoreClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pl_cell_store_finalize;
  drafts_changed = g_signal_new ("drafts-changed", PL_TYPE_CELL_STORE, G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
}

static void
pl_cell_store_init (PlCellStore *self)
{
  self->drafts = pl_drafts_new ();
}
