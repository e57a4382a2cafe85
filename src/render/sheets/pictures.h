/* The pictures of a timing sheet. North is up in all of them. */
#pragma once

#include "render/canvas/theme.h"
#include "render/sheets/cabinet.h"

/* A junction with an arrow and the phases of each movement, and its crosswalks' phases. */
void pl_phase_map_draw (cairo_t *cr, const PlTheme *theme, PlRect area, const PlProject *project,
                        const PlPlan *plan, int signal);

/* The A and B rings step by step, each phase with its arrows and its time. */
void pl_step_strip_draw (cairo_t *cr, const PlTheme *theme, PlRect area, const PlCabinet *cabinet,
                         const PlPlan *plan);
