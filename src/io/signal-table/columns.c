#include "io/signal-table/columns.h"

#include "io/text/text.h"
#include "model/street/arterial.h"

#include <math.h>

/* clang-format off */
const PlColumnSpec pl_signal_columns[] = {
  {"Name", "name|signal|signalname|crossstreet|intersection|교차로|교차로명", PL_FIELD_NAME, PL_SCOPE_SIGNAL, PL_QUANTITY_PLAIN, NULL},
  {"Spacing", "spacing|distance|간격|거리", PL_FIELD_SPACING, PL_SCOPE_SIGNAL, PL_QUANTITY_LENGTH, NULL},
  {"Speed", "speed|속도", PL_FIELD_SPEED, PL_SCOPE_LEG, PL_QUANTITY_SPEED, NULL},
  {"Lanes", "lanes|laneuse", PL_FIELD_LANE_USE, PL_SCOPE_LEG, PL_QUANTITY_PLAIN, NULL},
  {"Left turn", "leftturn|lefttreatment", PL_FIELD_LEFT_TREATMENT, PL_SCOPE_LEG, PL_QUANTITY_PLAIN, "protected|permitted|both|split|none"},
  {"Volume", "volume|vol", PL_FIELD_VOLUME, PL_SCOPE_MOVEMENT, PL_QUANTITY_PLAIN, NULL},
  {"PHF", "phf|peakhourfactor", PL_FIELD_PHF, PL_SCOPE_SIGNAL, PL_QUANTITY_PLAIN, NULL},
  {"Heavy (%)", "heavy|heavyvehicles|hv", PL_FIELD_HEAVY, PL_SCOPE_SIGNAL, PL_QUANTITY_PLAIN, NULL},
  {"Bay", "bay|storage", PL_FIELD_BAY, PL_SCOPE_MOVEMENT, PL_QUANTITY_LENGTH, NULL},
  {"Patterns", "patterns|allowedpatterns", PL_FIELD_PATTERNS, PL_SCOPE_SIGNAL, PL_QUANTITY_PLAIN, NULL},
  {"Min green", "mingreen|minimumgreen", PL_FIELD_MIN_GREEN, PL_SCOPE_PHASE, PL_QUANTITY_SECONDS, NULL},
  {"Yellow", "yellow", PL_FIELD_YELLOW, PL_SCOPE_PHASE, PL_QUANTITY_SECONDS, NULL},
  {"All-red", "allred", PL_FIELD_ALL_RED, PL_SCOPE_PHASE, PL_QUANTITY_SECONDS, NULL},
  {"Walk", "walk", PL_FIELD_WALK, PL_SCOPE_PHASE, PL_QUANTITY_SECONDS, NULL},
  {"Ped clear", "pedclear|dontwalk", PL_FIELD_PED_CLEAR, PL_SCOPE_PHASE, PL_QUANTITY_SECONDS, NULL},
  {"Reference", "reference|offsetreference", PL_FIELD_REFERENCE, PL_SCOPE_SIGNAL, PL_QUANTITY_PLAIN, "first green|both green|yellow|red|don't walk"},
  {"Cycle", "cycle|cyclelength|주기", PL_FIELD_CYCLE, PL_SCOPE_SIGNAL, PL_QUANTITY_SECONDS, NULL},
  {"Left order", "leftorder|order", PL_FIELD_LEFT_ORDER, PL_SCOPE_LEG, PL_QUANTITY_PLAIN, "lead|lag"},
  {"Split", "split", PL_FIELD_SPLIT, PL_SCOPE_PHASE, PL_QUANTITY_SECONDS, NULL},
  {"Offset", "offset|옵셋", PL_FIELD_OFFSET, PL_SCOPE_SIGNAL, PL_QUANTITY_SECONDS, NULL},
  {"Control", "control|controltype", PL_FIELD_CONTROL, PL_SCOPE_SIGNAL, PL_QUANTITY_PLAIN, "pretimed|actuated|semi-actuated"},
  {0},
};
/* clang-format on */

const char *
pl_extra_column_title (PlExtraColumn column)
{
  static const char *const titles[PL_N_EXTRAS] = {
      "ID",       "Reference movements", "Runs free", "Street", "Direction", "Practice", "Latitude",
      "Longitude"};
  return titles[column];
}

/* A through's phase, or a left's own. Where the through is missing, the left stands in for it. */
static int
find_phase (const PlProject *project, int signal, int leg, PlTurn turn)
{
  const PlMovementPhases *movement =
      &pl_plan_assignment (pl_project_current_plan (project), signal)->movements[leg][turn];
  gboolean has_through =
      pl_project_signal (project, signal)->legs[leg].movements[PL_TURN_THROUGH].exists;
  PlPhaseSet phases = movement->protected_phases;

  if (!phases && (turn == PL_TURN_THROUGH || !has_through))
    phases = movement->permitted_phases;
  return pl_turn_is_right (turn) ? 0 : pl_phase_set_next (phases, 0);
}

/* Throughs come before lefts, and the arterial before the cross street. */
static void
append_movement_of_phase (GString *text, const PlProject *project, int index, int phase)
{
  PlStation station = pl_arterial_station (project, index);
  const PlSignal *signal = pl_project_signal (project, index);
  int bounds[PL_MAX_LEGS];

  pl_bounds_of_signal (signal, bounds);
  for (int turn = PL_TURN_THROUGH; turn >= 0; turn--)
    for (int side = 0; side < PL_MAX_LEGS; side++) {
      int leg = pl_station_leg_on (station, side);
      if (bounds[leg] != PL_NONE && find_phase (project, index, leg, turn) == phase) {
        g_string_append_printf (text, "%s%s", text->len ? " " : "",
                                pl_bound_movement_name (bounds[leg], turn).text);
        return;
      }
    }
}

char *
pl_signal_dup_reference_movements (const PlProject *project, int signal)
{
  const PlPhasing *phasing =
      pl_project_phasing_at (project, pl_project_current_plan (project), signal);
  PlPhaseSet phases = phasing->reference_phases & phasing->used;
  GString *text = g_string_new (NULL);

  for (int phase = 0; (phase = pl_phase_set_next (phases, phase));)
    append_movement_of_phase (text, project, signal, phase);
  return g_string_free (text, FALSE);
}

int
pl_signal_find_named_phase (const PlProject *project, int index, const char *name)
{
  const PlSignal *signal = pl_project_signal (project, index);
  int bounds[PL_MAX_LEGS];

  pl_bounds_of_signal (signal, bounds);
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    for (int turn = 0; turn < PL_N_TURNS && bounds[leg] != PL_NONE; turn++)
      if (g_ascii_strcasecmp (name, pl_bound_movement_name (bounds[leg], turn).text) == 0)
        return find_phase (project, index, leg, turn);
  return 0;
}

gboolean
pl_signal_names_phase (const PlProject *project, int signal, int phase)
{
  g_autoptr (GString) name = g_string_new ("");

  append_movement_of_phase (name, project, signal, phase);
  return name->len > 0;
}

int
pl_signal_cell_answer (const char *text)
{
  g_autofree char *key = pl_text_key (text);

  if (pl_key_is (key, "yes|true|1|예"))
    return TRUE;
  return pl_key_is (key, "no|false|0|아니요|아니오") ? FALSE : PL_NONE;
}

gboolean
pl_signal_column_find_cell (const PlProject *project, int signal, const PlSignalColumn *column,
                            PlInputCell *cell)
{
  const PlSignal *junction = pl_project_signal (project, signal);
  int leg = pl_bound_find_leg (junction, column->bound);

  *cell = (PlInputCell){column->spec->field, signal, leg, column->turn, 0};
  if (column->bound == PL_NONE || leg == PL_NONE)
    return column->spec->scope == PL_SCOPE_SIGNAL;
  if (column->spec->scope != PL_SCOPE_PHASE)
    return TRUE;
  *cell = (PlInputCell){column->spec->field, signal, PL_NONE, PL_NONE,
                        find_phase (project, signal, leg, column->turn)};
  return cell->phase != 0;
}

double
pl_signal_column_number (const PlProject *project, const PlPendingTimings *pending,
                         PlInputCell cell)
{
  g_auto (PlCellValue) value = pl_cell_read (project, pending, cell);
  double number = NAN;

  if (value.state == PL_CELL_ENTERED || value.state == PL_CELL_PENDING)
    pl_number_parse (*value.text ? value.text : "0", &number);
  return number;
}
