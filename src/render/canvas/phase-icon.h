/* Arrows for movements, phases and left-turn patterns. North is up in those of phases. */
#pragma once

#include "model/project.h"
#include "render/canvas/theme.h"

typedef struct {
  guint turns;        /* bit 1 << turn of each branch */
  guint yielding;     /* those of them that are dashed */
  double heading_deg; /* of the stem, counterclockwise from the right */
  PlColor color;
} PlArrow;

/* One stem with its branches, @size long and centered on @x, @y. */
void pl_arrow_draw (cairo_t *cr, const PlArrow *arrow, double x, double y, double size);

/* The arrow of one movement, pointing as its driver does with north up. */
PlArrow pl_arrow_of_movement (const PlSignal *signal, int leg, PlTurn turn, PlColor color);

/* What moves at @signal in @phase: solid arrows are protected and dashed ones yield. A phase for
 * pedestrians alone shows a walker. A wide @area sets the approaches side by side. */
void pl_phase_icon_draw (cairo_t *cr, PlRect area, const PlProject *project, const PlPlan *plan,
                         int signal, int phase, PlColor color);

/* The same for the PlStations of a controller's signals, side by side. */
void pl_controller_icon_draw (cairo_t *cr, PlRect area, const PlProject *project,
                              const PlPlan *plan, const GArray *stations, int phase, PlColor color);

/* How many arrows that icon has; each is best given a square. */
int pl_phase_icon_count_approaches (const PlProject *project, const PlPlan *plan, int signal,
                                    int phase);

/* The arterial's two rings under @pattern, with time running to the right. */
void pl_pattern_icon_draw (cairo_t *cr, PlRect area, PlPattern pattern, PlColor color);
