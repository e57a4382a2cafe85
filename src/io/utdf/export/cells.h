/* A project as the cells of a UTDF file, before they are laid out anew or set into its source. */
#pragma once

#include "io/utdf/network.h"
#include "model/project.h"
#include "model/street/bound.h"

typedef struct {
  PlSection section;
  int node;
  const char *record; /* interned, like the column */
  const char *column;
  char *text;
  gboolean is_number;
} PlUtdfCell;

/* In the order in which they were first set. */
typedef struct {
  GPtrArray *list;
  GHashTable *index;
} PlUtdfCells;

PlUtdfCells *pl_utdf_cells_new (void);
void pl_utdf_cells_free (PlUtdfCells *cells);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlUtdfCells, pl_utdf_cells_free)

/* The cell of @cells at the same place as @cell, or NULL. */
const PlUtdfCell *pl_utdf_cells_find (const PlUtdfCells *cells, const PlUtdfCell *cell);

/* One column of one node, to write records into. */
typedef struct {
  PlUtdfCells *cells;
  PlSection section;
  int node;
  const char *column;
} PlUtdfCellWriter;

void pl_utdf_cell_set (PlUtdfCellWriter writer, const char *record, const char *text,
                       gboolean is_number);
void pl_utdf_cell_set_text (PlUtdfCellWriter writer, const char *record, const char *text);

/* With at most @decimals places. NAN gives a blank. */
void pl_utdf_cell_set_number (PlUtdfCellWriter writer, const char *record, double value,
                              int decimals);
void pl_utdf_cell_set_time (PlUtdfCellWriter writer, const char *record, PlTime time);

/* Distance, Speed and the record of the travel time. */
void pl_utdf_cell_set_travel (PlUtdfCellWriter writer, const char *time_record, PlRoad road,
                              PlUnits units);

/* Its place may be NAN. */
void pl_utdf_cells_add_node (PlUtdfCells *cells, int node, PlNodeType type, double x_m, double y_m,
                             PlUnits units);

/* If @cell of @cells is the one that shows its column to be in use, gives that column of @usual the
 * values that real files have in the records that Platoon does not use. */
void pl_utdf_cells_add_usual (PlUtdfCells *usual, const PlUtdfCells *cells, const PlUtdfCell *cell,
                              PlUnits units);

/* No two phases may have one BRP, used or not. Gives @out one for each phase that @cells lack and
 * that has a @wanted one: that, or else the next that is free. */
void pl_utdf_cells_place_unused_phases (PlUtdfCells *out, const PlUtdfCells *cells, int controller,
                                        const int wanted[PL_PHASE_SLOTS]);

/* The numbers and names that one signal has in the file. */
typedef struct {
  int node;
  int controller;
  int bounds[PL_MAX_LEGS];    /* PL_NONE for an absent leg */
  int neighbors[PL_MAX_LEGS]; /* the node at the far end of each leg */
} PlUtdfPlace;

typedef struct {
  const PlProject *project;
  const PlPlan *plan;
  const PlUtdfPlace *places; /* one for each signal */
  PlUnits units;
} PlUtdfExport;

/* The names and grades of [Links], and all of [Lanes], [Timeplans] and [Phases] but the lengths and
 * speeds, which depend on how the file divides the street into links. */
void pl_utdf_cells_add_signals (PlUtdfCells *cells, const PlUtdfExport *export);

/* The length, speed and travel time of the link that enters @node by @bound. */
void pl_utdf_cells_add_link (PlUtdfCells *cells, int node, int bound, double length_m,
                             double speed_mps, PlUnits units);

/* The copy of them that [Lanes] holds, in the column of the main movement of @leg. */
void pl_utdf_cells_add_approach (PlUtdfCells *cells, int node, int bound, const PlLeg *leg,
                                 double length_m, double speed_mps, PlUnits units);

/* The places of the signals in a new file, and its nodes and links, which replace some of the
 * signals' cells. */
PlUtdfPlace *pl_utdf_places_new (const PlProject *project);
void pl_utdf_cells_add_roads (PlUtdfCells *cells, const PlUtdfExport *export);

/* A complete file. */
GBytes *pl_utdf_write_new (const PlProject *project, const PlPlan *plan);

/* The imported file with the changes set in, or NULL if it cannot take them. @warnings is told what
 * it loses. */
GBytes *pl_utdf_write_changes (const PlProject *project, const PlPlan *plan, GPtrArray *warnings);

/* A signal that needs repair, but would pass for sound in the file @changed that the above wrote,
 * or with NULL in a new file. PL_NONE if there is none. */
int pl_utdf_find_hidden_fault (const PlProject *project, const PlPlan *plan, GBytes *changed);

/* The imported file that @plan is set into: its period's own, or the project's; or NULL. */
GBytes *pl_utdf_source (const PlProject *project, const PlPlan *plan);
