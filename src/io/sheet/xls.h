#pragma once

#include <glib.h>

gboolean pl_xls_recognize (GBytes *bytes);

/* The PlSheets of an .xls workbook of Excel 5 or later, with the cells that pl_xlsx_parse() would
 * give. @bytes are a compound file, or its records alone. */
GPtrArray *pl_xls_parse (GBytes *bytes, GError **error);
