/* Timings in a table with the field names of the Korean police's plan service: a row for each
 * junction and start time, with the cycle, the offset and the A and B rings. It holds no movements,
 * so it only retimes a street whose phasing is known. */
#pragma once

#include "io/sheet/sheet.h"
#include "io/text/notes.h"
#include "model/project.h"

gboolean pl_police_table_recognize (const PlSheet *sheet);

/* A copy of @project with the table's timings in each period's plan in the street. Fails, with the
 * row and the cause, where a row does not fit the phasing. */
PlProject *pl_police_table_parse (GBytes *bytes, const PlProject *project, PlNotes *notes,
                                  GError **error);

/* The same from a CSV file or a workbook. @encoding may be NULL. */
PlProject *pl_police_table_load (const char *path, const char *encoding, const PlProject *project,
                                 PlNotes *notes, GError **error);

/* Writes @plan and its counterparts in the other periods, as .csv or else .xlsx. */
gboolean pl_police_table_save (const PlProject *project, const PlPlan *plan, const char *path,
                               GPtrArray *warnings, GError **error);
