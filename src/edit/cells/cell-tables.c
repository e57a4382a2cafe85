#include "edit/cells/cell-tables.h"

#include "base/error.h"
#include "edit/geometry/legs.h"
#include "edit/street.h"
#include "model/network/uncounted.h"
#include "model/street/arterial.h"
#include "model/street/bound.h"
#include "model/street/routes.h"
#include "model/street/titles.h"
#include "timing/layout.h"

#include <glib/gi18n-lib.h>

/* Which columns a field has in a table of all signals. */
typedef enum {
  END,
  SINGLE,
  LINK_SPEEDS,
  STREETS,
  LEGS,
  MOVEMENTS,
  ALL_AND_MOVEMENTS,
  WHOLE_LEGS, /* all the turns of a leg in one cell */
  TURNS,
  RIGHTS,
  PHASES,
} Spread;

typedef struct {
  const char *title;
  struct {
    Spread spread;
    PlField field;
  } parts[10];
} Recipe;

/* clang-format off */
static const Recipe recipes[PL_N_STREET_TABLES] = {
  [PL_CELLS_LINKS] = {N_ ("Signals and Links"), {{SINGLE, PL_FIELD_NAME}, {SINGLE, PL_FIELD_SPACING},
    {LINK_SPEEDS, PL_FIELD_SPEED}, {SINGLE, PL_FIELD_COORDINATES}, {SINGLE, PL_FIELD_CITY_CENTER}}},
  [PL_CELLS_VOLUMES] = {N_ ("Volumes"), {{MOVEMENTS, PL_FIELD_VOLUME}}},
  [PL_CELLS_PHF] = {N_ ("Peak Hour Factors"), {{ALL_AND_MOVEMENTS, PL_FIELD_PHF}}},
  [PL_CELLS_HEAVY] = {N_ ("Heavy Vehicles"), {{ALL_AND_MOVEMENTS, PL_FIELD_HEAVY}}},
  [PL_CELLS_PEDESTRIANS] = {N_ ("Pedestrians"), {{TURNS, PL_FIELD_PEDESTRIANS}}},
  [PL_CELLS_GROWTH] = {N_ ("Growth"), {{ALL_AND_MOVEMENTS, PL_FIELD_GROWTH}}},
  [PL_CELLS_LEGS] = {N_ ("Legs"), {{LEGS, PL_FIELD_LEG_USE}, {LEGS, PL_FIELD_CROSSWALK},
    {LEGS, PL_FIELD_SPEED}, {LEGS, PL_FIELD_GRADE}, {LEGS, PL_FIELD_STREET}}},
  [PL_CELLS_LANES] = {N_ ("Lanes and Left Turns"), {{LEGS, PL_FIELD_LANE_USE},
    {LEGS, PL_FIELD_LEFT_TREATMENT}, {STREETS, PL_FIELD_FORM}}},
  [PL_CELLS_LANE_COUNTS] = {N_ ("Number of Lanes"), {{MOVEMENTS, PL_FIELD_LANES}}},
  [PL_CELLS_BAYS] = {N_ ("Bays and Right Turns"), {{TURNS, PL_FIELD_BAY},
    {RIGHTS, PL_FIELD_TURN_ON_RED}, {RIGHTS, PL_FIELD_FREE_FLOW}}},
  [PL_CELLS_SAT_FLOW] = {N_ ("Saturation Flows"), {{MOVEMENTS, PL_FIELD_SAT_FLOW}}},
  [PL_CELLS_LANE_FACTORS] = {N_ ("Lane Details"), {{WHOLE_LEGS, PL_FIELD_LANE_WIDTH},
    {WHOLE_LEGS, PL_FIELD_IDEAL_FLOW}, {WHOLE_LEGS, PL_FIELD_LOST_TIME_ADJUST},
    {TURNS, PL_FIELD_SHARED_LANE}}},
  [PL_CELLS_CLEARANCES] = {N_ ("Clearances"), {{PHASES, PL_FIELD_YELLOW}, {PHASES, PL_FIELD_ALL_RED},
    {PHASES, PL_FIELD_MIN_GREEN}}},
  [PL_CELLS_CROSSINGS] = {N_ ("Pedestrian Times"), {{PHASES, PL_FIELD_WALK},
    {PHASES, PL_FIELD_PED_CLEAR}, {PHASES, PL_FIELD_MIN_SPLIT}, {LEGS, PL_FIELD_CROSSWALK_PHASE}}},
  [PL_CELLS_TIMING] = {N_ ("Timing"), {{SINGLE, PL_FIELD_CYCLE}, {SINGLE, PL_FIELD_OFFSET},
    {PHASES, PL_FIELD_SPLIT}, {LEGS, PL_FIELD_LEFT_ORDER}}},
  [PL_CELLS_CONTROLLERS] = {N_ ("Controllers"), {{SINGLE, PL_FIELD_COORDINATION},
    {SINGLE, PL_FIELD_REFERENCE}, {SINGLE, PL_FIELD_REFERENCE_PHASES}, {SINGLE, PL_FIELD_MASTER},
    {SINGLE, PL_FIELD_PATTERNS}, {SINGLE, PL_FIELD_FLASHING_ARROW},
    {SINGLE, PL_FIELD_SHARES_CONTROLLER}, {SINGLE, PL_FIELD_CROSS_PATTERNS}}},
  [PL_CELLS_ACTUATION] = {N_ ("Actuation"), {{SINGLE, PL_FIELD_CONTROL},
    {SINGLE, PL_FIELD_COORDINATED_PHASES}, {PHASES, PL_FIELD_PASSAGE}, {PHASES, PL_FIELD_RECALL},
    {PHASES, PL_FIELD_PED_CALLS}, {PHASES, PL_FIELD_DUAL_ENTRY}, {PHASES, PL_FIELD_FORCE_OFF}}},
  [PL_CELLS_DETECTORS] = {N_ ("Detectors"), {{MOVEMENTS, PL_FIELD_DETECTOR},
    {MOVEMENTS, PL_FIELD_CALLED_PHASES}}},
};
/* clang-format on */

/* What any signal of the street has, by side. */
typedef struct {
  const char *labels[PL_MAX_LEGS]; /* as at the first signal with that leg; NULL if none has it */
  guint turns[PL_MAX_LEGS];
  PlPhaseSet phases;
} Survey;

const char *
pl_cell_table_title (PlCellTableKind kind)
{
  if (kind < PL_N_STREET_TABLES)
    return _ (recipes[kind].title);
  return kind == PL_CELLS_APPROACHES ? _ ("Approaches") : _ ("Phases");
}

/* The leg of @station for each column of sides. A route in a network may turn a corner, and a count
 * must still go under its own heading, so there a leg takes the place that its label has in the
 * first row. */
static void
arrange_legs (const PlProject *project, PlStation station, int legs[PL_MAX_LEGS])
{
  const PlSignal *signal = pl_project_signal (project, station.signal);
  PlStation first = pl_project_station (project, 0);

  for (int side = 0; side < PL_MAX_LEGS; side++)
    legs[side] = pl_station_leg_on (station, side);
  for (int side = 0; side < PL_SIDE_EXTRA && !pl_project_is_one_street (project); side++) {
    const char *label =
        pl_leg_label (pl_project_signal (project, first.signal), pl_station_leg_on (first, side));
    for (int other = 0; other < PL_MAX_LEGS; other++) {
      int leg = legs[other];
      if ((leg < PL_LEG_EXTRA || signal->legs[leg].present) &&
          g_str_equal (pl_leg_label (signal, leg), label)) {
        legs[other] = legs[side];
        legs[side] = leg;
        break;
      }
    }
  }
}

/* The usual twelve movements always have their columns, so that a pasted count lines up. */
static Survey
survey_street (const PlProject *project)
{
  Survey survey = {0};

  for (int row = pl_route_n_stations (pl_project_arterial (project)) - 1; row >= 0; row--) {
    PlStation station = pl_project_station (project, row);
    const PlSignal *signal = pl_project_signal (project, station.signal);
    survey.phases |=
        pl_project_phasing_at (project, pl_project_current_plan (project), station.signal)->used;
    int legs[PL_MAX_LEGS];
    arrange_legs (project, station, legs);
    for (int side = 0; side < PL_MAX_LEGS; side++) {
      int leg = legs[side];
      if (signal->legs[leg].present || (side < PL_SIDE_EXTRA && !survey.labels[side]))
        survey.labels[side] = pl_leg_label (signal, leg);
      for (int turn = 0; turn < PL_N_TURNS; turn++)
        if ((signal->legs[leg].present && signal->legs[leg].movements[turn].exists) ||
            (side < PL_SIDE_EXTRA && turn >= PL_TURN_LEFT && turn <= PL_TURN_RIGHT))
          survey.turns[side] |= 1U << turn;
    }
  }
  return survey;
}

static char *
dup_title_with_unit (const char *title, PlField field, PlUnits units)
{
  const char *unit = pl_field_unit (field, units);
  return *unit ? g_strdup_printf ("%s (%s)", title, unit) : g_strdup (title);
}

/* In a pattern, a cell has a side for its leg, and its signal counts stations from its row's. */
static void
add_column (PlCellTable *table, GArray *pattern, const char *group, const char *title,
            PlInputCell cell)
{
  PlCellColumn column = {g_strdup (group), g_strdup (title)};

  g_array_append_val (table->columns, column);
  g_array_append_val (pattern, cell);
}

static void
add_movement_columns (PlCellTable *table, GArray *pattern, const Survey *survey, const char *group,
                      PlField field, Spread spread)
{
  for (int side = 0; side < PL_MAX_LEGS; side++)
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      if (!(survey->turns[side] & 1U << turn) || (spread == TURNS && turn == PL_TURN_THROUGH) ||
          (spread == RIGHTS && !pl_turn_is_right (turn)))
        continue;
      add_column (table, pattern, group,
                  pl_labeled_movement_title (survey->labels[side], turn).text,
                  (PlInputCell){field, 0, side, turn, 0});
    }
}

static void
add_phase_column (PlCellTable *table, GArray *pattern, int phase, const char *group, PlField field)
{
  g_autofree char *title = g_strdup_printf ("Ø%d", phase);

  add_column (table, pattern, group, title, (PlInputCell){field, 0, PL_NONE, PL_NONE, phase});
}

static void
add_columns (PlCellTable *table, GArray *pattern, const PlProject *project, const Survey *survey,
             Spread spread, PlField field)
{
  g_autofree char *group = dup_title_with_unit (pl_field_title (field), field, project->units);

  switch (spread) {
  case SINGLE:
    add_column (table, pattern, "", group, pl_cell_of_signal (field, 0));
    break;
  case LINK_SPEEDS:
    add_column (table, pattern, group, pl_approach_title (survey->labels[PL_SIDE_BEHIND]),
                (PlInputCell){field, 0, PL_SIDE_BEHIND, PL_NONE, 0});
    add_column (table, pattern, group, pl_approach_title (survey->labels[PL_SIDE_AHEAD]),
                (PlInputCell){field, -1, PL_SIDE_AHEAD, PL_NONE, 0});
    break;
  case STREETS:
    add_column (table, pattern, group, _ ("Arterial"),
                (PlInputCell){field, 0, PL_SIDE_BEHIND, PL_NONE, 0});
    add_column (table, pattern, group, _ ("Cross street"),
                (PlInputCell){field, 0, PL_SIDE_RIGHT, PL_NONE, 0});
    break;
  case LEGS:
  case WHOLE_LEGS:
    for (int side = 0; side < PL_MAX_LEGS; side++)
      if (survey->labels[side])
        add_column (table, pattern, group, pl_approach_title (survey->labels[side]),
                    (PlInputCell){field, 0, side, PL_NONE, 0});
    break;
  case PHASES:
    for (int phase = 0; (phase = pl_phase_set_next (survey->phases, phase));)
      add_phase_column (table, pattern, phase, group, field);
    break;
  default:
    if (spread == ALL_AND_MOVEMENTS)
      add_column (table, pattern, group, _ ("All"), pl_cell_of_signal (field, 0));
    add_movement_columns (table, pattern, survey, group, field, spread);
  }
}

/* A column is headed by the first signal's name for its side, so a row says where its own differs.
 */
static char *
dup_row_title (const PlProject *project, PlCellTableKind kind, int signal, const Survey *survey,
               const int legs[PL_MAX_LEGS])
{
  const PlSignal *junction = pl_project_signal (project, signal);

  if (kind < PL_CELLS_VOLUMES || kind > PL_CELLS_GROWTH)
    return g_strdup (junction->name);
  g_autofree char *marked = pl_signal_dup_marked_title (
      project, pl_project_current_plan (project)->period, signal, junction->name);
  GString *title = g_string_new (marked);
  for (int side = 0; side < PL_MAX_LEGS; side++) {
    const PlLeg *leg = &junction->legs[legs[side]];
    if (leg->present && !g_str_equal (leg->label, survey->labels[side]))
      /* TRANSLATORS: a signal's approach, and the heading of the columns that it is in. */
      g_string_append_printf (title, _ (", %s under %s"), pl_approach_title (leg->label),
                              pl_approach_title (survey->labels[side]));
  }
  return g_string_free (title, FALSE);
}

static void
fill_street_table (PlCellTable *table, GArray *pattern, const PlProject *project)
{
  const Recipe *recipe = &recipes[table->kind];
  Survey survey = survey_street (project);

  for (int part = 0; recipe->parts[part].spread != END; part++)
    add_columns (table, pattern, project, &survey, recipe->parts[part].spread,
                 recipe->parts[part].field);
  if (table->kind == PL_CELLS_VOLUMES &&
      pl_project_period (project, pl_project_current_plan (project)->period)->has_counts)
    add_columns (table, pattern, project, &survey, SINGLE, PL_FIELD_COUNTED);
  for (int row = 0; row < pl_route_n_stations (pl_project_arterial (project)); row++) {
    int signal = pl_arterial_signal (project, row);
    int legs[PL_MAX_LEGS];
    arrange_legs (project, pl_project_station (project, row), legs);
    g_array_append_val (table->row_signals, signal);
    g_ptr_array_add (table->row_titles,
                     table->kind == PL_CELLS_LINKS
                         ? g_strdup_printf ("%d", row + 1)
                         : dup_row_title (project, table->kind, signal, &survey, legs));
    for (guint column = 0; column < pattern->len; column++) {
      PlInputCell cell = g_array_index (pattern, PlInputCell, column);
      int station = row + cell.signal;
      cell.signal = pl_arterial_signal (project, station);
      if (cell.leg != PL_NONE && (table->kind == PL_CELLS_LINKS || cell.field == PL_FIELD_FORM))
        cell.leg = pl_station_leg_on (pl_project_station (project, MAX (station, 0)), cell.leg);
      else if (cell.leg != PL_NONE)
        cell.leg = legs[cell.leg];
      g_array_append_val (table->cells, cell);
    }
  }
}

static void
add_field_row (PlCellTable *table, const GArray *pattern, PlUnits units, PlField field, int turn,
               const char *title)
{
  g_ptr_array_add (table->row_titles,
                   dup_title_with_unit (title ? title : pl_field_title (field), field, units));
  for (guint column = 0; column < pattern->len; column++) {
    PlInputCell cell = g_array_index (pattern, PlInputCell, column);
    cell.field = field;
    cell.signal = table->signal;
    cell.turn = turn;
    g_array_append_val (table->cells, cell);
  }
}

static void
fill_approaches (PlCellTable *table, GArray *pattern, const PlProject *project)
{
  static const struct {
    PlField field;
    int turn;
    const char *title;
  } rows[] = {{PL_FIELD_LANE_USE, PL_NONE, NULL},
              {PL_FIELD_LEFT_TREATMENT, PL_NONE, NULL},
              {PL_FIELD_BAY, PL_TURN_LEFT, N_ ("Left bay")},
              {PL_FIELD_BAY, PL_TURN_RIGHT, N_ ("Right bay")},
              {PL_FIELD_SPEED, PL_NONE, NULL},
              {PL_FIELD_CROSSWALK, PL_NONE, NULL},
              {PL_FIELD_PHF, PL_NONE, NULL},
              {PL_FIELD_HEAVY, PL_NONE, NULL},
              {PL_FIELD_PEDESTRIANS, PL_TURN_RIGHT, NULL},
              {PL_FIELD_LEG_USE, PL_NONE, NULL},
              {PL_FIELD_STREET, PL_NONE, NULL},
              {PL_FIELD_GRADE, PL_NONE, NULL},
              {PL_FIELD_ANGLE, PL_NONE, NULL}};
  const PlSignal *signal = pl_project_signal (project, table->signal);

  for (int side = 0; side < PL_MAX_LEGS; side++) {
    int leg = pl_arterial_leg (project, table->signal, side);
    if (side < PL_SIDE_EXTRA || signal->legs[leg].present)
      add_column (table, pattern, "", pl_approach_title (pl_leg_label (signal, leg)),
                  (PlInputCell){.leg = leg});
  }
  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    add_field_row (table, pattern, project->units, rows[i].field, rows[i].turn,
                   rows[i].title ? _ (rows[i].title) : NULL);
}

static void
fill_phases (PlCellTable *table, GArray *pattern, const PlProject *project)
{
  const PlPlan *plan = pl_project_current_plan (project);
  const PlPhasing *phasing = pl_project_phasing_at (project, plan, table->signal);
  int phases[PL_MAX_PHASES];
  int count =
      pl_sorted_phases (phasing, pl_project_timing_at (project, plan, table->signal), phases);

  /* As the ring diagram reads. */
  for (int ring = 1; ring <= PL_MAX_RINGS; ring++)
    for (int i = 0; i < count; i++)
      if (phasing->phases[phases[i]].ring == ring)
        add_phase_column (table, pattern, phases[i], "", PL_FIELD_SPLIT);
  add_field_row (table, pattern, project->units, PL_FIELD_SPLIT, PL_NONE, NULL);
  for (int field = PL_FIELD_MIN_GREEN; field <= PL_FIELD_PHASE_KIND; field++)
    add_field_row (table, pattern, project->units, field, PL_NONE, NULL);
  if (phasing->control == PL_CONTROL_PRETIMED)
    return;
  for (int field = PL_FIELD_PASSAGE; field <= PL_FIELD_FORCE_OFF; field++)
    add_field_row (table, pattern, project->units, field, PL_NONE, NULL);
}

static void
clear_column (gpointer column)
{
  g_free (((PlCellColumn *) column)->group);
  g_free (((PlCellColumn *) column)->title);
}

PlCellTable *
pl_cell_table_new (const PlProject *project, PlCellTableKind kind, int signal)
{
  PlCellTable *table = g_new0 (PlCellTable, 1);
  g_autoptr (GArray) pattern = g_array_new (FALSE, FALSE, sizeof (PlInputCell));
  gboolean has_signal = signal >= 0 && signal < pl_project_n_signals (project);

  table->kind = kind;
  table->signal = signal;
  table->row_titles = g_ptr_array_new_with_free_func (g_free);
  table->row_signals = g_array_new (FALSE, FALSE, sizeof (int));
  table->columns = g_array_new (FALSE, FALSE, sizeof (PlCellColumn));
  table->cells = g_array_new (FALSE, FALSE, sizeof (PlInputCell));
  g_array_set_clear_func (table->columns, clear_column);
  if (kind < PL_N_STREET_TABLES && pl_project_n_signals (project) > 0)
    fill_street_table (table, pattern, project);
  else if (kind == PL_CELLS_APPROACHES && has_signal)
    fill_approaches (table, pattern, project);
  else if (kind == PL_CELLS_PHASES && has_signal)
    fill_phases (table, pattern, project);
  table->n_rows = (int) table->row_titles->len;
  table->n_columns = (int) table->columns->len;
  return table;
}

void
pl_cell_table_free (PlCellTable *table)
{
  g_ptr_array_unref (table->row_titles);
  g_array_unref (table->row_signals);
  g_array_unref (table->columns);
  g_array_unref (table->cells);
  g_free (table);
}

gboolean
pl_cell_table_find (const PlCellTable *table, PlInputCell cell, int *row, int *column)
{
  int first = 0;

  /* A signal's cells are in its row, or for the link ahead of it in the next. */
  for (guint i = 0; i < table->row_signals->len; i++)
    if (g_array_index (table->row_signals, int, i) == cell.signal)
      first = (int) i;
  int last =
      table->kind < PL_N_STREET_TABLES ? MIN (first + 1, table->n_rows - 1) : table->n_rows - 1;

  for (int i = first * table->n_columns; i < (last + 1) * table->n_columns; i++)
    if (pl_cell_equal (g_array_index (table->cells, PlInputCell, i), cell)) {
      *row = i / table->n_columns;
      *column = i % table->n_columns;
      return TRUE;
    }
  return FALSE;
}

GStrv
pl_cell_table_copy (const PlCellTable *table, const PlProject *project,
                    const PlPendingTimings *pending, PlCellRange range)
{
  GPtrArray *texts = g_ptr_array_new ();

  for (int row = range.top; row <= range.bottom; row++)
    for (int column = range.left; column <= range.right; column++)
      g_ptr_array_add (texts,
                       pl_cell_read (project, pending, pl_cell_table_at (table, row, column)).text);
  g_ptr_array_add (texts, NULL);
  return (GStrv) g_ptr_array_free (texts, FALSE);
}

static gboolean
write_block (const PlCellTable *table, PlProject *project, PlPendingTimings *pending,
             const char *const *texts, int n_rows, int n_columns, PlCellRange range, GError **error)
{
  gboolean repeats = range.bottom - range.top >= n_rows || range.right - range.left >= n_columns;

  for (int row = range.top; row <= range.bottom; row++)
    for (int column = range.left; column <= range.right; column++) {
      PlInputCell cell = pl_cell_table_at (table, row, column);
      const char *text =
          texts[(row - range.top) % n_rows * n_columns + (column - range.left) % n_columns];
      g_auto (PlCellValue) shown = pl_cell_read (project, pending, cell);
      /* A figure for a turn that is not there is a mistake, but a link before the first is not. */
      if (shown.state == PL_CELL_ABSENT && (repeats || table->kind == PL_CELLS_LINKS))
        continue;
      if ((*text || pl_field_can_be_blank (cell.field)) &&
          !pl_cell_write (project, pending, cell, text, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
pl_cell_table_paste (const PlCellTable *table, PlProject *project, PlPendingTimings *pending,
                     const char *const *texts, int n_rows, int n_columns, PlCellRange *range,
                     GError **error)
{
  g_autoptr (PlCellTable) grown = NULL;

  if ((range->bottom - range->top + 1) % n_rows != 0)
    range->bottom = range->top + n_rows - 1;
  if ((range->right - range->left + 1) % n_columns != 0)
    range->right = range->left + n_columns - 1;
  if (table->kind == PL_CELLS_LINKS) {
    while (pl_route_n_stations (pl_project_arterial (project)) <= range->bottom)
      if (pl_edit_append_signal (project, 0, error) == PL_NONE)
        return FALSE;
    grown = pl_cell_table_new (project, table->kind, PL_NONE);
    table = grown;
  }
  if (range->bottom >= table->n_rows || range->right >= table->n_columns)
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("The block has %d × %d cells, but only %d × %d fit from here"), n_rows,
                    n_columns, table->n_rows - range->top, table->n_columns - range->left);
  return write_block (table, project, pending, texts, n_rows, n_columns, *range, error);
}
