/* Fits any rings and barriers into NEMA's two by two, where that keeps their meaning. */
#include "sim/nema.h"

#include "timing/layout.h"

#include <string.h>

#define MAX_PIECES (PL_NEMA_BARRIERS * PL_NEMA_SLOTS)

/* What cannot be cut by a barrier: a phase that runs alone, or a barrier of two rings. */
typedef struct {
  int slots[PL_NEMA_RINGS][PL_NEMA_SLOTS];
  int width; /* the slots that it takes; two rings take all, or they would run into the next piece
              */
  PlPhaseSet phases;
} Piece;

typedef struct {
  int count;
  Piece at[PL_MAX_PHASES];
} Pieces;

static gboolean
add_barrier (Pieces *pieces, const PlPhasing *phasing, const PlTiming *timing, int barrier)
{
  int phases[PL_MAX_RINGS + 1][PL_MAX_PHASES], counts[PL_MAX_RINGS + 1];
  Piece piece = {.width = PL_NEMA_SLOTS};
  int n_rings = 0;

  for (int ring = 1; ring <= PL_MAX_RINGS; ring++) {
    counts[n_rings] = pl_ring_phases (phasing, timing, barrier, ring, phases[n_rings]);
    n_rings += counts[n_rings] > 0;
  }
  for (int i = 0; n_rings == 1 && i < counts[0]; i++)
    pieces->at[pieces->count++] =
        (Piece){{{0, phases[0][i]}, {0, phases[0][i]}}, 1, PL_PHASE_BIT (phases[0][i])};
  if (n_rings <= 1)
    return TRUE;
  if (n_rings > PL_NEMA_RINGS || MAX (counts[0], counts[1]) > PL_NEMA_SLOTS)
    return FALSE;
  for (int ring = 0; ring < PL_NEMA_RINGS; ring++)
    for (int i = 0; i < counts[ring]; i++) {
      piece.slots[ring][PL_NEMA_SLOTS - counts[ring] + i] = phases[ring][i];
      piece.phases |= PL_PHASE_BIT (phases[ring][i]);
    }
  pieces->at[pieces->count++] = piece;
  return TRUE;
}

/* Makes one barrier of the @count pieces up to @last, counted round the cycle. */
static gboolean
join (const Pieces *pieces, int last, int count, Piece *joined)
{
  const Piece *earlier = &pieces->at[(last + pieces->count - 1) % pieces->count];

  *joined = pieces->at[last % pieces->count];
  if (count == 1)
    return TRUE;
  if (count > PL_NEMA_SLOTS || joined->width + earlier->width > PL_NEMA_SLOTS)
    return FALSE;
  for (int ring = 0; ring < PL_NEMA_RINGS; ring++)
    joined->slots[ring][0] = earlier->slots[ring][1];
  return TRUE;
}

gboolean
pl_nema_fill_slots (PlNema *nema, const PlPhasing *phasing, const PlTiming *timing, PlPhaseSet held)
{
  Pieces pieces = {0};

  for (int barrier = 1; barrier <= pl_phasing_last_barrier (phasing); barrier++)
    if (!add_barrier (&pieces, phasing, timing, barrier))
      return FALSE;
  if (pieces.count > MAX_PIECES)
    return FALSE;
  for (int last = 0; last < pieces.count; last++)
    for (int n_main = 1; n_main < pieces.count; n_main++) {
      int n_side = pieces.count - n_main;
      Piece main_street, side;
      if ((held && !(pieces.at[last].phases & held)) ||
          !join (&pieces, last, n_main, &main_street) ||
          !join (&pieces, last + n_side, n_side, &side))
        continue;
      memcpy (nema->slots[PL_NEMA_MAIN], main_street.slots, sizeof main_street.slots);
      memcpy (nema->slots[PL_NEMA_SIDE], side.slots, sizeof side.slots);
      return TRUE;
    }
  return FALSE;
}
