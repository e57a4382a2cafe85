/* The report's tables as a workbook. */
#pragma once

#include "render/report/report.h"

/* An .xlsx file with a worksheet for each table. Of @options, only the plan to compare with counts.
 */
GBytes *pl_report_format_workbook (const PlProject *project, const PlPlan *plan,
                                   const PlReportOptions *options, GError **error);
