#pragma once

#include <glib.h>

/* A workbook around the XML of one @sheet, which comes before its one shared string, "Oak St". */
GBytes *test_make_xlsx (const char *sheet);
