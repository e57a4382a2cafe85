#pragma once

#include <glib.h>

/* The PlSheets of an .xlsx workbook, in its order. Dates and times stay the numbers that they are
 * stored as, percentages get their sign, and formulas give their last results. */
GPtrArray *pl_xlsx_parse (GBytes *bytes, GError **error);
