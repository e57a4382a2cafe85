/* Applies the further columns of a row. */
#include "io/signal-table/row.h"

#include "base/error.h"
#include "edit/phasing/intervals.h"
#include "io/signal-table/rings.h"
#include "io/text/text.h"
#include "model/defaults.h"
#include "timing/adjust.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static const PlDetailHeading *
heading_at (const PlRowReader *reader, guint index)
{
  return &g_array_index (reader->header->details, PlDetailHeading, index);
}

const char *
pl_row_detail_text (const PlRowReader *reader, PlDetailKind kind)
{
  for (guint i = 0; i < reader->header->details->len; i++) {
    const char *text = pl_row_text (reader, heading_at (reader, i)->column);
    if (heading_at (reader, i)->what.spec->kind == kind && !pl_row_text_is_blank (text))
      return text;
  }
  return NULL;
}

gboolean
pl_row_has_details (const PlRowReader *reader, PlDetailStage first, PlDetailStage last)
{
  for (guint i = 0; i < reader->header->details->len; i++) {
    const PlDetailHeading *heading = heading_at (reader, i);
    if (heading->what.spec->stage >= first && heading->what.spec->stage <= last &&
        !pl_row_text_is_blank (pl_row_text (reader, heading->column)))
      return TRUE;
  }
  return FALSE;
}

static gboolean
set_exit (PlProject *project, int index, const PlDetail *detail, const char *text, GError **error)
{
  PlSignal *signal = pl_project_edit_signal (project, index);
  int leg = pl_bound_find_leg (signal, detail->bound);
  int to_leg = pl_bound_find_leg (signal, pl_bound_parse (text));
  PlMovement *movement = &signal->legs[leg].movements[detail->turn];

  if (g_ascii_strcasecmp (text, PL_DETAIL_NONE) == 0) {
    *movement = (PlMovement){0};
    for (int plan = 0; plan < (int) project->plans->len; plan++)
      pl_plan_edit_assignment (pl_project_edit_plan (project, plan), index)
          ->movements[leg][detail->turn] = (PlMovementPhases){0};
    return TRUE;
  }
  if (to_leg == PL_NONE && g_ascii_strcasecmp (text, PL_DETAIL_UNKNOWN) != 0)
    return pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is not one of this signal’s legs"), text);
  if (!movement->exists)
    *movement = pl_default_movement (project, to_leg, 0);
  movement->to_leg = to_leg;
  return TRUE;
}

/* Those that are part of a plan. */
static gboolean
set_in_plan (PlProject *project, int index, int signal, const PlDetail *detail, const char *text,
             GError **error)
{
  if (detail->spec->kind == PL_DETAIL_MEMBER)
    return pl_detail_set_member (project, index, signal, detail, text, error);
  PlPlan *plan = pl_project_edit_plan (project, index);
  PlPhasing *phasing = pl_project_edit_phasing_at (project, plan, signal);
  PlAssignment *assignment = pl_plan_edit_assignment (plan, signal);
  guint64 phase = 0;
  if (detail->spec->kind == PL_DETAIL_RINGS) {
    *assignment = (PlAssignment){0};
    return pl_rings_parse (text, phasing, pl_project_edit_timing_at (project, plan, signal), error);
  }
  if (!g_ascii_string_to_unsigned (text, 10, 0, PL_MAX_PHASES, &phase, NULL) ||
      (phase && !pl_phase_set_has (phasing->used, (int) phase)))
    return pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is not a possible value"), text);
  assignment
      ->crosswalk_phases[pl_bound_find_leg (pl_project_signal (project, signal), detail->bound)] =
      (int) phase;
  return TRUE;
}

/* A change to a phase reaches other plans, and may need other splits. */
static gboolean
edit_phase (PlProject *project, int signal, const PlDetail *detail, const char *text,
            GError **error)
{
  g_autoptr (PlProject) trial = pl_project_copy (project);

  return pl_detail_set_member (trial, trial->current_plan, signal, detail, text, error) &&
         pl_edit_set_phase (project, pl_project_signal (project, signal)->controller, detail->phase,
                            &pl_project_phasing_at (trial, pl_project_current_plan (trial), signal)
                                 ->phases[detail->phase],
                            error);
}

static gboolean
set_detail (PlRowReader *reader, const PlDetail *detail, const char *text, GError **error)
{
  PlProject *project = reader->project;
  PlInputCell split = {PL_FIELD_SPLIT, reader->signal, PL_NONE, PL_NONE, detail->phase};

  if (detail->spec->kind == PL_DETAIL_SPLIT)
    return pl_cell_write (project, reader->pending, split, text, error);
  if (detail->spec->kind == PL_DETAIL_EXIT)
    return set_exit (project, reader->signal, detail, text, error);
  if (reader->original != PL_NONE)
    return detail->phase
               ? edit_phase (project, reader->signal, detail, text, error)
               : set_in_plan (project, project->current_plan, reader->signal, detail, text, error);
  /* Each plan has the new signal's phases, but only the current one the row's traffic. */
  for (int plan = 0; plan < (int) project->plans->len; plan++)
    if ((plan == project->current_plan || detail->spec->record != PL_OF_COUNT) &&
        !set_in_plan (project, plan, reader->signal, detail, text, error))
      return FALSE;
  return TRUE;
}

/* As pl_detail_dup_text() would give it. */
static char *
dup_cell (const PlRowReader *reader, const PlDetailHeading *heading, GError **error)
{
  const char *text = pl_row_text (reader, heading->column);
  gsize n_digits = strspn (text, "0123456789");
  double number = 0;

  /* A program may have made phase 4 into 4.0. */
  if (!pl_detail_is_number (&heading->what))
    return heading->what.spec->stage < PL_STAGE_WHOLE && pl_key_is (text + n_digits, ".0|,0")
               ? g_strndup (text, n_digits)
               : g_strdup (text);
  if (!pl_row_number (reader, heading->column, &number, error))
    return NULL;
  if (heading->unit > 0)
    number *= heading->unit / pl_units_length_m (reader->project->units);
  return g_strdup (pl_number_rounded (number, 6).text);
}

static gboolean
apply_detail (PlRowReader *reader, const PlDetailHeading *heading, GError **error)
{
  const PlDetail *detail = &heading->what;
  const char *title = pl_sheet_text (reader->sheet, reader->header->row, heading->column);
  const char *name = pl_project_signal (reader->project, reader->signal)->name;
  gboolean is_new = reader->original == PL_NONE;
  g_autofree char *text = dup_cell (reader, heading, error);
  g_autofree char *was =
      is_new ? NULL : pl_detail_dup_text (reader->base, reader->original, detail);
  g_autofree char *shown = pl_detail_dup_text (reader->project, reader->signal, detail);

  if (!text)
    return FALSE;
  /* The usual columns may have changed a known signal since, and then they win. */
  if (was && g_ascii_strcasecmp (text, was) == 0 &&
      !(detail->spec->kind == PL_DETAIL_SPLIT && pl_row_changes_a_split (reader)))
    return TRUE;
  if (!shown) {
    pl_warn (reader->notes->left_out, _ ("%s has nothing to take “%s” of the column “%s”."), name,
             text, title);
  } else if (!is_new && !detail->spec->editable) {
    pl_warn (reader->notes->left_out,
             _ ("%s: the column “%s” is only read for a new signal. Change it in Platoon."), name,
             title);
  } else if (detail->spec->kind != PL_DETAIL_LEGS && detail->spec->kind < PL_DETAIL_CONTROLLER &&
             !set_detail (reader, detail, text, error)) {
    g_prefix_error (error, "%s: ", title);
    return FALSE;
  }
  return TRUE;
}

gboolean
pl_row_apply_details (PlRowReader *reader, PlDetailStage stage, GError **error)
{
  for (guint i = 0; i < reader->header->details->len; i++) {
    const PlDetailHeading *heading = heading_at (reader, i);
    if (heading->what.spec->stage == stage &&
        !pl_row_text_is_blank (pl_row_text (reader, heading->column)) &&
        !apply_detail (reader, heading, error))
      return FALSE;
  }
  return TRUE;
}

gboolean
pl_row_changes_a_numbered_split (const PlRowReader *reader)
{
  for (guint i = 0; i < reader->header->details->len; i++) {
    const PlDetailHeading *heading = heading_at (reader, i);
    if (heading->what.spec->kind != PL_DETAIL_SPLIT)
      continue;
    g_autofree char *text = dup_cell (reader, heading, NULL);
    g_autofree char *was = pl_detail_dup_text (reader->base, reader->original, &heading->what);
    if (text && g_strcmp0 (text, was) != 0)
      return TRUE;
  }
  return FALSE;
}

void
pl_row_fit_splits (PlRowReader *reader)
{
  int controller = pl_project_signal (reader->project, reader->signal)->controller;

  for (int index = 0; index < (int) reader->project->plans->len; index++) {
    PlPlan *plan = pl_project_edit_plan (reader->project, index);
    pl_adjust_fresh_splits (reader->project, plan, controller,
                            pl_plan_edit_timing (plan, controller));
  }
}
