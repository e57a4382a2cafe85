#include "render/review/worksheet-tables.h"

#include "model/network/listing.h"
#include "model/street/arterial.h"
#include "render/canvas/wording.h"
#include "render/tables/measure-tables.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define WORDS (-1)
/* The model gives a lane group a trace of capacity even without a green. */
#define LEAST_SHOWN_VPH 0.5

typedef enum {
  LANES,
  VOLUME,
  PHF,
  FLOW,
  LEFTS,
  RIGHTS,
  HEAVIES,
  IDEAL,
  WIDTH,
  HEAVY,
  GRADE,
  AREA,
  LANE_USE,
  TURNS,
  SAT_FLOW,
  SAT_SOURCE,
  CYCLE,
  GREEN,
  SPARE,
  GAP_GREEN,
  GREEN_CAPACITY,
  ADDED_CAPACITY,
  CAUSES,
  CAPACITY,
  V_C,
  FILTERING,
  SCATTER,
  UNIFORM,
  PROFILE,
  OVERFLOW_DELAY,
  HOLD_UP,
  DELAY,
  LOS,
  STOPPED,
  LEFT_OVER,
  PEAKING,
  SPACING,
  QUEUE,
  N_STEPS
} Step;

#define PROFILED N_ ("from the flow profile")

static const struct {
  const char *title; /* with %s for the unit of length */
  const char *formula;
  const char *words; /* that follow the formula */
  int decimals;
  gboolean result; /* of the steps above it */
} steps[N_STEPS] = {
    [LANES] = {N_ ("Lanes"), "N", NULL, 0, FALSE},
    [VOLUME] = {N_ ("Volume (veh/h)"), "V", N_ ("in these lanes, with growth"), 0, FALSE},
    [PHF] = {N_ ("Peak hour factor"), "PHF", NULL, 3, FALSE},
    [FLOW] = {N_ ("Flow (veh/h)"), "v = V / PHF", NULL, 0, TRUE},
    [LEFTS] = {N_ ("Left turns (%)"), "", NULL, 1, FALSE},
    [RIGHTS] = {N_ ("Right turns (%)"), "", NULL, 1, FALSE},
    [HEAVIES] = {N_ ("Heavy vehicles (%)"), "", NULL, 1, FALSE},
    [IDEAL] = {N_ ("Ideal flow (veh/h/lane)"), "s0", NULL, 0, FALSE},
    [WIDTH] = {N_ ("Lane width factor"), "fw", NULL, 3, FALSE},
    [HEAVY] = {N_ ("Heavy vehicle factor"), "fHV", NULL, 3, FALSE},
    [GRADE] = {N_ ("Grade factor"), "fg", NULL, 3, FALSE},
    [AREA] = {N_ ("Area factor"), "fa", NULL, 3, FALSE},
    [LANE_USE] = {N_ ("Lane use factor"), "fLU", NULL, 3, FALSE},
    [TURNS] = {N_ ("Turn factor"), "fT", N_ ("with pedestrians"), 3, FALSE},
    [SAT_FLOW] = {N_ ("Saturation flow (veh/h)"), "s = N s0", N_ ("times all factors"), 0, TRUE},
    [SAT_SOURCE] = {N_ ("Typed or imported"), "", N_ ("then no factor applies"), WORDS, FALSE},
    [CYCLE] = {N_ ("Cycle (s)"), "C", NULL, 1, FALSE},
    [GREEN] = {N_ ("Effective green (s)"), "g", N_ ("at the rate s; the mean, if actuated"), 1,
               FALSE},
    [SPARE] = {N_ ("Spare green (s)"), "gs", N_ ("that an actuated phase could add"), 1, FALSE},
    [GAP_GREEN] = {N_ ("Permitted green (s)"), "gp", N_ ("in which lefts need gaps"), 1, FALSE},
    [GREEN_CAPACITY] = {N_ ("Capacity of the green (veh/h)"), "c0 = s (g + gs) / C", NULL, 0,
                        FALSE},
    [ADDED_CAPACITY] = {N_ ("Other capacity (veh/h)"), "Δc", PROFILED, 0, FALSE},
    [CAUSES] = {N_ ("Its causes"), "", N_ ("see the note"), WORDS, FALSE},
    [CAPACITY] = {N_ ("Capacity (veh/h)"), "c = c0 + Δc", NULL, 0, TRUE},
    [V_C] = {N_ ("v/c"), "X = v / c", NULL, 3, TRUE},
    [FILTERING] = {N_ ("Upstream filtering"), "I", N_ ("1 without a signal in step upstream"), 3,
                   FALSE},
    [SCATTER] = {N_ ("Control and filtering"), "k·I", N_ ("see the note"), 3, FALSE},
    [UNIFORM] = {N_ ("Manual’s uniform delay (s)"), "d1 = 0.5 C (1 − u)² / (1 − u min(X, 1))", NULL,
                 2, FALSE},
    [PROFILE] = {N_ ("Queueing delay (s)"), "dq", N_ ("from the flow profile, in place of d1"), 2,
                 FALSE},
    [OVERFLOW_DELAY] = {N_ ("Incremental delay (s)"),
                        "d2 = 225 [X − 1 + √((X − 1)² + 32 k·I X / c)]", NULL, 2, FALSE},
    [HOLD_UP] = {N_ ("Full bays and links (s)"), "db", PROFILED, 2, FALSE},
    [DELAY] = {N_ ("Delay (s)"), "d = dq + d2 + db", NULL, 1, TRUE},
    [LOS] = {N_ ("LOS"), "", NULL, WORDS, TRUE},
    [STOPPED] = {N_ ("Stopped (veh/lane)"), "Q1", PROFILED, 2, FALSE},
    [LEFT_OVER] = {N_ ("Overflow (veh/lane)"), "Q2 = min(v, c) d2 / (3600 N)", NULL, 2, FALSE},
    [PEAKING] = {N_ ("95th-percentile factor"), "f95 = min(1.8, 1 + 1.64 √(I / (Q1 + Q2)))", NULL,
                 2, FALSE},
    [SPACING] = {N_ ("Length of a vehicle (%s)"), "L", NULL, 1, FALSE},
    [QUEUE] = {N_ ("Queue (%s)"), "(Q1 + Q2) f95 L", NULL, 0, TRUE},
};

/* NAN where a step does not apply. A step in words has 1 if it does. */
typedef struct {
  const PlWorksheetGroup *group;
  double at[N_STEPS];
} Figures;

static double
unless_zero (double value)
{
  return value > 0.05 ? value : NAN;
}

static void
read_saturation (const PlWorksheetGroup *group, double *at)
{
  at[SAT_FLOW] = group->result->sat_flow_vph;
  if (group->sat_flow_given) {
    at[SAT_SOURCE] = 1;
    return;
  }
  at[LEFTS] = unless_zero (100 * group->left_share);
  at[RIGHTS] = unless_zero (100 * group->right_share);
  at[HEAVIES] = 100 * group->heavy_share;
  at[IDEAL] = group->factors.ideal_vphpl;
  at[WIDTH] = group->factors.width;
  at[HEAVY] = group->factors.heavy;
  at[GRADE] = group->factors.grade;
  at[AREA] = group->factors.area;
  at[LANE_USE] = group->factors.lane_use;
  at[TURNS] = group->factors.turns;
}

static void
read_capacity (const PlWorksheetGroup *group, double *at)
{
  at[CYCLE] = group->cycle_s;
  at[GREEN] = group->green_s;
  at[SPARE] = unless_zero (group->spare_green_s);
  at[GAP_GREEN] = unless_zero (group->gap_green_s);
  at[GREEN_CAPACITY] = group->green_capacity_vph;
  at[CAPACITY] = group->result->measures.capacity_vph;
  if (fabs (at[CAPACITY] - at[GREEN_CAPACITY]) < LEAST_SHOWN_VPH)
    return;
  at[ADDED_CAPACITY] = round (at[CAPACITY]) - round (at[GREEN_CAPACITY]);
  at[CAUSES] = group->causes ? 1 : NAN;
}

static void
read_delay (const PlWorksheetGroup *group, double unit_m, double *at)
{
  const PlGroupResult *result = group->result;
  double queued = result->terms.stopped_per_lane + result->terms.overflow_per_lane;

  at[V_C] = result->measures.v_c;
  at[FILTERING] = group->filtering;
  at[SCATTER] = result->terms.scatter;
  at[UNIFORM] = group->uniform_delay_s;
  at[PROFILE] = result->terms.profile_delay_s;
  at[OVERFLOW_DELAY] = result->terms.overflow_delay_s;
  at[HOLD_UP] = result->terms.hold_up_s;
  at[DELAY] = result->measures.delay_s;
  at[LOS] = 1;
  at[STOPPED] = result->terms.stopped_per_lane;
  at[LEFT_OVER] = result->terms.overflow_per_lane;
  at[SPACING] = result->vehicle_m * result->lanes / unit_m;
  at[QUEUE] = result->measures.queue_m / unit_m;
  at[PEAKING] = queued > 0 ? at[QUEUE] / (queued * at[SPACING]) : NAN;
}

static void
list_figures (const PlWorksheets *sheets, PlStation station, GArray *list)
{
  for (int side = 0; side < PL_MAX_LEGS; side++)
    for (PlTurn turn = 0; turn < PL_N_TURNS; turn++) {
      const PlWorksheetGroup *group =
          pl_worksheets_group (sheets, station.signal, pl_station_leg_on (station, side), turn);
      Figures figures = {.group = group};
      if (!group)
        continue;
      for (Step step = 0; step < N_STEPS; step++)
        figures.at[step] = NAN;
      figures.at[LANES] = group->result->lanes;
      figures.at[VOLUME] = group->volume_vph;
      figures.at[PHF] = group->phf;
      figures.at[FLOW] = group->result->measures.flow_vph;
      read_saturation (group, figures.at);
      read_capacity (group, figures.at);
      if (group->result->measures.flow_vph > 0)
        read_delay (group, pl_units_length_m (sheets->project->units), figures.at);
      g_array_append_val (list, figures);
    }
}

static gboolean
applies (const GArray *list, Step step)
{
  for (guint i = 0; i < list->len; i++)
    if (!isnan (g_array_index (list, Figures, i).at[step]))
      return TRUE;
  return FALSE;
}

static void
add_causes (PlTable *table, guint causes)
{
  static const char letters[] = "GRLB"; /* by the bit of the cause */
  char text[sizeof letters] = "";

  for (int bit = 0, length = 0; letters[bit]; bit++)
    if (causes & (1U << bit))
      text[length++] = letters[bit];
  pl_table_add_text (table, text);
}

static void
add_figure (PlTable *table, const Figures *figures, Step step)
{
  if (steps[step].decimals != WORDS || isnan (figures->at[step]))
    pl_table_add_number (table, figures->at[step], MAX (steps[step].decimals, 0));
  else if (step == LOS)
    pl_table_add_grade (table, figures->group->result->measures.los);
  else if (step == CAUSES)
    add_causes (table, figures->group->causes);
  else
    pl_table_add_text (table, C_ ("choice", "Yes"));
}

static char *
step_title (const PlProject *project, Step step)
{
  GString *title = g_string_new (_ (steps[step].title));

  g_string_replace (title, "%s", pl_units_length_name (project->units), 1);
  return g_string_free (title, FALSE);
}

static char *
step_method (const PlProject *project, Step step)
{
  const char *words = steps[step].words ? _ (steps[step].words) : "";

  if (step == HEAVY && project->practice == PL_PRACTICE_US)
    words = _ ("with the grade");
  return g_strconcat (steps[step].formula, *steps[step].formula && *words ? ", " : "", words, NULL);
}

/* A formula names no row that is left out. */
static const char *
shorten_method (const GArray *list, Step step, const char *method)
{
  if (step == SAT_FLOW && !applies (list, IDEAL))
    return "s";
  if (step == GREEN_CAPACITY && !applies (list, SPARE))
    return "c0 = s g / C";
  if (step == CAPACITY && !applies (list, ADDED_CAPACITY))
    return "c = c0";
  return method;
}

static char *
make_note (const GArray *list)
{
  GString *note = g_string_new (NULL);

  g_string_printf (
      note,
      _ ("d1 is for comparison and no part of the delay: it takes even arrivals and u = %s, "
         "where the flow profile follows platoons, gaps and actuated greens second by second."),
      applies (list, GAP_GREEN) ? "(g + gp) / C" : "g / C");
  g_string_append_printf (
      note, " %s",
      _ ("k is 0.5, or for an actuated phase 0.11 + 0.78 (X − 0.5), from 0.11 to 0.5. Gaps raise "
         "k·I, and short bays lower it. Over capacity, f95 has the HCM’s further term."));
  if (applies (list, CAUSES))
    g_string_append_printf (note, " %s",
                            _ ("G: lefts turn in gaps. R: rights turn on red. L: waiting lefts "
                               "hold up a shared lane. B: a bay is short."));
  return g_string_free (note, FALSE);
}

static char *
make_title (const PlWorksheets *sheets, int signal)
{
  const PlMeasures *all = &g_array_index (sheets->evaluation->signals, PlSignalResult, signal).all;
  const char *name = pl_signal_title (sheets->project, signal);

  if (isnan (all->delay_s))
    return g_strdup (name);
  return g_strdup_printf (_ ("%s: delay %s s, LOS %s"), name,
                          pl_number_fixed (all->delay_s, 1).text, all->los);
}

PlTable *
pl_table_of_worksheet (const PlWorksheets *sheets, PlStation station)
{
  g_autoptr (GArray) list = g_array_new (FALSE, FALSE, sizeof (Figures));
  g_autofree char *title = make_title (sheets, station.signal);
  PlTable *table = pl_table_new (title);

  list_figures (sheets, station, list);
  pl_table_add_column (table, NULL, _ ("Lane group"), FALSE);
  for (guint i = 0; i < list->len; i++) {
    g_autofree char *name =
        pl_group_name (sheets->project, g_array_index (list, Figures, i).group->result);
    pl_table_add_column (table, NULL, name, TRUE);
  }
  pl_table_add_column (table, NULL, _ ("Symbol and formula"), FALSE);
  for (Step step = 0; step < N_STEPS; step++) {
    if (!applies (list, step))
      continue;
    g_autofree char *name = step_title (sheets->project, step);
    g_autofree char *method = step_method (sheets->project, step);
    pl_table_add_row (table, PL_NONE)->total = steps[step].result;
    pl_table_add_text (table, name);
    for (guint i = 0; i < list->len; i++)
      add_figure (table, &g_array_index (list, Figures, i), step);
    pl_table_add_text (table, shorten_method (list, step, method));
  }
  table->note = make_note (list);
  return table;
}

PlTable *
pl_table_of_all_worksheets (const PlWorksheets *sheets)
{
  g_autoptr (GArray) stations = pl_project_list_stations (sheets->project);
  g_autoptr (GArray) list = g_array_new (FALSE, FALSE, sizeof (Figures));
  PlTable *table = pl_table_new (_ ("Worksheets"));

  for (guint i = 0; i < stations->len; i++)
    list_figures (sheets, g_array_index (stations, PlStation, i), list);
  pl_table_add_column (table, NULL, _ ("Signal"), FALSE);
  pl_table_add_column (table, NULL, _ ("Lane group"), FALSE);
  for (Step step = 0; step < N_STEPS; step++) {
    g_autofree char *name = step_title (sheets->project, step);
    g_autofree char *method = step_method (sheets->project, step);
    pl_table_add_column (table, *method ? name : NULL, *method ? method : name, TRUE);
  }
  for (guint i = 0; i < list->len; i++) {
    const Figures *figures = &g_array_index (list, Figures, i);
    const PlGroupResult *result = figures->group->result;
    g_autofree char *name = pl_group_name (sheets->project, result);
    pl_table_add_row (table, result->signal)->leg = result->leg;
    pl_table_add_text (table, pl_signal_title (sheets->project, result->signal));
    pl_table_add_text (table, name);
    for (Step step = 0; step < N_STEPS; step++)
      add_figure (table, figures, step);
  }
  table->note = make_note (list);
  return table;
}
