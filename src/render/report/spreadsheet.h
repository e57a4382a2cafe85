/* The report's tables as a workbook. */
#pragma once

#include "render/report/report.h"

/* An .xlsx file with a sheet for each table. Of @options, only the plan to compare with counts. */
GBytes *pl_spreadsheet_format (const PlProject *project, const PlPlan *plan,
                               const PlReportOptions *options, GError **error);
