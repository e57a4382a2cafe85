/* The words that count files use, in English and Korean. */
#pragma once

#include "model/street/bound.h"

/* Beside the PlTurns, what a column can hold. */
enum { PL_COUNT_PEDESTRIANS = PL_N_TURNS, PL_COUNT_TOTAL };

typedef enum {
  PL_CLASS_UNSTATED,
  PL_CLASS_ALL,
  PL_CLASS_LIGHT,
  PL_CLASS_HEAVY,
  PL_CLASS_BICYCLES, /* this and the next are no vehicles */
  PL_CLASS_PEDESTRIANS,
} PlVehicleClass;

/* How surely a heading names an approach: "North" may mean the leg or the traffic. */
typedef enum { PL_SURE_NOT, PL_SURE_GUESS, PL_SURE_CERTAIN } PlSureness;

/* Sets @bound unless the result is PL_SURE_NOT. */
PlSureness pl_words_approach (const char *text, int *bound);

/* A PlTurn, PL_COUNT_PEDESTRIANS, PL_COUNT_TOTAL or PL_NONE. A heading such as "NBL" sets @bound.
 */
int pl_words_turn (const char *text, int *bound);

/* The same, and how surely @text names the approach too. */
int pl_words_movement (const char *text, int *bound, PlSureness *sureness);

/* The class that a short heading or a table's title names. */
PlVehicleClass pl_words_class (const char *text);

/* Whether @text marks a sum or a figure worked out from the counts. */
gboolean pl_words_total (const char *text);

/* Whether it marks a plain sum, which can be checked, and no share, factor or peak. */
gboolean pl_words_plain_sum (const char *text);

/* Whether it marks the traffic that a camera could give to no approach. */
gboolean pl_words_unassigned (const char *text);

/* A sheet's @name without the class that it ends in, which goes into @vehicle_class. */
char *pl_words_dup_without_class (const char *name, PlVehicleClass *vehicle_class);
