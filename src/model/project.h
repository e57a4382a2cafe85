/* The signals and their links, the traffic of each period, and the plans.
 *
 * A project is a reference-counted snapshot. Once shared it never changes: an edit changes a fresh
 * pl_project_copy(), undo is a list of snapshots, and a worker thread reads one without locks.
 * A copy shares its records with the original. The accessors with "edit" in their names first give
 * it a record of its own, so take such a pointer before any const one that must see the change.
 * Strings are interned (g_intern_string) and never NULL, so records copy by assignment. */
#pragma once

#include "model/control/plan.h"
#include "model/numbering.h"
#include "model/practice.h"
#include "model/report.h"
#include "model/settings.h"
#include "model/street/drive.h"
#include "model/street/network.h"
#include "model/volumes.h"

#define PL_MAX_SIGNALS 500

/* A cabinet. What it runs is in each plan's phasing and timing. */
typedef struct {
  const char *id;                /* interned, unique among the controllers */
  gboolean runs_other_junctions; /* outside the project, so its splits and order are left alone */
} PlController;

typedef struct {
  const char *name; /* of the street */
  const char *agency;
  const char *prepared_by;
  const char *notes;
  const char *map_credit; /* to those whose map the roads were taken from; may be empty */
  PlUnits units;
  PlPractice practice;
  PlNumbering numbering;        /* of the phases of new signals */
  gboolean ped_clear_in_yellow; /* pedestrian clearance may run on through yellow and all-red */
  PlSettings settings;
  PlReportChoices report;
  PlSavingAssumptions saving;
  PlSharedList *signals;     /* PlSignal, in no particular order */
  PlSharedList *controllers; /* PlController; each runs at least one of the signals */
  PlSharedList *links;       /* PlLink */
  GArray *link_ends;         /* model/street/links.c's index of them by leg; never changed */
  GPtrArray *routes;         /* PlRoute; at least one */
  GPtrArray *periods;        /* PlPeriod; at least one */
  GPtrArray *plans;          /* PlPlan; at least one */
  int current_plan;
  int current_route;
  GPtrArray *drives;   /* PlDrive */
  GBytes *source_utdf; /* the imported file, for an export that changes only some cells; or NULL */
} PlProject;

/* No signals yet, and an empty route, period and plan, the last named "Existing". */
PlProject *pl_project_new (void);
PlProject *pl_project_copy (const PlProject *project);
PlProject *pl_project_ref (const PlProject *project);
void pl_project_unref (PlProject *project);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlProject, pl_project_unref)

static inline int
pl_project_n_signals (const PlProject *project)
{
  return pl_shared_list_length (project->signals);
}

static inline int
pl_project_n_controllers (const PlProject *project)
{
  return pl_shared_list_length (project->controllers);
}

static inline const PlSignal *
pl_project_signal (const PlProject *project, int signal)
{
  return pl_shared_list_get (project->signals, signal);
}

static inline const PlController *
pl_project_controller (const PlProject *project, int controller)
{
  return pl_shared_list_get (project->controllers, controller);
}

static inline int
pl_project_n_routes (const PlProject *project)
{
  return (int) project->routes->len;
}

static inline const PlRoute *
pl_project_route (const PlProject *project, int route)
{
  return g_ptr_array_index (project->routes, route);
}

/* The chosen route, which the diagram shows and the methods for one street time. */
static inline const PlRoute *
pl_project_arterial (const PlProject *project)
{
  return pl_project_route (project, project->current_route);
}

static inline PlStation
pl_project_station (const PlProject *project, int station)
{
  return pl_route_station (pl_project_arterial (project), station);
}

static inline const PlPlan *
pl_project_plan (const PlProject *project, int plan)
{
  return g_ptr_array_index (project->plans, plan);
}

static inline const PlPlan *
pl_project_current_plan (const PlProject *project)
{
  return pl_project_plan (project, project->current_plan);
}

static inline const PlPeriod *
pl_project_period (const PlProject *project, int period)
{
  return g_ptr_array_index (project->periods, period);
}

/* The traffic at @signal in the period that @plan is meant for. */
static inline const PlDemand *
pl_project_demand (const PlProject *project, const PlPlan *plan, int signal)
{
  return pl_period_demand (pl_project_period (project, plan->period), signal);
}

static inline const PlController *
pl_project_controller_at (const PlProject *project, int signal)
{
  return pl_project_controller (project, pl_project_signal (project, signal)->controller);
}

static inline const PlPhasing *
pl_project_phasing_at (const PlProject *project, const PlPlan *plan, int signal)
{
  return pl_plan_phasing (plan, pl_project_signal (project, signal)->controller);
}

static inline const PlTiming *
pl_project_timing_at (const PlProject *project, const PlPlan *plan, int signal)
{
  return pl_plan_timing (plan, pl_project_signal (project, signal)->controller);
}

PlSignal *pl_project_edit_signal (PlProject *project, int signal);
PlController *pl_project_edit_controller (PlProject *project, int controller);
PlRoute *pl_project_edit_route (PlProject *project, int route);
PlPlan *pl_project_edit_plan (PlProject *project, int plan);
PlPlan *pl_project_edit_current_plan (PlProject *project);
PlPeriod *pl_project_edit_period (PlProject *project, int period);
PlDemand *pl_project_edit_demand (PlProject *project, int period, int signal);
PlTiming *pl_project_edit_timing_at (const PlProject *project, PlPlan *plan, int signal);
PlPhasing *pl_project_edit_phasing_at (const PlProject *project, PlPlan *plan, int signal);

/* Appends a controller without phases or a timing, and returns its index. In every plan it joins
 * the zone of the controller @beside, or with PL_NONE the first. */
int pl_project_add_controller (PlProject *project, const char *id, int beside);

/* Inserts a signal before @index, with @demand in every period, if there are any. It has no links
 * and is on no route. */
void pl_project_insert_signal (PlProject *project, int index, const PlSignal *signal,
                               const PlDemand *demand);

/* Removes a signal with its links, its volumes, its stations, and its controller if no other signal
 * uses that. A route that ran through it is left with a gap for the caller to close. */
void pl_project_remove_signal (PlProject *project, int index);

/* Has @controller run @signal, and removes the old one if it is left without signals. */
void pl_project_set_controller (PlProject *project, int signal, int controller);

/* Gives another ID to each controller whose own is empty or an earlier one's. */
void pl_project_mend_controller_ids (PlProject *project);

/* The index of the signal or the controller with @id, or PL_NONE. */
int pl_project_find_signal (const PlProject *project, const char *id);
int pl_project_find_controller (const PlProject *project, const char *id);

/* The same for a signal's ID from a spreadsheet, which may have made 7 into 7.0 or 007. */
int pl_project_match_signal (const PlProject *project, const char *id);

/* An interned ID that no signal or controller has. */
const char *pl_project_unused_id (const PlProject *project);

/* Whether Platoon numbered @signal itself, so that its ID means nothing in other people's files. */
gboolean pl_signal_id_is_made_up (const PlProject *project, int signal);

/* The first signal that @controller runs, and its name, which stands for the controller. */
int pl_project_first_signal (const PlProject *project, int controller);
const char *pl_project_controller_name (const PlProject *project, int controller);

/* Another signal on the controller of @signal, or PL_NONE. */
int pl_project_find_partner (const PlProject *project, int signal);

/* Whether the controller of @signal also runs another junction, in the project or outside it. */
gboolean pl_controller_is_shared (const PlProject *project, int signal);
