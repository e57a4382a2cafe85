/* What there is to say of the things on a network's map, as a few lines of plain text. */
#pragma once

#include "render/map/network-view.h"

/* "Zone 2, 90 s". @zones is from pl_plan_list_zones(), and @number counts from 0 in it. */
char *pl_map_zone_title (const PlPlan *plan, const GArray *zones, int number);

char *pl_map_describe_signal (const PlNetworkView *view, int signal);
char *pl_map_describe_link (const PlNetworkView *view, int link);
