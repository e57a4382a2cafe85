/* The benefits of a year, as a funder asks for them. */
#pragma once

#include "eval/benefits/benefits.h"
#include "render/tables/table.h"

/* The delay and the stops saved in each period that counts, and in all. What fixed neighbors save
 * or lose stands beside it. No rows if no period counts; likewise the next. */
PlTable *pl_table_of_savings (const PlBenefits *benefits);

/* Hours, fuel, CO2 and money, and the benefit-cost ratio. */
PlTable *pl_table_of_benefits (const PlBenefits *benefits);

/* Each factor with its source. */
PlTable *pl_table_of_factors (const PlProject *project);

/* Sentences on the periods and the signals that do not count, or NULL if all do. */
char *pl_benefits_describe_omissions (const PlBenefits *benefits);

/* With how many a benefit-cost ratio is shown. */
int pl_ratio_decimals (double ratio);
