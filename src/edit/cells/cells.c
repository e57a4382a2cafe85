#include "edit/cells/cells.h"

#include "base/error.h"
#include "base/numeral.h"
#include "edit/cells/fields.h"
#include "edit/phasing/intervals.h"
#include "edit/phasing/rephase.h"
#include "model/street/arterial.h"
#include "model/street/bound.h"
#include "model/street/titles.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define MAX_TARGETS (PL_MAX_LEGS * PL_N_TURNS)

void
pl_cell_value_clear (PlCellValue *value)
{
  g_clear_pointer (&value->text, g_free);
}

PlFieldKind
pl_field_kind (PlField field)
{
  return pl_field_spec (field)->kind;
}

const char *
pl_field_title (PlField field)
{
  return _ (pl_field_spec (field)->title);
}

const char *
pl_field_unit (PlField field, PlUnits units)
{
  const PlFieldSpec *spec = pl_field_spec (field);

  switch (spec->measure) {
  case PL_MEASURE_LENGTH:
    return pl_units_length_name (units);
  case PL_MEASURE_SPEED:
    return pl_units_speed_name (units);
  case PL_MEASURE_TIME:
    return C_ ("seconds", "s");
  default:
    return spec->unit ? _ (spec->unit) : "";
  }
}

static const char *const *
untranslated_choices (PlField field, PlPractice practice)
{
  static const char *const states[] = {NC_ ("choice", "No"), NC_ ("choice", "Yes"), NULL};
  const PlFieldSpec *spec = pl_field_spec (field);

  if (spec->kind == PL_KIND_FLAG)
    return states;
  return practice == PL_PRACTICE_US && spec->us_choices ? spec->us_choices : spec->choices;
}

const char *
pl_field_choice (PlField field, PlPractice practice, int index)
{
  const char *const *choices = untranslated_choices (field, practice);

  if (!choices || index >= (int) g_strv_length ((char **) choices))
    return NULL;
  return g_dpgettext2 (GETTEXT_PACKAGE, "choice", choices[index]);
}

static gboolean
begins_a_word (const char *name, const char *folded_text)
{
  g_autofree char *folded = g_utf8_casefold (name, -1);
  const char *bracket = strchr (folded, '(');

  return g_str_has_prefix (folded, folded_text) ||
         (bracket && g_str_has_prefix (bracket + 1, folded_text));
}

/* The only choice whose name begins with @text, or PL_NONE. */
static int
find_choice (PlField field, PlPractice practice, const char *text)
{
  static const char *const states[][4] = {{"", "0", "false", NULL}, {"x", "1", "true", NULL}};
  const char *const *choices = untranslated_choices (field, practice);
  g_autofree char *folded = g_utf8_casefold (text, -1);
  int found = PL_NONE;
  int matches = 0;

  for (int state = 0; state < 2 && pl_field_kind (field) == PL_KIND_FLAG; state++)
    if (g_strv_contains (states[state], folded))
      return state;
  for (int i = 0; choices && choices[i]; i++) {
    if (g_str_equal (pl_field_choice (field, practice, i), text))
      return i;
    if (begins_a_word (pl_field_choice (field, practice, i), folded) ||
        begins_a_word (choices[i], folded)) {
      found = i;
      matches++;
    }
  }
  return matches == 1 ? found : PL_NONE;
}

gboolean
pl_field_can_be_blank (PlField field)
{
  return pl_field_spec (field)->can_be_blank || pl_field_kind (field) == PL_KIND_FLAG;
}

gboolean
pl_cell_equal (PlInputCell a, PlInputCell b)
{
  return a.field == b.field && a.signal == b.signal && a.leg == b.leg && a.turn == b.turn &&
         a.phase == b.phase;
}

char *
pl_cell_dup_name (const PlProject *project, PlInputCell cell)
{
  const PlSignal *signal = pl_project_signal (project, cell.signal);
  GString *name = g_string_new (signal->name);

  if (cell.leg != PL_NONE)
    g_string_append_printf (
        name, ", %s",
        cell.turn == PL_NONE
            ? pl_approach_title (pl_leg_label (signal, cell.leg))
            : pl_labeled_movement_title (pl_leg_label (signal, cell.leg), cell.turn).text);
  if (cell.phase) {
    g_string_append (name, ", ");
    g_string_append_printf (name, _ ("Phase %d"), cell.phase);
  }
  g_string_append_printf (name, ", %s", pl_field_title (cell.field));
  return g_string_free (name, FALSE);
}

static gboolean
applies (const PlFieldSpec *spec, const PlTarget *at)
{
  if (spec->applies)
    return spec->applies (at);
  if (spec->scope == PL_SCOPE_PHASE)
    return pl_phase_set_has (at->phasing->used, at->cell.phase);
  return (!at->leg || at->leg->present) && (!at->movement || at->movement->exists);
}

/* Only writers may change the project or the pending timings through the result. */
static PlTarget
aim_at (const PlProject *project, const PlPendingTimings *pending, PlInputCell cell)
{
  const PlPlan *plan = pl_project_current_plan (project);
  PlTarget at = {(PlProject *) project,
                 (PlPendingTimings *) pending,
                 cell,
                 plan,
                 .signal = pl_project_signal (project, cell.signal),
                 .phasing = pl_project_phasing_at (project, plan, cell.signal),
                 .assignment = pl_plan_assignment (plan, cell.signal)};

  at.leg = cell.leg == PL_NONE ? NULL : &at.signal->legs[cell.leg];
  at.movement = at.leg && cell.turn != PL_NONE ? &at.leg->movements[cell.turn] : NULL;
  return at;
}

char *
pl_cell_dup_hint (const PlProject *project, PlInputCell cell)
{
  const PlFieldSpec *spec = pl_field_spec (cell.field);

  if (!spec->dup_hint)
    return g_strdup (spec->hint ? _ (spec->hint) : "");
  PlTarget at = aim_at (project, NULL, cell);
  return spec->dup_hint (&at);
}

/* The single cells that @cell stands for. */
static int
list_targets (const PlProject *project, const PlPendingTimings *pending, PlInputCell cell,
              PlTarget targets[MAX_TARGETS])
{
  const PlFieldSpec *spec = pl_field_spec (cell.field);
  gboolean by_turn = spec->scope == PL_SCOPE_MOVEMENT || spec->scope == PL_SCOPE_COUNT;
  int count = 0;

  if (cell.signal < 0 || cell.signal >= pl_project_n_signals (project))
    return 0;
  for (int i = 0; i < (by_turn ? MAX_TARGETS : 1); i++) {
    PlInputCell single = cell;
    single.leg = by_turn ? i / PL_N_TURNS : cell.leg;
    single.turn = by_turn ? i % PL_N_TURNS : PL_NONE;
    if (by_turn && ((cell.leg != PL_NONE && cell.leg != single.leg) ||
                    (cell.turn != PL_NONE && cell.turn != single.turn)))
      continue;
    PlTarget at = aim_at (project, pending, single);
    if (applies (spec, &at))
      targets[count++] = at;
  }
  return count;
}

static gconstpointer
find_record (const PlFieldSpec *spec, const PlTarget *at)
{
  switch (spec->scope) {
  case PL_SCOPE_SIGNAL:
    return at->signal;
  case PL_SCOPE_LEG:
    return at->leg;
  case PL_SCOPE_MOVEMENT:
    return at->movement;
  case PL_SCOPE_COUNT:
    return &pl_project_demand (at->project, at->plan, at->cell.signal)
                ->counts[at->cell.leg][at->cell.turn];
  case PL_SCOPE_ASSIGNMENT:
    return at->assignment;
  case PL_SCOPE_PHASE:
    return &at->phasing->phases[at->cell.phase];
  default:
    return at->phasing;
  }
}

static double
get_number (const PlFieldSpec *spec, const PlTarget *at, PlCellState *state)
{
  if (spec->get)
    return spec->get (at, state);
  gconstpointer record = find_record (spec, at);
  if (spec->kind != PL_KIND_NUMBER)
    return G_STRUCT_MEMBER (int, record, spec->offset);
  if (spec->measure == PL_MEASURE_TIME)
    return pl_time_seconds (G_STRUCT_MEMBER (PlTime, record, spec->offset));
  return G_STRUCT_MEMBER (double, record, spec->offset);
}

static void
store_number (const PlFieldSpec *spec, gpointer record, double value)
{
  if (spec->kind != PL_KIND_NUMBER)
    G_STRUCT_MEMBER (int, record, spec->offset) = (int) value;
  else if (spec->measure == PL_MEASURE_TIME)
    G_STRUCT_MEMBER (PlTime, record, spec->offset) = pl_time_from_seconds (value);
  else
    G_STRUCT_MEMBER (double, record, spec->offset) = value;
}

/* The record of a field that all plans have in common. */
static gpointer
edit_street_record (const PlFieldSpec *spec, const PlTarget *at)
{
  PlInputCell cell = at->cell;

  if (spec->scope == PL_SCOPE_COUNT)
    return &pl_project_edit_demand (at->project, at->plan->period, cell.signal)
                ->counts[cell.leg][cell.turn];
  PlSignal *signal = pl_project_edit_signal (at->project, cell.signal);
  if (spec->scope == PL_SCOPE_SIGNAL)
    return signal;
  return spec->scope == PL_SCOPE_LEG ? (gpointer) &signal->legs[cell.leg]
                                     : (gpointer) &signal->legs[cell.leg].movements[cell.turn];
}

/* These fields name no phase, so they suit a plan with other phases just as well. */
static void
set_in_phasings (const PlFieldSpec *spec, const PlTarget *at, double value)
{
  int was = G_STRUCT_MEMBER (int, find_record (spec, at), spec->offset);
  g_autoptr (GArray) rephases =
      pl_rephases_begin (at->project, at->cell.signal, PL_REACH_FOLLOWERS);

  for (guint i = 0; i < rephases->len; i++) {
    PlRephase *rephase = &g_array_index (rephases, PlRephase, i);
    gpointer record = spec->scope == PL_SCOPE_ASSIGNMENT ? (gpointer) rephase->assignment
                                                         : (gpointer) rephase->phasing;
    if (G_STRUCT_MEMBER (int, record, spec->offset) == was)
      store_number (spec, record, value);
    pl_rephase_share (rephase);
  }
}

static gboolean
set_number (const PlFieldSpec *spec, const PlTarget *at, double value, GError **error)
{
  if (spec->set)
    return spec->set (at, value, error);
  if (spec->scope == PL_SCOPE_PHASE) {
    PlPhase times = at->phasing->phases[at->cell.phase];
    store_number (spec, &times, value);
    return pl_edit_set_phase (at->project, at->signal->controller, at->cell.phase, &times, error);
  }
  if (spec->scope < PL_SCOPE_ASSIGNMENT) {
    store_number (spec, edit_street_record (spec, at), value);
    return TRUE;
  }
  set_in_phasings (spec, at, value);
  return TRUE;
}

/* What one unit on screen is worth. */
static double
unit_size (const PlFieldSpec *spec, PlUnits units)
{
  if (spec->measure == PL_MEASURE_LENGTH)
    return pl_units_length_m (units);
  return spec->measure == PL_MEASURE_SPEED ? pl_units_speed_mps (units) : 1;
}

static PlText
format_number (const PlFieldSpec *spec, PlUnits units, double value)
{
  double scale = pow (10, spec->decimals);
  return pl_number_text (round (value / unit_size (spec, units) * scale) / scale);
}

static char *
dup_range (const char *from, const char *to)
{
  if (*from != '-')
    return g_strdup_printf ("%s–%s", from, to);
  /* Translators: a range of numbers, where a dash would run into a minus sign. */
  return g_strdup_printf (C_ ("range", "%s to %s"), from, to);
}

PlCellValue
pl_cell_read (const PlProject *project, const PlPendingTimings *pending, PlInputCell cell)
{
  const PlFieldSpec *spec = pl_field_spec (cell.field);
  PlTarget targets[MAX_TARGETS];
  int count = list_targets (project, pending, cell, targets);
  PlCellValue value = {count ? PL_CELL_ENTERED : PL_CELL_ABSENT, 0, NULL};
  double least = NAN;
  double most = NAN;

  if (count > 0 && spec->dup_text) {
    value.text = spec->dup_text (&targets[0]);
    if (spec->is_derived && spec->is_derived (&targets[0]))
      value.state = PL_CELL_DERIVED;
    return value;
  }
  for (int i = 0; i < count; i++) {
    double number = get_number (spec, &targets[i], &value.state);
    least = fmin (least, number);
    most = fmax (most, number);
  }
  if (isnan (most) || (most == 0 && spec->hides_zero)) {
    value.text = g_strdup ("");
  } else if (spec->kind != PL_KIND_NUMBER) {
    value.choice = spec->kind == PL_KIND_FLAG ? most != 0 : (int) most;
    value.text = g_strdup (pl_field_choice (cell.field, project->practice, value.choice));
  } else {
    PlText from = format_number (spec, project->units, least);
    PlText to = format_number (spec, project->units, most);
    gboolean same = g_str_equal (from.text, to.text);
    value.state = same ? value.state : PL_CELL_DERIVED;
    value.text = same ? g_strdup (from.text) : dup_range (from.text, to.text);
  }
  return value;
}

static gboolean
parse_choice (PlField field, PlPractice practice, const char *text, double *value, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);

  *value = find_choice (field, practice, text);
  if (*value == PL_NONE)
    *value =
        find_choice (field, practice == PL_PRACTICE_US ? PL_PRACTICE_KOREAN : PL_PRACTICE_US, text);
  if (*value != PL_NONE)
    return TRUE;
  for (int i = 0; pl_field_choice (field, practice, i); i++)
    g_string_append_printf (names, "%s%s", i ? ", " : "", pl_field_choice (field, practice, i));
  return pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is not one of: %s"), text, names->str);
}

static gboolean
parse_value (PlField field, const PlProject *project, const char *text, double *value,
             GError **error)
{
  const PlFieldSpec *spec = pl_field_spec (field);
  double size = unit_size (spec, project->units);
  double least = size == 1 ? spec->least : ceil (spec->least / size);
  double most = size == 1 ? spec->most : floor (spec->most / size);

  if (spec->kind != PL_KIND_NUMBER)
    return parse_choice (field, project->practice, text, value, error);
  *value = spec->blank;
  if (*text == '\0' && spec->can_be_blank)
    return TRUE;
  if (!pl_numeral_parse (text, most >= 1000 ? '.' : PL_EITHER_MARK, value) || *value < least ||
      *value > most)
    return pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is not a number from %s to %s"), text,
                    pl_number_text (least).text, pl_number_text (most).text);
  /* "1.204" is over a thousand where the point separates thousands, and a count cannot be both. */
  if (spec->decimals == 0 && g_regex_match_simple ("^[1-9]\\d?\\.\\d{3}$", text, 0, 0))
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("“%s” could be read in two ways. Write it without the point."), text);
  *value *= size;
  return TRUE;
}

static gboolean
write_targets (const PlTarget *targets, int count, const char *text, GError **error)
{
  const PlFieldSpec *spec = pl_field_spec (targets[0].cell.field);
  double value = 0;

  if (spec->set_text)
    return spec->set_text (&targets[0], text, error);
  if (!parse_value (targets[0].cell.field, targets[0].project, text, &value, error))
    return FALSE;
  for (int i = 0; i < count; i++) {
    PlTarget at = aim_at (targets[i].project, targets[i].pending, targets[i].cell);
    if (!set_number (spec, &at, value, error))
      return FALSE;
  }
  return TRUE;
}

gboolean
pl_cell_write (PlProject *project, PlPendingTimings *pending, PlInputCell cell, const char *text,
               GError **error)
{
  static const char *const nothings[] = {"", "0", "-", "–", "—", "*", NULL};
  g_autofree char *typed = g_strstrip (g_strdelimit (g_utf8_make_valid (text, -1), "\t\r\n", ' '));
  g_auto (PlCellValue) shown = pl_cell_read (project, pending, cell);
  g_autoptr (GError) cause = NULL;
  PlTarget targets[MAX_TARGETS];
  int count = list_targets (project, pending, cell, targets);

  if (count == 0 ? g_strv_contains (nothings, typed) : g_str_equal (typed, shown.text))
    return TRUE;
  if (count == 0)
    pl_fail (&cause, PL_ERROR_VALUE, _ ("there is nothing here to take “%s”"), typed);
  else if (write_targets (targets, count, typed, &cause))
    return TRUE;
  if (cell.signal < 0 || cell.signal >= pl_project_n_signals (project))
    cell.signal = pl_arterial_signal (project, 0);
  g_autofree char *name = pl_cell_dup_name (project, cell);
  if (!strstr (cause->message, pl_project_signal (project, cell.signal)->name))
    g_prefix_error (&cause, "%s: ", name);
  g_propagate_error (error, g_steal_pointer (&cause));
  return FALSE;
}
