/* Phase numbers by the project's template. */
#pragma once

#include "model/project.h"

/* The number for the through from @leg, and that for its left. */
int pl_numbering_through (const PlProject *project, int signal, int leg);
int pl_numbering_left (const PlProject *project, int signal, int leg);

/* "Ø2 is southbound, Ø4 westbound", translated. */
char *pl_numbering_dup_title (PlNumbering numbering);

/* Gives each phase of @controller the number at its own index in @numbers, no two of them alike. */
void pl_plan_renumber (const PlProject *project, PlPlan *plan, int controller,
                       const int numbers[PL_PHASE_SLOTS]);

/* Numbers the phases of every plan by the template, and moves no green. Returns how many
 * controllers were left alone because they also run junctions outside the project. */
int pl_edit_renumber_all (PlProject *project);
