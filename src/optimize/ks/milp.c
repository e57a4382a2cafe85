#include "optimize/ks/milp.h"

#include "optimize/band/rows.h"

#include <math.h>

/* A stretch of one link's offset for one pair of options. */
typedef struct {
  int options[2];
  double from;
  int chosen; /* its binary */
  int past;   /* the column of how far past its start the offset lies, or PL_NONE for a point */
} Piece;

typedef struct {
  const PlKsChain *chain;
  const PlKsSideRows *side;
  PlMilp *milp;
  GArray *pieces;
  int *first_pieces; /* of each link, and one past the last */
  int *offsets;      /* the column of each link's offset, where side rows need one */
} Model;

static const Piece *
piece_at (const Model *model, int index)
{
  return &g_array_index (model->pieces, Piece, index);
}

static void
add_piece (Model *model, int link, Piece piece, double length, double cost, double end_cost)
{
  double preference =
      PL_KS_PREFERENCE * (MIN (piece.options[1], 2) + (link == 0 ? MIN (piece.options[0], 2) : 0));

  piece.chosen = pl_milp_integer (model->milp, "y", 0, 1, PL_KS_COST_SCALE * (cost + preference));
  piece.past = PL_NONE;
  if (length > 0) {
    piece.past =
        pl_milp_real (model->milp, "u", 0, length, PL_KS_COST_SCALE * (end_cost - cost) / length);
    pl_milp_row (model->milp, -INFINITY, 0);
    pl_milp_term (model->milp, piece.chosen, -length);
    pl_milp_term (model->milp, piece.past, 1);
  }
  g_array_append_val (model->pieces, piece);
}

static void
add_pair (Model *model, int link, int option, int next_option, gboolean whole_curve)
{
  const PlKsArc *arc = pl_ks_chain_arc (model->chain, link, option, next_option);
  Piece piece = {.options = {option, next_option}, .from = arc->offset};
  double corners[PL_KS_MAX_CORNERS + 2];

  if (!whole_curve) {
    add_piece (model, link, piece, 0, arc->cost, arc->cost);
    /* From these the simplex has only to confirm the optimum; from nothing its time grows with the
     * square of the street. */
    pl_milp_column (model->milp, (int) model->milp->columns->len - 1)->basic = arc->onward;
    return;
  }
  PlKsPair pair = pl_ks_chain_pair (model->chain, link, option, next_option);
  int count = pl_ks_corners (&pair, corners);
  corners[count] = 1;
  for (int i = 0; i < count; i++) {
    piece.from = corners[i];
    add_piece (model, link, piece, corners[i + 1] - corners[i], pl_ks_cost (&pair, corners[i]),
               pl_ks_cost (&pair, corners[i + 1]));
  }
}

static void
add_offset (Model *model, int link, gboolean free)
{
  PlMilp *milp = model->milp;
  const PlPick *hint = model->side->hint;
  double step = model->side->offset_step;
  int offset = model->offsets[link] = pl_milp_real (milp, "offset", 0, 1, 0);

  pl_milp_row (milp, 0, 0);
  for (int i = model->first_pieces[link]; i < model->first_pieces[link + 1]; i++) {
    pl_milp_term (milp, piece_at (model, i)->chosen, piece_at (model, i)->from);
    if (piece_at (model, i)->past != PL_NONE)
      pl_milp_term (milp, piece_at (model, i)->past, 1);
  }
  pl_milp_term (milp, offset, -1);
  if (free && step > 0) {
    pl_milp_row (milp, 0, 0);
    pl_milp_term (milp, offset, 1);
    pl_milp_modulo (milp, step);
  }
  if (free && hint)
    pl_milp_column (milp, offset)->hint =
        pl_seconds_wrap (hint[link + 1].offset - hint[link].offset, 1);
}

/* Of a link's pieces, only the one that holds the hint stays open. */
static void
hint_pieces (const Model *model, int link)
{
  const PlPick *hint = &model->side->hint[link];
  double offset = pl_seconds_wrap (hint[1].offset - hint[0].offset, 1);
  int holder = PL_NONE;

  for (int i = model->first_pieces[link]; i < model->first_pieces[link + 1]; i++) {
    const Piece *piece = piece_at (model, i);
    pl_milp_column (model->milp, piece->chosen)->hint = 0;
    if (piece->options[0] == hint[0].option && piece->options[1] == hint[1].option &&
        (piece->past == PL_NONE || piece->from <= offset))
      holder = piece->chosen;
  }
  if (holder != PL_NONE)
    pl_milp_column (model->milp, holder)->hint = 1;
}

static void
add_link (Model *model, int link)
{
  const PlKsStation *own = &model->chain->stations[link];
  gboolean in_side_rows = own->in_loop || model->side->street;
  gboolean free = isnan (own->tied_offset);

  for (int option = 0; option < own->n_options; option++)
    for (int next = 0; next < own[1].n_options; next++)
      add_pair (model, link, option, next, in_side_rows && free);
  model->first_pieces[link + 1] = (int) model->pieces->len;
  if (in_side_rows)
    add_offset (model, link, free);
  if (model->side->hint)
    hint_pieces (model, link);
}

/* Adds the pieces of @link that have @option at their near (0) or far (1) @end; PL_NONE for all. */
static void
add_pieces_with (const Model *model, int link, int end, int option, double factor)
{
  for (int i = model->first_pieces[link]; i < model->first_pieces[link + 1]; i++)
    if (option == PL_NONE || piece_at (model, i)->options[end] == option)
      pl_milp_term (model->milp, piece_at (model, i)->chosen, factor);
}

static void
add_path_rows (const Model *model)
{
  pl_milp_row (model->milp, 1, 1);
  add_pieces_with (model, 0, 0, PL_NONE, 1);
  for (int station = 1; station + 1 < model->chain->n_stations; station++)
    for (int option = 0; option < model->chain->stations[station].n_options; option++) {
      pl_milp_row (model->milp, 0, 0);
      add_pieces_with (model, station - 1, 1, option, 1);
      add_pieces_with (model, station, 0, option, -1);
    }
}

static void
add_band_rows (const Model *model)
{
  const PlBandStreet *street = model->side->street;
  g_auto (PlBandRows) rows = {0};

  pl_band_rows_init (&rows, model->milp, street);
  for (int station = 0; station < street->n_stations; station++) {
    const PlBandStation *own = &street->stations[station];
    for (int option = 0; option < model->chain->stations[station].n_options; option++) {
      pl_milp_row (model->milp, 0, 0);
      add_pieces_with (model, MAX (station - 1, 0), station > 0, option, -1);
      for (int i = 0; i < own->n_choices; i++)
        pl_milp_term (model->milp, rows.choices[station] + i, own->choices[i].option == option);
    }
    for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
      if (model->side->widths[direction] <= 0)
        continue;
      pl_band_rows_green (&rows, station, direction);
      pl_milp_constant (model->milp, model->side->widths[direction]);
      if (station == 0)
        continue;
      pl_band_rows_link (&rows, station - 1, direction, model->offsets[station - 1], 0);
      pl_milp_modulo (model->milp, 1);
    }
  }
}

static void
read_picks (const Model *model, const double *values, PlPick *picks)
{
  picks[0].offset = 0;
  for (int link = 0; link + 1 < model->chain->n_stations; link++)
    for (int i = model->first_pieces[link]; i < model->first_pieces[link + 1]; i++) {
      const Piece *piece = piece_at (model, i);
      if (values[piece->chosen] < 0.5)
        continue;
      picks[link].option = piece->options[0];
      picks[link + 1] = (PlPick){piece->options[1], picks[link].offset + piece->from};
      if (piece->past != PL_NONE)
        picks[link + 1].offset += values[piece->past];
    }
}

PlSolution
pl_ks_milp_solve (const PlKsChain *chain, const PlKsSideRows *side, const PlSolveLimits *limits,
                  PlPick *picks, PlMilp **model)
{
  g_autoptr (GArray) pieces = g_array_new (FALSE, FALSE, sizeof (Piece));
  g_autofree int *first_pieces = g_new0 (int, chain->n_stations);
  g_autofree int *offsets = g_new0 (int, chain->n_stations);
  Model built = {chain, side, pl_milp_new (), pieces, first_pieces, offsets};

  for (int link = 0; link + 1 < chain->n_stations; link++)
    add_link (&built, link);
  add_path_rows (&built);
  pl_ties_add_rows (built.milp, chain->loops, offsets);
  if (side->street)
    add_band_rows (&built);
  PlSolution solution = pl_milp_solve (built.milp, limits);
  if (solution.values)
    read_picks (&built, solution.values, picks);
  *model = built.milp;
  return solution;
}
