/* Plans, and the periods of the day that they are for.
 * Each pl_edit_ function changes a fresh pl_project_copy() in place. */
#pragma once

#include "model/control/plan-list.h"

/* A draft is not the plan in the street, so no gain is quoted over its made-up timings. */
void pl_plan_make_draft (PlPlan *plan);

/* A project without signals, whose plan is a draft. */
PlProject *pl_project_new_draft (PlPractice practice, PlUnits units);

/* The index of the plan with @name, or PL_NONE. */
int pl_project_find_plan (const PlProject *project, const char *name);

/* The copy becomes the current plan, and is never the one in the street. */
gboolean pl_edit_duplicate_plan (PlProject *project, int plan, GError **error);

/* Names are trimmed, and must be neither empty nor taken. */
gboolean pl_edit_rename_plan (PlProject *project, int plan, const char *name, GError **error);

/* The last plan of a period stays. */
gboolean pl_edit_delete_plan (PlProject *project, int plan, GError **error);

/* Says whether @plan runs in the street in its period. If it does, no other one does. */
void pl_edit_mark_existing (PlProject *project, int plan, gboolean existing);

/* The current plan, for changes by hand. The plan in the street is first copied to a new one,
 * which fails if the project is full. */
PlPlan *pl_edit_working_plan (PlProject *project, GError **error);

/* Copies the volumes, but not the hours. The plan in the street, or else the plan that stands for
 * the period, is copied as a draft, which becomes current. So there is no baseline yet. */
gboolean pl_edit_duplicate_period (PlProject *project, int period, GError **error);

/* The same from the current period, but without any traffic. */
gboolean pl_edit_add_period (PlProject *project, const char *name, GError **error);

/* @name, or with a number if a period has it. Interned. */
const char *pl_project_free_period_name (const PlProject *project, const char *name);

/* The plans that are named for it follow. */
gboolean pl_edit_rename_period (PlProject *project, int period, const char *name, GError **error);

/* Its plans go with it. The last period stays. */
gboolean pl_edit_delete_period (PlProject *project, int period, GError **error);

/* Adds pl_usual_hours() to the period's schedule. */
gboolean pl_edit_add_hours (PlProject *project, int period, GError **error);
void pl_edit_remove_hours (PlProject *project, int period, int span);

/* The plan that stands for @period: the current one if it is of that period, else its newest.
 * A period without plans gets a copy of the current one, as a draft. */
int pl_edit_plan_of_period (PlProject *project, int period);

/* Whether the plans of one fit the other and score the same in it. */
gboolean pl_projects_share_street (const PlProject *a, const PlProject *b);

/* Whether period, phasings and zones are the same. */
gboolean pl_plans_share_all_but_timings (const PlPlan *a, const PlPlan *b);

/* Whether period, phasings, timings, locks and zones are the same. */
gboolean pl_plans_match (const PlPlan *a, const PlPlan *b);

/* Whether an optimizer must keep the same in both: the period, the phasings, the zones, and all
 * that is locked. */
gboolean pl_plans_share_limits (const PlPlan *a, const PlPlan *b);

/* Whether @signal of @after has other splits in @plan than it had in @before, which has the same
 * plans. A new signal has not. */
gboolean pl_splits_differ (const PlProject *before, const PlProject *after, int plan, int signal);
