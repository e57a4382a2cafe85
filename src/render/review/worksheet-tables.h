/* The worksheets, on which a reviewer can follow each lane group from its count to its delay. */
#pragma once

#include "eval/measures/worksheet.h"
#include "render/tables/table.h"

/* A column for each lane group of one signal, and a row for each step with its formula. Steps that
 * apply to none of them are left out. No rows if it has no lane group with a green. */
PlTable *pl_table_of_worksheet (const PlWorksheets *sheets, PlStation station);

/* A row for each lane group of all signals, and a column for each step. */
PlTable *pl_table_of_all_worksheets (const PlWorksheets *sheets);
