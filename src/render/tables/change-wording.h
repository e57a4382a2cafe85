/* A change between two plans, in words. */
#pragma once

#include "eval/measures/changes.h"

/* What has changed: "Cycle (s)", "Ø4: Yellow (s)", "EBL: Lead or lag". */
char *pl_change_title (const PlProject *project, const PlPlanChange *change);

/* Its old or its new @value: "Protected Ø1, permitted Ø6". A dash for NULL, as a rule. */
char *pl_change_value_text (const PlProject *project, const PlPlanChange *change, GVariant *value);
