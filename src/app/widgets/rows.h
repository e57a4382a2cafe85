/* Rows for forms, which libadwaita 1.2 does not have yet. */
#pragma once

#include <adwaita.h>

/* Has the properties value, lower, upper, step, digits and width-chars. */
#define PL_TYPE_SPIN_ROW (pl_spin_row_get_type ())
G_DECLARE_FINAL_TYPE (PlSpinRow, pl_spin_row, PL, SPIN_ROW, AdwActionRow)

/* Has the property active. */
#define PL_TYPE_SWITCH_ROW (pl_switch_row_get_type ())
G_DECLARE_FINAL_TYPE (PlSwitchRow, pl_switch_row, PL, SWITCH_ROW, AdwActionRow)
