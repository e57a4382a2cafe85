/* How the plans of a project stand to each other. */
#pragma once

#include "model/project.h"

/* The plan in the street for @period, or NULL. */
const PlPlan *pl_project_existing_plan (const PlProject *project, int period);

/* The last plan made for @period, leaving out @except; or PL_NONE. It stands for the period, as
 * a plan that is older than the one in the street is no longer proposed. */
int pl_project_newest_plan (const PlProject *project, int period, int except);

/* Fails unless @n_more plans can be added. */
gboolean pl_project_check_room (const PlProject *project, int n_more, GError **error);

/* Whether adopting a plan while @current is the current one adds to the plans. */
gboolean pl_project_adoption_adds (const PlProject *project, int current);

/* Fails if pl_project_adopt_plan() would add a plan too many. Ask before the plan is made. */
gboolean pl_project_check_adoption (const PlProject *project, GError **error);

/* Takes @plan as the current one. It replaces the current plan and takes its name, unless that is
 * an existing plan, or a period's first plan and made by hand: then it joins the project as
 * "Proposed", or if that name is taken under one with its period's or with a number. */
void pl_project_adopt_plan (PlProject *project, PlPlan *plan);

/* The same for a run over all periods, whose plans the user does not have in sight. So it replaces
 * no plan that was changed by hand, and among several periods each proposal is named for its own.
 */
gboolean pl_project_period_adoption_adds (const PlProject *project, int current);
void pl_project_adopt_period_plan (PlProject *project, PlPlan *plan);

/* "Proposed (PM)" from "Proposed", with a number if a plan has that name already. Interned. */
const char *pl_project_name_for_period (const PlProject *project, const char *stem, int period);

/* Whether a change to the current plan's phasing or master is meant for @plan too. A change to what
 * runs in the street corrects a fact, and so reaches the other plans. One to a proposal is a trial,
 * and stays there. */
gboolean pl_project_plan_follows (const PlProject *project, int plan);

/* Whether @controller has the same phasing in both plans, at all its signals. */
gboolean pl_plans_share_phasing (const PlProject *project, const PlPlan *a, const PlPlan *b,
                                 int controller);

/* Gives @plan the phasing that @controller has in @source, at all its signals. */
void pl_plan_take_phasing (const PlProject *project, PlPlan *plan, const PlPlan *source,
                           int controller);
