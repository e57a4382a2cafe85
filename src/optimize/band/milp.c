#include "optimize/band/milp.h"

#include "optimize/band/rows.h"

#include <math.h>

typedef struct {
  const PlBandGoal *goal;
  PlBandRows rows;
  int *offsets;
  int first_widths[PL_N_DIRECTIONS];
  int n_widths; /* each way */
} Model;

static int
width_column (const Model *model, int link, PlDirection direction)
{
  return model->first_widths[direction] + (model->goal->per_link ? link : 0);
}

static void
add_widths (Model *model, PlDirection direction)
{
  const PlBandStreet *street = model->rows.street;

  model->first_widths[direction] = (int) model->rows.milp->columns->len;
  for (int link = 0; link < model->n_widths; link++) {
    double weight = model->goal->per_link
                        ? street->stations[link].weights[direction] / model->n_widths
                        : (direction == PL_OUTBOUND ? 1 : model->goal->ratio);
    pl_milp_real (model->rows.milp, "b", 0, street->runs[direction], -weight);
  }
}

/* @has_band is the binary that says whether the direction has a band, or PL_NONE if it must. */
static void
add_green_rows (const Model *model, int station, PlDirection direction, int width, int has_band)
{
  PlMilp *milp = model->rows.milp;

  pl_band_rows_green (&model->rows, station, direction);
  pl_milp_term (milp, width, model->goal->per_link ? 0.5 : 1);
  if (has_band != PL_NONE) {
    pl_milp_term (milp, has_band, 1);
    pl_milp_constant (milp, -1);
    pl_milp_column (milp, model->rows.lines[direction][station])->upper = 1;
  }
  if (model->goal->per_link) {
    pl_milp_row (milp, 0, INFINITY);
    pl_milp_term (milp, model->rows.lines[direction][station], 1);
    pl_milp_term (milp, width, -0.5);
  }
}

static void
add_direction (const Model *model, PlDirection direction)
{
  PlMilp *milp = model->rows.milp;
  int n_stations = model->rows.street->n_stations;
  int has_band = model->goal->one_way ? pl_milp_integer (milp, "u", 0, 1, 0) : PL_NONE;

  for (int link = 0; link < model->n_widths; link++) {
    int width = width_column (model, link, direction);
    int last = model->goal->per_link ? MIN (link + 1, n_stations - 1) : n_stations - 1;
    for (int station = link; station <= last; station++)
      add_green_rows (model, station, direction, width, has_band);
    if (has_band != PL_NONE) {
      pl_milp_row (milp, -INFINITY, 0);
      pl_milp_term (milp, width, 1);
      pl_milp_term (milp, has_band, -1);
    }
  }
}

/* The bounds that the equation in the open row puts on @offset, which appears in it once. */
static void
tighten_offset (PlMilp *milp, int offset)
{
  const PlMilpRow *row = &g_array_index (milp->rows, PlMilpRow, milp->rows->len - 1);
  const PlTerm *terms = pl_milp_row_terms (milp, row);
  double least = row->lower, most = row->lower, sign = 1;

  for (int i = 0; i < row->n_terms; i++)
    if (terms[i].column == offset)
      sign = terms[i].factor;
    else
      pl_milp_add_range (milp, (PlTerm){terms[i].column, -terms[i].factor}, &least, &most);
  pl_milp_column (milp, offset)->lower = sign > 0 ? least : -most;
  pl_milp_column (milp, offset)->upper = sign > 0 ? most : -least;
}

/* The first direction defines the offset; the second closes MAXBAND's loop in whole cycles. */
static void
add_link (const Model *model, int link)
{
  PlMilp *milp = model->rows.milp;
  gboolean defined = FALSE;

  model->offsets[link] = pl_milp_real (milp, "offset", 0, 1, 0);
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    if (!model->rows.street->runs[direction])
      continue;
    pl_band_rows_link (&model->rows, link, direction, model->offsets[link],
                       model->goal->speed_range);
    if (defined)
      pl_milp_modulo (milp, 1);
    else
      tighten_offset (milp, model->offsets[link]);
    defined = TRUE;
  }
}

static void
add_ratio (const Model *model)
{
  const PlBandGoal *goal = model->goal;
  const gboolean *runs = model->rows.street->runs;

  if (goal->per_link || goal->one_way || !runs[PL_OUTBOUND] || !runs[PL_INBOUND])
    return;
  pl_milp_row (model->rows.milp, goal->ratio > 1 ? -INFINITY : 0, goal->ratio < 1 ? INFINITY : 0);
  pl_milp_term (model->rows.milp, model->first_widths[PL_OUTBOUND], -goal->ratio);
  pl_milp_term (model->rows.milp, model->first_widths[PL_INBOUND], 1);
}

/* How much later a signal should run for MAXBAND's bands to lie in the middle of its greens. */
static double
centering_move (const Model *model, int station, const double *values)
{
  const PlBandChoice *choice = pl_band_rows_chosen (&model->rows, station, values);
  double latest = 1, earliest = -1;

  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    double line = values[model->rows.lines[direction][station]];
    double width = values[model->first_widths[direction]];
    if (width <= 1e-9 || choice->lengths[direction] >= 1)
      continue;
    latest = MIN (latest, line);
    earliest = MAX (earliest, line + width - choice->lengths[direction]);
  }
  return (earliest + latest) / 2;
}

static void
read_answer (const Model *model, const double *values, PlPick *picks, PlBandAnswer *answer)
{
  const PlBandStreet *street = model->rows.street;
  double offset = 0;

  for (int station = 0; station < street->n_stations; station++) {
    picks[station] = (PlPick){pl_band_rows_chosen (&model->rows, station, values)->option, offset};
    if (!model->goal->per_link && street->ties->len == 0)
      picks[station].offset += centering_move (model, station, values);
    if (station + 1 < street->n_stations)
      offset += values[model->offsets[station]];
  }
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    answer->widths[direction] = 1;
    for (int link = 0; link < model->n_widths; link++)
      answer->widths[direction] =
          MIN (answer->widths[direction], values[width_column (model, link, direction)]);
  }
}

PlBandAnswer
pl_band_milp_solve (const PlBandStreet *street, const PlBandGoal *goal, const PlSolveLimits *limits,
                    PlPick *picks, PlMilp **model)
{
  g_autofree int *offsets = g_new0 (int, street->n_stations);
  Model built = {.goal = goal,
                 .offsets = offsets,
                 .n_widths = goal->per_link ? MAX (street->n_stations - 1, 1) : 1};

  *model = pl_milp_new ();
  pl_band_rows_init (&built.rows, *model, street);
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    add_widths (&built, direction);
    if (street->runs[direction])
      add_direction (&built, direction);
  }
  for (int link = 0; link + 1 < street->n_stations; link++)
    add_link (&built, link);
  add_ratio (&built);
  pl_ties_add_rows (*model, street->ties, offsets);

  g_auto (PlSolution) solution = pl_milp_solve (*model, limits);
  PlBandAnswer answer = {solution.status, solution.values != NULL, -solution.objective, {0, 0}};
  if (answer.found)
    read_answer (&built, solution.values, picks, &answer);
  pl_band_rows_clear (&built.rows);
  return answer;
}
