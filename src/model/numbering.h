/* Which approaches get which phase numbers. */
#pragma once

/* After the first, each names the directions of travel in phases 2 and 4. Phases 6 and 8 come the
 * other way, and the lefts from the approaches of 2, 4, 6 and 8 are 5, 7, 1 and 3. */
typedef enum {
  PL_NUMBERING_OUTBOUND, /* phase 2 runs outbound on the main street, whichever way that is */
  PL_NUMBERING_NB_EB,
  PL_NUMBERING_NB_WB,
  PL_NUMBERING_SB_WB,
  PL_NUMBERING_SB_EB,
  PL_NUMBERING_EB_SB,
  PL_NUMBERING_EB_NB,
  PL_NUMBERING_WB_NB,
  PL_NUMBERING_WB_SB,
  PL_N_NUMBERINGS,
} PlNumbering;
