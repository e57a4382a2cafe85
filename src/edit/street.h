/* Signals along the arterial, which is the chosen route.
 *
 * Every function in edit/ changes a fresh pl_project_copy() in place, and leaves each of its plans
 * passing pl_plan_check(). After a failure the copy is to be thrown away. */
#pragma once

#include "edit/geometry/placement.h"
#include "edit/junctions.h"

#define PL_MIN_GROWTH 0.1
#define PL_MAX_GROWTH 10.0

/* Adds a four-leg signal with the lanes, phases and clearances usual in the project's practice,
 * typical volumes in every period and a timing in every plan. @position_m counts from the first
 * signal and may be negative. Other routes over the same link pass it too. Returns the signal,
 * or PL_NONE. */
int pl_edit_add_signal (PlProject *project, double position_m, GError **error);

/* Adds a signal @spacing_m past the last one, or with 0 at the street's usual spacing. */
int pl_edit_append_signal (PlProject *project, double spacing_m, GError **error);

/* The same for any @kind of junction. For a diamond they return its first signal. */
int pl_edit_add_junction (PlProject *project, PlJunctionKind kind, double position_m,
                          GError **error);
int pl_edit_append_junction (PlProject *project, PlJunctionKind kind, double spacing_m,
                             GError **error);

/* Moves one signal toward @position_m, as far as its neighbors allow. They stay in place.
 * A network has pl_edit_place_signal() instead. */
gboolean pl_edit_move_signal (PlProject *project, int signal, double position_m, GError **error);

/* Sets the distance from the signal before @signal. No other link changes its length. */
gboolean pl_edit_set_spacing (PlProject *project, int signal, double length_m, GError **error);

/* The other signals stay in place, and the travel time between them stays the same. */
void pl_edit_delete_signal (PlProject *project, int signal);

/* Cross streets that carried the old name take the new one. */
gboolean pl_edit_rename_signal (PlProject *project, int signal, const char *name, GError **error);

/* Turns the whole street and relabels every approach, so that outbound traffic is @label: "EB",
 * "NB", "SW" and so on. */
void pl_edit_set_heading (PlProject *project, const char *label);

/* Ideal saturation flows that were the old practice's default become the new one's. */
void pl_edit_set_practice (PlProject *project, PlPractice practice);

/* Sets the growth factor of every movement in @period. The counts stay as they are. */
gboolean pl_edit_set_growth (PlProject *project, int period, double factor, GError **error);
