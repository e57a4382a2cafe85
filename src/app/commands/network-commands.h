/* Commands on the selected signal and the chosen route. Another signal is given by its ID or its
 * name. */
#pragma once

#include "app/workbench/workbench.h"

void pl_command_select_signal (PlWorkbench *bench, const char *signal);
void pl_command_choose_route (PlWorkbench *bench, const char *name);
void pl_command_crossing_route (PlWorkbench *bench, const char *unused);

void pl_command_add_cross_street (PlWorkbench *bench, const char *unused);
/* @direction is that of traffic on its way to the new signal, such as "NB". */
void pl_command_draw_street (PlWorkbench *bench, const char *direction);
void pl_command_join_signal (PlWorkbench *bench, const char *signal);
void pl_command_remove_link (PlWorkbench *bench, const char *signal);
void pl_command_two_way (PlWorkbench *bench, const char *signal);
void pl_command_one_way_to (PlWorkbench *bench, const char *signal);
void pl_command_one_way_from (PlWorkbench *bench, const char *signal);

void pl_command_start_route (PlWorkbench *bench, const char *signal);
void pl_command_extend_route (PlWorkbench *bench, const char *signal);
void pl_command_start_route_here (PlWorkbench *bench, const char *unused);
void pl_command_end_route_here (PlWorkbench *bench, const char *unused);
void pl_command_rename_route (PlWorkbench *bench, const char *name);
void pl_command_reverse_route (PlWorkbench *bench, const char *unused);
void pl_command_delete_route (PlWorkbench *bench, const char *unused);

/* @zone is its number, or "new". */
void pl_command_set_zone (PlWorkbench *bench, const char *zone);
void pl_command_set_route_zone (PlWorkbench *bench, const char *zone);
