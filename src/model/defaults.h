/* What a new approach is like. Figures are round in the project's units. */
#pragma once

#include "model/project.h"

double pl_default_ideal_flow_vphpl (PlPractice practice);
double pl_default_spacing_m (const PlProject *project);
double pl_default_bay_m (const PlProject *project);
PlTime pl_default_cycle (PlPractice practice);
PlControlType pl_default_control (PlPractice practice);

PlMovement pl_default_movement (const PlProject *project, int to_leg, int lanes);

/* A present leg without movements, bearing, label or street name. */
PlLeg pl_default_leg (const PlProject *project, int leg);

PlLeg pl_absent_leg (void);

/* The lanes of a two-way approach, as pl_lanes_parse() reads them. */
const char *pl_default_lanes (PlPractice practice, int leg);

/* Volumes that balance from one signal to the next. */
void pl_default_demand (PlPractice practice, PlDemand *demand);
