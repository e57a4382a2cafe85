/* Approaches and movements as people read them, in their language. Files and scripts get the labels
 * themselves, and pl_signal_movement_name(). */
#pragma once

#include "model/street/signal.h"

/* Of the traffic on a leg with @label: "EB", or "서→동". */
const char *pl_approach_title (const char *label);

/* Where such a leg lies: "West" for "EB". */
const char *pl_leg_side_title (const char *label);

/* "L", or "좌". */
const char *pl_turn_title (PlTurn turn);

/* "EBL", or "서→동 좌". */
PlText pl_movement_title (const PlSignal *signal, int leg, PlTurn turn);

/* The same for a leg that may be absent, and has or would have @label. */
PlText pl_labeled_movement_title (const char *label, PlTurn turn);

/* Of several @turns, as bits: "EBT, EBR", or "서→동 직우". */
char *pl_movements_title (const PlSignal *signal, int leg, guint turns);

/* The text of pl_lanes_dup_text() with those words for its turns. It can be typed back. */
char *pl_lanes_title (const char *codes);
