#include "render/tables/change-tables.h"

#include "model/network/listing.h"
#include "render/canvas/wording.h"
#include "render/tables/change-wording.h"

#include <glib/gi18n-lib.h>

/* A page has room for the splits of so many phases. Those of the others get rows of their own. */
#define MOST_SPLIT_COLUMNS 8

static GArray *
find_changes (const PlBeforeAfter *pair)
{
  return pair->before ? pl_changes_find (pair->project, pair->before, pair->after)
                      : g_array_new (FALSE, FALSE, sizeof (PlPlanChange));
}

static PlPhaseSet
phases_with_columns (const GArray *changes)
{
  PlPhaseSet changed = 0, shown = 0;

  for (guint i = 0; i < changes->len; i++)
    if (g_array_index (changes, PlPlanChange, i).kind == PL_CHANGED_SPLIT)
      changed |= PL_PHASE_BIT (g_array_index (changes, PlPlanChange, i).phase);
  for (int phase = 0, count = 0;
       count < MOST_SPLIT_COLUMNS && (phase = pl_phase_set_next (changed, phase)); count++)
    shown |= PL_PHASE_BIT (phase);
  return shown;
}

static gboolean
has_column (const PlPlanChange *change, PlPhaseSet phases)
{
  return change->kind == PL_CHANGED_CYCLE || change->kind == PL_CHANGED_OFFSET ||
         (change->kind == PL_CHANGED_SPLIT && pl_phase_set_has (phases, change->phase));
}

static PlTable *
new_table (const char *title)
{
  PlTable *table = pl_table_new (title);

  pl_table_add_column (table, NULL, _ ("Signal"), FALSE);
  pl_table_add_column (table, NULL, _ ("Controller"), FALSE);
  return table;
}

static void
start_row (PlTable *table, const PlProject *project, int signal)
{
  pl_table_add_row (table, signal);
  pl_table_add_text (table, pl_signal_title (project, signal));
  pl_table_add_text (table, pl_project_controller_at (project, signal)->id);
}

static void
add_value (PlTable *table, const PlProject *project, const PlPlanChange *change, GVariant *value)
{
  g_autofree char *text = pl_change_value_text (project, change, value);

  if (value && g_variant_is_of_type (value, G_VARIANT_TYPE_DOUBLE))
    pl_table_add_time (table, pl_time_from_seconds (g_variant_get_double (value)));
  else
    pl_table_add_text (table, text);
}

static PlTable *
list_changes (const PlBeforeAfter *pair, const char *title, gboolean all)
{
  const PlProject *project = pair->project;
  g_autoptr (GArray) changes = find_changes (pair);
  PlPhaseSet phases = phases_with_columns (changes);
  PlTable *table = new_table (title);
  int first_sharer = PL_NONE;

  pl_table_add_column (table, NULL, _ ("Setting"), FALSE);
  pl_table_add_column (table, NULL, _ ("Before"), FALSE);
  pl_table_add_column (table, NULL, _ ("After"), FALSE);
  for (guint i = 0; i < changes->len; i++) {
    const PlPlanChange *change = &g_array_index (changes, PlPlanChange, i);
    if (i == 0 || change->controller != change[-1].controller)
      first_sharer =
          pl_first_sharer (project, pl_project_first_signal (project, change->controller));
    if (!all && has_column (change, phases))
      continue;
    g_autofree char *setting = pl_change_title (project, change);
    start_row (table, project, change->signal != PL_NONE ? change->signal : first_sharer);
    pl_table_add_text (table, setting);
    add_value (table, project, change, change->before);
    add_value (table, project, change, change->after);
  }
  return table;
}

PlTable *
pl_table_of_changes (const PlBeforeAfter *pair)
{
  return list_changes (pair, _ ("Changes"), TRUE);
}

PlTable *
pl_table_of_other_changes (const PlBeforeAfter *pair)
{
  return list_changes (pair, _ ("Other changes"), FALSE);
}

/* The changes of one controller. */
typedef struct {
  const GArray *all;
  guint first, end;
} Run;

/* "110→120", or nothing. */
static void
add_step (PlTable *table, const PlProject *project, Run run, PlChangeKind kind, int phase)
{
  g_autofree char *text = NULL;

  for (guint i = run.first; i < run.end && !text; i++) {
    const PlPlanChange *change = &g_array_index (run.all, PlPlanChange, i);
    if (change->kind != kind || change->phase != phase)
      continue;
    g_autofree char *before = pl_change_value_text (project, change, change->before);
    g_autofree char *after = pl_change_value_text (project, change, change->after);
    text = g_strdup_printf ("%s→%s", before, after);
  }
  pl_table_add_text (table, text ? text : "");
}

static void
add_timing_row (PlTable *table, const PlProject *project, Run run, int signal, PlPhaseSet phases)
{
  int others = 0;

  start_row (table, project, signal);
  add_step (table, project, run, PL_CHANGED_CYCLE, 0);
  add_step (table, project, run, PL_CHANGED_OFFSET, 0);
  for (int phase = 0; (phase = pl_phase_set_next (phases, phase));)
    add_step (table, project, run, PL_CHANGED_SPLIT, phase);
  for (guint i = run.first; i < run.end; i++)
    others += !has_column (&g_array_index (run.all, PlPlanChange, i), phases);
  pl_table_add_number (table, others, 0);
}

PlTable *
pl_table_of_timing_changes (const PlBeforeAfter *pair)
{
  const PlProject *project = pair->project;
  g_autoptr (GArray) changes = find_changes (pair);
  PlPhaseSet phases = phases_with_columns (changes);
  PlTable *table = new_table (_ ("Changes"));

  pl_table_add_column (table, NULL, _ ("Cycle (s)"), TRUE);
  pl_table_add_column (table, NULL, _ ("Offset (s)"), TRUE);
  for (int phase = 0; (phase = pl_phase_set_next (phases, phase));)
    pl_table_add_column (table, _ ("Split of phase (s)"), pl_number_fixed (phase, 0).text, TRUE);
  pl_table_add_column (table, NULL, _ ("Other changes"), TRUE);
  if (!pair->before)
    return table;
  g_autoptr (GArray) signals = pl_project_list_first_sharers (project);
  Run run = {changes, 0, 0};
  for (guint i = 0; i < signals->len; i++) {
    int signal = g_array_index (signals, int, i);
    run.first = run.end;
    while (run.end < changes->len && g_array_index (changes, PlPlanChange, run.end).controller ==
                                         pl_project_signal (project, signal)->controller)
      run.end++;
    add_timing_row (table, project, run, signal, phases);
  }
  table->note =
      g_strdup_printf (changes->len > 0 ? _ ("From “%s” to “%s”. An empty cell means no change.")
                                        : _ ("“%s” and “%s” set every controller alike."),
                       pair->before->name, pair->after->name);
  return table;
}
