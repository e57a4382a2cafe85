#pragma once

#include <glib.h>

#define PL_MAX_UNPACKED_BYTES ((gsize) 64 << 20)

/* The PlSheets of an .xlsx workbook, in its order. Dates and times stay the numbers that they are
 * stored as, and formulas give their last results. */
GPtrArray *pl_xlsx_parse (GBytes *bytes, GError **error);
