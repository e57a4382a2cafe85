/* The compound file that holds the records of an .xls workbook, among other streams. */
#pragma once

#include <glib.h>

#define PL_COMPOUND_START "\xD0\xCF\x11\xE0"

GBytes *pl_compound_dup_workbook (GBytes *file, GError **error);

gboolean pl_compound_fail_encrypted (GError **error);
