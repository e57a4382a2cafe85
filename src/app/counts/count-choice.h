/* The rows that choose the period to fill, the hours to look in, and the day.
 *
 * Signals:
 *   "changed"  by the user */
#pragma once

#include "io/volumes/study.h"

#include <adwaita.h>

#define PL_TYPE_COUNT_CHOICE_ROWS (pl_count_choice_rows_get_type ())
G_DECLARE_FINAL_TYPE (PlCountChoiceRows, pl_count_choice_rows, PL, COUNT_CHOICE_ROWS,
                      AdwPreferencesGroup)

void pl_count_choice_rows_list_periods (PlCountChoiceRows *self, const PlProject *project);
void pl_count_choice_rows_list_days (PlCountChoiceRows *self, const PlCounts *counts);

/* The PlCountStudies that are chosen. @project, a fresh copy, gets a new period if that is. With an
 * @error there is still one study, to plot. */
GPtrArray *pl_count_choice_rows_study (PlCountChoiceRows *self, const PlCounts *counts,
                                       PlProject *project, PlNotes *notes, GError **error);
